"""The bridge between formualizer, the spreadsheet engine, and our functions."""

from functools import partial
from typing import Any

import formualizer

from xlcalc.api.cells import call, functions
from xlcalc.core.errors import CellError, XlcalcError

CODES = {
    "Div": "#DIV/0!",
    "Na": "#N/A",
    "Name": "#NAME?",
    "Null": "#NULL!",
    "Num": "#NUM!",
    "Ref": "#REF!",
    "Value": "#VALUE!",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
}
_KINDS = {code: kind for kind, code in CODES.items()}


def serial_config(date_system: str = "1900") -> formualizer.WorkbookConfig:
    """One formula at a time, in the caller's thread, where its cautions are collected."""
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False
    settings.date_system = date_system
    return formualizer.WorkbookConfig(eval_config=settings)


def from_engine(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(from_engine, value))
    if isinstance(value, dict):
        return CellError.holding(CODES.get(value["kind"], "#VALUE!"))
    return value


def to_engine(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(to_engine, value))
    if isinstance(value, XlcalcError):
        return {"type": "Error", "kind": _KINDS[value.code]}
    return value


def functions_in(formula: str) -> set[str]:
    """The names of our functions that a formula calls. Formulas here have no leading `=`."""
    tokens = (token.value.upper() for token in formualizer.tokenize(f"={formula}") if token)
    return {token[:-1] for token in tokens if token.endswith("(") and token[:-1] in functions()}


def evaluate_formula(formula: str) -> Any:
    """The value of a formula that refers to no cell. Raises whatever any call in it raises."""
    failures: list[Exception] = []

    def call_ours(name: str, *arguments: Any) -> Any:
        try:
            return to_engine(call(name, *map(from_engine, arguments)))
        except Exception as failure:  # the engine would keep only a #VALUE! of it
            failures.append(failure)
            raise

    workbook = formualizer.Workbook(config=serial_config())
    workbook.add_sheet("formula")
    for name in functions_in(formula):
        workbook.register_function(name, partial(call_ours, name))
    workbook.set_formula("formula", 1, 1, f"={formula}")
    result = from_engine(workbook.evaluate_cell("formula", 1, 1))
    if failures:
        raise failures[0]
    if isinstance(result, XlcalcError):
        raise result
    return result
