format: 1
model: siqs-quarantine
title: 隔离练习
steps:
  - title: The least quarantine
    scene:
      preset: figure-2
      set: {beta: 0.8}
    text: 请找出能够消除疾病的最小隔离率。
    find:
      vary: epsilon
      between: [0, 1]
      goal: cleared
    hint: Watch R01.
  - title: Imported cases
    text: What happens?
    predict:
      watch: endemic I
      set: {p: 0.05}
