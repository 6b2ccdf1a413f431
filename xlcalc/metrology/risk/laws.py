"""The one probability from which every risk is built, for each law of the measurement error.

A wedge is P(size > h and reading < k). The size is standard normal, and the reading is the size
plus an error whose σ is r. Each formula adds tail areas, never values near 1, so that a small
risk keeps its digits.
"""

import math
from collections.abc import Callable

import numpy as np

from xlcalc.core import Floats, Real

Wedge = Callable[[Real, Real, Real], Real]

_FAR = 40.0  # beyond this many σ a normal tail is less than the least float
_ALMOST_ZERO = 1e-100  # Owen's formula divides by its bounds
_ROUNDING = 1e-14
_NARROW = 2e-3


def normal_share(low: Real, high: Real) -> Floats:
    """P(low < Z < high) for a standard normal Z, taken from the nearer tail."""
    from scipy.special import ndtr

    return np.where(low > 0, ndtr(-low) - ndtr(-high), ndtr(high) - ndtr(low))


def normal_density(z: Real) -> Real:
    density: Real = np.exp(-z * z / 2) / math.sqrt(2 * math.pi)
    return density


def error_share(low: Real, high: Real, law: str) -> Floats:
    """P(low < error < high), for an error whose σ is 1."""
    if law == "normal":
        return normal_share(low, high)
    reach = math.sqrt(3)
    uniform: Floats = (np.clip(high, -reach, reach) - np.clip(low, -reach, reach)) / (2 * reach)
    return uniform if law == "uniform" else (uniform + normal_share(low, high)) / 2


def _normal_wedge(h: Real, k: Real, r: Real) -> Real:
    """Owen's formula for the bivariate normal law.

    Comparisons stand in for np.where and np.sign, which on single floats cost more than the rest.
    """
    from scipy.special import ndtr, owens_t

    h, k = h + (h == 0) * _ALMOST_ZERO, k + (k == 0) * _ALMOST_ZERO
    z, gap = k / (1 + r * r) ** 0.5, (k - h) / r
    h_tail, k_tail = ndtr(-np.abs(h)), ndtr(-np.abs(z))
    tails = h_tail * ((h > 0) - 0.5) - k_tail * ((k > 0) - 0.5) + 1.0 * ((h < 0) & (k > 0))
    wedge = tails + owens_t(h, gap / h) + owens_t(z, (h * r - gap) / k)
    # What is left when the terms cancel is rounding error, not a risk.
    significant: Real = wedge * (wedge > _ROUNDING * (h_tail + k_tail))
    return significant


def _uniform_wedge(h: Real, k: Real, r: Real) -> Real:
    """Sizes below k − √3·r always read below k. From there the chance falls along a ramp."""
    reach = math.sqrt(3) * r
    h, k = np.clip(h, -_FAR, _FAR), np.clip(k, -_FAR - reach, _FAR + reach)
    top = k + reach
    start, end = np.maximum(h, k - reach), np.maximum(h, top)
    width = end - start
    closed = top * normal_share(start, end) - normal_density(start) + normal_density(end)
    # On a narrow ramp the closed form cancels, and Simpson's rule is as good as exact.
    simpson = width * width / 6 * (normal_density(start) + 2 * normal_density(start + width / 2))
    ramp = np.where(width < _NARROW, simpson, closed) / (2 * reach)
    wedge: Floats = normal_share(h, start) + ramp
    return wedge


def _mean_wedge(h: Real, k: Real, r: Real) -> Real:
    """For an unknown law, Appendix 2 takes the mean of the two figures."""
    return (_normal_wedge(h, k, r) + _uniform_wedge(h, k, r)) / 2


WEDGES: dict[str, Wedge] = {
    "normal": _normal_wedge,
    "uniform": _uniform_wedge,
    "unknown": _mean_wedge,
}
