"""`xlcalc check RULE [FILE]`: a rule on one case, or on a table of cases."""

import argparse
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from xlcalc.cli.display import print_json, print_table
from xlcalc.cli.rule_display import case_json, print_case, print_cautions, print_title, rule_json
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import InputError
from xlcalc.core.text import quoted
from xlcalc.rules import Results, Status, evaluate, load_rule
from xlcalc.rules.case_files import CaseFile, read_cases
from xlcalc.rules.results import refuse_unknown_inputs

_MOST_CASES_SHOWN = 50
_NOT_PASSED = (Status.FAIL, Status.NOT_EVALUATED)


def configure(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    # With nargs="?", argparse before Python 3.12 would refuse a FILE that follows a flag.
    parser.add_argument(
        "file", metavar="[FILE]", type=Path, help="a table with a column for each input"
    ).required = False
    parser.add_argument("--sheet", metavar="NAME", help="the sheet of FILE, if not the first")
    parser.add_argument(
        "--label",
        metavar="COLUMN",
        action="append",
        default=[],
        help="a column of FILE that is no input, such as a part number; may be repeated",
    )
    parser.add_argument(
        "--strict", action="store_true", help="exit with 1 if a case fails or is not evaluated"
    )
    add_output_arguments(parser, "write the calculation note, as .xlsx or .html")


def add_output_arguments(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help=what)
    parser.add_argument("--lang", choices=("en", "ru"), default="en", help="the language of OUT")


def add_case_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", metavar="RULE", help="a rule's name, or the path of its file")
    parser.add_argument(
        "--set",
        metavar="NAME=VALUE",
        action="append",
        default=[],
        help='an input, such as "width=45 mm"; a list is "values=1.2;1.4;1.3"',
    )
    parser.add_argument("--json", action="store_true", help="print only JSON")


def settings(options: argparse.Namespace) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for setting in options.set:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, not {quoted(setting)}")
        if name in inputs:
            raise InputError(f"{name}: given twice")
        inputs[name] = value
    return inputs


def run(options: argparse.Namespace) -> int:
    with collect_cautions() as cautions:
        results, cases = _evaluate(options)
    cautions += results.cautions
    if options.output:
        _write_note(results, cases, options)
    if options.json:
        print_json({**_as_json(results, cases), "warnings": list(map(str, cautions))})
    else:
        if cases and results.size > 1:
            _print_cases(results, cases)
        else:
            print_case(results.case())
        print_cautions(cautions)
        if options.output:
            print(f"Wrote {options.output}")
    return int(options.strict and results.verdict in _NOT_PASSED)


def _evaluate(options: argparse.Namespace) -> tuple[Results, CaseFile | None]:
    rule, inputs = load_rule(options.rule), settings(options)
    refuse_unknown_inputs(rule, inputs)
    if options.file is None:
        if options.sheet or options.label:
            raise InputError("--sheet and --label need a FILE")
        return evaluate(rule, inputs), None
    cases = read_cases(rule, options.file, options.sheet, options.label)
    if twice := inputs.keys() & cases.inputs.keys():
        raise InputError(f"{min(twice)}: given both by --set and in {options.file}")
    return evaluate(rule, inputs | cases.inputs), cases


def _write_note(results: Results, cases: CaseFile | None, options: argparse.Namespace) -> None:
    from xlcalc.reports.note import write_note

    labels = None
    if cases:
        named = zip(cases.labels, cases.places, strict=True)
        labels = [label.strip() or place for label, place in named]
    write_note(results, options.output, options.lang, labels=labels, data=options.file)


def _as_json(results: Results, cases: CaseFile | None) -> dict[str, Any]:
    documents = [case_json(results.case(row)) for row in range(results.size)]
    if cases:
        documents = [
            {"place": place, "label": label, **document}
            for place, label, document in zip(cases.places, cases.labels, documents, strict=True)
        ]
    return {"verdict": results.verdict.word, **rule_json(results.rule), "cases": documents}


def _print_cases(results: Results, cases: CaseFile) -> None:
    print_title(results.rule)
    rows = np.arange(results.size)
    if results.size > _MOST_CASES_SHOWN:
        rows = np.flatnonzero(results.verdicts != Status.PASS)
    print()
    print_table(
        [
            [cases.places[row], cases.labels[row], *_summary(results, row)]
            for row in rows[:_MOST_CASES_SHOWN].tolist()
        ]
    )
    if len(rows) > _MOST_CASES_SHOWN:
        print(f"… and {len(rows) - _MOST_CASES_SHOWN} more that did not pass; --json has them all")
    counts = sorted(Counter(results.verdicts.tolist()).items())
    tally = ", ".join(f"{count} {Status(status).label}" for status, count in counts)
    print(f"\nVerdict: {results.verdict.label} ({results.size} cases: {tally})")


def _summary(results: Results, row: int) -> tuple[str, str]:
    case = results.case(row)
    notes = [
        str(finding.reason or finding.id)
        for finding in case.checks.values()
        if finding.status > Status.PASS
    ]
    notes += [str(reason) for reason in results.refusals(row)]
    return case.verdict.label.en, "; ".join(dict.fromkeys(notes))
