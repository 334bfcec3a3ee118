format: 1
model: custom
title: {en: "From a curve to an interval", zh: 从一条曲线到一个区间}
summary:
  en: Fit an SIR model to simulated cases, first by hand, and learn what the data can and cannot tell.
  zh: 先手动、再自动地用 SIR 模型拟合模拟的病例数据，看看数据能告诉我们什么、不能告诉我们什么。
source: |
  S -> I : beta*S*I/N
  I -> R : gamma*I

  beta = 0.3 [0.05, 1.5]
  gamma = 0.2 [0.02, 0.5]
  N = 1000 [300, 3000] log

  S(0) = 990
  I(0) = 10
  R(0) = 0

  infected: I
  time: 60
steps:
  - title: {en: Fit it by hand, zh: 手动拟合}
    minutes: 6
    scene: {data: {sample: school, free: [beta, gamma], likelihood: poisson}}
    tab: data
    text:
      en: The points are the number ill on each day of a simulated outbreak in a school of a thousand. Drag β until the curve runs through them, with a misfit below 0.2.
      zh: 图中的点是一所千人学校在一次模拟疫情中每天的患病人数。拖动 β，使曲线穿过这些点，并使失拟度小于 0.2。
    reach: {vary: beta, goal: misfit < 0.2}
    hint:
      en: The curve rises too slowly. Watch the residuals beneath it, which should scatter to both sides of their line.
      zh: 曲线上升得太慢。观察下方的残差，它们应当散布在横线的两侧。
    explain:
      en: A long stretch of residuals on one side means that the curve is wrong there. Once they scatter, what is left is noise, which no slider removes.
      zh: 残差连续落在同一侧，说明曲线在那一段不对。当它们变得杂乱无章时，剩下的就是噪声，任何滑块都无法消除。
  - title: {en: Two unknowns, zh: 两个未知量}
    minutes: 8
    scene: {set: {beta: 0.8, gamma: 0.1}, data: {sample: school, free: [beta, gamma], likelihood: poisson}}
    tab: data
    text:
      en: In the last step γ was right from the start. Now both rates are wrong. Bring the misfit below 0.2 again, with β and γ.
      zh: 上一步中 γ 一开始就是对的，现在两个参数都不对。调整 β 和 γ，再次使失拟度小于 0.2。
    reach: {vary: [beta, gamma], goal: misfit < 0.2}
    hint:
      en: The early rise depends on β − γ, and the late fall mostly on γ. Match the fall first.
      zh: 早期的上升取决于 β − γ，后期的下降主要取决于 γ。先把下降段对准。
    explain:
      en: Different parts of the curve speak of different rates. With the rise alone, you could have found only their difference.
      zh: 曲线的不同部分反映不同的参数。如果只有上升段，就只能确定两者之差。
  - title: {en: Let the machine finish, zh: 交给计算机}
    minutes: 6
    scene: {data: {sample: school, free: [beta, gamma], likelihood: poisson}}
    tab: data
    text:
      en: Press “Fit the model”. The sliders move to the values under which these counts are most likely. Work out R₀ = β/γ from them.
      zh: 点击“拟合”。滑块会移到使这些计数出现的可能性最大的取值。请据此算出 R₀ = β/γ。
    read: {quantity: estimate R0, within: 1%}
    hint:
      en: The estimates of β and γ are beneath the figure.
      zh: β 和 γ 的估计值在图的下方。
    explain:
      en: The data were simulated with R₀ = 2.5. The estimate misses that a little, and another outbreak would miss it differently.
      zh: 数据是按 R₀ = 2.5 模拟的。估计值与它略有出入，换一次疫情，出入又会不同。
  - title: {en: "How sure?", zh: 有多大把握？}
    minutes: 8
    scene: {data: {sample: school, free: [beta, gamma], likelihood: poisson}}
    tab: data
    text:
      en: Fit again, and in the menu beside the button choose “Profile of R₀”. It shows how much worse the best fit gets when R₀ is held at each value. Where does the 95% interval end on the right?
      zh: 再拟合一次，并在按钮旁的菜单中选择“R₀ 的轮廓似然”。它显示把 R₀ 固定在各个值时，最佳拟合会变差多少。95% 置信区间的右端点在哪里？
    read: {quantity: upper R0, within: 1%}
    hint:
      en: Read off where the curve crosses the dashed line, 1.92 above its lowest point.
      zh: 读出曲线与虚线的交点，虚线比曲线的最低点高 1.92。
    explain:
      en: An interval made in this way holds the true value in about 95 outbreaks of 100, provided that the model is right.
      zh: 只要模型正确，这样得到的区间在 100 次疫情中约有 95 次包含真值。
  - title: {en: Counting new cases, zh: 新增病例}
    minutes: 6
    scene: {set: {gamma: 0.1}, t_end: 130, data: {sample: weekly, free: [beta, gamma], likelihood: negbin}}
    tab: data
    text:
      en: Agencies seldom know how many are ill. They count new cases, here by the week, and these must be compared with the flow S → I. Fit this second outbreak. What is its R₀?
      zh: 卫生机构很少知道现有多少人患病，它们统计的是新增病例，这里按周统计，应当与转移 S → I 相比较。请拟合这第二次疫情。它的 R₀ 是多少？
    read: {quantity: estimate R0, within: 2%}
    hint:
      en: Divide β by γ, as before. Then compare the two shaded bands.
      zh: 和前面一样，用 β 除以 γ。然后比较图中的两条色带。
    explain:
      en: The true value is 2. The dark band says where the curve lies. The pale one says where another week’s count could fall, and more data would hardly narrow it.
      zh: 真值是 2。深色带表示曲线的位置；浅色带表示新一周的计数可能落在哪里，增加数据也几乎不会使它变窄。
  - title: {en: A change that leaves no trace, zh: 不留痕迹的改变}
    minutes: 5
    scene: {set: {beta: 0.5}, data: {sample: school, free: [beta, gamma], likelihood: poisson}}
    tab: data
    text:
      en: Back at the school, suppose that nobody knows N, the number by which contacts are shared. What happens to the misfit if β and N both double?
      zh: 回到那所学校，假设没有人知道分摊接触的人数 N。如果 β 和 N 同时加倍，失拟度会怎样变化？
    predict: {watch: misfit, set: {beta: 1, N: 2000}}
    hint:
      en: Look at where β and N appear in the equations.
      zh: 看看 β 和 N 出现在方程的什么位置。
    explain:
      en: They appear only as β/N. Every pair with the same ratio draws exactly the same curve.
      zh: 它们只以 β/N 的形式出现。比值相同的任何一对取值，画出的曲线都完全一样。
  - title: {en: What the data cannot find, zh: 数据无法确定的参数}
    minutes: 6
    scene: {data: {sample: school, free: [beta, gamma, N], likelihood: poisson}}
    tab: data
    text:
      en: Now N is free too. Fit, read the warning, and look at the profiles of β and γ. One rate is still determined. The days of illness are 1/γ, so what is γ?
      zh: 现在 N 也是待估参数。请拟合，阅读提示，并查看 β 和 γ 的轮廓似然。有一个参数仍能确定：患病天数是 1/γ，那么 γ 是多少？
    read: {quantity: estimate gamma, within: 2%}
    hint:
      en: A flat profile has no lowest point. That of γ has one.
      zh: 平坦的轮廓似然没有最低点，而 γ 的有。
    explain:
      en: β and N are unidentifiable, and no number of further days would help. Only outside knowledge, such as the school’s roll, can separate them. A good fit does not prove that its parameters are right.
      zh: β 和 N 不可辨识，再多观测几天也无济于事。只有借助外部信息，例如学校的名册，才能把它们分开。拟合得好，并不证明参数是对的。
