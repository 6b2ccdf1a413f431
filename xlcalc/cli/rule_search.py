"""`xlcalc rules sweep` and `xlcalc rules solve`."""

import argparse

from xlcalc.cli.check import add_case_arguments, add_output_arguments, settings
from xlcalc.cli.display import print_json, print_table
from xlcalc.cli.rule_display import case_json, print_cautions, print_title, rule_json
from xlcalc.core.units import PLAIN, unit_label
from xlcalc.rules import Rule, evaluate_case, load_rule
from xlcalc.rules.cases import with_unit
from xlcalc.rules.search import solve, sweep


def configure_sweep(parser: argparse.ArgumentParser) -> None:
    _add_range(parser, required=True)
    parser.add_argument("--points", type=int, default=11, metavar="N", help="11 by default")
    parser.add_argument(
        "--show",
        metavar="STEP",
        action="append",
        help="a step to show, in place of all the numeric ones; may be repeated",
    )
    add_output_arguments(parser, "write the table and its charts, as .xlsx")


def configure_solve(parser: argparse.ArgumentParser) -> None:
    _add_range(parser, required=False)
    parser.add_argument("--check", metavar="ID", help="one check, in place of the rule's verdict")


def _add_range(parser: argparse.ArgumentParser, *, required: bool) -> None:
    add_case_arguments(parser)
    parser.add_argument("input", metavar="INPUT", help="the input to vary")
    for flag, end in (("--from", "low"), ("--to", "high")):
        parser.add_argument(
            flag, dest=end, metavar="VALUE", required=required, help=f"the {end} end of the range"
        )


def run_sweep(options: argparse.Namespace) -> int:
    rule = load_rule(options.rule)
    swept = sweep(rule, settings(options), options.input, options.low, options.high, options.points)
    results = swept.results
    numeric = [name for name, step in rule.steps.items() if step.type.form == "number"]
    columns = {name: results.values(name) for name in [swept.name, *(options.show or numeric)]}
    if options.output:
        from xlcalc.reports.note import write_sweep

        write_sweep(swept, options.output, options.lang, show=options.show)
    cases = [results.case(row) for row in range(results.size)]
    if options.json:
        document = {**rule_json(rule), "input": swept.name, "cases": list(map(case_json, cases))}
        print_json(document | {"warnings": list(map(str, results.cautions))})
        return 0
    headings = [", ".join(filter(None, [name, unit_label(_unit(rule, name))])) for name in columns]
    rows = [
        [
            *("—" if results.reason(name, row) else columns[name].item(row) for name in columns),
            *(finding.status.label for finding in case.checks.values()),
        ]
        for row, case in enumerate(cases)
    ]
    print_title(rule)
    print()
    print_table([[*headings, *rule.checks], *rows])
    names, each_row = [*columns, *rule.checks], range(results.size)
    for reason in dict.fromkeys(results.reason(name, row) for row in each_row for name in names):
        if reason:
            print(f"— {reason}")
    print_cautions(results.cautions)
    if options.output:
        print(f"Wrote {options.output}")
    return 0


def run_solve(options: argparse.Namespace) -> int:
    rule, name, inputs = load_rule(options.rule), options.input, settings(options)
    edges = solve(rule, inputs, name, options.check, options.low, options.high)
    cases = [evaluate_case(rule, inputs | {name: edge.value}) for edge in edges]
    cautions = dict.fromkeys(caution for case in cases for caution in case.cautions)
    if options.json:
        limits = [
            {"value": edge.value, "passes": "above" if edge.passes_above else "below"}
            | {"case": case_json(case)}
            for edge, case in zip(edges, cases, strict=True)
        ]
        document = {**rule_json(rule), "input": name, "check": options.check, "limits": limits}
        print_json(document | {"warnings": list(map(str, cautions))})
        return 0
    for edge in edges:
        value = with_unit(f"{edge.value:.15g}", _unit(rule, name))
        side = "below" if edge.passes_above else "above"
        print(f"{options.check or rule.name} just passes at {name} = {value}, and not {side} it")
    print_cautions(cautions)
    return 0


def _unit(rule: Rule, name: str) -> str:
    return (rule.type_of(name).unit or PLAIN).text
