# The Share menu, and the files that it writes and reads.
share.menu: {en: "Share", zh: "分享"}
share.copy: {en: "Copy link", zh: "复制链接"}
share.copied: {en: "Link copied.", zh: "链接已复制。"}
share.copy-by-hand:
  en: "This browser does not let the page copy. The text is selected below: copy it yourself."
  zh: "浏览器不允许页面自动复制。下方的文字已选中，请手动复制。"
share.qr: {en: "Show QR code", zh: "显示二维码"}
share.qr-of-link: {en: "QR code of this page’s link", zh: "本页链接的二维码"}
share.qr-local:
  en: "This address works only on this computer. For the room, start epiphase with --host 0.0.0.0 and open it by this computer’s network address."
  zh: "此地址只能在本机打开。若要让全班访问，请用 --host 0.0.0.0 启动 epiphase，并通过本机的网络地址打开。"
share.qr-dense:
  en: "The link is long, so the code is dense and may not scan from far away."
  zh: "链接较长，二维码很密，距离远时可能扫不出来。"
share.qr-too-long:
  en: "At {length} characters, this link is too long for a QR code. Copy it, or save the scenario as a file."
  zh: "链接长达 {length} 个字符，无法生成二维码。请复制链接，或把情景保存为文件。"
share.link: {en: "Link", zh: "链接"}
share.close: {en: "Close", zh: "关闭"}
share.figures: {en: "Figures", zh: "图"}
share.plane: {en: "Phase plane", zh: "相平面"}
share.side: {en: "Open tab", zh: "当前标签页"}
share.flows: {en: "Flow diagram", zh: "仓室流程图"}
share.width: {en: "Width", zh: "宽度"}
share.width.column: {en: "One column, 85 mm", zh: "单栏，85 mm"}
share.width.page: {en: "Two columns, 180 mm", zh: "双栏，180 mm"}
share.width.slide: {en: "Slide, 254 mm", zh: "幻灯片，254 mm"}
share.style: {en: "Style", zh: "样式"}
share.style.colour: {en: "Colour", zh: "彩色"}
share.style.black: {en: "Black and white", zh: "黑白"}
share.dpi: {en: "Resolution of PNG", zh: "PNG 的分辨率"}
share.no-flows: {en: "This model has no flow diagram.", zh: "该模型没有仓室流程图。"}
share.small-type:
  en: "Saved, but at this width the diagram’s rates are only {points} points high. A wider figure would be easier to read."
  zh: "已保存，但在此宽度下图中速率的字号只有 {points} 磅。改用更宽的图会更易读。"
share.too-many-pixels:
  en: "The picture would be too large. Choose 300 dpi, or save it as PDF or SVG."
  zh: "图片过大。请选择 300 dpi，或保存为 PDF 或 SVG。"
share.not-a-drawing: {en: "The figure could not be made into a file.", zh: "无法把该图生成为文件。"}
share.latex: {en: "Copy LaTeX", zh: "复制 LaTeX"}
share.latex-copied: {en: "LaTeX copied.", zh: "LaTeX 已复制。"}
share.order: {en: "Rows and columns: {names}", zh: "行与列的顺序：{names}"}
share.no-threshold:
  en: "There is no R₀ to copy at these parameters."
  zh: "在当前参数下没有可复制的 R₀。"
share.no-matrices: {en: "There are no matrices F and V to copy.", zh: "没有可复制的矩阵 F 和 V。"}
share.no-figure: {en: "The open tab has no figure to save.", zh: "当前标签页没有可保存的图。"}
share.no-parameter: {en: "The model has no parameter to vary.", zh: "该模型没有可以改变的参数。"}
share.data: {en: "Data and code", zh: "数据与代码"}
share.trajectories: {en: "Trajectories", zh: "轨线"}
share.equilibria: {en: "Equilibria", zh: "平衡点"}
share.branches: {en: "Bifurcation branches", zh: "分支图的解支"}
share.model: {en: "Model", zh: "模型"}
share.scenario: {en: "Scenario", zh: "情景"}
share.file/scenario: {en: "Save as a file", zh: "保存为文件"}
share.open: {en: "Open a file…", zh: "打开文件…"}

csv.run: {en: "run", zh: "轨线"}
csv.equilibrium: {en: "equilibrium", zh: "平衡点"}
csv.stability: {en: "stability", zh: "稳定性"}
csv.feasible: {en: "feasible", zh: "是否可行"}
csv.real: {en: "eigenvalue {number} real", zh: "特征值 {number} 实部"}
csv.imaginary: {en: "eigenvalue {number} imaginary", zh: "特征值 {number} 虚部"}
csv.curve: {en: "curve", zh: "曲线"}
csv.kind: {en: "kind", zh: "类型"}
csv.period: {en: "period", zh: "周期"}
csv.cycle-min: {en: "cycle minimum", zh: "极限环最小值"}
csv.cycle-max: {en: "cycle maximum", zh: "极限环最大值"}
csv.fold: {en: "fold", zh: "鞍结分支点"}
csv.branch: {en: "branch point", zh: "分支点"}
csv.hopf: {en: "Hopf point", zh: "Hopf 分支点"}
csv.cycle-fold: {en: "fold of cycles", zh: "极限环的鞍结分支点"}
csv.period-doubling: {en: "period doubling", zh: "倍周期分支点"}

scenario.refused: {en: "The file was not opened, and nothing has changed. {cause}", zh: "文件未能打开，当前情景没有改变。{cause}"}
scenario.too-large: {en: "It is larger than {limit} MB.", zh: "文件超过了 {limit} MB。"}
scenario.not-json: {en: "It is not valid JSON: see line {line}, column {column}.", zh: "它不是有效的 JSON：请看第 {line} 行第 {column} 列。"}
scenario.not-ours:
  en: "It is not an epiphase scenario: its “format” should be “epiphase-scenario”."
  zh: "它不是 epiphase 的情景文件：其“format”应为“epiphase-scenario”。"
scenario.version:
  en: "It is in version {found} of the format, but this epiphase reads version {known}."
  zh: "它的格式版本是 {found}，而当前的 epiphase 只能读取版本 {known}。"
scenario.missing: {en: "It lacks “{name}”.", zh: "它缺少“{name}”。"}
scenario.unknown: {en: "“{name}” is not a field of a scenario.", zh: "“{name}”不是情景文件的字段。"}
scenario.wrong: {en: "“{name}” holds the wrong kind of value.", zh: "“{name}”的取值类型不对。"}
