"""Figures that describe one sample, from single readings or from class centres with counts."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import (
    ANY_UNIT,
    Floats,
    InputError,
    Number,
    Rows,
    Sample,
    Source,
    complete_rows,
    function,
    require,
)
from xlcalc.metrology.statistics.arguments import (
    EXAMPLE_READINGS,
    Confidence,
    Count,
    Readings,
    Step,
)
from xlcalc.metrology.statistics.histogram import MOST_CLASSES, group_readings, infer_step
from xlcalc.metrology.statistics.moments import mean_of, sigma_of, size_of, standardised
from xlcalc.metrology.statistics.works import GOST_8736, PISTON_RINGS

Values = Annotated[
    Floats,
    Sample(
        ANY_UNIT,
        paired=True,
        en="readings, or class centres",
        ru="показания или середины интервалов",
    ),
]
Counts = Annotated[
    Floats | None,
    Sample(
        paired=True,
        whole=True,
        min=0,
        max=1e12,
        en="count of each class, for grouped data",
        ru="частоты интервалов для группированных данных",
    ),
]

TABLE_1 = ([1.983, 1.989, 1.995, 2.001, 2.007], [21, 20, 31, 29, 1])
_PAPER = Source(PISTON_RINGS)


def lined_up(values: Floats, counts: Floats | None) -> tuple[Floats, Floats | None]:
    """The values and their counts without blanks. They must stand for two readings or more."""
    if counts is None:
        values = values[~np.isnan(values)]
    else:
        values, counts = complete_rows(values=values, counts=counts)
    require(size_of(values, counts) >= 2, "there must be at least 2 readings", InputError)
    return values, counts


@function(
    "SAMPLE_MEAN",
    unit=ANY_UNIT,
    location=True,
    source=Source(GOST_8736, clause="5"),
    ru="Среднее арифметическое показаний или группированных данных.",
    example=TABLE_1,
)
def mean(values: Values, counts: Counts = None) -> float:
    """Mean of readings, or of grouped data."""
    return mean_of(*lined_up(values, counts))


@function(
    "SAMPLE_SIGMA",
    unit=ANY_UNIT,
    source=Source(GOST_8736, clause="5.3"),
    ru="СКО показаний или группированных данных, S, с делителем n − 1.",
    example=TABLE_1,
)
def sigma(values: Values, counts: Counts = None) -> float:
    """Standard deviation S of readings or of grouped data, with divisor n − 1."""
    return sigma_of(*lined_up(values, counts))


@function(
    "SAMPLE_VARIATION",
    unit="%",
    source=_PAPER,
    ru="Коэффициент вариации S/|x̄|.",
    example=TABLE_1,
)
def variation(values: Values, counts: Counts = None) -> float:
    """Coefficient of variation: S/|x̄|."""
    centre, spread = abs(mean(values, counts)), sigma(values, counts)
    require(centre > 1e-12 * spread, "the mean is zero, so there is no coefficient of variation")
    return spread / centre


@function("SAMPLE_SKEWNESS", source=_PAPER, ru="Асимметрия A = m₃/S³.", example=TABLE_1)
def skewness(values: Values, counts: Counts = None) -> float:
    """Skewness A = m₃/S³, where m₃ has divisor n and S has n − 1."""
    return _standard_moment(3, *lined_up(values, counts))


@function("SAMPLE_EXCESS", source=_PAPER, ru="Эксцесс E = m₄/S⁴ − 3.", example=TABLE_1)
def excess(values: Values, counts: Counts = None) -> float:
    """Excess E = m₄/S⁴ − 3, where m₄ has divisor n and S has n − 1."""
    return _standard_moment(4, *lined_up(values, counts)) - 3


@function("SAMPLE_SKEWNESS_ERROR", source=_PAPER, ru="СКО асимметрии √(6/n).", example=(102,))
def skewness_error(count: Count) -> float:
    """Standard error of the skewness: √(6/n)."""
    return math.sqrt(6 / count)


@function("SAMPLE_EXCESS_ERROR", source=_PAPER, ru="СКО эксцесса √(24/n).", example=(102,))
def excess_error(count: Count) -> float:
    """Standard error of the excess: √(24/n)."""
    return 2 * skewness_error(count)


@function(
    "SAMPLE_AUTOCORRELATION",
    source=Source("NIST Statistical Reference Datasets, univariate summary statistics"),
    ru="Корреляция соседних показаний. Заметно больше нуля при дрейфе.",
    example=(EXAMPLE_READINGS,),
)
def autocorrelation(values: Readings) -> float:
    """Correlation of each reading with the next. It is well above zero when the readings drift."""
    scores = standardised(values)
    return float(scores[:-1] @ scores[1:] / (scores @ scores))


@function(
    "SAMPLE_STUDENT",
    source=Source(GOST_8736, clause="7.5"),
    ru="Двусторонний коэффициент Стьюдента t.",
    example=(9,),
)
def student(
    degrees: Annotated[float, Number(min=1, en="degrees of freedom", ru="число степеней свободы")],
    confidence: Confidence = 0.95,
) -> float:
    """Student's two-sided coefficient t."""
    from scipy.special import stdtrit

    return float(stdtrit(degrees, (1 + confidence) / 2))


@function(
    "SAMPLE_MEAN_BOUND",
    unit=ANY_UNIT,
    source=Source(GOST_8736, clause="7.5"),
    ru="Полуширина доверительного интервала среднего: t·S/√n.",
    example=(0.006782, 102),
)
def mean_bound(
    sigma: Annotated[
        float, Number(ANY_UNIT, positive=True, en="S of the readings", ru="СКО показаний")
    ],
    count: Count,
    confidence: Confidence = 0.95,
) -> float:
    """Half the width of the confidence interval of a mean: t·S/√n."""
    return student(count - 1, confidence) * sigma / math.sqrt(count)


@function(
    "SAMPLE_STEP",
    unit=ANY_UNIT,
    source=Source("xlcalc"),
    ru="Шаг отсчёта, найденный по показаниям; 0, если он не виден.",
    example=(EXAMPLE_READINGS,),
)
def step_of(values: Readings) -> float:
    """Step of the gauge, as the readings show it; 0 if they show none."""
    return infer_step(values)


@function(
    "SAMPLE_CLASSES",
    source=_PAPER,
    ru="Таблица интервалов, кратных шагу отсчёта: границы, середина, частота.",
    example=(EXAMPLE_READINGS,),
)
def class_table(
    values: Readings,
    step: Step = None,
    classes: Annotated[
        int | None,
        Number(
            whole=True,
            min=1,
            max=MOST_CLASSES,
            en="number of classes to aim for",
            ru="желаемое число интервалов",
        ),
    ] = None,
) -> Rows:
    """Table of classes that are whole multiples of the gauge's step: edges, centre and count.

    Wild readings are counted in an open class at either end.
    """
    grouped = group_readings(values, step, classes)
    edges = grouped.edges
    rows = zip(edges[:-1], edges[1:], grouped.centres, grouped.counts, strict=True)
    return [
        ["over", "up to", "centre", "count"],
        *([[None, edges[0], None, grouped.below]] if grouped.below else []),
        *map(list, rows),
        *([[edges[-1], None, None, grouped.above]] if grouped.above else []),
    ]


def _standard_moment(order: int, values: Floats, counts: Floats | None) -> float:
    return float(np.average(standardised(values, counts) ** order, weights=counts))
