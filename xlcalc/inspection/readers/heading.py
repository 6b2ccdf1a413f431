"""Finds a table's heading among the titles above it and the readings below."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from xlcalc.core.errors import XlcalcError
from xlcalc.inspection.readers.vocabulary import (
    Role,
    is_dashes,
    is_unit,
    marks_missing,
    names_dimension,
    role_of,
    split_unit,
)
from xlcalc.inspection.series import Positions, Texts
from xlcalc.inspection.settings import Settings, folded
from xlcalc.inspection.values import is_date, number_in
from xlcalc.metrology.sizes import Size, find_size, parse_size

Row: TypeAlias = list[str]

LIMIT_ROLES: tuple[Role, ...] = ("size", "nominal", "upper", "lower", "tolerance")
_SEARCHED_ROWS = 200
# A reading with a slip in it, such as 24,99S or 1..988, or a formula or an error in its place.
_DAMAGED_READING = re.compile(r"\W?\w?[0-9]*[.,]+\w?[0-9][\w.,]* ?\S{0,3}|[0-9]+\W|=.+|#\S+[!?AД]")


@dataclass
class Heading:
    """With no heading, `rows` is empty and so is every text."""

    texts: Row
    rows: list[int] = field(default_factory=list)
    # Rows under the heading that give each column's limits: the label, and the cells.
    limit_rows: list[tuple[int, str, Row]] = field(default_factory=list)
    known: bool = True  # False if only its place among the rows speaks for it

    @property
    def end(self) -> int:
        return self.rows[-1] + 1 if self.rows else 0


class _Rank(NamedTuple):
    """How much a row is like the heading. Of two equals, the lower one is it."""

    covers: bool  # the columns that hold numbers
    known: bool  # it has a word or a size that headings have
    cells: int


def find_heading(grid: Texts, filled: Positions, settings: Settings) -> Heading:
    """`filled` lists the rows of `grid` that are not empty."""
    rows: dict[int, Row] = {n: grid[n].tolist() for n in filled[:_SEARCHED_ROWS].tolist()}
    body = _body_columns(list(rows.values()))
    best, best_rank = None, _Rank(covers=True, known=False, cells=0)
    above: Row = []
    for number, row in rows.items():
        if _is_surely_readings(row, body):
            break
        if above and _continues(above, row):
            continue
        if not _may_be_heading(row):
            above = []
            continue
        known = sum(_is_known(cell, settings) for cell in row)
        covered = sum(bool(row[column]) for column in body)
        rank = _Rank(2 * covered > len(body) or known > 1, known > 0, covered)
        if rank >= best_rank and (best is None or row != rows[best]):
            best, best_rank = number, rank
            if known > 2 and 4 * known > 3 * sum(map(bool, row)):
                break  # no title is so full of the words of a heading
        above = row
    if best is None:
        return Heading([""] * grid.shape[1])
    return replace(_with_rows_below(best, rows), known=best_rank.known)


def _is_known(cell: str, settings: Settings) -> bool:
    if not cell or cell.endswith(":"):
        return False
    named = folded(cell) in map(folded, (*settings.columns, settings.part_column or ""))
    said = role_of(cell) or names_dimension(cell) or split_unit(cell)[1] or states_size(cell)
    return bool(named or said or settings.planned_for(cell))


def states_size(cell: str) -> bool:
    return size_within(cell) is not None


def size_within(cell: str) -> Size | None:
    if number_in(cell) is not None or is_date(cell) or cell.startswith("="):
        return None
    try:
        found = find_size(split_unit(cell)[0])
    except XlcalcError:
        return None
    return found[1] if found else None


def is_size(cell: str) -> bool:
    try:
        return number_in(cell) is None and not is_date(cell) and bool(parse_size(cell))
    except XlcalcError:
        return False


def could_be_reading(cell: str) -> bool:
    if number_in(cell) is not None or is_date(cell):
        return True
    return len(cell) < 30 and bool(_DAMAGED_READING.fullmatch(cell)) and not states_size(cell)


def _body_columns(rows: list[Row]) -> list[int]:
    """The columns that most rows of numbers fill; with no numbers, those of the widest row."""
    numeric = [row for row in rows if any(number_in(cell) is not None for cell in row)]
    numeric = numeric or [max(rows, key=lambda row: sum(map(bool, row)))]
    counts = Counter(column for row in numeric for column, cell in enumerate(row) if cell)
    return [column for column, count in counts.items() if 2 * count >= max(counts.values())]


def _is_surely_readings(row: Row, body: list[int]) -> bool:
    """A title such as "Lot; 12" has numbers too, but starts with a label."""
    cells = [row[column] for column in sorted(body) if row[column]]
    if 2 * len(cells) <= len(body) or all(number_in(cell) is None for cell in cells):
        return False
    first = next(filter(None, row))
    return bool(re.fullmatch(r"\S*[0-9][^\s:]*", first)) or number_in(first) is not None


def _may_be_heading(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    doubtful = [cell for cell in cells if could_be_reading(cell)]
    if not doubtful:
        # X names a coordinate as often as it marks a gap.
        return any(map(role_of, cells)) or not marks_missing(cells[-1]) or cells[-1] in "xXхХ"
    # The numbers of parts or of sections may head columns: "Characteristic; Size; 1; 2; 3".
    numbered = all(cell.isdigit() for cell in doubtful) and len(set(doubtful)) > 1
    roles = [role_of(cell) for cell in cells if cell not in doubtful]
    return (
        numbered and cells[0] not in doubtful and any(r in ("part", "name", "size") for r in roles)
    )


def _continues(above: Row, row: Row) -> bool:
    """Whether a row of units, sizes or words such as "upper" completes the heading above it."""
    if _limit_label(row, above) or _divides_merged_cells(above, row):
        return True
    cells = [(upper, cell) for upper, cell in zip(above, row, strict=True) if cell]
    if any(role_of(upper) in (*LIMIT_ROLES, "name", "unit") and is_size(c) for upper, c in cells):
        return False  # a row of a long table that lacks its reading
    cells = [(upper, cell) for upper, cell in cells if not is_dashes(cell)]
    return bool(cells and cells[0][0]) and all(
        is_unit(cell.strip("()[]"))
        or (is_size(cell) and bool(upper))
        or role_of(cell) in ("upper", "lower", "nominal")
        for upper, cell in cells
    )


def _divides_merged_cells(above: Row, row: Row) -> bool:
    """Whether sections or 1, 2, 3… stand under a heading that spans several columns."""
    filled = [column for column, cell in enumerate(row) if cell]
    words = not any(could_be_reading(row[n]) or marks_missing(row[n]) for n in filled)
    numbers = row[filled[0]] == "1" and all(row[n].isdigit() and len(row[n]) < 3 for n in filled)
    spanned = any(not above[n] and row[n - 1] for n in filled[1:])
    indented = any(above[: filled[0]]) and bool(above[filled[0]])
    return (words or numbers) and spanned and indented


def _limit_label(row: Row, above: Row) -> str:
    """The label of a row such as "Nominal; 25; 40" or "Size; 25 h6; 40 ±0.1"."""
    label, *cells = filter(None, row)
    if role_of(label) not in (*LIMIT_ROLES, "unit") or role_of(above[row.index(label)]) == "name":
        return ""
    fits = all(re.match(r"[^\w]*\w{0,3} ?[0-9]", c) or is_size(c) or is_unit(c) for c in cells)
    headed = all(upper for upper, cell in zip(above, row, strict=True) if cell and cell != label)
    return label if cells and fits and headed else ""


def _with_rows_below(first: int, rows: dict[int, Row]) -> Heading:
    heading = Heading(rows[first], [first])
    below = [number for number in rows if number > first]
    for position, number in enumerate(below):
        row = rows[number]
        following = rows[below[position + 1]] if position + 1 < len(below) else row
        if label := _limit_label(row, heading.texts):
            heading.limit_rows.append((number, label, row))
        elif _continues(heading.texts, row):
            heading.texts = list(map(_joined, _spread(heading.texts, row), row))
        elif not _numbers_the_columns(row, following):
            break
        heading.rows.append(number)
    return heading


def _joined(upper: str, lower: str) -> str:
    if is_dashes(lower):
        return upper
    unit = lower.strip("()[]")
    if unit and is_unit(unit):
        return f"{upper}, {unit}"
    name, own_unit = split_unit(upper)
    # A number after a size would read as a part of it.
    text = f"{name} (№ {lower})" if lower.isdigit() and states_size(name) else f"{name} {lower}"
    return text.strip() + (f", {own_unit}" if own_unit else "")


def _spread(above: Row, row: Row) -> Row:
    """The text of each merged cell, repeated over the cells of `row` that it spans."""
    spread = above.copy()
    for column in range(1, len(row)):
        if not spread[column] and row[column] and row[column - 1]:
            spread[column] = spread[column - 1]
    return spread


def _numbers_the_columns(row: Row, following: Row) -> bool:
    """Forms to GOST number their columns in a row under the heading."""
    cells = [cell for cell in row if cell]
    counts = len(cells) > 2 and cells == [str(n) for n in range(1, len(cells) + 1)]
    if not counts:
        return False
    below = [number_in(lower) for cell, lower in zip(row, following, strict=True) if cell]
    like_readings = all(got and abs(got - n) < n / 4 for n, got in enumerate(below[1:], 2))
    return below[0] != 2 and (following is row or not like_readings)
