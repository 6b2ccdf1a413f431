"""Rows of single values: label, symbol, value, unit and note."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from xlcalc.api.cells import functions
from xlcalc.core.catalogue import Function
from xlcalc.core.kinds import Choice, Kind
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text
from xlcalc.reports.sheets import Cell, look
from xlcalc.rules import load_rule
from xlcalc.workbook.templates.layout.context import Named, unit_of
from xlcalc.workbook.templates.layout.formulas import capitalised, joined, unit_text
from xlcalc.workbook.templates.layout.grid import CENTRED, LINE, REMARK, WORDS, Grid, live, numeric
from xlcalc.workbook.templates.layout.parts import Input, Result
from xlcalc.workbook.templates.layout.validation import validate

_VALUE_COLUMN = 5
_SYMBOL = CENTRED._replace(italic=True)
_OPTIONAL = Text("may be left blank", "можно не задавать")
_DEFAULT = Text("if blank, {value}", "если пусто, {value}")
_EQUATION = Text("eq. ({number})", "ф. ({number})")
_CLAUSE = Text("clause {number}", "п. {number}")
_OURS = Text("added by xlcalc", "дополнено xlcalc")
_NO_SIGN = Text("type it without the % sign", "вводите без знака %")


class _Declared(NamedTuple):
    kind: Kind
    label: Text
    optional: bool = False
    default: Any = None


def add_input(grid: Grid, sources: Sequence[str], entry: Input) -> None:
    kind, label, optional, default = _declared(sources, entry)
    optional = optional if entry.optional is None else entry.optional
    blank = _if_blank(kind, default) if optional else ""
    note = joined(entry.note or "", blank, _NO_SIGN if unit_of(kind) == "%" else "", between="; ")
    start = Cell(capitalised(entry.label or label), WORDS, 3), Cell(entry.symbol, _SYMBOL)
    if isinstance(kind, Number):
        value = Cell(entry.value, look.INPUT.aligned("right"))
        row = grid.row(*start, value, Cell(unit_text(unit_of(kind)), WORDS), Cell(note, REMARK, 2))
    else:  # as text, or a spreadsheet would take the size 2-0.1 or the part 03-12 for a date
        value = Cell(entry.value, look.INPUT.formatted("@").aligned("center"), 2)
        row = grid.row(*start, value, Cell(note, REMARK, 2))
    cell = grid.cells(row, _VALUE_COLUMN)
    grid.context.define(entry.name, Named(cell, kind))
    validate(cell, kind, grid.context.workings, entry.options)
    if not optional:
        grid.page.highlight(cell.local, f"ISBLANK({cell.local})", look.DOUBTFUL)


def add_result(grid: Grid, result: Result) -> None:
    called = _function_called(result.formula)
    style = look.RESULT if result.main else look.CELL
    label = Cell(capitalised(result.label), WORDS.strong() if result.main else WORDS, 3)
    start = label, Cell(result.symbol, _SYMBOL)
    if result.digits is None:
        value = Cell(live(result.formula), style.aligned("left"), 4)
        row = grid.row(*start, value, height=result.lines * LINE + 4)
    else:
        unit = result.unit if result.unit is not None else called.unit if called else ""
        if unit == "any unit":
            raise ValueError(f"the result {result.name} needs its unit")
        row = grid.row(
            *start,
            Cell(live(result.formula), numeric(style, result.digits).aligned("right")),
            Cell(unit_text(unit), WORDS),
            Cell(result.note or (_origin(called) if called else ""), REMARK, 2),
        )
    grid.context.define(result.name, Named(grid.cells(row, _VALUE_COLUMN)))


def add_fields(grid: Grid, fields: Sequence[tuple[str, Text]]) -> None:
    """One row of free text, such as the part's name: one field, or two side by side."""
    share = len(grid.page.widths) // len(fields)
    field = look.INPUT.formatted("@").aligned("left")
    pairs = ((Cell(label, WORDS, 2), Cell(None, field, share - 2)) for _, label in fields)
    row = grid.row(*(cell for pair in pairs for cell in pair))
    for index, (name, _) in enumerate(fields):
        grid.context.define(name, Named(grid.cells(row, index * share + 3)))


def _declared(sources: Sequence[str], entry: Input) -> _Declared:
    if isinstance(entry.like, Kind):
        return _Declared(entry.like, Text(entry.like.en, entry.like.ru))
    name = entry.like or entry.name
    for source in sources:
        if source in functions():
            for p in functions()[source].parameters:
                if p.name == name:
                    return _Declared(p.kind, p.label, not p.required, p.default)
        elif found := load_rule(source).inputs.get(name):
            optional = found.optional or found.default is not None
            return _Declared(found.kind, found.label, optional, found.default)
    raise ValueError(f"none of {sources} has an input {name}")


def _if_blank(kind: Kind, default: Any) -> Text:
    if default is None:
        return _OPTIONAL
    shown = kind.shown(default)
    if isinstance(kind, Choice):
        return _DEFAULT.format(value=Text(shown, kind.options[shown]))
    if isinstance(shown, bool):
        return _DEFAULT.format(value=Text("yes", "да") if shown else Text("no", "нет"))
    number = shown if isinstance(shown, str) else f"{shown:g}"
    return _DEFAULT.format(value=Text(number, number.replace(".", ",")))


def _function_called(formula: str) -> Function | None:
    names = re.findall(r"\b[A-Z][A-Z0-9_]+(?=\()", formula)
    return next((functions()[name] for name in names if name in functions()), None)


def _origin(function: Function) -> Text:
    source = function.source
    return joined(
        _EQUATION.format(number=source.equation) if source.equation else "",
        _CLAUSE.format(number=source.clause) if source.clause else "",
        _OURS if source.ours else "",
        between="; ",
    )
