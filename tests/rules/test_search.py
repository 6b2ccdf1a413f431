"""Sweep and solve. The limits are solved by algebra."""

import pytest

from xlcalc import NoSolutionError
from xlcalc.rules import Status, load_rule
from xlcalc.rules.search import solve, sweep


def test_sweep(bar):
    swept = sweep(load_rule(bar), {"area": 100}, "force", "5000 N", 15, 3)
    assert swept.points.tolist() == [5, 10, 15]
    assert swept.results.values("stress") == pytest.approx([50, 100, 150])
    assert swept.results.verdicts.tolist() == [Status.PASS, Status.PASS, Status.FAIL]


@pytest.mark.parametrize(
    ("declared", "require", "expected"),
    [
        ("", "x <= 5", [(5, False)]),
        ("", "x < 5", [(4.999999, False)]),
        ("", "x >= 0", [(0, True)]),
        ("", "3 * x >= 1", [(0.3333334, True)]),
        ("", "3 * x <= 2", [(0.6666666, False)]),
        ("", "x^2 <= 4", [(-2, True), (2, False)]),
        ("", "sqrt(x) <= 3", [(9, False)]),
        ("", "floor(x) >= 2.5", [(3, True)]),
        ("whole = true, positive = true", "x^2 >= 1000000007", [(31623, True)]),
        ('unit = "°C"', "x - cold >= 0", [(-40, True)]),
    ],
)
def test_solve(rule, declared, require, expected):
    loaded = rule(f"""
        [inputs]
        x = {{ {declared} }}
        [constants]
        cold = "-40 °C"
        [[checks]]
        id = "c"
        require = "{require}"
        """)
    assert [(edge.value, edge.passes_above) for edge in solve(loaded, {}, "x", "c")] == expected


@pytest.mark.parametrize(
    ("inputs", "message"),
    [({"area": 100}, "from 1 to 5 kN: the outcome there is pass"), ({}, "area is not given")],
)
def test_no_limit(bar, inputs, message):
    with pytest.raises(NoSolutionError, match=message):
        solve(load_rule(bar), inputs, "force", low=1, high=5)


def test_a_missing_input_is_named_though_part_of_the_range_fails():
    with pytest.raises(NoSolutionError, match=r"not evaluated or fail \(\w+ is not given"):
        solve(load_rule("bushing"), {"pin_diameter": 16}, "outer_diameter")
