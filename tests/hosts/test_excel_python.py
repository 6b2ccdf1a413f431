"""The Python side of both Excel routes, through xlwings' own CallUDF and wrapper generator."""

import pytest
import pyvbaanalysis

import xlcalc
from tests.hosts import windows_stand_ins as windows
from tests.hosts.samples import BUSHING, GAUGES, approximately, expected_rows
from tests.hosts.windows_stand_ins import MISSING, com_error
from xlcalc.core.values import as_rows
from xlcalc.hosts.excel import server

# From Excel's XlCVError enumeration.
CODES = {2007: "#DIV/0!", 2015: "#VALUE!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A"}
CODES |= {2045: "#SPILL!"}


@pytest.fixture(scope="module")
def run():
    with windows.on_windows() as executor:
        yield lambda *job: executor.submit(*job).result()


def as_excel_sends(value):
    if isinstance(value, list | tuple):
        return tuple(map(as_excel_sends, value))
    return float(value) if type(value) is int and value > -(2**30) else value


@pytest.fixture(params=["add-in", "UDF Modules"])
def cell(request, run):
    """Calls a function by one route, and gives rows with the code of each error."""

    def by_addin(name, *arguments):
        sent = (name, *as_excel_sends(arguments))
        rows = as_rows(run(windows.call_udf, "xlcalc.hosts.excel.server", "answer", sent))
        return [[CODES[c] if type(c) is int else c for c in row] for row in rows]

    def by_module(name, *arguments):
        function = xlcalc.functions()[name]
        omitted = [MISSING] * (len(function.parameters) - function.variadic - len(arguments))
        sent = (*as_excel_sends(arguments), *omitted)
        rows = as_rows(run(windows.call_udf, "xlcalc.udfs", name, sent))
        return [[c.split(" xlcalc: ")[0] if type(c) is str else c for c in row] for row in rows]

    return by_addin if request.param == "add-in" else by_module


def test_every_function_gives_what_call_gives(cell):
    for name, function in xlcalc.functions().items():
        wanted = approximately(expected_rows(name, *function.example))
        assert cell(name, *function.example) == wanted, name


@pytest.mark.parametrize("blank", [None, "", MISSING])
def test_a_blank_is_the_default_or_an_error_and_never_zero(cell, blank):
    assert cell("BUSHING_DMIN", *BUSHING, blank) == expected_rows("BUSHING_DMIN", *BUSHING)
    assert cell("UNIT_CONVERT", blank, "m", "mm") == [["#VALUE!"]]


@pytest.mark.parametrize("number", [2007, 2042, 2045])
def test_an_error_cell_is_neither_a_blank_nor_a_number(cell, number):
    assert cell("BUSHING_DMIN", *BUSHING, com_error(number)) == [[CODES[number]]]
    assert cell("UNIT_CONVERT", com_error(number), "m", "mm") == [[CODES[number]]]


def test_an_error_of_a_later_excel_is_still_an_error(cell):
    assert cell("UNIT_CONVERT", com_error(2049), "m", "mm") == [["#VALUE!"]]


def test_a_range_keeps_its_shape_and_its_bad_places(cell):
    column = [[1], [None], [com_error(2042)], ["2,0"]]
    assert cell("UNIT_CONVERT", column, "м", "мм") == [[1000], ["#VALUE!"], ["#N/A"], [2000]]
    assert cell("UNIT_CONVERT", [[1, 2]], "m", "mm") == [[1000, 2000]]


def test_a_table_may_hold_dates(cell):
    [[chosen]] = cell("GAUGE_SELECT", "25 h9", MISSING, GAUGES)
    assert chosen.startswith("Поверен")


def test_explain_sees_blanks_and_errors(cell):
    [[text]] = cell("CALC_EXPLAIN", "UNIT_CONVERT", com_error(2042), "m", "mm")
    assert "holds the error #N/A" in text


def test_by_udf_modules_an_error_is_text_that_stays_an_error(run):
    text = run(windows.call_udf, "xlcalc.udfs", "BUSHING_DMIN", (-1.0, *BUSHING[1:], MISSING))
    assert text.startswith("#NUM! xlcalc: BUSHING_DMIN: pin_diameter: must be above 0")
    passed_on = run(windows.call_udf, "xlcalc.udfs", "UNIT_CONVERT", (text, "mm", "m"))
    assert passed_on.startswith("#NUM! xlcalc: ")


def test_xlwings_writes_wrappers_that_compile(run):
    source = run(windows.stock_wrappers, "xlcalc.udfs")
    assert source.count("End Function") == len(xlcalc.functions())
    assert max(map(len, source.splitlines())) <= 1023
    found = pyvbaanalysis.analyze_module(f'#Const App = "Microsoft Excel"\n{source}')
    assert [d.message for d in found if d.severity.value == "error"] == []


def test_xlwings_gets_the_help(run):
    registered = run(windows.registration, "xlcalc.udfs", "BUSHING_DMIN")
    assert registered["ret"]["doc"].endswith("Result in mm.")
    assert registered["args"][0]["doc"] == "pin diameter, mm"


def test_long_text_is_cut_in_an_array_but_not_alone(monkeypatch):
    monkeypatch.setattr(server, "calculate", lambda name, arguments: [arguments])
    assert server.answer("F", "я" * 300) == [["я" * 300]]
    assert server.answer("F", "я" * 300, "я" * 255) == [["я" * 254 + "…", "я" * 255]]
