// Dash typesets a formula once MathJax has arrived, even if its region has been replaced by then.
// MathJax cannot measure what is off the page, and writes NaN into it. So such formulas are skipped.
(function () {
  let [mathJax, guarded] = [undefined, undefined];
  Object.defineProperty(window, "MathJax", {
    configurable: true,
    set: (value) => (mathJax = value),
    get() {
      if (mathJax?.typeset && mathJax.typeset !== guarded) {
        const typeset = mathJax.typeset;
        mathJax.typeset = guarded = (elements) => {
          const shown = elements?.filter((each) => each?.isConnected);
          if (shown?.length !== 0) typeset(shown);
        };
      }
      return mathJax;
    },
  });
})();
