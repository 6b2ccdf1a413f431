"""`xlcalc template`."""

import json

import openpyxl
import pytest

from xlcalc.workbook.templates import description, shipped_file, template_names


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_it_lists_every_template(cli):
    assert [row["name"] for row in json.loads(cli("template", "--json").out)] == template_names()
    assert description("bushing").TITLE.ru in cli("template", "--lang", "ru").out


def test_it_copies_the_shipped_file(cli, tmp_path):
    assert cli("template", "Chain_Wear.xlsx").status == 0
    assert (tmp_path / "chain-wear.xlsx").read_bytes() == shipped_file("chain-wear").read_bytes()


def test_a_russian_copy_stores_russian_words(cli):
    assert cli("template", "chain-wear", "--lang", "ru", "-o", "цепь.xlsx").status == 0
    sheet = openpyxl.load_workbook("цепь.xlsx", data_only=True).active
    assert sheet["A1"].value == description("chain-wear").TITLE.ru
    assert {"внутреннее", "ванна"} <= {cell.value for cell in sheet["E"]}


def test_a_filled_copy_is_replaced_only_by_force(cli, tmp_path):
    copy = tmp_path / "bushing.xlsx"
    copy.write_bytes(b"a day's work")
    refused = cli("template", "bushing")
    assert (refused.status, copy.read_bytes()) == (2, b"a day's work")
    assert "--force" in refused.err
    assert cli("template", "bushing", "--force").status == 0
    assert copy.read_bytes() == shipped_file("bushing").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["bushng"], "did you mean bushing?"),
        (["bushing", "-o", "copy.ods"], "must end in .xlsx"),
        (["-o", "copy.xlsx"], "name the template"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(cli, tmp_path, arguments, words):
    outcome = cli("template", *arguments)
    assert outcome.status == 2
    assert words in outcome.err
    assert not list(tmp_path.iterdir())
