import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, stats

from xlcalc import InputError, NotFoundError, RangeError, UnitError, XlcalcWarning, call
from xlcalc.metrology.risk import overshoot

A_MET = (1.6, 3, 5, 8, 10, 12, 16)


def risks(*arguments):
    return call("RISK_FALSE_ACCEPT", *arguments), call("RISK_FALSE_REJECT", *arguments)


def integrated(lower, upper, mean, sigma, error, guard, law):
    """m and n from their definitions, by quadrature."""
    lower, upper = -1e3 if lower is None else lower, 1e3 if upper is None else upper
    reach = math.sqrt(3) * error

    def below(x):
        if law == "normal":
            return math.erfc(-x / error / math.sqrt(2)) / 2
        return min(max((x + reach) / (2 * reach), 0), 1)

    def accepted(x):
        return below(upper - guard - x) - below(lower + guard - x)

    def share(weight, start, end):
        start, end = max(start, mean - 10 * sigma), min(end, mean + 10 * sigma)
        edges = (lower + guard, upper - guard)
        kinks = [edge + side * reach for edge in edges for side in (-5, -1, 1, 5)]
        area = integrate.quad(
            lambda x: weight(x) * math.exp(-(((x - mean) / sigma) ** 2) / 2),
            start,
            max(start, end),
            points=[kink for kink in kinks if start < kink < end] or None,
            epsabs=1e-13,
            epsrel=1e-12,
        )[0]
        return area / sigma / math.sqrt(2 * math.pi)

    m = share(accepted, -math.inf, lower) + share(accepted, upper, math.inf)
    return m, share(lambda x: 1 - accepted(x), lower, upper)


@pytest.mark.parametrize(
    ("mean", "guard", "m", "n"),
    [
        (0, 0, 0.012388749308, 0.040526755532),
        (0, 1, 0.005198577554, 0.095735441771),
        (2, 0, 0.022817290925, 0.052831012316),
    ],
)
def test_risks_equal_those_of_suncal_1_7_1(mean, guard, m, n):
    assert risks(-6, 6, mean, 3, 1.5, guard) == approx((m, n), abs=1e-12)


def test_the_resistors_of_jcgm_106_clause_9_5_3():
    found = risks(1499.8, 1500.2, 1500, 0.12, 0.04, 0.02)
    assert found == approx((0.0098783, 0.0690265), abs=5e-8)


@pytest.mark.parametrize("law", ["normal", "uniform"])
@pytest.mark.parametrize(
    "case",
    [
        (-6, 6, 0, 3, 1.5, 0),
        (-6, 6, 6, 3, 1.5, 0),  # the mean on a limit
        (-6, 6, 5, 3, 1.5, 1),  # and on an acceptance boundary
        (-6, 6, -9, 2, 0.5, -1),
        (-6, 6, 1, 4, 20, 5.9),
        (-6, 6, 1, 3, 1e-4, 0),
        (None, 6, 2, 3, 1.5, 0.5),
        (0, None, 2, 3, 1.5, 0.5),
    ],
)
def test_risks_equal_a_direct_integral(case, law):
    assert risks(*case, law) == approx(integrated(*case, law), abs=1e-11)


def test_an_unknown_law_gives_the_mean_of_the_two():
    both = [risks(-6, 6, 1, 3, 1.5, 0, law) for law in ("normal", "uniform")]
    assert risks(-6, 6, 1, 3, 1.5, 0, "неизвестный") == approx(np.mean(both, axis=0))


@pytest.mark.parametrize("absent", [None, "", "none", "Нет", "—"])
def test_a_missing_limit_is_blank_or_a_word(absent):
    assert risks(absent, 6, 0, 3, 1.5) == approx(risks(-600, 6, 0, 3, 1.5))


def test_a_far_tail_keeps_its_digits():
    # Nearly all the readings over the limit come from good parts, and their σ is √2.
    assert call("RISK_FALSE_REJECT", None, 15, 0, 1, 1) == approx(
        stats.norm.sf(15 / math.sqrt(2)), rel=1e-9, abs=0
    )


@given(
    st.floats(-100, 100),
    st.floats(1e-3, 100),
    st.floats(1e-9, 100),
    st.floats(-20, 5.99),
    st.sampled_from(["normal", "uniform"]),
)
def test_risks_are_shares_of_the_bad_and_of_the_good_parts(mean, sigma, error, guard, law):
    m, n = risks(-6, 6, mean, sigma, error, guard, law)
    bad = stats.norm.cdf(-6, mean, sigma) + stats.norm.sf(6, mean, sigma)
    assert 0 <= m <= bad + 1e-12
    assert 0 <= n <= 1 - bad + 1e-12


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((6, -6, 0, 3, 1.5), RangeError, "lower must be below upper"),
        ((6, 6, 0, 3, 1.5), RangeError, "lower must be below upper"),
        ((None, "none", 0, 3, 1.5), InputError, "at least one limit"),
        ((-6, 6, 0, 3, 1.5, 6), RangeError, "no part can be accepted"),
        ((25, 25.021, 25.01, 0.003, 0.001, 0.0105), RangeError, "no part can be accepted"),
        ((-6, 6, 0, 0, 1.5), RangeError, "process_sigma"),
        ((-6, 6, 0, 3, 0), RangeError, "error_sigma"),
        (("25 mm", "25.021 mm", "25.01 mm", 3, 1), UnitError, "bare number"),
    ],
)
def test_unsound_arguments_are_refused(arguments, error, words):
    with pytest.raises(error, match=words):
        call("RISK_FALSE_ACCEPT", *arguments)


def test_units_may_be_mixed_if_all_are_named():
    assert risks("1.988 mm", "2 mm", "1.994 mm", "3 um", "1.5 um") == approx(
        risks(-6, 6, 0, 3, 1.5)
    )


@pytest.mark.parametrize("name", ["RISK_FALSE_ACCEPT", "RISK_FALSE_REJECT", "RISK_OVERSHOOT"])
def test_a_range_gives_what_single_cells_do(name):
    [row] = call(name, [-6, "none", 7, -5], 6, 0, [3, 4, 3, 2], 1.5)
    assert isinstance(row.pop(2), RangeError)
    singles = [call(name, low, 6, 0, sigma, 1.5) for low, sigma in ((-6, 3), (None, 4), (-5, 2))]
    assert row == approx(singles)


@pytest.mark.parametrize("law", ["normal", "uniform"])
@pytest.mark.parametrize("guard", [0, 0.5, -8])
def test_overshoot_leaves_the_charts_tail_on_the_worse_side(guard, law):
    c = call("RISK_OVERSHOOT", -6, 6, -2, 4, 1.5, guard, law)
    # Mirrored, and with the limit moved out by c while the acceptance boundary stays.
    beyond, _ = integrated(None, 6 + c, 2, 4, 1.5, guard + c, law)
    assert beyond == approx(0.00135, rel=1e-6)


def test_overshoot_is_zero_for_a_narrow_process():
    assert overshoot(12, 1, 1) == 0


@pytest.mark.parametrize("lower", [-6, None])
def test_the_guard_band_meets_its_target(lower):
    guard = call("RISK_GUARD_BAND", lower, 6, 1, 3, 1.5, 1e-4)
    assert integrated(lower, 6, 1, 3, 1.5, guard, "normal")[0] == approx(1e-4, rel=1e-7)


def test_no_guard_band_is_needed_for_a_target_already_met():
    assert call("RISK_GUARD_BAND", -6, 6, 0, 3, 1.5, 0.02) == 0


def test_conformance_of_one_reading():
    assert call("RISK_CONFORMANCE", 6, -6, 6, 1) == approx(0.5)
    assert call("RISK_CONFORMANCE", 4, None, 6, 1) == approx(0.97725, abs=1e-5)  # Φ(2)
    assert call("RISK_CONFORMANCE", 16, -6, 6, 1) == approx(7.6199e-24, rel=1e-4, abs=0)  # Φ(−10)
    assert call("RISK_CONFORMANCE", 5, -6, 6, 2 / math.sqrt(3), "uniform") == approx(0.75)


@pytest.mark.parametrize(
    ("name", "figures", "tolerance"),
    [
        # As GOST 8.051-81 prints them.
        ("RISK_TABLE_FALSE_ACCEPT", (0.37, 0.87, 1.6, 2.6, 3.1, 3.75, 5.0), 1e-12),
        ("RISK_TABLE_FALSE_REJECT", (0.7, 1.2, 2.0, 3.4, 4.5, 5.4, 7.8), 1e-12),
        ("RISK_TABLE_OVERSHOOT", (0.01, 0.03, 0.06, 0.10, 0.14, 0.17, 0.25), 1e-12),
        # From an independent integration.
        ("RISK_PEAK_FALSE_ACCEPT", (0.61, 1.12, 1.82, 2.81, 3.43, 4.03, 5.15), 0.005),
        ("RISK_PEAK_FALSE_REJECT", (0.63, 1.20, 2.06, 3.43, 4.41, 5.45, 7.70), 0.005),
        ("RISK_PEAK_OVERSHOOT", (0.009, 0.027, 0.057, 0.105, 0.139, 0.173, 0.243), 0.0005),
    ],
)
def test_peaks(name, figures, tolerance):
    assert call(name, A_MET)[0] == approx(figures, abs=tolerance)


def test_the_table_between_and_beyond_its_rows():
    assert call("RISK_TABLE_FALSE_REJECT", 16, "uniform") == 8.25
    assert call("RISK_TABLE_FALSE_ACCEPT", 16, "unknown") == 5.2
    with pytest.warns(XlcalcWarning, match="next larger row is used, 16"):
        assert call("RISK_TABLE_FALSE_ACCEPT", 12.5) == 5
    with pytest.raises(NotFoundError):
        call("RISK_TABLE_FALSE_ACCEPT", 17)
    with pytest.raises(RangeError, match=r"not 0\.16 %"):
        call("RISK_TABLE_FALSE_ACCEPT", 0.16)


def test_error_components():
    assert call("MEAS_ERROR_SUM", [3, 4]) == 5
    assert call("MEAS_ERROR_SUM", [3, 4], [1, -3]) == 7
    assert call("MEAS_ERROR_SUM_LOWER", [3, 4], [1, -3]) == -7
    assert call("MEAS_ERROR_SUM_UPPER", ["3 um", "0.004 mm"], "-2 um") == 3
