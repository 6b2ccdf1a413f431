"""A rule file's checks. Every verdict is RULE_CHECK's; no comparison is made a second time here."""

from collections.abc import Mapping

from xlcalc.core.text import Text
from xlcalc.reports.sheets import Cell, look
from xlcalc.rules import Status, load_rule
from xlcalc.workbook.templates.layout.context import Context, unit_of
from xlcalc.workbook.templates.layout.formulas import (
    capitalised,
    joined,
    literal,
    or_empty,
    say,
    significant,
)
from xlcalc.workbook.templates.layout.grid import CENTRED, WORDS, Grid, live
from xlcalc.workbook.templates.layout.workings import Block, block, put_array

_STATUS, _VALUE, _LIMIT, _UNIT, _REMARK = 2, 3, 4, 6, 8  # RULE_CHECK's columns
_HEADINGS = (
    (Text("Requirement", "Требование"), 3),
    (Text("Value", "Значение"), 1),
    (Text("Limit", "Предел"), 1),
    (Text("Unit", "Единица"), 1),
    (Text("Result", "Итог"), 2),
)


def rule_inputs(context: Context, rule: str, given: Mapping[str, str | float | None]) -> Block:
    """The range that the RULE_ functions take: names across, and values below them."""
    declared = load_rule(rule).inputs
    if unknown := given.keys() - declared.keys():
        raise ValueError(f"the rule {rule} has no input {min(unknown)}")
    namesakes = {name: name for name in declared if name in context.names}
    formulas = {name: str(f) for name, f in {**namesakes, **given}.items() if f is not None}
    named = {name: context.names.get(formula) for name, formula in formulas.items()}
    height = 1 + max(cells.cells.height if cells else 1 for cells in named.values())
    workings = context.workings
    inputs = workings.reserve(f"inputs of {rule}", height, len(formulas))
    for column, (name, formula) in enumerate(formulas.items(), 1):
        first, source = inputs.at(2, column), named[name]
        top, left = first.cells.min_row, first.cells.min_col
        workings.page.put(top - 1, left, name)
        if source and unit_of(source.kind) not in ("", unit_of(declared[name].kind)):
            raise ValueError(f"the input {formula} is not in the unit that {rule} takes")
        if source and source.cells.height > 1:
            put_array(
                workings.page,
                block(workings.page, top, left, source.cells.height),
                f'IF({formula}="","",{formula})',
            )
        else:
            workings.put(first, or_empty(formula) if source else formula)
    return inputs


def add_checks(grid: Grid, rule: str, inputs: Block) -> None:
    context, checks = grid.context, load_rule(rule).checks.values()
    call = context.call("RULE_CHECK", rule=literal(rule), inputs=str(inputs), lang="lang")
    table = context.array(call, len(checks) + 2, _REMARK)
    top = grid.row(*(Cell(heading, look.HEADER, span) for heading, span in _HEADINGS)) + 1
    for row, check in enumerate(checks, 2):
        label = capitalised(check.label)
        grid.row(
            Cell(joined(label, check.clause, between="; "), WORDS, 3),
            Cell(live(significant(str(table.at(row, _VALUE)))), CENTRED),
            Cell(live(significant(str(table.at(row, _LIMIT)))), CENTRED),
            Cell(live(_words(table.at(row, _UNIT))), CENTRED),
            Cell(live(_status(table.at(row, _STATUS))), CENTRED, 2),
        )
        context.remarks.append(_remark(label, table.at(row, _STATUS), table.at(row, _REMARK)))
    grid.colour_verdicts(grid.cells(top, 7, len(checks)))
    context.statuses.append(status_number(_status(table.at(table.height, _STATUS))))


def status_number(word: str) -> str:
    """A verdict in words as its Status, of which the greater is the worse."""
    ru, en = (",".join(literal(s.label.say(lang)) for s in Status) for lang in ("ru", "en"))
    return f"MOD(MATCH({word},{{{en},{ru}}},0)-1,{len(Status)})"


def status_word(number: str) -> str:
    return f"CHOOSE({number}+1,{','.join(say(status.label) for status in Status)})"


def _remark(label: Text, status: Block, remark: Block) -> str:
    """A check's sentence among the remarks. One that fails is named even if it has no message."""
    finding = f'{say(label)}&" — "&{status}'
    amiss = ",".join(f"{_words(status)}={say(s.label)}" for s in (Status.WARNING, Status.FAIL))
    explained = f'{finding}&": "&{remark}&IF(RIGHT({remark})=".","",".")'
    return f'IF({_words(remark)}="",IF(OR({amiss}),{finding}&".",""),{explained})'


def _words(cell: Block) -> str:
    """Without the &, LibreOffice takes an array's empty text for 0."""
    return f'IFERROR({cell}&"","")'


def _status(cell: Block) -> str:
    return f"IFERROR({cell},{say(Status.NOT_EVALUATED.label)})"
