"""The inputs of one case, from a range of names and values."""

from typing import Any

from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.text import quoted
from xlcalc.core.units import parse_unit
from xlcalc.core.values import Rows, is_blank
from xlcalc.rules.case_files import numeric_cell
from xlcalc.rules.model import Input, Rule
from xlcalc.rules.results import refuse_unknown_inputs


def named_inputs(rule: Rule, rows: Rows) -> dict[str, Any]:
    """Names run down the first column or along the first row. After a value may come its unit."""
    width = max(map(len, rows))
    rows = [[*row, *[None] * (width - len(row))] for row in rows]
    columns = [list(column) for column in zip(*rows, strict=True)]
    across, down = (
        sum(str(cell).strip() in rule.inputs for cell in line)
        for line in (rows[0], columns[0] if columns else [])
    )
    if across > down or (across == down and width == 1):
        rows = columns
    inputs: dict[str, Any] = {}
    for first, *cells in (row for row in rows if not all(map(is_blank, row))):
        if is_blank(first):
            value = next(cell for cell in cells if not is_blank(cell))
            raise InputError(f"inputs: the value {quoted(value)} has no name")
        name = str(first).strip()
        refuse_unknown_inputs(rule, [name])
        if name in inputs:
            raise InputError(f"{name}: given twice")
        try:
            inputs[name] = _value(rule.inputs[name], cells or [None])
        except XlcalcError as error:
            raise error.at(name) from None
    return inputs


def _value(declared: Input, cells: list[Any]) -> Any:
    value, others = cells[0], [cell for cell in cells[1:] if not is_blank(cell)]
    if not others:
        return value
    if declared.type.form == "list":
        return cells
    if declared.type.form != "number" or len(others) > 1 or not isinstance(others[0], str):
        raise InputError("takes one value, and after a number perhaps its unit")
    unit = others[0].strip()
    if unit in ("-", "–", "—"):
        return value
    parse_unit(unit)
    return numeric_cell(float(value) if type(value) is int else value, False, unit)
