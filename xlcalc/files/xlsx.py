"""The stored values of an xlsx workbook.

The sheets' XML is read directly. The libraries give an error cell or a formula with no stored
value as a blank, or hide which rows are hidden, or allocate whatever a sheet claims to span.
"""

import datetime
import math
import posixpath
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from zipfile import ZipFile

from lxml import etree

from xlcalc.files.archive import elements
from xlcalc.files.cells import Cell, SheetBuilder, Spoilt, Table, cells_in, formatted

_TRUE = ("1", "true")
_LAST_COLUMN = 16384
_RANGE = re.compile("([A-Z]{1,3})([0-9]+):[A-Z]{1,3}([0-9]+)")
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
# Built-in formats that are dates, counting those of East Asian versions of Excel.
_DATE_FORMATS = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
_PER_CENT_FORMATS = {"9": "0%", "10": "0.00%"}


@dataclass
class _Book:
    strings: list[str]
    formats: dict[str | None, str]  # by style; only those that may change what a number means
    from_1904: bool
    never_calculated: bool


def read_xlsx(archive: ZipFile, path: Path) -> list[Table]:
    main = next(part for kind, part in _relations(archive, "").values() if kind == "officeDocument")
    relations = _relations(archive, main)
    parts = dict(relations.values())
    settings: dict[str, str] = {}
    for element in elements(archive, main, "workbookPr", "calcPr"):
        settings.update((str(name), str(value)) for name, value in element.items())
    strings = elements(archive, parts["sharedStrings"], "si") if "sharedStrings" in parts else ()
    book = _Book(
        list(map(_string, strings)),
        _formats(archive, parts["styles"]) if "styles" in parts else {},
        from_1904=settings.get("date1904") in _TRUE,
        never_calculated=settings.get("fullCalcOnLoad") in _TRUE,
    )
    tables: list[Table] = []
    for sheet in elements(archive, main, "sheet"):
        kind, part = relations.pop(next(str(v) for k, v in sheet.items() if str(k).endswith("}id")))
        if kind == "worksheet":
            hidden = sheet.get("state", "visible") != "visible"
            builder = SheetBuilder(path, sheet.get("name", ""), hidden, cells_in(tables))
            _read_sheet(archive, part, book, builder)
            tables.append(builder.table("xlsx"))
    return tables


def _relations(archive: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the member of each part that `part` refers to, by the reference's id."""
    folder, name = posixpath.split(part)
    members = {member.lower(): member for member in archive.namelist()}
    found = {}
    for link in elements(archive, posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"):
        target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
        if target.lower() in members:
            kind = posixpath.basename(link.get("Type", ""))
            found[link.get("Id", "")] = kind, members[target.lower()]
    return found


def _string(item: etree._Element) -> str:
    runs = [*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")]
    text = "".join(run.text or "" for run in runs)
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _formats(archive: ZipFile, part: str) -> dict[str | None, str]:
    codes = dict.fromkeys(map(str, _DATE_FORMATS), "yyyy-mm-dd") | _PER_CENT_FORMATS
    styles: list[str] = []
    for group in elements(archive, part, "numFmts", "cellXfs"):
        for item in group.iterfind("{*}numFmt"):
            codes[item.get("numFmtId", "")] = item.get("formatCode", "")
        styles += [style.get("numFmtId", "") for style in group.iterfind("{*}xf")]
    return {
        str(style): codes[key]
        for style, key in enumerate(styles)
        if re.search(r"(?i)[dmyhs%]|^00+$", codes.get(key, ""))
    }


def _read_sheet(archive: ZipFile, part: str, book: _Book, sheet: SheetBuilder) -> None:
    row = -1
    formulas: dict[tuple[int, int], str] = {}
    for element in elements(archive, part, "row", "col", "mergeCell"):
        if element.tag.endswith("mergeCell"):
            _note_merged(element.get("ref", ""), sheet)
            continue
        hidden = element.get("hidden") in _TRUE
        if element.tag.endswith("col"):
            if hidden:
                first, last = int(element.get("min", "1")), int(element.get("max", "1"))
                sheet.hidden_columns.update(range(max(first, 1) - 1, min(last, _LAST_COLUMN)))
            continue
        row = int(element.get("r") or row + 2) - 1
        if row < 0:
            raise ValueError("a row before the first")
        if hidden:
            sheet.hidden_rows.add(row)
        column = -1
        for cell in element.iterchildren("{*}c"):
            address = cell.get("r")
            column = _column(address.rstrip("0123456789")) if address else column + 1
            value, formula = _content(cell, book)
            if value != "":
                sheet.put(row, column, value)
                if formula is not None:
                    sheet.note_formula(row, column, formula)
                    formulas[row, column] = formula
    # Some programs store 0 for every formula, and leave the sums to whoever opens the file.
    if book.never_calculated and all(sheet.rows[row][column] == 0 for row, column in formulas):
        for (row, column), formula in formulas.items():
            sheet.put(row, column, Spoilt.formula(formula))


def _note_merged(cells: str, sheet: SheetBuilder) -> None:
    if span := _RANGE.fullmatch(cells):
        top, bottom = int(span[2]), int(span[3])
        sheet.note_merged(top - 1, _column(span[1]), bottom - top + 1)


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("not a cell's address")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


def _content(cell: etree._Element, book: _Book) -> tuple[Cell, str | None]:
    """The value of a cell, and its formula if it has one."""
    stored = formula = None
    for child in cell:
        name = str(child.tag)[-2:]
        if name == "}v":
            stored = child.text or ""
        elif name == "}f":
            formula = child.text or "…"
        elif name == "is":
            return _string(child), formula
    kind = cell.get("t", "n")
    if stored:
        return _value(stored, kind, book.formats.get(cell.get("s", "0")), book), formula
    gives_empty_text = kind == "str" and stored is not None
    return ("" if formula is None or gives_empty_text else Spoilt.formula(formula)), formula


def _value(stored: str, kind: str, number_format: str | None, book: _Book) -> Cell:
    if kind == "n":
        number = float(stored)
        if not math.isfinite(number):
            return Spoilt.error("#NUM!")
        if number_format is None:
            return number
        return formatted(number, number_format, from_1904=book.from_1904)
    if kind == "s":
        return book.strings[int(stored)]
    if kind == "b":
        return stored in _TRUE
    if kind == "d":
        moment = datetime.datetime if "-" in stored[:5] else datetime.time
        return moment.fromisoformat(stored)
    return Spoilt.error(stored) if kind == "e" else stored
