# The page for a user's own model.
custom.title: {en: "Your own model", zh: "自定义模型"}
custom.name.R0: {en: "basic reproduction number", zh: "基本再生数"}
editor.toggle: {en: "Editor", zh: "编辑模型"}
editor.edit-copy: {en: "Edit a copy", zh: "编辑副本"}
editor.text: {en: "The model's text", zh: "模型文本"}
editor.preview: {en: "The equations as they were read", zh: "读入的方程"}
editor.guesses: {en: "What had to be guessed", zh: "读入时所作的推断"}
editor.examples: {en: "Start from…", zh: "从示例开始…"}
editor.open: {en: "Open a file…", zh: "打开文件…"}
editor.open-hint: {en: "Typed equations, XPPAUT, SBML, LaTeX, R for deSolve, odin or Berkeley Madonna", zh: "方程文本、XPPAUT、SBML、LaTeX、R（deSolve）、odin 或 Berkeley Madonna"}
editor.apply: {en: "Apply", zh: "应用"}
editor.apply-hint: {en: "Ctrl+Enter. Changes also apply when you pause.", zh: "Ctrl+Enter。停止输入片刻后也会自动应用。"}
editor.help: {en: "How to write", zh: "书写方法"}
editor.placeholder: {en: "Type equations here, paste LaTeX or R code, start from an example, or drop a file.", zh: "在此输入方程，或粘贴 LaTeX、R 代码，或选择示例，或拖入文件。"}
editor.summary:
  en: "States: {states}. Parameters: {parameters}."
  zh: "状态变量 {states} 个，参数 {parameters} 个。"
editor.no-infected:
  en: "For R₀, name the infected states in a line such as “infected: {name}”."
  zh: "如需 R₀，请加一行列出染病仓室，例如“infected: {name}”。"
editor.converted:
  en: "The SBML is shown here as typed equations."
  zh: "SBML 已转写为方程文本。"
editor.long-link:
  en: "This model is too long to share as a link: download it from Share. A reload keeps it."
  zh: "模型过长，无法通过链接分享，请从“分享”菜单下载文件。刷新页面不会丢失模型。"
editor.figures-kept:
  en: "The figures show the last model that could be read."
  zh: "图中仍是上一个能够读入的模型。"
editor.file-too-large:
  en: "That file is larger than {limit} MB."
  zh: "文件超过了 {limit} MB。"
editor.file-unreadable:
  en: "That file could not be read."
  zh: "无法读取该文件。"
editor.link-broken:
  en: "The model in this link cannot be read. The link may have been cut short: ask for the whole of it."
  zh: "无法读出此链接中的模型。链接可能被截断了，请索取完整的链接。"
editor.link-version:
  en: "This link was made by a newer version of epiphase."
  zh: "此链接由更新版本的 epiphase 生成。"
editor.link-too-long:
  en: "The model in this link is longer than {limit} characters."
  zh: "此链接中的模型超过了 {limit} 个字符。"
editor.turned-off:
  en: "Users' own models are turned off on this server."
  zh: "此服务器已关闭自定义模型功能。"
editor.help.flow: {en: "a flow; leave an end empty for births or deaths", zh: "一个转移项；一端留空表示出生或死亡"}
editor.help.equation: {en: "an equation, also as dI/dt; it adds to the flows", zh: "一个方程，也可写作 dI/dt；与各转移项相加"}
editor.help.parameter: {en: "a parameter; the slider's range and the label are optional", zh: "一个参数；滑块范围和说明可省略"}
editor.help.derived: {en: "a named formula", zh: "用公式定义的中间量"}
editor.help.initial: {en: "an initial value", zh: "一个初值"}
editor.help.new-infections: {en: "your own choice of new infections, for R₀", zh: "自行指定计算 R₀ 所用的新增感染"}
editor.help.disease-free: {en: "your own disease-free state, for R₀", zh: "自行指定计算 R₀ 所用的无病状态"}
editor.help.infected: {en: "the infected states, which switches on R₀", zh: "染病仓室；给出后即计算 R₀"}
editor.help.event: {en: "an intervention at a set time", zh: "在给定时刻实施的干预"}
editor.help.conditional: {en: "a condition; also min, max, exp, log, sqrt, sin…", zh: "条件表达式；还可用 min、max、exp、log、sqrt、sin 等"}
editor.help.time: {en: "the time span", zh: "时间范围"}
editor.help.comment: {en: "a comment", zh: "注释"}

axes.title: {en: "Axes", zh: "坐标轴"}
axes.across: {en: "Across", zh: "横轴"}
axes.up: {en: "Up", zh: "纵轴"}
axes.slice: {en: "Trajectories are projected. For arrows and nullclines: {rules}.", zh: "轨线为投影。箭头与等倾线按如下取值：{rules}。"}
axes.whole: {en: "The plane shows the whole system: {rules}.", zh: "相平面即完整的系统：{rules}。"}
axes.rule.axis: {en: "{names} from the axes", zh: "{names} 由坐标轴确定"}
axes.rule.total: {en: "{names} from the conserved total", zh: "{names} 由守恒量确定"}
axes.rule.settled: {en: "{names} from the settled total", zh: "{names} 由总量的平衡值确定"}
axes.rule.rest: {en: "{names} at rest", zh: "{names} 取准稳态近似"}
axes.rule.held: {en: "{names} as at {point}", zh: "{names} 取 {point} 处的值"}
axes.rule.start: {en: "{names} as at the start", zh: "{names} 取初值"}
axes.rule-separator: {en: "; ", zh: "；"}

generation.title: {en: "R₀ by the next-generation matrix", zh: "用下一代矩阵求 R₀"}
generation.state: {en: "Disease-free state", zh: "无病平衡点"}
generation.from-totals:
  en: "It is not unique. This one has the initial totals, with nobody yet infected."
  zh: "无病平衡点不唯一。这里取总量与初值相同、且尚无人感染过的那一个。"
generation.F: {en: "New infections", zh: "新增感染"}
generation.V: {en: "Progression, recovery and death", zh: "病程进展、康复与死亡"}
generation.too-large:
  en: "F and V have {count} rows each, too many to print."
  zh: "F 和 V 各有 {count} 行，过大，未予显示。"
generation.how:
  en: "Each column gives the rates due to one individual in that state. R₀ is the spectral radius of FV⁻¹."
  zh: "每一列给出该仓室中单个个体所引起的各项速率。R₀ 是 FV⁻¹ 的谱半径。"

tab.sensitivity: {en: "Sensitivity", zh: "敏感性"}
sensitivity.threshold: {en: "Threshold", zh: "阈值"}
sensitivity.elasticity-of: {en: "elasticity of {name}", zh: "{name} 的弹性"}
sensitivity.endemic: {en: "endemic {names}", zh: "{names} 平衡值"}
sensitivity.endemic-total: {en: "the endemic level", zh: "地方病平衡值"}
sensitivity.steady: {en: "steady {names}", zh: "{names} 平衡值"}
sensitivity.reading:
  en: "An elasticity of 2 means that 1% more of the parameter gives 2% more."
  zh: "弹性为 2 表示参数增加 1%，该量增加 2%。"
sensitivity.reaches-one: {en: " = 1 at:", zh: " = 1 的临界值："}
sensitivity.never-one:
  en: "No single parameter shown brings {name} to 1."
  zh: "图中任何一个参数单独变化，都不能使 {name} 等于 1。"
sensitivity.go: {en: "Set {name} to this value", zh: "将 {name} 设为此值"}
sensitivity.no-endemic:
  en: "There is no endemic equilibrium at these parameters."
  zh: "当前参数下没有地方病平衡点。"
sensitivity.unstable:
  en: "The endemic level is that of {name}, which is not stable."
  zh: "地方病平衡值取自 {name}，该平衡点不稳定。"
sensitivity.at-fold:
  en: "{name} is at a bifurcation, where its elasticities are infinite."
  zh: "{name} 正处于分支点，其弹性为无穷大。"
sensitivity.some: {en: "These are the {shown} that matter most of {count}.", zh: "图中为 {count} 个参数中影响最大的 {shown} 个。"}
sensitivity.no-threshold:
  en: "This model has no threshold. A line such as “infected: {name}” switches on R₀."
  zh: "此模型没有阈值。加上一行如“infected: {name}”即可计算 R₀。"
sensitivity.no-parameters: {en: "This model has no parameters.", zh: "此模型没有参数。"}
sensitivity.about: {en: "{name}: {text}", zh: "{name}：{text}"}
