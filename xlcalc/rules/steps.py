"""The steps of a rule: their order, the unit that each is shown in, and which can be computed."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush

from xlcalc.core.dimensions import NONE
from xlcalc.core.units import parse_unit
from xlcalc.rules.document import Entry
from xlcalc.rules.model import Formula, Rule
from xlcalc.rules.shares import refuse_bare, scaled_unit, share_unit
from xlcalc.rules.tree import Node, names_in
from xlcalc.rules.value_types import FormulaError, Type, measured_in, mending


def order_of_steps(
    needs: Mapping[str, list[str]], report_cycle: Callable[[list[str]], None]
) -> list[str]:
    """As written, except that a step waits for those it needs. A cycle is reported and cut."""
    names = list(needs)
    position = {name: n for n, name in enumerate(names)}
    graph = {position[name]: {position[x] for x in needs[name] if x in needs} for name in names}
    while True:
        sorter = TopologicalSorter(graph)
        try:
            sorter.prepare()
            break
        except CycleError as error:
            cycle = error.args[1][::-1]
            report_cycle([names[n] for n in cycle])
            graph[cycle[0]].remove(cycle[1])
    order: list[str] = []
    ready: list[int] = []
    while sorter.is_active():
        for n in sorter.get_ready():
            heappush(ready, n)
        order.append(names[ready[0]])
        sorter.done(heappop(ready))
    return order


def step_type(tree: Node, entry: Entry, bare_names: Collection[str]) -> Type:
    """The formula's type, in the unit that the step declares."""
    given, text = tree.type, entry.get("unit")
    if given.form not in ("number", "list"):
        if text:
            raise FormulaError(f"the formula gives {given}, which has no unit")
        return given
    if text is None and given.dimension != NONE:
        example = given.unit.text if given.unit else given.dimension.si_unit
        raise FormulaError(f'the formula gives {given}; add its unit, such as unit = "{example}"')
    if text is None:  # a share stays in %, so that the step shows what the cell would
        return Type(given.form, unit=share_unit(tree) or given.unit)
    unit, difference = parse_unit(text), entry.get("difference")
    if unit.dimension != given.dimension and not (given.is_zero and not unit.offset):
        raise FormulaError(
            f"the formula gives {given}, but {text} measures {unit.dimension}"
            + mending(given.dimension, unit.dimension)
        )
    if difference is None and unit.offset and not given.scale:
        raise FormulaError(
            "add difference = true if this is a difference of temperatures, or difference = false"
        )
    if difference is not None and given.scale == ("celsius" if difference else "difference"):
        raise FormulaError(f"the formula gives {given}, against what difference says")
    shown = measured_in(unit, difference=difference or given.scale == "difference", form=given.form)
    refuse_bare(tree, scaled_unit(shown), bare_names)
    return shown


def sound_part(rule: Rule) -> Rule:
    """Of a faulty rule: the steps, checks and expectations that rest on nothing faulty."""
    known = {*rule.inputs, *rule.constants}

    def can_compute(formula: Formula | None) -> bool:
        return formula is None or known.issuperset(names_in(formula.tree))

    for step in rule.steps.values():
        if can_compute(step.formula):
            known.add(step.name)
    steps = {name: step for name, step in rule.steps.items() if name in known}
    checks = {
        x.id: x for x in rule.checks.values() if can_compute(x.require) and can_compute(x.when)
    }
    known.update(checks)
    examples = tuple(
        replace(example, expect={name: x for name, x in example.expect.items() if name in known})
        for example in rule.examples
        if example.inputs.keys() <= rule.inputs.keys()
    )
    return replace(rule, steps=steps, checks=checks, examples=examples)
