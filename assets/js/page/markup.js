// The Markup component of components/ui/markup.py: a tree of [tag, attributes, ...children].
(function (epiphase) {
  const FIELDS = new Set(["input", "select", "textarea"]);

  // Uncontrolled, so that typing costs no render and a refused entry stays where it was typed.
  function Field({ tag, attributes: { value, checked, ...attributes }, children }) {
    const element = React.useRef();
    React.useLayoutEffect(() => {
      if (value !== undefined) element.current.value = value;
      if (checked !== undefined) element.current.checked = checked;
    }, [value, checked, attributes["data-key"]]);
    return React.createElement(tag, { ...attributes, ref: element }, children);
  }

  function build(node) {
    if (!Array.isArray(node)) return node;
    const [tag, attributes, ...children] = node;
    return FIELDS.has(tag)
      ? React.createElement(Field, { tag, attributes }, ...children.map(build))
      : React.createElement(tag, attributes, ...children.map(build));
  }

  let announced = false;
  epiphase.Markup = function ({ tree }) {
    React.useLayoutEffect(() => {
      if (announced) return;
      announced = true;
      queueMicrotask(() => {
        announced = false;
        window.dispatchEvent(new Event("epiphase:markup"));
      });
    }, [tree]);
    return build(tree);
  };
})(window.epiphase);
