"""The index α of a Weibull-like tail: its estimate, intervals and test, and its plot against k."""

from xlcalc.core import Number
from xlcalc.core.text import Text
from xlcalc.methods.papers import WEIBULL_TAIL
from xlcalc.reports.sheets import Axis, look
from xlcalc.workbook.templates.layout import Column, Curve, Entries, Form, Input, Result, literal

TITLE = Text("Index of a Weibull-like tail", "Оценка показателя вейбулловского хвоста")
SOURCE = WEIBULL_TAIL
SECOND_CASE = {
    "values": [[round(300 / rank**0.4, 2)] for rank in range(1, 201)],
    "tail_count": 35,
    "confidence": 0.9,
    "significance": None,
}

_VALUES = (9.1, 7.4, 6.8, 5.9, 5.5, 4.7, 4.2, 3.6, 3.1, 2.8, 2.2, 1.9, 1.5, 1.1, 0.7, 0.4)
_MOST_VALUES, _PRINTED_VALUES, _POINTS = 2000, 45, 40
_FIRST_INTERVAL = 5  # of a shorter tail it is so wide that it would flatten the plot
_ENDS = {
    "lower": Text("lower end", "нижняя граница"),
    "upper": Text("upper end", "верхняя граница"),
}
_LAWS = {
    "gamma": (Text("gamma law", "гамма-закон"), Text("theorem 2", "теорема 2")),
    "normal": (Text("normal law", "нормальный закон"), Text("theorem 1", "теорема 1")),
}
_TEST = Text("theorem 3", "теорема 3")


def fill(form: Form) -> None:
    form.front.text(
        Text(
            "Paste your values on the sheet Sample, then choose k where the plot of α is level. "
            "The paper has no numbers, so the example is xlcalc's, and synthetic.",
            "Вставьте значения на лист «Выборка» и выберите k там, где график α горизонтален. "
            "В статье нет чисел: пример искусственный, составлен в xlcalc.",
        )
    )
    _sample(form)
    form.front.inputs(
        ("WEIBULL_TAIL_LOWER", "weibull-tail"),
        Input("tail_count", 6, "k"),
        Input("confidence", 0.95, "P"),
        Input("significance", 0.05),
    )
    tested = form.rule_inputs("weibull-tail")
    _results(form, f'RULE_VALUE("weibull-tail",{tested},"sample_size")')
    form.front.checks("weibull-tail", tested)
    _against_count(form)
    _chart(form)


def _sample(form: Form) -> None:
    sheet = form.sheet(Text("Sample", "Выборка"), (10, 24, 70))
    sheet.text(
        Text(
            f"Up to {_MOST_VALUES} positive values in one unit, in any order; blanks are skipped. "
            f"All are used, but only the first {_PRINTED_VALUES} rows print.",
            f"До {_MOST_VALUES} положительных значений в одной единице, в любом порядке; пустые "
            f"пропускаются. В расчёт идут все, на печать — первые {_PRINTED_VALUES} строк.",
        )
    )
    last_printed = sheet.page.last_row + 2 + _PRINTED_VALUES
    sheet.table(
        None,
        Column("value_numbers", "№", range(1, _MOST_VALUES + 1), digits=0),
        Entries("values", Number(positive=True, en="value", ru="значение"), _VALUES),
        rows=_MOST_VALUES,
    )
    sheet.page.sheet.print_area = f"A1:C{last_printed}"


def _results(form: Form, sample_size: str) -> None:
    # The checks speak of the tail's size, so the calls that would repeat that make no remarks.
    call, quiet = form.call, form.what_if
    form.front.results(
        Result(
            "sample_size",
            Text("values in the sample", "объём выборки"),
            sample_size,
            "n",
            0,
            unit="",
            note=Text("blanks aside", "без пустых"),
        ),
        Result(
            "alpha",
            Text("index of the tail", "показатель хвоста"),
            call("WEIBULL_TAIL_ALPHA"),
            "α",
            4,
            main=True,
        ),
        *(
            Result(
                f"{law}_{end}",
                Text(f"{side.en} of α, {name.en}", f"{side.ru} α, {name.ru}"),
                quiet(f"WEIBULL_TAIL_{end.upper()}", method=literal(law)),
                digits=4,
                note=theorem,
                main=law == "gamma",
            )
            for law, (name, theorem) in _LAWS.items()
            for end, side in _ENDS.items()
        ),
        Result(
            "weibull_shape",
            Text("shape, for a plain Weibull law", "параметр формы закона Вейбулла"),
            "1/alpha",
            "1/α",
        ),
        Result(
            "hill",
            Text("Hill's estimate, for a power tail", "оценка Хилла для степенного хвоста"),
            call("WEIBULL_TAIL_HILL"),
            digits=4,
        ),
        Result(
            "statistic",
            Text("statistic of the test, near 2k", "статистика критерия, около 2k"),
            call("WEIBULL_TAIL_STATISTIC"),
            "S",
            note=_TEST,
        ),
        Result(
            "z_score",
            Text("the same, normalised", "она же, нормированная"),
            quiet("WEIBULL_TAIL_Z"),
            "z",
            note=_TEST,
        ),
        Result(
            "p_value",
            Text("two-sided p-value", "двустороннее p-значение"),
            quiet("WEIBULL_TAIL_P_VALUE"),
            "p",
            4,
            note=_TEST,
        ),
    )
    form.remark(
        "AND(ISNUMBER(alpha),ISERROR(gamma_lower))",
        Text(
            "Error: the confidence must be at least 0.5 and below 1.",
            "Ошибка: доверительная вероятность должна быть не меньше 0,5 и меньше 1.",
        ),
    )


def _against_count(form: Form) -> None:
    chosen = form.read("tail_count")
    # Every k of a small sample; of a large one, its top quarter or twice the chosen k.
    wanted = f"MAX({_POINTS},sample_size/4,IFERROR(2*{chosen},0))"
    last = form.workings.cell("last k", f"MIN(sample_size-1,{wanted})")
    count = f'IF([#]>{last},"",MAX([#],ROUND({last}*[#]/{_POINTS},0)))'
    estimates: dict[str, tuple[Text | str, str]] = {
        "alphas": ("α", "WEIBULL_TAIL_ALPHA"),
        "lower_ends": (_ENDS["lower"], "WEIBULL_TAIL_LOWER"),
        "upper_ends": (_ENDS["upper"], "WEIBULL_TAIL_UPPER"),
        "hills": (Text("Hill's", "по Хиллу"), "WEIBULL_TAIL_HILL"),
    }
    sheet = form.sheet(Text("Estimates", "Оценки"), (12, 23, 23, 23, 23))
    columns = [Column("counts", "k", count, digits=0)]
    for name, (label, function) in estimates.items():
        # A k with no estimate, such as one within equal values, is left empty.
        call = f'IFERROR({form.what_if(function, tail_count="[counts]")},"")'
        columns.append(Column(name, label, call, digits=4))
    sheet.table(
        Text("Estimates against k, with the gamma interval", "Оценки по k и гамма-интервал"),
        *columns,
        rows=_POINTS,
        unless_blank="counts",
    )


def _chart(form: Form) -> None:
    shown = f'IF(N(INDEX(counts,[#]))>=MIN({_FIRST_INTERVAL},MAX(counts)),INDEX({{}},[#]),"")'
    form.hidden.table(
        None,
        Column("curve_lower", _ENDS["lower"], shown.format("lower_ends")),
        Column("curve_upper", _ENDS["upper"], shown.format("upper_ends")),
        rows=_POINTS,
    )
    chosen = Result("chosen_count", Text("k", "k"), form.read("tail_count"))
    form.hidden.results(chosen, heading=None)
    form.front.chart(
        Text("Estimate of α against k", "Оценка α в зависимости от k"),
        Axis("k", 0),
        Axis("α", 0),
        Curve("counts", "alphas"),
        Curve("counts", "curve_lower", Text("interval", "интервал"), "dash", colour=look.GREY),
        Curve("counts", "curve_upper", "", "dash", colour=look.GREY),
        Curve("counts", "hills", Text("Hill's", "по Хиллу"), "sysDot", colour=look.GREEN),
        Curve("chosen_count", "alpha", Text("chosen k", "выбранное k"), None, "circle", look.RED),
    )
