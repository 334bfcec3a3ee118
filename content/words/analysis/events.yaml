# Events on the page.
time.event: {en: "event", zh: "事件"}
key.jump: {en: "jump at an event", zh: "事件引起的跳跃"}
equations.when: {en: "when", zh: "每当"}
equations.after: {en: "after", zh: "延迟"}
equations.priority: {en: "priority", zh: "优先级"}
editor.help.pulse: {en: "a pulse at T, 2T, …", zh: "在 T、2T、… 时刻的脉冲"}
editor.help.trigger: {en: "each time the condition becomes true", zh: "每当条件变为成立时实施"}
editor.help.delay: {en: "a value at an earlier time", zh: "较早时刻的值（时滞）"}
editor.help.history: {en: "before time 0; by default the initial value", zh: "0 时刻之前的初始函数；默认等于初值"}
source.event-head:
  en: "“{text}” does not belong to the event's time. Write it in the model's own unit, as in at 30: or every 7 from 30:, with * in any product."
  zh: "“{text}”不属于事件的时刻。请按模型自身的时间单位书写，例如 at 30: 或 every 7 from 30:；乘积须写 *。"
run.too-frequent:
  en: "The pulses would come more than 25,000 times in one run, which is the limit. Lengthen their period or shorten the time span."
  zh: "一条轨线中的脉冲将超过 25,000 次的上限。请加大脉冲周期，或缩短时间范围。"
