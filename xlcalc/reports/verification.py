"""The validation report: a front page to sign, then every figure with its formula."""

import datetime
import platform
from collections.abc import Sequence
from pathlib import Path

from xlcalc import __version__
from xlcalc.core.catalogue import Source
from xlcalc.core.text import Lang, Text
from xlcalc.core.units import unit_label
from xlcalc.files.output import open_output
from xlcalc.reports.sheets import Book, Cell, Entry, Page, Style, look
from xlcalc.verification import Finding, Stated, papers, wording
from xlcalc.verification.document import figures_digest, versions
from xlcalc.verification.wording import Outcome, Section

_TITLE = Text("Validation report", "Отчёт о валидации программы")
_SCOPE = Text(
    "Each figure was computed on this computer by the functions that cells call, from its source's "
    "own inputs. That checks the calculations at these points. It does not check the spreadsheet "
    "program, every row of the stored tables, or whether a method suits your task.",
    "Каждое значение вычислено на этом компьютере теми же функциями, что вызываются из ячеек, по "
    "исходным данным источника. Так проверяется расчёт в этих точках. Не проверяются табличный "
    "процессор, все строки хранимых таблиц и применимость метода к вашей задаче.",
)
_PARTIAL = Text(
    "This report covers only {count} of the {total} sources.",
    "Отчёт охватывает только часть источников: {count} из {total}.",
)
_MEANINGS: dict[Outcome, Text] = {
    "reproduced": Text(
        "It equals the printed value, to half of the last printed digit.",
        "Равно напечатанному с точностью до половины его последнего разряда.",
    ),
    "differs": Text(
        "It differs for a stated reason, and equals an exact value found apart from xlcalc.",
        "Отличается по указанной причине и равно точному значению, найденному вне xlcalc.",
    ),
    "not_reproducible": Text(
        "The source lacks data. Whatever is computed in its place equals an independent value.",
        "В источнике не хватает данных. Вычисленное взамен равно независимому значению.",
    ),
    "lookup": Text(
        "xlcalc holds the figure as data, so the agreement proves no calculation.",
        "xlcalc хранит это значение как данные; совпадение не подтверждает расчёта.",
    ),
    "independent": Text(
        "The source prints no such figure. It equals a calculation made apart from xlcalc.",
        "В источнике такого значения нет. Оно равно расчёту, выполненному вне xlcalc.",
    ),
    "unexplained": Text(
        "Anything else. Do not rely on that method in this installation.",
        "Всё остальное. На этот метод в данной установке полагаться нельзя.",
    ),
}

_LEFT, _CENTRED = look.CELL.aligned("left"), look.CELL.aligned("center")
_PROSE = look.TEXT.sized(9)
_STYLES: dict[Outcome, Style] = {
    "reproduced": look.GOOD,
    "differs": look.DOUBTFUL,
    "not_reproducible": look.DOUBTFUL,
    "lookup": _CENTRED,
    "independent": look.GOOD,
    "unexplained": look.BAD,
}


def write_report(findings: Sequence[Finding], path: Path, lang: Lang = "en") -> None:
    today = datetime.date.today()
    book = Book(
        _TITLE.say(lang), lang, footer=f"{_TITLE.say(lang)} · xlcalc {__version__} · {today}"
    )
    _add_front(book, findings, today)
    _add_figures(book, findings)
    with open_output(path) as file:
        book.write(file)


def _add_front(book: Book, findings: Sequence[Finding], today: datetime.date) -> None:
    page = book.page(Text("Summary", "Сводка"), (21, 19, 10, 10, 14, 9, 9, 12))
    sections = wording.sections(findings)
    page.title(f"{_TITLE.say(book.lang)}: xlcalc {__version__}")
    banner = look.BAD if any(finding.fault for finding in findings) else look.GOOD
    page.text(wording.conclusion(findings), banner.sized(11).strong(), height=26)
    if len(sections) < len(papers()):
        page.text(_PARTIAL.format(count=len(sections), total=len(papers())), look.DOUBTFUL)
    page.gap()
    page.text(_SCOPE, _PROSE)

    page.heading(Text("Figures by source", "Значения по источникам"))
    outcomes = (Cell(words, look.HEADER.sized(8)) for words in wording.OUTCOMES.values())
    page.header(Cell(Text("Source", "Источник"), span=2), *outcomes)
    for number, (paper, own) in enumerate(sections, 1):
        _write_tally(page, f"{number}. {paper.title.say(book.lang)}", own, _CENTRED)
    _write_tally(page, Text("In all", "Всего"), findings, _CENTRED.strong())

    page.heading(Text("What each status means", "Что означает итог"))
    for outcome, meaning in _MEANINGS.items():
        page.row(Cell(wording.OUTCOMES[outcome], _STYLES[outcome]), Cell(meaning, _LEFT, 7))
    _write_record(page, today)
    _write_signatures(page)
    page.fit_on_one_paper()


def _write_tally(page: Page, name: str | Text, findings: Sequence[Finding], style: Style) -> None:
    counts = (
        Cell(count or wording.NOTHING, look.BAD if count and outcome == "unexplained" else style)
        for outcome, count in wording.tally(findings).items()
    )
    page.row(Cell(name, style.aligned("left"), 2), *counts)


def _write_record(page: Page, today: datetime.date) -> None:
    page.heading(Text("This run", "Сведения о запуске"))
    record = {
        Text("Date", "Дата"): today.isoformat(),
        Text("Versions", "Версии"): ", ".join(map(" ".join, versions().items())),
        Text("System", "Система"): platform.platform(),
        Text("SHA-256 of the figures", "SHA-256 эталонов"): figures_digest(),
    }
    for label, value in record.items():
        page.row(label, Cell(value, span=7), style=_LEFT)


def _write_signatures(page: Page) -> None:
    caption = look.NOTE.aligned("center")._replace(vertical="top")
    parts = {Text("name", "Ф. И. О."): 2, Text("signature", "подпись"): 2, Text("date", "дата"): 3}
    for role in (Text("Checked by", "Проверил"), Text("Approved by", "Утвердил")):
        label = Cell(role, look.LABEL._replace(vertical="bottom"))
        page.row(label, Cell(None, look.BLANK_LINE, 7), height=28)
        page.row(None, *(Cell(words, span=span) for words, span in parts.items()), style=caption)


def _add_figures(book: Book, findings: Sequence[Finding]) -> None:
    page = book.page(Text("Figures", "Значения"), (43, 43, 11, 12, 13, 13, 10, 20), landscape=True)
    page.header(
        wording.FIGURE,
        Text("Formula", "Формула"),
        wording.UNIT,
        wording.PRINTED,
        Text("Exact", "Точное"),
        wording.COMPUTED,
        wording.DIFFERENCE,
        wording.STATUS,
        repeat=True,
    )
    for number, section in enumerate(wording.sections(findings), 1):
        _write_section(page, number, section)


def _write_section(page: Page, number: int, section: Section) -> None:
    paper, lang = section.paper, page.lang
    page.keep_together(130)
    page.heading(f"{number}. {paper.title.say(lang)}")
    page.text(Source(paper.source).say(lang), _PROSE)
    if paper.note:
        page.text(paper.note, _PROSE)
    for name, piece in paper.pieces.items():
        page.text(f"${name} = {_spaced(piece)}", look.NOTE)
    for finding in section.findings:
        _write_finding(page, finding, section.status(finding))
    for mark, reason in enumerate(section.reasons, 1):
        _write_row(page, Cell(f"[{mark}] {reason.say(lang)}", _PROSE, len(page.widths)))
    warning = Text("Warning given: {words}", "Выдано предупреждение: {words}")
    for caution in dict.fromkeys(c for finding in section.findings for c in finding.cautions):
        _write_row(page, Cell(warning.format(words=caution), look.NOTE, len(page.widths)))


def _write_finding(page: Page, finding: Finding, status: Text) -> None:
    figure = finding.figure
    _write_row(
        page,
        Cell(figure.label, _LEFT),
        Cell(_spaced(figure.short_formula or "—"), _LEFT.sized(7)),
        unit_label(figure.unit, page.lang),
        _stated(figure.printed),
        _stated(figure.exact),
        wording.computed_text(finding),
        wording.difference_text(finding),
        Cell(status, _STYLES[wording.outcome(finding)].sized(8)),
    )


def _write_row(page: Page, *entries: Entry) -> None:
    """With a page break of our own: the spreadsheet's would drift, and strand a later heading."""
    page.keep_together(page.height_of(*entries, style=_CENTRED))
    page.row(*entries, style=_CENTRED)


def _stated(value: Stated | None) -> Text:
    return value.with_tolerance if value else wording.NOTHING


def _spaced(formula: str) -> str:
    """So that a line can break between arguments, and no comma reads as a decimal one."""
    return formula.replace(",", ", ").replace(";", "; ")
