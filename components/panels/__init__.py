"""Every part of a model page, in the order shown. The kinds of part are in `parts.py`."""

from .. import compare, controls, equations, equilibria_table, flow_diagram, gauges, lesson
from ..parts import Panel, PlaneLayer, Region
from ..share import menu as share_menu
from . import lyapunov, paper, scalar_function, space, time_series

PANELS: tuple[Panel, ...] = (
    time_series.PANEL,
    space.PANEL,
    scalar_function.PANEL,
    lyapunov.PANEL,
    paper.PANEL,
)

PLANE_LAYERS: tuple[PlaneLayer, ...] = (
    lyapunov.LAYER,
    compare.LAYER,
)  # fmt: skip

REGIONS: tuple[Region, ...] = (
    lesson.MENU,
    share_menu.REGION,
    lesson.CARD,
    controls.REGION,
    compare.BUTTON,
    compare.DIFFERENCES,
    gauges.REGION,
    equilibria_table.REGION,
    equations.REGION,
    flow_diagram.REGION,
)
