"""R's syntax, as nodes. A whole script must parse, though little of it is about the model.

Beside arithmetic, the operations are R's own marks and words: `<-`, `{`, `[`, `$`, `if`, `for`,
`function` and so on, with `named` for name = value in a call and `text` for a string.
"""

import re
from collections.abc import Iterator
from typing import ClassVar

from ...draft import syntax
from ...draft.syntax import Kind, Node, is_operation, operation
from ..tokens import NUMBER, Infix, Token, blanked, tokens_of

_TOKEN = re.compile(
    rf"(?P<comment>#.*)|{NUMBER}L?"
    r"|(?P<name>(?:[^\W\d]|\.)[\w.]*|`[^`\n]+`)"
    r"""|(?P<text>"(?:[^"\\]|\\[\s\S])*+"|'(?:[^'\\]|\\[\s\S])*+')"""
    r"|(?P<mark><<-|->>|<-|->|:::?|:=|[<>=!]=|&&|\|[|>]|\*\*|%[^%\n]{0,12}%|\n|\S)"
)
_PROMPT = re.compile(r"^[>+](?= |$)", re.MULTILINE)
_KEYWORDS = ("if", "else", "for", "while", "repeat", "function", "in")
_ASSIGNMENT, _SPECIAL = 2, 11  # how tightly they bind


def script(text: str, comments: dict[int, str]) -> Node:
    """`comments` receives each comment by its line."""
    if re.search(r"^> ", text, re.MULTILINE):  # copied from the console
        text = _PROMPT.sub(blanked, text)
    parser = _Parser(list(_tokens(text, comments)))
    whole = parser.block(parser.peek())
    if not parser.finished:
        raise parser.unexpected()
    return whole


def _tokens(text: str, comments: dict[int, str]) -> Iterator[Token]:
    opened = ["{"]
    for kind, word, place, _ in tokens_of(_TOKEN, text):
        if word in ("'", '"'):
            raise place.refusal("unclosed", mark=word, closer=word)
        if kind == "comment":
            comments[place.line] = word.strip("#' ")
        elif word != "\n" or opened[-1] == "{":  # elsewhere, a line's end means nothing
            unknown = len(word) > 2 and word[0] == "%" and word not in _Parser.OPERATORS
            yield Token("mark" if word in _KEYWORDS else kind, "%…%" if unknown else word, place)
        if word in ("(", "[", "{"):
            opened.append(word)
        elif word in (")", "]", "}") and len(opened) > 1:
            opened.pop()


class _Parser(Infix):
    OPERATORS: ClassVar = {
        "=": (1, "<-"), "<-": (2, "<-"), "<<-": (2, "<<-"), ":=": (2, ":="), "->": (3, "->"),
        "->>": (3, "<<-"), "~": (4, "~"), "|": (5, "or"), "||": (5, "or"), "&": (6, "and"),
        "&&": (6, "and"), **{each: (8, each) for each in ("<", "<=", ">", ">=", "==", "!=")},
        "+": (9, "+"), "-": (9, "+"), "*": (10, "*"), "/": (10, "*"),
        **{each: (_SPECIAL, each) for each in ("%%", "%/%", "%*%", "%in%", "%>%", "|>", "%…%")},
        ":": (12, ":"), "^": (14, "pow"), "**": (14, "pow"),
    }  # fmt: skip
    PREFIXES: ClassVar = {
        "?": (1, "?"), "~": (4, "~"), "!": (7, "not"), "+": (13, ""), "-": (13, "-"),
    }  # fmt: skip

    def block(self, opening: Token) -> Node:
        statements = []
        while not self.finished and self.peek().text != "}":
            if not self.accept("\n", ";"):
                statements.append(self.formula())
                if self.peek().text not in ("\n", ";", "}", ""):
                    raise self.unexpected()
        return operation("{", *statements, place=opening.place)

    def operand(self) -> Node:
        self.skip_line_ends()
        node = self._primary()
        while mark := self.accept("(", "[", "$", "@", "::", ":::"):
            if mark.text == "(":
                arguments = self._arguments(mark, ")")
                if node.kind is Kind.NAME:
                    node = Node(Kind.CALL, node.place, node.name, arguments)
                else:
                    node = operation("call", node, *arguments)
            elif mark.text == "[":
                double = self.accept("[")
                node = operation("[[" if double else "[", node, *self._arguments(mark, "]"))
                if double:
                    self.close(mark, "]")
            elif mark.text in "$@":
                node = operation("$", node, _as_name(self._primary()))
            else:
                node = self._primary()  # the package's name says nothing more
        return node

    def _primary(self) -> Node:
        token = self.peek()
        if token.kind == "name":
            return syntax.name(self.take().text.strip("`"), token.place)
        if token.kind == "text":
            return operation("text", syntax.name(self.take().text[1:-1], token.place))
        if self.accept("{"):
            inner = self.block(token)
            self.close(token, "}")
            return inner
        if self.accept("if", "for", "while", "repeat", "function", "\\"):
            return self._control(token)
        return super().operand()

    def _control(self, word: Token) -> Node:
        if word.text == "repeat":
            return operation("repeat", self.formula(), place=word.place)
        opening = self.expect("(")
        if word.text in ("function", "\\"):
            formals = self._arguments(opening, ")")
            return operation("function", *formals, self.formula(), place=word.place)
        parts = [self.formula()]
        if word.text == "for":
            self.expect("in")
            parts.append(self.formula())
        self.close(opening, ")")
        parts.append(self.formula())
        resume = self.index
        self.skip_line_ends()
        if word.text == "if" and self.accept("else"):
            parts.append(self.formula())
        else:
            self.index = resume
        return operation(word.text, *parts, place=word.place)

    def _arguments(self, opening: Token, closer: str) -> tuple[Node, ...]:
        found = []
        while not self.finished and self.peek().text != closer:
            if comma := self.accept(","):
                found.append(operation("nothing", place=comma.place))
                continue
            if self.peek().kind in ("name", "text") and self.peek(1).text == "=":
                name, equals = _as_name(self._primary()), self.take()
                empty = self.peek().text in (",", closer)
                value = (
                    operation("nothing", place=equals.place) if empty else self.formula(_ASSIGNMENT)
                )
                found.append(operation("named", name, value))
            else:
                found.append(self.formula(_ASSIGNMENT))
            if not self.accept(","):
                break
            if self.peek().text == closer == "]":
                found.append(operation("nothing", place=opening.place))
        self.close(opening, closer)
        return tuple(found)


def _as_name(node: Node) -> Node:
    return node.arguments[0] if is_operation(node, "text") else node


def name_and_value(argument: Node) -> tuple[str, Node]:
    """The name is empty for an argument that has none."""
    if is_operation(argument, "named"):
        return argument.arguments[0].name, argument.arguments[1]
    return "", argument


def matched(arguments: tuple[Node, ...], formals: list[str]) -> dict[str, Node]:
    """As R matches them: by name, then by the start of a name, then in order."""
    found: dict[str, Node] = {}
    pairs = [name_and_value(each) for each in arguments if not is_operation(each, "nothing")]
    for name, value in sorted((e for e in pairs if e[0]), key=lambda e: e[0] not in formals):
        begun = [each for each in formals if each.startswith(name) and each not in found]
        found[begun[0] if name not in formals and len(begun) == 1 else name] = value
    free = [each for each in formals if each not in found]
    return found | dict(zip(free, (value for name, value in pairs if not name), strict=False))


def assignment(node: Node) -> tuple[Node, Node] | None:
    """The target and the value."""
    if is_operation(node, "<-", "->"):
        left, right = node.arguments
        return (left, right) if node.name == "<-" else (right, left)
    return None


def is_call(node: Node, *names: str) -> bool:
    return node.kind is Kind.CALL and node.name in names
