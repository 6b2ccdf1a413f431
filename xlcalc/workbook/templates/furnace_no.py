"""Nitric oxide in a gas-fired furnace: at one temperature, along a profile, and five sections."""

from xlcalc.core import Number
from xlcalc.core.text import Text
from xlcalc.methods.furnace.sections import SHAPES
from xlcalc.methods.papers import FURNACE_NO
from xlcalc.reports.sheets import Axis
from xlcalc.workbook.templates.layout import (
    Column,
    Curve,
    Entries,
    Form,
    Input,
    Result,
    given,
    literal,
    spaced,
)
from xlcalc.workbook.templates.layout.formulas import capitalised, or_empty
from xlcalc.workbook.templates.layout.overrides import own_or

TITLE = Text("Nitric oxide in a gas-fired furnace", "Оксид азота в топке газового котла")
SOURCE = FURNACE_NO
SECOND_CASE = {
    "air_ratio": 1.25,
    "oxygen": None,
    "nitrogen": None,
    "temperature": 2080,
    "time": "50 ms",
    "times": [[0], [0.2], [None], ["900 ms"]],
    "temperatures": [[1600], [2100], [None], [1500]],
    "aspect": 2,
}

_TIMES = (0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.6, 1)
_TEMPERATURES = (1500, 1850, 2050, 2030, 1990, 1945, 1900, 1810, 1640, 1300)
_PROFILE_ROWS, _CURVE_ROWS = 20, 9
_COMPONENTS = {"O2": "O₂", "N2": "N₂", "CO2": "CO₂", "H2O": "H₂O"}
_FROM_AIR = Text("replaces the value below", "вместо расчётной")
_DIFFERS = Text(
    "The {gas} that is typed in differs by over 5 % from the air ratio's; clear it to use that.",
    "Введённая доля {gas} расходится с избытком воздуха более чем на 5 %; очистите её для расчёта.",
)


def fill(form: Form) -> None:
    form.front.text(
        Text(
            "The paper's 20–23 % less NO in an upright ellipse comes from a 3-D flow solver and "
            "can't be reproduced here. The equations and the example are xlcalc's.",
            "Снижение NO на 20–23 % в вертикальном эллипсе получено в статье трёхмерным расчётом и "
            "здесь не воспроизводится. Уравнения и пример дополнены в xlcalc.",
        )
    )
    form.front.inputs(
        ("FURNACE_NO_THERMAL", "FURNACE_FLUE_GAS", "FURNACE_NO_AS_NO2"),
        Input("temperature", 2000, "T"),
        Input("time", 0.02, "τ"),
        Input("pressure", 101.325, "p"),
        Input("initial", 0, "NO₀"),
        Input("air_ratio", 1.1, "α"),
        Input("hydrogen_ratio", 4, "H/C"),
        Input("oxygen", 0.0176, note=_FROM_AIR, optional=True),
        Input("nitrogen", 0.72, note=_FROM_AIR, optional=True),
        Input("reference_oxygen", 0.03),
    )
    gas = _flue_gas(form)
    _thermal(form, gas)
    _against_temperature(form, gas)
    _profile(form, gas)
    _prompt_and_sections(form)


def _flue_gas(form: Form) -> dict[str, str]:
    """Returns the oxygen and nitrogen as arguments: those typed in, or else the flue gas's."""
    formulas = form.workings.rows("components", [[literal(name)] for name in _COMPONENTS])

    def fractions(basis: str) -> str:
        return form.call("FURNACE_FLUE_GAS", component=formulas.column(1), basis=literal(basis))

    form.front.table(
        Text("Flue gas from the air ratio", "Дымовые газы по избытку воздуха"),
        Column(
            "components", Text("mole fraction of", "мольная доля"), [*_COMPONENTS.values()], span=2
        ),
        Column("wet_fractions", Text("wet gas", "влажный газ"), fractions("wet"), "", 4, 3),
        Column("dry_fractions", Text("dry gas", "сухой газ"), fractions("dry"), "", 4, 3),
        rows=len(_COMPONENTS),
    )
    return {
        "oxygen": own_or(form, "oxygen", _wet(form, "O2"), _DIFFERS.format(gas="O₂")),
        "nitrogen": own_or(form, "nitrogen", _wet(form, "N2"), _DIFFERS.format(gas="N₂")),
    }


def _wet(form: Form, component: str) -> str:
    return str(form.names["wet_fractions"].cells.at(list(_COMPONENTS).index(component) + 1))


def _as_dioxide(form: Form, name: str, nitric_oxide: str, oxygen: str) -> Result:
    return Result(
        name,
        Text("the same as NO₂, dry, at the reference O₂", "то же как NO₂, сухой газ, норм. O₂"),
        form.call(
            "FURNACE_NO_AS_NO2",
            nitric_oxide=nitric_oxide,
            oxygen=oxygen,
            reference_oxygen=or_empty("reference_oxygen"),  # 0 is valid, and a blank is not
            water=_wet(form, "H2O"),
        ),
        digits=1,
        note=Text("0 °C, 101.325 kPa", "0 °C, 101,325 кПа"),
        main=True,
    )


def _thermal(form: Form, gas: dict[str, str]) -> None:
    form.front.results(
        Result(
            "thermal_no",
            Text("thermal NO in the wet gas", "термический NO во влажном газе"),
            form.call("FURNACE_NO_THERMAL", **gas),
            "NO",
            2,
            main=True,
        ),
        _as_dioxide(form, "thermal_as_dioxide", "thermal_no", gas["oxygen"]),
        Result(
            "equilibrium_no",
            Text("NO at equilibrium", "равновесный NO"),
            form.call("FURNACE_NO_EQUILIBRIUM", **gas),
            digits=0,
        ),
    )


def _against_temperature(form: Form, gas: dict[str, str]) -> None:
    at = {"temperature": "curve_temperatures", **gas}
    form.hidden.table(
        None,
        Column("curve_temperatures", "T", spaced(1800, 2200, _CURVE_ROWS), "K"),
        Column("curve_thermal", "NO", form.what_if("FURNACE_NO_THERMAL", **at)),
        Column("curve_second", "NO", form.what_if("FURNACE_NO_THERMAL", **at, time=1)),
        Column("curve_equilibrium", "NO", form.what_if("FURNACE_NO_EQUILIBRIUM", **at)),
        rows=_CURVE_ROWS,
    )
    this = Result("this_temperature", Text("T", "T"), form.read("temperature"))
    form.hidden.results(this, heading=None)
    form.front.chart(
        Text("Thermal NO against temperature", "Термический NO в зависимости от температуры"),
        Axis("T, K"),
        Axis("NO, ppm", log=True),
        Curve("curve_temperatures", "curve_thermal", Text("after τ", "за время τ")),
        Curve("curve_temperatures", "curve_second", Text("after 1 s", "за 1 с"), "dash"),
        Curve(
            "curve_temperatures", "curve_equilibrium", Text("equilibrium", "равновесие"), "sysDot"
        ),
        Curve("this_temperature", "thermal_no", Text("this case", "этот режим"), None, "circle"),
        height=195,
    )


def _profile(form: Form, gas: dict[str, str]) -> None:
    sheet = form.sheet(Text("Profile", "Профиль"))
    along = {"times": "times", "temperatures": "temperatures", **gas}
    table = form.array(form.call("FURNACE_NO_PROFILE", **along), _PROFILE_ROWS + 1, 3, ragged=True)
    # The function skips blank rows, so a row's place in its table is the count of rows up to it.
    filled = Column("filled_points", "", f"IF({given('INDEX(times,[#])')},[#],0)")
    form.hidden.table(None, filled, rows=_PROFILE_ROWS)
    place = "1+SUMPRODUCT((filled_points>0)*(filled_points<=[#]))"
    temperature = Number("K", min=250, max=4000, en="T", ru="T")
    sheet.table(
        Text("Temperature along the gas's path", "Температура по ходу газа"),
        Column("points", Text("point", "точка"), range(1, _PROFILE_ROWS + 1), digits=0, span=2),
        Entries("times", Number("s", en="time", ru="время"), _TIMES),
        Entries("temperatures", temperature, _TEMPERATURES),
        Column(
            "profile_no",
            Text("thermal NO in the wet gas", "термический NO во влажном газе"),
            f"INDEX({table},{place},3)",
            "ppm",
            2,
            span=4,
        ),
        rows=_PROFILE_ROWS,
        unless_blank="times",
    )
    sheet.results(
        Result(
            "outlet_no",
            Text("thermal NO at the outlet", "термический NO на выходе"),
            form.call("FURNACE_NO_OUTLET", **along),
            "NO",
            2,
            main=True,
        ),
        _as_dioxide(form, "outlet_as_dioxide", "outlet_no", gas["oxygen"]),
        heading=None,
    )
    names = "path_times", "path_temperatures", "path_no"
    columns = (Column(name, name, table.column(n, skip=1)) for n, name in enumerate(names, 1))
    form.hidden.table(None, *columns, rows=_PROFILE_ROWS, unless_blank="path_times")
    for title, axis, column in (
        (Text("Temperature of the gas", "Температура газа"), "T, K", "path_temperatures"),
        (Text("Thermal NO formed", "Образовавшийся термический NO"), "NO, ppm", "path_no"),
    ):
        curve = Curve("path_times", column, marker="circle")
        sheet.chart(title, Axis("t, s"), Axis(axis), curve, height=150)


def _prompt_and_sections(form: Form) -> None:
    sheet = form.sheet(Text("Furnace", "Топка"))
    front = {name: f"front_{name}" for name in ("temperature", "time", "oxygen", "nitrogen")}
    sheet.inputs(
        "FURNACE_NO_PROMPT",
        Input("front_temperature", 1600, "T", like="temperature"),
        Input("front_time", 0.002, "τ", like="time"),
        Input("front_oxygen", 0.05, like="oxygen"),
        Input("front_nitrogen", 0.72, like="nitrogen"),
        Input("fuel", 0.04, optional=True),
        Input("fuel_factor", 1, "f"),
        heading=Text("Prompt NO in the flame front", "Быстрый NO во фронте пламени"),
    )
    sheet.results(
        Result(
            "prompt_no",
            Text("prompt NO, a rough estimate", "быстрый NO, грубая оценка"),
            form.call("FURNACE_NO_PROMPT", given("fuel"), **front),
            "NO",
            note=Text("not added to thermal NO", "к термическому не прибавлен"),
            main=True,
        ),
        heading=None,
    )
    sheet.inputs(
        "FURNACE_SECTIONS",
        Input("area", 0.5, "F"),
        Input("length", 3, "L"),
        Input("flow", 2, "Q"),
        Input("viscosity", 250, "ν"),
        Input("aspect", 1.5),
        heading=Text("Five sections of equal area", "Пять сечений равной площади"),
    )
    table = form.array(form.call("FURNACE_SECTIONS"), len(SHAPES) + 1, 5)
    _, perimeter, diameter, reynolds, time = (table.column(n, skip=1) for n in range(1, 6))
    shapes = [capitalised(Text(*pair)) for pair in SHAPES.items()]
    sheet.table(
        None,
        Column("shapes", Text("section", "сечение"), shapes, digits=None, span=2),
        Column("perimeters", Text("perimeter", "периметр"), perimeter, "m"),
        Column(
            "diameters", Text("hydraulic diameter", "гидравлический диаметр"), diameter, "m", 3, 2
        ),
        Column("reynolds_numbers", "Re", reynolds, digits=0),
        Column("residence_times", Text("residence time", "время пребывания"), time, "s", span=2),
        rows=len(SHAPES),
    )
    sheet.text(
        Text(
            "In one dimension a lying and an upright ellipse are the same, so these figures don't "
            "rank the sections by NO.",
            "В одномерном расчёте оба эллипса одинаковы, поэтому сравнить "
            "сечения по NO эти величины не позволяют.",
        )
    )
