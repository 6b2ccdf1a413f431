"""Numbers as people type them: either decimal mark, grouped digits, inch fractions."""

import math
import re

from xlcalc.core.errors import InputError
from xlcalc.core.text import quoted

_LONGEST = 100
_INCHES = ("in", "inch", '"', "″", "дюйм", "дюйма")
_ANY_MINUS = str.maketrans(dict.fromkeys("−–—‑‒", "-"))

_PLAIN = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?)(?: ([^\s0-9]\S*))?")
_FRACTION = re.compile(r"(?:([0-9]+)[ -])?([0-9]+)/([1-9][0-9]*) ?(.*)")
_GENERAL = re.compile(
    r"(?P<digits>[0-9]{1,3}(?:[ '’][0-9]{3}(?![0-9]))+(?:[.,][0-9]*)?|[.,]?[0-9][0-9.,]*)"
    r"(?P<exponent>[eE][+-]?[0-9]+)? ?(?P<unit>.*)"
)
_ONE_MARK = re.compile(r"[0-9]*[.,]?[0-9]*")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_GROUPED = {
    ",": re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?"),
    ".": re.compile(r"[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?"),
}


class AmbiguousNumberError(InputError):
    """A comma could be a decimal mark or could group thousands."""


def split_quantity(text: str, *, decimal_comma: bool = False) -> tuple[float, str]:
    """Split "25,4 mm" into its number and its unit's text, which is empty for a bare number.

    "1,200" has two readings and is refused, unless `decimal_comma` settles it.
    """
    if len(text) > _LONGEST:
        raise InputError(f"{quoted(text)} is too long for a number")
    if plain := _PLAIN.fullmatch(text):
        number, unit = float(plain[1]), plain[2] or ""
    else:
        signed = " ".join(text.translate(_ANY_MINUS).split())
        unsigned = signed[1:].lstrip() if signed.startswith(("-", "+")) else signed
        number, unit = _split_unsigned(unsigned, text, decimal_comma)
        if signed.startswith("-"):
            number = -number
    if not math.isfinite(number):
        raise InputError(f"{quoted(text)} is too large for a number")
    return number, unit


def _split_unsigned(text: str, typed: str, decimal_comma: bool) -> tuple[float, str]:
    # Only inches come in fractions; elsewhere "3/4" is more likely a date or two deviations.
    fraction = _FRACTION.fullmatch(text)
    if fraction and fraction[4] in _INCHES:
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), fraction[4]
    match = _GENERAL.fullmatch(text)
    digits = match and _with_decimal_point(re.sub("[ '’]", "", match["digits"]))
    if not match or not digits:
        raise InputError(f"{quoted(typed)} is not a number")
    if not decimal_comma and not match["exponent"] and _AMBIGUOUS.fullmatch(match["digits"]):
        raise AmbiguousNumberError(
            f"{quoted(typed)} could mean {float(digits):g} or {digits.replace('.', '')}; "
            "write one of those"
        )
    return float(digits + (match["exponent"] or "")), match["unit"]


def _with_decimal_point(digits: str) -> str | None:
    if _ONE_MARK.fullmatch(digits):
        return digits.replace(",", ".")
    for group_mark, pattern in _GROUPED.items():
        if pattern.fullmatch(digits):
            return digits.replace(group_mark, "").replace(",", ".")
    return None
