"""The public JSON API, version 1."""

import math
from collections.abc import Callable
from typing import Annotated, Any, Self

import flask
from pydantic import Field

import models
from models import InputError, Model
from models.analysis.equilibria.find import caveats
from models.analysis.thresholds.readings import read_thresholds, unlisted_note
from models.basics.limits import MAX_STATES, SERVER_SECONDS
from models.basics.words import Words
from models.core.declaration import DEFAULT_VARIANT
from models.core.system import System
from models.fitting.observations.series import read_series
from models.uncertainty.study import read_samples

from .exchange import Body, answer, read_body
from .settings import settings
from .turns import LARGE_SOURCE
from .work import long_work

api = flask.Blueprint("api", __name__)


class ModelRequest(Body):
    """Numbers are left as given here, because `models` checks them and words the refusal."""

    model: str | None = None
    source: str | None = None
    infected: Annotated[list[str], Field(max_length=MAX_STATES)] | None = None
    variant: str | None = None
    parameters: dict[str, Any] | None = None

    def load(self) -> Model:
        if self.source is not None:
            return self._own_model(self.source)
        if self.model is None:
            raise InputError("request.no-model", fields=("model",), choices=models.slugs())
        if self.infected:
            raise InputError("request.infected-needs-source", fields=("infected",))
        return models.load(self.model, self.variant)

    def answered_by(self, work: Callable[[Self], object]) -> flask.Response:
        """A large model can take seconds, and so waits its turn with the other long work."""
        large = len(self.source or "") > LARGE_SOURCE
        return answer(long_work.run(work, self) if large else work(self))

    def _own_model(self, source: str) -> Model:
        if not settings().custom:
            raise InputError("request.source-off", fields=("source",), choices=models.slugs())
        if self.model not in (None, "custom") or self.variant not in (None, DEFAULT_VARIANT):
            name = "variant" if self.model is None else "model"
            raise InputError("request.source-and-model", fields=("source", name), name=name)
        try:
            return models.parse(source, infected=self.infected or (), parameters=self.parameters)
        except InputError as error:
            if error.fields and "source" not in error.fields:
                raise
            raise InputError("request.source", fields=("source",), cause=error.message) from None


class EquilibriaRequest(ModelRequest):
    # One state, or a list of one as for /simulate. It fixes any totals that the model conserves.
    initial: dict[str, Any] | Annotated[list[dict[str, Any]], Field(max_length=1)] | None = None

    def start(self) -> dict[str, Any] | None:
        return next(iter(self.initial), None) if isinstance(self.initial, list) else self.initial


class SimulateRequest(ModelRequest):
    initial: list[dict[str, Any]] | dict[str, Any] | None = None
    t_end: Any = None
    points: Any = 400


class BifurcationRequest(EquilibriaRequest):
    parameter: str
    range: Any


class FitRequest(EquilibriaRequest):
    series: Any
    free: Any
    likelihood: Any = None


class StochasticRequest(EquilibriaRequest):
    t_end: Any = None
    points: Any = None
    runs: Any = None
    seed: Any = None
    size: Any = None
    method: Any = None


class SensitivityRequest(EquilibriaRequest):
    ranges: Any = None
    of: str | None = None
    t_end: Any = None
    samples: Any = None
    seed: Any = None


@api.get("/models")
def list_models() -> flask.Response:
    return answer({"models": [_summary(models.load(slug)) for slug in models.slugs()]})


@api.post("/simulate")
def simulate() -> flask.Response:
    return read_body(SimulateRequest).answered_by(_runs)


def _runs(body: SimulateRequest) -> object:
    run: dict[str, Any] = {"initial": body.initial, "t_end": body.t_end, "points": body.points}
    return models.simulate(body.load(), body.parameters, **run)


@api.post("/equilibria")
def equilibria() -> flask.Response:
    return read_body(EquilibriaRequest).answered_by(_equilibria)


def _equilibria(body: EquilibriaRequest) -> object:
    model, initial = body.load(), body.start()
    system = System.of(model, body.parameters, initial)
    readings = read_thresholds(system)
    doubtful = [r for r in readings if r.value is None or not (r.decides or model.solutions)]
    notes = (*system.warnings(), *caveats(system), *unlisted_note(model))
    warnings = [each.text() for each in notes]
    warnings += [f"{r.name}: {r.meaning.text()}" for r in doubtful]
    warnings += [each.text() for each in system.guesses()]
    return {
        "thresholds": {each.name: each.value for each in readings},
        "equilibria": models.equilibria(model, body.parameters, initial=initial),
        "outcome": models.outcome(model, body.parameters, initial=initial),
        "warnings": warnings,
    }


@api.post("/bifurcation")
def bifurcation() -> flask.Response:
    return answer(long_work.run(_diagram, read_body(BifurcationRequest)))


def _diagram(body: BifurcationRequest) -> object:
    return models.bifurcation(
        body.load(), body.parameter, body.range, body.parameters, initial=body.start()
    )


@api.post("/fit")
def fit() -> flask.Response:
    if not settings().data:
        raise InputError("data.turned-off", fields=("series",))
    body = read_body(FitRequest)
    read_series(body.series)  # too much data is refused before it waits for a turn
    return answer(long_work.run(_fit, body))


def _fit(body: FitRequest) -> object:
    given: dict[str, Any] = {"initial": body.start(), "seconds": SERVER_SECONDS}
    return models.fit(
        body.load(), body.series, body.free, body.likelihood, body.parameters, **given
    )


@api.post("/stochastic")
def stochastic() -> flask.Response:
    return answer(long_work.run(_ensemble, read_body(StochasticRequest)))


def _ensemble(body: StochasticRequest) -> object:
    given = body.model_dump(exclude=set(EquilibriaRequest.model_fields), exclude_none=True)
    return models.stochastic(body.load(), body.parameters, initial=body.start(), **given)


@api.post("/sensitivity")
def sensitivity() -> flask.Response:
    body = read_body(SensitivityRequest)
    if body.samples is not None:
        read_samples(body.samples)  # too many are refused before they wait for a turn
    return answer(long_work.run(_sensitivity, body))


def _sensitivity(body: SensitivityRequest) -> object:
    return models.sensitivity(
        body.load(), body.ranges, body.of, body.parameters, initial=body.start(),
        t_end=body.t_end, samples=body.samples, seed=body.seed, seconds=SERVER_SECONDS,
    )  # fmt: skip


@api.route("/<path:name>", methods=["GET", "POST", "PUT", "PATCH", "DELETE"])
def no_such_route(name: str) -> flask.Response:
    """Without this, Dash would answer any other address with its page and a 200."""
    rules = flask.current_app.url_map.iter_rules()
    flask.abort(405 if any(rule.rule == flask.request.path for rule in rules) else 404)


def _summary(model: Model) -> dict[str, object]:
    words, defaults = Words(), System.of(model)
    initial = defaults.starts
    return {
        "slug": model.slug,
        "title": words(f"{model.slug}.title"),
        "states": model.state_names,
        "parameters": [
            {
                "name": each.name,
                "meaning": words(f"{model.slug}.name.{each.name}"),
                "default": each.default,
                "slider": [each.low, each.high],
                "valid": [
                    v if math.isfinite(v) else None for v in (each.valid.low, each.valid.high)
                ],
            }
            for each in model.parameters
        ],
        "thresholds": [each.name for each in model.thresholds],
        "variants": models.variants(model.slug),
        "presets": [
            {
                "name": each.key,
                "title": words(f"{model.slug}.preset.{each.key}"),
                "variant": each.variant,
                "parameters": {**defaults.values, **each.parameters},
                "initial": {**initial, **each.initial},
                "t_end": each.t_end or model.t_end,
            }
            for each in model.presets
        ],
    }
