// The Data tab of components/views/data/: a file's preview, and the Fit button.
// The file stays here, and is sent again with each change of mind, since the server keeps nothing.
(function (epiphase) {
  const { all, byId, create, on } = epiphase;
  const MOST_BYTES = 50000000; // as in models/fitting/tables/limits.py
  const isOpen = () => Boolean(byId("side")) && epiphase.panel().key === "data";
  let held = null; // the file, its name, and what the user has chosen for it
  let reading = null;
  let fitting = null;
  let dialog, root;

  function showDialog(tree) {
    if (!dialog) {
      dialog = document.body.appendChild(create("dialog", { id: "data-preview" }));
      dialog.setAttribute("aria-labelledby", "preview-title");
      dialog.addEventListener("close", () => dialog.open || reading?.stop.abort());
      root = ReactDOM.createRoot(dialog);
    }
    ReactDOM.flushSync(() => root.render(React.createElement(epiphase.Markup, { tree })));
    if (!dialog.open) dialog.showModal();
  }

  async function preview() {
    reading?.stop.abort();
    const { file, name, answers } = held;
    const job = (reading = { path: "_page/data/preview", stop: new AbortController(), show() {} });
    if (!dialog?.open) showDialog(["div", {}, ["h2", { id: "preview-title" }, name], ["progress", {}]]);
    dialog.setAttribute("aria-busy", true);
    await epiphase.idle();
    const line = JSON.stringify({ page: epiphase.request(), file: { name, answers }, size: file.size });
    const last = await epiphase.outcomeOf(job, new Blob([line, "\n", file.size > MOST_BYTES ? "" : file]));
    if (reading !== job) return;
    dialog.removeAttribute("aria-busy");
    if (job.stop.signal.aborted) return;
    if (!last?.result) return dialog.close(), epiphase.fail(last);
    held.series = last.result.series;
    showDialog(last.result.tree);
  }

  // A copy, since a browser refuses to read a file again once it has changed on disk.
  async function open(file, name = file.name) {
    const copy = file.size > MOST_BYTES ? file : new Blob([await file.arrayBuffer()]);
    held = { file: copy, name, answers: {} };
    document.documentElement.dataset.holdsFile = "";
    preview();
  }

  function take(action) {
    if (dialog.hasAttribute("aria-busy")) return;
    dialog.close();
    for (const menu of all(".data-menu")) menu.open = false;
    epiphase.update({ [action]: held.series, "view.tab": "data" });
  }

  function showProgress() {
    byId("fit-model")?.setAttribute("aria-busy", Boolean(fitting));
    const panel = byId("fit-progress");
    if (panel) epiphase.showJob(panel, fitting);
  }

  function cancel() {
    fitting?.stop.abort();
    fitting = null;
    showProgress();
  }

  // All of the state but the axes and the view.
  const basis = () => {
    const { slug, state } = epiphase.request();
    return JSON.stringify([slug, Object.entries(state).filter(([key]) => !/^(plane|side|view|time)\.|^data\.(show|log)$/.test(key)).sort()]);
  };

  async function fit() {
    if (fitting) return;
    const job = (fitting = { path: "_page/data/fit", stop: new AbortController(), show: showProgress });
    epiphase.stopPlaying();
    epiphase.notify("");
    showProgress();
    await epiphase.idle();
    job.basis = basis();
    const last = await epiphase.outcomeOf(job, JSON.stringify(epiphase.request()));
    if (fitting !== job) return;
    fitting = null;
    if (!last?.result) epiphase.fail(last);
    else if (byId("side") && job.basis === basis()) epiphase.update(last.result);
    showProgress();
  }

  // As with any long work, a fit is given up when its view is closed or its question changes.
  addEventListener("epiphase:frame", ({ detail }) => {
    if (detail.settled && fitting?.basis && (!isOpen() || fitting.basis !== basis())) cancel();
  });
  addEventListener("epiphase:markup", () => fitting && showProgress());

  const actions = {
    open: () => byId("data-file").click(),
    again: preview,
    close: () => dialog.close(),
    use: () => take("data.use"),
    add: () => take("data.add"),
    fit,
    cancel: () => (cancel(), byId("fit-model").focus()),
    details: () => byId("fit-results").scrollIntoView({ block: "center", behavior: "smooth" }),
    figure: () => byId("side-card").scrollIntoView({ block: "center", behavior: "smooth" }),
  };

  on("click", "[data-data]", (button) => actions[button.dataset.data]());

  document.addEventListener("change", ({ target }) => {
    if (target.id === "data-file" && target.files.length) {
      open(target.files[0]).finally(() => (target.value = "")); // so that the same file can be chosen again
    } else if (target.matches("[data-paste]") && target.value.trim()) {
      open(new Blob([target.value]), "");
    } else if (target.closest("#data-preview")) {
      // What was said of one sheet or column does not hold for another.
      const { answers } = held;
      const forgotten = { sheet: Object.keys(answers), time: ["dates", "year"], value: ["decimal", "holds"] };
      for (const name of forgotten[target.name] ?? []) delete answers[name];
      answers[target.name] = target.value;
      preview();
    }
  });

  document.addEventListener("paste", (event) => {
    const field = event.target.closest?.("input, textarea");
    if (!isOpen() || (field && !field.matches("[data-paste]"))) return;
    const [text, [file]] = [event.clipboardData.getData("text/plain"), event.clipboardData.files];
    if (!text.trim() && !file) return;
    event.preventDefault();
    // A spreadsheet puts a picture of the cells beside their text.
    if (text.includes("\n") || !file) open(new Blob([text]), "");
    else open(file);
  });

  // On the page with the editor, any other file is a model.
  for (const type of ["dragover", "drop"]) {
    const listener = (event) => {
      if (!byId("tab-data") || !event.dataTransfer.types.includes("Files")) return;
      const [file] = event.dataTransfer.files;
      const onTab = isOpen() && event.target.closest?.("#side-card, #data-preview");
      if (byId("editor") && !onTab && !/\.(csv|tsv|xls[xm]?)$/i.test(file?.name)) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop" && file) open(file);
    };
    addEventListener(type, listener, { capture: true });
  }
})(window.epiphase);
