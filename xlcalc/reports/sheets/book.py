"""A workbook of pages."""

import io
import re
from collections.abc import Sequence
from typing import BinaryIO

from openpyxl import Workbook
from openpyxl.utils import absolute_coordinate, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName

from xlcalc.core.text import Lang, Text
from xlcalc.reports.sheets.cells import safe_text, said, shorten
from xlcalc.reports.sheets.page import Page
from xlcalc.reports.sheets.saving import save
from xlcalc.reports.sheets.styling import set_default_font

_LONGEST_SHEET_NAME = 31  # in UTF-16 units
_NOT_IN_SHEET_NAME = re.compile("[][:*?/\\\\'\U00010000-\U0010ffff]")


class Book:
    """For anything not offered here, `workbook` is openpyxl's own."""

    def __init__(self, title: str, lang: Lang = "en", footer: str | None = None) -> None:
        self.lang = lang
        self.footer = title if footer is None else footer
        self.pages: list[Page] = []
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.title = safe_text(shorten(title, 250))
        self.workbook.properties.creator = "xlcalc"
        set_default_font(self.workbook)

    def page(self, name: str | Text, widths: Sequence[float], *, landscape: bool = False) -> Page:
        """Add a sheet. Any text will do for a name: it is made legal and unique."""
        sheet = self.workbook.create_sheet(self._free_name(said(name, self.lang)))
        self.pages.append(Page(sheet, widths, landscape, self.footer, self.lang))
        return self.pages[-1]

    def define(self, name: str, page: Page, cells: str) -> None:
        """Name a cell or a range ("B5", "B5:B9") for the whole workbook."""
        place = f"{quote_sheetname(page.sheet.title)}!{absolute_coordinate(cells)}"
        self.workbook.defined_names[name] = DefinedName(name, attr_text=place)

    def write(self, file: BinaryIO) -> None:
        """Save the book. The same content always gives the same bytes."""
        save(self.workbook, self.pages, file)

    def to_bytes(self) -> bytes:
        file = io.BytesIO()
        self.write(file)
        return file.getvalue()

    def _free_name(self, wanted: str) -> str:
        # Excel keeps the name History for itself.
        taken = {"history", *(name.casefold() for name in self.workbook.sheetnames)}
        legal = _NOT_IN_SHEET_NAME.sub(" ", safe_text(wanted)).strip() or "Sheet"
        name, copies = shorten(legal, _LONGEST_SHEET_NAME), 1
        while name.casefold() in taken:
            copies += 1
            ending = f" ({copies})"
            name = shorten(legal, _LONGEST_SHEET_NAME - len(ending)) + ending
        return name
