"""A worksheet that is written from the top down, and prints on A4."""

import datetime
from collections.abc import Iterable, Sequence
from typing import NamedTuple, cast

from openpyxl.cell import Cell as SheetCell
from openpyxl.chart import Reference
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break, RowBreak
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from xlcalc.core.text import Lang, Text
from xlcalc.reports.sheets import look
from xlcalc.reports.sheets.cells import (
    Cell,
    Entry,
    Formula,
    Stored,
    as_cell,
    safe_text,
    safe_value,
    said,
    shorten,
)
from xlcalc.reports.sheets.charts import Chart
from xlcalc.reports.sheets.look import Style
from xlcalc.reports.sheets.measure import EMU_PER_POINT, POINTS_PER_WIDTH, row_height
from xlcalc.reports.sheets.styling import Styler, conditional_rule

MOST_ROWS = 1_048_576

# Column widths that add up to these fill the paper. A wider page is scaled down to fit.
PORTRAIT_WIDTH = 96
LANDSCAPE_WIDTH = 142
_PORTRAIT_HEIGHT = 745.0  # points, with a little in hand for the rounding of row heights
_LANDSCAPE_HEIGHT = 500.0
_MARGINS = PageMargins(left=0.75, right=0.45, top=0.5, bottom=0.7, header=0.25, footer=0.35)
_PAGE_NUMBER = Text("Page &P of &N", "Лист &P из &N")
_PLAIN_ROW = 12.75


class Stream(NamedTuple):
    """Rows that are made only as the book is saved, and never held in memory."""

    first_row: int
    rows: Iterable[Sequence[Entry]]
    style: Style


class Page:
    """Rows and columns count from 1. For anything not offered here, `sheet` is openpyxl's own."""

    def __init__(
        self, sheet: Worksheet, widths: Sequence[float], landscape: bool, footer: str, lang: Lang
    ) -> None:
        self.sheet = sheet
        self.lang = lang
        self.widths = tuple(widths)
        self.last_row = 0
        self.stored: dict[str, Stored] = {}  # each formula's result, by its cell: {"B5": 1.5}
        self.charts: list[Chart] = []
        self.streamed: Stream | None = None
        self.styler = Styler(sheet)
        full_width = LANDSCAPE_WIDTH if landscape else PORTRAIT_WIDTH
        full_height = _LANDSCAPE_HEIGHT if landscape else _PORTRAIT_HEIGHT
        self._paper_height = full_height * max(1.0, sum(widths) / full_width)
        self._used_height = 0.0
        self._repeated_height = 0.0
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.sheet_view.showGridLines = False
        _set_up_printing(sheet, landscape, footer, lang)

    def row(self, *entries: Entry, style: Style = look.CELL, height: float = 0) -> int:
        """Add a row, as tall as its text needs and at least `height` points. Returns its number."""
        self._advance(max(height, self.height_of(*entries, style=style)))
        column = 1
        for cell in map(as_cell, entries):
            self.put(self.last_row, column, cell, style)
            column += cell.span
        return self.last_row

    def text(self, text: str | Text | Formula, style: Style = look.TEXT, height: float = 0) -> int:
        """Add a paragraph across the whole page."""
        return self.row(Cell(text, style, len(self.widths)), height=height)

    def title(self, text: str | Text) -> int:
        return self.text(text, look.TITLE, height=26)

    def heading(self, text: str | Text) -> int:
        """Add a heading, on the next sheet of paper if little would fit under it on this one."""
        self.keep_together(85)
        return self.text(text, look.HEADING)

    def gap(self, height: float = 6) -> None:
        self._advance(height)

    def header(self, *entries: Entry, repeat: bool = False) -> int:
        """Add a table's header. With `repeat` it tops every sheet of paper, and stays on screen."""
        row = self.row(*entries, style=look.HEADER)
        if repeat:
            self.sheet.print_title_rows = f"{row}:{row}"
            self._repeated_height = self.height_of(*entries, style=look.HEADER)
            if row <= 6:  # more frozen rows than this would crowd a laptop's screen
                self.sheet.freeze_panes = f"A{row + 1}"
        return row

    def table(
        self, header: Sequence[Entry], rows: Iterable[Sequence[Entry]], *, repeat: bool = False
    ) -> range:
        """Add a table whose cells span the columns that their header does. Returns its rows."""
        first = self.header(*header, repeat=repeat) + 1
        spans = [cell.span for cell in map(as_cell, header)]
        for entries in rows:
            cells = zip(map(as_cell, entries), spans, strict=True)
            self.row(*(cell._replace(span=span) for cell, span in cells))
        return range(first, self.last_row + 1)

    def stream(self, count: int, rows: Iterable[Sequence[Entry]], style: Style = look.CELL) -> None:
        """End the page with a long table of `count` rows: text and numbers only, with no spans."""
        self.streamed = Stream(self.last_row + 1, rows, style)
        self.last_row += count

    def chart(self, chart: Chart, height: float = 220) -> None:
        """Add a chart across the whole page, `height` points tall (at most 409)."""
        self.keep_together(height)
        self._advance(height)
        self.place(chart, range(self.last_row, self.last_row + 1), range(1, len(self.widths) + 1))

    def place(self, chart: Chart, rows: range, columns: range) -> None:
        """Lay a chart over these cells, such as the empty ones beside a table."""
        # Just inside them: it would hide the line above, and add a blank column to the print.
        width = (
            self.sheet.column_dimensions[get_column_letter(columns[-1])].width * POINTS_PER_WIDTH
        )
        height = self.sheet.row_dimensions[rows[-1]].height or _PLAIN_ROW
        chart.native.anchor = TwoCellAnchor(  # type: ignore[assignment]
            _from=_corner(columns[0], 0, rows[0], 2),
            to=_corner(columns[-1], width - 1, rows[-1], height - 1),
        )
        self.sheet.add_chart(chart.native)
        self.charts.append(chart)

    def put(self, row: int, column: int, entry: Entry, style: Style = look.CELL) -> None:
        """Write one cell anywhere, leaving the height of its row alone."""
        value, own_style, span = as_cell(entry)
        value, style = safe_value(value, self.lang), own_style or style
        if isinstance(value, datetime.date) and style.format == "General":
            style = style.formatted("yyyy-mm-dd")
        cells = [cast(SheetCell, self.sheet.cell(row, column + step)) for step in range(span)]
        for cell in cells:
            self.styler.apply(cell, style, text=isinstance(value, str))
        if isinstance(value, Formula):
            cells[0].value = value.text
            self.stored[cells[0].coordinate] = value.stored
        else:
            cells[0].value = value
        if isinstance(value, str):
            cells[0].data_type = "s"  # or openpyxl takes =1+1 for a formula, and #N/A for an error
        if span > 1:
            # Not merge_cells(), which searches all earlier merges and redraws their borders.
            merged = CellRange(min_col=column, max_col=column + span - 1, min_row=row, max_row=row)
            self.sheet.merged_cells.ranges.add(merged)

    def cells(self, column: int, rows: range) -> Reference:
        """Part of a column, for a chart to draw. Streamed rows will not do."""
        return Reference(self.sheet, column, rows[0], column, rows[-1])

    def highlight(self, cells: str, formula: str, style: Style) -> None:
        """Give `cells` ("C5:C9") the style's colours while the formula holds for them."""
        self.sheet.conditional_formatting.add(cells, conditional_rule(formula, style))

    @property
    def room(self) -> float:
        """Points of height left on the present sheet of paper."""
        return self._paper_height - self._used_height

    def height_of(self, *entries: Entry, style: Style = look.CELL) -> float:
        """Points of height that `row` would give these entries."""
        height, column = 0.0, 0
        for value, own_style, span in map(as_cell, entries):
            shown = value.stored if isinstance(value, Formula) else value
            width = sum(self.widths[column : column + span])
            text = said(shown, self.lang) if isinstance(shown, str | Text) else ""
            height = max(height, row_height(text, own_style or style, width))
            column += span
        return height

    def keep_together(self, height: float) -> None:
        """Start a new sheet of paper unless this many points are left on the present one."""
        if height > self.room:
            self.new_paper()

    def new_paper(self) -> None:
        self.sheet.row_breaks.append(Break(id=self.last_row))
        self._used_height = self._repeated_height

    def fit_on_one_paper(self) -> None:
        """Print what has been written on one sheet of paper, smaller if need be."""
        self.sheet.page_setup.fitToHeight = 1
        self.sheet.row_breaks = RowBreak()

    def _advance(self, height: float) -> None:
        if height > self.room:  # the spreadsheet breaks the page about here by itself
            self._used_height = self._repeated_height
        self._used_height += height
        self.last_row += 1
        self.sheet.row_dimensions[self.last_row].height = height


def _corner(column: int, across: float, row: int, down: float) -> AnchorMarker:
    """A place so many points into a cell."""
    return AnchorMarker(column - 1, int(across * EMU_PER_POINT), row - 1, int(down * EMU_PER_POINT))


def _set_up_printing(sheet: Worksheet, landscape: bool, footer: str, lang: Lang) -> None:
    sheet.page_setup.paperSize = int(sheet.PAPERSIZE_A4)
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_margins = _MARGINS
    # In a footer & starts a code.
    left = safe_text(shorten(footer, 85)).replace("&", "&&")
    assert sheet.oddFooter is not None
    for part, text in (
        (sheet.oddFooter.left, left),
        (sheet.oddFooter.right, _PAGE_NUMBER.say(lang)),
    ):
        part.text, part.font, part.size = text, f"{look.FONT},Regular", 8
