// Helpers for the other scripts. Dash loads this one first, since it lies above their folders.
(function (epiphase) {
  epiphase.PLACES = ["plane", "side"]; // the ids of the two figures' boxes
  epiphase.byId = (id) => document.getElementById(id);
  epiphase.all = (selector) => document.querySelectorAll(selector);
  epiphase.plotOf = (place) => document.querySelector(`#${place} .js-plotly-plot`);
  epiphase.create = (tag, properties) => Object.assign(document.createElement(tag), properties);

  // Listens on the document, so that it also hears elements that are drawn later.
  epiphase.on = (type, selector, handle) =>
    document.addEventListener(type, (event) => {
      const target = event.target.closest?.(selector);
      if (target) handle(target, event);
    });
})((window.epiphase ??= {}));
