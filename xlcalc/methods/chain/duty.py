"""The load on a chain's joint, and the factors for the conditions that it works in."""

import math

import numpy as np

from xlcalc.core import Real, Source, Text, caution, function, require
from xlcalc.core.compare import at_most, below, equal
from xlcalc.methods.chain.arguments import (
    PAPER_CHAIN,
    BearingArea,
    Designation,
    Efficiency,
    LoadFactor,
    Lubrication,
    SlackPower,
    Speed,
    Tensioning,
    TightPower,
)
from xlcalc.methods.chain.bench import bench_speed
from xlcalc.methods.chain.standard import tabulated_area
from xlcalc.methods.chain.tables import find_chain
from xlcalc.methods.papers import CHAIN_WEAR

EFFICIENCY = 0.97
TENSIONING_FACTORS = {"automatic": 1.0, "periodic": 1.25}
# Out of an oil bath the paper gives these alone, for its own chain at its own speed.
PAPER_LUBRICATION_FACTORS = {"periodic": 1.13, "none": 11.33}
PAPER_SPEED = 2.57

_EXTRAPOLATED = Text(
    "out of an oil bath the lubrication factor is published only for ПР-12,7-18,2 at 2.57 m/s; "
    "keeping its ratio to the bath's is xlcalc's extrapolation",
    "без масляной ванны коэффициент смазки опубликован только для ПР-12,7-18,2 при 2,57 м/с; "
    "его пересчёт в том же отношении к ванне — экстраполяция xlcalc",
)


@function(
    "CHAIN_TENSION",
    unit="N",
    source=Source(CHAIN_WEAR, equation="13"),
    ru="Натяжение ветви по передаваемой ею мощности.",
    example=(2000, 2.57),
)
def tension(tight_strand_power: TightPower, speed: Speed) -> Real:
    """Force in a strand from the power that it carries: P/v."""
    return tight_strand_power / speed


@function(
    "CHAIN_PRESSURE",
    unit="MPa",
    source=Source(CHAIN_WEAR, equation="13"),
    ru="Среднее за оборот контура давление в шарнире, для обоих видов передачи.",
    example=(PAPER_CHAIN, 2.57, 2000, 43),
)
def pressure(
    chain: Designation,
    speed: Speed,
    tight_strand_power: TightPower,
    slack_strand_power: SlackPower = 0.0,
    efficiency: Efficiency = EFFICIENCY,
    bearing_area: BearingArea = None,
) -> Real:
    """Mean pressure in a joint over a lap: ΣP/(v·A·m·η).

    It serves both kinds of drive, since each has as many slack strands as tight ones.
    """
    found = find_chain(chain)
    require(
        at_most(slack_strand_power, tight_strand_power),
        "slack_strand_power must not be above tight_strand_power",
    )
    require(
        below(tension(tight_strand_power, speed), found.breaking_load),
        f"tight_strand_power at this speed breaks the chain, at {found.breaking_load / 1000:g} kN",
    )
    area = tabulated_area(found) if bearing_area is None else bearing_area
    return (tight_strand_power + slack_strand_power) / (2 * speed * area * efficiency)


@function(
    "CHAIN_LUBRICATION_FACTOR",
    source=Source(CHAIN_WEAR, equation="11"),
    ru="Коэффициент влияния смазки и скорости на изнашивание.",
    example=(PAPER_CHAIN, 2.57, "bath"),
)
def lubrication_factor(chain: Designation, speed: Speed, lubrication: Lubrication) -> Real:
    """Factor K_l for lubrication. In an oil bath it is √(v/v_bench).

    For periodic lubrication and for none the paper gives 1.13 and 11.33, at 2.57 m/s. Keeping
    their ratio to the bath's factor at other speeds, and for other chains, is ours.
    """
    in_bath: Real = (speed / bench_speed(chain)) ** 0.5
    if lubrication == "bath":
        return in_bath
    paper_bath = math.sqrt(PAPER_SPEED / bench_speed(PAPER_CHAIN))
    as_published = equal(speed, PAPER_SPEED) & (find_chain(chain).designation == PAPER_CHAIN)
    caution(_EXTRAPOLATED, when=np.logical_not(as_published))
    return in_bath * PAPER_LUBRICATION_FACTORS[lubrication] / paper_bath


@function(
    "CHAIN_SERVICE_FACTOR",
    source=Source(CHAIN_WEAR, equation="10, 12"),
    ru="Коэффициент эксплуатации: натяжение, колебания нагрузки и смазка.",
    example=(PAPER_CHAIN, 2.57, 1.3, "periodic", "bath"),
)
def service_factor(
    chain: Designation,
    speed: Speed,
    load_factor: LoadFactor,
    tensioning: Tensioning,
    lubrication: Lubrication,
) -> Real:
    """Service factor K = K_t·(1 + ln K_d)·K_l, for tensioning, load fluctuation and lubrication."""
    fluctuation: Real = 1 + np.log(load_factor)
    return (
        TENSIONING_FACTORS[tensioning] * fluctuation * lubrication_factor(chain, speed, lubrication)
    )
