"""What a chart of readings shows: its scale, the bars of a histogram, the points of a run."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xlcalc.core.values import Floats

MOST_POINTS = 200
_WILD = 4  # a reading this many spans beyond the limits and the quartiles would flatten a chart
_FEWEST_BARS, _MOST_BARS = 5, 25


class Scale(NamedTuple):
    low: float
    high: float
    step: float

    @property
    def decimals(self) -> int:
        return max(0, -math.floor(math.log10(self.step) + 1e-9))


def round_scale(low: float, high: float, ticks: int = 7) -> Scale:
    """A scale that takes in low…high, with a step of 1, 2 or 5 times a power of ten."""
    rough = (high - low) / ticks
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    first, last = math.floor(low / step), math.ceil(high / step)
    return Scale(float(f"{first * step:.15g}"), float(f"{last * step:.15g}"), step)


def tame(values: Floats, limits: Sequence[float], last_place: float) -> NDArray[np.bool_]:
    """Which readings can share a scale with the limits and with most of the lot."""
    core = [*limits, *np.quantile(values, [0.25, 0.75], method="nearest").tolist()]
    reach = _WILD * max(max(core) - min(core), 10 * last_place)
    return (values >= min(core) - reach) & (values <= max(core) + reach)


def value_scale(marks: Floats, last_place: float) -> Scale:
    """A scale with a margin around all of these, even if they are all the same."""
    low, high = float(marks.min()), float(marks.max())
    margin = max(0.04 * (high - low), last_place, 1e-9 * max(abs(low), abs(high)))
    return round_scale(low - margin, high + margin)


def bar_edges(values: Floats, last_place: float, upper: float | None) -> Floats:
    """Each bar spans a whole number of the gauge's steps, or some would be taller for nothing.

    Edges fall between possible readings, and one of them just past the `upper` boundary.
    """
    low, high = float(values.min()), float(values.max())
    step = max(last_place, 1e-12 * max(abs(low), abs(high)))
    distinct = np.unique(np.rint((values - low) / step).astype(np.int64))
    if len(distinct) > 2:  # fewer say nothing of the gauge's step
        step *= int(np.gcd.reduce(distinct))
    wanted = min(max(round(1.5 * math.sqrt(len(values))), _FEWEST_BARS), _MOST_BARS)
    steps = round((high - low) / step) + 1
    steps_in_bar = math.ceil(steps / wanted)
    inside = 0 if upper is None else math.floor((upper - low) / step + 1e-6) + 1
    before = -inside % steps_in_bar
    bars = math.ceil((before + steps) / steps_in_bar)
    edges: Floats = low + (np.arange(bars + 1) * steps_in_bar - before - 0.5) * step
    return edges


class Bars(NamedTuple):
    """Bars as lines to draw, with NaN where the pen lifts. Empty bars are left out."""

    edges: Floats
    bottoms: NDArray[np.intp]
    tops: NDArray[np.intp]

    def outlines(self) -> tuple[Floats, Floats]:
        left, right, low, high = self.edges[:-1], self.edges[1:], self.bottoms, self.tops
        return self._traced([left, left, right, right], [low, high, high, low])

    def stems(self) -> tuple[Floats, Floats]:
        """A line up the middle of each bar. Drawn wide, it fills the bar."""
        middle = (self.edges[:-1] + self.edges[1:]) / 2
        return self._traced([middle, middle], [self.bottoms, self.tops])

    def _traced(self, x: Sequence[ArrayLike], y: Sequence[ArrayLike]) -> tuple[Floats, Floats]:
        filled, lifted = self.tops > self.bottoms, np.full(len(self.tops), np.nan)
        across, up = np.column_stack([*x, x[-1]]), np.column_stack([*y, lifted])
        return across[filled].ravel(), up[filled].ravel()


def thinned(values: Floats) -> NDArray[np.intp]:
    """The positions to draw: all, or else the least and the greatest of each stretch."""
    if len(values) <= MOST_POINTS:
        return np.arange(len(values))
    stretches = np.array_split(np.arange(len(values)), MOST_POINTS // 2)
    picks = (np.argmin, np.argmax)
    return np.unique([stretch[pick(values[stretch])] for stretch in stretches for pick in picks])
