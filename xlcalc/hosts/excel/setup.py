"""Install, remove and examine the Excel add-in."""

import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from xlcalc.api.cells import functions
from xlcalc.files.output import write_output
from xlcalc.hosts.excel import windows
from xlcalc.hosts.excel.vba import XLWINGS_VERSION
from xlcalc.hosts.excel.xlam import build_xlam, read_origin, xlam_parts
from xlcalc.hosts.installation import (
    REINSTALL,
    Finding,
    SetupError,
    examine_origin,
    examine_probe,
    fingerprint,
)

TITLE = "Excel"
FILE_NAME = "xlcalc.xlam"
ABSENT = Finding("not found", "the add-in needs desktop Excel on Windows")


def is_present() -> bool:
    return windows.has_excel()


def build(python: str) -> bytes:
    return build_xlam(functions().values(), python)


def install() -> str:
    path, addin = _installed_path(), build(sys.executable)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SetupError(f"{path.parent}: can't be made: {error.strerror}") from None
    write_output(path, addin)
    return f"installed as {path}; restart Excel"


def remove() -> bool:
    path = _installed_path()
    try:
        path.unlink()
    except FileNotFoundError:
        return False
    except OSError as error:
        raise SetupError(f"{path}: can't be removed: {error.strerror}; close Excel") from None
    return True


def examine() -> Iterator[Finding]:
    path = _installed_path()
    if not path.exists():
        yield Finding("the add-in is not installed", REINSTALL)
        return
    try:
        origin = read_origin(path)
    except SetupError as error:
        yield Finding(str(error), REINSTALL)
        return
    yield Finding(f"the add-in is installed as {path}")
    current = fingerprint(xlam_parts(list(functions().values())))
    yield from examine_origin(origin.python, origin.fingerprint, current)
    yield _examine_xlwings(origin.xlwings, Path(origin.python))
    yield examine_probe(
        lambda workbook: windows.calculate_first_cell(path, workbook),
        "mend the above; in Excel's Trust Center, allow add-ins and the XLSTART folder",
    )


def _examine_xlwings(built_for: str, python: Path) -> Finding:
    pin = f"run 'pip install xlwings=={XLWINGS_VERSION}', then 'xlcalc addin install'"
    if (present := metadata.version("xlwings")) != built_for:
        return Finding(f"the add-in is for xlwings {built_for}, but {present} is installed", pin)
    # Where xlwings' VBA looks for it.
    if not any(any(folder.glob(f"xlwings*-{built_for}.dll")) for folder in python.parents[:2]):
        return Finding(
            f"xlwings' DLL is not beside {python}, nor one folder up",
            f"install xlcalc in a virtual environment, and from there {REINSTALL}",
        )
    return Finding(f"xlwings {built_for} and its DLL are in place")


def _installed_path() -> Path:
    return windows.startup_folder() / FILE_NAME
