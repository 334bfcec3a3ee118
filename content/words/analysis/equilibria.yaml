# Equilibria that are hard to tell: jumps, rounding, and rates that have no value.
equilibria.jump:
  en: "The rates jump at {name}, so runs reach it or leave it at a finite speed. That is shown as an infinite eigenvalue."
  zh: "变化率在 {name} 处发生跳跃，因此轨线以有限的速度到达或离开该点，这里用无穷大的特征值表示。"
equilibria.residents:
  en: "{name} counts as disease-free although it holds {names}. If that is an infection too, list it under “infected:”."
  zh: "{name} 含有 {names}，但仍计为无病平衡点。若这也是一种感染，请把它列入“infected:”。"
equilibria.swamped:
  en: "At some states, terms of these equations are lost in rounding beside far larger ones. An equilibrium there could not be confirmed, and is not listed."
  zh: "在某些状态下，方程中的一些项远小于其他项，已被舍入误差淹没。那里即使有平衡点也无法确认，故未列出。"
rate.undefined:
  en: "The rate of change of {state} has no value when {values}. Look for a division by zero, or the root or logarithm of a number that has none."
  zh: "当 {values} 时，{state} 的变化率没有定义。请检查是否除以了零，或对定义域之外的数开方、取对数。"
equilibria.unparted:
  en: "The search found too few saddles to separate the attracting equilibria. An unstable equilibrium may be missing."
  zh: "搜索到的鞍点不足以分隔各个吸引的平衡点，可能遗漏了不稳定的平衡点。"
