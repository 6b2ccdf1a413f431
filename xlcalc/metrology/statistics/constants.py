"""The control-chart constants, computed for any sample size rather than looked up."""

import math
from functools import lru_cache

import numpy as np


@lru_cache(maxsize=256)
def range_moments(size: int) -> tuple[float, float]:
    """d₂ and d₃: the mean and σ of the range of `size` standard normal values."""
    from scipy.special import ndtr

    # The integrands are smooth. In x they vanish at both ends, where a plain sum is exact.
    x, spacing = np.linspace(-9, 9, 361, retstep=True)
    nodes, weights = np.polynomial.legendre.leggauss(96)
    ranges, weights = 8 * (nodes + 1), 8 * weights
    covered = ndtr(x + ranges[:, None]) - ndtr(x)
    density = np.exp(-x * x / 2) / math.sqrt(2 * math.pi)
    exceeded = 1 - size * spacing * (covered ** (size - 1) @ density)
    mean = float(weights @ exceeded)
    return mean, math.sqrt(2 * weights @ (ranges * exceeded) - mean**2)


def c4(size: int) -> float:
    """The mean of S over σ, for `size` normal values."""
    ratio = math.exp(math.lgamma(size / 2) - math.lgamma((size - 1) / 2))
    return math.sqrt(2 / (size - 1)) * ratio
