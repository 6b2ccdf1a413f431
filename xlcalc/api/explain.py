"""CALC_EXPLAIN: the words that a result or an error cell has no room for."""

from typing import Annotated, Any

from xlcalc.api.cells import find
from xlcalc.core import Source, Words, function
from xlcalc.core.calling import evaluate
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import XlcalcError
from xlcalc.core.kinds import Verbatim

_MOST_REASONS = 3


@function(
    "CALC_EXPLAIN",
    source=Source("xlcalc"),
    ru="Источник и предупреждения для вызова функции либо причина его ошибки.",
    example=("UNIT_CONVERT", 1, "in", "mm"),
)
def explain(
    function: Annotated[
        str, Words(en="name of the function, in quotes", ru="имя функции в кавычках")
    ],
    *arguments: Annotated[Any, Verbatim(en="its arguments", ru="её аргументы")],
) -> str:
    """The source of a function and any warnings for these arguments, or why the call fails.

    Given only a name, it says what the function does and takes.
    """
    try:
        declared = find(function)
        if not arguments and any(parameter.required for parameter in declared.parameters):
            return f"{declared.signature}: {declared.summary} Source: {declared.source}."
        with collect_cautions() as cautions:
            result = evaluate(declared, arguments, {})
    except XlcalcError as error:
        return f"Error: {error}"
    sentences = [f"Error: {reason}" for reason in _spoilt_places(result)[:_MOST_REASONS]]
    sentences += [f"Warning: {caution}" for caution in cautions]
    sentences.append(f"Source: {declared.source}")
    return " ".join(sentence.removesuffix(".") + "." for sentence in sentences)


def _spoilt_places(result: Any) -> list[str]:
    rows = result if isinstance(result, list) else []
    return [
        f"row {row}, column {column}: {cell}"
        for row, cells in enumerate(rows, 1)
        for column, cell in enumerate(cells, 1)
        if isinstance(cell, XlcalcError)
    ]
