"""Files that invite a wrong verdict. By ISO 286, 25 h6 is 24.987 to 25 and 25 H7 is 25 to 25.021.

δ is 4 µm for 25 h6 (GOST 8.051-81, table 1), so its inward boundaries are 24.989 and 24.998.
"""

import pytest

from tests.inspection.lots import kinds, marks, notice
from xlcalc import InputError

H6 = {"size": "25 h6"}
AS_DEVIATIONS = {"readings": "deviations"}


@pytest.mark.parametrize(
    ("readings", "options", "expected"),
    [
        ("25 25.021 25.0211 24.9999", {"size": "25 H7"}, "++><"),
        ("0 21 21.1 -0.1", {"size": "25 H7", "unit": "um"} | AS_DEVIATIONS, "++><"),
        ("2.5 2.5021 2.50211", {"size": "25 H7", "unit": "cm"}, "++>"),
        ("24.989 24.998 24.9889 24.9981", H6 | {"boundaries": "inward"}, "++<>"),
        ("0 0.02 0.0201", {"size": "max 0.02"}, "++>"),
        ("20 21", {"size": "max 0.02", "unit": "um"}, "+>"),
        ("0.5 0.499 3", {"size": "min 0.5"}, "+<+"),
        ("0.3 0.30000001", {"size": "0.1 +0.2"}, "+>"),
    ],
)
def test_a_reading_on_a_boundary_is_accepted_and_one_past_it_is_not(
    judged, readings, options, expected
):
    assert marks(judged("¶".join(["value", *readings.split()]), **options)) == expected


@pytest.mark.parametrize(
    ("text", "size", "advice"),
    [
        ("value¶0.005¶0.03", "max 25", "far below max 25; .* not deviations"),
        ("deviation¶0.01¶0.4", "max 25", "far below max 25"),
        ("value¶24900¶25100", "min 25", "far above min 25; .* --unit um"),
        ("value¶5¶12", "max 0.02", "far above max 0.02; .* --unit um"),
        ("Runout max 20, µm;part¶0,012;1¶0,025;2", None, "far below max 20"),
        ("name,size,value,unit¶R,max 0.02,15,um", None, "far above max 0.02 um"),
        ("deviation¶0.01", "min 25", "no nominal"),
        ("value¶0¶0¶-5", "25 h6", "--readings deviations --unit um$"),
    ],
)
def test_readings_that_may_be_in_another_unit_or_deviations_are_refused(judged, text, size, advice):
    with pytest.raises(InputError, match=advice):
        judged(text, size=size)


def test_readings_far_from_one_limit_can_be_vouched_for(judged):
    assert marks(judged("value¶0.005¶-30", size="max 25", readings="sizes")) == "++"


def test_a_tiny_error_of_form_needs_no_vouching(judged):
    assert marks(judged("value¶0.0005", size="max 0.2")) == "+"


def test_a_reading_does_not_pass_an_upper_limit_by_its_sign(judged):
    lot = judged("value¶-0.03¶-0.005¶0.01", size="max 0.02")
    assert (marks(lot), lot.verdict) == ("?++", "not_evaluated")
    assert "line 2 ('-0.03'): negative" in notice(lot, "unread-reading")


@pytest.mark.parametrize("typed", ["1 300", "1\u00a0300,0", "1.300,0", "1,300.0", "1'300", "1,3E3"])
def test_thousands_are_read(judged, typed):
    lot = judged(f"part;L max 1200¶1;{typed}¶2;1100")
    assert lot.characteristics[0].readings.values.tolist() == [1300, 1100]


@pytest.mark.parametrize("typed", ["1,300", "1.300"])
def test_what_may_be_thousands_does_not_pass_as_a_small_number(judged, typed):
    assert marks(judged(f"part;L max 1200¶1;{typed}¶2;1100,5")) == "?+"


def test_a_small_reading_is_not_taken_for_thousands(judged):
    assert marks(judged("part;R max 200, µm¶1;1,250¶2;150")) == "++"


@pytest.mark.parametrize(
    "foot",
    [
        "Mean,24.9925¶S,0.002¶R,0.005¶n,2",
        "Xср,24.9925¶Итого годных,2",
        "Total:,49.985",
        "SD,0.002",
        "min,24.99¶max,24.995",
        "Temperature,20",
    ],
)
def test_rows_under_the_readings_are_not_parts(judged, foot):
    lot = judged(f"part,J 25 h6¶1,24.995¶2,24.99¶{foot}")
    assert (marks(lot), lot.verdict) == ("++", "accepted")
    assert kinds(lot) & {"statistics-row", "remark-row"}


def test_the_mean_of_each_subgroup_is_not_a_part(judged):
    assert marks(judged("part,J 25 h6¶1,24.995¶Mean,24.995¶2,25.1¶Mean,25.1")) == "+>"


@pytest.mark.parametrize(
    "text",
    [
        "part,J 25 h6¶SC,24.995¶SD,25.2¶SE,24.99",
        "part,J 25 h6¶HH,24.995¶HI,25.2¶HJ,24.99",
        "operator,J 25 h6¶Ann,24.99¶Max,25.2¶Ann,24.99",
    ],
)
def test_a_code_that_looks_like_a_statistic_hides_no_reading(judged, text):
    assert marks(judged(text)) == "+>+"


@pytest.mark.parametrize("row", ["Part 3,broken", "#3,", "3 scrapped here,", "Деталь 3,"])
def test_a_part_with_no_reading_is_not_a_remark(judged, row):
    assert marks(judged(f"part,J 25 h6¶1,24.995¶2,24.99¶{row}")) == "++?"


@pytest.mark.parametrize("line", ["Size: 25 h6", "Units: µm", "Journal 25 h6"])
def test_a_second_table_is_not_judged_by_the_first_one_s_size(judged, line):
    with pytest.raises(InputError, match="line 5: another size or unit starts here"):
        judged(f"Size: 25 h9¶part,value¶1,24.99¶¶{line}¶part,value¶1,24.96")


def test_limits_do_not_change_unnoticed_amid_the_readings(judged):
    page = "USL,25¶LSL,{}¶1,24.96"
    assert marks(judged(f"part,J¶{page.format(24.9)}¶{page.format(24.9)}")) == "++"
    with pytest.raises(InputError, match="line 6: another size"):
        judged(f"part,J¶{page.format(24.9)}¶{page.format(24.98)}")


def test_a_row_with_a_word_for_a_reading_is_not_taken_for_the_heading(judged):
    with pytest.raises(InputError, match=r"line 1: has a number above .* --column"):
        judged("A;25,3¶B;сломан¶C;24,99", **H6)
    assert marks(judged("Raum;20,5¶Kennung;Wert¶C;24,99", **H6, columns="Wert")) == "+"


def test_readings_of_2_and_3_are_not_the_numbers_of_the_columns(judged):
    assert marks(judged("part,a 2.2 ±0.1,b 3 ±0.5¶1,2,3¶5,2.2,3")) == "<+ ++"


@pytest.mark.parametrize(("typed", "lower"), [("0,02", 24.98), ("-0,02", 24.98), ("+0,02", 25.02)])
def test_a_minus_tolerance_is_negative_unless_it_has_a_plus(judged, typed, lower):
    lot = judged(f"name;nominal;+tol;-tol;value¶J;25;0,041;{typed};25")
    assert lot.characteristics[0].lower == lower


def test_the_unit_in_the_title_is_that_of_the_size_in_the_title(judged):
    assert marks(judged("Size: 1 ±0.01¶Units: inch¶value¶1.01¶1.011")) == "+>"


def test_a_title_may_come_again_on_each_page(judged):
    page = "Size: 25 h6¶part,value¶{}"
    assert marks(judged("¶".join([page.format("1,25"), page.format("2,26")]))) == "+>"


def test_a_title_with_other_limits_is_pointed_out(judged):
    lot = judged("Шейка 25 h6¶№;Факт¶1;24,96", size="25 h9")
    assert "says 25 h6, but the readings were judged against 25 h9" in notice(lot, "other-size")


def test_in_blocks_side_by_side_each_reading_keeps_its_own_part(judged):
    lot = judged("№;Размер;№;Размер¶1;24,995;3;25,5¶2;24,99;;", **H6)
    assert (marks(lot), lot.parts, kinds(lot)) == ("++>", (2, 1, 0), set())
    assert [rejected.part for rejected in lot.rejected_parts] == ["3"]


def test_long_tables_side_by_side_are_refused(judged):
    with pytest.raises(InputError, match="comes again in column D"):
        judged("name,size,value,name,size,value¶J,25 h9,24.99,K,25 h6,24.96", columns="F")


@pytest.mark.parametrize("typed", ["<25", "~24.99", "24.99*", "(24.99)", "24.99/25.1", "24.99 25"])
def test_a_number_with_a_reservation_is_not_evaluated(judged, typed):
    assert marks(judged(f"part,J 25 h6¶1,25¶2,{typed}")) == "+?"


@pytest.mark.parametrize(
    ("gauge", "verdict"),
    [
        ({}, "accepted"),
        ({"gauge_error": "0.004 mm"}, "accepted"),
        ({"gauge_error": "4.01 um"}, "not_evaluated"),
        ({"gauge": "МК 25"}, "not_evaluated"),
    ],
)
def test_good_readings_by_an_inadequate_gauge_accept_nothing(judged, gauge, verdict):
    lot = judged("value¶24.995", **H6, **gauge)
    assert (lot.verdict, lot.parts.accepted) == (verdict, verdict == "accepted")
    assert (lot.characteristics[0].gauge is None) == (not gauge)


@pytest.mark.parametrize("size", ["max 30", "600 ±0.1"])
def test_boundaries_do_not_move_where_delta_does_not_apply(judged, size):
    with pytest.raises(InputError, match="can't move inward"):
        judged("value¶25", size=size, boundaries="inward", readings="sizes")
