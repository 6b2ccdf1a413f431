"""What a cell can hold, and how it is made safe to write. Text is never taken for a formula."""

import datetime
import math
import re
from typing import NamedTuple

import numpy as np

from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import Lang, Text
from xlcalc.reports.sheets.look import Style

LONGEST_TEXT = 32_767  # in UTF-16 units; Excel calls a file with more damaged

Stored = str | float | bool | XlcalcError | None


class Formula(NamedTuple):
    """A formula, `=` included, with the result that is shown until the sheet is recalculated."""

    text: str
    stored: Stored = None


Value = str | Text | float | bool | datetime.date | Formula | None


class Cell(NamedTuple):
    """A value with a style of its own (None: the row's), merged over `span` columns."""

    value: Value
    style: Style | None = None
    span: int = 1


Entry = Cell | Value

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_READ_AS_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def as_cell(entry: Entry) -> Cell:
    return entry if isinstance(entry, Cell) else Cell(entry)


def safe_value(value: Value, lang: Lang = "en") -> str | float | datetime.date | Formula | None:
    """The value as a sheet can hold it. There is no NaN or infinity there, so those are blank."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, str | Text):
        return safe_text(said(value, lang)) or None
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value


def said(text: str | Text, lang: Lang) -> str:
    return text.say(lang) if isinstance(text, Text) else text


def safe_text(text: str) -> str:
    """Text that a spreadsheet shows as given, but with `�` for what XML can't hold."""
    text = _NOT_IN_XML.sub("\ufffd", text.replace("\r\n", "\n").replace("\r", "\n"))
    if "_x" in text:
        text = _READ_AS_ESCAPE.sub("_x005F_", text)
    if len(text) > LONGEST_TEXT // 2 and len(units := text.encode("utf-16-le")) > 2 * LONGEST_TEXT:
        return units[: 2 * (LONGEST_TEXT - 1)].decode("utf-16-le", errors="ignore") + "…"
    return text


def shorten(text: str, longest: int) -> str:
    """The text on one line, ending in an ellipsis if it had to be cut."""
    line = " ".join(text.split())
    return line if len(line) <= longest else line[: longest - 1].rstrip() + "…"
