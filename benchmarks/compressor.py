"""The compressor's map of efficiency against solving each point with scipy's LSODA."""

import numpy as np

import xlcalc
from benchmarks import compressor_reference
from benchmarks.harness import Ratio, best_times
from xlcalc.core.cautions import collect_cautions
from xlcalc.methods.compressor import cycle

SPEEDS = (5000, 3000, 1000, 500, 250)
OIL_RATIOS = (0, 0.25, 0.5, 1, 2, 3, 4, 5, 8, 12, 16, 20)


def run() -> list[Ratio]:
    maps = {}

    def ours() -> None:
        cycle.solve.cache_clear()
        with collect_cautions():
            speeds = np.array(SPEEDS)[:, None]
            maps["ours"] = xlcalc.call("COMPRESSOR_EFFICIENCY", speeds, np.array(OIL_RATIOS))

    def lsoda() -> None:
        maps["lsoda"] = [
            [compressor_reference.efficiency(speed, ratio) for ratio in OIL_RATIOS]
            for speed in SPEEDS
        ]

    our_time, lsoda_time = best_times(ours, lsoda, rounds=2)
    point = our_time / (len(SPEEDS) * len(OIL_RATIOS))
    detail = f"{our_time:.2f} s against {lsoda_time:.1f} s; {1000 * point:.0f} ms a point"
    difference = float(np.abs(maps["ours"] - maps["lsoda"]).max())
    return [
        Ratio("compressor map: speed over LSODA", lsoda_time / our_time, "at least", 5, detail),
        Ratio("compressor map: largest difference in efficiency", difference, "at most", 0.005),
    ]
