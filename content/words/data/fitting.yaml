# Fitting a model to data: refusals, then what is said beside a fit.
fit.no-series:
  en: "series must be a list of one or more series, each with observe, kind, t and y."
  zh: "series 必须是一个列表，至少含一个序列，每个序列都有 observe、kind、t 和 y。"
fit.too-many-series:
  en: "At most {limit} series can be fitted together."
  zh: "最多只能同时拟合 {limit} 个序列。"
fit.too-many-points:
  en: "The series may hold at most {limit} points in all."
  zh: "所有序列合计最多 {limit} 个数据点。"
fit.in-series: {en: "Series {number}: {cause}", zh: "第 {number} 个序列：{cause}"}
fit.unknown-field:
  en: "A series has no field {name}. Its fields include: {choices}."
  zh: "序列没有字段 {name}。可用的字段有：{choices}。"
fit.no-observe:
  en: "observe must name a state, a formula or a flow such as S -> I, in at most {limit} characters."
  zh: "observe 必须是一个状态变量、一个公式或一个转移项（如 S -> I），且不超过 {limit} 个字符。"
fit.no-kind:
  en: "kind must be level (the value at each t) or count (the total over the interval that ends at each t)."
  zh: "kind 必须是 level（各时刻 t 的值）或 count（以各时刻 t 为终点的区间内的总数）。"
fit.not-a-list:
  en: "{name} must be a list of one or more numbers."
  zh: "{name} 必须是至少含一个数的列表。"
fit.dates:
  en: "{name} holds dates. Give numbers in the model's unit of time, such as the column t of read_data."
  zh: "{name} 中是日期。请给出以模型时间单位计的数值，例如 read_data 返回的 t 列。"
fit.lengths:
  en: "{name} has {found} values and t has {wanted}. They must have the same number."
  zh: "{name} 有 {found} 个值，而 t 有 {wanted} 个，二者的个数必须相同。"
fit.times:
  en: "Every value of {name} must be a number from 0, when the model starts, to {limit}."
  zh: "{name} 的每个值都必须是 0（模型的起始时刻）到 {limit} 之间的数。"
fit.backward:
  en: "An interval would run backward, from {since} to {t}. Put the counts in order of time, or check since."
  zh: "有一个区间从 {since} 倒退到 {t}。请按时间顺序排列计数，或检查 since。"
fit.no-values:
  en: "The series of {observe} has no values to fit."
  zh: "{observe} 的序列中没有可供拟合的数值。"
fit.negative:
  en: "The series of {observe} is {y} at t = {t}, and a count cannot be negative. Leave that value out, or use the normal likelihood."
  zh: "{observe} 的序列在 t = {t} 处为 {y}，而计数不能为负。请去掉该值，或改用正态似然。"
fit.unknown-likelihood:
  en: "likelihood must be one of: {choices}."
  zh: "似然（likelihood）必须是以下之一：{choices}。"
fit.cannot-observe: {en: "{observe} cannot be observed. {cause}", zh: "无法观测 {observe}。{cause}"}
fit.unknown-flow:
  en: "The model has no flow {name}. Its flows include: {choices}."
  zh: "模型中没有 {name} 这个转移项。现有的包括：{choices}。"
fit.unknown-name:
  en: "The model has nothing called {name}. Its names include: {choices}."
  zh: "模型中没有名为 {name} 的量。现有的名称包括：{choices}。"
fit.not-a-formula:
  en: "Give one formula in the model's present values, such as rho*I or rho*(S -> I). Define anything else in the model, and observe it by name."
  zh: "请给出一个只含模型当前值的公式，例如 rho*I 或 rho*(S -> I)。其他的量请先在模型中定义，再按名称观测。"
fit.nothing-enters:
  en: "Nothing flows into {name}, so it has no count. Observe its level, or count a flow out of it."
  zh: "没有个体转入 {name}，因此它没有新增数。请观测它的现有值，或对从它转出的个体计数。"
fit.nothing-free:
  en: "Choose at least one parameter or initial value to fit, with its bounds."
  zh: "请至少选择一个待估的参数或初值，并给出其上下界。"
fit.too-many-free:
  en: "At most {limit} parameters and initial values can be free."
  zh: "待估的参数和初值最多 {limit} 个。"
fit.unknown-free:
  en: "{name} is not a parameter or an initial value of this model. Try: {choices}."
  zh: "{name} 不是该模型的参数或初值。可选的有：{choices}。"
fit.bounds-pair:
  en: "The bounds of {name} must be two numbers, [low, high]."
  zh: "{name} 的上下界必须是两个数：[下界, 上界]。"
fit.bounds-order:
  en: "The lower bound of {name}, {low}, must be below its upper bound, {high}."
  zh: "{name} 的下界 {low} 必须小于其上界 {high}。"
fit.bounds-invalid:
  en: "The model allows no value of {name} between its bounds."
  zh: "在 {name} 的上下界之间没有模型允许的取值。"
fit.too-few-points:
  en: "The series of {observe} has too few values ({count}) for the free parameters ({free}) and a variance. Free fewer, or add data."
  zh: "{observe} 的序列只有 {count} 个值，不足以估计 {free} 个参数和一个方差。请减少待估参数，或补充数据。"
fit.no-run:
  en: "From no start could the model be run to the end of the data. Move the sliders until it runs, or narrow the bounds."
  zh: "从任何起点出发，模型都无法运行到数据的最后时刻。请调整滑块使模型能够运行，或缩小上下界。"

stage.fit-starts: {en: "Searching from several starts…", zh: "正在从多个起点搜索…"}
stage.fit-profiles: {en: "Finding the intervals…", zh: "正在计算置信区间…"}
stage.fit-bands: {en: "Finding the bands…", zh: "正在计算置信带和预测带…"}

fit.count-of-state:
  en: "A count of {name} was read as all that enters it: {flows}."
  zh: "{name} 的计数按流入它的总数处理：{flows}。"
fit.count-of-formula:
  en: "{observe} was read as a rate, and each count as its total over the interval."
  zh: "{observe} 按速率处理，每个计数是它在相应区间内的总量。"
fit.no-interval:
  en: "The count of {observe} at t = {t} covers no time, so it was left out. To use it, start the model earlier."
  zh: "{observe} 在 t = {t} 处的计数所对应的区间长度为零，已被略去。若要使用它，请让模型更早开始。"

fit.only-one:
  en: "The data cannot separate {names}: only {known} is determined."
  zh: "数据无法区分 {names}：只能确定 {known}。"
fit.only-some:
  en: "The data cannot separate {names}: only {known} are determined."
  zh: "数据无法区分 {names}：只能确定 {known}。"
fit.not-separate:
  en: "The data cannot separate {names}: a change in one can be made up by the others. Fix one of them from another source."
  zh: "数据无法区分 {names}：其中一个的变化可以由其余的抵消。请根据其他资料固定其中之一。"
fit.no-effect:
  en: "The data cannot determine {names}: near this fit, nothing that is observed depends on it."
  zh: "数据无法确定 {names}：在该拟合附近，所有观测量都与它无关。"
fit.follows-ridge:
  en: "So the data cannot determine {names} either."
  zh: "因此数据也无法确定 {names}。"
fit.not-determined:
  en: "The data do not determine {names}: values far apart fit about as well, or the bounds are too narrow to tell."
  zh: "数据不足以确定 {names}：相差很大的取值拟合得几乎一样好，或者上下界过窄而无法判断。"
fit.two-valleys:
  en: "Quite different values of {names} fit about equally well, perhaps with worse fits between them. The intervals span them all."
  zh: "{names} 的几组相差较大的取值拟合得几乎一样好，其间可能有较差的拟合。置信区间涵盖了所有这些取值。"
fit.total-moved:
  en: "Fitting {names} changed the starting population from {before} to {after}, since the other initial values stay as they were. To keep the total, write the initial values in terms of a parameter, and fit that."
  zh: "拟合 {names} 时其他初值保持不变，因此初始总人口由 {before} 变为 {after}。若要保持总数不变，请用参数表示各初值，再拟合该参数。"
fit.on-bound:
  en: "The estimate of {name} sits on its bound, {value}. A better fit may lie beyond it, and the other intervals take the bound as given."
  zh: "{name} 的估计值落在其边界 {value} 上。边界之外可能有更好的拟合，其他置信区间均以该边界为前提。"
fit.lower: {en: "lower", zh: "下"}
fit.upper: {en: "upper", zh: "上"}
fit.open-end:
  en: "The interval of {name} has no {end} end: {value}, as far as the search could go, still fits."
  zh: "{name} 的置信区间没有{end}限：搜索所能到达的 {value} 仍与数据相符。"
fit.owed-to-bounds:
  en: "The interval of {name} has no {end} end. It would end at {value}, but only because of the bounds on {others}."
  zh: "{name} 的置信区间没有{end}限。它本会止于 {value}，但那只是由 {others} 的边界造成的。"
fit.narrowed:
  en: "The bounds on {others} make some intervals narrower than the data alone would."
  zh: "{others} 的边界使某些置信区间比仅凭数据得到的更窄。"
fit.lost:
  en: "The {end} end of the interval of {name} was not found: its profile could not be followed past {value}."
  zh: "未找到 {name} 的置信区间的{end}限：其轮廓似然在 {value} 之外无法继续计算。"
fit.constant:
  en: "No interval is given for {names}, which nothing that is free can change."
  zh: "{names} 不随任何待估量变化，因此没有置信区间。"
fit.threshold: {en: "{name}: {meaning}", zh: "{name}：{meaning}"}

fit.starts-disagree:
  en: "The starts disagree. The search began from {starts} different guesses: only {agreeing} led to this fit, and the rest to worse ones. A better one may have been missed."
  zh: "各起点的结果不一致：{starts} 个起点中只有 {agreeing} 个到达该拟合，其余的更差。可能遗漏了更好的拟合。"
fit.starts-missed:
  en: "The starts disagree. The search began from {starts} different guesses, which all led to worse fits; this one turned up only in a further search. A better one may have been missed."
  zh: "各起点的结果不一致：{starts} 个起点都没有到达该拟合，它是进一步搜索才找到的。可能遗漏了更好的拟合。"
fit.rivals:
  en: "The starts disagree. Of {starts} different first guesses, {rivals} led to other fits that are nearly as good as this one. The intervals cover those too."
  zh: "各起点的结果不一致：{starts} 个搜索起点中有 {rivals} 个得到了与此几乎同样好的其他拟合。置信区间也包含了这些拟合。"
fit.not-arrived:
  en: "The search was still improving when it stopped, so this may not be the best fit."
  zh: "搜索停止时结果仍在改善，因此这可能不是最优拟合。"
fit.out-of-time:
  en: "The time for one fit ran out, so this may not be the best fit, and some intervals are unfinished. Free fewer parameters, or fit in Python, which has no time limit."
  zh: "单次拟合的时间已用完，因此这可能不是最优拟合，部分置信区间也未算完。请减少待估参数，或在没有时间限制的 Python 中拟合。"

fit.overdispersed:
  en: "The counts vary {ratio} times as much as Poisson allows, so the intervals are too narrow. Use the negative binomial."
  zh: "计数的方差是泊松分布所允许的 {ratio} 倍，因此置信区间过窄。请改用负二项分布。"
fit.no-dispersion:
  en: "The counts may vary no more than Poisson allows, so {name} has no upper limit. Poisson would do as well."
  zh: "计数的波动未明显超出泊松分布的范围，因此 {name} 没有上限。用泊松分布即可。"
fit.in-runs:
  en: "The residuals of {observe} come in runs, so the intervals are too narrow. The model may miss a pattern, or the values may be running totals."
  zh: "{observe} 的残差连续同号，因此置信区间过窄。可能是模型遗漏了某种规律，也可能这些值是累计数。"
fit.poor:
  en: "This curve does not follow the series of {observe}, so neither the estimates nor the intervals can be trusted. Check what is observed, the population’s size, the unit of time and the bounds, and move the sliders nearer first."
  zh: "该曲线与 {observe} 的序列不符，因此估计值和置信区间都不可信。请检查观测量、种群规模、时间单位和上下界，并先用滑块把曲线调得更接近数据。"
fit.impossible:
  en: "At t = {t} the model expects none of {observe}, and the data have some. Start the model earlier, or leave that value out."
  zh: "在 t = {t} 处，模型给出的 {observe} 为零，而数据不为零。请让模型更早开始，或去掉该值。"
fit.not-whole:
  en: "Some values are not whole numbers, so they are not counts, and these intervals depend on their unit. Use the normal likelihood for rates and shares."
  zh: "有些值不是整数，因而不是计数，所得置信区间会随其单位而变。对于比率和比例，请使用正态似然。"
fit.few-points:
  en: "There are few values ({count}) for the unknowns ({free}), so the intervals are likely to be too narrow."
  zh: "用 {count} 个值估计 {free} 个未知量，置信区间很可能偏窄。"
fit.exact:
  en: "The model meets a series exactly, so the intervals show only the solver's accuracy."
  zh: "模型与某个序列完全吻合，因此置信区间只反映求解器的精度。"
