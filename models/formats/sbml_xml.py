"""A first pass over SBML as plain XML, so that libSBML only ever sees a tame document."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from .hints import unsupported
from .limits import MAX_MATHML_HEIGHT, MAX_XML_DEPTH, MAX_XML_ELEMENTS
from .syntax import Place, shown

REMARKS_NAMESPACE = "urn:epiphase:remarks:1"
MATHML = "http://www.w3.org/1998/Math/MathML"
_DECLARATION = re.compile(r"\A(\s*)(<\?xml[^>]*>)?")
_PACKAGE = re.compile(r"http://www\.sbml\.org/sbml/level3/version\d+/(\w+)/version")
_DRAWING_PACKAGES = ("layout", "render", "groups")  # these change no result
_MOST_ATTRIBUTES = 100  # on one element; libSBML's look-ups take their square
_NOT_A_LINE_END = re.compile(rb"[^\n]")


@dataclass
class Screened:
    """The document without notes and annotations, line for line, and what those said."""

    xml: str = ""
    remarks: str = ""
    # Functions whose annotation says that they stand for something else, with its address.
    stand_ins: dict[str, str] = field(default_factory=dict)


def screen(text: str) -> Screened:
    # The text is decoded already, so the encoding that it declares no longer applies.
    body = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text, count=1)
    return _Screen(body.encode()).run()


class _Screen:
    def __init__(self, data: bytes) -> None:
        self.data, self.result = data, Screened()
        self.parser = expat.ParserCreate("utf-8", namespace_separator=" ")
        self.parser.StartDoctypeDeclHandler = self._doctype
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text
        self.parser.StartNamespaceDeclHandler = self._namespace
        self.open: list[list[int]] = []  # each element's count of children, and their height
        self.count = self.namespaces = 0
        self.function = ""
        self.remarks: list[str] = []
        self.in_remarks = False
        self.skipping_below: int | None = None
        self.cuts: list[int] = []  # the offsets at which skipped parts start and end, in turn

    def run(self) -> Screened:
        try:
            self.parser.Parse(self.data, True)
        except expat.ExpatError as error:
            place = Place(error.lineno, error.offset + 1)
            raise place.refusal("sbml.not-xml", cause=expat.ErrorString(error.code)) from None
        kept = bytearray(self.data)
        for start, end in zip(self.cuts[::2], self.cuts[1::2], strict=True):
            kept[start:end] = _NOT_A_LINE_END.sub(b" ", self.data[start:end])
        self.result.xml = '<?xml version="1.0" encoding="UTF-8"?>' + kept.decode()
        self.result.remarks = "".join(self.remarks)
        return self.result

    @property
    def place(self) -> Place:
        return Place(self.parser.CurrentLineNumber, self.parser.CurrentColumnNumber + 1)

    def _doctype(self, *_: object) -> None:
        raise self.place.refusal("sbml.doctype")

    def _namespace(self, *_: object) -> None:
        self.namespaces += 1

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._end_cut()
        namespace, _, tag = name.rpartition(" ")
        if not self.open and tag != "sbml":
            raise self.place.refusal("sbml.other-xml", name=shown(tag))
        if len(self.open) >= MAX_XML_DEPTH:
            raise self.place.refusal("too-deep", limit=MAX_XML_DEPTH)
        self.open.append([0, 0])
        declared, self.namespaces = self.namespaces, 0
        self.in_remarks = namespace == REMARKS_NAMESPACE
        if self.skipping_below is not None:
            if self.function and "definition" in attributes:
                self.result.stand_ins[self.function] = attributes["definition"]
            return
        package = _PACKAGE.match(namespace)
        if package and package[1] not in _DRAWING_PACKAGES:
            feature = {"arrays": "array", "distrib": "noise"}.get(package[1], "package")
            raise unsupported(self.place, feature, f"{package[1]}:{tag}")
        if len(self.open) > 1 and (package or tag in ("notes", "annotation", "annotation-xml")):
            self.skipping_below = len(self.open)
            self.cuts.append(self.parser.CurrentByteIndex)
            return
        self.function = attributes.get("id", "") if tag == "functionDefinition" else ""
        self.count += 1
        if self.count > MAX_XML_ELEMENTS or len(attributes) + declared > _MOST_ATTRIBUTES:
            raise self.place.refusal("sbml.too-many-elements", limit=MAX_XML_ELEMENTS)

    def _end(self, name: str) -> None:
        self._end_cut()
        self.in_remarks = False
        if self.skipping_below == len(self.open):
            self.skipping_below = None
        children, tallest = self.open.pop()
        if name.startswith(MATHML) and self.open:
            if children + tallest > MAX_MATHML_HEIGHT:
                raise self.place.refusal("sbml.long-formula", limit=MAX_MATHML_HEIGHT)
            self.open[-1][0] += 1
            self.open[-1][1] = max(self.open[-1][1], children + tallest)

    def _end_cut(self) -> None:
        """A skipped part runs up to whichever tag follows it."""
        if self.skipping_below is None and len(self.cuts) % 2:
            self.cuts.append(self.parser.CurrentByteIndex)

    def _text(self, text: str) -> None:
        if self.in_remarks:
            self.remarks.append(text)
