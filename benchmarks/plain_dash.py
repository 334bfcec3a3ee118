"""The baseline: a model page wired as Dash's tutorial would, with a slider that updates on drag.

At /scipy/<slug> it uses `solve_ivp` and `go.Figure`. At /fast/<slug> it draws epiphase's own
scenes, so that only the wiring differs.
"""

import argparse
import logging

import numpy as np
import plotly.graph_objects as go
from dash import Dash, Input, Output, State, dcc, html
from scipy.integrate import solve_ivp

import models
from components.page import frames
from components.page.axes.ranges import framed
from components.state.moment import Moment
from components.state.scenario import Scenario
from components.state.sliders import STEPS, scale_of
from components.ui.drawing.plotly_figure import figure
from components.views import time_series
from models.analysis.plane.portrait import fan
from models.analysis.plane.projection import lift, project
from tests.models.papers.equations import field_of

app = Dash(__name__, health_endpoint="healthz", enable_mcp=False, update_title=None)
graphs = [dcc.Graph(id=name, style={"width": 520, "height": 400}) for name in ("plane", "series")]
slider = dcc.Slider(0, STEPS, 1, value=STEPS // 2, marks=None, updatemode="drag", id="slider")
app.layout = html.Div(
    [
        dcc.Location(id="url"),
        html.Div(slider, style={"width": 290}),
        html.Div(graphs, style={"display": "flex"}),
    ]
)
OPENING = {slug: framed(Moment(Scenario.read(slug, {})[0])).scenario for slug in models.slugs()}


@app.callback(
    Output("plane", "figure"),
    Output("series", "figure"),
    Input("slider", "value"),
    State("url", "pathname"),
)
def draw(position, path):
    _, wiring, slug = path.split("/")
    parameter = OPENING[slug].model.parameters[0]
    value = scale_of(OPENING[slug], parameter).value(position)
    moment = Moment(OPENING[slug].updated({parameter.name: str(value)})[0])
    if wiring == "scipy":
        return with_scipy(moment)
    scenes = frames.plane_scene(moment), time_series.PANEL.live.scene(moment)
    return [figure(scene, moment.look) for scene in scenes]


def with_scipy(moment):
    system, times = moment.system, np.linspace(0, moment.scenario.t_end, 400)
    starts = [system.start(), *lift(system, fan(system, moment.window("plane"))).T]
    runs = [
        solve_ivp(field_of(system), times[[0, -1]], y, t_eval=times, rtol=1e-5).y for y in starts
    ]
    paths = [go.Scatter(x=x, y=y) for x, y in (project(system, run) for run in runs)]
    return go.Figure(paths), go.Figure([go.Scatter(x=times, y=row) for row in runs[0]])


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--port", type=int)
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    app.run(port=parser.parse_known_args()[0].port)
