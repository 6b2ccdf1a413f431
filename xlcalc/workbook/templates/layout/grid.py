"""A page of eight columns whose words follow the choice of language."""

from collections.abc import Sequence

from xlcalc.core.text import Text
from xlcalc.reports.sheets import Cell, Formula, Page, Style, look
from xlcalc.rules import Status
from xlcalc.workbook.templates.layout.context import Context
from xlcalc.workbook.templates.layout.formulas import literal, say
from xlcalc.workbook.templates.layout.workings import Block, block

COLUMNS = 8
WIDTHS = (13.0,) * COLUMNS
LINE = 11.0  # points, of a cell's text

WORDS = look.CELL.aligned("left")
CENTRED = look.CELL.aligned("center")
REMARK = WORDS._replace(size=8, colour=look.GREY)

ACCEPTED = Text("accepted", "годен")
REJECTED = Text("rejected", "брак")
_VERDICTS = {
    look.GOOD: (Status.PASS.label, ACCEPTED),
    look.DOUBTFUL: (Status.WARNING.label, Status.NOT_EVALUATED.label),
    look.BAD: (Status.FAIL.label, REJECTED),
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

    def row(self, *cells: Cell, height: float = 0) -> int:
        """Add a row that is tall enough for either language. Returns its number."""
        for lang in ("en", "ru"):
            said = [
                c._replace(value=c.value.say(lang)) if isinstance(c.value, Text) else c
                for c in cells
            ]
            height = max(height, self.page.height_of(*said))
        return self.page.row(*map(_switching, cells), height=height)

    def put(self, row: int, column: int, cell: Cell) -> Block:
        self.page.put(row, column, _switching(cell))
        return self.cells(row, column)

    def cells(self, top: int, left: int, height: int = 1, width: int = 1) -> Block:
        return block(self.page, top, left, height, width)

    def text(self, text: Text | str, style: Style = look.NOTE, height: float = 0) -> int:
        """Add a paragraph across the page."""
        return self.row(Cell(text, style, len(self.page.widths)), height=height)

    def heading(self, text: Text | None, room: float = 60) -> None:
        """Start a section, on the next sheet of paper unless `room` points of it fit here."""
        if text:
            self.page.keep_together(room + 30)
            self.text(text, look.HEADING)
        self.page.gap(4)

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
