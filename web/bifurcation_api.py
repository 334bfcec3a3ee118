"""The route that answers with a whole bifurcation diagram."""

from typing import Any

import flask

import models

from .api import EquilibriaRequest, api
from .exchange import answer, read_body
from .heavy import heavy_work


class BifurcationRequest(EquilibriaRequest):
    parameter: str
    range: Any


@api.post("/bifurcation")
def bifurcation() -> flask.Response:
    body = read_body(BifurcationRequest)
    initial = next(iter(body.initial), None) if isinstance(body.initial, list) else body.initial
    with heavy_work():
        result = models.bifurcation(
            body.load(), body.parameter, body.range, body.parameters, initial=initial
        )
    return answer(result)
