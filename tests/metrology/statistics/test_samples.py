import csv
import re
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from xlcalc import InputError, RangeError, call
from xlcalc.metrology.statistics.histogram import group_readings, infer_step

# Binary floats can't hold these data sets exactly, which limits any program's σ.
FLOAT_LIMITS = {"NumAcc3": 4e-10, "NumAcc4": 6e-9}


def lot(count, step, seed=1):
    return 25 + step * np.round(np.random.default_rng(seed).normal(0.01, 0.004, count) / step)


def test_nist_certified_values(public_data):
    folder = public_data / "nist_strd"
    rows = list(csv.DictReader((folder / "certified.csv").read_text("utf-8").splitlines()))
    assert len(rows) == 8
    for row in rows:
        text = (folder / f"{row['dataset']}.dat").read_text("utf-8")
        values = [float(word) for word in re.split("-{5,}", text)[-1].split()]
        limit = FLOAT_LIMITS.get(row["dataset"], 1e-12)
        assert call("SAMPLE_MEAN", values) == approx(float(row["mean"]), rel=1e-14)
        assert call("SAMPLE_SIGMA", values) == approx(float(row["sd"]), rel=limit, abs=0)
        lag_1 = float(row["lag1_autocorrelation"])
        assert call("SAMPLE_AUTOCORRELATION", values) == approx(lag_1, rel=limit)


@pytest.mark.parametrize("name", ["MEAN", "SIGMA", "VARIATION", "SKEWNESS", "EXCESS"])
def test_counts_stand_for_repeated_values(name):
    grouped = call(f"SAMPLE_{name}", [1, 2, None, 4, 7], [2, 0, None, 3, 1])
    assert grouped == approx(call(f"SAMPLE_{name}", [1, 1, 4, None, 4, 4, 7]))


def test_equal_readings_have_no_scatter_and_no_shape():
    assert call("SAMPLE_SIGMA", [0.1] * 7) == 0
    with pytest.raises(RangeError, match="all equal"):
        call("SAMPLE_SKEWNESS", [0.3, 0.1 + 0.2, 0.3])
    with pytest.raises(InputError, match="at least 2"):
        call("SAMPLE_SIGMA", [1, None])


@pytest.mark.parametrize(("divisor", "ddof"), [("n", 0), ("n-1", 1)])
def test_pooled_samples_equal_the_readings_taken_together(divisor, ddof):
    samples = [lot(7, 0.001), lot(12, 0.001, seed=2) + 0.01]
    means, sizes = [s.mean() for s in samples], [s.size for s in samples]
    sigmas, together = [s.std(ddof=ddof) for s in samples], np.concatenate(samples)
    assert call("POOLED_MEAN", means, sizes) == approx(together.mean(), rel=1e-13)
    assert call("POOLED_SIGMA", means, sigmas, sizes, divisor) == approx(together.std(ddof=ddof))


def test_sigma_of_a_sum():
    assert call("POOLED_SIGMA_SUM", [3, None, 4]) == 5


@pytest.mark.parametrize("step", [0.0001, 0.0005, 0.001, 0.002, 0.00254, 1 / 600])
@pytest.mark.parametrize(
    "seen", [lambda x: x, lambda x: x - 25, lambda x: x + 0.0003, lambda x: np.append(x, 2.50131)]
)
def test_the_step_is_inferred(step, seen):
    assert infer_step(seen(lot(60, step))) == approx(step)


def test_readings_that_show_no_step():
    assert call("SAMPLE_STEP", np.random.default_rng(1).normal(25, 0.004, 50)) == 0
    assert call("SAMPLE_STEP", [25.01, 25.01, 25.05]) == 0.01


@pytest.mark.parametrize(("count", "fewest", "most"), [(100, 7, 12), (10**6, 12, 30)])
def test_classes_are_whole_steps_with_edges_between_marks(count, fewest, most):
    grouped = group_readings(lot(count, 0.0005))
    assert grouped.counts.sum() == count
    assert fewest <= grouped.counts.size <= most
    assert (grouped.edges - 25) / 0.0005 % 1 == approx(0.5)


def test_a_wild_reading_is_counted_beside_the_classes():
    clean, spoilt = lot(100, 0.001), np.append(lot(100, 0.001), [25012, -1e12])
    header, under, *classes, over = call("SAMPLE_CLASSES", spoilt)
    assert [header, *classes] == call("SAMPLE_CLASSES", clean)
    assert (under[0], under[3], over[1], over[3]) == ("", 1, "", 1)


def test_identical_readings_make_one_class():
    assert call("SAMPLE_CLASSES", [25.01] * 9, 0.002)[1:] == [[25.009, 25.011, 25.01, 9]]


@given(
    st.lists(st.floats(-1e9, 1e9) | st.sampled_from([0.0, 25.01, 25.02]), min_size=1, max_size=40),
    st.sampled_from([None, 0.0, 1e-12, 0.01, 1e6]),
)
def test_every_reading_is_counted_once(values, step):
    grouped = group_readings(np.array(values), step)
    assert grouped.below + grouped.counts.sum() + grouped.above == len(values)
    assert grouped.counts.sum() >= len(values) / 2
    assert all(low < high for low, high in pairwise(grouped.edges))


def test_readings_all_in_one_class_have_no_shape():
    grouped = ([0, 0.1, 0.7], [0, 0, 3])
    assert call("SAMPLE_SIGMA", *grouped) == 0
    with pytest.raises(InputError, match="all equal"):
        call("SAMPLE_SKEWNESS", *grouped)
