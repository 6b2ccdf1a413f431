"""The cost of units and checks in a call, against pint and bare numpy; and a cold start."""

import math
import subprocess
import sys
from typing import Any

import numpy as np
import pint

import xlcalc
from benchmarks.harness import Ratio, best_times

EXAMPLE = (24, 16, 45, 7000, 1.35, 350, 0.1, 0.15, 0.015, 7850)
UNITS = ("mm", "mm", "mm", "N", "m/s", "mm", "", "", "mm", "kg/m^3")
TO_SI = (1e-3, 1e-3, 1e-3, 1, 1, 1e-3, 1, 1, 1e-3, 1)


def formula(*arguments: Any) -> Any:
    """BUSHING_D_REQUIRED, as one would write it for quantities or for SI arrays."""
    outer, pin, width, force, speed, base, friction, pin_friction, rolling, density = arguments
    mass = density * math.pi * width * (outer**2 - pin**2) / 4
    inertia = mass / 2 * (1 + (pin / outer) ** 2) * speed**2 / (base / 2)
    return (1.27 * pin_friction * pin + 2 * rolling) / (friction - inertia / force)


def _cases(count: int) -> Any:
    return np.array(EXAMPLE)[:, None] * np.random.default_rng(1).uniform(0.9, 1.1, (10, count))


def _typed_units() -> Ratio:
    cases = [
        [f"{value:.6g} {unit}".strip() for value, unit in zip(case, UNITS, strict=True)]
        for case in _cases(1000).T
    ]
    quantity = pint.UnitRegistry().Quantity

    def ours() -> list[float]:
        return [xlcalc.call("BUSHING_D_REQUIRED", *case) for case in cases]

    def theirs() -> list[float]:
        return [formula(*map(quantity, case)).m_as("mm") for case in cases]

    np.testing.assert_allclose(ours(), theirs(), rtol=1e-12)
    our, their = best_times(ours, theirs)
    detail = f"{our * 1000:.0f} µs against {their * 1000:.0f} µs a call"
    return Ratio(
        "call with typed units, times faster than pint", their / our, "at least", 20, detail
    )


def _arrays() -> Ratio:
    columns = _cases(1_000_000)
    in_si = [column * factor for column, factor in zip(columns, TO_SI, strict=True)]

    def ours() -> Any:
        return xlcalc.call("BUSHING_D_REQUIRED", *columns)

    np.testing.assert_allclose(ours(), formula(*in_si) * 1000, rtol=1e-12)
    our, bare = best_times(ours, lambda: formula(*in_si), rounds=9)
    detail = f"{our * 1000:.0f} ms against {bare * 1000:.0f} ms"
    return Ratio("call on arrays of a million, over bare numpy", our / bare, "at most", 3, detail)


def _cold_start() -> Ratio:
    def python(*arguments: str) -> None:
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)

    python("-m", "compileall", "-q", *xlcalc.__path__)  # as pip did for pint, and does for a wheel
    our, their = best_times(
        lambda: python("-m", "xlcalc", "call", "BUSHING_D_REQUIRED", *map(str, EXAMPLE)),
        lambda: python("-c", "import pint; pint.UnitRegistry()"),
        rounds=9,
    )
    detail = f"{our:.2f} s against {their:.2f} s"
    return Ratio("xlcalc call from cold, over pint's start", our / their, "at most", 1.5, detail)


def run() -> list[Ratio]:
    return [_typed_units(), _arrays(), _cold_start()]
