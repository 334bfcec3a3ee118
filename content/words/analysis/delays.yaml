# Models with delays, with rates that switch on a state, and with events that wait for a condition.
delays.roots:
  en: "With a delay there are infinitely many characteristic roots. The rightmost are listed."
  zh: "有时滞时特征根有无穷多个，这里列出实部最大的几个。"
delays.unresolved:
  en: "Where stability is undefined, the rates have no slopes, or the characteristic roots are too many to be sure of the rightmost."
  zh: "稳定性未定的平衡点处，或是变化率不可导，或是特征根过多而无法确定实部最大者。"
delays.balanced:
  en: "These equations conserve a sum of states and of integrals over the delay, so the history fixes the equilibria. The root 0 that this gives is left out."
  zh: "这组方程使若干状态与时滞区间上积分之和保持不变，因此平衡点由初始函数决定。由此产生的零特征根未列出。"
delays.mismatch:
  en: "{name}(0) is {given}, but the history has put {due} in {name}. The difference stays for good and shifts the equilibria and R0. To avoid that, start {name} at {due}."
  zh: "{name}(0) 为 {given}，而按初始函数，{name} 中应有 {due}。这一差额会永久保留，使平衡点和 R0 发生偏移。若要避免，请把 {name} 的初值设为 {due}。"
delays.rough-history:
  en: "The history has jumps or corners, so its integral and the equilibria are only approximate."
  zh: "初始函数有跳跃或不光滑之处，因此其积分和平衡点只是近似值。"
delays.loose:
  en: "At rest some of these equations cancel, and no conserved integral was found to take their place. Where a run ends depends on its whole course."
  zh: "静止时部分方程相互抵消，且未找到可以代替它们的守恒积分。轨线的终点取决于它的整个过程。"
automatic.R0.delay-decides:
  en: "No value: with this delay, the number of cases that each case causes does not tell whether a few cases grow."
  zh: "不给出数值：在这一时滞下，每个病例引起的病例数不能判定少量病例是否增长。"
outcome.delay-unstable:
  en: "{name} is unstable, and waves grow around it. No equilibrium is stable."
  zh: "{name} 不稳定，其附近的振荡逐渐增大。没有稳定的平衡点。"
outcome.delay-waves:
  en: "The disease recurs in waves, with a period of about {period} in this run."
  zh: "疾病反复流行，在这条轨线上周期约为 {period}。"
outcome.delay-cycle:
  en: "This run keeps oscillating, with a period of about {period}."
  zh: "这条轨线持续振荡，周期约为 {period}。"
diagram.delay-cycles:
  en: "With a delay, cycles are read from long runs, so only stable ones are shown."
  zh: "有时滞时，极限环由长时间的轨线得到，因此只显示稳定的极限环。"
diagram.mismatch:
  en: "At some values of {name} the start does not agree with the history, which shifts this diagram. The table of equilibria says by how much."
  zh: "{name} 取某些值时，初值与初始函数不一致，这会使分支图发生偏移。偏移量见平衡点表。"
map.delays:
  en: "The map follows ordinary equations only. With a delay, use the Bifurcation tab."
  zh: "参数分区图只适用于常微分方程。有时滞时请使用分支图。"
plane.delays:
  en: "With a delay the rates depend on the past, so there are no arrows, basins or manifolds, and runs may cross."
  zh: "有时滞时变化率还依赖于过去，因此不画方向场、吸引域和流形，轨线也可能相交。"

equilibria.slide:
  en: "{name} lies on a switch, where the rates of the two sides balance (a Filippov pseudo-equilibrium). Its eigenvalues are those of the motion along the switch."
  zh: "{name} 位于切换面上，两侧的变化率在此相互抵消（Filippov 伪平衡点）。所列特征值对应沿切换面的运动。"
outcome.held:
  en: "The disease stays endemic, held on the switch: runs settle at {name}, where {state} = {level}."
  zh: "疾病趋于地方病平衡点 {name}，它位于切换面上，此时 {state} = {level}。"
branch.slides:
  en: "From {name} = {low} to {high}, a branch rests on a switch (a Filippov pseudo-equilibrium)."
  zh: "{name} 从 {low} 到 {high} 时，有一条解支位于切换面上（Filippov 伪平衡点）。"
key.switch: {en: "switching line", zh: "切换线"}
key.sliding: {en: "sliding part", zh: "滑模段"}

automatic.triggers:
  en: "Events change this model when a condition comes true, so no equilibria are listed. For a rate that follows a state, write “if … then … else” instead."
  zh: "条件成立时会有事件改变这个模型，因此不列出平衡点。若变化率随状态切换，请改写成“if … then … else”。"
outcome.triggers:
  en: "Events change the model along the way, so equilibria do not decide the outcome: read it from the runs."
  zh: "事件会在途中改变模型，结局不能由平衡点判定，请观察时间曲线。"

example.policy: {en: "SIRS with a threshold policy", zh: "带阈值策略的 SIRS"}
example.policy.about:
  en: "Contacts are cut whenever prevalence is above a limit."
  zh: "每当染病比例超过阈值，就减少接触。"
example.limit: {en: "limit of prevalence", zh: "染病比例的阈值"}
example.immunity: {en: "SIRS with a fixed period of immunity", zh: "免疫期固定的 SIRS"}
example.immunity.about:
  en: "Immunity lasts exactly tau. A long one brings waves."
  zh: "免疫力恰好在 tau 之后消失。免疫期较长时，疾病会周期性流行。"
example.immunity.history:
  en: "Nobody was infected before time 0, so nobody starts immune."
  zh: "时刻 0 之前无人染病，因此起初无人具有免疫力。"
example.tau: {en: "length of immunity", zh: "免疫期"}
