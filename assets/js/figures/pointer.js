// A keyboard's way to click a figure: arrow keys move a crosshair, and Enter clicks there.
(function (epiphase) {
  const { on, plotOf } = epiphase;
  const STEP = 0.05; // of the axes; Shift makes it a fifth of that
  const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  let at = [0.5, 0.5];

  document.addEventListener("keydown", (event) => {
    const box = event.target;
    if (!box.classList?.contains("figure-box") || (box.id === "side" && !epiphase.panel().clicks)) return;
    const move = MOVES[event.key];
    if (!move && event.key !== "Enter") return;
    event.preventDefault();
    const step = event.shiftKey ? STEP / 5 : STEP;
    if (move) at = at.map((share, i) => Math.min(Math.max(share + step * move[i], 0), 1));
    const { xaxis, yaxis } = plotOf(box.id)._fullLayout;
    const [x, y] = [at[0] * xaxis._length, at[1] * yaxis._length];
    box.style.setProperty("--x", `${xaxis._offset + x}px`);
    box.style.setProperty("--y", `${yaxis._offset + y}px`);
    box.classList.add("aiming");
    if (!move) epiphase.update({ [`${box.id}.click`]: `${xaxis.p2d(x)}_${yaxis.p2d(y)}` });
  });

  on("focusout", ".aiming", (box) => box.classList.remove("aiming"));
})(window.epiphase);
