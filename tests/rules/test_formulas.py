"""What formulas compute, and what they refuse. Expected values are plain arithmetic."""

import json
from pathlib import Path

import pytest

from xlcalc.rules import RuleError, evaluate_case

DECLARED = """
[inputs]
d = { unit = "mm", default = 50 }
force = { unit = "N", default = 100 }
n = { unit = "rpm", default = 600 }
t = { unit = "°C", default = 25 }
kelvins = { unit = "K", default = 300 }
rise = { unit = "°C", difference = true, default = 5 }
wear = { unit = "%", default = 2 }
x = { default = 4 }
fraction = { max = 1, default = 0.03 }
kind = { choices = ["outer", "inner"], default = "outer" }
size = { type = "size", default = "25 H7" }
values = { type = "list", unit = "mm", default = [1, 2, "", 6] }
[constants]
room = "20 °C"
third = 3
[tables.by_share]
keys = { share = { unit = "%", interval = "over" } }
values = { k = {} }
rows = [[0, 3, 1], [3, 10, 2]]
[tables.by_number]
keys = { x = { interval = "over" } }
values = { k = {} }
rows = [[0, 3, 1], [3, 10, 2]]
"""


@pytest.fixture
def step(rule):
    def compute(formula, unit=None, more=""):
        body = f'[[steps]]\nname = "y"\nformula = {json.dumps(formula)}\n{more}\n'
        body += f'unit = "{unit}"' if unit is not None else ""
        figure = evaluate_case(rule(DECLARED + body), {}).steps["y"]
        return str(figure.reason) if figure.reason else figure.value

    return compute


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("2 + 3 * 4 - 6 / 3 / 2", None, 13),
        ("10 - 3 - 2", None, 5),
        ("2 * 3^2", None, 18),
        ("2^-1 + (-2)^2 - (2^2)^3", None, -59.5),
        ("d × 2 − d", "cm", 5),
        ("force / d^2", "MPa", 0.04),
        ("(d^third)^(1 / third)", "mm", 50),
        ("sqrt(d * d * x)", "mm", 100),
        ("pi * d * n / rev", "m/s", 1.5707963268),
        ("n * d / 2 / rad", "m/s", 1.5707963268),
        ("n / rev", "Hz", 10),
        ("n / rev", "1/min", 600),
        ("sin(30 * deg) + cos(90 * deg)", None, 0.5),
        ("atan(1) + asin(1) + acos(0.1 * 3 / 0.3)", "deg", 135),
        ("ln(exp(2)) + log10(1000)", None, 5),
        ("ceil(0.07 * 100)", None, 7),
        ("floor(0.29 * 100)", None, 29),
        ("round(1.005 * 100) + round(-2.5) + round(0.4)", None, 98),
        ("0.3 - 0.1 - 0.2", None, 0),
        ("max(d, values, 0)", "mm", 50),
        ("sum(values) + mean(values) + min(values)", "mm", 13),
        ("count(values) + count(d, d)", None, 5),
        ("MAX(x; 5)", None, 5),
        ("wear + 50%", "%", 52),
        ("wear + 50%", None, 52),
        ("sqrt(wear^2 + 3 * wear^2) / 2", None, 2),
        ("1 - wear", None, 0.98),
        ("wear * 100", None, 2),
        ("ceil(x * wear) + by_share(wear)", None, 2),
        ("round((wear + 0.6%) / 1%) * 1%", "%", 3),
        ("(d^(1 / 3))^3", "mm", 50),
        ("t - room", "°C", 5),
        ("t - room", "°F", 9),
        ("t + rise", "°C", 30),
        ("mean(t, room)", "°C", 22.5),
        ("kelvin(t) * 2", "K", 596.3),
        ("LIMIT_UPPER(size) - limit_lower('25 H7')", "um", 21),
        ("SAMPLE_SIGMA(values)", "um", 1000 * 7**0.5),
        ("SAMPLE_MEAN([d, values])", "mm", 14.75),
        ("if(x > 0, d, 0)", "mm", 50),
        ("if(x == 4, 1, 1 / (x - 4))", None, 1),
    ],
)
def test_numbers(step, formula, unit, expected):
    assert step(formula, unit) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("0.1 + 0.2 == 0.3", True),
        ("0.1 + 0.2 > 0.3", False),
        ("0.3 - 0.1 - 0.2 >= 0", True),
        ("1 < x ≤ 4", True),
        ("1 < x < 4", False),
        ("not x > 5 and false or TRUE", True),
        ("not (x < 5 or false)", False),
        ("kind <> 'inner'", True),
        ("wear <= 2%", True),
        ("0 < wear < fraction", True),
        ("if(kind == 'outer', 'shaft', 'hole')", "shaft"),
    ],
)
def test_truth_and_text(step, formula, expected):
    assert step(formula) == expected


def test_a_function_that_writes_text_gets_the_declared_unit(step):
    assert step("RESULT_TEXT(d, d / 100)").startswith("50.0 ± 0.5")


def test_kelvins_shown_in_celsius_must_say_what_they_are(step):
    assert step("kelvins", "°C", "difference = false") == 26.85
    assert step("kelvins", "°C", "difference = true") == 300


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("1 / (x - 4)", "y: division by zero"),
        ("1 / (1 / 0)", "y: division by zero"),
        ("sqrt(-x)", "square root of a negative"),
        ("ln(0)", "logarithm"),
        ("9^(9^9)", "no finite result"),
        ("(-8)^0.5", "no finite result"),
        ("tan(90 * deg)", "no finite result"),
        ("BUSHING_MASS(d, 2 * d, d) > 0", "BUSHING_MASS: outer_diameter must not be below"),
    ],
)
def test_no_value(step, formula, reason):
    assert reason in step(formula)


@pytest.mark.parametrize(
    ("formula", "unit", "message"),
    [
        ("d + force", "mm", "can't add a length and a force"),
        ("d + 3", "mm", "goes in [constants]"),
        ("d + 3 mm", "mm", "goes in [constants]"),
        ("d * 2", None, 'add its unit, such as unit = "mm"'),
        ("d * d", "mm", "gives an area, but mm measures a length"),
        ("pi * d * n", "m/s", "divide by rev"),
        ("n", "Hz", "divide by rev"),
        ("n", "1/min", "divide by rev"),
        ("n / rev", "rpm", "multiply by rev"),
        ("sin(30)", None, "sin takes an angle"),
        ("d^x", "mm", "fixed power"),
        ("round(d)", "mm", "round(x / step) * step"),
        ("t + room", "°C", "mean(a, b)"),
        ("t - kelvins", "°C", "a temperature or a difference"),
        ("t * 2", "K", "kelvin(t)"),
        ("t > 0", None, "absolute zero"),
        ("t - room <= room", None, "difference = true"),
        ("kelvins < room", None, "kelvin(t)"),
        ("kelvins", "°C", "difference = false"),
        ("wear <= 3", None, "300%"),
        ("wear >= -3", None, "300%"),
        ("abs(wear - 1%) <= 3", None, "300%"),
        ("1.1 * sqrt(wear^2 + wear^2) <= 3", None, "300%"),
        ("wear <= if(x > 0, 3, 5)", None, "300%"),
        ("min(wear, 3)", "%", "300%"),
        ("100 - wear", "%", "10000%"),
        ("if(x > 0, 3, 5)", "%", "300%"),
        ("by_share(3)", None, "300%"),
        ("wear <= third", None, "declare third in %"),
        ("x >= 90%", None, "declare x in %"),
        ("wear <= by_number(x)", None, "declare by_number.k in %"),
        ("by_number(wear)", None, "declare the key in %"),
        ("round(wear)", "%", "round(x / 1%) * 1%"),
        ("d / d * 100", "%", "leave out the factor of 100"),
        ("100 * d / d <= wear", None, "leave out the factor of 100"),
        ("kind == 'otuer'", None, "did you mean outer?"),
        ("kind < 'outer'", None, "takes a number"),
        ("values * 2", "mm", "take its sum"),
        ("x and true", None, "takes true or false"),
        ("if(x > 0, d, force)", "mm", "can't choose between"),
        ("if(x = 1, 1, 2)", None, "write == to compare"),
        ("forse", "N", "did you mean force?"),
        ("х", None, "Cyrillic"),
        ("log(x)", None, "ln or log10"),
        ("max(0,5 * x, 1)", None, "0,5 could be one number or two"),
        ("-x^2", None, "-(a^b) or (-a)^b"),
        ("9^9^9", None, "two readings"),
        ("9**9**9", None, "write a power with ^"),
        ("d²", "mm²", "write a power with ^"),
        ("1 < x > 2", None, "chain"),
        ("(x", None, "ends where ')' should be"),
        ("1e999", None, "too large"),
        ("(" * 500 + "1" + ")" * 500, None, "levels deep"),
        ("1" + "+1" * 500, None, "levels deep"),
        ("not " * 500 + "true", None, "levels deep"),
        ("1" * 5000, None, "characters"),
        ("x.__class__", None, "unknown name"),
        ("__import__('os')", None, "unknown function"),
        ("open('rules.toml')", None, "unknown function"),
        ("RULE_CHECK('mine', x)", None, "can't be called"),
        ("CALC_EXPLAIN('BUSHING_DMIN')", None, "can't be called"),
        ("BUSHING_MAS(d, d, d)", "kg", "did you mean BUSHING_MASS?"),
        ("BUSHING_MASS(d, d)", "kg", "lacks width"),
        ("BUSHING_MASS(d, d, force)", "kg", "width takes a length, not a force"),
        ("BUSHING_MASS(d, d, widht = d)", "kg", "did you mean width?"),
        ("ACCEPT_LOWER(size, 'inwrd')", "mm", "'inwrd' is not one of"),
        ("RESULT_VALUE(d, force)", "mm", "a length and a force"),
        ("SAMPLE_MEAN(d)", "mm", "takes a list"),
        ("SAMPLE_CLASSES(values)", None, "gives a table"),
        ("given(x + 1)", None, "name of an input"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refused_on_loading(step, formula, unit, message):
    with pytest.raises(RuleError) as raised:
        step(formula, unit)
    (problem,) = raised.value.problems
    assert message in problem.message


def test_a_bare_number_is_refused_as_a_share_through_a_step_or_a_used_rule(problems, write):
    write('[inputs]\nlimit = { unit = "%" }', "other")
    through_use, through_step = problems("""
        [use.other]
        rule = "other"
        inputs = { limit = 3 }
        [[steps]]
        name = "allowed"
        formula = "if(true, 3, 5)"
        [[checks]]
        id = "worn"
        require = "2% <= allowed"
        """)
    assert "300%" in through_use
    assert "declare allowed in %" in through_step


def test_the_manuals_empirical_formula(rule):
    """0.45 × ∛27 + 0.001 × 27."""
    page = (Path(__file__).parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")
    body = page.partition("### Empirical formulas")[2].split("```")[1].removeprefix("toml")
    case = evaluate_case(rule('[inputs]\nD = { unit = "m" }' + body), {"D": 0.027})
    assert case.steps["i"].value == pytest.approx(1.377)
