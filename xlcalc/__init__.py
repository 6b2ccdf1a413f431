"""Units-aware engineering calculations, GOST rules and inspection protocols.

`call` gives what a cell would hold. Each cell function is also here under its name in lower
case, such as `bushing_dmin`, taking and returning pint quantities.
"""

from typing import Any

from xlcalc.api.cells import call, functions
from xlcalc.core.cautions import XlcalcWarning
from xlcalc.core.errors import (
    CellError,
    FileError,
    InputError,
    NoSolutionError,
    NotFoundError,
    RangeError,
    UnitError,
    UnknownNameError,
    XlcalcError,
)

__version__ = "0.1.0"
__all__ = [
    "CellError",
    "FileError",
    "InputError",
    "NoSolutionError",
    "NotFoundError",
    "RangeError",
    "UnitError",
    "UnknownNameError",
    "XlcalcError",
    "XlcalcWarning",
    "call",
    "functions",
]


def __getattr__(name: str) -> Any:
    # Every cell name has an underscore. Checking that first keeps `from xlcalc import methods`,
    # which asks here before it imports, from loading the catalogue that it is a part of.
    if "_" in name.strip("_") and name.islower() and name.upper() in functions():
        from xlcalc.api.pythonic import python_function

        globals()[name] = python_function(functions()[name.upper()])
        return globals()[name]
    raise AttributeError(f"module 'xlcalc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, *map(str.lower, functions())]
