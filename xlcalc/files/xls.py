"""The stored values of an Excel 97–2003 workbook."""

import io
import math
from pathlib import Path
from typing import Any

import xlrd

from xlcalc.files.archive import damaged
from xlcalc.files.cells import Cell, SheetBuilder, Spoilt, Table, cells_in, formatted


def read_xls(content: bytes, path: Path) -> list[Table]:
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except Exception:  # xlrd meets a damaged file with whatever its parsing runs into
        raise damaged(path) from None
    tables: list[Table] = []
    for sheet in book.sheets():
        builder = SheetBuilder(path, sheet.name, bool(sheet.visibility), cells_in(tables))
        builder.hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
        builder.hidden_columns = {n for n, info in sheet.colinfo_map.items() if info.hidden}
        for top, below, column, _ in sheet.merged_cells:
            builder.note_merged(top, column, below - top)
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.value != "":
                    builder.put(row, column, _value(cell, book))
        tables.append(builder.table("xls"))
    return tables


def _value(cell: Any, book: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return str(cell.value)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR or not math.isfinite(cell.value):
        return Spoilt.error(xlrd.error_text_from_code.get(cell.value, "#NUM!"))
    own_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
    number_format = "yyyy-mm-dd" if cell.ctype == xlrd.XL_CELL_DATE else own_format
    return formatted(float(cell.value), number_format, from_1904=bool(book.datemode))
