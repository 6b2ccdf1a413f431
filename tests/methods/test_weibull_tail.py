"""Expected values: an example worked out apart from this code, and seeded simulation."""

import numpy as np
import pytest

from xlcalc import XlcalcError, XlcalcWarning, call

pytestmark = pytest.mark.filterwarnings("ignore::xlcalc.XlcalcWarning")

VALUES = [9.1, 7.4, 6.8, 5.9, 5.5, 4.7, 4.2, 3.6, 3.1, 2.8, 2.2, 1.9, 1.5, 1.1, 0.7, 0.4]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("ALPHA", 0.600560),
        ("HILL", 0.423905),
        ("STATISTIC", 6.615692),
        ("Z", -1.099067),
        ("P_VALUE", 0.271739),
        ("LOWER", 0.308816),
        ("UPPER", 1.636483),
    ],
)
def test_the_worked_example_in_any_order_and_unit(name, expected):
    for values in (VALUES, [None, *(f"{value} kN" for value in sorted(VALUES))]):
        assert call(f"WEIBULL_TAIL_{name}", values, 6) == pytest.approx(expected, abs=1e-6)
    assert call(f"WEIBULL_TAIL_{name}", VALUES, [3, 6, 9])[0][1] == pytest.approx(expected, 1e-5)


def test_the_normal_interval():
    with pytest.warns(XlcalcWarning, match="rough guide"):
        upper = call("WEIBULL_TAIL_UPPER", VALUES, 6, "95 %", "normal")
    assert upper == pytest.approx(0.600560 * (1 + 1.959964 / 6**0.5))
    assert call("WEIBULL_TAIL_LOWER", VALUES, 6, 0.95, "normal") == pytest.approx(0.120021, 1e-4)
    assert call("WEIBULL_TAIL_LOWER", VALUES, 2, 0.95, "normal") == 0


def test_the_table_against_k():
    rows = call("WEIBULL_TAIL_TABLE", VALUES)
    assert len(rows) == 16
    assert rows[6] == pytest.approx([6, 0.600560, 0.308816, 1.636483, 0.423905], abs=1e-6)


def test_ties():
    with pytest.warns(XlcalcWarning, match="equal values"):
        rows = call("WEIBULL_TAIL_TABLE", [5, 5, 4, 3])
    assert rows[1] == [1, "", "", "", ""]
    with pytest.raises(XlcalcError, match="all equal"):
        call("WEIBULL_TAIL_ALPHA", [5, 5, 4, 3], 1)


def test_a_tail_as_long_as_the_sample_spoils_only_its_place():
    [[sound, spoilt]] = call("WEIBULL_TAIL_ALPHA", VALUES, [6, 16])
    assert sound == pytest.approx(0.600560)
    assert "below the number of values" in str(spoilt)


def simulate(name, samples, *arguments):
    return np.array([call(f"WEIBULL_TAIL_{name}", sample, 50, *arguments) for sample in samples])


def test_the_estimate_intervals_and_test_on_simulated_weibull_samples():
    samples = np.random.default_rng(1).weibull(2, (500, 1000))
    assert simulate("ALPHA", samples).mean() == pytest.approx(0.497, abs=0.008)
    for method in ("gamma", "normal"):
        lower, upper = (simulate(end, samples, 0.95, method) for end in ("LOWER", "UPPER"))
        assert 0.95 <= np.mean((lower < 0.5) & (upper > 0.5)) <= 0.995
    assert 0.005 < np.mean(simulate("P_VALUE", samples) < 0.05) < 0.07


def test_the_test_rejects_a_tail_with_a_few_wild_values():
    samples = np.sort(np.random.default_rng(2).weibull(2, (50, 1000)))
    samples[:, -3:] *= 2
    assert np.mean(simulate("P_VALUE", samples) < 0.05) > 0.9
