"""Group readings into classes that are whole multiples of the gauge's step.

Any other width puts more scale marks in some classes than in others, and combs the histogram.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlcalc.core import Floats, InputError, NoSolutionError, require
from xlcalc.core.values import tidy
from xlcalc.metrology.statistics.moments import NO_SCATTER, sigma_of

MOST_CLASSES = 1000
# Readings further from a quartile than this many interquartile ranges (7.4σ from the mean of a
# normal law) are counted beside the classes, so that one slip of the pen can't flatten the chart.
_FENCE = 5.0
_COARSEST = 1.5  # in S; beyond it nearly all readings fall on three marks of the scale


class TooCoarseError(NoSolutionError):
    """The readings take too few distinct values to show the shape of their law."""


@dataclass(frozen=True)
class Histogram:
    """Classes of equal width. `below` and `above` count the wild readings beyond them.

    Edges lie midway between scale marks, so no reading is on one. `step` is 0 if there is none.
    """

    edges: Floats
    counts: NDArray[np.intp]
    below: int
    above: int
    step: float

    @property
    def width(self) -> float:
        return float(self.edges[1] - self.edges[0])

    @property
    def centres(self) -> Floats:
        return (self.edges[:-1] + self.edges[1:]) / 2


def group_readings(
    values: Floats, step: float | None = None, classes: int | None = None
) -> Histogram:
    """Group finite readings into about `classes` classes. The step is inferred unless given."""
    ordered = np.sort(values)
    require(ordered.size > 0, "there are no readings to group", InputError)
    require(bool(np.all(abs(ordered[[0, -1]]) < 1e150)), "the readings are too large to group")
    step = infer_step(ordered) if step is None else step
    body = _body(ordered, step or _least_gap(ordered))
    first, extent = float(body[0]), float(body[-1] - body[0])
    wanted = min(classes or class_count(ordered.size), MOST_CLASSES)
    if step > 1e-13 * max(abs(first), extent):
        marks = math.floor(extent / step + 0.5) + 1
        per_class = max(1, round(marks / wanted))
        count = math.ceil(marks / per_class)
        spare = (count * per_class - marks) // 2
        start, width = first - (spare + 0.5) * step, per_class * step
    else:
        width = extent / max(wanted - 1, 0.5) or abs(first) * 1e-6 or 1.0
        count = wanted if extent else 1
        start = first + (extent - count * width) / 2
    edges = np.array([tidy(start + width * number) for number in range(count + 1)])
    passed = np.searchsorted(ordered, edges, side="right")
    return Histogram(edges, np.diff(passed), int(passed[0]), int(ordered.size - passed[-1]), step)


def class_count(readings: int) -> int:
    """Sturges' rule plus one, which keeps within the ranges of GOST R 8.736-2011, table V.1."""
    return round(math.log2(readings)) + 2


def infer_step(values: Floats) -> float:
    """The coarsest step of which all differences between readings are multiples; 0 if none is.

    Wild readings are left out. Fewer than three distinct readings show only their last decimal.
    """
    ordered = np.sort(values)
    distinct = np.unique(_body(ordered, _least_gap(ordered)))
    largest, extent = float(abs(distinct).max()), float(distinct[-1] - distinct[0])
    if not 1e-150 < largest < 1e150:
        return 0.0
    quantum = 10.0 ** math.floor(math.log10(max(largest * 1e-12, extent * 1e-7)))
    marks = np.unique(np.rint(distinct / quantum).astype(np.int64))
    if marks.size < 3:
        digits = str(np.gcd.reduce(marks))
        common = 10 ** (len(digits) - len(digits.rstrip("0")))
    else:
        common = int(np.gcd.reduce(np.diff(marks)))
    if common >= 10:
        return tidy(common * quantum)
    # A step with no short decimal form, such as a minute of arc in degrees.
    gaps = np.diff(marks) / np.diff(marks).min(initial=2**62)
    if marks.size > 3 and gaps.sum() < 1000 and np.allclose(gaps, np.rint(gaps), 0, 1e-3):
        return extent / float(np.rint(gaps).sum())
    return 0.0


def usable_step(values: Floats, step: float | None) -> float:
    """The step for a test of normality to allow for. One that hides the law's shape is refused."""
    sigma = sigma_of(values)
    require(sigma > 0, NO_SCATTER, TooCoarseError)
    step = infer_step(values) if step is None else step
    require(
        step <= _COARSEST * sigma,
        f"the gauge's step, {step:g}, is too coarse beside S = {sigma:.2g} to judge normality",
        TooCoarseError,
    )
    return step


def _least_gap(ordered: Floats) -> float:
    gaps = np.diff(ordered)
    gaps = gaps[gaps > 1e-12 * abs(ordered[1:])]
    return float(gaps.min()) if gaps.size else 0.0


def _body(ordered: Floats, least_spread: float) -> Floats:
    """The sorted readings without the wild ones."""
    quarter = ordered.size // 4
    low, high = ordered[quarter], ordered[-1 - quarter]
    # The quartiles of a handful of readings can be close by chance.
    reach = _FENCE * max(high - low, least_spread) * max(1, 20 / ordered.size)
    start = np.searchsorted(ordered, low - reach)
    return ordered[start : np.searchsorted(ordered, high + reach, side="right")]
