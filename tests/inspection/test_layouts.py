"""Tables as people lay them out. Limits are from ISO 286: 25 h6 is 24.987 to 25.000."""

# ruff: noqa: E501 (a table reads best on one line)

import pytest

from tests.inspection.lots import kinds, marks, notice
from xlcalc import InputError
from xlcalc.inspection.lot import inspect

H6 = {"size": "25 h6"}

# In each, the journal is 24.995 and then 25.001; and the length, 40.10 and then 39.89.
TWO_CHARACTERISTICS = {
    "wide": "part,Journal 25 h6,Length 40 ±0.1¶1,24.995,40.10¶2,25.001,39.89",
    "wide with no parts": "Journal 25 h6;Length 40 ±0.1¶24,995;40,10¶25,001;39,89",
    "sizes alone": "№;Ø25h6;40±0,1¶1;24,995;40,10¶2;25,001;39,89",
    "sizes in a second row": "part,Journal,Length¶,25 h6,40 ±0.1¶1,24.995,40.10¶2,25.001,39.89",
    "labelled row of sizes": "part,J,L¶size,25 h6,40 ±0.1¶1,24.995,40.10¶2,25.001,39.89",
    "row of units": "part,J 25 h6,L 40 ±0.1 mm¶,µm,cm¶1,24995,4.010¶2,25001,3.989",
    "rows of limits": "part,J,L¶USL,25,40.1¶LSL,24.987,39.9¶1,24.995,40.10¶2,25.001,39.89",
    "rows of deviations": (
        "Деталь;Шейка;Длина¶Номинал;25;40¶Верхнее откл.;0;0,1¶Нижнее откл.;-0,013;-0,1¶"
        "1;24,995;40,10¶2;25,001;39,89"
    ),
    "numbered columns": "№;Шейка 25h6;Длина 40±0,1¶1;2;3¶1;24,995;40,10¶2;25,001;39,89",
    "heading on each page": (
        "part,J 25 h6,L 40 ±0.1¶1,24.995,40.10¶part,J 25 h6,L 40 ±0.1¶2,25.001,39.89"
    ),
    "units and dashes": "part,J 25 h6,L 40 ±0.1¶-,mm,mm¶1,24.995,40.10¶2,25.001,39.89",
    "ruled": "part,J 25 h6,L 40 ±0.1¶---,---,---¶1,24.995,40.10¶2,25.001,39.89",
    "blocks side by side": "№;J 25h6;L 40±0,1;№;J 25h6;L 40±0,1¶1;24,995;40,10;2;25,001;39,89",
    "one name typed two ways": (
        "part,name,size,value¶1,Шейка.,25 h6,24.995¶1,L,40 ±0.1,40.10¶"
        "2,шеи\u0306ка,25h6,25.001¶2,L,40±0.1,39.89"
    ),
    "titles with numbers": (
        "Деталь;Вал;¶Партия;12;¶Температура;20,5;¶Дата;01.02.2025;¶;;¶"
        "№;Шейка 25h6;Длина 40±0,1¶1;24,995;40,10¶2;25,001;39,89"
    ),
    "title with a size": "Shaft 25 h6¶part,J 25 h6,L 40 ±0.1¶1,24.995,40.10¶2,25.001,39.89",
    "offset": ";;;¶;part;J 25 h6;L 40 ±0.1¶;1;24,995;40,10¶;2;25,001;39,89",
    "units in cells": "part;J 25 h6;L 40 ±0.1¶1;24,995 мм;4,01 cm¶2;25001 µm;39.89mm",
    "lined up": "part   J 25 h6   L 40 ±0.1¶1      24.995    40.10¶2      25.001    39.89",
    "long": "part,characteristic,size,value¶1,J,25 h6,24.995¶1,L,40 ±0.1,40.10¶2,J,25h6,25.001¶2,L,40±0.1,39.89",
    "long by size alone": "size,value¶25 h6,24.995¶40 ±0.1,40.10¶25 h6,25.001¶40 ±0.1,39.89",
    "long with sizes in names": "Параметр;Факт¶Шейка 25h6;24,995¶Шейка 25h6;25,001¶Длина 40±0,1;40,10¶Длина 40±0,1;39,89",
    "long with merged cells": "Параметр;Размер;№;Факт¶Шейка;25h6;1;24,995¶;;2;25,001¶Длина;40±0,1;1;40,10¶;;2;39,89",
    "long with limits": (
        "serial,feature,LSL,USL,actual¶1,J,24.987,25,24.995¶2,J,24.987,25,25.001¶"
        "1,L,39.9,40.1,40.10¶2,L,39.9,40.1,39.89"
    ),
    "long with a tolerance": (
        "part;name;nominal;tolerance;value¶1;J;25;h6;24,995¶2;J;25;h6;25,001¶"
        "1;L;40;±0,1;40,10¶2;L;40;±0,1;39,89"
    ),
    "a measuring machine's": (
        "Part,Feature,Nominal,+Tol,-Tol,Meas,Dev,Units¶1,J,25,0,0.013,24.995,-0.005,MM¶"
        "2,J,25,0,0.013,25.001,0.001,MM¶1,L,40,0.1,0.1,40.10,0.1,MM¶2,L,40,0.1,0.1,39.89,-0.11,MM"
    ),
    "deviations in µm": (
        "№;Параметр;Номинал, мм;ES, мкм;EI, мкм;Отклонение, мкм¶1;J;25;0;-13;-5¶2;J;25;0;-13;+1¶"
        "1;L;40;100;-100;100¶2;L;40;100;-100;-110"
    ),
    "two-storey heading": (
        "№;Параметр;Номинал;Отклонение;;Факт¶;;;верхнее;нижнее;¶1;J;25;0;-0,013;24,995¶"
        "2;J;25;0;-0,013;25,001¶1;L;40;0,1;-0,1;40,10¶2;L;40;0,1;-0,1;39,89"
    ),
    "a column a part": "Параметр;Размер;1;2¶Шейка;25h6;24,995;25,001¶Длина;40±0,1;40,10;39,89",
    "a named column a part": "Characteristic,Size,Part 1,Part 2¶J,25h6,24.995,25.001¶L,40±0.1,40.10,39.89",
    "a column a part, numbered rows": (
        "№ п/п;Параметр;Размер;Деталь 1;Деталь 2¶1;Шейка;25h6;24,995;25,001¶2;Длина;40±0,1;40,10;39,89"
    ),
    "parts under one heading": (
        "Параметр;Размер;Результаты измерений;¶;;1;2¶Шейка;25h6;24,995;25,001¶Длина;40±0,1;40,10;39,89"
    ),
    "one name, two sizes": "part,name,size,value¶1,D,25 h6,24.995¶1,D,40 ±0.1,40.10¶2,D,25 h6,25.001¶2,D,40 ±0.1,39.89",
}  # fmt: skip


@pytest.mark.parametrize("layout", TWO_CHARACTERISTICS)
def test_every_layout_gives_one_result(judged, layout):
    text = TWO_CHARACTERISTICS[layout]
    lot = judged(text)
    assert [c.readings.values.tolist() for c in lot.characteristics] == [
        [24.995, 25.001],
        [40.1, 39.89],
    ]
    assert [(c.lower, c.upper) for c in lot.characteristics] == [(24.987, 25), (39.9, 40.1)]
    assert (marks(lot), lot.parts) == ("+> +<", (1, 1, 0))
    assert sum(group.count for group in lot.rows) == text.count("¶") + 1


@pytest.mark.parametrize(
    "name", ["long.csv", "wide.csv", "wide-ru-cp1251.csv", "deviations-utf16.txt"]
)
def test_the_reference_files_hold_one_lot(public_data, name):
    lot = inspect(public_data.parent / "inputs" / name)
    assert marks(lot) == "+++<>+ ++?++>"
    assert [rejected.part for rejected in lot.rejected_parts] == ["004", "005", "006"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,988¶2,001¶1,994", "+>+"),
        ("Высота, мм¶1,988¶2,001¶2", "+>+"),
        ("Высота,мм¶1,988¶2,001¶2", "+>+"),
        ("Height, left side¶1,988¶2,001¶1,994", "+>+"),
        ('"Высота, мм"¶"1,988"¶"2,001"', "+>"),
        ("Протокол¶Партия 12¶¶Высота¶1,988¶2,001", "+>"),
        ("Высота 2 -0,012¶1,988¶2,001", "+>"),
        ("Высота 2 0/-0,012, мм¶1,988", "+"),
        ("1.988¶2.001", "+>"),
        ("1.988", "+"),
        ("1,98B¶1,988", "?+"),
        ("n/a¶1.988", "?+"),
        ("-¶1.988", "?+"),
        ("#DIV/0!¶1.988", "?+"),
        ("02.янв¶1,988", "?+"),
        ("value¶broken¶1.988", "?+"),
        ("Height¶1.988¶broken¶2.001¶lost", "+?>?"),
        ("1;1,988¶2;2,001¶3;", "+>?"),
        ("1 1.988¶2 2.001", "+>"),
        ("A1\t1,988¶A2\t2,001", "+>"),
        ("A1,n/a¶A2,2.001¶A3,1.99", "?>+"),
        ("part,value¶A,broken¶B,2.001", "?>"),
        ("Kennung,Wert¶1001,1.988¶1007,2.001", "+>"),
        ("part,value¶1,2¶2,3", "+>"),
        ("x¶1.988¶2.001", "+>"),
        ("date,value¶2025-01-02,1.988¶2025-01-03,2.001", "+>"),
        ("part,a,b¶1,1.988,2.001¶2,1.99,1.995", "++ >+"),
        ("part,value,result¶1,1.988,OK¶2,2.001,NOK", "+>"),
    ],
)
def test_readings_of_a_given_size(judged, text, expected):
    assert marks(judged(text, size="2 -0.012")) == expected


def test_a_comma_groups_thousands_only_where_that_puts_the_reading_near_the_size(judged):
    assert marks(judged('L¶"1,200"¶1200.4¶"1,201"', size="1200 ±0.5")) == "++>"
    assert marks(judged('gap¶0.01¶"1,200"', size="max 0.02")) == "+?"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("value¶24.995", {}, "no size is given for 'value'; add --size"),
        ("part¶1¶2", H6, "no column of readings .* --column"),
        ("part,a,b¶1,24.995,20.5¶2,24.991,20.6", H6, "several columns .*'a', 'b'.* --column"),
        ("part,J 25 h6¶1,24.995", {"size": "25 h7"}, "25 h6 by the file, but 25 h7 by --size"),
        ("Size: 25 h6¶value¶24.995", {"size": "25 h7"}, "25 h6 by the file"),
        ("part,J 25 h666¶1,24.995", {}, "heading 'J 25 h666'"),
        ("part,J 25 h6,B 12 H77¶1,24.995,12.005", {}, "H77"),
        ("value¶-0.005¶-0.002", H6, "fit it as deviations; .* --readings deviations$"),
        ("value¶-5¶-2", H6, "--readings deviations --unit um$"),
        ("value¶24995¶24998", H6, "--unit um$"),
        ("value¶0.984¶0.9841", H6, "--unit in$"),
        ("runout (µm)¶12¶25", {"size": "max 20"}, "in µm, but 'max 20' is in mm"),
        ("Runout max 20 µm¶12", {}, "add the unit of the readings after a comma"),
        ("deviation¶24.995", H6, "--readings sizes$"),
        ("value (mm)¶24.995", H6 | {"unit": "um"}, "in mm by the file, not in um"),
        ("part,value¶1,24,995¶2,24,991", H6, "line 2: has 3 cells, but the heading has 2"),
        ("part,name,size,value¶1,J,25 h6,25¶2,J,25 h7,25", {}, "line 3: 'J' is 25 h7 here, but 25 h6 at line 2"),
        ("part,name,size,value¶1,J,25 h6,25¶2,J,25 hh,25", {}, "line 3: '25 hh' is not a size"),
        ("name,nominal,upper,lower,value¶J,25,21,0,25.01", {}, "too large to pass for mm"),
        ("name,nominal,upper dev,lower dev,value¶J,25,-0.013,0,25", {}, "must be below the upper"),
        ("name,nominal,upper dev,lower dev,value¶J,25,0.02,,25", {}, "one deviation is blank"),
        ("name,nominal,tolerance,value¶J,25,0.1,25", {}, "does not say where it lies"),
        ("name,size,USL,LSL,value¶J,25 h6,25.1,24.9,25", {}, "contradicts its limits"),
        ("part,J 25 h6¶1,24.995¶part,J 25 h9¶1,24.96", {}, "line 3: another heading"),
        ("part,value¶1,24.995", H6 | {"columns": "valeu"}, "did you mean value"),
    ],
)  # fmt: skip
def test_what_is_ambiguous_is_refused_with_the_remedy(judged, text, options, message):
    with pytest.raises(InputError, match=message):
        judged(text, **options)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("value¶-0.005¶0.001", H6 | {"readings": "deviations"}, "+>"),
        ("value¶-13¶-14¶0", H6 | {"readings": "deviations", "unit": "um"}, "+<+"),
        ("value¶24987¶24986", H6 | {"unit": "мкм"}, "+<"),
        ("value_um¶24987¶24986", H6, "+<"),
        ("Units: µm¶value¶24987¶24986", H6, "+<"),
        ("Отклонение, мкм¶-13¶-14", H6, "+<"),
        ("Runout max 20, µm;part¶20;1¶21;2", {}, "+>"),
        ("Runout max 20 µm, mm;part¶0,02;1¶0,021;2", {}, "+>"),
        ("part,value,unit¶1,24987,µm¶2,24986,µm", H6, "+<"),
        ("name,value¶A,24.99¶B,25.1", H6, "+>"),
        ("№;Шейка 25h6;¶;сеч. А;сеч. Б¶1;24,99;25,1", {}, "+ >"),
        ("№;Шейка 25h6;;Длина 40±0,1;¶;1;2;1;2¶1;24,99;25,1;40;41", {}, "+ > + >"),
        ("№;Шейка 25h6;¶1;24,99;25,1", {}, "+ >"),
        ("part,kind,J 25 h6¶1,min,24.99¶,max,25.1¶2,min,24.99¶,max,25", {}, "+>++"),
        ("Откл. от круглости 0,02 ±0,01¶0,005", {}, "<"),
        ("№;Параметр;Размер;Факт¶1;J;25h6;25¶2;J;25h6;25¶3;L;40±1;40", {}, "++ +"),
        ("№;Параметр;Размер;Факт¶A;J;25h6;25¶B;L;40±1;40", {}, "+? +?"),
        ("Hardness 45..50 (HRC)¶45¶51", {}, "+>"),
        ("Размер;25 h6¶Значение¶24,995¶25,1", {}, "+>"),
        ("part,a,b¶1,24.995,20.5¶2,25.1,20.6", H6 | {"columns": "a"}, "+>"),
        ("part,a,b¶1,20.5,24.995¶2,20.6,25.1", H6 | {"columns": "C"}, "+>"),
        ("part,Ø25¶1,24.995", H6, "+"),
        ("part,J 25 h6¶1,24.995", {"size": "25 0/-0.013"}, "+"),
        ("name,unit,min,max,value¶F,N,100,,120¶F,N,100,,99", {}, "+<"),
        ("name,nominal,upper,lower,value (in)¶D,1,0.005,-0.005,1.005¶D,1,0.005,-0.005,1.006", {}, "+>"),
    ],
)  # fmt: skip
def test_units_and_options(judged, text, options, expected):
    assert marks(judged(text, **options)) == expected


@pytest.mark.parametrize(
    ("text", "expected", "kind", "mentions"),
    [
        ("part,J 25 h6¶1,24.995¶2,25.янв", "+?", "date-reading", "line 3 ('25.янв')"),
        ("part,J 25 h6¶1,24.995¶2,25.01.2025", "+?", "date-reading", "line 3"),
        ("part,J 25 h6¶1,24.995¶2,=B2", "+?", "formula-reading", "line 3"),
        ("part,J 25 h6¶1,24.995¶2", "+?", "blank-reading", "line 3"),
        ("part,J 25 h6¶1,24.995¶2,nan¶3,inf¶4,1e999¶5,2_5", "+????", "unread-reading", "line 6"),
        ("part,J 25 h6¶1,24.995¶2,25 kg", "+?", "unread-reading", "unit does not fit"),
        ("part,J 25 h6¶1,24.995¶2,24,995¶3,25", "+?+", "unread-reading", "decimal comma"),
        ("part,J 25 h6¶1,24.995¶2,24995¶3,25", "+>+", "far-off", "line 3"),
        ("part,J 25 h6¶007,24.995¶8,25¶007,25.1", "++>", "repeated-part", "'007' (rows 2, 4)"),
        ("part,J 25 h6¶1,24.995¶,25.1", "+>", "no-part-number", "row 3"),
        ("part,J 25 h6,Temperature,Bore¶1,24.995,20,12", "+", "unused-column", "'Temperature', 'Bore'"),
        ("part;J 25 h6¶1;24,995;burr", "+", "unused-column", "C"),
        ("part,J 25 h6¶1,24.995¶Mean,24.995¶σ,0.002¶Max.,25", "+", "statistics-row", "3–5"),
        ("J 25 h6¶24,995¶Среднее: 24,995", "+", "statistics-row", "3"),
        ("part,J 25 h6¶1,24.995¶¶Inspector: A. Smith", "+", "remark-row", "4"),
        ("J 25 h6¶24.995¶¶24.991", "++", "empty-row", "3"),
        ('part,J 25 h6,note¶1,25,"a¶2,26,b"', "+", "continued-row", "3"),
        ("part,name,size,value¶1,J,25 h6,25¶2,J,25 h6,25¶1,L,40 ±1,40", "++ +?", "missing-part", "'2'"),
        ("name,size,value¶J,25 h6,25¶J,25 h6,25¶L,40 ±1,40", "++ +", "unequal-counts", "1 to 2"),
    ],
)  # fmt: skip
def test_faults_are_reported_with_their_place(judged, text, expected, kind, mentions):
    lot = judged(text)
    assert marks(lot) == expected
    assert mentions in notice(lot, kind)
    assert sum(group.count for group in lot.rows) == text.count("¶") + 1


def test_a_sampled_characteristic_owes_no_reading_of_every_part(judged):
    lot = judged("part,name,size,value¶1,J,25 h6,25¶2,J,25 h6,25¶1,L,40 ±1,40", sampled=True)
    assert (marks(lot), lot.verdict) == ("++ +", "accepted")


def test_a_characteristic_with_no_limits_is_not_evaluated(judged):
    lot = judged("part,name,size,value¶1,J,25 h6,25¶1,L,,40")
    assert (marks(lot), lot.verdict) == ("+ ?", "not_evaluated")


def test_a_characteristic_may_be_called_range(judged):
    assert marks(judged("part,name,size,value¶1,Range,max 5,6¶1,J,25 h6,25")) == "> +"


def test_a_blank_name_among_stated_ones_is_not_guessed(judged):
    text = "part,name,size,value¶1,J,25 h6,25¶1,L,40 ±1,40¶2,,,25¶2,L,40 ±1,40¶3,J,25 h6,25¶3,L,40 ±1,40"
    assert judged(text).verdict == "not_evaluated"


def test_titles_fill_the_header(judged):
    lot = judged("Деталь:;Вал;Чертёж:;17-204¶Партия № 12¶№;Шейка 25h6¶1;25")
    assert lot.header == {"part": "Вал", "drawing": "17-204", "lot": "12"}
    assert not kinds(lot)


@pytest.mark.parametrize("text", ["part,J 25 h6", "value", "part,characteristic,size,value"])
def test_a_heading_with_no_rows_is_an_empty_lot(judged, text):
    assert judged(text, **H6).verdict == "not_evaluated"
