"""The load programme: five cycles of conditioning, a rest, and the main test's four stages."""

from typing import Annotated

import numpy as np

from xlcalc.core import Choice, Number, Real, Rows, Source, function, in_unit, require
from xlcalc.core.compare import at_most
from xlcalc.methods.papers import COUPLING_STAND
from xlcalc.methods.stand.arguments import (
    FINAL_FORCE,
    PEAK_FORCE,
    STAGE_TIME,
    FinalForce,
    PeakForce,
)

CONDITIONING_CYCLES = 5
CONDITIONING_TIME = 75 * 60.0  # the middle of the paper's 60 to 90 minutes
REST_TIME = 30 * 60.0

Part = Annotated[
    str,
    Choice(
        {"main": "основное", "conditioning": "предварительное", "whole": "полностью"},
        en="part of the programme",
        ru="часть программы испытания",
    ),
]
StageTime = Annotated[float, Number("min", positive=True, ru="длительность этапа")]
ConditioningTime = Annotated[
    float, Number("min", positive=True, usual=(60, 90), ru="длительность предварительных циклов")
]


@function(
    "STAND_PROGRAMME",
    source=Source(COUPLING_STAND, clause="2"),
    ru="Программа нагружения муфты на стенде: время и усилие в конце каждого этапа.",
    example=("whole",),
)
def programme(
    part: Part = "main",
    peak_force: PeakForce = PEAK_FORCE,
    final_force: FinalForce = FINAL_FORCE,
    stage_time: StageTime = STAGE_TIME,
    conditioning_time: ConditioningTime = CONDITIONING_TIME,
) -> Rows:
    """The stand's load programme as a table: the time and the force at the end of each stage.

    The force changes at a constant rate between rows, so a chart of straight lines draws it.
    """
    corners = _corners(part, peak_force, final_force, stage_time, conditioning_time)
    rows = [[in_unit(time, "min"), force, stage] for time, force, stage in corners]
    return [["time, min", "force, N", "end of"], *rows]


@function(
    "STAND_FORCE",
    unit="N",
    source=Source(COUPLING_STAND, clause="2"),
    ru="Усилие по программе испытания в данный момент времени.",
    example=(30,),
)
def programmed_force(
    time: Annotated[
        Real, Number("min", min=0, en="time from the part's start", ru="время от начала этой части")
    ],
    part: Part = "main",
    peak_force: PeakForce = PEAK_FORCE,
    final_force: FinalForce = FINAL_FORCE,
    stage_time: StageTime = STAGE_TIME,
    conditioning_time: ConditioningTime = CONDITIONING_TIME,
) -> Real:
    """Force that the programme asks for at a given time."""
    corners = _corners(part, peak_force, final_force, stage_time, conditioning_time)
    times, forces, _ = zip(*corners, strict=True)
    require(at_most(time, times[-1]), f"time is past the end, at {times[-1] / 60:g} min")
    force: Real = np.interp(time, times, forces)
    return force


def main_test_forces(peak: float, final: float) -> tuple[float, ...]:
    """The force at the end of each of the four stages."""
    require(final < peak, "final_force must be below peak_force")
    return peak, peak, final, final


def _corners(
    part: str, peak: float, final: float, stage_time: float, conditioning_time: float
) -> list[tuple[float, float, str]]:
    stages = []
    if part != "main":
        ramp_time = conditioning_time / CONDITIONING_CYCLES / 2
        for cycle in range(1, CONDITIONING_CYCLES + 1):
            stages += [
                (ramp_time, peak, f"cycle {cycle} up"),
                (ramp_time, 0, f"cycle {cycle} down"),
            ]
        stages.append((REST_TIME, 0, "rest"))
    if part != "conditioning":
        forces = enumerate(main_test_forces(peak, final), 1)
        stages += [(stage_time, force, f"stage {number}") for number, force in forces]
    corners = [(0.0, 0.0, "")]
    for duration, force, name in stages:
        corners.append((corners[-1][0] + duration, force, name))
    return corners
