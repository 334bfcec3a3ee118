# The time series and the flow diagram of a large model.
time.show-all: {en: "Show all", zh: "显示全部"}
time.show-infected: {en: "Infected only", zh: "只看染病仓室"}
flows.not-laid-out:
  en: "The diagram could not be laid out, because Graphviz failed ({cause})."
  zh: "Graphviz 运行失败（{cause}），无法排布该图。"
