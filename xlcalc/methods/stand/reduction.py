"""From a log of time, force and indicator readings to the coupling's load characteristic."""

from typing import Annotated

import numpy as np

from xlcalc.core import (
    Choice,
    Flag,
    InputError,
    Number,
    Real,
    Rows,
    Source,
    function,
    in_unit,
    require,
)
from xlcalc.methods.coupling import arguments as disc
from xlcalc.methods.coupling.torque import disc_torque
from xlcalc.methods.papers import COUPLING_STAND
from xlcalc.methods.stand.arguments import (
    EXAMPLE_LOG,
    Forces,
    IndicatorRadius,
    Readings,
    RopeRadius,
    Times,
)
from xlcalc.methods.stand.instruments import torque_uncertainty, twist_uncertainty
from xlcalc.methods.stand.loop import Loop

_SOURCE = Source(COUPLING_STAND, ours=True)


@function(
    "STAND_LOOP",
    source=_SOURCE,
    ru="Основное испытание по строкам: этап, закрутка, момент и их стандартные неопределённости.",
    example=EXAMPLE_LOG,
)
def loop_table(
    times: Times,
    forces: Forces,
    readings: Readings,
    rope_radius: RopeRadius,
    indicator_radius: IndicatorRadius,
    every_row: Annotated[
        bool,
        Flag(
            en="TRUE for a row beside each row of the log, with dashes outside the main test",
            ru="ИСТИНА — по строке на каждую строку записи; вне основного испытания прочерки",
        ),
    ] = False,
) -> Rows:
    """The main test row by row: its stage, twist and torque, and their standard uncertainties.

    The uncertainties are those of the paper's instruments, with the radii taken as exact.
    """
    loop = Loop.of(times, forces, readings, rope_radius, indicator_radius)
    last_rows = [loop.row_at(time) for time in loop.cycle[1:-1]]
    columns = {
        "time, min": in_unit(loop.times, "min"),
        "stage": 1 + np.searchsorted(last_rows, np.arange(len(loop.times))),
        "twist, °": in_unit(loop.twists, "°"),
        "torque, N·m": loop.torques,
        "u(twist), °": in_unit(twist_uncertainty(loop.movements, indicator_radius), "°"),
        "u(torque), N·m": torque_uncertainty(loop.forces, rope_radius),
    }
    rows = np.column_stack(list(columns.values())).tolist()
    if every_row:
        main_test = dict(zip(np.flatnonzero(times >= loop.times[0]), rows, strict=True))
        # Not an empty text, which LibreOffice would pass on as a twist of 0.
        rows = [main_test.get(row, ["—"] * len(columns)) for row in range(len(times))]
    return [list(columns), *rows]


@function(
    "STAND_BRANCH_TWIST",
    unit="°",
    source=_SOURCE,
    ru="Угол закрутки при данном моменте на ветви нагружения или разгрузки.",
    example=(*EXAMPLE_LOG, 900, "loading"),
)
def branch_twist(
    times: Times,
    forces: Forces,
    readings: Readings,
    rope_radius: RopeRadius,
    indicator_radius: IndicatorRadius,
    torque: Annotated[Real, Number("N·m", ru="крутящий момент")],
    branch: Annotated[str, Choice({"loading": "нагружение", "unloading": "разгрузка"}, ru="ветвь")],
) -> Real:
    """Twist at a torque on the loading or the unloading branch, between the log's rows."""
    return Loop.of(times, forces, readings, rope_radius, indicator_radius).twist_on(branch, torque)


@function(
    "STAND_STIFFNESS",
    unit="N·m/°",
    source=_SOURCE,
    ru="Секущая крутильная жёсткость от начала до конца нагружения.",
    example=EXAMPLE_LOG,
)
def secant_stiffness(
    times: Times,
    forces: Forces,
    readings: Readings,
    rope_radius: RopeRadius,
    indicator_radius: IndicatorRadius,
) -> float:
    """Secant torsional stiffness, from the start of loading to its end."""
    loop = Loop.of(times, forces, readings, rope_radius, indicator_radius)
    torques, twists = loop.torques[loop.loading], loop.twists[loop.loading]
    return float((torques[-1] - torques[0]) / twists[-1])


@function(
    "STAND_LOADING_WORK",
    unit="J",
    source=_SOURCE,
    ru="Работа нагружения, включая ползучесть на выдержке.",
    example=EXAMPLE_LOG,
)
def loading_work(
    times: Times,
    forces: Forces,
    readings: Readings,
    rope_radius: RopeRadius,
    indicator_radius: IndicatorRadius,
) -> float:
    """Work put into the coupling before unloading begins, the creep of the hold included."""
    return Loop.of(times, forces, readings, rope_radius, indicator_radius).loading_work


@function(
    "STAND_LOOP_ENERGY",
    unit="J",
    source=_SOURCE,
    ru="Энергия, рассеянная за цикл: площадь петли гистерезиса.",
    example=EXAMPLE_LOG,
)
def loop_energy(
    times: Times,
    forces: Forces,
    readings: Readings,
    rope_radius: RopeRadius,
    indicator_radius: IndicatorRadius,
) -> float:
    """Energy lost in the cycle: the area ∮M dΘ of the hysteresis loop."""
    return Loop.of(times, forces, readings, rope_radius, indicator_radius).energy


@function(
    "STAND_LOSS_SHARE",
    unit="%",
    source=_SOURCE,
    ru="Доля рассеянной энергии в работе нагружения.",
    example=EXAMPLE_LOG,
)
def loss_share(
    times: Times,
    forces: Forces,
    readings: Readings,
    rope_radius: RopeRadius,
    indicator_radius: IndicatorRadius,
) -> float:
    """The loop's energy as a share of the loading work."""
    loop = Loop.of(times, forces, readings, rope_radius, indicator_radius)
    require(loop.loading_work > 0, "readings: loading does no work in this log", InputError)
    return loop.energy / loop.loading_work


@function(
    "STAND_CREEP",
    unit="°",
    source=_SOURCE,
    ru="Прирост угла закрутки за выдержку под наибольшим усилием.",
    example=EXAMPLE_LOG,
)
def creep(
    times: Times,
    forces: Forces,
    readings: Readings,
    rope_radius: RopeRadius,
    indicator_radius: IndicatorRadius,
) -> float:
    """Twist gained during the hold at the peak force."""
    loop = Loop.of(times, forces, readings, rope_radius, indicator_radius)
    return loop.twist_between(loop.cycle.loaded, loop.cycle.released)


@function(
    "STAND_RECOVERY",
    unit="°",
    source=_SOURCE,
    ru="Убыль угла закрутки за последнюю выдержку.",
    example=EXAMPLE_LOG,
)
def recovery(
    times: Times,
    forces: Forces,
    readings: Readings,
    rope_radius: RopeRadius,
    indicator_radius: IndicatorRadius,
) -> float:
    """Twist lost during the last hold, as the rubber creeps back."""
    loop = Loop.of(times, forces, readings, rope_radius, indicator_radius)
    return -loop.twist_between(loop.cycle.unloaded, loop.cycle.end)


@function(
    "STAND_MODEL_DEVIATION",
    unit="%",
    source=_SOURCE,
    ru="Наибольшее отклонение момента при нагружении от модели, в долях наибольшего измеренного.",
    example=(*EXAMPLE_LOG, 200, 280, 30.8, 5, 944, 303.6, 6.684),
)
def model_deviation(
    times: Times,
    forces: Forces,
    readings: Readings,
    rope_radius: RopeRadius,
    indicator_radius: IndicatorRadius,
    inner_radius: Annotated[float, disc.INNER_RADIUS],
    outer_radius: Annotated[float, disc.OUTER_RADIUS],
    cord_angle: Annotated[float, disc.CORD_ANGLE],
    layers: Annotated[int, disc.LAYERS],
    cords: Annotated[int, disc.CORDS],
    cord_modulus: Annotated[float, disc.CORD_MODULUS],
    cord_hardening: Annotated[float, disc.CORD_HARDENING],
    discs: Annotated[int, disc.DISCS] = 1,
) -> float:
    """Greatest departure of the loading branch from COUPLING_TORQUE, as a share of its peak.

    It is positive where the coupling is stiffer than the model.
    """
    torques, twists = Loop.of(times, forces, readings, rope_radius, indicator_radius).branch(
        "loading"
    )
    net = (inner_radius, outer_radius, cord_angle, layers, cords)
    excess = torques - disc_torque(twists, *net, cord_modulus, cord_hardening, discs)
    return float(excess[np.argmax(np.abs(excess))] / torques[-1])
