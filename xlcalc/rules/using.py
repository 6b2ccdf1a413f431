"""One rule inside another: its steps and checks, renamed to stand among the other's."""

from dataclasses import replace
from typing import NamedTuple

from xlcalc.core.text import Text
from xlcalc.rules.document import Entry
from xlcalc.rules.model import Check, Formula, Rule, Step
from xlcalc.rules.syntax import renamed
from xlcalc.rules.tree import Operation, names_in, prefixed
from xlcalc.rules.value_types import BOOL


class Use(NamedTuple):
    prefix: str
    rule: Rule
    entry: Entry


def included_step(step: Step, use: Use) -> Step:
    return replace(
        step,
        name=use.prefix + step.name,
        formula=_included(step.formula, use),
        source=step.source if step.source.en else use.rule.source,
        feeds=step.feeds and replace(step.feeds, name=use.prefix + step.feeds.name),
    )


def included_checks(use: Use, when: Formula | None) -> list[Check]:
    return [
        replace(
            check,
            id=use.prefix + check.id,
            require=_included(check.require, use),
            when=_both(when, check.when and _included(check.when, use)),
            clause=_cited(use.rule.source, check.clause),
        )
        for check in use.rule.checks.values()
    ]


def _included(formula: Formula, use: Use) -> Formula:
    names = {name: use.prefix + name for name in names_in(formula.tree)}
    return Formula(renamed(formula.text, names), prefixed(formula.tree, use.prefix))


def _both(first: Formula | None, second: Formula | None) -> Formula | None:
    if not first or not second:
        return first or second
    tree = Operation("and", operands=(first.tree, second.tree), type=BOOL)
    return Formula(f"({first.text}) and ({second.text})", tree)


def _cited(source: Text, clause: Text) -> Text:
    """The clause is one of the other rule's source, which the reader would not otherwise know."""

    def cited(works: str, place: str) -> str:
        names_its_work = any(place.startswith(work.strip()) for work in works.split(";") if work)
        return place if names_its_work else ", ".join(filter(None, [works, place]))

    return Text(*map(cited, source, clause))
