"""How much long work the server's processors can take without holding up frames."""

import math
import os
from contextlib import suppress
from pathlib import Path, PurePosixPath


def long_work_at_once(root: Path = Path("/")) -> int:
    """In the whole server.

    Low priority makes long work give way, so there can be more of it than cores, and a short
    analysis need not wait for a long one. But a quota, once spent, stops every process alike.
    """
    affinity = getattr(os, "sched_getaffinity", None)
    cores = len(affinity(0)) if affinity else os.cpu_count() or 1
    allowed = quota(root)
    if allowed >= cores and hasattr(os, "nice"):
        return 2 * cores
    return max(1, int(min(allowed, cores) / 2))


def quota(root: Path = Path("/")) -> float:
    """The tightest limit, in processors, on this process's control groups and their parents."""
    limits, mounts = [math.inf], root / "sys/fs/cgroup"
    with suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            # A container may be told its path on the host, and find that group at the mount's top.
            group = PurePosixPath(path.lstrip("/"))
            for each in (group, *group.parents):
                if not controllers:  # version 2
                    limits.append(_ratio(mounts / each, "cpu.max"))
                elif "cpu" in controllers.split(","):
                    folder = mounts / controllers / each
                    limits.append(_ratio(folder, "cpu.cfs_quota_us", "cpu.cfs_period_us"))
    return min(limits)


def _ratio(folder: Path, *names: str) -> float:
    """No limit is written as `max` or as -1."""
    try:
        time, period = map(int, " ".join((folder / name).read_text() for name in names).split())
    except (OSError, ValueError):
        return math.inf
    return time / period if time > 0 else math.inf
