"""All the gauges here are synthetic."""

import datetime
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

from xlcalc import XlcalcError, call
from xlcalc.core.cautions import XlcalcWarning
from xlcalc.metrology.gauges import find_gauge, gauges_from_rows, load_gauges, recommend
from xlcalc.metrology.sizes import parse_size

STORED = Path(__file__).parents[2] / "stored" / "gauges-1.csv"
HEADING = ["name", "feature", "from", "to", "division", "indication range", "limit error"]
HEADING.append("calibration due")
LEVER = ["МР 25", "outer", 0, 25, 0.002, 0.04, 1.5, "2040-12-31"]
RUSSIAN = """Перечень средств измерений;;;;;;
;;;;;;
Погрешность, мкм;Наименование;Диапазон измерений, мм;Цена деления (мкм);Вид размера;\
Диапазон показаний, ± мм;Поверка до
±1,5;МР 25;0–25;2;наружные;0,020;31.12.2040
"""


def changed(**cells):
    keys = ["name", "feature", "least", "greatest", "division", "indication", "error", "due"]
    return list((dict(zip(keys, LEVER, strict=True)) | cells).values())


def test_one_gauge_however_it_is_written(tmp_path):
    (tmp_path / "ru.csv").write_text(RUSSIAN, encoding="cp1251")
    book = openpyxl.Workbook()
    book.active.append(HEADING)
    book.active.append(changed(due=datetime.date(2040, 12, 31)))
    book.save(tmp_path / "list.xlsx")
    in_cells = changed(greatest="2,5 cm", indication="±20 мкм", error="0,0015 mm", due=51501.0)
    (gauge,) = gauges_from_rows([HEADING, LEVER])
    assert (gauge.indication, gauge.stated_error_um) == (Decimal("0.04"), 1.5)
    for gauges in (
        load_gauges(tmp_path / "ru.csv"),
        load_gauges(tmp_path / "list.xlsx"),
        gauges_from_rows([LEVER]),
        gauges_from_rows([HEADING[::-1], [None] * 8, in_cells[::-1]]),
    ):
        assert gauges == (gauge,)


def test_a_stored_list_opens_whole():
    assert len(load_gauges(STORED)) == 8
    assert call("GAUGE_SELECT", "2 -0.012", gauges=STORED).startswith("МР 25, as a comparator")


def test_the_list_replaces_the_built_in_one():
    assert call("GAUGE_SELECT", "20 h7", None, [HEADING, LEVER]) == "МР 25 (the plant's list)"
    with pytest.raises(XlcalcError, match="δ = 7 µm; none has this size"):
        call("GAUGE_SELECT", "40 h7", None, [HEADING, LEVER])


def test_each_row_gets_its_reason():
    rows = [
        changed(name="bore", feature="inner"),
        changed(name="large", least=25, greatest=50),
        changed(name="short", indication=0.012),
        changed(name="coarse", error=3.1),
        changed(name="just enough", error=3),
        LEVER,
    ]
    table = call("GAUGE_CANDIDATES", "2 -0.012", None, [HEADING, *rows])
    assert [row[4] for row in table[1:4]] == ["recommended", "adequate", "not adequate"]
    assert table[1][0] == "just enough"
    assert {row[0]: row[5] for row in table[3:]} == {
        "bore": "not for outer sizes",
        "large": "2 mm is outside 25–50 mm",
        "short": "indication range 12 µm ≤ tolerance 12 µm",
        "coarse": "limit error 3.1 µm > δ = 3 µm",
    }


def test_an_overdue_gauge_comes_last_and_says_so():
    size, old = parse_size("20 h7"), changed(name="old", error=5, due="30.06.2024")
    gauges = gauges_from_rows([old, LEVER])
    assert recommend(size, gauges=gauges, on=datetime.date(2024, 6, 30)).gauge.name.en == "old"
    assert recommend(size, gauges=gauges, on=datetime.date(2024, 7, 1)).gauge.name.en == "МР 25"
    assert "overdue since 2024-06-30" in call("GAUGE_SELECT", "20 h7", None, [HEADING, old])


def test_at_the_end_of_a_range_the_gauge_that_holds_both_limits_is_preferred():
    rows = [LEVER, changed(name="МР 50", least=25, greatest=50, error=2)]
    assert call("GAUGE_SELECT", "25 h6", None, rows).startswith("МР 25")
    assert call("GAUGE_SELECT", "25 p6", None, rows).startswith("МР 50")
    assert "past the end" in call("GAUGE_SELECT", "25 p6", None, [LEVER])


def test_gauges_of_one_name_count_as_the_worst_unless_numbered():
    size, rows = parse_size("20 h6"), [LEVER, changed(error=9)]
    assert not find_gauge("MP 25", size, gauges=gauges_from_rows(rows)).adequate
    numbered = gauges_from_rows([[*HEADING, "Зав. №"], [*rows[0], 71.0], [*rows[1], 72.0]])
    assert find_gauge("71", size, gauges=numbered).adequate
    with pytest.raises(XlcalcError, match="could be 'МР 25 № 71' or 'МР 25 № 72'"):
        find_gauge("МР 25", size, gauges=numbered)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"error": 0.004}, "limit error: 0.004 is too small to be in µm"),
        ({"error": 0.1, "division": 0.01}, "limit error: 0.1 is too small to be in µm"),
        ({"indication": "±20", "division": 0.001}, "indication range: '±20' is too large"),
        ({"error": 0}, "limit error: must be above zero"),
        ({"error": ""}, "limit error: a value is required"),
        ({"error": "2 kg"}, "limit error: '2 kg' is not in mm or µm"),
        ({"error": True}, "limit error: 'True' is not a number"),
        ({"indication": 40}, "indication range: 40 is too large to be in mm"),
        ({"feature": "round"}, "feature: 'round' is not outer"),
        ({"least": 50}, "the measuring range"),
        ({"due": "03/04/2040"}, "calibration due: '03/04/2040' is not a date"),
        ({"due": "#N/A"}, "the cell holds the error #N/A"),
    ],
)
def test_a_bad_row_refuses_the_list(cells, message):
    with pytest.raises(XlcalcError, match=f"gauges: row 3: {message}"):
        call("GAUGE_SELECT", "20 h7", None, [HEADING, LEVER, changed(**cells)])


@pytest.mark.parametrize(
    ("gauges", "message"),
    [
        ([[None] * 8] * 3, "no gauges"),
        ([HEADING], "no gauges"),
        ([HEADING[:6], LEVER[:6]], "no column limit error"),
        ([[*HEADING, "error"], [*LEVER, 1]], "mean the same"),
        ([["a", "b"], [1, 2]], "no heading"),
        (str(STORED), "takes the range"),
        ([[str(STORED)]], "no heading"),
    ],
)
def test_what_is_no_list(gauges, message):
    with pytest.raises(XlcalcError, match=message):
        call("GAUGE_SELECT", "20 h7", None, gauges)


def test_a_decimal_comma_among_commas_names_its_line(tmp_path):
    path = tmp_path / "list.csv"
    lines = [",".join(HEADING[:7]), "A,outer,0,25,0.01,,7", "B,outer,0,25,0,01,,7"]
    path.write_text("\n".join(lines), encoding="utf-8")
    with pytest.raises(XlcalcError, match=r"list\.csv.*line 3"):
        load_gauges(path)


def test_an_unknown_column_is_reported():
    with pytest.warns(XlcalcWarning, match="'colour' were not used"):
        gauges_from_rows([[*HEADING, "colour"], [*LEVER, "red"]])
