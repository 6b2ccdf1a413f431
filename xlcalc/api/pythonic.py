"""`xlcalc.bushing_dmin(...)` and its like: the cell functions, with pint quantities."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from xlcalc.api.cells import call
from xlcalc.core.calling import bind
from xlcalc.core.catalogue import Function, Parameter
from xlcalc.core.numeric_kinds import ANY_UNIT
from xlcalc.core.quantities import is_quantity
from xlcalc.core.shared_unit import in_one_unit
from xlcalc.core.units import pint_unit


def python_function(function: Function) -> Callable[..., Any]:
    """A function whose result is a Quantity whenever it has a unit. Lists act as numpy arrays."""

    def wrapper(*args: Any, **kwargs: Any) -> Any:
        cells = bind(function, args, kwargs)
        if not function.variadic:
            cells = list(map(_list_as_array, function.parameters, cells))
        result = call(function.name, *cells)
        unit = _result_unit(function, cells)
        return result if unit is None else unit._REGISTRY.Quantity(result, unit)

    wrapper.__name__ = wrapper.__qualname__ = function.name.lower()
    wrapper.__doc__ = "\n\n".join(
        [
            function.summary.en,
            "\n".join(f"{p.name}: {p.help()}" for p in function.parameters),
            f"Source: {function.source}",
        ]
    )
    wrapper.__signature__ = _signature(function)  # type: ignore[attr-defined]
    return wrapper


def _list_as_array(parameter: Parameter, cell: Any) -> Any:
    if parameter.kind.takes_range or not isinstance(cell, list | tuple):
        return cell
    if any(map(is_quantity, cell)):
        return np.fromiter(cell, object)
    return np.array(cell, dtype=object)


def _result_unit(function: Function, cells: list[Any]) -> Any:
    """The pint unit of the result, in the caller's own registry if an argument shows one."""
    import pint

    if function.returns != "number" or not function.unit:
        return None
    quantities = [cell for cell in cells if is_quantity(cell)]
    registry = quantities[0]._REGISTRY if quantities else pint.get_application_registry()  # type: ignore[no-untyped-call]
    if function.unit != ANY_UNIT:
        return pint_unit(function.unit, registry)
    _, shared = in_one_unit(function, cells)
    if shared is None:
        return None
    is_difference = shared.offset and not function.location
    return registry.Unit(f"delta_{shared.pint_name}" if is_difference else shared.pint_name)


def _signature(function: Function) -> inspect.Signature:
    """Python allows a default only where every later argument has one."""
    parameters = []
    for position, parameter in enumerate(function.parameters):
        needed = parameter.variadic or any(p.required for p in function.parameters[position:])
        kind = (
            inspect.Parameter.VAR_POSITIONAL
            if parameter.variadic
            else inspect.Parameter.POSITIONAL_OR_KEYWORD
        )
        parameters.append(
            inspect.Parameter(
                parameter.name, kind, default=inspect.Parameter.empty if needed else None
            )
        )
    return inspect.Signature(parameters)
