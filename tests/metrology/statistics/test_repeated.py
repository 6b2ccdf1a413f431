import math

import numpy as np
import pytest
from pytest import approx

from xlcalc import InputError, RangeError, call
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.resources import read_data

pytestmark = pytest.mark.filterwarnings("ignore::xlcalc.XlcalcWarning")

# By arithmetic: the mean is 10.3, S = √0.025 and S of the mean √0.005. t is 2.776445 for 4 degrees.
FIVE = [10.1, 10.2, 10.3, 10.4, 10.5]
S_MEAN = math.sqrt(0.005)
RANDOM = 2.776445 * S_MEAN


def warned(name, *arguments, **named):
    with collect_cautions() as cautions:
        call(name, *arguments, **named)
    return " ".join(map(str, cautions))


def test_romanovsky_limits_equal_the_textbook_table_but_for_its_slip():
    differing = [
        (row["n"], row["q"])
        for row in read_data(__file__, "romanovsky")
        if abs(call("OUTLIER_ROMANOVSKY_LIMIT", row["n"], row["q"]) - float(row["beta"])) > 0.01
    ]
    assert differing == [("6", "0.05")]


def test_outlier_statistics():
    assert call("OUTLIER_GRUBBS", FIVE) == approx(0.2 / math.sqrt(0.025))
    assert call("OUTLIER_ROMANOVSKY", FIVE) == approx(0.2 / math.sqrt(0.02))


def test_outliers_are_dropped_until_none_fails():
    spoilt = [*FIVE, 13, 103]
    assert call("OUTLIER_COUNT", spoilt) == 2
    assert call("REPEATED_COUNT", spoilt) == 5
    assert call("REPEATED_MEAN", spoilt) == 10.3
    assert call("REPEATED_SIGMA", spoilt) == approx(math.sqrt(0.025))
    assert "dropped as outliers: 103; 13" in warned("REPEATED_MEAN", spoilt)


@pytest.mark.parametrize("choice", [{"standard": 8.207}, {"outliers": "none"}])
def test_outliers_that_are_kept_are_named(choice):
    assert call("REPEATED_COUNT", [*FIVE, 13], **choice) == 6
    assert "would drop them: 13" in warned("REPEATED_COUNT", [*FIVE, 13], **choice)


def test_a_blank_sent_as_zero_still_screens_outliers():
    assert call("REPEATED_COUNT", [*FIVE, 13], 0, outliers=0, step=0) == 5


def test_one_step_of_a_coarse_gauge_is_no_outlier():
    values = [25.01] * 9 + [25.02]
    assert call("OUTLIER_COUNT", values) == 0
    assert call("OUTLIER_COUNT", values, step="none") == 1
    assert call("OUTLIER_COUNT", [25.01] * 9 + [25.06]) == 1


@pytest.mark.parametrize(
    ("components", "confidence", "standard", "bound"),
    [
        ([3, -4], 0.95, "8.736", 7),
        ([3, 0, 4], 0.95, "8.736", 7),
        ([3, -4], 0.95, "8.207", 1.1 * 5),
        ([2, 3, 6], 0.95, "8.736", 1.1 * 7),
        ([2, 3, 6], 0.99, "8.736", 1.31 * 7),  # l = 6/3
        ([1, 2, 2], 0.99, "8.736", 1.33 * 3),  # l = 1/2
        ([1, 1, 1, 1], 0.99, "8.736", 1.41 * 2),
        ([1, 1, 1, 2, 3], 0.99, "8.207", 1.4 * 4),
    ],
)
def test_systematic_bound(components, confidence, standard, bound):
    assert call("REPEATED_SYSTEMATIC", components, confidence, standard) == approx(bound)


def test_a_negligible_component_does_not_inflate_the_bound():
    # The sum of uniform errors of ±1, ±10 and ±50 exceeds x = 60 − u with a probability of
    # (3u² + 1)/(3·8·10·50), so the exact bound at P = 0.99 has 3u² + 1 = 60.
    exact = 60 - math.sqrt(59 / 3)
    assert exact < call("REPEATED_SYSTEMATIC", [1, 10, 50], 0.99) < 1.05 * exact


def combined(theta, s_theta):
    return (RANDOM + theta) / (S_MEAN + s_theta) * math.hypot(S_MEAN, s_theta)


@pytest.mark.parametrize(
    ("components", "standard", "error"),
    [
        (None, "8.736", RANDOM),
        ([0.03, 0.04], "8.736", combined(0.07, 0.07 / math.sqrt(3))),
        ([0.03, 0.04], "8.207", RANDOM),  # Θ/S is 0.78
        ([0.3, 0.4], "8.207", combined(0.55, 0.5 / math.sqrt(3))),  # 7.8
        ([0.2, 0.3, 0.6], "8.207", 0.77),  # 10.9
        ([0.2, 0.3, 0.6], "8.736", combined(0.77, 0.7 / math.sqrt(3))),
    ],
)
def test_total_bound(components, standard, error):
    assert call("REPEATED_RANDOM", FIVE, components, 0.95, standard) == approx(RANDOM)
    assert call("REPEATED_ERROR", FIVE, components, 0.95, standard) == approx(error)


def test_only_recalled_provisions_are_called_unverified():
    assert "unverified" not in warned("REPEATED_ERROR", FIVE)
    assert "9.1 (12), (13), is unverified" in warned("REPEATED_ERROR", FIVE, 0.1)
    assert "4.3, is unverified" in warned("REPEATED_SYSTEMATIC", [1, 2], standard="8.207")


def test_a_law_that_is_not_normal_is_reported():
    two_humps = np.append(np.linspace(0, 1, 15), np.linspace(9, 10, 15))
    assert call("REPEATED_NORMAL", two_humps) is False
    assert "not normal" in warned("REPEATED_RESULT", two_humps)


def test_what_cannot_be_processed_is_refused():
    with pytest.raises(InputError, match="needs 4 readings, and has 3 once outliers"):
        call("REPEATED_RESULT", [10.1, 10.2, 10.3, 99])
    with pytest.raises(RangeError, match="error is unknown"):
        call("REPEATED_RESULT", [10.1] * 5)
    with pytest.raises(RangeError, match=r"0\.95 or 0\.99"):
        call("REPEATED_ERROR", FIVE, [1, 2, 3], 0.9)


def test_equal_readings_leave_the_systematic_error():
    assert call("REPEATED_RESULT", [10.1] * 5, 0.05) == "10.10 ± 0.05; P = 0.95"


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [
        (25.0125, 0.0345, "25.013 ± 0.035"),
        (2.675, 0.045, "2.68 ± 0.05"),  # binary rounding gives 2.67 and 0.04
        (-2.665, 0.05, "-2.67 ± 0.05"),
        (10, 0.2, "10.00 ± 0.20"),
        (10.04, 0.096, "10.04 ± 0.10"),
        (1, 0.0396, "1.000 ± 0.040"),
        (1, 0.7 - 0.3, "1.0 ± 0.4"),
        (12345, 450, "12300 ± 500"),
        (-0.001, 0.5, "0.0 ± 0.5"),
        (1.25e-7, 4e-8, "0.00000013 ± 0.00000004"),
    ],
)
def test_rounding_is_decimal_and_half_up(value, error, text):
    assert call("RESULT_TEXT", value, error) == f"{text}; P = 0.95"
    numbers = [call("RESULT_VALUE", value, error), call("RESULT_ERROR", error)]
    assert numbers == [float(word) for word in text.split("±")]


def test_a_precise_result_in_russian():
    assert call("RESULT_TEXT", 2.675, 0.045, 0.99, True, "ru") == "2,675 ± 0,045; P = 0,99"


def test_the_table_carries_the_result_and_the_warnings():
    table = dict(call("REPEATED_TABLE", [*FIVE, 13], language="ru"))
    assert table["результат"] == "10,30 ± 0,20; P = 0,95"
    assert table["нормальность"] == "не проверялась"
    assert "исключены как промахи: 13" in table["предупреждения"]
