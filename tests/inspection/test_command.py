"""xlcalc inspect, on a file and on a folder."""

import hashlib
import json
import re
import sys
from pathlib import Path

import openpyxl
import pytest

GOOD, BAD, GAPPED = (f"part,J 25 h6\n1,24.995\n2,{last}\n" for last in ("25", "25.001", ""))
EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def texts(path):
    cells = (cell for sheet in openpyxl.load_workbook(path) for row in sheet.values for cell in row)
    return [cell for cell in cells if isinstance(cell, str)]


def test_a_protocol_and_a_summary(cli, saved):
    outcome = cli("inspect", saved(BAD), "--header", "lot=007")
    assert (outcome.status, outcome.err) == (0, "")
    assert "Lot rejected." in outcome.out
    assert "Rejected parts: 2" in outcome.out
    said = texts("lot-protocol.xlsx")
    assert {"LOT REJECTED", "007"} <= set(said)
    assert any(hashlib.sha256(BAD.encode()).hexdigest() in text for text in said)


@pytest.mark.parametrize(("text", "strict"), [(GOOD, 0), (BAD, 1), (GAPPED, 1), ("J 25 h6", 1)])
def test_only_strict_turns_a_verdict_into_a_status(cli, saved, text, strict):
    assert cli("inspect", saved(text), "--json").status == 0
    assert cli("inspect", saved(text), "--json", "--strict").status == strict


def test_json_is_all_that_is_printed_and_nothing_is_written(cli, saved, tmp_path):
    document = json.loads(cli("inspect", saved(GAPPED), "--json").out)
    keys = ("name", "lower", "upper", "accepted", "rejected", "not_evaluated")
    (journal,) = document["characteristics"]
    assert [journal[key] for key in keys] == ["J", 24.987, 25, 1, 0, 1]
    assert (document["verdict"], journal["not_accepted"][0]["place"]) == ("not_evaluated", "line 3")
    assert [path.name for path in tmp_path.iterdir()] == ["lot.csv"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.csv"], "absent.csv: no such file"),
        (["lot.csv", "--size", "25"], "--size: "),
        (["lot.csv", "--gauge-error", "2"], "--gauge-error: '2' needs its unit"),
        (["lot.csv", "--gauge", "Ruler"], "--gauge-error"),
        (["lot.csv", "--boundaries", "outward"], "--boundaries: "),
        (["lot.csv", "--feature", "inner"], "h6 is an outer size"),
        (["lot.csv", "--header", "lot"], "FIELD=TEXT"),
        (["lot.csv", "--plan", "absent.toml"], "absent.toml: no such file"),
        (["lot.csv", "-o", "lot.csv"], "never overwritten"),
        (["lot.csv", "-o", "lot.pdf"], "end its name with .xlsx"),
        (["lot.csv", "-o", "absent/lot.xlsx"], "can't be written"),
    ],
)
def test_bad_input_gets_one_line_and_leaves_nothing(cli, saved, tmp_path, arguments, message):
    path = saved(GOOD)
    outcome = cli("inspect", *arguments)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert message in outcome.err
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], GOOD)


@pytest.fixture
def folder(tmp_path, saved):
    (tmp_path / "week").mkdir()
    for name, text in {
        "a.csv": GOOD,
        "a.txt": BAD,
        "c.csv": GOOD,
        "~$c.xlsx": "",
        "d.png": "",
    }.items():
        saved(text, f"week/{name}")
    return tmp_path / "week"


def test_one_bad_file_does_not_stop_the_rest(cli, folder):
    (folder / "b.xlsx").write_bytes(b"PK\x03\x04 cut short")
    outcome = cli("inspect", folder)
    assert outcome.status == 2
    assert "b.xlsx: is damaged" in outcome.err
    assert "Not read: d.png" in outcome.out
    assert sorted(path.name for path in Path("week-protocols").iterdir()) == [
        "a.csv-protocol.xlsx",
        "a.txt-protocol.xlsx",
        "c-protocol.xlsx",
        "protocols-summary.xlsx",
    ]
    assert {"no protocol", "rejected"} <= set(texts("week-protocols/protocols-summary.xlsx"))


def test_a_folder_s_own_protocols_are_not_read_back(cli, folder):
    assert cli("inspect", folder, "-o", folder).status == 0
    outcome = cli("inspect", folder, "--json", "--strict")
    document = json.loads(outcome.out)
    assert [file["verdict"] for file in document["files"]] == ["accepted", "rejected", "accepted"]
    assert (outcome.status, document["verdict"]) == (1, "rejected")


def test_a_protocol_of_an_earlier_run_is_not_left_to_pass_for_this_one_s(cli, folder):
    cli("inspect", folder)
    (folder / "c.csv").write_text("")
    assert "c-protocol.xlsx is from an earlier run" in cli("inspect", folder).err


def test_an_empty_folder_is_refused(cli, tmp_path):
    assert "holds no file of readings" in cli("inspect", tmp_path).err


@pytest.mark.parametrize(("date", "overdue"), [("30.06.2024", False), ("01.07.2024", True)])
def test_an_overdue_gauge_is_on_the_signed_page(cli, saved, date, overdue):
    gauge = ["--gauges", EXAMPLES / "gauges.csv", "--gauge", "МК 75"]
    outcome = cli("inspect", saved(f"Date: {date}\nD 60 h12\n60"), *gauge)
    front = str(list(openpyxl.load_workbook("lot-protocol.xlsx").active.values))
    assert ["calibration is overdue" in said for said in (outcome.out, front)] == [overdue] * 2
    assert ("with a warning" in front) == overdue


def test_progress_shows_on_a_terminal(cli, saved, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    assert re.search(r"Writing the protocol.*100%", cli("inspect", saved(GOOD)).err)


def test_a_russian_protocol_is_russian_throughout(cli, saved):
    rows = [f"{n};24,99{n % 3};{n % 7};5,{n % 2};1" for n in range(1, 60)]
    rows += ["1;25.янв;;#Н/Д;1", ";24990;-30;5 кг;1", "Среднее;25;1;5;1"]
    path = saved("\n".join(["№;Шейка 25 h6;Биение ≤20, мкм;Паз 5 ±0,1;Смена", *rows]), "вал.csv")
    gauge = ["--gauges", EXAMPLES / "gauges.csv", "--gauge", "МК 25"]
    printed = cli("inspect", path, "--lang", "ru", "-o", "вал.xlsx", *gauge).out
    said = "\n".join([printed, *texts("вал.xlsx")])
    # Names of the program, its options and files, indices, and the gauge list's own text.
    names = r"xlcalc|--\w+( sizes)?|\S+\.(csv|xlsx)|gost-\S+|SHA|UTF|[CP]pk"
    names += "|[0-9a-f]{8,}|held in the hand|as a comparator"
    assert re.findall(r"[A-Za-z]{3,}|'", re.sub(names, "", said, flags=re.I)) == []
    assert "«Смена»" in said
    assert not re.search(r"(?i)(?<!диапазон )показани", said)
