// The state of a model page, and the two ways in which a change reaches the screen.
// A moving slider gets previews on a canvas; everything else gets Plotly figures from Dash.
(function (epiphase) {
  const { PLACES, byId } = epiphase;
  const MOST_STEPS = 100;
  const sizes = () => PLACES.map((place) => [byId(place).clientWidth, byId(place).clientHeight]);
  const gestures = new WeakMap(); // of each step; the steps of one gesture are undone together
  let page = null;

  // What the server needs in order to answer: it keeps nothing between requests.
  epiphase.request = () => {
    const [plane, side] = sizes();
    const { slug, state, drafts, language } = page;
    const address = location.origin + location.pathname;
    return { slug, state, drafts, language, plane, side, address, figure: epiphase.sideFigure(), ...epiphase.look() };
  };

  epiphase.panel = () => page.panel;

  epiphase.showCursor = () => {
    if (page.panel.live) return;
    const sketch = epiphase.sketch();
    if (sketch) epiphase.paint(byId("side"), sketch);
    else epiphase.wipe(byId("side"));
    epiphase.paintCursor(byId("side"), page.cursor);
  };

  // For jobs.css, which dims what is "sliding" ahead of it, or everything if "waiting" takes long.
  function mark(name, on) {
    document.querySelector(".workspace")?.toggleAttribute(`data-${name}`, on);
  }

  epiphase.fail = (answer) => epiphase.notify(answer?.refused ?? byId("notice").dataset.failed);

  // Resolves once the link in the address bar holds every change made so far.
  epiphase.idle = async () => {
    epiphase.release();
    while (page?.steps.length) await epiphase.pause(30);
  };

  // Whether anything is still to be drawn, a redraw for a new size included.
  epiphase.busy = () => Boolean(page && (page.settling || page.slide || page.drawnAt !== String(sizes())));

  // Applies changes of state or actions. With none, it draws again.
  // Each call is one step of undo, unless it passes the same `gesture` object as the call before.
  epiphase.update = (changes, gesture = {}) => {
    if (!page || !byId("plane")) return;
    if (changes) {
      commitSlide();
      addStep(changes, gesture);
      page.opening = {};
      mark("waiting", true);
    }
    page.stale = true;
    settle(page);
  };

  function addStep(changes, gesture) {
    gestures.set(changes, gesture);
    page.steps.push(changes);
  }

  // Goes to a state from the history, giving up whatever is under way. Another model is for the editor to bring.
  epiphase.restore = (state, drafts) => {
    if (!page || !byId("plane")) return;
    Object.assign(page, { steps: [], slide: null, moved: null, recorded: null, opening: {}, restores: page.restores + 1 });
    [page.stale, page.leaving] = [false, state.src !== page.state.src];
    if (page.leaving) return;
    Object.assign(page, { state, drafts });
    epiphase.update();
  };

  epiphase.slide = (slider, gesture = {}) => {
    if (!page?.panel.key) return;
    if (page.slide && page.slide.slider !== slider) commitSlide();
    page.slide = { good: page.slide?.good, slider, gesture, step: { "slider.move": `${slider.name}*${slider.value}` } };
    page.opening = {};
    page.preview();
  };

  epiphase.release = () => {
    if (!page?.slide) return;
    commitSlide();
    epiphase.update();
  };

  // If the slider ends on a refused value, the figure stays at the last one that was accepted.
  function commitSlide() {
    if (!page.slide) return;
    const { good, step, slider, gesture } = page.slide;
    if (good && good !== step) addStep(good, gesture);
    addStep(step, gesture);
    [page.slide, page.moved] = [null, { slider, step }];
  }

  function announce(answer, settled) {
    window.dispatchEvent(new CustomEvent("epiphase:frame", { detail: { parameters: answer.parameters, settled } }));
  }

  function showTexts(answer) {
    page.cursor = answer.cursor;
    epiphase.showReadouts(answer.readouts);
    epiphase.showProblems({ ...page.opening, ...answer.problems });
  }

  function previewerOf(mine) {
    return epiphase.previewer(
      () => page === mine && mine.slide,
      ({ slider, step }) => {
        const { settles } = mine;
        const request = { ...epiphase.request(), steps: [...mine.steps.slice(0, MOST_STEPS - 1), step] };
        const isWanted = () => page === mine && mine.settles === settles && (mine.slide || mine.moved);
        return [request, (answer) => isWanted() && showPreview(answer, slider, step)];
      },
    );
  }

  function showPreview(answer, slider, step) {
    const key = slider.dataset.slider;
    epiphase.showBox(key, answer.drafts[key] ?? answer.boxes[key] ?? page.state[key]);
    if (key in answer.drafts) return epiphase.showProblems(answer.problems);
    if (page.slide?.slider === slider) page.slide.good = step;
    showTexts(answer);
    mark("sliding", true);
    mark("waiting", false);
    epiphase.showPreviewedJobs(answer);
    epiphase.paint(byId("plane"), answer.plane);
    if (answer.side) epiphase.paint(byId("side"), answer.side);
    else epiphase.showCursor();
    announce(answer, false);
  }

  async function settle(mine) {
    if (mine.settling) return;
    mine.settling = true;
    while (page === mine && mine.stale) {
      // One gesture at a time, since undo needs the state after each.
      const [gesture, restores] = [gestures.get(mine.steps[0]), mine.restores];
      const steps = mine.steps.slice(0, MOST_STEPS).filter((step) => gestures.get(step) === gesture);
      mine.stale = mine.steps.length > steps.length;
      mine.drawnAt = String(sizes());
      const answer = await epiphase.ask("figure", { ...epiphase.request(), steps, shown: mine.shown });
      if (page !== mine) return;
      if (mine.restores !== restores) continue;
      mine.steps.splice(0, steps.length);
      if (!answer || answer.refused) {
        epiphase.fail(answer);
        continue;
      }
      record(answer, gesture);
      if (!mine.steps.length && !mine.slide) await showSettled(answer, steps);
    }
    mine.settling = false;
    mark("waiting", false);
  }

  function record({ state, drafts }, gesture) {
    if (page.leaving) return;
    const text = (...records) => JSON.stringify(records.map((each) => Object.entries(each).sort()));
    const isStep = gesture && gesture !== page.recorded && text(state, drafts) !== text(page.state, page.drafts);
    (isStep ? epiphase.addEntry : epiphase.amendEntry)({ drafts }, epiphase.addressOf(state));
    Object.assign(page, { state, drafts }, isStep && { recorded: gesture });
  }

  async function showSettled(answer, steps) {
    const mine = page;
    Object.assign(mine, { panel: answer.panel, shown: answer.versions, settles: mine.settles + 1 });
    showTexts(answer);
    epiphase.showFields(answer.fields, answer.drafts, mine.moved?.step === steps.at(-1) && mine.moved?.slider);
    mark("sliding", false);
    mark("waiting", false);
    mark("side-lags", answer.panel.lags);
    const drawn = epiphase.showFigures(answer);
    // Formulas fetch MathJax, which on a first visit would compete with Plotly for the line.
    const later = ([, children]) => !window.Plotly && JSON.stringify(children).includes('"mathjax":true');
    const regions = Object.entries(answer.regions);
    const deferred = regions.filter(later);
    for (const each of regions) if (!deferred.includes(each)) epiphase.setRegion(...each);
    await drawn;
    if (page === mine) for (const each of deferred) epiphase.setRegion(...each);
    if (page !== mine || mine.slide || mine.steps.length) return;
    PLACES.forEach((place) => epiphase.wipe(byId(place)));
    epiphase.showCursor();
    document.querySelector(".workspace").dataset.ready = "";
    announce(answer, true);
  }

  // Arrows and labels are laid out in pixels, so a figure that changes size is drawn again.
  let resizing;
  const watcher = new ResizeObserver(() => {
    clearTimeout(resizing);
    resizing = setTimeout(() => byId("plane") && page.drawnAt !== String(sizes()) && epiphase.update(), 120);
  });

  ((window.dash_clientside ??= {}).epiphase ??= {}).opened = (opening) => {
    const { slug, state, language, problems } = opening;
    const mine = (page = { slug, state, language, opening: problems, drafts: {}, steps: [], shown: {}, panel: {}, settles: 0, restores: 0 });
    mine.preview = previewerOf(mine);
    (function begin() {
      if (page !== mine) return;
      if (!byId("plane")) return requestAnimationFrame(begin);
      epiphase.forgetRegions();
      epiphase.forgetJobs();
      watcher.disconnect();
      PLACES.forEach((place) => watcher.observe(byId(place)));
      epiphase.update();
    })();
    return dash_clientside.no_update;
  };
})(window.epiphase);
