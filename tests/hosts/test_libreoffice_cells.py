"""The add-in in a running LibreOffice, against `xlcalc.call`."""

from dataclasses import dataclass

import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.formula import ArrayFormula

import xlcalc
from tests.hosts.samples import BUSHING, GAUGES, approximately, expected_rows
from tests.libreoffice import drive, recalculate, session_office
from xlcalc.core.values import as_rows
from xlcalc.hosts.libreoffice.blanks import argument_help

SKIPPED = object()


@dataclass
class Typed:
    """An argument that is written in the formula. Any other is put in cells."""

    text: str
    value: object


CASES = {name: (name, *function.example) for name, function in xlcalc.functions().items()} | {
    "text with units": ("BUSHING_DMIN", "1,6 cm", Typed('"0.045 m"', "0.045 m"), *BUSHING[2:]),
    "Cyrillic": ("BUSHING_DMIN", "16 мм", "4,5 см", "10 кН", *BUSHING[3:]),
    "Cyrillic result": ("CALC_EXPLAIN", "UNIT_CONVERT", 1, "попугай", "мм"),
    "wrong unit": ("BUSHING_DMIN", "16 kg", *BUSHING[1:]),
    "impossible value": ("BUSHING_DMIN", -16, *BUSHING[1:]),
    "omitted optional": ("BUSHING_DMIN", *BUSHING),
    "skipped optional": ("BUSHING_DMIN", *BUSHING, SKIPPED),
    "empty text for optional": ("BUSHING_DMIN", *BUSHING, Typed('""', "")),
    "omitted required": ("BUSHING_DMIN", 16),
    "skipped required": ("BUSHING_DMIN", SKIPPED, *BUSHING[1:]),
    "skipped where zero is sound": ("UNIT_CONVERT", SKIPPED, "m", "mm"),
    "blank where zero is sound": ("UNIT_CONVERT", None, "m", "mm"),
    "blank for a limit that may be absent": ("RISK_FALSE_ACCEPT", None, 10, 1, 4, 1),
    "zero for that limit": ("RISK_FALSE_ACCEPT", 0, 10, 1, 4, 1),
    "table with dates": ("GAUGE_SELECT", "25 h9", SKIPPED, GAUGES),
    "zero": ("UNIT_CONVERT", 0, "°C", "K"),
    "three decimals": ("UNIT_CONVERT", 1.234, "m", "mm"),
    "tiny and huge": ("UNIT_CONVERT", [[-1.23456789012345e-17, 9.87654321e25]], "m", "mm"),
    "ambiguous text": ("UNIT_CONVERT", "1,500", "m", "mm"),
    "error cell": ("BUSHING_DMIN", "#N/A", *BUSHING[1:]),
    "error cell for optional": ("BUSHING_DMIN", *BUSHING, "#DIV/0!"),
    "column with bad places": ("BUSHING_DMIN", [[16], [None], ["x"], [-1], ["2 cm"]], *BUSHING[1:]),
    "blank in a range": ("UNIT_CONVERT", [[1], [None], [0]], "m", "mm"),
    "row by column": ("BUSHING_DMIN", [[12], [16]], [[40, 45, 50]], *BUSHING[2:]),
    "inline array": ("UNIT_CONVERT", Typed("{1.125;2}", [[1.125], [2]]), "in", "mm"),
    "explained error": ("CALC_EXPLAIN", "BUSHING_DMIN", 16, SKIPPED, *BUSHING[2:]),
    "explained name": ("CALC_EXPLAIN", "BUSHING_DMIN"),
}
# Values by the units' definitions. B1 holds 0.123456 shown as 12 %, and B2 is blank.
FORMULAS = {
    '=UNIT_CONVERT(B1,"m","mm")': 123.456,
    '=IFERROR(UNIT_CONVERT(1,"m","kg"),"caught")': "caught",
    '=UNIT_CONVERT(UNIT_CONVERT(3,"in","mm"),"mm","cm")': 7.62,
    '=SUMPRODUCT(UNIT_CONVERT({1;2},"m","mm"))': 3000,
    '=UNIT_CONVERT(IF(ISBLANK(B2),"",B2),"m","mm")': "#VALUE!",
    '=ORG.XLCALC.FUNCTIONS.UNIT_CONVERT(1,"m","mm")': 1000,  # as .ods files store it
    '=IF(FIT_KIND("25 H7/g6")="clearance",1,0)': 1,  # H and g never overlap
    '=IF(FIT_KIND("25 H7/g6")=FIT_KIND("25 H7/s6"),1,0)': 0,
    '=IF(UNIT_CONVERT(1,"m","mm")>1,IF(B1>0,"both","one"),"none")': "both",
    '=SUMPRODUCT(--(FIT_KIND({"25 H7/g6";"25 H7/s6"})&""="clearance"))': 1,
    "=RISK_FALSE_ACCEPT(,10,1,4,1)": "#VALUE!",
    "=BUSHING_DMIN(B2,45,10000,0.1,300,0.1,0.05,0.05)": "#NUM!",
    "=BUSHING_DMIN(16,45,10000,0.1,300,0.1,0.05,0.05,B2)": "#NUM!",
}


def value_of(argument):
    return None if argument is SKIPPED else getattr(argument, "value", argument)


def expected(case):
    name, *arguments = CASES[case]
    return expected_rows(name, *map(value_of, arguments))


def write_argument(sheet, argument):
    """Put the argument below the sheet's last row, and return what the formula has for it."""
    if argument is SKIPPED or isinstance(argument, Typed):
        return getattr(argument, "text", "")
    rows, top = as_rows(argument), sheet.max_row + 1
    for down, row in enumerate(rows):
        for across, value in enumerate(row, 1):
            sheet.cell(top + down, across, value)
    last = f"{get_column_letter(len(rows[0]))}{top + len(rows) - 1}"
    return f"data!A{top}" if last == f"A{top}" else f"data!A{top}:{last}"


def write_case(book, case):
    name, *arguments = CASES[case]
    if case == name:  # an example's None means "not given", as a blank cell can't always say
        arguments = [Typed('""', None) if item is None else item for item in arguments]
    formula = f"={name}({','.join(write_argument(book['data'], item) for item in arguments)})"
    rows, sheet = expected(case), book["calls"]
    top = sheet.max_row + 1
    last = sheet.cell(top + len(rows) - 1, len(rows[0])).coordinate
    place = f"A{top}:{last}"
    sheet[f"A{top}"] = formula if last == f"A{top}" else ArrayFormula(place, formula)
    return place


@pytest.fixture(scope="module", params=["English", "Russian"])
def recalculated(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cells")
    book = openpyxl.Workbook()
    book.active.title = "calls"
    book.create_sheet("data")
    places = {case: write_case(book, case) for case in CASES}
    sheet = book.create_sheet("formulas")
    for row, formula in enumerate(FORMULAS, 1):
        sheet.cell(row, 1, formula)
    sheet["B1"], sheet["C1"], sheet["C2"] = 0.123456, '=0.5&""', "1,234"
    sheet["C3"] = '=UNIT_CONVERT(C2,"m","mm")'
    sheet["B1"].number_format = "0%"
    book.save(folder / "cells.xlsx")
    russian = request.param == "Russian"
    [saved] = recalculate([folder / "cells.xlsx"], folder / "saved", russian=russian)
    return Recalculated(openpyxl.load_workbook(saved, data_only=True), saved, places, russian)


@dataclass
class Recalculated:
    values: openpyxl.Workbook
    path: object
    places: dict
    russian: bool


@pytest.mark.parametrize("case", CASES)
def test_a_cell_holds_what_call_gives(recalculated, case):
    cells = recalculated.values["calls"][recalculated.places[case]]
    shown = [["" if cell.value is None else cell.value for cell in row] for row in cells]
    assert shown == approximately(expected(case))
    for cell in (cell for row in cells for cell in row):
        assert (cell.data_type == "e") == (cell.value in openpyxl.cell.cell.ERROR_CODES)


def test_calls_work_within_other_formulas(recalculated):
    column = [cell.value for cell in recalculated.values["formulas"]["A"]]
    assert dict(zip(FORMULAS, column, strict=True)) == FORMULAS


def test_a_comma_is_a_decimal_mark_only_where_the_locale_says_so(recalculated):
    sheet = recalculated.values["formulas"]
    shown = (sheet["C1"].value, sheet["C3"].value)
    assert shown == (("0,5", 1234) if recalculated.russian else ("0.5", "#VALUE!"))


def test_a_saved_workbook_keeps_the_plain_names(recalculated):
    saved = openpyxl.load_workbook(recalculated.path)["formulas"]
    assert saved["A1"].value == next(iter(FORMULAS))


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_the_wizard_speaks_the_users_language(lang):
    function = xlcalc.functions()["BUSHING_DMIN"]
    summary, arguments = drive(session_office(True, lang == "ru"), "wizard", function.name)
    assert summary.startswith(function.summary.say(lang))
    assert arguments == [[p.name, p.help(lang)] for p in function.parameters]


def test_the_wizard_warns_where_a_blank_counts_as_zero():
    wear = xlcalc.functions()["CHAIN_WEAR"]
    helps = {p.name: argument_help(wear, n).en for n, p in enumerate(wear.parameters)}
    assert "counts as 0" in helps["vibration_angle"]
    assert "counts as 0" not in helps["slack_strand_power"]  # its default is 0
    assert "counts as 0" not in helps["efficiency"]  # 0 is refused


def test_a_russian_user_types_the_same_names():
    formulas = ('=UNIT_CONVERT(1,125;"м";"мм")', '=unit_convert(0,5;"in";"mm")')
    assert drive(session_office(True, True), "typed", *formulas) == ["1125", "12,7"]


def test_arrays_follow_their_inputs(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["A2"], book.active["C1"] = 1, 2, "=SUM(B1:B2)"
    book.active["B1"] = ArrayFormula("B1:B2", '=UNIT_CONVERT(A1:A2,"m","mm")')
    book.save(tmp_path / "live.xlsx")
    edits = [{"A2": 3}, {"A1": 5}]
    [sheets] = drive(session_office(True, False), "edited", (str(tmp_path / "live.xlsx"), edits))
    assert [sheet[0][2] for sheet in sheets] == [4000, 7000]
