"""The record of what the protocol was made from, so that it can be made again."""

from xlcalc import __version__
from xlcalc.core.text import Text
from xlcalc.inspection.model import HEADER_FIELDS, Lot
from xlcalc.reports.protocol.display import (
    CENTRED,
    LEFT,
    PROSE,
    RECORD_SHEET,
    cited,
    joined,
    sentence,
)
from xlcalc.reports.sheets import Book, Cell, Page

_COUNT = CENTRED.digits(0)


def add_record(book: Book, lot: Lot) -> None:
    page = book.page(RECORD_SHEET, (28, 12, 38, 18))
    page.title(Text("Record of the input", "Сведения об исходных данных"))
    _write_files(page, lot)
    _write_rows(page, lot)
    if lot.notices:
        page.heading(Text("Notices", "Замечания"))
        for notice in lot.notices:
            page.text(sentence(notice.message), PROSE)
    _write_versions(page, lot)
    if lot.titles:
        page.heading(Text("Lines above the table", "Строки над таблицей"))
        for line in lot.titles:
            page.text(line, PROSE)
    if lot.header:
        page.heading(Text("Heading fields in full", "Реквизиты полностью"))
        for key, label in HEADER_FIELDS.items():
            if key in lot.header:
                page.row(label, Cell(lot.header[key], span=3), style=LEFT)


def _write_files(page: Page, lot: Lot) -> None:
    page.heading(Text("Files", "Файлы"))
    page.table(
        [Text("File", "Файл"), Cell(Text("Form and SHA-256", "Формат и SHA-256"), span=3)],
        (
            [file.path.name, joined([file.form, file.sha256], "\n")]
            for file in (lot.source, *lot.other_inputs)
        ),
    )


def _write_rows(page: Page, lot: Lot) -> None:
    page.heading(Text("Every row of the file", "Учёт строк файла"))
    where = Cell(Text("Which", "Номера строк"), span=2)
    total = Cell(sum(group.count for group in lot.rows), _COUNT.strong())
    page.table(
        [Text("Rows", "Строки"), Text("Count", "Количество"), where],
        ([group.fate, Cell(group.count, _COUNT), group.where] for group in lot.rows),
    )
    page.row(Text("In all", "Всего"), total, Cell(None, span=2), style=LEFT.strong())


def _write_versions(page: Page, lot: Lot) -> None:
    page.heading(Text("Program and rules", "Программа и правила"))
    what = Cell(Text("What it is", "Назначение"), span=2)
    page.header(Text("Name", "Наименование"), what, Text("Version", "Версия"))
    page.row("xlcalc", Cell(Text("The program", "Программа"), span=2), __version__)
    for rule in lot.rules:
        page.row(
            rule.name, Cell(joined([rule.title, cited(rule.source)], "\n"), span=2), rule.version
        )
