"""Mean and spread that keep their digits when readings differ only in the last place.

`counts`, where given, says how many times each value occurs.
"""

import math

import numpy as np

from xlcalc.core import Floats, require
from xlcalc.core.catalogue import NOT_FINITE

# Differences below this share of a reading are the rounding of binary floats, not scatter.
FLOAT_NOISE = 1e-14
NO_SCATTER = "the readings are all equal, so their scatter is unknown; use a finer gauge"


def size_of(values: Floats, counts: Floats | None = None) -> int:
    return values.size if counts is None else round(counts.sum())


def mean_of(values: Floats, counts: Floats | None = None) -> float:
    mean = float(values[0] + np.average(values - values[0], weights=counts))
    require(math.isfinite(mean), NOT_FINITE)
    return mean


def sigma_of(values: Floats, counts: Floats | None = None) -> float:
    """The standard deviation, with divisor n − 1; exactly 0 for equal readings."""
    size = size_of(values, counts)
    variance = np.average((values - mean_of(values, counts)) ** 2, weights=counts)
    return denoised(math.sqrt(variance * size / (size - 1)), values)


def denoised(sigma: float, values: Floats) -> float:
    require(math.isfinite(sigma), NOT_FINITE)
    return sigma if sigma > FLOAT_NOISE * abs(values).max() else 0.0


def standardised(values: Floats, counts: Floats | None = None) -> Floats:
    """(x − x̄)/S for each value."""
    sigma = sigma_of(values, counts)
    require(sigma > 0, NO_SCATTER)
    return (values - mean_of(values, counts)) / sigma
