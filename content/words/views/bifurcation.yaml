# The bifurcation diagram, the regime map, basins and manifolds on the page.
tab.bifurcation: {en: "Bifurcation", zh: "分支图"}
tab.regimes: {en: "Regimes", zh: "参数分区"}
sweep.from: {en: "Lowest {name}", zh: "{name} 的下限"}
sweep.to: {en: "Highest {name}", zh: "{name} 的上限"}
diagram.vary: {en: "Vary", zh: "参数"}
diagram.show: {en: "Show", zh: "纵轴"}
diagram.against: {en: "against", zh: "横轴"}
diagram.period: {en: "period of the cycle", zh: "极限环的周期"}
diagram.period-choice: {en: "period", zh: "周期"}
diagram.period-of: {en: "period {period}", zh: "周期 {period}"}
diagram.stable: {en: "stable", zh: "稳定"}
diagram.unstable: {en: "unstable", zh: "不稳定"}
diagram.undefined: {en: "eigenvalues do not decide", zh: "特征值无法判定"}
diagram.infeasible: {en: "infeasible", zh: "不可行"}
diagram.go-there: {en: "Set {name} to this value", zh: "将 {name} 设为此值"}
diagram.hint: {en: "Click to set the parameter.", zh: "点击图形可设定参数。"}
diagram.no-cycles: {en: "No cycles were found in this range.", zh: "在此范围内未找到极限环。"}
diagram.no-equilibria: {en: "No equilibria were found in this range.", zh: "在此范围内未找到平衡点。"}
diagram.no-points:
  en: "No feasible bifurcation lies in this range."
  zh: "此范围内没有可行的分支点。"
point.fold: {en: "fold", zh: "鞍结分支点"}
point.branch: {en: "branch point", zh: "分支点"}
point.branch.forward: {en: "forward branch point", zh: "前向分支点"}
point.branch.backward: {en: "backward branch point", zh: "后向分支点"}
point.branch.degenerate: {en: "degenerate branch point", zh: "退化分支点"}
point.hopf: {en: "Hopf", zh: "Hopf"}
point.hopf.supercritical: {en: "supercritical Hopf", zh: "超临界 Hopf"}
point.hopf.subcritical: {en: "subcritical Hopf", zh: "亚临界 Hopf"}
point.hopf.degenerate: {en: "degenerate Hopf", zh: "退化 Hopf"}
point.cycle-fold: {en: "fold of cycles", zh: "极限环的鞍结分支点"}
point.period-doubling: {en: "period doubling", zh: "倍周期分支"}
point.infinite-period: {en: "period → ∞", zh: "周期 → ∞"}
regimes.across: {en: "Across", zh: "横轴"}
regimes.up: {en: "Up", zh: "纵轴"}
regimes.uniform:
  en: "The outcome is the same all over this map. Try other parameters or another preset."
  zh: "整幅图内结局相同。可换用其他参数或其他预设。"
regimes.hint: {en: "Click to set both parameters.", zh: "点击图形可同时设定两个参数。"}
boundary.threshold: {en: "threshold", zh: "阈值曲线"}
boundary.fold: {en: "fold", zh: "鞍结分支曲线"}
boundary.supercritical: {en: "supercritical Hopf", zh: "超临界 Hopf 曲线"}
boundary.subcritical: {en: "subcritical Hopf", zh: "亚临界 Hopf 曲线"}
boundary.takens: {en: "Bogdanov–Takens (BT)", zh: "Bogdanov–Takens 点（BT）"}
layer.plane.basins: {en: "Basins of attraction", zh: "吸引域"}
layer.plane.manifolds: {en: "Manifolds of saddles", zh: "鞍点的不变流形"}
basins.plane: {en: "Starts end:", zh: "各初值的结局："}
basins.slice: {en: "Starts on the slice end:", zh: "截面上各初值的结局："}
basins.state: {en: "at {name}", zh: "趋于 {name}"}
basins.cycle: {en: "on the cycle", zh: "趋于极限环"}
basins.undecided: {en: "undecided", zh: "未判定"}
manifold.stable: {en: "stable manifold", zh: "稳定流形"}
manifold.unstable: {en: "unstable manifold", zh: "不稳定流形"}
