# How a user's text was read, where it could have meant something else. Each says how to overrule it.
guess.at: {en: "Line {line}: {guess}", zh: "第 {line} 行：{guess}"}
guess.more: {en: "Further notes of these kinds: {count}.", zh: "另有 {count} 条同类提示。"}

guess.zero:
  en: "No initial value was found for {names}, so the run starts at 0 there."
  zh: "没有找到 {names} 的初值，因此从 0 开始。"
guess.named-start:
  en: "The initial values of {names} were found by name: {pairs}."
  zh: "{names} 的初值是按名称推断的：{pairs}。"
guess.other-purpose:
  en: "{names} starts at 0, since {value} seems to have another purpose. To start there, write {names}(0) = {value}."
  zh: "{value} 似乎另有用途，因此 {names} 从 0 开始。若要以它为初值，请写 {names}(0) = {value}。"
guess.signed:
  en: "Taken as signed, since the equations lead below 0: {states}. A line “compartments:” or “signed:” with a list of states overrules this."
  zh: "方程会使 {states} 小于 0，因此视为可取负值的变量。可用一行“compartments:”或“signed:”列出状态变量，另行指定。"
guess.pi:
  en: "pi is taken as π = 3.14159. If it is a parameter, such as recruitment, give it a value."
  zh: "pi 被当作圆周率 π = 3.14159。若它是参数（如输入率），请给它赋值。"
guess.euler:
  en: "e is taken as 2.71828. If it is a parameter, give it a value."
  zh: "e 被当作自然常数 2.71828。若它是参数，请给它赋值。"
guess.built-in:
  en: "{name}(…) is taken as the built-in function. For the state, write {name} without brackets."
  zh: "{name}(…) 被当作内置函数。若指状态变量，请写不带括号的 {name}。"
guess.comment:
  en: "“{text}” is left out, because {mark} makes it a comment. To divide, write a single /."
  zh: "{mark} 之后的“{text}”被当作注释而略去。若要相除，请只写一个 /。"
guess.already-true:
  en: "This condition already holds at time 0, so the event waits until it has failed and holds again. To act at once, put “, also at start” before the colon."
  zh: "此条件在 0 时刻已经成立，因此要等它不成立后再次成立，事件才会发生。若要立即触发，请在冒号前加上“, also at start”。"
guess.zero-history:
  en: "As in XPPAUT, {name} is 0 before the start, since only a line {name}(0)=… gives its history."
  zh: "与 XPPAUT 一致，{name} 在起始时刻之前为 0，因为只有 {name}(0)=… 这一行才给出它的初始函数。"
guess.history-start:
  en: "As in XPPAUT, this formula gives only the history, and {name} starts at {value}. For another value, add init {name}=… below it."
  zh: "与 XPPAUT 一致，此公式只给出初始函数，{name} 的初值为 {value}。若要别的初值，请在其后加上 init {name}=…。"
guess.present:
  en: "{name}(…) uses the present values of the states, whatever its argument. It is not a delay, nor a value at another time."
  zh: "无论自变量是什么，{name}(…) 都使用各状态变量的当前值；它不是时滞，也不是其他时刻的值。"

guess.power:
  en: "“{text}” is read with the power {power}."
  zh: "“{text}”按含有幂 {power} 读入。"
guess.no-power:
  en: "“{text}” is read as plain arithmetic. For a power of ten, write {power}."
  zh: "“{text}”按普通的四则运算读入。若是 10 的幂，请写成 {power}。"
guess.difference:
  en: "“{text}” is read as a subtraction. A range follows the value, as in 0.3 [0.1, 0.5]."
  zh: "“{text}”按减法读入。范围应写在值之后，例如 0.3 [0.1, 0.5]。"
guess.less-one:
  en: "“{text}” subtracts 1. For a reciprocal, write ^-1."
  zh: "“{text}”按减去 1 读入。若是倒数，请写成 ^-1。"
guess.product:
  en: "“{text}” is read as a product. For the decimal, write {decimal}."
  zh: "“{text}”按乘积读入。若是小数，请写成 {decimal}。"
guess.divisor:
  en: "“{text}” divides by {first} and then multiplies by {second}. To divide by both, put them in brackets."
  zh: "“{text}”是先除以 {first}，再乘以 {second}。若两者都是除数，请加括号。"
guess.footnote:
  en: "“{text}” is read as a power. If the raised number is a reference, remove it."
  zh: "“{text}”按乘方读入。若上标是文献序号，请删去。"
guess.two-arguments:
  en: "“{text}” is read as two arguments. Inside a formula, write a number without commas."
  zh: "“{text}”被读作两个自变量。公式中的数请不要带逗号。"

guess.precedence:
  en: "By XPPAUT's precedence, {text} means {read}. Add brackets if you meant otherwise."
  zh: "按 XPPAUT 的运算优先级，{text} 表示 {read}。若非此意，请加括号。"
guess.case:
  en: "XPPAUT ignores case, so these are the same: {pairs}."
  zh: "XPPAUT 不区分大小写，因此以下名称相同：{pairs}。"
guess.no-value:
  en: "{name} has no value here, so it is 0."
  zh: "此处没有给出 {name} 的值，因此取 0。"
guess.ends-file:
  en: "XPPAUT takes “{text}” for “done”, so the rest of the file is left out."
  zh: "XPPAUT 把“{text}”当作“done”，因此文件的其余部分被略去。"
guess.size:
  en: "The compartment {name} has no size, so it is taken as 1."
  zh: "区室 {name} 没有给出大小，因此取 1。"
