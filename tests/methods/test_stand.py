"""The paper prints the programme and no measurements. So the logs here are synthetic, and the
expected values are worked from the shapes that they were given."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from xlcalc import InputError, RangeError, XlcalcWarning, call

CORNERS = [0, 45, 90, 135, 180]
LEVELS = [0, 9000, 9000, 50, 50]
MOVEMENTS = [0, 1.7, 1.8, 0.2, 0.1]
RADII = (200, 180)
H327 = (200, 280, 30.8, 5, 944, 303.6, 6.684)
pytestmark = pytest.mark.filterwarnings("error")


def logged(corners=CORNERS, levels=LEVELS, step=1.0, noise=0.0):
    times = np.arange(corners[0], corners[-1] + step / 2, step)
    scatter = np.random.default_rng(0).normal(0, noise, len(times))
    return times, np.interp(times, corners, levels) + scatter


def stage_times(log):
    return call("STAND_STAGE_TIME", *log, [[1, 2, 3, 4]])[0]


def degrees(movement):
    return math.degrees(math.atan(movement / 180))


def test_the_programme_is_the_papers():
    _, *main = call("STAND_PROGRAMME")
    assert [row[:2] for row in main] == [list(pair) for pair in zip(CORNERS, LEVELS, strict=True)]
    _, *whole = call("STAND_PROGRAMME", "whole")
    assert [row[1] for row in whole[:12]] == [0, 9000] * 5 + [0, 0]
    assert [whole[10][0], whole[11][0], whole[-1][0]] == [75, 105, 285]
    assert call("STAND_FORCE", [[22.5, 60, 112.5, 180]]) == [[4500, 9000, 4525, 50]]
    with pytest.raises(RangeError, match="past the end, at 180 min"):
        call("STAND_FORCE", 181)


@pytest.mark.parametrize(("step", "noise"), [(45, 0), (5, 0), (1, 10), (1 / 60, 10)])
def test_stages_are_found_in_coarse_and_in_noisy_logs(step, noise):
    log = logged(step=step, noise=noise)
    assert stage_times(log) == approx([45] * 4, abs=0.3 if noise else 1e-9)
    assert call("STAND_FORCE_ERROR", *log) < (1 if noise else 1e-9)


def test_a_late_stage_is_a_fault_of_time_and_a_low_hold_one_of_force():
    late = logged([10, 20, 65, 120, 160, 205], [0, *LEVELS])
    assert stage_times(late) == approx([45, 55, 40, 45])
    assert call("STAND_FORCE_ERROR", *late) == approx(0, abs=1e-9)
    low = logged(levels=[0, 8820, 8820, 50, 50])
    assert stage_times(low) == approx([45] * 4)
    assert call("STAND_FORCE_ERROR", *low) == approx(2)


def test_a_cycle_without_holds():
    assert stage_times(logged([0, 45, 90], [0, 9000, 0])) == approx([45, 0, 45, 0], abs=1e-9)


def test_conditioning_is_told_from_the_main_test():
    times = np.arange(0, 285.1, 0.5)
    log = times, call("STAND_FORCE", times, "whole")
    figures = ("STAND_CONDITIONING_CYCLES", "STAND_CONDITIONING_TIME", "STAND_REST_TIME")
    assert [call(name, *log) for name in figures] == approx([5, 75, 30])
    assert [call(name, *logged()) for name in figures] == [0, 0, 0]
    assert stage_times(log) == approx([45] * 4)
    assert call("STAND_STIFFNESS", *log, log[1] / 9000, *RADII) == approx(1800 / degrees(1))


@pytest.mark.parametrize(("zero", "direction"), [(0, 1), (1.9, -1)])
def test_the_reduction_of_a_loop_with_straight_sides(zero, direction):
    times, forces = logged()
    log = (times, forces, zero + direction * np.interp(times, CORNERS, MOVEMENTS), *RADII)
    # In N·m·mm: a triangle and a rectangle put in; two trapezia and a rectangle given back.
    put_in = 1800 * 1.7 / 2 + 1800 * 0.1
    given_back = (1800 + 10) / 2 * 1.6 + 10 * 0.1 + 10 / 2 * 0.1
    assert call("STAND_LOADING_WORK", *log) == approx(put_in / 180, rel=1e-4)
    assert call("STAND_LOOP_ENERGY", *log) == approx((put_in - given_back) / 180, rel=1e-4)
    assert call("STAND_LOSS_SHARE", *log) == approx(100 * (1 - given_back / put_in), rel=1e-4)
    assert call("STAND_STIFFNESS", *log) == approx(1800 / degrees(1.7))
    assert call("STAND_CREEP", *log) == approx(degrees(1.8) - degrees(1.7))
    assert call("STAND_RECOVERY", *log) == approx(degrees(0.2) - degrees(0.1))
    assert call("STAND_BRANCH_TWIST", *log, 900, "loading") == approx(degrees(0.85))
    assert call("STAND_BRANCH_TWIST", *log, 905, "unloading") == approx(degrees(1))
    with pytest.raises(RangeError, match="from 10 to 1800"):
        call("STAND_BRANCH_TWIST", *log, 0, "unloading")
    _, *rows = call("STAND_LOOP", *log)
    assert [rows[minute][1] for minute in (0, 45, 46, 90, 91, 135, 136)] == [1, 1, 2, 2, 3, 3, 4]
    assert rows[45][2:] == approx([degrees(1.7), 1800, 0.0018376, 9 / math.sqrt(3)], rel=1e-4)


def test_the_loop_can_stand_beside_the_log_row_for_row():
    conditioning, gap = [(0, 0, 0), (5, 9000, 1.7), (10, 0, 0)], [(None, None, None)]
    main = [(40 + time, *row) for time, *row in zip(CORNERS, LEVELS, MOVEMENTS, strict=True)]
    log = map(list, zip(*conditioning, *main[:2], *gap, *main[2:], *gap, strict=True))
    with pytest.warns(XlcalcWarning, match="2 load cycles"):
        _, *rows = call("STAND_LOOP", *log, *RADII, every_row=True)
    assert [row[0] for row in rows] == ["—", "—", "—", 40, 85, "—", 130, 175, 220, "—"]
    assert rows[6][1:4] == approx([2, degrees(1.8), 1800])


def test_uncertainties_add_the_radius_in_quadrature():
    # ±0.5 % of force and ±1.2 % of radius make ±1.3 %.
    assert call("STAND_TORQUE_UNCERTAINTY", 9000, 200, 2.4) == approx(1800 * 0.013 / math.sqrt(3))
    by_movement = call("STAND_TWIST", 1.72, 180) - degrees(1.7)
    by_radius = call("STAND_TWIST", 1.7, 179.9) - call("STAND_TWIST", 1.7, 180.1)
    expected = math.hypot(by_movement, 10 * by_radius) / math.sqrt(3)
    assert call("STAND_TWIST_UNCERTAINTY", 1.7, 180, 2, 0.02) == approx(expected, rel=1e-4)


def test_a_coupling_a_tenth_stiffer_than_the_model():
    times, forces = logged()
    twists = call("COUPLING_TWIST", forces * 0.2 / 1.1, *H327)
    readings = 180 * np.tan(np.radians(twists))
    deviation = call("STAND_MODEL_DEVIATION", times, forces, readings, *RADII, *H327)
    assert deviation == approx(100 * 0.1 / 1.1)


def test_the_sample_log_follows_the_programme():
    path = Path(__file__).parents[2] / "examples" / "stand-log-synthetic.csv"
    log = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True, encoding="utf-8")
    assert stage_times(log[:2]) == approx([45] * 4, abs=0.2)
    assert 0 < call("STAND_LOSS_SHARE", *log, *RADII) < 30


@pytest.mark.parametrize(
    ("log", "message"),
    [
        (([0, 45, 45, 135, 180], LEVELS, MOVEMENTS), "do not after 45 min"),
        ((CORNERS[:3], LEVELS[:3], MOVEMENTS[:3]), "and come back"),
        ((CORNERS, [-force for force in LEVELS], MOVEMENTS), "positive peak"),
        ((CORNERS, LEVELS, [0, 1.7, None, 0.2, 0.1]), "item 3 is blank"),
        ((CORNERS, LEVELS, [1] * 5), "does not move"),
    ],
)
def test_faulty_logs(log, message):
    with pytest.raises(InputError, match=message):
        call("STAND_LOOP_ENERGY", *log, *RADII)


def test_a_movement_past_the_indicators_travel_is_cautioned():
    with pytest.warns(XlcalcWarning, match="2 mm travel"):
        call("STAND_TWIST", 2.5, 180)


def test_a_stray_force_is_not_reduced_in_silence():
    times, forces = logged()
    forces[70] = 11000
    assert call("STAND_FORCE_ERROR", times, forces) > 20
    with pytest.warns(XlcalcWarning, match="stray value"):
        call("STAND_CREEP", times, forces, np.interp(times, CORNERS, MOVEMENTS), *RADII)
