"""Basins of attraction under the phase plane, and saddles' manifolds in it."""

import numpy as np

from models import Model
from models.analysis.cycles.find import Cycle
from models.analysis.equilibria.find import Equilibrium
from models.analysis.plane.contours import GAP, joined
from models.analysis.plane.projection import project
from models.analysis.regimes.basins import OUTSIDE, basins_of, dimension, manifolds
from models.analysis.regimes.fates import UNDECIDED

from ...state import options
from ...state.moment import Moment
from ...state.parts import Content, Job, PlaneLayer
from ...ui.drawing import palette
from ...ui.drawing.geometry import arrowheads, thinned
from ...ui.drawing.palette import Colour
from ...ui.drawing.plotly_figure import traces
from ...ui.drawing.scene import Area, Curve, Layer
from ...ui.markup import el
from ...ui.widgets import key_of
from .shared_marks import REGIME_COLOURS, TINT, cells

_CYCLING = palette.CYCLE.faded(0.8 * TINT)
_SPARE = [each.faded(TINT) for each in (palette.ORANGE, palette.GREEN, palette.SKY, palette.OLIVE)]


def _colours(attractors: list[Equilibrium | Cycle]) -> list[Colour]:
    """The colour of its regime, for the first attractor of each kind."""
    colours: list[Colour] = []
    for index, each in enumerate(attractors):
        usual = _CYCLING if isinstance(each, Cycle) else REGIME_COLOURS[each.kind]
        free = [colour for colour in (usual, *_SPARE) if colour not in colours]
        colours.append(free[0] if free else _SPARE[index % len(_SPARE)])
    return colours


def _basins(moment: Moment) -> Content:
    window, words, look = moment.window("plane"), moment.words, moment.look
    found = basins_of(moment.system, moment.equilibria, moment.cycles, window)
    # In the order of the labels, which begin with OUTSIDE and UNDECIDED.
    colours = [palette.PAPER.faded(0), REGIME_COLOURS["undecided"], *_colours(found.attractors)]
    names = ["", words("basins.undecided")] + [
        words("basins.cycle") if isinstance(each, Cycle) else words("basins.state", name=each.name)
        for each in found.attractors
    ]
    present = [label - OUTSIDE for label in np.unique(found.labels) if label >= UNDECIDED]
    areas = [Area(GAP, colours[each], names[each]) for each in present]
    x, y = window.at(np.linspace(0, 1, len(found.labels) + 1)[None])
    data = [cells(found.labels - OUTSIDE, x, y, colours, look), *traces(areas, look)]
    title = words("basins.slice" if dimension(moment.model) > 2 else "basins.plane")
    return Content({"data": data}, el("div", el("span", title), *key_of(areas), cls="key"))


def _depends(moment: Moment) -> object:
    return moment.system.values, dict(moment.system.initial), moment.window("plane")


def _manifolds(moment: Moment) -> list[Layer]:
    system, axes = moment.system, moment.plane_axes
    halves = manifolds(system, moment.equilibria, axes.window, moment.scenario.t_end)
    layers: list[Layer] = []
    for pieces, colour, key in zip(
        halves, (palette.GREEN, palette.BROWN), ("stable", "unstable"), strict=True
    ):
        points = thinned(axes, joined([project(system, each) for each in pieces]))
        layers += [
            Curve(points, colour, 2.0, name=moment.words(f"manifold.{key}")),
            Area(arrowheads(axes, points, 11 * moment.look.type_scale), colour),
        ]
    return layers


def _has_basins(model: Model) -> bool:
    return model.autonomous and dimension(model) >= 2


def _is_planar(model: Model) -> bool:
    return model.autonomous and dimension(model) == 2


BASINS = PlaneLayer(options.flag("plane.basins"), _has_basins, job=Job(_depends, _basins))
MANIFOLDS = PlaneLayer(options.flag("plane.manifolds"), _is_planar, draw=_manifolds)
