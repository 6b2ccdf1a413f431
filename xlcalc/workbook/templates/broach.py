"""The carbide broach: passes between regrinds, a user's own wear log, and the cost of a part."""

from xlcalc.core.kinds import Choice
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text
from xlcalc.methods.broach import TESTED_PASSES, TESTED_WEAR
from xlcalc.methods.papers import BROACH
from xlcalc.reports.sheets import Axis, look
from xlcalc.workbook.templates.layout import (
    Column,
    Curve,
    Entries,
    Form,
    Input,
    Result,
    Sheet,
    literal,
    spaced,
)

TITLE = Text("Built-up carbide broach: life and cost", "Сборная протяжка: стойкость и затраты")
SOURCE = BROACH
SECOND_CASE = {
    "speed": 35,
    "wear_limit": "220 um",
    "grade": "Т15К6",
    "life_basis": "log",
    "wear_log": [[0.1, 25], [0.2, 140], [0.3, 350]],
    "passes_per_part": None,
}

_POINTS = 21
_LOG_ROWS = 8
_SYNTHETIC_WEAR, _SYNTHETIC_PASSES = (0.1, 0.15, 0.2, 0.25), (30, 78, 150, 240)
_NOT_IN_PAPER = Text("not in the paper", "в статье нет")
_LOW, _HIGH = Text("low end", "нижняя граница"), Text("high end", "верхняя граница")
_BASIS = Choice(
    {"low": "нижняя", "high": "верхняя", "log": "журнал"},
    en="life to plan with",
    ru="стойкость для расчёта",
)


def fill(form: Form) -> None:
    _life(form, form.front)
    batch = form.sheet(Text("Log, cost", "Журнал, затраты"))
    _wear_log(form, batch)
    _cost(form, batch)


def _life(form: Form, sheet: Sheet) -> None:
    def curve(bound: str) -> str:
        return form.what_if("BROACH_PASSES", wear_limit="curve_wear", bound=literal(bound))

    sheet.inputs(
        "broach",
        Input("speed", 30, "v"),
        Input("wear_limit", 0.25, "h"),
        Input("grade", "VK8"),
        Input("edge_radius", 0.8, "ρ", note=Text("the paper: under 1", "в статье: менее 1")),
    )
    sheet.results(
        Result(
            "fewest_passes",
            Text("passes between regrinds, from", "протягиваний между переточками, от"),
            form.call("BROACH_PASSES", bound=literal("low")),
            "N",
            1,
            main=True,
        ),
        Result(
            "most_passes",
            Text("passes between regrinds, to", "протягиваний между переточками, до"),
            form.call("BROACH_PASSES", bound=literal("high")),
            "N",
            1,
            main=True,
        ),
        Result(
            "low_exponent",
            Text("exponent in N = N₁·(h/h₁)^p, low end", "показатель в N = N₁·(h/h₁)^p, нижний"),
            form.call("BROACH_LIFE_EXPONENT", bound=literal("low")),
            "p",
        ),
        Result(
            "high_exponent",
            Text("the same, high end", "то же, верхний"),
            form.call("BROACH_LIFE_EXPONENT", bound=literal("high")),
            "p",
        ),
    )
    sheet.checks("broach")
    sheet.table(
        Text("The paper's tests of ВК8 inserts", "Испытания пластин ВК8 по статье"),
        Column(
            "tested_wear",
            Text("flank wear limit", "допустимый износ"),
            [round(1000 * wear, 6) for wear in TESTED_WEAR],
            "mm",
            1,
            span=2,
        ),
        Column(
            "tested_fewest",
            Text("passes, from", "протягиваний, от"),
            TESTED_PASSES["low"],
            "",
            0,
            3,
        ),
        Column(
            "tested_most", Text("passes, to", "протягиваний, до"), TESTED_PASSES["high"], "", 0, 3
        ),
        rows=len(TESTED_WEAR),
    )

    form.hidden.results(Result("this_wear", Text("h", "h"), form.read("wear_limit")), heading=None)
    wears = "tested_wear,IFERROR(this_wear,MIN(tested_wear))"
    form.hidden.table(
        None,
        Column("curve_wear", "h", spaced(f"MIN({wears})", f"MAX({wears})", _POINTS), "mm"),
        Column("curve_fewest", _LOW, curve("low")),
        Column("curve_most", _HIGH, curve("high")),
        rows=_POINTS,
    )
    this = Text("This wear limit", "Заданный износ")
    sheet.chart(
        Text("Passes between regrinds against wear", "Число протягиваний в зависимости от износа"),
        Axis("h, mm"),
        Axis("N"),
        Curve("curve_wear", "curve_fewest", colour=look.BLUE),
        Curve("curve_wear", "curve_most", line="dash", colour=look.BLUE),
        Curve("tested_wear", "tested_fewest", Text("Tests", "Испытания"), None, "circle", look.INK),
        Curve("tested_wear", "tested_most", "", None, "circle", look.INK),
        Curve("this_wear", "fewest_passes", this, None, "square", look.RED),
        Curve("this_wear", "most_passes", "", None, "square", look.RED),
    )


def _wear_log(form: Form, sheet: Sheet) -> None:
    logged, log = "COUNTA(wear_log)>0", {"wear": "log_wear", "passes": "log_passes"}
    sheet.table(
        Text("Your own wear log, if you keep one", "Ваш журнал износа, если он ведётся"),
        Column("log_row", "№", range(1, _LOG_ROWS + 1), digits=0),
        Entries("log_wear", Number("mm", positive=True, en="wear", ru="износ"), _SYNTHETIC_WEAR),
        Entries(
            "log_passes", Number(positive=True, en="passes", ru="протягиваний"), _SYNTHETIC_PASSES
        ),
        rows=_LOG_ROWS,
        name="wear_log",
    )
    form.remark(
        f"AND(COUNT(log_passes)={len(_SYNTHETIC_PASSES)},SUM(log_passes)={sum(_SYNTHETIC_PASSES)})",
        Text(
            "The wear log is a synthetic example: replace it or clear it.",
            "Журнал износа — синтетический пример: замените или очистите его.",
        ),
    )
    sheet.results(
        Result(
            "fitted_exponent",
            Text("exponent fitted to the log", "показатель по журналу"),
            form.call("BROACH_FIT_EXPONENT", logged, **log),
            "p",
        ),
        Result(
            "fitted_passes",
            Text("passes to the wear limit, by the log", "протягиваний до износа h по журналу"),
            form.call("BROACH_FIT_PASSES", logged, **log),
            "N",
            1,
        ),
        heading=None,
    )


def _cost(form: Form, sheet: Sheet) -> None:
    basis = Text("the paper's low or high end, or the log", "граница по статье или журнал")
    sheet.inputs(
        ("BROACH_COST_SAVING", "BROACH_BATCH_TOOLS"),
        Input("life_basis", "low", like=_BASIS, note=basis),
        Input("parts", 5000, note=_NOT_IN_PAPER),
        Input("passes_per_part", 1, label=Text("passes for a part", "протягиваний на деталь")),
        Input("price", 90000, note=Text("in any one currency", "в любой одной валюте")),
        Input("regrind_cost", 3000, note=_NOT_IN_PAPER),
        Input("regrinds", 5, note=_NOT_IN_PAPER),
        heading=Text("The batch and the carbide broach", "Партия и твердосплавная протяжка"),
    )
    sheet.inputs(
        "BROACH_PART_COST",
        Input("steel_price", 40000, like="price", note=_NOT_IN_PAPER),
        Input("steel_regrind_cost", 1500, like="regrind_cost", note=_NOT_IN_PAPER),
        Input("steel_regrinds", 6, like="regrinds", note=_NOT_IN_PAPER),
        Input("steel_passes", 60, like="passes", note=_NOT_IN_PAPER),
        heading=Text(
            "A high-speed steel broach, to compare", "Быстрорежущая протяжка для сравнения"
        ),
    )
    form.remark(
        "AND(price=90000,steel_price=40000)",
        Text(
            "The batch and the prices are a synthetic example; the paper has none.",
            "Партия и цены — синтетический пример; в статье их нет.",
        ),
    )
    chosen = form.read("life_basis")
    carbide = {"passes": "planned_passes"}
    steel = {name: f"steel_{name}" for name in ("price", "regrind_cost", "passes", "regrinds")}
    sheet.results(
        Result(
            "planned_passes",
            Text("passes between regrinds, as planned", "принятое число протягиваний"),
            f'IF({chosen}="log",fitted_passes,IF({chosen}="high",most_passes,fewest_passes))',
            "N",
            1,
        ),
        Result(
            "life_parts",
            Text("parts in the life of a broach", "деталей за срок службы протяжки"),
            form.call("BROACH_LIFE_PARTS", **carbide),
            digits=0,
        ),
        Result(
            "batch_broaches",
            Text("broaches for the batch", "протяжек на партию"),
            form.call("BROACH_BATCH_TOOLS", **carbide),
            digits=0,
            main=True,
        ),
        Result(
            "batch_regrinds",
            Text("regrinds for the batch", "переточек на партию"),
            form.call("BROACH_BATCH_REGRINDS", **carbide),
            digits=0,
        ),
        Result(
            "part_cost",
            Text("tool cost of a part, carbide", "затраты на деталь, твёрдый сплав"),
            form.call("BROACH_PART_COST", **carbide),
            digits=2,
            main=True,
        ),
        Result(
            "steel_part_cost",
            Text("tool cost of a part, steel", "затраты на деталь, быстрорежущая сталь"),
            form.call("BROACH_PART_COST", **steel),
            digits=2,
        ),
        Result(
            "saving",
            Text("saving with carbide", "экономия с твёрдым сплавом"),
            form.call("BROACH_COST_SAVING", **carbide),
            digits=1,
            main=True,
        ),
    )
