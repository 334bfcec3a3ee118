# Runs of whole individuals: refusals and warnings, then the page.
chance.delays:
  en: "This model has delays. Its rates rest on the past, and its equations do not say which individuals are waiting, so it cannot be run by chance. A chain of stages can stand in for a delay."
  zh: "此模型含有时滞。其速率依赖于过去，而方程并未说明哪些个体正在等待，因此无法进行随机模拟。可以用一串阶段来代替时滞。"
chance.signed:
  en: "This model has no reading as individuals, because {names} can be negative and so cannot be a count."
  zh: "此模型不能解释为个体的变化：{names} 可以取负值，因而不是个体数。"
chance.varying-step:
  en: "This model has no reading as individuals, because the amount by which one reaction changes {name} varies along a run."
  zh: "此模型不能解释为个体的变化：一次反应使 {name} 改变的量随时间变化。"
chance.part-step:
  en: "This model has no reading as whole individuals, because one reaction changes {name} by {step}."
  zh: "此模型不能解释为整数个个体的变化：一次反应使 {name} 改变 {step}。"
chance.negative-start:
  en: "{name} does not start at a number of individuals from 0 to {limit}."
  zh: "{name} 的初值不是 0 到 {limit} 之间的个体数。"
chance.too-many:
  en: "At this size {name} would start with more than {limit} individuals, which is the limit."
  zh: "在此规模下，{name} 的初始个体数将超过上限 {limit}。"
chance.method: {en: "method must be one of {choices}, or left out.", zh: "method 必须是 {choices} 之一，或者省略。"}
chance.too-large:
  en: "The answer would hold more than {limit} numbers. Ask for fewer runs or points."
  zh: "结果将超过 {limit} 个数值。请减少样本路径数或时间点数。"
chance.too-long:
  en: "These runs would take more steps than the limit allows. At this size and time span there is room for about {most} runs."
  zh: "这些样本路径所需的步数超过上限。在此规模和时间范围下，大约可以计算 {most} 条。"
chance.too-long-for-one:
  en: "Even one run would take more steps than the limit allows. Shorten the time span, or make the population smaller."
  zh: "即使只算一条样本路径，所需步数也超过上限。请缩短时间范围或减小种群规模。"
chance.spent:
  en: "The runs reached the limit on steps before they ended. Ask for fewer, shorten the time span, or make the population smaller."
  zh: "样本路径尚未算完就达到了步数上限。请减少条数、缩短时间范围或减小种群规模。"
chance.rounded:
  en: "The start was rounded to whole individuals: {changes}. A larger size keeps it closer."
  zh: "初值已取整为个体数：{changes}。规模越大，取整的影响越小。"
chance.held-back:
  en: "In {count} runs, a flow of {names} found nobody to move. It waited, where the equations would go below zero."
  zh: "在 {count} 条样本路径中，涉及 {names} 的某个转移项已没有个体可供转移，因而暂停；方程的解在此会变为负值。"
chance.failed:
  en: "{count} runs have no values from some time on, the first from t = {t}: {cause}."
  zh: "有 {count} 条样本路径从某一时刻起没有数值，最早从 t = {t} 起：{cause}。"
chance.blow-up: {en: "the population grew too large to count", zh: "种群大到无法计数"}
chance.undefined: {en: "a rate had no value", zh: "某个速率没有定义"}
chance.budget: {en: "there were too many events", zh: "事件过多"}
chance.piled-up: {en: "events set each other off without end", zh: "事件相互触发，没有止境"}
stage.chance: {en: "Running the outbreak many times…", zh: "正在反复进行随机模拟…"}

chance.switch: {en: "Chance", zh: "随机"}
chance.population: {en: "Population", zh: "种群规模"}
chance.partial-count: {en: "The individuals in the model’s compartments at the start. It has none for the recovered, so the whole population may be larger.", zh: "初始时模型各仓室中的个体数。模型没有康复者仓室，因此整个种群可能更大。"}
chance.smaller: {en: "Ten times smaller", zh: "缩小到十分之一"}
chance.larger: {en: "Ten times larger", zh: "扩大到十倍"}
chance.nobody: {en: "Nobody is there at the start, so the population cannot be scaled to a number. Use ×10 and ÷10.", zh: "初始时没有个体，无法按总数缩放。请使用 ×10 和 ÷10。"}
chance.again: {en: "New runs", zh: "重新抽样"}
chance.show: {en: "Show", zh: "显示"}
chance.view.runs: {en: "Runs", zh: "样本路径"}
chance.view.sizes: {en: "Final sizes", zh: "最终规模"}
chance.view.ends: {en: "Extinction", zh: "灭绝时间"}
chance.one-run: {en: "one run by chance", zh: "一条样本路径"}
chance.few-runs: {en: "single runs", zh: "样本路径"}
chance.median: {en: "median", zh: "中位数"}
chance.band: {en: "90% of runs", zh: "90% 的样本路径"}
chance.axis.runs: {en: "share of runs", zh: "样本路径所占比例"}
chance.axis.sizes: {en: "cases in all, by t = {t}", zh: "截至 t = {t} 的累计病例数"}
chance.axis.final: {en: "at t = {t}", zh: "（t = {t} 时）"}
chance.axis.ends: {en: "time to extinction of the infection", zh: "感染的灭绝时间"}
chance.bars.minor: {en: "minor outbreaks", zh: "小规模暴发"}
chance.bars.major: {en: "larger outbreaks", zh: "较大规模的暴发"}
chance.bars.all: {en: "runs", zh: "样本路径"}
chance.minor: {en: "Minor outbreaks: {share}", zh: "小规模暴发：{share}"}
chance.interval: {en: " (95%: {low} to {high})", zh: "（95% 区间：{low} 至 {high}）"}
chance.branching: {en: "Branching process: {share}", zh: "分枝过程：{share}"}
chance.gone: {en: "The share with no infection left at the end is {share}.", zh: "到最后感染已消失的比例为 {share}。"}
chance.made.exact: {en: "{runs} exact runs.", zh: "共 {runs} 条精确模拟的样本路径。"}
chance.made.tau-leaping: {en: "{runs} runs by tau-leaping.", zh: "共 {runs} 条样本路径，用 τ 跳跃法近似。"}
chance.minor-means:
  en: "An outbreak is minor if it ends with fewer than {below} new cases."
  zh: "新增病例少于 {below} 例即告结束的，算作小规模暴发。"
chance.undecided: {en: "{count} runs were still that small at the end, and are not counted as minor.", zh: "另有 {count} 条到最后仍未达到该规模且尚未结束，未计入。"}
chance.no-branching:
  en: "There is no branching-process value, because here cases do not each act alone at steady rates."
  zh: "这里各病例并非以恒定速率独立传播，因此不给出分枝过程的理论值。"
chance.differ:
  en: "The two differ: the branching process assumes a few cases in a large population that stays as it began."
  zh: "两者不一致：分枝过程假定病例很少，且种群很大并保持初始状态。"
chance.flows: {en: "What can happen to one individual", zh: "个体可能发生的变化"}
chance.flows-inferred: {en: "Flows inferred from the equations", zh: "由方程推断出的转移项"}
chance.flows-hint:
  en: "Each happens on its own, at its rate. To change this reading, write the flows yourself, as in S -> I : beta*S*I."
  zh: "每种变化按各自的速率独立发生。若要改变这种解释，请直接写出各转移项，例如 S -> I : beta*S*I。"
chance.see-flows: {en: "The flows were inferred, and are listed below.", zh: "各转移项由方程推断得出，列于页面下方。"}
