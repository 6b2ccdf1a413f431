"""A table from a file: CSV, TSV, xlsx, xls or ods. The content decides which, not the name."""

import re
from pathlib import Path

from xlcalc.core.cautions import caution
from xlcalc.core.errors import FileError
from xlcalc.core.text import Text, quoted
from xlcalc.files.cells import Cell, Spoilt, Table, cell_text
from xlcalc.files.delimited import read_delimited
from xlcalc.files.text import read_bytes

__all__ = ["Cell", "Spoilt", "Table", "cell_text", "choose_sheets", "read_table", "read_tables"]

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = re.compile(rb"(?i)(?:\xef\xbb\xbf)?\s*(?:<\?xml|<!doctype|<html|<table|%PDF-)")


def read_table(path: Path, sheet: str | None = None) -> Table:
    """The table of a text file, or a workbook's named sheet, or its first one that is in use."""
    first, *others = choose_sheets(read_tables(path), sheet, path)
    only_first = Text(
        "{file}: only the sheet {sheet} was read, not {others}",
        "{file}: прочитан только лист {sheet}; не прочитаны: {others}",
    )
    names = ", ".join(table.sheet for table in others)
    caution(only_first.format(file=path.name, sheet=first.sheet, others=names), when=bool(others))
    return first


def read_tables(
    path: Path,
    content: bytes | None = None,
    *,
    encoding: str | None = None,
    separator: str | None = None,
) -> list[Table]:
    """Every sheet of a workbook, or the one table of a text file."""
    content = read_bytes(path) if content is None else content
    if content.startswith((*_ZIP, _COMPOUND_FILE)):
        return _read_workbook(content, path)
    if _OTHER_FORMATS.match(content[:1000]):
        raise FileError(f"{path}: is a web page, XML or PDF; save the table as xlsx or CSV")
    return [read_delimited(content, path, encoding, separator)]


def choose_sheets(tables: list[Table], sheet: str | None, path: Path) -> list[Table]:
    """The named sheet, or else all that are in use and in sight. There is at least one."""
    filled = [table for table in tables if any(any(map(cell_text, row)) for row in table.rows)]
    if not filled:
        raise FileError(f"{path}: is empty")
    if sheet is None:
        return [table for table in filled if not table.hidden] or filled
    if filled[0].separator is not None:
        raise FileError(f"{path}: is a text file, so it has no sheet {quoted(sheet)}")
    for table in filled:
        if table.sheet.strip().casefold() == sheet.strip().casefold():
            return [table]
    names = ", ".join(quoted(table.sheet) for table in filled)
    raise FileError(f"{path}: has no sheet {quoted(sheet)} in use; it has {names}")


def _read_workbook(content: bytes, path: Path) -> list[Table]:
    from xlcalc.files.archive import damaged, open_archive

    try:
        if content.startswith(_COMPOUND_FILE):
            from xlcalc.files.xls import read_xls

            return read_xls(content, path)
        from xlcalc.files.ods import read_ods
        from xlcalc.files.xlsx import read_xlsx

        with open_archive(path, content) as archive:
            if "xl/workbook.bin" in archive.namelist():
                raise FileError(f"{path}: is an xlsb workbook; save it as xlsx")
            return (read_ods if "content.xml" in archive.namelist() else read_xlsx)(archive, path)
    except (LookupError, StopIteration, SyntaxError, ValueError):  # lxml's faults are SyntaxErrors
        raise damaged(path) from None
