"""`xlcalc recalc IN.xlsx -o OUT.xlsx`: fresh stored values with no spreadsheet program."""

import argparse
import re
import sys
from collections import defaultdict
from dataclasses import asdict
from itertools import groupby
from pathlib import Path
from typing import Any

from xlcalc.cli.arguments import assignments
from xlcalc.cli.display import print_json
from xlcalc.cli.progress import progress
from xlcalc.core.errors import FileError, InputError, XlcalcError
from xlcalc.core.text import quoted
from xlcalc.files.output import refuse_overwriting, write_output
from xlcalc.files.tables import Cell, cell_text
from xlcalc.files.text import read_bytes
from xlcalc.workbook.recalc import Finding, Recalculation, recalculated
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
    with progress("Recalculating", len(jobs) if options.cases else None) as advance:
        for output, values in jobs.items():
            try:
                results[output] = recalculated(
                    content, source, values, values=options.values, repair=options.repair
                )
            except XlcalcError as error:
                raise (error.at(f"for {output.name}") if options.cases else error) from None
            advance(1)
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
    for name, word in zip(common, options.set, strict=True):
        if word.partition("=")[2].startswith("@"):
            common[name] = _without_heading(name, common[name])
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


def _without_heading(name: str, rows: Any) -> Any:
    """A file's rows from the first that has a number. What is left out is said."""
    first = next((n for n, row in enumerate(rows) if any(map(_has_number, row))), 0)
    if first:
        heading = ", ".join(filter(None, map(cell_text, rows[first - 1])))
        print(
            f"note: {name}: left out the heading {quoted(heading)}; "
            "the columns go in as they are, with no change of unit or order",
            file=sys.stderr,
        )
    return rows[first:]


def _has_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(re.match(r"\s*[-+−]?[.,]?\d", cell))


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
        alike = defaultdict(list)
        for finding in findings:
            alike[finding.code, finding.reason].append(finding)
        for first, *others in alike.values():
            print(f"  {label}: {first}")
            if others:
                print(f"    also in {_cells_by_sheet(others)}")
    if report.foreign_calls and not (options.repair or options.values):
        print(
            f"note: {report.foreign_calls} calls are saved in a form that only their own machine "
            "resolves; --repair mends them",
            file=sys.stderr,
        )


def _cells_by_sheet(findings: list[Finding]) -> str:
    places = (finding.cell.rpartition("!") for finding in findings)
    return "; ".join(
        f"{sheet}!{', '.join(cell for *_, cell in cells)}"
        for sheet, cells in groupby(places, key=lambda place: place[0])
    )
