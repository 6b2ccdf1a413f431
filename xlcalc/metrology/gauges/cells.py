"""The choice of a gauge, as cell functions."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from xlcalc.core import Choice, InputError, Number, Rows, Source, Table, Text, caution, function
from xlcalc.core.text import Lang
from xlcalc.metrology.gauges.choice import Assessment, candidates, recommend
from xlcalc.metrology.gauges.gauge import TEMPERATURE_DEVIATION, GaugeList
from xlcalc.metrology.gauges.plant import gauges_from_rows, load_gauges
from xlcalc.metrology.language import Language
from xlcalc.metrology.sizes import FEATURES, Size, SizeArgument


@dataclass(eq=False)
class GaugeTable(Table):
    """A range, or from Python a Path. Text never opens a file, or any workbook could."""

    def read(self, cell: Any) -> GaugeList:
        if isinstance(cell, Path):
            return load_gauges(cell)
        if isinstance(cell, str | float | int):
            raise InputError("takes the range of a gauge list with its heading, not a single value")
        return gauges_from_rows(super().read(cell))


FeatureArgument = Annotated[str | None, Choice(FEATURES, ru="вид размера")]
Gauges = Annotated[
    GaugeList | None,
    GaugeTable(en="the plant's gauge list", ru="перечень средств измерений предприятия"),
]
TemperatureDeviation = Annotated[
    float,
    Number(
        "K",
        positive=True,
        max=50,
        difference=True,
        en="departure from 20 °C, for estimated errors",
        ru="отклонение от 20 °C, для оценочных погрешностей",
    ),
]

_SOURCE = Source("GOST 8.051-81; RD 50-98-86")
_NOTE = Text("{name}: {note}", "{name}: {note}")
_HEADER = (
    Text("gauge", "средство измерений"),
    Text("condition of use", "условия применения"),
    Text("division, mm", "цена деления, мм"),
    Text("limit error, µm", "предельная погрешность, мкм"),
    Text("verdict", "вывод"),
    Text("reason", "причина"),
    Text("basis", "основание"),
)
_CHOSEN = Text("recommended", "рекомендуется")
_VERDICTS = {True: Text("adequate", "пригодно"), False: Text("not adequate", "непригодно")}


@function(
    "GAUGE_SELECT",
    source=_SOURCE,
    ru="Самое простое пригодное средство измерений, условия его применения и источник данных.",
    example=("2 -0.012",),
)
def select(
    size: SizeArgument,
    feature: FeatureArgument = None,
    gauges: Gauges = None,
    lang: Language = "en",
    temperature_deviation: TemperatureDeviation = TEMPERATURE_DEVIATION,
) -> str:
    """The simplest adequate gauge for a size, its condition of use, and what the answer rests on.

    Most built-in gauges are unverified, and the answer then says so. A plant's list replaces them.
    """
    return _chosen(size, feature, gauges, lang, temperature_deviation).answer.say(lang)


@function(
    "GAUGE_ERROR",
    unit="um",
    source=_SOURCE,
    ru="Предельная погрешность средства измерений, которое выбирает GAUGE_SELECT.",
    example=("2 -0.012",),
)
def limit_error(
    size: SizeArgument,
    feature: FeatureArgument = None,
    gauges: Gauges = None,
    lang: Language = "en",
    temperature_deviation: TemperatureDeviation = TEMPERATURE_DEVIATION,
) -> float:
    """The limit error of the gauge that GAUGE_SELECT picks."""
    chosen = _chosen(size, feature, gauges, lang, temperature_deviation)
    gauge = chosen.gauge
    # A number can't carry these in its own cell, as GAUGE_SELECT's text does.
    for note in (gauge.source,) if gauge.unverified else chosen.remarks:
        caution(_NOTE.format(name=gauge.name, note=note))
    return chosen.error_um / 1e6


@function(
    "GAUGE_CANDIDATES",
    source=_SOURCE,
    ru="Все рассмотренные средства измерений: почему каждое пригодно или непригодно.",
    example=("2 -0.012",),
)
def candidate_table(
    size: SizeArgument,
    feature: FeatureArgument = None,
    gauges: Gauges = None,
    lang: Language = "en",
    temperature_deviation: TemperatureDeviation = TEMPERATURE_DEVIATION,
) -> Rows:
    """Every candidate gauge for a size, best first, with the reason that it passes or fails."""
    table: Rows = [[heading.say(lang) for heading in _HEADER]]
    judged = candidates(size, feature, gauges, temperature_deviation=temperature_deviation)
    for row in judged:
        gauge = row.gauge
        verdict = _CHOSEN if row is judged[0] and row.adequate else _VERDICTS[row.adequate]
        cells = (
            *(gauge.name, gauge.condition, gauge.division, row.error_um),
            *(verdict, row.reason, gauge.source),
        )
        table.append([cell.say(lang) if isinstance(cell, Text) else cell for cell in cells])
    return table


def _chosen(
    size: Size, feature: str | None, gauges: GaugeList | None, lang: Lang, deviation: float
) -> Assessment:
    return recommend(size, feature, gauges, temperature_deviation=deviation, lang=lang)
