"""The bushing of a pin rack: the paper's example, and the margin against slip over diameters."""

from xlcalc.core.text import Text
from xlcalc.methods.papers import BUSHING
from xlcalc.reports.sheets import Axis
from xlcalc.workbook.templates.layout import Column, Curve, Form, Input, Result, spaced

TITLE = Text("Bushing of a pin rack: rolling without slip", "Втулка цевки: качение без скольжения")
SOURCE = BUSHING
SECOND_CASE = {"outer_diameter": 45, "normal_force": "0.5 kN", "rack_speed": 3, "density": None}

_POINTS = 41


def fill(form: Form) -> None:
    sheet, call = form.front, form.call
    sheet.inputs(
        "BUSHING_MARGIN",
        Input("outer_diameter", 24, "D"),
        Input("pin_diameter", 16, "d"),
        Input("width", 45, "b"),
        Input("normal_force", 7000, "F_N"),
        Input("rack_speed", 1.35, "V"),
        Input("base_diameter", 350, "d_b"),
        Input("tooth_friction", 0.1, "f"),
        Input("pin_friction", 0.15, "f₁"),
        Input("rolling_friction", 0.015, "k"),
        Input("density", 7850, "ρ", note=Text("not in the paper", "в статье нет")),
    )
    sheet.results(
        Result(
            "acceleration",
            Text("acceleration of the point of contact", "ускорение точки контакта"),
            call("BUSHING_ACCELERATION"),
            "a",
        ),
        Result(
            "reduced_mass",
            Text("reduced mass of the bushing", "приведённая масса втулки"),
            call("BUSHING_REDUCED_MASS"),
            "m_D",
            4,
        ),
        Result(
            "required_diameter",
            Text("diameter required at this inertia", "требуемый диаметр при этой инерции"),
            call("BUSHING_D_REQUIRED"),
            "",
            2,
        ),
        Result(
            "margin",
            Text("margin against slip", "запас по качению"),
            call("BUSHING_MARGIN"),
            "D/D_r − 1",
            1,
        ),
        Result(
            "least_diameter",
            Text("least diameter that rolls", "наименьший диаметр качения"),
            call("BUSHING_DMIN"),
            "D_min",
            2,
            main=True,
        ),
        Result(
            "greatest_diameter",
            Text("greatest diameter that rolls", "наибольший диаметр качения"),
            call("BUSHING_DMAX"),
            "D_max",
            2,
        ),
        Result(
            "standard_diameter",
            Text("size to choose, series Ra40", "размер по ряду Ra40"),
            call("BUSHING_D_STANDARD"),
            "",
            "General",
            main=True,
        ),
    )
    sheet.checks("bushing")

    pin, outer = form.read("pin_diameter"), form.read("outer_diameter")
    widest = f"2*MAX({outer},IFERROR(least_diameter,0))"
    form.hidden.table(
        None,
        Column("curve_diameter", "D", spaced(pin, widest, _POINTS), "mm"),
        Column(
            "curve_margin", "D/D_r − 1", call("BUSHING_MARGIN", outer_diameter="curve_diameter")
        ),
        rows=_POINTS,
    )
    form.hidden.results(Result("this_diameter", Text("D", "D"), outer), heading=None)
    sheet.chart(
        Text(
            "Margin against slip: above zero it rolls", "Запас по качению: выше нуля втулка катится"
        ),
        Axis("D, mm"),
        Axis("D/D_r − 1, %"),
        Curve("curve_diameter", "curve_margin", Text("margin", "запас")),
        Curve("this_diameter", "margin", Text("this bushing", "эта втулка"), None, "circle"),
    )
