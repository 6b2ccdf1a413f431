"""Headless recalculation against the `formulas` package, on a sheet that both can compute."""

import tempfile
from pathlib import Path

import formulas.functions
import numpy as np
import openpyxl

import xlcalc
from benchmarks.harness import Ratio, best_times

ROWS = 200


def _write_workbook(path: Path) -> None:
    book = openpyxl.Workbook()
    sheet = book.active
    for row in range(1, ROWS + 1):
        required = f"=BUSHING_D_REQUIRED(A{row},16,45,7000,1.35,350,0.1,0.15,0.015)"
        verdict = f'=IF(C{row}>=0,"rolls","slips")'
        sheet.append([20 + row / 10, required, f"=ROUND(A{row}/B{row}-1,4)", verdict])
    sheet["F1"], sheet["F2"] = f"=AVERAGE(B1:B{ROWS})", f'=COUNTIF(D1:D{ROWS},"rolls")'
    book.save(path)


def _required_for_peer(*cells: object) -> float:
    return xlcalc.call("BUSHING_D_REQUIRED", *(np.ravel(cell)[0] for cell in cells))


def run() -> list[Ratio]:
    formulas.get_functions()["BUSHING_D_REQUIRED"] = formulas.functions.wrap_func(
        _required_for_peer
    )
    with tempfile.TemporaryDirectory() as scratch:
        source, ours, theirs = (Path(scratch, name) for name in ("in.xlsx", "ours.xlsx", "theirs"))
        _write_workbook(source)

        def peer() -> None:
            model = formulas.ExcelModel().loads(str(source)).finish()
            model.calculate()
            model.write(dirpath=str(theirs))

        our, their = best_times(lambda: xlcalc.recalc(source, ours), peer, rounds=3)
        sheets = [
            openpyxl.load_workbook(p, data_only=True).active for p in (ours, *theirs.iterdir())
        ]
        np.testing.assert_allclose(*([s["F1"].value, s["F2"].value] for s in sheets))
    detail = f"{3 * ROWS + 2} formulas, file to file: {our:.2f} s against {their:.2f} s"
    return [Ratio("recalc, times faster than formulas", their / our, "at least", 5, detail)]
