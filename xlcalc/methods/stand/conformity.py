"""How closely a log followed the programme. Its last cycle is the main test."""

from typing import Annotated

import numpy as np

from xlcalc.core import Floats, Number, Source, complete_rows, function
from xlcalc.methods.papers import COUPLING_STAND
from xlcalc.methods.stand.arguments import (
    EXAMPLE_LOADS,
    FINAL_FORCE,
    PEAK_FORCE,
    FinalForce,
    Forces,
    PeakForce,
    Times,
)
from xlcalc.methods.stand.cycles import Cycle, find_cycles
from xlcalc.methods.stand.programme import main_test_forces

_SOURCE = Source(COUPLING_STAND, clause="2", ours=True)


@function(
    "STAND_STAGE_TIME",
    unit="min",
    source=_SOURCE,
    ru="Фактическая длительность этапа основного испытания по записи усилия.",
    example=(*EXAMPLE_LOADS, 2),
)
def stage_time(
    times: Times,
    forces: Forces,
    stage: Annotated[
        int,
        Number(
            whole=True,
            min=1,
            max=4,
            en="stage: 1 loading, 2 hold, 3 unloading, 4 last hold",
            ru="этап: 1 нагружение, 2 выдержка, 3 разгрузка, 4 последняя выдержка",
        ),
    ],
) -> float:
    """How long a stage of the main test took, found from the log's forces."""
    corners = _cycles(times, forces)[-1]
    return corners[stage] - corners[stage - 1]


@function(
    "STAND_FORCE_ERROR",
    unit="%",
    source=_SOURCE,
    ru="Наибольшее отклонение усилия от программы в основном испытании, в долях пикового.",
    example=EXAMPLE_LOADS,
)
def force_error(
    times: Times,
    forces: Forces,
    peak_force: PeakForce = PEAK_FORCE,
    final_force: FinalForce = FINAL_FORCE,
) -> float:
    """Greatest departure of the main test's force from the programme, as a share of the peak.

    The programme is laid on the log's own stage times, so a late stage is not a wrong force too.
    """
    times, forces = complete_rows(times=times, forces=forces)
    cycle = find_cycles(times, forces)[-1]
    wanted = np.interp(times, cycle, (0, *main_test_forces(peak_force, final_force)))
    return float(np.max(np.abs(forces - wanted)[times >= cycle.start]) / peak_force)


@function(
    "STAND_CONDITIONING_CYCLES",
    source=_SOURCE,
    ru="Число циклов нагружения в записи перед основным испытанием.",
    example=EXAMPLE_LOADS,
)
def conditioning_cycles(times: Times, forces: Forces) -> int:
    """Number of load cycles that the log holds before the main test."""
    return len(_cycles(times, forces)) - 1


@function(
    "STAND_CONDITIONING_TIME",
    unit="min",
    source=_SOURCE,
    ru="Общая длительность предварительных циклов; 0, если их нет в записи.",
    example=EXAMPLE_LOADS,
)
def conditioning_time(times: Times, forces: Forces) -> float:
    """How long the cycles before the main test took in all; 0 if the log holds none."""
    *earlier, _ = _cycles(times, forces)
    return earlier[-1].unloaded - earlier[0].start if earlier else 0.0


@function(
    "STAND_REST_TIME",
    unit="min",
    source=_SOURCE,
    ru="Отдых между предварительными циклами и основным испытанием; 0, если циклов нет в записи.",
    example=EXAMPLE_LOADS,
)
def rest_time(times: Times, forces: Forces) -> float:
    """The rest between conditioning and the main test; 0 if the log holds no conditioning."""
    *earlier, main = _cycles(times, forces)
    return main.start - earlier[-1].unloaded if earlier else 0.0


def _cycles(times: Floats, forces: Floats) -> list[Cycle]:
    return find_cycles(*complete_rows(times=times, forces=forces))
