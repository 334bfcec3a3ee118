// Turns what the user does to the widgets of components/ui/widgets.py into changes of state.
(function (epiphase) {
  const { all, on } = epiphase;
  const KEY_REST_MS = 180; // arrow keys release at every press, so wait for them to rest
  const SWEEP_MS = 12000; // for Play to cross a slider once
  let resting;
  let held = null;
  let playing = null; // the gesture: the fit and the sweep are undone together

  on("pointerdown", "[data-slider]", (slider) => {
    stop();
    held = slider;
  });

  for (const type of ["pointerup", "pointercancel", "blur"]) {
    window.addEventListener(type, () => {
      if (held) setTimeout(epiphase.release);
      held = null;
    });
  }

  on("input", "[data-slider]", (slider) => {
    stop();
    clearTimeout(resting);
    epiphase.slide(slider);
    if (!held) resting = setTimeout(epiphase.release, KEY_REST_MS);
  });

  on("input", "input[type=text][data-key]", (field) => (field.dataset.typing = "yes"));
  on("focusout", "[data-typing]", (field) => delete field.dataset.typing);

  on("change", "[data-key]", (field) => {
    delete field.dataset.typing;
    stop();
    epiphase.update({ [field.dataset.key]: field.type === "checkbox" ? String(+field.checked) : field.value });
  });

  on("click", "[data-set]", (button) => {
    stop();
    epiphase.update(JSON.parse(button.dataset.set));
  });

  function stop() {
    if (!playing) return;
    playing.button.setAttribute("aria-pressed", false);
    playing = null;
    epiphase.release();
  }

  epiphase.stopPlaying = stop;

  on("click", "[data-play]", async (button) => {
    const again = playing?.button === button;
    stop();
    if (again) return;
    const slider = button.parentElement.querySelector("[data-slider]");
    const gesture = (playing = { button });
    button.setAttribute("aria-pressed", true);
    epiphase.update({ "slider.sweep": slider.name }, gesture);
    while (playing === gesture && epiphase.busy()) await epiphase.pause(30);
    let [position, way, before] = [+slider.value, 1, performance.now()];
    requestAnimationFrame(function sweep(now) {
      if (playing !== gesture || !button.isConnected) return;
      position += (way * slider.max * Math.min(Math.max(now - before, 0), 100)) / SWEEP_MS;
      before = now;
      if (position >= slider.max) way = -1;
      if (position <= 0) way = 1;
      const old = slider.value;
      slider.value = position;
      if (slider.value !== old) epiphase.slide(slider, gesture);
      requestAnimationFrame(sweep);
    });
  });

  on("keydown", "[role=tab]", (tab, event) => {
    const next = { ArrowLeft: tab.previousElementSibling, ArrowRight: tab.nextElementSibling }[event.key];
    next?.focus();
    next?.click();
  });

  on("click", "[data-dismiss]", () => epiphase.notify(""));

  function close(menu) {
    menu.open = false;
    menu.firstChild.focus();
  }

  const openMenus = () => all("details.menu[open]");
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      for (const menu of openMenus()) if (!menu.contains(target)) menu.open = false;
    });
  }
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    stop();
    openMenus().forEach(close);
  });
  on("click", "details [data-closes]", (item) => close(item.closest("details")));

  on("click", "[data-switch-to]", async (button) => {
    stop();
    await epiphase.idle();
    const url = new URL(location.href);
    url.searchParams.set("lang", button.dataset.switchTo);
    epiphase.visit(url);
  });
})(window.epiphase);
