"""Both risks against suncal's PFA and PFR.

suncal is under the GPL, so it runs in a process of its own. Install it in a separate environment
and name that environment's Python in SUNCAL_PYTHON; without that, this Python is tried.
"""

import json
import os
import subprocess
import sys

import numpy as np

import xlcalc
from benchmarks.harness import Ratio, best_times

LIMITS = (-6.0, 6.0)
NAMES = ("RISK_FALSE_ACCEPT", "RISK_FALSE_REJECT")
ROUNDS = 3

# Answers each line of cases with its time and its results. Only PFA and PFR are timed.
PEER = """
import json, sys, time
from suncal.common.distributions import get_distribution
from suncal.risk import PFA, PFR

for line in sys.stdin:
    cases = [
        (
            get_distribution("normal", loc=mean, std=sigma),
            get_distribution("normal", loc=0, std=error),
            lower, upper, guard, guard,
        )
        for lower, upper, mean, sigma, error, guard in json.loads(line)
    ]
    start = time.perf_counter()
    risks = [[float(risk(*case)) for case in cases] for risk in (PFA, PFR)]
    print(json.dumps([time.perf_counter() - start, risks]), flush=True)
"""


def _cases(count: int) -> list[list[float]]:
    """Mean, σ of the process, σ of the error and guard band, around the manual's example."""
    drawn = np.random.default_rng(1).uniform((-2, 2, 0.5, 0), (2, 4, 2, 1), (count, 4))
    return [[*LIMITS, *case] for case in drawn.tolist()]


def run() -> list[Ratio]:
    cases = _cases(50)

    def cell_by_cell() -> list[list[float]]:
        return [[xlcalc.call(name, *case) for case in cases] for name in NAMES]

    def on_arrays() -> list[object]:
        return [xlcalc.call(name, *np.array(cases).T) for name in NAMES]

    times = []
    command = [os.environ.get("SUNCAL_PYTHON", sys.executable), "-c", PEER]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, encoding="utf-8", **pipes) as peer:
        for _ in range(ROUNDS):
            print(json.dumps(cases), file=peer.stdin, flush=True)
            if not (answer := peer.stdout.readline()):
                sys.exit("suncal did not run; set SUNCAL_PYTHON to a Python that has it")
            seconds, theirs = json.loads(answer)
            times.append([seconds, *best_times(cell_by_cell, on_arrays)])
    suncal, cells, arrays = np.min(times, axis=0) / (2 * len(cases))
    difference = np.abs(np.subtract(cell_by_cell(), theirs)).max()

    def faster(how: str, ours: float) -> Ratio:
        detail = f"{ours * 1e6:.0f} µs a risk, against {suncal * 1e6:.0f} µs"
        return Ratio(
            f"risks {how}, times faster than suncal", suncal / ours, "at least", 50, detail
        )

    return [
        faster("one call at a time", cells),
        faster("on arrays of 50", arrays),
        Ratio("risks, greatest difference from suncal", difference, "at most", 1e-10),
    ]
