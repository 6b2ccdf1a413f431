"""δ is from the table of GOST 8.051-81; the ring 2 -0.012 is the example of Chigrik, 2015."""

import pytest
from scipy import integrate, stats

from xlcalc import XlcalcError, call

RING = "2 -0.012"


@pytest.mark.parametrize(
    ("size", "delta", "grade"),
    [
        (RING, 3, 7),
        ("25 h6", 4, 6),
        ("25 -0.021", 6, 7),
        ("25 -0.0209", 4, 6),
        ("30..30.021", 6, 7),
        ("25 js7(±0.010)", 6, 7),
        ("80 h6", 5, 6),
        ("500 h7", 18, 7),
    ],
)
def test_delta(size, delta, grade):
    assert call("MEAS_ERROR_APPLIES", size)
    assert (call("MEAS_ERROR_LIMIT", size), call("MEAS_ERROR_GRADE", size)) == (delta, grade)


def test_grade_18_takes_the_next_smaller_tolerance():
    assert call("MEAS_ERROR_LIMIT", "25 h18") == call("MEAS_ERROR_LIMIT", "25 h17")


@pytest.mark.parametrize(
    ("size", "why"),
    [
        ("max 0.02", "one limit"),
        ("40 ISO 2768-m", "general"),
        ("40 ±IT14/2", "general"),
        ("501 h7", "over 500"),
        ("25 h1", "finer"),
        ("25 h01", "finer"),
        ("0 ±0.02", "zero"),
    ],
)
def test_without_delta_only_the_limits_serve(size, why):
    assert not call("MEAS_ERROR_APPLIES", size)
    assert call("ACCEPT_UPPER", size) == call("LIMIT_UPPER", size)
    for refused in (("MEAS_ERROR_LIMIT", size), ("ACCEPT_UPPER", size, "inward")):
        with pytest.raises(XlcalcError, match=why):
            call(*refused)


def test_a_missing_limit_is_not_zero():
    assert (call("SIZE_HAS_LOWER", "max 0.02"), call("SIZE_HAS_UPPER", "max 0.02")) == (False, True)
    with pytest.raises(XlcalcError, match="no lower limit"):
        call("ACCEPT_LOWER", "max 0.02")


def test_the_ring():
    assert call("ACCEPT_LOWER", RING, ["limits", "inward"]) == [[1.988, 1.9895]]
    assert call("ACCEPT_UPPER", RING, ["limits", "inward"]) == [[2, 1.9985]]
    assert (call("PRODUCTION_TOLERANCE", RING), call("ARBITRATION_TOLERANCE", RING)) == (9, 15)


def test_a_known_process_moves_the_boundaries_by_c():
    sigmas = ("3 um", "1 um")
    c = 1000 * (2 - call("ACCEPT_UPPER", RING, "inward", *sigmas))
    # By direct integration, in µm from the middle: 0.135 % of parts are accepted though beyond c.
    accepted_beyond, _ = integrate.quad(
        lambda x: stats.norm.pdf(x, scale=3) * stats.norm.cdf(6 - x), 6 + c, 20
    )
    assert accepted_beyond == pytest.approx(0.00135, rel=1e-3)
    assert call("ACCEPT_LOWER", RING, "inward", *sigmas) == pytest.approx(1.988 + c / 1000)
    assert call("PRODUCTION_TOLERANCE", RING, *sigmas) == pytest.approx(12 - 2 * c)
    assert call("ARBITRATION_TOLERANCE", RING, *sigmas) == pytest.approx(12 + 2 * c)


def test_the_shift_never_exceeds_half_of_delta():
    assert call("ACCEPT_UPPER", RING, "inward", "6 um", "3 um") == 1.9985


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("inward", 0.003), "both"), (("limits", 0.003, 0.001), "only"), (("inward", 0, 0), "above")],
)
def test_sigmas_come_together_and_only_inward(arguments, message):
    with pytest.raises(XlcalcError, match=message):
        call("ACCEPT_LOWER", RING, *arguments)


@pytest.mark.parametrize("sigmas", [(3, 1.5), (3, "1.5 um"), ("3 um", 1.5)])
def test_micrometres_typed_bare_do_not_leave_the_boundaries_unmoved(sigmas):
    with pytest.raises(XlcalcError, match="a bare number is in mm"):
        call("ACCEPT_LOWER", RING, "inward", *sigmas)


def test_figures_by_grade():
    sizes = ["25 h7", "25 h8", "25 h9", "25 h10"]
    assert call("MEAS_ERROR_AMET", sizes) == [[0.16, 0.12, 0.12, 0.1]]
    assert call("ARBITRATION_SHARE", sizes) == [[0.05, 0.04, 0.04, 0.03]]
