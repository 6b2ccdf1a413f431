"""The volume of a cavity and the areas that open on it, over the main rotor's angle: (16)–(19)."""

import math
from dataclasses import dataclass

import numpy as np

from xlcalc.core import Floats
from xlcalc.methods.compressor.machine import Machine


@dataclass(frozen=True)
class Geometry:
    """A cycle in equal steps. Angles are in degrees."""

    angle: Floats  # from 0 to 720
    volume: Floats  # at each angle
    suction_port: Floats  # in each step
    discharge_port: Floats
    suction_gap: Floats
    tip_gap: Floats  # to the cavity ahead, in each step that has one
    pitch: int  # steps from a cavity to the next


def pitch_for(machine: Machine, step: float) -> int:
    """The steps to a lobe that make each at most `step` degrees."""
    return math.ceil(360 / machine.lobes / step)


def geometry(machine: Machine, pitch: int) -> Geometry:
    """The cycle with `pitch` steps to a lobe."""
    angle = np.linspace(0, 720, 2 * machine.lobes * pitch + 1)
    end = angle[1:]
    # A port taken at the step's end would be shut for the whole of its last step, and trap gas.
    middle = end - angle[1] / 2
    swept = _bump(angle / 360, machine.volume_shape)
    opens = 720 - 360 * _rise_to(1 / machine.volume_ratio, machine.volume_shape)
    discharge = _bump(2 * (middle - opens) / (720 - opens), machine.discharge_shape)
    gap = machine.gap * machine.rotor_diameter
    closing = np.minimum(1, np.radians(720 - end) / machine.suction_gap_closing)
    halfway = end[:-pitch] + 180 / machine.lobes
    return Geometry(
        angle=angle,
        volume=machine.cavity_volume * (swept + machine.dead_volume_share),
        suction_port=machine.suction_port * _bump(middle / 180, machine.suction_shape),
        discharge_port=machine.discharge_port * discharge,
        suction_gap=machine.suction_gap_length * gap * closing * (middle > 360),
        tip_gap=machine.tip_gap_length * gap * (1 - np.abs(halfway / 360 - 1)),
        pitch=pitch,
    )


def _bump(x: Floats, shape: float) -> Floats:
    """Parabolas that rise from 0 at x = 0 to 1 at x = 1, and fall to 0 at x = 2. Zero outside."""
    y: Floats = np.maximum(np.minimum(x, 2 - x), 0)
    return np.where(y < shape, y**2 / shape, 1 - (1 - y) ** 2 / (1 - shape))


def _rise_to(height: float, shape: float) -> float:
    """The x in 0…1 at which the bump has this height."""
    if height < shape:
        return math.sqrt(height * shape)
    return 1 - math.sqrt(max(0, 1 - height) * (1 - shape))
