"""The function reference, written from the catalogue: `python -m xlcalc.api.reference FILE`."""

import sys
from itertools import groupby
from pathlib import Path

from xlcalc.api.cells import functions
from xlcalc.api.help import example_formula, result_label
from xlcalc.core.catalogue import Function

_OPENING = """\
# Function reference

Written from the catalogue by `python -m xlcalc.api.reference docs/functions.md`; don't edit it.
`xlcalc functions NAME --lang ru` gives the same in Russian. An argument in [brackets] may be blank.
[Values and units](values.md) says what an argument accepts."""


def reference() -> str:
    subjects = groupby(functions().values(), lambda function: function.name.partition("_")[0])
    sections = {subject: list(members) for subject, members in subjects}
    blocks = [_OPENING, " · ".join(f"[{subject}](#{subject.lower()})" for subject in sections)]
    for subject, members in sections.items():
        blocks += [f"## {subject}", *map(_entry, members)]
    return "\n\n".join(blocks) + "\n"


def _entry(function: Function) -> str:
    example = example_formula(function)
    blocks = [
        f"### {function.name}",
        function.summary.en,
        function.details,
        "\n".join(
            f"- `{p.name if p.required else f'[{p.name}]'}`: {p.help()}"
            for p in function.parameters
        ),
        f"Result: {result_label(function)}. Source: {function.source}.",
        example and f"`{example}`",
    ]
    return "\n\n".join(filter(None, blocks))


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(reference(), encoding="utf-8", newline="\n")
