"""A declaration in words, for the command line and the reference pages."""

from typing import Any

from xlcalc.core.catalogue import Function
from xlcalc.core.numeric_kinds import ANY_UNIT
from xlcalc.core.text import Lang, Text
from xlcalc.core.units import unit_label

_LONGEST_EXAMPLE = 200
_RESULTS = {
    "number": Text("a number", "число"),
    "flag": Text("TRUE or FALSE", "ИСТИНА или ЛОЖЬ"),
    "text": Text("text", "текст"),
    "table": Text("a table", "таблица"),
}


def result_label(function: Function, lang: Lang = "en") -> str:
    if function.unit == ANY_UNIT:
        return Text("in the unit of the values", "в единицах исходных значений").say(lang)
    return unit_label(function.unit, lang) or _RESULTS[function.returns].say(lang)


def example_formula(function: Function) -> str:
    """The declared example as a cell's formula; empty if it is too long to read."""
    formula = f"={function.name}({', '.join(map(_literal, function.example))})"
    return formula if len(formula) <= _LONGEST_EXAMPLE else ""


def description(function: Function, lang: Lang = "en") -> dict[str, Any]:
    return {
        "name": function.name,
        "summary": function.summary.say(lang),
        "arguments": [
            {"name": p.name, "required": p.required, "help": p.help(lang)}
            for p in function.parameters
        ],
        "result": result_label(function, lang),
        "source": function.source.say(lang),
    }


def _literal(cell: Any) -> str:
    if isinstance(cell, list | tuple):
        rows = cell if isinstance(cell[0], list | tuple) else [cell]
        return "{" + "; ".join(", ".join(_literal(c) for c in row) for row in rows) + "}"
    if cell is None or isinstance(cell, str):
        return '"' + (cell or "").replace('"', '""') + '"'
    return str(cell).upper() if isinstance(cell, bool) else f"{cell:.15g}"
