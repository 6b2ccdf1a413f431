"""The rubber-cord coupling: model Н-327 with figure 8, and the net of cords with figure 6."""

from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text
from xlcalc.methods.coupling.arguments import SMALL_TWIST
from xlcalc.methods.papers import COUPLING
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
    spaced,
)

TITLE = Text(
    "Flat rubber-cord coupling: torque and twist", "Резинокордная плоская муфта: момент и закрутка"
)
SOURCE = COUPLING
SECOND_CASE = {
    "torque": "20 kN·m",
    "outer_radius": 300,
    "cord_angle": 35,
    "discs": None,
    "net_cords": 90,
    "cord_test": [[2, 6.9], [5, 20.3], [10, 50.7]],
}

_POINTS = 31
_TABLE_TWISTS = (0.5, 1, 1.5, 2, 3)
_NET_ROWS = 9
_TEST_ROWS = 12
_ANGLES = ("low_angle", "cord_angle", "high_angle")


def fill(form: Form) -> None:
    _design(form, form.front)
    characteristic = form.sheet(Text("Torque", "Момент"))
    _figure_8(form, characteristic)
    _cord_test(form, characteristic)
    _figure_6(form, form.sheet(Text("Net", "Сетка нитей")))


def _design(form: Form, sheet: Sheet) -> None:
    sheet.inputs(
        "coupling",
        Input("torque", 11768, "M"),
        Input("inner_radius", 200, "r_A"),
        Input("outer_radius", 280, "r_B"),
        Input("cord_angle", 30.8, "β"),
        Input("layers", 5, "k"),
        Input("cords", 944, "N"),
        Input("cord_modulus", 303.6, "E"),
        Input("cord_hardening", 6.684, "b"),
        Input("discs", 2),
        Input("breaking_force", 200, "P_max", note=Text("not in the paper", "в статье нет")),
        Input("safety_factor", 1),
        Input("permitted_twist", 1.5, "[Θ]"),
    )
    sheet.results(
        Result(
            "twist", Text("twist", "угол закрутки"), form.call("COUPLING_TWIST"), "Θ", main=True
        ),
        Result(
            "stiffness",
            Text("tangent stiffness", "касательная жёсткость"),
            form.call("COUPLING_STIFFNESS", twist="twist"),
            "dM/dΘ",
            0,
            main=True,
        ),
        Result(
            "strain",
            Text("strain of the loaded cords", "удлинение нагруженных нитей"),
            form.call("COUPLING_CORD_STRAIN", twist="twist"),
            "ε",
        ),
        Result(
            "cord_force",
            Text("force in a loaded cord", "усилие в нагруженной нити"),
            form.call("COUPLING_CORD_FORCE_MAX", twist="twist"),
            "P",
            2,
        ),
        Result(
            "cord_step",
            Text("angular step of the cords", "угловой шаг нитей"),
            form.call("COUPLING_CORD_STEP"),
            "2π/N",
        ),
    )
    sheet.checks("coupling")


def _figure_8(form: Form, sheet: Sheet) -> None:
    low = Text("a smaller cord angle, to compare", "меньший угол нитей, для сравнения")
    high = Text("a greater cord angle, to compare", "больший угол нитей, для сравнения")
    sheet.inputs(
        "COUPLING_TORQUE",
        Input("low_angle", 27.9, "β", low, like="cord_angle", optional=True),
        Input("high_angle", 33.8, "β", high, like="cord_angle", optional=True),
        heading=Text("Scatter of the cord angle", "Разброс угла нитей"),
    )
    angles = [form.read_or(name, '""') for name in _ANGLES]
    twists = [form.call("COUPLING_TWIST", given(name), cord_angle=name) for name in _ANGLES]
    one_disc = {"cord_angle": "[table_angle]", "discs": None}
    sheet.table(
        Text("Torque of one disc at each twist", "Момент одного диска при разных углах закрутки"),
        Column("table_angle", "β", f"CHOOSE([#],{','.join(angles)})", "°", 1),
        *(
            Column(
                f"disc_torque_{number}",
                Text(f"M at {twist}°", f"M при {twist}°".replace(".", ",")),
                form.what_if("COUPLING_TORQUE", twist=twist, **one_disc),
                "N·m",
                1,
            )
            for number, twist in enumerate(_TABLE_TWISTS, 1)
        ),
        Column(
            "table_twist",
            Text("twist of the coupling at its torque", "закрутка муфты при заданном моменте"),
            f"CHOOSE([#],{','.join(twists)})",
            "°",
            span=2,
        ),
        rows=len(_ANGLES),
        unless_blank="table_angle",
    )

    form.hidden.table(
        None,
        Column("curve_twist", "Θ", spaced(0, f"MAX({SMALL_TWIST},IFERROR(twist,0))", _POINTS), "°"),
        *(
            Column(
                f"curve_{name}",
                "β",
                form.what_if("COUPLING_TORQUE", twist="curve_twist", cord_angle=name),
                live_label=f'IFERROR("β = "&ROUND(INDEX(table_angle,{row}),2)&"°","—")',
            )
            for row, name in enumerate(_ANGLES, 1)
        ),
        rows=_POINTS,
    )
    form.hidden.results(Result("this_torque", Text("M", "M"), form.read("torque")), heading=None)
    this = Text("the given torque", "заданный момент")
    sheet.chart(
        Text(
            "Figure 8. Load characteristic of the coupling, with all its discs",
            "Рис. 8. Нагрузочная характеристика муфты со всеми дисками",
        ),
        Axis("Θ, °", low=0),
        Axis("M, N·m", low=0),
        Curve("curve_twist", "curve_low_angle", line="dash", colour=look.GREY),
        Curve("curve_twist", "curve_cord_angle", colour=look.BLUE),
        Curve("curve_twist", "curve_high_angle", line="dashDot", colour=look.GREEN),
        Curve("twist", "this_torque", this, None, "circle", look.RED),
        height=240,
    )


def _cord_test(form: Form, sheet: Sheet) -> None:
    tested, points = "COUNTA(cord_test)>0", {"strains": "test_strain", "forces": "test_force"}
    sheet.table(
        Text("E and b from a tensile test of your cord", "E и b по испытанию вашей нити"),
        Column("test_row", "№", range(1, _TEST_ROWS + 1), digits=0),
        Entries("test_strain", Number("%", min=0, en="strain", ru="удлинение")),
        Entries("test_force", Number("N", min=0, en="force", ru="усилие")),
        rows=_TEST_ROWS,
        name="cord_test",
    )
    to_use = Text("to use it, enter it in the inputs", "перенесите в исходные данные")
    sheet.results(
        Result(
            "fitted_modulus",
            Text("fitted cord modulus", "модуль нити по испытанию"),
            form.call("COUPLING_FIT_MODULUS", tested, **points),
            "E",
            1,
            note=to_use,
        ),
        Result(
            "fitted_hardening",
            Text("fitted hardening", "параметр упрочнения по испытанию"),
            form.call("COUPLING_FIT_HARDENING", tested, **points),
            "b",
            note=to_use,
        ),
        Result(
            "fit_residual",
            Text("RMS distance from the curve", "СКО точек от кривой"),
            form.call("COUPLING_FIT_RESIDUAL", tested, **points),
            digits=2,
        ),
        heading=None,
    )


def _figure_6(form: Form, sheet: Sheet) -> None:
    sheet.inputs(
        "COUPLING_CROSSING_RATIO",
        Input("net_angle", 36, "β", like="cord_angle"),
        Input("net_cords", 60, "N", like="cords"),
        heading=Text("A net between the coupling's radii", "Сетка нитей между радиусами муфты"),
    )
    sheet.text(
        Text(
            "The paper draws a sparser net than its coupling has, so β and N are given here.",
            "В статье сетка на рисунках реже, чем в муфте, поэтому β и N здесь задаются отдельно.",
        )
    )
    net = {"cord_angle": "net_angle", "cords": "net_cords"}
    sheet.results(
        Result(
            "crossing_sector",
            Text("sector in which cords cross", "сектор пересечения нитей"),
            form.call("COUPLING_CROSSING_SECTOR", cord_angle="net_angle"),
            "ψ_max",
            2,
        ),
        Result(
            "crossing_ratio",
            Text("its ratio to the step of the cords", "его отношение к шагу нитей"),
            form.call("COUPLING_CROSSING_RATIO", **net),
        ),
        Result(
            "fewest_crossings",
            Text("crossings on a cord, from", "пересечений на нити, от"),
            form.call("COUPLING_CROSSINGS_MIN", **net),
            digits=0,
        ),
        Result(
            "most_crossings",
            Text("crossings on a cord, to", "пересечений на нити, до"),
            form.call("COUPLING_CROSSINGS_MAX", **net),
            digits=0,
        ),
    )
    radii = spaced(form.read("inner_radius"), form.read("outer_radius"), _NET_ROWS)
    sheet.table(
        Text("Angle at which the cords cross, eq. (26)", "Угол пересечения нитей, формула (26)"),
        Column("net_radius", Text("radius r", "радиус r"), radii, "mm", 1, span=4),
        Column(
            "crossing_angle",
            Text("crossing angle γ", "угол пересечения γ"),
            form.what_if("COUPLING_CROSSING_ANGLE", radius="net_radius", cord_angle="net_angle"),
            "°",
            2,
            span=4,
        ),
        rows=_NET_ROWS,
    )
    sheet.chart(
        Text(
            "Figure 6. Crossing angle against the radius",
            "Рис. 6. Угол пересечения нитей в зависимости от радиуса",
        ),
        Axis("r, mm"),
        Axis("γ, °"),
        Curve("net_radius", "crossing_angle", marker="circle"),
        height=240,
    )
