"""The whole job: set the inputs, compute, store the results, report."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import formualizer

from xlcalc.core.errors import CellError, FileError, NotFoundError, XlcalcError
from xlcalc.files.archive import damaged, open_archive
from xlcalc.files.output import refuse_overwriting, write_output
from xlcalc.files.tables import read_tables
from xlcalc.files.text import read_bytes
from xlcalc.workbook.recalc.book import Book
from xlcalc.workbook.recalc.charts import refresh_charts
from xlcalc.workbook.recalc.engine import Engine, Trace
from xlcalc.workbook.recalc.findings import Finding, Recalculation
from xlcalc.workbook.recalc.formulas import Reading, read_formulas
from xlcalc.workbook.recalc.inputs import set_inputs
from xlcalc.workbook.recalc.links import drop_add_in_links, drop_calculation_chain
from xlcalc.workbook.recalc.package import Package
from xlcalc.workbook.recalc.sheet import FormulaCell, Position, Sheet, address

_NATIVE_REASONS = {
    "#DIV/0!": "a division by zero, here or in a cell that it uses",
    "#N/A": "a value is not available, here or in a cell that it uses",
    "#NAME?": "an unknown name, here or in a cell that it uses",
    "#REF!": "a reference to a deleted cell, here or in a cell that it uses",
    "#NUM!": "a number is out of range, here or in a cell that it uses",
    "#SPILL!": "other cells stand in the way of its results",
}


def recalc(
    source: str | PathLike[str],
    output: str | PathLike[str],
    inputs: Mapping[str, Any] | None = None,
    *,
    values: bool = False,
    repair: bool = False,
) -> Recalculation:
    """Write `source` to `output` with fresh stored values, and report its errors and warnings.

    `inputs` maps named cells, or cells such as "Sheet1!B5", to new values. `values` replaces each
    formula that calls the add-in with its result. `repair` gives calls their plain names.
    """
    source, output = Path(source), Path(output)
    refuse_overwriting(output, [source])
    content, report = recalculated(read_bytes(source), source, inputs, values=values, repair=repair)
    write_output(output, content, [source])
    return report


def recalculated(
    content: bytes,
    path: Path,
    inputs: Mapping[str, Any] | None = None,
    *,
    values: bool = False,
    repair: bool = False,
    digits: int = 17,
) -> tuple[bytes, Recalculation]:
    """`recalc` in memory. `path` names the file in errors; numbers are stored to `digits`."""
    book = _open(content, path, inputs or {})
    readings = read_formulas(book)
    try:
        engine = Engine(book, readings)
    except (OSError, RuntimeError, formualizer.ExcelEvaluationError) as fault:
        raise FileError(f"{path}: the formula engine can't load it: {fault}") from None
    unknown = {
        (formula.sheet, position)
        for formula, trace in engine.traces.items()
        if trace.obstacle
        for position in formula.area.positions()
    }

    def value_at(sheet: Sheet, position: Position) -> Any:
        value = None if (sheet, position) in unknown else engine.value(sheet, position)
        return float(f"{value:.{digits}g}") if isinstance(value, float) else value

    report = Recalculation(formulas=len(book.formulas))
    for formula in book.formulas:  # all first: one array may grow over what another gave up
        for position in formula.area.positions():
            formula.sheet.store(position, None)
    for formula, reading in readings.items():
        area = engine.area(formula)
        results = {position: value_at(formula.sheet, position) for position in area.positions()}
        if formula.kind == "dynamic":
            formula.element.set("ref", str(area))
        _store(formula, reading, results, freeze=values and bool(reading.ours), repair=repair)
        _report(formula, engine.traces[formula], results, report)
        report.foreign_calls += reading.foreign_calls
    refresh_charts(book, value_at)
    if values:
        drop_calculation_chain(book)
    if values or repair:
        drop_add_in_links(book)
    return book.package.to_bytes(), report


def _open(content: bytes, path: Path, inputs: Mapping[str, Any]) -> Book:
    if not content.startswith(b"PK") or b"opendocument" in content[:100]:
        raise FileError(f"{path}: is not an xlsx workbook, or has a password; save it as xlsx")
    stored = read_tables(path, content)  # which also holds the file to the limits
    try:
        with open_archive(path, content) as archive:
            book = Book(Package(archive))
        set_inputs(book, stored, inputs)
    except XlcalcError as error:
        raise error.at(str(path)) from None
    except (LookupError, StopIteration, SyntaxError, ValueError):
        raise damaged(path) from None
    return book


def _store(
    formula: FormulaCell, reading: Reading, results: dict[Position, Any], freeze: bool, repair: bool
) -> None:
    if freeze:
        formula.sheet.drop_formula(formula.anchor)
    elif repair and formula.element.text:  # a shared formula has its text in one cell only
        formula.element.text = reading.repaired
    for position, value in results.items():
        # With its formula gone, an empty cell would count as zero in those that use it.
        lost = freeze and value is None
        empty = freeze and value == ""  # as a constant, it would be read as an empty cell
        stored = NotFoundError() if lost else value
        formula.sheet.store(position, stored, computed=empty or not freeze)
        if empty:
            formula.sheet.put_plain_formula(position, '""')


def _report(
    formula: FormulaCell, trace: Trace, results: dict[Position, Any], report: Recalculation
) -> None:
    if trace.obstacle:
        report.not_computed.append(Finding(formula.place, trace.obstacle))
        return
    report.warnings += [Finding(formula.place, text) for text in dict.fromkeys(trace.warnings)]
    # Errors that our functions raised come in the order of the places that they spoil.
    raised = list(trace.errors)
    for position, value in results.items():
        if not isinstance(value, CellError):
            continue
        cause = next((error for error in raised if error.code == value.code), None)
        if cause and len(raised) > 1:
            raised.remove(cause)
        reason = str(cause or _NATIVE_REASONS.get(value.code, "a value of the wrong kind"))
        if position[0] - formula.area.top >= trace.shape[0] > 1:
            reason = "the array formula has more cells than results"
        report.errors.append(
            Finding(f"{formula.sheet.name}!{address(position)}", reason, value.code)
        )
