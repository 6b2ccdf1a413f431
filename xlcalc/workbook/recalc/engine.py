"""formualizer, with our functions in it. It works on a scratch copy of the workbook.

There each formula lies between two calls back to us. The first tells whose errors and warnings come
next, and the second gives the result the shape that a spreadsheet program would.
"""

import copy
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

import formualizer
from openpyxl.utils.cell import quote_sheetname

from xlcalc.api.cells import call
from xlcalc.api.formula_engine import CODES, from_engine, serial_config, to_engine
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import XlcalcError
from xlcalc.core.values import Rows, as_rows
from xlcalc.workbook.recalc.book import Book
from xlcalc.workbook.recalc.corrections import Unsupported, corrections
from xlcalc.workbook.recalc.formulas import Reading
from xlcalc.workbook.recalc.package import Element
from xlcalc.workbook.recalc.references import split_sheet
from xlcalc.workbook.recalc.sheet import Area, FormulaCell, Position, Sheet, address

_START, _RESULT = "XLCALC_START", "XLCALC_RESULT"
_NOT_AVAILABLE = {"type": "Error", "kind": "Na"}
_ENTER_AS_ARRAY = "it works on several values at once; enter it as an array formula"
_EVERYTHING = 2**31 - 1


@dataclass
class Trace:
    """What happened while one formula was computed. `obstacle` says why it could not be."""

    errors: list[XlcalcError] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    shape: tuple[int, int] = (1, 1)
    obstacle: str = ""
    finished: bool = False  # some errors make the engine drop the rest of the formula


class Engine:
    """Computes every formula of the book on creation."""

    def __init__(self, book: Book, readings: Mapping[FormulaCell, Reading]) -> None:
        self._formulas, self._readings = book.formulas, readings
        self._current = Trace()
        self.traces = {f: Trace(obstacle=_obstacle(f, readings[f])) for f in book.formulas}
        date_system = "1904" if book.counts_from_1904 else "1900"
        self._workbook = _load(book.package.to_bytes(self._scratch_sheets(book)), date_system)
        self._workbook.register_function(_START, self._start)
        self._workbook.register_function(_RESULT, self._shape_result)
        for name, correction in corrections(date_system).items():
            self._workbook.register_function(name, partial(self._correct, correction))
        for name in {name for reading in readings.values() for name in reading.ours}:
            self._workbook.register_function(name, partial(self._call, name))
        self._workbook.evaluate_all()
        self._find_late_obstacles()
        self._spread_obstacles()

    def value(self, sheet: Sheet, position: Position) -> Any:
        return from_engine(self._workbook.get_value(sheet.name, *position))

    def area(self, formula: FormulaCell) -> Area:
        """The cells that the formula fills now."""
        if formula.kind != "dynamic" or self.traces[formula].obstacle:
            return formula.area
        blocked = getattr(self.value(formula.sheet, formula.anchor), "code", "") == "#SPILL!"
        return Area(*formula.anchor, *((1, 1) if blocked else self.traces[formula].shape))

    def _scratch_sheets(self, book: Book) -> dict[str, Element]:
        sheets = {s: Sheet(s.name, s.part, copy.deepcopy(s.root)) for s in book.sheets}
        for number, formula in enumerate(book.formulas):
            text = "NA()" if self.traces[formula].obstacle else self._readings[formula].for_engine
            for position in formula.area.positions():
                sheets[formula.sheet].store(position, None)
            wrapped = f"{_RESULT}({_START}({number}),{text})"
            sheets[formula.sheet].put_plain_formula(formula.anchor, wrapped)
        for sheet in sheets.values():  # an array formula may lie over merged cells; a spill may not
            for merged in sheet.root.findall("{*}mergeCells"):
                sheet.root.remove(merged)
        return {sheet.part: sheet.root for sheet in sheets.values()}

    def _start(self, number: float) -> float:
        formula = self._formulas[int(number)]
        self._current = self.traces[formula] = Trace(obstacle=self.traces[formula].obstacle)
        return number

    def _call(self, name: str, *arguments: Any) -> Any:
        with collect_cautions() as cautions:
            try:
                result = call(name, *map(from_engine, arguments))
            except XlcalcError as error:
                result = error
            except Exception as fault:  # the engine would hide it as a mere #VALUE!
                self._current.obstacle = f"{name} failed with {fault!r}, a fault in xlcalc"
                raise
        self._current.warnings += [f"{name}: {caution}" for caution in cautions]
        cells = (cell for row in as_rows(result) for cell in row)
        self._current.errors += [cell for cell in cells if isinstance(cell, XlcalcError)]
        return to_engine(result)

    def _correct(self, correction: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return correction(*arguments)
        except Exception as fault:  # the engine would hide it as a mere #VALUE!
            is_foreseen = isinstance(fault, Unsupported)
            self._current.obstacle = str(fault) if is_foreseen else f"the engine failed: {fault!r}"
            return _NOT_AVAILABLE

    def _shape_result(self, number: float, result: Any) -> Any:
        formula = self._formulas[int(number)]
        trace = self.traces[formula]
        rows = [[0.0 if cell is None else cell for cell in row] for row in as_rows(result)]
        trace.shape, trace.finished = (len(rows), len(rows[0])), True
        if formula.kind == "plain" and trace.shape != (1, 1):
            if not self._readings[formula].is_one_call_of_ours:
                trace.obstacle = _ENTER_AS_ARRAY
            return rows[0][0]
        if formula.kind == "array":
            if trace.shape[0] > formula.area.height or trace.shape[1] > formula.area.width:
                size = "×".join(map(str, trace.shape))
                trace.warnings.append(f"the result is {size}, and {formula.area} shows only a part")
            rows = _fitted(rows, formula.area)
        return rows if len(rows) > 1 or len(rows[0]) > 1 else rows[0][0]

    def _find_late_obstacles(self) -> None:
        for formula, trace in self.traces.items():
            result = self._workbook.get_value(formula.sheet.name, *formula.anchor)
            kind = result["kind"] if isinstance(result, dict) else None
            if kind == "Circ":
                trace.obstacle = "it rests on a circular reference"
            elif result is None or (kind and kind not in CODES):
                trace.obstacle = trace.obstacle or "the engine does not support it"
            elif not trace.finished and formula.area != Area(*formula.anchor):
                trace.obstacle = trace.obstacle or "an error in it stopped the engine"

    def _spread_obstacles(self) -> None:
        """What rests on an uncomputed cell is uncomputed, even if IFERROR made it look well."""
        pending = [formula for formula, trace in self.traces.items() if trace.obstacle]
        if not pending:
            return
        by_cell = {(f.sheet.name, address(f.anchor)): f for f in self._formulas}
        while pending:
            source = pending.pop()
            users = [by_cell[cell] for cell in self._dependents(source) if cell in by_cell]
            for formula in users:
                if not self.traces[formula].obstacle:
                    self.traces[formula].obstacle = f"it may rest on {source.place}"
                    pending.append(formula)

    def _dependents(self, formula: FormulaCell) -> list[tuple[str, str]]:
        sheet = quote_sheetname(formula.sheet.name)
        found = []
        for position in formula.area.positions():
            report = self._workbook.dependents(
                f"{sheet}!{address(position)}", max_results=_EVERYTHING, max_work=_EVERYTHING
            )
            found += [split_sheet(dependent.cell) for dependent in report.dependents]
        return found


def _load(content: bytes, date_system: str) -> formualizer.Workbook:
    workbook = formualizer.Workbook.from_bytes(content, config=serial_config(date_system))
    workbook.set_temporal_egress("serial")
    return workbook


def _obstacle(formula: FormulaCell, reading: Reading) -> str:
    if formula.kind == "data table":
        return "the engine does not compute data tables"
    if reading.obstacle:
        return reading.obstacle
    if reading.needs_array and formula.kind == "plain":
        return _ENTER_AS_ARRAY
    if unknown := sorted(name for name in reading.others if not _engine_has(name)):
        return f"the engine has no function {unknown[0]}"
    try:
        formualizer.parse(f"={reading.for_engine}")
    except formualizer.ParserError:
        return "the formula can't be read"
    return ""


@cache
def _engine_has(function: str) -> bool:
    """Ask beforehand: inside IFERROR, an unknown function would pass for an ordinary error."""
    if function.startswith("_xlpm."):  # a LAMBDA that the formula itself defines
        return True
    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    try:
        probe.set_formula("probe", 1, 1, f"={function}()")
        result = probe.evaluate_cell("probe", 1, 1)
    except (formualizer.ParserError, formualizer.ExcelEvaluationError, RuntimeError):
        return False
    return not (isinstance(result, dict) and result["kind"] in ("Name", "NImpl"))


def _fitted(rows: Rows, area: Area) -> Rows:
    """As an array formula fills its range: one row or column repeats, and the rest is #N/A."""

    def stretched(items: list[Any], length: int, filler: Any) -> list[Any]:
        return items * length if len(items) == 1 else (items + [filler] * length)[:length]

    wide = [stretched(row, area.width, _NOT_AVAILABLE) for row in rows]
    return stretched(wide, area.height, [_NOT_AVAILABLE] * area.width)
