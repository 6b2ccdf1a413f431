"""What an add-in records about the xlcalc that built it, and how `doctor` reports on it."""

import hashlib
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from xlcalc.core.errors import XlcalcError

REINSTALL = "run 'xlcalc addin install'"
# Neither PYTHONPATH nor the current folder may supply a module. Unlike -I, this still finds a
# package that `pip install --user` put in place.
PYTHON_OPTIONS = ("-E", "-P")
# The cell that `doctor` has a spreadsheet calculate, and its value by the inch's definition.
PROBE_FORMULA, PROBE_VALUE = '=UNIT_CONVERT(1,"in","mm")', 25.4


class SetupError(XlcalcError):
    """An add-in can't be built, installed or removed."""


class Finding(NamedTuple):
    """One step that `doctor` checked. It is in order unless it has a cure."""

    fact: str
    cure: str = ""


def fingerprint(parts: Mapping[str, str]) -> str:
    """Changes whenever the add-in would: with a function, an argument, help or its own code."""
    return hashlib.sha256(repr(sorted(parts.items())).encode("utf-8")).hexdigest()[:16]


def examine_origin(python: str, built: str, current: str) -> Iterator[Finding]:
    """Whether an installed add-in runs this Python, and is what this xlcalc would build."""
    if not Path(python).exists():
        yield Finding(f"the add-in's Python is gone: {python}", REINSTALL)
    elif Path(python).parent != Path(sys.executable).parent:
        yield Finding(f"the add-in runs another Python: {python}", f"to use this one, {REINSTALL}")
    else:
        yield Finding(f"the add-in runs {python}")
    if built == current:
        yield Finding("the add-in has this release's functions")
    else:
        yield Finding("the add-in is of another release, and may lack functions", REINSTALL)
