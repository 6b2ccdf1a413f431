"""The size that a table states in cells of their own: whole, as deviations, or as limits."""

import re
from decimal import Decimal
from typing import NamedTuple

from xlcalc.core.errors import InputError
from xlcalc.core.numbers import split_quantity
from xlcalc.core.text import quoted
from xlcalc.inspection.readers.vocabulary import Role, marks_missing, names_deviation, split_unit
from xlcalc.inspection.units import MICROMETRE, mm_per, size_in, with_unit
from xlcalc.inspection.values import number_in
from xlcalc.metrology.sizes import Size, parse_size, size_from_limits


class Stated(NamedTuple):
    heading: str
    cell: str


def stated_size(
    cells: dict[Role, Stated], unit: str | None, reading_unit: str | None
) -> Size | None:
    """`unit` is from a column of units, and `reading_unit` from the heading of the readings."""
    cells = {role: stated for role, stated in cells.items() if not marks_missing(stated.cell)}
    if mm_per(reading_unit) is None:
        unit = unit or reading_unit
    whole = None
    if "size" in cells and number_in(cells["size"].cell) is None:
        whole = size_in(cells["size"].cell, split_unit(cells["size"].heading)[1] or unit)
    elif "size" in cells:
        cells.setdefault("nominal", cells["size"])
    # Readings in µm go with a nominal in mm; in any other unit, with a nominal in the same.
    if mm_per(reading_unit) != MICROMETRE or "nominal" not in cells:
        unit = unit or reading_unit
    if whole and "nominal" not in cells and whole.nominal is not None:
        cells = cells | {"nominal": Stated("", f"{whole.nominal} mm" if mm_per(unit) else "")}
    pieced = None
    if "upper" in cells or "lower" in cells:
        bound = cells.get("upper") or cells["lower"]
        pieced = with_unit(_from_bounds(cells, unit), split_unit(bound.heading)[1] or unit)
    elif "tolerance" in cells and not whole:
        pieced = _from_tolerance(cells, unit)
    if whole and pieced and not same_limits(whole, pieced):
        raise InputError(f"the size {quoted(whole.text)} contradicts its limits, {pieced}")
    return whole or pieced


def same_limits(one: Size, other: Size) -> bool:
    return (one.lower, one.upper) == (other.lower, other.upper)


def _from_tolerance(cells: dict[Role, Stated], unit: str | None) -> Size:
    heading, tolerance = cells["tolerance"]
    if "nominal" not in cells or number_in(cells["nominal"].cell) == 0 == ("±" in tolerance):
        if number_in(tolerance) is None:
            return size_in(tolerance, split_unit(heading)[1] or unit)
    elif number_in(tolerance) is None or re.search(r"^[-+−]|±|\+/?-", tolerance + heading):
        sign = "±" if tolerance[0].isdigit() and number_in(tolerance) is not None else ""
        if own_unit := split_unit(heading)[1]:
            tolerance += "" if tolerance[0].isalpha() else f" {own_unit}"
        nominal_unit = split_unit(cells["nominal"].heading)[1] or unit
        return size_in(f"{cells['nominal'].cell} {sign}{tolerance}", nominal_unit)
    raise InputError(
        f"the tolerance {quoted(tolerance)} does not say where it lies; write it as text, "
        "such as ±0.1, +0.1/0, h6 or max 0.02"
    )


def _from_bounds(cells: dict[Role, Stated], unit: str | None) -> Size:
    nominal = _length(cells["nominal"], unit) if cells.get("nominal", ("", ""))[1] else None
    sides: tuple[Role, ...] = ("lower", "upper")
    lower, upper = (_length(cells[side], unit) if side in cells else None for side in sides)
    headings = " ".join(cells[side].heading for side in sides if side in cells)
    says_deviations = names_deviation(headings) or bool(re.search(r"(?i)\be[si]\b", headings))
    if nominal is None:
        if says_deviations:
            raise InputError("there are deviations, but no nominal size")
        return size_from_limits(lower, upper)
    present = [bound for bound in (lower, upper) if bound is not None]
    about_nominal = all(abs(bound - nominal) < abs(bound) for bound in present)
    around_nominal = 0 <= min(present) < nominal <= max(present)  # a runout of 0.01, from 0 to 0.02
    if not says_deviations and (about_nominal or around_nominal):
        return size_from_limits(lower, upper, nominal=nominal)
    return _from_deviations(nominal, lower, upper, cells, unit)


def _from_deviations(
    nominal: Decimal,
    lower: Decimal | None,
    upper: Decimal | None,
    cells: dict[Role, Stated],
    unit: str | None,
) -> Size:
    if not nominal:
        return size_from_limits(lower, upper, nominal=nominal)
    if lower is None or upper is None:
        # A drawing leaves out a deviation of zero, but a blank cell may as well mean no limit.
        raise InputError("one deviation is blank; write 0 there, or give the size as max or min")
    unsigned = lower > 0 and not cells["lower"].cell.startswith("+")
    if unsigned and re.search(r"(?i)minus|^[-−]|[-−]\)?$", cells["lower"].heading):
        lower = -lower  # a "minus tolerance" is written without its sign
    if lower >= upper:
        raise InputError(f"the lower deviation, {lower}, must be below the upper, {upper}")
    size = size_from_limits(nominal + lower, nominal + upper, nominal=nominal)
    if not (unit or split_unit(cells["upper"].heading)[1] or cells["upper"].cell[-1].isalpha()):
        try:
            parse_size(size.text)
        except InputError:
            raise InputError(
                f"the deviations of {size} are too large to pass for mm; "
                "write their unit in the heading, as in 'Upper deviation, µm'"
            ) from None
    return size


def _length(stated: Stated, unit: str | None) -> Decimal:
    """In mm; a quantity that is no length keeps its own unit."""
    if number_in(stated.cell) is None:
        raise InputError(f"{quoted(stated.heading)}: {quoted(stated.cell)} is not a number")
    number, own_unit = split_quantity(stated.cell.lstrip("'Øø⌀∅"), decimal_comma=True)
    factor = mm_per(own_unit or split_unit(stated.heading)[1] or unit)
    return Decimal(f"{number:.15g}") * (factor or 1)
