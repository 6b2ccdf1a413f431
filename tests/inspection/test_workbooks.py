"""Readings in xlsx, xls and ods. LibreOffice converts, so each is as a spreadsheet saves it."""

import datetime

import openpyxl
import pytest
import xlsxwriter
import xlwt

import xlcalc
from tests.inspection.lots import kinds, marks, notice
from tests.libreoffice import recalculate
from xlcalc import FileError, InputError

HEADING = ["part", "Journal 25 h6"]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


def troubled(path):
    """A sheet with one of each thing that spreadsheets do to readings."""
    rows = [
        ["Lot: 12"],
        [],
        [*HEADING, "Length 40 ±0.1"],
        [7, 24.995, 40.1],
        ["008", "25,001", "40.0"],
        [9, datetime.date(2025, 1, 25), 40],
        [10, "=25-0.013", "=1/0"],
        [11, 25.0004, True],
        [12, 24.9, None],
        [None, "=MAX(B4:B5)", "=AVERAGE(C4:C6)"],
    ]
    book = workbook(path, Lot=rows, Notes=[["Measured after grinding"]], Old=[HEADING, [1, 26]])
    sheet = book["Lot"]
    sheet["A4"].number_format = "000"
    sheet["B8"].number_format = "0.000"
    sheet.row_dimensions[9].hidden = sheet.column_dimensions["C"].hidden = True
    book["Old"].sheet_state = "hidden"
    book.save(path)
    return path


@pytest.fixture(scope="module", params=["xlsx", "xls", "ods"])
def lot(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    source = troubled(folder / "lot.xlsx")
    (path,) = recalculate([source], folder / "saved", addin=False, to=request.param)
    return xlcalc.inspect(path)


def test_every_format_gives_one_result(lot):
    assert [said[:6] for said in marks(lot).split()] == ["+>?+><", "+++???"]
    assert lot.characteristics[0].readings.parts.tolist()[:3] == ["007", "008", "9"]
    assert lot.header == {"lot": "12"}


def test_a_reading_is_judged_as_stored_and_not_as_shown(lot):
    assert lot.characteristics[0].readings.values[4] == 25.0004


@pytest.mark.parametrize(
    ("kind", "mentions"),
    [
        ("date-reading", "cell Lot!B6"),
        ("unread-reading", "cell Lot!C7 ('#DIV/0!')"),
        ("unread-reading", "cell Lot!C8"),
        ("blank-reading", "cell Lot!C9"),
        ("hidden-row", "row 9"),
        ("hidden-column", "Length"),
        ("unused-sheet", "'Notes'"),
        ("unused-sheet", "'Old'"),
    ],
)
def test_what_a_spreadsheet_did_is_reported(lot, kind, mentions):
    assert mentions in notice(lot, kind)


def test_an_unlabelled_total_is_set_aside_or_pointed_out(lot):
    # An xls file's formulas can't be read.
    kind = "no-part-number" if lot.source.path.suffix == ".xls" else "statistics-row"
    assert "row 10" in notice(lot, kind)
    assert sum(group.count for group in lot.rows) == 10 + 1 + 2


def test_a_formula_with_no_stored_value_is_not_a_blank(tmp_path):
    workbook(tmp_path / "lot.xlsx", Lot=[HEADING, [1, 25], [2, "=25-0.005"]])
    lot = xlcalc.inspect(tmp_path / "lot.xlsx")
    assert marks(lot) == "+?"
    assert "cell Lot!B3 ('=25-0.005')" in notice(lot, "formula-reading")


def test_the_zero_that_a_program_stores_for_a_formula_is_not_a_reading(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "lot.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["Runout max 0.02", 0.01, "=0.03"])
    assert marks(xlcalc.inspect(tmp_path / "lot.xlsx")) == "+?"


def test_xls_from_another_program(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Лист1")
    for row, cell in enumerate(["Шейка 25 h6", 24.995, xlwt.Formula("25+1"), "25,1", 24.99]):
        sheet.write(row, 0, row or "№")
        sheet.write(row, 1, cell)
    book.save(tmp_path / "lot.xls")
    lot = xlcalc.inspect(tmp_path / "lot.xls")
    assert (marks(lot), kinds(lot)) == ("+?>+", {"blank-reading"})


@pytest.fixture
def two_sheets(tmp_path):
    workbook(tmp_path / "lot.xlsx", Day=[HEADING, [1, 25]], Night=[HEADING, [1, 26], [1, 25]])
    return tmp_path / "lot.xlsx"


def test_of_two_sheets_of_readings_neither_is_picked_unasked(two_sheets):
    with pytest.raises(InputError, match="'Day', 'Night'; choose with --sheet"):
        xlcalc.inspect(two_sheets)


def test_one_sheet_is_chosen_and_the_other_reported(two_sheets):
    lot = xlcalc.inspect(two_sheets, sheets="day")
    assert (marks(lot), kinds(lot)) == ("+", {"unused-sheet"})


def test_sheets_are_judged_as_one_lot(two_sheets):
    lot = xlcalc.inspect(two_sheets, sheets=["Day", "Night"])
    assert (marks(lot), lot.parts) == ("+ >+", (1, 1, 0))
    assert [rejected.part for rejected in lot.rejected_parts] == ["Night: 1"]


def test_a_notice_says_which_of_the_sheets_it_is_about(tmp_path):
    workbook(tmp_path / "lot.xlsx", A=[HEADING, [1, 25]], B=[HEADING, [1, 25], ["Mean", 25]])
    lot = xlcalc.inspect(tmp_path / "lot.xlsx", sheets=["A", "B"])
    assert notice(lot, "statistics-row").startswith("Sheet 'B'. ")


def test_a_missing_sheet_is_refused_with_those_there_are(two_sheets):
    with pytest.raises(FileError, match="it has 'Day', 'Night'"):
        xlcalc.inspect(two_sheets, sheets="Evening")
