"""The button that gives one figure the whole screen. `full_screen.js` works it."""

from models.basics.words import Words

from .markup import Markup, el


def fill_button(words: Words, card: str, label: str = "") -> Markup:
    """`card` is the id of the element that holds the figure. With no label it is an icon."""
    enter, leave = words("fill.enter"), words("fill.leave")
    icon = {"cls": "icon fill", "id": f"fill-{card}", "aria_label": enter}
    return el(
        "button", label or None, type="button", data_fill=card, title=enter, aria_pressed=False,
        data_enter=enter, data_leave=leave, **({"cls": "button"} if label else icon),
    )  # fmt: skip
