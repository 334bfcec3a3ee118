# The Data tab. The words for reading a file are in data-files.yaml.
tab.data: {en: "Data", zh: "数据"}
data.turned-off: {en: "Data and fitting are turned off on this server.", zh: "此服务器已关闭数据与拟合功能。"}
data.link-broken: {en: "The data in this link are damaged, perhaps because it was cut short.", zh: "链接中的数据已损坏，可能是链接被截断了。"}
data.none: {en: "There are no data yet. Open a file in the Data tab.", zh: "还没有数据。请在“数据”标签页中打开文件。"}
data.no-fit: {en: "Nothing has been fitted yet.", zh: "还没有进行拟合。"}
data.no-points: {en: "“{name}” has no values between the start and the end.", zh: "“{name}”在起止时间之间没有数值。"}
data.nothing-free: {en: "Tick at least one free parameter.", zh: "请至少勾选一个待估参数。"}
data.too-many-series: {en: "At most {limit} series can be fitted together.", zh: "最多只能同时拟合 {limit} 个序列。"}
data.too-many-points: {en: "The series may hold {limit} times in all. Choose fewer rows.", zh: "各序列总共最多 {limit} 个时间点。请少选一些行。"}
data.mixed-times: {en: "One series has dates and another has plain numbers, so they cannot share an axis.", zh: "一个序列用日期，另一个用普通数字，二者无法共用时间轴。"}
data.too-large: {en: "“{name}” holds a number too large to compute with.", zh: "“{name}”中有过大的数，无法计算。"}
data.bad-unit: {en: "The unit of time must be above zero, and {text} is not.", zh: "时间单位必须大于零，{text} 不符合要求。"}
data.bad-date: {en: "“{text}” is not a date. Write it as 2020-03-25.", zh: "“{text}”不是日期。请写成 2020-03-25 的形式。"}

data.invitation: {en: "Drop a file of cases here", zh: "把病例数据文件拖到这里"}
data.invitation-more: {en: "CSV, TSV or xlsx, as it was published. You will see how it was read before anything changes, and the server keeps none of it.", zh: "支持 CSV、TSV 和 xlsx，无需整理。读取结果会先供你预览，服务器不保存任何数据。"}
data.open: {en: "Open a file…", zh: "打开文件…"}
data.again: {en: "The same file again…", zh: "再从该文件读取…"}
data.paste: {en: "or paste cells here", zh: "或在此粘贴单元格"}
data.samples: {en: "Simulated outbreaks, for 1000 people", zh: "模拟的疫情（1000 人）"}
data.sample.school: {en: "Ill each day", zh: "每日患病人数"}
data.sample.weekly: {en: "Weekly new cases", zh: "每周新增病例"}
data.sample.totals: {en: "Running total", zh: "累计病例"}
data.simulated: {en: "{name} (simulated)", zh: "{name}（模拟数据）"}
data.more: {en: "Other data", zh: "其他数据"}

data.pasted: {en: "Pasted data", zh: "粘贴的数据"}
data.ask.sheet: {en: "Sheet", zh: "工作表"}
data.ask.time: {en: "Time", zh: "时间列"}
data.ask.value: {en: "Value", zh: "数值列"}
data.ask.dates: {en: "Dates are written", zh: "日期写法"}
data.ask.year: {en: "First year", zh: "起始年份"}
data.ask.decimal: {en: "Decimal mark", zh: "小数点"}
data.dates.dmy: {en: "day first", zh: "日在前"}
data.dates.mdy: {en: "month first", zh: "月在前"}
data.dates.ymd: {en: "year first", zh: "年在前"}
data.dates.serial: {en: "as a spreadsheet’s numbers", zh: "电子表格序列号"}
data.dates.disguised: {en: "like 1.31 or 200131", zh: "形如 1.31 或 200131"}
data.dates.numbers: {en: "not at all: plain numbers", zh: "不是日期，是普通数字"}
data.decimal.point: {en: "point: 1,234.5", zh: "句点：1,234.5"}
data.decimal.comma: {en: "comma: 1.234,5", zh: "逗号：1.234,5"}
data.count-rows: {en: "none: each row is a case", zh: "无：每行是一个病例"}
data.rows-counted: {en: "cases", zh: "病例数"}
data.all-rows: {en: "all", zh: "全部"}
data.add-rows: {en: "all, added up", zh: "全部相加"}
data.guess-rows: {en: "automatic", zh: "自动"}
data.blank: {en: "(blank)", zh: "（空白）"}
data.read: {en: "{count} values, from {first} to {last}", zh: "共 {count} 个值，从 {first} 到 {last}"}
data.blanks: {en: "Times with no value: {count}. They are missing values, and not zeros.", zh: "有 {count} 个时间点没有数值，按缺失值处理，不当作零。"}
data.partial: {en: "Times at which only some of the parts reported: {count}. Their sums are left out.", zh: "有 {count} 个时间点只有部分地区或分组上报，其合计已略去。"}
data.unreported: {en: "Rows marked as not reported are left out, since their zeros were never observed.", zh: "标记为未上报的行已略去，因为其中的零并非观测所得。"}
data.use: {en: "Use these data", zh: "使用这些数据"}
data.replace: {en: "Replace the data", zh: "替换现有数据"}
data.add: {en: "Add as another series", zh: "添加为另一个序列"}

data.menu: {en: "Series and time", zh: "序列与时间"}
data.remove: {en: "Remove", zh: "移除"}
data.holds: {en: "The values are", zh: "数值类型"}
data.holds.level: {en: "levels, such as those ill", zh: "现有量（如现患人数）"}
data.holds.new: {en: "new counts", zh: "新增数"}
data.holds.running: {en: "running totals", zh: "累计数"}
data.observes: {en: "They observe", zh: "观测对象"}
data.formula.level: {en: "or a formula: rho*I", zh: "或输入公式：rho*I"}
data.formula.count: {en: "or a formula: rho*(S -> I)", zh: "或输入公式：rho*(S -> I)"}
data.clock: {en: "The model’s time", zh: "模型的时间"}
data.from: {en: "t = 0 at", zh: "t = 0 对应"}
data.until: {en: "Data until", zh: "数据截至"}
data.unit: {en: "Counted in", zh: "单位"}
data.unit-in-file: {en: "One unit, in the file’s time", zh: "一个单位对应的文件时间"}
data.unit.day: {en: "days", zh: "天"}
data.unit.week: {en: "weeks", zh: "周"}
data.unit.month: {en: "months", zh: "月"}
data.unit.year: {en: "years", zh: "年"}
data.unit.days: {en: "units of {days} days", zh: "{days} 天"}
data.as-in-file: {en: "The model’s time t is the file’s own, in the same unit.", zh: "模型的时间 t 就是文件中的时间，单位相同。"}
data.in-file: {en: "t = 0 is the file’s time {start}, and one unit of t is {unit} there.", zh: "t = 0 对应文件中的时间 {start}，t 的一个单位相当于文件中的 {unit}。"}
data.differenced: {en: "Running totals are differenced: each repeats all earlier errors, which would make intervals far too narrow.", zh: "累计数按其增量拟合：每个累计值都包含此前的全部误差，直接使用会使区间过窄。"}
data.below-zero.running: {en: "The total “{name}” falls at {when}. A fall is a correction, so that interval is left out.", zh: "累计数“{name}”在 {when} 下降。下降属于数据订正，该时段已略去。"}
data.below-zero.new: {en: "“{name}” is negative at {when}. A negative count is a correction, so it is left out.", zh: "“{name}”在 {when} 为负。负数属于数据订正，已略去。"}

data.free-menu: {en: "Free: {names}", zh: "待估：{names}"}
data.free: {en: "Free parameters, and their bounds", zh: "待估参数及其上下界"}
data.low: {en: "Lower bound of {name}", zh: "{name} 的下界"}
data.high: {en: "Upper bound of {name}", zh: "{name} 的上界"}
data.likelihood: {en: "Likelihood", zh: "似然"}
data.likelihood.normal: {en: "normal", zh: "正态"}
data.likelihood.poisson: {en: "Poisson", zh: "泊松"}
data.likelihood.negbin: {en: "negative binomial", zh: "负二项"}
data.about.normal: {en: "Least squares: errors are of one size throughout a series. For rates and shares.", zh: "即最小二乘：同一序列的误差大小处处相同。适用于比率和比例。"}
data.about.poisson: {en: "For counts whose variance equals their mean. Real counts usually vary more.", zh: "适用于方差等于均值的计数。实际计数的波动通常更大。"}
data.about.negbin: {en: "For counts. How much more they vary than Poisson allows is estimated too, as k.", zh: "适用于计数。超出泊松分布的波动由参数 k 描述，并一同估计。"}
data.fit: {en: "Fit the model", zh: "拟合"}
data.view: {en: "Show", zh: "显示"}
data.view.all: {en: "Data", zh: "数据"}
data.view.profile: {en: "Profile of {name}", zh: "{name} 的轮廓似然"}

data.months: {en: "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", zh: "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月"}
data.tick.day: {en: "{day} {month}", zh: "{month}{day}日"}
data.tick.month: {en: "{month} {year}", zh: "{year}年{month}"}
data.tick.year: {en: "{year}", zh: "{year}年"}
data.x.dates: {en: "date (<i>t</i> in {unit} from {start})", zh: "日期（<i>t</i> 自 {start} 起，单位：{unit}）"}
data.y.level: {en: "number at each time", zh: "各时刻的数量"}
data.y.count: {en: "new in each interval", zh: "各时段的新增数"}
data.y.rate: {en: "new per unit of time", zh: "单位时间的新增数"}
data.model: {en: "model: {observe}", zh: "模型：{observe}"}
data.residuals: {en: "residuals", zh: "残差"}
data.left-out: {en: "left out", zh: "已略去"}
data.left-out-at: {en: "{value}: left out", zh: "{value}：已略去"}
data.band.curve: {en: "95% for the curve", zh: "曲线的 95% 置信带"}
data.band.new: {en: "95% for new observations", zh: "新观测值的 95% 预测带"}
data.misfit: {en: "Misfit", zh: "失拟度"}
data.misfit-means: {en: "The typical distance from the points to the curve, as a share of their own spread. 0 is perfect, and 1 is no better than a flat line.", zh: "数据点到曲线的典型距离与数据自身离散程度之比。0 表示完全吻合，1 表示与一条水平线相当。"}
data.log-likelihood: {en: "log-likelihood", zh: "对数似然"}
data.profile: {en: "profile likelihood", zh: "轮廓似然"}
data.fall: {en: "fall in log-likelihood", zh: "对数似然的下降量"}
data.cutoff: {en: "ends of the 95% interval", zh: "95% 置信区间的端点"}
data.now: {en: "the sliders now", zh: "滑块当前的取值"}

data.results: {en: "The fit", zh: "拟合结果"}
data.more-warnings: {en: "(All results has {count} more.)", zh: "（“全部结果”中还有 {count} 条提示。）"}
data.details: {en: "All results", zh: "全部结果"}
data.column.name: {en: "Quantity", zh: "名称"}
data.column.estimate: {en: "Estimate", zh: "估计值"}
data.column.interval: {en: "95% interval", zh: "95% 置信区间"}
data.column.profile: {en: "Profile", zh: "轮廓似然"}
data.k: {en: "smaller for noisier counts", zh: "越小表示波动越大"}
data.interval: {en: "{low} to {high}", zh: "{low} 至 {high}"}
data.interval.above: {en: "above {low}", zh: "大于 {low}"}
data.interval.below: {en: "below {high}", zh: "小于 {high}"}
data.interval.open: {en: "no end found", zh: "未找到端点"}
data.interval.fixed: {en: "set by fixed values", zh: "由固定的参数决定"}
data.undetermined: {en: "not determined", zh: "无法确定"}
data.intervals-mean: {en: "An interval holds the values at which the other free parameters can still make a nearly as good fit. It takes the model and the fixed values to be right.", zh: "取区间内的值时，调整其他待估参数仍能得到几乎同样好的拟合。区间以模型和固定参数正确为前提。"}
data.outdated: {en: "The model, the data or a fixed value has changed since the fit. Fit again.", zh: "拟合之后，模型、数据或固定的参数已有变动。请重新拟合。"}
data.moved: {en: "The sliders have left the estimate.", zh: "滑块已离开估计值。"}
data.back: {en: "Go back to it", zh: "回到估计值"}
data.score: {en: "Free: {free}; {likelihood}; log-likelihood {log_likelihood}; AIC {aic}.", zh: "待估：{free}；{likelihood}；对数似然 {log_likelihood}；AIC {aic}。"}
data.pin: {en: "Pin this fit, to compare AIC", zh: "设为对照，以比较 AIC"}
data.unpin: {en: "Unpin", zh: "取消对照"}
data.pinned: {en: "Pinned fit. {score}", zh: "对照拟合：{score}"}
data.pinned.better: {en: "AIC is {change} lower than the pinned fit’s, so the data favour this fit.", zh: "AIC 比对照低 {change}，数据更支持当前拟合。"}
data.pinned.worse: {en: "AIC is {change} higher than the pinned fit’s, so the data favour that one.", zh: "AIC 比对照高 {change}，数据更支持对照拟合。"}
data.pinned.level: {en: "AIC differs by only {change}, so the data favour neither fit.", zh: "AIC 仅相差 {change}，数据对两个拟合没有明显偏向。"}
data.pinned.other-data: {en: "The pinned fit is of other data, so the AICs cannot be compared.", zh: "对照拟合用的是另一组数据，AIC 不可比较。"}
data.pinned.other-kind: {en: "One likelihood is a density and the other a probability of counts, so the AICs cannot be compared.", zh: "一个似然是概率密度，另一个是计数的概率，AIC 不可比较。"}
data.export.estimates: {en: "Estimates (CSV)", zh: "估计值（CSV）"}
data.export.fitted: {en: "Fitted values (CSV)", zh: "拟合值（CSV）"}
data.export.svg: {en: "Figure (SVG)", zh: "图（SVG）"}
data.export.pdf: {en: "Figure (PDF)", zh: "图（PDF）"}
data.export.refit: {en: "SciPy script", zh: "SciPy 脚本"}
data.csv.low: {en: "95% lower", zh: "95% 下限"}
data.csv.high: {en: "95% upper", zh: "95% 上限"}
data.csv.note: {en: "note", zh: "备注"}
data.csv.series: {en: "series", zh: "序列"}
data.csv.observes: {en: "observes", zh: "观测对象"}
data.csv.time: {en: "time in the file", zh: "文件中的时间"}
data.csv.since: {en: "since t", zh: "起始 t"}
data.csv.t: {en: "t", zh: "t"}
data.csv.observed: {en: "observed", zh: "观测值"}
data.csv.fitted: {en: "fitted", zh: "拟合值"}
data.csv.residual: {en: "standardised residual", zh: "标准化残差"}
