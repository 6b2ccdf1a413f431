"""Expected values are from equation (3) written out apart from xlcalc, or from its physics."""

import math

import numpy as np
import pytest
from pytest import approx

from xlcalc import RangeError, XlcalcWarning, call

CHAIN = "ПР-12,7-18,2"
TIGHT = (CHAIN, 19, 18, 63.5, 2.57, 32.19)
pytestmark = pytest.mark.filterwarnings("error")


def test_wave_speed_is_the_papers():
    assert call("CHAIN_WAVE_SPEED", CHAIN, 777) == approx(32.19, abs=0.005)


@pytest.mark.parametrize(
    ("harmonics", "least", "at_20_mm", "greatest"),
    [(1, -0.335026, 0.943893, 1.077874), (3, -0.255923, 0.989257, 1.114635)],
)
def test_the_path_of_figure_2(harmonics, least, at_20_mm, greatest):
    strand = (*TIGHT, harmonics, 66.9)
    assert call("CHAIN_STRAND_OFFSET", 20, *strand) == approx(at_20_mm, abs=1e-6)
    assert call("CHAIN_STRAND_OFFSET_MIN", *strand) == approx(least, abs=1e-5)
    assert call("CHAIN_STRAND_OFFSET_MAX", *strand) == approx(greatest, abs=1e-5)


@pytest.mark.parametrize("length", [63.5, 68.0])
def test_a_joint_leaves_and_arrives_where_the_polygons_put_it(length):
    # A joint meets the sprocket at the same point of its polygon as the joint before it did.
    phase = math.tau * length / 12.7
    for position, teeth in ((0, 18), (length, 19)):
        mean = 12.7 / 2 * (teeth / math.pi - 1 / math.tan(math.pi / teeth))
        first = 12.7 * teeth / (math.pi * (1 - teeth**2)) * math.cos(phase)
        offset = call("CHAIN_STRAND_OFFSET", position, CHAIN, 19, 18, length, 2.57, 32.19, 1)
        assert offset == approx(mean + first)


def test_the_bend_is_the_second_difference_of_the_path():
    before, here, after = call("CHAIN_STRAND_OFFSET", np.array([17.3, 30, 42.7]), *TIGHT)
    assert call("CHAIN_STRAND_BEND", 30, *TIGHT) == approx((after - 2 * here + before) / 12.7)


def test_rotation_of_the_tight_and_the_slack_strand():
    slack_wave = call("CHAIN_WAVE_SPEED", CHAIN, 43 / 2.57)
    assert call("CHAIN_STRAND_ROTATION", *TIGHT, 3, 66.9) == approx(0.30474, rel=1e-4)
    slack = call("CHAIN_STRAND_ROTATION", *TIGHT[:-1], slack_wave, 3, 66.9)
    assert slack == approx(1.75156, rel=1e-4)


def test_the_fifth_harmonic_is_near_resonance():
    assert call("CHAIN_STRAND_DETUNING", *TIGHT, 5, 66.9) == approx(0.0515, abs=1e-3)
    with pytest.warns(XlcalcWarning, match="harmonic 5 is near resonance"):
        call("CHAIN_STRAND_OFFSET", 20, *TIGHT, 5)


def test_a_slow_taut_strand_is_not_mistaken_for_a_resonant_one():
    assert call("CHAIN_STRAND_DETUNING", CHAIN, 19, 18, 63.5, 0.01, 100) == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((64, *TIGHT), "beyond strand_length"),
        ((20, *TIGHT[:-1], 2), "wave_speed must be above speed"),
        ((20, *TIGHT, 3, 639), "needs 66.92 rad/s"),
    ],
)
def test_impossible_strands(arguments, message):
    with pytest.raises(RangeError, match=message):
        call("CHAIN_STRAND_OFFSET", *arguments)
