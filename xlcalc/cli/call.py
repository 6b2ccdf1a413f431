"""`xlcalc call NAME ARG…`: one function, as a cell would compute it."""

import argparse
import re
import sys
from itertools import takewhile
from typing import Any

from xlcalc.api.cells import call, find
from xlcalc.cli.arguments import assignments, cell_or_range
from xlcalc.cli.display import print_json, print_table, shown
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import XlcalcError
from xlcalc.core.numeric_kinds import ANY_UNIT
from xlcalc.core.units import unit_label

_NAMED = re.compile(r"[a-z][a-z0-9_]*=")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the function, such as BUSHING_DMIN")
    # Taken as they come, so that "-0.02mm" is a value and not a flag.
    parser.add_argument(
        "arguments",
        metavar="ARG",
        nargs=argparse.REMAINDER,
        help='a number, text such as "16 mm", "" for a blank, name=value, '
        'a column "{1;2;3}", or @FILE for a table',
    )
    parser.add_argument("--json", action="store_true", help="print only JSON")


def run(options: argparse.Namespace) -> int:
    function = find(options.name)
    with collect_cautions() as cautions:
        args, kwargs = _split([word for word in options.arguments if word != "--json"])
        result = call(function.name, *args, **kwargs)
    unit = "" if function.unit == ANY_UNIT else unit_label(function.unit)
    if options.json or "--json" in options.arguments:
        print_json({"value": result, "unit": unit, "warnings": list(map(str, cautions))})
        return 0
    if isinstance(result, list):
        print_table(result)
        spoilt = (str(cell) for row in result for cell in row if isinstance(cell, XlcalcError))
        for reason in dict.fromkeys(spoilt):
            print(f"error: {reason}", file=sys.stderr)
    else:
        print(f"{shown(result)} {unit}".rstrip())
    for caution in cautions:
        print(f"warning: {caution}", file=sys.stderr)
    return 0


def _split(words: list[str]) -> tuple[list[Any], dict[str, Any]]:
    positional = list(takewhile(lambda word: not _NAMED.match(word), words))
    return list(map(cell_or_range, positional)), assignments(words[len(positional) :])
