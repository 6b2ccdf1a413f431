"""A plant's own gauge list, from a range or a file. One bad row refuses the whole list."""

import datetime
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from xlcalc.core import InputError, RangeError, Text, caution, require
from xlcalc.core.errors import XlcalcError, refuse_error_cell
from xlcalc.core.numbers import split_quantity
from xlcalc.core.text import in_quotes, quoted
from xlcalc.core.values import is_blank
from xlcalc.metrology.gauges.columns import EXPECTED, Column, columns_in, usual_columns
from xlcalc.metrology.gauges.gauge import Gauge, GaugeList, joined
from xlcalc.metrology.sizes.grammar import MM_PER_UNIT, normalised

Value = TypeVar("Value")

MOST_GAUGES = 20_000
_MOST_TITLE_ROWS = 30
_MOST_DIVISIONS_FROM_ZERO = 10_000  # on a ± scale; beyond it, µm were more likely meant
_FEATURES = {
    "outer": r"outer|outside|external|shafts?|нар(уж\w*)?|внеш\w*|валы?",
    "inner": r"inner|inside|internal|holes?|bores?|вн|внутр\w*|отв(ерсти.)?",
    "depth": r"depths?|глуб\w*",
}
_FILLER = r"and|sizes?|и|размер\w*"
_NOTHING = ("-", "–", "—", "none", "n/a", "нет")
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)
_PLANT = Text("the plant's list", "перечень предприятия")
_UNUSED = Text(
    "the gauge list's columns {headings} were not used",
    "столбцы перечня средств измерений {headings} не использованы",
)


def load_gauges(path: Path) -> GaugeList:
    """The gauges of a CSV file or a workbook."""
    from xlcalc.files.tables import read_table

    table = read_table(path)
    try:
        return gauges_from_rows(table.rows, table.place, table.misaligned)
    except XlcalcError as error:
        raise error.at(str(path)) from None


def gauges_from_rows(
    rows: Sequence[Sequence[Any]],
    place: Callable[[int], str] = lambda row: f"row {row + 1}",
    misaligned: Callable[[int], Any] | None = None,
) -> GaugeList:
    """The gauges of a range. Title rows above the heading, and blank rows, are passed over."""
    filled = [number for number, row in enumerate(rows) if not all(map(is_blank, row))]
    require(len(filled) <= MOST_GAUGES, f"the list has over {MOST_GAUGES:,} rows")
    columns, heading = _find_columns(rows, filled)
    split = misaligned(heading) if misaligned and heading is not None else None
    gauges = []
    for number in filled[0 if heading is None else filled.index(heading) + 1 :]:
        try:
            if split is not None and split[number]:
                raise InputError("its cells don't match the heading; is there a decimal comma?")
            gauges.append(_gauge(_Row(rows[number], columns)))
        except XlcalcError as error:
            raise error.at(place(number)) from None
    require(bool(gauges), "the list has no gauges", InputError)
    return tuple(gauges)


def _find_columns(
    rows: Sequence[Sequence[Any]], filled: list[int]
) -> tuple[dict[str, Column], int | None]:
    """The columns, and the row of their heading if there is one."""
    require(bool(filled), "the list has no gauges", InputError)
    first = rows[filled[0]]
    if len(first) in (7, 8) and _features_in(str(first[1])):
        return usual_columns(len(first)), None
    for number in filled[:_MOST_TITLE_ROWS]:
        headings = [cell if isinstance(cell, str) else "" for cell in rows[number]]
        if columns := columns_in(headings):
            used = {column.position for column in columns.values()}
            unused = [in_quotes(h) for n, h in enumerate(headings) if h.strip() and n not in used]
            caution(_UNUSED.format(headings=joined(unused, ", ")), when=bool(unused))
            return columns, number
    raise InputError(f"found no heading; a gauge list has the columns {EXPECTED}")


@dataclass
class _Row:
    cells: Sequence[Any]
    columns: dict[str, Column]

    def optional(self, meaning: str, read: Callable[[Any, Column], Value]) -> Value | None:
        column = self.columns.get(meaning)
        if column is None or column.position >= len(self.cells):
            return None
        cell = self.cells[column.position]
        if is_blank(cell) or (isinstance(cell, str) and cell.strip().lower() in _NOTHING):
            return None
        try:
            if isinstance(cell, XlcalcError) and cell.args:
                raise cell
            refuse_error_cell(cell)
            return read(cell, column)
        except XlcalcError as error:
            raise error.at(column.heading) from None

    def required(self, meaning: str, read: Callable[[Any, Column], Value]) -> Value:
        value = self.optional(meaning, read)
        if value is None:
            raise InputError(f"{self.columns[meaning].heading}: a value is required")
        return value


def _gauge(row: _Row) -> Gauge:
    name, serial = row.required("name", _words), row.optional("serial", _words)
    if "least" in row.columns and "greatest" in row.columns:
        least, greatest = row.required("least", _length), row.required("greatest", _length)
    else:
        least, greatest = row.required("range", _range)
    require(least < greatest, "the measuring range must run from the smaller size to the larger")
    division, condition = row.optional("division", _step), row.optional("condition", _words)
    full_name = f"{name} № {serial}" if serial else name
    return Gauge(
        name=Text(full_name, full_name),
        features=row.required("feature", _features),
        least=least,
        greatest=greatest,
        division=division,
        indication=row.optional(
            "indication", partial(_indication, greatest=greatest, division=division)
        ),
        stated_error_um=row.required("error", partial(_error_um, division=division)),
        basis="plant",
        source=_PLANT,
        condition=Text(condition, condition) if condition else None,
        aliases=(name, serial) if serial else (),
        calibration_due=row.optional("due", _date),
    )


def _words(cell: Any, _: Column) -> str:
    return getattr(cell, "shown", None) or " ".join(_typed(cell).split())


def _typed(cell: Any) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _features(cell: Any, _: Column) -> frozenset[str]:
    if features := _features_in(str(cell)):
        return features
    raise InputError(f"{quoted(cell)} is not outer, inner or depth, or several of them")


def _features_in(text: str) -> frozenset[str]:
    words = [w for w in re.findall(r"\w+", text[:200].casefold()) if not re.fullmatch(_FILLER, w)]
    found = [
        feature
        for word in words
        for feature, spellings in _FEATURES.items()
        if re.fullmatch(spellings, word)
    ]
    return frozenset(found if len(found) == len(words) else ())


def _quantity(cell: Any, column: Column) -> tuple[Decimal, Decimal | None]:
    """A number, and the millimetres in its unit if the cell or the heading gives one."""
    typed = normalised(_typed(cell)).removeprefix("±").strip()
    number, unit = split_quantity(typed, decimal_comma=True)
    unit = unit.removesuffix(".") or column.unit
    require(not unit or unit in MM_PER_UNIT, f"{quoted(cell)} is not in mm or µm", InputError)
    require(0 <= number < 1e9, f"{quoted(cell)} is negative or too large")
    return Decimal(f"{number:.15g}"), MM_PER_UNIT.get(unit)


def _length(cell: Any, column: Column) -> Decimal:
    number, unit = _quantity(cell, column)
    return number * (unit or 1)


def _step(cell: Any, column: Column) -> Decimal:
    length = _length(cell, column)
    require(length > 0, "must be above zero, or blank")
    return length


def _range(cell: Any, column: Column) -> tuple[Decimal, Decimal]:
    typed = re.sub(r"^(?:от|from) ", "", normalised(_typed(cell)))
    ends = re.split(r" ?(?:-|\.{2,3}|…|÷| до | to ) ?", typed)
    require(len(ends) == 2, f"{quoted(cell)} is not a range such as 25–50", InputError)
    (least, unit), (greatest, last_unit) = (_quantity(end, column) for end in ends)
    return least * (unit or last_unit or 1), greatest * (last_unit or 1)


def _indication(cell: Any, column: Column, greatest: Decimal, division: Decimal | None) -> Decimal:
    width = _step(cell, column)
    plus_minus = column.plus_minus or "±" in normalised(_typed(cell))
    if plus_minus and division:
        greatest = min(greatest, _MOST_DIVISIONS_FROM_ZERO * division)
    if _quantity(cell, column)[1] is None and width > greatest:
        raise RangeError(f"{quoted(cell)} is too large to be in mm; add its unit")
    return 2 * width if plus_minus else width


def _error_um(cell: Any, column: Column, division: Decimal | None) -> float:
    number, unit = _quantity(cell, column)
    require(number > 0, "must be above zero")
    if unit is not None:
        return float(number * unit * 1000)
    # Millimetres taken for micrometres would make any gauge adequate.
    least_likely_um = division * 1000 / 10 if division else Decimal("0.3")
    if number < least_likely_um:
        raise RangeError(f"{quoted(cell)} is too small to be in µm; add its unit")
    return float(number)


def _date(cell: Any, _: Column) -> datetime.date:
    if isinstance(cell, datetime.date):
        return datetime.date(cell.year, cell.month, cell.day)
    typed = _typed(cell).strip()
    if re.fullmatch(r"[3-9][0-9]{4}(\.[0-9]+)?", typed):  # a date cell, as a range sends it
        return _SPREADSHEET_EPOCH + datetime.timedelta(int(float(typed)))
    for form in ("%Y-%m-%d", "%d.%m.%Y", "%d.%m.%y", "%Y-%m-%d %H:%M:%S"):
        try:
            return datetime.datetime.strptime(typed, form).date()
        except ValueError:
            continue
    raise InputError(f"{quoted(cell)} is not a date such as 2030-12-31 or 31.12.2030")
