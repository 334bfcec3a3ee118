"""The route that answers with a whole bifurcation diagram."""

from typing import Any

import flask

import models

from .api import ModelRequest, api
from .exchange import answer, read_body


class BifurcationRequest(ModelRequest):
    parameter: str
    range: Any


@api.post("/bifurcation")
def bifurcation() -> flask.Response:
    body = read_body(BifurcationRequest)
    return answer(models.bifurcation(body.load(), body.parameter, body.range, body.parameters))
