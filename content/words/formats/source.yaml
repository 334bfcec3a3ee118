# Refusals of a user's own model. Each names the cause and suggests what to do.
source.at:
  en: "Line {line}, column {column}: {problem}"
  zh: "第 {line} 行第 {column} 列：{problem}"
source.because: {en: "{cause}", zh: "{cause}"}

# Syntax.
source.not-a-statement:
  en: "This is not an equation, a flow or a definition. Write S' = …, S -> I : rate, or beta = 0.3; begin a comment with #."
  zh: "这一行不是方程、转移项或定义。请写成 S' = …、S -> I : 速率 或 beta = 0.3；注释以 # 开头。"
source.reaction:
  en: "A flow has one state at each end, so write only what changes: {flows}"
  zh: "转移项的每一端只能有一个状态变量，请只写出净变化：{flows}"
source.unexpected:
  en: "“{text}” cannot stand here. Remove it, or begin a comment with #."
  zh: "此处不能出现“{text}”。请删去它；注释请以 # 开头。"
source.unfinished:
  en: "The line ends too early. Add a number or a name after “{last}”."
  zh: "这一行没有写完。请在“{last}”之后补上数或名称。"
source.no-else:
  en: "Something is missing after “{last}”. A conditional reads if t < 30 then a else b, and an intervention at 30: beta = 0.1."
  zh: "“{last}”之后缺少内容。条件表达式写作 if t < 30 then a else b，干预写作 at 30: beta = 0.1。"
source.bare-conditional:
  en: "A conditional inside a formula needs brackets round it: beta*(if t < 30 then 1 else 0.5)."
  zh: "公式中的条件表达式须用括号括起来，例如 beta*(if t < 30 then 1 else 0.5)。"
source.no-operator:
  en: "An operator is missing before “{right}”. To multiply, write {left}*{right}."
  zh: "“{right}”之前缺少运算符。若要相乘，请写成 {left}*{right}。"
source.no-operand:
  en: "Something is missing between “{left}” and “{right}”. Add a number or a name, or remove one of them."
  zh: "“{left}”与“{right}”之间缺少内容。请补上数或名称，或删去其中之一。"
source.no-rate:
  en: "A flow joins two compartments and needs a rate after a colon, as in S -> I : beta*S*I."
  zh: "一个转移项连接两个仓室，并须在冒号后给出速率，例如 S -> I : beta*S*I。"
source.no-ends:
  en: "This flow has no compartment at either end. Write -> S for births, or S -> for deaths."
  zh: "这个转移项的两端都没有仓室。出生写作 -> S，死亡写作 S ->。"
source.second-derivative:
  en: "Only first derivatives are supported. Write x'' = … as x' = v and v' = …."
  zh: "只支持一阶导数。请把 x'' = … 写成 x' = v 和 v' = …。"
source.stray.equals:
  en: "This = cannot stand here. Put each definition on its own line; to compare, write ==."
  zh: "此处不能出现 =。请每行只写一个定义；比较是否相等请写 ==。"
source.stray.quote:
  en: "A label ends its line and has quotation marks at both ends, as in beta = 0.3 \"contact rate\"."
  zh: "标签应写在行末，且两端都有引号，例如 beta = 0.3 \"接触率\"。"
source.stray.percent:
  en: "% cannot stand in a formula. Write 0.05 for 5%, mod(a, b) for a remainder, and # for a comment."
  zh: "公式中不能使用 %。5% 请写成 0.05，取余请写 mod(a, b)，注释请用 #。"
source.stray.prime:
  en: "A derivative cannot stand in a formula. Give its right-hand side a name, and use that."
  zh: "公式中不能出现导数。请给它的右端起一个名称，再使用该名称。"
source.stray.backslash:
  en: "TeX commands are not read. Write beta for \\beta, and a/b for a fraction."
  zh: "无法识别 TeX 命令。\\beta 请写成 beta，分式请写成 a/b。"
source.unclosed:
  en: "This {mark} is never closed. Add a {closer}."
  zh: "这个 {mark} 没有闭合。请补上 {closer}。"
source.unopened:
  en: "This {mark} closes nothing. Remove it, or add its opening bracket."
  zh: "这个 {mark} 没有对应的左括号。请删去它，或补上左括号。"

# Numbers pasted from print.
source.printed.lost-power:
  en: "“{text}” looks like a power of ten whose exponent is no longer raised. Write {power} for the power, or use * and - for arithmetic."
  zh: "“{text}”像是指数不再上标的 10 的幂。若是幂，请写成 {power}；若是四则运算，请使用 * 和 -。"
source.printed.range:
  en: "“{text}” looks like a range. Give one value, and the range after it as in 0.3 [0.1, 0.5]; to subtract, use a plain -."
  zh: "“{text}”像是一个范围。请给出一个值，范围写在其后，例如 0.3 [0.1, 0.5]；若要相减，请使用半角的 -。"
source.printed.reciprocal:
  en: "“{text}” looks like a power of −1 that is no longer raised. Write ^-1 for the power; to subtract, use a plain -."
  zh: "“{text}”像是不再上标的 −1 次幂。若是幂，请写成 ^-1；若要相减，请使用半角的 -。"
source.printed.raised-point:
  en: "“{text}” could be a decimal or a product. Write {decimal} or {product}."
  zh: "“{text}”可能是小数，也可能是乘积。请写成 {decimal} 或 {product}。"

# Meaning.
source.no-states:
  en: "The model has no equations. Add one such as I' = -gamma*I, or a flow such as S -> I : beta*S*I."
  zh: "模型中没有方程。请添加形如 I' = -gamma*I 的方程，或形如 S -> I : beta*S*I 的转移项。"
source.undefined:
  en: "{name} is not defined. Give it a value, as in {name} = 0.5, or an equation."
  zh: "{name} 没有定义。请给它赋值（例如 {name} = 0.5），或写出它的方程。"
source.undefined.guess:
  en: "{name} is not defined. Did you mean {guess}?"
  zh: "{name} 没有定义。是否想写 {guess}？"
source.undefined-function:
  en: "There is no function {name}. Define it, as in {name}(x) = x/(1 + x)."
  zh: "没有名为 {name} 的函数。请先定义它，例如 {name}(x) = x/(1 + x)。"
source.not-a-function:
  en: "{name} is not a function. To multiply, write {name}*(…)."
  zh: "{name} 不是函数。若要相乘，请写成 {name}*(…)。"
source.argument-count:
  en: "{name} is given {given} argument(s). Give it {wanted}."
  zh: "传给 {name} 的自变量有 {given} 个，应为 {wanted} 个。"
source.repeated:
  en: "{name} is already given on line {first}. Remove one of the two, or rename it."
  zh: "{name} 已在第 {first} 行给出。请删去其中一处，或改用别的名称。"
source.repeated-argument:
  en: "Two arguments of {name} have the same name. Rename one."
  zh: "{name} 有两个同名的自变量。请给其中一个改名。"
source.circular:
  en: "{name} is defined in terms of itself ({chain}). Give one of these a number instead."
  zh: "{name} 的定义是循环的（{chain}）。请把其中一个改为具体的数。"
source.no-equation:
  en: "{name} has an initial value but no equation. Add {name}' = … or a flow, or check its spelling."
  zh: "{name} 有初值，却没有方程。请添加 {name}' = … 或一个转移项，或检查拼写。"
source.state-and-formula:
  en: "{name} is a state, so it cannot also be a formula. For its initial value write {name}(0) = …."
  zh: "{name} 是状态变量，不能再用公式定义。其初值请写成 {name}(0) = …。"
source.not-a-state:
  en: "{name} cannot be listed here. List a state: a name with an equation or a flow."
  zh: "此处不能列出 {name}。请列出状态变量，即有方程或转移项的名称。"
source.not-a-list:
  en: "{name}: takes names with commas between them, such as E, I."
  zh: "{name}: 之后应是用逗号分隔的名称，例如 E, I。"
source.two-axes:
  en: "A plane has two different axes. Write, for example, plane: S, I."
  zh: "相平面须有两条不同的坐标轴，例如 plane: S, I。"
source.unknown-setting:
  en: "There is no setting “{name}”. Did you mean {guess}:, or {name} = …?"
  zh: "没有名为“{name}”的设置。是否想写 {guess}: 或 {name} = …？"
source.not-a-number:
  en: "This must be a number. Write it without names."
  zh: "此处必须是数，不能含有名称。"
source.not-finite:
  en: "This has no finite real value. Check its powers, roots and logarithms."
  zh: "此式没有有限的实数值。请检查其中的乘方、开方和对数。"
source.zero-division:
  en: "This divides by zero. Check the denominator."
  zh: "此处除数为零。请检查分母。"
source.no-initial-value:
  en: "The initial value of {name} is not a finite number. Check its formula for a division by zero."
  zh: "{name} 的初值不是有限的数。请检查其公式中是否有除以零。"
source.slider-ends:
  en: "The slider of {name} must run from a lower to a higher value, as in [0, 1]; a log slider must stay above 0."
  zh: "{name} 的滑块范围须从小到大，例如 [0, 1]；对数滑块的下限须大于 0。"
source.slider-on-formula:
  en: "Only a parameter has a slider, and {name} is not one. Remove the range; to multiply, write * before the bracket."
  zh: "只有参数才有滑块，而 {name} 不是参数。请删去范围；若要相乘，请在括号前写 *。"
source.time-start:
  en: "Time starts at 0. Write initial values as S(0) = …, and the time span as time: 200."
  zh: "时间从 0 开始。初值请写成 S(0) = …，时间范围请写成 time: 200。"
source.time-span:
  en: "The time span must be above 0 and at most {limit}. Use a larger unit of time if you need more."
  zh: "时间范围须大于 0 且不超过 {limit}。如需更长，请改用更大的时间单位。"
source.event-time:
  en: "An event's time or period must be a number, or a formula in parameters that no event changes. For a condition, write when I > 100: …."
  zh: "事件的时刻或周期必须是数，或是仅含不被事件改变的参数的公式。若由条件触发，请写成 when I > 100: …。"
source.not-a-condition:
  en: "Only a condition, as in when I > 100, can be followed by after, priority and the like."
  zh: "只有条件（例如 when I > 100）之后才能写 after、priority 等。"
source.period:
  en: "A period must be one number above 0, or a formula in the parameters that is above 0."
  zh: "周期必须是一个大于 0 的数，或是由参数构成且大于 0 的公式。"
source.lag:
  en: "Negative delays are not supported, since they would read the future. In I(t - tau), tau must be at least 0."
  zh: "不支持负时滞，因为它要用到未来的值。I(t - tau) 中的 tau 不能小于 0。"
source.event-target:
  en: "{name} is a formula, which an intervention cannot change. Change a parameter in it, or write it with if … then … else."
  zh: "{name} 由公式定义，干预不能改变它。请改变其中的参数，或用 if … then … else 来写。"

# Limits.
source.too-long:
  en: "The model is longer than the limit of {limit} characters. Remove comments or unused parts."
  zh: "模型超过了 {limit} 个字符的上限。请删去注释或不用的部分。"
source.long-name:
  en: "The name {name} is longer than the limit of {limit} characters. Shorten it."
  zh: "名称 {name} 超过了 {limit} 个字符的上限。请缩短它。"
source.too-deep:
  en: "This nests deeper than the limit of {limit} levels. Give a part of it a name of its own."
  zh: "此处的嵌套超过了 {limit} 层的上限。请把其中一部分单独定义为一个量。"
source.too-long-formula:
  en: "With its functions written out, this formula passes the limit of {limit} terms. Use named quantities instead of nested functions."
  zh: "展开函数后，此公式超过了 {limit} 项的上限。请用有名称的量代替嵌套的函数。"
source.too-much-work:
  en: "With their functions written out, the formulas pass the limit of {limit} terms. Use named quantities instead of nested functions."
  zh: "展开函数后，各公式合计超过了 {limit} 项的上限。请用有名称的量代替嵌套的函数。"
source.too-large-number:
  en: "This number is beyond the limit of {limit}. Use a larger unit."
  zh: "这个数超过了 {limit} 的上限。请改用更大的单位。"
source.too-many.words:
  en: "The model has more than the limit of {limit} names, numbers and signs. Give repeated parts names of their own."
  zh: "模型中的名称、数和符号超过了 {limit} 个的上限。请把重复的部分单独定义为一个量。"
source.too-many.calls:
  en: "One call of {name} leads to more than the limit of {limit} calls of other functions. Use named quantities instead of nested functions."
  zh: "调用一次 {name} 会引起超过 {limit} 次（上限）函数调用。请用有名称的量代替嵌套的函数。"
source.too-many.states:
  en: "The model has {count} states, and the limit is {limit}. Merge some compartments."
  zh: "模型有 {count} 个状态变量，上限为 {limit} 个。请合并一些仓室。"
source.too-many.parameters:
  en: "The model has {count} parameters, and the limit is {limit}. Write some as numbers in the formulas."
  zh: "模型有 {count} 个参数，上限为 {limit} 个。请把一些参数直接写成公式中的数。"
source.too-many.definitions:
  en: "The model has {count} formulas and functions, and the limit is {limit}. Merge some."
  zh: "模型有 {count} 个公式和函数，上限为 {limit} 个。请合并一些。"
source.too-many.flows:
  en: "The model has {count} flows, and the limit is {limit}. Merge those that join the same compartments."
  zh: "模型有 {count} 个转移项，上限为 {limit} 个。请合并两端相同的转移项。"
source.too-many.events:
  en: "The model has {count} events and switches in time, and the limit is {limit}. Remove some."
  zh: "模型有 {count} 个事件和切换时刻，上限为 {limit} 个。请删去一些。"
source.too-many.delays:
  en: "The model has more than the limit of {limit} delayed values (pairs of a state and a delay). Let some share a delay."
  zh: "模型中带时滞的量（状态变量与时滞的组合）超过了 {limit} 个的上限。请让其中一些共用同一个时滞。"

# What plain ordinary differential equations cannot express.
source.unsupported:
  en: "{feature} are not supported (“{text}”). Rewrite this part as ordinary differential equations, or remove it."
  zh: "不支持{feature}（“{text}”）。请把这部分改写为常微分方程，或删去它。"
feature.varying-delay: {en: "Delays that vary with time or with the states", zh: "随时间或状态变化的时滞"}
feature.distributed-delay: {en: "Distributed delays and other integrals", zh: "分布时滞及其他积分"}
feature.noise: {en: "Noise and random numbers", zh: "噪声和随机数"}
feature.table: {en: "Tables", zh: "数据表"}
feature.array: {en: "Arrays", zh: "数组"}
feature.algebraic: {en: "Algebraic rules and equations", zh: "代数规则和代数方程"}
feature.markov: {en: "Markov chains, a kind of noise,", zh: "马尔可夫链（随机过程）"}
feature.integral: {en: "Volterra integral equations", zh: "Volterra 积分方程"}
feature.map: {en: "Difference equations (discrete maps)", zh: "差分方程（离散映射）"}
feature.external: {en: "Included files and external code", zh: "包含其他文件或调用外部代码"}
feature.backward: {en: "Runs backward in time", zh: "时间反向的积分"}
feature.torus: {en: "Variables folded on a torus", zh: "环面上的周期变量"}
feature.fast: {en: "Fast reactions", zh: "快速反应"}
feature.package: {en: "SBML packages", zh: "SBML 扩展包"}
feature.level-1: {en: "SBML level 1 files", zh: "SBML Level 1 文件"}
source.unsupported-function:
  en: "The function {name} is not supported. Write it out with other functions."
  zh: "不支持函数 {name}。请用其他函数改写。"

# Files.
source.wrong-kind:
  en: "source must be the model's text or bytes, not a {kind}. For a file, give Path(…).read_bytes()."
  zh: "source 必须是模型的文本或字节，不能是 {kind}。若是文件，请传入 Path(…).read_bytes()。"
source.infected: {en: "infected: {cause}", zh: "infected 有误：{cause}"}
source.not-text:
  en: "This is not a text file. If it is an archive (.zip, .omex, .gz), open the .xml or .ode file inside it."
  zh: "这不是文本文件。如果是压缩包（.zip、.omex、.gz），请打开其中的 .xml 或 .ode 文件。"
source.ode.unknown-line:
  en: "“{text}” is not a line of an .ode file. Write x'=…, par a=1 or init x=1; begin a comment with #."
  zh: "“{text}”不是 .ode 文件的语句。请写成 x'=…、par a=1 或 init x=1；注释以 # 开头。"
source.ode.not-a-number:
  en: "XPPAUT takes only a plain number here, and would read “{text}” as {value}. Write the number that you mean, or define a formula as !a=…."
  zh: "XPPAUT 在此处只接受普通的数，会把“{text}”读作 {value}。请写出所需的数，或用 !a=… 定义公式。"
source.ode.not-a-setting:
  en: "“{text}” is not a name. Write a=1, b=2, with a point for decimals and no spaces inside a number."
  zh: "“{text}”不是名称。请写成 a=1, b=2；小数用小数点，数的中间不留空格。"
source.sbml.not-xml:
  en: "The file is not well-formed XML ({cause}). Check that it is complete, or export it again."
  zh: "文件不是格式正确的 XML（{cause}）。请检查文件是否完整，或重新导出。"
source.sbml.other-xml:
  en: "This XML holds <{name}>, not <sbml>. Export the model as SBML."
  zh: "这个 XML 文件的根元素是 <{name}>，而不是 <sbml>。请把模型导出为 SBML。"
source.sbml.doctype:
  en: "A DOCTYPE and its XML entities are never expanded, and SBML needs none. Remove the DOCTYPE."
  zh: "DOCTYPE 及其中的 XML 实体不会被展开，SBML 也不需要它们。请删去 DOCTYPE。"
source.sbml.invalid:
  en: "The file is not valid SBML: {cause}. Correct this element, or export the model again."
  zh: "文件不是有效的 SBML：{cause}。请改正这个元素，或重新导出模型。"
source.sbml.version:
  en: "The level, version and namespace of <sbml> do not name one version of SBML level 2 or 3. Export the model again."
  zh: "<sbml> 的 level、version 和命名空间没有一致地指向 SBML Level 2 或 3 的某个版本。请重新导出模型。"
source.sbml.misplaced:
  en: "The file is not valid SBML: <{name}> cannot stand at this place in <{parent}>. Correct it, or export the model again."
  zh: "文件不是有效的 SBML：<{name}> 不能出现在 <{parent}> 中的这个位置。请改正它，或重新导出模型。"
source.sbml.incomplete:
  en: "The file is not valid SBML: this <{name}> has too few or too many parts. Correct it, or export the model again."
  zh: "文件不是有效的 SBML：这个 <{name}> 的组成部分过少或过多。请改正它，或重新导出模型。"
source.sbml.bad-id:
  en: "“{name}” is not an SBML id. Use English letters, digits and underscores."
  zh: "“{name}”不是有效的 SBML 标识符。请使用英文字母、数字和下划线。"
source.sbml.no-math:
  en: "The {name} has no formula. Add one, or remove the element."
  zh: "{name} 没有公式。请补上公式，或删去该元素。"
source.sbml.no-value:
  en: "{name} is used but has no value. Give it a value, a rule or an initial assignment."
  zh: "使用了 {name}，但它没有值。请给出它的值、规则或初始赋值。"
source.sbml.too-many-elements:
  en: "The file passes the limit of {limit} XML elements, or of 100 attributes on one. Remove unused parts."
  zh: "文件超过了 {limit} 个 XML 元素（或每个元素 100 个属性）的上限。请删去不用的部分。"
source.sbml.long-formula:
  en: "This formula passes the limit of {limit} terms in a row. Move a part of it into a rule."
  zh: "此公式超过了连续 {limit} 项的上限。请把其中一部分移到单独的规则中。"

format.no-equality:
  en: "XPPAUT would miss an event that waits for a changing quantity to equal a value. Write its condition with > or <, or export this model as SBML or typed text."
  zh: "若事件的条件是某个连续变化的量等于某个值，XPPAUT 会漏掉该事件。请改用 > 或 < 写条件，或把此模型导出为 SBML 或文本。"
format.no-waiting:
  en: "XPPAUT has no events that wait, have priorities or cancel each other. Export this model as SBML or typed text."
  zh: "XPPAUT 不支持带延迟、带优先级或相互取消的事件。请把此模型导出为 SBML 或文本。"
format.unknown:
  en: "There is no format “{name}”. The formats are: {choices}."
  zh: "没有名为“{name}”的格式。现有格式：{choices}。"

# The source field of the HTTP API.
request.source: {en: "source: {cause}", zh: "字段 source 有误：{cause}"}
request.source-and-model:
  en: "source and {name} cannot be given together. Leave one of them out."
  zh: "不能同时给出 source 和 {name}。请去掉其中一个。"
request.source-off:
  en: "source is switched off on this server. Give model instead, as one of: {choices}."
  zh: "此服务器已关闭 source。请改用 model，并指定以下之一：{choices}。"
