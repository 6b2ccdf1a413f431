"""A porous partition as a throttle: the temperatures of figure 2, heat flow and strength."""

from xlcalc.core.text import Text
from xlcalc.methods.papers import POROUS_THROTTLE
from xlcalc.reports.sheets import Axis, look
from xlcalc.workbook.templates.layout import Column, Curve, Form, Input, Result, given, spaced
from xlcalc.workbook.templates.layout.formulas import or_empty
from xlcalc.workbook.templates.layout.overrides import own_or

TITLE = Text("Porous partition as a throttle", "Пористая перегородка вместо дросселя")
SOURCE = POROUS_THROTTLE
SECOND_CASE = {
    "refrigerant": "R600a",
    "evaporator_temperature": 0,
    "thickness": "8 cm",
    "heat_capacity": None,
    "latent_heat": None,
    "latent_slope": None,
    "quality_slope": None,
    "safety_factor": 3,
}

_POINTS, _TABLE_ROWS = 101, 9
_FROM_COOLPROP = Text("replaces CoolProp's", "вместо CoolProp")
# 0 °C is a valid temperature, so a blank one must not arrive as 0.
_FACES = {name: or_empty(name) for name in ("condenser_temperature", "evaporator_temperature")}
_PROPERTIES = {"heat_capacity": "c", "latent_heat": "r", "latent_slope": "β"}
_DIFFERS = Text(
    "The {symbol} that is typed in differs from CoolProp's by over 5 %; clear it to use that.",
    "Введённое {symbol} расходится с CoolProp более чем на 5 %; очистите ячейку для расчёта.",
)
_CURVES = {
    "conduction": Text("1: conduction", "1: без потока"),
    "seepage": Text("2: seepage", "2: фильтрация"),
    "evaporation": Text("3: evaporation", "3: испарение"),
    "isenthalpic": Text("3, isenthalpic", "3, h = const"),
    "printed": Text("2 as misprinted", "2 с опечаткой"),
}


def fill(form: Form) -> None:
    form.front.text(
        Text(
            "The paper prints no results, so the example is xlcalc's but for δ, λ and the backing.",
            "В статье нет результатов: пример, кроме δ, λ и опорного слоя, составлен в xlcalc.",
        )
    )
    _inputs(form)
    liquid = _properties(form)
    _results(form, liquid)
    form.front.checks("porous-throttle")
    _figure(form, liquid)


def _inputs(form: Form) -> None:
    form.front.inputs(
        ("THROTTLE_PROFILES", "THROTTLE_THICKNESS", "porous-throttle"),
        Input("refrigerant", "R134a", options=("R134a", "R600a", "R290", "R717", "R22", "R1234yf")),
        Input("condenser_temperature", 40, "T_c"),
        Input("evaporator_temperature", -15, "T_e"),
        Input("thickness", 150, "δ"),
        Input("conductivity", 0.09, "λ", note=Text("paper: 0.08–0.10", "в статье 0,08–0,10")),
        Input("area", 0.05, "F"),
        Input("mass_flux", 0.002, "G"),
        Input("permeability", 3.5e-10, "K", optional=True),
        Input("heat_capacity", 1400, "c", note=_FROM_COOLPROP, optional=True),
        Input("latent_heat", 163_000, "r", note=_FROM_COOLPROP, optional=True),
        Input("latent_slope", 850, "β", note=_FROM_COOLPROP, optional=True),
        Input("quality_slope", 0.004, "α"),
        Input("backing", "foam ceramic"),
        Input("load", "compression"),
        Input("safety_factor", 1),
    )


def _properties(form: Form) -> dict[str, str]:
    """Returns the liquid's properties as arguments: those typed in, or else CoolProp's."""
    call = form.call
    warm, cold = _FACES.values()
    mean = f"({form.read('condenser_temperature')}+{form.read('evaporator_temperature')})/2"
    form.front.results(
        Result(
            "condenser_pressure",
            Text("condenser pressure", "давление конденсации"),
            call("REFRIGERANT_PRESSURE", temperature=warm),
            "p_c",
            2,
        ),
        Result(
            "evaporator_pressure",
            Text("evaporator pressure", "давление кипения"),
            call("REFRIGERANT_PRESSURE", temperature=cold),
            "p_e",
            2,
        ),
        Result(
            "coolprop_heat_capacity",
            Text("heat capacity at the mean temperature", "теплоёмкость при средней температуре"),
            call("REFRIGERANT_HEAT_CAPACITY", temperature=mean),
            "c",
            0,
        ),
        Result(
            "coolprop_latent_heat",
            Text("latent heat in the condenser", "теплота парообразования в конденсаторе"),
            call("REFRIGERANT_LATENT_HEAT", temperature=warm),
            "r",
            0,
        ),
        Result(
            "coolprop_latent_slope",
            Text("its rise for a kelvin of cooling", "её рост на кельвин охлаждения"),
            call("THROTTLE_LATENT_SLOPE", **_FACES),
            "β",
            0,
        ),
        heading=Text("The refrigerant, from CoolProp", "Свойства хладагента по CoolProp"),
    )
    return {
        name: own_or(form, name, f"coolprop_{name}", _DIFFERS.format(symbol=symbol))
        for name, symbol in _PROPERTIES.items()
    }


def _results(form: Form, liquid: dict[str, str]) -> None:
    call, capacity = form.call, liquid["heat_capacity"]
    form.front.results(
        Result(
            "peclet",
            Text("Peclet number", "число Пекле"),
            call("THROTTLE_PECLET", heat_capacity=capacity),
            "Pe",
        ),
        Result(
            "isenthalpic_slope",
            Text("α of isenthalpic throttling", "α при изоэнтальпийном процессе"),
            call("THROTTLE_QUALITY_SLOPE", **_FACES, **liquid),
            "α_h",
            6,
        ),
        Result(
            "required_thickness",
            Text("thickness that passes the flow G·F", "толщина, пропускающая расход G·F"),
            call(
                "THROTTLE_THICKNESS",
                given("permeability"),
                condenser_pressure="condenser_pressure",
                evaporator_pressure="evaporator_pressure",
                mass_flow=f"{form.read('mass_flux')}*{form.read('area')}",
            ),
            digits=1,
            main=True,
        ),
    )
    boiling = "THROTTLE_CONDUCTIVITY_EVAPORATION"
    conductivities = {
        "conduction": form.read("conductivity"),
        "seepage": call("THROTTLE_CONDUCTIVITY_SEEPAGE", heat_capacity=capacity),
        "evaporation": call(boiling, **_FACES, **liquid),
        "isenthalpic": call(boiling, **_FACES, **liquid, quality_slope=None),
    }
    cells = form.workings.rows("effective conductivities", [[f] for f in conductivities.values()])
    form.front.table(
        None,
        Column("cases", Text("curve", "кривая"), [_CURVES[c] for c in conductivities], "", None, 3),
        Column(
            "effective_conductivities",
            Text("effective conductivity", "эффективная теплопроводность"),
            cells.column(1),
            "W/(m·K)",
            4,
            span=3,
        ),
        Column(
            "heat_flows",
            Text("heat flow Q", "тепловой поток Q"),
            call("THROTTLE_HEAT_FLOW", **_FACES, conductivity="[effective_conductivities]"),
            "W",
            span=2,
        ),
        rows=len(conductivities),
    )


def _figure(form: Form, liquid: dict[str, str]) -> None:
    def temperatures(position: str) -> dict[str, str]:
        place = {"position": position, **_FACES}
        seeping = {**place, "heat_capacity": liquid["heat_capacity"]}
        boiling = {**place, **liquid}
        return {
            "conduction": form.what_if("THROTTLE_T_CONDUCTION", **place),
            "seepage": form.what_if("THROTTLE_T_SEEPAGE", **seeping),
            "evaporation": form.what_if("THROTTLE_T_EVAPORATION", **boiling),
            "isenthalpic": form.what_if("THROTTLE_T_EVAPORATION", **boiling, quality_slope=None),
            "printed": form.what_if("THROTTLE_T_PRINTED", **seeping),
        }

    form.hidden.table(
        None,
        Column("curve_position", "s/δ", spaced(0, 1, _POINTS)),
        *(Column(f"curve_{c}", _CURVES[c], f) for c, f in temperatures("curve_position").items()),
        rows=_POINTS,
    )
    sheet = form.sheet(Text("Figure 2", "Рисунок 2"))
    sheet.chart(
        Text(
            "Figure 2. Temperature in the partition, from the condenser to the evaporator",
            "Рисунок 2. Температура в перегородке от стороны конденсатора до стороны испарителя",
        ),
        Axis("s/δ", 0, 1, 0.25),
        Axis("T, °C"),
        Curve("curve_position", "curve_conduction"),
        Curve("curve_position", "curve_seepage"),
        Curve("curve_position", "curve_evaporation"),
        Curve("curve_position", "curve_isenthalpic", line="dash", colour=look.GREEN),
        Curve("curve_position", "curve_printed", line="sysDot", colour=look.GREY),
        height=330,
    )
    sheet.table(
        Text("Temperatures", "Температуры"),
        Column("positions", "s/δ", spaced(0, 1, _TABLE_ROWS)),
        Column(
            "distances",
            Text("distance from the condenser s", "расстояние от конденсатора s"),
            f"[positions]*{form.read('thickness')}",
            "mm",
            2,
            span=2,
        ),
        *(
            Column(f"{curve}_temperatures", _CURVES[curve], formula, "°C", 2)
            for curve, formula in temperatures("[positions]").items()
        ),
        rows=_TABLE_ROWS,
    )
    sheet.text(
        Text(
            "The paper's solution of (6) has the wrong sign in its exponents and bends the wrong "
            "way; it is shown only for comparison. The equation of curve 3 is xlcalc's.",
            "В решении (6) статья даёт неверный знак в показателях, и кривая изгибается в обратную "
            "сторону; она показана лишь для сравнения. Уравнение кривой 3 дополнено в xlcalc.",
        )
    )
