// Small comforts for the Paper tab and the Lessons menu.
(function () {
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

  document.addEventListener("click", ({ target }) => {
    const menu = target.closest?.("[data-closes]")?.closest("details");
    if (!menu) return;
    menu.open = false;
    menu.firstChild.focus();
  });
})();
