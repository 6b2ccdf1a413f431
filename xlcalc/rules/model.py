"""A rule as it is once loaded: plain data, with every name found and every dimension checked."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path
from typing import Any

from xlcalc.core.kinds import Kind
from xlcalc.core.text import Text
from xlcalc.rules.lookup import LookupTable
from xlcalc.rules.tree import Name, Node
from xlcalc.rules.value_types import Type


class Status(IntEnum):
    """What became of a check. The greatest among a case's checks is its verdict."""

    NOT_APPLICABLE = 0
    PASS = 1
    WARNING = 2
    NOT_EVALUATED = 3
    FAIL = 4

    @property
    def word(self) -> str:
        """As JSON and rule files spell it."""
        return self.name.lower()

    @property
    def label(self) -> Text:
        russian = ("не применяется", "выполнено", "предупреждение", "не оценено", "не выполнено")
        return Text(self.word.replace("_", " "), russian[self])


@dataclass(frozen=True)
class Formula:
    text: str
    tree: Node


@dataclass(frozen=True)
class Input:
    """`kind` reads a cell and holds the range. `default` is already read: SI, for a number."""

    name: str
    label: Text
    type: Type
    kind: Kind
    default: Any = None
    optional: bool = False


@dataclass(frozen=True)
class Constant:
    name: str
    label: Text
    type: Type
    value: float | bool | str
    source: Text


@dataclass(frozen=True)
class Step:
    """A step that `feeds` an input of a used rule must also be within that input's range."""

    name: str
    label: Text
    type: Type
    formula: Formula
    source: Text
    feeds: Input | None = None


@dataclass(frozen=True)
class Check:
    """`severity` is the status that the check gets when `require` does not hold."""

    id: str
    label: Text
    require: Formula
    when: Formula | None
    severity: Status
    clause: Text
    message: Text


@dataclass(frozen=True)
class Example:
    """`lines` has the line of each expectation, and under "" that of the example itself."""

    name: str
    inputs: Mapping[str, Any]
    expect: Mapping[str, Any]
    tolerance: float | None
    lines: Mapping[str, int]


@dataclass(frozen=True, eq=False)
class Rule:
    """`steps` are in an order of computing. `files` has the SHA-256 of each file that was read."""

    name: str
    path: Path
    title: Text
    source: Text
    description: Text
    inputs: Mapping[str, Input]
    constants: Mapping[str, Constant]
    tables: Mapping[str, LookupTable]
    steps: Mapping[str, Step]
    checks: Mapping[str, Check]
    examples: tuple[Example, ...]
    files: Mapping[Path, str]

    @property
    def sha256(self) -> str:
        """That of the file; or, if it draws on other files, that of all their digests in a row."""
        digests = "".join(self.files.values())
        return digests if len(self.files) == 1 else hashlib.sha256(digests.encode()).hexdigest()

    def type_of(self, name: str) -> Type:
        return (self.inputs.get(name) or self.constants.get(name) or self.steps[name]).type

    def optional_input(self, node: Node) -> str | None:
        """The input that the node stands for, if a blank there counts as left out."""
        if not isinstance(node, Name):
            return None
        if (step := self.steps.get(node.name)) and step.feeds:
            passed_on = step.feeds.optional and step.feeds.default is None
            return self.optional_input(step.formula.tree) if passed_on else None
        declared = self.inputs.get(node.name)
        return node.name if declared and declared.optional else None
