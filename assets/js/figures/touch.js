// Plotly takes every touch on a figure, which would leave a phone's page stuck beneath it.
// So a stroke reaches Plotly only if it sets off sideways. A tap reaches it as a mouse click.
(function () {
  const SLOP = 8; // pixels that a finger travels before its direction is clear
  let stroke = null;

  function watch(event) {
    if (!event.isTrusted || !event.target.closest?.(".figure-box")) return;
    const [finger] = event.touches;
    if (event.type === "touchstart") stroke = { from: finger, owner: event.touches.length > 1 ? "page" : null };
    else if (event.type === "touchmove" && stroke && !stroke.owner) decide(finger, event.target);
    if (stroke?.owner !== "figure") event.stopPropagation();
  }

  function decide(finger, target) {
    const [across, down] = ["clientX", "clientY"].map((key) => Math.abs(finger[key] - stroke.from[key]));
    if (Math.max(across, down) < SLOP) return;
    stroke.owner = across > down ? "figure" : "page";
    if (stroke.owner === "page") return;
    const touches = [stroke.from];
    target.dispatchEvent(new TouchEvent("touchstart", { bubbles: true, cancelable: true, touches, targetTouches: touches, changedTouches: touches }));
  }

  for (const type of ["touchstart", "touchmove", "touchend"]) window.addEventListener(type, watch, { capture: true, passive: true });
})();
