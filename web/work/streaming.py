"""Long work as a streamed answer: a line of JSON for each step, of which the last is the outcome.

The connection is all that ties a page to its work, so any worker will do and nothing is stored.
When the page hangs up, the next line cannot be written, and that cancels the work.
"""

import zlib
from collections.abc import Callable, Generator
from contextlib import closing

import flask
import orjson

from models import InputError
from models.basics.words import Words

from ..exchange import encodable, takes_gzip
from ..turns import BusyError
from . import long_work
from .runners import Ended

Lines = Generator[bytes, None, None]


def streamed(call: Callable[[], str], words: Words) -> flask.Response:
    """`call` gives its result as JSON. `assets/js/page/jobs.js` reads the lines."""
    lines = _lines(call, words, flask.current_app.logger.exception)
    # The second header keeps nginx from holding lines back until it has a buffer full.
    headers = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
    if takes_gzip():
        lines, headers["Content-Encoding"] = _compressed(lines), "gzip"
    return flask.Response(lines, headers=headers, mimetype="application/x-ndjson")


def _lines(call: Callable[[], str], words: Words, log: Callable[[str], None]) -> Lines:
    try:
        with closing(long_work.follow(call)) as steps:
            for step in steps:
                if step is None:
                    yield _line(waiting=True)
                elif isinstance(step, Ended):
                    yield b'{"result":%b}\n' % step.result.encode(errors="replace")
                else:
                    yield _line(share=round(step.share, 3), stage=step.stage and words(step.stage))
    except BusyError:
        yield _line(busy=True)
    except InputError as error:
        yield _line(refused=encodable(words(error.message)))
    except RuntimeError:  # the status has been sent, so the fault must be told in a line
        log("Long work failed")
        yield _line(failed=True)


def _line(**fields: object) -> bytes:
    return orjson.dumps(fields, option=orjson.OPT_APPEND_NEWLINE)


def _compressed(lines: Lines) -> Lines:
    packer = zlib.compressobj(1, wbits=16 + zlib.MAX_WBITS)  # as gzip
    with closing(lines):
        for line in lines:
            yield packer.compress(line) + packer.flush(zlib.Z_SYNC_FLUSH)
    yield packer.flush()
