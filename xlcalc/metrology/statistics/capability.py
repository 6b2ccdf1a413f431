"""Process capability and performance: Cp, Cpk, Pp and Ppk, with confidence intervals."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlcalc.core import Floats, InputError, Text, require
from xlcalc.metrology.limit_kind import span
from xlcalc.metrology.statistics.constants import c4, range_moments
from xlcalc.metrology.statistics.moments import NO_SCATTER, denoised, mean_of, sigma_of

# A subgroup size, or a label for each reading.
Subgroups = int | Sequence[object] | None

ESTIMATORS = {
    "moving range": Text("mean moving range / d₂", "средний скользящий размах / d₂"),
    "range": Text("mean subgroup range / d₂", "средний размах подгрупп / d₂"),
    "deviation": Text("mean subgroup S / c₄", "среднее СКО подгрупп / c₄"),
    "pooled": Text("pooled S of the subgroups", "объединённое СКО подгрупп"),
}
OVERALL = Text("S of all readings, divisor n − 1", "СКО всех показаний, делитель n − 1")
# The variance of a mean moving range equals that of an S from this share of the readings.
_MOVING_RANGE_EFFICIENCY = 0.605


class Index(NamedTuple):
    """An index and its two-sided confidence interval."""

    value: float
    low: float
    high: float


class Within(NamedTuple):
    """Short-term σ, its estimator's name, and the degrees of freedom that it is worth."""

    sigma: float
    estimator: Text
    degrees: float


@dataclass(frozen=True)
class Capability:
    """Cp and Pp are None for a one-sided limit. Cp and Cpk are None if no subgroup scatters."""

    count: int
    mean: float
    sigma_within: float
    sigma_overall: float
    estimator: Text
    confidence: float
    cp: Index | None
    cpk: Index | None
    pp: Index | None
    ppk: Index


def capability(
    values: Floats,
    lower: float | None,
    upper: float | None,
    subgroups: Subgroups = None,
    estimator: str | None = None,
    confidence: float = 0.95,
    effective_degrees: bool = False,
) -> Capability:
    """The indices of readings in production order; NaN marks a missing one.

    Intervals take n − 1 degrees of freedom, as textbooks do, unless `effective_degrees`.
    """
    low, high = map(float, span(lower, upper))
    present = values[~np.isnan(values)]
    count = present.size
    require(count >= 2, "capability needs at least 2 readings", InputError)
    mean, overall = mean_of(present), sigma_of(present)
    require(overall > 0, NO_SCATTER)
    within = sigma_within(values, subgroups, estimator)
    degrees = within.degrees if effective_degrees else count - 1
    tolerance, margin = high - low, min(high - mean, mean - low)
    scatters = within.sigma > 0
    return Capability(
        count=count,
        mean=mean,
        sigma_within=within.sigma,
        sigma_overall=overall,
        estimator=within.estimator,
        confidence=confidence,
        cp=_potential(tolerance, within.sigma, degrees, confidence) if scatters else None,
        cpk=_actual(margin, within.sigma, count, degrees, confidence) if scatters else None,
        pp=_potential(tolerance, overall, count - 1, confidence),
        ppk=_actual(margin, overall, count, count - 1, confidence),
    )


def sigma_within(
    values: Floats, subgroups: Subgroups = None, estimator: str | None = None
) -> Within:
    """Short-term σ: by default from subgroup ranges, or from moving ranges without subgroups."""
    known = ~np.isnan(values)
    present = values[known]
    single = subgroups is None or (isinstance(subgroups, int) and subgroups == 1)
    estimator = estimator or ("moving range" if single else "range")
    if estimator == "moving range":
        require(single, "the moving range is for single readings, not subgroups", InputError)
        sigma = float(np.mean(abs(np.diff(present)))) * math.sqrt(math.pi) / 2
        degrees = max(1, _MOVING_RANGE_EFFICIENCY * (present.size - 1))
    elif subgroups is None or single:
        raise InputError(f"the estimator '{estimator}' needs subgroups of 2 readings or more")
    else:
        sigma, degrees = _from_subgroups(present, _numbered(subgroups, known), estimator)
    return Within(denoised(sigma, present), ESTIMATORS[estimator], degrees)


def _numbered(subgroups: int | Sequence[object], known: NDArray[np.bool_]) -> NDArray[np.intp]:
    """The number of its subgroup, for each reading that is present."""
    positions = np.flatnonzero(known)
    if isinstance(subgroups, int):
        return positions // min(subgroups, known.size)
    if len(subgroups) != known.size:
        raise InputError(f"there are {len(subgroups)} subgroup labels for {known.size} cells")
    labels = [subgroups[position] for position in positions.tolist()]
    if None in labels:
        raise InputError(f"reading {positions[labels.index(None)] + 1} has no subgroup label")
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(label, len(numbers)) for label in labels])


def _from_subgroups(
    values: Floats, groups: NDArray[np.intp], estimator: str
) -> tuple[float, float]:
    """σ and its degrees of freedom. A subgroup of one reading says nothing about scatter."""
    order = np.argsort(groups, kind="stable")
    values = values[order] - values[0]
    _, starts, sizes = np.unique(groups[order], return_index=True, return_counts=True)
    useful = sizes > 1
    require(bool(useful.any()), "no subgroup has 2 readings or more", InputError)
    means = np.add.reduceat(values, starts) / sizes
    squares = np.add.reduceat((values - np.repeat(means, sizes)) ** 2, starts)
    if estimator == "pooled":
        degrees = float((sizes - 1).sum())
        return math.sqrt(squares.sum() / degrees), degrees
    distinct, which = np.unique(sizes[useful], return_inverse=True)
    if estimator == "range":
        spreads = np.maximum.reduceat(values, starts) - np.minimum.reduceat(values, starts)
        moments = [range_moments(size) for size in distinct.tolist()]
    else:
        spreads = np.sqrt(squares / np.maximum(sizes - 1, 1))
        moments = [(c4(size), math.sqrt(1 - c4(size) ** 2)) for size in distinct.tolist()]
    expected, scatter = np.array(moments)[which].T
    # Subgroups of unequal size are weighted by the inverse variance of their estimates.
    weights = (expected / scatter) ** 2
    sigma = np.average(spreads[useful] / expected, weights=weights)
    return float(sigma), float(weights.sum() / 2)


def _potential(tolerance: float, sigma: float, degrees: float, confidence: float) -> Index | None:
    from scipy.special import chdtri

    if math.isinf(tolerance):
        return None
    value = tolerance / (6 * sigma)
    low, high = np.sqrt(chdtri(degrees, [(1 + confidence) / 2, (1 - confidence) / 2]) / degrees)
    return Index(value, value * float(low), value * float(high))


def _actual(margin: float, sigma: float, count: int, degrees: float, confidence: float) -> Index:
    """The interval is Bissell's, in the form that holds for an index of zero or less too."""
    from scipy.special import ndtri

    value = margin / (3 * sigma)
    error = math.hypot(1 / math.sqrt(9 * count), value / math.sqrt(2 * degrees))
    reach = float(ndtri((1 + confidence) / 2)) * error
    return Index(value, value - reach, value + reach)
