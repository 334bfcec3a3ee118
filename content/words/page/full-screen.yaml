# A figure that fills the screen.
fill.enter: {en: "Fill the screen with this figure", zh: "全屏显示此图"}
fill.leave: {en: "Leave full screen (Esc)", zh: "退出全屏（Esc）"}
