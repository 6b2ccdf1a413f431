"""Sizes as drawings give them: 25 H7, 2 -0.012, 40 ±0.1, max 0.02."""

from xlcalc.metrology.sizes.headings import find_size
from xlcalc.metrology.sizes.kind import SizeArgument, SizeKind
from xlcalc.metrology.sizes.notation import parse_size
from xlcalc.metrology.sizes.size import (
    FEATURES,
    Feature,
    Size,
    metres,
    millimetres,
    size_from_deviations,
    size_from_limits,
)

__all__ = [
    "FEATURES",
    "Feature",
    "Size",
    "SizeArgument",
    "SizeKind",
    "find_size",
    "metres",
    "millimetres",
    "parse_size",
    "size_from_deviations",
    "size_from_limits",
]
