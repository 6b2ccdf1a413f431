"""`xlcalc verify` on a terminal, as JSON, and as a report."""

import json

import openpyxl
import pytest

import xlcalc
from xlcalc.verification import papers


def rows_of(path):
    sheets = openpyxl.load_workbook(path).worksheets
    return [[[cell for cell in row if cell is not None] for row in s.values] for s in sheets]


def test_the_terminal_shows_each_value_with_its_reason(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    outcome = cli("verify", "Bushing", "furnace-no", "bushing")
    lines = [" ".join(line.split()) for line in outcome.out.splitlines()]
    assert outcome.status == 0
    assert sum(line.endswith("30.7 30.80939 +0.11 mm differs [1]") for line in lines) == 1
    assert any(line.endswith("20…23 — — % not reproducible [1]") for line in lines)
    assert any(line.startswith("[1] The paper rounds f₀") for line in lines)
    assert max(map(len, outcome.out.splitlines())) < 120


def test_json_holds_every_figure_of_every_paper(cli):
    outcome = cli("verify", "--json")
    document = json.loads(outcome.out)
    figures = {(p["name"], f["id"]): f for p in document["papers"] for f in p["figures"]}
    assert (outcome.status, document["verdict"]) == (0, "pass")
    assert document["versions"]["xlcalc"] == xlcalc.__version__
    assert sum(document["counts"].values()) == len(figures)
    assert len(figures) == sum(len(paper.figures) for paper in papers().values())
    wear = figures["chain-wear", "wear"]
    assert (wear["printed"], wear["status"]) == ("1.73", "differs")
    assert wear["difference"] == pytest.approx(1.723110 - 1.73, abs=1e-6)
    assert figures["piston-rings", "normal"]["computed"] is False
    assert figures["screw-compressor", "pumped"]["status"] == "not_reproducible"
    assert "unverified" in figures["bushing", "size"]["warnings"][0]


def test_the_report_lists_every_figure_in_russian(cli, tmp_path):
    assert cli("verify", "-o", tmp_path / "report.xlsx", "--lang", "ru").status == 0
    front, figures = rows_of(tmp_path / "report.xlsx")
    assert front[1][0].startswith("Проверка пройдена")
    assert f"xlcalc {xlcalc.__version__}, Python" in str(front)
    labels = [figure.label.ru for paper in papers().values() for figure in paper.figures]
    assert [row[0] for row in figures if len(row) >= 7][1:] == labels
    first = next(row for row in figures if row[0] == labels[0])
    assert first[2:] == ["мм", "30,7", "30,80939", "30,80939", "+0,11", "отличается [1]"]


def test_a_failed_or_partial_run_says_so_on_the_front_page(cli, spoil, tmp_path):
    spoil("BROACH_LIFE_EXPONENT")
    outcome = cli("verify", "broach", "-o", tmp_path / "report.xlsx", "--json")
    front, figures = rows_of(tmp_path / "report.xlsx")
    assert (outcome.status, json.loads(outcome.out)["verdict"]) == (1, "fail")
    assert front[1][0].startswith("FAILED: 2 of")
    assert "covers only 1 of" in front[2][0]
    assert ["[1] The computed value is not the exact one, 2.41902."] in figures


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["bushings"], "did you mean bushing"),
        (["-o", "report.pdf"], "must end in .xlsx"),
        (["-o", "."], "is a folder"),
        (["broach", "-o", "nowhere/report.xlsx"], "can't be written"),
    ],
)
def test_bad_input_is_named(arguments, cause, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = cli("verify", *arguments)
    assert outcome.status == 2
    assert cause in outcome.err
    assert list(tmp_path.iterdir()) == []
