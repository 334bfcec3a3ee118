"""The route that answers with a whole bifurcation diagram."""

from typing import Any

import flask

import models

from .api import ModelRequest, api
from .exchange import answer, read_body
from .heavy import heavy_work


class BifurcationRequest(ModelRequest):
    parameter: str
    range: Any


@api.post("/bifurcation")
def bifurcation() -> flask.Response:
    body = read_body(BifurcationRequest)
    with heavy_work():
        result = models.bifurcation(body.load(), body.parameter, body.range, body.parameters)
    return answer(result)
