# The Paper and Lyapunov tabs.
tab.paper: {en: "Paper", zh: "原文"}
paper.theorems: {en: "Theorems, at these parameters", zh: "当前参数下的各条定理"}
paper.findings: {en: "What we found on checking", zh: "核对时的发现"}
paper.count.agrees: {en: "{count} agreeing", zh: "{count} 条一致"}
paper.count.differs: {en: "{count} differing", zh: "{count} 条不一致"}
paper.count.undecided: {en: "{count} undecided", zh: "{count} 条难以判定"}
paper.count.silent: {en: "{count} not applying", zh: "{count} 条不适用"}
paper.numerical: {en: "numerical evidence", zh: "数值证据"}
paper.footnote:
  en: "Statements are in our words. Local stability comes from eigenvalues. Runs and searches are numerical evidence: they can refute global stability, but never prove it."
  zh: "各条陈述均由我们转述。局部稳定性由特征值判定。轨线模拟和搜索只是数值证据：它们可以否定全局稳定性，却不能证明它。"
paper.see: {en: "See", zh: "参见"}
paper.show: {en: "Load an example", zh: "载入示例"}
paper.never: {en: "No parameters meet these.", zh: "没有参数能满足这些条件。"}
paper.says: {en: "The paper", zh: "原文"}
paper.would-say: {en: "If it applied", zh: "假如适用"}
paper.anyway: {en: "yet its conclusion holds", zh: "但结论仍然成立"}
paper.reference: {en: "Reference", zh: "参考值"}
paper.equations: {en: "The equations", zh: "方程给出"}
paper.holds: {en: "Holds:", zh: "成立："}
paper.fails: {en: "Fails:", zh: "不成立："}
paper.always: {en: "for all parameters", zh: "对任意参数"}

tab.lyapunov: {en: "Lyapunov", zh: "Lyapunov"}
lyapunov.function: {en: "Function", zh: "函数"}
lyapunov.offered: {en: "Offered for", zh: "适用条件"}
lyapunov.formulas: {en: "The function and its rate of change", zh: "函数及其变化率"}
lyapunov.divergence: {en: "divergence", zh: "散度"}
lyapunov.undefined: {en: "Undefined at these values", zh: "在当前取值下没有定义"}
lyapunov.slice:
  en: "{remark} Contours and shading are those of the slice; this graph follows the full system."
  zh: "{remark}等值线和阴影画在截面上，本图则沿完整系统的轨线计算。"
lyapunov.lyapunov.contours: {en: "contours of {name}", zh: "{name} 的等值线"}
lyapunov.lyapunov.rising: {en: "{name}′ > 0", zh: "{name}′ > 0"}
lyapunov.lyapunov.falling: {en: "{name}′ < 0", zh: "{name}′ < 0"}
lyapunov.dulac.contours: {en: "its contours", zh: "散度的等值线"}
lyapunov.dulac.rising: {en: "divergence > 0", zh: "散度 > 0"}
lyapunov.dulac.falling: {en: "divergence < 0", zh: "散度 < 0"}
