"""Work that the first visitors would otherwise wait for, done once before the workers fork."""

import gc

from ..views import shell
from . import frames
from .model_cards import thumbnail
from .request import PageRequest

_OBJECTS_IN_A_FRAME = 10_000  # at most. They die with it, so a search among them finds nothing
_YOUNGER_SEARCHES = 2  # before each deeper one. Only the deepest frees a model that is done with


def warm_up() -> None:
    for slug in shell.model_slugs():
        thumbnail(slug)
        frames.settled(PageRequest(slug=slug))
    # Never scanning these objects again spares frames a pause, and keeps their pages shared.
    gc.freeze()
    gc.set_threshold(_OBJECTS_IN_A_FRAME, _YOUNGER_SEARCHES, _YOUNGER_SEARCHES)
