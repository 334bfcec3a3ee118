import subprocess
import sys
from pathlib import Path

import pytest

# In a process of its own, since what else is alive decides when garbage is collected.
_VISITORS = """
import weakref
import app, models
from components.page import frames
from components.page.request import PageRequest
from components.state.source_links import pack

seen = []
for n in range(300):
    text = f"S -> I : b{n}*S*I; I -> R : g*I; R -> S : R/9; b{n} = 2; g = 1; S(0) = 1; I(0) = 0.1"
    frames.settled(PageRequest(slug="custom", state={"src": pack(text + "; infected: I")}))
    seen.append(weakref.ref(models.parse(text + "; infected: I")))
print(sum(each() is not None for each in seen[:100]))
"""


@pytest.mark.slow
def test_a_worker_frees_the_models_of_visitors_long_gone():
    root = Path(__file__).parents[3]
    kept = subprocess.check_output([sys.executable, "-c", _VISITORS], cwd=root, text=True)
    assert int(kept) == 0
