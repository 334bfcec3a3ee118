"""The Undo and Redo buttons. `assets/js/page/undo.js` works them."""

from ..state.moment import Moment
from ..state.parts import Region, model_only
from ..ui.markup import Markup, el
from ..ui.widgets import plain_button


def _buttons(moment: Moment) -> Markup:
    def button(name: str, way: int, label: str) -> Markup:
        return plain_button(None, "icon", id=name, data_undo=way, aria_label=label, title=label)

    back, forward = moment.words("undo.back"), moment.words("undo.forward")
    return el("div", button("undo", -1, back), button("redo", 1, forward), cls="undo")


REGION = Region("undo", "header", _buttons, depends=model_only)
