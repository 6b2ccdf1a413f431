"""Properties of every function in the catalogue, tried from its declared example."""

import datetime
import math
import random
import re

import pytest

import xlcalc
from xlcalc.core import ANY_UNIT, Number
from xlcalc.core.units import parse_unit
from xlcalc.core.values import as_rows

pytestmark = [
    pytest.mark.filterwarnings("ignore::xlcalc.XlcalcWarning"),
    pytest.mark.filterwarnings("error::RuntimeWarning"),
]

ODD_CELLS = [
    *(None, "", 0, -1, 0.5, 1, 2, 1e-300, 5e-324, 1e-9, 1e9, 1e300, -1e300, 10**400),
    *(math.nan, math.inf, True, "text", "1,200", "5 kg", "#N/A", "25 H7", "\0", "9" * 999),
    *(
        datetime.date(2026, 1, 2),
        [[1, 2], [3, 4]],
        [[0], [0], [0], [0]],
        [["a", None]],
        [[None]] * 3,
    ),
]


def arguments_of(function):
    return [*function.example, *[None] * (len(function.parameters) - len(function.example))]


def numeric_arguments(function):
    """Position, kind and value of each plain number in the example."""
    for position, (parameter, cell) in enumerate(
        zip(function.parameters, function.example, strict=False)
    ):
        kind = parameter.kind
        if type(cell) in (int, float) and isinstance(kind, Number) and not kind.takes_range:
            yield position, kind, cell


def cells_of(result):
    return [getattr(cell, "code", cell) for row in as_rows(result) for cell in row]


def close_to(cells):
    return [pytest.approx(cell, rel=1e-6) if type(cell) is float else cell for cell in cells]


def each_function(where=lambda function: True):
    chosen = filter(where, xlcalc.functions().values())
    return pytest.mark.parametrize("function", list(chosen), ids=lambda function: function.name)


def has_numbers(function):
    return any(numeric_arguments(function))


def assert_finite_or_our_error(function, arguments):
    try:
        result = xlcalc.call(function.name, *arguments)
    except xlcalc.XlcalcError as error:
        assert str(error).count("\n") == 0, arguments
        return
    except Exception as fault:
        raise AssertionError(f"{function.name}{tuple(arguments)!r:.500}") from fault
    for cell in cells_of(result):
        assert type(cell) in (str, bool) or (type(cell) is float and math.isfinite(cell)), arguments


@each_function()
def test_the_declaration_is_complete(function):
    assert re.fullmatch(r"[A-Z][A-Z0-9]*(_[A-Z0-9]+)+", function.name)
    assert 0 < len(function.summary.en) <= 255  # Excel cuts help there
    assert re.search("[а-я]", function.summary.ru)
    assert all(parameter.kind.ru for parameter in function.parameters)
    result = xlcalc.call(function.name, *function.example)
    expected = {"number": float, "flag": bool, "text": str, "table": list}[function.returns]
    assert type(result) is expected


@each_function(has_numbers)
def test_the_answer_is_the_same_in_any_unit(function):
    arguments = arguments_of(function)
    for position, kind, number in numeric_arguments(function):
        if kind.unit not in ("", ANY_UNIT):
            powers = zip(
                ("in", "lb", "min", "K", "kmol", "deg"), kind.declared.dimension, strict=True
            )
            other = "·".join(f"{symbol}^{n:g}" for symbol, n in powers if n) or "‰"
            magnitude = parse_unit(other).from_si(kind.declared.to_si(number))
            arguments[position] = f"{magnitude!r} {other}"
    expected = cells_of(xlcalc.call(function.name, *function.example))
    assert cells_of(xlcalc.call(function.name, *arguments)) == close_to(expected)


@each_function(lambda function: has_numbers(function) and function.returns != "table")
def test_a_range_gives_what_its_cells_give_one_by_one(function):
    for position, kind, number in numeric_arguments(function):
        arguments, expected = arguments_of(function), []
        column = [number, number + 1 if kind.whole else number * 1.07, -number, "x", number * 0]
        for cell in column:
            arguments[position] = cell
            try:
                expected.append(xlcalc.call(function.name, *arguments))
            except xlcalc.XlcalcError as error:
                expected.append(error.code)
        arguments[position] = [[cell] for cell in column]
        together = cells_of(xlcalc.call(function.name, *arguments))
        assert together == close_to(expected), function.parameters[position].name


@each_function()
def test_any_cell_gives_a_finite_result_or_our_error(function):
    for position in range(len(function.parameters)):
        for cell in ODD_CELLS:
            arguments = arguments_of(function)
            arguments[position] = cell
            assert_finite_or_our_error(function, arguments)


@each_function()
def test_so_do_several_odd_cells_at_once(function):
    chance = random.Random(function.name)

    def disturbed(cell):
        if isinstance(cell, list | tuple):
            return [disturbed(item) for item in cell]
        if type(cell) in (int, float) and chance.random() < 0.3:
            return cell * chance.choice([0, -1, 1e-200, 1e-6, 0.1, 0.5, 2, 10, 1e6, 1e200])
        return chance.choice(ODD_CELLS[:-4]) if chance.random() < 0.02 else cell

    for _ in range(25):
        assert_finite_or_our_error(function, disturbed(arguments_of(function)))
