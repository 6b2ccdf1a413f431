"""Whether readings look normal, by the test that the standard prescribes for their number."""

from typing import Annotated, NamedTuple

from xlcalc.core import Floats, NotFoundError, Number, Source, Text, function
from xlcalc.core.compare import at_least, at_most
from xlcalc.metrology.statistics.arguments import EXAMPLE_READINGS, Readings, Standard, Step
from xlcalc.metrology.statistics.composite import FEWEST, MOST, composite
from xlcalc.metrology.statistics.descriptive import (
    TABLE_1,
    Counts,
    Values,
    excess,
    excess_error,
    lined_up,
    skewness,
    skewness_error,
)
from xlcalc.metrology.statistics.histogram import TooCoarseError, group_readings, usable_step
from xlcalc.metrology.statistics.moments import size_of
from xlcalc.metrology.statistics.pearson import of_readings
from xlcalc.metrology.statistics.provisions import rely_on
from xlcalc.metrology.statistics.works import GOST_8736, PISTON_RINGS

Level = Annotated[
    float, Number(min=0.02, max=0.1, en="significance level", ru="уровень значимости")
]

_NO_TEST = Text("not tested", "не проверялась")
_COMPOSITE = Text("composite criterion", "составной критерий")
_PEARSON = Text("Pearson's χ²", "критерий χ² Пирсона")
_TOO_FEW = Text(
    "15 readings or fewer are too few to judge normality",
    "по 15 показаниям и менее нормальность не проверяют",
)
_TOO_COARSE = Text(
    "the readings take too few distinct values to judge normality",
    "слишком мало различных показаний, чтобы судить о нормальности",
)
_WILD = Text("some readings lie far from all the rest", "есть показания, далёкие от всех остальных")
_COMPOSITE_DETAIL = Text(
    "d = {d} (limits {low} to {high}); deviations beyond {z}·S: {beyond} (at most {allowed})",
    "d = {d} (границы от {low} до {high}); отклонений больше {z}·S: {beyond} (не более {allowed})",
)
_PEARSON_DETAIL = Text(
    "χ² = {chi2}; degrees of freedom: {degrees}; p = {p}",
    "χ² = {chi2}; степеней свободы: {degrees}; p = {p}",
)


class Normality(NamedTuple):
    """`passed` is None where no test applies; `detail` then says why."""

    passed: bool | None
    test: Text
    detail: Text


def normality(
    values: Floats, step: float | None = None, significance: float = 0.05, standard: str = "8.736"
) -> Normality:
    """Test finite readings, allowing for the gauge's step: inferred if None, ignored if 0."""
    if standard == "8.207":
        rely_on(standard, "normality")
    if values.size < FEWEST:
        return Normality(None, _NO_TEST, _TOO_FEW)
    try:
        step = usable_step(values, step)
        if values.size <= MOST:
            return _by_composite(values, step, significance, standard)
        return _by_pearson(values, step, significance)
    except TooCoarseError:
        return Normality(None, _NO_TEST, _TOO_COARSE)


def verdict_of(outcome: Normality) -> bool:
    """For a cell, where an untested sample must not read as passed or as failed."""
    if outcome.passed is None:
        raise NotFoundError(outcome.detail.en)
    return outcome.passed


@function(
    "NORMALITY_PASSES",
    source=Source(GOST_8736, clause="7.2–7.4"),
    ru="ИСТИНА, если нормальность не отвергнута: составной критерий до 50 показаний, далее χ².",
    example=(EXAMPLE_READINGS,),
)
def normality_passes(
    values: Readings, significance: Level = 0.05, step: Step = None, standard: Standard = "8.736"
) -> bool:
    """TRUE unless normality is rejected: by the composite criterion to 50 readings, then by χ².

    It is #N/A for 15 readings or fewer, and for readings too coarse to judge.
    """
    return verdict_of(normality(values, step, significance, standard))


@function(
    "NORMALITY_MOMENTS",
    source=Source(PISTON_RINGS),
    ru="ИСТИНА, если асимметрия и эксцесс не выходят за три своих СКО.",
    example=TABLE_1,
)
def moments_pass(values: Values, counts: Counts = None) -> bool:
    """TRUE if the skewness and the excess are each within three of their standard errors."""
    count = size_of(*lined_up(values, counts))
    if count < FEWEST:
        raise NotFoundError(_TOO_FEW.en)
    symmetric = at_most(abs(skewness(values, counts)), 3 * skewness_error(count))
    return bool(symmetric and at_most(abs(excess(values, counts)), 3 * excess_error(count)))


def _by_composite(values: Floats, step: float, significance: float, standard: str) -> Normality:
    # The levels of the two parts add up, and the tables offer q₁ = 2 % with q₂ from 1 to 5 %.
    test = composite(values, 0.02, min(max(significance - 0.02, 0.01), 0.05), step, standard)
    detail = _COMPOSITE_DETAIL.format(
        d=_figure(test.d, ".4f"),
        low=_figure(test.d_lower, ".4f"),
        high=_figure(test.d_upper, ".4f"),
        z=_figure(test.z, ".2f"),
        beyond=test.beyond,
        allowed=test.allowed,
    )
    return Normality(test.passed, _COMPOSITE, detail)


def _by_pearson(values: Floats, step: float, significance: float) -> Normality:
    try:
        test = of_readings(values, step).merged()
    except TooCoarseError:
        # A wild reading so inflates S that the law expects next to nothing in the classes.
        grouped = group_readings(values, step)
        if grouped.below or grouped.above:
            return Normality(False, _PEARSON, _WILD)
        raise
    detail = _PEARSON_DETAIL.format(
        chi2=_figure(test.chi2, ".2f"), degrees=test.degrees, p=_figure(test.p, ".2g")
    )
    return Normality(bool(at_least(test.p, significance)), _PEARSON, detail)


def _figure(number: float, form: str) -> Text:
    text = format(number, form)
    return Text(text, text.replace(".", ","))
