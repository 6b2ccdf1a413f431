"""The systematic bound Θ and the total bound Δ: where the two standards differ."""

import math
from typing import NamedTuple

import numpy as np

from xlcalc.core import Floats, require
from xlcalc.core.compare import above, below, equal
from xlcalc.metrology.statistics.provisions import columns, rely_on


class Systematic(NamedTuple):
    """The bound Θ of the residual systematic error, and its standard deviation."""

    bound: float
    sigma: float


def systematic_error(components: Floats | None, confidence: float, standard: str) -> Systematic:
    """Combine the components' bounds. A zero is no component: it may be a blank cell."""
    limits = np.empty(0) if components is None else np.sort(abs(components[components != 0]))
    if not limits.size:
        return Systematic(0.0, 0.0)
    if standard == "8.736" and limits.size < 3:
        rely_on(standard, "theta_under_3_components")
        total = float(limits.sum())
        return Systematic(total, total / math.sqrt(3))
    if standard == "8.207":
        rely_on(standard, "theta")
    root = math.hypot(*limits)
    return Systematic(_k(limits, confidence, standard) * root, root / math.sqrt(3))


def total_error(random: float, sigma_mean: float, systematic: Systematic, standard: str) -> float:
    """Δ = K·√(S_Θ² + S_x̄²). GOST 8.207-76 instead drops whichever part is negligible."""
    if not systematic.bound:
        return random
    if standard == "8.736":
        rely_on(standard, "total_bound")
    elif below(systematic.bound, float(rely_on(standard, "ignore_systematic_below")) * sigma_mean):
        return random
    elif above(systematic.bound, float(rely_on(standard, "ignore_random_above")) * sigma_mean):
        return systematic.bound
    else:
        rely_on(standard, "total_between")
    factor = (random + systematic.bound) / (sigma_mean + systematic.sigma)
    return factor * math.hypot(sigma_mean, systematic.sigma)


def _k(limits: Floats, confidence: float, standard: str) -> float:
    if equal(confidence, 0.95):
        return float(rely_on(standard, "k_P095"))
    require(
        equal(confidence, 0.99),
        "confidence must be 0.95 or 0.99: the standard combines systematic errors at no other",
    )
    of_many = float(rely_on(standard, "k_P099"))
    if limits.size > 4:
        return of_many
    chart = columns("gost8736_k_p099")
    curve = chart["components"] == max(limits.size, 2)
    return float(np.interp(_ratio(limits), chart["l"][curve], chart["k"][curve]))


def _ratio(limits: Floats) -> float:
    """l: the component most unlike the rest, over the one nearest to it. `limits` is sorted."""
    if limits.size == 1:
        return 0.0
    # Unlike by difference: by ratio, one negligible component would put Θ above the sum of all.
    least_stands_apart = above(limits[1] - limits[0], limits[-1] - limits[-2])
    return float(limits[0] / limits[1] if least_stands_apart else limits[-1] / limits[-2])
