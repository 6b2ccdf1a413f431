"""`xlcalc inspect` from CSV to protocol, against openpyxl writing as many rows and nothing else."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.harness import Ratio, best_times

READINGS = 100_000
# Each runs in a process of its own, so both pay for their start and the peak of memory is ours.
OURS = """
import re, sys
from xlcalc.cli.main import main
assert main(["inspect", sys.argv[1], "-o", sys.argv[2]]) == 0
# Not getrusage, whose peak starts from that of the parent process.
print(re.search("VmHWM:(.+)kB", open("/proc/self/status").read())[1])
"""
THEIRS = """
import sys, openpyxl
book = openpyxl.Workbook(write_only=True)
sheet = book.create_sheet()
for row in range(int(sys.argv[1])):
    sheet.append([f"{row:07}", "Journal, mm", row + 2, 24.99 + row % 9 / 1000, "accepted", "-"])
book.save(sys.argv[2])
"""


def _write_readings(path: Path, count: int) -> Path:
    readings = np.random.default_rng(1).normal(24.9935, 0.0025, count).tolist()
    rows = "".join(f"{part:07},{reading:.3f}\n" for part, reading in enumerate(readings, 1))
    path.write_text(f"part,Journal 25 h6\n{rows}", encoding="utf-8")
    return path


def _python(program: str, *arguments: object) -> str:
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def run() -> list[Ratio]:
    peaks = []
    with tempfile.TemporaryDirectory() as folder:
        small = _write_readings(Path(folder, "small.csv"), READINGS)
        large = _write_readings(Path(folder, "large.csv"), 10 * READINGS)
        output = Path(folder, "protocol.xlsx")

        def ours(path: Path) -> None:
            peaks.append(int(_python(OURS, path, output).split()[-1]) / 1024)

        our, their = best_times(
            lambda: ours(small), lambda: _python(THEIRS, READINGS, output), rounds=3
        )
        (tenfold,) = best_times(lambda: ours(large), rounds=1)
    return [
        Ratio(
            "inspect on 100,000 readings, time over openpyxl's write-only mode",
            our / their,
            "at most",
            1.5,
            f"{our:.1f} s against {their:.1f} s",
        ),
        Ratio("inspect on 100,000 readings, peak memory in MB", max(peaks[:-1]), "at most", 300),
        Ratio(
            "inspect on a million readings, time over that for 100,000",
            tenfold / our,
            "at most",
            12,
            f"{tenfold:.1f} s, in {peaks[-1]:.0f} MB",
        ),
    ]
