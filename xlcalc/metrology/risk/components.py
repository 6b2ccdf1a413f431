"""The sum of a measurement's error components: Σ systematic ± √Σ random²."""

import math
from typing import Annotated

from xlcalc.core import ANY_UNIT, Floats, Sample, Source, function
from xlcalc.metrology.statistics.works import PISTON_RINGS

Random = Annotated[
    Floats,
    Sample(
        ANY_UNIT,
        en="limits of the random parts, and of systematic ones of unknown sign",
        ru="пределы случайных составляющих и систематических с неизвестным знаком",
    ),
]
Systematic = Annotated[
    Floats | None,
    Sample(
        ANY_UNIT,
        fewest=0,
        en="systematic parts, with their signs",
        ru="систематические составляющие со знаком",
    ),
]

_SOURCE = Source(PISTON_RINGS)
_EXAMPLE = ([0.6, 0.8], [0.5, -0.2])


@function(
    "MEAS_ERROR_SUM",
    unit=ANY_UNIT,
    source=_SOURCE,
    ru="Предельная погрешность по составляющим: |Σ систематических| + √Σ случайных².",
    example=_EXAMPLE,
)
def error_sum(random: Random, systematic: Systematic = None) -> float:
    """Limit error from its components, on the worse side: |Σ systematic| + √Σ random²."""
    return abs(_bias(systematic)) + math.hypot(*random)


@function(
    "MEAS_ERROR_SUM_LOWER",
    unit=ANY_UNIT,
    source=_SOURCE,
    ru="Нижняя граница погрешности: Σ систематических − √Σ случайных².",
    example=_EXAMPLE,
)
def error_sum_lower(random: Random, systematic: Systematic = None) -> float:
    """Lower bound of the error: Σ systematic − √Σ random²."""
    return _bias(systematic) - math.hypot(*random)


@function(
    "MEAS_ERROR_SUM_UPPER",
    unit=ANY_UNIT,
    source=_SOURCE,
    ru="Верхняя граница погрешности: Σ систематических + √Σ случайных².",
    example=_EXAMPLE,
)
def error_sum_upper(random: Random, systematic: Systematic = None) -> float:
    """Upper bound of the error: Σ systematic + √Σ random²."""
    return _bias(systematic) + math.hypot(*random)


def _bias(systematic: Floats | None) -> float:
    return 0.0 if systematic is None else math.fsum(systematic)
