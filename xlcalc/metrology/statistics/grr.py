"""Cell functions for gauge repeatability and reproducibility."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from xlcalc.core import (
    ANY_UNIT,
    Choice,
    Floats,
    InputError,
    Number,
    Rows,
    Sample,
    Source,
    Table,
    Text,
    function,
    require,
)
from xlcalc.core.values import as_rows
from xlcalc.metrology.statistics.arguments import Language, in_language, labels_of
from xlcalc.metrology.statistics.gauge_study import Variation, anova, arrange, by_anova, by_ranges
from xlcalc.metrology.statistics.works import AIAG_MSA


@dataclass(eq=False)
class Block(Sample):
    """A sample that keeps its rows, so that headings can't be matched to the wrong side of it."""

    def read(self, cell: Any) -> Floats:
        rows = as_rows(cell)
        require(len(set(map(len, rows))) == 1, "the rows must be of equal length", InputError)
        return super().read(cell).reshape(len(rows), -1)


Readings = Annotated[Floats, Block(ANY_UNIT, fewest=4, paired=True, en="readings", ru="показания")]
Parts = Annotated[Rows, Table(en="part of each reading", ru="деталь для каждого показания")]
Appraisers = Annotated[
    Rows | None, Table(en="appraiser of each reading", ru="оператор для каждого показания")
]
Method = Annotated[str, Choice({"anova": "дисперсионный", "range": "размахи"}, ru="метод")]
PoolAbove = Annotated[
    float,
    Number(
        positive=True,
        max=1,
        en="p-value above which ANOVA pools the interaction",
        ru="p-значение, выше которого взаимодействие относят к повторяемости",
    ),
]
Tolerance = Annotated[float, Number(ANY_UNIT, positive=True, ru="допуск")]

_SOURCE = Source(AIAG_MSA)
# Synthetic: three parts, two appraisers, two trials.
_STUDY = (
    [10.01, 10.02, 10.03, 10.03, 10.11, 10.10, 10.12, 10.14, 9.95, 9.96, 9.97, 9.96],
    [1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3],
    ["A", "A", "B", "B"] * 3,
)


def _arranged(values: Floats, parts: Rows, appraisers: Rows | None) -> Floats:
    return arrange(values, labels_of(parts), None if appraisers is None else labels_of(appraisers))


def _variation(
    values: Floats, parts: Rows, appraisers: Rows | None, method: str, pool_above: float
) -> Variation:
    readings = _arranged(values, parts, appraisers)
    return by_ranges(readings) if method == "range" else by_anova(readings, pool_above)


def _declare(
    name: str, summary: Text, figure: Callable[[Variation], float], unit: str = ANY_UNIT
) -> None:
    """The figures all take the same arguments, so that one formula can be copied to the next."""

    def compute(
        values: Readings,
        parts: Parts,
        appraisers: Appraisers = None,
        method: Method = "anova",
        pool_above: PoolAbove = 0.05,
    ) -> float:
        return figure(_variation(values, parts, appraisers, method, pool_above))

    compute.__doc__ = summary.en
    function(name, unit=unit, source=_SOURCE, ru=summary.ru, example=_STUDY)(compute)


_declare(
    "GRR_EV",
    Text("Repeatability, the equipment variation EV, as one σ.", "Повторяемость EV, одно СКО."),
    lambda variation: variation.equipment,
)
_declare(
    "GRR_AV",
    Text(
        "Reproducibility, the appraiser variation AV with any interaction, as one σ.",
        "Воспроизводимость AV вместе со взаимодействием, одно СКО.",
    ),
    lambda variation: variation.appraiser,
)
_declare(
    "GRR_SIGMA",
    Text("Gauge R&R, √(EV² + AV²), as one σ.", "Изменчивость измерений √(EV² + AV²), одно СКО."),
    lambda variation: variation.gauge,
)
_declare(
    "GRR_PV",
    Text("Variation of the parts, PV, as one σ.", "Изменчивость деталей PV, одно СКО."),
    lambda variation: variation.part,
)
_declare(
    "GRR_PERCENT",
    Text("Gauge R&R as a share of the total variation.", "Доля GRR в полной изменчивости."),
    lambda variation: variation.gauge / variation.total,
    unit="%",
)
_declare(
    "GRR_NDC",
    Text(
        "Number of distinct categories: 1.41·PV/GRR, rounded down, and at least 1.",
        "Число различимых категорий: 1,41·PV/GRR с округлением вниз, не меньше 1.",
    ),
    lambda variation: variation.categories,
    unit="",
)


@function(
    "GRR_PERCENT_TOLERANCE",
    unit="%",
    source=_SOURCE,
    ru="Доля допуска, которую занимают 6 СКО измерений.",
    example=(0.5, *_STUDY),
)
def share_of_tolerance(
    tolerance: Tolerance,
    values: Readings,
    parts: Parts,
    appraisers: Appraisers = None,
    method: Method = "anova",
    pool_above: PoolAbove = 0.05,
) -> float:
    """Share of the tolerance that 6σ of gauge R&R takes up."""
    return 6 * _variation(values, parts, appraisers, method, pool_above).gauge / tolerance


@function(
    "GRR_TABLE",
    source=_SOURCE,
    ru="Таблица EV, AV, GRR, PV и полной изменчивости с их долями, и число категорий.",
    example=_STUDY,
)
def table(
    values: Readings,
    parts: Parts,
    appraisers: Appraisers = None,
    method: Method = "anova",
    pool_above: PoolAbove = 0.05,
    language: Language = "en",
) -> Rows:
    """Table of EV, AV, GRR, PV and the total variation, with their shares and ndc."""
    found = _variation(values, parts, appraisers, method, pool_above)
    sigmas = {
        Text("repeatability EV", "повторяемость EV"): found.equipment,
        Text("reproducibility AV", "воспроизводимость AV"): found.appraiser,
        Text("gauge GRR", "измерения GRR"): found.gauge,
        Text("parts PV", "детали PV"): found.part,
        Text("total TV", "полная TV"): found.total,
    }
    rows: Rows = [
        [Text("source", "источник"), Text("σ", "СКО"), Text("of the total, %", "от полной, %")],
        *([name, sigma, 100 * sigma / found.total] for name, sigma in sigmas.items()),
        ["ndc", found.categories],
    ]
    return in_language(rows, language)


@function(
    "GRR_ANOVA",
    source=_SOURCE,
    ru="Таблица дисперсионного анализа до объединения взаимодействия с повторяемостью.",
    example=_STUDY,
)
def anova_table(
    values: Readings, parts: Parts, appraisers: Appraisers = None, language: Language = "en"
) -> Rows:
    """Analysis of variance of a gauge study, before any pooling.

    Parts and appraisers are random effects, so each is tested against their interaction.
    """
    part, appraiser, interaction, equipment = anova(_arranged(values, parts, appraisers))
    mixed = interaction if interaction.degrees else equipment
    lines = [
        (Text("parts", "детали"), part, part.against(mixed)),
        (Text("appraisers", "операторы"), appraiser, appraiser.against(mixed)),
        (Text("interaction", "взаимодействие"), interaction, interaction.against(equipment)),
        (Text("equipment", "повторяемость"), equipment, None),
    ]
    rows: Rows = [[Text("source", "источник"), "DF", "SS", "MS", "F", "p"]]
    rows += [[name, *effect, effect.mean_square, *(test or ())] for name, effect, test in lines]
    return in_language(rows, language)
