"""Where a cord lies in the twisted disc, and how far it is stretched."""

from typing import Annotated

import numpy as np

from xlcalc.core import Number, Real, Source, function, require
from xlcalc.core.compare import at_most
from xlcalc.methods.coupling.arguments import FamilyAngle, InnerRadius, OuterRadius, Twist
from xlcalc.methods.coupling.cord import Cord
from xlcalc.methods.papers import COUPLING

Distance = Annotated[
    Real,
    Number(
        "mm",
        min=0,
        en="distance along the cord from its inner end",
        ru="расстояние по нити от её внутреннего конца",
    ),
]

_EXAMPLE = (1, 200, 280, 30.8)


@function(
    "COUPLING_CORD_SPAN",
    unit="°",
    source=Source(COUPLING, equation="2"),
    ru="Центральный угол между концами нити.",
    example=_EXAMPLE,
)
def span(
    twist: Twist, inner_radius: InnerRadius, outer_radius: OuterRadius, cord_angle: FamilyAngle
) -> Real:
    """Central angle Φ between the two ends of a cord."""
    return Cord.laid(twist, inner_radius, outer_radius, cord_angle).span + twist


@function(
    "COUPLING_CORD_LENGTH",
    unit="mm",
    source=Source(COUPLING, equation="8"),
    ru="Длина рабочей части нити корда при закрутке.",
    example=_EXAMPLE,
)
def length(
    twist: Twist, inner_radius: InnerRadius, outer_radius: OuterRadius, cord_angle: FamilyAngle
) -> Real:
    """Length of a cord between the rings, at a twist."""
    return Cord.laid(twist, inner_radius, outer_radius, cord_angle).length


@function(
    "COUPLING_CORD_STRAIN",
    unit="%",
    source=Source(COUPLING, equation="29"),
    ru="Относительное удлинение нити корда. Меньше нуля — нить провисает.",
    example=_EXAMPLE,
)
def strain(
    twist: Twist, inner_radius: InnerRadius, outer_radius: OuterRadius, cord_angle: FamilyAngle
) -> Real:
    """Strain of a cord at a twist. Below zero the cord is slack."""
    return Cord.laid(twist, inner_radius, outer_radius, cord_angle).strain


@function(
    "COUPLING_INNER_ANGLE",
    unit="°",
    source=Source(COUPLING, equation="7"),
    ru="Угол нити к радиусу на внутреннем радиусе при закрутке.",
    example=_EXAMPLE,
)
def inner_angle(
    twist: Twist, inner_radius: InnerRadius, outer_radius: OuterRadius, cord_angle: FamilyAngle
) -> Real:
    """Angle α_A of a cord to the radius at its inner end, at a twist."""
    return Cord.laid(twist, inner_radius, outer_radius, cord_angle).inner_angle


@function(
    "COUPLING_OUTER_ANGLE",
    unit="°",
    source=Source(COUPLING, equation="9"),
    ru="Угол нити к радиусу на наружном радиусе при закрутке.",
    example=_EXAMPLE,
)
def outer_angle(
    twist: Twist, inner_radius: InnerRadius, outer_radius: OuterRadius, cord_angle: FamilyAngle
) -> Real:
    """Angle α_B of a cord to the radius at its outer end, at a twist."""
    cord = Cord.laid(twist, inner_radius, outer_radius, cord_angle)
    return cord.inner_angle - cord.span - twist


@function(
    "COUPLING_POINT_RADIUS",
    unit="mm",
    source=Source(COUPLING, equation="16"),
    ru="Радиус, на котором лежит точка нити.",
    example=(50, *_EXAMPLE),
)
def point_radius(
    distance: Distance,
    twist: Twist,
    inner_radius: InnerRadius,
    outer_radius: OuterRadius,
    cord_angle: FamilyAngle,
) -> Real:
    """Radius at which a point of a cord lies."""
    return np.hypot(*_from_axis(distance, Cord.laid(twist, inner_radius, outer_radius, cord_angle)))


@function(
    "COUPLING_POINT_ANGLE",
    unit="°",
    source=Source(COUPLING, equation="15"),
    ru="Угол нити к радиусу в данной её точке.",
    example=(50, *_EXAMPLE),
)
def point_angle(
    distance: Distance,
    twist: Twist,
    inner_radius: InnerRadius,
    outer_radius: OuterRadius,
    cord_angle: FamilyAngle,
) -> Real:
    """Angle α of a cord to the radius at a point along it."""
    return np.arctan2(
        *_from_axis(distance, Cord.laid(twist, inner_radius, outer_radius, cord_angle))
    )


@function(
    "COUPLING_POINT_POLAR_ANGLE",
    unit="°",
    source=Source(COUPLING, equation="17"),
    ru="Полярный угол точки нити.",
    example=(50, *_EXAMPLE),
)
def point_polar_angle(
    distance: Distance,
    twist: Twist,
    inner_radius: InnerRadius,
    outer_radius: OuterRadius,
    cord_angle: FamilyAngle,
    start_angle: Annotated[
        Real, Number("°", en="polar angle of the inner end", ru="полярный угол начала нити")
    ] = 0.0,
) -> Real:
    """Polar angle of a point of a cord: φ_A + α_A − α. With its radius, it draws the cord."""
    cord = Cord.laid(twist, inner_radius, outer_radius, cord_angle)
    return start_angle + cord.inner_angle - np.arctan2(*_from_axis(distance, cord))


def _from_axis(distance: Real, cord: Cord) -> tuple[Real, Real]:
    """The way from the axis to a point of the cord: across the cord, and along it."""
    require(at_most(distance, cord.length), "distance must not be above the cord's length")
    return cord.lever, cord.inner * np.cos(cord.inner_angle) + distance
