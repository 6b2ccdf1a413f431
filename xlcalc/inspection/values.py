"""From the text of readings to numbers. What gives no number is kept, with the reason."""

import math
import re
from contextlib import suppress
from functools import lru_cache

import numpy as np

from xlcalc.core.errors import CELL_ERROR_CODES, InputError
from xlcalc.core.numbers import split_quantity
from xlcalc.core.text import Text
from xlcalc.core.unit_names import PINT_NAMES
from xlcalc.core.values import Floats
from xlcalc.files.cells import Spoilt
from xlcalc.inspection.model import Unread
from xlcalc.inspection.series import Series, distinct
from xlcalc.inspection.units import HARDNESS, mm_per, same_unit
from xlcalc.metrology.sizes import Size

BLANK = Text("blank", "пусто")
DATE = Text(
    "a date: a spreadsheet may have turned the reading into one",
    "дата: возможно, табличный редактор превратил результат в дату",
)
NO_STORED_VALUE = Spoilt.formula("").reason
_NOT_A_NUMBER = Text("not a number", "не число")
_AMBIGUOUS = Text(
    "its mark could be a decimal one or could group thousands",
    "разделитель может отделять и дробную часть, и тысячи",
)
_OTHER_UNIT = Text("its unit does not fit the size", "единица не соответствует размеру")

_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
    r"|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек)[^\W\d]*\.?"
)
_DATE = re.compile(
    r"(?i)(?:\d{4}-\d\d-\d\d|\d\d?([./-])\d\d?\1(?:\d\d|\d{4}))(?:[ T].*)?|\d\d?:\d\d(?::.*)?"
    rf"|\d\d?[ ./-]{_MONTH}(?:[ ./-]\d{{2,4}})?|{_MONTH}[ ./-]\d{{1,4}}"
)
_ERROR_CELL = re.compile(r"#[A-ZА-Я/0]+[!?]?")
_LARGEST = 1e12
_MAY_BE_GROUPED = re.compile(r"[-+−–]? ?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,eE])")


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text))


@lru_cache(maxsize=4096)
def number_in(text: str) -> float | None:
    """The number in a cell that holds one and at most a unit. A comma is a decimal mark."""
    with suppress(InputError):
        number, unit = split_quantity(_bare(text), decimal_comma=True)
        if not unit or unit.rstrip(".") in PINT_NAMES or unit in HARDNESS:
            return number
    return None


def read_values(
    series: Series, unit: str | None, size: Size | None, *, deviations: bool
) -> tuple[Floats, dict[int, Unread]]:
    """The readings as sizes in mm, or in their own unit if it is no length; NaN where unread."""
    texts, codes = distinct(series.cells)
    factor = float(mm_per(unit) or 1)
    expected = None if size is None or deviations else float(size.reference) / factor
    decimal_comma = series.decimal_comma or deviations or any(map(_shows_decimal_comma, texts))
    outcomes = [_read(text, unit, expected, decimal_comma) for text in texts]
    numbers = np.array([math.nan if isinstance(got, Text) else got for got in outcomes])
    if deviations and size is not None and size.nominal is not None:
        numbers += float(size.nominal)
    values = np.round(numbers, 12)[codes]
    unread = {
        position: Unread(texts[codes[position]], reason)
        for position in np.flatnonzero(np.isnan(values)).tolist()
        if isinstance(reason := outcomes[codes[position]], Text)
    }
    for position, reason in series.voided.items():
        values[position], unread[position] = math.nan, Unread(series.cells[position], reason)
    return values, dict(sorted(unread.items()))


def _bare(text: str) -> str:
    """Less a diameter sign, and the apostrophe that keeps a cell as text."""
    return text.lstrip("'Øø⌀∅\u200b").rstrip("\u200b")


def _shows_decimal_comma(text: str) -> bool:
    return "," in text and bool(re.match(r"[-+−]?(?:0,\d|\d+,(?:\d\d?|\d{4,})(?![\d.,]))", text))


def _read(text: str, unit: str | None, expected: float | None, decimal_comma: bool) -> float | Text:
    try:
        number, own_unit = split_quantity(_bare(text), decimal_comma=True)
    except InputError:
        return _why_unread(text)
    if grouped := _MAY_BE_GROUPED.match(_bare(text)):
        typed = number * float((mm_per(own_unit) or 1) / (mm_per(unit) or 1) if own_unit else 1)
        in_thousands = _near(1000 * typed, expected, within=2)
        if decimal_comma and in_thousands:  # the file's form says one thing, the size another
            return _AMBIGUOUS
        if not decimal_comma and grouped[1] == "," and not _near(typed, expected, within=10):
            if not in_thousands:
                return _AMBIGUOUS
            number *= 1000
    if abs(number) > _LARGEST:
        return _NOT_A_NUMBER
    if not own_unit or same_unit(own_unit, unit):
        return number * float(mm_per(unit) or 1)
    if (factor := mm_per(own_unit)) and mm_per(unit):
        return number * float(factor)
    return _OTHER_UNIT if own_unit in PINT_NAMES else _why_unread(text)


def _near(number: float, expected: float | None, within: float) -> bool:
    return expected is not None and abs(expected) / within < abs(number) < abs(expected) * within


def _why_unread(text: str) -> Text:
    if not text:
        return BLANK
    if is_date(text):
        return DATE
    if text.startswith("="):
        return NO_STORED_VALUE
    if text in CELL_ERROR_CODES or _ERROR_CELL.fullmatch(text):
        return Spoilt.error(text).reason
    return _NOT_A_NUMBER
