import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from xlcalc.reports.protocol import plotting

READINGS = st.lists(st.floats(-1e100, 1e100), min_size=1, max_size=40).map(np.array)


@given(READINGS, st.integers(0, 12), st.none() | st.floats(-1e6, 1e6))
def test_the_bars_hold_every_reading_and_the_scale_holds_the_bars(values, decimals, upper):
    edges = plotting.bar_edges(values, 10.0**-decimals, upper)
    assert len(edges) <= 33
    assert np.histogram(values, edges)[0].sum() == len(values)
    scale = plotting.value_scale(edges, 10.0**-decimals)
    assert scale.low < edges[0] < edges[-1] < scale.high


def test_evenly_spread_readings_of_a_coarse_gauge_give_even_bars():
    values = np.repeat(2 + 0.002 * np.arange(36), 2)
    counts = np.histogram(values, plotting.bar_edges(values, 0.001, None))[0]
    assert set(counts) == {6}


def test_no_bar_mixes_readings_from_both_sides_of_the_upper_boundary():
    edges = plotting.bar_edges(25 + 0.001 * np.arange(40), 0.001, 25.021)
    assert ((edges > 25.021) & (edges < 25.022)).any()


def test_thinning_keeps_lone_spikes_in_order():
    values = np.random.default_rng(1).normal(size=100_000)
    values[[17, 50_001, 99_999]] = 9, -9, 8
    drawn = plotting.thinned(values).tolist()
    assert len(drawn) <= plotting.MOST_POINTS
    assert drawn == sorted(drawn)
    assert {17, 50_001, 99_999} <= set(drawn)


def test_a_slipped_decimal_point_is_wild_but_a_rejected_reading_is_not():
    values = np.array([25.01, 25.012, 25.05, 25.008, 25.011, 250.1])
    assert plotting.tame(values, [25, 25.021], 0.001).tolist() == [True] * 5 + [False]
