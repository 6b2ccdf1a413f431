"""The paper's figures against computed ones, on a sheet that no input can change.

Each computed value is a live formula of the paper's own inputs, and so is whether it agrees.
"""

from collections.abc import Sequence

from xlcalc.core.compare import RELATIVE_TOLERANCE
from xlcalc.core.text import Text
from xlcalc.reports.sheets import Cell, Style, look
from xlcalc.verification import Figure, Paper, Stated
from xlcalc.verification.stated import NO, YES
from xlcalc.workbook.templates.layout.formulas import say, unit_text
from xlcalc.workbook.templates.layout.grid import (
    AGREES,
    CENTRED,
    UNEXPLAINED,
    WORDS,
    Grid,
    live,
)
from xlcalc.workbook.templates.layout.tables import room_for

TAB = Text("Paper", "Статья")
WIDTHS = (4.0, 45.0, 11.5, 11.5, 12.0, 20.0)
_COMPUTED_COLUMN = 4

_ABOUT = Text(
    "Computed on fixed inputs, the paper's where it has them. The other sheets change nothing "
    "here.",
    "Вычислено по неизменным данным (из статьи, где они есть). Другие листы здесь ничего не "
    "меняют.",
)
_PRINTED = Text("Printed against computed", "Напечатано в статье и вычислено")
_INDEPENDENT = Text(
    "Not in the paper: an independent calculation against computed",
    "В статье нет: независимый расчёт и вычисленное значение",
)
_REASONS = Text("Reasons for the differences", "Причины расхождений")
_HEADINGS = (Text("Computed", "Вычислено"), Text("Unit", "Единица"), Text("Result", "Итог"))
_DIFFERS = Text("differs: note {number}", "отличается: прим. {number}")
_NOT_REPRODUCED = Text("not reproduced: note {number}", "не повторено: прим. {number}")
_STORED = Text("only stored", "только хранится")


def add_published(grid: Grid, paper: Paper) -> None:
    grid.text(_ABOUT)
    if paper.note:
        grid.text(paper.note, look.TEXT.sized(9))
    reasons = list(dict.fromkeys(figure.reason for figure in paper.figures if figure.reason))
    if printed := [figure for figure in paper.figures if figure.printed]:
        _add_table(grid, _PRINTED, Text("Printed", "В статье"), printed, reasons)
    if reasons:
        grid.heading(_REASONS)
        for number, reason in enumerate(reasons, 1):
            grid.row(Cell(number, CENTRED), Cell(reason, WORDS, len(WIDTHS) - 1))
    if others := [figure for figure in paper.figures if not figure.printed]:
        _add_table(grid, _INDEPENDENT, Text("Expected", "Ожидается"), others, reasons)


def _add_table(
    grid: Grid, heading: Text, basis: Text, figures: Sequence[Figure], reasons: list[Text]
) -> None:
    grid.heading(heading, room_for(len(figures)))
    headings = (Cell(words, look.HEADER) for words in (basis, *_HEADINGS))
    top = grid.row(Cell(Text("Figure", "Величина"), look.HEADER, 2), *headings) + 1
    for figure in figures:
        note = reasons.index(figure.reason) + 1 if figure.reason else 0
        explained = (_DIFFERS if figure.reproducible else _NOT_REPRODUCED).format(number=note)
        computed, outcome = Cell("—", CENTRED), say(explained)
        if figure.formula:
            if figure.expected.is_verdict:
                value = str(grid.context.workings.cell(f"figure {figure.id}", figure.formula))
                computed = Cell(live(f"IF({value},{say(YES)},{say(NO)})"), CENTRED)
            else:
                value = grid.cells(grid.page.last_row + 1, _COMPUTED_COLUMN).local
                computed = Cell(live(figure.formula), _style_beside(figure.expected))
            outcome = _outcome(value, figure, explained)
        grid.row(
            Cell(figure.label, WORDS, 2),
            Cell(figure.expected.text, CENTRED),
            computed,
            Cell(unit_text(figure.unit), CENTRED),
            Cell(live(outcome, explained if note else AGREES), CENTRED.sized(8)),
        )
    grid.colour_verdicts(grid.cells(top, len(WIDTHS), len(figures)))


def _style_beside(expected: Stated) -> Style:
    """With up to two digits more than are stated, so that a rounding can be seen."""
    digits, scientific, _ = expected.text.en.partition("…")[0].partition("e")
    decimals = len(digits.partition(".")[2])
    decimals += min(2, max(0, 6 - len(digits.lstrip("-0.").replace(".", ""))))
    style = CENTRED.digits(decimals)
    return style.formatted(style.format + "E+00") if scientific else style


def _outcome(value: str, figure: Figure, explained: Text) -> str:
    """A reason explains only the exact value, so that it can't hide an error."""
    if figure.reason:
        stated, words = figure.exact or figure.expected, explained
    else:
        stated, words = figure.expected, _STORED if figure.basis == "lookup" else AGREES
    low = stated.low - RELATIVE_TOLERANCE * abs(stated.low)
    high = stated.high + RELATIVE_TOLERANCE * abs(stated.high)
    within = f"AND({value}+0>={low:.15G},{value}+0<={high:.15G})"
    return f"IF(IFERROR({within},FALSE),{say(words)},{say(UNEXPLAINED)})"
