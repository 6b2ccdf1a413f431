"""The built-in gauges: two from a paper, the rest unverified."""

from decimal import Decimal
from functools import cache
from typing import cast

from xlcalc.core import Text
from xlcalc.core.resources import read_data
from xlcalc.metrology import intervals
from xlcalc.metrology.gauges.gauge import Basis, Gauge, GaugeList, figure, joined

_FAMILIES = {
    "depth micrometer": "глубиномер микрометрический",
    "dial indicator": "индикатор часового типа",
    "horizontal optimeter": "оптиметр горизонтальный",
    "indicator bore gauge": "нутромер индикаторный",
    "indicator bore gauge with a fine head": "нутромер индикаторный с точной головкой",
    "indicator snap gauge": "скоба индикаторная",
    "inside micrometer": "нутромер микрометрический",
    "lever micrometer": "микрометр рычажный",
    "lever snap gauge": "скоба рычажная",
    "microcator": "микрокатор",
    "multi-turn indicator": "индикатор многооборотный",
    "plain micrometer": "микрометр гладкий",
    "tool microscope": "микроскоп инструментальный",
    "vernier caliper": "штангенциркуль",
    "vernier depth gauge": "штангенглубиномер",
    "vertical optimeter": "оптиметр вертикальный",
}
_CONDITIONS = {
    "hand": Text("held in the hand", "в руках"),
    "insulated": Text(
        "in a stand or insulated from the hand", "в стойке или с изоляцией от тепла рук"
    ),
    "comparator": Text(
        "only as a comparator, within ±0.020 mm",
        "только при измерении сравнением с мерой, в пределах ±0,020 мм",
    ),
    "whole-travel": Text("over its whole travel", "на всём ходе"),
    "short-travel": Text("travel within {travel} mm", "ход в пределах {travel} мм"),
    "short-travel-set": Text(
        "travel within {travel} mm, set to class 1 gauge blocks or rings",
        "ход в пределах {travel} мм, настройка по концевым мерам 1-го класса или кольцам",
    ),
    "setting-gauge": Text("set to its setting gauge", "настройка по установочной мере"),
    "blocks": Text("set to class 1 gauge blocks", "настройка по концевым мерам 1-го класса"),
    "stand-blocks": Text(
        "in a stand, set to class 1 gauge blocks",
        "в стойке, настройка по концевым мерам 1-го класса",
    ),
}
_ACCURACY_CLASS = Text("accuracy class {number}", "класс точности {number}")
_SOURCES = {
    "paper": Text("published by Chigrik, 2015", "по статье Чигрик, 2015"),
    "rd": Text("unverified: RD 50-98-86, as recalled", "не сверено: РД 50-98-86, по памяти"),
    "estimate": Text(
        "unverified: an estimate from GOST {number}", "не сверено: оценка по ГОСТ {number}"
    ),
}


@cache
def built_in_gauges() -> GaugeList:
    return tuple(map(_gauge, read_data(intervals.__file__, "gauges")))


def _gauge(row: intervals.Row) -> Gauge:
    family, designation = Text(row["family"], _FAMILIES[row["family"]]), row["designation"]
    indication = Decimal(row["indication_mm"]) if row["indication_mm"] else None
    conditions = []
    if row["accuracy_class"]:
        conditions.append(_ACCURACY_CLASS.format(number=row["accuracy_class"]))
    if row["condition"]:
        conditions.append(_CONDITIONS[row["condition"]].format(travel=figure(indication or 0)))
    series = designation.split(" ")[0]
    return Gauge(
        name=joined([family, Text(designation, designation)], " ") if designation else family,
        features=frozenset({row["feature"]}),
        least=Decimal(row["over_mm"]),
        greatest=Decimal(row["upto_mm"]),
        division=Decimal(row["division_mm"]),
        indication=indication,
        stated_error_um=float(row["error_um"]),
        basis=cast(Basis, row["basis"]),
        source=_SOURCES[row["basis"]].format(number=row["source"].removeprefix("GOST ")),
        condition=joined(conditions, ", ") if conditions else None,
        aliases=tuple(filter(None, (designation, series, *family))),
        set_to_blocks=row["condition"].endswith("blocks"),
        last_resort=family.en.endswith(("microscope", "optimeter")),
    )
