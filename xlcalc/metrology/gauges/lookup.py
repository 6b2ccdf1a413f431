"""A gauge by the name that an inspector gives it, in Cyrillic or in Latin letters."""

import datetime
import re

from xlcalc.core import InputError, NotFoundError
from xlcalc.core.text import quoted, suggestion
from xlcalc.metrology.gauges.built_in import built_in_gauges
from xlcalc.metrology.gauges.choice import Assessment, assess, preference
from xlcalc.metrology.gauges.gauge import Gauge, GaugeList
from xlcalc.metrology.sizes import Size

_BY_LOOK = str.maketrans("авсенкмортху", "abcehkmoptxy")
_BY_SOUND = str.maketrans(
    dict(zip("абвгдезийклмнопрстуфыэ", "abvgdeziyklmnoprstufye", strict=True))
    | {"ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "yu", "я": "ya"}
    | {"ь": "", "ъ": ""}
)


def find_gauge(
    name: str,
    size: Size,
    feature: str | None = None,
    gauges: GaugeList | None = None,
    *,
    on: datetime.date | None = None,
) -> Assessment:
    """The named gauge, judged for a size; a NotFoundError if the list has no such name.

    Of its conditions of use this takes the easiest that is adequate, or else the nearest miss.
    """
    named = _named(name, built_in_gauges() if gauges is None else gauges)
    judged = [assess(gauge, size, feature, on=on) for gauge in named]
    # Rows that differ in neither name nor condition can't be told apart, so the worst one counts.
    by_condition: dict[object, Assessment] = {}
    for row in sorted((row for row in judged if row.reaches), key=_badness):
        by_condition[row.gauge.name, row.gauge.condition] = row
    return min(by_condition.values() or judged, key=preference)


def _badness(row: Assessment) -> tuple[bool, bool, float]:
    return bool(row.faults), row.overdue, row.error_um


def _named(name: str, gauges: GaugeList) -> list[Gauge]:
    if exact := [gauge for gauge in gauges if name.strip() in gauge.name]:
        return exact
    wanted = _spellings(name)
    named = [
        gauge
        for gauge in gauges
        if any(wanted & _spellings(known) for known in (*gauge.name, *gauge.aliases))
    ]
    if not named:
        known = [text for gauge in gauges for text in (*gauge.name, *gauge.aliases)]
        raise NotFoundError(f"the gauge list has no {quoted(name)}{suggestion(name, known)}")
    plant_names = sorted({gauge.name.en for gauge in named if gauge.basis == "plant"})
    if len(plant_names) > 1:
        raise InputError(f"{quoted(name)} could be {' or '.join(map(quoted, plant_names[:5]))}")
    return named


def _spellings(name: str) -> set[str]:
    """МР 25 as it looks, mp25, and as it sounds, mr25."""
    bare = re.sub(r"[\s\-–—_]", "", name.casefold().replace("ё", "е").replace(",", "."))
    return {bare.translate(_BY_LOOK), bare.translate(_BY_SOUND)}
