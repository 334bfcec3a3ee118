"""What the table of equilibria shares with that of periodic solutions."""

from collections.abc import Iterable

from models import Model
from models.basics.numbers import pretty

from ...ui.markup import Child, Markup, el
from ...ui.typeset import variable
from ...ui.widgets import table

_MOST_COLUMNS = 4  # of states; with more, a row would not fit across the page


def state_table(model: Model, titles: Iterable[str], rows: list[Markup]) -> Markup:
    """The states have their columns before the last of the titles."""
    *before, last = (el("th", each, scope="col") for each in titles)
    states = (el("th", variable(name), scope="col", cls="figure") for name in model.state_names)
    cls = "many" if len(model.states) > _MOST_COLUMNS else None
    return table([*before, *states, last], rows, cls, id="equilibria")


def named_cell(name: Iterable[Child], *content: Child, cls: str | None = None) -> Markup:
    """It names itself, for when the table is too wide for its heading to be shown."""
    return el("td", el("span", *name, cls="named"), *content, cls=cls)


def state_cells(values: dict[str, str]) -> list[Markup]:
    return [named_cell([variable(name), " ="], text, cls="figure") for name, text in values.items()]


def pair(root: complex) -> str:
    """With its conjugate."""
    return pretty(root.real) + (f" ± {pretty(root.imag)}i" if root.imag else "")
