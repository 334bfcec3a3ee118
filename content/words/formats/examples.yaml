# The typed examples: titles, opening comments and labels.
example.sir: {en: "SIR", zh: "SIR"}
example.sis: {en: "SIS", zh: "SIS"}
example.sirs: {en: "SIRS", zh: "SIRS"}
example.seir: {en: "SEIR", zh: "SEIR"}
example.seirs: {en: "SEIRS", zh: "SEIRS"}
example.backward: {en: "Vaccination: backward bifurcation", zh: "接种：后向分支"}
example.intervention: {en: "SIR with a lockdown", zh: "带封控措施的 SIR"}
example.sir.about: {en: "One outbreak in a closed population.", zh: "封闭人群中的一次暴发。"}
example.sis.about: {en: "Recovery gives no immunity.", zh: "康复后没有免疫力。"}
example.sirs.about: {en: "Immunity wanes, so the disease returns.", zh: "免疫力会消退，疾病因而再度流行。"}
example.seir.about: {en: "A latent period, with births and deaths.", zh: "有潜伏期，并考虑出生与死亡。"}
example.seirs.about: {en: "A latent period, and immunity that wanes.", zh: "有潜伏期，且免疫力会消退。"}
example.backward.about:
  en: "With a leaky vaccine the disease can persist although R0 < 1."
  zh: "疫苗不能完全保护时，即使 R0 < 1，疾病也可能持续存在。"
example.intervention.about: {en: "Contacts are cut for a while, then restored.", zh: "接触在一段时间内减少，随后恢复。"}
example.S: {en: "susceptible", zh: "易感者"}
example.E: {en: "exposed", zh: "潜伏者"}
example.I: {en: "infected", zh: "染病者"}
example.R: {en: "recovered", zh: "康复者"}
example.V: {en: "vaccinated", zh: "接种者"}
example.N: {en: "population", zh: "总人口"}
example.beta: {en: "transmission rate", zh: "传染率"}
example.gamma: {en: "recovery rate", zh: "恢复率"}
example.sigma: {en: "rate of becoming infectious", zh: "潜伏者的转化率"}
example.omega: {en: "rate of losing immunity", zh: "免疫丧失率"}
example.mu: {en: "birth and death rate", zh: "出生率与死亡率"}
example.phi: {en: "vaccination rate", zh: "接种率"}
example.leak: {en: "relative risk once vaccinated", zh: "接种后的相对感染风险"}
example.theta: {en: "rate at which the vaccine wanes", zh: "疫苗失效率"}
example.cut: {en: "share of contacts cut", zh: "接触减少的比例"}
example.start: {en: "start of the lockdown", zh: "封控开始的时刻"}
example.duration: {en: "length of the lockdown", zh: "封控持续的时间"}
example.contact: {en: "contacts before it, against normal", zh: "封控前的相对接触水平"}
example.measles: {en: "Seasonal measles", zh: "季节性麻疹"}
example.measles.about:
  en: "School terms make contact seasonal. Time is in years."
  zh: "学期使接触率随季节变化。时间以年为单位。"
example.epsilon: {en: "strength of the seasons", zh: "季节波动的幅度"}
example.beta0: {en: "mean transmission rate", zh: "平均传染率"}
example.pulses: {en: "Pulse vaccination", zh: "脉冲接种"}
example.pulses.about:
  en: "Every T years a share p of a herd's susceptibles is vaccinated."
  zh: "每隔 T 年，为畜群中比例为 p 的易感个体接种。"
example.T: {en: "years between pulses", zh: "两次脉冲间隔的年数"}
example.pulse: {en: "share vaccinated in a pulse", zh: "每次脉冲的接种比例"}
