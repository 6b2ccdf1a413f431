"""Rules from a cell."""

import pytest

import xlcalc.rules.cells
from xlcalc import XlcalcError, call

INPUTS = [["force", 12], ["area", "1 cm²"]]
pytestmark = pytest.mark.usefixtures("bar")


def test_the_table_of_checks():
    assert call("RULE_CHECK", "bar", INPUTS) == [
        ["check", "status", "value", "limit", "margin", "unit", "clause", "remark"],
        ["strength", "fail", 120, 100, -20, "MPa", "4.1", "too thin"],
        ["verdict", "fail", "", "", "", "", "", ""],
    ]
    assert call("RULE_CHECK", "bar", INPUTS, "ru")[1][5:] == ["МПа", "4.1", "мало сечение"]


@pytest.mark.parametrize(
    "inputs",
    [
        INPUTS,
        [["force", "area"], [12, 100]],
        [["force", 12000, "N"], [None, "", None], [" area ", 100, ""], ["limit", "", "MPa"]],
    ],
)
def test_the_layouts_of_a_range(inputs):
    assert call("RULE_VALUE", "Bar", inputs, "stress") == 120


def test_single_results():
    assert call("RULE_VALUE", "bar", INPUTS, "stress", "GPa") == 0.12
    assert call("RULE_TEXT", "bar", INPUTS, "load") == "heavy"
    assert call("RULE_SOLVE", "bar", INPUTS, "area") == 120
    assert call("RULE_VERDICT", "bar", INPUTS, "strength") == "fail"
    assert call("RULE_VERDICT", "bar", [["force", 12], ["area", None]]) == "not evaluated"


def test_two_limits_must_be_told_apart():
    rule, inputs = xlcalc.functions()["RULE_CHECK"].example
    with pytest.raises(XlcalcError, match="several limits"):
        call("RULE_SOLVE", rule, inputs, "outer_diameter")
    least = call("RULE_SOLVE", rule, inputs, "outer_diameter", None, None, "5 cm")
    assert least == pytest.approx(30.83613, abs=1e-5)  # as BUSHING_DMIN, by another route


@pytest.mark.parametrize(
    ("inputs", "step", "message"),
    [
        ([["force", 12]], "stress", "area is not given"),
        ([["forse", 12]], "stress", "did you mean force"),
        ([["force", 12], ["force", 13]], "stress", "given twice"),
        ([["force", 12, 13]], "stress", "takes one value"),
        ([["force", 12], ["", 100]], "stress", "has no name"),
        ([["force", "#DIV/0!"]], "stress", "#DIV/0!"),
        (INPUTS, "stres", "did you mean stress"),
        (INPUTS, "load", "use RULE_TEXT"),
    ],
)
def test_errors(inputs, step, message):
    with pytest.raises(XlcalcError, match=message):
        call("RULE_VALUE", "bar", inputs, step)


def test_a_cell_cannot_name_a_path(bar):
    for name in (str(bar), "bar.toml", "../own rules/bar"):
        with pytest.raises(XlcalcError, match="not a path"):
            call("RULE_CHECK", name, INPUTS)
