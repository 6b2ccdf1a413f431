"""Cells and ranges as a command line spells them."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from xlcalc.core.errors import FileError, InputError
from xlcalc.core.text import quoted


def cell_or_range(word: str) -> Any:
    """Text stays text, for its argument to read. "{1;2}" is a column, "{a|1;b|2}" has two."""
    if word.startswith("{") and word.endswith("}"):
        return [row.split("|") for row in word[1:-1].split(";")]
    if not word.startswith("@"):
        return word
    from xlcalc.files.headings import heading_row
    from xlcalc.files.tables import read_table

    table = read_table(Path(word[1:]))
    heading = heading_row(table)
    if (uneven := table.misaligned(heading)[heading:]).any():
        place = table.place(heading + int(uneven.argmax()))
        raise FileError(f"{table.path}, {place}: its cells don't match the heading's")
    return [list(map(table.settled, row)) for row in table.rows]


def assignments(words: Iterable[str]) -> dict[str, Any]:
    """NAME=VALUE words as a mapping."""
    values: dict[str, Any] = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals or not name.strip():
            raise InputError(f"{quoted(word)} should be NAME=VALUE")
        if name.strip() in values:
            raise InputError(f"{name}: given twice")
        values[name.strip()] = cell_or_range(value)
    return values
