"""This checkout beside a released commit: python -m benchmarks.release [COMMIT] [--only PATTERN]

The machine's speed drifts, so the two take turns at each task, and a figure is the median of the
ratios within turns. Against HEAD in a clean checkout, the ratios show the method's own noise.
"""

import argparse
import io
import json
import re
import subprocess
import sys
import tarfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np
from scipy.stats import quantile_test

from benchmarks.support import table

ROOT = Path(__file__).resolve().parents[1]
RELEASED = "9b7b4c2"
_PAIRS = 3  # of processes, since each has its own luck with the layout of its memory


def exported(commit):
    """Kept between runs, along with its compiled kernels."""
    command = ["git", "-C", ROOT, "rev-parse", "--verify", f"{commit}^{{commit}}"]
    name = subprocess.check_output(command, text=True).strip()
    folder = Path(sys.prefix, "releases", name)
    if not folder.exists():
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", name])
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
    return folder


@contextmanager
def worker(tree):
    """Gives a function that puts one question to `release_tasks.py`, running on this tree."""
    command = [sys.executable, "-P", ROOT / "benchmarks" / "release_tasks.py"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=tree, **pipes) as process:

        def ask(*question):
            print(json.dumps(question), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        ask()  # it has started, so no two start at once
        yield ask


def turns(task, count, old, new):
    """Rows of the two trees' milliseconds. Each goes first as often as the other."""
    old(task, 0), new(task, 0)  # whatever is done only once is not counted
    for turn in range(1, count + 1):
        order = 1 if turn % 2 else -1
        yield [ask(task, turn) for ask in (old, new)[::order]][::order]


def compared(trees, pattern):
    with ExitStack() as running:
        pairs = [[running.enter_context(worker(each)) for each in trees] for _ in range(_PAIRS)]
        for task, count in pairs[0][1]().items():
            if re.search(pattern, task):
                yield summary(task, [row for pair in pairs for row in turns(task, count, *pair)])


def summary(task, rows):
    old, new = np.array(rows).T
    low, high = quantile_test(new / old).confidence_interval(0.95)
    ratio = f"{np.median(new / old):.2f}"
    return task, np.median(old), np.median(new), ratio, f"{low:.2f} to {high:.2f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", nargs="?", default=RELEASED)
    parser.add_argument("--only", default="", help="a regular expression for the names of tasks")
    options = parser.parse_args()
    head = ("task", f"{options.commit} ms", "ms", "ratio", "95% interval")
    table(head, compared((exported(options.commit), ROOT), options.only))


if __name__ == "__main__":
    main()
