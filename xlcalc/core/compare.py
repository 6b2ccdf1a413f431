"""The one comparison that Python, rule files and exported formulas share.

Values within 1e-9 of each other, relative to the larger, are equal. So a reading typed as
25.021 is on the limit 25 + 0.021, whatever binary floats make of the sum. NaN compares false.
"""

import math

import numpy as np

from xlcalc.core.values import Mask, Real, Truth

RELATIVE_TOLERANCE = 1e-9


def equal(a: Real, b: Real) -> np.bool_ | Mask:
    if isinstance(a, float) and isinstance(b, float):
        return np.bool_(math.isclose(a, b, rel_tol=RELATIVE_TOLERANCE))
    # Strictly less, so that an infinite limit is not equal to every finite value.
    with np.errstate(invalid="ignore"):
        near: Mask = np.abs(a - b) < RELATIVE_TOLERANCE * np.maximum(np.abs(a), np.abs(b))
    return near | (a == b)


def at_most(a: Real, b: Real) -> Truth:
    return (a < b) | equal(a, b)


def at_least(a: Real, b: Real) -> Truth:
    return at_most(b, a)


def below(a: Real, b: Real) -> Truth:
    return ~equal(a, b) & (a < b)


def above(a: Real, b: Real) -> Truth:
    return below(b, a)
