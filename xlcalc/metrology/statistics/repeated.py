"""A direct measurement with repeated readings, by GOST R 8.736-2011 or GOST 8.207-76."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from xlcalc.core import (
    ANY_UNIT,
    Floats,
    InputError,
    Rows,
    Sample,
    Source,
    Text,
    caution,
    function,
    require,
)
from xlcalc.core.cautions import collect_cautions
from xlcalc.metrology.statistics.arguments import (
    EXAMPLE_READINGS,
    Confidence,
    Language,
    Readings,
    Setting,
    Standard,
    Step,
    in_language,
)
from xlcalc.metrology.statistics.bounds import systematic_error, total_error
from xlcalc.metrology.statistics.descriptive import mean_bound
from xlcalc.metrology.statistics.moments import mean_of, sigma_of
from xlcalc.metrology.statistics.normality import Normality, normality, verdict_of
from xlcalc.metrology.statistics.outliers import without_outliers
from xlcalc.metrology.statistics.provisions import STANDARDS, rely_on
from xlcalc.metrology.statistics.rounding import Precise, result_text
from xlcalc.metrology.statistics.works import GOST_8207, GOST_8736

_COMPONENTS = Sample(
    ANY_UNIT,
    fewest=0,
    en="bounds of the residual systematic errors",
    ru="границы неисключённых систематических погрешностей",
)
Components = Annotated[Floats | None, _COMPONENTS]
Outliers = Annotated[
    float | None,
    Setting(
        min=0,
        max=0.1,
        en='significance for dropping outliers, or "none"; blank is 0.05 in 8.736, none in 8.207',
        ru="уровень значимости для промахов или «нет»; пусто — 0,05 по 8.736, «нет» по 8.207",
    ),
]

_SOURCE = Source(f"{GOST_8736}; {GOST_8207}")
_EXAMPLE = (EXAMPLE_READINGS, [0.001, 0.0005])
_DROPPED = Text("dropped as outliers: {values}", "исключены как промахи: {values}")
_KEPT = Text(
    "kept, though Grubbs' criterion would drop them: {values}",
    "оставлены, хотя по критерию Граббса это промахи: {values}",
)
_NOT_NORMAL = Text(
    "the readings are not normal ({detail}), so the confidence bounds may not hold",
    "распределение не нормальное ({detail}); доверительные границы могут быть неверны",
)
_ASSUMED_NORMAL = Text(
    "the bounds assume a normal law: {detail}", "границы предполагают нормальный закон: {detail}"
)
_ALL_EQUAL = Text(
    "the readings are all equal; count the gauge's step among the systematic errors",
    "все показания одинаковы; учтите шаг отсчёта среди систематических погрешностей",
)


@dataclass(frozen=True)
class Measurement:
    """Every figure is of the readings that are left after the outliers."""

    count: int
    dropped: list[float]
    mean: float
    sigma: float
    normality: Normality
    random: float
    systematic: float
    error: float

    @property
    def sigma_mean(self) -> float:
        return self.sigma / math.sqrt(self.count)

    def bound(self) -> float:
        """Δ, for a result that is to be stated."""
        require(
            self.error > 0,
            "the readings are all equal and no systematic error is given, so the error is unknown",
        )
        return self.error


def measure(
    values: Floats,
    systematic: Floats | None = None,
    confidence: float = 0.95,
    standard: str = "8.736",
    outliers: float | None = None,
    step: float | None = None,
) -> Measurement:
    """Process readings that are already corrected for known systematic errors."""
    kept, dropped = _screened(values, standard, outliers, step)
    fewest = int(rely_on("8.736", "min_n"))
    after = " once outliers are dropped" if dropped else ""
    require(
        kept.size >= fewest,
        f"a repeated measurement needs {fewest} readings, and has {kept.size}{after}",
        InputError,
    )
    sigma = sigma_of(kept)
    caution(_ALL_EQUAL, when=sigma == 0)
    law = normality(kept, step, standard=standard)
    if not law.passed and sigma > 0:
        caution((_ASSUMED_NORMAL if law.passed is None else _NOT_NORMAL).format(detail=law.detail))
    random = mean_bound(sigma, kept.size, confidence)
    residual = systematic_error(systematic, confidence, standard)
    error = total_error(random, sigma / math.sqrt(kept.size), residual, standard)
    return Measurement(kept.size, dropped, mean_of(kept), sigma, law, random, residual.bound, error)


def _screened(
    values: Floats, standard: str, significance: float | None, step: float | None
) -> tuple[Floats, list[float]]:
    if significance is None and standard == "8.207":
        rely_on(standard, "outliers")
        significance = 0.0
    kept, suspects = without_outliers(values, significance or 0.05, step)
    if suspects:
        note = _KEPT if significance == 0 else _DROPPED
        caution(note.format(values=_listed(suspects)))
    return (values, []) if significance == 0 else (kept, suspects)


def _listed(values: list[float]) -> str:
    return "; ".join(f"{value:.12g}" for value in values)


def _declare(
    name: str,
    summary: Text,
    figure: Callable[[Measurement], Any],
    unit: str = ANY_UNIT,
    returns: type = float,
    location: bool = False,
) -> None:
    """The figures all take the same arguments, so that one formula can be copied to the next."""

    def compute(
        values: Readings,
        systematic: Components = None,
        confidence: Confidence = 0.95,
        standard: Standard = "8.736",
        outliers: Outliers = None,
        step: Step = None,
    ) -> Any:
        return figure(measure(values, systematic, confidence, standard, outliers, step))

    compute.__doc__, compute.__annotations__["return"] = summary.en, returns
    declare = function(
        name, unit=unit, source=_SOURCE, ru=summary.ru, example=_EXAMPLE, location=location
    )
    declare(compute)


_declare(
    "REPEATED_COUNT",
    Text("Number of readings left after outliers.", "Число показаний после исключения промахов."),
    lambda measurement: measurement.count,
    unit="",
)
_declare(
    "REPEATED_MEAN",
    Text("Mean of the readings left after outliers.", "Среднее после исключения промахов."),
    lambda measurement: measurement.mean,
    location=True,
)
_declare(
    "REPEATED_SIGMA",
    Text("S of the readings left after outliers.", "СКО показаний после исключения промахов."),
    lambda measurement: measurement.sigma,
)
_declare(
    "REPEATED_NORMAL",
    Text(
        "TRUE unless the readings left after outliers fail the normality test; #N/A if untested.",
        "ИСТИНА, если после исключения промахов нормальность не отвергнута; #Н/Д без проверки.",
    ),
    lambda measurement: verdict_of(measurement.normality),
    unit="",
    returns=bool,
)
_declare(
    "REPEATED_RANDOM",
    Text(
        "Confidence bound of the random error of the mean: ε = t·S/√n.",
        "Доверительная граница случайной погрешности среднего: ε = t·S/√n.",
    ),
    lambda measurement: measurement.random,
)
_declare(
    "REPEATED_ERROR",
    Text(
        "Confidence bound Δ of the whole error of the mean, random and systematic, not rounded.",
        "Доверительная граница Δ суммарной погрешности среднего, без округления.",
    ),
    Measurement.bound,
)


@function(
    "REPEATED_SYSTEMATIC",
    unit=ANY_UNIT,
    source=_SOURCE,
    ru="Граница Θ неисключённой систематической погрешности по её составляющим.",
    example=([0.001, 0.0005, 0.0008],),
)
def systematic_bound(
    systematic: Annotated[Floats, _COMPONENTS],
    confidence: Confidence = 0.95,
    standard: Standard = "8.736",
) -> float:
    """Bound Θ of the residual systematic error, from the bounds of its components."""
    return systematic_error(systematic, confidence, standard).bound


@function(
    "REPEATED_RESULT",
    source=_SOURCE,
    ru="Округлённая запись результата многократных измерений: x̄ ± Δ; P.",
    example=_EXAMPLE,
)
def result(
    values: Readings,
    systematic: Components = None,
    confidence: Confidence = 0.95,
    standard: Standard = "8.736",
    outliers: Outliers = None,
    step: Step = None,
    precise: Precise = False,
    language: Language = "en",
) -> str:
    """The rounded result of repeated readings, as text: x̄ ± Δ; P."""
    found = measure(values, systematic, confidence, standard, outliers, step)
    if standard == "8.207":
        rely_on(standard, "result_last_digit")
    return result_text(found.mean, found.bound(), confidence, precise, language)


@function(
    "REPEATED_TABLE",
    source=_SOURCE,
    ru="Вся обработка многократных измерений таблицей: от промахов до записи результата.",
    example=_EXAMPLE,
)
def table(
    values: Readings,
    systematic: Components = None,
    confidence: Confidence = 0.95,
    standard: Standard = "8.736",
    outliers: Outliers = None,
    step: Step = None,
    precise: Precise = False,
    language: Language = "en",
) -> Rows:
    """The whole processing of repeated readings as a table, from outliers to the rounded result."""
    with collect_cautions() as cautions:
        found = measure(values, systematic, confidence, standard, outliers, step)
    verdict = {
        True: Text("not rejected", "не отвергнута"),
        False: Text("rejected", "отвергнута"),
        None: found.normality.test,
    }[found.normality.passed]
    stated = result_text(found.mean, found.bound(), confidence, precise, language)
    rows: Rows = [
        [Text("figure", "величина"), Text("value", "значение")],
        [Text("standard", "стандарт"), STANDARDS[standard]],
        [Text("readings used", "показаний в расчёте"), found.count],
        [Text("outliers dropped", "исключено промахов"), len(found.dropped)],
        [Text("mean", "среднее"), found.mean],
        [Text("S", "СКО"), found.sigma],
        [Text("S of the mean", "СКО среднего"), found.sigma_mean],
        [Text("normality", "нормальность"), verdict],
        [Text("test of normality", "проверка нормальности"), found.normality.detail],
        [Text("random bound ε", "случайная погрешность ε"), found.random],
        [Text("systematic bound Θ", "систематическая погрешность Θ"), found.systematic],
        [Text("total bound Δ", "суммарная погрешность Δ"), found.error],
        [Text("result", "результат"), stated],
        # Always one row, so that the table keeps its size in an array formula.
        [Text("warnings", "предупреждения"), ". ".join(in_language([cautions], language)[0])],
    ]
    for message in cautions:
        caution(message)
    return in_language(rows, language)
