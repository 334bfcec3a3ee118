"""The lesson file format, version 1. docs/lessons.md describes it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import cast

from ..basics.errors import InputError
from ..basics.words import LANGUAGES
from ..core.declaration import Model, Preset
from ..core.system import System
from ..fitting.observations.likelihoods import LIKELIHOODS, Family
from ..fitting.samples import SAMPLES
from ..formats import examples, parse
from ..formats.draft.syntax import cause_of
from ..papers import load, slugs
from ..simulation.runs import read_time_span
from .document import Entry, Fault, read_document
from .fits import Data
from .quantities import Goal, condition, quantity, settable
from .scene import Scene
from .tasks import Find, Predict, Reach, Read, Task, require_answerable

FORMAT = 1
OWN = "custom"  # as in a scenario file: the model is in `source`
MAX_STEPS = 30  # each is tried against the model as the file is read
_WITHIN = 0.03  # about what a hand on a slider can manage

Texts = Mapping[str, str]  # by language; one that the file lacks repeats one that it has


@dataclass(frozen=True)
class Step:
    title: Texts
    text: Texts
    preset: str  # the one that the task's scene starts from
    task: Task
    hint: Texts | None
    explain: Texts | None
    tab: str | None
    minutes: float | None


@dataclass(frozen=True)
class Lesson:
    slug: str  # of its model
    title: Texts
    summary: Texts | None
    steps: tuple[Step, ...]
    source: Texts | None = None  # the text of its model, unless that is a paper's

    @property
    def minutes(self) -> float:
        return sum(step.minutes or 0 for step in self.steps)

    @property
    def uses_data(self) -> bool:
        return any(step.task.scene.data for step in self.steps)


def read_lesson(data: bytes, tabs: Collection[str], tried: bool = False) -> Lesson:
    """Raises Fault. `tabs` are the names of those that a scene may open.

    Each task is tried against the model, unless the lesson is known to have been `tried`.
    """
    document = read_document(data)
    # A later format may have keys that this one lacks, so its number is judged first.
    for key, value in document.node.value if document.is_table else ():
        entry = Entry("format", key.start_mark.line + 1, value)
        if key.value == "format" and entry.number() != FORMAT:
            raise entry.fault("lesson.format", found=entry.word(), known=FORMAT)
    top = document.table(("format", "model", "title", "steps"), ("summary", "source"))
    model, source = _model(top)
    steps = top["steps"].items()
    if len(steps) > MAX_STEPS:
        raise steps[MAX_STEPS].fault("lesson.too-many-steps", limit=MAX_STEPS)
    return Lesson(
        model.slug,
        _texts(top["title"]),
        _texts(top["summary"]) if "summary" in top else None,
        tuple(_step(each, model, tabs, tried) for each in steps),
        source,
    )


def _model(top: Mapping[str, Entry]) -> tuple[Model, Texts | None]:
    """A paper's model, an example, or the teacher's own."""
    name = _one_of(top["model"], [*slugs(), *examples(), OWN])
    if ("source" in top) != (name == OWN):
        raise top.get("source", top["model"]).fault("lesson.source-with-custom")
    if name in slugs():
        return load(name), None
    if name != OWN:
        texts = {language: examples()[name].source(language) for language in LANGUAGES}
        return parse(texts["en"]), texts
    entry = top["source"]
    text = entry.block()
    try:
        return parse(text), dict.fromkeys(LANGUAGES, text)
    except InputError as error:
        problem, place = cause_of(error)
        raise Fault(entry.line + (place.line if place else 0), problem) from error


def _texts(entry: Entry) -> Texts:
    if not entry.is_table:
        return dict.fromkeys(LANGUAGES, entry.text())
    given = {language: each.text() for language, each in entry.table((), LANGUAGES).items()}
    if not given:
        raise entry.fault("lesson.needs-text")
    return dict.fromkeys(LANGUAGES, next(iter(given.values()))) | given


def _step(entry: Entry, model: Model, tabs: Collection[str], tried: bool) -> Step:
    step = entry.table(("title", "text"), ("scene", "tab", "minutes", "hint", "explain", *_TASKS))
    kinds = [each for each in _TASKS if each in step]
    if len(kinds) != 1:
        raise entry.fault("lesson.one-task", choices=list(_TASKS))
    preset, scene = _scene(step.get("scene"), model)
    with step[kinds[0]].blamed():
        task = _TASKS[kinds[0]](step[kinds[0]], scene)
        if not tried:
            require_answerable(task)
    return Step(
        _texts(step["title"]),
        _texts(step["text"]),
        preset,
        task,
        _texts(step["hint"]) if "hint" in step else None,
        _texts(step["explain"]) if "explain" in step else None,
        _one_of(step["tab"], tabs) if "tab" in step else None,
        _positive(step["minutes"]) if "minutes" in step else None,
    )


def _one_of(entry: Entry, choices: Collection[str]) -> str:
    if entry.word() not in choices:
        raise entry.fault("lesson.unknown-value", text=entry.word()[:40], choices=list(choices))
    return entry.word()


def _positive(entry: Entry) -> float:
    if entry.number() <= 0:
        raise entry.fault("range.above", bound=0, value=entry.word())
    return entry.number()


def _scene(entry: Entry | None, model: Model) -> tuple[str, Scene]:
    presets = {each.key: each for each in model.presets}
    keys = ("preset", "variant", "set", "t_end") if presets else ("set", "t_end")
    given = entry.table((), (*keys, "data")) if entry else {}
    preset = Preset("")
    if presets:
        preset = (
            presets[_one_of(given["preset"], presets)] if "preset" in given else model.presets[0]
        )
        model = load(model.slug, preset.variant)
    if "variant" in given:
        with given["variant"].blamed():
            model = load(model.slug, given["variant"].word())
    t_end = preset.t_end or model.t_end
    if "t_end" in given:
        with given["t_end"].blamed():
            t_end = read_time_span(given["t_end"].word())
    data = _data(given["data"], model) if "data" in given else None
    scene = Scene(System.of(model, preset.parameters, preset.initial), t_end, data=data)
    return preset.key, scene.changed(_changes(given["set"], scene) if "set" in given else {})


def _data(entry: Entry, model: Model) -> Data:
    given = entry.table(("sample", "free", "likelihood"), ())
    free = tuple(_one_of(each, settable(model)) for each in given["free"].items())
    likelihood = cast(Family, _one_of(given["likelihood"], LIKELIHOODS))
    return Data(_one_of(given["sample"], SAMPLES), free, likelihood)


def _changes(entry: Entry, scene: Scene) -> dict[str, float]:
    given = entry.table((), settable(scene.system.model))
    changes = {name: each.number() for name, each in given.items()}
    with entry.blamed():
        scene.changed(changes)
    return changes


def _goal(entry: Entry, model: Model) -> Goal:
    conditions = []
    for each in entry.items():
        with each.blamed():
            conditions.append(condition(each.word(), model))
    return Goal(tuple(conditions))


def _within(task: Mapping[str, Entry]) -> float:
    if "within" not in task:
        return _WITHIN
    if _positive(task["within"]) >= 1:
        raise task["within"].fault("lesson.within")
    return task["within"].number()


def _predict(entry: Entry, scene: Scene) -> Task:
    task = entry.table(("watch", "set"), ())
    name = task["watch"].word()
    with task["watch"].blamed():
        watch = None if name == "outcome" else quantity(name, scene.system.model)
    return Predict(scene, _changes(task["set"], scene), watch)


def _read(entry: Entry, scene: Scene) -> Task:
    task = entry.table(("quantity",), ("within",)) if entry.is_table else {"quantity": entry}
    with task["quantity"].blamed():
        return Read(scene, quantity(task["quantity"].word(), scene.system.model), _within(task))


def _find(entry: Entry, scene: Scene) -> Task:
    task, model = entry.table(("vary", "between", "goal"), ("within",)), scene.system.model
    ends = sorted(each.number() for each in task["between"].items())
    if len(ends) != 2 or ends[0] == ends[1]:
        raise task["between"].fault("lesson.needs-range")
    name, goal = _one_of(task["vary"], settable(model)), _goal(task["goal"], model)
    return Find(scene, name, (ends[0], ends[1]), goal, _within(task))


def _reach(entry: Entry, scene: Scene) -> Task:
    task, model = entry.table(("vary", "goal"), ()), scene.system.model
    names = tuple(_one_of(each, settable(model)) for each in task["vary"].items())
    return Reach(scene, names, _goal(task["goal"], model))


_TASKS: dict[str, Callable[[Entry, Scene], Task]] = {
    "predict": _predict,
    "read": _read,
    "find": _find,
    "reach": _reach,
}
