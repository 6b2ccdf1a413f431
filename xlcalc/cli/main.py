"""The entry point: picks the subcommand, and turns our errors into one line and exit status 2."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import xlcalc
from xlcalc.cli.console import make_output_readable
from xlcalc.core.errors import InputError, XlcalcError

# Each is a module of this package with `configure(parser)` and `run(options) -> exit status`.
# Only the one that is asked for is imported, to keep the start quick.
COMMANDS = {
    "inspect": "judge a file of readings and write the protocol",
    "check": "run a rule on one case or a table of cases",
    "rules": "list, show, start and test rule files",
    "call": "compute one function",
    "functions": "list the functions, or describe one",
    "template": "list the template workbooks, or copy one",
    "recalc": "recalculate a workbook with no spreadsheet program",
    "verify": "compare every published figure with the computed one",
    "addin": "build, install, check or remove the add-ins",
}
BAD_INPUT = 2
INTERRUPTED = 130


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see '{self.prog} --help')")


def build_parser(configured: Sequence[str] = tuple(COMMANDS)) -> Parser:
    parser = Parser(prog="xlcalc", description="Engineering calculations to GOST and ISO.")
    parser.add_argument("--version", action="version", version=f"xlcalc {xlcalc.__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        # No abbreviated flags: a new flag would break a script that relied on one.
        subparser = subparsers.add_parser(
            name, help=summary, description=summary, allow_abbrev=False
        )
        if name in configured:
            module = importlib.import_module(f"xlcalc.cli.{name}")
            module.configure(subparser)
            subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    make_output_readable()
    try:
        parser = build_parser(configured=arguments[:1])
        options = parser.parse_args(arguments)
        if "run" not in options:
            parser.print_help()
            return 0
        status: int = options.run(options)
        sys.stdout.flush()
        return status
    except XlcalcError as error:
        print(f"xlcalc: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("xlcalc: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
