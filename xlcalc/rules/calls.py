"""A call of the catalogue from a formula, over whole columns."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from xlcalc.core.catalogue import Function, Parameter
from xlcalc.core.columns import over_columns
from xlcalc.core.numeric_kinds import ANY_UNIT, Number, Sample
from xlcalc.core.units import PLAIN, Unit
from xlcalc.core.values import Floats, Mask
from xlcalc.rules.series import Reasons, Series, at, first_gaps, only_in, read_each, single
from xlcalc.rules.tree import CatalogueCall


def call_catalogue(
    call: CatalogueCall, operands: list[Series], omitted: list[Mask], needed: Mask, reasons: Reasons
) -> Series:
    """`omitted` has, for each operand, the rows in which it is an optional input left blank."""
    function, unit = call.function, _shared_unit(call)
    given = dict(zip(call.parameters, zip(operands, omitted, strict=True), strict=True))
    arguments = [
        _argument(parameter, *given[parameter.name], unit, reasons, function.name)
        if parameter.name in given
        else single(parameter.default)
        for parameter in function.parameters
    ]
    gaps = first_gaps(*(argument.gaps for argument in arguments))
    known = Series(np.empty(0), gaps).known
    (size,) = np.broadcast_shapes(known.shape, *(argument.data.shape for argument in arguments))
    skip = np.broadcast_to(~(known & (needed.any() if size == 1 else needed)), size)
    result = _compute(function, arguments, skip, reasons)
    data = unit.to_si(result.data) if function.unit == ANY_UNIT else result.data
    return Series(data, first_gaps(gaps, result.gaps))


def _shared_unit(call: CatalogueCall) -> Unit:
    """The unit for ANY_UNIT arguments: as in a cell, the first that any of them has.

    It matters to a function that rounds, or that writes its result as text.
    """
    sharing = {parameter.name for parameter in call.function.parameters if parameter.shares_unit}
    for name, operand in zip(call.parameters, call.operands, strict=True):
        if name in sharing and (unit := operand.type.unit):
            return unit if call.function.returns == "text" else replace(unit, offset=0.0)
    return PLAIN


def _argument(
    parameter: Parameter, operand: Series, omitted: Mask, unit: Unit, reasons: Reasons, place: str
) -> Series:
    kind, unit = parameter.kind, unit if parameter.shares_unit else PLAIN
    if isinstance(kind, Sample):
        read = read_each(operand.data, partial(_sample, kind, unit), reasons, place)
    elif isinstance(kind, Number):
        read = Series(unit.from_si(operand.data))
    else:
        read = read_each(operand.data.tolist(), parameter.read, reasons, place)
    gaps = first_gaps(operand.gaps, read.gaps)
    if parameter.required or not omitted.any():
        return Series(read.data, gaps)
    data = np.where(omitted, single(parameter.default).data, read.data)
    return Series(data, only_in(~omitted, gaps))


def _sample(kind: Sample, unit: Unit, values: Floats | None) -> Floats | None:
    if values is None:
        return None
    values = unit.from_si(values)
    present = values[~np.isnan(values)]
    kind.check(present)
    return values if kind.paired else present


def _compute(function: Function, arguments: list[Series], skip: Mask, reasons: Reasons) -> Series:
    size = len(skip)
    pairs = zip(function.parameters, arguments, strict=True)
    if not size:  # one skipped row shows what type the column has
        nothing = [single(None)] * len(arguments)
        return Series(_compute(function, nothing, np.ones(1, bool), reasons).data[:0])
    if any(p.kind.takes_range and len(a.data) > 1 for p, a in pairs):
        # Each case has a list of its own, so there is nothing to compute at once.
        rows = [
            _compute(function, [single(at(a.data, row)) for a in arguments], skip[[row]], reasons)
            for row in range(size)
        ]
        numbers = [0 if row.gaps is None else row.gaps[0] for row in rows]
        return Series(np.concatenate([row.data for row in rows]), np.array(numbers, np.int32))
    values: list[Any] = [at(a.data, 0) if len(a.data) == 1 else a.data for a in arguments]
    column = over_columns(function, values, size, skip)
    if column.errors is None:
        return Series(column.values)
    errors = column.errors.tolist()
    distinct = {error: reasons.of_error(error, function.name) for error in set(errors) - {None}}
    return Series(column.values, np.array([distinct.get(error, 0) for error in errors], np.int32))
