"""CSV, TSV and plain columns of text, whatever their separator."""

import csv
import io
import re
from itertools import islice, pairwise
from pathlib import Path
from typing import cast

import numpy as np

from xlcalc.core.errors import FileError
from xlcalc.core.text import Text
from xlcalc.core.unit_names import PINT_NAMES
from xlcalc.files.cells import Cell, Table, refuse_vast
from xlcalc.files.text import decode

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " ", "none": ""}
_FORMS = {
    "\t": Text("separated by tabs", "разделитель — табуляция"),
    ";": Text("separated by semicolons", "разделитель — точка с запятой"),
    "|": Text("separated by bars", "разделитель — вертикальная черта"),
    ",": Text("separated by commas", "разделитель — запятая"),
    " ": Text("separated by spaces", "разделитель — пробел"),
    "": Text("one column", "один столбец"),
}
_SAMPLE_LINES = 500
_LONGEST_SAMPLE_LINE = 20_000
_DECLARED = re.compile(r'"?sep=([\t;|, ])"?(?=\n)', re.IGNORECASE)
_DIGITS = r"[-+−–]?(?:\d{1,3}(?:[ \xa0\u202f]\d{3})+|\d+)(?:[.,]\d+)?(?:[eE][-+]?\d+)?"
_NUMBER = re.compile(_DIGITS + r"(?:\s?[^\d\s.,;|]{1,4}\.?)?")
_BARE_NUMBER = re.compile(_DIGITS)
_DECIMAL_COMMA = re.compile(r"(?<![\w.,])([Ф0-9][0-9]*),(?=[0-9]+(?![0-9.,]))")
_AS_FORMULA = re.compile(r'="([^"]*)"')  # how programs keep Excel from turning 007 into 7


def read_delimited(
    content: bytes, path: Path, encoding: str | None = None, separator: str | None = None
) -> Table:
    text, encoding = decode(content, path, encoding)
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]  # its line stays, empty, so that the others keep their number
        separator = declared[1] if separator is None else separator
    if separator is None:
        separator = _separator_of(text)
    height = text.count("\n") + 1
    refuse_vast(path, height, 1 + (text.count(separator) // height if separator.strip(" ") else 0))
    rows, lines = _split(text, separator, path)
    widths = np.fromiter(map(len, rows), np.int32, len(rows))
    width = int(widths.max(initial=0))
    refuse_vast(path, len(rows), width)
    for short in np.flatnonzero(widths < width).tolist():
        rows[short] += [""] * (width - len(rows[short]))
    if '="' in text:
        rows = [[_unwrapped(cell) for cell in row] for row in rows]
    form = Text("text, {encoding}, {how}", "текст, {encoding}, {how}")
    return Table(
        path,
        cast(list[list[Cell]], rows),
        np.array(lines, dtype=np.int32),
        form.format(encoding=encoding, how=_FORMS[separator]),
        separator,
        widths,
    )


def _unwrapped(cell: str) -> str:
    match = _AS_FORMULA.fullmatch(cell)
    return match[1] if match else cell


def _split(text: str, separator: str, path: Path) -> tuple[list[list[str]], list[int]]:
    """The rows, and the line on which each starts."""
    lines = text.removesuffix("\n").split("\n") if text else []
    if separator == " ":
        return list(map(_split_at_spaces, lines)), list(range(1, len(lines) + 1))
    delimiter = separator or "\0"  # which no text holds
    # The empty line at the end lets a quotation mark that is still open show itself.
    reader = csv.reader(
        (line + "\n" for line in (*lines, "")), delimiter=delimiter, skipinitialspace=True
    )
    rows, starts, start = [], [], 1
    try:
        for row in reader:
            if reader.line_num > start:
                # Sound only if the quotes pair up; a stray one would swallow the lines after it.
                spanned = (line + "\n" for line in lines[start - 1 : reader.line_num])
                next(csv.reader(spanned, delimiter=delimiter, skipinitialspace=True, strict=True))
            rows.append(row)
            starts.append(start)
            start = reader.line_num + 1
    except csv.Error:
        fault = "a quotation mark is not closed" if '"' in lines[start - 1] else "is too long"
        raise FileError(f"{path}, line {start}: {fault}") from None
    return rows[:-1], starts[:-1]


def _split_at_spaces(line: str) -> list[str]:
    """Columns that are lined up have wide gaps, and then single spaces are part of a cell."""
    line = line.strip()
    if "  " not in line:
        return line.split()
    cells = re.split(" {2,}", line)
    return [
        word
        for cell in cells
        for word in (cell.split() if all(map(_BARE_NUMBER.fullmatch, cell.split())) else [cell])
    ]


def _separator_of(text: str) -> str:
    """The separator that sets numbers apart. A comma comes last, as it may be a decimal mark."""
    stream = io.StringIO(text[: _SAMPLE_LINES * _LONGEST_SAMPLE_LINE])
    filled = (line.strip(" \n")[:_LONGEST_SAMPLE_LINE] for line in stream if line.strip())
    lines = list(islice(filled, _SAMPLE_LINES))
    found = {mark: sum(_frees_number(line, mark) for line in lines) for mark in "\t;|, "}
    alone = sum(map(_is_number, lines))
    most = max(*found.values(), alone)
    if not most:
        counts = {mark: sum(len(_cells(line, mark)) > 1 for line in lines) for mark in "\t;|,"}
        if len(lines) == 1 and lines[0].rpartition(",")[2].strip() in PINT_NAMES:
            counts[","] = 0
        return max(counts, key=counts.__getitem__) if any(counts.values()) else ""
    for mark in "\t;|":
        if 2 * found[mark] > most:
            return mark
    if 2 * alone > most:
        return "," if _has_two_columns(lines) else ""
    commas_are_decimal = not any(re.search(r"\D,|,\D|,\d+[,.]", line) for line in lines[-5:])
    if 2 * found[" "] > most and (commas_are_decimal or 2 * found[","] <= most):
        return " "
    return max(",\t;|", key=found.__getitem__)


def _is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text.strip("\"' \t\xa0")))


def _frees_number(line: str, mark: str) -> bool:
    if mark == " ":  # "Lot 12" is a title, but "A1 24.995" is a row
        words = line.split()
        return len(words) > 1 and _is_number(words[-1]) and any(map(str.isdigit, words[0]))
    cells = _cells(line, mark)
    return len(cells) > 1 and any(map(_is_number, cells))


def _cells(line: str, mark: str) -> list[str]:
    """A comma that could be a decimal mark, as in "Length 40±0,1", is no sign of a separator."""
    return next(csv.reader([_DECIMAL_COMMA.sub(r"\1.", line)], delimiter=mark))


def _has_two_columns(lines: list[str]) -> bool:
    """Whether lines such as 1,25 are two columns, rather than one with a decimal comma."""
    first = next(n for n, line in enumerate(lines) if _is_number(line) or _frees_number(line, ","))
    heading = _cells(lines[first - 1], ",") if first else []
    if first and (len(heading) < 2 or heading[-1].strip() in PINT_NAMES):
        return False
    starts = [int(found[1]) for line in lines if (found := re.match(r"([0-9]{1,15}),", line))]
    counts_up = len(starts) > 2 and all(later == earlier + 1 for earlier, later in pairwise(starts))
    return counts_up or bool(first and not heading[-1].startswith(" "))
