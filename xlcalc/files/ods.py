"""The stored values of an OpenDocument spreadsheet."""

import datetime
import math
import re
from pathlib import Path
from zipfile import ZipFile

from lxml import etree

from xlcalc.core.limits import MOST_ROWS
from xlcalc.files.archive import elements
from xlcalc.files.cells import Cell, PerCent, SheetBuilder, Spoilt, Table, cells_in, padded

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_LAST_COLUMN = 16384


def read_ods(archive: ZipFile, path: Path) -> list[Table]:
    tables: list[Table] = []
    hiding_styles = set()
    sheet, row, column = SheetBuilder(path, ""), 0, 0
    for element in elements(archive, "content.xml", "style", "table", "table-column", "table-row"):
        hidden = element.get(_TABLE + "visibility", "visible") != "visible"
        if element.tag == _TABLE + "table-row":
            repeats = _repeats(element, "rows")
            if _read_row(element, sheet, row, repeats) and hidden:
                sheet.hidden_rows.update(range(row, row + repeats))
            row += repeats
        elif element.tag == _TABLE + "table-column":
            end = min(column + _repeats(element, "columns"), _LAST_COLUMN)
            sheet.hidden_columns.update(range(column, end) if hidden else ())
            column = end
        elif element.tag == _TABLE + "table":
            sheet.name = element.get(_TABLE + "name", "")
            sheet.hidden = element.get(_TABLE + "style-name") in hiding_styles
            tables.append(sheet.table("ods"))
            sheet, row, column = SheetBuilder(path, "", spent=cells_in(tables)), 0, 0
        elif any(child.get(_TABLE + "display") == "false" for child in element):
            hiding_styles.add(element.get(_STYLE + "name"))
    return tables


def _repeats(element: etree._Element, of: str) -> int:
    return min(max(int(element.get(f"{_TABLE}number-{of}-repeated", "1")), 1), MOST_ROWS + 1)


def _read_row(element: etree._Element, sheet: SheetBuilder, row: int, repeats: int) -> bool:
    """Put a row's cells in the sheet, and say whether there were any."""
    column, filled = 0, False
    for cell in element.iterchildren(_TABLE + "table-cell", _TABLE + "covered-table-cell"):
        value, end = _value(cell), column + _repeats(cell, "columns")
        if value != "":
            filled = True
            sheet.reach(row + repeats, end)
            sheet.note_formula(row, column, cell.get(_TABLE + "formula", ""))
            sheet.note_merged(row, column, int(cell.get(_TABLE + "number-rows-spanned", "1")))
            for place in range(column, end):
                sheet.put(row, place, value)
        column = end
    for copy in range(row + 1, row + repeats) if filled else ():
        sheet.rows[copy] = sheet.rows[row].copy()
    return filled


def _value(cell: etree._Element) -> Cell:
    kind, formula = cell.get(_OFFICE + "value-type"), cell.get(_TABLE + "formula")
    paragraphs = list(cell.iterchildren("{*}p"))
    shown = "\n".join(map(_text, paragraphs))
    if cell.get(_CALC + "value-type") == "error":
        return Spoilt.error(shown)
    if kind in ("float", "percentage", "currency"):
        number = float(cell.get(_OFFICE + "value", ""))
        if not math.isfinite(number):
            return Spoilt.error("#NUM!")
        if kind == "percentage":
            return PerCent(number)
        return padded(number, shown) if re.fullmatch("0[0-9]+", shown) else number
    if kind == "date":
        return datetime.datetime.fromisoformat(cell.get(_OFFICE + "date-value", ""))
    if kind == "boolean":
        return cell.get(_OFFICE + "boolean-value") == "true"
    if formula and kind is None and not paragraphs:
        return Spoilt.formula(formula.partition("=")[2])
    return shown or cell.get(_OFFICE + "string-value", "")


def _text(element: etree._Element) -> str:
    if str(element.tag).endswith(("}s", "}tab", "}line-break")):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
