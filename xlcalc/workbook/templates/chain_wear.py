"""Wear of a roller chain: the paper's drive, its figures 4 and 5, and the strand's figure 2."""

from collections.abc import Iterable

from xlcalc.core.text import Text
from xlcalc.methods.chain.arguments import PAPER_CHAIN
from xlcalc.methods.chain.tables import all_chains
from xlcalc.methods.chain.wear import PERMITTED_WEAR
from xlcalc.methods.papers import CHAIN_WEAR
from xlcalc.reports.sheets import Axis, look
from xlcalc.reports.sheets.charts import Shape
from xlcalc.workbook.templates.layout import (
    Column,
    Curve,
    Form,
    Input,
    Result,
    given,
    literal,
    say,
    spaced,
)
from xlcalc.workbook.templates.layout.formulas import or_empty

TITLE = Text("Roller chain drive: life by wear", "Цепная передача: ресурс по износу")
SOURCE = CHAIN_WEAR
SECOND_CASE = {
    "engagement": "обычное",
    "chain": "ПР-15,875-23",
    "driven_teeth": 45,
    "guide_roller_links": None,
    "links": 110,
    "tight_strand_power": "3,5 кВт",
    "tensioning": "automatic",
    "vibration_angle": None,
    "strand_length": 200,
}

_RULE = "chain-drive"
_TIMES = 6
_POSITIONS = 161
_LINKS_DRAWN = 10  # a joint rises and falls once a link, and each wave needs its points
_LUBRICATION = {
    "bath": Text("oil bath", "масляная ванна"),
    "periodic": Text("periodic", "периодич. смазка"),
    "none": Text("no lubrication", "без смазки"),
}
_LOADS = {"half": 0.5, "full": 1, "raised": 1.5}  # as the paper's 388, 777 and 1165 N
_HARMONICS = {1: "k = 1", 2: "k = 1, 2", 3: "k = 1, 2, 3"}


def fill(form: Form) -> None:
    _add_inputs(form)
    _add_results(form)
    _add_wear_in_time(form)
    _add_vibration(form)


def _add_inputs(form: Form) -> None:
    form.front.inputs(
        _RULE,
        Input("engagement", "internal"),
        Input("chain", PAPER_CHAIN, options=[chain.designation for chain in all_chains()]),
        Input("hours", 1000, "T"),
        Input("permitted_wear", 3, "[Δt]"),
        Input("drive_teeth", 19, "z₁"),
        Input(
            "driven_teeth",
            None,
            "z₂",
            Text("teeth of the driven sprocket", "число зубьев ведомой звёздочки"),
            Text("the paper leaves out its 57", "в статье 57 не учтены"),
        ),
        Input(
            "guide_roller_links",
            18,
            "z_r",
            Text("links around a guide roller", "число звеньев по окружности ролика"),
            Text("for internal engagement", "при внутреннем зацеплении"),
        ),
        Input("links", 40, "W"),
        Input("speed", 2.57, "v"),
        Input("tight_strand_power", 2000, "P₁"),
        Input("slack_strand_power", 43, "P₂"),
        Input("efficiency", 0.97, "η"),
        Input("load_factor", 1.3, "K_d"),
        Input("tensioning", "periodic"),
        Input("lubrication", "bath"),
        Input(
            "vibration_angle",
            0.61,
            "φ_k",
            Text("joint rotation from vibration", "поворот шарнира от колебаний"),
        ),
        Input(
            "bearing_area",
            None,
            "A",
            Text("bearing area, if not the table's", "опорная площадь, если не табличная"),
        ),
        Input(
            "wear_intensity",
            None,
            "I",
            Text("wear intensity, if not the bench's", "интенсивность, если не стендовая"),
        ),
    )


def _add_results(form: Form) -> None:
    call, inputs = form.call, form.rule_inputs(_RULE)

    def step(name: str) -> str:
        return form.what_if(
            "RULE_VALUE", rule=literal(_RULE), inputs=str(inputs), step=literal(name)
        )

    for function in ("CHAIN_WEAR", "CHAIN_LIFE"):  # for their remarks
        call(function, _internal(form))
        call(f"{function}_TWO_SPROCKET", f"NOT({_internal(form)})")
    form.front.results(
        Result(
            "tension",
            Text("force in a tight strand", "натяжение ведущей ветви"),
            call("CHAIN_TENSION"),
            "F",
            0,
        ),
        Result(
            "lap_rotation",
            Text("joint rotation in a lap", "поворот шарнира за оборот цепи"),
            f"{step('meshing_rotation')}+{step('vibration_rotation')}",
            "φ",
            unit="rad",
            note=Text("eq. (2, 6)", "ф. (2, 6)"),
        ),
        Result(
            "friction_path",
            Text("friction path", "путь трения"),
            call("CHAIN_FRICTION_PATH", lap_rotation="lap_rotation"),
            "S",
            0,
        ),
        Result(
            "pressure",
            Text("mean joint pressure", "среднее давление в шарнире"),
            call("CHAIN_PRESSURE"),
            "p",
            2,
        ),
        Result(
            "service_factor",
            Text("service factor", "коэффициент эксплуатации"),
            call("CHAIN_SERVICE_FACTOR"),
            "K",
        ),
        Result(
            "intensity",
            Text("wear intensity", "интенсивность изнашивания"),
            step("intensity"),
            "I",
            "0.000E+00",
            "%/(MPa·m)",
            Text("eq. (9), unless given", "ф. (9), если не задана"),
        ),
        Result(
            "wear",
            Text("growth of the mean pitch", "увеличение среднего шага"),
            _by_engagement(form, "CHAIN_WEAR"),
            "Δt",
            2,
            main=True,
        ),
        Result(
            "life",
            Text("life by wear", "ресурс по износу"),
            _by_engagement(form, "CHAIN_LIFE"),
            "",
            0,
            main=True,
        ),
    )
    form.front.checks(_RULE, inputs)


def _add_wear_in_time(form: Form) -> None:
    sheet, power = form.sheet(Text("Wear", "Износ")), form.read("tight_strand_power")

    def wear(**changed: str) -> str:
        return _by_engagement(form, "CHAIN_WEAR", hours="[running_time]", **changed)

    sheet.table(
        Text("Growth of the mean pitch, %", "Увеличение среднего шага, %"),
        Column(
            "running_time",
            Text("running time", "наработка"),
            spaced(0, form.read("hours"), _TIMES),
            "h",
            0,
            2,
        ),
        *(
            Column(f"wear_{kind}", label, wear(lubrication=literal(kind)), digits=2)
            for kind, label in _LUBRICATION.items()
        ),
        *(
            Column(
                f"wear_{name}_load",
                "F = 00000 N",
                wear(tight_strand_power=f"{share}*{power}"),
                digits=2,
                live_label=f'"F = "&ROUND({share}*tension,0)&{say(Text(" N", " Н"))}',
            )
            for name, share in _LOADS.items()
        ),
        rows=_TIMES,
    )
    sheet.text(
        Text(
            "The paper gives the factors for periodic and no lubrication at 2.57 m/s only; at "
            "other speeds they are extrapolated. Beyond 3 % the law of wear is untested.",
            "Коэффициенты для периодической смазки и работы без смазки даны в статье только при "
            "2,57 м/с; при других скоростях это экстраполяция. Выше 3 % закон износа не проверен.",
        )
    )
    form.hidden.table(
        None,
        Column("limit_time", "T", spaced(0, form.read("hours"), 2), "h"),
        Column(
            "limit_wear",
            "[Δt]",
            f"IF({given('permitted_wear')},{form.read('permitted_wear')},{100 * PERMITTED_WEAR:g})",
        ),
        rows=2,
    )
    limit = Curve(
        "limit_time", "limit_wear", Text("Permitted", "Допустимое"), "dash", None, look.GREY
    )
    axes = Axis("T, h", low=0), Axis("Δt, %", low=0)
    sheet.chart(
        Text(
            "Wear by lubrication (as the paper's figure 4)",
            "Износ при разной смазке (как на рисунке 4 статьи)",
        ),
        *axes,
        *_curves(f"wear_{kind}" for kind in _LUBRICATION),
        limit,
        height=270,
    )
    sheet.chart(
        Text(
            "Wear by the force in the tight strand (as figure 5)",
            "Износ при разном натяжении ведущей ветви (как на рисунке 5)",
        ),
        *axes,
        *_curves(f"wear_{name}_load" for name in _LOADS),
        limit,
        height=270,
    )


def _add_vibration(form: Form) -> None:
    sheet = form.sheet(Text("Vibration", "Колебания"))
    heading = Text("Transverse vibration of the tight strand", "Поперечные колебания ведущей ветви")
    sheet.inputs("CHAIN_STRAND_OFFSET", Input("strand_length", 63.5, "L"), heading=heading)
    far_end = f"IF({_internal(form)},{or_empty('guide_roller_links')},{or_empty('driven_teeth')})"
    strand = {"guide_roller_links": far_end, "wave_speed": "wave_speed"}
    sheet.results(
        Result(
            "wave_speed",
            Text("speed of a transverse wave", "скорость поперечной волны"),
            form.call("CHAIN_WAVE_SPEED", tension="tension"),
            "a",
            2,
        ),
        Result(
            "least_offset",
            Text("least offset of a joint", "наименьшее смещение шарнира"),
            form.call("CHAIN_STRAND_OFFSET_MIN", **strand),
            "U_min",
        ),
        Result(
            "greatest_offset",
            Text("greatest offset of a joint", "наибольшее смещение шарнира"),
            form.call("CHAIN_STRAND_OFFSET_MAX", **strand),
            "U_max",
        ),
        Result(
            "detuning",
            Text("distance from resonance, 0 to 1", "отстройка от резонанса, от 0 до 1"),
            form.call("CHAIN_STRAND_DETUNING", **strand),
            "|sin qL|",
        ),
        Result(
            "strand_rotation",
            Text("joint rotation in this strand, estimate", "поворот шарнира в ветви, оценка"),
            form.call("CHAIN_STRAND_ROTATION", **strand),
        ),
    )
    sheet.text(
        Text(
            "With three harmonics. The strand starts at the guide roller, or in an "
            "ordinary drive at the driven sprocket. The estimate does not enter the wear.",
            "По трём гармоникам. Ветвь начинается у ролика, а в обычной передаче "
            "у ведомой звёздочки. Оценка поворота в расчёт износа не входит.",
        )
    )
    drawn = f"MIN({form.read('strand_length')},{_LINKS_DRAWN}*{form.what_if('CHAIN_PITCH')})"
    form.hidden.results(Result("drawn_length", Text("L", "L"), drawn), heading=None)
    form.hidden.table(
        None,
        Column("position", "x", spaced(0, "drawn_length", _POSITIONS), "mm"),
        *(
            Column(
                f"offset_{count}",
                label,
                form.what_if("CHAIN_STRAND_OFFSET", position="position", harmonics=count, **strand),
            )
            for count, label in _HARMONICS.items()
        ),
        rows=_POSITIONS,
    )
    sheet.chart(
        Text(
            "Path of a joint over the first {count} links at most (as the paper's figure 2)",
            "Траектория шарнира, не более {count} первых звеньев (как на рисунке 2 статьи)",
        ).format(count=_LINKS_DRAWN),
        Axis("x, mm", low=0),
        Axis("U, mm"),
        Curve("position", "offset_3"),
        Curve("position", "offset_2", line="sysDash"),
        Curve("position", "offset_1", line="sysDot"),
        height=300,
    )


def _curves(columns: Iterable[str]) -> list[Curve]:
    """Each with its own marker, for a monochrome printer."""
    markers: tuple[Shape, ...] = ("circle", "square", "triangle")
    pairs = zip(columns, markers, strict=True)
    return [Curve("running_time", column, marker=marker) for column, marker in pairs]


def _internal(form: Form) -> str:
    return f'{form.read("engagement")}="internal"'


def _by_engagement(form: Form, function: str, **changed: str) -> str:
    internal, ordinary = (
        form.what_if(f, **changed) for f in (function, f"{function}_TWO_SPROCKET")
    )
    return f"IF({_internal(form)},{internal},{ordinary})"
