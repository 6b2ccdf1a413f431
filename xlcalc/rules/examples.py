"""Runs the worked examples of a rule."""

import re
from collections.abc import Iterator
from typing import Any

from xlcalc.core.compare import at_most
from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.numbers import split_quantity
from xlcalc.core.text import quoted, suggestion
from xlcalc.core.units import PLAIN, convert, parse_unit
from xlcalc.rules.cases import Case
from xlcalc.rules.declarations import VERDICT
from xlcalc.rules.document import Problem
from xlcalc.rules.model import Example, Rule, Status
from xlcalc.rules.results import evaluate_case
from xlcalc.rules.value_types import Type

# However few digits are written, "3 um" does not stand for 3.4 µm.
LOOSEST_AGREEMENT = 0.005


def failed_examples(rule: Rule) -> list[Problem]:
    return [
        Problem(rule.path, example.lines[name], f"{example.name}: {message}")
        for example in rule.examples
        for name, message in _failures(rule, example)
    ]


def _failures(rule: Rule, example: Example) -> Iterator[tuple[str, str]]:
    try:
        case = evaluate_case(rule, example.inputs)
    except XlcalcError as error:
        yield "", str(error)
        return
    for name, expected in example.expect.items():
        try:
            if actual := _disagreement(case, name, expected, example.tolerance):
                hint = _hint(actual, str(expected))
                yield name, f"{name} is {actual}, but the example expects {quoted(expected)}{hint}"
        except XlcalcError as error:
            yield name, f"{name}: {error}"


def _disagreement(case: Case, name: str, expected: Any, tolerance: float | None) -> str:
    """What was computed, if it is not what was expected."""
    if name == VERDICT or name in case.checks:
        words = [status.word for status in Status]
        if expected not in words:
            hint = suggestion(str(expected), words)
            raise InputError(f"{quoted(expected)} is not one of {', '.join(words)}{hint}")
        status = case.verdict if name == VERDICT else case.checks[name].status
        reason = None if name == VERDICT else case.checks[name].reason
        return "" if expected == status.word else status.word + (f" ({reason})" if reason else "")
    figure = case.figure(name)
    if figure.reason:
        return "" if expected == Status.NOT_EVALUATED.word else f"not evaluated ({figure.reason})"
    if expected != Status.NOT_EVALUATED.word and _agrees(
        figure.value, expected, case.rule.type_of(name), tolerance
    ):
        return ""
    return quoted(figure.value) if isinstance(figure.value, str) else str(figure)


def _agrees(value: Any, expected: Any, declared: Type, tolerance: float | None) -> bool:
    if declared.form == "list":
        return (
            isinstance(expected, list)
            and len(expected) == len(value)
            and all(
                item is not None and _agrees(item, other, declared.item, tolerance)
                for item, other in zip(value, expected, strict=True)
            )
        )
    if declared.form != "number":
        return type(value) is type(expected) and value == expected
    number, unit = split_quantity(str(expected))
    if unit:
        difference = declared.scale == "difference"
        value = convert(value, declared.unit or PLAIN, parse_unit(unit), difference=difference)
    if tolerance is None:
        allowed = min(_last_place(str(expected)) / 2, abs(number) * LOOSEST_AGREEMENT)
    else:
        allowed = abs(number) * tolerance
    return bool(at_most(abs(value - number), max(allowed, abs(number) * 1e-9)))


def _hint(actual: str, expected: str) -> str:
    """What the ratio of two numbers says about the slip."""
    try:
        (value, unit), (wanted, other_unit) = split_quantity(actual), split_quantity(expected)
        ratio = convert(value, parse_unit(unit), parse_unit(other_unit or unit)) / wanted
    except (XlcalcError, ZeroDivisionError):
        return ""
    if abs(ratio - 1) < 0.05:
        return '; if the source rounds, write fewer digits or add tolerance = "5 %"'
    for factor in (60, 100, 1000, 1_000_000):
        if abs(ratio / factor - 1) < 0.01 or abs(ratio * factor - 1) < 0.01:
            return f"; they differ by a factor of {factor}, but a formula needs none for its units"
    return ""


def _last_place(number: str) -> float:
    """What the last digit written is worth: 0.01 for "30.80 mm"."""
    match = re.search(r"[0-9][0-9 ]*(?:[.,]([0-9]*))?(?:[eE]([+-]?[0-9]+))?", number)
    assert match
    return float(f"1e{int(match[2] or 0) - len(match[1] or '')}")
