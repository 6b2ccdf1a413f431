"""`xlcalc verify [PAPER…] [-o OUT.xlsx]`: every published figure against the computed one."""

import argparse
import shutil
import textwrap
from collections.abc import Sequence
from pathlib import Path

from xlcalc.cli.display import print_json, print_table
from xlcalc.core.errors import InputError
from xlcalc.core.text import Lang, Text
from xlcalc.core.units import unit_label
from xlcalc.files.output import refuse_overwriting
from xlcalc.verification import Finding, papers, verify, wording
from xlcalc.verification.document import run_document
from xlcalc.verification.wording import Section

UNEXPLAINED = 1
_NARROWEST_LABEL = 24
_IN_ALL = Text("in all", "всего")
_BRACKETS = Text(
    "A value in brackets is not printed in the source: it comes from an independent calculation.",
    "Значения в скобках в источнике нет: оно получено независимым расчётом.",
)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("papers", metavar="PAPER", nargs="*", help=f"only these of: {', '.join(papers())}")
    add("-o", "--output", metavar="OUT.xlsx", type=Path, help="write the validation report")
    add("--lang", choices=["en", "ru"], default="en", help="the language of the report")
    add("--json", action="store_true", help="print only JSON")


def run(options: argparse.Namespace) -> int:
    output: Path | None = options.output
    if output:
        refuse_overwriting(output, [])
        if output.suffix.lower() != ".xlsx":
            raise InputError(f"{output}: the report must end in .xlsx")
    findings = verify(*options.papers)
    if output:
        from xlcalc.reports.verification import write_report

        write_report(findings, output, options.lang)
    if options.json:
        print_json(run_document(findings, options.lang))
    else:
        if not output:
            for section in wording.sections(findings):
                _print_section(section, options.lang)
        _print_summary(findings, options.lang)
        if output:
            print(output)
    return UNEXPLAINED if any(finding.fault for finding in findings) else 0


def _print_section(section: Section, lang: Lang) -> None:
    paper = section.paper
    print(f"{paper.name}: {paper.title.say(lang)}")
    _print_wrapped(paper.source, "  ")
    if paper.note:
        _print_wrapped(paper.note.say(lang), "  ")
    print()
    headings = (wording.FIGURE, wording.PRINTED, wording.COMPUTED, wording.DIFFERENCE)
    rows = [[heading.say(lang) for heading in (*headings, wording.UNIT, wording.STATUS)]]
    rows += [_row(section, finding, lang) for finding in section.findings]
    print_table(_with_labels_wrapped(rows), indent="  ")
    print()
    for number, reason in enumerate(section.reasons, 1):
        _print_wrapped(reason.say(lang), f"  [{number}] ")
    if not all(finding.figure.printed for finding in section.findings):
        _print_wrapped(_BRACKETS.say(lang), "  ")
    print()


def _row(section: Section, finding: Finding, lang: Lang) -> list[str]:
    figure = finding.figure
    expected = figure.expected.with_tolerance.say(lang)
    return [
        figure.label.say(lang),
        expected if figure.printed else f"({expected})",
        wording.computed_text(finding).say(lang),
        wording.difference_text(finding).say(lang),
        unit_label(figure.unit, lang),
        section.status(finding).say(lang),
    ]


def _with_labels_wrapped(rows: list[list[str]]) -> list[list[str]]:
    """The first column gets whatever width the others leave."""
    _, *others = zip(*rows, strict=True)
    room = _width() - sum(2 + max(map(len, column)) for column in others) - 2
    wrapped = []
    for label, *cells in rows:
        first, *rest = textwrap.wrap(label, max(room, _NARROWEST_LABEL), subsequent_indent="  ")
        wrapped += [[first, *cells], *([line, *[""] * len(cells)] for line in rest)]
    return wrapped


def _print_summary(findings: Sequence[Finding], lang: Lang) -> None:
    counts = wording.tally(findings)
    shown = [outcome for outcome, count in counts.items() if count]
    tallies = {paper.name: wording.tally(own) for paper, own in wording.sections(findings)}
    if len(tallies) > 1:
        tallies[_IN_ALL.say(lang)] = counts
    rows = [[name, *(tally[o] or "-" for o in shown)] for name, tally in tallies.items()]
    print_table([["", *(wording.OUTCOMES[outcome].say(lang) for outcome in shown)], *rows])
    print()
    for finding in findings:
        if finding.fault:
            figure = finding.figure
            _print_wrapped(f"{figure.paper}: {figure.label.say(lang)}. {finding.fault.say(lang)}")
    print(wording.conclusion(findings).say(lang))


def _print_wrapped(text: str, lead: str = "") -> None:
    print(textwrap.fill(text, _width(), initial_indent=lead, subsequent_indent=" " * len(lead)))


def _width() -> int:
    return max(shutil.get_terminal_size(fallback=(140, 24)).columns - 1, 40)
