"""The button that gives one figure the whole screen. `full_screen.js` works it."""

from models.basics.words import Words

from .markup import Markup, el


def fill_button(words: Words, card: str) -> Markup:
    """`card` is the id of the element that holds the figure."""
    enter, leave = words("fill.enter"), words("fill.leave")
    return el(
        "button", type="button", cls="icon fill", id=f"fill-{card}", data_fill=card,
        title=enter, aria_label=enter, aria_pressed=False, data_enter=enter, data_leave=leave,
    )  # fmt: skip
