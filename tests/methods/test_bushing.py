"""Expected values: the paper's example in exact arithmetic, worked out apart from this code."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlcalc
from xlcalc import call

PAPER = (16, 45, 7000, 1.35, 350, 0.1, 0.15, 0.015)
FAST_AND_LIGHT = (16, 45, 500, 3, 350, 0.1, 0.15, 0.015)


def test_the_papers_example():
    assert call("BUSHING_MARGIN", 24, *PAPER) == pytest.approx(100 * (24 / 30.80939 - 1))
    with pytest.warns(xlcalc.XlcalcWarning, match="unverified"):
        assert call("BUSHING_D_STANDARD", *PAPER) == 32


def test_inertia_bounds_the_diameter_from_above():
    assert call("BUSHING_D_REQUIRED", 24, *FAST_AND_LIGHT) == pytest.approx(32.95, abs=0.005)
    assert call("BUSHING_DMIN", *FAST_AND_LIGHT) == pytest.approx(39.0, abs=0.05)
    assert call("BUSHING_DMAX", *FAST_AND_LIGHT) == pytest.approx(56.9, abs=0.05)
    verdicts = call("BUSHING_ROLLS", [38, 40, 56, 60, 200], *FAST_AND_LIGHT)
    assert verdicts == [[False, True, True, False, False]]


@pytest.mark.parametrize("name", ["BUSHING_DMIN", "BUSHING_DMAX", "BUSHING_D_STANDARD"])
def test_when_none_rolls_the_cure_is_named(name):
    with pytest.raises(xlcalc.NoSolutionError, match="lower the speed"):
        call(name, 16, 45, 500, 4, 350, 0.1, 0.15, 0.015)


def test_a_rolling_range_can_miss_every_preferred_size():
    narrow = (16, 45, 500, 3.163, 350, 0.1, 0.15, 0.015)
    assert 45 < call("BUSHING_DMIN", *narrow) < call("BUSHING_DMAX", *narrow) < 48
    with pytest.raises(xlcalc.NotFoundError):
        call("BUSHING_D_STANDARD", *narrow)


@pytest.mark.filterwarnings("ignore::xlcalc.XlcalcWarning")
@given(st.floats(50, 9000), st.floats(0.1, 8), st.floats(0.03, 0.4))
def test_the_range_is_where_the_quartic_says(force, speed, friction):
    """Equation (12) times D is a quartic in D, which numpy solves by eigenvalues."""
    pin, resistance = 0.016, 1.27 * 0.15 * 0.016 + 2 * 15e-6
    c = 7850 * np.pi * 0.045 / 8 * speed**2 / 0.175 / force
    roots = np.roots([-c, 0, friction, -resistance, c * pin**4])
    ends = sorted(1000 * root.real for root in roots if not root.imag and root.real > pin)
    arguments = (16, 45, force, speed, 350, friction, 0.15, 0.015)
    if not ends:
        for name in ("BUSHING_DMIN", "BUSHING_DMAX"):
            with pytest.raises(xlcalc.NoSolutionError):
                call(name, *arguments)
        return
    assert call("BUSHING_DMIN", *arguments) == pytest.approx(ends[0] if len(ends) == 2 else 16)
    assert call("BUSHING_DMAX", *arguments) == pytest.approx(ends[-1])


def test_a_search_that_does_not_settle_says_so(monkeypatch):
    monkeypatch.setattr("xlcalc.methods.bushing._MOST_ROUNDS", 1)
    with pytest.raises(xlcalc.XlcalcError, match="did not converge"):
        call("BUSHING_DMIN", *FAST_AND_LIGHT)
