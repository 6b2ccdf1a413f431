"""What a note says, whichever form it is written in."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from xlcalc import __version__
from xlcalc.core.errors import FileError
from xlcalc.core.kinds import Choice
from xlcalc.core.text import Lang, Text
from xlcalc.reports.note import figures, words
from xlcalc.reports.note.notation import Slot, as_text
from xlcalc.rules import Case, Results, Rule, Status
from xlcalc.rules.model import Check, Input, Step
from xlcalc.rules.tree import CatalogueCall, Lookup, Name, Node, walk

_PROGRAM = Text(
    "Made by xlcalc {version} with the rule {rule}",
    "Составлено программой xlcalc {version} по правилу {rule}",
)
_DATA = Text("Inputs from {file}", "Исходные данные из файла {file}")


@dataclass(frozen=True)
class Note:
    """`data` is the file that the inputs came from. What concerns one case is of the first."""

    results: Results
    lang: Lang
    data: Path | None = None

    @property
    def rule(self) -> Rule:
        return self.results.rule

    @cached_property
    def case(self) -> Case:
        return self.results.case()

    def say(self, text: Text) -> str:
        return text.say(self.lang).strip()

    @property
    def footer(self) -> str:
        """Enough to tell which note a loose sheet of paper belongs to."""
        return f"{self.rule.name} · SHA-256 {self.rule.sha256[:8]}"

    @property
    def origin(self) -> list[str]:
        made = self.say(_PROGRAM.format(version=__version__, rule=self.rule.name))
        lines = [f"{made}, SHA-256 {self.rule.sha256}"]
        if self.data:
            lines.append(f"{self.say(_DATA.format(file=self.data.name))}, {_digest(self.data)}")
        return lines

    @property
    def warnings(self) -> list[str]:
        return [self.say(caution) for caution in self.results.cautions]

    @property
    def verdict_remarks(self) -> list[str]:
        """Why the case is not evaluated, if no check tells."""
        applies = any(x.status != Status.NOT_APPLICABLE for x in self.case.checks.values())
        return [*map(str, self.results.refusals()), *[self.say(words.NO_CHECK)] * (not applies)]

    def node(self, name: str) -> Name:
        return Name(name, type=self.rule.type_of(name))

    def value(self, name: str, row: int = 0) -> Any:
        return self.results.value_of(self._nodes[name], row)

    def digits(self, name: str) -> int:
        return figures.RESULT_DIGITS if name in self.rule.steps else figures.INPUT_DIGITS

    def text(self, name: str, row: int = 0) -> str:
        """The value without its unit. A choice is in the note's language."""
        value, declared = self.value(name, row), self.rule.inputs.get(name)
        if declared and isinstance(declared.kind, Choice) and value and self.lang == "ru":
            return declared.kind.options[value]
        return figures.value_text(value, self.rule.type_of(name), self.lang, self.digits(name))

    def unit(self, name: str) -> str:
        return figures.unit_text(self.rule.type_of(name).unit, self.lang)

    def substituted(self, slot: Slot) -> str:
        """The value that takes a name's place in a formula. A list keeps its name."""
        name, declared, value = slot.node.name, slot.node.type, self.value(slot.node.name)
        if declared.form == "list" or value is None:
            return name if declared.form == "list" else words.NOTHING
        text = figures.value_text(value, declared, self.lang, self.digits(name))
        if declared.form != "number":
            return text if declared.form == "bool" else figures.in_quotes(text)
        suffix = figures.unit_suffix(declared.unit, self.lang)
        return f"({text}{suffix})" if text[0] == "−" or (slot.place and suffix) else text + suffix

    def input_remark(self, declared: Input) -> str:
        value = self.value(declared.name)
        if value is None:
            is_blank = self.results.is_blank(self._nodes[declared.name])
            return self.say(words.NOT_GIVEN if is_blank else words.REFUSED)
        is_default = declared.type.form != "list" and value == declared.default
        return self.say(words.DEFAULT) if is_default else ""

    def condition(self, check: Check) -> str:
        return f"{self.say(words.WHEN)} {as_text(check.when.tree, self.lang)}" if check.when else ""

    def step_source(self, step: Step) -> str:
        """The step's own source, and those of the functions and tables that it uses."""
        cited = [self.say(step.source), *self._sources([step.formula.tree]).values()]
        return "; ".join(filter(None, dict.fromkeys(cited)))

    def check_sources(self, check: Check) -> list[str]:
        """Those of the functions and tables that the check itself uses."""
        names: dict[str, list[str]] = {}
        for name, source in self._sources(x.tree for x in (check.require, check.when) if x).items():
            names.setdefault(source, []).append(name)
        return [f"{', '.join(citing)}: {source}" for source, citing in names.items()]

    @cached_property
    def _nodes(self) -> dict[str, Name]:
        rule = self.rule
        return {name: self.node(name) for name in (*rule.inputs, *rule.constants, *rule.steps)}

    def _sources(self, trees: Iterable[Node]) -> dict[str, str]:
        sources = {}
        for node in (node for tree in trees for node in walk(tree)):
            if isinstance(node, CatalogueCall):
                sources[node.function.name] = node.function.source.say(self.lang)
            elif isinstance(node, Lookup) and node.table.source.en:
                sources[node.table.name] = self.say(node.table.source)
        return sources


def _digest(path: Path) -> str:
    try:
        return f"SHA-256 {hashlib.sha256(path.read_bytes()).hexdigest()}"
    except OSError as error:
        raise FileError(f"{path}: can't be read: {error.strerror or error}") from None
