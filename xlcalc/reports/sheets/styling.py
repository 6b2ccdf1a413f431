"""Our styles in openpyxl's terms."""

from copy import copy

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.worksheet import Worksheet

from xlcalc.reports.sheets import look
from xlcalc.reports.sheets.look import Style

_THIN = Side("thin", color=look.RULE)
_BORDERS = {
    "none": Border(),
    "under": Border(bottom=Side("thin", color=look.GREY)),
    "box": Border(left=_THIN, right=_THIN, top=_THIN, bottom=_THIN),
    "open_above": Border(left=_THIN, right=_THIN, bottom=_THIN),
    "open_below": Border(left=_THIN, right=_THIN, top=_THIN),
}


def set_default_font(workbook: Workbook) -> None:
    """Column widths are counted in digits of this font. openpyxl has no public way to set it."""
    font = Font(name=look.FONT, size=look.FONT_SIZE, family=2)
    workbook._fonts = IndexedList([font])  # type: ignore[attr-defined]
    workbook._named_styles["Normal"].font = font  # type: ignore[attr-defined]


class Styler:
    """Styles a sheet's cells. Each style is built once: openpyxl takes 0.3 ms a cell to do it."""

    def __init__(self, sheet: Worksheet) -> None:
        self._sheet = sheet
        self._models: dict[tuple[Style, bool], SheetCell] = {}

    def apply(self, cell: SheetCell, style: Style, *, text: bool) -> None:
        cell._style = copy(self._model(style, text)._style)  # type: ignore[attr-defined]

    def index(self, style: Style, *, text: bool) -> int:
        return self._model(style, text).style_id

    def _model(self, style: Style, text: bool) -> SheetCell:
        if (style, text) not in self._models:
            cell = self._models[style, text] = SheetCell(self._sheet, row=1, column=1)
            cell.font = Font(
                name=look.FONT,
                family=2,
                size=style.size,
                bold=style.bold,
                italic=style.italic,
                color=style.colour,
            )
            if style.fill:
                cell.fill = PatternFill("solid", start_color=style.fill)
            cell.border = _BORDERS[style.border]
            cell.number_format = style.format
            cell.protection = Protection(locked=style.locked)
            # A number can't wrap; too long for its column it shrinks, and never shows as ####.
            wraps = text or style.format in ("General", "@")
            placed = style.for_text() if text else style
            cell.alignment = Alignment(
                placed.align,
                placed.vertical,
                wrap_text=wraps,
                shrink_to_fit=not wraps,
                indent=placed.padding,
            )
        return self._models[style, text]


def conditional_rule(formula: str, style: Style) -> Rule:
    font = Font(bold=style.bold, italic=style.italic, color=style.colour)
    fill = PatternFill("solid", style.fill, style.fill) if style.fill else None
    difference = DifferentialStyle(font=font, fill=fill)
    return Rule("expression", formula=[formula.removeprefix("=")], dxf=difference, stopIfTrue=True)
