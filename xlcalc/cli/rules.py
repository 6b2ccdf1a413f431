"""`xlcalc rules …`: list, show, start and test rule files, and vary an input of one."""

import argparse
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from xlcalc.cli import rule_search
from xlcalc.cli.display import print_json, print_table
from xlcalc.cli.rule_display import print_cautions, print_section, print_title
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import FileError, InputError, XlcalcError
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import quoted
from xlcalc.core.units import PLAIN, unit_label
from xlcalc.files.output import write_output
from xlcalc.files.text import read_text
from xlcalc.rules import Rule, RuleError, Status, load_rule
from xlcalc.rules.cases import shown, with_unit
from xlcalc.rules.document import SCHEMA_FILE
from xlcalc.rules.examples import failed_examples
from xlcalc.rules.folders import (
    SUFFIX,
    built_in_rules,
    folded,
    is_path,
    is_shadowed,
    rules_in,
    user_folder,
)
from xlcalc.rules.model import Input

STARTER = SCHEMA_FILE.with_name("starter.toml")
_RULE_HELP = "a rule's name, or the path of its file"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_list, json=False)
    actions = parser.add_subparsers(title="actions", metavar="ACTION")

    def action(name: str, run: Callable[..., int], summary: str) -> argparse.ArgumentParser:
        subparser = actions.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        subparser.set_defaults(action=run)
        return subparser

    listing = action("list", _list, "list the built-in rules and your own")
    listing.add_argument("--json", action="store_true", help="print only JSON")
    show = action("show", _show, "show a rule's inputs, steps and checks")
    show.add_argument("rule", metavar="RULE", help=_RULE_HELP)
    new = action("new", _new, "start a rule file of your own")
    new.add_argument("rule", metavar="NAME", help="a name in your rule folder, or a path to .toml")
    new.add_argument("--from", dest="model", metavar="RULE", help="start from a copy of this rule")
    test = action("test", _test, "find the faults of rule files, and run their examples")
    test.add_argument("rules", metavar="RULE", nargs="*", help=f"{_RULE_HELP}; by default, all")
    rule_search.configure_sweep(
        action("sweep", rule_search.run_sweep, "run a rule over a range of one input")
    )
    rule_search.configure_solve(
        action("solve", rule_search.run_solve, "find the input at which a check just passes")
    )


def run(options: argparse.Namespace) -> int:
    with collect_cautions() as cautions:
        status: int = options.action(options)
    print_cautions(cautions)
    return status


def _every_rule() -> list[Path]:
    return [*built_in_rules().values(), *rules_in(user_folder()).values()]


def _load_listed(path: Path) -> Rule:
    """As `load_rule`, but a user's file that has a built-in rule's name is a fault."""
    if is_shadowed(path):
        raise FileError(f"{path}: is never used, since a built-in rule has this name; rename it")
    return load_rule(path)


def _list(options: argparse.Namespace) -> int:
    built_in = built_in_rules().values()
    entries: list[dict[str, Any]] = []
    for path in _every_rule():
        entry = {"name": path.stem, "built_in": path in built_in, "path": str(path)}
        try:
            entries.append(entry | {"title": _load_listed(path).title.en})
        except XlcalcError as error:
            entries.append(entry | {"title": "", "error": str(error)})
    if options.json:
        print_json({"folder": str(user_folder()), "rules": entries})
        return 0
    for heading, wanted in (("Built in", True), (f"Yours, in {user_folder()}", False)):
        rows = [
            [entry["name"], entry["title"] or "(has faults; run: xlcalc rules test)"]
            for entry in entries
            if entry["built_in"] == wanted
        ]
        print(heading)
        print_table(rows or [["none yet; start one with: xlcalc rules new NAME"]], indent="  ")
    return 0


def _show(options: argparse.Namespace) -> int:
    rule = load_rule(options.rule)
    print_title(rule)
    if rule.description.en:
        print(rule.description.en.strip())
    print_section("Inputs", [[x.name, x.label, _takes(x)] for x in rule.inputs.values()])
    constants = [
        [x.name, with_unit(shown(x.value, x.type), (x.type.unit or PLAIN).text), x.source]
        for x in rule.constants.values()
    ]
    print_section("Constants", constants)
    tables = [
        [f"{x.name}({', '.join(key.name for key in x.keys)})", ", ".join(x.columns), x.source]
        for x in rule.tables.values()
    ]
    print_section("Tables", tables)
    steps = [
        [x.name, unit_label((x.type.unit or PLAIN).text), f"= {x.formula.text}"]
        for x in rule.steps.values()
    ]
    print_section("Steps", steps)
    checks = [
        [
            x.id,
            x.require.text + (f", when {x.when.text}" if x.when else ""),
            "warning" if x.severity == Status.WARNING else "",
            x.clause,
        ]
        for x in rule.checks.values()
    ]
    print_section("Checks", checks)
    print(f"\nFile: {rule.path}\nSHA-256: {rule.sha256}")
    return 0


def _takes(declared: Input) -> str:
    kind, form = declared.kind, declared.type.form
    parts = [{"list": "a list", "bool": "true or false"}.get(form, ""), kind.hint()]
    if isinstance(kind, Number):
        parts += ["whole" * kind.whole, "above 0" * kind.positive]
        limits = (("at least", kind.min), ("at most", kind.max))
        parts += [f"{words} {limit:g}" for words, limit in limits if limit is not None]
    if declared.default is not None:
        parts.append(f"default {with_unit(shown(declared.default, declared.type))}")
    return ", ".join(filter(None, [*parts, "optional" * declared.optional]))


def _new(options: argparse.Namespace) -> int:
    name = options.rule
    if not is_path(name) and not re.fullmatch(r"\w[\w .-]{0,99}", name):
        raise InputError(f"{quoted(name)} can't name a rule; use letters, digits and hyphens")
    path = Path(name) if is_path(name) else user_folder() / f"{name}{SUFFIX}"
    if path.suffix.lower() != SUFFIX:
        raise InputError(f"{path}: the name of a rule file ends in {SUFFIX}")
    if folded(path.stem) in built_in_rules():
        raise InputError(f"{path.stem} is a built-in rule; choose another name")
    if folded(path.stem) in rules_in(path.parent):
        raise FileError(f"{path}: exists already, and is left as it is")
    text = read_text(load_rule(options.model).path if options.model else STARTER)
    text = re.sub(r"\A#:schema .*\n", "", text)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"{path.parent}: can't be made: {error.strerror or error}") from None
    write_output(path, f"#:schema {SCHEMA_FILE.resolve().as_uri()}\n{text}".encode())
    print(f'Wrote {path}\nEdit it, then run: xlcalc rules test "{name}"')
    return 0


def _test(options: argparse.Namespace) -> int:
    rules = options.rules or _every_rule()
    faulty = 0
    for each in rules:
        try:
            rule = _load_listed(each) if isinstance(each, Path) else load_rule(each)
            problems = "\n".join(map(str, failed_examples(rule)))
        except RuleError as error:
            failed = failed_examples(error.sound_part) if error.sound_part else []
            problems = "\n".join(map(str, sorted([*error.problems, *failed])))
        except XlcalcError as error:
            problems = str(error)
        faulty += bool(problems)
        print(problems or f"{rule.name}: {_passed(len(rule.examples))}")
    if faulty:
        raise InputError(f"faults were found in {faulty} of {len(rules)} rules tested")
    return 0


def _passed(examples: int) -> str:
    wording = {0: "no faults, but no examples either", 1: "ok, 1 example passes"}
    return wording.get(examples, f"ok, {examples} examples pass")
