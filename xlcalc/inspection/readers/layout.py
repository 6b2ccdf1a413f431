"""Decides what each column of a table holds, or says why that can't be told."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, pairwise
from statistics import median

from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.text import Text, in_quotes, quoted, suggestion
from xlcalc.files.places import column_letters
from xlcalc.inspection.readers.heading import LIMIT_ROLES, Heading, is_size, states_size
from xlcalc.inspection.readers.vocabulary import Role, role_of, split_unit
from xlcalc.inspection.series import Texts, listed
from xlcalc.inspection.settings import Settings, folded
from xlcalc.inspection.units import mm_per, size_in
from xlcalc.inspection.values import number_in
from xlcalc.metrology.sizes import Size, find_size

_SAMPLE = 200
_DESCRIBING: tuple[Role, ...] = ("name", *LIMIT_ROLES, "unit", "subgroup")


class NoReadingsError(InputError):
    """Nothing in a table looks like readings with a size."""


@dataclass(eq=False)
class Column:
    index: int
    heading: str
    sample: list[str]  # of its cells that are not blank
    role: Role | None = None
    name: str = ""
    unit: str | None = None
    size: Size | None = None
    size_fault: XlcalcError | None = None
    planned_by_letter: bool = False

    @property
    def numbers(self) -> list[float]:
        return [number for number in map(number_in, self.sample) if number is not None]

    @property
    def numeric(self) -> bool:
        return 2 * len(self.numbers) >= max(len(self.sample), 1)

    @property
    def letter(self) -> str:
        return column_letters(self.index)

    @property
    def aliases(self) -> tuple[str, ...]:
        letter = self.letter if self.planned_by_letter else ""
        return self.heading, split_unit(self.heading)[0], self.name, letter

    @property
    def label(self) -> Text:
        return in_quotes(self.heading) if self.heading else Text(self.letter, self.letter)

    def __str__(self) -> str:
        return self.label.en


@dataclass
class Layout:
    """In a long table each row says which characteristic it is of; in a wide one, each column."""

    readings: list[Column]
    part: Column | None
    describing: dict[Role, Column] = field(default_factory=dict)
    unused: list[Column] = field(default_factory=list)
    # Where a printed form goes on in further blocks to the right: the part column of each.
    blocks: list[Column] = field(default_factory=list)

    @property
    def long(self) -> bool:
        return any(role in self.describing for role in ("name", "unit", *LIMIT_ROLES))


def find_layout(heading: Heading, body: Texts, settings: Settings, *, sized: bool) -> Layout:
    """`body` is the rows under the heading. `sized` says that a title gives a size."""
    columns = [
        _column(index, text, list(islice(filter(None, body[:, index]), _SAMPLE)))
        for index, text in enumerate(heading.texts)
    ]
    columns = [column for column in columns if column.heading or column.sample]
    _settle_roles(columns, settings)
    _extend_merged_headings(columns)
    chosen = list(dict.fromkeys(_named(name, columns, "--column") for name in settings.columns))
    planned = _planned(columns, settings)
    free = [column for column in columns if column not in chosen + planned]
    layout = Layout([], _part_column(free, columns, settings))
    for column in free:
        if column is not layout.part and column.role in _DESCRIBING:
            layout.describing.setdefault(column.role, column)
    rest = [c for c in free if c is not layout.part and c not in layout.describing.values()]
    with_limits = [c for c in rest if any(row[c.index] for *_, row in heading.limit_rows)]
    stated = [c for c in rest if c.size or (c.size_fault and c.numeric) or c in with_limits]
    if chosen:
        layout.readings = chosen
    elif planned or stated:
        # Each of these columns speaks for itself, and one column of units can serve only one.
        layout.readings = sorted(planned + stated, key=lambda column: column.index)
        kept = ("subgroup", "unit" if len(layout.readings) == 1 and not with_limits else None)
        layout.describing = {r: c for r, c in layout.describing.items() if r in kept}
    else:
        sized = sized or layout.long or bool(settings.options.size or settings.planned)
        layout.readings = _guessed(rest, layout, settings, sized=sized)
    layout.blocks = _blocks(layout, columns)
    used = (*layout.readings, layout.part, *layout.blocks, *layout.describing.values())
    layout.unused = [column for column in columns if column not in used]
    return layout


def _blocks(layout: Layout, columns: list[Column]) -> list[Column]:
    def namesakes(column: Column | None) -> list[Column]:
        return [other for other in columns if column and other.heading == column.heading != ""]

    first, last = (pick(column.index for column in layout.readings) for pick in (min, max))
    parts = namesakes(layout.part)
    if len(parts) > 1 and parts[0].index < first and not layout.long:
        return parts
    for column in (layout.part, layout.describing.get("name"), layout.describing.get("size")):
        if len(alike := namesakes(column)) > 1 and alike[0].index < last:
            raise InputError(
                f"the heading {column} comes again in column {alike[1].letter}; "
                "put the tables that stand side by side one under the other"
            )
    return []


def _column(index: int, heading: str, sample: list[str]) -> Column:
    heading = " ".join(heading.split())
    name, unit = split_unit(heading)
    column = Column(index, heading, sample, role_of(heading), name, unit)
    if column.role is None:
        try:
            column.name, column.size, column.unit = name_and_size(heading)
        except XlcalcError as error:
            error.args = (f"{error} (or give the size in a plan, or leave it out by --column)",)
            column.size_fault = error
    return column


def name_and_size(heading: str) -> tuple[str, Size | None, str | None]:
    """The name, the size and the readings' unit in a heading."""
    text, unit = split_unit(heading)
    if number_in(text) is not None:
        return text, None, unit
    try:
        found = find_size(text)
    except InputError:
        # A size in a unit of its own leaves the readings' unit open, unless the heading states it.
        found = _size_with_own_unit(text)
        if not found:
            raise
        if not unit:
            raise InputError(
                f"heading {quoted(heading)}: add the unit of the readings after a comma"
            ) from None
    if not found:
        return text, None, unit
    size = size_in(found[1].text, unit)
    return found[0] or size.text, size, unit


def _size_with_own_unit(text: str) -> tuple[str, Size] | None:
    with suppress(InputError):
        return find_size(f"{text}, mm")
    return None


def _extend_merged_headings(columns: list[Column]) -> None:
    """A heading that spans several columns is stored in the first of them alone."""
    for left, column in pairwise(columns):
        if not column.heading and left.size and _near(column, left.size, left.unit):
            column.name, column.size, column.unit = left.name, left.size, left.unit


def _settle_roles(columns: list[Column], settings: Settings) -> None:
    """Words such as "size" and "result" mean what their cells show them to mean."""
    roles = {column.role for column in columns}
    toleranced = roles & {"upper", "lower", "tolerance"}
    for column in columns:
        sizes = sum(map(is_size, column.sample))
        if column.role in (None, "nominal") and not column.size and 2 * sizes > len(column.sample):
            column.role = "size"
        elif column.role == "size" and column.numeric:
            column.role = "nominal" if toleranced or "value" in roles else "value"
        elif column.role == "size" and column.sample and not sizes and "name" not in roles:
            column.role = "name"
        elif column.role == "deviation" and column.sample and not column.numeric:
            column.role = "tolerance" if "nominal" in roles else column.role
    roles = {column.role for column in columns}
    for column in columns:
        # Beside a size, a bare "min" or "max" is more likely the least or greatest reading.
        if "size" in roles and re.fullmatch(r"(?i)(min|max|мин|макс)\w*\.?", column.name):
            column.role = "other"
        # With no size to go by, names that never repeat are those of parts.
        elif column.role == "name" and not roles & {"part", *LIMIT_ROLES}:
            unique = len(set(column.sample)) == len(column.sample)
            planned = any(map(settings.planned_for, column.sample))
            if unique and not planned and not any(map(states_size, column.sample)):
                column.role = "part"


def _named(name: str, columns: list[Column], option: str) -> Column:
    found = [column for column in columns if folded(name) in map(folded, column.aliases)]
    found = found or [c for c in columns if name in (c.letter, str(c.index + 1))]
    if len(found) > 1:
        letters = listed(column.letter for column in found)
        raise InputError(f"{option}: columns {letters} are all {quoted(name)}; give a letter")
    if not found:
        hint = suggestion(name, [column.heading for column in columns])
        hint = hint or f"; there are {listed(map(str, columns))}"
        raise NoReadingsError(f"{option}: there is no column {quoted(name)}{hint}")
    return found[0]


def _planned(columns: list[Column], settings: Settings) -> list[Column]:
    if not any(column.role == "name" for column in columns):
        headings = {folded(alias) for column in columns for alias in column.aliases}
        letters = {s.column for s in settings.planned if folded(s.column or "") not in headings}
        for column in columns:
            column.planned_by_letter = column.letter in letters
    return [
        column
        for column in columns
        if (column.numeric or column.role not in ("part", *_DESCRIBING))
        and settings.planned_for(*column.aliases)
    ]


def _part_column(free: list[Column], columns: list[Column], settings: Settings) -> Column | None:
    if settings.part_column:
        return _named(settings.part_column, columns, "--part-column")
    named = [column for column in free if column.role == "part"]
    if named:
        # Not a column that repeats the part's name, nor the row's number if there is a serial one.
        return max(named, key=lambda c: (len(set(c.sample)) > 1, not _counts_rows(c)))
    first = columns[0]
    if first not in free or first.role not in (None, "subgroup") or first.size or first.size_fault:
        return None
    if not any(column.numeric for column in columns[1:]) or any(map(states_size, first.sample)):
        return None
    if first.numeric:
        whole = all(cell.isdigit() for cell in first.sample if number_in(cell) is not None)
        if not whole or (_near_given_size(first, settings) and not _counts_rows(first)):
            return None
    long = any(column.role in ("name", "size") for column in columns)
    unique = 10 * len(set(first.sample)) > 7 * len(first.sample)
    return first if unique or (long and first.numeric) else None


def _counts_rows(column: Column) -> bool:
    return column.numbers == list(range(1, len(column.numbers) + 1)) and column.numeric


def _near_given_size(column: Column, settings: Settings) -> bool:
    options = settings.options
    if options.size is None or options.readings == "deviations":
        return False
    return _near(column, options.size, column.unit or options.unit)


def _near(column: Column, size: Size, unit: str | None) -> bool:
    """Whether a column's numbers could be readings of this size."""
    if not column.numeric:
        return False
    typical = median(column.numbers) * float(mm_per(unit) or 1)
    if size.lower is None or size.upper is None:
        return abs(typical) <= 3 * abs(float(size.reference))
    reach = max(3 * float(size.upper - size.lower), abs(float(size.reference)) / 20)
    return float(size.lower) - reach <= typical <= float(size.upper) + reach


def _guessed(rest: list[Column], layout: Layout, settings: Settings, sized: bool) -> list[Column]:
    """The columns of readings, where no heading has a size."""
    values = [column for column in rest if column.role == "value"]
    unknown = [
        column for column in rest if column.role is None and (column.heading or column.numbers)
    ]
    found = (
        [column for column in values if column.numeric]
        or [column for column in rest if column.role == "deviation" and column.numeric]
        or [column for column in unknown if column.numbers]
        or values
        or [column for column in unknown if len(rest) == 1 or not column.sample]
    )
    if not found:
        raise NoReadingsError("no column of readings was found; name it with --column")
    names = listed(map(str, found))
    if not sized:
        raise NoReadingsError(
            f'no size is given for {names}; add --size "25 h6" or --plan, '
            "or write the size in the heading"
        )
    # Columns such as d1, d2 and d3 belong together, even if one of them holds no number.
    stems = {_stem(column) for column in found}
    if len(stems) == 1 and None not in stems:
        return [column for column in rest if _stem(column) in stems]
    if len(found) == 1 or all(_near_given_size(column, settings) for column in found):
        return found
    if layout.long and None not in stems:
        return found
    raise InputError(
        f"several columns hold numbers: {names}; "
        "name those with the readings by --column, or in a plan"
    )


def _stem(column: Column) -> str | None:
    """The heading of a numbered column without its number."""
    return re.sub("[0-9]+", "", column.name) if re.search("[0-9]", column.name) else None
