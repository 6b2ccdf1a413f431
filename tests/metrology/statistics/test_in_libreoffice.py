"""LibreOffice sends some blank cells as 0, which must never become a limit or switch a step off."""

import openpyxl
from pytest import approx

from tests.libreoffice import recalculate

READINGS = [10.1, 10.2, 10.3, 10.4, 10.5, 13]


def test_blank_cells_mean_what_they_do_elsewhere(tmp_path):
    # B1 stays blank. Each expected value is that of another test, or follows by arithmetic.
    expected = {
        "=RISK_FALSE_ACCEPT(B1,6,0,3,1.5)": approx(0.012388749308 / 2, abs=1e-8),
        '=RISK_FALSE_ACCEPT(-6,"none",0,3,1.5)': approx(0.012388749308 / 2, abs=1e-8),
        "=CAPABILITY_PPK(B1,40.3,A1:A5)": approx(10 / 0.025**0.5),
        '=REPEATED_RESULT(A1:A9,B1,0.95,"8.736",B1,B1)': "10.30 ± 0.20; P = 0.95",
        "=REPEATED_COUNT(A1:A9,B1:B3,0.95,8.207)": 6,
    }
    book = openpyxl.Workbook()
    for row, reading in enumerate(READINGS, 1):
        book.active.cell(row, 1, reading)
    for row, formula in enumerate(expected, 1):
        book.active.cell(row, 3, formula)
    book.save(tmp_path / "blanks.xlsx")
    [saved] = recalculate([tmp_path / "blanks.xlsx"], tmp_path / "out")
    cells = openpyxl.load_workbook(saved, data_only=True).active["C"]
    assert dict(zip(expected, (cell.value for cell in cells), strict=False)) == expected
