"""The units of readings. A length is judged in mm; anything else, in the unit that it came in."""

import re
from dataclasses import replace
from decimal import Decimal

from xlcalc.core.errors import InputError
from xlcalc.core.text import quoted
from xlcalc.core.unit_names import PINT_NAMES
from xlcalc.metrology.sizes import Size, parse_size
from xlcalc.metrology.sizes.grammar import MM_PER_UNIT, UNIT

HARDNESS = ("HRC", "HRB", "HRA", "HB", "HBW", "HV", "НВ")
MICROMETRE = MM_PER_UNIT["um"]

_OTHER_LENGTHS = {"nanometer": "1e-6", "decimeter": "100", "thou": "0.0254", "foot": "304.8"}
_MM_PER = {name: Decimal(factor) for name, factor in _OTHER_LENGTHS.items()} | {
    PINT_NAMES[symbol]: factor for symbol, factor in MM_PER_UNIT.items()
}


def mm_per(unit: str | None) -> Decimal | None:
    """The millimetres in a unit of length; None for any other. With no unit, mm is meant."""
    if not unit:
        return Decimal(1)
    symbol = unit.rstrip(".")
    # Measuring machines write MM, INCH and UM; a lone capital is some other unit.
    name = PINT_NAMES.get(symbol) or (PINT_NAMES.get(symbol.lower()) if len(symbol) > 1 else None)
    return _MM_PER.get(name or "")


def same_unit(one: str | None, other: str | None) -> bool:
    if mm_per(one) is not None:
        return mm_per(one) == mm_per(other)
    return PINT_NAMES.get(one or "", one) == PINT_NAMES.get(other or "", other)


def has_unit(size: str) -> bool:
    return bool(re.search(rf"(?<![^\W\d_]){UNIT}", size))


def with_unit(size: Size, given_in: str | None) -> Size:
    """A size that was put together from numbers. Its text names its unit if that is in doubt."""
    factor = mm_per(given_in)
    return size if factor == 1 else replace(size, text=f"{size} {'mm' if factor else given_in}")


def size_in(text: str, unit: str | None) -> Size:
    """A size that is written apart from its unit, as in the heading "Runout max 20, µm"."""
    factor = mm_per(unit)
    if factor is None:
        if has_unit(text) or re.search(r"[0-9] ?[A-Za-zА-я]{1,2}[0-9]", text):
            raise InputError(f"{quoted(text)} is a length, but its unit is given as {quoted(unit)}")
        return replace(parse_size(f"{text} mm"), text=f"{text} {unit}")
    if factor == 1 or has_unit(text):
        return parse_size(text)
    try:
        bare = parse_size(text)
    except InputError:
        return parse_size(f"{text} {unit}")
    if bare.grade or bare.general:
        return bare
    if factor != MICROMETRE or bare.nominal is None:
        return parse_size(f"{text} {unit}")
    if bare.tolerance is not None and bare.tolerance < 1:
        return bare  # nobody writes a tolerance of under a micrometre so
    raise InputError(f"{quoted(text)} could be in mm or in {unit}; write its unit after it")
