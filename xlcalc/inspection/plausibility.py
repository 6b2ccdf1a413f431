"""Catches readings that are not sizes in the unit that they seem to be in."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from xlcalc.core.errors import InputError
from xlcalc.core.text import Text, quoted
from xlcalc.core.values import Floats, Mask
from xlcalc.inspection.settings import Setup
from xlcalc.inspection.units import MICROMETRE, has_unit, mm_per
from xlcalc.metrology.sizes import Size

_UNITS = {"mm": 1.0, "um": 0.001, "in": 25.4, "cm": 10.0, "m": 1000.0}
_FAR = 100  # times a single limit

SIGNED = Text(
    "negative, and larger than the limit without its sign; give both limits, "
    "or add --readings sizes to judge it as it stands",
    "отрицательное число, по модулю больше предела; задайте оба предела "
    "или --readings sizes, чтобы оценить его как есть",
)


def far_off(values: Floats, size: Size) -> Mask:
    """Readings too far out for a bad part: more likely a slip, or in another unit."""
    if size.lower is None or size.upper is None:
        limit = abs(float(size.reference))
        return np.greater(np.abs(values), _FAR * limit if limit else np.inf)
    return _distance(values, size) > max(
        10 * float(size.upper - size.lower), abs(float(size.reference)) / 2
    )


def passing_by_sign(values: Floats, size: Size, setup: Setup) -> Mask:
    """An indicator's −0.03 is below "max 0.02", but the part is hardly good."""
    applies = size.lower is None and size.reference > 0 and _may_be_misread(setup)
    return np.less(values, -float(size.reference) if applies else -np.inf)


def refuse_misreading(values: Floats, size: Size, setup: Setup) -> None:
    """Refuse readings that miss the size, yet would fit it as deviations or in another unit."""
    telling = values[~np.isnan(values) & (values != 0)]  # zero is the same in every unit
    factor = mm_per(setup.unit)
    if not telling.size or factor is None:
        return
    typical = float(np.median(telling))
    if size.tolerance is None:
        _refuse_far_from_limit(np.abs(telling), size, setup, factor)
    elif _distance(typical, size) > _reach(size) and far_off(np.array(typical), size):
        for what, option, value in _other_meanings(typical, size, setup, float(factor)):
            if _distance(value, size) <= _reach(size):
                raise InputError(
                    f"the readings of {quoted(setup.name)} are far from {size}, "
                    f"but fit it as {what}; if that is what they are, add {option}"
                )


def _may_be_misread(setup: Setup) -> bool:
    return setup.readings != "sizes" and mm_per(setup.unit) is not None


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


def _refuse_far_from_limit(magnitudes: Floats, size: Size, setup: Setup, factor: Decimal) -> None:
    """Against a single limit, readings in the wrong unit all pass, or all fail."""
    limit = abs(float(size.reference))
    if not limit or not _may_be_misread(setup):
        return
    # An error of form may well be tiny beside its limit, but that limit is under a millimetre.
    in_doubt = size.upper is not None and (limit > 1 or factor == MICROMETRE)
    margin = 10 if setup.readings == "deviations" and limit > 1 else _FAR
    if in_doubt and margin * magnitudes.max() < limit:
        side = "below"
    elif np.median(magnitudes) > _FAR * limit:
        side = "above"
    else:
        return
    if factor == MICROMETRE and side == "below" and not has_unit(size.text):
        raise InputError(
            f"the readings are in µm, but {quoted(size.text)} is in mm; "
            f"write its unit, as in '{size} um' or '{size} mm'"
        )
    doubt = (
        "if they are in µm, add --unit um"
        if side == "above" and setup.unit is None
        else "check their unit and the limit's, and that they are not deviations"
    )
    raise InputError(
        f"the readings of {quoted(setup.name)} are far {side} {size}; {doubt}; "
        "to judge them as they stand, add --readings sizes"
    )
