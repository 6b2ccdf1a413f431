"""Call any function by its cell name."""

import importlib
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import Any

from xlcalc.core.calling import evaluate
from xlcalc.core.catalogue import DECLARED, Function
from xlcalc.core.errors import UnknownNameError, XlcalcError
from xlcalc.core.text import quoted, suggestion
from xlcalc.library import calculations

# Functions about other functions. Rule files can't call them.
_BEYOND_THE_LIBRARY = ("xlcalc.api.explain", "xlcalc.rules.cells")


@cache
def functions() -> Mapping[str, Function]:
    """Every cell function's declaration, by its name."""
    calculations()
    for module in _BEYOND_THE_LIBRARY:
        importlib.import_module(module)
    return MappingProxyType(dict(sorted(DECLARED.items())))


def find(name: str) -> Function:
    """The function of this name, in any letter case."""
    catalogue = functions()
    if found := catalogue.get(str(name).strip().upper()):
        return found
    raise UnknownNameError(f"there is no function {quoted(name)}{suggestion(str(name), catalogue)}")


def call(name: str, /, *args: Any, **kwargs: Any) -> Any:
    """What a cell with this formula would hold: a float, text, a bool or a list of rows.

    Where the cell would show an error, raises an XlcalcError; in a list of rows, a spoilt place
    holds one. Numpy arrays in give a numpy array out, with NaN in a spoilt place and a warning.
    """
    function = find(name)
    try:
        return evaluate(function, args, kwargs)
    except XlcalcError as error:
        raise error.at(function.name) from None
