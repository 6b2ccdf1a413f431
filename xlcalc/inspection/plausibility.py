"""Catches readings that are not sizes in the unit that they seem to be in."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from xlcalc.core.errors import InputError
from xlcalc.core.text import quoted
from xlcalc.core.values import Floats, Mask
from xlcalc.inspection.settings import Setup
from xlcalc.inspection.units import MICROMETRE, has_unit, mm_per
from xlcalc.metrology.sizes import Size

_UNITS = {"mm": 1.0, "um": 0.001, "in": 25.4, "cm": 10.0, "m": 1000.0}


def far_off(values: Floats, size: Size) -> Mask:
    """Readings too far out for a bad part: more likely a slip, or in another unit."""
    if size.lower is None or size.upper is None:
        limit = abs(float(size.reference))
        return np.greater(np.abs(values), 100 * limit if limit else np.inf)
    return _distance(values, size) > max(
        10 * float(size.upper - size.lower), abs(float(size.reference)) / 2
    )


def refuse_misreading(values: Floats, size: Size, setup: Setup) -> None:
    """Refuse readings that miss the size, yet would fit it as deviations or in another unit."""
    present = values[~np.isnan(values)]
    factor = mm_per(setup.unit)
    if not present.size or factor is None:
        return
    typical = float(np.median(present))
    if size.tolerance is None:
        _refuse_limit_in_other_unit(present, size, factor)
    elif _distance(typical, size) > _reach(size) and far_off(np.array(typical), size):
        for what, option, value in _other_meanings(typical, size, setup, float(factor)):
            if _distance(value, size) <= _reach(size):
                raise InputError(
                    f"the readings of {quoted(setup.name)} are far from {size}, "
                    f"but fit it as {what}; if that is what they are, add {option}"
                )


def _distance(values: Floats | float, size: Size) -> Floats:
    lower, upper = map(float, size.limits())
    return np.asarray(np.maximum(lower - values, values - upper))


def _reach(size: Size) -> float:
    return 2 * float(size.tolerance or 0)


def _other_meanings(
    typical: float, size: Size, setup: Setup, factor: float
) -> Iterator[tuple[str, str, float]]:
    """What else the readings may be, the option that says so, and the size that they then mean."""
    nominal = float(size.nominal or 0)
    as_typed = (typical - (nominal if setup.readings == "deviations" else 0)) / factor
    if setup.readings is None and size.nominal is not None:
        yield "deviations", "--readings deviations", nominal + as_typed * factor
    if setup.readings == "deviations":
        yield "sizes", "--readings sizes", as_typed * factor
    if setup.unit is not None:
        return
    if setup.readings != "deviations":
        for unit, scale in _UNITS.items():
            yield f"sizes in {unit}", f"--unit {unit}", as_typed * scale
    if setup.readings != "sizes" and size.nominal is not None:
        yield "deviations in um", "--readings deviations --unit um", nominal + as_typed / 1000


def _refuse_limit_in_other_unit(present: Floats, size: Size, factor: Decimal) -> None:
    """Against "max 20", which is in mm, any reading in µm would pass."""
    if factor != MICROMETRE or size.upper is None or has_unit(size.text):
        return
    if 0 < 100 * np.abs(present).max() < size.upper:
        raise InputError(
            f"the readings are in µm, but {quoted(size.text)} is in mm; "
            f"write its unit, as in '{size} um' or '{size} mm'"
        )
