"""Expected values: figures worked out apart from this code, and the rate laws run through scipy."""

from math import exp, log, pi, sqrt

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from xlcalc import XlcalcError, XlcalcWarning, call

pytestmark = pytest.mark.filterwarnings("ignore::xlcalc.XlcalcWarning")

GAS = (0.0176, 0.72)
R = 8.314462618


def zeldovich(ppm, t, pressure):
    """The rate in ppm/s, as the law is written for concentrations."""
    total = pressure / (R * t)
    no, o2, n2 = ppm * 1e-6 * total, GAS[0] * total, GAS[1] * total
    k1, b1 = 1.8e8 * exp(-38370 / t), 3.8e7 * exp(-425 / t)
    k2, b2 = 1.8e4 * t * exp(-4680 / t), 3.81e3 * t * exp(-20820 / t)
    o = 3.97e5 * sqrt(o2 / t) * exp(-31090 / t)
    rate = 2 * k1 * o * n2 * (1 - b1 * b2 * no**2 / (k1 * n2 * k2 * o2)) / (1 + b1 * no / (k2 * o2))
    return rate / total * 1e6


def test_thermal_no():
    with pytest.warns(XlcalcWarning, match="unverified"):
        formed = call("FURNACE_NO_THERMAL", [1800, 2000, 2000], ["20 ms", 0.02, 1], *GAS)
    assert formed == [pytest.approx([0.291672, 12.40844, 537.351], 2e-6)]


@pytest.mark.parametrize("initial", [0, 20000])
def test_thermal_no_settles_where_the_rate_is_zero(initial):
    limit = call("FURNACE_NO_EQUILIBRIUM", 2000, *GAS)
    assert zeldovich(limit, 2000, 101325) == pytest.approx(0, abs=1e-9)
    assert call("FURNACE_NO_THERMAL", 2000, 1e4, *GAS, None, initial) == pytest.approx(limit)


def test_a_profile_that_overshoots_equilibrium_and_freezes():
    times, temperatures = [0, 0.1, 0.5, 2, 3], [1500, 2400, 2400, 1700, 300]
    exact = solve_ivp(
        lambda time, no: zeldovich(no, np.interp(time, times, temperatures), 2e5),
        (0, 3), [10.0], t_eval=times, rtol=1e-8, max_step=0.01,
    ).y[0]  # fmt: skip
    with pytest.warns(XlcalcWarning, match="peak temperature"):
        rows = call("FURNACE_NO_PROFILE", times, temperatures, *GAS, 200, 10)
    assert [row[2] for row in rows[1:]] == pytest.approx(exact, 1e-4)
    assert call("FURNACE_NO_OUTLET", times, temperatures, *GAS, 200, 10) == rows[-1][2]


@pytest.mark.parametrize(
    ("oxygen", "a"),
    [(0.002, 1), (0.01, -3.95 - 0.9 * log(0.01)), (0.02, -0.35 - 0.1 * log(0.02)), (0.05, 0)],
)
def test_prompt_no_against_the_law_in_concentrations(oxygen, a):
    c = 101325 / (R * 1500)
    rate = 6.4e6 * c ** -(a + 1) * (oxygen * c) ** a * 0.7 * c * 0.04 * c * exp(-303474 / R / 1500)
    with pytest.warns(XlcalcWarning, match="not checked"):
        formed = call("FURNACE_NO_PROMPT", 1500, 0.01, oxygen, 0.7, 0.04, 0.8)
    assert formed == pytest.approx(0.8 * rate * 0.01 / c * 1e6)


def test_impossible_gases_and_profiles_are_refused():
    with pytest.raises(XlcalcError, match="more than 1"):
        call("FURNACE_NO_THERMAL", 2000, 1, 0.3, 0.79)
    with pytest.raises(XlcalcError, match="must not fall"):
        call("FURNACE_NO_OUTLET", [0, 2, 1], [1900] * 3, *GAS)


def test_flue_gas_of_methane():
    # CH₄ + 2.2·(O₂ + 79/21·N₂) → CO₂ + 2·H₂O + 0.2·O₂ + 8.27619·N₂
    wet = call("FURNACE_FLUE_GAS", 1.1, ["CO2", "H2O", "O2", "N2"])
    assert wet == [pytest.approx(np.array([1, 2, 0.2, 8.27619]) / 11.47619)]
    assert call("FURNACE_FLUE_GAS", 1.1, "O2", "dry") == pytest.approx(0.2 / 9.47619)


def test_no_as_no2():
    assert call("FURNACE_NO_AS_NO2", 100, 0.03, "3 %") == pytest.approx(4600.55 / 22.414, 1e-5)
    # 80 ppm and 9.6 % O₂ wet are 100 ppm and 12 % dry, which is twice diluted against 3 %.
    assert call("FURNACE_NO_AS_NO2", 80, 0.096, 0.03, 0.2) == pytest.approx(410.507, 1e-5)


def test_the_five_sections():
    with pytest.warns(XlcalcWarning, match="can't be reproduced"):
        rows = call("FURNACE_SECTIONS", 2 * pi, 3, 2, 250, 2)[1:]
    # 9.688448 is the perimeter of the ellipse with semi-axes 2 and 1.
    perimeters = [2 * pi * sqrt(2), 4 * sqrt(2 * pi), 6 * sqrt(pi), 9.688448, 9.688448]
    for row, around in zip(rows, perimeters, strict=True):
        assert row[1:] == pytest.approx([around, 8 * pi / around, 8 / around / 250e-6, 3 * pi])
    with pytest.raises(XlcalcError, match="aspect"):
        call("FURNACE_PERIMETER", "rectangle", 1)


def test_a_bare_pressure_in_pascals_is_cautioned():
    assert "pressure is outside" in call(
        "CALC_EXPLAIN", "FURNACE_NO_THERMAL", 2000, 1, *GAS, 101325
    )


def test_an_integral_that_does_not_settle_says_so(monkeypatch):
    monkeypatch.setattr("xlcalc.methods.furnace.kinetics._MOST_ROUNDS", 1)
    with pytest.raises(XlcalcError, match="did not converge"):
        call("FURNACE_NO_THERMAL", 2100, 1, *GAS)
