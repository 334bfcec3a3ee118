"""What the Data tab asks of the server. Both are long work, and neither stores anything."""

import json
from functools import partial

import flask

from models import InputError
from models.basics.words import Words
from models.fitting.tables.limits import MAX_FILE_BYTES
from web.exchange import Body, read_body
from web.settings import MAX_REQUEST_BYTES
from web.work.streaming import streamed

from ...views.data.fitting import fit_changes
from ...views.data.preview import Asked, previewed, refused
from ...views.data.stored import require_enabled
from ..request import PageRequest, moment_of
from .callbacks import page_routes


class _Upload(Body):
    page: PageRequest
    file: Asked
    size: int  # the page holds back a file that is too large, so that the refusal is quick


@page_routes.post("/data/preview")
def _preview() -> flask.Response:
    """The body is a line of JSON and then the file. A form's file would be spooled to disk."""
    require_enabled()
    flask.request.max_content_length = MAX_FILE_BYTES + MAX_REQUEST_BYTES
    line, _, source = flask.request.get_data(cache=False).partition(b"\n")
    try:
        upload = _Upload.model_validate(json.loads(line[:MAX_REQUEST_BYTES]))
    except (ValueError, RecursionError):
        flask.abort(400)
    return streamed(partial(_previewed, upload, source), Words(upload.page.language))


def _previewed(upload: _Upload, source: bytes) -> str:
    moment = moment_of(upload.page)[0]
    if upload.size > MAX_FILE_BYTES:
        error = InputError("file.too-large", limit=MAX_FILE_BYTES // 1_000_000)
        return refused(upload.file, error, moment.words)
    return previewed(moment, upload.file, source)


@page_routes.post("/data/fit")
def _fit() -> flask.Response:
    require_enabled()
    request = read_body(PageRequest)
    return streamed(partial(_fitted, request), Words(request.language))


def _fitted(request: PageRequest) -> str:
    return fit_changes(moment_of(request)[0])
