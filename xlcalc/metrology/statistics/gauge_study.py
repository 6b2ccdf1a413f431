"""A crossed gauge study: every appraiser measures every part the same number of times."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from xlcalc.core import Floats, InputError, require
from xlcalc.core.text import quoted
from xlcalc.metrology.statistics.constants import range_moments
from xlcalc.metrology.statistics.moments import FLOAT_NOISE

Labels = list[list[str | None]]

# The manual's rounding of √2, kept so that ndc steps where its forms do.
_CATEGORIES_PER_RATIO = 1.41


@dataclass(frozen=True)
class Variation:
    """Standard deviations. `appraiser` includes any interaction of appraiser and part."""

    equipment: float
    appraiser: float
    part: float

    @property
    def gauge(self) -> float:
        return math.hypot(self.equipment, self.appraiser)

    @property
    def total(self) -> float:
        return math.hypot(self.gauge, self.part)

    @property
    def categories(self) -> int:
        return max(1, math.floor(_CATEGORIES_PER_RATIO * self.part / self.gauge))


class Effect(NamedTuple):
    """A line of the analysis of variance."""

    degrees: int
    squares: float

    @property
    def mean_square(self) -> float:
        return self.squares / self.degrees if self.degrees else 0.0

    def against(self, error: "Effect") -> tuple[float, float] | None:
        """F and its p-value, where the effect can be tested."""
        from scipy.special import fdtrc

        if not self.degrees or not error.mean_square:
            return None
        ratio = self.mean_square / error.mean_square
        return ratio, float(fdtrc(self.degrees, error.degrees, ratio))


class Anova(NamedTuple):
    part: Effect
    appraiser: Effect
    interaction: Effect
    equipment: Effect


def arrange(values: Floats, parts: Labels, appraisers: Labels | None) -> Floats:
    """Readings by part, appraiser and trial, less the first of them. NaN marks a blank.

    There is a label for each cell, or the labels are the row and column headings of a block.
    """
    labels = (_of_each_cell(given, values) for given in (parts, appraisers or [[""]]))
    trials: defaultdict[tuple[str, str], list[float]] = defaultdict(list)
    cells = zip(values.ravel().tolist(), *labels, strict=True)
    for position, (value, part, appraiser) in enumerate(cells, 1):
        if not math.isnan(value):
            if part is None or appraiser is None:
                raise InputError(f"reading {position} has no part or no appraiser")
            trials[part, appraiser].append(value)
    readings = _balanced(trials)
    require(bool(abs(readings).max() < 1e150), "the readings are too large to square")
    first = readings.flat[0]
    require(
        bool(np.any(np.ptp(readings, axis=2) > FLOAT_NOISE * abs(first))),
        "every repeat gave the same reading, so the gauge is too coarse for this study",
    )
    shifted: Floats = readings - first
    return shifted


def _of_each_cell(labels: Labels, values: Floats) -> list[str | None]:
    grid, shape = np.array(labels, object), np.atleast_2d(values).shape
    try:
        if grid.size != values.size or 1 not in (*grid.shape, *shape):
            grid = np.broadcast_to(grid, shape)
    except ValueError:
        raise InputError(
            "parts and appraisers must label each cell of values, or head its rows and columns"
        ) from None
    return list(grid.ravel())


def _balanced(trials: dict[tuple[str, str], list[float]]) -> Floats:
    parts = dict.fromkeys(part for part, _ in trials)
    appraisers = dict.fromkeys(appraiser for _, appraiser in trials)
    repeats = max(map(len, trials.values()))
    require(len(parts) >= 2, "the study needs at least 2 parts", InputError)
    require(repeats >= 2, "each appraiser must measure each part at least twice", InputError)
    for part, appraiser in product(parts, appraisers):
        if (count := len(trials.get((part, appraiser), ()))) < repeats:
            by = f" by appraiser {quoted(appraiser)}" if appraiser else ""
            raise InputError(
                f"part {quoted(part)} has {count} of {repeats} readings{by}; "
                "the study must be balanced"
            )
    return np.array([[trials[part, appraiser] for appraiser in appraisers] for part in parts])


def by_ranges(readings: Floats) -> Variation:
    """The average and range method. It can't see an interaction."""
    parts, _, trials = readings.shape
    equipment = float(np.ptp(readings, axis=2).mean()) / range_moments(trials)[0]
    between = _sigma_from_range(readings.mean(axis=(0, 2))) ** 2 - equipment**2 / (parts * trials)
    return Variation(equipment, _root(between), _sigma_from_range(readings.mean(axis=(1, 2))))


def anova(readings: Floats) -> Anova:
    parts, appraisers, trials = readings.shape
    centred = readings - readings.mean()
    cell = centred.mean(axis=2, keepdims=True)
    part, appraiser = cell.mean(axis=1, keepdims=True), cell.mean(axis=0, keepdims=True)

    def effect(degrees: int, deviations: Floats) -> Effect:
        return Effect(degrees, float(np.mean(deviations**2)) * readings.size if degrees else 0.0)

    return Anova(
        effect(parts - 1, part),
        effect(appraisers - 1, appraiser),
        effect((parts - 1) * (appraisers - 1), cell - part - appraiser),
        effect(parts * appraisers * (trials - 1), centred - cell),
    )


def by_anova(readings: Floats, pool_above: float = 0.05) -> Variation:
    """Variance components. An interaction whose p is over `pool_above` joins the equipment's."""
    parts, appraisers, trials = readings.shape
    part, appraiser, interaction, equipment = anova(readings)
    test = interaction.against(equipment)
    if test is None or test[1] > pool_above:
        interaction = equipment = Effect(
            interaction.degrees + equipment.degrees, interaction.squares + equipment.squares
        )
    mixed = interaction.mean_square
    return Variation(
        equipment=math.sqrt(equipment.mean_square),
        appraiser=math.hypot(
            _root((appraiser.mean_square - mixed) / (parts * trials)),
            _root((mixed - equipment.mean_square) / trials),
        ),
        part=_root((part.mean_square - mixed) / (appraisers * trials)),
    )


def _sigma_from_range(means: Floats) -> float:
    """From a single range, the divisor is d₂* = √(d₂² + d₃²)."""
    return float(np.ptp(means)) / math.hypot(*range_moments(means.size)) if means.size > 1 else 0.0


def _root(variance: float) -> float:
    """An estimate of a variance can come out negative, and then counts as none."""
    return math.sqrt(max(variance, 0.0))
