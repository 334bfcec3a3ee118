"""Plain HTML and SVG as one Dash component.

Dash has no native input, select or SVG element, and pays for every component it tracks.
`assets/js/page/markup.js` builds these trees with React, so text in them is only ever text.
"""

from typing import Any, TypeAlias
from xml.etree import ElementTree

from dash.development.base_component import Component

Child: TypeAlias = "Markup | str | None"
_XML_NAMES = {
    "className": "class",
    "viewBox": "viewBox",
    "xmlSpace": "{http://www.w3.org/XML/1998/namespace}space",
}


class Markup(Component):
    _namespace = "epiphase"
    _type = "Markup"

    def __init__(self, tree: list[Any]) -> None:
        # Component's own constructor checks its arguments at thirty times the cost of this.
        self._prop_names = ["tree"]
        self._valid_wildcard_attributes = []
        self.tree = tree

    def __bool__(self) -> bool:
        return True  # a Component without `children` would count as empty


def el(tag: str, *children: Child, cls: str | None = None, **attributes: object) -> Markup:
    """An element. Attributes take React's names, with `aria_x` and `data_x` for the dashed ones.

    Children are text or other elements; to hold a Dash component, use `dash.html` instead.
    """
    props = {
        name.replace("_", "-"): value
        for name, value in {"className": cls, **attributes}.items()
        if value is not None
    }
    inside = [each.tree if isinstance(each, Markup) else each for each in children if each]
    return Markup([tag, props, *inside])


def as_xml(markup: Markup) -> ElementTree.Element:
    """For a file. React's names become SVG's own: `strokeWidth` is `stroke-width`."""
    tag, props, *children = markup.tree
    element = ElementTree.Element(tag)
    for name, value in props.items():
        if name == "style":
            value = ";".join(f"{_dashed(key)}:{each}" for key, each in value.items())
        element.set(_XML_NAMES.get(name) or _dashed(name), str(value))
    for child in children:
        if isinstance(child, list):
            element.append(as_xml(Markup(child)))
        elif len(element):
            element[-1].tail = (element[-1].tail or "") + child
        else:
            element.text = (element.text or "") + child
    return element


def _dashed(name: str) -> str:
    return "".join(f"-{each.lower()}" if each.isupper() else each for each in name)
