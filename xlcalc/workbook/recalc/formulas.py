"""Read a formula's text: find our calls however they were saved, and fit it for the engine."""

import re
from dataclasses import dataclass, field
from functools import cache

from openpyxl.formula.tokenizer import Token

from xlcalc.api.cells import functions
from xlcalc.core.limits import MOST_FORMULA_DEPTH
from xlcalc.workbook.recalc import native
from xlcalc.workbook.recalc.book import Book
from xlcalc.workbook.recalc.corrections import Unsupported
from xlcalc.workbook.recalc.references import block_of, depths, spelt_out, tokens_of
from xlcalc.workbook.recalc.rewriting import rewrite
from xlcalc.workbook.recalc.sheet import Area, FormulaCell

_ADD_IN_PREFIX = re.compile(r".*!|_xll\.|_xludf\.|org\.xlcalc\.functions\.", re.IGNORECASE)


@dataclass
class Reading:
    """What a formula holds. `obstacle` says why it can't be computed, whatever the engine knows."""

    repaired: str
    for_engine: str = ""
    ours: set[str] = field(default_factory=set)
    others: set[str] = field(default_factory=set)
    foreign_calls: int = 0
    is_one_call_of_ours: bool = False
    needs_array: bool = False
    obstacle: str = ""


def read_formulas(book: Book) -> dict[FormulaCell, Reading]:
    readings = {formula: Reading(repaired=formula.text) for formula in book.formulas}
    extent = book.extent()
    for formula, reading in readings.items():
        try:
            _read(formula, book, extent, reading)
        except Unsupported as reason:
            reading.obstacle = str(reason)
    return readings


def _read(formula: FormulaCell, book: Book, extent: Area, reading: Reading) -> None:
    tokens = tokens_of(formula.text)
    reading.foreign_calls = _note_calls(tokens, reading)
    if reading.foreign_calls:
        reading.repaired = "".join(token.value for token in tokens)
    tokens = spelt_out(tokens, formula, book)
    _note_calls(tokens, reading)
    nesting = depths(tokens)
    if max(nesting) > MOST_FORMULA_DEPTH:
        raise Unsupported(f"the formula nests over {MOST_FORMULA_DEPTH} deep")
    if book.rounds_as_displayed:
        raise Unsupported("the workbook is set to precision as displayed")
    if skipping := native.SKIP_HIDDEN_ROWS.intersection(map(native.plain_name, reading.others)):
        _refuse_hidden_rows(min(skipping), tokens, formula, book)
    reading.is_one_call_of_ours = tokens[0].value[:-1] in reading.ours and all(nesting[:-1])
    rewritten = rewrite(tokens, extent)
    reading.for_engine, reading.needs_array = rewritten.text, rewritten.needs_array


def _note_calls(tokens: list[Token], reading: Reading) -> int:
    """Record the functions, give ours their plain names, and count those that had another."""
    renamed = 0
    for token in tokens:
        if token.type != Token.FUNC or token.subtype != Token.OPEN:
            continue
        name = token.value[:-1]
        if ours := _our_names().get(_ADD_IN_PREFIX.sub("", name).upper()):
            reading.ours.add(ours)
            renamed += name != ours
            token.value = f"{ours}("
        else:
            reading.others.add(name.rpartition(":")[2])  # as in A1:INDEX(…)
    return renamed


def _refuse_hidden_rows(
    function: str, tokens: list[Token], formula: FormulaCell, book: Book
) -> None:
    hidden = {sheet.name.casefold(): sheet.hidden_rows for sheet in book.sheets}
    for token in tokens:
        if token.subtype == Token.RANGE and (block := block_of(token.value, formula)):
            sheet, area = block
            if any(area.top <= row < area.top + area.height for row in hidden.get(sheet, ())):
                raise Unsupported(f"the engine can't apply {function} to hidden or filtered rows")


@cache
def _our_names() -> dict[str, str]:
    """Old LibreOffice saves a name without its underscores."""
    return {spelt: name for name in functions() for spelt in (name.replace("_", ""), name)}
