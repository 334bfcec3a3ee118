"""What the papers state, in a form that can be checked. A model need not have any.

The claims for the model `a-b` are declared by `declare(variant)` in `papers/a_b.py`.
"""

from importlib import import_module
from importlib.util import find_spec

from ..basics.caching import per_model
from ..core.declaration import Model
from ..papers import slugs
from .declaration import Paper


@per_model
def paper_of(model: Model) -> Paper | None:
    """None for a user's own model, and for a paper with no claims declared."""
    if model.slug not in slugs():
        return None
    name = f"{__name__}.papers.{model.slug.replace('-', '_')}"
    if find_spec(name) is None:
        return None
    paper: Paper = import_module(name).declare(model.variant)
    return paper
