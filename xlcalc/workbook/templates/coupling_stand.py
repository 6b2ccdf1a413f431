"""The coupling's test stand: the load programme, and a log checked against it and reduced."""

import math

import numpy as np

from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text
from xlcalc.methods.coupling.torque import twist_at
from xlcalc.methods.papers import COUPLING_STAND
from xlcalc.methods.stand.programme import CONDITIONING_CYCLES, programmed_force
from xlcalc.reports.sheets import Axis, look
from xlcalc.rules import Status
from xlcalc.workbook.templates.layout import (
    Column,
    Curve,
    Entries,
    Form,
    Input,
    Result,
    Sheet,
    given,
    literal,
    spaced,
)

TITLE = Text("Test of a coupling on the stand", "Испытание муфты на стенде")
SOURCE = COUPLING_STAND
SECOND_CASE = {
    "log": [
        *([0, 0, 0], [5, 8000, 1.6], [10, 0, 0], [None, None, None]),
        *([40, 0, 0], [80, 8000, 1.7], [120, 8000, 1.8], [160, 50, 0.2], [205, 50, 0.1]),
    ],
    "peak_force": "8 kN",
    "stage_time": 40,
    "conditioning_time": None,
}

_LOG_ROWS = 200
_LOG = {"times": "time", "forces": "force", "readings": "indicator"}
_HAS_READINGS = "COUNTA(indicator)>0"
_STAGE, _TWIST, _TORQUE, _TWIST_ERROR, _TORQUE_ERROR = 2, 3, 4, 5, 6  # STAND_LOOP's columns
_BRANCH_ROWS = 9  # each tenth of the peak torque; the ends may lie just off a branch
_POINTS = 21
_HAS_MODEL = f"AND({_HAS_READINGS},{given('cord_modulus')})"
_NOT_IN_PAPER = Text("not in the paper", "в статье нет")
_TIME, _FORCE = Text("time", "время"), Text("force", "усилие")


def fill(form: Form) -> None:
    front = form.front
    programme = form.sheet(Text("Programme", "Программа"))
    characteristic = form.sheet(Text("Loop", "Характеристика"))
    log = form.sheet(Text("Log", "Запись"), (7, *[12.125] * 8))
    front.fields(coupling=Text("Coupling", "Муфта"), test_date=Text("Tested on", "Дата испытания"))
    front.inputs(
        ("coupling-stand", "STAND_PROGRAMME"),
        Input("rope_radius", 200, "R_F", note=_NOT_IN_PAPER, optional=False),
        Input("indicator_radius", 180, "R_s", note=_NOT_IN_PAPER, optional=False),
        Input("time_tolerance", 5),
        Input("force_tolerance", 1),
    )
    _programme(form, programme)
    _log(form, log)
    _reduction(form, front)
    _checks(form, front)
    _characteristic(form, characteristic)


def _programme(form: Form, sheet: Sheet) -> None:
    cycles = Text("time of the five conditioning cycles", "время пяти предварительных циклов")
    sheet.inputs(
        "STAND_PROGRAMME",
        Input("peak_force", 9000),
        Input("final_force", 50),
        Input("stage_time", 45, label=Text("time of a stage", "длительность этапа")),
        Input("conditioning_time", 75, label=cycles),
    )
    ramps = (
        Text("Conditioning, cycle {n}: loading", "Предварительный цикл {n}: нагружение"),
        Text("Conditioning, cycle {n}: unloading", "Предварительный цикл {n}: разгрузка"),
    )
    steps = [
        Text("Start", "Начало"),
        *(ramp.format(n=n + 1) for n in range(CONDITIONING_CYCLES) for ramp in ramps),
        Text("Rest", "Отдых"),
        Text("Main test, stage 1: loading", "Основное испытание, этап 1: нагружение"),
        Text("Main test, stage 2: hold", "Основное испытание, этап 2: выдержка"),
        Text("Main test, stage 3: unloading", "Основное испытание, этап 3: разгрузка"),
        Text("Main test, stage 4: last hold", "Основное испытание, этап 4: выдержка"),
    ]
    table = form.array(form.call("STAND_PROGRAMME", part=literal("whole")), len(steps) + 1, 3)
    time, force = (
        Text("time at its end", "время в конце"),
        Text("force at its end", "усилие в конце"),
    )
    sheet.table(
        Text("Load programme", "Программа нагружения"),
        Column("programme_step", Text("step", "этап"), steps, digits=None, span=4),
        Column("programme_time", time, table.column(1, skip=1), "min", 1, span=2),
        Column("programme_force", force, table.column(2, skip=1), "N", 0, span=2),
        rows=len(steps),
    )
    sheet.chart(
        Text("Force in the rope, as programmed", "Усилие в канате по программе"),
        Axis("t, min", low=0),
        Axis("F, N", low=0),
        Curve("programme_time", "programme_force"),
    )


def _log(form: Form, sheet: Sheet) -> None:
    times, forces, readings = _synthetic_log()
    synthetic = f"AND(COUNT(force)={len(forces)},ABS(SUM(indicator)-{sum(readings):.2f})<0.001)"
    form.remark(
        synthetic,
        Text(
            "The log is synthetic, as the paper gives none. Clear it all, then enter your own.",
            "Запись синтетическая: в статье измерений нет. Очистите её целиком и введите свою.",
        ),
    )
    call = form.what_if("STAND_LOOP", **_LOG, every_row=1)
    loop = form.array(call, _LOG_ROWS + 1, _TORQUE_ERROR)
    sheet.text(
        Text(
            "The last load cycle is the main test. u is the standard uncertainty from the "
            "load cell (±0.5 %) and the indicator (±0.01 mm).",
            "Последний цикл нагружения — основное испытание. u — стандартная неопределённость от "
            "датчика силы (±0,5 %) и индикатора (±0,01 мм).",
        )
    )

    def reduced(name: str, label: Text | str, column: int, unit: str, digits: int) -> Column:
        shown = f'IF(AND({_HAS_READINGS},{given("[time]")}),{loop.column(column, skip=1)},"")'
        return Column(name, label, shown, unit, digits)

    sheet.table(
        Text("Log of the test", "Запись испытания"),
        Column("log_row", "№", range(1, _LOG_ROWS + 1), digits=0),
        Entries("time", Number("min", en=_TIME.en, ru=_TIME.ru), times),
        Entries("force", Number("N", en=_FORCE.en, ru=_FORCE.ru), forces),
        Entries("indicator", Number("mm", en="indicator", ru="индикатор"), readings, "0.00#"),
        reduced("log_stage", Text("stage", "этап"), _STAGE, "", 0),
        reduced("log_twist", "Θ", _TWIST, "°", 4),
        reduced("log_twist_uncertainty", "u(Θ)", _TWIST_ERROR, "°", 4),
        reduced("log_torque", "M", _TORQUE, "N·m", 1),
        reduced("log_torque_uncertainty", "u(M)", _TORQUE_ERROR, "N·m", 1),
        rows=_LOG_ROWS,
        name="log",
    )


def _reduction(form: Form, sheet: Sheet) -> None:
    def result(name: str, label: Text, function: str, symbol: str, digits: int) -> Result:
        call = form.call(function, _HAS_READINGS, **_LOG)
        return Result(name, label, call, symbol, digits, main=name == "stiffness")

    stiffness = Text("secant stiffness", "секущая жёсткость")
    work = Text("work of loading", "работа нагружения")
    energy = Text("energy lost in the cycle", "энергия, рассеянная за цикл")
    share = Text("its share of the work", "её доля в работе нагружения")
    creep = Text("creep during the hold", "ползучесть за выдержку")
    recovery = Text("recovery during the last hold", "возврат за последнюю выдержку")
    sheet.results(
        result("stiffness", stiffness, "STAND_STIFFNESS", "ΔM/ΔΘ", 0),
        result("loading_work", work, "STAND_LOADING_WORK", "∫M dΘ", 2),
        result("loop_energy", energy, "STAND_LOOP_ENERGY", "∮M dΘ", 2),
        result("loss_share", share, "STAND_LOSS_SHARE", "ψ", 1),
        result("creep", creep, "STAND_CREEP", "ΔΘ", 4),
        result("recovery", recovery, "STAND_RECOVERY", "−ΔΘ", 4),
    )


def _checks(form: Form, sheet: Sheet) -> None:
    sheet.checks("coupling-stand")
    # The rule looks only at the loads, and would pass a log that can't be reduced.
    form.statuses.append(
        f"IF(ISERROR(stiffness),{Status.NOT_EVALUATED:d},{Status.NOT_APPLICABLE:d})"
    )
    cycles = form.what_if("STAND_CONDITIONING_CYCLES", times="time", forces="force")
    counted = form.workings.cell("conditioning cycles in the log", f"IFERROR({cycles},-1)")
    form.remark(
        f"{counted}=0",
        Text(
            "The log holds no conditioning, so that was not checked.",
            "Предварительных циклов в записи нет, поэтому они не проверялись.",
        ),
    )


def _characteristic(form: Form, sheet: Sheet) -> None:
    sheet.inputs(
        "coupling",
        Input("inner_radius", 200, "r_A"),
        Input("outer_radius", 280, "r_B"),
        Input("cord_angle", 30.8, "β"),
        Input("layers", 5, "k"),
        Input("cords", 944, "N"),
        Input("cord_modulus", 303.6, "E", note=Text("if blank, no model", "пусто — без модели")),
        Input("cord_hardening", 6.684, "b"),
        Input("discs", 1),
        heading=Text("The coupling's model, to compare", "Модель муфты для сравнения"),
    )
    sheet.results(
        Result(
            "model_deviation",
            Text("greatest departure of M from the model", "наибольшее отклонение M от модели"),
            form.call("STAND_MODEL_DEVIATION", _HAS_MODEL, **_LOG),
            digits=1,
            note=Text("in loading, of the peak torque", "при нагружении, от наибольшего M"),
        ),
        heading=None,
    )

    def branch(name: str, label: Text) -> Column:
        arguments = {**_LOG, "torque": "[branch_torque]", "branch": literal(name)}
        twists = form.what_if("STAND_BRANCH_TWIST", **arguments)
        return Column(f"{name}_twist", label, twists, "°", 4, span=2)

    torques = f'IF({_HAS_READINGS},MAX(log_torque)*[#]/{_BRANCH_ROWS + 1},"")'
    twist = form.what_if("COUPLING_TWIST", torque="[branch_torque]")
    model = f'IF({_HAS_MODEL},{twist},"")'
    sheet.table(
        Text("Load characteristic", "Нагрузочная характеристика"),
        Column("branch_torque", Text("torque", "момент"), torques, "N·m", 1, span=2),
        branch("loading", Text("twist, loading", "закрутка, нагружение")),
        branch("unloading", Text("twist, unloading", "закрутка, разгрузка")),
        Column("model_twist", Text("twist, model", "закрутка, модель"), model, "°", 4, span=2),
        rows=_BRANCH_ROWS,
        unless_blank="branch_torque",
    )
    form.hidden.table(
        None,
        Column("curve_torque", "M", spaced(0, "MAX(log_torque)", _POINTS)),
        Column("curve_twist", "Θ", form.what_if("COUPLING_TWIST", torque="curve_torque")),
        rows=_POINTS,
    )
    sheet.chart(
        Text("Hysteresis loop of the main test", "Петля гистерезиса основного испытания"),
        Axis("Θ, °"),
        Axis("M, N·m"),
        Curve("log_twist", "log_torque", Text("test", "испытание")),
        Curve("curve_twist", "curve_torque", Text("model", "модель"), "dash", colour=look.RED),
        height=270,
    )


def _synthetic_log() -> tuple[list[float], list[float], list[float]]:
    """One disc of model Н-327 under the programme. An invented creep trails its elastic twist."""
    creep_share, creep_minutes, rope_radius, indicator_radius_mm = 0.15, 12, 0.2, 180
    times = [*np.arange(0, 105, 2.5).tolist(), *np.arange(105, 286, 1.5).tolist()]
    forces = np.round(programmed_force(60 * np.array(times), "whole"))
    elastic = twist_at(forces * rope_radius, 0.2, 0.28, math.radians(30.8), 5, 944, 303.6, 6.684)
    crept, readings = 0.0, []
    for twist, minutes in zip(np.asarray(elastic), np.diff(times, prepend=0), strict=True):
        crept += (creep_share * twist - crept) * (1 - math.exp(-minutes / creep_minutes))
        readings.append(round(indicator_radius_mm * math.tan(twist + crept), 2))
    return times, forces.tolist(), readings
