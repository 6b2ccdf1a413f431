"""Cell functions for Pearson's χ²."""

import math
from collections.abc import Callable
from typing import Annotated

from xlcalc.core import (
    ANY_UNIT,
    Choice,
    Floats,
    InputError,
    Number,
    Real,
    Rows,
    Source,
    Text,
    function,
    require,
)
from xlcalc.metrology.risk.laws import normal_density
from xlcalc.metrology.statistics.arguments import Significance, Step
from xlcalc.metrology.statistics.descriptive import TABLE_1, Counts, Values, lined_up
from xlcalc.metrology.statistics.pearson import Pearson, of_classes, of_readings
from xlcalc.metrology.statistics.works import GOST_8736, PISTON_RINGS

Method = Annotated[
    str,
    Choice(
        {"probability": "вероятность", "sheppard": "шеппард", "density": "плотность"},
        en="source of the expected counts of grouped data",
        ru="способ расчёта теоретических частот группированных данных",
    ),
]
Mean = Annotated[
    float | None,
    Number(ANY_UNIT, en="mean, in place of the grouped one", ru="среднее вместо группированного"),
]
Sigma = Annotated[
    float | None,
    Number(
        ANY_UNIT,
        positive=True,
        en="σ, in place of the grouped one",
        ru="СКО вместо группированного",
    ),
]
Degrees = Annotated[
    int, Number(whole=True, min=1, max=1e6, en="degrees of freedom", ru="число степеней свободы")
]

_TEST = Source(GOST_8736, clause="App. В")
_PAPER = Source(PISTON_RINGS)


def _classes(
    values: Floats,
    counts: Floats | None,
    method: str,
    mean: float | None,
    sigma: float | None,
    step: float | None,
) -> Pearson:
    values, counts = lined_up(values, counts)
    if counts is None:
        plain = method != "density" and mean is None and sigma is None
        require(plain, "the density method, mean and sigma are for grouped data", InputError)
        return of_readings(values, step)
    require(not step, "step is for single readings, not for grouped data", InputError)
    return of_classes(values, counts, method, mean, sigma)


def _declare(name: str, summary: Text, figure: Callable[[Pearson], float]) -> None:
    """The figures of the test all take the same arguments."""

    def compute(
        values: Values,
        counts: Counts = None,
        method: Method = "probability",
        mean: Mean = None,
        sigma: Sigma = None,
        step: Step = None,
    ) -> float:
        classes = _classes(values, counts, method, mean, sigma, step)
        return figure(classes.merged(by_observed=method == "density"))

    compute.__doc__ = summary.en
    function(name, source=_TEST, ru=summary.ru, example=TABLE_1)(compute)


_declare(
    "NORMALITY_CHI2",
    Text(
        "Pearson's χ² against the normal law, for readings or grouped data, thin classes merged.",
        "Статистика χ² Пирсона для показаний или группированных данных. Малые интервалы сливаются.",
    ),
    lambda test: test.chi2,
)
_declare(
    "NORMALITY_CHI2_DEGREES",
    Text(
        "Degrees of freedom of Pearson's χ²: the classes after merging, less 3.",
        "Число степеней свободы χ²: число интервалов после слияния минус 3.",
    ),
    lambda test: test.degrees,
)
_declare(
    "NORMALITY_CHI2_P",
    Text(
        "p-value of Pearson's χ². Below the significance level, normality is rejected.",
        "p-значение критерия χ². Если оно ниже уровня значимости, нормальность отвергается.",
    ),
    lambda test: test.p,
)


@function(
    "NORMALITY_CHI2_TABLE",
    source=_TEST,
    ru="Таблица критерия χ²: интервалы после слияния, частоты и слагаемые.",
    example=TABLE_1,
)
def chi2_table(
    values: Values,
    counts: Counts = None,
    method: Method = "probability",
    mean: Mean = None,
    sigma: Sigma = None,
    step: Step = None,
) -> Rows:
    """Table of Pearson's χ²: the classes after merging, their counts and their terms."""
    test = _classes(values, counts, method, mean, sigma, step).merged(method == "density")
    edges = [edge if math.isfinite(edge) else None for edge in test.edges]
    rows = zip(edges[:-1], edges[1:], test.observed, test.expected, test.terms, strict=True)
    return [["over", "up to", "observed", "expected", "χ² term"], *map(list, rows)]


@function(
    "NORMALITY_EXPECTED",
    source=_PAPER,
    ru="Теоретическая частота одного интервала до слияния.",
    example=(3, *TABLE_1),
)
def expected_count(
    position: Annotated[
        int, Number(whole=True, min=1, en="number of the class", ru="номер интервала")
    ],
    values: Values,
    counts: Counts = None,
    method: Method = "probability",
    mean: Mean = None,
    sigma: Sigma = None,
    step: Step = None,
) -> float:
    """Count that the normal law expects in one class, before thin classes are merged."""
    expected = _classes(values, counts, method, mean, sigma, step).expected
    require(position <= expected.size, f"there are only {expected.size} classes")
    return float(expected[position - 1])


@function(
    "NORMALITY_DENSITY",
    source=_PAPER,
    ru="Плотность нормированного нормального распределения.",
    example=(0.29,),
)
def density(
    t: Annotated[Real, Number(en="deviation from the mean, in σ", ru="отклонение в долях СКО")],
) -> Real:
    """Density of the standard normal law."""
    return normal_density(t)


@function(
    "NORMALITY_CHI2_TERM",
    source=_PAPER,
    ru="Слагаемое χ² одного интервала: (частота − теоретическая)²/теоретическая.",
    example=(21, 14.375),
)
def chi2_term(
    observed: Annotated[Real, Number(min=0, en="observed count", ru="частота")],
    expected: Annotated[
        Real, Number(positive=True, en="expected count", ru="теоретическая частота")
    ],
) -> Real:
    """One class's term of χ²: (observed − expected)²/expected."""
    return (observed - expected) ** 2 / expected


@function(
    "NORMALITY_CHI2_LIMIT",
    source=_TEST,
    ru="Критическое значение χ² для одностороннего критерия.",
    example=(1, 0.01),
)
def chi2_limit(degrees: Degrees, significance: Significance = 0.05) -> float:
    """Critical value of χ² for the one-sided test."""
    from scipy.special import chdtri

    return float(chdtri(degrees, significance))


@function(
    "NORMALITY_CHI2_LOWER",
    source=_TEST,
    ru="Нижняя граница χ² для двустороннего критерия.",
    example=(4, 0.01),
)
def chi2_lower(degrees: Degrees, significance: Significance = 0.05) -> float:
    """Lower bound of χ² for the two-sided test, with half the significance below it."""
    return chi2_limit(degrees, 1 - significance / 2)


@function(
    "NORMALITY_CHI2_UPPER",
    source=_TEST,
    ru="Верхняя граница χ² для двустороннего критерия.",
    example=(4, 0.01),
)
def chi2_upper(degrees: Degrees, significance: Significance = 0.05) -> float:
    """Upper bound of χ² for the two-sided test, with half the significance above it."""
    return chi2_limit(degrees, significance / 2)
