# Refusals and warnings about what a user gave.
list.separator: {en: ", ", zh: "、"}
number.empty:
  en: "{name} is empty. Type a number."
  zh: "{name} 为空，请输入一个数。"
number.unreadable:
  en: "{name} must be a number, such as 0.5, 1e-3 or 1/14, not “{text}”."
  zh: "{name} 必须是数，例如 0.5、1e-3 或 1/14，不能是“{text}”。"
number.not-finite:
  en: "{name} must be a finite number."
  zh: "{name} 必须是有限的数。"
number.not-whole:
  en: "{name} must be a whole number."
  zh: "{name} 必须是整数。"
number.too-long:
  en: "{name} is longer than {limit} characters."
  zh: "{name} 超过了 {limit} 个字符。"
number.ambiguous:
  en: "{name}: “{text}” could mean {whole} or {decimal}. Type one of these."
  zh: "{name}：“{text}”既可能是 {whole}，也可能是 {decimal}，请输入其中之一。"
range.above:
  en: "{name} must be greater than {bound}, not {value}."
  zh: "{name} 必须大于 {bound}，不能是 {value}。"
range.at-least:
  en: "{name} must be at least {bound}, not {value}."
  zh: "{name} 不能小于 {bound}，而输入的是 {value}。"
range.below:
  en: "{name} must be less than {bound}, not {value}."
  zh: "{name} 必须小于 {bound}，不能是 {value}。"
range.at-most:
  en: "{name} must be at most {bound}, not {value}."
  zh: "{name} 不能大于 {bound}，而输入的是 {value}。"
range.magnitude:
  en: "{name} is too large or too small to compute with: its size must be between {smallest} and {largest}."
  zh: "{name} 过大或过小，无法计算：其绝对值须在 {smallest} 与 {largest} 之间。"
parameter.unknown:
  en: "The model has no parameter “{name}”. Try: {choices}."
  zh: "模型中没有参数“{name}”。可用：{choices}。"
state.unknown:
  en: "The model has no state “{name}”. Try: {choices}."
  zh: "模型中没有状态变量“{name}”。可用：{choices}。"
state.infeasible:
  en: "The initial state makes {name} negative, so the run describes no real population."
  zh: "该初值使 {name} 为负，因此这条轨线不对应真实的种群。"
model.unknown:
  en: "There is no model “{name}”. The models are: {choices}."
  zh: "没有名为“{name}”的模型。现有模型：{choices}。"
variant.unknown:
  en: "The model has no variant “{name}”. It has: {choices}."
  zh: "该模型没有“{name}”这种形式。现有形式：{choices}。"
model.too-many-operations:
  en: "The model is too large to analyse: its formulas need more than {limit} operations."
  zh: "模型过大，无法分析：其公式所需的运算超过 {limit} 次。"
model.unsupported-function:
  en: "The function {name} is not supported."
  zh: "不支持函数 {name}。"
model.undefined-name:
  en: "{name} is used but not defined."
  zh: "使用了 {name}，但没有定义它。"
run.too-many:
  en: "initial must hold between 1 and {limit} starting states."
  zh: "initial 须包含 1 至 {limit} 个初值。"
run.too-large:
  en: "points × (states + outputs) × trajectories must be at most {limit}."
  zh: "点数（points）×（状态数 + 输出量数）× 轨线数不能超过 {limit}。"
run.blow-up:
  en: "A trajectory grows without bound near t = {t}, so it stops there."
  zh: "有一条轨线在 t = {t} 附近趋于无穷，因此在该处停止。"
run.budget:
  en: "A trajectory used up its step budget at t = {t}. Shorten the time span or slow the fastest rate."
  zh: "有一条轨线在 t = {t} 处用完了步数上限。请缩短时间范围，或减小最快的速率。"
run.stalled:
  en: "A trajectory changes too abruptly to follow at t = {t}, so it stops there."
  zh: "有一条轨线在 t = {t} 处变化过于剧烈，无法继续，因此在该处停止。"
run.piled-up:
  en: "Events or switches pile up at t = {t}, each sooner than the last, so the run stops there."
  zh: "在 t = {t} 处，事件或切换越来越密集，因此轨线在该处停止。"
run.past-full:
  en: "At t = {t} a delay reaches further back than the steps that can be kept. Shorten the delay, or ask for fewer runs."
  zh: "在 t = {t} 处，时滞超出了能够保存的历史步数。请缩短时滞，或减少轨线数。"
run.below-one:
  en: "Fewer than one individual is infected at t = {t}: a real outbreak would have ended there."
  zh: "在 t = {t} 时染病者已不足一人：真实的疫情到此便会结束。"
run.below-share:
  en: "Less than 10⁻⁹ of the population is infected at t = {t}: a real outbreak would have ended there."
  zh: "在 t = {t} 时染病者已不足总人口的 10⁻⁹：真实的疫情到此便会结束。"
run.lost:
  en: "By t = {t}, {names} fell below 10⁻³⁰⁰, too low to follow, and is shown as zero. The equations might bring it back later."
  zh: "到 t = {t} 时，{names} 已低于 10⁻³⁰⁰，无法继续跟踪，此后按零显示。按方程，它以后仍可能回升。"
run.undefined:
  en: "The equations have no value on a trajectory at t = {t} (a division by zero, or a root or logarithm of a negative number), so it stops there."
  zh: "在 t = {t} 处，方程在某条轨线上没有定义（除以零，或对负数开方、取对数），因此在该处停止。"
input.not-by-name:
  en: "{name} must give values by name, as a dictionary does."
  zh: "{name} 必须按名称给出取值（例如字典）。"
state.all-zero:
  en: "Every state starts at 0, so nothing happens. Give initial values."
  zh: "所有状态的初值都是 0，因此不会有任何变化。请给出初值。"
