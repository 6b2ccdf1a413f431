"""Functions with awkward declarations, and the comparison that every host's results must pass."""

import dataclasses
from datetime import datetime

import pytest

import xlcalc
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.text import Text
from xlcalc.core.values import as_rows

BUSHING = (16, 45, "10 kN", 0.1, 300, 0.1, 0.05, 0.05)
# Synthetic. The simpler gauge is overdue, so the choice depends on reading the dates.
GAUGES = [
    ["name", "feature", "from, mm", "to, mm", "division, mm", "limit error, µm", "calibration due"],
    ["Просрочен", "outer", 0, 50, 0.01, 5, datetime(2020, 1, 31)],
    ["Поверен", "outer", 0, 50, 0.001, 1, datetime(2099, 1, 31)],
]
AWKWARD_NAMES = (
    *("d", "D", "type", "end", "to", "date", "len", "mod", "rem", "single", "scale", "circle"),
    *("in", "out", "any", "string", "_x", "δ", "err", "range", "caller", "k", "xlpy", "name"),
    *("type_arg", "vb_name", "awkward_names", "x" * 300, "x" * 301),
)


def declared_with(name, argument_names, summary='δ ≤ 5 µm <&> "допуск" ' * 20):
    """A declaration that takes these arguments, all but the first of them optional."""
    model = xlcalc.functions()["BUSHING_DMIN"]
    first, *others = (dataclasses.replace(model.parameters[0], name=n) for n in argument_names)
    optional = (dataclasses.replace(parameter, required=False) for parameter in others)
    return dataclasses.replace(
        model, name=name, parameters=(first, *optional), summary=Text(summary, summary)
    )


def awkward_functions():
    return [
        declared_with("AWKWARD_NAMES", AWKWARD_NAMES),
        declared_with("AWKWARD_COUNT", [f"{'long_' * 7}name{n}" for n in range(60)]),
    ]


def expected_rows(name, *arguments):
    """What `xlcalc.call` gives, as a range, with its code for each error."""
    try:
        with collect_cautions():
            rows = as_rows(xlcalc.call(name, *arguments))
    except xlcalc.XlcalcError as error:
        rows = [[error]]
    return [[getattr(cell, "code", cell) for cell in row] for row in rows]


def approximately(rows):
    """A spreadsheet holds 15 digits, of its arguments too."""
    return [
        [pytest.approx(c, rel=1e-11, abs=1e-14) if type(c) is float else c for c in row]
        for row in rows
    ]
