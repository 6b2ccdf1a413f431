"""Install, remove and examine the LibreOffice add-in."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import openpyxl

from xlcalc.api.cells import functions
from xlcalc.hosts.installation import (
    REINSTALL,
    Finding,
    SetupError,
    examine_origin,
    examine_probe,
    fingerprint,
)
from xlcalc.hosts.libreoffice.extension import (
    TIMEOUT_SECONDS,
    build_oxt,
    oxt_parts,
    read_origin,
    worker_command,
)
from xlcalc.hosts.libreoffice.office import Office, find_office, for_all_users
from xlcalc.hosts.libreoffice.pipe import Worker, WorkerError

TITLE = "LibreOffice"
FILE_NAME = "xlcalc.oxt"
ABSENT = Finding("not found", "install LibreOffice Calc 25.2 or later, or put soffice on the PATH")

_NO_PYTHON = Finding(
    "its Python support is missing", "install the package python3-uno, or libreoffice-pyuno"
)
_TESTED_VERSION = (25, 2)


def is_present() -> bool:
    return find_office() is not None


def build(python: str) -> bytes:
    return build_oxt(functions().values(), worker_command(python))


def install() -> str:
    office = _office()
    for finding in (_examine_support(office), _examine_worker(worker_command())):
        if finding.cure:
            raise SetupError(f"{finding.fact}; {finding.cure}")
    office.add_extension(build_oxt(functions().values()))
    return f"installed{' for all users' if for_all_users() else ''}; restart LibreOffice"


def remove() -> bool:
    office = _office()
    if not office.describe_extension():
        return False
    office.remove_extension()
    return True


def examine() -> Iterator[Finding]:
    office = _office()
    yield _examine_version(office)
    yield _examine_support(office)
    origin = read_origin(office.describe_extension())
    if origin is None:
        yield Finding("the add-in is not installed", REINSTALL)
        return
    yield Finding("the add-in is installed")
    python, built = origin
    yield from examine_origin(python, built, fingerprint(oxt_parts(list(functions().values()))))
    yield _examine_worker(worker_command(python))
    yield examine_probe(
        lambda workbook: _first_cell(office, workbook),
        "mend the above; close LibreOffice; enable xlcalc under Tools > Extensions",
    )


def _office() -> Office:
    if office := find_office():
        return office
    raise SetupError(f"{ABSENT.fact}; {ABSENT.cure}")


def _examine_version(office: Office) -> Finding:
    version = office.version()
    fact = f"version {'.'.join(map(str, version))} is in {office.folder}"
    if version < _TESTED_VERSION:
        return Finding(f"{fact}, and may show #NAME? in an .xlsx", "upgrade to 25.2 or later")
    return Finding(fact)


def _examine_support(office: Office) -> Finding:
    return Finding("it has Python support") if office.runs_python() else _NO_PYTHON


def _examine_worker(command: list[str]) -> Finding:
    worker = Worker(command, TIMEOUT_SECONDS)
    try:
        worker.ask(["CALC_EXPLAIN", ["CALC_EXPLAIN"]])
    except WorkerError as error:
        return Finding(str(error), f"install xlcalc there with pip, then {REINSTALL}")
    finally:
        worker.stop()
    return Finding("xlcalc starts in that Python")


def _first_cell(office: Office, workbook: Path) -> Any:
    [saved] = office.convert([workbook], workbook.parent / "saved")
    return openpyxl.load_workbook(saved, data_only=True).worksheets[0]["A1"].value
