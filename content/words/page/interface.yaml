# The frame of every page, and the first screen of a model page.
language.name: {en: "English", zh: "中文"}
header.models: {en: "Models", zh: "模型"}
header.view: {en: "View", zh: "显示"}
view.present: {en: "Presentation: large type, thick lines", zh: "演示模式：大字号、粗线条"}
view.theme: {en: "Theme", zh: "主题"}
view.auto: {en: "As the system", zh: "跟随系统"}
view.light: {en: "Light", zh: "浅色"}
view.dark: {en: "Dark", zh: "深色"}
notice.dismiss: {en: "Dismiss", zh: "关闭"}
notice.offline:
  en: "The connection to the server is lost. Your settings are kept, and the page is trying again."
  zh: "与服务器的连接已断开。当前设置已保留，页面正在重试。"
notice.no-script: {en: "epiphase needs JavaScript.", zh: "epiphase 需要启用 JavaScript。"}
notice.failed:
  en: "The server could not draw this. The last good figure stays."
  zh: "服务器未能绘制此图，仍显示上一幅有效的图。"
home.title: {en: "Epidemic models that move with your hand", zh: "随参数实时变化的传染病模型"}
home.lead:
  en: "Drag a parameter and watch nullclines slide, equilibria change stability, and a threshold cross 1. Pick a model from the literature, or bring your own equations."
  zh: "拖动参数，观察等倾线移动、平衡点改变稳定性、阈值越过 1。可以选择文献中的模型，也可以输入自己的方程。"
home.own-model: {en: "Your own model", zh: "自定义模型"}
missing.title: {en: "No such page", zh: "页面不存在"}
missing.text: {en: "There is nothing at this address.", zh: "此地址没有对应的页面。"}
missing.home: {en: "See the models", zh: "查看全部模型"}

controls.preset: {en: "Preset", zh: "预设"}
controls.changed: {en: "Your own values", zh: "自定义参数"}
controls.variant: {en: "Variant", zh: "模型形式"}
controls.reset: {en: "Reset", zh: "重置"}
controls.parameters: {en: "Parameters", zh: "参数"}
controls.run: {en: "Initial state and time", zh: "初值与时间"}
controls.time-span: {en: "Time span", zh: "时间范围"}
controls.value: {en: "Value of {name}", zh: "{name} 的取值"}
controls.play: {en: "Play: sweep {name} to and fro", zh: "播放：来回扫描 {name}"}
controls.fine: {en: "Magnify the slider around this value of {name}", zh: "在当前值附近放大 {name} 的滑块"}

plane.title: {en: "Phase plane", zh: "相平面"}
figure.plane:
  en: "Phase plane. Arrow keys aim, and Enter starts a trajectory. The table of equilibria gives its points as text."
  zh: "相平面。用方向键瞄准，按回车键添加轨线。平衡点表以文字列出图中各点。"
figure.side: {en: "Figure of the open tab", zh: "当前标签页的图"}
plane.clear: {en: "Clear", zh: "清除"}
plane.fit: {en: "Fit", zh: "自动缩放"}
plane.unzoom: {en: "Unzoom", zh: "还原"}
plane.layers: {en: "Layers", zh: "图层"}
plane.hint: {en: "Click to start a trajectory; drag to zoom.", zh: "单击添加轨线，拖动可放大。"}
plane.projection:
  en: "Trajectories are projections; nullclines and arrows hold on one slice through {names}."
  zh: "轨线为投影；等倾线和方向场取自 {names} 的一个截面。"
plane.too-many-starts:
  en: "The plane holds at most {limit} trajectories of your own. Clear them to start more."
  zh: "相平面最多容纳 {limit} 条自选轨线，请先清除再添加。"
layer.plane.nullclines: {en: "Nullclines", zh: "等倾线"}
layer.plane.field: {en: "Direction field", zh: "方向场"}
layer.plane.fan: {en: "Fan of trajectories", zh: "轨线族"}
key.run: {en: "main run", zh: "主轨线"}
key.stable-cycle: {en: "stable cycle", zh: "稳定极限环"}
key.unstable-cycle: {en: "unstable cycle", zh: "不稳定极限环"}
key.infeasible-region: {en: "infeasible", zh: "不可行区域"}
key.infeasible-slice: {en: "infeasible on the slice", zh: "截面上不可行"}
key.infeasible: {en: "{stability}, infeasible", zh: "{stability}（不可行）"}
stability.stable: {en: "stable", zh: "稳定"}
stability.unstable: {en: "unstable", zh: "不稳定"}
stability.saddle: {en: "saddle", zh: "鞍点"}
stability.non-hyperbolic: {en: "non-hyperbolic", zh: "非双曲"}
stability.undefined: {en: "no Jacobian", zh: "Jacobi 矩阵不存在"}
run.negative:
  en: "Along the main run {name} turns negative, so it stops describing a real population."
  zh: "主轨线上 {name} 变为负值，此后不再对应真实的种群。"

tabs.label: {en: "Further views", zh: "其他视图"}
tab.time: {en: "Time", zh: "时间序列"}
tab.space: {en: "3-D", zh: "三维"}
tab.scalar: {en: "h(N)", zh: "h(N)"}
time.x: {en: "time", zh: "时间"}
time.y: {en: "compartment size", zh: "仓室规模"}
time.log: {en: "log scale", zh: "对数坐标"}
time.levels: {en: "levels at {name}", zh: "{name} 的平衡值"}
space.hint: {en: "Drag to rotate.", zh: "拖动可旋转。"}
job.working: {en: "Computing…", zh: "正在计算…"}
job.busy: {en: "The server is busy. Waiting for a turn…", zh: "服务器正忙，正在排队…"}
gauges.title: {en: "Outcome and thresholds", zh: "结局与阈值"}

compare.pin: {en: "Pin", zh: "对比"}
compare.unpin: {en: "Unpin", zh: "取消对比"}
compare.hint: {en: "Keep this scenario as a ghost to compare with", zh: "把当前情景以浅色保留，作为对照"}
compare.key: {en: "pinned", zh: "对照情景"}
compare.title: {en: "Pinned → now", zh: "对照 → 当前"}
compare.same: {en: "Nothing differs yet. Move a slider.", zh: "目前没有差别，请移动滑块。"}
compare.outcome: {en: "Pinned: {sentence}", zh: "对照情景：{sentence}"}
compare.unreadable: {en: "The pinned scenario in the link cannot be read.", zh: "无法读取链接中的对照情景。"}

table.title: {en: "Equilibria", zh: "平衡点"}
table.name: {en: "Point", zh: "名称"}
table.type: {en: "Type", zh: "类型"}
table.eigenvalues: {en: "Eigenvalues", zh: "特征值"}
table.infeasible: {en: "infeasible: {name} < 0", zh: "不可行：{name} < 0"}
table.no-jacobian: {en: "none: a rate has no derivative here", zh: "无：速率在此处不可导"}
table.none: {en: "No equilibrium was found at these parameters.", zh: "在当前参数下没有找到平衡点。"}
table.not-autonomous:
  en: "These equations change with time, so they have no equilibria to list."
  zh: "方程随时间变化（非自治系统），因此不列出平衡点。"
kind.extinction: {en: "extinction", zh: "灭绝平衡点"}
kind.disease-free: {en: "disease-free", zh: "无病平衡点"}
kind.endemic: {en: "endemic", zh: "地方病平衡点"}
type.stable-node: {en: "stable node", zh: "稳定结点"}
type.stable-focus: {en: "stable focus", zh: "稳定焦点"}
type.unstable-node: {en: "unstable node", zh: "不稳定结点"}
type.unstable-focus: {en: "unstable focus", zh: "不稳定焦点"}
type.saddle: {en: "saddle", zh: "鞍点"}
type.saddle-focus: {en: "saddle-focus", zh: "鞍焦点"}
type.non-hyperbolic: {en: "non-hyperbolic", zh: "非双曲"}
type.undefined: {en: "undefined", zh: "无法线性化"}
type.continuum: {en: "one of a continuum", zh: "非孤立平衡点"}
equations.title: {en: "Equations", zh: "方程"}
equations.where: {en: "where", zh: "其中"}
equations.source: {en: "Source: ", zh: "出处："}
flows.title: {en: "Flows between compartments", zh: "仓室流程图"}

link.choice:
  en: "{name} cannot be “{text}”. It can be: {choices}."
  zh: "{name} 不能是“{text}”。可选：{choices}。"
link.numbers:
  en: "{name} needs {count} numbers, joined by underscores."
  zh: "{name} 需要 {count} 个数，以下划线相连。"
link.window:
  en: "{name}: this range is empty, or too narrow to draw."
  zh: "{name}：该范围为空，或过窄而无法绘制。"
