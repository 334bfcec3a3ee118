"""The function of one variable whose zero is the endemic state, where a paper rests on one."""

from dataclasses import replace

import numpy as np

from models.analysis.plane import framing
from models.analysis.plane.contours import NOTHING, joined
from models.analysis.plane.projection import Window
from models.core.declaration import ScalarFunction
from models.tape.machine import Array

from ...state.moment import Moment
from ...state.parts import Content, Live, Panel
from ...ui.drawing import palette
from ...ui.drawing.geometry import thinned
from ...ui.drawing.labels import LabelPlacer
from ...ui.drawing.outlines import level
from ...ui.drawing.scene import Curve, Layer, Scene
from ...ui.markup import el
from ...ui.typeset import axis_title, glyph, rich
from ..plane.phase_plane import equilibrium_mark

# Crowded towards the upper end, where the function may have a pole.
_SHARES = 1 - np.linspace(1, 0.01, 160) ** 3


def _declared(moment: Moment) -> ScalarFunction:
    function = moment.model.scalar_function
    assert function is not None  # the panel applies to no other model
    return function


def _graph(moment: Moment) -> Array:
    function, model = _declared(moment), moment.model
    low, high = moment.system.evaluate((function.low, function.high)).tolist()
    states = np.zeros((len(model.states), _SHARES.size))
    x = states[model.states.index(function.variable)] = low + (high - low) * _SHARES
    return np.array([x, moment.system.evaluate((function.formula,), states)[0]])


def _frame(moment: Moment, previous: Window | None) -> Window:
    x, y = _graph(moment)
    depth = float(np.abs(y[np.isfinite(y)][:1]).max(initial=0.0)) or 1.0
    old = previous.ranges if previous else (None, None)
    return Window(*framing.fitted((x[0], x[-1]), old[0]), *framing.fitted((-depth, depth), old[1]))


def _scene(moment: Moment) -> Scene:
    function, model = _declared(moment), moment.model
    name = function.variable.name
    title = f"{rich(function.name)}({rich(name)})"
    axes = moment.axes("side", axis_title(model, name, moment.words), title)
    zero = level(axes.window, 0)
    curve = Curve(thinned(axes, _graph(moment)), palette.VERMILION, 2.4)
    layers: list[Layer] = [Curve(zero, palette.MUTED, 1.0), curve]
    placer = LabelPlacer(axes, moment.look, joined([zero, curve.points]), NOTHING)
    for each in moment.equilibria:
        if each.kind == "endemic":
            root = np.array([[each.state[model.state_names.index(name)]], [0.0]])
            layers.append(replace(equilibrium_mark(moment.system, each, moment.words), points=root))
            layers += placer.beside_point(root[:, 0], f"{glyph(name)}*", palette.INK)
    layers += placer.beside_curve(curve.points, f"{function.name}({glyph(name)})", curve.colour)
    return Scene(axes, layers)


def _caption(moment: Moment) -> Content:
    return Content(body=el("p", moment.words(f"{moment.model.slug}.scalar-function"), cls="key"))


PANEL = Panel(
    "scalar",
    applies=lambda model: model.scalar_function is not None,
    content=_caption,
    live=Live(_frame, _scene),
)
