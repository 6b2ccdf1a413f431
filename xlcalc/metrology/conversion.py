"""Conversion between units, in a cell."""

from typing import Annotated

from xlcalc.core import Flag, Number, Real, Source, Words, function
from xlcalc.core.units import convert, parse_unit


@function(
    "UNIT_CONVERT",
    source=Source("pint's unit definitions"),
    ru="Перевод значения из одной единицы в другую.",
    example=(5, "кгс/см²", "MPa"),
)
def convert_unit(
    value: Annotated[Real, Number(ru="значение")],
    from_unit: Annotated[str, Words(en="its unit", ru="исходная единица")],
    to_unit: Annotated[str, Words(en="the unit wanted", ru="новая единица")],
    difference: Annotated[
        bool, Flag(en="TRUE for a difference of temperatures", ru="ИСТИНА для разности температур")
    ] = False,
) -> Real:
    """A value in another unit."""
    return convert(value, parse_unit(from_unit), parse_unit(to_unit), difference=difference)
