"""Expected values: an example worked out apart from this code, and scipy's collocation solver."""

from functools import partial

import numpy as np
import pytest
from scipy.integrate import solve_bvp
from scipy.optimize import brentq

from xlcalc import XlcalcError, XlcalcWarning, call

FACES, WALL, BOILING = (40, -15), (150, 0.09, 1400, 0.002), (163000, 850)
QUARTERS = np.array([0.25, 0.5, 0.75])


def near(*expected):
    return pytest.approx(expected, abs=5e-5)


def test_conduction_and_seepage():
    assert call("THROTTLE_T_CONDUCTION", QUARTERS, *FACES) == near(26.25, 12.5, -1.25)
    assert call("THROTTLE_HEAT_FLOW", *FACES, 150, 0.09, "500 cm²") == pytest.approx(1.65)
    assert call("THROTTLE_PECLET", *WALL) == pytest.approx(14 / 3)
    assert call("THROTTLE_T_SEEPAGE", QUARTERS, *FACES, *WALL) == near(38.8455, 35.1380, 23.2323)
    assert call("THROTTLE_CONDUCTIVITY_SEEPAGE", *WALL) == pytest.approx(0.423987, abs=5e-7)
    with pytest.warns(XlcalcWarning, match="wrong way"):
        printed = call("THROTTLE_T_PRINTED", QUARTERS, *FACES, *WALL)
    assert printed == near(1.7677, -10.1380, -13.8455)


@pytest.mark.parametrize(
    ("slope", "temperatures", "conductivity"),
    [(0.004, (34.8540, 25.5680, 9.7072), 0.192686), (None, (27.1825, 12.5, -2.1825), 0.074966)],
)
def test_evaporation(slope, temperatures, conductivity):
    wall = (*FACES, *WALL, *BOILING, slope)
    assert call("THROTTLE_T_EVAPORATION", QUARTERS, *wall) == near(*temperatures)
    assert call("THROTTLE_CONDUCTIVITY_EVAPORATION", *wall) == pytest.approx(conductivity, abs=5e-7)
    middle = call("THROTTLE_PROFILES", *wall, 5)[3]
    assert middle == near(75, 12.5, 35.1380, temperatures[1])


def test_the_isenthalpic_slope():
    assert call("THROTTLE_QUALITY_SLOPE", *FACES, 1400, *BOILING) == pytest.approx(0.00667461)


@pytest.mark.parametrize(("alpha", "beta"), [(0.012, 850), (0.007, 3000), (0.002, 0), (0.015, 0)])
def test_evaporation_against_collocation(alpha, beta):
    def slopes(_, y):
        capacity = 1400 - alpha * (163000 + 2 * beta * (40 - y[0]))
        return np.array([y[1], 0.002 / 0.09 * capacity * y[1]])

    s = np.linspace(0, 0.15, 21)
    guess = np.array([40 - 55 * s / 0.15, np.full(21, -55 / 0.15)])
    exact = solve_bvp(slopes, lambda a, b: np.array([a[0] - 40, b[0] + 15]), s, guess, tol=1e-6).sol
    wall = (*FACES, *WALL, 163000, beta, alpha)
    assert call("THROTTLE_T_EVAPORATION", s / 0.15, *wall) == near(*exact(s)[0])
    effective = -0.09 * exact(0.15)[1] * 0.15 / 55
    assert call("THROTTLE_CONDUCTIVITY_EVAPORATION", *wall) == pytest.approx(effective, 1e-5)


@pytest.mark.parametrize("flux", [1e-20, 1e-9, 0.05, 1, 1000])
@pytest.mark.parametrize("slope", [None, 0.004, 0.012])
def test_any_peclet_number_gives_falling_curves_between_the_faces(flux, slope):
    rows = call("THROTTLE_PROFILES", *FACES, 150, 0.09, 1400, flux, *BOILING, slope)
    curves = np.array(rows[1:], float)[:, 1:]
    assert curves[0] == near(40, 40, 40)
    assert curves[-1] == near(-15, -15, -15)
    assert np.all(np.diff(curves, axis=0) <= 1e-9)
    if slope is None:  # the isenthalpic curve is symmetric about the middle
        assert curves[10, 2] == pytest.approx(12.5, abs=1e-4)


def test_impossible_walls_are_refused():
    with pytest.raises(XlcalcError, match="must be above evaporator"):
        call("THROTTLE_T_SEEPAGE", 0.5, -15, 40, *WALL)
    with pytest.raises(XlcalcError, match="J/kg"):
        call("THROTTLE_T_EVAPORATION", 0.5, *FACES, *WALL, 163, 0.85)


def test_properties_thickness_and_strength():
    assert call("REFRIGERANT_PRESSURE", "r-134а", -15) == pytest.approx(163.94, abs=0.005)
    assert call("THROTTLE_PRESSURE_DROP", "R134a", *FACES) == pytest.approx(852.65, abs=0.01)
    # The example's round figures are those of R134a.
    assert call("REFRIGERANT_LATENT_HEAT", "R134a", 40) == pytest.approx(163000, 0.005)
    assert call("THROTTLE_LATENT_SLOPE", "R134a", *FACES) == pytest.approx(850, 0.01)
    assert call("REFRIGERANT_HEAT_CAPACITY", "R134a", 12.5) == pytest.approx(1400, 0.02)
    assert call("THROTTLE_THICKNESS", 4e-10, 0.05, "1 MPa", 200, "0.1 g/s") == pytest.approx(160)
    assert call("THROTTLE_STRENGTH", "карбид титана", ["compression", "tension"]) == [[30, 8]]
    with pytest.raises(XlcalcError, match="no strength"):
        call("THROTTLE_STRENGTH", "foam ceramic", "tension")


def test_only_listed_fluids_in_their_boiling_range_are_taken():
    for name in ("R134x", "HEOS::R134a", "R32&R125"):
        with pytest.raises(XlcalcError, match="has no fluid"):
            call("REFRIGERANT_PRESSURE", name, 0)
    with pytest.raises(XlcalcError, match="boils only"):
        call("REFRIGERANT_PRESSURE", "R134a", 120)
    with pytest.warns(XlcalcWarning, match="bubble point"):
        call("REFRIGERANT_PRESSURE", "R407C", 0)


def test_a_profile_that_does_not_settle_says_so(monkeypatch):
    monkeypatch.setattr("scipy.optimize.brentq", partial(brentq, maxiter=1))
    with pytest.raises(XlcalcError, match="did not converge"):
        call("THROTTLE_T_EVAPORATION", 0.5, *FACES, *WALL, *BOILING, 0.00321)
