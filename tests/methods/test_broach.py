"""Expected values: arithmetic done apart from this code."""

import numpy as np
import pytest

from xlcalc import XlcalcError, XlcalcWarning, call


def test_units_and_russian_words_are_read():
    assert call("BROACH_PASSES", "250 um", "верхняя") == call("BROACH_PASSES", 0.25, "high")


def test_untested_wear_is_warned_of():
    with pytest.warns(XlcalcWarning, match="0.2 to 0.3 mm"):
        call("BROACH_PASSES", 0.35)


def test_the_low_bound_stays_the_lesser_beyond_the_crossing_of_the_laws():
    with pytest.warns(XlcalcWarning):
        low, high = (call("BROACH_PASSES", 0.6, bound) for bound in ("low", "high"))
    assert (low, high) == pytest.approx((160 * 3**2.13335, 135 * 3**2.41902), rel=1e-5)


def test_a_log_is_fitted_as_numpy_fits_it():
    wear, passes = [0.1, 0.15, 0.2, 0.25], [30, 78, 150, 240]
    line = np.polyfit(np.log(wear), np.log(passes), 1)
    assert call("BROACH_FIT_EXPONENT", [*wear, None], [*passes, None]) == pytest.approx(line[0])
    with pytest.warns(XlcalcWarning, match="outside the wear"):
        predicted = call("BROACH_FIT_PASSES", 0.3, wear, passes)
    assert predicted == pytest.approx(np.exp(np.polyval(line, np.log(0.3))))


@pytest.mark.parametrize(
    ("wear", "passes", "cause"),
    [
        ([0.2, 0.2], [100, 120], "two different"),
        ([0.1, 0.2], [120, 100], "does not grow"),
        ([0.1, 0.2, 0.3], [77, 77, 77], "does not grow"),
        ([0.1, 0.2, None], [1, 2, 3], "blank"),
    ],
)
def test_a_log_that_gives_no_law_is_refused(wear, passes, cause):
    with pytest.raises(XlcalcError, match=cause):
        call("BROACH_FIT_EXPONENT", wear, passes)


def test_a_batch_counts_whole_edges_and_broaches():
    # 100 parts an edge, 3 edges a broach.
    parts = [1, 100, 101, 300, 301, 1000]
    assert call("BROACH_BATCH_TOOLS", parts, 201.5, 2, 2) == [[1, 1, 1, 1, 2, 4]]
    assert call("BROACH_BATCH_REGRINDS", parts, 201.5, 2, 2) == [[0, 0, 1, 2, 2, 6]]
    assert call("BROACH_LIFE_PARTS", 134.99999999999997, 0) == 135
    with pytest.raises(XlcalcError, match="before one part"):
        call("BROACH_LIFE_PARTS", 2, 5, 3)


def test_cost_against_high_speed_steel():
    assert call("BROACH_PART_COST", 900, 50, 100, 2) == pytest.approx(1000 / 300)
    assert call("BROACH_COST_SAVING", 900, 50, 100, 2, 400, 25, 20, 4) == pytest.approx(100 / 3)
