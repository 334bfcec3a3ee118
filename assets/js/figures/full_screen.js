// One figure fills the screen, beside the sliders and the sentence. The layout is in workspace_filled.css.
(function (epiphase) {
  const { all, byId, on } = epiphase;
  const root = document.documentElement;
  let scrolled = 0;
  let ownsScreen = false;

  function show() {
    for (const button of all("[data-fill]")) {
      const filled = button.dataset.fill === root.dataset.filled;
      button.setAttribute("aria-pressed", filled);
      button.title = filled ? button.dataset.leave : button.dataset.enter;
    }
    // A drawing of fixed size, such as the flow diagram, is magnified to fit its card.
    for (const drawing of all(".flows")) {
      drawing.style.zoom = "";
      const card = drawing.closest(".card");
      if (card.id !== root.dataset.filled) continue;
      const [room, own] = [card.getBoundingClientRect(), drawing.getBoundingClientRect()];
      drawing.style.zoom = 0.85 * Math.min(room.width / own.width, room.height / own.height);
    }
  }

  function enter(card) {
    scrolled = scrollY;
    root.dataset.filled = card;
    scrollTo(0, 0);
    show();
    // Where the browser refuses, as on an iPhone, the figure still fills the window.
    if (!document.fullscreenElement) root.requestFullscreen?.().then(() => (ownsScreen = true), () => {});
  }

  function leave() {
    if (!root.dataset.filled) return;
    delete root.dataset.filled;
    show();
    scrollTo(0, scrolled);
    if (ownsScreen && document.fullscreenElement) document.exitFullscreen();
    ownsScreen = false;
  }

  on("click", "[data-fill]", (button) => (root.dataset.filled ? leave() : enter(button.dataset.fill)));
  // Ahead of the handler that closes menus, so that one Escape does one thing.
  window.addEventListener(
    "keydown",
    ({ key }) => key === "Escape" && !document.querySelector("details.menu[open], dialog[open]") && leave(),
    true,
  );
  document.addEventListener("fullscreenchange", () => ownsScreen && !document.fullscreenElement && leave());
  for (const type of ["resize", "epiphase:markup"]) {
    window.addEventListener(type, () => root.dataset.filled && (byId(root.dataset.filled) ? show() : leave()));
  }
})(window.epiphase);
