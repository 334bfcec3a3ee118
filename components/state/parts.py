"""The kinds of part that a model page is assembled from. `page/registry.py` lists the parts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from models import Model
from models.analysis.plane.projection import Window
from models.tape.machine import Array

from ..ui.drawing.plotly_figure import Json
from ..ui.drawing.scene import Layer, Scene
from .moment import Moment
from .options import Option
from .scenario import Query, Scenario

Children: TypeAlias = Any  # whatever Dash takes as children
# Turns a gesture's text into changes of state. It may raise InputError.
Action: TypeAlias = Callable[[Scenario, str], Query]


def always(_: Model) -> bool:
    return True


@dataclass(frozen=True)
class Content:
    """A Plotly figure and what goes beneath it. With no figure, `body` fills the panel."""

    figure: Json | None = None
    body: Children = None
    # For a job with a sketch: what its axes stand for. It comes back in `Screen.drawn`.
    axes: str = ""


@dataclass(frozen=True)
class Job:
    """Work too long to hold up the page. It runs as `long_work` after the figures are drawn,
    with its progress and a Cancel button shown. An InputError from it is shown in its place."""

    # What the result rests on, as something with a stable repr. It runs again when that changes.
    depends: Callable[[Moment], object]
    run: Callable[[Moment], Content]
    # The part of its figure that is quick enough to follow the hand, in the axes of `Screen.drawn`.
    # It hides the last result's traces, but for those whose `uid` begins with "lagging".
    sketch: Callable[[Moment], Scene | None] | None = None


@dataclass(frozen=True)
class Live:
    """A side figure that follows the hand, as the phase plane does."""

    # Its ranges: those it has now, grown if need be, or fresh ones for None. Asked on release only.
    frame: Callable[[Moment, Window | None], Window]
    scene: Callable[[Moment], Scene]
    rescaled_by: tuple[Option[Any], ...] = ()  # a change in one of these drops its ranges and zoom
    log_y: Option[bool] | None = None  # what makes its upright axis logarithmic


@dataclass(frozen=True)
class Panel:
    """A tab beside the phase plane, titled by the words `tab.<key>`. Closed, it costs nothing."""

    key: str
    applies: Callable[[Model], bool] = always
    tools: Callable[[Moment], Children] | None = None  # a row above the figure
    content: Callable[[Moment], Content] | None = None  # drawn on every release
    live: Live | None = None
    job: Job | None = None  # with `live`, its figure's traces go under that figure's
    # Where to mark the current values on the figure, in every frame. None for y gives a line.
    cursor: Callable[[Moment], tuple[float, float | None] | None] | None = None
    readouts: Callable[[Moment], Json] | None = None  # its own `widgets.readout`s, in every frame
    click: Callable[[Scenario, float, float], Query] | None = None
    actions: Mapping[str, Action] = field(default_factory=dict)  # as a Region's
    # Another form of this tab, with the same key, that a scenario's options may call for.
    instead: "Callable[[Scenario], Panel | None] | None" = None


@dataclass(frozen=True)
class PlaneLayer:
    """Something more in the phase plane. Named shapes appear in its key."""

    # Its switch in the Layers menu, titled by the words `layer.<key>`; or a test of the scenario.
    shown: Option[bool] | Callable[[Scenario], bool]
    applies: Callable[[Model], bool] = always
    draw: Callable[[Moment], Sequence[Layer]] | None = None  # in every frame; only marks go on top
    # Points of the plane that the axes should make room for.
    extent: Callable[[Moment], Array] | None = None
    # Its figure's traces go under everything else, and its body into the key.
    job: Job | None = None

    def is_on(self, scenario: Scenario) -> bool:
        on = scenario[self.shown] if isinstance(self.shown, Option) else self.shown(scenario)
        return on and self.applies(scenario.model)


Slot: TypeAlias = Literal["header", "above", "controls", "plane-tools", "gauges", "details"]


@dataclass(frozen=True)
class Region:
    """A piece of the page that is drawn again on release. Returning None leaves it empty."""

    key: str
    slot: Slot
    draw: Callable[[Moment], Children]
    # If given, it is drawn only when this or the model changes.
    depends: Callable[[Moment], object] | None = None
    actions: Mapping[str, Action] = field(default_factory=dict)  # by key; each has a dot in it

    @property
    def lags(self) -> bool:
        """Whether it prints results, which wait for the slider's release."""
        return self.slot == "details" and self.depends is not model_only


def model_only(_: Moment) -> None:
    """For `Region.depends`: nothing but the model."""
