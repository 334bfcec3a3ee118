"""Runs the named benchmarks, or all of them, each in a process of its own."""

import subprocess
import sys
from pathlib import Path

ALL = (
    "integration",
    "frames",
    "dragging",
    "network",
    "classroom",
    "bifurcation",
    "own_models",
    "custom_page",
)

for name in sys.argv[1:] or ALL:
    print(f"## {name}\n", flush=True)
    subprocess.run(
        [sys.executable, "-m", f"benchmarks.{name}"], cwd=Path(__file__).parents[1], check=True
    )
