"""What the editor makes of a text: its model, its typed form, and the cures that it can offer."""

from dataclasses import dataclass, replace

import models
from models import InputError, Model
from models.basics.guesses import Guess
from models.basics.words import Message, Words
from models.core.system import System
from models.formats import decode, detect, to_typed
from models.formats.pasting.conversion import joined
from models.formats.reading import converted, read_lines
from models.formats.typed.cures import Cure, cures_of_error, cures_of_model

from ...state.parts import Children
from ...views import editor


@dataclass(frozen=True)
class Reading:
    model: Model
    linked: str  # the text for the link, which is typed if the editor's was converted
    replaces: bool = False  # whether that takes the place of the editor's text
    remark: str = ""
    earlier: tuple[Guess, ...] = ()  # made in converting
    as_pasted: Model | None = None  # with its notes placed in a pasted text that stays

    def preview(self, words: Words) -> list[Children]:
        return editor.preview(self.as_pasted or self.model, words, self.earlier)

    def cures(self) -> list[Cure]:
        if self.as_pasted:
            return [Cure(Message("cure.convert"), lambda: self.linked)]
        return cures_of_model(self.linked, self.model) if detect(self.linked) == "typed" else []


def read(text: str, words: Words, *, keep: bool = False) -> Reading:
    """With `keep`, text in another language stays in the editor, since someone is working on it."""
    if conversion := converted(text):
        lines = conversion.draft_lines(words)
        traced, typed = read_lines(lines), joined(lines)
        model, language = models.parse(typed), Message(f"paste.language.{conversion.language}")
        if keep:
            noted = replace(traced, guesses=conversion.guesses + traced.guesses)
            return Reading(
                model, typed, False, words("paste.read-as", language=language), (), noted
            )
        remark = words("paste.converted-from", language=language)
        return Reading(model, typed, True, remark, conversion.guesses)
    model = models.parse(text)
    if detect(decode(text)) == "sbml":  # typed, it is short enough to read and to fit in a link
        typed = to_typed(System.of(model))
        return Reading(models.parse(typed), typed, True, words("editor.converted"), model.guesses)
    return Reading(model, text)


def cures_of_refusal(text: str, error: InputError, words: Words) -> list[Cure]:
    try:
        typed = detect(text) == "typed" and not converted(text)
    except InputError:
        return []
    return cures_of_error(text, error, words) if typed else []


def cured(text: str, which: int, words: Words, *, keep: bool) -> str:
    """The text after the cure that stood at this position among those offered for it."""
    try:
        cures = read(text, words, keep=keep).cures()
    except InputError as error:
        cures = cures_of_refusal(text, error, words)
    return cures[which].cured() if 0 <= which < len(cures) else text
