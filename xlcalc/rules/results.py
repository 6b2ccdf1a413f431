"""A rule run on many cases at once."""

from collections.abc import Iterable, Mapping
from functools import reduce
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import InputError, UnknownNameError, XlcalcError
from xlcalc.core.text import Text, quoted
from xlcalc.core.units import PLAIN
from xlcalc.rules.cases import Case, CaseReader
from xlcalc.rules.checking import nearest
from xlcalc.rules.evaluator import EVERY_ROW, Evaluator
from xlcalc.rules.folders import load_rule
from xlcalc.rules.inputs import is_column, read_input
from xlcalc.rules.model import Check, Rule, Status
from xlcalc.rules.series import Gaps, Reason, Series, at, first_gaps, objects, only_in
from xlcalc.rules.tree import Node

Statuses = NDArray[np.int8]


class Results:
    """`checks` and `verdicts` hold a Status for each of the `size` cases."""

    def __init__(self, rule: Rule, inputs: Mapping[str, Any]) -> None:
        refuse_unknown_inputs(rule, inputs)
        self.rule = rule
        self._evaluator = Evaluator(rule)
        self._reader = CaseReader(self._evaluator)
        self.size = _count_cases(rule, inputs)
        self._gaps: dict[str, Gaps] = {}
        with collect_cautions() as cautions:
            for name, declared in rule.inputs.items():
                series = read_input(declared, inputs.get(name), self._evaluator.reasons)
                self._evaluator.series[name] = series
            for step in rule.steps.values():
                self._evaluator.compute_step(step)
            self.checks = {check.id: self._statuses(check) for check in rule.checks.values()}
        self.cautions: list[Text] = cautions
        self.verdicts = self._verdicts()

    @property
    def verdict(self) -> Status:
        """The worst verdict of any case."""
        return Status(self.verdicts.max()) if self.size else Status.NOT_EVALUATED

    def status(self, check: str | None = None, row: int = 0) -> Status:
        """That of one check in one case; with no check named, the case's verdict."""
        refuse_unknown_check(self.rule, check)
        return Status((self.verdicts if check is None else self.checks[check])[row])

    def values(self, name: str) -> NDArray[Any]:
        """An input, constant or step in its declared unit; NaN or None where it has no value."""
        series, declared = self._series(name), self.rule.type_of(name)
        data, unit = series.data, declared.unit or PLAIN
        if declared.form == "number":
            data = np.where(series.known, unit.from_si(data), np.nan)
        elif declared.form == "list":
            data = objects(None if items is None else unit.from_si(items) for items in data)
        if declared.form != "number" and not series.known.all():
            data = np.where(series.known, data, np.array(None))
        return np.broadcast_to(data, self.size)

    def value_of(self, node: Node, row: int = 0) -> Any:
        """Any part of one of the rule's formulas, in SI; None if it has no value."""
        return self._reader.value(node, row)

    def is_blank(self, node: Node, row: int = 0) -> bool:
        """Whether that part lacks a value only because an input was left blank."""
        return bool(at(self._evaluator.reasons.blanks(self._reader.series(node)), row))

    def reason(self, name: str, row: int = 0) -> Text | None:
        """Why a check or a value was not evaluated in this case; None if it was."""
        reason = self._reason(name, row)
        return reason.text if reason else None

    def error(self, name: str, row: int = 0) -> XlcalcError | None:
        """The same reason, as the error that a cell would show."""
        reason = self._reason(name, row)
        return (reason.error or InputError(reason.text.en)) if reason else None

    def refusals(self, row: int = 0) -> list[XlcalcError]:
        """What was wrong with the inputs that this case was given."""
        reasons = (self._reason(name, row) for name in self.rule.inputs)
        return [reason.error for reason in reasons if reason and reason.error]

    def case(self, row: int = 0) -> Case:
        """One case in full. Its cautions are those of all the cases."""
        if not 0 <= row < self.size:
            raise IndexError(f"there is no case {row} among {self.size}")
        statuses = {name: Status(column[row]) for name, column in self.checks.items()}
        reasons = {name: self.reason(name, row) for name in [*self._evaluator.series, *statuses]}
        verdict = Status(self.verdicts[row])
        return self._reader.case(row, statuses, reasons, verdict, self.cautions)

    def _series(self, name: str) -> Series:
        series = self._evaluator.series
        if name not in series:
            raise UnknownNameError(
                f"{self.rule.name} has no step {quoted(name)}{nearest(name, series)}"
            )
        return series[name]

    def _reason(self, name: str, row: int) -> Reason | None:
        gaps = self._gaps[name] if name in self._gaps else self._series(name).gaps
        number = 0 if gaps is None else at(gaps, row)
        return self._evaluator.reasons[number] if number else None

    def _statuses(self, check: Check) -> Statuses:
        compute = self._evaluator.compute
        when = compute(check.when.tree, check.id) if check.when else Series(EVERY_ROW)
        holds = compute(check.require.tree, check.id, when.among(when.data))
        gaps = self._gaps[check.id] = first_gaps(when.gaps, only_in(when.data, holds.gaps))
        # Arithmetic, since np.where is several times slower.
        statuses = check.severity.value - holds.data * np.int8(check.severity - Status.PASS)
        if check.when:
            statuses = statuses * when.data
        if gaps is not None:
            statuses = np.where(gaps != 0, np.int8(Status.NOT_EVALUATED), statuses)
        return np.broadcast_to(np.asarray(statuses, np.int8), self.size)

    def _verdicts(self) -> Statuses:
        """A case does not pass if nothing was checked, or if one of its inputs was refused."""
        worst: Statuses = reduce(np.maximum, self.checks.values(), np.zeros(self.size, np.int8))
        unsound = worst == Status.NOT_APPLICABLE.value
        for name in self.rule.inputs:
            series = self._evaluator.series[name]
            if series.gaps is not None:
                unsound |= ~series.known & ~self._evaluator.reasons.blanks(series)
        worst[unsound & (worst != Status.FAIL.value)] = Status.NOT_EVALUATED
        return worst


def evaluate(rule: Rule | str | PathLike[str], inputs: Mapping[str, Any]) -> Results:
    """Run a rule, given as loaded, by name or by path.

    Each input is one value for all the cases, or a column with one for each.
    A bare number is in the input's declared unit. None, NaN and blank text are missing.
    """
    return Results(rule if isinstance(rule, Rule) else load_rule(rule), inputs)


def evaluate_case(rule: Rule | str | PathLike[str], inputs: Mapping[str, Any]) -> Case:
    """Run a rule on one case, and give every value, margin and reason."""
    return evaluate_one(rule if isinstance(rule, Rule) else load_rule(rule), inputs).case()


def evaluate_one(rule: Rule, inputs: Mapping[str, Any]) -> Results:
    refuse_columns(rule, inputs)
    return Results(rule, inputs)


def refuse_columns(rule: Rule, inputs: Mapping[str, Any]) -> None:
    for name, given in inputs.items():
        if name in rule.inputs and is_column(rule.inputs[name], given):
            raise InputError(f"{name}: takes one value here, not several")


def refuse_unknown_inputs(rule: Rule, names: Iterable[str]) -> None:
    for name in names:
        if name not in rule.inputs:
            hint = nearest(str(name), rule.inputs) or f"; it takes {', '.join(rule.inputs)}"
            raise UnknownNameError(f"{rule.name} has no input {quoted(name)}{hint}")


def refuse_unknown_check(rule: Rule, check: str | None) -> None:
    if check is not None and check not in rule.checks:
        hint = nearest(check, rule.checks) or f"; it has {', '.join(rule.checks) or 'none'}"
        raise UnknownNameError(f"{rule.name} has no check {quoted(check)}{hint}")


def _count_cases(rule: Rule, inputs: Mapping[str, Any]) -> int:
    lengths = {name: len(x) for name, x in inputs.items() if is_column(rule.inputs[name], x)}
    if len(set(lengths.values())) > 1:
        listed = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"the columns differ in length: {listed}")
    return next(iter(lengths.values()), 1)
