"""Cases from a table in a file: a column for each input, and a row for each case."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xlcalc.core.cautions import caution
from xlcalc.core.errors import FileError, InputError, XlcalcError
from xlcalc.core.numbers import split_quantity
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text, quoted
from xlcalc.core.units import parse_unit
from xlcalc.files.cells import PerCent
from xlcalc.files.headings import units_in
from xlcalc.files.tables import Cell, Table, cell_text, read_table
from xlcalc.rules.checking import nearest
from xlcalc.rules.inputs import SPACED_DIGITS
from xlcalc.rules.model import Input, Rule

_WITH_UNIT = re.compile(r"(?P<name>.+?) ?(?:, ?(?P<a>[^,]+)|\[(?P<b>.+)\]|\((?P<c>.+)\))")
_MOST_TITLE_ROWS = 20
_SPLIT_ROW = (
    "the row's cells don't line up with the headings; is there a decimal comma among commas?"
)
_ONE_CASE = Text(
    "{file}: its {rows} rows were read as one case, with lists down the columns; "
    "if each row is a case, end a list of one item with ;",
    "{file}: строки ({rows}) прочитаны как один расчёт со списками в столбцах; "
    "если каждая строка — отдельный расчёт, завершите список из одного числа знаком ;",
)


@dataclass(frozen=True)
class CaseFile:
    """`places` has the line or row of each case, and `labels` its cells in the label columns."""

    inputs: dict[str, Any]
    places: list[str]
    labels: list[str]


def read_cases(
    rule: Rule, path: Path, sheet: str | None = None, label_columns: Collection[str] = ()
) -> CaseFile:
    """Every column must be an input or a label, so that a misspelt one can't go unnoticed."""
    table = read_table(path, sheet)
    used = [n for n, row in enumerate(table.rows) if any(map(cell_text, row))]
    below_titles = (n for n in used[:_MOST_TITLE_ROWS] if _names_an_input(rule, table.rows[n]))
    heading = next(below_titles, used[0])
    rows = [n for n in used if n > heading]
    headings = [cell_text(cell) for cell in table.rows[heading]]
    if rows and (with_units := _with_units(rule, headings, table.rows[rows[0]])):
        headings, rows = with_units, rows[1:]
    if not rows:
        raise FileError(f"{path}: has headings, but no case below them")
    if sum(map(bool, headings)) == 1:  # there a blank row is a missing value, not a spacer
        rows = list(range(rows[0], rows[-1] + 1))
    for label in label_columns:
        if label not in headings:
            raise FileError(f"{path}: has no column {quoted(label)}{nearest(label, headings)}")
    places: dict[str, tuple[int, Input, str]] = {}
    for column, text in enumerate(headings):
        is_empty = not text and not any(cell_text(table.rows[row][column]) for row in rows)
        if is_empty or text in label_columns or (not text and table.misaligned(heading).any()):
            continue
        try:
            declared, unit = _input_for(rule, text)
            if declared.name in places:
                raise InputError(f"{declared.name} has two columns")
        except XlcalcError as error:
            raise error.at(f"{path}, {table.place(heading, column)}") from None
        places[declared.name] = column, declared, unit
    columns = {name: _cells(table, heading, rows, *place) for name, place in places.items()}
    if _is_one_case(rule, columns):
        is_labelled = bool(label_columns) and len(rows) > 1
        caution(_ONE_CASE.format(file=path.name, rows=len(rows)), when=is_labelled)
        return CaseFile(_as_one_case(rule, columns), [path.name], [""])
    if table.merged_down:
        table = table.unmerged(rows[0])
        columns = {name: _cells(table, heading, rows, *place) for name, place in places.items()}
    labelled = [headings.index(label) for label in label_columns]
    labels = [" ".join(cell_text(table.rows[row][n]) for n in labelled) for row in rows]
    return CaseFile(columns, [table.place(row) for row in rows], labels)


def numeric_cell(cell: Any, decimal_comma: bool, unit: str = "") -> Any:
    """The cell, with what its file says of it: that a comma is decimal, or the column's unit."""
    if isinstance(cell, PerCent):
        return cell.with_unit
    if isinstance(cell, float):
        return f"{float(cell)!r} {unit}" if unit else float(cell)
    if not isinstance(cell, str):
        return cell
    try:
        number, own_unit = split_quantity(cell, decimal_comma=decimal_comma)
    except XlcalcError:
        return cell  # for its input to refuse
    return f"{number!r} {own_unit or unit}" if own_unit or unit else number


def _names_an_input(rule: Rule, row: list[Cell]) -> bool:
    for cell in row:
        with suppress(InputError):
            return bool(_input_for(rule, cell_text(cell)))
    return False


def _with_units(rule: Rule, headings: list[str], row: list[Cell]) -> list[str] | None:
    """If the row holds the units of the numeric columns, the headings with those added."""
    numeric = {}
    for column, heading in enumerate(headings):
        with suppress(InputError):
            declared, own_unit = _input_for(rule, heading)
            if isinstance(declared.kind, Number):
                numeric[column] = own_unit
    units = units_in(row[column] for column in numeric)
    if units is None:
        return None
    # A second, different unit makes a heading that is then refused.
    added = {
        c: f" [{unit}]"
        for c, unit in zip(numeric, units, strict=True)
        if unit not in ("", numeric[c])
    }
    return [heading + added.get(column, "") for column, heading in enumerate(headings)]


def _input_for(rule: Rule, heading: str) -> tuple[Input, str]:
    """A heading is an input's name or label, perhaps with a unit: "d, mm" or "d [mm]"."""
    readings = [(heading, "")]
    if match := _WITH_UNIT.fullmatch(heading[:200]):
        readings.append((match["name"], match["a"] or match["b"] or match["c"]))
    for name, unit in readings:
        labelled = [
            x for x in rule.inputs.values() if _folded(name) in map(_folded, (x.name, *x.label))
        ]
        if declared := rule.inputs.get(name) or (labelled[0] if len(labelled) == 1 else None):
            if unit and not isinstance(declared.kind, Number):
                raise InputError(f"{declared.name} takes no unit")
            if unit and isinstance(declared.kind, Number):
                declared.kind.fit(parse_unit(unit))
            return declared, unit
    hint = nearest(readings[-1][0], rule.inputs) or f"; it takes {', '.join(rule.inputs)}."
    raise InputError(
        f"{rule.name} has no input {quoted(heading)}{hint} "
        "A column that only names the cases goes in --label"
    )


def _folded(name: str) -> str:
    return name.casefold().replace("_", " ")


def _cells(
    table: Table, heading: int, rows: list[int], column: int, declared: Input, unit: str
) -> list[Any]:
    split = table.misaligned(heading)
    cells = [InputError(_SPLIT_ROW) if split[row] else table.rows[row][column] for row in rows]
    comma = table.decimal_comma
    if declared.type.form == "number":
        return [numeric_cell(cell, comma, unit) for cell in cells]
    if declared.type.form == "list":
        lists = (cell.split(";") if isinstance(cell, str) else [cell] for cell in cells)
        return [[_list_item(item, comma, unit) for item in items] for items in lists]
    if declared.type.form == "text":  # 007 keeps its zeros
        return [cell_text(cell) if isinstance(cell, float) else cell for cell in cells]
    return cells


def _list_item(cell: Any, decimal_comma: bool, unit: str) -> Any:
    """`100 200` stays text, so that its input can refuse it if it is the whole list."""
    if isinstance(cell, str) and SPACED_DIGITS.fullmatch(cell):
        return f"{cell} {unit}"
    return numeric_cell(cell, decimal_comma, unit)


def _is_one_case(rule: Rule, columns: dict[str, list[Any]]) -> bool:
    """A log: its lists run down their columns, and any other input is only in the first row."""
    lists = [name for name in columns if rule.inputs[name].type.form == "list"]
    return (
        bool(lists)
        and all(len(items) == 1 for name in lists for items in columns[name])
        and all(cell == "" for name in columns if name not in lists for cell in columns[name][1:])
    )


def _as_one_case(rule: Rule, columns: dict[str, list[Any]]) -> dict[str, Any]:
    return {
        name: [item for (item,) in cells] if rule.inputs[name].type.form == "list" else cells[0]
        for name, cells in columns.items()
    }
