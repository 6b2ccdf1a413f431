"""The Reynolds numbers of a given bearing."""

import math

from xlcalc.core import Real, Source, Text, Truth, caution, function, require
from xlcalc.core.compare import above, below
from xlcalc.methods.bearing.arguments import (
    USUAL_RELATIVE_CLEARANCE,
    Clearance,
    Diameter,
    Flow,
    Speed,
    Viscosity,
)
from xlcalc.methods.papers import JOURNAL_BEARING

CRITICAL_FACTOR = 41.3  # eq. (3)

_UNUSUAL_CLEARANCE = Text(
    "the relative clearance is outside the usual range, {low:g} to {high:g}",
    "относительный зазор вне обычного диапазона, от {low:g} до {high:g}",
)


@function(
    "BEARING_PSI",
    source=Source(JOURNAL_BEARING, equation="3"),
    ru="Относительный диаметральный зазор ψ = Δ/d.",
    example=(50, 0.05),
)
def relative_clearance(diameter: Diameter, clearance: Clearance) -> Real:
    """Relative diametral clearance: ψ = Δ/d."""
    require(clearance < diameter, "clearance must be below diameter")
    return cautioned_if_unusual(clearance / diameter)


@function(
    "BEARING_RE",
    source=Source(JOURNAL_BEARING, equation="3"),
    ru="Число Рейнольдса масляного слоя по окружной скорости шейки.",
    example=(50, 0.05, 3000, 10),
)
def reynolds(diameter: Diameter, clearance: Clearance, speed: Speed, viscosity: Viscosity) -> Real:
    """Reynolds number of the oil film, from the journal's surface speed: π·d·Δ·n/(120·ν)."""
    radial_clearance = relative_clearance(diameter, clearance) * diameter / 2
    return speed * diameter / 2 * radial_clearance / viscosity


@function(
    "BEARING_RE_CRITICAL",
    source=Source(JOURNAL_BEARING, equation="3"),
    ru="Число Рейнольдса, при котором масляный слой перестаёт быть ламинарным.",
    example=(50, 0.05),
)
def critical_reynolds(diameter: Diameter, clearance: Clearance) -> Real:
    """Reynolds number at which the oil film stops being laminar: 41.3·√(d/Δ)."""
    return CRITICAL_FACTOR / relative_clearance(diameter, clearance) ** 0.5


@function(
    "BEARING_LAMINAR",
    source=Source(JOURNAL_BEARING, equation="3"),
    ru="ИСТИНА, если течение масла в зазоре ламинарное.",
    example=(50, 0.05, 3000, 10),
)
def is_laminar(
    diameter: Diameter, clearance: Clearance, speed: Speed, viscosity: Viscosity
) -> Truth:
    """TRUE if the oil film is laminar: BEARING_RE is below BEARING_RE_CRITICAL."""
    return below(speed, critical_speed(diameter, clearance, viscosity))


@function(
    "BEARING_SPEED_CRITICAL",
    unit="rpm",
    source=Source(JOURNAL_BEARING, equation="3", ours=True),
    ru="Частота вращения, до которой слой в подшипнике с данным зазором остаётся ламинарным.",
    example=(50, 0.05, 10),
)
def critical_speed(diameter: Diameter, clearance: Clearance, viscosity: Viscosity) -> Real:
    """Speed up to which the film stays laminar, in a bearing with this actual clearance."""
    return critical_reynolds(diameter, clearance) / reynolds(diameter, clearance, 1.0, viscosity)


@function(
    "BEARING_RE_CHANNEL",
    source=Source(JOURNAL_BEARING, equation="2"),
    ru="Число Рейнольдса зазора как плоского канала, по расходу масла. Критическое — 2000.",
    example=(50, 0.6, 10),
)
def channel_reynolds(diameter: Diameter, flow: Flow, viscosity: Viscosity) -> Real:
    """Reynolds number of the gap as a flat channel, from its flow: 2Q/(π·d·ν). Laminar to 2000."""
    return 2 * flow / (math.pi * diameter * viscosity)


@function(
    "BEARING_RE_RATIO",
    source=Source(JOURNAL_BEARING, equation="4"),
    ru="Отношение числа Рейнольдса подшипника к числу Рейнольдса плоского канала.",
    example=(50, 0.025, 10000, 0.6),
)
def reynolds_ratio(diameter: Diameter, clearance: Clearance, speed: Speed, flow: Flow) -> Real:
    """BEARING_RE over BEARING_RE_CHANNEL, in which the viscosity cancels: π²·d²·Δ·n/(240·Q)."""
    return reynolds(diameter, clearance, speed, 1.0) / channel_reynolds(diameter, flow, 1.0)


def cautioned_if_unusual(psi: Real) -> Real:
    low, high = USUAL_RELATIVE_CLEARANCE
    caution(_UNUSUAL_CLEARANCE.format(low=low, high=high), when=below(psi, low) | above(psi, high))
    return psi
