# What thresholds mean, where several models share the wording.
threshold.undefined:
  en: "Undefined at these parameters."
  zh: "在当前参数下没有定义。"
threshold.at-one:
  en: "Exactly 1: on the boundary between its two cases."
  zh: "恰好等于 1：正处于两种情形的分界上。"
meaning.persists:
  en: "Above 1: the disease invades and persists."
  zh: "大于 1：疾病能够入侵并持续存在。"
meaning.cleared:
  en: "Below 1: the disease dies out."
  zh: "小于 1：疾病最终消失。"
meaning.survives:
  en: "Above 1: the population survives."
  zh: "大于 1：种群能够持续生存。"
meaning.extinct:
  en: "Below 1: the population dies out."
  zh: "小于 1：种群趋于灭绝。"
