"""Builds a Rule from its file, and finds all the file's problems in one pass."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import XlcalcError
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text, quoted
from xlcalc.core.units import parse_unit
from xlcalc.library import calculations
from xlcalc.rules.checking import Scope, checked, nearest
from xlcalc.rules.declarations import VERDICT, read_constant, read_example, read_input_entry
from xlcalc.rules.document import Document, Entry, RuleError
from xlcalc.rules.model import Check, Constant, Formula, Input, Rule, Status, Step
from xlcalc.rules.operators import FUNCTIONS
from xlcalc.rules.shares import bare_part, refuse_bare, scaled_unit
from xlcalc.rules.steps import order_of_steps, sound_part, step_type
from xlcalc.rules.syntax import KEYWORDS, NAME, parse
from xlcalc.rules.table_entries import read_lookup_table
from xlcalc.rules.tree import names_in
from xlcalc.rules.using import Use, included_checks, included_step
from xlcalc.rules.value_types import (
    FormulaError,
    expect_fit,
    expect_form,
    measured_in,
)

MOST_NAMES = 2000
_CHECK_ID = re.compile(r"\w[\w-]*")
Part = TypeVar("Part")


@dataclass(frozen=True)
class _Draft:
    """A step that waits for the types of what it `needs`. `finish` gives None if it is faulty."""

    entry: Entry
    needs: list[str]
    finish: Callable[[], Step | None]


def build_rule(document: Document, load_other: Callable[[str], Rule]) -> Rule:
    with collect_cautions():  # a literal size may caution; that belongs to a run
        return _Builder(document, load_other).build()


class _Builder:
    def __init__(self, document: Document, load_other: Callable[[str], Rule]) -> None:
        self.document, self.root, self.load_other = document, document.root, load_other
        self.scope = Scope()
        self.lines: dict[str, int] = {}
        self.name_count = 0
        self.inputs: dict[str, Input] = {}
        self.constants: dict[str, Constant] = {}
        self.drafts: dict[str, _Draft] = {}

    def build(self) -> Rule:
        root = self.root
        self.inputs = self.read_all("inputs", read_input_entry)
        self.constants = self.read_all("constants", read_constant)
        self.scope.tables = self.read_all("tables", read_lookup_table)
        for entry in root.listed("steps"):
            if self.declare(entry.get("name"), entry) and entry.sound:
                self.draft_step(entry)
        uses = self.read_all("use", self.read_use)
        self.scope.uses = set(uses)
        for use in uses.values():
            self.draft_use(use)
        self.scope.inputs |= self.inputs.keys()
        self.scope.constants = {name: each.value for name, each in self.constants.items()}
        self.scope.types = {n: each.type for n, each in (self.inputs | self.constants).items()}
        self.scope.bare = {*self.constants, *(n for n, x in self.inputs.items() if _may_top_one(x))}
        steps = self.finish_steps()
        checks = [check for use in uses.values() for check in self.checks_of(use)]
        checks += filter(None, map(self.read_check, root.listed("checks")))
        inputs, results = {*root.get("inputs", {}), *self.inputs}, {*self.lines, *self.drafts}
        results |= {*self.inputs, *self.constants, *(check.id for check in checks)}
        examples = [
            read_example(number, entry, inputs, results - {*self.scope.tables, *uses})
            for number, entry in enumerate(root.listed("examples"), 1)
            if entry.sound and len(uses) == len(root.get("use", {}))
        ]
        rule = Rule(
            name=self.document.path.stem,
            path=self.document.path,
            title=root.text("title"),
            source=root.text("source"),
            description=root.text("description"),
            inputs=self.inputs,
            constants=self.constants,
            tables=self.scope.tables,
            steps=steps,
            checks={check.id: check for check in checks},
            examples=tuple(examples),
            files=self.document.files,
        )
        if self.document.problems:
            raise RuleError.listing(self.document.problems, sound_part(rule))
        return rule

    def read_all(self, key: str, read: Callable[[str, Entry], Part | None]) -> dict[str, Part]:
        parts = {}
        for name, entry in self.root.named(key).items():
            if key == "tables" and (name.lower() in FUNCTIONS or name.upper() in calculations()):
                entry.report(f"{name} is a function already; name the table otherwise")
            if self.declare(name, entry) and entry.sound:
                with entry.reporting(name):
                    if part := read(name, entry):
                        parts[name] = part
        return parts

    def declare(self, name: str | None, entry: Entry, *, is_check: bool = False) -> bool:
        if name is None:
            return False
        if not (_CHECK_ID if is_check else NAME).fullmatch(name):
            allowed = "digits, _ and -" if is_check else "digits and _, and starts with a letter"
            entry.report(f"{quoted(name)} can't be a name, which has letters, {allowed}")
        elif name.lower() in KEYWORDS or name == VERDICT:
            entry.report(f"{name} is a reserved word; choose another name")
        elif name in self.lines:
            entry.report(f"the name {name} is taken, on line {self.lines[name]}")
        else:
            self.lines[name] = entry.line()
            self.scope.declared |= set() if is_check else {name}
            self.count_names(entry, 1)
            return True
        return False

    def count_names(self, entry: Entry, more: int) -> None:
        self.name_count += more
        if self.name_count > MOST_NAMES:
            entry.report(f"a rule, with those that it uses, may have up to {MOST_NAMES} names")
            self.document.stop_if_faulty()

    def formula(self, entry: Entry, subject: str, text: str, *keys: str) -> Formula | None:
        faults: list[XlcalcError] = []
        tree = None
        with entry.reporting(subject, *keys):
            tree = checked(parse(text), self.scope, faults)
        for fault in faults:
            entry.report(f"{subject}: {fault}", *keys)
        return Formula(re.sub(r"\s*\n\s*", " ", text).strip(), tree) if tree else None

    def condition(self, entry: Entry, subject: str, key: str) -> Formula | None:
        if key in entry.fields and (formula := self.formula(entry, subject, entry.get(key), key)):
            with entry.reporting(subject, key):
                expect_form(formula.tree.type, "bool", key)
                return formula
        return None

    def draft_step(self, entry: Entry) -> None:
        name, text = entry.get("name"), entry.get("formula")

        def finish() -> Step | None:
            formula = self.formula(entry, name, text, "formula")
            with entry.reporting(name, "unit" if "unit" in entry.fields else "formula"):
                if formula:
                    label, source = entry.text("label", name), entry.text("source")
                    shown = step_type(formula.tree, entry, self.scope.bare)
                    return Step(name, label, shown, formula, source)
                if "unit" in entry.fields:  # enough to go on checking the steps that use this one
                    unit, difference = parse_unit(entry.get("unit")), entry.get("difference", False)
                    self.scope.types[name] = measured_in(unit, difference=difference)
            return None

        self.drafts[name] = _Draft(entry, _names(text), finish)

    def read_use(self, name: str, entry: Entry) -> Use:
        other = self.load_other(entry.get("rule"))
        self.document.files.update(other.files)
        for key in entry.get("inputs", {}).keys() - other.inputs.keys():
            message = f"{name}: {other.name} has no input {key}{nearest(key, other.inputs)}"
            entry.report(message, "inputs", key)
        return Use(f"{name}.", other, entry)

    def draft_use(self, use: Use) -> None:
        """Take in the other rule's parts under its prefix, as if they were written here."""
        prefix, other, entry = use
        parts = [*other.inputs, *other.constants, *other.steps, *other.checks]
        self.count_names(entry, len(parts))
        self.scope.declared |= {prefix + name for name in parts if name not in other.checks}
        for name, constant in other.constants.items():
            self.constants[prefix + name] = replace(constant, name=prefix + name)
        for name, declared in other.inputs.items():
            declared = replace(declared, name=prefix + name)
            text = entry.get("inputs", {}).get(name, name if name in self.lines else None)
            if text is not None:
                self.draft_feed(declared, str(text), entry, name)
            elif declared.optional or declared.default is not None:
                self.inputs[declared.name] = declared
            else:
                entry.report(f'{other.name} needs {name}; add inputs = {{ {name} = "…" }}')
        for step in other.steps.values():
            self.draft_included(included_step(step, use), entry)

    def draft_included(self, step: Step, entry: Entry) -> None:
        self.drafts[step.name] = _Draft(entry, names_in(step.formula.tree), lambda: step)

    def draft_feed(self, fed: Input, text: str, entry: Entry, key: str) -> None:
        def finish() -> Step | None:
            if formula := self.formula(entry, fed.name, text, "inputs", key):
                with entry.reporting(fed.name, "inputs", key):
                    expect_fit(formula.tree.type, fed.type, "the input")
                    refuse_bare(formula.tree, scaled_unit(fed.type), self.scope.bare)
                    return Step(fed.name, fed.label, fed.type, formula, Text("", ""), fed)
            return None

        self.drafts[fed.name] = _Draft(entry, _names(text), finish)

    def finish_steps(self) -> dict[str, Step]:
        steps = {}
        needs = {name: draft.needs for name, draft in self.drafts.items()}
        for name in order_of_steps(needs, self.report_cycle):
            if step := self.drafts[name].finish():
                steps[name], self.scope.types[name] = step, step.type
                if bare_part(step.formula.tree, self.scope.bare):
                    self.scope.bare.add(name)
        return steps

    def report_cycle(self, cycle: list[str]) -> None:
        self.drafts[cycle[0]].entry.report(f"a step needs itself: {' → '.join(cycle)}", "formula")

    def checks_of(self, use: Use) -> list[Check]:
        when = self.condition(use.entry, use.prefix[:-1], "when")
        wanted = use.entry.get("checks", True) and (when or "when" not in use.entry.fields)
        return included_checks(use, when) if wanted else []

    def read_check(self, entry: Entry) -> Check | None:
        name = entry.get("id")
        if not self.declare(name, entry, is_check=True) or not entry.sound:
            return None
        require, when = (self.condition(entry, name, key) for key in ("require", "when"))
        if not require or (not when and "when" in entry.fields):
            return None
        severity = Status.WARNING if entry.get("severity") == "warning" else Status.FAIL
        label, clause, message = entry.text("label", name), *map(entry.text, ("clause", "message"))
        return Check(name, label, require, when, severity, clause, message)


def _may_top_one(declared: Input) -> bool:
    """A number held to 1 at most is surely a fraction, and not a per cent."""
    kind = declared.kind
    return isinstance(kind, Number) and (kind.max is None or kind.max > 1)


def _names(formula: str) -> list[str]:
    try:
        return names_in(parse(formula))
    except FormulaError:
        return []  # reported when the step is finished
