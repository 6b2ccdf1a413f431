"""The piston rings: gauge, acceptance boundaries, groove, table 1 with its histogram, and risk."""

from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text
from xlcalc.metrology.statistics.descriptive import TABLE_1
from xlcalc.metrology.statistics.works import PISTON_RINGS
from xlcalc.reports.sheets import Axis, look
from xlcalc.workbook.templates._gauging import (
    GAUGE,
    GAUGE_CHOICE,
    GAUGE_NAME,
    GAUGE_RULE,
    STANDARD,
    recommended_gauge,
    size_figures,
)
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
from xlcalc.workbook.templates.layout.checks import status_word

TITLE = Text("Piston rings: inspection of the height", "Поршневые кольца: контроль высоты")
SOURCE = PISTON_RINGS
SECOND_CASE = {
    "size": "2.5 -0.025",
    "limit_error": 2,
    "groove": "2.5 +0.070/+0.030",
    "classes": [[2.476, 6], [2.48, 19], [2.484, 35], [2.488, 41], [2.492, 22], [2.496, 8]],
    "stated_mean": None,
    "stated_sigma": None,
}

_CLASS_ROWS = 12
_POINTS = 41
_A_MET = (1.6, 3, 5, 8, 10, 12, 16)
_OF_CLASSES = Text("from the classes", "по интервалам")
_CLASSES = {"values": "centres", "counts": "counts"}
_AS_IN_THE_PAPER = {"method": literal("density"), "mean": "paper_mean", "sigma": "paper_sigma"}


def fill(form: Form) -> None:
    _size_and_groove(form, form.front)
    _gauge(form, form.sheet(Text("Gauge", "Средство измерений")))
    table_1 = form.sheet(Text("Table 1", "Таблица 1"))
    _table_1(form, table_1)
    _histogram(form, table_1)
    normality = form.sheet(Text("Normality", "Нормальность"))
    _normality(form, normality)
    _risk(form, normality)
    _summary(form, form.front)


def _size_and_groove(form: Form, sheet: Sheet) -> None:
    sheet.inputs(
        ("gost-8051-acceptance", "piston-ring-groove"),
        Input("size", "2 -0.012", like="ring"),
        Input("boundaries", "inward"),
        Input("groove", "2 +0.070/+0.050"),
        Input("least_allowed", 0.05),
        Input("greatest_allowed", 0.082),
    )
    fit = {"fit": "groove", "shaft": "size"}
    sheet.results(
        *size_figures(form),
        Result(
            "tolerance_in_production",
            Text("tolerance between inward boundaries", "производственный допуск"),
            form.call("PRODUCTION_TOLERANCE"),
            "IT − δ",
            1,
            note=STANDARD,
        ),
        Result(
            "tolerance_in_arbitration",
            Text("arbitration tolerance", "арбитражный допуск"),
            form.call("ARBITRATION_TOLERANCE"),
            "IT + δ",
            1,
            note=STANDARD,
        ),
        Result(
            "least_clearance",
            Text("least side clearance", "наименьший торцовый зазор"),
            form.call("FIT_CLEARANCE_MIN", **fit),
            "S_min",
            1,
        ),
        Result(
            "greatest_clearance",
            Text("greatest side clearance", "наибольший торцовый зазор"),
            form.call("FIT_CLEARANCE_MAX", **fit),
            "S_max",
            1,
        ),
        Result(
            "tolerance_of_fit",
            Text("tolerance of the fit", "допуск посадки"),
            form.call("FIT_TOLERANCE", **fit),
            "T_S",
            1,
        ),
    )
    sheet.checks("piston-ring-groove", form.rule_inputs("piston-ring-groove", ring="size"))


def _summary(form: Form, sheet: Sheet) -> None:
    _, gauge, normality = form.statuses
    adequate = Text("the gauge is adequate", "средство измерений пригодно")
    normal = Text("the heights follow the normal law", "высоты распределены нормально")
    sheet.results(
        Result("adequacy", adequate, status_word(gauge), digits=None),
        Result("normality", normal, status_word(normality), digits=None),
        heading=Text("Checks on the other sheets", "Проверки на других листах"),
    )
    for name in ("adequacy", "normality"):
        sheet.colour_verdicts(form.names[name].cells)
    sheet.text(
        Text(
            "The verdict covers the groove, the gauge and normality. It does not accept or reject "
            "the rings; the blank “inspection” does that, ring by ring.",
            "Заключение относится к канавке, средству измерений и нормальности. Годность самих "
            "колец оценивают поштучно в бланке «inspection».",
        )
    )


def _gauge(form: Form, sheet: Sheet) -> None:
    sheet.inputs(
        GAUGE_RULE,
        Input("gauge_name", "МР 25", like=GAUGE_NAME),
        Input("limit_error", 1, "Δ", like="gauge_error"),
        Input("range_from", 0),
        Input("range_to", 25),
        Input("indication_range", 0.04),
        heading=GAUGE,
    )
    sheet.checks(GAUGE_RULE, form.rule_inputs(GAUGE_RULE, gauge_error="limit_error"))
    sheet.inputs(
        GAUGE_RULE,
        Input("other_gauge", "МК 25", like=GAUGE_NAME, optional=True),
        Input("other_error", 7, "Δ", like="gauge_error", optional=True),
        heading=Text("Another gauge, to compare", "Другое средство измерений, для сравнения"),
    )
    other = form.rule_inputs(GAUGE_RULE, gauge_error="other_error")
    verdict = {"rule": literal(GAUGE_RULE), "inputs": str(other), "check": literal("error")}
    sheet.results(
        Result(
            "other_adequacy",
            Text("its limit error is within δ", "его погрешность не больше δ"),
            form.call("RULE_VERDICT", given("other_error"), **verdict, lang="lang"),
            digits=None,
        ),
        heading=None,
    )
    sheet.colour_verdicts(form.names["other_adequacy"].cells)
    sheet.results(
        recommended_gauge(form.call("GAUGE_SELECT", lang="lang")),
        heading=GAUGE_CHOICE,
    )


def _table_1(form: Form, sheet: Sheet) -> None:
    grouped = Text("if blank, from the classes", "пусто — по интервалам")
    sheet.inputs(
        "NORMALITY_CHI2",
        Input(
            "stated_mean",
            1.993,
            "x̄",
            like=Number("mm", en="mean for the paper's method", ru="среднее для способа статьи"),
            note=grouped,
        ),
        Input(
            "stated_sigma",
            0.006782,
            "σ",
            like=Number("mm", positive=True, en="its σ", ru="СКО для способа статьи"),
            note=grouped,
        ),
    )
    centres, counts = TABLE_1
    position = "SUMPRODUCT((LEN(TRIM(centres))>0)*(class_row<=[#]))"
    # SUM and MAX pass over a number that was pasted as text.
    has_text = "COUNT(classes)<COUNTA(classes)"
    form.remark(
        has_text,
        Text(
            "Table 1 holds text where a number belongs; type it again.",
            "В таблице 1 вместо числа записан текст; введите его заново.",
        ),
    )
    sheet.table(
        Text("Table 1. Heights of the rings, grouped", "Таблица 1. Распределение высоты колец"),
        Entries("centres", Number(en="class centre, mm", ru="середина интервала, мм"), centres),
        Entries("counts", Number(whole=True, min=0, en="count", ru="частота"), counts),
        Column("shares", Text("share", "частость"), "100*[counts]/ring_count", "%", 1),
        Column("scores", "t = (x − x̄)/σ", "([centres]-paper_mean)/paper_sigma", digits=2),
        Column("densities", "φ(t)", "NORMALITY_DENSITY([scores])", digits=4),
        Column(
            "expected_by_density",
            Text("expected count, the paper's method", "теор. частота, способ статьи"),
            f'NORMALITY_EXPECTED({position},centres,counts,"density",paper_mean,paper_sigma)',
        ),
        Column(
            "expected_counts",
            Text("expected count, by probability", "теор. частота по вероятностям интервалов"),
            f"NORMALITY_EXPECTED({position},centres,counts)",
            span=2,
        ),
        rows=_CLASS_ROWS,
        name="classes",
        unless_blank="centres",
    )
    sheet.results(
        Result(
            "ring_count",
            Text("rings measured", "число колец"),
            f"IF({has_text},NA(),SUM(counts))",
            "N",
            0,
        ),
        Result(
            "mean",
            Text("mean", "среднее"),
            form.call("SAMPLE_MEAN", **_CLASSES),
            "x̄",
            6,
            "mm",
            _OF_CLASSES,
            main=True,
        ),
        Result(
            "sigma",
            Text("standard deviation", "среднее квадратическое отклонение"),
            form.call("SAMPLE_SIGMA", **_CLASSES),
            "σ",
            6,
            "mm",
            _OF_CLASSES,
            main=True,
        ),
        Result(
            "variation",
            Text("coefficient of variation", "коэффициент вариации"),
            form.call("SAMPLE_VARIATION", **_CLASSES),
            "V",
            2,
        ),
        Result(
            "mean_bound",
            Text("bound of the mean, P = 0.95", "граница среднего при P = 0,95"),
            form.call("SAMPLE_MEAN_BOUND", sigma="sigma", count="ring_count"),
            "t·σ/√N",
            6,
            "mm",
            _OF_CLASSES,
        ),
        heading=None,
    )
    form.hidden.table(None, Column("class_row", "№", range(1, _CLASS_ROWS + 1)), rows=_CLASS_ROWS)
    form.hidden.results(
        *(
            Result(
                f"paper_{name}",
                Text(name, name),
                form.read_or(f"stated_{name}", name),
            )
            for name in ("mean", "sigma")
        ),
        heading=None,
    )
    form.remark(
        "OR(ABS(paper_mean-mean)>sigma/10,ABS(paper_sigma-sigma)>sigma/10)",
        Text(
            "The mean or σ given above table 1 is not that of its classes. Clear them both.",
            "Среднее или СКО над таблицей 1 не соответствует её интервалам. Очистите обе ячейки.",
        ),
    )


def _histogram(form: Form, sheet: Sheet) -> None:
    hidden, corners = form.hidden, 4
    width = "IF(ring_count>0,(MAX(centres)-MIN(centres))/(COUNT(centres)-1),NA())"
    hidden.results(Result("class_width", Text("h", "h"), width), heading=None)
    # Each bar is an outline: up its left side, across, and down its right.
    bar, corner = f"INT(([#]-1)/{corners})+1", f"MOD([#]-1,{corners})+1"
    edge = f"INDEX(centres,{bar})+class_width*CHOOSE({corner},-0.5,-0.5,0.5,0.5)"
    hidden.table(
        None,
        Column("bar_x", "x", f'IF({given(f"INDEX(centres,{bar})")},{edge},"")'),
        Column("bar_y", "n", f"INDEX(counts,{bar})*CHOOSE({corner},0,1,1,0)"),
        rows=corners * _CLASS_ROWS,
        unless_blank="bar_x",
    )
    hidden.table(
        None,
        Column("bell_x", "x", spaced("mean-3*sigma", "mean+3*sigma", _POINTS)),
        Column(
            "bell_y", "n", "ring_count*class_width/sigma*NORMALITY_DENSITY(([bell_x]-mean)/sigma)"
        ),
        rows=_POINTS,
    )
    hidden.table(
        None,
        Column("limit_y", "n", "([#]-1)*1.2*MAX(counts)"),
        Column("lower_x", "x", "lower_limit+0*[#]"),
        Column("upper_x", "x", "upper_limit+0*[#]"),
        rows=2,
    )
    sheet.chart(
        Text("Histogram of the heights", "Гистограмма высоты колец"),
        Axis("x, mm", format="0.000"),
        Axis("n", low=0),
        Curve("bar_x", "bar_y", Text("counts", "частоты"), colour=look.BLUE),
        Curve("bell_x", "bell_y", Text("normal law", "нормальный закон"), colour=look.ORANGE),
        Curve("lower_x", "limit_y", Text("limits", "пределы"), "dash", colour=look.RED),
        Curve("upper_x", "limit_y", "", "dash", colour=look.RED),
        height=240,
    )


def _normality(form: Form, sheet: Sheet) -> None:
    sheet.inputs("grouped-normality", Input("significance", 0.01, "α"))

    def by_both_methods(function: str) -> str:
        paper = form.call(function, **_CLASSES, **_AS_IN_THE_PAPER)
        return f"CHOOSE([#],{paper},{form.call(function, **_CLASSES)})"

    methods = (
        Text("The paper's: densities at the centres", "Как в статье: плотности в серединах"),
        Text("Probabilities of the classes", "По вероятностям интервалов"),
    )
    limit = f'NORMALITY_CHI2_LIMIT([freedom],IF({given("significance")},significance,""))'
    sheet.table(
        Text("Pearson's test", "Критерий Пирсона"),
        Column("method", Text("expected counts", "теоретические частоты"), methods, "", None, 3),
        Column("chi_square", "χ²", by_both_methods("NORMALITY_CHI2")),
        Column(
            "freedom",
            Text("degrees of freedom", "степеней свободы"),
            by_both_methods("NORMALITY_CHI2_DEGREES"),
            digits=0,
        ),
        Column("chi_square_limit", Text("limit of χ²", "критическое значение χ²"), limit, span=2),
        Column("p_value", "p", by_both_methods("NORMALITY_CHI2_P"), digits=5),
        rows=len(methods),
    )
    sheet.text(
        Text(
            "The paper accepts normality: it expects counts for 120 rings in place of 102, and "
            "takes 4 degrees of freedom where its four classes leave 1. The checks below use the "
            "probabilities of the classes.",
            "В статье нормальность принята: теоретические частоты там найдены для 120 колец вместо "
            "102, а степеней свободы взято 4, хотя четыре интервала оставляют одну. Проверки ниже "
            "выполнены по вероятностям интервалов.",
        )
    )
    sheet.checks("grouped-normality")


def _risk(form: Form, sheet: Sheet) -> None:
    error_sigma = f"{form.read('limit_error')}/2000"
    process = {
        "lower": "lower_limit",
        "upper": "upper_limit",
        "process_mean": "mean",
        "process_sigma": "sigma",
        "error_sigma": error_sigma,
        "guard_band": "upper_limit-upper_boundary",
    }
    of_all = Text("of all the rings", "от всех колец")
    sheet.results(
        Result(
            "false_accept",
            Text("wrongly accepted", "неправильно принятых"),
            f"100*{form.call('RISK_FALSE_ACCEPT', **process)}",
            "m",
            unit="%",
            note=of_all,
        ),
        Result(
            "false_reject",
            Text("wrongly rejected", "неправильно забракованных"),
            f"100*{form.call('RISK_FALSE_REJECT', **process)}",
            "n",
            unit="%",
            note=of_all,
        ),
        heading=Text("Wrong decisions on these rings", "Ошибки разбраковки этих колец"),
    )
    sheet.text(
        Text(
            "For a normal process with the mean and σ of table 1, and a normal error with σ = Δ/2.",
            "Для нормального закона со средним и СКО таблицы 1 и нормальной погрешности с σ = Δ/2.",
        )
    )
    pairs = (
        ("m", "FALSE_ACCEPT", "%", 2),
        ("n", "FALSE_REJECT", "%", 2),
        ("c/IT", "OVERSHOOT", "", 3),
    )
    sources = {
        "TABLE": Text("tabulated {symbol}", "табличное {symbol}"),
        "PEAK": Text("exact {symbol}", "точное {symbol}"),
    }
    sheet.table(
        Text(
            "Peak risks by GOST 8.051-81, with the boundaries at the limit sizes",
            "Наибольшие риски по ГОСТ 8.051-81 при приёмке по предельным размерам",
        ),
        Column("a_met", "A_met", _A_MET, "%", 1, span=2),
        *(
            Column(
                f"{source}_{figure}".lower(),
                label.format(symbol=symbol),
                form.what_if(f"RISK_{source}_{figure}", relative_error="[a_met]"),
                unit,
                digits,
            )
            for symbol, figure, unit, digits in pairs
            for source, label in sources.items()
        ),
        rows=len(_A_MET),
    )
