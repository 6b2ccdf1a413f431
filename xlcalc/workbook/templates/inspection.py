"""The blank for inspecting a lot by one size. Rule files judge the readings and the gauge."""

from enum import IntEnum

from xlcalc.core.kinds import Words
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text
from xlcalc.reports.sheets import Cell, look
from xlcalc.rules import Status
from xlcalc.workbook.templates._gauging import (
    GAUGE,
    GAUGE_CHOICE,
    GAUGE_NAME,
    GAUGE_RULE,
    LENGTH,
    recommended_gauge,
    size_figures,
    working,
)
from xlcalc.workbook.templates.layout import (
    Column,
    Entries,
    Form,
    Input,
    Result,
    Sheet,
    given,
    literal,
    say,
)
from xlcalc.workbook.templates.layout.checks import status_word
from xlcalc.workbook.templates.layout.grid import ACCEPTED, COLUMNS, REJECTED, live

TITLE = Text("Inspection of a lot", "Протокол контроля партии")
SOURCE = Text("GOST 8.051-81; RD 50-98-86", "ГОСТ 8.051-81; РД 50-98-86")
SECOND_CASE = {
    "size": "25 H7",
    "boundaries": "inward",
    "gauge_name": "НИ 18-50",
    "limit_error": 4.5,
    "readings": [[25.01], [25.003], [None], ["25,02 мм"], ["25.0l"], [24.99], [25.018]],
}

ROWS = 100
_NUMBERS = range(1, ROWS + 1)
_RULE = "gost-8051-acceptance"
_SIZED = given("size")
_NOT_EVALUATED = Status.NOT_EVALUATED.label
_PART = {"part": Text("Part", "Деталь"), "drawing": Text("Drawing", "Чертёж")}
_LOT = {"lot": Text("Lot", "Партия"), "inspected_on": Text("Inspected on", "Дата контроля")}
_SIZE = {"size": Text("Size", "Размер")}
_NOT_CHECKED = Text("not checked", "не проверялось")
_NO_GAUGE = Text(
    "No gauge is stated, so its adequacy was not checked.",
    "Средство измерений не указано, поэтому его пригодность не проверялась.",
)
_NOTHING = Text("", "")
_DECISION_RULE = Text(
    "A reading on a boundary is accepted. The lot is rejected if any part is, and accepted only if "
    "every part is. A skipped row counts as a part with no reading.",
    "Размер на приёмочной границе считается годным. Партия бракуется, если забракована хотя бы "
    "одна деталь, и принимается, только если годны все. Пропущенная строка — деталь без измерения.",
)
_GAUGE_EXTRAS = ("range_from", "range_to", "indication_range", "in_calibration")
# A one-sided limit would pass a slipped point, or the date that 25.01 becomes in a Russian sheet.
_FAR_OFF = 100


class _Outcome(IntEnum):
    """What became of a row, as its place in `_WORDS`."""

    INSIDE = 1
    NEAR = 2
    BELOW = 3
    ABOVE = 4
    MISSING = 5
    UNREADABLE = 6
    FAR_OFF = 7
    NO_BOUNDARIES = 8
    UNUSED = 9


_WORDS = {
    _Outcome.INSIDE: (ACCEPTED, _NOTHING),
    _Outcome.NEAR: (ACCEPTED, Text("within δ of a limit", "не дальше δ от предельного размера")),
    _Outcome.BELOW: (REJECTED, Text("below the lower boundary", "меньше нижней границы")),
    _Outcome.ABOVE: (REJECTED, Text("above the upper boundary", "больше верхней границы")),
    _Outcome.MISSING: (_NOT_EVALUATED, Text("no reading", "нет результата")),
    _Outcome.UNREADABLE: (
        _NOT_EVALUATED,
        Text("not a number; type it again", "не число: введите заново"),
    ),
    _Outcome.FAR_OFF: (_NOT_EVALUATED, Text("far from the size: a slip?", "похоже на опечатку")),
    _Outcome.NO_BOUNDARIES: (
        _NOT_EVALUATED,
        Text("no boundaries: see the size", "нет границ: проверьте размер"),
    ),
    _Outcome.UNUSED: (_NOTHING, _NOTHING),
}


def fill(form: Form) -> None:
    front = form.front
    readings = form.sheet(Text("Readings", "Результаты"))
    adequacy = form.sheet(Text("Gauge", "Средство измерений"))
    front.fields(**_PART)
    front.fields(**_LOT)
    _size(form, front)
    _gauge(form, front, adequacy)
    _advice(form, adequacy)
    _readings(form, readings)
    _judge_rows(form)
    _conclusion(form, front)


def _size(form: Form, sheet: Sheet) -> None:
    sheet.inputs(
        (_RULE, "GAUGE_SELECT"),
        Input("size", None, note=Text("25 H7, 2 -0.012, 40 ±0.1", "25 H7; 2 -0,012; 40 ±0,1")),
        Input("boundaries", None),
        Input(
            "planned_parts",
            None,
            like=Number(whole=True, min=1, max=ROWS, en="parts to measure", ru="объём выборки"),
            optional=True,
        ),
        heading=Text("Size", "Контролируемый размер"),
    )
    form.remark(f"NOT({_SIZED})", Text("Enter the size.", "Введите размер."))
    sheet.results(*size_figures(form, _SIZED), heading=None)


def _gauge(form: Form, front: Sheet, sheet: Sheet) -> None:
    front.inputs(
        GAUGE_RULE,
        Input("gauge_name", None, like=GAUGE_NAME, optional=True),
        Input("limit_error", None, "Δ", like="gauge_error", optional=True),
        *(Input(name, None) for name in _GAUGE_EXTRAS),
        heading=GAUGE,
    )
    stated = f"OR({','.join(map(given, ('gauge_name', 'limit_error', *_GAUGE_EXTRAS)))})"
    inputs, before = form.rule_inputs(GAUGE_RULE, gauge_error="limit_error"), len(form.remarks)
    heading = Text("Adequacy of the gauge", "Пригодность средства измерений")
    sheet.checks(GAUGE_RULE, inputs, heading)
    form.remarks[before:] = [f'IF({stated},{remark},"")' for remark in form.remarks[before:]]
    form.remark(f"NOT({stated})", _NO_GAUGE)

    status, unmade = form.statuses.pop(), f"{Status.NOT_EVALUATED:d}"
    working(form, "gauge_readable", f"ISTEXT(RULE_VERDICT({literal(GAUGE_RULE)},{inputs}))")
    # With no δ the error can't be checked, which does not make the gauge a doubtful one.
    no_delta = f"AND({status}={unmade},{_SIZED},NOT(has_delta),gauge_readable)"
    unchecked = f"OR(NOT({stated}),{no_delta})"
    working(form, "gauge_in_doubt", f"AND(NOT({unchecked}),{status}>={unmade})")
    label = Text("the gauge is adequate", "средство измерений пригодно")
    adequacy = f"IF({unchecked},{say(_NOT_CHECKED)},{status_word(status)})"
    front.results(Result("adequacy", label, adequacy, digits=None), heading=None)
    front.colour_verdicts(form.names["adequacy"].cells)


def _advice(form: Form, sheet: Sheet) -> None:
    kind = Text("kind of size", "вид размера")
    sheet.inputs("GAUGE_SELECT", Input("feature", None, label=kind), heading=GAUGE_CHOICE)
    working(form, "advice", f"IFERROR({form.what_if('GAUGE_SELECT', lang='lang')},FALSE)")
    none = Text(
        "None. Give the kind of size; if it is given, there is no δ or no listed gauge meets it.",
        "Нет. Укажите вид размера; если он указан, δ не установлена или в перечне нет пригодного.",
    )
    formula = f'IF({_SIZED},IF(ISTEXT(advice),advice,{say(none)}),"")'
    sheet.results(recommended_gauge(formula), heading=None)


def _readings(form: Form, sheet: Sheet) -> None:
    outcome, value = "INDEX(outcomes,[#])", "INDEX(values_read,[#])"
    verdicts, notes = (",".join(map(say, words)) for words in zip(*_WORDS.values(), strict=True))
    deviation = f'IFERROR(ROUND(1000*({value}-SIZE_NOMINAL(size)),3),"")'
    # Loose pages must say whose they are.
    known = "&".join(
        f'IF({given(name)},"; "&{say(label)}&": "&{name},"")'
        for name, label in {**_PART, **_LOT, **_SIZE}.items()
    )
    sheet.row(Cell(live(f"MID({known},3,999)"), look.TEXT.sized(9), COLUMNS), height=26)
    sheet.text(_DECISION_RULE)
    sheet.table(
        Text("Readings", "Результаты измерений"),
        Column("reading_row", "№", _NUMBERS, digits=0),
        Entries("part_numbers", Words(en="part", ru="деталь")),
        Entries("readings", Number("mm", en="reading", ru="размер"), digits="0.000####"),
        Column(
            "deviations",
            Text("deviation", "отклонение"),
            f'IF(ISNUMBER({value}),{deviation},"")',
            "um",
            "General",
        ),
        Column(
            "reading_verdicts",
            Text("verdict", "заключение"),
            f"CHOOSE({outcome},{verdicts})",
            verdicts=True,
        ),
        Column("notes", Text("note", "примечание"), f"CHOOSE({outcome},{notes})", "", None, 3),
        rows=ROWS,
    )


def _judge_rows(form: Form) -> None:
    """The workings behind the table of readings."""
    parts, readings = (form.names[name].cells for name in ("part_numbers", "readings"))
    rows = [_judged(form, row, str(parts.at(row)), str(readings.at(row))) for row in _NUMBERS]
    for name in rows[0]:
        working(form, name, *(row[name] for row in rows))
    working(form, "reference_size", "IFERROR(ABS(SIZE_REFERENCE(size)),0)")
    working(form, "parts_planned", form.read_or("planned_parts", "0"))
    working(form, "rows_used", "MAX(rows_filled,IFERROR(INT(parts_planned),0))")


def _judged(form: Form, row: int, part: str, reading: str) -> dict[str, str]:
    """One row's formula in each column of the workings."""
    filled = f"IFERROR({given(reading)},TRUE)"
    typed = f'IF({filled},{reading},"")'
    case = f"{literal(_RULE)},{form.rule_inputs(_RULE, reading=typed)}"
    # Read apart from the size, so that a bad size is not blamed on the reading.
    alone = f"{literal(_RULE)},{form.rule_inputs(_RULE, reading=typed, size=None, boundaries=None)}"
    asked = {
        "values_read": f'RULE_VALUE({alone},"reading")',
        # Without the &, LibreOffice finds the text of an add-in's array equal to no other.
        "rule_verdicts": f'RULE_VERDICT({case})&""',
        "lower_verdicts": f'RULE_VERDICT({case},"lower-boundary")&""',
        "near_limits": f'RULE_VALUE({case},"near_limit")',
    }
    value, verdict, lower, near = (f"INDEX({name},{row})" for name in asked)
    passed, failed = literal(Status.PASS.label.en), literal(Status.FAIL.label.en)
    far_off = f"AND(has_lower<>has_upper,reference_size>0,ABS({value})>{_FAR_OFF}*reference_size)"
    first_that_holds = {
        _Outcome.UNUSED: f"{row}>rows_used",
        _Outcome.MISSING: f"NOT({filled})",
        _Outcome.UNREADABLE: f"NOT(ISNUMBER({value}))",
        _Outcome.BELOW: f"{lower}={failed}",
        _Outcome.ABOVE: f"{verdict}={failed}",
        _Outcome.NO_BOUNDARIES: f"{verdict}<>{passed}",
        _Outcome.FAR_OFF: far_off,
        _Outcome.NEAR: f"{near}=1",
    }
    outcome = f"{_Outcome.INSIDE}"
    for result, condition in reversed(first_that_holds.items()):
        outcome = f"IF({condition},{result},{outcome})"
    return {
        **{name: f'IF({filled},IFERROR({call},""),"")' for name, call in asked.items()},
        "rows_filled": f"IF(OR({filled},IFERROR({given(part)},TRUE)),{row},0)",
        "outcomes": outcome,
    }


def _conclusion(form: Form, sheet: Sheet) -> None:
    def count(*outcomes: _Outcome) -> str:
        return "+".join(f"COUNTIF(outcomes,{outcome})" for outcome in outcomes)

    def extreme(pick: str) -> str:
        return f'IF(COUNT(values_read)>0,{pick}(values_read),"")'

    sheet.results(
        Result(
            "accepted",
            Text("parts accepted", "годных деталей"),
            count(_Outcome.INSIDE, _Outcome.NEAR),
            digits=0,
        ),
        Result(
            "rejected",
            Text("parts rejected", "забракованных"),
            count(_Outcome.BELOW, _Outcome.ABOVE),
            digits=0,
        ),
        Result(
            "not_evaluated",
            Text("parts not evaluated", "неоценённых"),
            "rows_used-accepted-rejected",
            digits=0,
        ),
        Result(
            "least_reading",
            Text("least reading", "наименьший результат"),
            extreme("MIN"),
            digits=LENGTH,
            unit="mm",
        ),
        Result(
            "greatest_reading",
            Text("greatest reading", "наибольший результат"),
            extreme("MAX"),
            digits=LENGTH,
            unit="mm",
        ),
        heading=Text("The lot", "Итоги по партии"),
    )
    doubts = {
        "rows_used=0": Text(
            "Enter the readings on the next sheet.", "Введите результаты на следующем листе."
        ),
        "not_evaluated>0": Text(
            "Not every part is evaluated; the sheet of readings says why.",
            "Оценены не все детали; причины указаны на листе результатов.",
        ),
        f"IFERROR(OR(parts_planned<0,parts_planned>{ROWS},MOD(parts_planned,1)>0),TRUE)": Text(
            f"The parts to measure must be a whole number from 1 to {ROWS}.",
            f"Объём выборки должен быть целым числом от 1 до {ROWS}.",
        ),
        "IFERROR(gauge_in_doubt,TRUE)": Text(
            "The gauge is not shown to be adequate, so the lot can't be accepted.",
            "Пригодность средства измерений не подтверждена, поэтому партия не может быть принята.",
        ),
    }
    for doubt, words in doubts.items():
        form.remark(doubt, words)
    unless_in_doubt = f"IF(OR({','.join(doubts)}),{say(_NOT_EVALUATED)},{say(ACCEPTED)})"
    form.verdict = f"IF(rejected>0,{say(REJECTED)},{unless_in_doubt})"
