"""Statistics, capability and risk of one characteristic. They inform; they decide nothing."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import Text
from xlcalc.core.values import Floats
from xlcalc.inspection.model import Index, Risk, Statistics
from xlcalc.metrology.gauges.gauge import figure, joined
from xlcalc.metrology.risk import false_accept, false_reject
from xlcalc.metrology.statistics.capability import capability
from xlcalc.metrology.statistics.moments import mean_of, sigma_of
from xlcalc.metrology.statistics.normality import normality

FEWEST_FOR_FIGURES = 5
_FEWEST_TO_RELY_ON = 30
_MOST_DECIMALS = 9

_FEW = Text(
    "With only {count} readings, capability and risk are rough estimates.",
    "Результатов всего {count}, поэтому индексы и риск оценены грубо.",
)
_NOT_NORMAL = Text(
    "The readings are not normal ({test}); capability and risk assume that they are.",
    "Распределение результатов отличается от нормального ({test}), "
    "а индексы и риск рассчитаны для нормального.",
)
_STATED_SIGMA = Text("as stated", "задано")
_FROM_GAUGE = Text("half the gauge's limit error", "половина предельной погрешности")
_FROM_DELTA = Text(
    "0.3 δ, the most that the standard allows, as no gauge was stated",
    "0,3 δ, наибольшее допускаемое, так как средство измерений не указано",
)
_RISK_BASIS = Text(
    "For a normal process with this lot's mean and σ = {process} µm, "
    "and a normal error with σ = {error} µm ({why}).",
    "Для нормального процесса со средним этой партии и σ = {process} мкм "
    "и нормальной погрешности с σ = {error} мкм ({why}).",
)
_ALL_ERROR = Text(
    "The readings scatter little more than that error would, so their own σ is taken.",
    "Разброс результатов почти не превышает такой погрешности, поэтому взято их собственное СКО.",
)


def decimals_of(values: Floats, bounds: Sequence[float | None]) -> int:
    """The fewest decimals that print all of these unrounded."""
    numbers = np.append(np.unique(values[~np.isnan(values)]), [b for b in bounds if b is not None])
    for decimals in range(_MOST_DECIMALS):
        if np.allclose(np.round(numbers, decimals), numbers, rtol=1e-13, atol=1e-11):
            return decimals
    return _MOST_DECIMALS


def statistics_of(
    values: Floats, lower: float | None, upper: float | None, subgroups: int | list[object] | None
) -> Statistics | None:
    present = values[~np.isnan(values)]
    if not present.size:
        return None
    sigma = sigma_of(present) if present.size > 1 else None
    plain = present.size, mean_of(present), float(present.min()), float(present.max()), sigma
    if present.size >= FEWEST_FOR_FIGURES:
        for grouping in (subgroups, None):  # subgroups of one reading each are no subgroups
            with suppress(XlcalcError):
                found = capability(values, lower, upper, grouping)
                named = {"Cp": found.cp, "Cpk": found.cpk, "Pp": found.pp, "Ppk": found.ppk}
                indices = tuple(Index(name, *index) for name, index in named.items() if index)
                return Statistics(*plain, found.sigma_within, found.estimator, indices)
    return Statistics(*plain)


def caveats(values: Floats, statistics: Statistics | None) -> list[Text]:
    if statistics is None or not statistics.indices:
        return []
    notes = [_FEW.format(count=statistics.count)] if statistics.count < _FEWEST_TO_RELY_ON else []
    with suppress(XlcalcError):
        tested = normality(values[~np.isnan(values)])
        if tested.passed is False:
            notes.append(_NOT_NORMAL.format(test=tested.test))
    return notes


def error_sigma_of(
    stated_mm: float | None, gauge_error_um: float | None, delta_um: float | None
) -> tuple[float, Text] | None:
    """The error's σ in µm, and where it comes from. GOST 8.051 counts the random part as 2σ."""
    if stated_mm:
        return 1000 * stated_mm, _STATED_SIGMA
    if gauge_error_um:
        return gauge_error_um / 2, _FROM_GAUGE
    return (0.3 * delta_um, _FROM_DELTA) if delta_um else None


def risk_of(
    statistics: Statistics | None,
    limits: tuple[float | None, float | None],
    guard_band: float,
    error: tuple[float, Text] | None,
    process_sigma: float | None,
) -> Risk | None:
    """Lengths are in mm."""
    if not (error and statistics and statistics.sigma and statistics.indices):
        return None
    error_sigma, remarks = error[0] / 1000, []
    if process_sigma is None:
        # The readings' scatter holds the error's, unless the error is smaller than is assumed.
        separable = statistics.sigma > 1.2 * error_sigma
        process_sigma = math.sqrt(statistics.sigma**2 - separable * error_sigma**2)
        remarks = [] if separable else [_ALL_ERROR]
    case = (*limits, statistics.mean, process_sigma, error_sigma, guard_band)
    basis = _RISK_BASIS.format(
        process=figure(float(f"{1000 * process_sigma:.3g}")),
        error=figure(float(f"{error[0]:.3g}")),
        why=error[1],
    )
    with suppress(XlcalcError):
        shares = float(false_accept(*case)), float(false_reject(*case))
        return Risk(*shares, error[0], joined([basis, *remarks], " "))
    return None
