# While long work runs. A stage is named by `progress.part` in models/.
job.cancel: {en: "Cancel", zh: "取消"}
job.cancelled: {en: "Cancelled.", zh: "已取消。"}
job.again: {en: "Start again", zh: "重新计算"}
job.stale: {en: "Out of date", zh: "尚未更新"}
job.stale-cycles: {en: "Faint parts are out of date", zh: "浅色部分尚未更新"}
job.stale-shading: {en: "Shading is out of date", zh: "底色尚未更新"}

stage.equilibria: {en: "Following the equilibria…", zh: "正在延拓平衡点…"}
stage.cycles: {en: "Following the cycles…", zh: "正在延拓极限环…"}
stage.cells: {en: "Finding the outcome at each point…", zh: "正在判定各点的结局…"}
stage.edges: {en: "Sharpening the edges…", zh: "正在细化边界…"}
stage.curves: {en: "Following the bifurcation curves…", zh: "正在延拓分支曲线…"}
