"""Unless a test says otherwise, expected values are exact arithmetic on the paper's example,
computed apart from xlcalc."""

import math

import numpy as np
import pytest
from pytest import approx

from xlcalc import NotFoundError, RangeError, call
from xlcalc.core.cautions import collect_cautions

CHAIN = "ПР-12,7-18,2"
DRIVE = {
    "chain": CHAIN,
    "drive_teeth": 19,
    "guide_roller_links": 18,
    "links": 40,
    "speed": 2.57,
    "tight_strand_power": 2000,
    "load_factor": 1.3,
    "tensioning": "periodic",
    "lubrication": "bath",
    "slack_strand_power": 43,
}
pytestmark = pytest.mark.filterwarnings("error")


def wear(hours=1000, **changes):
    return call("CHAIN_WEAR", hours, **DRIVE | changes)


def cautioned(compute, *args, **kwargs):
    with collect_cautions() as cautions:
        return compute(*args, **kwargs), " ".join(caution.en for caution in cautions)


@pytest.mark.parametrize(
    ("name", "arguments", "exact"),
    [
        ("CHAIN_SPEED", [CHAIN, 17, 1280], 4.605867),
        ("CHAIN_PRESSURE", [CHAIN, 2.57, 2000, 43], 8.195275),
    ],
)
def test_intermediate_quantities(name, arguments, exact):
    assert call(name, *arguments) == approx(exact, rel=2e-6)


def test_the_papers_example():
    assert wear() == approx(1.723110, rel=1e-6)
    assert wear(driven_teeth=57) == approx(1.8655, abs=5e-5)
    assert wear("60000 min", tight_strand_power="2 кВт", lubrication="ванна") == approx(wear())


def test_a_column_of_hours_draws_a_line_through_zero():
    assert wear(np.array([0, 500, 1000])) == approx([0, 0.861555, 1.723110], rel=1e-6)


def test_life_is_the_inverse_of_wear():
    assert call("CHAIN_LIFE", **DRIVE) == approx(3 / 1.723110 * 1000, rel=1e-6)
    assert wear(call("CHAIN_LIFE", **DRIVE, permitted_wear=2)) == approx(2)


def test_an_ordinary_drive_run_as_on_the_bench_wears_as_the_standard_allows():
    speed = 17 * 1280 * 12.7 / 60000
    # 0.502·F is the mean of a tight strand at F and a slack one at 0.004·F.
    bench = (CHAIN, 17, 44, 110, speed, 1400 * speed, 1, "automatic", "bath", 5.6 * speed, 1)
    allowed = 100 * 2.5 / (49 * 12.7)
    assert call("CHAIN_WEAR_TWO_SPROCKET", 640, *bench) == approx(allowed)
    assert call("CHAIN_LIFE_TWO_SPROCKET", *bench, permitted_wear=allowed) == approx(640)


def test_another_chain_by_the_equations_written_out():
    # ПР-25,4-60, Appendix В: 110 links, 19/19 teeth, 800 rpm, 400 daN, 570 − 65 h, 1.9 mm.
    bench_speed = 19 * 800 * 25.4 / 60000
    bench_path = 1800 * bench_speed * 505 * 7.92 * (8 * math.pi / 19) / (110 * 25.4)
    intensity = 100 * 1.9 / (49 * 25.4) / (bench_path * 0.502 * 4000 / 180)
    path = 1800 * 2.57 * 1000 * 7.92 * (2.057651 + 0.61) / (40 * 25.4)
    factor = 1.25 * (1 + math.log(1.3)) * math.sqrt(2.57 / bench_speed)
    pressure = 4086 / (2.57 * 180 * 4 * 0.97)
    result, cautions = cautioned(wear, chain="ПР-25,4-60")
    assert result == approx(intensity * factor * path * pressure, rel=1e-6)
    assert "the load in the bench test of ПР-25,4-60 was restored" in cautions


def test_every_chain_is_served_or_asks_for_its_area():
    (_, *rows), _ = cautioned(call, "CHAIN_TABLE")
    without_area = [row[0] for row in rows if row[-2] == ""]
    assert (len(rows), without_area) == (36, ["ПР-8-4,6", "ПР-9,525-9,1", "ПР-63,5-354"])
    for designation, *_ in rows:
        area = 30 if designation in without_area else None
        assert cautioned(wear, chain=designation, bearing_area=area)[0] > 0
    with pytest.raises(NotFoundError, match="give bearing_area"):
        wear(chain="ПР-8-4,6")


def test_two_strands_follow_the_standards_factors_with_a_caution():
    result, cautions = cautioned(wear, chain="2ПР-12,7-31,8")
    assert result == approx(1.723110 / (1.8 * 0.8), rel=1e-6)
    assert "extrapolation" in cautions


def test_the_area_matters_only_beside_a_given_intensity():
    assert wear(bearing_area=100) == approx(wear())
    assert wear(bearing_area=100, wear_intensity=1.650110e-6) == approx(wear() / 2, rel=1e-6)


@pytest.mark.parametrize(
    "typed", ["PR-12.7-18.2", "пр 12,7–18,2", "Цепь ПР-12.7-18.2 ГОСТ 13568-97", " pr-12,7-18,2 "]
)
def test_spellings_of_a_designation(typed):
    assert call("CHAIN_DESIGNATION", typed) == CHAIN


@pytest.mark.parametrize("typed", ["08B-1", "08В-1", "ISO 606 08b", "ПР-12,7-1820-2"])
def test_an_equivalent_is_taken_with_a_caution(typed):
    result, cautions = cautioned(wear, chain=typed)
    assert result == wear()
    assert f"is taken as {CHAIN}" in cautions


def test_an_unknown_chain_gets_a_suggestion():
    with pytest.raises(NotFoundError, match="did you mean ПР-25,4-60"):
        wear(chain="ПР-25,4-61")


@pytest.mark.parametrize(
    ("name", "tabulated"),
    [
        ("CHAIN_PITCH", 38.1),
        ("CHAIN_INNER_WIDTH", 25.4),
        ("CHAIN_PIN_DIAMETER", 11.1),
        ("CHAIN_ROLLER_DIAMETER", 22.23),
        ("CHAIN_BREAKING_LOAD", 127),
        ("CHAIN_MASS", 5.5),
        ("CHAIN_BEARING_AREA", 395),
        ("CHAIN_MEASURED_LINKS", 39),
        ("CHAIN_MEASURING_LOAD", 1270),
        ("CHAIN_PITCH_DEVIATION_LOWER", -0.2),
        ("CHAIN_PITCH_DEVIATION_UPPER", 0.5),
    ],
)
def test_the_standards_data(name, tabulated):
    assert call(name, "ПР-38,1-127") == approx(tabulated)


def test_elongation_of_a_measured_length():
    assert call("CHAIN_ELONGATION", CHAIN, 622.3) == 0
    assert call("CHAIN_ELONGATION", CHAIN, 129.54, 10) == approx(2)
    with pytest.raises(RangeError, match="check the chain, the links"):
        call("CHAIN_ELONGATION", CHAIN, 129.54)


def test_lubrication_away_from_the_papers_speed_is_an_extrapolation():
    result, cautions = cautioned(call, "CHAIN_LUBRICATION_FACTOR", CHAIN, 4 * 2.57, "periodic")
    assert result == approx(2 * 1.13)
    assert "extrapolation" in cautions


def test_cautions_on_a_worn_out_chain_and_on_a_zero_that_may_be_a_blank():
    assert "over 3 %" in cautioned(wear, 2000)[1]
    assert "empty cell" in cautioned(wear, vibration_angle=0)[1]


@pytest.mark.parametrize(
    "change",
    [
        {"efficiency": 0},
        {"driven_teeth": 0},
        {"bearing_area": 0},
        {"wear_intensity": 0},
        {"load_factor": 0.9},
        {"links": 40.5},
        {"slack_strand_power": 2001},
        {"tight_strand_power": "50 kW"},
    ],
    ids=str,
)
def test_impossible_inputs_are_refused_by_name(change):
    with pytest.raises(RangeError, match=next(iter(change))):
        wear(**change)
