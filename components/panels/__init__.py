"""Every part of a model page, in the order shown. The kinds of part are in `parts.py`."""

from .. import (
    axes_picker,
    compare,
    controls,
    editor,
    equations,
    equilibria_table,
    flow_diagram,
    gauges,
    generation,
    lesson,
    phase_line,
)
from ..bifurcation import plane_layers
from ..parts import Panel, PlaneLayer, Region
from ..share import menu as share_menu
from . import (
    bifurcation,
    lyapunov,
    paper,
    regimes,
    scalar_function,
    sensitivity,
    space,
    time_series,
)

PANELS: tuple[Panel, ...] = (
    time_series.PANEL,
    space.PANEL,
    scalar_function.PANEL,
    bifurcation.PANEL,
    regimes.PANEL,
    sensitivity.PANEL,
    lyapunov.PANEL,
    paper.PANEL,
)

PLANE_LAYERS: tuple[PlaneLayer, ...] = (
    lyapunov.LAYER,
    plane_layers.BASINS,
    plane_layers.MANIFOLDS,
    phase_line.LAYER,
    compare.LAYER,
)  # fmt: skip

REGIONS: tuple[Region, ...] = (
    editor.COPY_LINK,
    lesson.MENU,
    share_menu.REGION,
    lesson.CARD,
    controls.REGION,
    axes_picker.REGION,
    compare.BUTTON,
    compare.DIFFERENCES,
    gauges.REGION,
    equilibria_table.REGION,
    generation.REGION,
    equations.REGION,
    flow_diagram.REGION,
)
