"""CALC_EXPLAIN and CALC_REMARKS: the words that a result or an error cell has no room for."""

from typing import Annotated, Any

from xlcalc.api.cells import find
from xlcalc.core import Source, Text, Words, function
from xlcalc.core.calling import evaluate
from xlcalc.core.catalogue import Function
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import (
    CellError,
    InputError,
    NoSolutionError,
    NotFoundError,
    RangeError,
    UnitError,
    XlcalcError,
)
from xlcalc.core.kinds import Verbatim
from xlcalc.metrology.language import Language

Name = Annotated[str, Words(en="name of the function, in quotes", ru="имя функции в кавычках")]
Argument = Annotated[Any, Verbatim(en="its arguments", ru="её аргументы")]

_MOST_REASONS = 3
_WARNING = Text("Warning: {caution}", "Внимание: {caution}")
# An error's own words are English. A Russian reader gets its kind first; the narrowest kind counts.
_GISTS = {
    UnitError: "единица не распознана или не подходит",
    RangeError: "недопустимое значение",
    InputError: "значение не задано или не распознано",
    NoSolutionError: "решения нет",
    NotFoundError: "в таблице нет подходящей строки",
    XlcalcError: "расчёт невозможен",
}


@function(
    "CALC_EXPLAIN",
    source=Source("xlcalc"),
    ru="Источник и предупреждения для вызова функции либо причина его ошибки.",
    example=("UNIT_CONVERT", 1, "in", "mm"),
)
def explain(function: Name, *arguments: Argument) -> str:
    """The source of a function and any warnings for these arguments, or why the call fails.

    Given only a name, it says what the function does and takes.
    """
    try:
        declared = find(function)
        if not arguments and any(parameter.required for parameter in declared.parameters):
            return f"{declared.signature}: {declared.summary} Source: {declared.source}."
        said = [remark.en for remark in _remarks(declared, arguments)]
    except XlcalcError as error:
        return f"Error: {error}"
    return " ".join(map(_sentence, [*said, f"Source: {declared.source}"]))


@function(
    "CALC_REMARKS",
    source=Source("xlcalc"),
    ru="Предупреждения и ошибки вызова функции на выбранном языке; пустой текст, если их нет.",
    example=("ru", "BUSHING_MASS", 24, 16, 0),
)
def remarks(lang: Language, function: Name, *arguments: Argument) -> str:
    """The warnings and errors of a call in the chosen language, a line each; empty if it has none.

    In Russian an error names its argument and its kind, and gives the details in English.
    """
    declared = find(function)
    try:
        said = _remarks(declared, arguments)
    except CellError:
        raise  # as LibreOffice does in any case, before the add-in is asked
    except XlcalcError as error:
        said = [_failure(declared, error)]
    return "\n".join(_sentence(remark.say(lang)) for remark in said)


def _remarks(declared: Function, arguments: tuple[Any, ...]) -> list[Text]:
    with collect_cautions() as cautions:
        result = evaluate(declared, arguments, {})
    spoilt = [
        cell.at(f"row {row}, column {column}")
        for row, cells in enumerate(result if isinstance(result, list) else [], 1)
        for column, cell in enumerate(cells, 1)
        if isinstance(cell, XlcalcError)
    ]
    failures = [_failure(declared, error) for error in spoilt[:_MOST_REASONS]]
    return failures + [_WARNING.format(caution=caution) for caution in cautions]


def _failure(declared: Function, error: XlcalcError) -> Text:
    gist = next(words for kind, words in _GISTS.items() if isinstance(error, kind))
    places = str(error).split(": ")[:-1]
    argument = "".join(f"{p.label.ru} — " for p in declared.parameters if p.name in places)
    return Text(f"Error: {error}", f"Ошибка: {argument}{gist} ({error})")


def _sentence(words: str) -> str:
    return words.removesuffix(".") + "."
