"""What an administrator can set, read once from `EPIPHASE_*` environment variables."""

import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path

MAX_REQUEST_BYTES = 4_000_000  # the largest SBML file that the reader takes, once encoded
MAX_LINK_BYTES = 128 * 1024  # a user's own model travels in the link

_ON, _OFF = ("on", "1", "true", "yes"), ("off", "0", "false", "no")


@dataclass(frozen=True)
class Settings:
    custom: bool  # whether users may bring their own models
    data: bool  # whether they may bring data, and fit models to them
    lessons: Path | None  # a teacher's folder of lessons
    prefix: str  # the path under which the app is served, with a slash at both ends


@cache
def settings() -> Settings:
    lessons, prefix = text("LESSONS"), text("PREFIX").strip("/")
    return Settings(
        custom=_switch("CUSTOM"),
        data=_switch("DATA"),
        lessons=Path(lessons).expanduser() if lessons else None,
        prefix=f"/{prefix}/" if prefix else "/",
    )


def text(name: str) -> str:
    """Docker's env files keep quotes and line ends as typed, so those are dropped here."""
    return os.environ.get(f"EPIPHASE_{name}", "").strip().strip("\"'")


def count(name: str, default: int) -> int:
    value = text(name) or str(default)
    if not value.isdecimal() or int(value) < 1:
        raise SystemExit(f"EPIPHASE_{name} must be a whole number from 1 up, not {value!r}.")
    return int(value)


def _switch(name: str) -> bool:
    """On, unless it is set."""
    value = text(name).lower()
    if value and value not in _ON + _OFF:
        raise SystemExit(f"EPIPHASE_{name} must be on or off, not {value!r}.")
    return value not in _OFF
