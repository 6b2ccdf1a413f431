"""Inspection plans."""

from pathlib import Path

import pytest

import xlcalc
from tests.inspection.lots import kinds, marks, notice
from tests.test_docs import blocks
from xlcalc import InputError
from xlcalc.inspection.model import HEADER_FIELDS

STORED = Path(__file__).parents[1] / "stored" / "plan-1"
JOURNAL = '[[characteristics]]¶name = "Journal"¶size = "25 h6"'
LENGTH = '[[characteristics]]¶name = "Length"¶size = "40 ±0.1"'


@pytest.fixture
def planned(saved, judged):
    def judge(plan, readings, **options):
        path = saved(f"format = 1¶{plan}".replace("¶", "\n"), "plan.toml")
        return judged(readings, plan=path, **options)

    return judge


def test_a_plan_of_format_1_opens_for_good():
    """δ is 4 µm for 25 h6 (GOST 8.051-81), and 12 H7 is 12 to 12.018 (ISO 286)."""
    lot = xlcalc.inspect(STORED / "readings.csv", plan=STORED / "plan.toml")
    journal, bore, length, runout = lot.characteristics
    assert [c.name for c in lot.characteristics] == ["Journal", "Bore", "Length", "Runout"]
    assert marks(lot) == "+<+ ++> ++> +>+"
    assert (journal.accept_lower, journal.accept_upper, journal.gauge.error_um) == (
        24.989,
        24.998,
        1,
    )
    assert (bore.readings.values.tolist(), bore.adequacy) == ([12, 12.018, 12.019], "adequate")
    assert (length.boundaries, runout.boundaries) == ("inward", "limits")
    assert [rejected.part for rejected in lot.rejected_parts] == ["A2", "A3"]
    assert lot.header.keys() <= HEADER_FIELDS.keys()
    assert (len(lot.header), lot.header["lot"], lot.header["date"]) == (13, "007", "2025-03-04")
    assert [file.path.name for file in lot.other_inputs] == ["plan.toml", "gauges-1.csv"]


@pytest.mark.parametrize(
    ("plan", "readings", "expected"),
    [
        (f"{JOURNAL}¶{LENGTH}", "part,length,JOURNAL¶1,41,25", "> +"),
        (f"{JOURNAL}¶{LENGTH}", "part,name,value¶1,Journal,25¶1,Length,41", "+ >"),
        (f'{JOURNAL}¶column = "C"', "part,a,b¶1,26,25", "+"),
        (f'{JOURNAL}¶column = "B"', "1;25¶2;26", "+>"),
        (JOURNAL, "25¶26", "+>"),
        (JOURNAL, "value¶25¶26", "+>"),
        (JOURNAL, "part,Journal 25 0/-0.013¶1,25", "+"),
        (JOURNAL, "part,Journal,Bore 12 H7¶1,25,13", "+ >"),
        ('[[characteristics]]¶name = "A"¶size = "30 ±0.5"¶unit = "deg"', "A¶30.5¶31", "+>"),
        ('[[characteristics]]¶name = "A 30°±1°"¶size = "30 ±1"¶unit = "°"', "A 30°±1°¶32", ">"),
    ],
)
def test_characteristics_are_found_by_name_or_column(planned, plan, readings, expected):
    assert marks(planned(plan, readings)) == expected


def test_what_the_plan_has_and_the_file_lacks_holds_the_lot_back(planned):
    lot = planned(f"{JOURNAL}¶{LENGTH}", "part,Journal,Lenght¶1,25,40")
    assert (marks(lot), lot.verdict) == ("+ ?", "not_evaluated")
    assert "'Length'" in notice(lot, "not-in-file")
    assert "'Lenght'" in notice(lot, "unused-column")


def test_even_a_sampled_characteristic_needs_a_reading(planned):
    lot = planned(f"{JOURNAL}¶{LENGTH}¶sampled = true", "part,Journal¶1,25")
    assert lot.verdict == "not_evaluated"


def test_blanks_in_a_sampled_column_are_parts_outside_the_sample(planned):
    lot = planned(f"{JOURNAL}¶{LENGTH}¶sampled = true", "part,Journal,Length¶1,25,¶2,25,40")
    assert (marks(lot), lot.verdict, kinds(lot)) == ("++ +", "accepted", {"outside-sample"})
    assert lot.characteristics[1].readings.parts.tolist() == ["2"]


def test_a_part_with_no_reading_at_all_is_not_outside_the_sample(judged):
    lot = judged("part,J 25 h6,L 40 ±0.1¶1,25,40¶2,,", sampled=True)
    assert (marks(lot), lot.parts) == ("+? +?", (1, 0, 1))


def test_options_go_over_the_plan_and_the_plan_over_the_file(planned):
    plan = f'boundaries = "inward"¶[header]¶lot = "8"¶part = "Shaft"¶{JOURNAL}'
    readings = "Lot: 7¶Part: Pin¶Order: 5¶Journal¶25"
    assert marks(planned(plan, readings)) == ">"
    lot = planned(plan, readings, boundaries="limits", header={"lot": "9"})
    assert (marks(lot), lot.header) == ("+", {"lot": "9", "part": "Shaft", "order": "5"})


def test_one_gauge_s_error_does_not_pass_to_another(planned):
    lot = planned(f'gauge_error = "1 um"¶{JOURNAL}¶gauge = "МК 25"', "Journal¶25")
    assert lot.characteristics[0].adequacy == "inadequate"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_plan_as_notepad_saves_it(saved, judged, encoding):
    text = 'format = 1\r\n[[characteristics]]\r\nname = "Шейка"\r\nsize = "25 h6"'
    assert marks(judged("Шейка¶25", plan=saved(text, "plan.toml", encoding))) == "+"


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ("gauge = ¶", "is not sound TOML: .*line 2"),
        ('boundary = "inward"', "did you mean boundaries"),
        ('[header]¶lots = "1"', "did you mean lot"),
        ('[characteristics]¶name = "A"', r"starts with the line \[\[characteristics"),
        ('[[characteristics]]¶size = "25 h6"', "characteristic 1: needs a name"),
        ('[[characteristics]]¶name = "A"¶size = 25', "characteristic 'A': size"),
        (f"{JOURNAL}¶gauge_error = 2", "gauge_error: 2 needs its unit"),
        (f'{JOURNAL}¶unit = "mmm"', "unknown unit"),
        (f"{JOURNAL}¶{JOURNAL}", "two characteristics have the name"),
        (LENGTH, "none of the plan's characteristics"),
        (JOURNAL.replace("h6", "h7"), "25 h6 by the file, but 25 h7 by the plan"),
    ],
)
def test_faults_are_refused_with_their_key(planned, plan, message):
    with pytest.raises(InputError, match=message):
        planned(plan, "part,Journal 25 h6¶1,25")


@pytest.mark.parametrize(("text", "message"), [("", "format = 1"), ("format = 2¶x = 1", "newer")])
def test_the_format_is_checked_first(saved, judged, text, message):
    with pytest.raises(InputError, match=message):
        judged("25", plan=saved(text.replace("¶", "\n"), "plan.toml"))


def test_the_manual_quotes_the_sample_plan():
    root = Path(__file__).parents[2]
    (shown,) = blocks(root / "docs" / "plans.md", "toml")
    assert shown in (root / "examples" / "shaft-plan.toml").read_text(encoding="utf-8")
