"""Reading JSON requests and writing JSON answers, the same way on every route."""

from typing import TypeVar

import flask
import orjson
from pydantic import BaseModel, ConfigDict, ValidationError

from models import InputError


class Body(BaseModel):
    """A request. A misspelt field is refused, since ignoring it would give a wrong answer."""

    model_config = ConfigDict(extra="forbid")


B = TypeVar("B", bound=Body)


def read_body(shape: type[B]) -> B:
    """The request's JSON, whatever its content type, and with or without a byte-order mark."""
    try:
        data = flask.json.loads(flask.request.get_data())
    except (ValueError, RecursionError) as error:
        raise InputError("request.not-json", cause=str(error)[:200]) from None
    if not isinstance(data, dict):
        raise InputError("request.not-object")
    return read_fields(shape, data)


def read_fields(shape: type[B], data: object) -> B:
    try:
        return shape.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        field = ".".join(str(part)[:40] for part in first["loc"][:1])
        raise InputError("request.field", fields=(field,), name=field, cause=first["msg"]) from None


def answer(data: object, status: int = 200) -> flask.Response:
    """JSON in which NumPy arrays are lists, and NaN and infinity are null."""
    body = orjson.dumps(data, option=orjson.OPT_SERIALIZE_NUMPY, default=_plain)
    return flask.Response(body, status, mimetype="application/json")


def refusal(text: str, status: int) -> flask.Response:
    return answer({"error": encodable(text)}, status)


def encodable(text: str) -> str:
    """What was typed may hold half of a surrogate pair, which JSON cannot carry."""
    return text.encode(errors="replace").decode()


def takes_gzip() -> bool:
    return flask.request.accept_encodings["gzip"] > 0


def _plain(value: object) -> object:
    if isinstance(value, complex):
        return [value.real, value.imag]
    if hasattr(value, "tolist"):  # an array that is not contiguous
        return value.tolist()
    raise TypeError(type(value))
