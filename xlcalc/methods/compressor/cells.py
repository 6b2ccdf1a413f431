"""The compressor's cell functions."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import (
    Floats,
    NoSolutionError,
    Number,
    RangeError,
    Rows,
    Sample,
    Source,
    Text,
    caution,
    function,
    in_unit,
    require,
)
from xlcalc.core.compare import at_least
from xlcalc.methods.compressor import cycle
from xlcalc.methods.compressor.cycle import Cycle
from xlcalc.methods.compressor.geometry import pitch_for
from xlcalc.methods.compressor.machine import REFERENCE, Machine, MachineRange, as_range
from xlcalc.methods.compressor.solver import periodic_state
from xlcalc.methods.papers import SCREW_COMPRESSOR

_SPEED, _OIL_RATIO = "частота вращения ведущего ротора", "расход масла, кг на кг газа"
_PAPERS_SPEEDS = (250, 5000)
_MOST_OIL_RATIO = 1000
_MOST_MAP_POINTS = 500
_DIAGRAM_STEP = math.radians(5)

_SPEED_KIND = Number(
    "rpm", min=1, max=100_000, usual=_PAPERS_SPEEDS, en="speed of the main rotor", ru=_SPEED
)
Speed = Annotated[float, _SPEED_KIND]
OilRatio = Annotated[
    float,
    Number(min=0, max=_MOST_OIL_RATIO, usual=(0, 20), en="kg of oil to a kg of gas", ru=_OIL_RATIO),
]
MostOilRatio = Annotated[
    float,
    Number(positive=True, max=100, en="greatest oil ratio to try", ru="наибольший расход масла"),
]
Constants = Annotated[
    Machine | None,
    MachineRange(
        en="range of names and values, as COMPRESSOR_MACHINE lists them",
        ru="диапазон имён и значений, как в COMPRESSOR_MACHINE",
    ),
]

_MODEL = Source(SCREW_COMPRESSOR, equation="1–19")
_OURS = Source(SCREW_COMPRESSOR, equation="1–19", ours=True)
_NO_DELIVERY = Text(
    "no delivery: all the gas leaks back; raise the speed or the oil ratio",
    "подачи нет: весь газ перетекает обратно; увеличьте частоту вращения или расход масла",
)
_UNMEASURED = Text(
    "the losses and the reference machine's constants are xlcalc's own estimates, "
    "not checked against a real compressor",
    "потери и константы эталонной машины — оценки xlcalc, не проверенные на реальном компрессоре",
)
_OVERHEATS = Text(
    "the gas is delivered at over 200 °C, where constant properties of gas and oil are doubtful",
    "газ нагнетается при температуре выше 200 °C; постоянство свойств газа и масла сомнительно",
)
_STILL_RISING = Text(
    "the efficiency still rises at the greatest oil ratio tried",
    "при наибольшем заданном расходе масла КПД ещё растёт",
)


@function(
    "COMPRESSOR_EFFICIENCY",
    source=_MODEL,
    ru="Изотермический КПД винтового компрессора при подаче масла насосом; 0, если подачи нет.",
    example=(3000, 1),
)
def efficiency(speed: Speed, oil_ratio: OilRatio, machine: Constants = None) -> float:
    """Isothermal efficiency of a screw compressor whose oil is pumped; 0 with no delivery.

    The cycle equations are the paper's. The losses and the reference machine are ours.
    """
    return max(_solved(speed, oil_ratio, machine).signed_efficiency, 0)


@function(
    "COMPRESSOR_DELIVERS",
    source=_OURS,
    ru="ИСТИНА, если компрессор подаёт газ; ЛОЖЬ, если весь газ перетекает обратно.",
    example=(3000, 1),
)
def delivers(speed: Speed, oil_ratio: OilRatio, machine: Constants = None) -> bool:
    """TRUE if the compressor delivers gas, FALSE if all of it leaks back."""
    return _solved(speed, oil_ratio, machine).delivers


@function(
    "COMPRESSOR_VOLUMETRIC_EFFICIENCY",
    source=_OURS,
    ru="Коэффициент подачи: поданный газ в долях описанного объёма при условиях всасывания.",
    example=(3000, 1),
)
def volumetric_efficiency(speed: Speed, oil_ratio: OilRatio, machine: Constants = None) -> float:
    """Gas delivered, as a share of the swept volume at the suction state; 0 with no delivery."""
    return max(_solved(speed, oil_ratio, machine).volumetric_balance, 0)


@function(
    "COMPRESSOR_MASS_FLOW",
    unit="kg/s",
    source=_MODEL,
    ru="Массовая производительность; 0, если подачи нет.",
    example=(3000, 1),
)
def mass_flow(speed: Speed, oil_ratio: OilRatio, machine: Constants = None) -> float:
    """Mass flow of the gas delivered; 0 with no delivery."""
    solved = _solved(speed, oil_ratio, machine)
    return max(solved.net_delivery, 0) * solved.rate


@function(
    "COMPRESSOR_POWER",
    unit="kW",
    source=_OURS,
    ru="Мощность: индикаторная, насосная и гидромеханическая, без подшипников и привода.",
    example=(3000, 1),
)
def power(speed: Speed, oil_ratio: OilRatio, machine: Constants = None) -> float:
    """Indicated, pumping and hydromechanical power together. Bearings and drive are left out."""
    solved = _delivering(speed, oil_ratio, machine)
    return solved.work * solved.rate


@function(
    "COMPRESSOR_DISCHARGE_TEMPERATURE",
    unit="°C",
    source=_MODEL,
    ru="Средняя температура нагнетаемого газа.",
    example=(3000, 1),
)
def discharge_temperature(speed: Speed, oil_ratio: OilRatio, machine: Constants = None) -> float:
    """Mean temperature of the gas delivered."""
    return _delivering(speed, oil_ratio, machine).discharge_temperature


@function(
    "COMPRESSOR_POWER_TABLE",
    source=_OURS,
    ru="Таблица составляющих мощности: индикаторной, насосной и гидромеханической.",
    example=(3000, 1),
)
def power_table(speed: Speed, oil_ratio: OilRatio, machine: Constants = None) -> Rows:
    """Table of where the power goes: indicated, pumping and hydromechanical."""
    solved = _delivering(speed, oil_ratio, machine)
    works = {
        "indicated": solved.indicated_work,
        "pumping": solved.pumping_work,
        "hydromechanical": solved.hydromechanical_work,
        "total": solved.work,
    }
    rows = [[part, in_unit(work * solved.rate, "kW")] for part, work in works.items()]
    return [["part", "power, kW"], *rows]


@function(
    "COMPRESSOR_PV_DIAGRAM",
    source=_MODEL,
    ru="Индикаторная диаграмма: объём, давление, температуры и масса газа по углу ротора.",
    example=(3000, 1),
)
def pv_diagram(
    speed: Speed,
    oil_ratio: OilRatio,
    machine: Constants = None,
    step: Annotated[
        float, Number("°", min=1, max=90, en="angle between rows", ru="шаг по углу")
    ] = _DIAGRAM_STEP,
) -> Rows:
    """Table of a cavity's volume, pressure, temperatures and mass over the rotor's angle."""
    machine = _delivering(speed, oil_ratio, machine).machine
    state = periodic_state(machine, speed, oil_ratio, pitch_for(machine, 1))
    grid, degrees = state.shape.angle, in_unit(step, "°")
    # The solver's steps depend on the lobes. The rows must not: an array formula has one size.
    angles = np.append(np.arange(0, 720 - degrees / 100, degrees), 720)
    curves = {
        "volume, cm³": in_unit(state.shape.volume, "cm³"),
        "pressure, MPa": in_unit(state.pressure, "MPa"),
        "gas temperature, °C": in_unit(state.temperature, "°C"),
        "mass of gas, g": in_unit(state.mass, "g"),
    }
    rows = np.column_stack([angles, *(np.interp(angles, grid, y) for y in curves.values())])
    oil = in_unit(state.oil_temperature, "°C")
    oil_column = [
        np.interp(angle, grid[-len(oil) :], oil) if oil_ratio and at_least(angle, 360) else None
        for angle in angles
    ]
    return [
        ["angle, °", *curves, "oil temperature, °C"],
        *([*row, last] for row, last in zip(rows.tolist(), oil_column, strict=True)),
    ]


@function(
    "COMPRESSOR_MAP",
    source=_MODEL,
    ru="Таблица КПД: строка на каждый расход масла, столбец на каждую частоту вращения (рис. 1).",
    example=([3000, 1000], [1, 3]),
)
def efficiency_map(
    speeds: Annotated[Floats, Sample("rpm", min=1, max=100_000, usual=_PAPERS_SPEEDS, ru=_SPEED)],
    oil_ratios: Annotated[Floats, Sample(min=0, max=_MOST_OIL_RATIO, usual=(0, 20), ru=_OIL_RATIO)],
    machine: Constants = None,
) -> Rows:
    """Table of efficiency, with a row for each oil ratio and a column for each speed (figure 1)."""
    require(
        len(speeds) * len(oil_ratios) <= _MOST_MAP_POINTS,
        f"a map holds at most {_MOST_MAP_POINTS} points",
    )

    def entry(speed: float, oil_ratio: float) -> float | str | NoSolutionError:
        try:
            solved = _solved(speed, oil_ratio, machine)
        except NoSolutionError as error:
            return error
        return solved.signed_efficiency if solved.delivers else "no delivery"

    header = ["oil ratio", *(f"{in_unit(speed, 'rpm'):g} rpm" for speed in speeds)]
    rows = [[ratio, *(entry(speed, ratio) for speed in speeds)] for ratio in oil_ratios]
    return [header, *rows]


@function(
    "COMPRESSOR_BEST_OIL_RATIO",
    source=_OURS,
    ru="Расход масла, при котором КПД наибольший. Максимум пологий.",
    example=(3000,),
)
def best_oil_ratio(
    speed: Speed, machine: Constants = None, most_oil_ratio: MostOilRatio = 20.0
) -> float:
    """Oil ratio that gives the highest efficiency at this speed. The peak is flat."""
    best = cycle.best_oil_ratio(machine or REFERENCE, speed, most_oil_ratio)
    _delivering(speed, best, machine)
    caution(_STILL_RISING, when=at_least(best, most_oil_ratio))
    return best


@function(
    "COMPRESSOR_FED_OIL_RATIO",
    source=_OURS,
    ru="Расход масла, который даёт вытеснительная подача при этой частоте вращения.",
    example=(3000,),
)
def fed_oil_ratio(speed: Speed, machine: Constants = None) -> float:
    """Oil ratio that the pressure feed from the separator gives at this speed."""
    return _solved(speed, None, machine).oil_ratio


@function(
    "COMPRESSOR_FED_EFFICIENCY",
    source=_OURS,
    ru="Изотермический КПД при вытеснительной подаче масла (рис. 2); 0, если подачи нет.",
    example=(3000,),
)
def fed_efficiency(speed: Speed, machine: Constants = None) -> float:
    """Isothermal efficiency with the oil fed by pressure (figure 2); 0 with no delivery."""
    return max(_solved(speed, None, machine).signed_efficiency, 0)


@function(
    "COMPRESSOR_FED_SPEED",
    unit="rpm",
    source=_OURS,
    ru="Частота вращения, при которой вытеснительная подача даёт этот расход масла.",
    example=(3,),
)
def fed_speed(oil_ratio: OilRatio, machine: Constants = None) -> float:
    """Speed at which the pressure feed gives this oil ratio."""
    require(oil_ratio > 0, "oil_ratio must be above 0, since the feed gives oil at any speed")
    speed = cycle.fed_speed(machine or REFERENCE, oil_ratio)
    try:
        _SPEED_KIND.check(speed)
    except RangeError as error:
        raise error.at("the speed that gives this oil ratio") from None
    caution(_UNMEASURED)
    return speed


@function(
    "COMPRESSOR_MACHINE",
    source=Source(SCREW_COMPRESSOR, ours=True),
    ru="Таблица констант компрессора. Скопируйте нужные строки, измените и передайте как machine.",
    example=(),
)
def machine_table(machine: Constants = None) -> Rows:
    """Table of the compressor's constants. Copy any rows, change them, and pass them as machine."""
    return as_range(machine or REFERENCE)


def _solved(speed: float, oil_ratio: float | None, machine: Machine | None) -> Cycle:
    solved = cycle.solve(machine or REFERENCE, speed, oil_ratio)
    if solved.delivers:
        require(solved.work > 0, "the gas drives the rotors; check the machine's constants")
        caution(_OVERHEATS, when=in_unit(solved.discharge_temperature, "°C") > 200)
    else:
        caution(_NO_DELIVERY)
    caution(_UNMEASURED)
    return solved


def _delivering(speed: float, oil_ratio: float, machine: Machine | None) -> Cycle:
    """With no delivery the discharge has no temperature of its own, and so no cycle to show."""
    solved = _solved(speed, oil_ratio, machine)
    require(solved.delivers, _NO_DELIVERY.en, NoSolutionError)
    return solved
