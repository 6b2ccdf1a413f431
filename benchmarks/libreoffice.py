"""A sheet of real calls in LibreOffice, against a sheet of calls that do nothing."""

import math
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import openpyxl

import xlcalc
from benchmarks.harness import Ratio
from tests.libreoffice import drive, temporary_office
from xlcalc.hosts.libreoffice.extension import build_oxt

CELLS = 10_000
# The real worker, except that it answers DO_NOTHING at once, without reading its arguments.
WORKER = """
from xlcalc.hosts.libreoffice import worker
real = worker.calculate
worker.calculate = lambda name, given: [[0.0]] if name == "DO_NOTHING" else real(name, given)
worker.serve()
"""


def run() -> list[Ratio]:
    bushing = xlcalc.functions()["BUSHING_DMIN"]
    functions = [*xlcalc.functions().values(), replace(bushing, name="DO_NOTHING")]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        office = temporary_office(folder / "profile")
        office.add_extension(build_oxt(functions, [sys.executable, "-c", WORKER]))
        books = [_workbook(folder, function) for function in ("BUSHING_DMIN", "DO_NOTHING")]
        (ours, diameters), (idle, zeros) = drive(office, "timed", 5, *books)
    # An error cell is quick too.
    assert zeros == [0] * CELLS
    assert math.isclose(diameters[-1], xlcalc.call("BUSHING_DMIN", *_arguments(CELLS)))
    what = f"{CELLS:,} BUSHING_DMIN cells in LibreOffice, over as many calls that do nothing"
    return [Ratio(what, ours / idle, "at most", 2, f"{ours:.2f} s against {idle:.2f} s")]


def _arguments(row: int) -> tuple[float, ...]:
    pin_diameter, *others = xlcalc.functions()["BUSHING_DMIN"].example
    return (pin_diameter + row / CELLS, *others)


def _workbook(folder: Path, function: str) -> str:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in range(1, CELLS + 1):
        cells = ",".join(
            f"{column}{row}" for column, _ in zip("BCDEFGHIJ", _arguments(row), strict=False)
        )
        sheet.append([f"={function}({cells})", *_arguments(row)])
    path = folder / f"{function}.xlsx"
    book.save(path)
    return str(path)
