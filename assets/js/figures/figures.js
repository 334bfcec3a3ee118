// Hands figures and regions to Dash, and passes Plotly's clicks and zooms back.
(function (epiphase) {
  const { byId, plotOf } = epiphase;
  const MOST_FRAMES = 900; // of waiting for Plotly, which may still be on its way from the server
  const regions = new Map(); // what each holds now, so that unchanged formulas are not set again
  const latest = {};
  let stamp = 0;
  let zoomedHere = null; // the stamp of that figure

  const nextFrame = () => new Promise(requestAnimationFrame);

  epiphase.forgetRegions = () => regions.clear();

  epiphase.setRegion = (key, children) => {
    const text = JSON.stringify(children ?? null);
    if (regions.get(key) === text || !byId(`region-${key}`)) return;
    regions.set(key, text);
    dash_clientside.set_props(`region-${key}`, { children: children ?? null });
  };

  // Resolves once the figure is on screen, or another has taken its place.
  epiphase.setFigure = async (place, figure) => {
    const mine = (latest[place] = ++stamp);
    dash_clientside.set_props(`${place}-graph`, { figure: { ...figure, layout: { ...figure.layout, meta: mine } } });
    for (let i = 0; i < MOST_FRAMES && latest[place] === mine; i++) {
      await nextFrame();
      const plot = plotOf(place);
      if (plot?._fullLayout?.meta === mine && !plot.classList.contains("dash-graph--pending")) {
        return listen(place, plot);
      }
    }
  };

  // A zoom that stays in the browser would leave too few of the server's ticks. Dash may put them back.
  function freeTicks(plot) {
    const { meta, xaxis } = plot._fullLayout;
    if (meta === zoomedHere && xaxis?.tickmode === "array") Plotly.relayout(plot, { "xaxis.tickmode": "auto", "yaxis.tickmode": "auto" });
  }

  function listen(place, plot) {
    if (plot.dataset.heard) return;
    plot.dataset.heard = "yes";
    plot.on("plotly_click", ({ xvals, yvals, points }) => {
      const [x, y] = [xvals?.[0] ?? points[0]?.x, yvals?.[0] ?? points[0]?.y];
      if (place === "plane" || epiphase.panel().clicks) epiphase.update({ [`${place}.click`]: `${x}_${y}` });
    });
    plot.on("plotly_relayout", (change) => {
      const keys = Object.keys(change).filter((key) => /^[xy]axis\.(auto)?range/.test(key));
      if (!keys.length) return;
      if (place === "side" && !epiphase.panel().live) {
        zoomedHere = plot._fullLayout.meta;
        return freeTicks(plot);
      }
      const { xaxis, yaxis } = plot._fullLayout;
      const dragged = keys.some((key) => key.endsWith("]"));
      epiphase.update(
        dragged ? { [`${place}.zoom-to`]: [...xaxis.range, ...yaxis.range].join("_") } : { [`${place}.zoom`]: "" },
      );
    });
    if (place === "side") plot.on("plotly_afterplot", () => (epiphase.showCursor(), freeTicks(plot)));
  }
})(window.epiphase);
