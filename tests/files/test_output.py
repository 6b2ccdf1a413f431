"""A full disk, a locked file or an interrupt leaves the folder as it was."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
COMMANDS = {
    "protocol": ["inspect", "lot.csv"],
    "recalculation": ["recalc", "bushing.xlsx"],
    "template": ["template", "bushing", "--force"],
}
each_command = pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Inputs and an earlier output, none of which the test may change or add to."""
    shutil.copy(ROOT / "examples" / "lot.csv", tmp_path)
    shutil.copy(ROOT / "workbooks" / "bushing.xlsx", tmp_path)
    (tmp_path / "out.xlsx").write_bytes(b"what was signed yesterday")
    monkeypatch.chdir(tmp_path)
    before = contents(tmp_path)
    yield tmp_path
    assert contents(tmp_path) == before


@each_command
def test_a_disk_that_fills_up(command, folder):
    resource = pytest.importorskip("resource", reason="this system can't cap a file's size")
    outcome = subprocess.run(
        [sys.executable, "-B", "-m", "xlcalc", *command, "-o", "out.xlsx"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
        capture_output=True,
        text=True,
    )
    assert outcome.returncode == 2, outcome.stderr
    (message,) = outcome.stderr.splitlines()
    assert "out.xlsx: can't be written" in message


@each_command
def test_an_output_that_is_open_in_excel(command, folder, cli, monkeypatch):
    def refuse_as_windows_does(*_):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "replace", refuse_as_windows_does)
    outcome = cli(*command, "-o", "out.xlsx")
    assert outcome.status == 2
    assert "is it open in another program?" in outcome.err


@each_command
def test_an_interrupt_while_writing(command, folder, cli, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    outcome = cli(*command, "-o", "out.xlsx")
    assert (outcome.status, outcome.err) == (130, "xlcalc: interrupted\n")


@each_command
def test_a_folder_that_does_not_exist(command, folder, cli):
    outcome = cli(*command, "-o", "missing/out.xlsx")
    assert outcome.status == 2
    assert "missing" in outcome.err


def test_an_input_is_not_overwritten_under_another_spelling(folder, cli):
    outcome = cli("recalc", "bushing.xlsx", "-o", folder / ".." / folder.name / "bushing.xlsx")
    assert "never overwritten" in outcome.err
