# Global sensitivity: refusals and warnings.
stage.samples: {en: "Working through the samples…", zh: "正在计算各个样本…"}
spread.no-ranges:
  en: "No parameter varies. Give ranges: for each parameter, its low and high ends."
  zh: "没有变动的参数。请给出 ranges，即各参数取值范围的下限和上限。"
spread.too-many-ranges:
  en: "At most {limit} parameters can vary at once. Give ranges for fewer."
  zh: "最多只能有 {limit} 个参数同时变动，请减少参数个数。"
spread.range-pair:
  en: "The range of {name} must be two numbers, low and high."
  zh: "{name} 的范围须为两个数：下限和上限。"
spread.range-order:
  en: "The range of {name} runs from {low} to {high}. Its low end must be below its high end."
  zh: "{name} 的范围是从 {low} 到 {high}，下限须小于上限。"
spread.of: {en: "of: {cause}", zh: "of：{cause}"}
spread.too-many-runs:
  en: "So many samples of these parameters need {runs} runs, and the limit is {limit}. Take fewer samples, or vary fewer parameters."
  zh: "这些参数取这么多样本需要计算 {runs} 次，上限是 {limit} 次。请减少样本或变动的参数。"
spread.too-slow:
  en: "These {runs} runs would take about {needed} s, and the limit is {limit} s. Take fewer samples, vary fewer parameters, or shorten the time."
  zh: "这 {runs} 次计算约需 {needed} 秒，上限是 {limit} 秒。请减少样本或变动的参数，或缩短时间。"
spread.negative-flow:
  en: "A flow turns negative within the range of {names}. Those runs are counted as they are."
  zh: "在 {names} 的范围内，有的转移速率会变为负值；这些计算结果仍照常计入。"
spread.failed:
  en: "{count} of {runs} runs have no value: {causes}."
  zh: "{runs} 次计算中有 {count} 次没有取值：{causes}。"
spread.band-failed:
  en: "The band leaves out {count} of its {runs} runs: {causes}."
  zh: "区间带的 {runs} 次计算中有 {count} 次未计入：{causes}。"
spread.cause: {en: "{cause} ({count})", zh: "{cause}（{count} 次）"}
spread.cause.refused: {en: "the parameters are not valid together", zh: "参数的组合无效"}
spread.cause.undefined: {en: "the quantity is undefined", zh: "该量没有定义"}
spread.cause.no-endemic: {en: "there is no endemic equilibrium", zh: "没有地方病平衡点"}
spread.cause.broke-down: {en: "the run blew up or could not be followed", zh: "解发散或无法继续求解"}
spread.cause.too-long: {en: "the run needed too many steps", zh: "求解所需步数过多"}
spread.failed-where: {en: "They gather at {ends}.", zh: "它们集中在：{ends}。"}
spread.low: {en: "low {name}", zh: "{name} 较小处"}
spread.high: {en: "high {name}", zh: "{name} 较大处"}
spread.left-out:
  en: "They are left out, so the results describe only the rest, and the indices may be biased."
  zh: "这些计算未计入，因此结果只反映其余部分，各指数可能有偏。"
spread.still-rising:
  en: "In {count} of {runs} runs the curve is highest at the end, t = {t}, and that is taken as its peak."
  zh: "{runs} 次计算中有 {count} 次曲线在终点 t = {t} 处最高，即以该处为峰值。"
spread.constant:
  en: "The quantity is the same in every run, so it has no indices."
  zh: "该量在每次计算中都相同，因此没有指数可言。"
spread.too-few:
  en: "Too few runs have a value to give every index. Take more samples."
  zh: "有取值的计算太少，无法给出全部指数。请增加样本。"
spread.few-extremes:
  en: "A few extreme runs make most of the variance, so the Sobol indices and their intervals cannot be trusted. Take more samples, or narrow the ranges."
  zh: "方差主要来自少数极端取值，Sobol 指数及其区间因此不可靠。请增加样本数或缩小范围。"
spread.not-monotone:
  en: "The response is not monotone in {names}, so PRCC misleads there. Read the total Sobol index instead."
  zh: "该量关于 {names} 不单调，PRCC 会造成误导，请改看总效应 Sobol 指数。"

# On the page.
spread.show: {en: "Chart", zh: "图表"}
spread.show.elasticities: {en: "Elasticities (local)", zh: "弹性（局部）"}
spread.show.prcc: {en: "PRCC (global)", zh: "PRCC（全局）"}
spread.show.sobol: {en: "Sobol indices", zh: "Sobol 指数"}
spread.show.distribution: {en: "Distribution", zh: "分布"}
spread.show.band: {en: "Band over time", zh: "时间序列区间带"}
spread.show.scatter: {en: "Scatter plots", zh: "散点图"}
spread.show.table: {en: "Table", zh: "表格"}
spread.quantity: {en: "Quantity", zh: "考察量"}
spread.of.peak: {en: "peak {name}", zh: "{name} 的峰值"}
spread.of.peak-time: {en: "time of peak {name}", zh: "{name} 的达峰时间"}
spread.of.final: {en: "final {name}", zh: "{name} 的终值"}
spread.of.endemic: {en: "endemic {name}", zh: "{name} 的地方病平衡值"}
spread.of.period: {en: "the cycle’s period", zh: "极限环的周期"}
spread.of.growth: {en: "the endemic state’s growth rate", zh: "地方病平衡点处的增长率"}
spread.of.cycles: {en: "the number of cycles", zh: "极限环的个数"}
spread.of.endemic-states: {en: "the number of endemic states", zh: "地方病平衡点的个数"}
spread.of.minor-outbreak: {en: "the chance of a minor outbreak", zh: "小规模暴发的概率"}
spread.of.fade-out: {en: "the chance of fading out", zh: "疾病随机灭绝的概率"}
spread.at-end: {en: " (at t = {t})", zh: "（t = {t}）"}
spread.ranges: {en: "Ranges", zh: "范围"}
spread.percent: {en: "Unless typed, ± %", zh: "默认范围 ± %"}
spread.reset: {en: "Reset ranges", zh: "重置范围"}
spread.add: {en: "Also vary", zh: "添加参数"}
spread.samples: {en: "Samples", zh: "样本数"}
spread.seed: {en: "Seed", zh: "随机数种子"}
spread.none-ticked:
  en: "No parameter varies. Tick at least one under Ranges."
  zh: "没有变动的参数。请在“范围”中至少勾选一个。"
spread.unlisted:
  en: "{count} more parameters are held at their values; Ranges can add them."
  zh: "另有 {count} 个参数固定在当前值，可在“范围”中添加。"
spread.parameter: {en: "parameter", zh: "参数"}
spread.failed-key: {en: "({count} of {runs} runs have no value)", zh: "（{runs} 次计算中有 {count} 次没有取值）"}
spread.prcc: {en: "PRCC", zh: "PRCC"}
spread.sobol_first: {en: "first-order", zh: "一阶"}
spread.sobol_total: {en: "total", zh: "总效应"}
spread.prcc-of: {en: "PRCC with {name}", zh: "PRCC（{name}）"}
spread.sobol-of: {en: "Sobol index for {name}", zh: "Sobol 指数（{name}）"}
spread.dagger: {en: "† not monotone", zh: "† 不单调"}
spread.median: {en: "median", zh: "中位数"}
spread.middle: {en: "middle {share}%", zh: "中间 {share}%"}
spread.own: {en: "at the sliders’ values", zh: "取滑块当前值"}
spread.share: {en: "share of samples (%)", zh: "样本比例（%）"}
spread.no-value: {en: "no value", zh: "没有取值"}
spread.summary:
  en: "The median of {name} is {median}, and the middle 95% lie from {low} to {high}."
  zh: "{name}：中位数为 {median}，中间 95% 介于 {low} 与 {high} 之间。"
spread.above-one:
  en: "{share}% of its values are above 1 (95% interval {low}–{high}%)."
  zh: "其取值有 {share}% 大于 1（95% 置信区间 {low}–{high}%）。"
spread.reading-prcc:
  en: "A partial rank correlation coefficient near 1 or −1 means a steady rise or fall."
  zh: "偏秩相关系数接近 1 或 −1，表示该量随参数稳定地增大或减小。"
spread.reading-sobol:
  en: "Each index is a share of the variance: a parameter’s own, or with its interactions."
  zh: "各指数是方差的占比：一阶只计参数自身，总效应还计入交互作用。"
spread.reading-band:
  en: "The spread of {runs} runs at each time. No single run need follow the median or an edge."
  zh: "{runs} 条解曲线在各时刻的分布。中位数和边界都未必是某一条解曲线。"
spread.to-time-series: {en: "Show on the time series", zh: "显示在时间序列上"}
spread.band-switch: {en: "Bands", zh: "区间带"}
spread.band-means:
  en: "The bands hold {runs} runs, with parameters from the ranges in the Sensitivity tab."
  zh: "区间带由 {runs} 条解曲线得出，参数取自“敏感性”标签页中的范围。"
spread.whiskers: {en: "Whiskers are 95% intervals, from {runs} runs.", zh: "误差线为 95% 置信区间，共计算 {runs} 次。"}
spread.brackets: {en: "Brackets hold 95% intervals, from {runs} runs.", zh: "方括号内为 95% 置信区间，共计算 {runs} 次。"}
spread.beyond: {en: "{count} of {samples} samples lie beyond the axis.", zh: "{samples} 个样本中有 {count} 个超出坐标范围。"}
spread.crosses: {en: "Crosses along the bottom are samples without a value.", zh: "底部的叉号是没有取值的样本。"}

# In saved tables.
share.spread: {en: "Global sensitivity (CSV)", zh: "全局敏感性（CSV）"}
share.indices: {en: "Indices", zh: "指数"}
share.samples: {en: "Samples", zh: "样本"}
share.bands: {en: "Bands", zh: "区间带"}
csv.from: {en: "from", zh: "下限"}
csv.to: {en: "to", zh: "上限"}
csv.low: {en: "{name} 95% low", zh: "{name} 95% 下限"}
csv.high: {en: "{name} 95% high", zh: "{name} 95% 上限"}
csv.monotone: {en: "monotone", zh: "单调"}
csv.runs: {en: "runs", zh: "计算次数"}
csv.failed: {en: "runs without a value", zh: "没有取值的次数"}
csv.why: {en: "why there is no value", zh: "没有取值的原因"}
