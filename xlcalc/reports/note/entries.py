"""Reads a live note's input cells, as `rules.inputs` reads a case."""

import re
from collections.abc import Iterable
from typing import Any

from xlcalc.core.kinds import Choice
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Lang
from xlcalc.reports.note import native, words
from xlcalc.reports.note.content import Note
from xlcalc.reports.note.figures import in_quotes
from xlcalc.reports.note.workings import Ref, Workings, position
from xlcalc.rules.cases import shown
from xlcalc.rules.model import Input

# A list is laid out in rows of eight cells, each merged over four columns.
ITEMS_IN_A_ROW, ITEM_SPAN = 8, 4
_REFUSED = "?"  # stands in the cell of an input that the rule did not accept
_NOT_IN_A_NAME = re.compile("[^0-9A-Za-zА-яЁё_.]")
_OTHER_FLAGS = {"true": 1.0, "false": 0.0, "истина": 1.0, "ложь": 0.0, "1": 1.0, "0": 0.0}


def cell_names(prefix: str, names: Iterable[str]) -> dict[str, str]:
    """A name for each cell. A spreadsheet would take `d1` for an address, and `D` for `d`."""
    named: dict[str, str] = {}
    taken: set[str] = set()
    for name in names:
        wanted = prefix + _NOT_IN_A_NAME.sub("_", name)[:200]
        while wanted.casefold() in taken:
            wanted += "_"
        named[name] = wanted
        taken.add(wanted.casefold())
    return named


def as_stored(value: Any) -> float | str:
    """A value that formulas hold, as a row of the workings holds it. A list is its count."""
    if isinstance(value, str):
        return in_quotes(value)
    return float(value) if isinstance(value, float | bool) else float((value == value).sum())


def typed(note: Note, declared: Input) -> Any:
    """What the input's cell holds."""
    value = note.value(declared.name)
    if value is None:
        return None if note.results.is_blank(note.node(declared.name)) else _REFUSED
    if declared.type.form in ("number", "list"):
        return shown(value, declared.type)
    return note.text(declared.name)


def list_rows(note: Note, declared: Input) -> list[list[Any]]:
    """The cells of a list, with at least one to spare."""
    value = typed(note, declared)
    items = value if isinstance(value, list) else [value]
    items += [None] * (ITEMS_IN_A_ROW - len(items) % ITEMS_IN_A_ROW)
    return [items[n : n + ITEMS_IN_A_ROW] for n in range(0, len(items), ITEMS_IN_A_ROW)]


def offered(declared: Input, lang: Lang) -> dict[str, float | str]:
    """The words of a choice or a flag in one language, with the value of each."""
    if isinstance(declared.kind, Choice):
        options = declared.kind.options.items()
        return {ru if lang == "ru" else en: in_quotes(en) for en, ru in options}
    is_flag = declared.type.form == "bool"
    return {words.YES.say(lang): 1.0, words.NO.say(lang): 0.0} if is_flag else {}


def read_entry(work: Workings, note: Note, declared: Input, cell: str, stored: float | str) -> Ref:
    """The row that holds the input in `cell`, which is a name."""
    name, form = declared.name, declared.type.form
    if form == "list":
        return _read_list(work, note, declared, cell, stored)
    is_text = form in ("text", "size")
    if form == "number":
        assert declared.type.unit
        magnitude = native.to_si(cell, declared.type.unit)
        value = f"IF(AND(ISNUMBER({cell}),NOT(ISLOGICAL({cell}))),{magnitude},NA())"
    elif offered(declared, "en"):
        value = chosen(work, declared, cell)
    else:
        value = f'"«"&IF(OR(LEFT({cell})=" ",RIGHT({cell})=" "),TRIM({cell}),{cell})&"»"'
        if stored == work.invalid.word:
            value = f'IF({cell}="{_REFUSED}",NA(),{value})'
    blank = work.blank.cell if declared.default is None else default_of(work, declared).cell
    formula = f'IFERROR(IF(TRIM({cell})="",{blank},{value}),{work.invalid.cell})'
    entry = work.add(name, formula, stored, is_text=is_text)
    if form == "size":  # only the engine can tell whether another size is sound
        known = f"IF({work.unchanged(entry).cell}=1,{entry.cell},{work.stale.cell})"
        return work.add(name, work.guarded(known, [entry]), stored, is_text=True)
    return admitted(work, declared, entry, stored) if form == "number" else entry


def default_of(work: Workings, declared: Input) -> Ref:
    value = declared.default
    stored = as_stored(str(value).strip() if declared.type.form == "size" else value)
    return work.constant(f"{declared.name}: {words.DEFAULT.say(work.lang)}", stored)


def chosen(work: Workings, declared: Input, word: str) -> str:
    """The value of a choice or a flag in either language, and an error for any other word."""
    known = offered(declared, "ru") | offered(declared, "en")
    known |= _OTHER_FLAGS if declared.type.form == "bool" else {}
    spellings, values, _ = work.table(declared.name, list(known.items()))
    row = position(f"LOWER({spellings})=LOWER(TRIM({word}))", spellings)
    return f"IF({row}=0,NA(),INDEX({values},{row}))"


def admitted(work: Workings, declared: Input, number: Ref, stored: float | str) -> Ref:
    """The number, if it is within the input's range."""
    assert isinstance(declared.kind, Number)
    conditions = _within(declared.kind, number.cell, number.cell)
    if declared.kind.whole:
        conditions.append(f"ABS({number.cell}-ROUND({number.cell},0))<={native.TOLERANCE}")
    if not conditions:
        return number
    formula = f"IF(AND({','.join(conditions)}),{number.cell},{work.invalid.cell})"
    return work.add(declared.name, work.guarded(formula, [number]), stored)


def _read_list(work: Workings, note: Note, declared: Input, cells: str, stored: float | str) -> Ref:
    kind = declared.kind
    assert isinstance(kind, Number)
    ends = (f"({native.to_si(f'{end}({cells})', kind.declared)})" for end in ("MIN", "MAX"))
    conditions = [f"COUNT({cells})=COUNTA({cells})", *_within(kind, *ends)]
    if kind.whole:
        conditions.append(f"SUMPRODUCT(ABS({cells}-ROUND({cells},0)))<={native.TOLERANCE}")
    # A default list has no cells here, so what rests on it can't be worked out.
    blank = work.blank if declared.default is None else work.stale
    count = f"IF(AND({','.join(conditions)}),COUNT({cells}),NA())"
    formula = f"IFERROR(IF(COUNTA({cells})=0,{blank.cell},{count}),{work.invalid.cell})"
    entry = work.add(declared.name, formula, stored)
    spread = [
        [cell for item in row for cell in (item, *[None] * (ITEM_SPAN - 1))]
        for row in list_rows(note, declared)
    ]
    made = work.table(declared.name, spread)[-1]
    work.unchanged(entry, also=f"IFERROR(SUMPRODUCT(1-EXACT({cells},{made}))=0,FALSE)")
    return entry


def _within(kind: Number, least: str, greatest: str) -> list[str]:
    def end(magnitude: float) -> str:
        return native.number(kind.declared.to_si(magnitude))

    conditions = []
    if kind.min is not None:
        conditions.append(native.related(least, ">=", end(kind.min)))
    elif kind.positive or kind.declared.offset:
        conditions.append(f"{least}>0")
    if kind.max is not None:
        conditions.append(native.related(greatest, "<=", end(kind.max)))
    return conditions
