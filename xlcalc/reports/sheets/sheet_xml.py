"""What we add to the XML of a sheet that openpyxl wrote."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from xml.sax.saxutils import escape

from openpyxl.utils import get_column_letter

from xlcalc.core.errors import XlcalcError
from xlcalc.reports.sheets.cells import Cell, Entry, Stored, safe_text, safe_value
from xlcalc.reports.sheets.measure import digits_that_fit, row_height
from xlcalc.reports.sheets.page import Page, Stream

_ROWS_IN_A_PIECE = 2000
_FORMULA_CELL = re.compile(
    r'<c r="(?P<address>\w+)"(?P<style>[^<>]*)>(?P<formula><f[ >][^<]*</f>)(?:<v ?/>|<v></v>)'
)
# On a page with no formulas, Excel need not flag part 007 as a number stored as text.
_TEXT_IS_MEANT = (
    '<ignoredErrors><ignoredError sqref="A1:XFD1048576" numberStoredAsText="1"/></ignoredErrors>'
)
_AFTER_IGNORED_ERRORS = re.compile("(?=<(?:drawing|legacyDrawing|tableParts) |</worksheet>)")
_DIMENSION = re.compile(r'(?<=<dimension ref=")[^"]*')


def sheet_pieces(xml: str, page: Page) -> Iterator[str]:
    """The sheet, with its formulas' results and its streamed rows put in."""

    def with_result(cell: re.Match[str]) -> str:
        stored = page.stored.get(cell["address"])
        if stored is None:
            return cell[0]
        kind, text = _typed(stored)
        return f'<c r="{cell["address"]}"{cell["style"]} t="{kind}">{cell["formula"]}<v>{text}</v>'

    if page.stored:
        xml = _FORMULA_CELL.sub(with_result, xml)
    else:
        xml = _AFTER_IGNORED_ERRORS.sub(_TEXT_IS_MEANT, xml, count=1)
    if page.streamed is None:
        yield xml
        return
    xml = _DIMENSION.sub(f"A1:{get_column_letter(len(page.widths))}{page.last_row}", xml, count=1)
    before, end_of_rows, after = xml.partition("</sheetData>")
    yield before
    rows = _streamed_rows(page, page.streamed)
    while piece := "".join(islice(rows, _ROWS_IN_A_PIECE)):
        yield piece
    yield end_of_rows + after


def _typed(stored: Stored) -> tuple[str, str]:
    if isinstance(stored, XlcalcError):
        return "e", stored.code
    if isinstance(stored, str):
        return "str", escape(safe_text(stored))
    number = safe_value(stored)
    if isinstance(number, bool):
        return "b", str(int(number))
    return ("e", "#NUM!") if number is None else ("n", repr(number))


def _streamed_rows(page: Page, stream: Stream) -> Iterator[str]:
    starts = [f'<c r="{get_column_letter(column + 1)}' for column in range(len(page.widths))]
    digits_start = f'" s="{page.styler.index(stream.style, text=True)}" t="inlineStr"><is><t>'
    fitting = [digits_that_fit(stream.style, width) for width in page.widths]
    one_line = row_height("", stream.style, page.widths[0])

    # Most cells of a long table repeat an earlier one.
    @lru_cache(maxsize=20_000)
    def render(entry: Entry, column: int) -> tuple[str, float]:
        value, own_style = entry[:2] if isinstance(entry, Cell) else (entry, None)
        value, style = safe_value(value, page.lang), own_style or stream.style
        end = f'" s="{page.styler.index(style, text=isinstance(value, str))}"'
        if isinstance(value, str):
            end += f' t="inlineStr"><is><t xml:space="preserve">{escape(value)}</t></is></c>'
            return end, row_height(value, style, page.widths[column])
        end += f"><v>{value:.16g}</v></c>" if isinstance(value, int | float) else "/>"
        return end, row_height("", style, page.widths[column])

    numbers = range(stream.first_row, page.last_row + 1)
    for number, entries in zip(map(str, numbers), stream.rows, strict=True):
        cells, tallest = "", 0.0
        for column, entry in enumerate(entries):
            # Serial and line numbers never repeat, so they get a short cut in place of the cache.
            if type(entry) is str and len(entry) <= fitting[column] and entry.isdecimal():
                end, height = f"{digits_start}{entry}</t></is></c>", one_line
            else:
                end, height = render(entry, column)
            cells += starts[column] + number + end
            if height > tallest:
                tallest = height
        yield f'<row r="{number}" ht="{tallest}" customHeight="1">{cells}</row>'
