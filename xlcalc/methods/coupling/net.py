"""The net that the two families of cords make in the untwisted disc."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import Number, Real, Rows, Source, function, in_unit, require
from xlcalc.core.compare import RELATIVE_TOLERANCE, at_least
from xlcalc.methods.coupling.arguments import CordAngle, Cords, InnerRadius, OuterRadius
from xlcalc.methods.coupling.cord import Cord
from xlcalc.methods.papers import COUPLING

_MOST_DRAWN_CORDS = 10_000
_EXAMPLE = (200, 280, 36, 60)


@function(
    "COUPLING_CORD_STEP",
    unit="°",
    source=Source(COUPLING, equation="19"),
    ru="Угловой шаг нитей корда в слое.",
    example=(944,),
)
def cord_step(cords: Cords) -> Real:
    """Angular step between the cords of a layer."""
    return math.tau / cords


@function(
    "COUPLING_CROSSING_ANGLE",
    unit="°",
    source=Source(COUPLING, equation="26"),
    ru="Угол пересечения нитей двух направлений на данном радиусе.",
    example=(240, 200, 36),
)
def crossing_angle(
    radius: Annotated[Real, Number("mm", positive=True, ru="радиус точки пересечения")],
    inner_radius: InnerRadius,
    cord_angle: CordAngle,
) -> Real:
    """Angle γ at which cords of the two families cross, at a radius."""
    require(at_least(radius, inner_radius), "radius must not be below inner_radius")
    half: Real = np.arcsin(inner_radius / radius * np.sin(cord_angle))
    return 2 * half


@function(
    "COUPLING_CROSSING_SECTOR",
    unit="°",
    source=Source(COUPLING, equation="27"),
    ru="Наибольший центральный угол между началами двух пересекающихся нитей.",
    example=_EXAMPLE[:3],
)
def crossing_sector(
    inner_radius: InnerRadius, outer_radius: OuterRadius, cord_angle: CordAngle
) -> Real:
    """Greatest central angle ψ_max between the inner ends of two cords that cross."""
    return 2 * Cord.laid(0.0, inner_radius, outer_radius, cord_angle).span


@function(
    "COUPLING_CROSSING_RATIO",
    source=Source(COUPLING, equation="28"),
    ru="Сектор пересечений, делённый на угловой шаг нитей.",
    example=_EXAMPLE,
)
def crossing_ratio(
    inner_radius: InnerRadius, outer_radius: OuterRadius, cord_angle: CordAngle, cords: Cords
) -> Real:
    """ψ_max over the angular step of the cords: the mean number of crossings on a cord."""
    return crossing_sector(inner_radius, outer_radius, cord_angle) / cord_step(cords)


@function(
    "COUPLING_CROSSINGS_MIN",
    source=Source(COUPLING, equation="28"),
    ru="Наименьшее число пересечений нити со слоем другого направления.",
    example=_EXAMPLE,
)
def fewest_crossings(
    inner_radius: InnerRadius, outer_radius: OuterRadius, cord_angle: CordAngle, cords: Cords
) -> Real:
    """Fewest crossings of a cord with a layer of the other direction."""
    ratio = crossing_ratio(inner_radius, outer_radius, cord_angle, cords)
    return np.floor(ratio * (1 + RELATIVE_TOLERANCE))


@function(
    "COUPLING_CROSSINGS_MAX",
    source=Source(COUPLING, equation="28"),
    ru="Наибольшее число пересечений нити со слоем другого направления.",
    example=_EXAMPLE,
)
def most_crossings(
    inner_radius: InnerRadius, outer_radius: OuterRadius, cord_angle: CordAngle, cords: Cords
) -> Real:
    """Most crossings of a cord with a layer of the other direction."""
    return fewest_crossings(inner_radius, outer_radius, cord_angle, cords) + 1


@function(
    "COUPLING_CORD_NET",
    source=Source(COUPLING, equation="17, 19"),
    ru="Координаты концов всех нитей слоя каждого направления, для рисунка.",
    example=_EXAMPLE,
)
def net(
    inner_radius: InnerRadius,
    outer_radius: OuterRadius,
    cord_angle: CordAngle,
    cords: Annotated[
        int,
        Number(
            whole=True, min=1, max=_MOST_DRAWN_CORDS, en="cords in a layer", ru="число нитей в слое"
        ),
    ],
) -> Rows:
    """The ends of every cord in one layer of each direction, as coordinates to draw the net by.

    A row holds an inner end, and the outer ends of the two cords that start there.
    """
    span = Cord.laid(0.0, inner_radius, outer_radius, cord_angle).span
    starts = np.arange(cords) * cord_step(cords)
    ends = {
        "inner": inner_radius * np.exp(1j * starts),
        "outer +β": outer_radius * np.exp(1j * (starts + span)),
        "outer −β": outer_radius * np.exp(1j * (starts - span)),
    }
    points = np.column_stack([part for end in ends.values() for part in (end.real, end.imag)])
    headings = [f"{end} {axis}, mm" for end in ends for axis in "xy"]
    return [headings, *np.round(in_unit(points, "mm"), 9).tolist()]
