"""A rule as rows of the workings. Each is stored with the value that the engine gives it.

What a spreadsheet can't compute by itself is a fixed value, which turns stale as soon as one of
its arguments changes. Staleness then spreads just as a missing value does.
"""

import numpy as np

from xlcalc.core.compare import RELATIVE_TOLERANCE
from xlcalc.core.text import Text
from xlcalc.core.units import PLAIN
from xlcalc.core.values import Floats
from xlcalc.reports.note import entries, native, words
from xlcalc.reports.note.content import Note
from xlcalc.reports.note.notation import as_text
from xlcalc.reports.note.workings import Ref, Workings, position
from xlcalc.rules import Status
from xlcalc.rules.lookup import Key, LookupTable
from xlcalc.rules.model import Check, Formula, Input, Step
from xlcalc.rules.tree import (
    CatalogueCall,
    Comparison,
    Literal,
    Lookup,
    Name,
    Node,
    Operation,
    walk,
)
from xlcalc.rules.value_types import BOOL

# The worst outcome is the verdict. A stale check may yet fail, so only a failure outranks it.
OUTCOMES = [*(status.label for status in list(Status)[:-1]), words.STALE, Status.FAIL.label]
_STALE = OUTCOMES.index(words.STALE)
_CHANGED = Text("an input has changed", "исходные данные изменены")
_FAR, _NEAR_ZERO = 1e300, 1e-300


class LiveRule:
    """`cells` names the cell of each input."""

    def __init__(self, note: Note, work: Workings) -> None:
        self.note, self.rule, self.work = note, note.rule, work
        self.cells = entries.cell_names("input_", self.rule.inputs)
        self.named: dict[str, Ref] = {}
        self._nodes: dict[Node, Ref] = {}
        self._tables: dict[LookupTable, list[str]] = {}
        for name, declared in self.rule.inputs.items():
            stored = self._stored(note.node(name))
            self.named[name] = entries.read_entry(work, note, declared, self.cells[name], stored)
        for name in self.rule.constants:
            self.named[name] = work.constant(name, self._stored(note.node(name)))
        for name, step in self.rule.steps.items():
            self.named[name] = self._step(step)._replace(label=name)
        self.outcomes = {name: self._outcome(check) for name, check in self.rule.checks.items()}
        self.verdict = self._verdict()
        self.changed = work.greatest(
            note.say(_CHANGED),
            [(x, f"1-{work.unchanged(self.named[x]).cell}", 0.0) for x in self.rule.inputs],
        )

    def ref(self, node: Node) -> Ref:
        if isinstance(node, Name):
            return self.named[node.name]
        if node not in self._nodes:
            self._nodes[node] = self._row(node)
        return self._nodes[node]

    def has_fixed(self, *formulas: Formula | None) -> bool:
        trees = [formula.tree for formula in formulas if formula]
        nodes = (node for tree in trees for node in walk(tree))
        return any(map(self._is_fixed, nodes)) or any(x.type.form == "list" for x in trees)

    def _is_fixed(self, node: Node) -> bool:
        """A call of the catalogue; or a list that is computed, and so has no cells of its own."""
        if isinstance(node, Operation) and node.operator in native.AGGREGATES:
            return any(x.type.form == "list" and not self._is_input(x) for x in _items(node))
        return isinstance(node, CatalogueCall)

    def _is_input(self, node: Node) -> bool:
        return isinstance(node, Name) and node.name in self.rule.inputs

    def _stored(self, node: Node) -> float | str:
        results = self.note.results
        if (value := results.value_of(node)) is None:
            return (self.work.blank if results.is_blank(node) else self.work.invalid).word
        return entries.as_stored(str(value).strip() if node.type.form == "size" else value)

    def _row(self, node: Node) -> Ref:
        label, stored = as_text(node, self.note.lang), self._stored(node)
        is_text = node.type.form in ("text", "size")
        if isinstance(node, Literal):
            if isinstance(stored, str):
                return self.work.constant(label, stored, is_text=True)
            return Ref(native.number(stored), stored, label, sure=True)
        if self._is_fixed(node) or node.type.form == "list":
            formula = self._fixed(node, label, stored)
        elif isinstance(node, Lookup):
            formula = self._lookup(node)
        elif isinstance(node, Comparison):
            formula = self._comparison(node)
        else:
            assert isinstance(node, Operation)
            formula = self._operation(node)
        return self.work.add(label, formula, stored, is_text=is_text)

    def _fixed(self, node: Node, label: str, stored: float | str) -> str:
        work = self.work
        operands = [self.ref(operand) for operand in node.operands]
        same = [work.unchanged(operand).cell for operand in operands if not operand.sure]
        value = work.constant(f"{label}: {self.note.say(words.FIXED)}", stored).cell
        formula = f"IF({'*'.join(same)}=1,{value},{work.stale.cell})" if same else value
        if isinstance(node, Operation) and node.operator == "if":
            return work.guarded(formula, operands[:1])
        omissible = []
        if isinstance(node, CatalogueCall):
            optional = {x.name for x in node.function.parameters if not x.required}
            passed = zip(node.parameters, node.operands, strict=True)
            omissible = [self.ref(x) for n, x in passed if n in optional and self._may_omit(x)]
        return work.guarded(formula, operands, omissible)

    def _may_omit(self, node: Node) -> bool:
        return self.rule.optional_input(node) is not None

    def _operation(self, node: Operation) -> str:
        work, operator = self.work, node.operator
        items = _items(node) if operator in native.AGGREGATES else list(node.operands)
        operands = [self.ref(item) for item in items]
        cells = [operand.cell for operand in operands]
        if operator == "if":
            return work.guarded("IF({}=1,{},{})".format(*cells), operands[:1])
        if operator == "given":
            return f"IF({cells[0]}={work.blank.cell},0,{work.guarded('1', operands)})"
        if operator in ("and", "or"):
            # One side can settle it. Failing that, a stale side might once it is worked out.
            (a, b), settles = cells, int(operator == "or")
            unsettled = f"IF({b}={work.stale.cell},{b},{work.guarded(a, operands)})"
            return f"IF(OR({a}={settles},{b}={settles}),{settles},{unsettled})"
        if operator in native.AGGREGATES:
            numbers = [self.ref(item).cell for item in items if item.type.form != "list"]
            lists = [x for x in items if isinstance(x, Name) and x.type.form == "list"]
            ranges = [(self.cells[x.name], x.type.unit or PLAIN) for x in lists]
            formula = native.aggregate(operator, numbers, ranges)
        else:
            formula = native.OPERATORS[operator](*cells)
        return work.guarded(f"IFERROR({formula},{work.invalid.cell})", operands)

    def _comparison(self, node: Comparison) -> str:
        if len(node.relations) == 2:
            links = tuple(
                Comparison((relation,), operands=node.operands[n : n + 2], type=BOOL)
                for n, relation in enumerate(node.relations)
            )
            return self._operation(Operation("and", operands=links, type=BOOL))
        (relation,), (left, right) = node.relations, map(self.ref, node.operands)
        if left.is_text:
            holds = f"{'NOT' * (relation == '!=')}(EXACT({left.cell},{right.cell}))"
        else:
            holds = native.related(left.cell, relation, right.cell)
        return self.work.guarded(f"IF({holds},1,0)", [left, right])

    def _lookup(self, node: Lookup) -> str:
        work, table = self.work, node.table
        if table not in self._tables:
            self._tables[table] = work.table(table.name, self._table_rows(table))
        columns, operands = self._tables[table], [self.ref(operand) for operand in node.operands]
        matches = [
            f"EXACT({low},{x.cell})" if x.is_text else f"({low}<={x.cell})*({x.cell}<={high})"
            for x, low, high in zip(operands, columns[::2], columns[1::2], strict=False)
        ]
        row = position("*".join(matches), columns[0])
        values = columns[2 * len(table.keys) + list(table.columns).index(node.column)]
        return work.guarded(f"IF({row}=0,{work.invalid.cell},INDEX({values},{row}))", operands)

    def _table_rows(self, table: LookupTable) -> list[tuple[float | str, ...]]:
        """Two columns for each key, then the values."""
        columns = [ends for key in table.keys for ends in _key_ends(key)]
        for values in table.columns.values():
            cells = zip(values.cells.tolist(), values.blank, strict=True)
            none = self.work.invalid.word
            columns.append([none if blank else entries.as_stored(x) for x, blank in cells])
        return list(zip(*columns, strict=True))

    def _step(self, step: Step) -> Ref:
        value = self.ref(step.formula.tree)
        return self._fed(step.feeds, value, step.formula.tree) if step.feeds else value

    def _fed(self, declared: Input, value: Ref, tree: Node) -> Ref:
        """What is passed to an input of a used rule is held to its range, and gets its default."""
        work, name, form = self.work, declared.name, declared.type.form
        stored = self._stored(self.note.node(name))
        if form == "list":
            same = work.unchanged(value).cell
            formula = f"IF({same}=1,{work.constant(name, stored).cell},{work.stale.cell})"
            return work.add(name, formula, stored)
        if declared.default is not None and self._may_omit(tree):
            default = entries.default_of(work, declared)
            formula = f"IF({value.cell}={work.blank.cell},{default.cell},{value.cell})"
            filled = default.stored if value.stored == work.blank.word else value.stored
            value = work.add(name, formula, filled, is_text=value.is_text)
        if declared.type.choices:
            word = f"IFERROR({entries.chosen(work, declared, value.unquoted)},{work.invalid.cell})"
            return work.add(name, work.guarded(word, [value]), stored, is_text=True)
        return entries.admitted(work, declared, value, stored) if form == "number" else value

    def _outcome(self, check: Check) -> Ref:
        """The check's place in OUTCOMES."""

        def decided(condition: Ref, then: str | int, otherwise: int) -> str:
            gap = f"IF({condition.cell}={self.work.stale.cell},{_STALE},{Status.NOT_EVALUATED:d})"
            return f"IF({condition.lacks_value},{gap},IF({condition.cell}=1,{then},{otherwise}))"

        formula = decided(self.ref(check.require.tree), Status.PASS.value, rank(check.severity))
        if check.when:
            formula = decided(self.ref(check.when.tree), formula, Status.NOT_APPLICABLE.value)
        return self.work.add(check.id, formula, float(rank(self.note.case.checks[check.id].status)))

    def _verdict(self) -> Ref:
        """A case does not pass if nothing was checked, or if one of its inputs was refused."""
        work, label, unsound = self.work, self.note.say(words.VERDICT), Status.NOT_EVALUATED.value
        terms = [(name, x.cell, float(x.stored)) for name, x in self.outcomes.items()]
        for name in self.rule.inputs:
            entry = self.named[name]
            otherwise = f"IF({entry.cell}={work.stale.cell},{_STALE},0)"
            formula = f"IF({entry.cell}={work.invalid.cell},{unsound},{otherwise})"
            terms.append((name, formula, float(unsound * (entry.stored == work.invalid.word))))
        worst = work.greatest(label, terms).cell
        stored = float(rank(self.note.case.verdict))
        return work.add(label, f"IF({worst}=0,{unsound},{worst})", stored)


def rank(status: Status) -> int:
    return OUTCOMES.index(status.label)


def _items(node: Node) -> list[Node]:
    """The operands, with lists that are written out in brackets opened."""
    return [
        item
        for x in node.operands
        for item in (_items(x) if isinstance(x, Operation) and x.operator == "list" else [x])
    ]


def _key_ends(key: Key) -> list[list[float | str]]:
    """The least and greatest value that each row takes in, with the tolerance of equality."""
    if key.type.form != "number":
        return [[entries.as_stored(cell) for cell in key.lows.tolist()]] * 2

    def eased(ends: Floats, outward: int, codes: np.ndarray) -> list[float | str]:
        ends = np.clip(ends.astype(float), -_FAR, _FAR)
        reach = np.maximum(RELATIVE_TOLERANCE * np.abs(ends), _NEAR_ZERO)
        is_included = codes % 2 == 1
        return list((ends + outward * np.where(is_included, reach, -reach)).tolist())

    return [eased(key.lows, -1, key.spans[0]), eased(key.highs, 1, key.spans[1])]
