// Long analyses: asked for after the figures, and only while their view is open.
// Each answer is a stream of lines (web/work/streaming.py). Hanging up cancels the work on the server.
(function (epiphase) {
  const { PLACES, byId, on, plotOf } = epiphase;
  const BUSY_RETRY_MS = 1500;
  const MOST_LOSSES = 3; // of one stream while the server is up: then the request is at fault
  const MOST_SLOW_SKETCHES = 2; // in a row: the first may only have been setting up
  const BLANK = { xaxis: { visible: false }, yaxis: { visible: false }, paper_bgcolor: "rgba(0,0,0,0)", plot_bgcolor: "rgba(0,0,0,0)" };
  const done = new Map(); // by job name: its version and result
  const asked = new Map(); // by job name: its version, its latest line, and how to stop it
  let wanted = {}; // by job name: the version for the present state
  let plane = null;
  let liveSide = null; // the figure of a panel that follows the hand; its job's traces go under it
  let shownAtSide = null;
  let sketch = null; // the quick part of the side's figure, for the state that is wanted

  const placeOf = (name) => name.split(".")[0];
  const isCurrent = (name) => done.get(name)?.version === wanted[name];
  const namesAt = (place) => Object.keys(wanted).filter((name) => placeOf(name) === place);

  // Fills a `widgets.progress_panel`, or hides it if there is no job.
  epiphase.showJob = (panel, job) => {
    const state = !job ? "" : job.stop.signal.aborted ? "cancelled" : job.waiting || job.busy ? "busy" : "working";
    const [bar, text] = panel.children;
    const said = (state === "working" && job.stage) || (panel.dataset[state] ?? "");
    if (text.textContent !== said) text.textContent = said;
    if (job?.share) bar.value = job.share;
    else bar.removeAttribute("value");
    panel.hidden = !state;
    panel.dataset.state = state;
    return state;
  };

  function showProgress() {
    for (const place of PLACES) {
      const panel = byId(`${place}-progress`);
      if (!panel) return;
      const behind = namesAt(place).filter((name) => !isCurrent(name) || asked.has(name));
      const state = epiphase.showJob(panel, behind.map((name) => asked.get(name)).find(Boolean));
      panel.closest(".card").setAttribute("aria-busy", Boolean(state) && state !== "cancelled");
      panel.closest(".card").toggleAttribute("data-behind", behind.some((name) => !isCurrent(name) && oldResult(name)));
    }
  }

  // Until its new result comes, a view keeps its last one, dimmed, unless the plane has other axes by then.
  const planeAxes = () => JSON.stringify(["xaxis", "yaxis"].map((axis) => plane.layout[axis].title));
  const oldResult = (name) => (placeOf(name) === "side" || done.get(name)?.planeAxes === planeAxes() || isCurrent(name)) && done.get(name);

  function showPlane() {
    const results = namesAt("plane").map(oldResult).filter(Boolean);
    epiphase.setRegion("plane-job", results.map((each) => each.body));
    const under = results.flatMap((each) => each.figure?.data ?? []);
    return epiphase.setFigure("plane", { ...plane, data: [...under, ...plane.data] });
  }

  async function showSide() {
    const [name] = namesAt("side");
    const last = done.get(name);
    if (liveSide) {
      shownAtSide = null;
      epiphase.setRegion("side-job", last?.body);
      return showSideFigure({ ...liveSide, data: [...((isCurrent(name) && last.figure?.data) || []), ...liveSide.data] });
    }
    const result = last && (!last.figure || last.figure.layout) ? last : { body: last?.body, figure: { data: [], layout: BLANK } };
    if (result === shownAtSide) return;
    shownAtSide = Object.assign(result, { drawn: false });
    epiphase.setRegion("side-job", result.body);
    await showSideFigure(result.figure);
    result.drawn = shownAtSide === result;
    epiphase.showCursor();
  }

  // Gives the stream's last line, or undefined if it broke off.
  async function listen(job, body) {
    try {
      const response = await fetch(epiphase.url(job.path), { method: "POST", body, signal: job.stop.signal });
      if (!response.ok) return response.status === 429 ? { busy: true } : response.status > 500 ? undefined : { failed: true };
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      let [rest, last] = ["", undefined];
      for (let piece; !(piece = await reader.read()).done; ) {
        const lines = (rest + piece.value).split("\n");
        rest = lines.pop();
        for (const line of lines.map((each) => JSON.parse(each))) {
          if (!("share" in line || line.waiting)) last = line;
          else Object.assign(job, { waiting: false, busy: false }, line), job.show();
        }
      }
      return last;
    } catch {
      return undefined;
    }
  }

  // `job` has a `path`, a `stop` that hangs up, and `show`, which is called as each line is copied into it.
  epiphase.outcomeOf = async (job, body) => {
    for (let losses = 0; losses < MOST_LOSSES; ) {
      const last = await listen(job, body);
      if (job.stop.signal.aborted || (last && !last.busy)) return last;
      if (last) {
        job.busy = true;
        job.show();
        await epiphase.pause(BUSY_RETRY_MS * (0.5 + Math.random()));
      } else {
        losses += await epiphase.isUp();
        await epiphase.recover();
      }
    }
  };

  async function ask(name) {
    const job = { version: wanted[name], path: "_page/job", stop: new AbortController(), show: showProgress };
    asked.set(name, job);
    const last = await epiphase.outcomeOf(job, JSON.stringify({ ...epiphase.request(), job: name }));
    if (job.stop.signal.aborted) return;
    if (!last || last.failed) epiphase.fail(null);
    const refusal = { namespace: "epiphase", type: "Markup", props: { tree: ["p", { className: "refusal" }, last?.refused] } };
    const result = { version: job.version, planeAxes: planeAxes(), ...(last?.refused ? { body: refusal } : last?.result) };
    done.set(name, result);
    if (placeOf(name) === "side") sketch = null;
    await (placeOf(name) === "plane" ? showPlane() : showSide());
    if (asked.get(name) === job) asked.delete(name);
    showProgress();
  }

  // Work for a state that has been left, or a view that has been closed, is cancelled.
  function want(answer) {
    [wanted, sketch] = [answer.jobs, answer.sketch];
    for (const [name, job] of asked) if (job.version !== wanted[name]) drop(name);
    if (sketch && shownAtSide) shownAtSide.slowSketches = sketch.slow ? (shownAtSide.slowSketches ?? 0) + 1 : 0;
  }

  function drop(name) {
    asked.get(name)?.stop.abort();
    asked.delete(name);
  }

  function sideRanges() {
    const { xaxis, yaxis } = plotOf("side")?._fullLayout ?? {};
    return xaxis?.visible ? [...xaxis.range, ...yaxis.range] : null;
  }

  // For the request: the figure that a sketch is to be laid over, and whose axes the next result keeps.
  epiphase.sideFigure = () => {
    const { version, axes, slowSketches = 0, drawn } = shownAtSide ?? {};
    const ranges = axes && drawn && sideRanges();
    return ranges ? { version, axes, ranges, sketch: slowSketches < MOST_SLOW_SKETCHES } : null;
  };

  // The orders to paint over the side's figure, if it is behind and has not been zoomed since.
  epiphase.sketch = () => (sketch && !namesAt("side").every(isCurrent) && String(sketch.ranges) === String(sideRanges()) ? sketch : null);

  // During a drag, nothing new is asked for.
  epiphase.showPreviewedJobs = (answer) => {
    want(answer);
    showProgress();
  };

  function askForTheRest() {
    for (const name in wanted) if (!isCurrent(name) && !asked.has(name)) ask(name);
    showProgress();
  }

  on("click", "[data-job]", (button) => {
    for (const name of namesAt(button.dataset.place)) {
      asked.get(name)?.stop.abort();
      if (button.dataset.job === "again") asked.delete(name);
    }
    askForTheRest();
    button.parentNode.querySelector(`[data-job]:not([data-job="${button.dataset.job}"])`).focus();
  });

  epiphase.forgetJobs = () => {
    want({ jobs: {} });
    done.clear();
    shownAtSide = null;
  };

  // Draws a settled answer's figures, with what its jobs have given so far.
  epiphase.showFigures = (answer) => {
    want(answer);
    for (const [name, result] of done) {
      if (!answer.afresh || !result.axes) continue;
      Object.assign(result, { axes: "", version: "" });
      drop(name);
    }
    [plane, liveSide] = [answer.plane, answer.panel.live ? answer.side : null];
    byId("side-card").toggleAttribute("data-live", answer.panel.live);
    const sideHasJob = namesAt("side").length > 0;
    if (!sideHasJob) {
      shownAtSide = null;
      epiphase.setRegion("side-job", null);
    }
    askForTheRest();
    return Promise.all([showPlane(), sideHasJob ? showSide() : showSideFigure(answer.side)]);
  };

  function showSideFigure(figure) {
    byId("side-panel").classList.toggle("text-only", !figure);
    return figure && epiphase.setFigure("side", figure);
  }
})(window.epiphase);
