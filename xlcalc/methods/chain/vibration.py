"""Transverse vibration of a strand, and the rotation of the joints that it causes."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import Number, Real, Source, function, require
from xlcalc.core.compare import at_most, below
from xlcalc.methods.chain.arguments import (
    DRIVE_TEETH,
    GUIDE_ROLLER_LINKS,
    PAPER_CHAIN,
    SPEED,
    Designation,
)
from xlcalc.methods.chain.strand import Strand
from xlcalc.methods.chain.tables import find_chain
from xlcalc.methods.papers import CHAIN_WEAR

HARMONICS = 3
_SPEED_MISMATCH = 0.05

Position = Annotated[
    Real,
    Number(
        "mm", min=0, en="distance from the guide roller", ru="расстояние от отклоняющего ролика"
    ),
]
Teeth = Annotated[int, DRIVE_TEETH]
RollerLinks = Annotated[int, GUIDE_ROLLER_LINKS]
Length = Annotated[float, Number("mm", positive=True, max=100_000, ru="длина ветви")]
Speed = Annotated[float, SPEED]
WaveSpeed = Annotated[
    float, Number("m/s", positive=True, max=10_000, ru="скорость поперечной волны")
]
Harmonics = Annotated[int, Number(whole=True, min=1, max=20, ru="число гармоник")]
AngularSpeed = Annotated[
    float | None,
    Number(
        "rad/s",
        positive=True,
        en="angular speed of the driving sprocket, else from the chain speed",
        ru="угловая скорость ведущей звёздочки; без неё — по скорости цепи",
    ),
]

_EXAMPLE = (PAPER_CHAIN, 19, 18, 63.5, 2.57, 32.19)


@function(
    "CHAIN_WAVE_SPEED",
    unit="m/s",
    source=Source(CHAIN_WEAR, equation="3"),
    ru="Скорость поперечной волны в ветви цепи.",
    example=(PAPER_CHAIN, 777),
)
def strand_wave_speed(
    chain: Designation, tension: Annotated[Real, Number("N", positive=True, ru="натяжение ветви")]
) -> Real:
    """Speed of a transverse wave along a strand: √(F/m), with m the mass of a metre."""
    found = find_chain(chain)
    require(below(tension, found.breaking_load), "tension must be below the breaking load")
    return (tension / found.mass_per_length) ** 0.5


@function(
    "CHAIN_STRAND_OFFSET",
    unit="mm",
    source=Source(CHAIN_WEAR, equation="3"),
    ru="Поперечное смещение шарнира в данной точке ветви: его траектория.",
    example=(20, *_EXAMPLE),
)
def offset(
    position: Position,
    chain: Designation,
    drive_teeth: Teeth,
    guide_roller_links: RollerLinks,
    strand_length: Length,
    speed: Speed,
    wave_speed: WaveSpeed,
    harmonics: Harmonics = HARMONICS,
    angular_speed: AngularSpeed = None,
) -> Real:
    """A joint's transverse offset U at a position along the strand, which traces its path.

    The printed equation is garbled; this is the exact solution of the problem that it states.
    """
    ends = (drive_teeth, guide_roller_links)
    strand = _strand(chain, ends, strand_length, speed, wave_speed, harmonics, angular_speed)
    return strand.offset(_on(strand, position))


@function(
    "CHAIN_STRAND_OFFSET_MIN",
    unit="mm",
    source=Source(CHAIN_WEAR, equation="3"),
    ru="Наименьшее поперечное смещение шарнира на длине ветви.",
    example=_EXAMPLE,
)
def least_offset(
    chain: Designation,
    drive_teeth: Teeth,
    guide_roller_links: RollerLinks,
    strand_length: Length,
    speed: Speed,
    wave_speed: WaveSpeed,
    harmonics: Harmonics = HARMONICS,
    angular_speed: AngularSpeed = None,
) -> float:
    """Least transverse offset of a joint along the strand."""
    ends = (drive_teeth, guide_roller_links)
    strand = _strand(chain, ends, strand_length, speed, wave_speed, harmonics, angular_speed)
    return float(np.min(strand.offset(strand.positions())))


@function(
    "CHAIN_STRAND_OFFSET_MAX",
    unit="mm",
    source=Source(CHAIN_WEAR, equation="3"),
    ru="Наибольшее поперечное смещение шарнира на длине ветви.",
    example=_EXAMPLE,
)
def greatest_offset(
    chain: Designation,
    drive_teeth: Teeth,
    guide_roller_links: RollerLinks,
    strand_length: Length,
    speed: Speed,
    wave_speed: WaveSpeed,
    harmonics: Harmonics = HARMONICS,
    angular_speed: AngularSpeed = None,
) -> float:
    """Greatest transverse offset of a joint along the strand."""
    ends = (drive_teeth, guide_roller_links)
    strand = _strand(chain, ends, strand_length, speed, wave_speed, harmonics, angular_speed)
    return float(np.max(strand.offset(strand.positions())))


@function(
    "CHAIN_STRAND_BEND",
    unit="rad",
    source=Source(CHAIN_WEAR, equation="4", ours=True),
    ru="Угол между соседними звеньями в данной точке ветви.",
    example=(20, *_EXAMPLE),
)
def bend(
    position: Position,
    chain: Designation,
    drive_teeth: Teeth,
    guide_roller_links: RollerLinks,
    strand_length: Length,
    speed: Speed,
    wave_speed: WaveSpeed,
    harmonics: Harmonics = HARMONICS,
    angular_speed: AngularSpeed = None,
) -> Real:
    """Angle between a joint's two links at a position: (U(x + t) − 2U(x) + U(x − t))/t."""
    ends = (drive_teeth, guide_roller_links)
    strand = _strand(chain, ends, strand_length, speed, wave_speed, harmonics, angular_speed)
    return strand.bend(_on(strand, position))


@function(
    "CHAIN_STRAND_ROTATION",
    unit="rad",
    source=Source(CHAIN_WEAR, equation="4, 5", ours=True),
    ru="Оценка поворота шарнира от колебаний одной ветви. С данными статьи не совпадает.",
    example=_EXAMPLE,
)
def strand_rotation(
    chain: Designation,
    drive_teeth: Teeth,
    guide_roller_links: RollerLinks,
    strand_length: Length,
    speed: Speed,
    wave_speed: WaveSpeed,
    harmonics: Harmonics = HARMONICS,
    angular_speed: AngularSpeed = None,
) -> float:
    """An estimate of a joint's rotation from the vibration of one strand.

    It is the total variation of CHAIN_STRAND_BEND, in place of the paper's lost equation (4).
    It does not reproduce the paper's 0.32 and 0.29 rad, so CHAIN_WEAR takes φ_k as an input.
    """
    ends = (drive_teeth, guide_roller_links)
    strand = _strand(chain, ends, strand_length, speed, wave_speed, harmonics, angular_speed)
    return float(np.sum(np.abs(np.diff(strand.bend(strand.positions())))))


@function(
    "CHAIN_STRAND_DETUNING",
    source=Source(CHAIN_WEAR, equation="3", ours=True),
    ru="Отстройка ветви от резонанса: наименьший |sin qL| по гармоникам; 0 — резонанс.",
    example=_EXAMPLE,
)
def detuning(
    chain: Designation,
    drive_teeth: Teeth,
    guide_roller_links: RollerLinks,
    strand_length: Length,
    speed: Speed,
    wave_speed: WaveSpeed,
    harmonics: Harmonics = HARMONICS,
    angular_speed: AngularSpeed = None,
) -> float:
    """How far the strand is from resonance: the least |sin q·L| of its harmonics, 0 to 1."""
    ends = (drive_teeth, guide_roller_links)
    strand = _strand(chain, ends, strand_length, speed, wave_speed, harmonics, angular_speed)
    return min(strand.detuning())


def _strand(
    chain: str,
    ends: tuple[int, int],
    length: float,
    speed: float,
    wave_speed: float,
    harmonics: int,
    angular_speed: float | None,
) -> Strand:
    pitch = find_chain(chain).pitch
    require(at_most(pitch, length), "strand_length must be at least one pitch")
    require(below(speed, wave_speed), "wave_speed must be above speed, or the strand is unstable")
    from_speed = math.tau * speed / pitch
    meshing_rate = from_speed if angular_speed is None else ends[0] * angular_speed
    require(
        abs(meshing_rate / from_speed - 1) < _SPEED_MISMATCH,
        f"angular_speed doesn't agree with speed, which needs {from_speed / ends[0]:.4g} rad/s",
    )
    return Strand(pitch, *ends, length, speed, wave_speed, harmonics, meshing_rate)


def _on(strand: Strand, position: Real) -> Real:
    require(at_most(position, strand.length), "position must not be beyond strand_length")
    return position
