# Bifurcation diagrams: refusals, and notes on where a continuation stopped.
sweep.pair:
  en: "range must be two numbers, [low, high]."
  zh: "range 必须是两个数：[下限, 上限]。"
sweep.order:
  en: "The range must rise: {low} is not below {high}."
  zh: "范围的下限必须小于上限，而 {low} 不小于 {high}。"
sweep.narrow:
  en: "The range is too narrow: its ends must differ by at least a millionth of their size."
  zh: "范围过窄：两端之差至少应为其大小的百万分之一。"
sweep.invalid:
  en: "The range holds no stretch of values that the model allows for {name}."
  zh: "该范围内没有模型允许 {name} 取值的区间。"
sweep.blocked:
  en: "The other parameters allow {name} no stretch of this range. {cause}"
  zh: "在其他参数的当前取值下，{name} 在该范围内没有可取的区间。{cause}"
sweep.cut:
  en: "The range was cut to the values that the model allows: {name} from {low} to {high}."
  zh: "范围已缩减到模型允许的取值：{name} 从 {low} 到 {high}。"
sweep.same:
  en: "Choose two different parameters."
  zh: "请选择两个不同的参数。"
diagram.time-dependent:
  en: "The equations change with time or at events, so there are no equilibria to follow."
  zh: "方程随时间或事件变化，因此没有可供延拓的平衡点。"
diagram.continuum:
  en: "The equilibria form a continuum, as in an epidemic without births, so there is no branch to follow. Add births and deaths, or loss of immunity."
  zh: "平衡点连成一片（如不含出生的传染病模型），因此没有可供延拓的解支。可加入出生与死亡，或免疫力的丧失。"
diagram.too-large:
  en: "Bifurcations are computed for models of up to {limit} states."
  zh: "分支分析仅适用于状态变量不超过 {limit} 个的模型。"
branch.end.stalled:
  en: "A branch stops at {name} = {value}: the equations are not smooth there, or have no value beyond."
  zh: "一条解支在 {name} = {value} 处中止：方程在该处不光滑，或在其后没有定义。"
branch.end.jump:
  en: "A branch ends at {name} = {value}, where the equations jump."
  zh: "一条解支在 {name} = {value} 处终止：方程在该处发生跳跃。"
branch.corner:
  en: "At {name} = {value} a branch turns back at a corner of the equations, so no eigenvalue is zero there."
  zh: "在 {name} = {value} 处，一条解支在方程的不光滑点折回，因此该处没有零特征值。"
branch.abrupt:
  en: "At {name} = {value} stability changes abruptly, at a corner or jump of the equations."
  zh: "在 {name} = {value} 处，稳定性因方程不光滑或发生跳跃而突然改变。"
branch.end.budget:
  en: "A branch stops at {name} = {value}, where its work budget ran out. Narrow the range."
  zh: "一条解支在 {name} = {value} 处因计算量达到上限而中止，请缩小范围。"
branch.lost:
  en: "An equilibrium at {name} = {value} could not be followed: it is not isolated, or the equations are not smooth there."
  zh: "{name} = {value} 处的一个平衡点无法延拓：它不是孤立的，或方程在该处不光滑。"
branch.unsearched:
  en: "The work budget for special points ran out near {name} = {value}, so some may be missing. Narrow the range."
  zh: "在 {name} = {value} 附近，搜索特殊点的计算量已达上限，可能有遗漏，请缩小范围。"
branch.none:
  en: "No equilibrium was found in this range. A closed branch much narrower than the range can be missed, so try a narrower one."
  zh: "该范围内未找到平衡点。远窄于该范围的闭合解支可能被遗漏，可尝试缩小范围。"
branch.too-many:
  en: "The work budget ran out after {count} branches; there are more."
  zh: "求出 {count} 条解支后计算量已达上限，尚有解支未画出。"
cycles.too-large:
  en: "Cycles are followed only in models of up to {limit} states."
  zh: "仅对状态变量不超过 {limit} 个的模型延拓极限环。"
cycles.end.infinite-period:
  en: "The period grows without bound near {name} = {value}, so the cycles end there."
  zh: "在 {name} = {value} 附近周期趋于无穷，极限环在此终止。"
cycles.end.unbounded:
  en: "The cycles grow without bound near {name} = {value}."
  zh: "在 {name} = {value} 附近，极限环的振幅趋于无穷。"
cycles.end.neutral:
  en: "At one Hopf point, closed orbits of all sizes exist for that value of {name} alone; none is a limit cycle."
  zh: "在某个 Hopf 点处，各种大小的闭轨都只在 {name} 的该取值下存在，它们都不是极限环。"
cycles.end.too-sharp:
  en: "Cycles stop at {name} = {value}: beyond it they are too sharp to resolve."
  zh: "极限环在 {name} = {value} 处中止：此后的波形过于陡峭，无法分辨。"
cycles.end.too-deep:
  en: "Cycles stop at {name} = {value}: between waves a state falls below 10⁻²⁸⁰."
  zh: "极限环在 {name} = {value} 处中止：两次流行之间，某个状态变量降到 10⁻²⁸⁰ 以下。"
cycles.end.stalled:
  en: "Cycles stop at {name} = {value}: Newton's method finds none beyond it."
  zh: "极限环在 {name} = {value} 处中止：此后牛顿法不再收敛。"
cycles.end.budget:
  en: "Cycles stop at {name} = {value}, where their work budget ran out. Narrow the range."
  zh: "极限环在 {name} = {value} 处因计算量达到上限而中止，请缩小范围。"
cycles.cascade:
  en: "The period doubles again at {name} = {value}. Later doublings are not followed, and may lead to chaos."
  zh: "周期在 {name} = {value} 处再次加倍。此后的倍周期分支不再延拓，它们可能通向混沌。"
cycles.torus:
  en: "At {name} = {value} a pair of Floquet multipliers crosses the unit circle (a torus bifurcation)."
  zh: "在 {name} = {value} 处，一对 Floquet 乘子穿过单位圆（环面分支）。"
cycles.crossing:
  en: "At {name} = {value} another family of cycles crosses this one."
  zh: "在 {name} = {value} 处，另一族极限环与这一族相交。"
cycles.abrupt:
  en: "Near {name} = {value} the cycles change stability too abruptly to tell how."
  zh: "在 {name} = {value} 附近，极限环的稳定性变化过于突然，无法判定其类型。"
regimes.too-many:
  en: "Only the first {count} curves are drawn."
  zh: "仅画出前 {count} 条曲线。"
regimes.end.stalled:
  en: "A curve stops at ({x}, {y}), where it is degenerate or the equations are not smooth."
  zh: "一条曲线在 ({x}, {y}) 处中止：该处出现退化，或方程不光滑。"
regimes.end.budget:
  en: "A curve stops at ({x}, {y}), where its work budget ran out."
  zh: "一条曲线在 ({x}, {y}) 处因计算量达到上限而中止。"
