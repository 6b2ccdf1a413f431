"""The sentences that explain a lot's verdict."""

from collections.abc import Iterator, Sequence

from xlcalc.core.text import Text, in_quotes
from xlcalc.inspection.model import Characteristic, Notice, Unread
from xlcalc.inspection.series import Positions, Series, listed_in_both, names_in_quotes
from xlcalc.inspection.values import BLANK, DATE, NO_STORED_VALUE

_RULE = Text(
    "A reading is accepted if it lies between the acceptance boundaries or on one. {boundaries}",
    "Размер годен, если он лежит между приёмочными границами или на одной из них. {boundaries}",
)
_BOUNDARIES = {
    ("limits",): Text(
        "They are the limit sizes (GOST 8.051-81, 2.2).",
        "Границы совпадают с предельными размерами (ГОСТ 8.051-81, 2.2).",
    ),
    ("inward",): Text(
        "They are moved into the tolerance, by δ/2 at most (GOST 8.051-81, 2.2).",
        "Границы смещены внутрь допуска, не более чем на δ/2 (ГОСТ 8.051-81, 2.2).",
    ),
    ("inward", "limits"): Text(
        "They are the limit sizes, but are moved inward for {names} (GOST 8.051-81, 2.2).",
        "Границы совпадают с предельными размерами, а для {names} смещены внутрь "
        "(ГОСТ 8.051-81, 2.2).",
    ),
}
_REJECTED = Text(
    "Readings rejected: {count} of {total}.", "Забраковано результатов: {count} из {total}."
)
_UNJUDGED = Text(
    "Readings not evaluated: {count} of {total}.", "Не оценено результатов: {count} из {total}."
)
_NO_READINGS = Text("There are no readings of {names}.", "Нет результатов измерений: {names}.")
_NO_LIMITS = Text("There are no limits for {names}.", "Не заданы пределы: {names}.")
_INADEQUATE = Text(
    "The gauge is not adequate for {names}.", "Средство измерений непригодно: {names}."
)
_ALL_ACCEPTED = Text(
    "Readings accepted: all {total}.", "Все результаты ({total}) в приёмочных границах."
)
_UNREAD = Text("{name}, {places}: {reason}.", "{name}, {places}: {reason}.")
_HOLDING = Text("{place} ({raw})", "{place} ({raw})")
_FAR_OFF = Text(
    "{name}, {places}: so far from the size that a slip or another unit is likely.",
    "{name}, {places}: слишком далеко от размера; вероятна описка или другая единица.",
)
_KINDS = {BLANK: "blank-reading", DATE: "date-reading", NO_STORED_VALUE: "formula-reading"}
_MOST_REASONS = 10


def decision_rule(characteristics: Sequence[Characteristic]) -> Text:
    kinds = tuple(sorted({c.boundaries for c in characteristics}))
    inward = names_in_quotes(c.name for c in characteristics if c.boundaries == "inward")
    return _RULE.format(boundaries=_BOUNDARIES[kinds].format(names=inward))


def reasons(characteristics: Sequence[Characteristic]) -> Iterator[Text]:
    total = sum(len(c.readings) for c in characteristics)
    if count := sum(c.rejected for c in characteristics):
        yield _REJECTED.format(count=count, total=total)
    if count := sum(c.not_evaluated for c in characteristics):
        yield _UNJUDGED.format(count=count, total=total)
    for reason, names in {
        _NO_READINGS: [c.name for c in characteristics if not len(c.readings)],
        _NO_LIMITS: [c.name for c in characteristics if not c.size],
        _INADEQUATE: [c.name for c in characteristics if c.adequacy == "inadequate"],
    }.items():
        if names:
            yield reason.format(names=names_in_quotes(names))
    if all(c.verdict == "accepted" for c in characteristics):
        yield _ALL_ACCEPTED.format(total=total)


def unread_notices(series: Series, unread: dict[int, Unread]) -> list[Notice]:
    """One for each reason that readings in the file gave no number."""
    by_reason: dict[Text, list[int]] = {}
    for position, (_, reason) in unread.items():
        if series.places.address(position):
            by_reason.setdefault(reason, []).append(position)
    return [
        Notice(
            _KINDS.get(reason, "unread-reading"),
            _UNREAD.format(
                name=in_quotes(series.name), places=_places(series, found), reason=reason
            ),
        )
        for reason, found in list(by_reason.items())[:_MOST_REASONS]
    ]


def far_off_notices(series: Series, positions: Positions) -> list[Notice]:
    if not len(positions):
        return []
    places = _places(series, positions.tolist())
    return [Notice("far-off", _FAR_OFF.format(name=in_quotes(series.name), places=places))]


def sentence(clause: Text) -> Text:
    return Text(*(f"{said[:1].upper()}{said[1:]}." for said in clause))


def _places(series: Series, positions: list[int]) -> Text:
    def place(position: int) -> Text:
        label, raw = series.places.label(position), series.cells[position]
        return _HOLDING.format(place=label, raw=in_quotes(raw, 20)) if raw else label

    return listed_in_both(map(place, positions))
