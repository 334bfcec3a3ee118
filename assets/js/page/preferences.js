// Theme and presentation mode, which this device remembers, and the page's title and language.
(function (epiphase) {
  const { all, byId } = epiphase;
  const KEY = "epiphase.view";
  const root = document.documentElement;
  const systemDark = matchMedia("(prefers-color-scheme: dark)");
  const chosen = { theme: "auto", large: false };
  try {
    Object.assign(chosen, JSON.parse(localStorage.getItem(KEY)));
  } catch {
    // Storage is blocked, so the choice lasts for this page only.
  }

  epiphase.look = () => ({
    dark: chosen.theme === "auto" ? systemDark.matches : chosen.theme === "dark",
    large: chosen.large === true,
  });

  function apply() {
    const { dark, large } = epiphase.look();
    root.dataset.theme = dark ? "dark" : "light";
    root.classList.toggle("present", large);
    for (const radio of all("[data-theme-choice]")) {
      radio.checked = radio.dataset.themeChoice === chosen.theme;
    }
    const present = byId("present");
    if (present) present.checked = large;
    const page = document.querySelector("[data-title]")?.dataset;
    if (page) [document.title, root.lang] = [page.title, page.language];
  }

  function changed() {
    apply();
    epiphase.update();
  }

  document.addEventListener("change", ({ target }) => {
    if (target.dataset.themeChoice) chosen.theme = target.dataset.themeChoice;
    else if (target.id === "present") chosen.large = target.checked;
    else return;
    changed();
    try {
      localStorage.setItem(KEY, JSON.stringify(chosen));
    } catch {
      // As above.
    }
  });
  systemDark.addEventListener("change", changed);
  window.addEventListener("epiphase:markup", apply);
  apply();
})(window.epiphase);
