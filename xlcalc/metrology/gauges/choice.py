"""Whether a gauge is adequate for a size, and which of the adequate ones to use."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from xlcalc.core import InputError, NotFoundError, Text
from xlcalc.core.compare import at_most
from xlcalc.core.text import Lang
from xlcalc.metrology import gost8051
from xlcalc.metrology.gauges.built_in import built_in_gauges
from xlcalc.metrology.gauges.gauge import TEMPERATURE_DEVIATION, Gauge, GaugeList, figure, joined
from xlcalc.metrology.sizes import Size

_OF_FEATURE = {
    "outer": Text("outer sizes", "наружных размеров"),
    "inner": Text("inner sizes", "внутренних размеров"),
    "depth": Text("depths", "глубин"),
}
_WRONG_FEATURE = Text("not for {features}", "не для {features}")
_IN_RANGE = {
    True: Text("{size} mm is within {low}–{high} mm", "{size} мм в диапазоне {low}–{high} мм"),
    False: Text("{size} mm is outside {low}–{high} mm", "{size} мм вне диапазона {low}–{high} мм"),
}
_INDICATION = Text(
    "indication range {span} µm {sign} tolerance {tolerance} µm",
    "диапазон показаний {span} мкм {sign} допуск {tolerance} мкм",
)
_ERROR = Text(
    "limit error {error} µm {sign} δ = {delta} µm",
    "предельная погрешность {error} мкм {sign} δ = {delta} мкм",
)
_OVERDUE = Text("calibration overdue since {date:%Y-%m-%d}", "поверка истекла {date:%d.%m.%Y}")
_PAST_THE_END = Text(
    "a limit size lies past the end of its range", "предельный размер выходит за его диапазон"
)
_NONE_ADEQUATE = Text(
    "no adequate gauge for '{size}' among those for {features}: δ = {delta} µm; {nearest}",
    "нет пригодного средства измерений {features} для '{size}': δ = {delta} мкм; {nearest}",
)
_NEAREST = Text("the nearest is {name}: {faults}", "ближе всего {name}: {faults}")
_NONE_IN_RANGE = Text("none has this size in its range", "ни одно не охватывает этот размер")


@dataclass(frozen=True)
class Assessment:
    """A gauge against a size. Where δ does not apply, no gauge is found adequate or too coarse."""

    gauge: Gauge
    error_um: float
    delta_um: float | None
    reaches: bool  # it takes this feature, and the size is in its range
    merits: tuple[Text, ...]
    faults: tuple[Text, ...]
    overdue: bool  # of its calibration, which is apart from adequacy
    remarks: tuple[Text, ...]

    @property
    def adequate(self) -> bool:
        return not self.faults and self.delta_um is not None

    @property
    def reason(self) -> Text:
        return joined([*(self.faults or self.merits), *self.remarks])

    @property
    def answer(self) -> Text:
        """The gauge, its condition of use and what the answer rests on, in one line."""
        gauge = self.gauge
        use = joined([gauge.name, gauge.condition], ", ") if gauge.condition else gauge.name
        notes = joined([gauge.source, *self.remarks])
        return Text("{use} ({notes})", "{use} ({notes})").format(use=use, notes=notes)


def feature_of(size: Size, stated: str | None = None) -> str:
    """The feature to measure: the one stated, or else the one that the size implies."""
    if stated is None:
        if size.feature is None:
            raise InputError(f"feature: '{size}' does not imply one; give outer, inner or depth")
        return size.feature
    if size.tolerance_class and stated not in (size.feature, "depth"):
        raise InputError(f"feature: {size.tolerance_class} is an {size.feature} size, not {stated}")
    return stated


def assess(
    gauge: Gauge,
    size: Size,
    feature: str | None = None,
    *,
    on: datetime.date | None = None,
    temperature_deviation: float = TEMPERATURE_DEVIATION,
) -> Assessment:
    """Judge a gauge for a size. `on` is the day of the measurement, today unless given."""
    error_um = gauge.error_at(size.reference, temperature_deviation)
    delta_um = None if gost8051.why_no_delta(size) else float(gost8051.delta(size) * 1000)
    feature = feature or size.feature
    findings = list(_findings(gauge, size, error_um, delta_um))
    takes_feature = feature is None or feature in gauge.features
    if feature and not takes_feature:
        findings = [(False, _WRONG_FEATURE.format(features=_OF_FEATURE[feature]))]
    reaches = takes_feature and gauge.covers(size.reference)
    due = gauge.calibration_due
    overdue = due is not None and due < (on or datetime.date.today())
    remarks = [_OVERDUE.format(date=due)] if overdue else []
    limits = [limit for limit in (size.lower, size.upper) if limit is not None]
    if reaches and gauge.basis == "plant" and not all(map(gauge.covers, limits)):
        remarks.append(_PAST_THE_END)
    return Assessment(
        gauge=gauge,
        error_um=error_um,
        delta_um=delta_um,
        reaches=reaches,
        merits=tuple(text for holds, text in findings if holds),
        faults=tuple(text for holds, text in findings if not holds),
        overdue=overdue,
        remarks=tuple(remarks),
    )


def candidates(
    size: Size,
    feature: str | None = None,
    gauges: GaugeList | None = None,
    *,
    on: datetime.date | None = None,
    temperature_deviation: float = TEMPERATURE_DEVIATION,
) -> list[Assessment]:
    """All of a plant's gauges, or the built-in ones for this size and feature; best first."""
    gost8051.delta(size)  # refuses a size that has none
    feature = feature_of(size, feature)
    if gauges is None:
        gauges = tuple(
            gauge
            for gauge in built_in_gauges()
            if feature in gauge.features and gauge.covers(size.reference)
        )
    judged = (
        assess(gauge, size, feature, on=on, temperature_deviation=temperature_deviation)
        for gauge in gauges
    )
    return sorted(judged, key=preference)


def recommend(
    size: Size,
    feature: str | None = None,
    gauges: GaugeList | None = None,
    *,
    on: datetime.date | None = None,
    temperature_deviation: float = TEMPERATURE_DEVIATION,
    lang: Lang = "en",
) -> Assessment:
    """The simplest adequate gauge, or a NotFoundError, in `lang`, that gives δ."""
    judged = candidates(size, feature, gauges, on=on, temperature_deviation=temperature_deviation)
    if judged and judged[0].adequate:
        return judged[0]
    nearest = _NONE_IN_RANGE
    if judged and judged[0].reaches:
        nearest = _NEAREST.format(name=judged[0].gauge.name, faults=judged[0].reason)
    message = _NONE_ADEQUATE.format(
        size=size,
        features=_OF_FEATURE[feature_of(size, feature)],
        delta=figure(gost8051.delta(size) * 1000),
        nearest=nearest,
    )
    raise NotFoundError(message.say(lang))


def preference(judged: Assessment) -> tuple[float | Decimal, ...]:
    """A sort key: sound gauges from the simplest, then the others from the nearest miss."""
    gauge = judged.gauge
    if judged.faults:
        return (1, not judged.reaches, len(judged.faults), judged.error_um)
    return (
        0,
        judged.overdue,
        _PAST_THE_END in judged.remarks,
        gauge.basis == "estimate",
        gauge.last_resort,
        -(gauge.division or 0),
        -judged.error_um,
    )


def _findings(
    gauge: Gauge, size: Size, error_um: float, delta_um: float | None
) -> Iterator[tuple[bool, Text]]:
    """Each of the three conditions of adequacy that applies: whether it holds, and its figures."""
    holds = gauge.covers(size.reference)
    low, high = figure(gauge.least), figure(gauge.greatest)
    yield holds, _IN_RANGE[holds].format(size=figure(size.reference), low=low, high=high)
    if gauge.indication is not None and size.tolerance is not None:
        holds = gauge.indication > size.tolerance
        span, tolerance = figure(gauge.indication * 1000), figure(size.tolerance * 1000)
        yield holds, _INDICATION.format(span=span, sign=">" if holds else "≤", tolerance=tolerance)
    if delta_um is not None:
        holds = bool(at_most(error_um, delta_um))
        sign = "≤" if holds else ">"
        yield holds, _ERROR.format(error=figure(error_um), sign=sign, delta=figure(delta_um))
