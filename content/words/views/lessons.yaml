# Lessons: marks, and what can be wrong with a teacher's file.
lesson.choice.rises: {en: "It rises", zh: "增大"}
lesson.choice.falls: {en: "It falls", zh: "减小"}
lesson.choice.same: {en: "It stays the same", zh: "不变"}
lesson.choice.cleared: {en: "Disease dies out", zh: "疾病消失"}
lesson.choice.endemic: {en: "Stays endemic", zh: "趋于地方病平衡点"}
lesson.choice.oscillating: {en: "Oscillates", zh: "持续振荡"}
lesson.choice.extinct: {en: "Population dies out", zh: "种群灭绝"}
lesson.solution: {en: "The model’s answer: {answer}.", zh: "模型给出的答案：{answer}。"}
lesson.solution.change: {en: "{answer}: {old} → {new}.", zh: "{answer}：{old} → {new}。"}
lesson.solution.example: {en: "One answer: {values}.", zh: "一种可行的答案：{values}。"}
lesson.solution.unknown: {en: "A short search found no example.", zh: "简单搜索未找到示例答案。"}
lesson.try-and-see: {en: "Think again, or try it and watch.", zh: "再想一想，或者动手试一试。"}
lesson.your-answer: {en: "Your answer", zh: "你的答案"}
lesson.too-high: {en: "That is too high.", zh: "这个值偏大。"}
lesson.too-low: {en: "That is too low.", zh: "这个值偏小。"}
lesson.reached: {en: "These settings meet the goal.", zh: "当前设置达到了目标。"}
lesson.not-yet: {en: "These settings do not meet the goal.", zh: "当前设置还没有达到目标。"}
lesson.other-variant:
  en: "This task is about another variant of the model. Reset the scene."
  zh: "本题针对的是模型的另一种形式，请重置情景。"
lesson.moved:
  en: "Only {allowed} may change here, but you have also changed {names}. Reset the scene."
  zh: "本题只能改变 {allowed}，但你还改动了 {names}，请重置情景。"

lesson.fault: {en: "{file}, line {line}: {problem}", zh: "{file} 第 {line} 行：{problem}"}
lesson.no-folder:
  en: "The folder named by EPIPHASE_LESSONS does not exist or cannot be read."
  zh: "EPIPHASE_LESSONS 指定的文件夹不存在或无法读取。"
lesson.too-many-files:
  en: "Only the first {limit} files in the lessons folder are read."
  zh: "只读取了课程文件夹中的前 {limit} 个文件。"
lesson.unreadable: {en: "The file cannot be read. Check its permissions.", zh: "无法读取该文件，请检查其权限。"}
lesson.same-name: {en: "{other} has the same name. Rename one of them.", zh: "它与 {other} 同名，请重命名其中一个。"}
lesson.too-large: {en: "The file is larger than {limit} kB.", zh: "文件超过了 {limit} kB。"}
lesson.empty: {en: "The file is empty.", zh: "文件是空的。"}
lesson.not-text: {en: "This is not plain text. Save the file as text, in UTF-8.", zh: "这不是纯文本，请以 UTF-8 文本格式保存。"}
lesson.syntax:
  en: "This is not valid YAML ({problem}). Check the indentation, and put quotes round text that holds a colon."
  zh: "这不是有效的 YAML（{problem}）。请检查缩进，含有英文冒号的文字要加引号。"
lesson.alias:
  en: "YAML aliases (*name) are not supported. Write the value out, or put quotes round text that begins with *."
  zh: "不支持 YAML 别名（*name）。请直接写出内容；以 * 开头的文字要加引号。"
lesson.too-deep: {en: "Entries are nested too deeply.", zh: "条目嵌套的层数太多。"}
lesson.format:
  en: "This lesson is in format {found}, but this version of epiphase reads format {known}."
  zh: "该课程的格式版本是 {found}，而当前版本的 epiphase 只能读取版本 {known}。"
lesson.source-with-custom:
  en: "A model of your own needs both “model: custom” and its text in “source”."
  zh: "使用自定义模型时，须同时写出“model: custom”，并在“source”中给出模型文本。"
lesson.needs-block:
  en: "Write “source: |”, and indent the model’s lines beneath it."
  zh: "请写成“source: |”，并把模型的各行缩进后写在其下方。"
lesson.too-many-steps: {en: "A lesson may have at most {limit} steps.", zh: "一节课最多只能有 {limit} 步。"}
lesson.needs-text: {en: "“{name}” needs a single value or text.", zh: "“{name}”需要一个值或一段文字。"}
lesson.needs-table:
  en: "“{name}” needs indented entries of the form key: value. Its keys are {choices}."
  zh: "“{name}”下面需要缩进的“键: 值”条目，可用的键有 {choices}。"
lesson.needs-range: {en: "“between” needs two different numbers, as in [0, 1].", zh: "“between”需要两个不同的数，例如 [0, 1]。"}
lesson.unknown-key: {en: "“{name}” is not a key here. Try {choices}.", zh: "此处不能使用“{name}”，可以用 {choices}。"}
lesson.decimal-comma:
  en: "Between braces a comma ends a value. Write decimals with a point, as in 0.5."
  zh: "在花括号内逗号用于分隔各项。小数请用小数点，例如 0.5。"
lesson.repeated-key: {en: "“{name}” is given twice.", zh: "“{name}”出现了两次。"}
lesson.missing-key: {en: "This entry of “{name}” lacks {missing}.", zh: "“{name}”的这一项缺少 {missing}。"}
lesson.unknown-value: {en: "“{name}” cannot be “{text}”. Choose from {choices}.", zh: "“{name}”不能是“{text}”，请从 {choices} 中选择。"}
lesson.one-task: {en: "A step needs exactly one task, out of {choices}.", zh: "每一步必须恰有一个任务，可选 {choices}。"}
lesson.within: {en: "“within” is a share below 1, such as 5% or 0.05.", zh: "“within”是小于 1 的比例，例如 5% 或 0.05。"}
lesson.unknown-quantity:
  en: "“{text}” is not a quantity of this model. Use a parameter, or one such as {choices}."
  zh: "“{text}”不是该模型的量。请使用参数名，或 {choices} 等。"
lesson.unknown-goal:
  en: "“{text}” is not a goal. Use one comparison, as in “peak I < 5”, or one of {choices}."
  zh: "“{text}”不是有效的目标。请写一个比较式，如“peak I < 5”，或从 {choices} 中选择。"
lesson.no-answer:
  en: "The task has no answer: what it asks about does not exist in this scene."
  zh: "该任务没有答案：所问的量在此情景中不存在。"
lesson.already-met: {en: "The scene already meets the goal.", zh: "该情景一开始就已达到目标。"}
lesson.not-one-boundary:
  en: "Across this range of {name}, the goal must start or stop being met exactly once, but it does so {count} times."
  zh: "在 {name} 的这个范围内，目标是否达成应当恰好改变一次，实际改变了 {count} 次。"

lesson.menu: {en: "Lessons", zh: "课程"}
lesson.faults: {en: "Some lesson files could not be used", zh: "部分课程文件无法使用"}
lesson.missing: {en: "This server has no lesson “{name}” for this model.", zh: "此服务器上没有该模型的课程“{name}”。"}
lesson.other-model:
  en: "The model’s text has changed, so the lesson’s answers no longer hold."
  zh: "模型文本已经改动，本课程的答案不再适用。"
lesson.restore: {en: "Go back to the lesson’s model", zh: "恢复课程所用的模型"}
lesson.withheld: {en: "Hidden until the lesson’s question is answered.", zh: "回答本题后显示。"}
lesson.withheld-outcome:
  en: "The outcome is hidden until the lesson’s question is answered."
  zh: "结局暂不显示，回答本题后揭晓。"
lesson.length: {en: "Steps: {steps} · about {minutes} minutes", zh: "共 {steps} 步 · 约 {minutes} 分钟"}
lesson.steps: {en: "Steps: {steps}", zh: "共 {steps} 步"}
lesson.minutes: {en: "{minutes} min", zh: "{minutes} 分钟"}
lesson.close: {en: "Close the lesson", zh: "关闭课程"}
lesson.reset: {en: "Reset scene", zh: "重置情景"}
lesson.bring-tab: {en: "Show this step’s figure", zh: "显示本步的图"}
lesson.next: {en: "Next", zh: "下一步"}
lesson.check: {en: "Check", zh: "检查"}
lesson.check-mine: {en: "Check my settings", zh: "检查我的设置"}
lesson.use-current: {en: "Use the current {name}", zh: "使用当前的 {name}"}
lesson.right: {en: "Right.", zh: "正确。"}
lesson.wrong: {en: "Not quite.", zh: "不太对。"}
lesson.hint: {en: "Hint", zh: "提示"}
lesson.hint-is: {en: "Hint: {hint}", zh: "提示：{hint}"}
lesson.try: {en: "Try it", zh: "试一试"}
lesson.reveal: {en: "Explain", zh: "查看讲解"}
lesson.how.predict:
  en: "Predict first, and say why. Then try it: the scene as it was stays behind as a ghost."
  zh: "先作出预测并说明理由，再动手试一试。原来的情景会以浅色保留，作为对照。"
lesson.how.read: {en: "Make a guess, then measure it on the figures. Until you have, the page prints it as “?”.", zh: "先估计一下，再从图中测出数值。答对之前，页面上的该数值显示为“?”。"}
lesson.how.find:
  en: "Make a guess, then search with the controls. An answer close to the true value counts."
  zh: "先估计一下，再调节控件来寻找。答案接近真实值即可。"
lesson.how.reach:
  en: "Say what you expect to work, then set it up with the controls. Many answers are right."
  zh: "先说说你认为可行的办法，再调节控件来实现。正确答案不止一个。"
