"""Wrong decisions on parts from a normal process, and the chance that one part conforms."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

import numpy as np

from xlcalc.core import ANY_UNIT, Choice, Number, Real, Source, Truth, function, require
from xlcalc.core.compare import below
from xlcalc.metrology.limit_kind import Lower, Upper, span
from xlcalc.metrology.risk.laws import WEDGES, Wedge, error_share
from xlcalc.metrology.statistics.works import GOST_8051, JCGM_106

# The standard's charts hold with a confidence of 0.9973, which leaves this share on each side.
CHART_TAIL = 0.00135
_OUT_OF_REACH = 1e30  # in σ: stands for an absent limit, as the formulas can't take an infinite one

ProcessMean = Annotated[Real, Number(ANY_UNIT, ru="среднее процесса")]
ProcessSigma = Annotated[
    Real,
    Number(ANY_UNIT, positive=True, en="σ of the true sizes", ru="СКО действительных размеров"),
]
ErrorSigma = Annotated[
    Real,
    Number(
        ANY_UNIT, positive=True, en="σ of the measurement error", ru="СКО погрешности измерения"
    ),
]
GuardBand = Annotated[
    Real,
    Number(ANY_UNIT, en="inward shift of each limit", ru="смещение каждой границы внутрь допуска"),
]
ErrorLaw = Annotated[
    str,
    Choice(
        {"normal": "нормальный", "uniform": "равномерный", "unknown": "неизвестный"},
        en="law of the error",
        ru="закон распределения погрешности",
    ),
]

_EXAMPLE = (-6, 6, 0, 3, 1.5)


class _Inspection(NamedTuple):
    """Limits and error, counted in σ of the process from its mean."""

    lower: Real
    upper: Real
    least_accepted: Real
    most_accepted: Real
    error: Real
    wedge: Wedge

    def mirrored(self) -> "_Inspection":
        lower, upper, least, most, error, wedge = self
        return _Inspection(-upper, -lower, -most, -least, error, wedge)

    def accepted_over(self, excess: Real = 0.0) -> Real:
        """The share of all parts that are accepted though over the upper limit by `excess`."""
        _, upper, least, most, error, wedge = self
        return wedge(upper + excess, most, error) - wedge(upper + excess, least, error)

    def rejected_as_small(self) -> Real:
        """The share of all parts that are good, but read below the acceptance zone."""
        lower, upper, least, _, error, wedge = self
        return wedge(lower, least, error) - wedge(upper, least, error)

    def false_accept(self) -> Real:
        return _as_share(self.accepted_over() + self.mirrored().accepted_over())

    def false_reject(self) -> Real:
        return _as_share(self.rejected_as_small() + self.mirrored().rejected_as_small())


@function(
    "RISK_FALSE_ACCEPT",
    source=Source(JCGM_106, clause="9.5"),
    ru="Доля всех деталей, принятых ошибочно, m (риск потребителя), от 0 до 1.",
    example=_EXAMPLE,
)
def false_accept(
    lower: Lower,
    upper: Upper,
    process_mean: ProcessMean,
    process_sigma: ProcessSigma,
    error_sigma: ErrorSigma,
    guard_band: GuardBand = 0.0,
    error_law: ErrorLaw = "normal",
) -> Real:
    """Share of all parts that are out of tolerance yet accepted: m, the consumer's risk, 0 to 1."""
    process = (process_mean, process_sigma)
    return _inspection(lower, upper, *process, error_sigma, guard_band, error_law).false_accept()


@function(
    "RISK_FALSE_REJECT",
    source=Source(JCGM_106, clause="9.5"),
    ru="Доля всех деталей, забракованных ошибочно, n (риск изготовителя), от 0 до 1.",
    example=_EXAMPLE,
)
def false_reject(
    lower: Lower,
    upper: Upper,
    process_mean: ProcessMean,
    process_sigma: ProcessSigma,
    error_sigma: ErrorSigma,
    guard_band: GuardBand = 0.0,
    error_law: ErrorLaw = "normal",
) -> Real:
    """Share of all parts that are in tolerance yet rejected: n, the producer's risk, 0 to 1."""
    process = (process_mean, process_sigma)
    return _inspection(lower, upper, *process, error_sigma, guard_band, error_law).false_reject()


@function(
    "RISK_OVERSHOOT",
    unit=ANY_UNIT,
    source=Source(GOST_8051, clause="App. 2", ours=True),
    ru="Вероятностная величина c выхода размера за предел у ошибочно принятых деталей.",
    example=_EXAMPLE,
)
def process_overshoot(
    lower: Lower,
    upper: Upper,
    process_mean: ProcessMean,
    process_sigma: ProcessSigma,
    error_sigma: ErrorSigma,
    guard_band: GuardBand = 0.0,
    error_law: ErrorLaw = "normal",
) -> Real:
    """How far past a limit wrongly accepted parts probably reach: c, on the worse side.

    The standard gives c only as a chart. Here 0.135 % of all parts are accepted though further
    than c past the limit, a definition that reproduces the chart's peaks.
    """
    process = (process_mean, process_sigma)
    upward = _inspection(lower, upper, *process, error_sigma, guard_band, error_law)
    downward = upward.mirrored()

    def rare(excess: Real) -> Truth:
        worse = np.maximum(upward.accepted_over(excess), downward.accepted_over(excess))
        return worse <= CHART_TAIL

    reach = 4 * upward.error + np.maximum(-guard_band, 0) / process_sigma
    return process_sigma * _least(rare, reach)


def overshoot(
    tolerance: Real, process_sigma: Real, error_sigma: Real, error_law: str = "normal"
) -> Real:
    """c for a process centred in the tolerance, as on the standard's chart."""
    half = tolerance / 2
    return process_overshoot(-half, half, 0.0, process_sigma, error_sigma, 0.0, error_law)


@function(
    "RISK_GUARD_BAND",
    unit=ANY_UNIT,
    source=Source(JCGM_106, clause="9.5"),
    ru="Наименьшее смещение границ внутрь допуска, при котором m не больше заданной доли.",
    example=(*_EXAMPLE, 0.005),
)
def guard_band_for(
    lower: Lower,
    upper: Upper,
    process_mean: ProcessMean,
    process_sigma: ProcessSigma,
    error_sigma: ErrorSigma,
    target: Annotated[
        Real,
        Number(
            min=1e-12,
            below=1,
            usual=(0, 0.1),
            en="greatest share wrongly accepted",
            ru="наибольшая доля ошибочно принятых",
        ),
    ],
    error_law: ErrorLaw = "normal",
) -> Real:
    """Least inward shift of each limit that holds RISK_FALSE_ACCEPT to a target; 0 if it is met."""
    plain = _inspection(lower, upper, process_mean, process_sigma, error_sigma, 0.0, error_law)

    def met(shift: Real) -> Truth:
        guarded = plain._replace(
            least_accepted=plain.lower + shift, most_accepted=plain.upper - shift
        )
        return guarded.false_accept() <= target

    reach = np.minimum((plain.upper - plain.lower) / 2, 8 * plain.error)
    return process_sigma * _least(met, reach)


@function(
    "RISK_CONFORMANCE",
    source=Source(JCGM_106, clause="7"),
    ru="Вероятность того, что деталь с этим показанием годна, от 0 до 1.",
    example=(5, -6, 6, 1.5),
)
def conformance(
    reading: Annotated[Real, Number(ANY_UNIT, ru="показание")],
    lower: Lower,
    upper: Upper,
    error_sigma: ErrorSigma,
    error_law: ErrorLaw = "normal",
) -> Real:
    """Probability that the part which gave this reading is in tolerance, 0 to 1.

    Nothing is assumed about the process.
    """
    low, high = span(lower, upper)
    return error_share((low - reading) / error_sigma, (high - reading) / error_sigma, error_law)[()]


def _inspection(
    lower: Real | None,
    upper: Real | None,
    mean: Real,
    sigma: Real,
    error_sigma: Real,
    guard_band: Real,
    error_law: str,
) -> _Inspection:
    low, high = span(lower, upper)
    require((sigma > 0) & (error_sigma > 0), "process_sigma and error_sigma must be above 0")
    require(
        below(2 * guard_band, high - low),
        "guard_band must be under half the tolerance, or no part can be accepted",
    )
    low = -_OUT_OF_REACH if lower is None else (low - mean) / sigma
    high = _OUT_OF_REACH if upper is None else (high - mean) / sigma
    shift = guard_band / sigma
    return _Inspection(low, high, low + shift, high - shift, error_sigma / sigma, WEDGES[error_law])


def _as_share(value: Real) -> Real:
    return np.minimum(np.maximum(value, 0.0), 1.0)


def _least(holds: Callable[[Real], Truth], reach: Real) -> Real:
    """The least x from 0 to `reach` at which a condition holds, by bisection on whole columns."""
    from_the_start = holds(0.0)
    high = width = np.where(from_the_start, 0.0, reach)
    for _ in range(0 if np.all(from_the_start) else 50):
        width = width / 2
        high = high - width * holds(high - width)
    return high[()]
