"""From the load cell and the dial indicator to torque and twist, with their uncertainties."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import Number, Real, Source, Text, caution, function
from xlcalc.core.compare import above
from xlcalc.methods.papers import COUPLING_STAND
from xlcalc.methods.stand.arguments import INDICATOR_RADIUS, ROPE_RADIUS

LOAD_CELL_ERROR = 0.005
INDICATOR_ERROR = 0.01e-3  # one division: half of it at the zero, and half at the reading
INDICATOR_TRAVEL = 2e-3
_LIMIT_TO_SIGMA = 1 / math.sqrt(3)  # of an error that is anywhere within its limits

Force = Annotated[Real, Number("N", en="force in the rope", ru="усилие в канате")]
Movement = Annotated[
    Real, Number("mm", en="the rim's movement by the indicator", ru="смещение обода по индикатору")
]
RadiusError = Annotated[
    Real, Number("mm", min=0, en="limit error of the radius", ru="предел погрешности радиуса")
]

_SOURCE = Source(COUPLING_STAND, ours=True)
_PAST_TRAVEL = Text(
    "the rim moves further than the 2 mm travel of the stand's indicator",
    "смещение обода больше хода индикатора стенда, 2 мм",
)


@function(
    "STAND_TORQUE",
    unit="N·m",
    source=_SOURCE,
    ru="Крутящий момент по усилию в канате.",
    example=(9000, 200),
)
def torque(force: Force, rope_radius: Annotated[Real, ROPE_RADIUS]) -> Real:
    """Torque from the force in the rope: F·R."""
    return force * rope_radius


@function(
    "STAND_TWIST",
    unit="°",
    source=_SOURCE,
    ru="Угол закрутки по смещению обода.",
    example=(1.7, 180),
)
def twist(movement: Movement, indicator_radius: Annotated[Real, INDICATOR_RADIUS]) -> Real:
    """Twist from the movement of the rim: arctan(s/R)."""
    caution(_PAST_TRAVEL, when=above(np.abs(movement), INDICATOR_TRAVEL))
    return np.arctan2(movement, indicator_radius)


@function(
    "STAND_TORQUE_UNCERTAINTY",
    unit="N·m",
    source=_SOURCE,
    ru="Стандартная неопределённость крутящего момента.",
    example=(9000, 200),
)
def torque_uncertainty(
    force: Force,
    rope_radius: Annotated[Real, ROPE_RADIUS],
    radius_error: RadiusError = 0.0,
    force_error: Annotated[
        Real,
        Number(
            "%",
            positive=True,
            below=100,
            en="limit error of the load cell, of its reading",
            ru="предел относительной погрешности датчика силы",
        ),
    ] = LOAD_CELL_ERROR,
) -> Real:
    """Standard uncertainty of the torque, with each error uniform within its limits."""
    limit: Real = np.hypot(force * force_error * rope_radius, force * radius_error)
    return _LIMIT_TO_SIGMA * limit


@function(
    "STAND_TWIST_UNCERTAINTY",
    unit="°",
    source=_SOURCE,
    ru="Стандартная неопределённость угла закрутки.",
    example=(1.7, 180),
)
def twist_uncertainty(
    movement: Movement,
    indicator_radius: Annotated[Real, INDICATOR_RADIUS],
    radius_error: RadiusError = 0.0,
    movement_error: Annotated[
        Real,
        Number(
            "mm",
            positive=True,
            en="limit error of the movement; 0.02 by the crosshead",
            ru="предел погрешности смещения; 0,02 по захвату",
        ),
    ] = INDICATOR_ERROR,
) -> Real:
    """Standard uncertainty of the twist, with each error uniform within its limits."""
    limit: Real = np.hypot(indicator_radius * movement_error, movement * radius_error)
    return _LIMIT_TO_SIGMA * limit / (indicator_radius**2 + movement**2)
