"""Series from the rows of a table: wide, long, or with a column for each part."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.text import Text, quoted
from xlcalc.core.values import Mask
from xlcalc.files.places import Places
from xlcalc.files.tables import Table
from xlcalc.inspection.readers.heading import LIMIT_ROLES, Heading
from xlcalc.inspection.readers.layout import Column, Layout, name_and_size
from xlcalc.inspection.readers.stated_size import Stated, same_limits, stated_size
from xlcalc.inspection.readers.vocabulary import Role, names_deviation, role_of
from xlcalc.inspection.series import (
    MOST_CHARACTERISTICS,
    Intake,
    Positions,
    Series,
    Texts,
    distinct,
    groups,
    rows_named,
)
from xlcalc.inspection.settings import folded
from xlcalc.inspection.units import same_unit
from xlcalc.metrology.sizes import Size

_MISALIGNED = Text(
    "the row's cells do not match the heading's; is there a decimal comma or a gap in it?",
    "число ячеек в строке не такое, как в шапке; нет ли в ней десятичной запятой или пропуска?",
)
_FILLED_DOWN = Text(
    "In column {column}, blank cells were taken to repeat the cell above: {rows}.",
    "В столбце {column} пустые ячейки приняты равными ячейке выше: {rows}.",
)


@dataclass
class Sheet:
    table: Table
    grid: Texts
    rows: Positions  # those with readings
    misaligned: Mask
    heading: Heading
    layout: Layout


@dataclass(eq=False)
class _Described:
    """A characteristic of a long table, and the positions of its rows among the readings."""

    name: str
    written: str
    size: Size | None
    fault: XlcalcError | None
    unit: str | None
    positions: Positions


def wide_series(sheet: Sheet) -> list[Series]:
    _refuse_too_many(len(sheet.layout.readings))
    found = []
    for columns in _across_blocks(sheet):
        column = columns[0]
        rows, indices, parts = _stacked(sheet, columns)
        series = _series(sheet, column.name or column.letter, columns, rows, indices)
        series.parts, series.aliases = parts, column.aliases
        series.size, series.size_fault = column.size, column.size_fault
        series.named = column.role is None and bool(column.heading)
        cells = {
            role: Stated(label, row[column.index])
            for _, label, row in sheet.heading.limit_rows
            if (role := role_of(label))
        }
        if cells:
            try:
                series.unit = _unit(cells.pop("unit", Stated("", "")).cell, column)
                series.size = _agreed(column.size, stated_size(cells, series.unit, column.unit))
            except XlcalcError as error:
                raise error.at(sheet.table.place(sheet.heading.limit_rows[0][0])) from None
        found.append(series)
    return _named_apart(found)


def _across_blocks(sheet: Sheet) -> list[list[Column]]:
    """The columns of each characteristic: one, or one in each block of a form."""
    seen = Counter[tuple[Column | None, object]]()
    found: dict[tuple[object, int], list[Column]] = {}
    for column in sheet.layout.readings:
        limits = [row[column.index] for *_, row in sheet.heading.limit_rows]
        stated = column.heading, column.size, *limits
        place = _part_beside(column, sheet.layout), stated
        found.setdefault((stated, seen[place]), []).append(column)
        seen[place] += 1
    return list(found.values())


def _part_beside(column: Column, layout: Layout) -> Column | None:
    return next((part for part in layout.blocks[::-1] if part.index < column.index), layout.part)


def _stacked(sheet: Sheet, columns: list[Column]) -> tuple[Positions, Positions, Texts | None]:
    """The row, the column and the part of each reading, block after block."""
    layout, count = sheet.layout, len(sheet.rows)
    rows = np.tile(sheet.rows, len(columns))
    indices = np.repeat([column.index for column in columns], count)
    if layout.part is None:
        return rows, indices, None
    beside = [(_part_beside(column, layout) or layout.part).index for column in columns]
    parts = sheet.grid[rows, np.repeat(beside, count)]
    if layout.blocks:  # the last block is seldom full
        filled = (parts != "") | (sheet.grid[rows, indices] != "")
        return rows[filled], indices[filled], parts[filled]
    return rows, indices, parts


def long_series(sheet: Sheet, intake: Intake) -> list[Series]:
    layout = sheet.layout
    parts = None if layout.part is None else _filled_down(sheet, layout.part, intake)
    characteristics = _characteristics(sheet, parts, intake)
    # Several columns of readings are a part each, unless a column names the parts. Beside
    # one row for each characteristic, a column of different numbers only counts the rows.
    counts_rows = parts is not None and 1 < len(characteristics) == len(parts) == len(set(parts))
    by_part = len(layout.readings) > 1 and (parts is None or counts_rows)
    _refuse_too_many(len(characteristics) * (1 if by_part else len(layout.readings)))
    found = []
    for described in characteristics:
        for columns in [layout.readings] if by_part else [[c] for c in layout.readings]:
            name = described.name
            if len(columns) < len(layout.readings):
                name = f"{name}: {columns[0].name or columns[0].letter}"
            rows = np.repeat(sheet.rows[described.positions], len(columns))
            indices = np.tile([column.index for column in columns], len(described.positions))
            series = _series(sheet, name, columns, rows, indices)
            if by_part:
                headings = np.array(list(map(_part_in_heading, columns)), dtype=object)
                series.parts = np.tile(headings, len(described.positions))
            elif parts is not None:
                series.parts = parts[described.positions]
            series.aliases = (described.written, described.name, *columns[0].aliases)
            series.size, series.size_fault = described.size, described.fault
            series.unit, series.named = described.unit, bool(described.written)
            found.append(series)
    return _named_apart(found)


def _refuse_too_many(count: int) -> None:
    if count > MOST_CHARACTERISTICS:
        raise InputError(f"has more than the limit of {MOST_CHARACTERISTICS:,} characteristics")


def _part_in_heading(column: Column) -> str:
    """Under "Readings 2" stands part 2."""
    return column.name.split()[-1] if column.role else column.name or column.letter


def _series(
    sheet: Sheet, name: str, columns: list[Column], rows: Positions, indices: Positions
) -> Series:
    table, first = sheet.table, columns[0]
    if not all(same_unit(first.unit, column.unit or first.unit) for column in columns):
        raise InputError("the columns of readings are in different units")
    subgroup = sheet.layout.describing.get("subgroup")
    return Series(
        name,
        sheet.grid[rows, indices],
        Places(
            table.lines[rows],
            indices.astype(np.int32) if table.separator is None else None,
            table.sheet,
        ),
        unit=first.unit,
        deviations=first.role == "deviation"
        or (first.role is None and names_deviation(first.name)),
        decimal_comma=table.decimal_comma,
        subgroups=None if subgroup is None else sheet.grid[rows, subgroup.index],
        voided=dict.fromkeys(np.flatnonzero(sheet.misaligned[rows]).tolist(), _MISALIGNED),
    )


def _filled_down(sheet: Sheet, column: Column, intake: Intake, starts: Mask | None = None) -> Texts:
    """A column's cells, with blanks filled where it names each block once, as merged cells do.

    Nothing is carried into a row that `starts` another characteristic.
    """
    cells: Texts = sheet.grid[sheet.rows, column.index]
    stated = cells != ""
    if stated.all() or not stated.any():
        return cells
    if starts is None:
        runs = np.diff(np.flatnonzero(np.append(stated, True)))
        if not stated[0] or 2 * np.count_nonzero(runs > 1) <= len(runs):
            return cells
    source = np.maximum.accumulate(
        np.where(stated if starts is None else stated | starts, np.arange(len(cells)), 0)
    )
    filled: Texts = cells[source]
    if len(changed := sheet.table.lines[sheet.rows[filled != cells]]):
        intake.notice("filled-down", _FILLED_DOWN, column=column.label, rows=rows_named(changed))
    return filled


def _characteristics(sheet: Sheet, parts: Texts | None, intake: Intake) -> list[_Described]:
    describing = {r: c for r, c in sheet.layout.describing.items() if r != "subgroup"}
    if not len(sheet.rows):
        return [_describe(sheet, {}, sheet.rows)]
    cells: dict[Role, Texts] = {}
    if "name" in describing:
        cells["name"] = _filled_down(sheet, describing["name"], intake)
    # A row that states no part of a size takes the size above it, within one characteristic.
    starts = np.zeros(len(sheet.rows), dtype=bool)
    if "name" in cells:
        starts[1:] = cells["name"][1:] != cells["name"][:-1]
    for role in describing.keys() & LIMIT_ROLES:
        starts |= sheet.grid[sheet.rows, describing[role].index] != ""
    for role in sorted(describing.keys() - {"name"}):
        cells[role] = _filled_down(
            sheet, describing[role], intake, starts if "name" in cells else None
        )
    _, codes = distinct(zip(*cells.values(), strict=True))
    _refuse_too_many(codes.max() + 1)
    by_name: dict[str, list[_Described]] = {}
    for positions in groups(codes):
        row = {role: column[positions[0]] for role, column in cells.items()}
        described = _describe(sheet, row, positions)
        key = (
            folded(described.name).rstrip(".")
            if "name" in cells
            else repr(described.size and (described.size.lower, described.size.upper))
        )
        by_name.setdefault(key, []).append(described)
    return [whole for variants in by_name.values() for whole in _merged(sheet, variants, parts)]


def _describe(sheet: Sheet, row: dict[Role, str], positions: Positions) -> _Described:
    reading, written = sheet.layout.readings[0], " ".join(row.get("name", "").split())
    name, size, fault, unit = written, None, None, reading.unit
    place = sheet.table.place(sheet.rows[positions[0]]) if len(positions) else ""
    try:
        name, size, name_unit = name_and_size(written)
    except XlcalcError as error:
        name_unit, fault = None, error.at(place)
    if sheet.misaligned[sheet.rows[positions]].all():
        return _Described(name or reading.name, written, None, None, unit, positions)
    cells = {
        role: Stated(sheet.layout.describing[role].heading, row[role])
        for role in LIMIT_ROLES
        if role in row
    }
    try:
        own_unit = row.get("unit") or name_unit
        unit = _unit(own_unit, reading)
        size = _agreed(_agreed(size, stated_size(cells, own_unit, reading.unit)), reading.size)
    except XlcalcError as error:
        raise error.at(place) from None
    name = name or (
        size.text if size and reading.role and "size" in row else reading.name or reading.letter
    )
    return _Described(name, written, size, None if size else fault, unit, positions)


def _merged(sheet: Sheet, variants: list[_Described], parts: Texts | None) -> list[_Described]:
    """The rows of one name as one characteristic, or as several if each part has every size."""
    merged: list[_Described] = []
    sized = [variant for variant in variants if variant.size] or variants[:1]
    for variant in sized:
        same = next((other for other in merged if _alike(other, variant)), None)
        if same:
            same.positions = np.union1d(same.positions, variant.positions)
        else:
            merged.append(variant)
    rest = [variant for variant in variants if variant not in sized]
    if len(merged) == 1:
        for variant in rest:
            if variant.unit and not same_unit(variant.unit, merged[0].unit):
                _refuse_change(sheet, merged[0], variant)
            merged[0].positions = np.union1d(merged[0].positions, variant.positions)
        return merged
    if parts is None and len(sheet.layout.readings) > 1:
        return merged + rest
    if rest or parts is None or len({frozenset(parts[v.positions]) for v in merged}) > 1:
        _refuse_change(sheet, *merged[:2])
    return merged


def _alike(one: _Described, other: _Described) -> bool:
    return bool(one.size and other.size and same_limits(one.size, other.size)) and same_unit(
        one.unit, other.unit
    )


def _refuse_change(sheet: Sheet, before: _Described, after: _Described) -> None:
    places = [sheet.table.place(sheet.rows[v.positions[0]]) for v in (before, after)]
    first, second = (
        f"{v.size or 'no size'}" + (f" in {v.unit}" if v.unit else "") for v in (before, after)
    )
    raise InputError(
        f"{places[1]}: {quoted(after.name)} is {second} here, but {first} at {places[0]}; "
        "correct it, or name the two characteristics apart"
    )


def _unit(own: str | None, column: Column) -> str | None:
    if own and column.unit and not same_unit(own, column.unit):
        raise InputError(f"the unit {quoted(own)} contradicts the heading {column}")
    return own or column.unit


def _agreed(one: Size | None, other: Size | None) -> Size | None:
    if one and other and not same_limits(one, other):
        raise InputError(f"the size is given both as {one} and as {other}")
    return one or other


def _named_apart(found: list[Series]) -> list[Series]:
    """Namesakes get their sizes added, and failing that a number."""
    counts = Counter(series.name for series in found)
    for series in found:
        if counts[series.name] > 1 and series.size and series.name != series.size.text:
            series.name = f"{series.name} {series.size}"
    counts, seen = Counter(series.name for series in found), Counter[str]()
    for series in found:
        seen[series.name] += 1
        if counts[series.name] > 1:
            series.name = f"{series.name} ({seen[series.name]})"
    return found
