"""Expected values are exact arithmetic on the paper's cases, computed apart from xlcalc."""

import math

import pytest
from pytest import approx

from xlcalc import NoSolutionError, RangeError, XlcalcWarning, call


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "arguments", "exact"),
    [
        ("BEARING_PSI", [50, "25 um"], 0.0005),
        ("BEARING_RE", [50, 0.05, 3000, 10], math.pi * 0.05 * 5e-5 * 3000 / (120 * 1e-5)),
        ("BEARING_RE_CHANNEL", [50, 0.6, "10 cSt"], 2e-5 / (math.pi * 0.05 * 1e-5)),
        ("BEARING_PSI_RECOMMENDED", [50, 3000], 0.0008 * (math.pi * 2.5) ** 0.25),
        ("BEARING_FLOW", [3000, 0.4, 0.0001, 0.75], 0.6),
        ("BEARING_FLOW", [3000, 0.4, 0.0001, 0.75, 1], 0.3 + 0.3 * 2.5),
        ("BEARING_FLOW_PROPORTIONAL", [3000, "4 bar", 0.0001, 0.0005], 0.9),
        ("BEARING_PUMP_FLOW_MIN", [60, "petrol"], 11),
        ("BEARING_PUMP_FLOW_MAX", [60, "дизель"], 56),
        ("BEARING_PUMP_FLOW_MIN", [100, "compressor"], 15),
        ("BEARING_PUMP_SPECIFIC_FLOW", [80, 120], 40),
        ("BEARING_PUMP_FLOW_BY_HEAT", [300, "10 °C", 900, 2000], 20),
    ],
)
def test_exact_values(name, arguments, exact):
    assert call(name, *arguments) == approx(exact, rel=6e-6, abs=0)


@pytest.mark.parametrize(
    ("name", "diameter", "viscosity", "exact"),
    [
        ("BEARING_PSI_MAX", 50, 10, approx(0.00265279, abs=5e-9)),
        ("BEARING_PSI_MAX", 200, 10, approx(0.00206176, abs=5e-9)),
        ("BEARING_SPEED_MAX", 50, 10, approx(46183.4, abs=0.05)),
        ("BEARING_SPEED_MAX", 200, 10, approx(4212.74, abs=0.005)),
        ("BEARING_SPEED_MAX", 50, 4, approx(23718, abs=0.5)),
    ],
)
def test_limits_that_lie_past_the_usual_clearance_say_so(name, diameter, viscosity, exact):
    with pytest.warns(XlcalcWarning, match="outside the usual range"):
        assert call(name, diameter, viscosity) == exact


def test_at_the_greatest_speed_the_recommended_clearance_is_just_critical():
    speed = call("BEARING_SPEED_MAX", 200, 4)
    clearance = call("BEARING_CLEARANCE_RECOMMENDED", 200, speed)
    assert speed == approx(2163, abs=0.5)
    assert call("BEARING_SPEED_CRITICAL", 200, clearance, 4) == approx(speed)
    around = [[speed * 0.999, speed, speed * 1.001]]
    assert call("BEARING_LAMINAR", 200, clearance, around, 4) == [[True, False, False]]


def test_a_clearance_in_the_wrong_unit_is_cautioned_or_refused():
    with pytest.warns(XlcalcWarning, match="relative clearance"):
        call("BEARING_RE", 50, 25, 3000, 10)
    with pytest.raises(RangeError, match="clearance must be below diameter"):
        call("BEARING_RE", 50, 50, 3000, 10)


def test_a_bare_viscosity_in_the_papers_unit_is_cautioned():
    with pytest.warns(XlcalcWarning, match="viscosity in the film is outside"):
        call("BEARING_LAMINAR", 50, 0.05, 3000, 1e-5)


@pytest.mark.parametrize(
    ("model", "flows", "coefficients"),
    [
        ("additive", [0.25, 0.5, 0.6], [0.0001, 0.75]),
        ("proportional", [0.2, 0.6, 0.9], [0.0001, 0.0005]),
    ],
)
def test_the_fit_recovers_the_coefficients_that_made_the_points(model, flows, coefficients):
    _, fitted = call("BEARING_FLOW_FIT", [1000, 2000, 3000], [0.2, 0.4, 0.4], flows, model)
    assert fitted == approx([*coefficients, 0])


def test_the_fit_refuses_points_that_cannot_decide_it():
    with pytest.raises(NoSolutionError, match="vary speed and pressure separately"):
        call("BEARING_FLOW_FIT", [1000, 2000], [0.2, 0.4], [0.25, 0.5])
