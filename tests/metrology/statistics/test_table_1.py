"""The paper's 102 piston rings. Figures are as printed, or from an independent calculation."""

import pytest
from pytest import approx

from xlcalc import InputError, XlcalcWarning, call

TABLE = ([1.983, 1.989, 1.995, 2.001, 2.007], [21, 20, 31, 29, 1])
THE_PAPERS_WAY = (*TABLE, "density", 1.993, 0.006782)


@pytest.mark.parametrize(
    ("name", "arguments", "figure"),
    [
        ("SAMPLE_MEAN", TABLE, "1.993176"),
        ("SAMPLE_SIGMA", TABLE, "0.006743"),
        ("SAMPLE_VARIATION", TABLE, "0.3"),
        ("SAMPLE_SKEWNESS", TABLE, "-0.220"),
        ("SAMPLE_EXCESS", TABLE, "-1.213"),
        ("SAMPLE_SKEWNESS_ERROR", (102,), "0.243"),
        ("SAMPLE_EXCESS_ERROR", (102,), "0.485"),
        ("SAMPLE_MEAN_BOUND", (0.006782, 102), "0.001332"),  # t = 1.984
        ("NORMALITY_DENSITY", (1.47,), "0.1354"),
        ("NORMALITY_DENSITY", (0.29,), "0.3825"),
        ("NORMALITY_DENSITY", (0.39,), "0.3697"),
        ("NORMALITY_CHI2_TERM", (21, 14.375), "3.053"),
        ("NORMALITY_CHI2_TERM", (30, 21.116 + 5.075), "0.554"),
        ("NORMALITY_CHI2", THE_PAPERS_WAY, "13.008"),
        ("NORMALITY_CHI2_DEGREES", THE_PAPERS_WAY, "1.0"),
        ("NORMALITY_CHI2_P", THE_PAPERS_WAY, "0.0003"),
        ("NORMALITY_CHI2", TABLE, "15.381"),
        ("NORMALITY_CHI2_DEGREES", TABLE, "2.0"),
        ("NORMALITY_CHI2_P", TABLE, "0.00046"),
        ("NORMALITY_CHI2_LOWER", (4, 0.01), "0.207"),
        ("NORMALITY_CHI2_UPPER", (4, 0.01), "14.860"),
        ("NORMALITY_CHI2_LOWER", (4, 0.02), "0.297"),
        ("NORMALITY_CHI2_UPPER", (4, 0.02), "13.277"),
        ("NORMALITY_CHI2_LIMIT", (1, 0.01), "6.635"),
    ],
)
def test_figure(name, arguments, figure):
    assert f"{call(name, *arguments):.{len(figure.partition('.')[2])}f}" == figure


def test_expected_counts_the_papers_way():
    [expected] = call("NORMALITY_EXPECTED", [1, 2, 3, 4, 5], *THE_PAPERS_WAY)
    assert expected == approx([12.139, 30.253, 34.468, 17.954, 4.275], abs=5e-4)


def test_the_table_shows_the_merged_classes():
    _, *rows = call("NORMALITY_CHI2_TABLE", *THE_PAPERS_WAY)
    assert [row[2] for row in rows] == [21, 20, 31, 30]
    _, *rows = call("NORMALITY_CHI2_TABLE", *TABLE)
    assert (rows[0][0], rows[-1][1]) == ("", "")
    assert sum(row[3] for row in rows) == approx(102)


def test_skewness_and_excess_pass_here_but_not_for_a_lopsided_lot():
    assert call("NORMALITY_MOMENTS", *TABLE) is True
    assert call("NORMALITY_MOMENTS", TABLE[0], [60, 25, 10, 5, 2]) is False


def test_a_class_left_out_is_refused():
    with pytest.raises(InputError, match="equal steps"):
        call("NORMALITY_CHI2", [1, 2, 3, 4, 6], [10, 20, 30, 20, 10])


def test_sheppards_correction_clears_a_large_normal_lot():
    # 10,000 times the normal shares of classes one σ wide.
    grouped = (list(range(-4, 5)), [2, 60, 606, 2417, 3829, 2417, 606, 60, 2])
    with pytest.warns(XlcalcWarning, match="sheppard"):
        assert call("NORMALITY_CHI2_P", *grouped) < 0.001
    assert call("NORMALITY_CHI2_P", *grouped, "sheppard") > 0.99
