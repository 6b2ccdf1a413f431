"""Rates at which nitric oxide forms. Gases are mole fractions, and all else is SI."""

import math

from xlcalc.core import NoSolutionError

GAS_CONSTANT = 8.314462618
_MOST_ROUNDS = 100


def equilibrium(temperature: float, oxygen: float, nitrogen: float) -> float:
    """The NO at which the Zeldovich reactions stand still."""
    k1, k1_back, k2, k2_back = _rate_constants(temperature)
    return math.sqrt(k1 * k2 / (k1_back * k2_back) * nitrogen * oxygen)


def thermal(
    start: float, time: float, temperature: float, oxygen: float, nitrogen: float, pressure: float
) -> float:
    """NO after a time at one temperature, from the exact integral of Zeldovich's rate.

    With x as NO over its equilibrium, dx/dτ = (1 − x²)/(1 + κ·x). Write 1 − x = (1 − x₀)·e^(−z);
    then τ(z) bends only one way, so Newton's method finds z from any start.
    """
    k1, k1_back, k2, _ = _rate_constants(temperature)
    density = pressure / (GAS_CONSTANT * temperature)
    atoms = 3.97e5 * math.sqrt(oxygen * density / temperature) * math.exp(-31090 / temperature)
    limit = equilibrium(temperature, oxygen, nitrogen)
    tau = 2 * k1 * atoms * nitrogen * time / limit
    kappa = k1_back * limit / (k2 * oxygen)
    x0, z = start / limit, 0.0
    for _ in range(_MOST_ROUNDS):
        gain = (x0 - 1) * math.expm1(-z)
        x = x0 + gain
        miss = (1 + kappa) / 2 * z + (1 - kappa) / 2 * math.log1p(gain / (1 + x0)) - tau
        if abs(miss) <= 1e-13 * (tau + (1 + kappa) * z):
            return x * limit
        z -= miss * (1 + x) / (1 + kappa * x)
    raise NoSolutionError("the integral of the NO rate did not converge")


def oxygen_order(oxygen: float) -> float:
    """De Soete's order of the prompt reaction in oxygen."""
    if oxygen <= 0.0041:
        return 1
    if oxygen <= 0.0111:
        return -3.95 - 0.9 * math.log(oxygen)
    return -0.35 - 0.1 * math.log(oxygen) if oxygen < 0.03 else 0


def prompt_rate(temperature: float, oxygen: float, nitrogen: float, fuel: float) -> float:
    """De Soete's rate in 1/s. In mole fractions its factor (RT/p)^(a+1), and so p, drops out."""
    activation = math.exp(-303474 / (GAS_CONSTANT * temperature))
    return 6.4e6 * math.pow(oxygen, oxygen_order(oxygen)) * nitrogen * fuel * activation


def _rate_constants(temperature: float) -> tuple[float, float, float, float]:
    """O + N₂ ⇌ NO + N, then N + O₂ ⇌ NO + O, forward and back, in m³/(mol·s). Recalled."""
    return (
        1.8e8 * math.exp(-38370 / temperature),
        3.8e7 * math.exp(-425 / temperature),
        1.8e4 * temperature * math.exp(-4680 / temperature),
        3.81e3 * temperature * math.exp(-20820 / temperature),
    )
