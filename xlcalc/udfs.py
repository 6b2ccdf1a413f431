"""Every cell function, for xlwings' own add-in: enter `xlcalc.udfs` under "UDF Modules".

By this route Python can't return an Excel error, so an error is text that starts with its code.
The add-in of `xlcalc addin install` gives true errors.
"""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from xlcalc.api.cells import functions
from xlcalc.core.catalogue import Function
from xlcalc.core.errors import XlcalcError
from xlcalc.hosts.cells import calculate
from xlcalc.hosts.excel.names import argument_names
from xlcalc.hosts.excel.values import ERROR_MARK, READ_OPTIONS, from_excel
from xlcalc.hosts.help import function_help


def _udf(function: Function) -> Callable[..., Any]:
    def udf(*arguments: Any, **named: Any) -> Any:
        cells = signature.bind(*arguments, **named)
        cells.apply_defaults()
        rows = calculate(function.name, list(map(from_excel, cells.args)))
        shown = [list(map(_shown, row)) for row in rows]
        return shown[0][0] if len(shown) == len(shown[0]) == 1 else shown

    signature = _signature(function)
    udf.__signature__ = signature  # type: ignore[attr-defined]
    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function_help(function)
    udf.__annotations__ = {}  # xlwings would take them for converters
    xlwings.func(category="xlcalc")(udf)
    for name, parameter in zip(signature.parameters, function.parameters, strict=True):
        xlwings.arg(name, doc=parameter.help(), **READ_OPTIONS)(udf)
    return udf


def _signature(function: Function) -> inspect.Signature:
    """Every argument is optional, as VBA allows no required one after one that is."""
    named = inspect.Parameter.POSITIONAL_OR_KEYWORD
    default = inspect.Parameter.empty if function.variadic else None  # nor any before a ParamArray
    return inspect.Signature(
        [
            inspect.Parameter(name, inspect.Parameter.VAR_POSITIONAL)
            if parameter.variadic
            else inspect.Parameter(name, named, default=default)
            for name, parameter in zip(argument_names(function), function.parameters, strict=True)
        ]
    )


def _shown(cell: Any) -> Any:
    return f"{cell.code}{ERROR_MARK}{cell}" if isinstance(cell, XlcalcError) else cell


globals().update({name: _udf(function) for name, function in functions().items()})
