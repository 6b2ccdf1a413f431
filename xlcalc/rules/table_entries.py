"""Reads a look-up table of a rule file, inline or from a CSV file beside it."""

import math
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.compare import below
from xlcalc.core.errors import FileError, InputError, XlcalcError
from xlcalc.core.kinds import Kind
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text, quoted
from xlcalc.core.values import is_blank
from xlcalc.files.delimited import read_delimited
from xlcalc.files.tables import cell_text
from xlcalc.rules.case_files import numeric_cell
from xlcalc.rules.checking import type_of
from xlcalc.rules.declarations import read_kind
from xlcalc.rules.document import Entry, Problem, digest, read_limited
from xlcalc.rules.lookup import Key, LookupTable, Values

MOST_TABLE_ROWS = 10_000
MOST_TABLE_KEYS = 8
_DTYPES = {"number": float, "bool": bool, "text": object}


@dataclass(frozen=True)
class _Column:
    """One cell of every row. `if_blank` is what a blank means; None where it is refused."""

    heading: str
    kind: Kind
    if_blank: float | None


@dataclass(frozen=True)
class _Row:
    path: Path
    line: int
    cells: list[Any]


def read_lookup_table(name: str, entry: Entry) -> LookupTable | None:
    keys, values = entry.named("keys"), entry.named("values")
    if not 0 < len(keys) <= MOST_TABLE_KEYS or not values or keys.keys() & values.keys():
        raise InputError(f"needs 1 to {MOST_TABLE_KEYS} keys and a value, all named differently")
    kinds = {key: read_kind(part, Text(key, key)) for key, part in (keys | values).items()}
    columns = [column for key in keys for column in _key_columns(key, keys[key], kinds[key])]
    columns += [_Column(value, kinds[value], math.nan) for value in values]
    rows = _rows(entry, columns)
    read = [_read_row(name, row, columns, entry) for row in rows]
    if not all(read):
        return None
    cells = iter(zip(*read, strict=True))
    key_columns = []
    for key, part in keys.items():
        interval, lows = part.get("interval", ""), _array(next(cells), kinds[key])
        highs = _array(next(cells), kinds[key]) if interval else lows
        ends = part.get("include_ends", False)
        key_columns.append(Key(key, type_of(kinds[key]), interval, ends, lows, highs))
    results = {
        value: Values(
            type_of(kinds[value]), _array(column, kinds[value]), np.array([x != x for x in column])
        )
        for value, column in zip(values, cells, strict=True)
    }
    label, source = entry.text("label", name), entry.text("source")
    table = LookupTable(name, label, source, tuple(key_columns), results)
    _report_flaws(table, rows, entry)
    return table


def _key_columns(name: str, entry: Entry, kind: Kind) -> list[_Column]:
    if not (interval := entry.get("interval")):
        return [_Column(name, kind, None)]
    if not isinstance(kind, Number):
        raise InputError(f"{name}: only numbers have intervals")
    return [_Column(f"{name}_{interval}", kind, -math.inf), _Column(f"{name}_to", kind, math.inf)]


def _rows(entry: Entry, columns: list[_Column]) -> list[_Row]:
    if ("rows" in entry.fields) == ("file" in entry.fields):
        raise InputError("needs either rows or a file")
    if "file" in entry.fields:
        rows = _rows_of_file(entry, columns)
    else:
        numbered = enumerate(entry.get("rows"))
        rows = [_Row(entry.document.path, entry.line("rows", n), cells) for n, cells in numbered]
    if not rows:
        raise InputError("has no rows")
    entry.document.table_rows += len(rows)
    if entry.document.table_rows > MOST_TABLE_ROWS:
        raise InputError(f"the tables of a rule may have up to {MOST_TABLE_ROWS:,} rows in all")
    return rows


def _rows_of_file(entry: Entry, columns: list[_Column]) -> list[_Row]:
    path = _inside(entry.document.path.parent, entry.get("file"))
    content = read_limited(path)
    entry.document.files[path] = digest(content)
    table = read_delimited(content, path)
    used = [n for n, row in enumerate(table.rows) if any(map(cell_text, row))]
    used = [n for n in used if not cell_text(table.rows[n][0]).startswith("#")]
    headings = [cell_text(cell) for cell in table.rows[used[0]]] if used else []
    wanted = [column.heading for column in columns]
    if any(headings.count(heading) != 1 for heading in wanted):
        raise FileError(f"{path.name} must start with the headings {', '.join(wanted)}")
    misaligned, rows = table.misaligned(used[0]), []
    for n in used[1:]:
        cells = [table.rows[n][headings.index(heading)] for heading in wanted]
        cells = [
            numeric_cell(cell, table.decimal_comma) if isinstance(column.kind, Number) else cell
            for cell, column in zip(cells, columns, strict=True)
        ]
        rows.append(_Row(path, int(table.lines[n]), [] if misaligned[n] else cells))
    return rows


def _inside(folder: Path, name: str) -> Path:
    """The name is judged before the disk is touched: on Windows it could be a network path."""
    written = PureWindowsPath(name)
    if name.isprintable() and written.suffix.lower() == ".csv" and len(name) < 200:
        path = folder.joinpath(*written.parts)
        if not written.anchor and ".." not in written.parts and ":" not in name:
            if not path.is_file():
                raise FileError(f"there is no file {quoted(name)} in the rule's folder")
            if path.resolve().is_relative_to(folder.resolve()):
                return path
    raise FileError(f"{quoted(name)} must be a .csv file inside the rule's own folder")


def _read_row(name: str, row: _Row, columns: list[_Column], entry: Entry) -> list[Any]:
    """Empty if the row is faulty."""
    try:
        if len(row.cells) != len(columns):
            headings = ", ".join(column.heading for column in columns)
            raise InputError(f"a row takes {len(columns)} cells: {headings}")
        return [_read_cell(cell, column) for cell, column in zip(row.cells, columns, strict=True)]
    except XlcalcError as error:
        message = f"{name}: {error}"
    entry.document.add(Problem(row.path, row.line, message))
    return []


def _read_cell(cell: Any, column: _Column) -> Any:
    try:
        if is_blank(cell) or cell in ("-", "–", "—") or cell == column.if_blank:
            if column.if_blank is None:
                raise InputError("a key can't be blank")
            return column.if_blank
        is_numeral = type(cell) in (int, float) and type_of(column.kind).form == "text"
        return column.kind.read(str(cell) if is_numeral else cell)
    except XlcalcError as error:
        raise error.at(column.heading) from None


def _array(cells: tuple[Any, ...], kind: Kind) -> NDArray[Any]:
    return np.array(cells, _DTYPES[type_of(kind).form])


def _report_flaws(table: LookupTable, rows: list[_Row], entry: Entry) -> None:
    flaws = [
        (row, f"the interval of {key.name} must run from low to high")
        for key in table.keys
        if key.interval
        for row in np.flatnonzero(np.logical_not(below(key.lows, key.highs))).tolist()
    ]
    clashes = (
        (row, f"this row {flaw} the row on line {rows[other].line}")
        for row, flaw, other in table.flaws()
    )
    for row, message in flaws or clashes:
        entry.document.add(Problem(rows[row].path, rows[row].line, f"{table.name}: {message}"))
