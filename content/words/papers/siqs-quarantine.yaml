siqs-quarantine.title: {en: "SIQS with quarantine", zh: "具有隔离措施的 SIQS 模型"}
siqs-quarantine.summary:
  en: "Quarantine can clear a disease from a population open to migration, as long as no newcomer arrives infected."
  zh: "在有迁入和迁出的人群中，只要迁入者里没有染病者，隔离就能够消除疾病。"
siqs-quarantine.source:
  en: "《基于总人口变动和隔离措施的SIQS传染病模型的渐近分析》. The text we have names no authors."
  zh: "《基于总人口变动和隔离措施的SIQS传染病模型的渐近分析》。我们所见的文本没有作者署名。"
siqs-quarantine.variant.printed: {en: "As printed: θ removes", zh: "原文形式：θ 表示移出"}
siqs-quarantine.variant.relapse: {en: "Relapse: θ returns Q to I", zh: "复发形式：θ 使 Q 回到 I"}
siqs-quarantine.name.S: {en: "susceptible", zh: "易感者"}
siqs-quarantine.name.I: {en: "infectious", zh: "染病者"}
siqs-quarantine.name.Q: {en: "quarantined", zh: "隔离者"}
siqs-quarantine.name.N: {en: "population", zh: "总人口"}
siqs-quarantine.name.Lambda: {en: "arrivals per unit time", zh: "单位时间的迁入人数"}
siqs-quarantine.name.p: {en: "share arriving infected", zh: "迁入者中染病的比例"}
siqs-quarantine.name.b: {en: "birth rate", zh: "出生率"}
siqs-quarantine.name.q: {en: "share born infected", zh: "垂直传染的比例"}
siqs-quarantine.name.beta: {en: "transmission rate", zh: "传染率"}
siqs-quarantine.name.rho: {en: "natural death rate", zh: "自然死亡率"}
siqs-quarantine.name.mu: {en: "emigration rate", zh: "迁出率"}
siqs-quarantine.name.upsilon: {en: "recovery rate", zh: "恢复率"}
siqs-quarantine.name.delta: {en: "rate of leaving quarantine", zh: "隔离者的移除率"}
siqs-quarantine.name.theta: {en: "part of δ still infected", zh: "δ 中仍染病的部分"}
siqs-quarantine.name.alpha: {en: "death rate from disease", zh: "因病死亡率"}
siqs-quarantine.name.epsilon: {en: "quarantine rate", zh: "隔离率"}
siqs-quarantine.name.R01: {en: "basic reproduction number", zh: "基本再生数"}
siqs-quarantine.name.R02: {en: "the paper’s second threshold", zh: "原文的第二个阈值"}
siqs-quarantine.name.R03: {en: "the paper’s third threshold", zh: "原文的第三个阈值"}
siqs-quarantine.preset.figure-1: {en: "Figure 1: cleared", zh: "图 1：疾病消除"}
siqs-quarantine.preset.figure-2: {en: "Figure 2: endemic", zh: "图 2：地方病"}
siqs-quarantine.preset.figure-3: {en: "Figure 3: infected arrivals", zh: "图 3：迁入者中有染病者"}
siqs-quarantine.preset.theta-printed: {en: "θ > 0, as printed", zh: "θ > 0，原文形式"}
siqs-quarantine.preset.theta-relapse: {en: "θ > 0, as relapse", zh: "θ > 0，复发形式"}
siqs-quarantine.births:
  en: "b must be less than mu + rho (b < μ + ρ): otherwise the population grows without bound."
  zh: "b 必须小于 mu + rho（b < μ + ρ），否则总人口会无限增长。"
siqs-quarantine.theta:
  en: "theta cannot exceed delta (θ ≤ δ), of which it is a part. Raise δ or lower θ."
  zh: "theta 是 delta 的一部分，不能大于它（θ ≤ δ）。请增大 δ 或减小 θ。"
siqs-quarantine.R01.imported:
  en: "Decides nothing here: with p > 0 infected people keep arriving, so no disease-free equilibrium exists."
  zh: "此处不起判定作用：p > 0 时不断有染病者迁入，因此不存在无病平衡点。"
siqs-quarantine.needs-alpha: {en: "Undefined: the formula divides by α.", zh: "没有定义：公式以 α 为分母。"}
siqs-quarantine.sorts-cases:
  en: "Decides nothing: it only sorts the paper’s existence proof into cases."
  zh: "不起判定作用：它只用于原文存在性证明中的分类讨论。"
siqs-quarantine.slice:
  en: "Trajectories are projections; nullclines and arrows hold where Q = εI/n."
  zh: "轨线为投影；等倾线和方向场取自 Q = εI/n 的截面。"
