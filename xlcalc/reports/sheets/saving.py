"""Saving, with what openpyxl leaves out: stored results, streamed rows, repeatable bytes."""

import datetime
import io
from collections.abc import Sequence
from typing import IO, Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.chart import Reference
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter
from openpyxl.xml.functions import Element, tostring

from xlcalc.reports.sheets.page import Page
from xlcalc.reports.sheets.sheet_xml import sheet_pieces

_NO_DATE = datetime.datetime(2000, 1, 1)


def save(workbook: Workbook, pages: Sequence[Page], file: BinaryIO) -> None:
    by_name = {page.sheet.title: page for page in pages}

    def read(cells: Reference) -> list[object]:
        page = by_name[cells.worksheet.title]
        addresses = (address for column in cells.cols for address in _addresses(column))
        return [page.stored.get(address, page.sheet[address].value) for address in addresses]

    for page in pages:
        for chart in page.charts:
            chart.cache(read)
    workbook.properties.created = workbook.properties.modified = _NO_DATE
    with _UndatedZip(file, "w", ZIP_DEFLATED) as archive:
        _Writer(workbook, archive, by_name).write_data()


def _addresses(column: Reference) -> list[str]:
    letter = get_column_letter(column.min_col)
    return [f"{letter}{row}" for row in range(column.min_row, column.max_row + 1)]


class _UndatedZip(ZipFile):
    def writestr(self, name: Any, data: Any, *_: Any, **__: Any) -> None:  # type: ignore[override]
        with self.create(name) as part:
            part.write(data.encode("utf-8") if isinstance(data, str) else data)

    def create(self, name: str) -> IO[bytes]:
        entry = ZipInfo(name, _NO_DATE.timetuple()[:6])
        entry.compress_type = ZIP_DEFLATED
        entry.create_system = 0  # the same on Windows and elsewhere
        return self.open(entry, "w")


class _Writer(ExcelWriter):
    """openpyxl's writer, but each sheet goes through `sheet_pieces` and no temporary file."""

    def __init__(self, workbook: Workbook, archive: _UndatedZip, pages: dict[str, Page]) -> None:
        super().__init__(workbook, archive)
        self._zip = archive
        self._pages = pages

    def write_worksheet(self, ws: Any) -> None:
        ws._drawing = SpreadsheetDrawing()
        ws._drawing.charts, ws._drawing.images = ws._charts, ws._images
        writer = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        ws._rels = writer._rels  # type: ignore[attr-defined]
        with self._zip.create(ws.path[1:]) as part:
            for piece in sheet_pieces(writer.read().decode("utf-8"), self._pages[ws.title]):
                part.write(piece.encode("utf-8"))
        self.manifest.append(ws)

    def _write_charts(self) -> None:
        """Unless told not to, Excel heads an untitled chart of one series with the series' name."""
        for chart in self._charts:  # type: ignore[attr-defined]
            space = chart._write()
            if chart.title is None:
                space.find("chart").insert(0, Element("autoTitleDeleted", val="1"))
            self._zip.writestr(chart.path[1:], tostring(space))
            self.manifest.append(chart)
