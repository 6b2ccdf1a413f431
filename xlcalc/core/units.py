"""Units: our own grammar over a closed list of symbols, with pint for their definitions.

pint never sees what a user typed: its parser reads "25,4 mm" as 254 mm and hangs on 9**9**9.
"""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, Literal, TypeVar

from xlcalc.core.dimensions import ENERGY, FREQUENCY, NONE, ROTATION, Dimension
from xlcalc.core.errors import UnitError
from xlcalc.core.text import Lang, quoted, suggestion
from xlcalc.core.unit_names import LATIN, PINT_NAMES, RUSSIAN
from xlcalc.core.values import Floats, Real

Magnitude = TypeVar("Magnitude", float, Floats, Real)
# What a unit says beyond its dimension.
Sense = Literal["", "energy", "torque", "per second"]

_LONGEST = 40
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
_FACTOR = re.compile(r"(?P<symbol>[^0-9^]+?)(?:\^?(?P<power>-?[1-9])|\^(?P<real>-?[0-9]\.[0-9]+))?")
_SYMBOL = re.compile(r"[^\s0-9⁰¹²³⁴⁵⁶⁷⁸⁹⁻^*·/()-]+")
_PINT_BASE_UNITS = ("meter", "kilogram", "second", "kelvin", "mole", "radian")
_ENERGY_WORDS = re.compile("joule|calorie|watt")


@dataclass(frozen=True, eq=False)
class Unit:
    """SI value = magnitude · factor + offset. Only °C and °F, standing alone, have an offset."""

    text: str
    factor: float
    dimension: Dimension
    offset: float = 0.0
    sense: Sense = ""
    pint_name: str = ""

    def to_si(self, magnitude: Magnitude) -> Magnitude:
        scaled = magnitude if self.factor == 1 else magnitude * self.factor
        return scaled + self.offset if self.offset else scaled

    def from_si(self, value: Magnitude) -> Magnitude:
        shifted = value - self.offset if self.offset else value
        return shifted if self.factor == 1 else shifted / self.factor


PLAIN = Unit("", 1.0, NONE)


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """The unit that `text` names. Everything after a slash divides: W/m·K is W/(m·K)."""
    if not text.strip():
        return PLAIN
    return unit_from_pint(pint_unit(text, registry()), text.strip())


def pint_unit(text: str, pint_registry: Any) -> Any:
    """The unit that `text` names, in one of pint's registries."""
    factors = _factors(text)
    unit = pint_registry.Unit("")
    for name, power in factors:
        # Within a compound unit a degree is an interval.
        interval = name.startswith("degree_") and (len(factors) > 1 or power != 1)
        unit *= pint_registry.Unit(f"delta_{name}" if interval else name) ** power
    return unit


def unit_from_pint(unit: Any, text: str) -> Unit:
    one, zero = (unit._REGISTRY.Quantity(magnitude, unit) for magnitude in (1.0, 0.0))
    step = (one - zero).to_base_units()
    powers = dict(step.unit_items())
    dimension = Dimension(*(powers.pop(base, 0) for base in _PINT_BASE_UNITS))
    if powers:
        raise UnitError(f"the unit {quoted(text)} is not one that xlcalc works with")
    name, offset = f"{unit:D}", zero.to_base_units().magnitude
    return Unit(text, step.magnitude, dimension, offset, _sense(name, dimension), name)


def fitted(given: Unit, wanted: Unit, *, difference: bool = False) -> Unit:
    """`given`, adjusted so that its `to_si` yields the kind of quantity that `wanted` measures.

    A frequency given for a speed of rotation counts turns. With `difference`, °C has no offset.
    """
    factor = given.factor
    if {given.dimension, wanted.dimension} == {FREQUENCY, ROTATION}:
        if "per second" in (given.sense, wanted.sense):
            raise UnitError("1/s could count turns or radians; write Hz, rev/s or rad/s")
        factor *= math.tau if wanted.dimension == ROTATION else 1 / math.tau
    elif given.dimension != wanted.dimension:
        raise UnitError(f"{quoted(given.text)} measures {given.dimension}, not {wanted.dimension}")
    elif {given.sense, wanted.sense} == {"energy", "torque"}:
        raise UnitError(f"{quoted(given.text)} measures {given.sense}, not {wanted.sense}")
    return Unit(given.text, factor, wanted.dimension, 0.0 if difference else given.offset)


def convert(
    magnitude: Magnitude, given: Unit, wanted: Unit, *, difference: bool = False
) -> Magnitude:
    value = fitted(given, wanted, difference=difference).to_si(magnitude)
    return value / wanted.factor if difference else wanted.from_si(value)


def in_unit(value: Magnitude, unit: str) -> Magnitude:
    """An SI value as a number in the named unit, for a table's cell or a message."""
    return parse_unit(unit).from_si(value)


def unit_label(text: str, lang: Lang = "en") -> str:
    """A unit as it is printed: "um" is µm, or мкм in Russian."""
    symbols = RUSSIAN if lang == "ru" else LATIN
    return symbols.get(text) or _SYMBOL.sub(lambda match: symbols.get(match[0], match[0]), text)


@cache
def registry() -> Any:
    """A registry of our own, so that a program's changes to pint's can't alter results."""
    import pint

    return pint.UnitRegistry()


def _factors(text: str) -> list[tuple[str, float]]:
    """The pint name and the power of each symbol in a unit."""
    if text.strip() in PINT_NAMES:
        return [(PINT_NAMES[text.strip()], 1)]
    unknown = f"unknown unit {quoted(text)}"
    if len(text) > _LONGEST:
        raise UnitError(unknown)
    spelt = text.translate(_SUPERSCRIPTS).replace("**", "^").replace("° ", "°")
    factors = []
    for position, part in enumerate(part.strip() for part in spelt.split("/")):
        if position == 0 and part in ("", "1") and "/" in spelt:
            continue
        if part.startswith("(") and part.endswith(")"):
            part = part[1:-1]
        for word in re.split(r"\s*[*·⋅∙×]\s*|\s+|(?<![0-9])\.(?=.)", part):
            match = _FACTOR.fullmatch(word)
            if not match or match["symbol"] not in PINT_NAMES:
                raise UnitError(unknown + suggestion(word, PINT_NAMES))
            power = float(match["power"] or match["real"] or 1)
            factors.append((PINT_NAMES[match["symbol"]], -power if position else power))
    return factors


def _sense(pint_name: str, dimension: Dimension) -> Sense:
    if pint_name == "1 / second":
        return "per second"
    if dimension != ENERGY:
        return ""
    if _ENERGY_WORDS.search(pint_name):
        return "energy"
    return "torque" if re.search("newton|force", pint_name) else ""
