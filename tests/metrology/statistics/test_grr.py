import csv

import numpy as np
import pytest
from pytest import approx

from xlcalc import InputError, RangeError, call

# Cell means 1, 5, 15 and 11, each ±1: SS is 200 for parts, 0 for appraisers, 32 for their
# interaction and 8 within.
CROSSED = ([0, 2, 4, 6, 14, 16, 10, 12], [1, 1, 1, 1, 2, 2, 2, 2], list("AABBAABB"))


@pytest.fixture(scope="module")
def aiag(public_data):
    rows = list(csv.DictReader((public_data / "aiag_grr.csv").read_text("utf-8").splitlines()))
    return [[row[column] for row in rows] for column in ("value", "part", "appraiser")]


def test_the_manuals_example_by_ranges(aiag):
    # The manual's form rounds its averages and constants to four digits on the way.
    found = [call(f"GRR_{name}", *aiag, "range") for name in ("EV", "AV", "SIGMA")]
    assert found == approx([0.20188, 0.22963, 0.30575], abs=6e-5)
    assert call("GRR_PERCENT", *aiag, "range") == approx(26.68, abs=0.005)
    assert call("GRR_NDC", *aiag, "range") == 5


def test_the_manuals_example_by_anova(aiag):
    assert call("GRR_SIGMA", *aiag) == approx(0.302373, abs=2e-6)
    assert call("GRR_NDC", *aiag) == 4
    assert call("GRR_PERCENT_TOLERANCE", 6, *aiag) == approx(30.2373, abs=2e-4)


def test_a_significant_interaction_counts_as_reproducibility():
    table = {row[0]: row[1] for row in call("GRR_TABLE", *CROSSED)}
    sigmas = [table[name] for name in ("repeatability EV", "reproducibility AV", "parts PV")]
    assert np.square(sigmas) == approx([2, (32 - 2) / 2, (200 - 32) / 4])
    assert call("GRR_EV", *CROSSED, "anova", 0.01) == approx((40 / 5) ** 0.5)


def test_analysis_of_variance():
    _, *rows = call("GRR_ANOVA", *CROSSED)
    assert [row[1:3] for row in rows] == [[1, 200], [1, 0], [1, 32], [4, 8]]
    assert rows[2][4:] == approx([16, 0.01613], abs=1e-5)  # t = 4 on 4 degrees of freedom


def test_labels_may_head_the_rows_and_columns_of_a_block():
    block = ([[0, 2, 4, 6], [14, 16, 10, 12]], [[1], [2]], [list("AABB")])
    assert call("GRR_TABLE", *block) == call("GRR_TABLE", *CROSSED)


def test_a_block_of_one_appraiser_needs_only_its_parts():
    assert call("GRR_SIGMA", [[0, 2], [14, 16]], [[1], [2]]) == approx(2**0.5)  # each is mean ±1


@pytest.mark.parametrize(("method", "ev"), [("anova", 2**0.5), ("range", 2 / 1.12838)])
def test_one_appraiser(method, ev):
    assert call("GRR_SIGMA", [0, 2, 14, 16], [1, 1, 2, 2], None, method) == approx(ev, rel=1e-5)


@pytest.mark.parametrize(
    ("study", "error", "words"),
    [
        (([0, 2, 4, None, 14, 16, 10, 12], *CROSSED[1:]), InputError, "part '1' has 1 of 2 .* 'B'"),
        ((CROSSED[0], [1, 2], CROSSED[2]), InputError, "must label each cell"),
        (([[0, 2, 4, 6], [14, 16, 10, 12]], [1, 2], [[a] for a in "AABB"]), InputError, "or head"),
        ((CROSSED[0], [1] * 7 + [None]), InputError, "reading 8 has no part"),
        ((CROSSED[0], [1] * 8), InputError, "at least 2 parts"),
        ((CROSSED[0], list(range(8))), InputError, "at least twice"),
        (([1, 1, 2, 2], [1, 1, 2, 2]), RangeError, "too coarse"),
    ],
)
def test_unsound_studies_are_refused(study, error, words):
    with pytest.raises(error, match=words):
        call("GRR_SIGMA", *study)
