"""Rules and their results, for the terminal and as JSON."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

from xlcalc.cli.display import print_table
from xlcalc.core.text import Text
from xlcalc.rules import Case, Figure, Finding, Rule, Status
from xlcalc.rules.cases import with_unit


def print_section(heading: str, rows: list[list[Any]]) -> None:
    if rows:
        print(f"\n{heading}")
        print_table(rows, indent="  ")


def print_title(rule: Rule) -> None:
    print(f"{rule.title}" + (f" ({rule.source})" if rule.source.en else ""))


def print_case(case: Case) -> None:
    print_title(case.rule)
    heading = ["check", "status", "value", "limit", "margin", "clause"]
    print_section(
        "Checks", [heading, *map(_check_row, case.checks.values())] if case.checks else []
    )
    for finding in case.checks.values():
        if finding.remark.en:
            print(f"  {finding.id}: {finding.remark}")
    print_section("Inputs", _figure_rows(case.inputs))
    print_section("Steps", _figure_rows(case.steps))
    print(f"\nVerdict: {case.verdict.label}{'' if _is_checked(case) else ' (no check applies)'}")


def print_cautions(cautions: Iterable[Text]) -> None:
    for caution in dict.fromkeys(cautions):
        print(f"warning: {caution}", file=sys.stderr)


def rule_json(rule: Rule) -> dict[str, Any]:
    names = (*rule.inputs, *rule.steps)
    units = {name: unit.text for name in names if (unit := rule.type_of(name).unit)}
    return {"rule": rule.name, "sha256": rule.sha256, "units": units}


def case_json(case: Case) -> dict[str, Any]:
    figures = {**case.inputs, **case.steps}
    return {
        "verdict": case.verdict.word,
        "values": {name: figure.value for name, figure in figures.items()},
        "reasons": {name: figure.reason.en for name, figure in figures.items() if figure.reason},
        "checks": [
            {
                "id": finding.id,
                "status": finding.status.word,
                "value": finding.value,
                "relation": finding.relation,
                "limit": finding.limit,
                "margin": finding.margin,
                "unit": finding.unit,
                "clause": finding.clause.en,
                "message": finding.remark.en,
            }
            for finding in case.checks.values()
        ],
    }


def _is_checked(case: Case) -> bool:
    return any(finding.status != Status.NOT_APPLICABLE for finding in case.checks.values())


def _check_row(finding: Finding) -> list[Any]:
    value, limit, margin = (
        "" if number is None else with_unit(number, finding.unit)
        for number in (finding.value, finding.limit, finding.margin)
    )
    limit = f"{finding.relation} {limit}"
    return [finding.id, finding.status.label, value, limit, margin, finding.clause]


def _figure_rows(figures: Mapping[str, Figure]) -> list[list[Any]]:
    return [
        [name, figure, figure.reason or ("" if figure.label.en == name else figure.label)]
        for name, figure in figures.items()
    ]
