"""The operators of a rule as a spreadsheet's own formulas, agreeing with `rules.operators`.

Arguments are cells or numbers. True and false are 1 and 0. Only functions of Excel 2007 are used.
"""

from collections.abc import Callable

from xlcalc.core.compare import RELATIVE_TOLERANCE
from xlcalc.core.text import Lang
from xlcalc.core.units import Unit
from xlcalc.reports.note.figures import OFFSET_DECIMALS
from xlcalc.reports.sheets.cells import safe_text

_LONGEST_LITERAL = 120  # Excel takes 255 UTF-16 units between quotation marks
_RELATIONS = {"==": "=", "!=": "<>"}


def number(value: float) -> str:
    digits = repr(float(value)).removesuffix(".0").upper()
    return f"({digits})" if value < 0 else digits


TOLERANCE = number(RELATIVE_TOLERANCE)


def text(words: str) -> str:
    words = safe_text(words)
    parts = [words[n : n + _LONGEST_LITERAL] for n in range(0, len(words), _LONGEST_LITERAL)]
    return "&".join('"{}"'.format(part.replace('"', '""')) for part in parts or [""])


def equal(a: str, b: str) -> str:
    return f"ABS({a}-{b})<={TOLERANCE}*MAX(ABS({a}),ABS({b}))"


def related(a: str, relation: str, b: str) -> str:
    return f"{_difference(a, b)}{_RELATIONS.get(relation, relation)}0"


def to_si(magnitude: str, unit: Unit) -> str:
    scaled = magnitude if unit.factor == 1 else f"{magnitude}*{number(unit.factor)}"
    return f"{scaled}+{number(unit.offset)}" if unit.offset else scaled


def rounded(value: str, unit: Unit, digits: int) -> str:
    """As `figures.rounded`."""
    shown = f"({value}-{number(unit.offset)})" if unit.offset else value
    shown = shown if unit.factor == 1 else f"{shown}/{number(unit.factor)}"
    shown = f"ROUND({shown},{OFFSET_DECIMALS})" if unit.offset else shown
    return f"IF({shown}=0,0,ROUND({shown},MAX(0,{digits - 1}-INT(LOG10(ABS({shown}))))))"


def number_text(value: str, lang: Lang) -> str:
    """As `figures.number_text`. Not by TEXT, whose formats differ with the user's locale."""
    marks = '".",","' if lang == "ru" else '",","."'
    return f'SUBSTITUTE(SUBSTITUTE({value}&"",{marks}),"-","−")'


def _difference(a: str, b: str) -> str:
    return f"IF({equal(a, b)},0,{a}-{b})"


def _is_whole(x: str) -> str:
    return equal(x, f"ROUND({x},0)")


def _settled(x: str) -> str:
    return f"IF({_is_whole(x)},ROUND({x},0),{x})"


def _sin(angle: str) -> str:
    return f"IF({_is_whole(f'{angle}/PI()')},0,SIN({angle}))"


def _cos(angle: str) -> str:
    return f"IF({equal(f'{angle}/PI()', f'(INT({angle}/PI())+0.5)')},0,COS({angle}))"


def _on_unit_interval(inverse: str) -> Callable[[str], str]:
    return lambda x: f"{inverse}(IF({equal(f'ABS({x})', '1')},SIGN({x}),{x}))"


def _power(a: str, b: str) -> str:
    """Left alone, a spreadsheet takes the cube root of −8, and Excel refuses 0^0."""
    return f"IF({b}=0,1,IF(AND({a}<0,{b}<>INT({b})),NA(),{a}^{b}))"


OPERATORS: dict[str, Callable[..., str]] = {
    "+": lambda a, b: f"IF(ABS({a}+{b})<={TOLERANCE}*ABS({a}),0,{a}+{b})",
    "-": _difference,
    "*": "{}*{}".format,
    "/": "{}/{}".format,
    "^": _power,
    "negate": "-{}".format,
    "not": "1-{}".format,
    "abs": "ABS({})".format,
    "sqrt": "SQRT({})".format,
    "exp": "EXP({})".format,
    "ln": "LN({})".format,
    "log10": "LOG10({})".format,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda angle: f"{_sin(angle)}/{_cos(angle)}",
    "asin": _on_unit_interval("ASIN"),
    "acos": _on_unit_interval("ACOS"),
    "atan": "ATAN({})".format,
    "floor": lambda x: f"INT({_settled(x)})",
    "ceil": lambda x: f"-INT(-{_settled(x)})",
    "round": lambda x: f"SIGN({x})*INT(ABS({_settled(f'2*{x}')})/2+0.5)",
    "kelvin": "{}".format,
}
AGGREGATES = ("min", "max", "sum", "mean", "count")


def aggregate(operator: str, numbers: list[str], lists: list[tuple[str, Unit]]) -> str:
    """Of numbers in SI, and of ranges that are each in a unit of their own."""
    if operator in ("min", "max"):
        ends = [to_si(f"{operator.upper()}({cells})", unit) for cells, unit in lists]
        return f"{operator.upper()}({','.join([*numbers, *ends])})"
    count = "+".join([str(len(numbers)), *(f"COUNT({cells})" for cells, _ in lists)])
    if operator == "count":
        return count
    terms, gains = list(numbers), [f"MAX({x},0)" for x in numbers]
    for cells, unit in lists:
        offset = f"+COUNT({cells})*{number(unit.offset)}" if unit.offset else ""
        terms.append(f"SUM({cells})*{number(unit.factor)}{offset}")
        gains.append(f'SUMIF({cells},">0")*{number(unit.factor)}')
    total = "+".join(terms)
    total = f"IF(ABS({total})<={TOLERANCE}*({'+'.join(gains)}),0,{total})"
    return total if operator == "sum" else f"{total}/({count})"
