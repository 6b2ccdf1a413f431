"""The paper's 102 piston rings. Beyond figures.toml, values are computed apart from xlcalc."""

import pytest
from pytest import approx

from xlcalc import InputError, XlcalcWarning, call

TABLE = ([1.983, 1.989, 1.995, 2.001, 2.007], [21, 20, 31, 29, 1])
THE_PAPERS_WAY = (*TABLE, "density", 1.993, 0.006782)


@pytest.mark.parametrize(
    ("name", "arguments", "figure"),
    [
        ("SAMPLE_MEAN_BOUND", (0.006782, 102), "0.001332"),  # t = 1.984
        ("NORMALITY_CHI2_P", THE_PAPERS_WAY, "0.0003"),
        ("NORMALITY_CHI2_DEGREES", TABLE, "2.0"),
    ],
)
def test_figure(name, arguments, figure):
    assert f"{call(name, *arguments):.{len(figure.partition('.')[2])}f}" == figure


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
