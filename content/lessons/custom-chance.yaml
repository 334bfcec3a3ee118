format: 1
model: custom
title: {en: Outbreaks that fizzle, zh: 自行消失的疫情}
summary:
  en: Why an outbreak above the threshold can still die out, and why a small town loses a disease that a city keeps.
  zh: 为什么超过阈值的疫情仍可能消失？为什么同一种疾病在小镇会消失，在城市却能持续流行？
source: |
  S -> I : beta*S*I/N
  I -> R : gamma*I
  R -> S : omega*R

  beta = 0.3 [0, 1]
  gamma = 0.1 [0.02, 0.5]
  omega = 0 [0, 0.02]
  N = 1000 [100, 100000] log
  I0 = 1 [1, 20]

  S(0) = N - I0
  I(0) = I0
  R(0) = 0

  infected: I
  time: 200
steps:
  - title: {en: One case, zh: 一个病例}
    minutes: 7
    tab: chance
    text:
      en: One case enters a town of N = 1000. A case infects others at the rate β and recovers at the rate γ, so R₀ = 3 and the equations promise an epidemic. Each thin curve is one possible history. Press New runs a few times, then open Final sizes. What is the chance that the outbreak stays minor, and ends after a few cases? Give a fraction, or a percentage with its sign.
      zh: 一个病例进入 N = 1000 人的小镇。病例以速率 β 传染他人，以速率 γ 康复，因此 R₀ = 3，方程预测必有一场流行。每条细线是一种可能的历程。按几次“重新抽样”，再打开“最终规模”。疫情只出现少数病例就结束（小规模暴发）的概率是多少？请填小数，或带 % 的百分数。
    read: {quantity: minor outbreak, within: 8%}
    hint:
      en: Call it q. The first case recovers before infecting anyone with the chance γ/(β + γ). Otherwise there are two cases, and both their chains of infection must end, each with the chance q.
      zh: 记它为 q。首例尚未传染他人就康复的概率是 γ/(β + γ)；否则就有两个病例，两条传播链都必须中断，每条中断的概率都是 q。
    explain:
      en: The smaller root of q = γ/(β + γ) + βq²/(β + γ) is q = 1/R₀. Three is only the average number infected, and a quarter of cases infect nobody. The histogram has two humps with nothing between them, and the equations describe only the one on the right.
      zh: 方程 q = γ/(β + γ) + βq²/(β + γ) 较小的根是 q = 1/R₀。3 只是平均传染人数，四分之一的病例一个人也没有传染。直方图有两个峰，中间是空的，而方程只描述了右边那个峰。
  - title: {en: One case in a city, zh: 城市里的一个病例}
    minutes: 6
    tab: chance
    text:
      en: The same single case arrives in a city of 100 000 instead. What happens to the chance of a minor outbreak?
      zh: 同样的一个病例改为进入十万人的城市。小规模暴发的概率会怎样变化？
    predict: {watch: minor outbreak, set: {N: 100000}}
    hint:
      en: While there are only a few cases, nearly everyone whom they meet is susceptible.
      zh: 病例很少时，他们遇到的人几乎都是易感者。
    explain:
      en: An outbreak's fate is settled among its first few cases, who cannot tell a town from a city. Once it has taken off, the city's runs are far smoother, and differ mainly in when they start.
      zh: 疫情的命运在最初几个病例中就已决定，而对他们来说小镇与城市并无区别。一旦流行起来，城市的样本路径要光滑得多，主要差别只在起势的早晚。
  - title: {en: Three cases, zh: 三个病例}
    minutes: 6
    scene: {set: {I0: 3}}
    tab: chance
    text:
      en: Back in the town, three cases arrive together. Work out the chance of a minor outbreak, and compare it with the share among the runs.
      zh: 回到小镇，这次同时来了三个病例。请算出小规模暴发的概率，并与样本路径中的比例比较。
    read: {quantity: minor outbreak, within: 8%}
    hint:
      en: Three chains of infection must end, each on its own.
      zh: 三条传播链必须各自独立地中断。
    explain:
      en: The chance is (1/R₀)³. With ten cases it is 1 in 59 049, and the equations' promise is as good as certain.
      zh: 概率为 (1/R₀)³。十个病例时只有 1/59049，方程的预测几乎必然成真。
  - title: {en: An even chance, zh: 一半的概率}
    minutes: 7
    tab: chance
    text:
      en: Measures that leave R₀ above 1 still help. Below what β does a single case fizzle more often than not?
      zh: 即使 R₀ 仍大于 1，防控措施也有作用。β 低于多少时，单个病例引起的疫情多半会自行消失？
    find: {vary: beta, between: [0.12, 0.6], goal: minor outbreak > 0.5}
    hint:
      en: Lower β and watch how many thin curves stay on the axis. Then use q = 1/R₀.
      zh: 减小 β，观察有多少条细线贴在横轴上，再利用 q = 1/R₀。
    explain:
      en: At R₀ = 2 half of all introductions fail. The equations have a sharp threshold at 1; with individuals, the risk of an epidemic only begins to rise there.
      zh: R₀ = 2 时，一半的输入病例不会引起流行。方程在 1 处有明确的阈值；而对个体而言，流行的风险从那里才开始上升。
  - title: {en: The trough, zh: 低谷}
    minutes: 8
    scene: {set: {omega: 0.004, I0: 10}, t_end: 800}
    tab: chance
    text:
      en: Now immunity wanes at the rate ω, and ten cases make the first wave all but certain. The equations settle at an endemic level. Switch on the log scale, and look at the trough after that wave. In what share of the town's runs is the infection gone by the end?
      zh: 现在免疫力以速率 ω 消退，十个病例使第一波疫情几乎必然发生。方程的解趋于地方病平衡点。请打开对数坐标，观察第一波之后的低谷。到最后，小镇的样本路径中感染已经消失的比例是多少？
    read: {quantity: fade-out, within: 10%}
    hint:
      en: Open Extinction and add up the bars, or press New runs and count the runs that last.
      zh: 打开“灭绝时间”并把各柱相加，或者按“重新抽样”数一数能持续下去的样本路径。
    explain:
      en: The wave uses up the susceptibles, and cases dwindle until enough have returned. In the trough the equations keep only about three cases, and can grow back from any fraction of one. Once a town has no case, the disease cannot come back.
      zh: 第一波耗尽了易感者，在他们得到补充之前病例不断减少。低谷时方程里只剩约三个病例，而且哪怕只剩零点几个也能回升；小镇的病例一旦降到零，就再也回不来了。
  - title: {en: Town and city, zh: 小镇与城市}
    minutes: 11
    scene: {set: {omega: 0.004, I0: 10}, t_end: 800}
    tab: chance
    text:
      en: Give the same disease to a city of 10 000. What happens to the share of runs in which it is gone by the end? Afterwards, move N to find the size at which half the runs keep it.
      zh: 让同一种疾病进入一万人的城市。到最后感染已经消失的样本路径比例会怎样变化？之后请拖动 N，找出使疾病在一半样本路径中持续存在的人口规模。
    predict: {watch: fade-out, set: {N: 10000}}
    hint:
      en: The trough is about the same share of the population. How many people is that?
      zh: 低谷时病例占总人口的比例大致不变。那相当于多少人？
    explain:
      en: R₀ and the endemic share are unchanged, but the city's trough holds dozens of cases, and all their chains would have to end. The size that a disease needs in order to last is its critical community size. Bartlett found about 250 000 for measles, which smaller towns lost between epidemics.
      zh: R₀ 和平衡时的染病比例都没有变，但城市在低谷时仍有几十个病例，要所有传播链都中断才会消失。疾病得以持续所需的人口规模称为临界社区规模。Bartlett 发现麻疹的这一规模约为 25 万人，在更小的城镇，麻疹会在两次流行之间消失。
