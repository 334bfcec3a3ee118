"""Scripts and styles, compressed once at start-up and cached by browsers until they change.

Only gzip: browsers offer Brotli over TLS alone, and a lab server often has none.
"""

import gzip
import hashlib
import mimetypes
import pkgutil
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import flask
from dash import Dash
from dash.fingerprint import check_fingerprint

from .exchange import takes_gzip

_FOR_A_YEAR = "public, max-age=31536000, immutable"
_UNUSED = ("datepicker", "dash_table/async", "proptypes")  # left to Dash, should anything ask
_SMALL = 1400  # bytes; an answer that fits one packet is not worth compressing


@dataclass(frozen=True)
class _File:
    plain: bytes
    packed: bytes
    mimetype: str | None
    tag: str


def _prepared(name: str, content: bytes) -> _File:
    kind = "text/javascript" if name.endswith(".js") else mimetypes.guess_type(name)[0]
    return _File(
        content, gzip.compress(content, 6, mtime=0), kind, hashlib.sha1(content).hexdigest()
    )


def _contents(app: Dash) -> dict[str, bytes]:
    folder, prefix = Path(app.config.assets_folder), app.config.routes_pathname_prefix
    found = {
        f"{prefix}assets/{path.relative_to(folder).as_posix()}": path.read_bytes()
        for path in folder.rglob("*.*")
    }
    for package, names in app.registered_paths.items():
        for name in names:
            if name.endswith(".js") and not any(each in name for each in _UNUSED):
                content = pkgutil.get_data(package, name) or b""
                found[f"{prefix}_dash-component-suites/{package}/{name}"] = content
    return found


class StaticFiles:
    def __init__(self, server: flask.Flask) -> None:
        self._files: dict[str, _File] = {}
        server.before_request(self._serve)
        server.after_request(_compress_answer)

    @contextmanager
    def loading(self, app: Dash) -> Iterator[None]:
        """Compresses on other cores while the caller gets on with its own work."""
        app.server.test_client().get(app.config.routes_pathname_prefix)  # Dash lists its files here
        contents = _contents(app)
        with ThreadPoolExecutor() as pool:
            files = pool.map(_prepared, contents, contents.values())
            yield
            self._files = dict(zip(contents, files, strict=True))

    def _serve(self) -> flask.Response | None:
        request = flask.request
        if request.method not in ("GET", "HEAD"):
            return None
        path, fingerprinted = check_fingerprint(request.path)
        file = self._files.get(path)
        if file is None:
            return None
        packed = takes_gzip()
        response = flask.Response(file.packed if packed else file.plain, mimetype=file.mimetype)
        if packed:
            response.content_encoding = "gzip"
        response.vary = "Accept-Encoding"
        response.headers["Cache-Control"] = (
            _FOR_A_YEAR if fingerprinted or "m" in request.args else "no-cache"
        )
        response.set_etag(file.tag, weak=True)
        response.make_conditional(request)
        return response


def _compress_answer(response: flask.Response) -> flask.Response:
    """Pages and figures. Preview frames are compact already, and have no time to spare."""
    if (
        flask.request.endpoint == "page._frame"
        or response.content_encoding
        or not response.is_sequence
    ):
        return response
    if response.mimetype in ("application/json", "text/html") and len(response.data) > _SMALL:
        response.vary = "Accept-Encoding"
        if takes_gzip():
            response.data = gzip.compress(response.data, 1, mtime=0)
            response.content_encoding = "gzip"
    return response
