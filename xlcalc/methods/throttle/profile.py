"""The temperature across a wall through which a liquid seeps and partly boils.

With u = (T_c − T)/(T_c − T_e) and ξ = s/δ, λ·T″ = G·(dh/dT)·T′ integrates once to

    du/dξ = g + (excess + bend)·u − bend·u²

where g is the slope at the condenser face. This Riccati equation has a closed solution, and g is
the number that makes u(1) = 1. It falls like e^(−Pe), so it is kept as a logarithm throughout.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlcalc.core import NoSolutionError, Real, require

_NO_FLOW = 1e-12  # a Peclet number below which the profile is straight
_MOST_PECLET = 1e9


@dataclass(frozen=True)
class Profile:
    """A solved wall. It is `mirrored` where the flatter end is at the evaporator."""

    excess: float
    bend: float
    log_slope: float
    mirrored: bool

    def cooling(self, position: Real) -> Real:
        """u at ξ: the share of the whole fall in temperature that has taken place."""
        root, mean = _roots(self.excess, self.bend, self.log_slope)
        xi = 1 - position if self.mirrored else position
        growth = np.exp(np.minimum(-root * xi - self.log_slope, 600))
        share: Real = np.clip(-np.expm1(-root * xi) / (self.bend / mean + mean * growth), 0, 1)
        return 1 - share if self.mirrored else share

    @property
    def exit_slope(self) -> float:
        """du/dξ at the evaporator face: effective conductivity over the wall's own."""
        return math.exp(self.log_slope) + (0 if self.mirrored else self.excess)


@lru_cache(maxsize=64)
def solve(excess: float, bend: float) -> Profile:
    """The profile for two Peclet numbers: of the enthalpy given up, and of its curvature."""
    from scipy.optimize import brentq

    mirrored = excess < 0
    excess = abs(excess) if abs(excess) + bend > _NO_FLOW else _NO_FLOW
    require(excess + bend < _MOST_PECLET, "the Peclet number is over 1e9; check the mass flux")

    def overshoot(log_slope: float) -> float:
        """The ξ at which u reaches 1, less 1."""
        root, mean = _roots(excess, bend, log_slope)
        margin = np.logaddexp(_log(excess), _log(bend / mean) + log_slope)
        return float(np.logaddexp(0, math.log(mean * root) - log_slope - margin)) / root - 1

    log_slope, search = brentq(overshoot, -excess - bend - 1, 1, full_output=True, disp=False)
    require(search.converged, "the temperature profile did not converge", NoSolutionError)
    return Profile(excess, bend, log_slope, mirrored)


def _roots(excess: float, bend: float, log_slope: float) -> tuple[float, float]:
    """The square root of the parabola's discriminant, and its mean with the linear coefficient."""
    linear = excess + bend
    root = math.sqrt(linear**2 + 4 * bend * math.exp(log_slope))
    return root, (root + linear) / 2


def _log(value: float) -> float:
    return math.log(value) if value else -math.inf
