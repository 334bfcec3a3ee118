// When a figure's axes grow, the picture draws back from where it was, and an outline of the old
// axes lingers, so that a room sees a change of scale and not a change in the model.
(function (epiphase) {
  const { PLACES, byId, create, plotOf } = epiphase;
  const MOVE_MS = 600;
  const LINGER_MS = 2400;
  const last = {};

  function show(box, plot, [left, right, bottom, top]) {
    const { xaxis, yaxis } = plot._fullLayout;
    const [x, y] = [xaxis.l2p(left), yaxis.l2p(top)];
    const [width, height] = [Math.max(xaxis.l2p(right) - x, 1), Math.max(yaxis.l2p(bottom) - y, 1)];
    const place = (dx, dy, across, down) => ({ left: `${xaxis._offset + dx}px`, top: `${yaxis._offset + dy}px`, width: `${across}px`, height: `${down}px` });
    const outline = box.appendChild(create("div", { className: "old-axes" }));
    Object.assign(outline.style, place(x, y, width, height));
    outline.animate({ opacity: [1, 1, 0] }, LINGER_MS).onfinish = () => outline.remove();
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const timing = { duration: MOVE_MS, easing: "ease-in-out" };
    const [wider, taller] = [xaxis._length / width, yaxis._length / height];
    outline.animate([place(0, 0, xaxis._length, yaxis._length), place(x, y, width, height)], timing);
    const transform = [`matrix(${wider}, 0, 0, ${taller}, ${-x * wider}, ${-y * taller})`, "matrix(1, 0, 0, 1, 0, 0)"];
    const layer = plot.querySelector(".scatterlayer");
    const clipPath = `path("M0 0H${xaxis._length}V${yaxis._length}H0Z") view-box`;
    layer?.animate({ transform }, timing);
    layer?.parentNode.animate({ clipPath: [clipPath, clipPath] }, timing);
  }

  addEventListener("epiphase:frame", ({ detail }) => {
    if (!detail.settled) return;
    for (const place of PLACES) {
      const box = byId(place);
      const plot = plotOf(place);
      const { xaxis, yaxis } = plot?._fullLayout ?? {};
      const before = last[place];
      const live = xaxis && (place === "plane" || epiphase.panel().live);
      const now = (last[place] = live && {
        kind: String([xaxis, yaxis].map((axis) => [axis.type, axis.title.text])),
        ends: [...xaxis.range, ...yaxis.range],
      });
      if (!now || now.kind !== before?.kind || String(now.ends) === String(before.ends)) continue;
      box.querySelector(".old-axes")?.remove();
      if (now.ends.every((end, i) => (i % 2 ? end >= before.ends[i] : end <= before.ends[i]))) show(box, plot, before.ends);
    }
  });
})(window.epiphase);
