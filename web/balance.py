"""Evening out the load between gunicorn's workers.

A kept-alive connection stays with the worker that accepted it, so one worker can end up with most
of a class. A worker that is falling behind closes some connections after answering; the browser
opens a new one, which the idler worker tends to accept first.
"""

import itertools
from typing import Any

_BEHIND = 4  # requests in hand
_ONE_IN = 4  # closing every connection would cost more than it evens out

_in_hand: set[int] = set()
_tally = itertools.count()


def before_request(_worker: Any, request: Any) -> None:
    _in_hand.add(id(request))
    if len(_in_hand) >= _BEHIND and next(_tally) % _ONE_IN == 0:
        request.force_close()


def after_request(_worker: Any, request: Any, _environ: Any, _response: Any) -> None:
    _in_hand.discard(id(request))
