"""Expected values: table 1 of the paper, in which every figure is exact."""

import re

import pytest

from xlcalc import XlcalcError, XlcalcWarning, call

pytestmark = pytest.mark.filterwarnings("ignore::xlcalc.XlcalcWarning")

PAPER = [
    ["stage", "side", "stream", "item", "mass, g"],
    ["oxidation", "in", "feed", None, 50.0],
    [None, None, "oxidant", None, 18.75],
    [None, None, None, "hydrogen peroxide", 15.0],
    [None, None, None, "formic acid", 3.75],
    [None, "out", "oxidate", None, 55.17],
    [None, None, "aqueous phase", None, 13.58],
    ["extraction", "in", "oxidate", None, 55.17],
    [None, None, "solvent", None, 275.0],
    [None, None, "total in", None, 330.17],
    [None, "out", "raffinate solution", "raffinate", 39.07],
    [None, None, None, "solvent", 4.18],
    [None, None, "extract solution", "extract", 15.91],
    [None, None, None, "solvent", 269.21],
    [None, None, "losses", None, 1.8],
]


def changed(row, column, value):
    rows = [list(each) for each in PAPER]
    rows[row][column] = value
    return rows


def test_the_papers_table():
    shares = [row[5] for row in call("BALANCE_TABLE", PAPER)[1:]]
    oxidation = [100, 37.5, 30, 7.5, 137.5, 110.34, 27.16, 137.5]
    extraction = [110.34, 550, 660.34, 86.5, 78.14, 8.36, 570.24, 31.82, 538.42, 3.6, 660.34]
    assert shares == pytest.approx(oxidation + extraction)


def test_single_figures():
    out = (PAPER, "extraction", "out")
    assert call("BALANCE_MASS", *out) == pytest.approx(330.17)
    assert call("BALANCE_MASS", *out, "Solvent") == pytest.approx(273.39)
    assert call("BALANCE_SHARE", *out, "extract solution", "solvent") == pytest.approx(538.42)
    assert call("BALANCE_SHARE", *out, "losses", 0, 0) == pytest.approx(3.6)
    assert call("BALANCE_YIELD", PAPER, ["raffinate", "oxidate"]) == [[78.14, 110.34]]
    assert call("BALANCE_RECOVERY", PAPER, "extraction", "solvent") == pytest.approx(99.4145)
    assert call("BALANCE_LOSS", PAPER, ["oxidation", "extraction", None]) == [[0, 1.8, 1.8]]
    assert call("BALANCE_SULFUR_REMOVAL", 50, 1, 40, "2500 ppm") == pytest.approx(80)
    with pytest.raises(XlcalcError, match="did you mean raffinate"):
        call("BALANCE_YIELD", PAPER, "rafinate")


def test_scaling_to_another_feed():
    assert call("BALANCE_TABLE", PAPER, "1 kg")[-1][4:] == pytest.approx([6603.4, 660.34])


def test_closure_is_judged_against_the_root_sum_of_squares():
    with pytest.warns(XlcalcWarning, match="only with its stated losses of 1.8 g"):
        assert call("BALANCE_CLOSES", PAPER) is True
    # Six weighings allow 0.0245 g.
    assert call("BALANCE_ERROR_LIMIT", 6) == pytest.approx(0.0244949)
    assert call("BALANCE_CLOSES", changed(14, 4, 1.78)) is True
    assert call("BALANCE_CLOSES", changed(14, 4, 1.77), ["oxidation", "extraction"]) == [
        [True, False]
    ]
    assert call("BALANCE_RESIDUAL", changed(14, 4, 1.83), "extraction") == -0.03
    assert call("BALANCE_TABLE", PAPER[:-1])[-1][2:] == ["not accounted for", "", 1.8, 3.6]


def test_a_stream_passed_on_keeps_its_mass():
    assert call("BALANCE_TRANSFERS_AGREE", PAPER) is True
    assert call("BALANCE_TRANSFERS_AGREE", changed(7, 4, 55.71)) is False
    check = call("BALANCE_CHECKS", changed(7, 4, 55.71))[-1]
    assert check[2:] == [55.17, 55.71, -0.54, pytest.approx(0.01 * 2**0.5), False, False]
    with pytest.raises(XlcalcError, match="no stream leaves"):
        call("BALANCE_TRANSFERS_AGREE", changed(7, 2, "oxydate"))


def test_a_misspelt_transfer_is_not_passed_over_in_silence():
    with pytest.warns(XlcalcWarning) as warnings:
        call("BALANCE_CHECKS", changed(7, 2, "oxydate"))
    assert any("no transfer is checked" in str(each.message) for each in warnings)


def test_the_checks_tell_which_stage_closes_only_with_its_losses():
    verdicts = [row[-2:] for row in call("BALANCE_CHECKS", PAPER)[1:]]
    assert verdicts == [[True, False], [True, True], [True, False]]


def test_the_tables_in_russian():
    rows = [["сушка", "приход", "сырьё", 10], ["", "расход", "продукт", 8], ["", "потери", "", 1]]
    table = call("BALANCE_TABLE", rows, lang="ru")
    assert [row[2] for row in table[-3:]] == ["потери", "итого", "невязка"]
    words = str([table, call("BALANCE_CHECKS", rows, lang="ru")]).replace("False", "")
    assert not re.search("[a-z]", words)


def test_a_stream_may_be_split_between_stages():
    rows = [[1, "in", "a", 10], [1, "out", "b", 10], [2, "in", "b", 4], [2, "out", "c", 4]]
    assert call("BALANCE_TRANSFERS_AGREE", rows) is False
    assert call("BALANCE_TRANSFERS_AGREE", [*rows, [3, "in", "b", 6], [3, "out", "d", 6]]) is True


@pytest.mark.parametrize("heading", ["Масса, кг", "масса (кг)", "кг"])
def test_a_russian_table_in_kilograms(heading):
    rows = [
        ["Стадия", "Статья", "Поток", heading],
        ["Сушка", "Взято", "сырьё", "2,5"],
        ["", "Получено", "продукт", "2400 г"],
        ["", "", "Потери", 0.1],
        ["", "", "Итого:", 2.5],
    ]
    assert call("BALANCE_MASS", rows, "сушка", "расход") == 2500
    assert call("BALANCE_LOSS", rows) == 100


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (changed(2, 4, 18.5), "items add up to 18.75 g"),
        (changed(5, 4, None), "'oxidate' in 'oxidation' has no mass"),
        (changed(11, 4, None), "row 12: 'solvent' has no mass"),
        (changed(5, 4, -1), "row 6: must be at least 0"),
        (changed(5, 1, "up"), "row 6: 'up' is not one of"),
        (changed(7, 1, None), "row 8: needs a stage, a side and a stream"),
        (changed(0, 4, "mass, mL"), "row 1: 'mL' measures"),
        (PAPER[:5], "needs a mass in and one out"),
        ([[1, 2]], "needs the columns"),
    ],
)
def test_a_faulty_table_is_refused_with_its_place(rows, cause):
    with pytest.raises(XlcalcError, match=cause):
        call("BALANCE_TABLE", rows)
