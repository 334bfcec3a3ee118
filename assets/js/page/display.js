// Copies an answer's texts onto the page: readouts, boxes, sliders and refusals.
(function (epiphase) {
  const { all, byId, create } = epiphase;
  let readouts = {};
  let problems = {};

  function setText(element, text) {
    if (element.textContent !== text) element.textContent = text;
  }

  // A sentence arrives as plain text, in which a name such as I_h stands for a letter and its subscript.
  const SUBSCRIPTED = /((?:^|[^\wΑ-ω])[A-Za-zΑ-ω])_(?!star\b|bar\b)([A-Za-z0-9]+)\b/;
  const shown = new WeakMap();

  function setSentence(element, text) {
    if (!SUBSCRIPTED.test(text)) return setText(element, text);
    if (shown.get(element) === text && element.firstElementChild) return;
    shown.set(element, text);
    const lowered = (textContent) => create("sub", { textContent });
    element.replaceChildren(...text.split(SUBSCRIPTED).map((part, index) => (index % 3 === 2 ? lowered(part) : part)));
  }

  function applyReadouts() {
    for (const element of all("[data-readout]")) {
      const { text, state, at } = readouts[element.dataset.readout] ?? {};
      if (text !== undefined) setSentence(element, text);
      if (state !== undefined && element.dataset.state !== state) element.dataset.state = state;
      if (at !== undefined) element.style.setProperty("--at", at);
    }
  }

  function applyProblems() {
    for (const element of all("[data-problem]")) setText(element, problems[element.dataset.problem] ?? "");
    for (const element of all("input[data-key]")) {
      if (element.dataset.key in problems) element.setAttribute("aria-invalid", "true");
      else element.removeAttribute("aria-invalid");
    }
  }

  epiphase.showReadouts = (latest) => {
    readouts = latest;
    applyReadouts();
  };

  epiphase.showProblems = (latest) => {
    if (JSON.stringify(latest) === JSON.stringify(problems)) return;
    problems = latest;
    applyProblems();
    const placed = new Set(["preset", "variant", ...[...all("[data-problem]")].map((each) => each.dataset.problem)]);
    const others = Object.keys(problems).filter((key) => !placed.has(key));
    epiphase.notify([...new Set(others.map((key) => problems[key]))].join(" "));
  };

  // A message at the top of the page. An empty one takes it away.
  epiphase.notify = (text) => {
    const notice = byId("notice");
    notice.firstChild.textContent = text;
    notice.hidden = !text;
  };

  const find = (attribute, key) => document.querySelector(`[${attribute}="${CSS.escape(key)}"]`);

  epiphase.showBox = (key, text) => {
    const box = find("data-key", key);
    // What is being typed stays, and so does a selection that the user is about to type over.
    if (box && !box.dataset.typing && box.value !== text) box.value = text;
    find("data-slider", key)?.setAttribute("aria-valuetext", text);
  };

  epiphase.showFields = (fields, drafts, justMoved) => {
    for (const [key, { text, position, fine }] of Object.entries(fields)) {
      epiphase.showBox(key, drafts[key] ?? text);
      if (position === undefined) continue;
      const slider = find("data-slider", key);
      // Rounding must not nudge a slider off the step that a hand or a key has just chosen.
      if (slider && !(key in drafts) && slider !== justMoved) slider.value = position;
      find("data-fine", key)?.setAttribute("aria-pressed", fine);
    }
  };

  window.addEventListener("epiphase:markup", () => {
    applyReadouts();
    applyProblems();
  });
})(window.epiphase);
