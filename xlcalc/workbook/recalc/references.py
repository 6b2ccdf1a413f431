"""Spell out the names and table columns in a formula, so that the engine meets only plain cells.

Left to the engine, a name's formula would miss our corrections, and its readers be unknown.
"""

import re
from collections.abc import Iterator

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.utils.cell import quote_sheetname, range_boundaries
from openpyxl.xml.constants import MAX_COLUMN, MAX_ROW

from xlcalc.core.limits import MOST_FORMULA_DEPTH
from xlcalc.workbook.recalc.book import Book, ListTable
from xlcalc.workbook.recalc.corrections import Unsupported
from xlcalc.workbook.recalc.sheet import Area, FormulaCell

_LONGEST_FORMULA = 16_384
_OTHER_WORKBOOK = re.compile(r"'?\[\d+\].*!|.*\.xl[a-z]{1,2}(\].*|'?)!", re.IGNORECASE)
_CORNER = r"\$?[A-Z]{1,3}\$?\d+"
_CELLS = re.compile(rf"{_CORNER}(:{_CORNER})?|\$?\d+:\$?\d+|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}}", re.I)
_FIXED = re.compile(r"(?:\$[A-Z]+|\$\d+|:)+", re.IGNORECASE)
_SHEET_TWICE = re.compile(r"^(.+!)([^:]+):\1")  # Data!A1:Data!A9
_TABLE_ITEM = re.compile(r"\[((?:'.|[^]'])*)\]|([^][,:\s][^][,:]*)")


def tokens_of(formula: str) -> list[Token]:
    try:
        tokens = Tokenizer(f"={formula}").items if len(formula) <= _LONGEST_FORMULA else []
    except (TokenizerError, IndexError, AssertionError):
        tokens = []
    if not tokens or depths(tokens)[-1]:
        raise Unsupported("the formula can't be read")
    return tokens


def depths(tokens: list[Token]) -> list[int]:
    """How many brackets are open after each token."""
    depth, found = 0, []
    for token in tokens:
        depth += (token.subtype == Token.OPEN) - (token.subtype == Token.CLOSE)
        found.append(depth)
    return found


def spelt_out(tokens: list[Token], formula: FormulaCell, book: Book) -> list[Token]:
    result: list[Token] = []
    for token in _expand(tokens, formula, book, formula.sheet.name, ()):
        result.append(token)
        if len(result) > _LONGEST_FORMULA:
            raise Unsupported("the formula is too long with its names spelt out")
    _refuse_open_ranges(result, formula)
    return result


def block_of(reference: str, formula: FormulaCell) -> tuple[str, Area] | None:
    """The sheet, casefolded, and the cells of a plain reference."""
    sheet, cells = split_sheet(reference)
    if not _CELLS.fullmatch(cells):
        return None
    left, top, right, bottom = range_boundaries(cells)
    top, left, bottom, right = top or 1, left or 1, bottom or MAX_ROW, right or MAX_COLUMN
    area = Area(top, left, bottom - top + 1, right - left + 1)
    return (sheet or formula.sheet.name).casefold(), area


def split_sheet(reference: str) -> tuple[str, str]:
    """The sheet's name, if there is one, and the rest."""
    sheet, _, rest = reference.rpartition("!")
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet, rest


def _expand(
    tokens: list[Token], formula: FormulaCell, book: Book, scope: str, within: tuple[str, ...]
) -> Iterator[Token]:
    """`scope` is the sheet whose own names count, and `within` the names being spelt out."""
    for token in tokens:
        if token.subtype != Token.RANGE:
            yield token
            continue
        reference = _SHEET_TWICE.sub(r"\1\2:", token.value)
        sheet, name = split_sheet(reference)
        if _OTHER_WORKBOOK.match(token.value):
            raise Unsupported("it reads another workbook")
        if "[" in token.value or name.casefold() in book.tables:
            yield Token(_table_cells(token.value, formula, book), Token.OPERAND, Token.RANGE)
        elif found := book.definition(name, sheet or scope):
            owner, text = found
            if len(within) == MOST_FORMULA_DEPTH:
                raise Unsupported(f"the name {within[0]} rests on a circular reference")
            inner = tokens_of(text)
            if len(inner) > 1:
                inner = tokens_of(f"({text})")
            yield from _expand(inner, formula, book, owner, (*within, name))
        else:
            _refuse_unsupported(sheet, name, book, within)
            yield Token(reference, Token.OPERAND, Token.RANGE)


def _refuse_unsupported(sheet: str, cells: str, book: Book, within: tuple[str, ...]) -> None:
    """Beforehand, since IFERROR would hide the engine's own refusal."""
    if ":" in sheet:
        raise Unsupported("the engine can't read a range across sheets")
    if not _CELLS.fullmatch(cells) and book.names.keys() & cells.casefold().split(":"):
        raise Unsupported("the engine can't read a range that ends at a name")
    if within and _CELLS.fullmatch(cells) and not _FIXED.fullmatch(cells):
        raise Unsupported(f"the name {within[-1]} is relative to the cell that uses it")


def _refuse_open_ranges(tokens: list[Token], formula: FormulaCell) -> None:
    """For A1:INDEX(C1:C9,…) the engine computes A1 and C1:C9 first, but not the cells between.

    So the block at one end of such a range must hold the other end.
    """
    opened: list[int] = []
    closed = 0

    def block(end: str, call: int) -> tuple[str, Area] | None:
        is_call = not end or end.endswith("(")
        if is_call and not tokens[call].value.upper().endswith("INDEX("):
            return None
        return block_of(tokens[call + 1].value if is_call else end, formula)

    for number, token in enumerate(tokens):
        is_call = token.type == Token.FUNC and token.subtype == Token.OPEN
        start, colon, end = token.value.rpartition(":")
        if colon and (is_call or (token.subtype == Token.RANGE and not start)):
            one, other = block(start, closed), block(end, number)
            if not (one and other and one[0] == other[0] and one[1].nests_with(other[1])):
                raise Unsupported("the engine can't tell which cells a computed range may cover")
        if token.subtype == Token.OPEN:
            opened.append(number)
        elif token.subtype == Token.CLOSE:
            closed = opened.pop()


def _table_cells(reference: str, formula: FormulaCell, book: Book) -> str:
    """What a reference such as Parts[[#This Row],[size]] stands for."""
    name, _, inside = reference.removesuffix("]").partition("[")
    around = (
        table
        for table in book.tables.values()
        if table.sheet is formula.sheet and table.area.overlaps(formula.area)
    )
    items = [a or b for a, b in _TABLE_ITEM.findall(inside)] if "[" in inside else [inside]
    parts = [item.casefold() for item in items if item.startswith("#")] or ["#data"]
    headings = [re.sub("'(.)", r"\1", item) for item in items if item and item[0] != "#"]
    try:
        table = book.tables[name.casefold()] if name else next(around)
        rows = [row for part in parts for row in _rows(table, formula)[part]]
        columns = [table.headings.index(h.casefold()) for h in headings or table.headings]
        top, left = min(rows), table.area.left + min(columns)
    except (KeyError, StopIteration, ValueError):
        raise Unsupported(f"the cells of {reference} can't be found") from None
    area = Area(top, left, max(rows) - top + 1, max(columns) - min(columns) + 1)
    return f"{quote_sheetname(table.sheet.name)}!{area}"


def _rows(table: ListTable, formula: FormulaCell) -> dict[str, range]:
    """The rows of each part of a table."""
    whole = range(table.area.top, table.area.top + table.area.height)
    data = range(whole.start + table.header_rows, whole.stop - table.totals_rows)
    row = formula.area.top
    return {
        "#all": whole,
        "#headers": range(whole.start, data.start),
        "#data": data,
        "#totals": range(data.stop, whole.stop),
        "#this row": range(row, row + (row in data)),
    }
