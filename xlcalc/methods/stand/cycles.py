"""Find the load cycles in a log, and the times at which their stages begin and end.

A corner of a noisy trace is hard to see. So each ramp is timed where it crosses 10 % and 90 % of
the greatest force, and that line is continued to the levels that it runs between.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlcalc.core import Floats, InputError, require

_LOW, _HIGH = 0.1, 0.9
_MOST_CYCLES = 100
_LEVEL_REFINEMENTS = 50  # each halves what a cycle with no hold seems to have
_LEVEL_POINTS = 501


class Cycle(NamedTuple):
    """The times of a cycle's corners. A cycle with no hold has `loaded` equal to `released`."""

    start: float
    loaded: float
    released: float
    unloaded: float
    end: float


@dataclass(frozen=True)
class _Ramp:
    """A straight line through a ramp's two crossings."""

    time: float
    force: float
    time_per_force: float

    def time_at(self, force: float) -> float:
        return self.time + (force - self.force) * self.time_per_force


def find_cycles(times: Floats, forces: Floats) -> list[Cycle]:
    """Each loading and unloading of the log, in order. There is at least one."""
    if (backward := np.flatnonzero(np.diff(times) <= 0)).size:
        raise InputError(f"times: must increase, and do not after {times[backward[0]] / 60:g} min")
    ramps = _ramps(times, forces)
    ups, downs = ramps[::2], ramps[1::2]
    ends = [*(up.time_at(0) for up in ups[1:]), times[-1]]
    return [_cycle(times, forces, *parts) for parts in zip(ups, downs, ends, strict=True)]


def _ramps(times: Floats, forces: Floats) -> list[_Ramp]:
    """The ramps, up and down by turns."""
    low, high = _LOW * forces.max(), _HIGH * forces.max()
    require(
        high > 0 and forces[0] <= low and forces[-1] <= low,
        "forces: must rise from near zero to a positive peak, and come back",
        InputError,
    )
    outside = np.flatnonzero((forces <= low) | (forces >= high))
    changes = np.flatnonzero(np.diff(forces[outside] >= high))
    require(
        len(changes) <= 2 * _MOST_CYCLES, f"forces: hold over {_MOST_CYCLES} cycles", InputError
    )

    def crossing(before: int, level: float) -> float:
        share = (level - forces[before]) / (forces[before + 1] - forces[before])
        return float(times[before] + share * (times[before + 1] - times[before]))

    ramps = []
    for left, arrived in zip(outside[changes], outside[changes + 1], strict=True):
        first, second = (low, high) if forces[left] <= low else (high, low)
        begun, done = crossing(left, first), crossing(arrived - 1, second)
        ramps.append(_Ramp(begun, first, (done - begun) / (second - first)))
    return ramps


def _cycle(times: Floats, forces: Floats, up: _Ramp, down: _Ramp, end: float) -> Cycle:
    def level(since: float, until: float) -> float:
        return float(np.median(np.interp(np.linspace(since, until, _LEVEL_POINTS), times, forces)))

    # A hold's level is the median within it, and its ends depend on its level, so refine both.
    top, bottom = down.force, up.force
    for _ in range(_LEVEL_REFINEMENTS):
        before = top, bottom
        top = level(up.time_at(top), down.time_at(top))
        bottom = level(down.time_at(bottom), end)
        if (top, bottom) == before:
            break
    corners = [up.time_at(0), up.time_at(top), down.time_at(top), down.time_at(bottom), end]
    # A ramp can't be credited with time before the log began, or after the next one did.
    return Cycle(*np.maximum.accumulate(np.clip(corners, times[0], end)).tolist())
