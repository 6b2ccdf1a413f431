"""`xlcalc recalc IN.xlsx -o OUT.xlsx`: fresh stored values with no spreadsheet program."""

import argparse
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

from xlcalc.cli.arguments import assignments
from xlcalc.cli.display import print_json
from xlcalc.core.errors import FileError, InputError, XlcalcError
from xlcalc.files.output import refuse_overwriting, write_output
from xlcalc.files.text import read_bytes
from xlcalc.workbook.recalc import Recalculation, recalculated
from xlcalc.workbook.recalc.cases import read_cases


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("source", metavar="IN.xlsx", type=Path, help="the workbook; it is never changed")
    add(
        "-o",
        "--output",
        metavar="OUT.xlsx",
        type=Path,
        required=True,
        help="the copy to write; with --cases, a folder",
    )
    add(
        "--set",
        metavar="NAME=VALUE",
        action="append",
        default=[],
        help='a new value for a named cell or Sheet1!B5; "{1;2;3}" or @FILE fills a block',
    )
    add("--cases", metavar="FILE", type=Path, help="a table of inputs: one copy for each row")
    add("--values", action="store_true", help="replace the add-in's formulas with their results")
    add("--repair", action="store_true", help="mend calls linked to another machine's add-in")
    add("--strict", action="store_true", help="exit with 1 if a cell is an error or not computed")
    add("--json", action="store_true", help="print only JSON")


def run(options: argparse.Namespace) -> int:
    source, inputs = options.source, [options.source, *filter(None, [options.cases])]
    jobs = _jobs(options)
    for output in jobs:
        refuse_overwriting(output, inputs)
    content = read_bytes(source)
    # Every case is computed before any is written, so that a bad row leaves nothing half done.
    results: dict[Path, tuple[bytes, Recalculation]] = {}
    for output, values in jobs.items():
        try:
            results[output] = recalculated(
                content, source, values, values=options.values, repair=options.repair
            )
        except XlcalcError as error:
            raise (error.at(f"for {output.name}") if options.cases else error) from None
    if options.cases:
        _make_folder(options.output)
    for output, (workbook, report) in results.items():
        write_output(output, workbook, inputs)
        if not options.json:
            _print_report(output, report, options)
    if options.json:
        print_json([{"output": str(o), **asdict(report)} for o, (_, report) in results.items()])
    return int(options.strict and not all(report.clean for _, report in results.values()))


def _jobs(options: argparse.Namespace) -> dict[Path, dict[str, Any]]:
    """The inputs for each file to write."""
    common, source = assignments(options.set), options.source
    if not options.cases:
        if options.output.suffix.lower() != source.suffix.lower():
            raise InputError(
                f"{options.output}: the copy must end in {source.suffix}, as its source does"
            )
        return {options.output: common}
    cases = read_cases(options.cases)
    if both := common.keys() & next(iter(cases.values())).keys():
        raise InputError(f"{min(both)}: is given both by --set and in {options.cases}")
    return {
        options.output / f"{source.stem}-{case}{source.suffix}": common | values
        for case, values in cases.items()
    }


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"{folder}: can't be made a folder: {error.strerror}") from None


def _print_report(output: Path, report: Recalculation, options: argparse.Namespace) -> None:
    print(
        f"{output}: {report.formulas} formulas, {len(report.errors)} in error, "
        f"{len(report.not_computed)} not computed"
    )
    for label, findings in (
        ("error", report.errors),
        ("not computed", report.not_computed),
        ("warning", report.warnings),
    ):
        for finding in findings:
            print(f"  {label}: {finding}")
    if report.foreign_calls and not (options.repair or options.values):
        print(
            f"note: {report.foreign_calls} calls are saved in a form that only their own machine "
            "resolves; --repair mends them",
            file=sys.stderr,
        )
