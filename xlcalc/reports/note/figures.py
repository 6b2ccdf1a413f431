"""Numbers and units as a note prints them."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from xlcalc.core.text import Lang
from xlcalc.core.units import PLAIN, Unit, unit_label
from xlcalc.core.values import tidy
from xlcalc.reports.note import words
from xlcalc.rules.value_types import Type

# Significant digits. What was typed is shown as typed; nothing is computed from what is shown.
RESULT_DIGITS = 7
INPUT_DIGITS = 12
# A temperature of 273.15 K is 0 °C, not 6e-14.
OFFSET_DECIMALS = 11


def rounded(value: float, unit: Unit, digits: int = RESULT_DIGITS) -> float:
    """An SI value in the unit, as a spreadsheet rounds it. Its whole part keeps every digit."""
    number = tidy(unit.from_si(value))
    number = round(number, OFFSET_DECIMALS) if unit.offset else number
    if not number or not math.isfinite(number):
        return number + 0.0
    whole_digits = math.floor(math.log10(abs(number))) + 1
    return float(Context(max(digits, whole_digits), ROUND_HALF_UP).create_decimal(repr(number)))


def number_text(number: float, lang: Lang) -> str:
    is_short = not number or 1e-9 <= abs(number) < 1e15
    text = f"{Decimal(repr(number)).normalize():f}" if is_short else f"{number:.12G}"
    return marked(text, lang)


def marked(digits: str, lang: Lang) -> str:
    """With the language's decimal mark, and a true minus."""
    return digits.replace(".", "," if lang == "ru" else ".").replace("-", "−")


def unit_text(unit: Unit | None, lang: Lang) -> str:
    return unit_label((unit or PLAIN).text, lang).replace("*", "·")


def unit_suffix(unit: Unit | None, lang: Lang) -> str:
    """What follows a number."""
    text = unit_text(unit, lang)
    return text if text in ("", "°") else f"\u00a0{text}"


def value_text(value: Any, declared: Type, lang: Lang, digits: int = RESULT_DIGITS) -> str:
    """A value that formulas hold, without its unit."""
    if value is None:
        return words.NOTHING
    if declared.form == "list":
        items = (None if math.isnan(item) else item for item in value.tolist())
        return "; ".join(value_text(item, declared.item, lang, digits) for item in items)
    if declared.form == "number":
        return number_text(rounded(value, declared.unit or PLAIN, digits), lang)
    if declared.form == "bool":
        return (words.YES if value else words.NO).say(lang)
    return str(value).strip()


def in_quotes(text: str) -> str:
    return f"«{text}»"
