import math
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from tests.reports.protocol.lots import characteristic, lot, scattered
from xlcalc import __version__
from xlcalc.core.errors import FileError
from xlcalc.core.text import Text
from xlcalc.inspection.model import FolderEntry, GaugeFacts, Notice, PartCounts
from xlcalc.reports.protocol import readings, write_protocol, write_summary

A4_POINTS = 842


@pytest.fixture
def protocol(tmp_path):
    def write(lot, lang="en", **options):
        write_protocol(lot, tmp_path / "protocol.xlsx", lang, **options)
        return openpyxl.load_workbook(tmp_path / "protocol.xlsx")

    return write


def rows(sheet):
    return [[value for value in row if value is not None] for row in sheet.values]


def text(sheet):
    return "\n".join(str(value) for row in rows(sheet) for value in row)


def printed_height(sheet):
    width = sum(column.width for column in sheet.column_dimensions.values())
    return sum(row.height for row in sheet.row_dimensions.values()) * min(1, 96 / width)


def test_the_first_page_has_what_is_signed(protocol):
    good, bad = characteristic([25.01] * 3), characteristic([25.01, 25.03, math.nan], name="Seat")
    front = protocol(lot(good, bad))["Protocol"]
    order = [
        *("Sleeve", "Drawing", "007", "LOT REJECTED", "rejected: too large", "not a number"),
        *("Characteristics, mm", "2. Seat\n25 H7", "1. Bore\n25 H7", "Bore gauge НИ 50"),
        *("A reading on a limit is accepted.", "Inspector", "Approved by", "ab" * 32),
    ]
    places = [text(front).index(words) for words in order]
    assert places == sorted(places)
    assert ["2. Seat", "25 H7", 25, 25.021, 25.01, 25.03, 1, 1, 1, "rejected"] in rows(front)


def test_every_reading_has_its_place_and_verdict(protocol):
    sheet = protocol(lot(characteristic([25.01, 25.021, 24.9, math.nan])))["Readings"]
    assert rows(sheet)[3:] == [
        ["1", "1. Bore, mm", "2", 25.01, "accepted"],
        ["2", "1. Bore, mm", "3", 25.021, "accepted", "within δ"],
        ["3", "1. Bore, mm", "4", 24.9, "rejected: too small", "boundary 25.000"],
        ["4", "1. Bore, mm", "5", "n/a", "not evaluated", "not a number"],
    ]


@pytest.mark.parametrize("reading", [25.0211, 25.0210001, 24.99996])
def test_a_rejected_reading_is_never_rounded_onto_its_boundary(protocol, reading):
    book = protocol(lot(characteristic([25.01, reading], decimals=3)))
    visible = [sheet for sheet in book if sheet.sheet_state == "visible"]
    cells = [cell for sheet in visible for row in sheet for cell in row if cell.value == reading]
    assert len(cells) == 4
    for cell in cells:
        assert not 25 <= round(reading, len(cell.number_format) - 2) <= 25.021


def test_users_text_stays_text_and_nothing_is_a_formula(protocol):
    names = ["=1+1", "007", "#N/A"]
    one = characteristic([26, 26, 26], parts=names, name="=A1/'x'", unit="{unit}")
    book = protocol(lot(one, header={"part": "=1+1", "protocol": "{n}", "inspector": "@me"}))
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert [row[0] for row in rows(book["Readings"])[3:]] == names


def test_a_crowded_first_page_stays_one_page_and_goes_on_elsewhere(protocol):
    many = [characteristic([25.01], name=f"Size {n} " + "long " * 20) for n in range(28)]
    poor = characteristic([25.01], adequacy="inadequate", gauge=GaugeFacts(Text("Rule", ""), 500))
    notices = tuple(Notice("odd", Text(f"Notice {n}.", "")) for n in range(70))
    book = protocol(lot(*many, poor, characteristic([26] * 500), notices=notices))
    front = text(book["Protocol"])
    assert printed_height(book["Protocol"]) < A4_POINTS - 90
    assert "29. Bore\nRule; limit error 500 µm. Its error is within δ.\ninadequate" in front
    assert all(f"“{name}”" in front for name in ("Continued", "Not accepted", "Record"))
    assert f"and {500 - front.count('rejected: too large')} more" in front
    assert len(rows(book["Not accepted"])) == 3 + 500
    assert text(book["Continued"]).count("25 H7") == 30
    assert "Notice 69." in text(book["Record"])


def test_a_reading_by_an_inadequate_gauge_says_so(protocol):
    sheet = protocol(lot(characteristic([25.01], adequacy="inadequate")))["Readings"]
    assert rows(sheet)[-1][-1] == "gauge inadequate"


def test_a_recommended_gauge_is_not_shown_as_used(protocol):
    advised = GaugeFacts(Text("Optimeter", "Оптиметр"), 1, unverified=True)
    one = characteristic([25.01], gauge=None, adequacy="not_checked", recommended=advised)
    book = protocol(lot(one))
    assert "Optimeter" not in text(book["Protocol"])
    assert "not checked" in text(book["Protocol"])
    assert "not used: Optimeter; limit error 1 µm. Its figures are unverified" in text(
        book["1. Bore"]
    )


def test_a_characteristic_has_its_clause_risk_capability_and_charts(protocol):
    sheet = protocol(lot(characteristic(scattered(50))), "ru")["1. Bore"]
    for words in (
        "ГОСТ 8.051-81, 1.1",
        "около 12 на 1000",
        "менее 0,1 на",
        "0,70 … 1,10",
        "размах",
    ):
        assert words in text(sheet)
    assert len(sheet._charts) == 2


def test_the_record_names_the_input_the_rules_and_the_program(protocol):
    record = protocol(lot(characteristic([25.01] * 4)))["Record"]
    assert ["In all", 5] in rows(record)
    assert all(words in text(record) for words in ("ab" * 32, "12ab34cd", __version__))


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize(
    ("one", "charts"),
    [
        pytest.param(characteristic([]), 0, id="empty"),
        pytest.param(characteristic([math.nan]), 0, id="unread"),
        pytest.param(characteristic([25.01]), 2, id="single"),
        pytest.param(characteristic([0] * 9, None, None, decimals=0), 2, id="identical, no limits"),
        pytest.param(characteristic([0.4, 0.9], None, 0.8, unit="Ra"), 2, id="one-sided"),
        pytest.param(characteristic([-1e308, 25.01, 1e308]), 2, id="absurd"),
    ],
)
def test_odd_lots_are_written(protocol, one, charts, lang):
    assert len(protocol(lot(one), lang)["1. Bore"]._charts) == charts


def test_a_lot_with_no_characteristics_is_written(protocol):
    assert "LOT NOT EVALUATED" in text(protocol(lot())["Protocol"])


def test_a_thinned_chart_and_a_wild_reading_are_owned_up_to(protocol):
    page = text(protocol(lot(characteristic(np.append(scattered(999), 250.1))))["1. Bore"])
    assert "far off the scale: 1." in page
    assert "of 1,000 readings: the least and the greatest" in page


def test_readings_go_on_in_another_sheet_and_progress_is_told(protocol, monkeypatch):
    monkeypatch.setattr(readings, "_ROWS_ON_A_SHEET", 4)
    told = []
    book = protocol(lot(*[characteristic([25.01] * 5)] * 2), progress=told.append)
    sheets = [book[name] for name in ("Readings", "Readings (2)", "Readings (3)")]
    assert [row[0] for sheet in sheets for row in rows(sheet)[3:]] == list("1234512345")
    assert sum(told) == 10


def test_an_interrupt_leaves_the_old_protocol_and_nothing_else(tmp_path):
    def interrupt(_):
        raise KeyboardInterrupt

    path, one = tmp_path / "protocol.xlsx", lot(characteristic([25.01]))
    write_protocol(one, path)
    before = path.read_bytes()
    with pytest.raises(KeyboardInterrupt):
        write_protocol(one, path, progress=interrupt)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_bytes() == before
    assert zipfile.ZipFile(path).testzip() is None


def test_the_summary_puts_trouble_first_and_links_to_the_protocols(tmp_path):
    entries = [
        FolderEntry(
            Path("a.csv"), "accepted", protocol=tmp_path / "a #1.xlsx", parts=PartCounts(5, 0, 0)
        ),
        FolderEntry(Path("=b.csv"), "rejected", parts=PartCounts(3, 2, 0), header={"lot": "007"}),
        FolderEntry(Path("c.csv"), error="c.csv: no readings"),
    ]
    write_summary(entries, tmp_path / "summary.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "summary.xlsx").active
    assert rows(sheet)[3:] == [
        ["c.csv", "no protocol", "—", "—", "—", "no readings"],
        ["=b.csv", "007", "rejected", 3, 2, 0],
        ["a.csv", "accepted", 5, 0, 0, "a #1.xlsx", "open"],
    ]
    assert sheet["K6"].hyperlink.target == "a%20%231.xlsx"


def test_the_summary_never_overwrites_an_input(tmp_path):
    path = tmp_path / "summary.xlsx"
    path.write_bytes(b"readings")
    with pytest.raises(FileError, match="never overwritten"):
        write_summary([FolderEntry(path, error="unreadable")], path)
