# The long-run outcome: one sentence for each case, and the regimes' names.
outcome.extinction:
  en: "The population dies out, and the disease with it."
  zh: "种群趋于灭绝，疾病也随之消失。"
outcome.extinction-late:
  en: "The population dies out, and the disease with it, but only long after the time shown."
  zh: "种群最终趋于灭绝，疾病也随之消失，但这远在图示时间之后。"
outcome.disease-free:
  en: "The disease dies out: the population settles at the disease-free state {name}."
  zh: "疾病最终消失：种群趋于无病平衡点 {name}。"
outcome.collapse:
  en: "The disease dies out from almost every start: endemic states exist, but none is stable."
  zh: "从几乎所有初值出发，疾病都会消失：地方病平衡点虽然存在，但都不稳定。"
outcome.collapse-found:
  en: "Dying out is the only stable outcome found: endemic states exist, but none is stable."
  zh: "找到的唯一稳定结局是疾病消失：地方病平衡点虽然存在，但都不稳定。"
outcome.endemic:
  en: "The disease persists: it settles at the endemic state {name}, where {state} = {level}."
  zh: "疾病持续存在：最终趋于地方病平衡点 {name}，此时 {state} = {level}。"
outcome.steady:
  en: "The system settles: {name} is the only stable state found."
  zh: "系统趋于平衡：{name} 是找到的唯一稳定平衡点。"
outcome.local:
  en: "Nearby starts settle at {name}, but an unstable cycle limits how far its pull reaches."
  zh: "附近的轨线趋于 {name}，但其吸引域受到一个不稳定极限环的限制。"
outcome.bistable:
  en: "Bistable: it depends on the start. The disease either dies out or persists at {name}."
  zh: "双稳态：结局取决于初值。疾病或者消失，或者持续存在并趋于 {name}。"
outcome.bistable-cycle:
  en: "Bistable: an unstable cycle parts the starts that persist at {name} from those that lose the disease."
  zh: "双稳态：不稳定极限环把初值分为两类，一类趋于 {name}，另一类疾病最终消失。"
outcome.bistable-extinction:
  en: "Bistable: it depends on the start. The population either dies out or settles at {name}."
  zh: "双稳态：结局取决于初值。种群或者灭绝，或者趋于 {name}。"
outcome.bistable-states:
  en: "Bistable: it depends on the start. The system settles at {first} or at {second}."
  zh: "双稳态：结局取决于初值。系统趋于 {first} 或 {second}。"
outcome.multistable:
  en: "It depends on the start: the system has {count} stable states."
  zh: "结局取决于初值：系统有 {count} 个稳定平衡点。"
outcome.waves:
  en: "The disease recurs in waves: a stable cycle of period {period}."
  zh: "疾病周期性流行：存在周期为 {period} 的稳定极限环。"
outcome.waves-or-cleared:
  en: "It depends on the start: the disease recurs in waves of period {period}, or dies out."
  zh: "结局取决于初值：疾病或者以 {period} 为周期反复流行，或者消失。"
outcome.cycle:
  en: "The system oscillates: a stable cycle of period {period}."
  zh: "系统持续振荡：存在周期为 {period} 的稳定极限环。"
outcome.cycle-or-steady:
  en: "It depends on the start: the system oscillates with period {period}, or comes to rest."
  zh: "结局取决于初值：系统或者以 {period} 为周期振荡，或者趋于平衡点。"
outcome.several-cycles:
  en: "It depends on the start: the system has {count} stable cycles."
  zh: "结局取决于初值：系统有 {count} 个稳定极限环。"
outcome.zero-eigenvalue:
  en: "A borderline case, as at a threshold or a fold: {name} has a zero eigenvalue."
  zh: "临界情形（如恰在阈值或鞍结分支点处）：{name} 有零特征值。"
outcome.neutral:
  en: "A borderline case: to first order, small oscillations round {name} neither grow nor fade."
  zh: "临界情形：在线性近似下，{name} 附近的小幅振荡既不增长也不衰减。"
outcome.burns-out:
  en: "No endemic state exists: an outbreak burns out, and its final size depends on the start."
  zh: "不存在地方病平衡点：疫情终将结束，其最终规模取决于初值。"
outcome.continuum:
  en: "The equilibria form a continuum, so where a run ends depends on where it starts."
  zh: "平衡点连成一片，轨线的终点取决于初值。"
outcome.time-dependent:
  en: "The equations change with time, so equilibria do not decide the outcome: read it from the runs."
  zh: "方程随时间变化，结局不能由平衡点判定，请观察时间曲线。"
outcome.none:
  en: "No stable state or cycle was found: runs may grow without bound, fade away or never settle."
  zh: "未找到稳定的平衡点或极限环：轨线可能无界增长、逐渐衰减，也可能始终不收敛。"
outcome.hosts-cycle:
  en: "The disease dies out, and the hosts cycle by themselves with period {period}."
  zh: "疾病最终消失，宿主种群自身以 {period} 为周期振荡。"
outcome.emptied:
  en: "The disease dies out, and in the end every compartment of the model is empty."
  zh: "疾病最终消失，模型中的各仓室最后都变为空。"
outcome.hosts-lost:
  en: "The hosts die out, and the disease with them. Only the last vanishing hosts keep {names} above zero."
  zh: "宿主趋于灭绝，疾病也随之消失。{names} 仅靠最后残存的宿主才保持为正。"
outcome.hosts-lost-here:
  en: "It depends on the start: in this run the hosts die out, but near a stable state they live on."
  zh: "结局取决于初值：在这条轨线上宿主趋于灭绝，而在稳定状态附近宿主能够存续。"
outcome.persists-or-burns-out:
  en: "It depends on the start: the disease persists in this run, but from some starts a few cases die out."
  zh: "结局取决于初值：在这条轨线上疾病持续存在，但从某些初值出发，少量病例会自行消失。"
outcome.all-moved:
  en: "The disease dies out, and in the end everyone has moved into {names}."
  zh: "疾病最终消失，所有个体最后都进入 {names}。"
# What the run from the initial state shows, where the equilibria and cycles do not foretell it.
outcome.unbounded:
  en: "This run grows without bound."
  zh: "这条轨线无界增长。"
outcome.unbounded-beside:
  en: "This run grows without bound. Only starts near enough to {name} come to rest there."
  zh: "这条轨线无界增长。只有离 {name} 足够近的初值才趋于该平衡点。"
outcome.unbounded-infected:
  en: "This run grows without bound, and so does the number infected."
  zh: "这条轨线无界增长，染病者的数量也随之无界增长。"
outcome.unbounded-cleared:
  en: "The disease dies out, and the population grows without bound."
  zh: "疾病最终消失，种群无界增长。"
outcome.no-infection:
  en: "This run starts with no infection and stays free of it. Give an infected state a starting value."
  zh: "这条轨线起始时没有感染，此后也不会出现。请给某个染病仓室设定初值。"
outcome.once-introduced:
  en: "The disease persists once it is introduced, but this run starts with no infection."
  zh: "疾病一旦传入就会持续存在，但这条轨线起始时没有感染。"
outcome.trapped:
  en: "This run comes to rest at {name}, although the linearisation there is unstable."
  zh: "这条轨线趋于 {name}，尽管该点的线性化系统不稳定。"
outcome.oscillates-beside:
  en: "It depends on the start: this run keeps oscillating, away from the stable states found."
  zh: "结局取决于初值：这条轨线持续振荡，并不趋于已找到的稳定状态。"
outcome.rests-beside:
  en: "It depends on the start: this run comes to rest away from the stable states found."
  zh: "结局取决于初值：这条轨线趋于静止，但不在已找到的稳定状态处。"
outcome.restless-waves:
  en: "The disease recurs in waves in this run. No regular cycle was found."
  zh: "在这条轨线上疾病反复流行，但未找到规则的极限环。"
outcome.restless-hosts:
  en: "The disease dies out in this run, and the hosts keep oscillating."
  zh: "在这条轨线上疾病最终消失，宿主种群持续振荡。"
outcome.restless-system:
  en: "This run keeps oscillating. No stable state or regular cycle was found."
  zh: "这条轨线持续振荡，未找到稳定的平衡点或规则的极限环。"
outcome.cleared:
  en: "The disease dies out in this run, and the population comes to rest."
  zh: "在这条轨线上疾病最终消失，种群趋于静止。"
outcome.rests-infected:
  en: "The disease persists in this run, at a steady level that the eigenvalues do not foretell."
  zh: "在这条轨线上疾病持续存在并趋于定值，这一点不能由特征值判定。"
outcome.rests:
  en: "This run comes to rest, at a state that the eigenvalues do not show to be stable."
  zh: "这条轨线趋于静止，但特征值不能说明该状态是稳定的。"
# Saying less, where the run has not been followed to its end or the views disagree.
outcome.near:
  en: "{name} is stable: starts near it settle there."
  zh: "{name} 是稳定的：附近的轨线趋于该点。"
outcome.near-cycle:
  en: "A stable cycle of period {period} draws in nearby starts."
  zh: "存在周期为 {period} 的稳定极限环，附近的轨线趋于该环。"
outcome.several:
  en: "It depends on the start: {count} stable outcomes were found."
  zh: "结局取决于初值：找到了 {count} 种稳定的结局。"
outcome.none-yet:
  en: "No stable state or cycle was found."
  zh: "未找到稳定的平衡点或极限环。"
outcome.slow:
  en: "{near} This run could not be followed to its end."
  zh: "{near}未能把这条轨线追踪到最后。"
outcome.persists-slowly:
  en: "The disease persists, since R₀ is above 1. This run could not be followed to its end."
  zh: "R₀ 大于 1，疾病持续存在。未能把这条轨线追踪到最后。"
outcome.disagree:
  en: "Not sure: R₀ and the equilibria found disagree on whether a few cases die out."
  zh: "无法确定：对于少量病例是否会自行消失，R₀ 与找到的平衡点给出的结论不一致。"
regime.extinction: {en: "Extinction", zh: "种群灭绝"}
regime.disease-free: {en: "Disease-free", zh: "无病"}
regime.endemic: {en: "Endemic", zh: "地方病"}
regime.bistable: {en: "Bistable", zh: "双稳态"}
regime.oscillating: {en: "Oscillating", zh: "周期振荡"}
regime.steady: {en: "Steady", zh: "稳态"}
regime.borderline: {en: "Borderline", zh: "临界"}
regime.continuum: {en: "Continuum", zh: "非孤立平衡点"}
regime.time-dependent: {en: "Time-dependent", zh: "随时间变化"}
regime.unbounded: {en: "Unbounded", zh: "无界增长"}
regime.undecided: {en: "Undecided", zh: "未判定"}
regime.invalid: {en: "Not allowed", zh: "参数超出允许范围"}
