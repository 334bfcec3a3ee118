"""Runs the named benchmarks, or all of them, each in a process of its own."""

import subprocess
import sys
from pathlib import Path

ALL = """
integration frames dragging bifurcation custom_page own_models delays periodic
fitting coverage chance sensitivity generated network data_page classroom release
"""

for name in sys.argv[1:] or ALL.split():
    print(f"## {name}\n", flush=True)
    subprocess.run(
        [sys.executable, "-m", f"benchmarks.{name}"], cwd=Path(__file__).parents[1], check=True
    )
