// Long analyses: asked for one at a time, after the figures, and only while their view is open.
(function (epiphase) {
  const BUSY_RETRY_MS = 1500;
  const done = new Map(); // by job name: its version and result
  let wanted = {};
  let plane = null;
  let running = false;
  let shownAtSide = null;

  const placeOf = (name) => name.split(".")[0];
  const resultOf = (name) => (done.get(name)?.version === wanted[name] ? done.get(name) : null);
  const namesAt = (place) => Object.keys(wanted).filter((name) => placeOf(name) === place);

  function showProgress(busy) {
    for (const place of ["plane", "side"]) {
      const bar = document.getElementById(`${place}-progress`);
      const pending = namesAt(place).some((name) => !resultOf(name));
      bar.hidden = !pending;
      bar.lastChild.textContent = pending ? bar.dataset[busy ? "busy" : "working"] : "";
      bar.closest(".card").setAttribute("aria-busy", pending);
    }
  }

  function showPlane() {
    const results = namesAt("plane").map(resultOf).filter(Boolean);
    epiphase.setRegion("plane-job", results.map((each) => each.body));
    const under = results.flatMap((each) => each.figure?.data ?? []);
    return epiphase.setFigure("plane", { ...plane, data: [...under, ...plane.data] });
  }

  // Until its new result comes, a panel keeps its last one, dimmed.
  async function showSide() {
    const [name] = namesAt("side");
    const result = done.get(name) ?? { figure: { data: [], layout: epiphase.blankLayout } };
    if (result === shownAtSide) return;
    shownAtSide = result;
    epiphase.setRegion("side-job", result.body);
    await epiphase.showSideFigure(result.figure);
  }

  async function work() {
    if (running) return;
    running = true;
    for (let name; (name = Object.keys(wanted).find((each) => !resultOf(each))); ) {
      const version = wanted[name];
      const answer = await epiphase.ask("job", { ...epiphase.request(), job: name });
      if (answer?.busy) {
        showProgress(true);
        await epiphase.pause(BUSY_RETRY_MS * (0.5 + Math.random()));
        continue;
      }
      if (!answer || answer.refused) epiphase.fail(answer);
      done.set(name, { ...answer, version });
      if (resultOf(name)) await (placeOf(name) === "plane" ? showPlane() : showSide());
      showProgress(false);
    }
    running = false;
  }

  epiphase.blankLayout = { xaxis: { visible: false }, yaxis: { visible: false }, paper_bgcolor: "rgba(0,0,0,0)", plot_bgcolor: "rgba(0,0,0,0)" };

  epiphase.forgetJobs = () => {
    done.clear();
    [wanted, shownAtSide] = [{}, null];
  };

  // Draws a settled answer's figures, with what its jobs have given so far.
  epiphase.showFigures = (answer) => {
    [wanted, plane] = [answer.jobs, answer.plane];
    showProgress(false);
    const sideHasJob = namesAt("side").length > 0;
    if (!sideHasJob) {
      shownAtSide = null;
      epiphase.setRegion("side-job", null);
    }
    work();
    return Promise.all([showPlane(), sideHasJob ? showSide() : epiphase.showSideFigure(answer.side)]);
  };

  epiphase.showSideFigure = (figure) => {
    document.getElementById("side-panel").classList.toggle("text-only", !figure);
    return figure && epiphase.setFigure("side", figure);
  };
})((window.epiphase ??= {}));
