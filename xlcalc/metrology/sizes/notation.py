"""From a size as typed to its limits. A comma is always the decimal mark."""

import re
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from xlcalc.core import InputError, RangeError, require
from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import quoted
from xlcalc.metrology import iso286, iso2768
from xlcalc.metrology.intervals import plain
from xlcalc.metrology.sizes.grammar import (
    AS_LATIN,
    DIAMETER,
    FIT,
    MM_PER_UNIT,
    NUMBER,
    SHAPES,
    UNIT,
    normalised,
)
from xlcalc.metrology.sizes.size import Size, size_from_deviations

EXAMPLES = "25 H7, 2 -0.012, 40 ±0.1, 12.022..12.035 or max 0.02"
LONGEST = 120

_MICROMETRE = MM_PER_UNIT["um"]
_ROUNDED_JS_GRADES = ("7", "8", "9", "10", "11")
# Classes of the OST system of older drawings, in Cyrillic, that would pass for ISO 286 holes.
_OST_CLASS = r"[АВ](?:[13-57-9]|10)|[СХ][13-5]|[НТ]1"
# 0-0.05, but not 0 -0.05.
_DASHED_PAIR = rf"(?:{DIAMETER} ?)?{NUMBER}(?: ?{UNIT})?(?:-| - ){NUMBER}(?: ?{UNIT})?"
_Parts = re.Match[str]


def parse_size(text: object) -> Size:
    """The size that a cell or an option holds, or an error that says what to write."""
    if isinstance(text, Size):
        return text
    if not isinstance(text, str):
        shown = f"{text:g}" if isinstance(text, float) else quoted(text)
        raise InputError(
            f"{shown} is not a size; write it as text with its tolerance, such as 25 H7, "
            "and put a space in 25 e8, or a cell turns it into a number"
        )
    if len(text) > LONGEST:
        raise InputError(f"{quoted(text)} is too long for a size")
    return _parsed(text)


@lru_cache(maxsize=4096)
def _parsed(text: str) -> Size:
    spelt = normalised(text)
    for shape, pattern in SHAPES.items():
        if parts := re.fullmatch(pattern, spelt):
            try:
                return replace(_READERS[shape](parts), text=" ".join(text.split()))
            except XlcalcError as error:
                raise error.at(quoted(text)) from None
    raise InputError(f"{quoted(text)} {_what_is_wrong(spelt)}")


def _what_is_wrong(spelt: str) -> str:
    if fit := re.fullmatch(FIT, spelt):
        return "is a fit; write the size of one part, {size} {hole} or {size} {shaft}".format_map(
            fit.groupdict()
        )
    if bare := re.fullmatch(rf"(?:{DIAMETER} ?)?({NUMBER})(?: ?{UNIT})?", spelt):
        return f"has no tolerance; write {bare[1]} h6, {bare[1]} ±0.1 or {bare[1]} ISO 2768-m"
    if spelt.startswith(("<", ">")):
        return "is not a size; a limit includes its own value, so write max 0.02 or min 5"
    return f"is not a size; write it as {EXAMPLES}"


def _read_class(parts: _Parts) -> Size:
    nominal, grade = _length(parts["nominal"], parts["unit"]), parts["grade"]
    if re.fullmatch(_OST_CLASS, written := parts["letters"] + grade):
        raise InputError(
            f"{written} in Cyrillic is a class of the old OST system; write the size with its "
            "deviations alone, or for ISO 286 type a Latin letter"
        )
    letters = parts["letters"].translate(AS_LATIN).replace("Js", "JS")  # as GOST drawings have it
    deviations = iso286.limit_deviations(nominal, letters, grade)
    if parts["deviations"]:
        stated = _deviations(parts["deviations"], Decimal(1))
        if stated not in (deviations, _as_rounded_before(deviations, letters, grade)):
            meant = size_from_deviations(nominal, lower=deviations[0], upper=deviations[1])
            raise InputError(f"the deviations contradict the class, which means {meant} mm")
        deviations = stated
    lower, upper = (nominal + deviation for deviation in deviations)
    require(lower > 0, "the class puts the lower limit at or below zero")
    return Size("", nominal, lower, upper, letters + grade, grade)


def _as_rounded_before(
    deviations: tuple[Decimal, Decimal], letters: str, grade: str
) -> tuple[Decimal, Decimal]:
    """GOST 25347-82 rounds js7 to js11 down to whole micrometres, and its drawings live on."""
    if letters.lower() != "js" or grade not in _ROUNDED_JS_GRADES:
        return deviations
    half = deviations[1] // _MICROMETRE * _MICROMETRE
    return -half, half


def _read_deviations(parts: _Parts) -> Size:
    written = parts["deviations"]
    stated = [*re.findall(UNIT, written), parts.groupdict().get("last_unit")]
    last = next(filter(None, reversed(stated)), None)
    # In "1 ±0.005 in" the unit covers both numbers; in "25 +21/0 µm" the nominal is still in mm.
    unit = parts["unit"] or (last if last and MM_PER_UNIT[last] != _MICROMETRE else None)
    nominal = _length(parts["nominal"], unit)
    lower, upper = _deviations(written, MM_PER_UNIT[last or unit or "mm"])
    if not last and max(-lower, upper) > _widest_likely_deviation(nominal):
        raise InputError(
            "the deviation is too large to stand bare; add its unit, as in "
            "25 +21/0 µm or 25 ±5 mm, or write two limits as 12.022..12.035"
        )
    if nominal and nominal + lower < 0:
        raise RangeError("the lower limit is below zero; write two limits as 12.022..12.035")
    if -2 * lower > nominal and re.fullmatch(_DASHED_PAIR, parts[0]):
        raise InputError("the dash could be a minus or join two limits; write 1 0/-0.8 or 0..0.05")
    return Size("", nominal, nominal + lower, nominal + upper)


def _widest_likely_deviation(nominal: Decimal) -> Decimal:
    """IT18. A bare deviation beyond it was more likely copied from a table in micrometres."""
    return iso286.standard_tolerance(min(max(nominal, Decimal(3)), iso286.LARGEST_SIZE), "18")


def _deviations(written: str, mm_per_unit: Decimal) -> tuple[Decimal, Decimal]:
    """The lower and the upper deviation, in either order. One left out is zero."""
    terms = re.findall(rf"([+±-]?) ?({NUMBER}) ?({UNIT})?", written)
    shared = MM_PER_UNIT.get(terms[-1][2], mm_per_unit)
    values = [
        _length(sign.strip("±") + digits, None) * MM_PER_UNIT.get(unit, shared)
        for sign, digits, unit in terms
    ]
    if len(values) == 1:
        values.append(-values[0] if written.startswith("±") else Decimal(0))
    return min(values), max(values)


def _read_limits(parts: _Parts) -> Size:
    lower = _length(parts["lower"], parts["unit"] or parts["last_unit"])
    return Size("", None, lower, _length(parts["upper"], parts["last_unit"] or parts["unit"]))


def _read_bound(parts: _Parts) -> Size:
    limit = _length(parts["limit"], parts["unit"])
    return Size("", None, None, limit) if parts["most"] else Size("", None, limit, None)


def _read_general(parts: _Parts) -> Size:
    nominal = _length(parts["nominal"], parts["unit"])
    if parts["iso"] and nominal > iso2768.LARGEST_ISO_SIZE:
        raise RangeError(f"ISO 2768 ends at {plain(iso2768.LARGEST_ISO_SIZE)} mm")
    return _general(nominal, parts["class"].translate(AS_LATIN))


def _read_half_grade(parts: _Parts) -> Size:
    """±IT14/2 and ±t2/2, as the notes of a GOST drawing give its general tolerances."""
    nominal = _length(parts["nominal"], parts["unit"])
    if parts["level"]:
        return _general(nominal, list(iso2768.CLASSES)[int(parts["level"]) - 1])
    half = iso286.standard_tolerance(nominal, parts["grade"]) / 2
    general = int(parts["grade"]) >= 12  # finer grades are never left unstated
    return Size("", nominal, nominal - half, nominal + half, grade=parts["grade"], general=general)


def _general(nominal: Decimal, tolerance_class: str) -> Size:
    half, unverified = iso2768.general_deviation("linear", nominal, tolerance_class)
    return Size("", nominal, nominal - half, nominal + half, general=True, unverified=unverified)


def _length(digits: str, unit: str | None) -> Decimal:
    return Decimal(digits.replace(" ", "").replace(",", ".")) * MM_PER_UNIT[unit or "mm"]


_READERS: dict[str, Callable[[_Parts], Size]] = {
    "general": _read_general,
    "half_grade": _read_half_grade,
    "class": _read_class,
    "limits": _read_limits,
    "bracketed": _read_deviations,
    "deviations": _read_deviations,
    "bound": _read_bound,
    "bound_after": _read_bound,
}
