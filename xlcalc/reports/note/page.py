"""A note as one HTML page, with no script and nothing to fetch."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path

from xlcalc.core.text import Text
from xlcalc.core.units import Unit
from xlcalc.reports.note import figures, words
from xlcalc.reports.note.content import Note
from xlcalc.reports.note.notation import RELATIONS, as_html, as_text
from xlcalc.reports.note.register import Entry, Register, tally
from xlcalc.rules import Status
from xlcalc.rules.margins import Margin, margins
from xlcalc.rules.model import Check, Step
from xlcalc.rules.tree import Name, Node, names_in

_STYLE = Path(__file__).with_name("note.css")
_PAGE_NUMBER = Text(
    '"Page " counter(page) " of " counter(pages)', '"Лист " counter(page) " из " counter(pages)'
)
_LONGEST_FIGURE = 24  # longer text may wrap


class Html(str):
    """Markup. Any other text is escaped where it is put into an element."""


def case_page(note: Note) -> str:
    return _document(
        note,
        *(element("p", remark, "remark") for remark in note.verdict_remarks),
        *_section(note, words.CHECKS, _checks(note)),
        *_warnings(note),
        *_section(note, words.INPUTS, _inputs(note)),
        *_section(note, words.CONSTANTS, _constants(note)),
        *_section(note, words.STEPS, _steps(note)),
    )


def cases_page(note: Note, registers: Iterable[Register]) -> str:
    parts = [element("p", tally(note)), *_warnings(note)]
    for register in registers:
        rows = (element("tr", [_entry(note, x) for x in row]) for row in register.rows())
        parts += _section(note, register.title, [_table(register.headings, rows)])
    return _document(note, *parts, landscape=True)


def element(tag: str, content: str | Sequence[str], kind: str = "", **spans: int) -> Html:
    parts = [content] if isinstance(content, str) else content
    inside = "".join(part if isinstance(part, Html) else escape(part) for part in parts)
    attributes = f' class="{kind}"' if kind else ""
    attributes += "".join(f' {name}="{span}"' for name, span in spans.items() if span > 1)
    is_block = tag in ("h1", "h2", "p", "tr", "table", "div")
    return Html(f"<{tag}{attributes}>{inside}</{tag}>" + "\n" * is_block)


def _document(note: Note, *parts: Html, landscape: bool = False) -> str:
    rule, say = note.rule, note.say
    # As escapes of CSS, so that no name can end the string or the style.
    footer = "".join(x if x.isalnum() else f"\\{ord(x):06x}" for x in note.footer)
    margin_boxes = "".join(
        f"@bottom-{side} {{ content: {content}; font: 8pt Arial, sans-serif; }} "
        for side, content in (("left", f'"{footer}"'), ("right", say(_PAGE_NUMBER)))
    )
    paper = f"@page {{ {'size: A4 landscape; ' * landscape}{margin_boxes}}}"
    verdict = [f"{say(words.VERDICT)}: ", _status(note, note.results.verdict, "span")]
    body = [
        element("p", say(words.TITLE), "aside"),
        element("h1", say(rule.title)),
        element("p", say(rule.source), "aside"),
        element("p", say(rule.description)),
        element("p", verdict, "verdict"),
        *parts,
        _signatures(note),
    ]
    return (
        f'<!DOCTYPE html>\n<html lang="{note.lang}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"{element('title', say(rule.title))}\n"
        f"<style>\n{_STYLE.read_text(encoding='utf-8')}{paper}\n</style>\n</head>\n"
        f"{element('body', body)}\n</html>\n"
    )


def _section(note: Note, heading: Text, parts: Iterable[Html]) -> list[Html]:
    content = [part for part in parts if part]
    return [element("h2", note.say(heading)), *content] if content else []


def _table(headings: Sequence[str], rows: Iterable[Html]) -> Html:
    head = element("thead", element("tr", [element("th", heading) for heading in headings]))
    body = list(rows)
    return element("table", [head, *body]) if body else Html()


def _warnings(note: Note) -> list[Html]:
    return _section(note, words.WARNINGS, (element("p", x, "caution") for x in note.warnings))


def _checks(note: Note) -> list[Html]:
    headings = [words.CHECK, words.VALUE, words.LIMIT, words.MARGIN, words.VERDICT, words.CLAUSE]
    blocks = (_check(note, check) for check in note.rule.checks.values())
    return [_table([note.say(heading) for heading in headings], blocks)]


def _check(note: Note, check: Check) -> Html:
    finding = note.case.checks[check.id]
    rows = [_compared(note, margin) for margin in margins(check, note.rule)]
    rows = rows or [[element("td", "", colspan=3)]]
    about = [element("div", note.say(check.label))]
    written = [as_text(check.require.tree, note.lang), note.condition(check)]
    for line in filter(None, [*written, *note.check_sources(check)]):
        about.append(element("div", line, "aside"))
    if finding.remark.en:
        about.append(element("div", note.say(finding.remark), "remark"))
    rows[0] = [
        element("td", about, rowspan=len(rows)),
        *rows[0],
        _status(note, finding.status, rowspan=len(rows)),
        element("td", note.say(check.clause), "clause word", rowspan=len(rows)),
    ]
    return element("tbody", [element("tr", row) for row in rows], "whole")


def _compared(note: Note, margin: Margin) -> list[Html]:
    applies = margin.applies is None or note.results.value_of(margin.applies)

    def figure(node: Node, unit: Unit, before: str = "") -> Html:
        if not applies or (value := note.results.value_of(node)) is None:
            return element("td", words.NOTHING, "figure")
        number = figures.number_text(figures.rounded(value, unit), note.lang)
        return element("td", before + number + figures.unit_suffix(unit, note.lang), "figure")

    bound = margin.bound
    return [
        figure(bound.value, bound.unit),
        figure(bound.limit, bound.unit, f"{RELATIONS[bound.relation]} "),
        figure(margin.spare, margin.unit),
    ]


def _inputs(note: Note) -> list[Html]:
    inputs = note.rule.inputs.values()
    return _quantities(
        note, words.REMARK, [(x.name, x.label, note.input_remark(x)) for x in inputs]
    )


def _constants(note: Note) -> list[Html]:
    listed = [(x.name, x.label, note.say(x.source)) for x in note.rule.constants.values()]
    return _quantities(note, words.SOURCE, listed)


def _quantities(note: Note, last: Text, listed: Iterable[tuple[str, Text, str]]) -> list[Html]:
    rows = []
    for name, label, remark in listed:
        cells = [
            element("td", note.say(label), "word"),
            element("td", element("var", name), "word"),
            _entry(note, note.text(name), "figure"),
            element("td", note.unit(name), "figure"),
            element("td", remark, "aside word"),
        ]
        rows.append(element("tr", cells))
    headings = [words.QUANTITY, words.NAME, words.VALUE, words.UNIT, last]
    return [_table([note.say(heading) for heading in headings], rows)]


def _steps(note: Note) -> Iterator[Html]:
    for number, step in enumerate(note.rule.steps.values(), 1):
        heading = [element("b", f"{number}. {note.say(step.label)}"), " "]
        lines = [element("p", [*heading, element("span", note.step_source(step), "aside")])]
        lines += [element("p", line, "formula") for line in _working(note, step)]
        if reason := note.case.steps[step.name].reason:
            lines.append(element("p", note.say(reason), "remark"))
        yield element("div", lines, "step whole")


def _working(note: Note, step: Step) -> list[list[str]]:
    """The formula; then the same with numbers in it, and the result."""
    tree, lang = step.formula.tree, note.lang
    result = note.text(step.name) + figures.unit_suffix(step.type.unit, lang)
    if note.value(step.name) is None:
        result = note.say(Status.NOT_EVALUATED.label)
    formula = [element("var", step.name), " = ", Html(as_html(tree, lang))]
    answer = [" ", element("span", ["= ", element("strong", result)], "answer")]
    if isinstance(tree, Name) or not names_in(tree):
        return [formula + answer]
    return [formula, ["= ", Html(as_html(tree, lang, note.substituted)), *answer]]


def _signatures(note: Note) -> Html:
    captions = [element("td", ""), *(element("td", note.say(x), "aside") for x in words.SIGNED)]
    rows = []
    for signer in words.SIGNERS:
        line = [element("td", note.say(signer), "signer"), element("td", "", colspan=3)]
        rows += [element("tr", line), element("tr", captions)]
    origin = [element("p", line, "aside") for line in note.origin]
    return element("div", [element("table", rows, "signatures"), *origin], "closing whole")


def _status(note: Note, status: Status, tag: str = "td", **spans: int) -> Html:
    return element(tag, note.say(status.label), f"status {status.word}", **spans)


def _entry(note: Note, entry: Entry, kind: str = "word") -> Html:
    if isinstance(entry, Status):
        return _status(note, entry)
    if isinstance(entry, float):
        return element("td", figures.number_text(entry, note.lang), "figure")
    kind = "figure" if entry == words.NOTHING else kind
    return element("td", entry, kind if len(entry) <= _LONGEST_FIGURE else "")
