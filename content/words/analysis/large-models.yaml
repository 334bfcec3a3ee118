# The time series of a large model.
time.show-all: {en: "Show all", zh: "显示全部"}
time.show-infected: {en: "Infected only", zh: "只看染病仓室"}
