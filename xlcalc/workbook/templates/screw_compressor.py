"""An oil-flooded screw compressor: one duty with its p–V diagram, and figures 1 and 2."""

from xlcalc.core import Choice, Number
from xlcalc.core.text import Text
from xlcalc.methods.compressor.machine import KINDS, REFERENCE
from xlcalc.methods.papers import SCREW_COMPRESSOR
from xlcalc.reports.sheets import Axis, look
from xlcalc.workbook.templates.layout import (
    Column,
    Curve,
    Entries,
    Form,
    Input,
    Result,
    Sheet,
    given,
    say,
)
from xlcalc.workbook.templates.layout.formulas import or_empty, unit_text

TITLE = Text("Oil-flooded screw compressor", "Винтовой маслозаполненный компрессор")
SOURCE = SCREW_COMPRESSOR
SECOND_CASE = {
    "speed": 2500,
    "oil_feed": "вытеснительная",
    "discharge_pressure": "8 bar",
    "lobes": 7,
    "gap": None,
    "speeds": [[4000], [2000], [750]],
}

_DUTY = {
    "suction_pressure": "p_s",
    "discharge_pressure": "p_d",
    "suction_temperature": "T_s",
    "oil_temperature": "T_oil",
}
_FEED = Choice(
    {"pump": "насосная", "pressure": "вытеснительная"}, en="feed of the oil", ru="подача масла"
)
_SPEEDS = (5000, 3000, 1000, 500, 250)
_OIL_RATIOS = (0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6.5, 8, 11, 15, 20)
_DIAGRAM_ROWS, _FED_POINTS = 720 // 5 + 1, 13
_EFFICIENCY = '0.000;;"—"'  # a dash for no delivery
_POWERS = {
    "indicated_power": Text("of which indicated", "в том числе индикаторная"),
    "pumping_power": Text("of which pumping", "в том числе насосная"),
    "drag_power": Text("of which hydromechanical", "в том числе гидромеханическая"),
}


def fill(form: Form) -> None:
    form.front.text(
        Text(
            "The paper gives neither its machine nor its losses, so both are xlcalc's (sheet "
            "Machine, on R134a), and the paper's 68 % and 44 % can't be reproduced.",
            "В статье нет ни данных машины, ни формул потерь: они дополнены в xlcalc (лист "
            "«Машина», R134a), поэтому напечатанные 68 % и 44 % не воспроизводятся.",
        )
    )
    form.front.inputs(
        "COMPRESSOR_EFFICIENCY",
        Input("speed", 1000, "n"),
        Input("oil_feed", "pump", like=_FEED),
        Input(
            "oil_ratio",
            3,
            "d",
            Text("oil ratio, kg to a kg of gas", "расход масла, кг на кг газа"),
            note=Text("only with a pump", "только для насосной"),
        ),
        *(_constant(name, symbol) for name, symbol in _DUTY.items()),
    )
    form.sheet(Text("Machine", "Машина")).inputs(
        (),
        *(_constant(name) for name in KINDS if name not in _DUTY),
        heading=Text("The gas, the machine and the oil", "Газ, машина и масло"),
    )
    machine = str(form.names_and_values(*KINDS))
    _results(form, machine)
    _diagram(form, machine)
    _speeds(form.sheet(Text("Map", "Карта КПД")), form, machine)
    _figures(form, machine)


def _constant(name: str, symbol: str = "") -> Input:
    kind = KINDS[name]
    value = kind.shown(getattr(REFERENCE, name))
    shown = f"{value:g}"
    note = Text(f"if blank, {shown}", f"если пусто, {shown.replace('.', ',')}")
    # A label can't show a subscript, so a symbol that ends one goes to its own column.
    last = kind.en.split()[-1]
    symbol = last if "_" in last else symbol
    label = Text(kind.en.removesuffix(symbol).strip(), kind.ru.removesuffix(symbol).strip())
    return Input(name, float(shown), symbol, label, note, like=kind)


def _results(form: Form, machine: str) -> None:
    def at_duty(function: str) -> str:
        return form.call(function, oil_ratio="used_oil_ratio", machine=machine)

    fed = form.what_if("COMPRESSOR_FED_OIL_RATIO", machine=machine)
    form.remark(
        f"ISERROR({form.read('oil_feed')})",
        Text("Error: choose the feed of the oil.", "Ошибка: выберите подачу масла."),
    )
    powers = form.array(at_duty("COMPRESSOR_POWER_TABLE"), len(_POWERS) + 2, 2)
    form.front.results(
        Result(
            "used_oil_ratio",
            Text("oil ratio with this feed", "расход масла при этой подаче"),
            f'IF({form.read("oil_feed")}="pump",{or_empty("oil_ratio")},{fed})',
            "d",
            2,
        ),
        Result(
            "efficiency",
            Text("isothermal efficiency", "изотермический КПД"),
            at_duty("COMPRESSOR_EFFICIENCY"),
            "η",
            main=True,
        ),
        Result(
            "volumetric_efficiency",
            Text("volumetric efficiency", "коэффициент подачи"),
            at_duty("COMPRESSOR_VOLUMETRIC_EFFICIENCY"),
        ),
        Result(
            "mass_flow",
            Text("mass flow of gas", "массовая производительность"),
            at_duty("COMPRESSOR_MASS_FLOW"),
            digits=4,
        ),
        Result(
            "discharge_temperature",
            Text("discharge temperature", "температура нагнетания"),
            at_duty("COMPRESSOR_DISCHARGE_TEMPERATURE"),
            "T_d",
            1,
        ),
        Result(
            "total_power",
            Text("power, without bearings and drive", "мощность без подшипников и привода"),
            at_duty("COMPRESSOR_POWER"),
            "N",
            2,
            main=True,
        ),
        *(
            Result(name, label, str(powers.at(row, 2)), digits=2, unit="kW")
            for row, (name, label) in enumerate(_POWERS.items(), 2)
        ),
        Result(
            "best_oil_ratio",
            Text("best oil ratio at this speed", "лучший расход масла при этой частоте"),
            form.call("COMPRESSOR_BEST_OIL_RATIO", machine=machine),
            digits=1,
            main=True,
        ),
    )


def _diagram(form: Form, machine: str) -> None:
    call = form.call("COMPRESSOR_PV_DIAGRAM", oil_ratio="used_oil_ratio", machine=machine)
    cycle = form.array(call, _DIAGRAM_ROWS + 1, 6)
    form.hidden.table(
        None,
        Column("cycle_volumes", "V", cycle.column(2, skip=1), "cm³"),
        Column("cycle_pressures", "p", cycle.column(3, skip=1), "MPa"),
        rows=_DIAGRAM_ROWS,
    )
    form.front.chart(
        Text("p–V diagram of one cavity", "Индикаторная диаграмма одной полости"),
        Axis("V, cm³", 0),
        Axis("p, MPa", 0),
        Curve("cycle_volumes", "cycle_pressures"),
        height=195,
    )


def _speeds(sheet: Sheet, form: Form, machine: str) -> None:
    """The tables of both figures. One call for each speed makes remarks, on its range."""

    def at_speed(function: str, **more: str) -> str:
        return form.what_if(function, speed="[speeds]", machine=machine, **more)

    speed = Number("rpm", min=1, max=100_000, en="speed n", ru="частота n")
    sheet.table(
        Text("The two feeds at each speed", "Две системы подачи при каждой частоте вращения"),
        Entries("speeds", speed, _SPEEDS),
        Column(
            "best_oil_ratios",
            Text("pump: best d, up to 20", "насосная: лучший d, до 20"),
            at_speed("COMPRESSOR_BEST_OIL_RATIO"),
            digits=1,
            span=2,
        ),
        Column(
            "best_efficiencies",
            Text("pump: η", "насосная: η"),
            at_speed("COMPRESSOR_EFFICIENCY", oil_ratio="[best_oil_ratios]"),
            digits=_EFFICIENCY,
        ),
        Column(
            "fed_oil_ratios",
            Text("pressure feed: d", "вытеснительная: d"),
            form.call("COMPRESSOR_FED_OIL_RATIO", speed="[speeds]", machine=machine),
            digits=2,
            span=2,
        ),
        Column(
            "fed_efficiencies",
            Text("pressure feed: η", "вытеснительная: η"),
            at_speed("COMPRESSOR_FED_EFFICIENCY"),
            digits=_EFFICIENCY,
            span=2,
        ),
        rows=len(_SPEEDS),
        unless_blank="speeds",
    )
    columns = []
    for number in range(1, len(_SPEEDS) + 1):
        cell = str(form.names["speeds"].cells.at(number))
        call = form.what_if(
            "COMPRESSOR_EFFICIENCY", speed=cell, oil_ratio="[oil_ratios]", machine=machine
        )
        heading = f'{cell}&IF(ISNUMBER({cell})," "&{say(unit_text("rpm"))},"")'
        columns.append(
            Column(
                f"efficiencies_{number}",
                "n",
                f'IF({given(cell)},{call},"")',
                digits=_EFFICIENCY,
                live_label=f'IF({given(cell)},{heading},"—")',  # a legend can't be empty
            )
        )
    sheet.table(
        Text(
            "Isothermal efficiency η with an oil pump", "Изотермический КПД η при насосной подаче"
        ),
        Entries("oil_ratios", Number(min=0, en="oil ratio d", ru="расход d"), _OIL_RATIOS),
        *columns,
        rows=len(_OIL_RATIOS),
        unless_blank="oil_ratios",
    )
    sheet.text(
        Text(
            "A dash is no delivery: all the gas leaks back. Keep d rising down the table.",
            "Прочерк — подачи нет: весь газ перетекает обратно. Задавайте d по возрастанию.",
        )
    )
    sums = "+".join(f"SUM({name})" for name in ("best_efficiencies", *(c.name for c in columns)))
    form.remark(
        f"AND(ISNUMBER(best_oil_ratio),ISERROR({sums}))",
        Text(
            "Some points of the sheet Map have no result: check its speeds and oil ratios.",
            "Для части точек листа «Карта КПД» нет результата: проверьте частоты и расходы масла.",
        ),
    )


def _figures(form: Form, machine: str) -> None:
    speed = f"MAX(speeds)*(MIN(speeds)/MAX(speeds))^(([#]-1)/{_FED_POINTS - 1})"
    fed = {"speed": "curve_speeds", "machine": machine}
    form.hidden.table(
        None,
        Column("curve_speeds", "n", speed, "rpm"),
        Column("curve_oil_ratios", "d", form.what_if("COMPRESSOR_FED_OIL_RATIO", **fed)),
        Column("curve_efficiencies", "η", form.what_if("COMPRESSOR_FED_EFFICIENCY", **fed)),
        rows=_FED_POINTS,
    )
    pumped = [Curve("oil_ratios", f"efficiencies_{n + 1}") for n in range(len(_SPEEDS))]
    axes = Axis("d", 0), Axis("η", 0, format="0.0")
    sheet = form.sheet(Text("Figures", "Рисунки"))
    sheet.chart(
        Text(
            "Figure 1. Efficiency against the oil ratio, with an oil pump",
            "Рисунок 1. КПД в зависимости от расхода масла при насосной подаче",
        ),
        *axes,
        *pumped,
        Curve(
            "best_oil_ratios",
            "best_efficiencies",
            Text("best", "максимум"),
            None,
            "circle",
            look.INK,
        ),
        height=330,
    )
    sheet.chart(
        Text(
            "Figure 2. The same with the oil fed by pressure, when each speed has its own d",
            "Рисунок 2. То же при вытеснительной подаче, когда каждой частоте отвечает свой d",
        ),
        *axes,
        *(curve._replace(line="sysDot") for curve in pumped),
        Curve(
            "curve_oil_ratios",
            "curve_efficiencies",
            Text("pressure feed", "вытеснительная подача"),
            colour=look.INK,
        ),
        Curve("fed_oil_ratios", "fed_efficiencies", "", None, "diamond", look.INK),
        height=330,
    )
