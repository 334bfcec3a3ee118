// The editor of components/views/editor.py. Text goes to the server when typing pauses, one request at a time.
(function (epiphase) {
  const { byId, create, on } = epiphase;
  const PAUSE_MS = 600;
  const FIGURES_FIRST_MS = 3000;
  const LONGEST_UNDOABLE = 20000; // characters; the browser's undo is very slow to take in more
  const DRAFT = "epiphase.draft";
  const CLOSED = "epiphase.editor-closed";
  let field = null;
  let sources = []; // the link may lag one model behind the editor
  let wish = null;
  let sending = false;
  let pausing;
  let verdict = {};
  let keep = false; // LaTeX or code is converted as it arrives, but not under the hands of someone who edits it

  // Where storage is blocked or full, only text that could be applied outlives the page.
  function stored(key, value) {
    try {
      if (value === undefined) return JSON.parse(sessionStorage.getItem(key));
      sessionStorage.setItem(key, JSON.stringify(value));
    } catch {
      return null;
    }
  }

  const remember = () => stored(DRAFT, { text: field.value, sources, step: epiphase.entry().step });

  function showLines() {
    const count = field.value.split("\n").length;
    const numbers = byId("line-numbers");
    if (+numbers.dataset.count !== count) {
      numbers.dataset.count = count;
      numbers.textContent = Array.from({ length: count }, (_, index) => index + 1).join("\n");
    }
    field.parentElement.style.setProperty("--scrolled", `${field.scrollTop}px`);
  }

  function showVerdict(latest) {
    verdict = latest;
    byId("verdict").textContent = verdict.message;
    byId("verdict").toggleAttribute("data-failed", verdict.failed);
    byId("verdict").toggleAttribute("data-placed", verdict.line > 0);
    field.setAttribute("aria-invalid", verdict.failed);
    byId("faulty-line").hidden = !verdict.line;
    byId("faulty-line").style.setProperty("--line", verdict.line - 1);
    showCures(verdict.cures);
  }

  function showCures(labels = []) {
    const button = (textContent, value) => create("button", { type: "button", className: "button", textContent, value });
    byId("cures").replaceChildren(...labels.map(button));
  }

  function goTo({ line, column }) {
    if (!line) return;
    const lines = field.value.split("\n");
    const before = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    const at = before + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
    field.focus();
    field.setSelectionRange(at, at);
    field.scrollTop = (line - 1) * parseFloat(getComputedStyle(field).lineHeight) - field.clientHeight / 2;
  }

  function firstChange(before, after) {
    const old = before.split("\n");
    return { line: after.split("\n").findIndex((each, index) => each !== old[index]) + 1, column: 1 };
  }

  // A spell of typing is one step of the page's undo. Within it, the box has its own.
  function recordTyping() {
    const { text, typing, ahead } = epiphase.entry();
    if (field.value !== text) (typing && !ahead ? epiphase.amendEntry : epiphase.addEntry)({ text: field.value, typing: true });
  }

  const isOtherModel = (state) => Boolean(byId("plane")) && state.src !== epiphase.request().state.src;

  // After Back or Forward: the text as it stood, and the model that was drawn then.
  epiphase.restoreText = (state, text = field?.value) => {
    if (!field?.isConnected) return;
    if (text === field.value && !isOtherModel(state)) return;
    if (text !== field.value) field.value = text;
    showLines();
    remember();
    submit({ restored: state });
  };

  // As an edit where that is possible, so that Undo brings back what was there.
  function replaceText(text) {
    const undoable = Math.max(text.length, field.value.length) < LONGEST_UNDOABLE && !matchMedia("(pointer: coarse)").matches;
    if (undoable) {
      field.focus({ preventScroll: true });
      field.select();
    }
    if (!undoable || document.activeElement !== field || !document.execCommand("insertText", false, text)) field.value = text;
    clearTimeout(pausing);
    keep = false;
    field.setSelectionRange(0, 0);
    field.scrollTo(0, 0);
    showLines();
  }

  // Figures first: typesetting would hold them up.
  async function showModel({ changes, preview }) {
    const drawn = new Promise((resolve) => addEventListener("epiphase:frame", resolve, { once: true }));
    for (const [id, props] of Object.entries(changes)) dash_clientside.set_props(id, props);
    await Promise.race([drawn, epiphase.pause(FIGURES_FIRST_MS)]);
    dash_clientside.set_props("editor-preview", { children: preview });
  }

  async function submit(latest = {}) {
    clearTimeout(pausing);
    if (!latest.restored) recordTyping();
    wish = latest;
    if (sending) return;
    sending = true;
    byId("editor").setAttribute("aria-busy", true);
    while (wish) {
      await epiphase.idle();
      const [{ jump, restored, ...asked }, text] = [wish, field.value];
      wish = null;
      const state = { ...(restored ?? (byId("plane") ? epiphase.request().state : epiphase.linkedState())) };
      if (!byId("plane")) delete state.src;
      const otherModel = Boolean(restored) && isOtherModel(restored);
      const replacing = Object.keys(asked).length > 0;
      const answer = await epiphase.ask("editor", { ...(replacing ? asked : { text }), keep, state, restored: otherModel, language: field.dataset.language });
      if (wish?.restored) continue;
      if (!answer) {
        epiphase.fail();
        continue;
      }
      if (answer.text !== null && (replacing || field.value === text)) {
        if (replacing) recordTyping();
        replaceText(answer.text);
        if ("cure" in asked) goTo(firstChange(text, answer.text));
        (replacing ? epiphase.addEntry : epiphase.amendEntry)({ text: field.value });
      }
      if (answer.source) sources = [answer.source, state.src ?? sources[0]];
      showVerdict(answer.verdict);
      if (answer.text === null && field.value !== text) showCures(); // they are for the text that was sent
      if (jump || replacing) goTo(verdict);
      remember();
      if (otherModel && !answer.preview) return location.reload(); // that entry had no figures
      if (answer.preview) await showModel(answer);
    }
    sending = false;
    byId("editor").setAttribute("aria-busy", false);
  }

  function openFile(file) {
    const { largest, tooLarge, unreadable } = byId("model-file").dataset;
    const refuse = (message) => showVerdict({ message, failed: true, line: 0 });
    if (file.size > largest) return refuse(tooLarge);
    const reader = new FileReader();
    reader.onload = () => submit({ file: reader.result.split("base64,")[1] ?? "" });
    reader.onerror = () => refuse(unreadable);
    reader.readAsDataURL(file);
  }

  function setOpen(open) {
    byId("editor").hidden = !open;
    byId("editor-toggle").setAttribute("aria-pressed", open);
    stored(CLOSED, !open && sources[0]);
  }

  function typed(event) {
    keep = !/^insertFrom/.test(event.inputType) && !(event.inputType === "insertText" && event.data?.length !== 1);
    showCures();
    showLines();
    remember();
    clearTimeout(pausing);
    if (!event.isComposing) pausing = setTimeout(submit, PAUSE_MS);
  }

  function begin() {
    field = byId("source");
    const opening = JSON.parse(field.dataset.opening);
    const draft = stored(DRAFT);
    const resumed = "src" in epiphase.linkedState() && draft?.sources.includes(opening.source);
    // The draft is the later of the two after a reload, but may belong to another entry of the history.
    const { text } = epiphase.entry();
    field.value = resumed && (text === undefined || draft.step === epiphase.entry().step) ? draft.text : (text ?? opening.text);
    epiphase.amendEntry({ text: field.value });
    sources = [opening.source];
    showLines();
    showVerdict(opening.verdict);
    const inLesson = "lesson.name" in epiphase.linkedState(); // its figures need the room
    setOpen(opening.verdict.failed || (!inLesson && stored(CLOSED) !== opening.source));
    field.addEventListener("input", typed);
    field.addEventListener("compositionend", typed);
    field.addEventListener("blur", recordTyping);
    field.addEventListener("scroll", showLines);
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      submit({ jump: true });
    });
    if (field.value !== opening.text.replace(/\r\n?/g, "\n")) pausing = setTimeout(submit, PAUSE_MS);
  }

  window.addEventListener("epiphase:markup", () => {
    const ready = byId("source") && byId("verdict") && byId("editor-toggle");
    if (ready && byId("source") !== field) begin();
  });

  on("click", "[data-example]", (example) => {
    example.closest("details").open = false;
    submit({ example: example.dataset.example });
  });
  on("click", "#editor-apply", () => submit({ jump: true }));
  on("click", "#editor-open", () => byId("model-file").click());
  on("click", "#editor-toggle", () => setOpen(byId("editor").hidden));
  on("click", "#cures button", (cure) => submit({ text: field.value, cure: +cure.value }));
  on("click", "#verdict", () => goTo(verdict));
  on("click", "#guesses button", (guess) => goTo(guess.dataset));

  on("change", "#model-file", (target) => {
    if (!target.files.length) return;
    openFile(target.files[0]);
    target.value = ""; // so that the same file, once edited, can be opened again
  });

  for (const type of ["dragover", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!byId("editor") || !event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      if (type !== "drop" || !event.dataTransfer.files.length) return;
      setOpen(true);
      openFile(event.dataTransfer.files[0]);
    });
  }
})(window.epiphase);
