"""`xlcalc verify [PAPER…]`: every published figure against the computed one."""

import argparse

from xlcalc.cli.display import print_table
from xlcalc.verification import find_paper, verify


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("papers", metavar="PAPER", nargs="*", help="only these; all by default")


def run(options: argparse.Namespace) -> int:
    findings = verify(list(map(find_paper, options.papers)) or None)
    print_table(
        [(f.figure.id, f.figure.expected.text.en, f.computed, f.status, f.fault) for f in findings]
    )
    return int(any(finding.fault for finding in findings))
