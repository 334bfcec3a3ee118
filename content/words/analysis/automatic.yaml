# What the automatic analysis of a user's model says.
automatic.not-autonomous:
  en: "The equations depend on time or change at set times, so the model has no equilibria. Remove t and the timed changes to analyse it."
  zh: "方程显含时间或在给定时刻发生变化，因此模型没有平衡点。去掉 t 和定时变化后即可分析。"
automatic.incomplete:
  en: "So many combinations of compartments can be empty that only some were searched. Equilibria may be missing."
  zh: "可以为空的仓室组合太多，只搜索了其中一部分，可能遗漏了某些平衡点。"
automatic.continuum:
  en: "{name} stands for a continuum of equilibria: where a trajectory ends depends on where it starts."
  zh: "{name} 代表一族连续的平衡点：轨线的终点取决于它的起点。"
automatic.totals:
  en: "Conserved, and held at the initial value: {totals}. The zero eigenvalue that a conserved total brings is left out."
  zh: "守恒量（取初始值）：{totals}。守恒量带来的零特征值已略去。"
automatic.counters:
  en: "Left out, because they only keep count, and either never come to rest or end where the run takes them: {names}."
  zh: "以下变量只起累计作用，或不会趋于平衡，或终值取决于具体过程，故未计入：{names}。"
automatic.same-axes:
  en: "Both axes are {name}. Choose two different ones."
  zh: "两个坐标轴都是 {name}，请选择两个不同的变量。"
automatic.no-plane:
  en: "The states cannot be recovered from {x} and {y}. Choose other axes."
  zh: "无法由 {x} 和 {y} 确定各状态变量，请另选坐标轴。"
automatic.R0.above:
  en: "Above 1: a few cases start an outbreak."
  zh: "大于 1：少量病例就会引起流行。"
automatic.R0.below:
  en: "Below 1: a few cases die out."
  zh: "小于 1：少量病例会自行消失。"
automatic.R0.before-events:
  en: "The value at the start, before any timed change."
  zh: "这是起始时、任何定时变化发生之前的值。"
automatic.R0.unlisted:
  en: "Also counted as infected, because infection passes through them: {names}."
  zh: "以下仓室也处在感染途径上，因此一并计为染病仓室：{names}。"
automatic.R0.start:
  en: "The value at the starting population. The susceptibles dwindle even without the disease."
  zh: "这是起始种群处的值。即使没有疾病，易感者也会不断减少。"
automatic.R0.growing:
  en: "The population grows without the disease, so this is the value at its starting size."
  zh: "没有疾病时种群不断增长，因此这是起始规模下的值。"
automatic.R0.shrinking:
  en: "The population shrinks without the disease, so this is the value at its starting size."
  zh: "没有疾病时种群不断缩小，因此这是起始规模下的值。"
automatic.R0.given-moving:
  en: "The value at the disease-free state that the text gives, which is not an equilibrium."
  zh: "这是文本给定的无病状态处的值，该状态不是平衡点。"
automatic.R0.hosts-move:
  en: "The hosts do not stay at the disease-free state, so this value does not decide invasion."
  zh: "宿主种群不会停留在无病平衡点，因此这个值不能判定疾病能否侵入。"
automatic.R0.from-healthy:
  en: "Undefined: cases arise with no infected state present. Write the infection in terms of the infected states."
  zh: "没有定义：染病仓室全为零时仍有病例产生。请用染病仓室写出感染项。"
automatic.R0.own-split:
  en: "Undefined: the new infections that the text gives are more than the equations hold."
  zh: "没有定义：文本给定的新增感染超过了方程中实际含有的部分。"
automatic.R0.wrong-sign:
  en: "No value: this split into F and V disagrees with the growth of a few cases. Give a line “new infections:”."
  zh: "不给出数值：F 和 V 的这种划分与少量病例的增长情况不符。请加一行“new infections:”来指定。"
automatic.R0.forced:
  en: "Undefined: the next-generation matrix needs equations that do not depend on time."
  zh: "没有定义：下一代矩阵要求方程不显含时间。"
automatic.R0.no-disease-free:
  en: "Undefined: no disease-free equilibrium exists at these parameters."
  zh: "没有定义：在当前参数下不存在无病平衡点。"
automatic.R0.not-smooth:
  en: "Undefined: the rates have no derivative at the disease-free state."
  zh: "没有定义：各速率在无病平衡点处不可导。"
automatic.R0.never-ends:
  en: "Undefined: the equations show no way for some infection to end. If recovery is merged into another term, give a line “new infections:”."
  zh: "没有定义：从方程中看不出某些感染如何结束。若恢复项已并入其他项，请加一行“new infections:”来指定。"
generation.given:
  en: "As the text gives it."
  zh: "由文本给定。"
generation.rule:
  en: "New infections are what stops when nobody is left to infect, and any infected births that a flow declares."
  zh: "新增感染是指无人可被感染时就会停止的那部分，以及以转移项写明的染病者出生。"
generation.own-rule:
  en: "The new infections are those that the text gives."
  zh: "新增感染由文本给定。"
generation.checked:
  en: "Checked: a few cases change at the rate {growth}, which has the sign of R₀ − 1."
  zh: "已核对：少量病例的增长率为 {growth}，与 R₀ − 1 同号。"
generation.overrule:
  en: "To choose otherwise, add a line such as {infections} or {state}."
  zh: "如需另行指定，可加一行，例如 {infections} 或 {state}。"
