"""Units-aware engineering calculations, GOST rules and inspection protocols.

`call` gives what a cell would hold. Each cell function is also here under its name in lower
case, such as `bushing_dmin`, taking and returning pint quantities.
"""

import pkgutil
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


# The larger jobs, and where each is imported from on first use.
_JOBS = {
    "inspect": "xlcalc.inspection.lot:inspect",
    "evaluate_rule": "xlcalc.rules:evaluate",
    "load_rule": "xlcalc.rules:load_rule",
    "solve_rule": "xlcalc.rules.search:solve",
    "sweep_rule": "xlcalc.rules.search:sweep",
    "write_note": "xlcalc.reports.note:write_note",
    "write_sweep": "xlcalc.reports.note:write_sweep",
    "Status": "xlcalc.rules:Status",
    "recalc": "xlcalc.workbook.recalc:recalc",
    "verify": "xlcalc.verification:verify",
}


def __getattr__(name: str) -> Any:
    if name in _JOBS:
        return pkgutil.resolve_name(_JOBS[name])
    # Every cell name has an underscore. Checking that first keeps `from xlcalc import methods`,
    # which asks here before it imports, from loading the catalogue that it is a part of.
    if "_" in name.strip("_") and name.islower() and name.upper() in functions():
        from xlcalc.api.pythonic import python_function

        globals()[name] = python_function(functions()[name.upper()])
        return globals()[name]
    raise AttributeError(f"module 'xlcalc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, *_JOBS, *map(str.lower, functions())]
