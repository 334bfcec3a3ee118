"""Every failure becomes a short JSON answer, and a traceback goes only to the log."""

import flask
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from models import InputError
from models.basics.words import Words

from .exchange import refusal
from .settings import MAX_REQUEST_BYTES
from .turns import BusyError


def _words() -> Words:
    """A route that knows its page's language has put it in `flask.g`."""
    return Words(flask.g.get("language", "en"))


def handle_errors(server: flask.Flask) -> None:
    @server.errorhandler(InputError)
    def bad_input(error: InputError) -> flask.Response:
        return refusal(_words()(error.message), 400)

    @server.errorhandler(BusyError)
    def busy(_: BusyError) -> flask.Response:
        response = refusal(_words()("request.busy"), 429)
        response.headers["Retry-After"] = "2"
        return response

    @server.errorhandler(RequestEntityTooLarge)
    def too_large(_: RequestEntityTooLarge) -> flask.Response:
        return refusal(Words()("request.too-large", limit=MAX_REQUEST_BYTES), 413)

    @server.errorhandler(HTTPException)
    def http(error: HTTPException) -> flask.Response:
        return refusal(f"{error.name}: {error.description}", error.code or 400)
