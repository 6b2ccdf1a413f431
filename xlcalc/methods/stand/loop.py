"""The main test of a log, as a loop of torque against twist."""

from dataclasses import dataclass

import numpy as np

from xlcalc.core import Floats, InputError, Real, Text, caution, complete_rows, require
from xlcalc.core.compare import at_least, at_most
from xlcalc.methods.stand import instruments
from xlcalc.methods.stand.cycles import Cycle, find_cycles
from xlcalc.methods.stand.programme import CONDITIONING_CYCLES

_LAST_CYCLE = Text(
    "the log holds {count} load cycles, and the last is taken as the main test",
    "циклов нагружения в записи: {count}; за основное испытание принят последний",
)
_MISSHAPEN = Text(
    "the force does not follow straight ramps and level holds, so the stages may be misplaced; "
    "look for a stray value",
    "усилие не следует прямым участкам и выдержкам, поэтому этапы могут быть найдены неверно; "
    "проверьте запись на выбросы",
)
_SHAPE_TOLERANCE = 0.05  # of the greatest force


@dataclass(frozen=True)
class Loop:
    """One value for each row of the main test. Movement and twist count from its start."""

    cycle: Cycle
    times: Floats
    forces: Floats
    movements: Floats
    torques: Floats
    twists: Floats

    @classmethod
    def of(
        cls,
        times: Floats,
        forces: Floats,
        readings: Floats,
        rope_radius: float,
        indicator_radius: float,
    ) -> "Loop":
        times, forces, readings = complete_rows(times=times, forces=forces, readings=readings)
        *earlier, cycle = find_cycles(times, forces)
        as_programmed = len(earlier) in (0, CONDITIONING_CYCLES)
        caution(_LAST_CYCLE.format(count=len(earlier) + 1), when=not as_programmed)
        first = _nearest(times, cycle.start)
        times, forces, readings = times[first:], forces[first:], readings[first:]
        outline = np.interp(times, cycle, np.interp(cycle, times, forces))
        caution(_MISSHAPEN, when=np.abs(forces - outline) > _SHAPE_TOLERANCE * forces.max())
        # An indicator may be set at any reading, and may run either way.
        movements = readings - readings[0]
        direction = np.sign(movements[_nearest(times, cycle.loaded)])
        require(direction != 0, "readings: the indicator does not move under load", InputError)
        movements = direction * movements
        torques = np.asarray(instruments.torque(forces, rope_radius))
        twists = np.asarray(instruments.twist(movements, indicator_radius))
        return cls(cycle, times, forces, movements, torques, twists)

    def row_at(self, time: float) -> int:
        return _nearest(self.times, time)

    def twist_between(self, since: float, until: float) -> float:
        before, after = np.interp([since, until], self.times, self.twists)
        return float(after - before)

    @property
    def loading(self) -> slice:
        return slice(self.row_at(self.cycle.loaded) + 1)

    @property
    def unloading(self) -> slice:
        return slice(self.row_at(self.cycle.released), self.row_at(self.cycle.unloaded) + 1)

    @property
    def loading_work(self) -> float:
        """∫M dΘ until unloading begins."""
        rows = slice(self.unloading.start + 1)
        return float(np.trapezoid(self.torques[rows], self.twists[rows]))

    @property
    def energy(self) -> float:
        """∮M dΘ, closed by a straight line from the last row to the first."""
        closed = np.r_[: len(self.times), 0]
        return float(np.trapezoid(self.torques[closed], self.twists[closed]))

    def branch(self, name: str) -> tuple[Floats, Floats]:
        """A branch's torques and twists, by rising torque."""
        rows = self.loading if name == "loading" else self.unloading
        order = np.argsort(self.torques[rows], kind="stable")
        return self.torques[rows][order], self.twists[rows][order]

    def twist_on(self, name: str, torque: Real) -> Real:
        torques, twists = self.branch(name)
        require(
            at_least(torque, torques[0]) & at_most(torque, torques[-1]),
            f"torque: the {name} branch runs only from {torques[0]:g} to {torques[-1]:g} N·m",
        )
        return np.interp(torque, torques, twists)


def _nearest(times: Floats, time: float) -> int:
    return int(np.argmin(np.abs(times - time)))
