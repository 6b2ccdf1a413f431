"""What a formula's value is, known before anything is computed, and which values go together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from xlcalc.core.dimensions import NONE, TEMPERATURE, Dimension
from xlcalc.core.errors import InputError
from xlcalc.core.units import Unit

Form = Literal["number", "bool", "text", "size", "list"]
# A temperature read on the Celsius scale, a difference of two, or (in kelvins) not known which.
Scale = Literal["", "celsius", "difference"]

_FORMS = {"bool": "true or false", "text": "text", "size": "a size"}
CELSIUS_HINT = (
    "declare a difference of temperatures with difference = true, "
    "or write kelvin(t) for the absolute temperature"
)


class FormulaError(InputError):
    """A formula can't be parsed, or its names or dimensions are wrong."""


@dataclass(frozen=True)
class Type:
    """`unit` is only the one to show the value in; values themselves are always in SI."""

    form: Form
    dimension: Dimension = NONE
    unit: Unit | None = None
    scale: Scale = ""
    choices: tuple[str, ...] = ()
    is_zero: bool = False  # the number 0, which fits any dimension

    def __str__(self) -> str:
        if self.form in _FORMS:
            return _FORMS[self.form]
        what = str(self.dimension)
        if self.scale:
            what = "a temperature in °C" if self.scale == "celsius" else "a temperature difference"
        return f"a list, each item {what}" if self.form == "list" else what

    @property
    def item(self) -> "Type":
        return replace(self, form="number") if self.form == "list" else self


NUMBER = Type("number")
BOOL = Type("bool")
TEXT = Type("text")


def measured_in(unit: Unit, *, difference: bool = False, form: Form = "number") -> Type:
    scale: Scale = "celsius" if unit.offset else ""
    if difference and unit.dimension == TEMPERATURE:
        unit, scale = replace(unit, offset=0.0), "difference"
    return Type(form, unit.dimension, unit, scale)


def expect_form(given: Type, form: Form, where: str) -> None:
    if given.form != form:
        hint = "; take its sum, mean, min, max or count" if given.form == "list" else ""
        raise FormulaError(f"{where} takes {_FORMS.get(form, f'a {form}')}, not {given}{hint}")


def common(types: Sequence[Type], verb: str) -> Type:
    """The type of values that must be alike, such as the two sides of a comparison."""
    first = next((each for each in types if not each.is_zero), types[0])
    for other in types:
        clash = f"can't {verb} {first} and {other}"
        if first.form != other.form:
            raise FormulaError(clash)
        if other.is_zero and first.scale == "celsius":
            raise FormulaError(f'{clash}; 0 would be absolute zero, so use a constant "0 °C"')
        if first.dimension != other.dimension and not other.is_zero:
            raise FormulaError(clash + mending(first.dimension, other.dimension))
        if (first.scale == "celsius") != (other.scale == "celsius"):
            raise FormulaError(f"{clash}; {CELSIUS_HINT}")
    shown = next((each.unit for each in types if each.unit), None)
    scale = first.scale if all(each.is_zero or each.scale == first.scale for each in types) else ""
    return Type(first.form, first.dimension, shown, scale)


def expect_fit(given: Type, wanted: Type, where: str) -> None:
    """Refuse a value that can't stand for an argument, a key or an input of this type."""
    clash = f"{where} takes {wanted}, not {given}"
    if given.form != wanted.form and (given.form, wanted.form) != ("text", "size"):
        raise FormulaError(clash)
    if given.is_zero and wanted.scale != "celsius":
        return
    if given.dimension != wanted.dimension:
        raise FormulaError(clash + mending(given.dimension, wanted.dimension))
    if {given.scale, wanted.scale} == {"celsius", "difference"}:
        raise FormulaError(f"{clash}; {CELSIUS_HINT}")


def mending(given: Dimension, wanted: Dimension) -> str:
    """The end of a message about two dimensions, for the slips that have a known cure."""
    if given._replace(angle=0) == wanted._replace(angle=0):
        verb = "divide by" if given.angle > wanted.angle else "multiply by"
        return (
            f"; angle is a dimension, so {verb} rev where the formula counts turns "
            "(v = pi*d*n/rev), rad where it counts radians (v = omega*r/rad), or deg"
        )
    if NONE in (given, wanted):
        return '; a number with a unit goes in [constants], as in limit = "3 mm"'
    return ""
