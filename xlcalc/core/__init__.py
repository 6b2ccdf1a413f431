"""Quantities, the catalogue of functions, and errors.

What a calculation needs to declare itself is gathered here.
"""

from xlcalc.core.catalogue import Source, function
from xlcalc.core.cautions import caution
from xlcalc.core.errors import InputError, NoSolutionError, NotFoundError, RangeError, require
from xlcalc.core.kinds import Choice, Flag, Kind, Table, Words
from xlcalc.core.numeric_kinds import ANY_UNIT, Number, Sample, complete_rows
from xlcalc.core.text import Text
from xlcalc.core.units import in_unit
from xlcalc.core.values import Floats, Real, Rows, Truth

__all__ = [
    "ANY_UNIT",
    "Choice",
    "Flag",
    "Floats",
    "InputError",
    "Kind",
    "NoSolutionError",
    "NotFoundError",
    "Number",
    "RangeError",
    "Real",
    "Rows",
    "Sample",
    "Source",
    "Table",
    "Text",
    "Truth",
    "Words",
    "caution",
    "complete_rows",
    "function",
    "in_unit",
    "require",
]
