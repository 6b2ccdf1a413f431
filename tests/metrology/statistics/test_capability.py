import csv

import numpy as np
import pytest
from pytest import approx

from xlcalc import InputError, NoSolutionError, RangeError, call
from xlcalc.metrology.statistics.capability import capability
from xlcalc.metrology.statistics.constants import c4, range_moments

LOT = [4, 6, 5, 9, 3, 3]  # mean 5, S = √5.2


@pytest.fixture(scope="module")
def rings(public_data):
    lines = (public_data / "pistonrings.csv").read_text("utf-8").splitlines()
    rows = [row for row in csv.DictReader(lines) if row["trial"] == "TRUE"]
    return [float(row["diameter"]) for row in rows], [row["sample"] for row in rows]


@pytest.mark.parametrize("by_labels", [False, True])
def test_montgomerys_piston_rings_as_qcc_prints_them(rings, by_labels):
    values, labels = rings
    study = (73.95, 74.05, values, labels if by_labels else 5)
    for index, published in {"Cp": (1.703, 1.491, 1.915), "Cpk": (1.663, 1.448, 1.878)}.items():
        ends = [call(f"CAPABILITY_{end}", index, *study) for end in ("LOWER", "UPPER")]
        assert [call(f"CAPABILITY_{index}", *study), *ends] == approx(published, abs=5e-4)
    assert call("CAPABILITY_SIGMA", *study[2:]) == approx(0.009785, abs=5e-7)
    assert call("CAPABILITY_PPK", *study[:3]) == approx(1.616, abs=5e-4)


@pytest.mark.parametrize(
    ("size", "printed"),
    [(2, (1.128, 0.853, 0.7979)), (5, (2.326, 0.864, 0.9400)), (25, (3.931, 0.708, 0.9896))],
)
def test_constants_equal_the_usual_control_chart_table(size, printed):
    assert (*range_moments(size), c4(size)) == approx(printed, abs=6e-4)


@pytest.mark.parametrize(
    ("subgroups", "estimator", "sigma"),
    [
        (None, None, 13 / 5 / 1.12838),
        (0, None, 13 / 5 / 1.12838),
        (3, None, (2 + 6) / 2 / 1.69257),
        (3, "deviation", (1 + 12**0.5) / 2 / 0.886227),
        (3, "pooled", 6.5**0.5),
        (["a", "b", "A ", "b", 1, "1"], "range", (1 + 3 + 0) / 3 / 1.12838),
        (5, "range", 6 / 2.32593),
    ],
)
def test_estimators_by_arithmetic(subgroups, estimator, sigma):
    assert call("CAPABILITY_SIGMA", LOT, subgroups, estimator) == approx(sigma, rel=1e-5)


def test_a_blank_does_not_shift_the_subgroups():
    block = [[1, 2, None], [11, 12, 13]]
    assert call("CAPABILITY_SIGMA", block, 3, "pooled") == approx((2.5 / 3) ** 0.5)


def test_one_sided_limits():
    assert call("CAPABILITY_PP", 0, 12, LOT) == approx(2 / 5.2**0.5)
    assert call("CAPABILITY_PPK", "none", 12, LOT) == approx(7 / 3 / 5.2**0.5)
    assert call("CAPABILITY_PPK", 6, None, LOT) == approx(-1 / 3 / 5.2**0.5)
    with pytest.raises(InputError, match="use Cpk"):
        call("CAPABILITY_CP", None, 12, LOT)
    _, cp, cpk, *_ = call("CAPABILITY_TABLE", None, 5, LOT)
    assert cp[:4] == ["Cp", "", "", ""]
    assert cpk[2] < cpk[1] == 0 < cpk[3]
    assert cpk[5] == "mean moving range / d₂"


@pytest.mark.parametrize("subgroups", [None, 5])
def test_intervals_with_effective_degrees_cover_95_percent(subgroups):
    lots = np.random.default_rng(1).normal(0.5, 1, (1000, 50))
    found = [capability(lot, -4, 4, subgroups, effective_degrees=True) for lot in lots]
    for name, true in {"cp": 4 / 3, "cpk": 3.5 / 3, "pp": 4 / 3, "ppk": 3.5 / 3}.items():
        indices = [getattr(each, name) for each in found]
        assert np.mean([low < true < high for _, low, high in indices]) == approx(0.95, abs=0.02)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((12, 0, LOT), RangeError, "lower must be below upper"),
        ((0, 12, [5, 5, 5]), RangeError, "all equal"),
        ((0, 12, [5, 5, 6, 6], 2), NoSolutionError, "equal within every subgroup"),
        ((0, 12, LOT, [1, 2]), InputError, "2 subgroup labels for 6 cells"),
        ((0, 12, LOT, [1, 1, None, 2, 2, 2]), InputError, "reading 3 has no subgroup"),
        ((0, 12, LOT, None, "range"), InputError, "needs subgroups"),
    ],
)
def test_unsound_studies_are_refused(arguments, error, words):
    with pytest.raises(error, match=words):
        call("CAPABILITY_CPK", *arguments)
