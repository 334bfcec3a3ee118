"""A scenario on one screen, with the analyses that its views share, each done at most once."""

from dataclasses import dataclass, field

import numpy as np

from models import Model
from models.analysis.cycles.find import Cycle, find_cycles
from models.analysis.equilibria.find import Equilibrium, find_equilibria
from models.analysis.plane.portrait import fan
from models.analysis.plane.projection import Window, lift
from models.analysis.regimes.outcome import Outcome
from models.analysis.regimes.verdict import verdict
from models.analysis.thresholds.readings import Reading, read_thresholds
from models.basics.caching import lazy, per_model
from models.basics.words import Words
from models.core.system import System
from models.simulation.runs import FOR_DRAWING, FOR_FRAMES, Run, trace

from ..ui.drawing.scene import Axes, Look
from ..ui.typeset import axis_title
from . import options
from .axes import FRAME, PLANE_LOG, ZOOM, Place, shown_window
from .scenario import Scenario

FAN = options.flag("plane.fan", default=True)


@dataclass(frozen=True)
class Drawn:
    """The axes of the job's figure that the side panel is showing."""

    meaning: str  # its `Content.axes`
    window: Window


@dataclass(frozen=True)
class Screen:
    """What the browser says of itself. None of it belongs in a link."""

    language: str = "en"
    look: Look = field(default_factory=Look)
    plane: tuple[int, int] = (520, 400)  # each figure's whole size, in pixels
    side: tuple[int, int] = (520, 400)
    address: str = ""  # of the page, without its query
    drawn: Drawn | None = None


@dataclass(frozen=True)
class Runs:
    main: Run  # from the initial state
    clicked: list[Run]
    fan: list[Run]


@dataclass(frozen=True, eq=False)
class Moment:
    scenario: Scenario
    screen: Screen = field(default_factory=Screen)
    dragging: bool = False  # a frame, which leaves its dearer checks for the release

    @lazy
    def model(self) -> Model:
        return self.scenario.model

    @lazy
    def system(self) -> System:
        return self.scenario.system

    @property
    def look(self) -> Look:
        return self.screen.look

    @lazy
    def words(self) -> Words:
        return Words(self.scenario.language or self.screen.language)

    @lazy
    def equilibria(self) -> list[Equilibrium]:
        return find_equilibria(self.system)

    @lazy
    def cycles(self) -> list[Cycle]:
        return find_cycles(self.system, self.equilibria)

    @lazy
    def outcome(self) -> Outcome:
        return verdict(self.system, self.equilibria, self.cycles, self.runs.main, self.dragging)

    @lazy
    def readings(self) -> list[Reading]:
        return read_thresholds(self.system)

    @lazy
    def runs(self) -> Runs:
        """All in one batch, which costs little more than one of them alone."""
        scenario, system = self.scenario, self.system
        points = scenario.start_points
        # With a delay, a point of the plane is not enough to start from.
        if (
            scenario[FAN]
            and not self.model.delays
            and (scenario[FRAME["plane"]] or scenario[ZOOM["plane"]])
        ):
            points = np.concatenate([points, fan(system, self.window("plane"))], axis=1)
        starts = np.column_stack([system.start(), lift(system, points)])
        effort = FOR_FRAMES if self.dragging else FOR_DRAWING
        main, *others = trace(system, starts, scenario.t_end, effort)
        return Runs(main, others[: len(scenario.starts)], others[len(scenario.starts) :])

    @lazy
    def plane_axes(self) -> Axes:
        return self.axes("plane", *_plane_titles(self.model, self.words))

    def reframed(self, scenario: Scenario) -> "Moment":
        """For the same system in other axes, keeping the analyses that do not depend on them."""
        moment = Moment(scenario, self.screen, self.dragging)
        kept = ("equilibria", "cycles", "outcome", "readings")
        moment.__dict__.update(
            {name: self.__dict__[name] for name in kept if name in self.__dict__}
        )
        return moment

    def __reduce__(self) -> tuple[object, ...]:
        """It reaches `long_work` as its link, so that the runner uses the model that it has."""
        return _from_link, (self.model.slug, self.scenario.query(), self.screen)

    def window(self, place: Place, log_y: bool = False) -> Window:
        """A side figure says whether it is logarithmic; the plane has options for that."""
        scenario = self.scenario
        plane = scenario[PLANE_LOG[0]], scenario[PLANE_LOG[1]]
        return shown_window(scenario, place, plane if place == "plane" else (False, log_y))

    def axes(self, place: Place, x_title: str, y_title: str, log_y: bool = False) -> Axes:
        margin = self.look.margin
        width, height = self.screen.plane if place == "plane" else self.screen.side
        width, height = width - margin["l"] - margin["r"], height - margin["t"] - margin["b"]
        return Axes(self.window(place, log_y), max(width, 10), max(height, 10), x_title, y_title)


def _from_link(slug: str, query: dict[str, str], screen: Screen) -> Moment:
    return Moment(Scenario.read(slug, query)[0], screen)


@per_model
def _plane_titles(model: Model, words: Words) -> tuple[str, str]:
    return axis_title(model, model.plane.x.name, words), axis_title(
        model, model.plane.y.name, words
    )
