"""Follows docs/rules-tutorial.md as a reader would."""

import re
import shlex
from pathlib import Path

import openpyxl

import xlcalc.rules.cells
from tests.libreoffice import recalculate

PAGE = (Path(__file__).parents[2] / "docs" / "rules-tutorial.md").read_text(encoding="utf-8")


def test_the_tutorial(cli, rule_folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    typed, commands = "", 0
    for language, block in re.findall(r"```(\S+)\n(.*?)```", PAGE, re.DOTALL):
        if language == "csv":
            Path("keys.csv").write_text(block, encoding="utf-8")
        elif language == "shell-session":
            for command, *lines in (part.splitlines() for part in block.split("$ xlcalc ")[1:]):
                output = cli(*shlex.split(command)).out
                assert [line for line in lines if line not in output] == [], output
                commands += 1
        else:
            old, new = (line[1:] for line in block.splitlines()) if language == "diff" else ("", "")
            typed = typed.replace(old, new) if old else typed + block
            (rule_folder / "key.toml").write_text(typed, encoding="utf-8")
    assert commands == PAGE.count("$ xlcalc ")

    cells = [["torque", 180], ["shaft", 30], ["length", 50]]
    assert xlcalc.call("RULE_VERDICT", "key", cells) == "pass"
    assert xlcalc.call("RULE_VALUE", "key", cells, "stress") == 80

    note = openpyxl.load_workbook("key.xlsx", data_only=True).worksheets[0]
    lines = {str(cell).replace("\u00a0", " ") for row in note.values for cell in row}
    assert lines > set(re.findall(r"^> (.*)", PAGE, re.MULTILINE)) != set()

    book = openpyxl.load_workbook("key.xlsx")
    named(book, "input_length").value = 50
    book.save("edited.xlsx")
    [saved] = recalculate([tmp_path / "edited.xlsx"], tmp_path / "saved", addin=False)
    book = openpyxl.load_workbook(saved, data_only=True)
    assert (named(book, "step_stress").value, named(book, "verdict").value) == (120, "fail")


def named(book, name):
    [(sheet, cell)] = book.defined_names[name].destinations
    return book[sheet][cell]
