"""The parts of a lot across its characteristics: repeated, missing, and their verdicts."""

from collections.abc import Sequence

import numpy as np

from xlcalc.core.errors import InputError
from xlcalc.core.limits import MOST_RANGE_CELLS
from xlcalc.core.text import Text, in_quotes
from xlcalc.files.places import NOWHERE, Places
from xlcalc.inspection.model import Characteristic, PartCounts, RejectedPart, Status
from xlcalc.inspection.series import (
    Intake,
    Positions,
    Series,
    Texts,
    distinct,
    listed_in_both,
    names_in_quotes,
    rows_named,
)
from xlcalc.inspection.settings import Setup

_ABSENT = Text("the file has no reading of this part", "в файле нет результата для этой детали")
_UNNUMBERED = Text(
    "Judged, though with no part number: {rows}.",
    "Оценено, хотя нет номера детали: {rows}.",
)
_REPEATED = Text(
    "Part numbers are repeated: {parts}. Every reading was judged.",
    "Номера деталей повторяются: {parts}. Оценён каждый результат.",
)
_REPEATED_AT = Text("{part} ({rows})", "{part} ({rows})")
_MISSING = Text(
    "{name} has no reading of the parts {parts}. If it is measured on a sample, add --sampled.",
    "У параметра {name} нет результатов для деталей {parts}. "
    "Если контроль выборочный, задайте --sampled.",
)
_OUTSIDE = Text(
    "{name} is measured on a sample, so its blanks were left out: {rows}.",
    "Параметр {name} контролируется выборочно; его пустые ячейки не учтены: {rows}.",
)
_ROW_NUMBERS = Text(
    "The part numbers only count the rows, so a part that lacks a reading can't be noticed.",
    "Номера деталей лишь нумеруют строки, поэтому деталь без результата заметить нельзя.",
)
_UNEQUAL = Text(
    "The characteristics have from {least} to {most} readings, and no part numbers in common.",
    "У параметров от {least} до {most} результатов, а общих номеров деталей нет.",
)


def number_parts(intake: Intake, setups: Sequence[Setup]) -> list[Positions]:
    """Give every series its parts, and a gap for each that it lacks. Returns the parts' codes."""
    products: dict[str, list[int]] = {}
    for position, series in enumerate(intake.series):
        products.setdefault(series.product, []).append(position)
    codes: dict[int, Positions] = {}
    taken = 0
    for product, members in products.items():
        group = [intake.series[position] for position in members]
        named = any(series.parts is not None for series in group)
        columns = [_part_numbers(series, intake) for series in group]
        names, flat = distinct(np.concatenate(columns))
        own = np.split(flat, np.cumsum([len(column) for column in columns])[:-1])
        labels = np.array([f"{product}: {name}" for name in names] if product else names, object)
        _notice_repeats(group, own, labels, intake)
        counts = [len(mine) for mine in own if len(mine)]
        if named and len(counts) > 1 and _counts_rows(names, len(flat)):
            named = False
            intake.notice("row-numbers", _ROW_NUMBERS)
        if not named and len(set(counts)) > 1:
            intake.notice("unequal-counts", _UNEQUAL, least=min(counts), most=max(counts))
        if len(names) * len(group) > MOST_RANGE_CELLS:
            raise InputError(f"its parts and characteristics span over {MOST_RANGE_CELLS:,} cells")
        measured = flat[np.concatenate([series.cells != "" for series in group])]
        for position, series, mine in zip(members, group, own, strict=True):
            if setups[position].sampled:
                mine = _within_sample(series, mine, measured, intake)
            elif named or not len(mine):
                mine = _completed(series, mine, labels, intake)
            series.parts, codes[position] = labels[mine], mine + taken
        taken += len(names)
    intake.notices = list(dict.fromkeys(intake.notices))  # a wide table's columns share their rows
    return [codes[position] for position in range(len(intake.series))]


def _counts_rows(names: list[str], rows: int) -> bool:
    return len(names) == rows and set(names) == set(map(str, range(1, rows + 1)))


def _part_numbers(series: Series, intake: Intake) -> Texts:
    if series.parts is None:
        return np.array(list(map(str, range(1, len(series.cells) + 1))), dtype=object)
    blank = series.parts == ""
    if not blank.any():
        return series.parts
    rows, parts = series.places.rows[blank], series.parts.copy()
    intake.notice("no-part-number", _UNNUMBERED, rows=rows_named(rows))
    parts[blank] = [f"? ({row})" for row in rows.tolist()]
    return parts


def _notice_repeats(
    group: list[Series], own: list[Positions], labels: Texts, intake: Intake
) -> None:
    for series, mine in zip(group, own, strict=True):
        repeats = [
            _REPEATED_AT.format(
                part=in_quotes(labels[code]), rows=rows_named(series.places.rows[mine == code])
            )
            for code in np.flatnonzero(np.bincount(mine) > 1)[:11].tolist()
        ]
        if repeats:
            intake.notice("repeated-part", _REPEATED, parts=listed_in_both(repeats))


def _within_sample(
    series: Series, mine: Positions, measured: Positions, intake: Intake
) -> Positions:
    """Leave out the blanks of parts that were measured for something else."""
    outside = (series.cells == "") & np.isin(mine, measured)
    outside[list(series.voided)] = False
    if outside.any():
        rows = rows_named(np.unique(series.places.rows[outside]))
        intake.notice("outside-sample", _OUTSIDE, name=in_quotes(series.name), rows=rows)
        series.keep(~outside)
    return np.delete(mine, outside)


def _completed(series: Series, mine: Positions, labels: Texts, intake: Intake) -> Positions:
    missing = np.flatnonzero(np.bincount(mine, minlength=len(labels)) == 0)
    if not len(missing):
        return mine
    if len(mine):
        parts = names_in_quotes(labels[missing])
        intake.notice("missing-part", _MISSING, name=in_quotes(series.name), parts=parts)
    gap, places = (0, len(missing)), series.places
    series.voided |= dict.fromkeys(range(len(mine), len(mine) + len(missing)), _ABSENT)
    blanks = np.full(len(missing), "", dtype=object)
    series.cells = np.concatenate([series.cells, blanks])
    if series.subgroups is not None:
        series.subgroups = np.concatenate([series.subgroups, blanks])
    series.places = Places(
        np.pad(places.rows, gap, constant_values=NOWHERE),
        None if places.columns is None else np.pad(places.columns, gap),
        places.sheet,
    )
    return np.concatenate([mine, missing])


def count_parts(characteristics: Sequence[Characteristic], codes: list[Positions]) -> PartCounts:
    total = max(int(mine.max(initial=-1)) for mine in codes) + 1
    rejected, doubtful = np.zeros(total, dtype=bool), np.zeros(total, dtype=bool)
    for characteristic, mine in zip(characteristics, codes, strict=True):
        readings = characteristic.readings
        rejected[mine[readings.rejected]] = True
        unsure = readings.statuses == Status.NOT_EVALUATED
        doubtful[mine[unsure | (characteristic.adequacy == "inadequate")]] = True
    bad, unknown = int(rejected.sum()), int((doubtful & ~rejected).sum())
    return PartCounts(total - bad - unknown, bad, unknown)


def rejected_parts(
    characteristics: Sequence[Characteristic], codes: list[Positions]
) -> tuple[RejectedPart, ...]:
    faults: dict[int, list[tuple[int, int]]] = {}
    for number, (characteristic, mine) in enumerate(zip(characteristics, codes, strict=True)):
        positions = np.flatnonzero(characteristic.readings.rejected)
        for position, code in zip(positions.tolist(), mine[positions].tolist(), strict=True):
            faults.setdefault(code, []).append((number, position))
    return tuple(
        RejectedPart(characteristics[found[0][0]].readings.parts[found[0][1]], tuple(found))
        for _, found in sorted(faults.items())
    )
