"""Build the .xlam from the catalogue, on any system, and read back what one was built for."""

import io
import json
import re
import sys
import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

from openpyxl.utils import get_column_letter
from pyopenvba import ExcelFile, PyOpenVBAError  # type: ignore[import-untyped]

from xlcalc.core.catalogue import Function
from xlcalc.hosts.excel import vba
from xlcalc.hosts.help import function_help
from xlcalc.hosts.installation import SetupError, fingerprint

_HELP_SHEET = "xl/worksheets/sheet1.xml"
_LONGEST_HELP = 255  # more makes MacroOptions fail
_ORIGIN = "' Built for: "


class Origin(NamedTuple):
    python: str
    xlwings: str
    fingerprint: str


def build_xlam(functions: Iterable[Function], python: str = sys.executable) -> bytes:
    parts = xlam_parts(list(functions))
    origin = Origin(python, vba.XLWINGS_VERSION, fingerprint(parts))
    modules = {
        "xlwings": vba.launcher(python),
        "Bridge": parts["Bridge"],
        "Wrappers": parts["Wrappers"],
        "Origin": "".join(f"{_ORIGIN}{piece}\n" for piece in _pieces(json.dumps(origin))),
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "xlcalc.xlam")
        with ExcelFile.create_new(path) as book:
            project = book.vba_project()
            project.delete_module("Module1")
            book.set_module("ThisWorkbook", _crlf(parts["ThisWorkbook"]))
            for name, source in modules.items():
                project.add_module(name, _crlf(f'Attribute VB_Name = "{name}"\n{source}'))
            book.save()
        return _with_help(path, parts["help"])


def xlam_parts(functions: Sequence[Function]) -> dict[str, str]:
    """The parts that are the same on every machine."""
    return {
        "ThisWorkbook": vba.shipped_source("workbook.cls"),
        "Bridge": vba.shipped_source("bridge.bas"),
        "Wrappers": vba.wrappers(functions),
        "help": "".join(_row(n, texts) for n, texts in enumerate(_help_rows(functions), 1)),
    }


def read_origin(path: Path) -> Origin:
    try:
        with ExcelFile(path) as book:
            pieces = re.findall(rf"{_ORIGIN}\|(.*)\|", book.get_module("Origin"))
        return Origin(*json.loads("".join(pieces)))
    except (OSError, KeyError, TypeError, ValueError, zipfile.BadZipFile, PyOpenVBAError):
        raise SetupError(f"{path} is damaged, or is not xlcalc's") from None


def _pieces(text: str) -> list[str]:
    """Short enough for a line of VBA, and fenced so that none ends in a continuation mark."""
    return [f"|{text[start : start + 200]}|" for start in range(0, len(text), 200)]


def _help_rows(functions: Sequence[Function]) -> Iterator[list[str]]:
    for function in functions:
        for lang in ("en", "ru"):
            arguments = [parameter.help(lang) for parameter in function.parameters]
            count = str(len(arguments))
            yield [function.name, lang, count, function_help(function, lang), *arguments]


def _row(number: int, texts: list[str]) -> str:
    cut = (t if len(t) <= _LONGEST_HELP else t[: _LONGEST_HELP - 1] + "…" for t in texts)
    cells = "".join(
        f'<c r="{get_column_letter(column)}{number}" t="inlineStr">'
        f"<is><t>{escape(text)}</t></is></c>"
        for column, text in enumerate(cut, 1)
    )
    return f'<row r="{number}">{cells}</row>'


def _with_help(path: Path, rows: str) -> bytes:
    sheet = (
        '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
        f'<sheetPr codeName="Sheet1"/><sheetData>{rows}</sheetData></worksheet>'
    )
    buffer = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, sheet if name == _HELP_SHEET else old.read(name))
    return buffer.getvalue()


def _crlf(source: str) -> str:
    return source.replace("\n", "\r\n")
