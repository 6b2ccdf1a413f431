"""Cell functions for process capability."""

from dataclasses import dataclass
from typing import Annotated, Any

from xlcalc.core import (
    ANY_UNIT,
    Choice,
    Flag,
    Floats,
    InputError,
    NoSolutionError,
    Number,
    Rows,
    Sample,
    Source,
    Table,
    Text,
    function,
)
from xlcalc.metrology.limit_kind import LOWER, UPPER
from xlcalc.metrology.statistics.arguments import (
    EXAMPLE_READINGS,
    Confidence,
    Language,
    in_language,
    labels_of,
)
from xlcalc.metrology.statistics.capability import (
    OVERALL,
    Capability,
    Index,
    Subgroups,
    capability,
    sigma_within,
)
from xlcalc.metrology.statistics.works import MONTGOMERY

_SIZE = Number(whole=True, min=0, ru="объём подгруппы")


@dataclass(eq=False)
class SizeOrLabels(Table):
    """One cell is the size of every subgroup; a range labels each reading."""

    def read(self, cell: Any) -> Subgroups:
        rows = super().read(cell)
        if len(rows) == 1 and len(rows[0]) == 1:
            return _SIZE.read(rows[0][0]) or None
        return [label for row in labels_of(rows) for label in row]


Readings = Annotated[
    Floats,
    Sample(
        ANY_UNIT,
        fewest=2,
        paired=True,
        en="readings in production order, row by row",
        ru="показания в порядке изготовления, по строкам",
    ),
]
# The limits lead: only before a required argument does LibreOffice tell a blank cell from 0.
Lower = Annotated[float | None, LOWER]
Upper = Annotated[float | None, UPPER]
Groups = Annotated[
    Subgroups,
    SizeOrLabels(
        en="size of a subgroup, or a label for each reading",
        ru="объём подгруппы или метка для каждого показания",
    ),
]
Estimator = Annotated[
    str | None,
    Choice(
        {
            "moving range": "скользящий размах",
            "range": "размах",
            "deviation": "СКО",
            "pooled": "объединённое",
        },
        en="estimator of short-term σ",
        ru="оценка кратковременного СКО",
    ),
]
Effective = Annotated[
    bool,
    Flag(
        en="TRUE for the estimator's own degrees of freedom, in place of n − 1",
        ru="ИСТИНА — число степеней свободы самой оценки вместо n − 1",
    ),
]
Name = Annotated[str, Choice({name: name for name in ("Cp", "Cpk", "Pp", "Ppk")}, ru="индекс")]

_SOURCE = Source(MONTGOMERY)
_LOT = (25, 25.021, EXAMPLE_READINGS)


@function(
    "CAPABILITY_CP",
    source=_SOURCE,
    ru="Индекс воспроизводимости Cp: допуск, делённый на 6 кратковременных СКО.",
    example=(*_LOT, 5),
)
def cp(
    lower: Lower,
    upper: Upper,
    values: Readings,
    subgroups: Groups = None,
    estimator: Estimator = None,
) -> float:
    """Cp: the tolerance over 6 short-term σ. It needs both limits."""
    return _index("Cp", capability(values, lower, upper, subgroups, estimator)).value


@function(
    "CAPABILITY_CPK",
    source=_SOURCE,
    ru="Индекс Cpk: запас от среднего до ближайшего предела, делённый на 3 кратковременных СКО.",
    example=(*_LOT, 5),
)
def cpk(
    lower: Lower,
    upper: Upper,
    values: Readings,
    subgroups: Groups = None,
    estimator: Estimator = None,
) -> float:
    """Cpk: the distance from the mean to the nearer limit, over 3 short-term σ."""
    return _index("Cpk", capability(values, lower, upper, subgroups, estimator)).value


@function(
    "CAPABILITY_PP",
    source=_SOURCE,
    ru="Индекс пригодности Pp: допуск, делённый на 6 СКО всех показаний.",
    example=_LOT,
)
def pp(lower: Lower, upper: Upper, values: Readings) -> float:
    """Pp: the tolerance over 6 S of all the readings. It needs both limits."""
    return _index("Pp", capability(values, lower, upper)).value


@function(
    "CAPABILITY_PPK",
    source=_SOURCE,
    ru="Индекс Ppk: запас от среднего до ближайшего предела, делённый на 3 СКО всех показаний.",
    example=_LOT,
)
def ppk(lower: Lower, upper: Upper, values: Readings) -> float:
    """Ppk: the distance from the mean to the nearer limit, over 3 S of all the readings."""
    return capability(values, lower, upper).ppk.value


@function(
    "CAPABILITY_SIGMA",
    unit=ANY_UNIT,
    source=_SOURCE,
    ru="Кратковременное СКО: по размахам подгрупп, а без подгрупп по скользящим размахам.",
    example=(EXAMPLE_READINGS, 5),
)
def short_term_sigma(
    values: Readings, subgroups: Groups = None, estimator: Estimator = None
) -> float:
    """Short-term σ: by default from the ranges of subgroups, or without them from moving ranges."""
    return sigma_within(values, subgroups, estimator).sigma


@function(
    "CAPABILITY_LOWER",
    source=_SOURCE,
    ru="Нижняя граница двустороннего доверительного интервала Cp, Cpk, Pp или Ppk.",
    example=("Cpk", *_LOT, 5),
)
def interval_lower(
    index: Name,
    lower: Lower,
    upper: Upper,
    values: Readings,
    subgroups: Groups = None,
    estimator: Estimator = None,
    confidence: Confidence = 0.95,
    effective_degrees: Effective = False,
) -> float:
    """Lower end of the two-sided confidence interval of Cp, Cpk, Pp or Ppk."""
    found = capability(values, lower, upper, subgroups, estimator, confidence, effective_degrees)
    return _index(index, found).low


@function(
    "CAPABILITY_UPPER",
    source=_SOURCE,
    ru="Верхняя граница двустороннего доверительного интервала Cp, Cpk, Pp или Ppk.",
    example=("Cpk", *_LOT, 5),
)
def interval_upper(
    index: Name,
    lower: Lower,
    upper: Upper,
    values: Readings,
    subgroups: Groups = None,
    estimator: Estimator = None,
    confidence: Confidence = 0.95,
    effective_degrees: Effective = False,
) -> float:
    """Upper end of the two-sided confidence interval of Cp, Cpk, Pp or Ppk."""
    found = capability(values, lower, upper, subgroups, estimator, confidence, effective_degrees)
    return _index(index, found).high


@function(
    "CAPABILITY_TABLE",
    source=_SOURCE,
    ru="Таблица Cp, Cpk, Pp и Ppk с доверительными интервалами, СКО и способом его оценки.",
    example=(*_LOT, 5),
)
def table(
    lower: Lower,
    upper: Upper,
    values: Readings,
    subgroups: Groups = None,
    estimator: Estimator = None,
    confidence: Confidence = 0.95,
    effective_degrees: Effective = False,
    language: Language = "en",
) -> Rows:
    """Table of Cp, Cpk, Pp and Ppk, each with its interval, its σ and that σ's estimator."""
    found = capability(values, lower, upper, subgroups, estimator, confidence, effective_degrees)
    within, overall = (found.sigma_within, found.estimator), (found.sigma_overall, OVERALL)
    level, absent = f"{100 * confidence:g} %", (None, None, None)
    rows: Rows = [
        [
            Text("index", "индекс"),
            Text("value", "значение"),
            Text("from, {level}", "от, {level}").format(level=level),
            Text("to, {level}", "до, {level}").format(level=level),
            Text("σ", "СКО"),
            Text("estimator", "оценка СКО"),
        ],
        ["Cp", *(found.cp or absent), *within],
        ["Cpk", *(found.cpk or absent), *within],
        ["Pp", *(found.pp or absent), *overall],
        ["Ppk", *found.ppk, *overall],
    ]
    return in_language(rows, language)


def _index(name: str, found: Capability) -> Index:
    index = {"Cp": found.cp, "Cpk": found.cpk, "Pp": found.pp, "Ppk": found.ppk}[name]
    if index:
        return index
    if found.pp is None and name != "Cpk":
        raise InputError(f"{name} needs both limits; with one, use {name}k")
    raise NoSolutionError("the readings are equal within every subgroup; use a finer gauge")
