"""How far a chain's joint turns and slides."""

import math
from typing import Annotated

from xlcalc.core import Number, Real, Source, function
from xlcalc.methods.chain.arguments import (
    PAPER_CHAIN,
    Designation,
    DrivenTeeth,
    DriveTeeth,
    GuideRollerLinks,
    Hours,
    Links,
    OptionalDrivenTeeth,
    Speed,
)
from xlcalc.methods.chain.tables import find_chain
from xlcalc.methods.papers import CHAIN_WEAR


@function(
    "CHAIN_SPEED",
    unit="m/s",
    source=Source(CHAIN_WEAR, equation="9"),
    ru="Средняя скорость цепи по частоте вращения ведущей звёздочки.",
    example=(PAPER_CHAIN, 17, 1280),
)
def chain_speed(
    chain: Designation,
    drive_teeth: DriveTeeth,
    drive_speed: Annotated[
        Real, Number("rpm", positive=True, ru="частота вращения ведущей звёздочки")
    ],
) -> Real:
    """Mean speed of the chain from that of its driving sprocket: z₁·n₁·t."""
    return drive_teeth * drive_speed / math.tau * find_chain(chain).pitch


@function(
    "CHAIN_ROTATION",
    unit="rad",
    source=Source(CHAIN_WEAR, equation="2"),
    ru="Поворот шарнира за оборот контура на звёздочках и роликах при внутреннем зацеплении.",
    example=(19, 18),
)
def rotation(
    drive_teeth: DriveTeeth,
    guide_roller_links: GuideRollerLinks,
    driven_teeth: OptionalDrivenTeeth = None,
) -> Real:
    """A joint's rotation in one lap of a drive with internal engagement: φ_z = 4π·(2/z_r + 1/z₁).

    The paper's text also lists a rotation on the driven sprocket, which its equation drops. Give
    driven_teeth to add that 4π/z₂.
    """
    driven = 0.0 if driven_teeth is None else 1 / driven_teeth
    return 4 * math.pi * (2 / guide_roller_links + 1 / drive_teeth + driven)


@function(
    "CHAIN_ROTATION_TWO_SPROCKET",
    unit="rad",
    source=Source(CHAIN_WEAR, equation="9"),
    ru="Поворот шарнира за оборот контура на звёздочках обычной передачи.",
    example=(17, 44),
)
def two_sprocket_rotation(drive_teeth: DriveTeeth, driven_teeth: DrivenTeeth) -> Real:
    """A joint's rotation in one lap of an ordinary drive: φ_z = 4π·(1/z₁ + 1/z₂)."""
    return 4 * math.pi * (1 / drive_teeth + 1 / driven_teeth)


@function(
    "CHAIN_FRICTION_PATH",
    unit="m",
    source=Source(CHAIN_WEAR, equation="7"),
    ru="Путь трения в шарнире за время работы.",
    example=(1000, PAPER_CHAIN, 40, 2.57, 2.667651),
)
def friction_path(
    hours: Hours,
    chain: Designation,
    links: Links,
    speed: Speed,
    lap_rotation: Annotated[
        Real,
        Number(
            "rad",
            positive=True,
            en="a joint's whole rotation in a lap, φ_z + φ_k",
            ru="суммарный поворот шарнира за оборот контура",
        ),
    ],
) -> Real:
    """Distance S that a pin slides in its bush: the laps run, times φ·d/2."""
    found = find_chain(chain)
    laps = speed * hours / (links * found.pitch)
    return laps * lap_rotation * found.pin_diameter / 2
