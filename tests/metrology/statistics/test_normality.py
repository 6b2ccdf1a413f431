import numpy as np
import pytest
from pytest import approx
from scipy import stats

from xlcalc import NotFoundError, RangeError, XlcalcWarning, call
from xlcalc.metrology.statistics.normality import normality

pytestmark = pytest.mark.filterwarnings("ignore:the table of part 2 ends")

LAWS = {
    "normal": lambda random, shape: random.normal(size=shape),
    "uniform": lambda random, shape: random.uniform(0, 12**0.5, shape),
    "exponential": lambda random, shape: random.exponential(size=shape),
    "two humps": lambda random, shape: random.normal(random.choice([-0.95, 0.95], shape), 0.31),
}


def rejected(law, count, step, trials, told=None):
    """The share of samples rejected. Each has σ = 1, and its mean anywhere between two marks."""
    random = np.random.default_rng(8736)
    exact = LAWS[law](random, (trials, count)) + random.uniform(0, step, (trials, 1))
    verdicts = [normality(sample, told).passed for sample in np.round(exact / step) * step]
    assert verdicts.count(None) < 0.03 * trials
    return verdicts.count(False) / trials


@pytest.mark.parametrize("count", [20, 50])
@pytest.mark.parametrize("step", [0.5, 1])
def test_rounding_leaves_the_composite_criterion_at_its_level(count, step):
    # Part 1 has a level of 2 %. Part 2 adds at most 3 %, and in fact next to nothing.
    assert 0.01 <= rejected("normal", count, step, 1000) <= 0.04


@pytest.mark.parametrize("count", [60, 100, 500])
def test_rounding_leaves_chi_square_near_5_percent(count):
    assert 0.03 <= rejected("normal", count, 0.5, 600) <= 0.085


@pytest.mark.parametrize(("count", "step", "least"), [(50, 1, 0.07), (100, 0.5, 0.4)])
def test_ignoring_the_step_raises_false_alarms(count, step, least):
    assert rejected("normal", count, step, 400, told=0) > least


@pytest.mark.parametrize(
    ("law", "count", "least"),
    [
        ("two humps", 30, 0.9),
        ("uniform", 50, 0.3),
        ("uniform", 200, 0.85),
        ("exponential", 100, 0.85),
    ],
)
def test_other_laws_are_still_rejected_when_rounded(law, count, least):
    assert rejected(law, count, 0.5, 100) > least


def test_d_and_its_quantiles():
    values = np.arange(20.0) ** 1.5
    by_definition = np.abs(values - values.mean()).sum() / (20 * values.std())
    assert call("NORMALITY_D", values) == approx(by_definition)
    assert call("NORMALITY_D", [1, 1, 2, 2, 3, 3], "none") == approx((2 / 3) ** 0.5)
    # The standard's rows for 16 and for 21 readings, and a point between those for 21 and 26.
    assert call("NORMALITY_D_LOWER", 16) == 0.6829
    assert call("NORMALITY_D_UPPER", 21, 0.1) == 0.8768
    assert call("NORMALITY_D_UPPER", 23) == approx(0.9001 - 0.4 * (0.9001 - 0.8901))
    with pytest.raises(RangeError, match=r"0\.02 or 0\.1"):
        call("NORMALITY_D_LOWER", 16, 0.05)


@pytest.mark.parametrize(("far", "passes"), [(2, True), (3, False)])
def test_part_2_counts_far_deviations(far, passes):
    values = np.append(np.linspace(-1, 1, 45 - far), [2.3, -2.3, 2.31][:far])
    assert call("NORMALITY_D_LOWER", 45) < call("NORMALITY_D", values) < 0.86
    assert call("NORMALITY_COMPOSITE", values) is passes


def test_chi_square_of_readings_equals_scipys_on_the_same_classes():
    values = np.round(np.random.default_rng(1).normal(25, 0.004, 200), 3)
    _, *rows = call("NORMALITY_CHI2_TABLE", values)
    edges = [-np.inf, *(row[1] for row in rows[:-1]), np.inf]
    law = stats.norm(values.mean(), (values.var(ddof=1) - 0.001**2 / 12) ** 0.5)
    expected = 200 * np.diff(law.cdf(edges))
    assert expected.min() >= 5
    peer = stats.chisquare(np.histogram(values, edges)[0], expected, ddof=2)
    assert (call("NORMALITY_CHI2", values), call("NORMALITY_CHI2_P", values)) == approx(tuple(peer))


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (list(range(15)), "too few to judge"),
        ([1] * 30, "distinct"),
        ([1] * 60 + [2] * 9, "distinct"),
    ],
)
def test_what_cannot_be_tested_neither_passes_nor_fails(values, words):
    with pytest.raises(NotFoundError, match=words):
        call("NORMALITY_PASSES", values)


@pytest.mark.parametrize("count", [30, 100])
def test_a_slip_of_the_pen_fails(count):
    values = np.round(np.random.default_rng(1).normal(25, 0.004, count), 3)
    assert call("NORMALITY_PASSES", values) is True
    assert call("NORMALITY_PASSES", np.append(values, 250.1)) is False


def test_the_older_standard_is_unverified():
    with pytest.warns(XlcalcWarning, match=r"GOST 8\.207-76.* unverified"):
        call("NORMALITY_PASSES", stats.norm.ppf(np.arange(1, 31) / 31), standard="8.207")
