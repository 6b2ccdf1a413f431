"""A spreadsheet's own formulas: `recalc` gives what LibreOffice does, or says that it can't."""

from pathlib import Path

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

import xlcalc
from tests.libreoffice import recalculate

COLUMNS = {
    "A": [1.5, 2.25, -3, 4.75, 6, 0.3],
    "B": [1, 2, 3, 4, 5, 6],
    "C": ["ab", "cd", "ab", "вал", "Ab", "x b"],
    "D": [3, None, "text", "12", 7, -1],
}
WITHIN_REACH, BEYOND = (
    part.splitlines()[1:]
    for part in Path(__file__).with_name("native_formulas.txt").read_text("utf-8").split("\n\n")
)
FIRST_ROW = 10


def save(path, formulas):
    book = openpyxl.Workbook()
    for row in zip(*COLUMNS.values(), strict=True):
        book.active.append(row)
    for row, text in enumerate(formulas, FIRST_ROW):
        is_array = text.startswith("{")
        book.active[f"H{row}"] = (
            ArrayFormula(f"H{row}", f"={text[1:-1]}") if is_array else f"={text}"
        )
    book.save(path)
    return path


def stored(path, formulas):
    sheet = openpyxl.load_workbook(path, data_only=True).active
    return {text: sheet[f"H{row}"].value for row, text in enumerate(formulas, FIRST_ROW)}


def test_the_results_are_those_of_libreoffice(tmp_path):
    source = save(tmp_path / "native.xlsx", WITHIN_REACH)
    report = xlcalc.recalc(source, tmp_path / "ours.xlsx")
    [theirs] = recalculate([source], tmp_path / "theirs", addin=False)
    assert report.not_computed == []
    expected = {
        text: pytest.approx(value, rel=1e-9) if isinstance(value, float) else value
        for text, value in stored(theirs, WITHIN_REACH).items()
    }
    assert stored(tmp_path / "ours.xlsx", WITHIN_REACH) == expected


def test_the_rest_are_reported_and_left_without_a_value(tmp_path):
    hidden = [text if text.startswith("{") else f"IFERROR({text},0)" for text in BEYOND]
    for formulas in (BEYOND, hidden):
        report = xlcalc.recalc(save(tmp_path / "native.xlsx", formulas), tmp_path / "ours.xlsx")
        assert stored(tmp_path / "ours.xlsx", formulas) == dict.fromkeys(formulas)
        assert len(report.not_computed) == len(formulas)
        assert [finding for finding in report.not_computed if "rest on" in finding.reason] == []


def test_an_array_that_the_engine_drops_halfway_leaves_no_blanks_behind(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = ArrayFormula("A1:A2", "={1;2}*COUNTIF(C1:C2,NA())")
    book.active["B1"] = "=A2+1"
    book.save(tmp_path / "array.xlsx")
    report = xlcalc.recalc(tmp_path / "array.xlsx", tmp_path / "ours.xlsx")
    assert [finding.cell for finding in report.not_computed] == ["Sheet!A1", "Sheet!B1"]
