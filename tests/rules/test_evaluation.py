"""Verdicts, missing values and columns."""

import itertools
from decimal import Decimal

import numpy as np
import pint
import pytest

import xlcalc
from xlcalc import InputError, UnknownNameError
from xlcalc.rules import Status, evaluate, evaluate_case


def words(statuses):
    return [Status(status).word for status in statuses]


def checking(require, inputs, more=""):
    return f'[inputs]\n{inputs}\n[[checks]]\nid = "c"\nrequire = "{require}"\n{more}'


def test_a_case_in_full(bar):
    case = evaluate_case(bar, {"force": "12000 N", "area": 100})
    found = case.checks["strength"]
    assert (found.value, found.relation, found.limit, found.margin) == (120, "<=", 100, -20)
    assert (found.unit, found.clause.en, found.remark.ru) == ("MPa", "4.1", "мало сечение")
    assert case.inputs["force"].value == 12
    assert case.steps["load"].value == "heavy"
    assert case.verdict == Status.FAIL


def test_a_bad_element_spoils_only_its_row(bar):
    results = evaluate(bar, {"force": [10, None, "abc", -1, "20 kN", "#N/A", True], "area": 100})
    assert words(results.verdicts) == [
        "pass",
        *["not_evaluated"] * 3,
        "fail",
        *["not_evaluated"] * 2,
    ]
    assert results.reason("strength", 1).en == "force is not given"
    assert "'abc' is not a number" in results.reason("strength", 2).en
    assert results.values("load").tolist()[:2] == ["heavy", None]


def test_arrays_with_gaps_and_units(bar):
    force = pint.Quantity(np.array([1e4, np.nan, -5, np.inf, 2e4]), "N")
    limit = np.ma.array([100, 100, 100, 100, 500], mask=[0, 0, 0, 0, 1])
    results = evaluate(bar, {"force": force, "area": 100, "limit": limit})
    np.testing.assert_allclose(results.values("stress"), [100, np.nan, np.nan, np.nan, 200])
    assert words(results.verdicts) == ["pass", *["not_evaluated"] * 3, "fail"]


@pytest.mark.parametrize(
    ("inputs", "error", "message"),
    [
        ({"forse": 1}, UnknownNameError, "did you mean force"),
        ({"force": "3 mm"}, InputError, "force: 'mm' measures a length"),
        ({"force": [1, 2], "area": [1]}, InputError, "differ in length"),
        ({"force": np.ones((2, 2))}, InputError, "one dimension"),
    ],
)
def test_bad_inputs(bar, inputs, error, message):
    with pytest.raises(error, match=message):
        evaluate(bar, inputs)


@pytest.mark.parametrize(
    "require",
    ["x <= nominal + up", "x - nominal <= up", "x - nominal - up <= 0", "up + nominal >= x"],
)
@pytest.mark.parametrize("nominal", ["3", "25", "500"])
def test_a_value_typed_as_the_limit_is_on_it(rule, require, nominal):
    """The limits come from decimal arithmetic."""
    units = 'x = {unit = "mm"}\nnominal = {unit = "mm"}\nup = {unit = "um"}'
    loaded, ups = rule(checking(require, units)), np.arange(1, 100)
    on = np.array([float(Decimal(nominal) + Decimal(up) / 1000) for up in ups.tolist()])
    assert evaluate(loaded, {"x": on, "nominal": nominal, "up": ups}).verdict == Status.PASS
    past = evaluate(loaded, {"x": on + 0.0001, "nominal": nominal, "up": ups})
    assert set(words(past.verdicts)) == {"fail"}
    against_one = evaluate(loaded, {"x": on, "nominal": nominal, "up": 21})
    assert words(against_one.verdicts) == ["pass"] * 21 + ["fail"] * 78


@pytest.mark.parametrize(("operator", "combine"), [("and", min), ("or", max)])
def test_three_valued_logic(rule, operator, combine):
    """Kleene's tables: with false < unknown < true, `and` is the least and `or` the greatest."""
    loaded = rule(checking(f"a {operator} b", 'a = {type = "bool"}\nb = {type = "bool"}'))
    cells, outcomes = [False, None, True], ["fail", "not_evaluated", "pass"]
    pairs = list(itertools.product(range(3), repeat=2))
    columns = {"a": [cells[a] for a, _ in pairs], "b": [cells[b] for _, b in pairs]}
    assert words(evaluate(loaded, columns).verdicts) == [outcomes[combine(x)] for x in pairs]


def test_only_the_branch_taken_counts(rule):
    loaded = rule(checking("if(x > 0, 1 / x, y) >= 1", "x = {}\ny = {}"))
    results = evaluate(loaded, {"x": [1, 0, 0, None], "y": [None, 1, None, 1]})
    assert words(results.verdicts) == ["pass", "pass", "not_evaluated", "not_evaluated"]


def test_a_branch_not_taken_gives_no_caution(rule):
    call = "BUSHING_D_STANDARD(d, 3 * d, f, v, 20 * d, 0.1, 0.15, d / 1000)"
    inputs = 'on = {type = "bool"}\nd = {unit = "mm"}\nf = {unit = "N"}\nv = {unit = "m/s"}'
    loaded = rule(checking(f"if(on, {call}, d) > 0", inputs))
    given = {"d": 16, "f": 7000, "v": 1}
    assert "Ra40" in evaluate(loaded, {"on": True, **given}).cautions[0].en
    assert evaluate(loaded, {"on": False, **given}).cautions == []


def test_conditions_and_severity(rule):
    more = 'when = "on"\nseverity = "warning"'
    loaded = rule(checking("x > 0", 'x = {}\non = {type = "bool"}', more))
    results = evaluate(loaded, {"on": [True, True, True, False, None], "x": [1, 0, None, None, 1]})
    unknown = "not_evaluated"
    assert words(results.checks["c"]) == ["pass", "warning", unknown, "not_applicable", unknown]
    assert words(results.verdicts) == ["pass", "warning", unknown, unknown, unknown]


def test_nothing_checked_is_not_a_pass(rule, bar):
    assert evaluate(rule("[inputs]\nx = {}"), {"x": 1}).verdict == Status.NOT_EVALUATED
    assert evaluate(bar, {"force": np.array([]), "area": []}).verdict == Status.NOT_EVALUATED


def test_a_refused_input_is_not_a_pass_even_if_no_check_needs_it(rule):
    results = evaluate(rule(checking("x > 0", "x = {}\ny = {}")), {"x": 1, "y": [None, "oops"]})
    assert words(results.verdicts) == ["pass", "not_evaluated"]


def test_a_blank_counts_as_left_out_only_if_the_input_is_optional(rule):
    body = """
        [inputs]
        d = { unit = "mm", default = 10 }
        density = { unit = "kg/m³", optional = OPTIONAL }
        [[steps]]
        name = "mass"
        formula = "BUSHING_MASS(2 * d, d, d, density)"
        unit = "g"
        [[steps]]
        name = "stated"
        formula = "given(density)"
        """
    volume, densities = np.pi / 4 * 3, {"density": [1000, None, "x"]}  # cm³
    optional = evaluate(rule(body.replace("OPTIONAL", "true")), densities)
    np.testing.assert_allclose(optional.values("mass"), [volume, 7.85 * volume, np.nan])
    assert optional.values("stated").tolist() == [True, False, None]
    required = evaluate(rule(body.replace("OPTIONAL", "false")), densities)
    np.testing.assert_allclose(required.values("mass"), [volume, np.nan, np.nan])


def test_a_size_and_a_list_for_each_case(rule):
    inputs = 'size = {type = "size"}\nvalues = {type = "list", unit = "mm"}'
    loaded = rule(checking("SAMPLE_MEAN(values) <= LIMIT_UPPER(size)", inputs))
    sizes = ["25 H7", "25 h7", "nonsense", "25 H7"]
    results = evaluate(loaded, {"size": sizes, "values": [[25.02, 25.022], [25, 25.1], [25], []]})
    assert words(results.verdicts) == ["pass", "fail", "not_evaluated", "not_evaluated"]
    assert evaluate(loaded, {"size": sizes[:2], "values": "25,01; 25,02"}).verdict == Status.FAIL
    with pytest.raises(InputError, match="every item"):
        evaluate(loaded, {"values": "1; 2; 3 um"})


@pytest.mark.parametrize(
    ("require", "x", "expected"),
    [
        ("1 <= x <= 10", 3, (3, ">=", 1, 2)),
        ("1 <= x <= 10", 11, (11, "<=", 10, -1)),
        ("10 > x", 3, (3, "<", 10, 7)),
        ("x >= 1 and 100 * x <= 310", 3, (300, "<=", 310, 10)),
        ("x < 0 or x > 2", 3, (3, ">", 2, 1)),
        ("if(x > 5, x < 9, x < 4)", 3, (3, "<", 4, 1)),
        ("x > 0 and false", 3, (None, "", None, None)),
    ],
)
def test_the_margin_is_that_of_the_deciding_comparison(rule, require, x, expected):
    found = evaluate_case(rule(checking(require, "x = {}")), {"x": x}).checks["c"]
    assert (found.value, found.relation, found.limit, found.margin) == expected


def test_the_bushing_rule_agrees_with_the_cell_function():
    drive = {"pin_diameter": 16, "width": 45, "normal_force": 500, "rack_speed": 3}
    drive |= {"base_diameter": 350, "tooth_friction": 0.1}
    drive |= {"pin_friction": 0.15, "rolling_friction": 0.015}
    drive["outer_diameter"] = np.linspace(17, 200, 500)
    rolls = xlcalc.call("BUSHING_ROLLS", **drive)
    assert 0 < rolls.sum() < rolls.size
    np.testing.assert_array_equal(evaluate("bushing", drive).verdicts == Status.PASS, rolls)
