"""What every workbook of a rule opens and closes with."""

from xlcalc.core.text import Text
from xlcalc.reports.note import words
from xlcalc.reports.note.content import Note
from xlcalc.reports.sheets import Book, Cell, Page, look
from xlcalc.rules import Status

# A page is a fine grid, so that each of its tables can have columns of its own.
COLUMNS = 32
SIGNATURES_HEIGHT = 150  # points. They stay with what comes before, and never alone on a page.
LEFT = look.CELL.aligned("left")
CENTRED = look.CELL.aligned("center")
SMALL = LEFT._replace(size=8, colour=look.GREY)
WARNING = look.DOUBTFUL._replace(align="left", bold=False, italic=False)
STATUS_STYLES = {
    Status.NOT_APPLICABLE: CENTRED._replace(colour=look.GREY),
    Status.PASS: look.GOOD,
    Status.WARNING: look.DOUBTFUL,
    Status.NOT_EVALUATED: look.DOUBTFUL,
    Status.FAIL: look.BAD,
}


def new_book(note: Note) -> Book:
    return Book(note.say(note.rule.title), note.lang, footer=note.footer)


def front_page(book: Book, note: Note, kind: Text) -> Page:
    page = book.page(kind, [3] * COLUMNS)
    page.text(kind, look.LABEL)
    page.title(note.say(note.rule.title))
    for text, style in ((note.rule.source, look.LABEL), (note.rule.description, look.TEXT)):
        if text.en:
            page.text(note.say(text), style.sized(9))
    page.gap()
    return page


def status_cell(status: Status) -> Cell:
    return Cell(status.label, STATUS_STYLES[status].sized(8))


def write_warnings(page: Page, note: Note) -> None:
    if note.warnings:
        page.heading(words.WARNINGS)
        page.gap(3)
        for warning in note.warnings:
            page.text(warning, WARNING)


def write_signatures(page: Page, note: Note) -> None:
    page.keep_together(SIGNATURES_HEIGHT)
    page.gap(10)
    line = Cell(None, look.BLANK_LINE._replace(locked=False, space=8), 8)
    caption = look.NOTE.aligned("center")._replace(vertical="top")
    label = look.LABEL._replace(vertical="bottom")
    name, signature, date = words.SIGNED
    for signer in words.SIGNERS:
        page.row(Cell(signer, label, 6), line, None, line, None, line, style=look.TEXT)
        captions = Cell(name, span=8), None, Cell(signature, span=8), None, Cell(date, span=8)
        page.row(Cell(None, span=6), *captions, style=caption)
    write_origin(page, note)


def write_origin(page: Page, note: Note) -> None:
    for line in note.origin:
        page.text(line, look.NOTE.sized(7))
