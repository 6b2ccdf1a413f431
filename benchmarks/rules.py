"""A tolerance rule on a million rows, against zen-engine's compiled expression."""

import tempfile
from pathlib import Path

import numpy as np
import zen

from benchmarks.harness import Ratio, best_times
from xlcalc.rules import Status, evaluate

ROWS = 1_000_000
RULE = """
format = 1
title = "A reading within its tolerance"

[inputs]
reading = { unit = "mm", positive = true }
nominal = { unit = "mm", positive = true }
lower = { unit = "mm" }
upper = { unit = "mm" }

[[checks]]
id = "within"
require = "nominal + lower <= reading <= nominal + upper"
"""
# The peer gets its best case: the limits are in the expression, and the rows are made beforehand.
EXPRESSION = "reading >= 25 + 0 and reading <= 25 + 0.021"


def run() -> list[Ratio]:
    readings = np.random.default_rng(1).normal(25.01, 0.006, ROWS).round(4)
    rows = [{"reading": reading} for reading in readings.tolist()]
    compiled = zen.compile_expression(EXPRESSION)
    verdicts = {}

    def theirs() -> None:
        verdicts["theirs"] = [compiled.evaluate(row) for row in rows]

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tolerance.toml")
        path.write_text(RULE, encoding="utf-8")

        def ours() -> None:
            inputs = {"reading": readings, "nominal": 25, "lower": 0, "upper": "21 um"}
            verdicts["ours"] = evaluate(path, inputs).verdicts == Status.PASS

        our, their = best_times(ours, theirs, rounds=3)
    np.testing.assert_array_equal(verdicts["ours"], verdicts["theirs"])
    what = "tolerance rule on a million rows, times faster than zen-engine"
    return [Ratio(what, their / our, "at least", 50, f"{our * 1000:.0f} ms against {their:.2f} s")]
