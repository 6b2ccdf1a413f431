"""The periodic state of a cavity: the balances of mass and energy, (1)–(15), over a whole cycle.

Each step of the angle has its balances, with the flows taken at its end, which is stable however
stiff they are. A cavity's neighbours are the cavity itself a pitch earlier and later, so the steps
of one cycle form one sparse system, and no cycles have to be run until they repeat. With the
openings' conductances held, mass is linear in the pressures; with the flows held, energy is
linear in the temperatures. The two are solved in turn until they agree.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlcalc.core import Floats, NoSolutionError, Real
from xlcalc.methods.compressor.banded import BandedPattern
from xlcalc.methods.compressor.geometry import Geometry, geometry
from xlcalc.methods.compressor.machine import Machine

_TOLERANCE = 5e-5
_MOST_ROUNDS = 400
_UNDAMPED_ROUNDS = 30
_OVERSHOOT = 1.25
_MOST_HEATING = 1.05  # of the discharge in one round, lest a rough early round overshoot
# A conductance grows without bound as two pressures meet, so nearer than this it is held.
_NEAREST_RATIO = 1 - 1e-8


@dataclass(frozen=True)
class Flows:
    """Mass that passes in each step, in kg: into the cavity, except that `ahead` leaves it."""

    suction: Floats
    discharge: Floats
    ahead: Floats


@dataclass(frozen=True)
class State:
    """A cavity at each angle of `shape`, in SI. The oil's temperatures start at 360°."""

    shape: Geometry
    oil_ratio: float
    pressure: Floats
    temperature: Floats
    oil_temperature: Floats
    mass: Floats
    flows: Flows
    discharge_temperature: float


def periodic_state(
    machine: Machine, speed: float, oil_ratio: float | None, pitch: int, near: State | None = None
) -> State:
    """Solve the cycle at a speed in rad/s. With no `oil_ratio`, the pressure feed sets it.

    `near` is a solution with other steps, to start from.
    """
    balances = _Balances(machine, speed, pitch)
    shape = balances.shape
    if near is None:
        pressure, temperature = _first_guess(machine, shape)
        discharge_temperature = float(temperature[-1])
    else:
        pressure = np.interp(shape.angle, near.shape.angle, near.pressure)
        temperature = np.interp(shape.angle, near.shape.angle, near.temperature)
        discharge_temperature = near.discharge_temperature
    mass = pressure * shape.volume / (machine.gas_constant * temperature)
    for done in range(_MOST_ROUNDS):
        ratio = oil_ratio
        if ratio is None:
            ratio = fed_oil_flow(machine) / cavity_rate(machine, speed) / mass[len(mass) // 2]
        conductances = balances.conductances(pressure, temperature, discharge_temperature, ratio)
        new_pressure, mass, flows = balances.solve_mass(conductances, temperature)
        new_temperature, oil, discharge_temperature = balances.solve_energy(
            new_pressure, mass, flows, ratio, discharge_temperature
        )
        change = np.abs(np.log([new_pressure / pressure, new_temperature / temperature])).max()
        if change < _TOLERANCE:
            return State(
                shape, ratio, new_pressure, new_temperature, oil, mass, flows, discharge_temperature
            )
        if not math.isfinite(change):
            break
        # A held conductance only halves the error of a square root, so near the end overshoot.
        # A cycle that takes many rounds may be swinging to and fro, and is damped instead.
        share = 0.6 if done > _UNDAMPED_ROUNDS else _OVERSHOOT if change < 0.1 else 1
        pressure = pressure + share * (new_pressure - pressure)
        temperature = temperature + share * (new_temperature - temperature)
    raise NoSolutionError("the cycle did not converge; check the speed and the machine's constants")


def cavity_rate(machine: Machine, speed: float) -> float:
    """Cavities that complete their cycle in a second."""
    return machine.lobes * speed / math.tau


def fed_oil_flow(machine: Machine) -> float:
    """Oil that the pressure in the separator drives through the orifice, in kg/s."""
    head = machine.discharge_pressure - machine.suction_pressure
    area = machine.orifice_coefficient * machine.oil_orifice
    return area * math.sqrt(2 * machine.oil_density * head)


def _first_guess(machine: Machine, shape: Geometry) -> tuple[Floats, Floats]:
    """Pressures and temperatures of a tight, adiabatic machine."""
    k = machine.adiabatic_index
    squeeze = np.where(shape.angle > 360, shape.volume.max() / shape.volume, 1)
    rise = np.minimum(squeeze**k, machine.discharge_pressure / machine.suction_pressure)
    return machine.suction_pressure * rise, machine.suction_temperature * rise ** (1 - 1 / k)


@lru_cache(maxsize=16)
def _patterns(steps: int, pitch: int) -> tuple[BandedPattern, BandedPattern]:
    """How the unknowns of the balances of mass, and of energy, depend on each other."""
    gas = np.arange(steps)
    oiled, oil = gas[steps // 2 :], steps + gas[: steps // 2]
    rear, front = gas[:-pitch], gas[pitch:]
    among_gas = [(gas, gas), (gas[1:], gas[:-1]), (rear, front), (front, rear)]
    with_oil = [(oiled, oil), (oil, oiled), (oil, oil), (oil[1:], oil[:-1])]
    return BandedPattern(among_gas), BandedPattern(among_gas + with_oil)


class _Balances:
    """The two linear systems. The cavity opens at 0° with its dead volume full of suction gas."""

    def __init__(self, machine: Machine, speed: float, pitch: int) -> None:
        self.machine = machine
        self.shape = shape = geometry(machine, pitch)
        self.steps = len(shape.angle) - 1
        self.duration = math.radians(shape.angle[1]) / speed  # of one step
        self.mass_pattern, self.energy_pattern = _patterns(self.steps, shape.pitch)

    def conductances(
        self, pressure: Floats, temperature: Floats, discharge_temperature: float, oil_ratio: float
    ) -> Flows:
        """The flows for a difference of one pascal, as the openings pass gas in this state."""
        machine, shape = self.machine, self.shape
        p, t, pitch = pressure[1:], temperature[1:], shape.pitch
        port = machine.port_coefficient
        gap = machine.gap_coefficient / (1 + oil_ratio / machine.sealing_oil_ratio)
        suction = self._nozzle(p, t, machine.suction_pressure, machine.suction_temperature)
        discharge = self._nozzle(p, t, machine.discharge_pressure, discharge_temperature)
        ahead = self._nozzle(p[:-pitch], t[:-pitch], p[pitch:], t[pitch:])
        return Flows(
            suction * (port * shape.suction_port + gap * shape.suction_gap),
            discharge * port * shape.discharge_port,
            ahead * gap * shape.tip_gap,
        )

    def solve_mass(self, conductances: Flows, temperature: Floats) -> tuple[Floats, Floats, Flows]:
        """Pressures, masses and flows that satisfy (8) and (14)."""
        machine, pitch = self.machine, self.shape.pitch
        suction, discharge, ahead = conductances.suction, conductances.discharge, conductances.ahead
        capacity = self.shape.volume / (machine.gas_constant * temperature)
        diagonal = capacity[1:] + suction + discharge
        diagonal[:-pitch] += ahead
        diagonal[pitch:] += ahead
        right = suction * machine.suction_pressure + discharge * machine.discharge_pressure
        right[0] += capacity[0] * machine.suction_pressure
        p = self.mass_pattern.solve([diagonal, -capacity[1:-1], -ahead, -ahead], right)
        flows = Flows(
            suction * (machine.suction_pressure - p),
            discharge * (machine.discharge_pressure - p),
            ahead * (p[:-pitch] - p[pitch:]),
        )
        pressure = np.append(machine.suction_pressure, p)
        return pressure, capacity * pressure, flows

    def solve_energy(
        self,
        pressure: Floats,
        mass: Floats,
        flows: Flows,
        oil_ratio: float,
        discharge_temperature: float,
    ) -> tuple[Floats, Floats, float]:
        """Temperatures of the gas, the oil and the discharge that satisfy (2), (5) and (10).

        The gas's rows are divided by c_v. A step's p·dV is (pV + p′V′)/(V + V′)·dV.
        """
        machine, steps, pitch = self.machine, self.steps, self.shape.pitch
        k, volume, half = machine.adiabatic_index, self.shape.volume, steps // 2
        drawn, returned = _both_ways(flows.suction)
        backflow, delivered = _both_ways(flows.discharge)
        forward, backward = _both_ways(flows.ahead)
        # Work of expansion is written in the unknown temperatures, and that of compression in the
        # known pressures. Then no round can give a temperature below zero, or one that runs away.
        growth = (k - 1) * np.diff(volume) / (volume[1:] + volume[:-1])
        expansion, compression = _both_ways(growth)
        content = pressure * volume / machine.gas_constant
        carried = mass[:-1] * (1 - expansion)
        exchange = 3 * machine.heat_transfer / (machine.drop_radius * machine.oil_density)
        exchange *= self.duration  # J/K for a kilogram of oil
        to_gas = exchange * oil_ratio * mass[half + 1 :] * (k - 1) / machine.gas_constant
        to_oil = np.full(half, exchange / machine.oil_heat_capacity)

        diagonal = mass[1:] * (1 + expansion) + k * (returned + delivered)
        diagonal[:-pitch] += k * forward
        diagonal[pitch:] += k * backward
        diagonal[half:] += to_gas
        # The second column is the response to one kelvin of the gas that flows back.
        right = np.zeros((steps + half, 2))
        right[:steps, 0] = k * drawn * machine.suction_temperature
        right[:steps, 0] += compression * (content[1:] + content[:-1])
        right[0, 0] += carried[0] * machine.suction_temperature
        right[steps, 0] = machine.oil_temperature
        right[:steps, 1] = k * backflow
        among_gas = [diagonal, -carried[1:], -k * backward, -k * forward]
        with_oil = [-to_gas, -to_oil, 1 + to_oil, -np.ones(half - 1)]
        base, response = self.energy_pattern.solve(among_gas + with_oil, right).T

        # That gas has the mean temperature of what leaves. With no net delivery nothing renews it
        # and it would heat without end, which only adds to the leaks; so then it may not rise.
        ceiling = discharge_temperature * (_MOST_HEATING if flows.discharge.sum() < 0 else 1)
        renewed = delivered @ (1 - response[:steps])
        mean = min(delivered @ base[:steps] / renewed, ceiling) if renewed > 0 else ceiling
        solved = base + mean * response
        gas = np.append(machine.suction_temperature, solved[:steps])
        return gas, np.append(machine.oil_temperature, solved[steps:]), float(mean)

    def _nozzle(self, p: Floats, t: Floats, other_p: Real, other_t: Real) -> Floats:
        """(3) and (4) for a step, a square metre and a pascal of difference, with choking."""
        k = self.machine.adiabatic_index
        ratio = np.minimum(np.minimum(p / other_p, other_p / p), _NEAREST_RATIO)
        throat = np.maximum(ratio, (2 / (k + 1)) ** (k / (k - 1)))
        density = throat ** (1 / k)
        upstream = self.machine.gas_constant * np.where(p > other_p, t, other_t)
        flux = np.sqrt(2 * k / (k - 1) * density * (density - throat) / upstream)
        conductance: Floats = self.duration * flux / (1 - ratio)
        return conductance


def _both_ways(flow: Floats) -> tuple[Floats, Floats]:
    return np.maximum(flow, 0), np.maximum(-flow, 0)
