"""Pearson's χ² against the normal law, for single readings or for grouped data."""

import math
from dataclasses import dataclass

import numpy as np

from xlcalc.core import Floats, InputError, Text, caution, require
from xlcalc.metrology.risk.laws import normal_density, normal_share
from xlcalc.metrology.statistics.histogram import (
    MOST_CLASSES,
    TooCoarseError,
    class_count,
    group_readings,
    usable_step,
)
from xlcalc.metrology.statistics.moments import NO_SCATTER, mean_of, sigma_of

LEAST_IN_CLASS = 5
_FEWEST_CLASSES = 4  # to leave one degree of freedom

_WIDE_CLASSES = Text(
    'with so many readings in wide classes, grouping alone raises χ²; use the method "sheppard"',
    "при таком объёме и ширине интервалов χ² завышен группировкой; выберите способ «шеппард»",
)


@dataclass(frozen=True)
class Pearson:
    """Classes as they are compared: `edges` has one item more than the counts."""

    edges: Floats
    observed: Floats
    expected: Floats

    @property
    def terms(self) -> Floats:
        return (self.observed - self.expected) ** 2 / self.expected

    @property
    def chi2(self) -> float:
        return float(self.terms.sum())

    @property
    def degrees(self) -> int:
        """The classes, less one for the total and two for the fitted mean and σ."""
        return self.observed.size - 3

    @property
    def p(self) -> float:
        from scipy.special import chdtrc

        return float(chdtrc(self.degrees, self.chi2))

    def starts(self, by_observed: bool = False) -> list[int]:
        """Where each class starts, once a thin one is joined to its neighbour nearer the peak."""
        sizes = np.minimum(self.observed, self.expected) if by_observed else self.expected
        peak = int(sizes.argmax())
        from_above = [sizes.size - cut for cut in _cuts(sizes[:peak:-1])]
        return [0, *_cuts(sizes[:peak]), *reversed(from_above)]

    def merged(self, by_observed: bool = False) -> "Pearson":
        starts = self.starts(by_observed)
        require(
            len(starts) >= _FEWEST_CLASSES,
            f"χ² needs 4 classes of {LEAST_IN_CLASS} readings or more, and has {len(starts)}",
            TooCoarseError,
        )
        observed, expected = (np.add.reduceat(c, starts) for c in (self.observed, self.expected))
        return Pearson(self.edges[[*starts, -1]], observed, expected)


def of_readings(values: Floats, step: float | None = None) -> Pearson:
    """Classes with edges between the scale's marks, and σ freed of the rounding, step²/12."""
    step = usable_step(values, step)
    mean, sigma = mean_of(values), math.sqrt(sigma_of(values) ** 2 - step**2 / 12)

    def in_classes(count: int) -> Pearson:
        grouped = group_readings(values, step, count)
        observed = grouped.counts.astype(float)
        observed[0] += grouped.below
        observed[-1] += grouped.above
        return _by_probability(grouped.edges, observed, mean, sigma)

    usual = in_classes(class_count(values.size))
    # A long tail takes up most of the usual classes, and leaves too few for the body.
    return (
        usual
        if len(usual.starts()) >= _FEWEST_CLASSES
        else in_classes(2 * class_count(values.size))
    )


def of_classes(
    centres: Floats,
    counts: Floats,
    method: str = "probability",
    mean: float | None = None,
    sigma: float | None = None,
) -> Pearson:
    """Classes of equal width, not yet merged. The mean and σ are the grouped ones unless given."""
    require(2 <= centres.size <= MOST_CLASSES, f"give 2 to {MOST_CLASSES} classes", InputError)
    width = float(centres[-1] - centres[0]) / (centres.size - 1)
    require(
        width > 0 and np.allclose(np.diff(centres), width, rtol=0.02, atol=0),
        "the class centres must rise in equal steps; give an empty class a count of 0",
        InputError,
    )
    mean = mean_of(centres, counts) if mean is None else mean
    if sigma is None:
        sigma = sigma_of(centres, counts)
        require(sigma > 0, NO_SCATTER)
        grouping = (width / sigma) ** 2 / 12
        if method == "sheppard":
            require(grouping < 1, "the classes are too wide for Sheppard's correction")
            sigma *= math.sqrt(1 - grouping)
        else:  # the inflated σ adds about N·grouping²/2 to χ²
            caution(_WIDE_CLASSES, when=counts.sum() * grouping**2 / 2 > 1)
    edges = np.append(centres - width / 2, centres[-1] + width / 2)
    if method != "density":
        return _by_probability(edges, counts, mean, sigma)
    densities = np.asarray(normal_density((centres - mean) / sigma))
    return Pearson(edges, counts, counts.sum() * width / sigma * densities)


def _by_probability(edges: Floats, observed: Floats, mean: float, sigma: float) -> Pearson:
    """The end classes are open, so the expected counts add up to the observed ones."""
    edges = np.concatenate([[-np.inf], edges[1:-1], [np.inf]])
    scores = (edges - mean) / sigma
    return Pearson(edges, observed, observed.sum() * normal_share(scores[:-1], scores[1:]))


def _cuts(sizes: Floats) -> list[int]:
    """Where to cut a run of classes so that each piece is large enough."""
    cuts, gathered = [], 0.0
    for passed, size in enumerate(sizes.tolist(), 1):
        gathered += size
        if gathered >= LEAST_IN_CLASS:
            cuts.append(passed)
            gathered = 0.0
    return cuts
