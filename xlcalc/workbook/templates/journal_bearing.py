"""A journal bearing's oil film: the paper's small bearing, and its limits for other journals."""

from xlcalc.api.cells import find
from xlcalc.core import Number
from xlcalc.core.text import Text
from xlcalc.methods.bearing.arguments import USUAL_RELATIVE_CLEARANCE
from xlcalc.methods.papers import JOURNAL_BEARING
from xlcalc.reports.sheets import Axis
from xlcalc.workbook.templates.layout import (
    Column,
    Curve,
    Entries,
    Form,
    Input,
    Result,
    Sheet,
    given,
    spaced,
)

TITLE = Text("Journal bearing: a laminar oil film", "Подшипник скольжения: ламинарный слой")
SOURCE = JOURNAL_BEARING
SECOND_CASE = {
    "diameter": "0,2 м",
    "clearance": 0.4,
    "speed": 2000,
    "viscosity": 4,
    "flow": None,
    "film_temperature": 95,
    "pump_flow": 40,
    "power": 60,
    "machine": "дизель",
}

_RULE = "journal-bearing"
_ROWS = 8
_POINTS = 31
_DIAMETER = Number("mm", positive=True, en="diameter d", ru="диаметр d")
_PSI = Number(positive=True, below=1, en="relative clearance ψ", ru="отн. зазор ψ")
_VISCOSITY = Number("mm²/s", positive=True, en="viscosity ν", ru="вязкость ν")


def fill(form: Form) -> None:
    _add_bearing(form)
    _add_limits(form)


def _add_bearing(form: Form) -> None:
    sheet, call = form.front, form.call
    sheet.inputs(
        _RULE,
        Input("diameter", 50, "d"),
        Input("clearance", 0.025, "Δ"),
        Input("speed", 10_000, "n"),
        Input(
            "viscosity",
            10,
            "ν",
            Text("kinematic viscosity in the film", "кинематическая вязкость в зазоре"),
        ),
        Input("flow", 0.6, "Q"),
        Input("film_temperature", None),
        Input("contact_share", None),
        Input("machine", None),
        Input("power", None),
        Input("pump_flow", None),
        Input("all_bearings_flow", None),
    )
    sheet.results(
        Result(
            "relative_clearance",
            Text("relative clearance", "относительный зазор"),
            call("BEARING_PSI"),
            "ψ",
            5,
        ),
        Result(
            "recommended_clearance",
            Text("recommended clearance", "рекомендуемый зазор"),
            call("BEARING_CLEARANCE_RECOMMENDED"),
        ),
        Result(
            "reynolds",
            Text("Reynolds number", "число Рейнольдса"),
            call("BEARING_RE"),
            "Re",
            1,
            main=True,
        ),
        Result(
            "critical_reynolds",
            Text("critical Reynolds number", "критическое число Рейнольдса"),
            call("BEARING_RE_CRITICAL"),
            "Re_cr",
            1,
        ),
        Result(
            "critical_speed",
            Text("greatest laminar speed", "предельная частота вращения"),
            call("BEARING_SPEED_CRITICAL"),
            "n_cr",
            0,
            main=True,
        ),
        Result(
            "channel_reynolds",
            Text("Reynolds number of the through flow", "число Рейнольдса сквозного потока"),
            call("BEARING_RE_CHANNEL", given("flow")),
            "Re_Q",
            1,
        ),
        Result(
            "reynolds_ratio",
            Text("ratio of the two", "отношение чисел Рейнольдса"),
            call("BEARING_RE_RATIO", given("flow")),
            "Re/Re_Q",
            2,
        ),
    )
    sheet.checks(_RULE)


def _add_limits(form: Form) -> None:
    sheet = form.sheet(Text("Limits", "Пределы"))
    journal = {
        "diameter": "[case_diameter]",
        "relative_clearance": "[case_relative_clearance]",
        "viscosity": "[case_viscosity]",
    }

    def limit(name: str, label: Text, function: str, unit: str, digits: int | str) -> Column:
        takes = {parameter.name for parameter in find(function).parameters}
        formula = form.what_if(function, **{key: journal[key] for key in journal if key in takes})
        return Column(name, label, formula, unit, digits)

    sheet.table(
        Text(
            "Limits of a laminar film, with the recommended clearance",
            "Пределы ламинарного слоя при рекомендуемом зазоре",
        ),
        Entries("case_diameter", _DIAMETER, [50, 200, 200, 50, 200]),
        Entries("case_relative_clearance", _PSI, [0.002, 0.0005, 0.002, 0.002, 0.002]),
        Entries("case_viscosity", _VISCOSITY, [10, 10, 10, 4, 4]),
        Column(
            "case_reynolds",
            Text("critical Reynolds number", "критическое число Рейнольдса"),
            form.what_if("BEARING_RE_CRITICAL", diameter=1, clearance="[case_relative_clearance]"),
            digits=0,
        ),
        limit(
            "least_viscosity",
            Text("least viscosity (6)", "наименьшая вязкость (6)"),
            "BEARING_VISCOSITY_MIN",
            "mm²/s",
            4,
        ),
        limit(
            "greatest_relative_clearance",
            Text("greatest ψ (7)", "наибольший ψ (7)"),
            "BEARING_PSI_MAX",
            "",
            5,
        ),
        limit(
            "greatest_diameter",
            Text("greatest diameter (8)", "наибольший диаметр (8)"),
            "BEARING_DIAMETER_MAX",
            "mm",
            0,
        ),
        limit(
            "greatest_speed",
            Text("greatest speed (9)", "наибольшая частота (9)"),
            "BEARING_SPEED_MAX",
            "rpm",
            0,
        ),
        rows=_ROWS,
        name="cases",
        unless_blank="case_diameter",
    )
    sheet.text(
        Text(
            "It opens on the paper's cases. Equations (6) to (9) hold only if the clearance is "
            "the one recommended for the speed; a real bearing is judged on the first sheet.",
            "Исходно здесь примеры статьи. Формулы (6)–(9) верны, только если зазор "
            "равен рекомендуемому для этой скорости; реальный подшипник — на первом листе.",
        )
    )
    _add_chart(form, sheet)


def _add_chart(form: Form, sheet: Sheet) -> None:
    """Clearances from half of the least usual one, or of this one, to twice the greatest."""
    clearance, diameter = form.read("clearance"), form.read("diameter")
    least, most = USUAL_RELATIVE_CLEARANCE
    ends = f"MIN({least}*{diameter},{clearance})/2", f"2*MAX({most}*{diameter},{clearance})"
    form.hidden.table(
        None,
        Column("curve_clearance", "Δ", spaced(*ends, _POINTS), "mm"),
        Column(
            "curve_speed",
            "n_cr",
            form.what_if("BEARING_SPEED_CRITICAL", clearance="curve_clearance"),
            "rpm",
        ),
        rows=_POINTS,
    )
    form.hidden.results(
        Result("this_clearance", Text("Δ", "Δ"), clearance),
        Result("this_speed", Text("n", "n"), form.read("speed")),
        heading=None,
    )
    sheet.chart(
        Text(
            "The bearing of the first sheet: below the curve its film is laminar",
            "Подшипник с первого листа: ниже кривой слой ламинарный",
        ),
        Axis("Δ, mm", low=0),
        Axis("n, min⁻¹", format="#,##0", log=True),
        Curve("curve_clearance", "curve_speed", Text("limit, eq. (3)", "предел, ф. (3)")),
        Curve(
            "this_clearance", "this_speed", Text("this bearing", "этот подшипник"), None, "circle"
        ),
        height=300,
    )
