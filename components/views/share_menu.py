"""The menu itself. `assets/js/views/share.js` carries out what its buttons name."""

from models.analysis.delays.rest import can_rest
from models.analysis.periodic.period import is_periodic

from ..state.moment import Moment
from ..state.parts import Region, model_only
from ..ui.markup import Markup, el
from ..ui.widgets import menu, plain_button, plain_select
from .summary.flow_diagram import has_diagram

RESOLUTIONS = ("300", "600")  # of a PNG file, in dots an inch
_FIGURES = (("svg", "SVG"), ("pdf", "PDF"), ("png", "PNG"))
_MODEL_FILES = (("script", "Python"), ("ode", "XPPAUT"), ("sbml", "SBML"), ("typed", "TXT"))


def _menu(moment: Moment) -> Markup:
    words = moment.words

    def item(action: str) -> Markup:
        return plain_button(words(f"share.{action}"), "menu-item", data_share=action)

    def row(title: str, *choices: tuple[str, str]) -> Markup:
        label = words(f"share.{title}")
        buttons = [
            plain_button(text, data_share=action, aria_label=f"{label}: {text}")
            for action, text in choices
        ]
        return el("div", el("span", label), *buttons, cls="share-row")

    def setting(name: str, choices: dict[str, str]) -> Markup:
        return plain_select(choices, name=name, aria_label=words(f"share.{name}"))

    model = moment.model
    settings = (
        setting("width", {e: words(f"share.width.{e}") for e in ("page", "column", "slide")}),
        setting("style", {e: words(f"share.style.{e}") for e in ("colour", "black")}),
        setting("dpi", {each: f"{each} dpi" for each in RESOLUTIONS}),
    )
    formulas = {
        "equations": words("equations.title"),
        "thresholds": "R₀" if model.thresholds else "",
        "matrices": "F, V" if any(each.automatic for each in model.thresholds) else "",
        "equilibria": words("share.equilibria") if can_rest(model) else "",
    }
    has_branches = (can_rest(model) or is_periodic(model)) and bool(model.parameters)
    tables = ["trajectories", "equilibria", *["branches"] * has_branches]
    spread = [(f"file/{e}", words(f"share.{e}")) for e in ("indices", "samples", "bands")]
    items = [
        item("copy"),
        el("p", id="share-status", role="status", data_copied=words("share.copied")),
        item("qr"),
        el("h2", words("share.figures")),
        el("div", *settings, cls="share-row", id="figure-settings"),
        *(
            row(place, *((f"figure/{place}/{ending}", text) for ending, text in _FIGURES))
            for place in ("plane", "side", *["flows"] * has_diagram(model))
        ),
        el("h2", words("share.data")),
        *(row(each, (f"file/{each}", "CSV")) for each in tables),
        row("spread", *spread) if model.parameters else None,
        row("model", *((f"file/{kind}", text) for kind, text in _MODEL_FILES)),
        row("latex", *((f"latex/{part}", text) for part, text in formulas.items() if text)),
        el("p", id="latex-status", role="status", data_copied=words("share.latex-copied")),
        el("h2", words("share.scenario")),
        item("file/scenario"),
        item("open"),
        el(
            "input", type="file", id="share-file", accept=".json,.txt,application/json", hidden=True
        ),
    ]
    return el("div", menu(words("share.menu"), *items, cls="share-menu"), _dialog(moment))


def _dialog(moment: Moment) -> Markup:
    words = moment.words
    link = el("input", type="text", readOnly=True, aria_label=words("share.link"))
    return el(
        "dialog",
        el("img", alt=words("share.qr-of-link")),
        el("p", data_by_hand=words("share.copy-by-hand")),
        el("textarea", readOnly=True, rows=12, hidden=True, aria_label="LaTeX"),
        el("form", link, el("button", words("share.close"), cls="button"), method="dialog"),
        id="qr",
        aria_label=words("share.qr-of-link"),
    )


REGION = Region("share", "header", _menu, model_only)
