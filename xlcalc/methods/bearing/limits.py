"""The recommended clearance, and the limits of laminar flow in a bearing that has it.

That clearance ties ψ to the speed, so the speed drops out of the laminar condition. A bearing with
another clearance is judged by its own Reynolds number.
"""

from xlcalc.core import Real, Source, function
from xlcalc.methods.bearing.arguments import Diameter, RelativeClearance, Speed, Viscosity
from xlcalc.methods.bearing.reynolds import CRITICAL_FACTOR, cautioned_if_unusual
from xlcalc.methods.papers import JOURNAL_BEARING

CLEARANCE_FACTOR = 0.0008  # ψ at a surface speed of 1 m/s
LAMINAR_LIMIT = 2 * CRITICAL_FACTOR * CLEARANCE_FACTOR**4  # C of eq. (5), in s/m
_EXPONENT = 5.5


@function(
    "BEARING_PSI_RECOMMENDED",
    source=Source(JOURNAL_BEARING),
    ru="Рекомендуемый относительный зазор по окружной скорости шейки.",
    example=(50, 3000),
)
def recommended_psi(diameter: Diameter, speed: Speed) -> Real:
    """Recommended relative clearance: 0.0008·V^0.25, with the surface speed V in m/s."""
    return cautioned_if_unusual(CLEARANCE_FACTOR * (speed * diameter / 2) ** 0.25)


@function(
    "BEARING_CLEARANCE_RECOMMENDED",
    unit="mm",
    source=Source(JOURNAL_BEARING),
    ru="Рекомендуемый диаметральный зазор.",
    example=(50, 3000),
)
def recommended_clearance(diameter: Diameter, speed: Speed) -> Real:
    """Recommended diametral clearance: the diameter times BEARING_PSI_RECOMMENDED."""
    return diameter * recommended_psi(diameter, speed)


@function(
    "BEARING_LAMINAR_CRITERION",
    unit="s/m",
    source=Source(JOURNAL_BEARING, equation="5"),
    ru="Критерий ψ^5,5·d/ν. При рекомендуемом зазоре слой ламинарен, пока он меньше 3,383e-11.",
    example=(50, 0.002, 10),
)
def criterion(
    diameter: Diameter, relative_clearance: RelativeClearance, viscosity: Viscosity
) -> Real:
    """The group ψ^5.5·d/ν. With the recommended clearance the film is laminar below 3.383e-11."""
    return relative_clearance**_EXPONENT * diameter / viscosity


@function(
    "BEARING_VISCOSITY_MIN",
    unit="mm²/s",
    source=Source(JOURNAL_BEARING, equation="6"),
    ru="Наименьшая вязкость для ламинарного слоя. Только при рекомендуемом зазоре.",
    example=(50, 0.002),
)
def least_viscosity(diameter: Diameter, relative_clearance: RelativeClearance) -> Real:
    """Least viscosity for a laminar film. It holds only with the recommended clearance."""
    return criterion(diameter, relative_clearance, 1.0) / LAMINAR_LIMIT


@function(
    "BEARING_PSI_MAX",
    source=Source(JOURNAL_BEARING, equation="7"),
    ru="Наибольший относительный зазор для ламинарного слоя. Только при рекомендуемом зазоре.",
    example=(300, 10),
)
def greatest_psi(diameter: Diameter, viscosity: Viscosity) -> Real:
    """Greatest relative clearance for a laminar film. It holds only with the recommended one."""
    return cautioned_if_unusual((LAMINAR_LIMIT * viscosity / diameter) ** (1 / _EXPONENT))


@function(
    "BEARING_DIAMETER_MAX",
    unit="mm",
    source=Source(JOURNAL_BEARING, equation="8"),
    ru="Наибольший диаметр шейки для ламинарного слоя. Только при рекомендуемом зазоре.",
    example=(0.002, 10),
)
def greatest_diameter(relative_clearance: RelativeClearance, viscosity: Viscosity) -> Real:
    """Greatest diameter for a laminar film. It holds only with the recommended clearance."""
    return LAMINAR_LIMIT / criterion(1.0, relative_clearance, viscosity)


@function(
    "BEARING_SPEED_MAX",
    unit="rpm",
    source=Source(JOURNAL_BEARING, equation="9"),
    ru="Наибольшая частота вращения для ламинарного слоя. Только при рекомендуемом зазоре.",
    example=(300, 10),
)
def greatest_speed(diameter: Diameter, viscosity: Viscosity) -> Real:
    """Greatest speed for a laminar film. It holds only with the recommended clearance.

    The paper rounds 1/5.5 to 0.18, which puts its own figures 7 to 8 % too high, on the unsafe
    side. For a bearing's actual clearance use BEARING_SPEED_CRITICAL.
    """
    surface_speed = (greatest_psi(diameter, viscosity) / CLEARANCE_FACTOR) ** 4
    return 2 * surface_speed / diameter
