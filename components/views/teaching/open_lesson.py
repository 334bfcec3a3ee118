"""Which lesson and step a page has open, the moves between steps, and what a step hides."""

from models import InputError
from models.basics.numbers import MAX_NUMBER_LENGTH, exact
from models.core.declaration import Preset
from models.lessons.library import Library, library
from models.lessons.reading import Lesson, Step
from models.lessons.scene import Scene
from models.lessons.tasks import Find, Mark, Predict
from models.lessons.withheld import Withheld, withheld
from web.settings import settings

from ...state.moment import Moment
from ...state.options import Option, choice
from ...state.parts import Action
from ...state.scenario import Query, Scenario
from ...state.source_links import SOURCE_KEY, unpack
from ..bifurcation.diagram import RANGE
from ..chance import settings as chance
from ..data.actions import setting_up
from ..plane import compare
from .claim_widgets import loading

TABS = (
    "time",
    "chance",
    "space",
    "scalar",
    "bifurcation",
    "regimes",
    "sensitivity",
    "data",
    "lyapunov",
    "paper",
)
_LONGEST_NAME = 255  # of a file


def _read_step(text: str, _: object) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) < 4 and int(text)):
        raise InputError("number.not-whole", name="lesson.step")
    return int(text)


NAME: Option[str] = Option("lesson.name", "", lambda text, _: text[:_LONGEST_NAME])
STEP = Option("lesson.step", 1, _read_step)
ANSWER: Option[str] = Option("lesson.answer", "", lambda text, _: text[: MAX_NUMBER_LENGTH + 1])
SHOW = choice("lesson.show", lambda _: ("hint", "answer"))
CLOSED = {each.key: "" for each in (NAME, STEP, ANSWER, SHOW)}


def lessons_for(slug: str) -> Library:
    found = library(slug, settings().lessons, TABS)
    if settings().data:
        return found
    usable = {name: each for name, each in found.lessons.items() if not each.uses_data}
    return Library(usable, found.faults)


def lesson_named(slug: str, name: str) -> Lesson:
    lesson = lessons_for(slug).lessons.get(name)
    if lesson is None:
        raise InputError("lesson.missing", name=name[:40])
    return lesson


def has_model_of(scenario: Scenario, lesson: Lesson) -> bool:
    """A typed model that has been edited is no longer the one that the answers are for."""
    if lesson.source is None:
        return True
    text = unpack(scenario.origin[SOURCE_KEY]).split()
    return any(text == each.split() for each in lesson.source.values())


def place(scenario: Scenario) -> tuple[Lesson, int, Step]:
    """The open lesson, and its step with that step's number. Raises InputError."""
    lesson = lesson_named(scenario.model.slug, scenario[NAME])
    if not has_model_of(scenario, lesson):
        raise InputError("lesson.other-model")
    number = min(scenario[STEP], len(lesson.steps))
    return lesson, number, lesson.steps[number - 1]


def mark_of(scenario: Scenario, step: Step) -> Mark | None:
    now = Scene(scenario.system, scenario.t_end)
    return step.task.mark(scenario[ANSWER], now) if scenario[ANSWER] else None


def withheld_in(moment: Moment) -> Withheld | None:
    """A number stays hidden through wrong tries. Any prediction frees the student to look."""
    scenario = moment.scenario
    if not scenario[NAME] or scenario[SHOW] == "answer":
        return None
    try:
        step = place(scenario)[2]
    except InputError:
        return None
    mark = mark_of(scenario, step)
    if mark and (mark.correct or isinstance(step.task, Predict)):
        return None
    now = Scene(scenario.system, scenario.t_end, analysed=moment)
    return withheld(step.task, now)


def _loading(step: Step, scene: Scene) -> dict[str, str]:
    system = scene.system
    return loading(
        Preset(step.preset, system.values, system.model.variant, system.initial, scene.t_end)
    )


def go(scenario: Scenario, text: str) -> Query:
    """`name*3` opens a lesson at its third step, and sets the scene."""
    name, _, number = text.rpartition("*")
    there = CLOSED | {NAME.key: name, STEP.key: number}
    step = place(scenario.updated(there)[0])[2]
    view = {"view.tab": step.tab} if step.tab else {}
    if step.tab == "chance":
        view = {"view.tab": "", **chance.AFRESH}
    if data := step.task.scene.data:
        view |= setting_up(data)
    if isinstance(step.task, Find) and step.task.name in scenario.model.parameter_names:
        # The range of the search: fine enough to read from, and clear of other steps' answers.
        low, high = map(exact, step.task.between)
        view |= {RANGE.parameter.key: step.task.name, RANGE.low.key: low, RANGE.high.key: high}
    _, lacking = scenario.updated(view)  # a tab that this model does not have
    view = {key: value for key, value in view.items() if key not in lacking}
    return _loading(step, step.task.scene) | view | there | {compare.PIN.key: ""}


def with_scene(slug: str, query: Query) -> Query:
    """A link that names only a step opens on its scene. A link from the page holds its own."""
    if NAME.key not in query or query.keys() - {NAME.key, STEP.key, "lang"}:
        return query
    scenario, problems = Scenario.read(slug, query)
    try:
        return (
            query if problems else {**query, **go(scenario, f"{scenario[NAME]}*{scenario[STEP]}")}
        )
    except InputError:  # the lesson's card says why
        return query


def _try(scenario: Scenario, _: str) -> Query:
    """Makes the change that was predicted, with the scene before it pinned as a ghost."""
    step = place(scenario)[2]
    if not isinstance(step.task, Predict):
        return {}
    before, _problems = scenario.updated(_loading(step, step.task.scene))
    pin = compare.BUTTON.actions["compare.now"](before, "")
    return {**_loading(step, step.task.after), **pin, SHOW.key: "answer"}


def _use_current(scenario: Scenario, _: str) -> Query:
    task = place(scenario)[2].task
    if not isinstance(task, Find):
        return {}
    return {ANSWER.key: exact(Scene(scenario.system, scenario.t_end).settings[task.name])}


ACTIONS: dict[str, Action] = {"lesson.go": go, "lesson.try": _try, "lesson.current": _use_current}
