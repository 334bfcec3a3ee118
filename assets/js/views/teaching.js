// Small comforts for the Paper tab and the lessons.
(function (epiphase) {
  const { byId } = epiphase;
  let revealed;

  // A link may open a claim that lies far down the list. Only the list scrolls, not the page.
  window.addEventListener("epiphase:frame", () =>
    requestAnimationFrame(() => {
      const claim = document.querySelector("[data-reveal]");
      if (claim && claim.dataset.reveal !== revealed) {
        const list = claim.closest(".card-foot");
        list.scrollTop += claim.getBoundingClientRect().top - list.getBoundingClientRect().top;
      }
      revealed = claim?.dataset.reveal;
    }),
  );

  // A step brings the control that it is about into view, where the controls scroll by themselves.
  let step;
  window.addEventListener("epiphase:markup", () => {
    const lesson = byId("lesson")?.dataset;
    if (lesson?.step === step) return;
    step = lesson?.step;
    const controls = byId("controls");
    const box = lesson?.varies && controls.querySelector(`[data-key="${CSS.escape(lesson.varies)}"]`);
    if (!box) return;
    const [room, row] = [controls, box.closest("div")].map((each) => each.getBoundingClientRect());
    if (row.top < room.top || row.bottom > room.bottom) controls.scrollTop += row.top - room.top - room.height / 2;
  });
})(window.epiphase);
