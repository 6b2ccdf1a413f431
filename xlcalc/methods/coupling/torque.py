"""The coupling's torque against its twist, and the load on its cords."""

import math
from dataclasses import replace
from typing import Annotated

import numpy as np

from xlcalc.core import (
    NoSolutionError,
    Number,
    Real,
    Source,
    Text,
    Truth,
    caution,
    function,
    require,
)
from xlcalc.core.compare import above, at_most
from xlcalc.methods.coupling.arguments import (
    SMALL_TWIST,
    CordAngle,
    CordHardening,
    CordModulus,
    Cords,
    Discs,
    InnerRadius,
    Layers,
    OuterRadius,
    Twist,
)
from xlcalc.methods.coupling.cord import Cord
from xlcalc.methods.coupling.material import cord_force
from xlcalc.methods.papers import COUPLING

_HALVINGS = 64  # of a bracket under π/2, which leaves 1e-19 rad
_H327 = (200, 280, 30.8, 5, 944, 303.6, 6.684, 2)
_LARGE_TWIST = Text(
    f"the twist is over {SMALL_TWIST}°, and the model is for small twists",
    f"угол закрутки больше {SMALL_TWIST}°, а модель построена для малых углов",
)


@function(
    "COUPLING_TORQUE",
    unit="N·m",
    source=Source(COUPLING, equation="7–9, 29"),
    ru="Крутящий момент резинокордной плоской муфты при данном угле закрутки.",
    example=(1.5, *_H327),
)
def disc_torque(
    twist: Twist,
    inner_radius: InnerRadius,
    outer_radius: OuterRadius,
    cord_angle: CordAngle,
    layers: Layers,
    cords: Cords,
    cord_modulus: CordModulus,
    cord_hardening: CordHardening,
    discs: Discs = 1,
) -> Real:
    """Torque of a flat rubber-cord coupling at a twist: k·N·r_A·ΣP·sin α_A for each disc."""
    cord = _leading(twist, inner_radius, outer_radius, cord_angle)
    size = discs * layers * cords * _moment(cord, cord_modulus, cord_hardening)
    return np.copysign(size, twist)


@function(
    "COUPLING_TWIST",
    unit="°",
    source=Source(COUPLING, equation="7–9, 29", ours=True),
    ru="Угол закрутки муфты при данном крутящем моменте.",
    example=(11768, *_H327),
)
def twist_at(
    torque: Annotated[Real, Number("N·m", ru="крутящий момент")],
    inner_radius: InnerRadius,
    outer_radius: OuterRadius,
    cord_angle: CordAngle,
    layers: Layers,
    cords: Cords,
    cord_modulus: CordModulus,
    cord_hardening: CordHardening,
    discs: Discs = 1,
) -> Real:
    """Twist of the coupling under a torque: the inverse of COUPLING_TORQUE."""
    cord = _leading(0.0, inner_radius, outer_radius, cord_angle)
    wanted = np.abs(torque) / (discs * layers * cords)

    def moment(twist: Real) -> Real:
        return _moment(replace(cord, twist=twist), cord_modulus, cord_hardening)

    # Force and lever both grow until the cord is a tangent, so halving can't miss the one root.
    step = cord.tangent_span - cord.span
    require(
        at_most(wanted, moment(step)),
        "no twist gives this torque before the cords wrap around the inner ring",
        NoSolutionError,
    )
    twist: Real = 0.0
    for _ in range(_HALVINGS):
        step = step / 2
        twist = twist + step * (moment(twist + step) < wanted)
    caution(_LARGE_TWIST, when=above(twist, math.radians(SMALL_TWIST)))
    return np.copysign(twist, torque)


@function(
    "COUPLING_STIFFNESS",
    unit="N·m/°",
    source=Source(COUPLING, equation="7–9, 29", ours=True),
    ru="Касательная крутильная жёсткость муфты dM/dΘ при данном угле закрутки.",
    example=(1.5, *_H327),
)
def stiffness(
    twist: Twist,
    inner_radius: InnerRadius,
    outer_radius: OuterRadius,
    cord_angle: CordAngle,
    layers: Layers,
    cords: Cords,
    cord_modulus: CordModulus,
    cord_hardening: CordHardening,
    discs: Discs = 1,
) -> Real:
    """Tangent torsional stiffness dM/dΘ of the coupling at a twist."""

    def rate(cord: Cord) -> Real:
        force_rate = cord_modulus * (1 + 2 * cord_hardening * cord.strain) / cord.rest_length
        force = cord_force(cord.strain, cord_modulus, cord_hardening)
        return force_rate * cord.lever**2 + force * cord.lever_rate

    leading = _leading(twist, inner_radius, outer_radius, cord_angle)
    trailing = _trailing(leading)
    # At zero twist both families are just taut, but only one takes up the load.
    return discs * layers * cords * (rate(leading) + (trailing.strain > 0) * rate(trailing))


@function(
    "COUPLING_CORD_FORCE_MAX",
    unit="N",
    source=Source(COUPLING, equation="29"),
    ru="Усилие в наиболее нагруженных нитях корда при данном угле закрутки.",
    example=(1.5, 200, 280, 30.8, 303.6, 6.684),
)
def greatest_cord_force(
    twist: Twist,
    inner_radius: InnerRadius,
    outer_radius: OuterRadius,
    cord_angle: CordAngle,
    cord_modulus: CordModulus,
    cord_hardening: CordHardening,
) -> Real:
    """Force in the most loaded cords at a twist, whichever way it turns."""
    cord = _leading(twist, inner_radius, outer_radius, cord_angle)
    return cord_force(cord.strain, cord_modulus, cord_hardening)


@function(
    "COUPLING_CORD_HOLDS",
    source=Source(COUPLING, equation="29"),
    ru="ИСТИНА, если усилие в нитях корда не превышает разрывного.",
    example=(1.5, 200, 280, 30.8, 303.6, 6.684, 200),
)
def cord_holds(
    twist: Twist,
    inner_radius: InnerRadius,
    outer_radius: OuterRadius,
    cord_angle: CordAngle,
    cord_modulus: CordModulus,
    cord_hardening: CordHardening,
    breaking_force: Annotated[Real, Number("N", positive=True, ru="разрывное усилие нити")],
) -> Truth:
    """TRUE if no cord carries more than its breaking force at this twist."""
    geometry = (inner_radius, outer_radius, cord_angle)
    force = greatest_cord_force(twist, *geometry, cord_modulus, cord_hardening)
    return at_most(force, breaking_force)


def _leading(twist: Real, inner: Real, outer: Real, angle: Real) -> Cord:
    """A cord of the family that the twist stretches. The disc is symmetric, so signs drop out."""
    return Cord.laid(np.abs(twist), inner, outer, angle)


def _trailing(leading: Cord) -> Cord:
    """A cord of the other family. It is slack until the twist passes 2Φ°."""
    return replace(leading, span=-leading.span)


def _moment(leading: Cord, modulus: Real, hardening: Real) -> Real:
    """The torque of one cord of each family."""
    pair = (leading, _trailing(leading))
    return sum(cord_force(cord.strain, modulus, hardening) * cord.lever for cord in pair)
