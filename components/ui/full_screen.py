"""The button that gives one figure the whole screen. `full_screen.js` works it."""

from models.basics.words import Words

from .markup import Markup
from .widgets import plain_button


def fill_button(words: Words, card: str, label: str = "") -> Markup:
    """`card` is the id of the element that holds the figure. With no label it is an icon."""
    enter, leave = words("fill.enter"), words("fill.leave")
    icon = {} if label else {"id": f"fill-{card}", "aria_label": enter}
    return plain_button(
        label, "button" if label else "icon fill", data_fill=card, title=enter, aria_pressed=False,
        data_enter=enter, data_leave=leave, **icon,
    )  # fmt: skip
