# Models whose equations repeat in time: their R0, their outcome and their diagram.
periodic.no-common-period:
  en: "The seasons and pulses have no common period at these values, so read the outcome from the runs."
  zh: "在当前取值下，各季节项与脉冲没有公共周期，请由时间曲线判断结局。"
periodic.no-disease-free:
  en: "Undefined: no disease-free periodic solution was found."
  zh: "没有定义：未找到无病周期解。"
periodic.no-R0:
  en: "Undefined: no scaling of the new infections holds a few cases level from one period to the next."
  zh: "没有定义：无论怎样缩放新增感染，都不能使少量病例在相邻周期之间保持不变。"
periodic.averaged: {en: "periodic; the averaged model gives {value}", zh: "周期再生数；平均系统为 {value}"}
periodic.averaged-mark: {en: "avg", zh: "平均"}
periodic.average-misleads:
  en: "{meaning} The averaged model is on the wrong side of 1."
  zh: "{meaning}平均系统的 R₀ 落在 1 的另一侧，会得出错误结论。"

periodic.every-1: {en: "every period", zh: "每个周期"}
periodic.every-2: {en: "every two periods", zh: "每两个周期"}
periodic.every: {en: "every {count} periods", zh: "每 {count} 个周期"}
periodic.returns:
  en: "The disease returns {often}: this run approaches a stable solution of period {period}."
  zh: "疾病{often}重现一次：这条轨线趋于周期为 {period} 的稳定周期解。"
periodic.returns-nearby:
  en: "From starts near a stable solution of period {period}, the disease returns {often}."
  zh: "存在周期为 {period} 的稳定周期解；从它附近出发，疾病{often}重现一次。"
periodic.returns-so-far:
  en: "In the run so far, the disease returns about {often}."
  zh: "就已画出的轨线来看，疾病大约{often}重现一次。"
periodic.repeats-so-far:
  en: "In the run so far, the system repeats about {often}."
  zh: "就已画出的轨线来看，系统大约{often}重复一次。"
periodic.repeats:
  en: "The system repeats {often}: this run approaches a stable solution of period {period}."
  zh: "系统{often}重复一次：这条轨线趋于周期为 {period} 的稳定周期解。"
periodic.repeats-nearby:
  en: "From starts near a stable solution of period {period}, the system repeats {often}."
  zh: "存在周期为 {period} 的稳定周期解；从它附近出发，系统{often}重复一次。"
periodic.no-period:
  en: "The disease keeps returning, but no period was found in {count} periods: it may be chaotic."
  zh: "疾病反复流行，但在 {count} 个周期内未找到重复的规律，可能是混沌。"
periodic.no-period-system:
  en: "The system keeps oscillating, but no period was found in {count} periods: it may be chaotic or quasi-periodic."
  zh: "系统持续振荡，但在 {count} 个周期内未找到重复的规律，可能是混沌或拟周期运动。"
periodic.rests:
  en: "The disease persists at a steady level: nothing changes through the period."
  zh: "疾病持续存在并趋于恒定水平，在一个周期内没有起伏。"
periodic.dies-out:
  en: "The disease dies out: the population approaches the disease-free periodic solution."
  zh: "疾病最终消失：种群趋于无病周期解。"
periodic.burns-out:
  en: "An outbreak burns out: it leaves too few susceptibles for the disease to return."
  zh: "疫情终将结束：剩余的易感者太少，疾病不会再度流行。"
periodic.this-run:
  en: "From this start the disease dies out."
  zh: "从当前初值出发，疾病最终消失。"
periodic.depends:
  en: "It depends on the start: the disease may die out or persist. {own}"
  zh: "结局取决于初值：疾病可能消失，也可能持续存在。{own}"
periodic.lost:
  en: "This run's trough is too deep to follow. {near}"
  zh: "这条轨线的波谷太深，无法继续计算。{near}"
periodic.slow:
  en: "No period was found: after {count} periods this run has not settled. {near}"
  zh: "未找到周期：经过 {count} 个周期，这条轨线仍未稳定下来。{near}"
periodic.few-fade:
  en: "A few cases die out: the disease-free periodic solution is stable."
  zh: "少量病例会逐渐消失：无病周期解是稳定的。"
periodic.few-spread:
  en: "A few cases multiply from one period to the next: the disease-free periodic solution is unstable."
  zh: "少量病例会逐个周期增多：无病周期解是不稳定的。"
periodic.not-yet:
  en: "No stable periodic solution has shown so far."
  zh: "目前尚未发现稳定的周期解。"
periodic.at-one:
  en: "A borderline case: R₀ = 1, so a few cases neither multiply nor fade from one period to the next."
  zh: "临界情形：R₀ = 1，少量病例在相邻周期之间既不增多也不减少。"

periodic.title: {en: "Periodic solutions", zh: "周期解"}
periodic.no-equilibria:
  en: "These equations have period {period}, so periodic solutions take the place of equilibria. States are those at the start of a period."
  zh: "方程以 {period} 为周期重复，因此用周期解代替平衡点。表中为每个周期开始时的状态。"
periodic.none: {en: "This run was not seen to approach one.", zh: "未发现当前轨线趋于某个周期解。"}
periodic.solution: {en: "Solution", zh: "解"}
periodic.free-row: {en: "disease-free", zh: "无病周期解"}
periodic.run-row: {en: "where this run goes", zh: "当前轨线的极限"}
periodic.near-row: {en: "near this run", zh: "当前轨线附近"}
periodic.period: {en: "Period", zh: "周期"}
periodic.multipliers: {en: "Floquet multipliers", zh: "Floquet 乘子"}
periodic.how:
  en: "R₀ is the number by which new infections must be divided for a few cases to hold level from one period to the next, along the disease-free periodic solution (Bacaër and Guernaoui; Wang and Zhao)."
  zh: "沿无病周期解，把新增感染除以某个数后，少量病例在相邻周期之间恰好保持不变，这个数就是 R₀（Bacaër 与 Guernaoui；Wang 与 Zhao）。"
periodic.r0-title: {en: "The periodic R₀", zh: "周期模型的 R₀"}
periodic.how-averaged:
  en: "The averaged model has each season at its mean and each pulse spread evenly over its period. Its R₀ is {value}, and need not be the threshold."
  zh: "平均系统把各季节项取为均值，并把每次脉冲均匀分摊到整个周期。它的 R₀ 为 {value}，但未必是阈值。"
automatic.R0.periodic:
  en: "F and V change through the period, so there is no single matrix to copy."
  zh: "F 和 V 在一个周期内不断变化，因此没有可供复制的单个矩阵。"
periodic.no-map:
  en: "The map is drawn from equilibria, and a periodic model has none: use the Bifurcation tab."
  zh: "参数分区图依据平衡点绘制，而周期模型没有平衡点；请使用“分支图”标签页。"
periodic.no-level:
  en: "A periodic model has no endemic equilibrium, so only R₀ has elasticities."
  zh: "周期模型没有地方病平衡点，因此只给出 R₀ 的弹性。"
periodic.plane:
  en: "The field is that at the start of a period; it changes, so no basins are drawn."
  zh: "向量场取自每个周期开始的时刻；它随时间变化，故不绘制吸引域。"

layer.plane.stroboscope: {en: "Stroboscopic points", zh: "频闪点"}
key.stroboscope: {en: "once a period", zh: "每周期一点"}
key.stroboscope-late: {en: "once a period, late", zh: "每周期一点（后期）"}
stage.stroboscope: {en: "Running the model at each value…", zh: "正在对各参数值求解…"}
stage.periodic: {en: "Following the periodic solutions…", zh: "正在延拓周期解…"}
periodic.key.runs: {en: "long runs", zh: "长期轨线"}
periodic.axis: {en: "{name}, once a period", zh: "{name} 的频闪值"}
periodic.solution-period: {en: "period of the solution", zh: "周期解的周期"}
periodic.hover: {en: "period {period}, largest multiplier {multiplier}", zh: "周期 {period}，最大乘子 {multiplier}"}
periodic.key.stable: {en: "stable solution", zh: "稳定周期解"}
periodic.key.unstable: {en: "unstable solution", zh: "不稳定周期解"}
periodic.diagram:
  en: "Dots are runs after {count} periods."
  zh: "散点是轨线经过 {count} 个周期后的取值。"
periodic.restarted:
  en: "Runs whose trough was too deep to follow were started again at the averaged model's equilibrium."
  zh: "波谷太深而无法计算的轨线，已从平均系统的平衡点重新出发。"
periodic.runs-failed:
  en: "At {count} values, the first near {name} = {value}, the run could not be followed to its end."
  zh: "有 {count} 个参数值（首个在 {name} = {value} 附近）的轨线未能算到终点。"
periodic.continuum:
  en: "Some periodic solutions form a continuum, and are not followed."
  zh: "部分周期解连成一片，未作延拓。"
periodic.end.too-unstable:
  en: "Very unstable solutions are cut short."
  zh: "极不稳定的周期解不再继续延拓。"
periodic.no-period-across:
  en: "As {name} varies, the seasons and pulses have no common period. Vary another parameter."
  zh: "当 {name} 变化时，各季节项与脉冲没有公共周期。请改选其他参数。"
