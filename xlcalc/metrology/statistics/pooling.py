"""Several samples as one, from their means, σ and sizes alone."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import ANY_UNIT, Choice, Floats, Sample, Source, complete_rows, function
from xlcalc.metrology.statistics.moments import mean_of
from xlcalc.metrology.statistics.works import PISTON_RINGS

Means = Annotated[Floats, Sample(ANY_UNIT, paired=True, ru="средние выборок")]
Sigmas = Annotated[
    Floats, Sample(ANY_UNIT, paired=True, min=0, en="σ of each sample", ru="СКО выборок")
]
Sizes = Annotated[
    Floats,
    Sample(paired=True, whole=True, min=1, max=1e12, en="size of each sample", ru="объёмы выборок"),
]

_PAPER = Source(PISTON_RINGS)


@function(
    "POOLED_MEAN",
    unit=ANY_UNIT,
    location=True,
    source=_PAPER,
    ru="Среднее объединённых выборок: Σnᵢ·x̄ᵢ/N.",
    example=([1.995, 1.991], [60, 42]),
)
def pooled_mean(means: Means, counts: Sizes) -> float:
    """Mean of several samples taken as one: Σnᵢ·x̄ᵢ/N."""
    return mean_of(*complete_rows(means=means, counts=counts))


@function(
    "POOLED_SIGMA",
    unit=ANY_UNIT,
    source=_PAPER,
    ru="СКО объединённых выборок с учётом различия их средних.",
    example=([1.995, 1.991], [0.006, 0.007], [60, 42]),
)
def pooled_sigma(
    means: Means,
    sigmas: Sigmas,
    counts: Sizes,
    divisor: Annotated[
        str,
        Choice(
            {"n": "n", "n-1": "n−1"},
            en="divisor of the σ given and returned",
            ru="делитель в исходных и итоговом СКО",
        ),
    ] = "n",
) -> float:
    """σ of several samples taken as one, the differences of their means included.

    D = Σnᵢ·Dᵢ/N + Σnᵢ·(x̄ᵢ − x̄)²/N. With the divisor "n-1" the result is the S of all the readings.
    """
    means, sigmas, counts = complete_rows(means=means, sigmas=sigmas, counts=counts)
    lost = 0 if divisor == "n" else 1
    squares = (counts - lost) @ sigmas**2 + counts @ (means - mean_of(means, counts)) ** 2
    return math.sqrt(squares / (counts.sum() - lost))


@function(
    "POOLED_SIGMA_SUM",
    unit=ANY_UNIT,
    source=_PAPER,
    ru="СКО суммы независимых величин: √Σσᵢ². Это не СКО объединённой выборки.",
    example=([0.006, 0.007],),
)
def sigma_of_sum(sigmas: Sigmas) -> float:
    """σ of a sum of independent quantities: √Σσᵢ². It is not the σ of a pooled sample."""
    return math.sqrt(np.nansum(sigmas**2))
