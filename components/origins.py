"""Which model a page shows, from its slug and the keys of the link that choose one."""

from collections.abc import Mapping

import models
from models import Model

ORIGIN_KEYS = ("variant",)


def model_from(slug: str, origin: Mapping[str, str]) -> Model:
    """`origin` holds some of ORIGIN_KEYS. Raises InputError if they name no model."""
    return models.load(slug, origin.get("variant") or None)
