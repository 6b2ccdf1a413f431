"""What an add-in records about the xlcalc that built it, and how `doctor` reports on it."""

import hashlib
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple, Protocol

from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import quoted

REINSTALL = "run 'xlcalc addin install'"
# Neither PYTHONPATH nor the current folder may supply a module. Unlike -I, this still finds a
# package that `pip install --user` put in place.
PYTHON_OPTIONS = ("-E", "-P")
# The cell that `doctor` has a spreadsheet calculate, and its value by the inch's definition.
_PROBE_FORMULA, _PROBE_VALUE = '=UNIT_CONVERT(1,"in","mm")', 25.4


class SetupError(XlcalcError):
    """An add-in can't be built, installed or removed."""


class Finding(NamedTuple):
    """One step that `doctor` checked. It is in order unless it has a cure."""

    fact: str
    cure: str = ""


class Host(Protocol):
    """What the `setup` module of each spreadsheet program offers."""

    TITLE: str
    FILE_NAME: str
    ABSENT: Finding

    def is_present(self) -> bool: ...

    def build(self, python: str) -> bytes: ...

    def install(self) -> str:
        """Returns what to tell the user."""

    def remove(self) -> bool:
        """Returns whether there was anything to remove."""

    def examine(self) -> Iterator[Finding]: ...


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


def examine_probe(first_cell: Callable[[Path], object], cure: str) -> Finding:
    """Have a spreadsheet program calculate A1 of a workbook that holds no cached value."""
    import openpyxl

    book = openpyxl.Workbook()
    book.worksheets[0]["A1"] = _PROBE_FORMULA
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "xlcalc-doctor.xlsx")
        book.save(path)
        try:
            value = first_cell(path)
        except Exception as error:  # COM raises errors of many kinds, and any is a finding
            return Finding(f"no cell could be calculated: {quoted(error, 300)}", cure)
    if value != _PROBE_VALUE:
        return Finding(f"{_PROBE_FORMULA} gives {value}, not {_PROBE_VALUE}", cure)
    return Finding(f"{_PROBE_FORMULA} gives {value} in a cell")
