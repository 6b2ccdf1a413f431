"""What a solved cycle yields: delivery, work and efficiency, and the search for an oil ratio."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from xlcalc.core import NoSolutionError, require
from xlcalc.methods.compressor.geometry import pitch_for
from xlcalc.methods.compressor.machine import Machine
from xlcalc.methods.compressor.solver import State, cavity_rate, fed_oil_flow, periodic_state

_FIRST_STEP = 6  # degrees
_MOST_HALVINGS = 4
_CLOSE = 0.015
_TOTALS = ("oil_ratio", "trapped_mass", "net_delivery", "indicated_work", "discharge_temperature")
# Shares of the greatest oil ratio that bracket the best one. Peaks are sharper near zero.
_SCAN = (0, 0.025, 0.075, 0.2, 0.5, 1)


@dataclass(frozen=True)
class Cycle:
    """The totals of one cavity's cycle. Masses are in kg and works in J."""

    machine: Machine
    speed: float
    oil_ratio: float
    trapped_mass: float  # in the cavity as it closes at 360°
    net_delivery: float  # negative where more gas leaks back than the rotors displace
    indicated_work: float
    discharge_temperature: float

    @property
    def rate(self) -> float:
        return cavity_rate(self.machine, self.speed)

    @property
    def delivers(self) -> bool:
        return self.net_delivery > 0

    @property
    def pumping_work(self) -> float:
        head = self.machine.discharge_pressure - self.machine.suction_pressure
        return self.oil_ratio * self.trapped_mass * head / self.machine.oil_density

    @property
    def hydromechanical_work(self) -> float:
        tip_speed = self.speed * self.machine.rotor_diameter / 2
        return self.machine.oil_drag * self.oil_ratio * self.trapped_mass * tip_speed**2

    @property
    def work(self) -> float:
        return self.indicated_work + self.pumping_work + self.hydromechanical_work

    @property
    def signed_efficiency(self) -> float:
        """Isothermal efficiency, carried on below zero so that a search has a slope to follow."""
        machine = self.machine
        rise = math.log(machine.discharge_pressure / machine.suction_pressure)
        isothermal = machine.gas_constant * machine.suction_temperature * rise
        return self.net_delivery * isothermal / abs(self.work)

    @property
    def volumetric_balance(self) -> float:
        """Volumetric efficiency, likewise carried on below zero."""
        return self.net_delivery / _swept_mass(self.machine)


@lru_cache(maxsize=4096)
def solve(machine: Machine, speed: float, oil_ratio: float | None) -> Cycle:
    """The cycle, kept so that the cells of a point share one solution. None is the pressure feed.

    The error is proportional to the step, so two solutions extrapolate to a step of zero. The step
    is halved until they are close enough to trust that.
    """
    state = periodic_state(machine, speed, oil_ratio, pitch_for(machine, _FIRST_STEP))
    fine = totals(machine, speed, state)
    for _ in range(_MOST_HALVINGS):
        state = periodic_state(machine, speed, oil_ratio, 2 * state.shape.pitch, near=state)
        coarse, fine = fine, totals(machine, speed, state)
        if max(fine.volumetric_balance, coarse.volumetric_balance) < -_CLOSE:
            return fine
        if fine.delivers and coarse.delivers and _are_close(fine, coarse):
            limits = {name: 2 * getattr(fine, name) - getattr(coarse, name) for name in _TOTALS}
            return replace(fine, **limits)
    # What is left is on the very edge of delivery, or has ports too abrupt for these steps.
    require(
        abs(fine.signed_efficiency - coarse.signed_efficiency) < _CLOSE,
        "the cycle did not converge as its step was refined; check the machine's constants",
        NoSolutionError,
    )
    return fine


def totals(machine: Machine, speed: float, state: State) -> Cycle:
    p, v = state.pressure, state.shape.volume
    # −∮p·dV, by the rule that the balance of energy uses.
    work = -(p[1:] * v[1:] + p[:-1] * v[:-1]) / (v[1:] + v[:-1]) @ np.diff(v)
    return Cycle(
        machine,
        speed,
        oil_ratio=float(state.oil_ratio),
        trapped_mass=float(state.mass[len(state.mass) // 2]),
        net_delivery=-float(state.flows.discharge.sum()),
        indicated_work=float(work),
        discharge_temperature=state.discharge_temperature,
    )


def _are_close(one: Cycle, other: Cycle) -> bool:
    same_delivery = abs(one.volumetric_balance - other.volumetric_balance) < _CLOSE
    same_heat = math.isclose(one.discharge_temperature, other.discharge_temperature, rel_tol=_CLOSE)
    return same_delivery and same_heat and math.isclose(one.work, other.work, rel_tol=_CLOSE)


@lru_cache(maxsize=256)
def best_oil_ratio(machine: Machine, speed: float, most: float) -> float:
    """The oil ratio, up to `most`, that gives the highest efficiency."""
    from scipy.optimize import minimize_scalar

    def loss(oil_ratio: float) -> float:
        return -solve(machine, speed, float(oil_ratio)).signed_efficiency

    ratios = [most * share for share in _SCAN]
    peak = int(np.argmin([loss(ratio) for ratio in ratios]))
    bracket = ratios[max(peak - 1, 0)], ratios[min(peak + 1, len(ratios) - 1)]
    found = minimize_scalar(loss, bounds=bracket, method="bounded", options={"xatol": 0.01})
    require(bool(found.success), "the search for the oil ratio did not converge", NoSolutionError)
    return min(ratios[peak], float(found.x), key=loss)


def fed_speed(machine: Machine, oil_ratio: float) -> float:
    """The speed at which the pressure feed gives this oil ratio."""
    trapped, speed = _swept_mass(machine), 0.0
    # The trapped mass changes little with speed, so substitution converges.
    for _ in range(30):
        previous = speed
        speed = fed_oil_flow(machine) / (oil_ratio * trapped * cavity_rate(machine, 1))
        if math.isclose(speed, previous, rel_tol=1e-4):
            return speed
        trapped = solve(machine, speed, oil_ratio).trapped_mass
    raise NoSolutionError("the search for the speed did not converge")


def _swept_mass(machine: Machine) -> float:
    density = machine.suction_pressure / (machine.gas_constant * machine.suction_temperature)
    return density * machine.cavity_volume
