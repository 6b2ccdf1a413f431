"""A Hill-type estimator of α in a Weibull-like tail, 1 − F(x) = exp(−x^(1/α)·L(x))."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import (
    ANY_UNIT,
    Choice,
    Floats,
    NoSolutionError,
    Number,
    Real,
    Rows,
    Sample,
    Source,
    Text,
    caution,
    function,
    require,
)
from xlcalc.methods.papers import WEIBULL_TAIL

# Ours: the theorems are limits, and name no sizes.
_FEWEST_FOR_NORMAL = 30
_LARGEST_TAIL_SHARE = 0.2

Values = Annotated[Floats, Sample(ANY_UNIT, positive=True, fewest=2, en="the sample", ru="выборка")]
TailCount = Annotated[
    Real,
    Number(min=1, whole=True, en="number k of largest values", ru="число k наибольших значений"),
]
Confidence = Annotated[
    float, Number(min=0.5, below=1, en="confidence, 0…1", ru="доверительная вероятность, 0…1")
]
Method = Annotated[
    str,
    Choice(
        {"gamma": "гамма", "normal": "нормальный"},
        en="law of the interval",
        ru="закон для интервала",
    ),
]

_VALUES = [9.1, 7.4, 6.8, 5.9, 5.5, 4.7, 4.2, 3.6, 3.1, 2.8, 2.2, 1.9, 1.5, 1.1, 0.7, 0.4]
_ESTIMATOR = Source(WEIBULL_TAIL, equation="2")
_INTERVALS = Source(WEIBULL_TAIL, clause="2, теоремы 1, 2")
_TEST = Source(WEIBULL_TAIL, clause="2, теорема 3")
_TIES = Text(
    "the tail has equal values, as rounding causes; they distort the estimate and the test",
    "в хвосте есть равные значения, как при округлении; они искажают оценку и критерий",
)
_SHORT_TAIL = Text(
    f"the normal law is a rough guide for a tail of under {_FEWEST_FOR_NORMAL} values",
    f"при хвосте короче {_FEWEST_FOR_NORMAL} значений нормальный закон — грубое приближение",
)
_WIDE_TAIL = Text(
    "the tail is over a fifth of the sample, and the theorems need it to be a small part",
    "хвост больше пятой части выборки, а теоремы требуют, чтобы он был её малой частью",
)


@function(
    "WEIBULL_TAIL_ALPHA",
    source=_ESTIMATOR,
    ru="Оценка α вейбулловского хвоста по k наибольшим значениям. У закона Вейбулла α = 1/форма.",
    example=(_VALUES, 6),
)
def alpha(values: Values, tail_count: TailCount) -> Real:
    """Estimate of α in a Weibull-like tail, from the k largest values. For Weibull, α = 1/shape.

    The mean of Tᵢ = i·ln(n/i)·ln(Xᵢ/Xᵢ₊₁) for i = 1…k, with the n values sorted downward.
    """
    return _mean_of_first(_terms(values, tail_count), tail_count)


@function(
    "WEIBULL_TAIL_HILL",
    source=Source(WEIBULL_TAIL, equation="1"),
    ru="Оценка Хилла для степенного хвоста: среднее ln(Xᵢ/X_{k+1}).",
    example=(_VALUES, 6),
)
def hill(values: Values, tail_count: TailCount) -> Real:
    """Hill's estimator, which suits a power tail: the mean of ln(Xᵢ/X_{k+1})."""
    return _mean_of_first(_spacings(values, tail_count), tail_count)


@function(
    "WEIBULL_TAIL_LOWER",
    source=_INTERVALS,
    ru="Нижняя граница двустороннего доверительного интервала для α.",
    example=(_VALUES, 6),
)
def lower(
    values: Values, tail_count: TailCount, confidence: Confidence = 0.95, method: Method = "gamma"
) -> Real:
    """Lower end of the two-sided confidence interval of α, never below 0.

    "gamma" is theorem 2: k·α̂ over a quantile of Gamma(k, 1). "normal" is theorem 1: α̂·(1 − z/√k).
    """
    estimate = alpha(values, tail_count)
    _caution_about_size(values, tail_count, normal=method == "normal")
    return estimate * _factors(tail_count, confidence, method)[0]


@function(
    "WEIBULL_TAIL_UPPER",
    source=_INTERVALS,
    ru="Верхняя граница двустороннего доверительного интервала для α.",
    example=(_VALUES, 6),
)
def upper(
    values: Values, tail_count: TailCount, confidence: Confidence = 0.95, method: Method = "gamma"
) -> Real:
    """Upper end of the two-sided confidence interval of α.

    "gamma" is theorem 2: k·α̂ over a quantile of Gamma(k, 1). "normal" is theorem 1: α̂·(1 + z/√k).
    """
    estimate = alpha(values, tail_count)
    _caution_about_size(values, tail_count, normal=method == "normal")
    return estimate * _factors(tail_count, confidence, method)[1]


@function(
    "WEIBULL_TAIL_STATISTIC",
    source=_TEST,
    ru="Статистика S = ΣTᵢ²/(среднее T)². У вейбулловского хвоста она близка к 2k.",
    example=(_VALUES, 6),
)
def statistic(values: Values, tail_count: TailCount) -> Real:
    """The statistic S = ΣTᵢ²/(mean T)², which is near 2k for a Weibull-like tail."""
    terms = _terms(values, tail_count)
    squares = tail_count * _mean_of_first(terms**2, tail_count)
    return squares / _mean_of_first(terms, tail_count) ** 2


@function(
    "WEIBULL_TAIL_Z",
    source=_TEST,
    ru="Критерий типа хвоста: (S − 2k)/√(4k), у вейбулловского хвоста близок к N(0, 1).",
    example=(_VALUES, 6),
)
def z_score(values: Values, tail_count: TailCount) -> Real:
    """Test of the tail's kind: (S − 2k)/√(4k), which tends to N(0, 1) for a Weibull-like tail."""
    excess = statistic(values, tail_count) - 2 * tail_count
    _caution_about_size(values, tail_count, normal=True)
    return excess / np.sqrt(4 * tail_count)


@function(
    "WEIBULL_TAIL_P_VALUE",
    source=_TEST,
    ru="Двустороннее p-значение критерия. Малое говорит против вейбулловского хвоста.",
    example=(_VALUES, 6),
)
def p_value(values: Values, tail_count: TailCount) -> Real:
    """Two-sided p-value of the test. A small one speaks against a Weibull-like tail."""
    from scipy.special import erfc

    return erfc(np.abs(z_score(values, tail_count)) / math.sqrt(2))


@function(
    "WEIBULL_TAIL_TABLE",
    source=_ESTIMATOR,
    ru="Таблица оценки α, её интервала и оценки Хилла по k. Выбирайте k там, где оценка устойчива.",
    example=(_VALUES,),
)
def table(
    values: Values,
    most_count: Annotated[
        int | None,
        Number(min=1, whole=True, en="last k, by default n − 1", ru="последнее k, иначе n − 1"),
    ] = None,
    confidence: Confidence = 0.95,
    method: Method = "gamma",
) -> Rows:
    """Table of the estimate of α, its interval and Hill's against k. Choose k where α is level."""
    last = len(values) - 1 if most_count is None else most_count
    terms = _terms(values, last)
    counts = np.arange(1.0, last + 1)
    estimates = np.cumsum(terms) / counts
    low, high = _factors(counts, confidence, method)
    hills = np.cumsum(_spacings(values, last)) / counts
    rows = np.column_stack([counts, estimates, estimates * low, estimates * high, hills]).tolist()
    # While the largest values are all equal there is no estimate, rather than one of zero.
    return [["k", "alpha", "lower", "upper", "Hill"], *(r if r[1] else r[:1] for r in rows)]


def _spacings(values: Floats, tail_count: Real) -> Floats:
    """i·ln(Xᵢ/Xᵢ₊₁), as far as the longest tail asked for. Their mean is Hill's estimator."""
    require(tail_count < len(values), f"k must be below the number of values, {len(values)}")
    logs = np.log(np.sort(values)[::-1][: int(np.max(tail_count)) + 1])
    spacings: Floats = np.arange(1, len(logs)) * (logs[:-1] - logs[1:])
    require(
        _mean_of_first(spacings, tail_count) > 0,
        "the values of the tail are all equal; take a longer one",
        NoSolutionError,
    )
    caution(_TIES, when=spacings == 0)
    return spacings


def _terms(values: Floats, tail_count: Real) -> Floats:
    spacings = _spacings(values, tail_count)
    return spacings * np.log(len(values) / np.arange(1, len(spacings) + 1))


def _mean_of_first(terms: Floats, count: Real) -> Real:
    sums: Real = np.cumsum(terms)[np.asarray(count, int) - 1]
    return sums / count


def _factors(count: Real, confidence: float, method: str) -> tuple[Real, Real]:
    """The ends of the interval, over the estimate."""
    from scipy.special import gammainccinv, gammaincinv, ndtri

    tail = (1 - confidence) / 2
    if method == "gamma":
        high, low = np.asarray([gammainccinv(count, tail), gammaincinv(count, tail)], float)
        return count / high, count / low
    half_width = -ndtri(tail) / np.sqrt(count)
    return np.maximum(1 - half_width, 0), 1 + half_width


def _caution_about_size(values: Floats, tail_count: Real, *, normal: bool) -> None:
    caution(_WIDE_TAIL, when=tail_count > _LARGEST_TAIL_SHARE * len(values))
    caution(_SHORT_TAIL, when=normal and tail_count < _FEWEST_FOR_NORMAL)
