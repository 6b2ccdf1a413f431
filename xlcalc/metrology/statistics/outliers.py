"""Gross errors, by Grubbs' criterion or Romanovsky's. The two differ in scale, never in verdict."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import ANY_UNIT, Floats, Sample, Source, Text, caution, function, require
from xlcalc.core.compare import above
from xlcalc.metrology.statistics.arguments import EXAMPLE_READINGS, Count, Significance, Step
from xlcalc.metrology.statistics.histogram import infer_step
from xlcalc.metrology.statistics.moments import mean_of, sigma_of, standardised
from xlcalc.metrology.statistics.works import GOST_8736, PISTON_RINGS

MOST_OUTLIERS = 100

Readings = Annotated[Floats, Sample(ANY_UNIT, fewest=3, en="readings", ru="показания")]

_GRUBBS = Source(GOST_8736, clause="6.1")
_ROMANOVSKY = Source(PISTON_RINGS)
_EXAMPLE = ([*EXAMPLE_READINGS, 25.031],)
_ONE_STEP = Text(
    "a reading fails Grubbs' criterion but is kept, as it is one step of the gauge from the next",
    "показание не проходит критерий Граббса, но оставлено: оно в одном шаге отсчёта от соседнего",
)


@function(
    "OUTLIER_GRUBBS",
    source=_GRUBBS,
    ru="Статистика Граббса для самого удалённого показания: |x − x̄|/S.",
    example=_EXAMPLE,
)
def grubbs(values: Readings) -> float:
    """Grubbs' statistic for the furthest reading: |x − x̄|/S, where S has divisor n − 1."""
    return float(abs(standardised(values)).max())


@function(
    "OUTLIER_GRUBBS_LIMIT",
    source=_GRUBBS,
    ru="Двустороннее критическое значение критерия Граббса.",
    example=(21,),
)
def grubbs_limit(count: Count, significance: Significance = 0.05) -> float:
    """Two-sided critical value of Grubbs' statistic, for any number of readings."""
    from scipy.special import stdtrit

    t = float(stdtrit(count - 2, significance / (2 * count)))
    return (count - 1) / math.sqrt(count * (1 + (count - 2) / t**2))


@function(
    "OUTLIER_ROMANOVSKY",
    source=_ROMANOVSKY,
    ru="Статистика Романовского |x − x̄|/σ; σ с делителем n, включая сомнительное показание.",
    example=_EXAMPLE,
)
def romanovsky(values: Readings) -> float:
    """Romanovsky's statistic |x − x̄|/σ, where σ has divisor n and includes the suspect reading."""
    return grubbs(values) * math.sqrt(values.size / (values.size - 1))


@function(
    "OUTLIER_ROMANOVSKY_LIMIT",
    source=_ROMANOVSKY,
    ru="Критическое значение критерия Романовского.",
    example=(21,),
)
def romanovsky_limit(count: Count, significance: Significance = 0.05) -> float:
    """Critical value of Romanovsky's statistic: Grubbs' times √(n/(n − 1))."""
    return grubbs_limit(count, significance) * math.sqrt(count / (count - 1))


@function(
    "OUTLIER_COUNT",
    source=_GRUBBS,
    ru="Число промахов при повторном применении критерия Граббса или Романовского.",
    example=_EXAMPLE,
)
def outlier_count(values: Readings, significance: Significance = 0.05, step: Step = None) -> int:
    """Number of readings dropped by Grubbs' or Romanovsky's criterion, applied until none fails."""
    return len(without_outliers(values, significance, step)[1])


def without_outliers(
    values: Floats, significance: float = 0.05, step: float | None = None
) -> tuple[Floats, list[float]]:
    """The readings that stay, sorted, and those dropped. Each pass tests the least and greatest."""
    kept = np.sort(values)
    step = infer_step(kept) if step is None else step
    dropped: list[float] = []
    while kept.size >= 3 and (sigma := sigma_of(kept)) > 0:
        ends, neighbours = kept[[0, -1]], kept[[1, -2]]
        scores = abs(ends - mean_of(kept)) / sigma
        fails = np.asarray(above(scores, grubbs_limit(kept.size, significance)))
        # Among readings that are nearly all equal, rounding alone would fail the odd one.
        rounding = (abs(ends - neighbours) < 1.5 * step) & (sigma < step)
        caution(_ONE_STEP, when=fails & rounding)
        fails &= ~rounding
        if not fails.any():
            break
        dropped += ends[fails].tolist()
        kept = kept[int(fails[0]) : kept.size - int(fails[1])]
        require(
            len(dropped) <= MOST_OUTLIERS,
            f"over {MOST_OUTLIERS} readings are outliers, so these are not repeats of one quantity",
        )
    return kept, dropped
