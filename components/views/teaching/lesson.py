"""The Lessons menu, and the card that takes a class through one, above the figures."""

from models import InputError
from models.lessons.reading import Lesson, Step
from models.lessons.tasks import Find, Mark, Predict, Reach

from ...state.moment import Moment
from ...state.parts import Region
from ...state.scenario import key_of_field
from ...ui.full_screen import fill_button
from ...ui.markup import Child, Markup, el
from ...ui.typeset import plain_name, with_glyphs
from ...ui.widgets import button, menu, number_field
from .. import shell
from .claim_widgets import prose
from .open_lesson import (
    ACTIONS,
    ANSWER,
    CLOSED,
    NAME,
    SHOW,
    STEP,
    has_model_of,
    lessons_for,
    mark_of,
    place,
)

_MOST_FAULTS = 10


def _menu(moment: Moment) -> Markup | None:
    words, found = moment.words, lessons_for(moment.model.slug)
    if not (found.lessons or found.faults):
        return None
    entries = [_entry(moment, name, lesson) for name, lesson in found.lessons.items()]
    faults = [el("li", words(each)) for each in found.faults[:_MOST_FAULTS]]
    report = el("div", el("b", words("lesson.faults")), el("ul", *faults), id="lesson-faults")
    warning = el("span", " ⚠", role="img", aria_label=words("lesson.faults")) if faults else None
    label = el("span", words("lesson.menu"), warning)
    return menu(label, *entries, report if faults else None, cls="lessons-menu")


def _entry(moment: Moment, name: str, lesson: Lesson) -> Markup:
    words, language = moment.words, moment.words.language
    length = "lesson.length" if lesson.minutes else "lesson.steps"
    label = el(
        "span",
        el("b", lesson.title[language]),
        el("span", lesson.summary[language]) if lesson.summary else None,
        el("small", words(length, steps=len(lesson.steps), minutes=lesson.minutes)),
    )
    if not has_model_of(moment.scenario, lesson):
        return el("a", label, href=_address(moment, name, 1), cls="menu-item")
    return button(label, {"lesson.go": f"{name}*1"}, "menu-item", data_closes=True)


def _address(moment: Moment, name: str, number: int) -> str:
    """Of a lesson on a typed model. The page that it opens loads that model."""
    keys = {NAME.key: name, STEP.key: str(number)}
    return shell.link_to(moment.model.slug, moment.scenario.query(), **keys)


def _card(moment: Moment) -> Markup | None:
    scenario, words, language = moment.scenario, moment.words, moment.words.language
    if not scenario[NAME]:
        return None
    close = button("×", CLOSED, aria_label=words("lesson.close"), id="lesson-close")
    try:
        lesson, number, step = place(scenario)
    except InputError as error:
        said: list[Child] = [words(error.message)]
        if error.message.key == "lesson.other-model":
            back = _address(moment, scenario[NAME], scenario[STEP])
            said += [" ", el("a", words("lesson.restore"), href=back, id="lesson-restore")]
        return el("section", el("p", *said), close, cls="card lesson-missing")
    minutes = el("small", words("lesson.minutes", minutes=step.minutes)) if step.minutes else None
    heading = el("h2", f"{number}. {step.title[language]}", minutes)
    mark = mark_of(scenario, step)
    revealed = bool(mark and mark.correct) or scenario[SHOW] == "answer"
    return el(
        "section",
        el("div", heading, el("p", *prose(step.text[language])), cls="lesson-task"),
        close,
        el(
            "div",
            _answering(moment, step),
            _aids(moment, step, revealed),
            _bring_tab(moment, step),
            _steps(moment, lesson, number),
            cls="lesson-bar",
        ),
        _feedback(moment, step, mark, revealed),
        cls="card lesson",
        id="lesson",
        aria_label=lesson.title[language],
        data_step=f"{scenario[NAME]}*{number}",
        data_varies=key_of_field(step.task.varies[0]) if step.task.varies else None,
    )


def _bring_tab(moment: Moment, step: Step) -> Markup | None:
    """On a phone the tab that a step is about lies far below it, and below the sliders."""
    if not step.tab:
        return None
    return fill_button(moment.words, "side-card", moment.words("lesson.bring-tab"))


def _steps(moment: Moment, lesson: Lesson, number: int) -> Markup:
    words, count = moment.words, len(lesson.steps)

    def go(label: str, to: int, cls: str = "button", **more: object) -> Markup:
        return button(label, {"lesson.go": f"{moment.scenario[NAME]}*{to}"}, cls, **more)

    dots = [
        go(
            str(index), index, "lesson-dot", title=step.title[words.language],
            aria_current="step" if index == number else None,
        )
        for index, step in enumerate(lesson.steps, 1)
    ]  # fmt: skip
    return el(
        "nav",
        *dots,
        go(words("lesson.reset"), number, id="lesson-reset"),
        go(
            words("lesson.next"), min(number + 1, count), id="lesson-next", disabled=number == count
        ),
        aria_label=lesson.title[words.language],
    )


def _answering(moment: Moment, step: Step) -> Markup:
    words, task, answer = moment.words, step.task, moment.scenario[ANSWER]
    controls: list[Child]
    if isinstance(task, Predict):
        controls = [
            button(words(f"lesson.choice.{each}"), {ANSWER.key: each}, aria_pressed=each == answer)
            for each in task.choices
        ]
    elif isinstance(task, Reach):
        controls = [button(words("lesson.check-mine"), {ANSWER.key: "now"}, id="lesson-check")]
    else:
        # The box sends its text as it loses the focus, so the button has nothing more to do.
        controls = [
            number_field(ANSWER.key, words("lesson.your-answer"), answer),
            button(words("lesson.check"), {}, id="lesson-check"),
        ]
    if isinstance(task, Find):
        label = words("lesson.use-current", name=plain_name(task.name))
        controls.append(button(label, {"lesson.current": "1"}, id="lesson-current"))
    how = words(f"lesson.how.{type(task).__name__.lower()}")
    return el("div", *controls, cls="button-row", id="lesson-answers", title=how)


def _aids(moment: Moment, step: Step, revealed: bool) -> Markup:
    words = moment.words
    hint = button(words("lesson.hint"), {SHOW.key: "hint"}, id="lesson-ask", disabled=revealed)
    if isinstance(step.task, Predict):
        reveal = button(words("lesson.try"), {"lesson.try": "1"}, id="lesson-reveal")
    else:
        reveal = button(words("lesson.reveal"), {SHOW.key: "answer"}, id="lesson-reveal")
    return el("div", hint if step.hint else None, reveal, cls="button-row lesson-aids")


def _feedback(moment: Moment, step: Step, mark: Mark | None, revealed: bool) -> Markup:
    words, shown, task = moment.words, moment.scenario[SHOW], step.task
    right, names = bool(mark and mark.correct), task.scene.system.model.parameter_names
    said: list[Child] = []
    if mark:
        said.append(el("b", words("lesson.right" if right else "lesson.wrong")))
    if mark and (right or not revealed):
        said.append(with_glyphs(words(mark.feedback), names))
    elif revealed:
        said.append(with_glyphs(words(task.solution), names))
    more = None
    if revealed and step.explain:
        more = el("p", *prose(step.explain[words.language]), id="lesson-explain")
    elif not revealed and step.hint and (mark or shown):
        more = el(
            "p", *prose(words("lesson.hint-is", hint=step.hint[words.language])), id="lesson-hint"
        )
    result = el("p", *said, id="lesson-mark", data_correct=mark and mark.correct)
    return el("div", result, more, role="status", id=f"problem-{ANSWER.key}", cls="lesson-feedback")


MENU = Region("lessons", "header", _menu)
CARD = Region("lesson", "above", _card, actions=ACTIONS)
