"""Many cases of a rule as tables of plain values."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from xlcalc.core.errors import InputError
from xlcalc.core.text import Text
from xlcalc.core.units import PLAIN, unit_label
from xlcalc.reports.note import figures, frame, words
from xlcalc.reports.note.content import Note
from xlcalc.reports.note.notation import RELATIONS
from xlcalc.reports.sheets import LANDSCAPE_WIDTH, MOST_ROWS, Book, Cell, look
from xlcalc.rules import Finding, Status
from xlcalc.rules.model import Constant, Input, Step

Entry = str | float | Status

_MOST_CASES_IN_FRONT = 200
_CASES = Text("Cases", "Варианты")
_TALLY = Text("Cases: {count}. {statuses}.", "Вариантов: {count}. {statuses}.")
_PLAIN_VALUES = Text(
    "The tables hold plain values, and do not recalculate.",
    "В таблицах записаны значения; они не пересчитываются.",
)


class Register(NamedTuple):
    """A table of `length` rows, which are made only as they are written."""

    title: Text
    headings: Sequence[str]
    widths: Sequence[float]
    length: int
    rows: Callable[[], Iterator[list[Entry]]]


def tally(note: Note) -> str:
    counts = sorted(Counter(note.results.verdicts.tolist()).items())
    listed = "; ".join(f"{note.say(Status(status).label)}: {count}" for status, count in counts)
    return note.say(_TALLY.format(count=note.results.size, statuses=listed.capitalize()))


def registers(note: Note, cases: Sequence[str]) -> list[Register]:
    """`cases` names each case."""
    rule = note.rule
    tables = [_verdicts(note, cases), _checks(note, cases)]
    for title, parts in ((words.INPUTS, rule.inputs), (words.STEPS, rule.steps)):
        if parts:
            tables.append(_values(note, title, parts, cases))
    return [table for table in tables if table.length]


def build_workbook(note: Note, tables: Sequence[Register]) -> Book:
    book = frame.new_book(note)
    page = frame.front_page(book, note, words.TITLE)
    verdict = note.results.verdict
    page.row(
        Cell(words.VERDICT, look.HEADER.sized(11), 6),
        Cell(verdict.label, frame.STATUS_STYLES[verdict].sized(11).strong(), 8),
        Cell(f"{tally(note)} {note.say(_PLAIN_VALUES)}", frame.LEFT, 18),
        height=30,
    )
    frame.write_warnings(page, note)
    verdicts, *others = tables
    if is_short := verdicts.length <= _MOST_CASES_IN_FRONT:
        page.heading(verdicts.title)
        page.gap(3)
        header = [Cell(x, span=span) for x, span in zip(verdicts.headings, (8, 6, 18), strict=True)]
        page.table(header, (list(map(sheet_cell, row)) for row in verdicts.rows()))
    frame.write_signatures(page, note)
    for table in others if is_short else tables:
        if table.length > MOST_ROWS - 2:
            raise InputError(f"{table.length} rows are too many for a sheet; split the cases")
        page = book.page(table.title, table.widths, landscape=True)
        page.heading(table.title)
        page.header(*table.headings, repeat=True)
        page.stream(table.length, (list(map(sheet_cell, row)) for row in table.rows()))
    return book


def sheet_cell(entry: Entry) -> Cell:
    if isinstance(entry, Status):
        return frame.status_cell(entry)
    is_words = isinstance(entry, str) and len(entry) > 1
    return Cell(entry, frame.LEFT if is_words else frame.CENTRED)


def heading(note: Note, part: Input | Constant | Step) -> str:
    return ", ".join(filter(None, [note.say(part.label), note.unit(part.name)]))


def entry(note: Note, name: str, row: int) -> float | str:
    value, declared = note.value(name, row), note.rule.type_of(name)
    if value is None or declared.form != "number":
        return note.text(name, row)
    return figures.rounded(value, declared.unit or PLAIN, note.digits(name))


def _verdicts(note: Note, cases: Sequence[str]) -> Register:
    results = note.results

    def remarks(row: int) -> Iterator[str]:
        for name, check in note.rule.checks.items():
            if (status := results.status(name, row)) > Status.PASS:
                broken = f"{note.say(check.label)}: {note.say(status.label)}"
                yield note.say(reason) if (reason := results.reason(name, row)) else broken
        yield from map(str, results.refusals(row))

    def rows() -> Iterator[list[Entry]]:
        for row, case in enumerate(cases):
            yield [case, results.status(row=row), "; ".join(dict.fromkeys(remarks(row)))]

    headings = [note.say(x) for x in (words.CASE, words.VERDICT, words.REMARK)]
    return Register(_CASES, headings, (30, 16, 96), len(cases), rows)


def _checks(note: Note, cases: Sequence[str]) -> Register:
    """Each check that applies, with the comparison that decides it."""
    results, say = note.results, note.say

    def compared(finding: Finding) -> list[Entry]:
        numbers = (finding.value, finding.limit, finding.margin)
        value, limit, margin = ("" if x is None else figures.rounded(x, PLAIN) for x in numbers)
        unit = unit_label(finding.unit, note.lang).replace("*", "·")
        return [value, RELATIONS.get(finding.relation, ""), limit, margin, unit]

    def rows() -> Iterator[list[Entry]]:
        for row, case in enumerate(cases):
            for x in results.case(row).checks.values():
                if x.status != Status.NOT_APPLICABLE:
                    yield [case, say(x.label), *compared(x), x.status, say(x.clause), say(x.remark)]

    headings = [*map(say, (words.CASE, words.CHECK, words.VALUE)), ""]
    headings += map(say, (words.LIMIT, words.MARGIN, words.UNIT, words.VERDICT, words.CLAUSE))
    count = sum(int((x != Status.NOT_APPLICABLE).sum()) for x in results.checks.values())
    widths = (17, 24, 11, 3, 11, 11, 7, 15, 14, 29)
    return Register(words.CHECKS, [*headings, say(words.REMARK)], widths, count, rows)


def _values(
    note: Note, title: Text, parts: Mapping[str, Input | Step], cases: Sequence[str]
) -> Register:
    def rows() -> Iterator[list[Entry]]:
        for row, case in enumerate(cases):
            yield [case, *(entry(note, name, row) for name in parts)]

    headings = [note.say(words.CASE), *(heading(note, part) for part in parts.values())]
    width = min(30, max(14, (LANDSCAPE_WIDTH - 17) / len(parts)))
    widths = [17, *(40 if part.type.form == "list" else width for part in parts.values())]
    return Register(title, headings, widths, len(cases), rows)
