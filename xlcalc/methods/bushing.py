"""The bushing of a pin rack: the outer diameters at which it rolls on a tooth without sliding.

Too small a bushing is held by the friction of its pin. Too large a one slips through its inertia.
"""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import (
    NoSolutionError,
    NotFoundError,
    Number,
    Real,
    Source,
    Text,
    Truth,
    caution,
    function,
    require,
)
from xlcalc.core.compare import above, at_least
from xlcalc.methods.papers import BUSHING

STEEL_DENSITY = 7850.0
RUN_IN_FACTOR = 1.27  # eq. (13): reduced friction of a run-in pin and bushing
# One decade of the preferred sizes Ra40. Recalled, not checked against the printed standard.
RA40 = (
    *(10, 10.5, 11, 11.5, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 24, 25, 26, 28, 30),
    *(32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71, 75, 80, 85, 90, 95),
)
_PREFERRED_SIZES = [size / 1000 for size in (*RA40, *(10 * size for size in RA40), 1000)]

OuterDiameter = Annotated[Real, Number("mm", positive=True, ru="наружный диаметр втулки")]
PinDiameter = Annotated[Real, Number("mm", positive=True, ru="диаметр оси цевки")]
Width = Annotated[Real, Number("mm", positive=True, en="width of the bushing", ru="ширина втулки")]
NormalForce = Annotated[Real, Number("N", positive=True, ru="нормальная сила в зацеплении")]
RackSpeed = Annotated[Real, Number("m/s", positive=True, ru="скорость рейки")]
BaseDiameter = Annotated[
    Real,
    Number("mm", positive=True, en="base-circle diameter", ru="диаметр основной окружности"),
]
ToothFriction = Annotated[
    Real,
    Number(positive=True, max=2, en="friction of tooth on bushing", ru="трение зуба по втулке"),
]
PinFriction = Annotated[
    Real, Number(positive=True, max=2, en="friction of bushing on pin", ru="трение втулки по оси")
]
RollingFriction = Annotated[Real, Number("mm", positive=True, ru="коэффициент трения качения")]
Density = Annotated[Real, Number("kg/m³", positive=True, ru="плотность материала втулки")]

_EXAMPLE = (16, 45, 7000, 1.35, 350, 0.1, 0.15, 0.015)
_CURE = "lower the speed, or raise the force or the tooth friction"
_MOST_ROUNDS = 100
_NONE_ROLLS = f"no bushing rolls on this pin; {_CURE}"
_THINNEST_ROLLS = Text(
    "even the thinnest bushing rolls, so this is the pin's diameter; size the wall for strength",
    "катится даже самая тонкая втулка, поэтому дан диаметр оси; стенку выбирайте по прочности",
)
_RECALLED_SERIES = Text(
    "the series Ra40 is unverified; check the size against the printed standard",
    "ряд Ra40 не сверен; проверьте размер по тексту стандарта",
)


@function(
    "BUSHING_ACCELERATION",
    unit="m/s²",
    source=Source(BUSHING, equation="15, 19"),
    ru="Касательное ускорение точки контакта втулки.",
    example=(1.35, 350),
)
def acceleration(rack_speed: RackSpeed, base_diameter: BaseDiameter) -> Real:
    """Tangential acceleration of the bushing's point of contact: V²/r_b."""
    return 2 * rack_speed * rack_speed / base_diameter


@function(
    "BUSHING_MASS",
    unit="kg",
    source=Source(BUSHING, equation="21"),
    ru="Масса втулки.",
    example=(24, 16, 45),
)
def mass(
    outer_diameter: OuterDiameter,
    pin_diameter: PinDiameter,
    width: Width,
    density: Density = STEEL_DENSITY,
) -> Real:
    """Mass of the bushing: ρ·π·b·(D² − d²)/4."""
    require(outer_diameter >= pin_diameter, "outer_diameter must not be below pin_diameter")
    return density * math.pi / 4 * width * (outer_diameter**2 - pin_diameter**2)


@function(
    "BUSHING_REDUCED_MASS",
    unit="kg",
    source=Source(BUSHING, equation="22"),
    ru="Масса втулки, приведённая к наружному диаметру.",
    example=(24, 16, 45),
)
def reduced_mass(
    outer_diameter: OuterDiameter,
    pin_diameter: PinDiameter,
    width: Width,
    density: Density = STEEL_DENSITY,
) -> Real:
    """Mass of the bushing reduced to its outer diameter: (m/2)·(1 + (d/D)²)."""
    whole = mass(outer_diameter, pin_diameter, width, density)
    return whole / 2 * (1 + (pin_diameter / outer_diameter) ** 2)


@function(
    "BUSHING_D_REQUIRED",
    unit="mm",
    source=Source(BUSHING, equation="12"),
    ru="Диаметр, требуемый для качения при инерции пробной втулки. Наименьший даёт BUSHING_DMIN.",
    example=(24, *_EXAMPLE),
)
def required_diameter(
    outer_diameter: OuterDiameter,
    pin_diameter: PinDiameter,
    width: Width,
    normal_force: NormalForce,
    rack_speed: RackSpeed,
    base_diameter: BaseDiameter,
    tooth_friction: ToothFriction,
    pin_friction: PinFriction,
    rolling_friction: RollingFriction,
    density: Density = STEEL_DENSITY,
) -> Real:
    """Diameter that rolling requires, with the inertia of a trial bushing. Not a minimum.

    This is the paper's single evaluation of (f₀·d + 2k)/(f − m_D·a/F_N). BUSHING_DMIN solves it.
    """
    inertia = reduced_mass(outer_diameter, pin_diameter, width, density)
    grip = tooth_friction - inertia * acceleration(rack_speed, base_diameter) / normal_force
    require(
        grip > 0,
        f"this bushing can't roll, as its inertia takes all the tooth's friction; {_CURE}",
        NoSolutionError,
    )
    return _resistance(pin_diameter, pin_friction, rolling_friction) / grip


@function(
    "BUSHING_MARGIN",
    unit="%",
    source=Source(BUSHING, equation="12", ours=True),
    ru="Запас по качению: диаметр, делённый на требуемый, минус 1. Меньше нуля — скольжение.",
    example=(32, *_EXAMPLE),
)
def margin(
    outer_diameter: OuterDiameter,
    pin_diameter: PinDiameter,
    width: Width,
    normal_force: NormalForce,
    rack_speed: RackSpeed,
    base_diameter: BaseDiameter,
    tooth_friction: ToothFriction,
    pin_friction: PinFriction,
    rolling_friction: RollingFriction,
    density: Density = STEEL_DENSITY,
) -> Real:
    """Margin against slip: the diameter over the one required at it, less 1. Below 0 it slips.

    At −100 % and below, inertia alone takes all the friction of the tooth.
    """
    inertia = reduced_mass(outer_diameter, pin_diameter, width, density)
    grip = tooth_friction - inertia * acceleration(rack_speed, base_diameter) / normal_force
    return outer_diameter * grip / _resistance(pin_diameter, pin_friction, rolling_friction) - 1


@function(
    "BUSHING_ROLLS",
    source=Source(BUSHING, equation="12"),
    ru="ИСТИНА, если втулка этого диаметра катится без скольжения.",
    example=(32, *_EXAMPLE),
)
def rolls(
    outer_diameter: OuterDiameter,
    pin_diameter: PinDiameter,
    width: Width,
    normal_force: NormalForce,
    rack_speed: RackSpeed,
    base_diameter: BaseDiameter,
    tooth_friction: ToothFriction,
    pin_friction: PinFriction,
    rolling_friction: RollingFriction,
    density: Density = STEEL_DENSITY,
) -> Truth:
    """TRUE if a bushing of this diameter rolls, FALSE if it slips."""
    drive = (pin_diameter, width, normal_force, rack_speed, base_diameter)
    frictions = (tooth_friction, pin_friction, rolling_friction)
    return at_least(1 + margin(outer_diameter, *drive, *frictions, density), 1.0)


@function(
    "BUSHING_DMIN",
    unit="mm",
    source=Source(BUSHING, equation="12"),
    ru="Наименьший наружный диаметр, при котором втулка катится по зубу без скольжения.",
    example=_EXAMPLE,
)
def least_diameter(
    pin_diameter: PinDiameter,
    width: Width,
    normal_force: NormalForce,
    rack_speed: RackSpeed,
    base_diameter: BaseDiameter,
    tooth_friction: ToothFriction,
    pin_friction: PinFriction,
    rolling_friction: RollingFriction,
    density: Density = STEEL_DENSITY,
) -> Real:
    """Least outer diameter at which the bushing rolls on the tooth without sliding.

    The paper evaluates (12) once at a trial diameter. Solving it with the bushing's own inertia
    is ours.
    """
    resistance = _resistance(pin_diameter, pin_friction, rolling_friction)
    inertia = _inertia_factor(width, normal_force, rack_speed, base_diameter, density)
    thinnest_rolls = tooth_friction * pin_diameter >= resistance
    caution(_THINNEST_ROLLS, when=thinnest_rolls)
    # Where the thinnest rolls, raising the resistance to f·d makes d itself the root.
    resistance = resistance + thinnest_rolls * (tooth_friction * pin_diameter - resistance)
    return _edge(resistance / tooth_friction, +1, pin_diameter, tooth_friction, inertia, resistance)


@function(
    "BUSHING_DMAX",
    unit="mm",
    source=Source(BUSHING, equation="12", ours=True),
    ru="Наибольший наружный диаметр, при котором втулка ещё катится несмотря на инерцию.",
    example=_EXAMPLE,
)
def greatest_diameter(
    pin_diameter: PinDiameter,
    width: Width,
    normal_force: NormalForce,
    rack_speed: RackSpeed,
    base_diameter: BaseDiameter,
    tooth_friction: ToothFriction,
    pin_friction: PinFriction,
    rolling_friction: RollingFriction,
    density: Density = STEEL_DENSITY,
) -> Real:
    """Greatest outer diameter at which the bushing still rolls, despite its inertia."""
    resistance = _resistance(pin_diameter, pin_friction, rolling_friction)
    inertia = _inertia_factor(width, normal_force, rack_speed, base_diameter, density)
    too_large = (tooth_friction / inertia + pin_diameter**2) ** 0.5
    return _edge(too_large, -1, pin_diameter, tooth_friction, inertia, resistance)


@function(
    "BUSHING_D_STANDARD",
    unit="mm",
    source=Source(BUSHING, equation="12", ours=True),
    ru="Наименьший размер ряда Ra40 (от 10 до 1000 мм), при котором втулка катится. Ряд не сверен.",
    example=_EXAMPLE,
)
def standard_diameter(
    pin_diameter: PinDiameter,
    width: Width,
    normal_force: NormalForce,
    rack_speed: RackSpeed,
    base_diameter: BaseDiameter,
    tooth_friction: ToothFriction,
    pin_friction: PinFriction,
    rolling_friction: RollingFriction,
    density: Density = STEEL_DENSITY,
) -> Real:
    """Least preferred size (Ra40, 10 to 1000 mm) that rolls. The series is unverified."""
    drive = (pin_diameter, width, normal_force, rack_speed, base_diameter)
    frictions = (tooth_friction, pin_friction, rolling_friction)
    least = least_diameter(*drive, *frictions, density)
    size = np.full(np.shape(least), np.nan)
    for candidate in reversed(_PREFERRED_SIZES):
        size = np.where(
            at_least(candidate, least) & above(candidate, pin_diameter), candidate, size
        )
    require(~np.isnan(size), "the least diameter is over 1000 mm, the last size", NotFoundError)
    require(
        rolls(size, *drive, *frictions, density),
        "no preferred size lies between BUSHING_DMIN and BUSHING_DMAX",
        NotFoundError,
    )
    caution(_RECALLED_SERIES)
    return size


def _resistance(pin_diameter: Real, pin_friction: Real, rolling_friction: Real) -> Real:
    """The numerator of (12): f₀·d + 2k."""
    return RUN_IN_FACTOR * pin_friction * pin_diameter + 2 * rolling_friction


def _inertia_factor(
    width: Real, normal_force: Real, rack_speed: Real, base_diameter: Real, density: Real
) -> Real:
    """c in m_D·a/F_N = c·(D⁴ − d⁴)/D², which follows from (21) and (22)."""
    return density * math.pi / 8 * width * acceleration(rack_speed, base_diameter) / normal_force


def _edge(
    start: Real, direction: int, pin: Real, friction: Real, inertia: Real, resistance: Real
) -> Real:
    """An end of the rolling range: a root of g(D) = f·D − c·(D³ − d⁴/D) − resistance.

    g is concave above d, so Newton's method from a slipping `start` closes on the nearer root
    without passing it. If it passes the peak of g instead, there is no root.
    """
    diameter, pin4 = start, pin**4
    for _ in range(_MOST_ROUNDS):
        square = diameter * diameter
        surplus = diameter * (friction - inertia * (square - pin4 / square)) - resistance
        found = (surplus >= -1e-14 * friction * diameter) & (diameter >= pin * (1 - 1e-14))
        if found is True or (found is not False and np.all(found)):
            return diameter
        slope = friction - inertia * (3 * square + pin4 / square)
        require(found | ((slope * direction > 0) & (diameter >= pin)), _NONE_ROLLS, NoSolutionError)
        diameter = diameter - (1 - found) * surplus / slope
    raise NoSolutionError("the search for the diameter did not converge")
