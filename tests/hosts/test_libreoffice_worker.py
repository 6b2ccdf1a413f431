"""The worker process, and the pipe that the add-in keeps to it."""

import sys

import pytest

from xlcalc.hosts import cells
from xlcalc.hosts.libreoffice.extension import worker_command
from xlcalc.hosts.libreoffice.pipe import GREETING, Worker, WorkerError

INCH = ["UNIT_CONVERT", [1.0, "in", "mm"]]
# Answers with its process id, unless it is told to hang or to die.
STAND_IN = f"""
import os, sys, time
os.write(1, {GREETING!r})
for line in sys.stdin:
    if "hang" in line: time.sleep(600)
    if "die" in line: os._exit(1)
    print(os.getpid(), flush=True)
"""


@pytest.fixture
def start():
    workers = []

    def start(command, timeout=60):
        workers.append(Worker(command, timeout))
        return workers[-1]

    yield start
    for worker in workers:
        worker.stop()


def test_one_process_serves_every_call(start):
    worker = start([sys.executable, "-c", STAND_IN])
    assert worker.ask("pid") == worker.ask("pid")


@pytest.mark.parametrize("mishap", ["die", "hang"])
def test_a_mishap_fails_one_call_and_the_next_gets_a_new_process(start, mishap):
    worker = start([sys.executable, "-c", STAND_IN], timeout=1.5)
    first = worker.ask("pid")
    with pytest.raises(WorkerError):
        worker.ask(mishap)
    assert worker.ask("pid") != first


def test_a_death_between_calls_costs_no_call(start):
    worker = start(worker_command())
    assert worker.ask(INCH) == [[25.4]]
    worker._process.kill()
    worker._process.wait()
    assert worker.ask(INCH) == [[25.4]]


def test_a_broken_python_is_not_tried_for_every_cell(start, tmp_path):
    log = tmp_path / "starts"
    worker = start([sys.executable, "-c", f"open({str(log)!r}, 'ab').write(b'.')"])
    for _ in range(20):
        with pytest.raises(WorkerError, match="does not start"):
            worker.ask(INCH)
    assert log.read_bytes() == b"."


def test_a_missing_python_is_named(start, tmp_path):
    with pytest.raises(WorkerError, match="gone"):
        start(worker_command(str(tmp_path / "gone"))).ask(INCH)


def test_neither_the_folder_nor_the_environment_chooses_the_code(start, tmp_path, monkeypatch):
    (tmp_path / "numpy.py").write_text("raise SystemExit", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    for variable in ("PYTHONPATH", "PYTHONHOME", "HOME"):
        monkeypatch.setenv(variable, str(tmp_path))
    assert start(worker_command()).ask(INCH) == [[25.4]]


def test_the_worker_ends_with_its_pipe(start):
    worker = start(worker_command())
    worker.ask(INCH)
    worker._process.stdin.close()
    assert worker._process.wait(timeout=30) == 0


def test_an_add_in_of_another_release_gets_sound_answers(start):
    worker = start(worker_command())
    assert worker.ask(["UNIT_CONVERT", [1.0, "in", "mm"]]) == [[25.4]]
    assert worker.ask(["UNIT_CONVERT", [1.0, "in", "mm", *[0.0] * 9]]) == [[{"error": "#VALUE!"}]]
    assert worker.ask(["FUTURE_FUNCTION", []]) == [[{"error": "#NAME?"}]]


def test_a_fault_of_ours_spoils_only_its_cell(monkeypatch):
    monkeypatch.setattr(cells, "call", lambda name: [][0])
    [[error]] = cells.calculate("ANY_FUNCTION", [])
    assert error.code == "#VALUE!"
    assert "IndexError" in str(error)
