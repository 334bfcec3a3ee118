# The ranges of the figures, and undo.
axes.min: {en: "{figure}, {axis}: lower limit", zh: "{figure}{axis}下限"}
axes.max: {en: "{figure}, {axis}: upper limit", zh: "{figure}{axis}上限"}
axes.log: {en: "Log", zh: "对数"}
axes.lock: {en: "Lock these axes", zh: "锁定坐标轴"}
axes.not-positive:
  en: "A logarithmic axis needs limits above 0."
  zh: "对数坐标轴的上下限须大于 0。"
axes.out-of-order:
  en: "The lower limit, {low}, must be below the upper limit, {high}."
  zh: "下限 {low} 须小于上限 {high}。"
axes.fit-hint: {en: "Choose the axes afresh", zh: "重新选取坐标范围"}
axes.fit-helps:
  en: "Part of the picture is small or out of view. Choose the axes afresh."
  zh: "部分图形过小或已超出范围，可重新选取坐标范围。"
axes.zero-unseen:
  en: "Points at 0 lie off a logarithmic axis."
  zh: "取值为 0 的点不在对数坐标轴上。"

undo.back: {en: "Undo (Ctrl+Z)", zh: "撤销（Ctrl+Z）"}
undo.forward: {en: "Redo (Ctrl+Shift+Z)", zh: "重做（Ctrl+Shift+Z）"}
