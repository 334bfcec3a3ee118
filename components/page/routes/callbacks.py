"""The page's three lines to the server: preview frames, settled figures, and long jobs."""

from functools import partial
from typing import Any

import flask
from dash import ClientsideFunction, Dash, Input, Output
from plotly.io.json import to_json_plotly

from models import InputError
from models.basics.caching import Latest
from models.basics.words import Words
from web.exchange import answer, read_body, read_fields
from web.turns import time_here
from web.work.streaming import streamed

from ...ui.drawing.plotly_figure import Json
from .. import frames
from ..request import PageRequest, moment_of

# Routes that only the page's own script calls. They are no part of the public interface.
page_routes = flask.Blueprint("page", __name__)

_results: Latest[str] = Latest(32)  # a class opens the same view at the same moment


@page_routes.post("/frame")
def _frame() -> flask.Response:
    # From `took`, the page tells a slow network from a loaded server.
    return answer(frames.preview(read_body(PageRequest)) | {"took": time_here()})


@page_routes.post("/job")
def _job() -> flask.Response:
    request = read_body(PageRequest)
    return streamed(partial(_job_result, request), Words(request.language))


def _job_result(request: PageRequest) -> str:
    moment = moment_of(request)[0]
    job = frames.jobs_of(moment.scenario).get(request.job)
    if job is None:
        return "{}"
    key = frames.job_version(moment, request.job, job), moment.screen.drawn if job.sketch else None
    return _results.get(key, lambda: to_json_plotly(vars(job.run(moment))))


def _settled(data: Any) -> Json:
    request = read_fields(PageRequest, data)
    try:
        return frames.settled(request)
    except InputError as error:
        return {"serial": request.serial, "refused": Words(request.language)(error.message)}


def connect(app: Dash) -> None:
    """The script writes a request to one store, and is handed the answer from another."""
    asked, reply = Input("figure-request", "data"), ("figure-answer", "data")
    app.callback(Output(*reply), asked, prevent_initial_call=True)(_settled)
    answered = ClientsideFunction("epiphase", "answered")
    app.clientside_callback(answered, Input(*reply), prevent_initial_call=True)
    # Dash runs a callback for a newly shown page only if it has an output there.
    opened = ClientsideFunction("epiphase", "opened")
    app.clientside_callback(opened, Output("page", "clear_data"), Input("page", "data"))
