# Models pasted as LaTeX, R, odin or Berkeley Madonna, and the cures that the editor offers.
paste.language.latex: {en: "LaTeX", zh: "LaTeX"}
paste.language.desolve: {en: "R (deSolve)", zh: "R（deSolve）"}
paste.language.odin: {en: "odin", zh: "odin"}
paste.language.madonna: {en: "Berkeley Madonna", zh: "Berkeley Madonna"}
paste.converted-from: {en: "Converted from {language}.", zh: "已由 {language} 转换而来。"}
paste.read-as: {en: "Read as {language}.", zh: "已按 {language} 读入。"}
# One word, which typed text holds as a mark. Stored models depend on it.
paste.placeholder: {en: "placeholder", zh: "占位值"}

# Buttons.
cure.convert: {en: "Show as typed text", zh: "转换为方程文本"}
cure.multiply: {en: "Add the missing *", zh: "补上缺少的 *"}
cure.replace: {en: "Write {guess}", zh: "改为 {guess}"}
cure.define: {en: "Add a value for {names}", zh: "为 {names} 添加取值"}
cure.add-line: {en: "Add “{line}”", zh: "添加“{line}”"}

# Refusals.
source.paste.no-value:
  en: "No value is given for {names}. Give each one in the text, as in {name} = 0.5, or in parameters."
  zh: "{names} 没有取值。请在文本中逐一给出（如 {name} = 0.5），或通过 parameters 给出。"
source.paste.construct:
  en: "{construct} cannot be converted (“{text}”). Rewrite this part as plain equations, or remove it."
  zh: "无法转换{construct}（“{text}”）。请把这一部分改写为普通方程，或将其删去。"
source.paste.unexpected:
  en: "“{text}” cannot stand here. Check this formula's signs and brackets."
  zh: "“{text}”不能出现在此处。请检查该公式的运算符和括号。"
source.paste.empty:
  en: "A formula is empty here. Fill it in, or remove it."
  zh: "此处的公式为空。请补全或删去。"
source.paste.stray:
  en: "“{text}” is cut off from the equation before it. Remove what stands between them."
  zh: "“{text}”与前面的方程断开了。请删去两者之间的内容。"
source.paste.no-comma:
  en: "“{text}” may be a product, or one value and the next name. Put a comma between values."
  zh: "“{text}”可能是乘积，也可能是一个取值和下一个名称。请在各取值之间加逗号。"
source.paste.too-many:
  en: "The text has more than the limit of {limit} equations. Paste only the model's."
  zh: "文本中的等式超过了 {limit} 个的上限。请只粘贴模型本身的方程。"
source.paste.scale:
  en: "This value goes on in words (“{text}”). Write it as one number."
  zh: "该取值后面还有文字（“{text}”）。请写成一个数。"
source.paste.no-derivative:
  en: "No differential equation was found. One begins with \\frac{{dS}}{{dt}} =, \\dot S = or S'(t) =."
  zh: "没有找到微分方程。方程应以 \\frac{{dS}}{{dt}} =、\\dot S = 或 S'(t) = 开头。"
source.paste.no-clock:
  en: "Both t and time name something other than the time. Rename one."
  zh: "t 和 time 都被用作时间以外的量。请给其中一个改名。"
source.paste.start-time:
  en: "The starting time must be a number."
  zh: "起始时刻必须是一个数。"
source.paste.no-function:
  en: "No function for deSolve was found. Paste the function(t, y, parms) that returns list(c(dS, dI, …))."
  zh: "没有找到供 deSolve 使用的函数。请粘贴返回 list(c(dS, dI, …)) 的 function(t, y, parms)。"
source.paste.no-list:
  en: "This function does not return its rates as list(c(dS, dI, …))."
  zh: "该函数没有以 list(c(dS, dI, …)) 的形式返回各导数。"
source.paste.rate-count:
  en: "This function returns {rates} rate(s), but there are {states} initial value(s). Give one of each for every state."
  zh: "该函数返回 {rates} 个导数，而初值有 {states} 个。每个状态变量应各有一个。"
source.paste.which-state:
  en: "It is not clear which state is number {position}. Name its rate as in dS, or add the call of ode() with named initial values."
  zh: "无法确定第 {position} 个状态变量是哪一个。请把导数命名为 dS 的形式，或补上带有具名初值的 ode() 调用。"
source.paste.one-number:
  en: "One number is needed here, not a vector, a text or a function."
  zh: "此处需要一个数，而不是向量、文字或函数。"
source.paste.fixed-number:
  en: "This must be a number that the script gives."
  zh: "此处必须是脚本中给出的数。"
source.paste.lengths:
  en: "These vectors have different lengths. Write one formula for each state."
  zh: "这些向量的长度不同。请为每个状态变量各写一个公式。"
source.paste.no-item:
  en: "The vector has no item {name}. Check its names and its length."
  zh: "向量中没有元素 {name}。请检查其名称和长度。"
source.paste.one-branch:
  en: "{name} is given a value on only one side of this if. Give it one on the other too."
  zh: "{name} 只在该 if 的一个分支中被赋值。请在另一分支中也给它赋值。"

construct.loop: {en: "Loops", zh: "循环"}
construct.array: {en: "Arrays, matrices and sums over an index", zh: "数组、矩阵和按下标求和"}
construct.index: {en: "Indices other than fixed positions and names", zh: "固定位置和名称以外的下标"}
construct.noise: {en: "Noise and random (stochastic) terms", zh: "噪声和随机项"}
construct.table: {en: "Tables of data and interpolation", zh: "数据表和插值"}
construct.integral: {en: "Integrals and distributed delays", zh: "积分和分布时滞"}
construct.varying-delay: {en: "Delays that vary", zh: "变时滞"}
construct.neutral: {en: "Delayed derivatives", zh: "含时滞的导数"}
construct.future: {en: "Values at a later or a fixed time", zh: "未来时刻或固定时刻的值"}
construct.partial: {en: "Partial differential equations", zh: "偏微分方程"}
construct.fractional: {en: "Fractional derivatives", zh: "分数阶导数"}
construct.second: {en: "Second and higher derivatives", zh: "二阶及更高阶导数"}
construct.derivative: {en: "Derivatives inside a formula", zh: "公式内部的导数"}
construct.implicit: {en: "Equations that are not solved for one derivative", zh: "未对单个导数解出的方程"}
construct.algebraic: {en: "Algebraic equations", zh: "代数方程"}
construct.map: {en: "Difference equations (discrete time)", zh: "差分方程（离散时间）"}
construct.condition: {en: "Conditions other than comparisons in cases", zh: "cases 中的比较以外的条件"}
construct.moments: {en: "Pulses at times other than t = nT", zh: "不在 t = nT 时刻发生的脉冲"}
construct.pulse: {en: "Pulses that are not terms of a rate", zh: "不是速率中某一项的脉冲"}
construct.root: {en: "Root functions", zh: "求根函数（rootfun）"}
construct.limit: {en: "Limits on a state", zh: "对状态变量的限幅"}
construct.conveyor: {en: "Conveyors, ovens and queues", zh: "传送带、烘箱和队列"}
construct.undefined: {en: "Functions whose formula is not given", zh: "未给出表达式的函数"}
construct.function: {en: "Functions beyond plain mathematics", zh: "普通数学函数以外的函数"}
construct.command: {en: "Commands beyond plain mathematics", zh: "普通数学记号以外的命令"}
construct.arguments: {en: "Calls with these arguments", zh: "带有这些参数的调用"}
construct.recursion: {en: "Definitions that nest without end", zh: "无限嵌套的定义"}
construct.side-effect: {en: "Assignments outside a function", zh: "对函数外部变量的赋值"}
construct.outside: {en: "Other files and external code", zh: "其他文件和外部代码"}
construct.code: {en: "Statements other than formulas", zh: "公式以外的语句"}

# Notes on how the text was read.
guess.placeholders:
  en: "These are placeholders, not your values: {names}. Replace them before you trust the figures."
  zh: "以下只是占位值，并非你给出的取值：{names}。请先替换，再看图中的结果。"
guess.paste.read-as: {en: "“{text}” is read as {read}.", zh: "“{text}”按 {read} 读入。"}
guess.paste.left-out: {en: "“{text}” is left out.", zh: "“{text}”已略去。"}
guess.paste.slash:
  en: "“{text}” is read as {read}: only the first factor after the slash divides."
  zh: "“{text}”按 {read} 读入：斜线后只有第一个因子是除数。"
guess.paste.one-name:
  en: "{name} is read as one name, not as the product {product}."
  zh: "{name} 被读作一个名称，而不是乘积 {product}。"
guess.paste.letters:
  en: "“{text}” is read as a product of its letters. If it is one name, give that name a value."
  zh: "“{text}”被读作各字母的乘积。若它是一个名称，请给该名称赋值。"
guess.paste.factor:
  en: "“{text}” is read as {name} times the bracket, not as a function."
  zh: "“{text}”被读作 {name} 乘以括号中的式子，而不是函数。"
guess.paste.constant:
  en: "“{text}” is read as the constant {name}, since no formula in time is given for it."
  zh: "没有给出 {name} 随时间变化的表达式，因此“{text}”被读作常数 {name}。"
guess.paste.euler:
  en: "This power of e is read as the exponential, although e also has a value."
  zh: "虽然 e 另有取值，此处 e 的幂仍按指数函数读入。"
guess.paste.pi:
  en: "In this angle π is 3.14159, although π also has a value."
  zh: "虽然 π 另有取值，此处角度中的 π 仍按 3.14159 读入。"
guess.paste.last-case:
  en: "The last case is used wherever no earlier one holds."
  zh: "凡前面各情形都不成立时，均采用最后一种情形。"
guess.paste.units:
  en: "The values have different units of time ({units}), and none is converted. Bring them to one unit."
  zh: "各取值的时间单位不同（{units}），且未作换算。请统一单位。"
guess.paste.table:
  en: "Each value in the table is taken from the first cell of its row that holds a number."
  zh: "表中每个取值都取自该行第一个为数字的单元格。"
guess.paste.origin:
  en: "The source starts at time {start}. Here that moment is 0, and the formulas are shifted to match."
  zh: "原模型从时刻 {start} 开始。此处把该时刻记为 0，各公式已相应平移。"
guess.paste.no-times:
  en: "The times of the run could not be followed, so it starts at 0 and has the usual span."
  zh: "无法确定运行的时间范围，因此从 0 开始并采用默认时长。"
guess.paste.first-call:
  en: "The script calls a solver more than once. This call is the one that was converted."
  zh: "脚本多次调用求解器，转换的是此处这一次。"
guess.paste.first-model:
  en: "The script holds several models. The first, {name}, was converted."
  zh: "脚本中有多个模型，转换的是第一个：{name}。"
guess.paste.no-call:
  en: "No solver is called, so these are taken by their names: {arguments}."
  zh: "脚本没有调用求解器，因此按名称推断：{arguments}。"
guess.paste.order:
  en: "{rate} is returned in the place of {state}, and so is its rate, as it would be in R. Check the order."
  zh: "{rate} 在返回值中处于 {state} 的位置，因此与在 R 中一样被当作它的导数。请检查顺序。"
guess.paste.overridden:
  en: "{name} has the value that the script gives it, not its default."
  zh: "{name} 采用脚本给出的值，而不是其默认值。"
guess.paste.signed-power:
  en: "-a^b is read as -(a^b). Add brackets if you meant otherwise."
  zh: "-a^b 按 -(a^b) 读入。若非此意，请加括号。"
guess.paste.step-size:
  en: "{name} is kept as an ordinary parameter. It does not set the solver's step."
  zh: "{name} 被保留为普通参数，并不决定求解器的步长。"
guess.paste.limit:
  en: "The LIMIT on {name} is left out. It matters only if the equations can take {name} below 0."
  zh: "对 {name} 的 LIMIT 已略去。只有当方程会使 {name} 小于 0 时，这才有影响。"
guess.paste.pulse:
  en: "PULSE is read as a jump of its whole volume at one instant, where Madonna spreads it over a step."
  zh: "脉冲函数 PULSE 被读作瞬间完成的跳变；Madonna 则把它分摊到一个步长内。"
guess.paste.as-ode:
  en: "This is read as an XPPAUT file, where STOPTIME has no effect. If it is for Berkeley Madonna, add the line METHOD RK4."
  zh: "该文本按 XPPAUT 文件读入，其中 STOPTIME 不起作用。若它是 Berkeley Madonna 文件，请加一行 METHOD RK4。"
