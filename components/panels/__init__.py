"""Every part of a model page, in the order shown. The kinds of part are in `parts.py`."""

from .. import compare, controls, equations, equilibria_table, flow_diagram, gauges
from ..parts import Panel, PlaneLayer, Region
from . import scalar_function, space, time_series

PANELS: tuple[Panel, ...] = (
    time_series.PANEL,
    space.PANEL,
    scalar_function.PANEL,
)

PLANE_LAYERS: tuple[PlaneLayer, ...] = (
    compare.LAYER,
)  # fmt: skip

REGIONS: tuple[Region, ...] = (
    controls.REGION,
    compare.BUTTON,
    compare.DIFFERENCES,
    gauges.REGION,
    equilibria_table.REGION,
    equations.REGION,
    flow_diagram.REGION,
)
