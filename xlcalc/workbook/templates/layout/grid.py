"""A page of eight columns whose words follow the choice of language."""

from collections.abc import Sequence

from openpyxl.worksheet.pagebreak import Break

from xlcalc.core.text import Text
from xlcalc.reports.sheets import Cell, Formula, Page, Style, look
from xlcalc.rules import Status
from xlcalc.workbook.templates.layout import subscripts
from xlcalc.workbook.templates.layout.context import Context
from xlcalc.workbook.templates.layout.formulas import literal, say
from xlcalc.workbook.templates.layout.workings import Block, block

COLUMNS = 8
WIDTHS = (13.0,) * COLUMNS
LINE = 11.0  # points, of a cell's text

_MOST_SQUEEZED = 1.2  # a sheet this much longer than the paper still prints on one

WORDS = look.CELL.aligned("left")
CENTRED = look.CELL.aligned("center")
REMARK = WORDS._replace(size=7.5, colour=look.GREY)

ACCEPTED = Text("accepted", "годен")
REJECTED = Text("rejected", "брак")
AGREES = Text("agrees", "совпадает")
UNEXPLAINED = Text("unexplained", "не объяснено")
_VERDICTS = {
    look.GOOD: (Status.PASS.label, ACCEPTED, AGREES),
    look.DOUBTFUL: (Status.WARNING.label, Status.NOT_EVALUATED.label),
    look.BAD: (Status.FAIL.label, REJECTED, UNEXPLAINED),
}


def live(formula: str, room_for: Text | str = "") -> Formula:
    """A formula, in a row that is tall enough for `room_for`."""
    return Formula(
        f"={formula}", max(room_for, key=len) if isinstance(room_for, Text) else room_for
    )


def numeric(style: Style, digits: int | str | None) -> Style:
    if digits is None:
        return style
    return style.formatted(digits) if isinstance(digits, str) else style.digits(digits)


class Grid:
    def __init__(self, context: Context, name: Text, widths: Sequence[float] = WIDTHS) -> None:
        self.context = context
        self.page: Page = context.book.page(f"{name.en} · {name.ru}", widths)
        self._paper = self.page.room
        self._section = 1  # the first row of the latest heading or chart

    def row(self, *cells: Cell, height: float = 0) -> int:
        """Add a row that is tall enough for either language. Returns its number."""
        for lang in ("en", "ru"):
            said = [
                c._replace(value=c.value.say(lang)) if isinstance(c.value, Text) else c
                for c in cells
            ]
            height = max(height, self.page.height_of(*said))
        self.page.gap(height)
        column = 1
        for cell in cells:
            self.put(self.page.last_row, column, cell)
            column += cell.span
        return self.page.last_row

    def put(self, row: int, column: int, cell: Cell) -> Block:
        value, style, _ = cell = _switching(cell)
        self.page.put(row, column, cell)
        if isinstance(value, str) and "_" in value and style and style.locked:
            self.page.sheet.cell(row, column, subscripts.in_cell(value, style))
        return self.cells(row, column)

    def cells(self, top: int, left: int, height: int = 1, width: int = 1) -> Block:
        return block(self.page, top, left, height, width)

    def text(self, text: Text | str, style: Style = look.NOTE, height: float = 0) -> int:
        """Add a paragraph across the page."""
        return self.row(Cell(text, style, len(self.page.widths)), height=height)

    def heading(self, text: Text | None, room: float = 60) -> None:
        """Start a section, on the next sheet of paper unless `room` points of it fit here."""
        if text:
            self.start_section(room + 30)
            self.text(text, look.HEADING)
        self.page.gap(4)

    def start_section(self, room: float) -> None:
        self.page.keep_together(room)
        self._section = self.page.last_row + 1

    def keep_with_last_section(self, room: float) -> None:
        """Signatures must not stand alone on a sheet of paper, with nothing that they vouch for."""
        if room > self.page.room and self._height_from(self._section) + room < self._paper:
            self.page.sheet.row_breaks.append(Break(id=self._section - 1))
        elif room > self.page.room:
            self.page.new_paper()

    def squeeze(self) -> None:
        """Print on one sheet of paper, if little would be left over for a second."""
        if self._height_from(1) <= _MOST_SQUEEZED * self._paper:
            self.page.fit_on_one_paper()

    def _height_from(self, top: int) -> float:
        rows = self.page.sheet.row_dimensions
        return sum(rows[row].height or 0 for row in range(top, self.page.last_row + 1))

    def colour_verdicts(self, cells: Block) -> None:
        first = cells.at(1).local
        for style, labels in _VERDICTS.items():
            tests = ",".join(f"{first}={literal(word)}" for label in labels for word in label)
            self.page.highlight(cells.local, f"OR({tests})", style)


def _switching(cell: Cell) -> Cell:
    text = cell.value
    if not isinstance(text, Text):
        return cell
    return cell._replace(value=text.en if text.en == text.ru else Formula(f"={say(text)}", ""))
