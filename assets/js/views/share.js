// Carries out the Share menu of components/views/share_menu.py.
(function (epiphase) {
  const { byId, create, on, plotOf } = epiphase;
  const MOST_BYTES = 1000001; // enough for the server to see that a file is too large
  const STATUS_MS = 2500;

  class Refusal extends Error {}

  async function post(path, body = JSON.stringify(epiphase.request())) {
    const response = await fetch(epiphase.url(`_page/share/${path}`), { method: "POST", body });
    if (!response.ok) throw new Refusal((await response.json()).error);
    return response;
  }

  function save(blob, name) {
    const href = URL.createObjectURL(blob);
    create("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  function showDialog({ link, text, image, notes }) {
    const dialog = byId("qr");
    const [picture, line, lines] = ["img", "input", "textarea"].map((tag) => dialog.querySelector(tag));
    const field = text ? lines : line;
    [picture.hidden, line.hidden, lines.hidden] = [!image, !link, !text];
    if (image) picture.src = image;
    dialog.querySelector("p").textContent = notes;
    field.value = text ?? link;
    dialog.showModal();
    if (image) dialog.querySelector("button").focus();
    else field.select();
  }

  // Browsers offer navigator.clipboard only over https and on localhost.
  function copyTheOldWay(text, button) {
    const field = create("textarea", { value: text, className: "visually-hidden" });
    button.after(field);
    field.select();
    const copied = document.execCommand("copy");
    button.focus();
    field.remove();
    return copied;
  }

  async function copy(what, button, status) {
    const text = what.text ?? what.link;
    const copied = (await navigator.clipboard?.writeText(text).then(() => true, () => false)) || copyTheOldWay(text, button);
    if (!copied) return showDialog({ ...what, notes: byId("qr").querySelector("p").dataset.byHand });
    status.textContent = status.dataset.copied;
    status.scrollIntoView({ block: "nearest" });
    setTimeout(() => (status.textContent = ""), STATUS_MS);
  }

  const actions = {
    copy: (button) => copy({ link: location.href }, button, byId("share-status")),

    async latex(button, part) {
      await copy(await (await post(`latex/${part}`)).json(), button, byId("latex-status"));
    },

    async qr() {
      const code = await (await post("qr")).json();
      showDialog(code.image ? code : { ...code, link: location.href });
    },

    async file(button, kind) {
      const response = await post(`file/${kind}`);
      save(await response.blob(), response.headers.get("Content-Disposition").split('"')[1]);
    },

    // The server styles the figure, Plotly draws it, and the server makes the drawing into a file.
    async figure(button, place, format) {
      const settings = [...byId("figure-settings").children].map(({ name, value }) => [name, value]);
      const query = new URLSearchParams([...settings, ["say", epiphase.request().language]]);
      const camera = plotOf(place)?._fullLayout.scene?.camera;
      if (camera) query.set("eye", [..."xyz"].map((axis) => camera.eye[axis] - camera.center[axis]).join("_"));
      const { figure, svg, name, note } = await (await post(`figure/${place}?${query}`)).json();
      const { width, height } = figure?.layout ?? {};
      const drawing = svg ?? (await Plotly.toImage(figure, { format: "svg", width, height, imageDataOnly: true }));
      save(await (await post(`drawing/${format}?${query}`, drawing)).blob(), `${name}.${format}`);
      if (note) epiphase.notify(note);
    },
  };

  async function attempt(work) {
    try {
      await work();
    } catch (error) {
      epiphase.fail(error instanceof Refusal ? { refused: error.message } : null);
    }
  }

  on("click", "#qr", (dialog, { target }) => target === dialog && dialog.close());

  on("click", "[data-share]", async (button) => {
    if (button.hasAttribute("aria-busy")) return;
    const [action, ...details] = button.dataset.share.split("/");
    if (action === "open") return byId("share-file").click();
    button.setAttribute("aria-busy", true);
    epiphase.notify("");
    await epiphase.idle();
    await attempt(() => actions[action](button, ...details));
    button.removeAttribute("aria-busy");
  });

  on("change", "#share-file", (target) => {
    if (!target.files.length) return;
    const [file] = target.files;
    const { language, state } = epiphase.request();
    const query = new URLSearchParams({ say: language, lang: state.lang ?? "" });
    attempt(async () => {
      const body = await file.slice(0, MOST_BYTES).arrayBuffer();
      target.value = ""; // so that the same file, once mended, can be chosen again
      const [slug, saved] = (await (await post(`open?${query}`, body)).json()).path.split("?");
      epiphase.visit(epiphase.url(slug + epiphase.addressOf(saved)));
    });
  });
})(window.epiphase);
