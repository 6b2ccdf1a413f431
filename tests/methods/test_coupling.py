"""Expected values are exact arithmetic on the paper's examples, computed apart from xlcalc, or
follow from the geometry or from the conservation of energy."""

import cmath
import math

import numpy as np
import pytest
from pytest import approx

from xlcalc import NoSolutionError, RangeError, XlcalcWarning, call

CORD = (303.6, 6.684)
pytestmark = pytest.mark.filterwarnings("error")


def h327(angle=30.8):
    return (200, 280, angle, 5, 944, *CORD)


@pytest.mark.parametrize(
    ("angle", "torques", "nominal_twist"),
    [
        (27.9, [1437.9, 3272.0, 5554.6, 8339.7, 15640.5], 1.564414),
        (30.8, [1679.9, 3801.0, 6416.8, 9582.2, 17782.8], 1.405858),
        (33.8, [1931.0, 4347.7, 7304.0, 10853.9, 19950.8], 1.271733),
    ],
)
def test_the_curves_of_figure_8(angle, torques, nominal_twist):
    twists = np.array([0.5, 1, 1.5, 2, 3])
    assert call("COUPLING_TORQUE", twists, *h327(angle)) == approx(torques, abs=0.05)
    assert call("COUPLING_TWIST", 11768, *h327(angle), 2) == approx(nominal_twist, abs=5e-7)


def test_twist_inverts_torque_in_both_directions_and_at_any_scale():
    twists = np.array([-2.5, -1e-6, 0, 1e-6, 2.5])
    torques = call("COUPLING_TORQUE", twists, *h327())
    assert torques == approx(-torques[::-1])
    assert call("COUPLING_TWIST", torques, *h327()) == approx(twists, rel=1e-9, abs=0)


# With cords at 1°, the second family is taut too beyond a twist of 0.57°.
@pytest.mark.parametrize(("twist", "angle"), [(1.5, 30.8), (-1.5, 30.8), (2, 1)])
def test_torque_is_the_rate_of_the_cords_energy_and_stiffness_the_rate_of_torque(twist, angle):
    def energy(at):
        strains = np.maximum(
            call("COUPLING_CORD_STRAIN", at, 200, 280, np.array([angle, -angle])) / 100, 0
        )
        length = call("COUPLING_CORD_LENGTH", 0, 200, 280, angle) / 1000
        return 5 * 944 * length * 303.6 * np.sum(strains**2 / 2 + 6.684 * strains**3 / 3)

    step = 1e-4
    before, here, after = call("COUPLING_TORQUE", twist + np.array([-step, 0, step]), *h327(angle))
    assert here == approx((energy(twist + step) - energy(twist - step)) / math.radians(2 * step))
    assert call("COUPLING_STIFFNESS", twist, *h327(angle)) == approx((after - before) / (2 * step))


def test_at_zero_twist_one_family_gives_the_stiffness():
    slope = call("COUPLING_TORQUE", 1e-8, *h327()) / 1e-8
    assert call("COUPLING_STIFFNESS", 0, *h327()) == approx(slope)


@pytest.mark.parametrize("angle", [36, -36])
def test_a_cord_against_plane_geometry(angle):
    cord = (2, 200, 280, angle)
    span = call("COUPLING_CORD_SPAN", *cord)
    assert span == approx(math.copysign(22.35019 / 2, angle) + 2)
    way = cmath.rect(280, math.radians(span)) - 200
    point = 200 + 50 * way / abs(way)
    heading, polar = (math.degrees(cmath.phase(z)) for z in (way, point))
    assert call("COUPLING_CORD_LENGTH", *cord) == approx(abs(way))
    assert call("COUPLING_INNER_ANGLE", *cord) == approx(heading)
    assert call("COUPLING_OUTER_ANGLE", *cord) == approx(heading - span)
    assert call("COUPLING_POINT_RADIUS", 50, *cord) == approx(abs(point))
    assert call("COUPLING_POINT_ANGLE", 50, *cord) == approx(heading - polar)
    assert call("COUPLING_POINT_POLAR_ANGLE", 50, *cord, 6) == approx(polar + 6)


def test_the_net_of_figures_3_and_6():
    net = (200, 280, 36, 60)
    assert call("COUPLING_CORD_STEP", 944) == approx(0.381, abs=5e-4)
    assert call("COUPLING_CROSSING_SECTOR", *net[:3]) == approx(22.35019)
    assert call("COUPLING_CROSSING_RATIO", *net) == approx(3.725, abs=5e-4)
    assert [call(f"COUPLING_CROSSINGS_{end}", *net) for end in ("MIN", "MAX")] == [3, 4]
    assert call("COUPLING_CROSSING_ANGLE", np.array([200, 280]), 200, 36) == approx([72, 49.64981])
    _, *rows = call("COUPLING_CORD_NET", *net)
    x, y, plus_x, plus_y, minus_x, minus_y = rows[15]
    assert (len(rows), x, y, minus_x, minus_y) == (60, 0, 200, -plus_x, plus_y)
    assert math.degrees(math.atan2(-plus_x, plus_y - y)) == approx(36)


def test_a_cord_pulls_but_does_not_push_and_holds_up_to_its_breaking_force():
    assert call("COUPLING_CORD_FORCE", [[-1, 10]], *CORD)[0] == approx([0, 30.36 * 1.6684])
    force = call("COUPLING_CORD_FORCE", call("COUPLING_CORD_STRAIN", 2, 200, 280, 30.8), *CORD)
    loaded = (-2, 200, 280, 30.8, *CORD)
    assert call("COUPLING_CORD_FORCE_MAX", *loaded) == approx(force)
    assert call("COUPLING_CORD_HOLDS", *loaded, [[force, force * 0.999]]) == [[True, False]]


def test_the_fit_against_the_normal_equations():
    # ε = 0.1, 0.2, 0.3 and P = 50, 140, 280 solve, in fractions, to E = 4950/19, E·b = 42500/19.
    points = ([10, 20, None, 30], [50, 140, None, 280])
    assert call("COUPLING_FIT_MODULUS", *points) == approx(4950 / 19)
    assert call("COUPLING_FIT_HARDENING", *points) == approx(42500 / 4950)
    assert call("COUPLING_FIT_RESIDUAL", *points) == approx(math.sqrt(100 / 19 / 3))


def test_the_fit_says_what_is_wrong_with_its_points():
    assert call("COUPLING_FIT_HARDENING", [1, 2, 3], [3, 6, 9]) == 0
    with pytest.raises(NoSolutionError, match="two different strains"):
        call("COUPLING_FIT_MODULUS", [0, 5, 5], [0, 20, 21])
    with pytest.warns(XlcalcWarning, match="per cent"):
        call("COUPLING_FIT_MODULUS", [0.1, 0.2], [50, 140])
    with pytest.warns(XlcalcWarning, match="softens"):
        call("COUPLING_FIT_HARDENING", [10, 20], [50, 90])


def test_large_twists_are_cautioned_and_impossible_ones_refused():
    with pytest.warns(XlcalcWarning, match="small twists"):
        call("COUPLING_TWIST", 35304, *h327())
    with pytest.warns(XlcalcWarning), pytest.raises(RangeError, match="wraps around"):
        call("COUPLING_TORQUE", 360, *h327())
    with pytest.raises(NoSolutionError, match="no twist gives this torque"):
        call("COUPLING_TWIST", 1e9, *h327())
    with pytest.raises(RangeError, match="outer_radius must be above"):
        call("COUPLING_TORQUE", 1, 280, 200, *h327()[2:])
    with pytest.raises(RangeError, match="discs"):
        call("COUPLING_TORQUE", 1, *h327(), 0)
