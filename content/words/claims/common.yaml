# What the checks of the papers' claims say, whatever the paper.
claim.theorem: {en: "Theorem {number}", zh: "定理 {number}"}
claim.lemma: {en: "Lemma {number}", zh: "引理 {number}"}
claim.corollary: {en: "Corollary {number}", zh: "推论 {number}"}
claim.finding: {en: "Finding {number}", zh: "发现 {number}"}
claim.verdict.agrees: {en: "Applies and agrees", zh: "适用且一致"}
claim.verdict.differs: {en: "Applies and differs", zh: "适用但不一致"}
claim.verdict.undecided: {en: "Applies; the computation cannot tell", zh: "适用，但数值上难以判定"}
claim.verdict.silent: {en: "Does not apply", zh: "不适用"}
claim.shows.differs: {en: "Shows here", zh: "当前可见"}
claim.shows.silent: {en: "Shows elsewhere", zh: "见其他参数"}
claim.yes: {en: "yes", zh: "是"}
claim.no: {en: "no", zh: "否"}
claim.with-sides: {en: "{answer}: {sides}", zh: "{answer}：{sides}"}
claim.list: {en: "{items}", zh: "{items}"}
claim.absent: {en: "no such equilibrium", zh: "该平衡点不存在"}
claim.as-printed: {en: "the system as printed", zh: "原文形式的系统"}
claim.figure-parameters: {en: "the parameters of Figure {number}", zh: "图 {number} 的参数"}
claim.count.extinction: {en: "Equilibria with no population", zh: "种群灭绝平衡点个数"}
claim.count.disease-free: {en: "Disease-free equilibria", zh: "无病平衡点个数"}
claim.count.endemic: {en: "Feasible endemic equilibria", zh: "可行的地方病平衡点个数"}
claim.stability-of: {en: "Stability of {name}", zh: "{name} 的稳定性"}
claim.is.stable: {en: "stable", zh: "稳定"}
claim.is.unstable: {en: "unstable", zh: "不稳定"}
claim.is.not-unstable: {en: "no eigenvalue is positive", zh: "没有实部为正的特征值"}
claim.is.saddle: {en: "unstable (a saddle)", zh: "不稳定（鞍点）"}
claim.is.non-hyperbolic: {en: "an eigenvalue has zero real part", zh: "有实部为零的特征值"}
claim.is.undefined: {en: "the Jacobian does not exist", zh: "Jacobi 矩阵不存在"}
claim.but-infeasible: {en: "{stability}; infeasible", zh: "{stability}；不可行"}
claim.runs: {en: "Runs from across the region", zh: "从区域内各处出发的轨线"}
claim.runs-on-axis: {en: "Runs with nobody infected", zh: "没有染病者时的轨线"}
claim.all-tend-to: {en: "all tend to {name}", zh: "全部趋于 {name}"}
claim.repels: {en: "{name} is unstable", zh: "{name} 不稳定"}
claim.arrived: {en: "{arrived} of {runs} reach {name}", zh: "{runs} 条中有 {arrived} 条到达 {name}"}
claim.unsettled:
  en: "{arrived} of {runs} reach {name}; the rest had not settled"
  zh: "{runs} 条中有 {arrived} 条到达 {name}，其余尚未收敛"
claim.cycles: {en: "Periodic orbits", zh: "周期轨道的个数"}
claim.found: {en: "{count} found", zh: "找到 {count} 个"}
claim.none-found: {en: "none found", zh: "未找到"}
claim.cycle-stability: {en: "Stability of the cycles", zh: "极限环的稳定性"}
claim.cycle.stable: {en: "stable (multiplier {multiplier})", zh: "稳定（Floquet 乘子 {multiplier}）"}
claim.cycle.unstable: {en: "unstable (multiplier {multiplier})", zh: "不稳定（Floquet 乘子 {multiplier}）"}
claim.period: {en: "Period", zh: "周期"}
claim.falls: {en: "V′ ≤ 0 throughout the region", zh: "整个区域内 V′ ≤ 0"}
claim.rises-at: {en: "no: V′ > 0 at {rising} of {states} states tried", zh: "否：所取 {states} 个状态中有 {rising} 个 V′ > 0"}
