"""What users' models cost: time against the number of flows, and memory over many models.

python -m benchmarks.own_models
"""

import gc
import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path

import models

STATES = 20
FLOW_COUNTS = (30, 300, 3000)
MODELS_IN_A_ROW = 500
FORMATS = ("typed", "ode", "sbml")


def with_flows(count: int, seed: int) -> str:
    """Contacts among the same states, each with a rate law of its own."""
    lines = [f"beta = {0.01 + 1e-6 * seed}", *(f"x{i}(0) = 1" for i in range(STATES))]
    for i in range(count):
        source, target, other = i % STATES, (7 * i + 1 + i // STATES) % STATES, i // 3 % STATES
        lines.append(f"x{source} -> x{target} : beta*x{source}*x{other}/({i + 2} + x{target})")
    return "\n".join(lines)


def four_states(n: int) -> str:
    """An SEIRS model that shares no name and no number with any other."""
    return f"""
        S{n} -> E{n} : beta{n}*S{n}*I{n}/(N{n} + {n + 1}*I{n}/1000)
        E{n} -> I{n} : sigma{n}*E{n}
        I{n} -> R{n} : gamma{n}*I{n}
        R{n} -> S{n} : R{n}/{100 + n}
        N{n} = S{n} + E{n} + I{n} + R{n}
        beta{n} = {0.4 + n / 5000}; sigma{n} = 0.2; gamma{n} = 0.1
        S{n}(0) = {1000 + n}; I{n}(0) = 1
        infected: E{n}, I{n}
    """


def seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def first_run(source: str) -> Callable[[], object]:
    return lambda: models.simulate(models.parse(source), t_end=10)


def analyse(source: str) -> None:
    model = models.parse(source)
    models.equilibria(model)
    models.thresholds(model)
    models.simulate(model)


def megabytes() -> float:
    statm = Path("/proc/self/statm")
    if statm.exists():
        return int(statm.read_text().split()[1]) * resource.getpagesize() / 1e6
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def written(n: int) -> str:
    return models.write(models.parse(four_states(n)), FORMATS[n % len(FORMATS)])


def main() -> None:
    cold = megabytes()
    for n in range(len(FORMATS)):
        analyse(written(n))
    warm = megabytes()
    spent = 0.0
    for n in range(len(FORMATS), len(FORMATS) + MODELS_IN_A_ROW):
        source, start = written(n), time.process_time()
        analyse(source)
        spent += time.process_time() - start
    print(f"{MODELS_IN_A_ROW} different 4-state models: parse, equilibria, R0 and a run")
    print(f"  CPU time for each          {1000 * spent / MODELS_IN_A_ROW:6.0f} ms")
    print(f"  loading the three readers  {warm - cold:6.0f} MB")
    print(f"  growth after that          {megabytes() - warm:6.0f} MB")
    print(f"\nParse and first run with {STATES} states\n  flows  CPU ms  ratio")
    previous = None
    for count in FLOW_COUNTS:
        best = min(seconds(first_run(with_flows(count, seed))) for seed in range(3))
        print(f"  {count:5} {1000 * best:7.0f}", f"{best / previous:6.1f}" if previous else "")
        previous = best


if __name__ == "__main__":
    main()
