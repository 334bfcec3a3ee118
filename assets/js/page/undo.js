// Undo and redo are the browser's history: each finished gesture adds an entry, whose address is
// the page's state. The keys and the buttons only go Back and Forward, so all of them agree.
// Beside its address an entry holds:
//   step    how many entries of ours lie behind it
//   ahead   whether one of ours follows it
//   drafts  refused entries that stand in their boxes
//   text    what the editor holds, and `typing` if it got there by being typed
(function (epiphase) {
  const { all, on } = epiphase;
  const ARRIVAL_MS = 1000; // the browser says nothing when it has no entry to go to
  const TEXT_BOX = "textarea, [contenteditable], input:not([type=range], [type=checkbox], [type=radio], [type=file])";
  const entry = () => ({ step: 0, drafts: {}, ...history.state });
  // What only a new document can change.
  const documentKey = () => `${location.pathname} ${epiphase.linkedState().lang ?? ""}`;
  const loaded = documentKey();
  let furthest = entry().step;
  let queue = Promise.resolve();
  let arrived = null;
  let reached = null; // the address that Back or Forward last led to

  // A browser keeps only so many entries, and drops the oldest.
  const can = (way) => (way < 0 ? entry().step > Math.max(0, furthest + 1 - history.length) : Boolean(entry().ahead));

  function showButtons() {
    for (const button of all("[data-undo]")) button.setAttribute("aria-disabled", !can(+button.dataset.undo));
  }

  epiphase.entry = entry;

  epiphase.amendEntry = (changes, address) => history.replaceState({ ...entry(), ...changes }, "", address);

  epiphase.addEntry = (changes, address) => {
    const last = entry();
    epiphase.amendEntry({ ahead: true });
    furthest = last.step + 1;
    history.pushState({ ...last, typing: false, ...changes, step: furthest, ahead: false }, "", address);
    showButtons();
  };

  // Opens another page as one more step.
  epiphase.visit = (address) => {
    epiphase.addEntry({ drafts: {}, text: undefined }, address);
    location.reload();
  };

  function go(way) {
    epiphase.stopPlaying();
    queue = queue.then(async () => {
      await epiphase.idle();
      if (!can(way)) return;
      history.go(way);
      await Promise.race([new Promise((resolve) => (arrived = resolve)), epiphase.pause(ARRIVAL_MS)]);
    });
  }

  // Dash listens too, and would build the whole page again.
  addEventListener("popstate", (event) => {
    if (event.state?.step === undefined) return;
    event.stopImmediatePropagation();
    reached = location.href;
    if (documentKey() !== loaded) return location.reload();
    furthest = Math.max(furthest, entry().step);
    epiphase.stopPlaying();
    const state = epiphase.linkedState();
    epiphase.restore(state, entry().drafts);
    epiphase.restoreText(state, entry().text);
    showButtons();
    arrived?.();
  }, true);

  addEventListener("hashchange", (event) => event.newURL === reached && event.stopImmediatePropagation(), true);

  // After Back from another page, the entry ahead may be that page, which is no step to redo.
  addEventListener("pageshow", ({ persisted }) => {
    const returned = persisted || performance.getEntriesByType("navigation")[0]?.type === "back_forward";
    epiphase.amendEntry(returned ? { ahead: false } : {});
    showButtons();
  });

  addEventListener("epiphase:markup", showButtons);

  on("click", "[data-undo]", (button) => go(+button.dataset.undo));

  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.target.matches?.(TEXT_BOX)) return;
    // On a keyboard without Latin letters, the key's place stands for the letter.
    const letter = (/^[a-z]$/i.test(event.key) ? event.key : event.code.replace("Key", "")).toLowerCase();
    if (letter !== "z" && !(letter === "y" && event.ctrlKey)) return;
    event.preventDefault();
    go(letter === "z" && !event.shiftKey ? -1 : 1);
  });
})(window.epiphase);
