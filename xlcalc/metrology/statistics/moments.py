"""Mean and spread that keep their digits when readings differ only in the last place."""

import math

import numpy as np

from xlcalc.core import Floats, require
from xlcalc.core.catalogue import NOT_FINITE

# Differences below this share of a reading are the rounding of binary floats, not scatter.
FLOAT_NOISE = 1e-14
NO_SCATTER = "the readings are all equal, so their scatter is unknown; use a finer gauge"


def mean_of(values: Floats) -> float:
    mean = float(values[0] + np.mean(values - values[0]))
    require(math.isfinite(mean), NOT_FINITE)
    return mean


def sigma_of(values: Floats) -> float:
    """The standard deviation, with divisor n − 1; exactly 0 for equal readings."""
    return denoised(float(np.std(values - values[0], ddof=1)), values)


def denoised(sigma: float, values: Floats) -> float:
    require(math.isfinite(sigma), NOT_FINITE)
    return sigma if sigma > FLOAT_NOISE * abs(values[0]) else 0.0


def standardised(values: Floats) -> Floats:
    """(x − x̄)/S for each reading."""
    sigma = sigma_of(values)
    require(sigma > 0, NO_SCATTER)
    return (values - mean_of(values)) / sigma
