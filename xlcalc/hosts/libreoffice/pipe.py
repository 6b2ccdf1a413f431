"""The add-in's end of the pipe to the worker: one line of JSON out, one back.

This file is copied into the extension and run by LibreOffice's own Python, which may be as old
as 3.8 and has only the standard library.
"""

from __future__ import annotations

import json
import os
import subprocess
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

# The worker's first line. A release that changes the messages changes this too.
GREETING = b"xlcalc 1\n"
_START_SECONDS = 120.0  # a first start may have to compile numpy, under a virus scanner
_PAUSE_SECONDS = 5.0


class WorkerError(Exception):
    """The worker gave no answer."""


class Worker:
    """One long-lived process, started on the first call and again after it has died."""

    def __init__(self, command: list[str], timeout: float) -> None:
        self._command = command
        self._timeout = timeout
        self._process: subprocess.Popen[bytes] | None = None
        self._deadline: float | None = None
        self._no_start_before = 0.0
        self._lock = threading.Lock()

    def ask(self, request: Any) -> Any:
        line = json.dumps(request).encode("ascii") + b"\n"
        with self._lock:
            if self._process is None or self._process.poll() is not None:
                self._start()
            answer = self._exchange(line, self._timeout)
            if not answer.endswith(b"\n"):
                self.stop()
                raise WorkerError(f"Python stopped, or gave no answer in {self._timeout:g} s")
        return json.loads(answer)

    def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError), process:  # closes the pipes, and waits
                pass

    def _start(self) -> None:
        self.stop()
        # Without the pause, a sheet of 10,000 cells would try a broken Python 10,000 times.
        if time.monotonic() >= self._no_start_before:
            with suppress(OSError):
                self._process = _launch(self._command)
                threading.Thread(target=self._watch, args=(self._process,), daemon=True).start()
                if self._exchange(b"", _START_SECONDS) == GREETING:
                    return
            self.stop()
            self._no_start_before = time.monotonic() + _PAUSE_SECONDS
        raise WorkerError(f"xlcalc does not start in {self._command[0]}")

    def _exchange(self, line: bytes, seconds: float) -> bytes:
        assert self._process and self._process.stdin and self._process.stdout
        self._deadline = time.monotonic() + seconds
        try:
            self._process.stdin.write(line)
            self._process.stdin.flush()
            return self._process.stdout.readline()
        except OSError:
            return b""
        finally:
            self._deadline = None

    def _watch(self, process: subprocess.Popen[bytes]) -> None:
        """Kill a process that is overdue, which ends the read. Windows can't time a pipe out."""
        while self._process is process:
            deadline = self._deadline
            if deadline is not None and time.monotonic() > deadline:
                process.kill()
            time.sleep(0.25)


def _launch(command: list[str]) -> subprocess.Popen[bytes]:
    # LibreOffice points these at its own Python and libraries.
    foreign = ("PYTHON", "LD_LIBRARY_PATH", "DYLD_")
    return subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        cwd=Path.home() if Path.home().is_dir() else None,
        env={name: value for name, value in os.environ.items() if not name.startswith(foreign)},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
