"""What a release offers stays: functions, arguments, their order, units, defaults, and flags.

tests/stored/surface.txt lists it. Lines may be added, and a function's line may grow at its end.
Run `python -m tests.catalogue.test_public_surface` to add what is new.
"""

import argparse
import inspect
import tomllib
from functools import cache
from pathlib import Path

import openpyxl

import xlcalc
from xlcalc.cli.main import build_parser
from xlcalc.core import Number
from xlcalc.core.resources import shipped_folder

SNAPSHOT = Path(__file__).parents[1] / "stored" / "surface.txt"


def argument(parameter):
    text = parameter.name
    if isinstance(parameter.kind, Number) and parameter.kind.unit:
        text += f" [{parameter.kind.unit}]"
    if parameter.default is not None:
        return f"{text} = {parameter.kind.shown(parameter.default)}"
    return text if parameter.required else f"{text}?"


def command_lines(parser):
    positional = []
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for subparser in action.choices.values():
                yield from command_lines(subparser)
        elif not action.option_strings:
            positional.append(action.metavar or action.dest)
        elif action.dest != "help":
            yield from (f"{parser.prog} {flag};" for flag in action.option_strings)
    yield f"{parser.prog}: " + "".join(f"{name}; " for name in positional)


def shipped_lines():
    """The names that `--set` takes: the inputs of each rule, and the cells of each template."""
    for path in sorted(shipped_folder("rules").glob("*.toml")):
        inputs = tomllib.loads(path.read_text(encoding="utf-8"))["inputs"]
        yield from (f"rules/{path.stem} {n} [{i.get('unit', '')}];" for n, i in inputs.items())
    for path in sorted(shipped_folder("workbooks").glob("*.xlsx")):
        book = openpyxl.load_workbook(path)
        for name, definition in sorted(book.defined_names.items()):
            [(sheet, _)] = definition.destinations
            if book[sheet].sheet_state == "visible":
                yield f"workbooks/{path.stem} {name};"


@cache
def surface():
    lines = [
        f"{name} -> {f.unit or f.returns}: " + "".join(f"{argument(p)}; " for p in f.parameters)
        for name, f in xlcalc.functions().items()
    ]
    for name in dir(xlcalc):
        if name.upper() not in xlcalc.functions():
            member = getattr(xlcalc, name)
            parameters = inspect.signature(member).parameters if inspect.isfunction(member) else ()
            lines.append(f"xlcalc.{name}: " + "".join(f"{p}; " for p in parameters))
    return [line.strip() for line in (*lines, *shipped_lines(), *command_lines(build_parser()))]


def broken_promises():
    current = surface()
    promised = SNAPSHOT.read_text(encoding="utf-8").splitlines()
    return [line for line in promised if not any(now.startswith(line) for now in current)]


def test_nothing_released_is_gone_or_changed():
    assert broken_promises() == []


def test_everything_public_is_in_the_snapshot():
    assert set(surface()) - set(SNAPSHOT.read_text(encoding="utf-8").splitlines()) == set()


if __name__ == "__main__":
    if broken := broken_promises():
        raise SystemExit("These would break:\n" + "\n".join(broken))
    SNAPSHOT.write_text("\n".join(surface()) + "\n", encoding="utf-8", newline="\n")
