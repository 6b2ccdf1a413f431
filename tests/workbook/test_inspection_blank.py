"""The blank's verdicts. 25 H7 is 25.000 to 25.021 mm (ISO 286), with δ = 6 µm (GOST 8.051-81)."""

import io

import openpyxl
import pytest

from tests.workbook.filling import fill_in
from xlcalc.workbook.recalc import recalculated
from xlcalc.workbook.templates import shipped_file

GOOD, BAD, OPEN = "accepted", "rejected", "not evaluated"


def lot(*readings, size="25 H7", **inputs):
    return fill_in("inspection", size=size, readings=[[each] for each in readings], **inputs)


def test_it_opens_empty_and_accepts_nothing():
    blank = fill_in("inspection")
    assert (blank["verdict"], blank["size"], blank["reading_verdicts"]) == (OPEN, None, [])


def test_readings_on_the_limits_are_accepted_and_no_gauge_is_noted():
    cells = lot(25, "25,0210 мм", 25.01)
    assert (cells["verdict"], cells["accepted"], cells["deviations"]) == (GOOD, 3, [0, 21, 10])
    assert cells["adequacy"] == "not checked"
    assert "adequacy was not checked" in cells["remarks"]


def test_one_bad_part_rejects_the_lot_whatever_else_is_missing():
    cells = lot(25.0211, None, 25.003, 25.0029, boundaries="inward", limit_error=7)
    assert cells["reading_verdicts"] == [BAD, OPEN, GOOD, BAD]
    assert cells["notes"][::3] == ["above the upper boundary", "below the lower boundary"]
    assert (cells["lower_boundary"], cells["upper_boundary"]) == pytest.approx((25.003, 25.018))
    assert cells["verdict"] == BAD


def test_an_empty_or_mistyped_reading_is_never_accepted():
    """Under an upper limit alone, a blank that was taken as 0 would pass."""
    slips = [None, " ", "O.01", "0.01.", "-", "0.01 kg", "ok", True, -46047]
    cells = lot(*slips, 0.01, size="max 0.02")
    assert cells["reading_verdicts"] == [*[OPEN] * len(slips), GOOD]
    assert (cells["verdict"], cells["not_evaluated"]) == (OPEN, len(slips))


@pytest.mark.parametrize(
    ("inputs", "remark"),
    [
        ({"planned_parts": 2}, "Not every part"),
        ({"planned_parts": "two"}, "must be a whole number"),
        ({"planned_parts": 1.5}, "must be a whole number"),
        ({"part_numbers": [["A1"], ["A2"]]}, "Not every part"),
        ({"limit_error": 6.1}, "exceeds δ"),
        ({"limit_error": 2, "range_from": 0, "range_to": 10}, "measuring range"),
        ({"limit_error": "two"}, "not a number"),
        ({"gauge_name": "НИ 50"}, "not shown to be adequate"),
        ({"size": "min 25", "limit_error": "two"}, "not a number"),
        ({"size": None}, "Enter the size"),
        ({"size": "25 Q7"}, "Q7"),
        ({"boundaries": "inside"}, "not one of"),
        ({"size": "min 25", "boundaries": "inward"}, "only one limit"),
    ],
)
def test_a_good_reading_is_not_enough(inputs, remark):
    cells = lot(25.01, **inputs)
    assert cells["verdict"] == OPEN
    assert remark in cells["remarks"]


@pytest.mark.parametrize(
    ("inputs", "adequacy"),
    [
        ({"limit_error": 6}, "pass"),
        ({"limit_error": 6, "in_calibration": "no"}, "warning"),
        ({"limit_error": 50, "size": "min 25"}, "not checked"),
    ],
)
def test_gauges_that_do_not_hold_the_lot_back(inputs, adequacy):
    cells = lot(25.01, **inputs)
    assert (cells["verdict"], cells["adequacy"]) == (GOOD, adequacy)


def test_the_sheet_of_readings_names_only_what_is_filled_in():
    def heading(**inputs):
        file = shipped_file("inspection")
        content, _ = recalculated(file.read_bytes(), file, inputs)
        return openpyxl.load_workbook(io.BytesIO(content), data_only=True).worksheets[1]["A2"].value

    assert not heading()
    assert heading(drawing="A-7", size="25 H7") == "Drawing: A-7; Size: 25 H7"
