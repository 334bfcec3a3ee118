sir-vertical.title: {en: "SIR with vertical transmission", zh: "具有垂直传染的 SIR 模型"}
sir-vertical.summary:
  en: "The classic spiral into an endemic state. As printed it has births but no deaths; restore them and R₀ becomes a true threshold."
  zh: "轨线螺旋趋向地方病平衡点的经典模型。原文形式只有出生而没有死亡；补上死亡项后，R₀ 才是真正的阈值。"
sir-vertical.source:
  en: "Section 2 of a paper on constructing Lyapunov functions for epidemic models. The text we have names no title or authors."
  zh: "一篇讨论传染病模型 Lyapunov 函数构造的论文，第 2 节。我们所见的文本没有题名和作者。"
sir-vertical.variant.printed: {en: "As printed: no deaths", zh: "原文形式：没有死亡项"}
sir-vertical.variant.balanced: {en: "Balanced: deaths match births", zh: "平衡形式：死亡与出生相等"}
sir-vertical.name.S: {en: "susceptible", zh: "易感者"}
sir-vertical.name.I: {en: "infected", zh: "染病者"}
sir-vertical.name.R: {en: "removed", zh: "移除者"}
sir-vertical.name.N: {en: "population", zh: "总人口"}
sir-vertical.name.gamma: {en: "birth rate", zh: "出生率"}
sir-vertical.name.beta: {en: "transmission rate", zh: "水平传染率"}
sir-vertical.name.p: {en: "share born infected", zh: "垂直传染的比例"}
sir-vertical.name.delta: {en: "removal rate", zh: "移除率"}
sir-vertical.name.R0: {en: "basic reproduction number", zh: "基本再生数"}
sir-vertical.preset.printed: {en: "As printed: endemic", zh: "原文形式：地方病"}
sir-vertical.preset.printed-low: {en: "As printed: endemic with R₀ < 1", zh: "原文形式：R₀ < 1 仍为地方病"}
sir-vertical.preset.balanced-endemic: {en: "Balanced: endemic", zh: "平衡形式：地方病"}
sir-vertical.preset.balanced-cleared: {en: "Balanced: cleared", zh: "平衡形式：疾病消除"}
sir-vertical.removal.printed:
  en: "delta must exceed p × gamma (δ > pγ): otherwise infected births alone outpace removal."
  zh: "delta 必须大于 p × gamma（δ > pγ），否则仅垂直传染就快于移除。"
sir-vertical.removal.balanced:
  en: "delta + gamma must exceed p × gamma (δ + γ > pγ): otherwise infected births alone keep up with removal."
  zh: "delta + gamma 必须大于 p × gamma（δ + γ > pγ），否则仅垂直传染就足以抵消移除。"
sir-vertical.above-N:
  en: "At the equilibrium S + I exceeds N, because the printed system has births but no deaths."
  zh: "平衡点处 S + I 超过了 N，因为原文的系统只有出生而没有死亡。"
sir-vertical.R0.no-deaths:
  en: "Decides nothing here: without deaths S grows until the disease can spread, so no disease-free equilibrium exists."
  zh: "此处不起判定作用：没有死亡项时 S 会一直增长到疾病能够传播为止，因此不存在无病平衡点。"
