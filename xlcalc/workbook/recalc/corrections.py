"""Functions that rewritten formulas call where the engine, left alone, would be wrong."""

import re
from collections.abc import Callable
from typing import Any

import formualizer
import numpy as np

from xlcalc.api.formula_engine import serial_config
from xlcalc.core.values import as_rows, tidy
from xlcalc.workbook.recalc import native

# Elementwise functions that need `each` even for one value.
CORRECTED = native.ROUND_TO_MULTIPLE | {"LOWER", "SEARCH", "TEXT", "UPPER"}

# Any other format is either misread by the engine, or read by the rules of the user's locale.
_NUMBER_FORMAT = r'[+-]?(?:0+|#,##0)(?:\.0+#*)?%?(?: ?"[^";]*")?'
_KNOWN_FORMAT = re.compile(rf"{_NUMBER_FORMAT}(?:;{_NUMBER_FORMAT}){{0,2}}|dd\.mm\.yyyy|yyyy-mm-dd")


class Unsupported(Exception):
    """The formula is sound, but can't be computed here."""


def corrections(date_system: str) -> dict[str, Callable[..., Any]]:
    """Each under the name that formulas call it by."""
    probe = formualizer.Workbook(config=serial_config(date_system))
    probe.add_sheet("probe")
    return {
        "XLCALC_DIGITS": lambda value: _mapped(_at_15_digits, value),
        "XLCALC_COMPARED": lambda value: _mapped(_as_compared, value),
        "XLCALC_NUMBERS": lambda value: _mapped(_zero_for_text, value),
        "XLCALC_ONE": _one,
        "XLCALC_EACH": lambda function, *arguments: _each(probe, function, arguments),
    }


def _mapped(change: Callable[[Any], Any], value: Any) -> Any:
    return [_mapped(change, item) for item in value] if isinstance(value, list) else change(value)


def _at_15_digits(cell: Any) -> Any:
    return tidy(cell) if isinstance(cell, float) else cell


def _as_compared(cell: Any) -> Any:
    """The engine ignores the case of Latin letters only, and compares all 17 digits."""
    return cell.lower() if isinstance(cell, str) else _at_15_digits(cell)


def _zero_for_text(cell: Any) -> Any:
    return 0.0 if isinstance(cell, str) else cell


def _one(function: str, value: Any) -> Any:
    (first, *rest), *more = as_rows(value)
    if rest or more:
        raise Unsupported(f"the engine can't apply {function} to several values")
    return first


def _each(probe: formualizer.Workbook, function: str, arguments: tuple[Any, ...]) -> Any:
    """Apply one of the engine's functions to each value in turn."""
    try:
        grids = np.broadcast_arrays(*(np.array(as_rows(a), dtype=object) for a in arguments))
    except ValueError:
        raise Unsupported(f"the ranges given to {function} differ in size") from None
    rows = [
        [_apply(probe, function, list(cells)) for cells in zip(*row, strict=True)]
        for row in zip(*grids, strict=True)
    ]
    return rows if grids[0].size > 1 else rows[0][0]


def _apply(probe: formualizer.Workbook, function: str, cells: list[Any]) -> Any:
    match function, cells:
        case "UPPER", [str(text)]:
            return text.upper()
        case "LOWER", [str(text)]:
            return text.lower()
        case "SEARCH", _:
            cells = list(map(_as_compared, cells))
        case "TEXT", [_, str(pattern)] if not _KNOWN_FORMAT.fullmatch(pattern):
            raise Unsupported(f"the engine can't apply the format {pattern}")
        case _, [float(number), float(step), *_] if function in native.ROUND_TO_MULTIPLE:
            if step > 0 and tidy(number / step).is_integer():  # as 0.07 is of 0.01
                return tidy(number)
    for row, cell in enumerate(cells, 1):
        probe.set_value("probe", row, 1, cell)
    references = ",".join(f"A{row}" for row in range(1, len(cells) + 1))
    probe.set_formula("probe", 1, 2, f"={function}({references})")
    return probe.evaluate_cell("probe", 1, 2)
