"""The parser of formulas. It knows only the grammar here, so a formula can't reach Python."""

import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from xlcalc.core.limits import MOST_FORMULA_DEPTH
from xlcalc.core.text import quoted
from xlcalc.core.units import parse_unit
from xlcalc.rules.tree import Call, Comparison, Literal, Name, Node, Operation
from xlcalc.rules.value_types import BOOL, TEXT, FormulaError, Type, measured_in

LONGEST_FORMULA = 4000
KEYWORDS = frozenset({"and", "or", "not", "true", "false"})
NAME = re.compile(r"[^\W\d]\w*")

_TOKEN = re.compile(
    rf"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?(?:\s*%)?)
    |(?P<name>{NAME.pattern}(?:\.{NAME.pattern})*)
    |(?P<text>"[^"]*"|'[^']*')
    |(?P<symbol>\*\*|<>|[<>=!]=|\S)""",
    re.VERBOSE,
)
_CALL_OR_KEYWORD = re.compile(r"\s*(?:\(|=(?!=))")
_DECIMAL_COMMA = re.compile(r",[0-9]+")
_SPELLINGS = {"≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", ";": ","}
_SPELLINGS |= dict.fromkeys("−–", "-") | dict.fromkeys("×·⋅", "*")
_RELATIONS = ("<", "<=", ">", ">=", "==", "!=")
# How tightly each infix operator binds. `not` lies between `and` and the relations.
_NOT, _RELATION, _PRODUCT = 3, 4, 6
_BINDING = {"or": 1, "and": 2, **dict.fromkeys(_RELATIONS, _RELATION)}
_BINDING |= {"+": 5, "-": 5, "*": _PRODUCT, "/": _PRODUCT}
_HINTS = {
    "**": "write a power with ^",
    "=": "write == to compare",
    "&": "write and",
    "|": "write or",
    "!": "write not",
    '"': "the quotation mark is not closed",
    "'": "the quotation mark is not closed",
}
_TOO_DEEP = f"the formula is over {MOST_FORMULA_DEPTH} levels deep; split it into steps"


class _Token(NamedTuple):
    kind: str
    text: str


def parse(formula: str) -> Node:
    if len(formula) > LONGEST_FORMULA:
        raise FormulaError(f"the formula is over {LONGEST_FORMULA} characters; split it into steps")
    parser = _Parser(_tokens(formula))
    tree = parser.expression()
    parser.expect("")
    level = [tree]
    for _ in range(MOST_FORMULA_DEPTH):  # a long sum is deep, though it has no brackets
        level = [operand for node in level for operand in node.operands]
    if level:
        raise FormulaError(_TOO_DEEP)
    return tree


def renamed(formula: str, names: Mapping[str, str]) -> str:
    """The formula as it was written, with other words (or numbers) in place of these names."""

    def replacement(token: re.Match[str]) -> str:
        is_value = not _CALL_OR_KEYWORD.match(formula, token.end())
        return names.get(token[0], token[0]) if is_value else token[0]

    return _TOKEN.sub(replacement, formula)


def _tokens(formula: str) -> list[_Token]:
    tokens = []
    for match in _TOKEN.finditer(formula):
        kind, text = match.lastgroup or "", match[0]
        if kind == "number" and (decimals := _DECIMAL_COMMA.match(formula, match.end())):
            raise FormulaError(
                f"{text}{decimals[0]} could be one number or two; write a decimal point, "
                "or a space after the comma"
            )
        if kind == "name" and not text.isidentifier() and re.search("[²³]", text):
            raise FormulaError(f"{quoted(text)}: write a power with ^")
        if kind == "name" and text.lower() in KEYWORDS:
            kind, text = "symbol", text.lower()
        tokens.append(_Token(kind, _SPELLINGS.get(text, text)))
    return [*tokens, _Token("end", "")]


class _Parser:
    def __init__(self, tokens: list[_Token]) -> None:
        self.tokens = tokens
        self.position = 0
        self.depth = 0

    @property
    def next(self) -> _Token:
        return self.tokens[self.position]

    def take(self) -> _Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, text: str) -> bool:
        found = self.next.text == text
        self.position += found
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(f"'{text}'" if text else "an operator")

    def unexpected(self, wanted: str) -> FormulaError:
        if self.next.kind == "end":
            return FormulaError(f"the formula ends where {wanted} should be")
        hint = _HINTS.get(self.next.text, f"expected {wanted}")
        if self.next.kind == "name" and self.tokens[self.position - 1].kind == "number":
            hint = 'write * to multiply; a number with a unit goes in [constants], as "3 mm"'
        return FormulaError(f"unexpected {quoted(self.next.text)}; {hint}")

    def expression(self, tighter_than: int = 0) -> Node:
        self.depth += 1
        if self.depth > MOST_FORMULA_DEPTH:
            raise FormulaError(_TOO_DEEP)
        left: Node
        if tighter_than <= _NOT and self.accept("not"):
            left = Operation("not", operands=(self.expression(_NOT),))
        else:
            left = self.power()
        while (binding := _BINDING.get(self.next.text, 0)) > tighter_than:
            if binding == _RELATION:
                left = self.comparison(left)
            else:
                left = Operation(self.take().text, operands=(left, self.expression(binding)))
        self.depth -= 1
        return left

    def comparison(self, first: Node) -> Node:
        relations, operands = [], [first]
        while self.next.text in _RELATIONS:
            relations.append(self.take().text)
            operands.append(self.expression(_RELATION))
        directions = [relation[0] for relation in relations]
        if len(relations) > 1 and directions not in (["<", "<"], [">", ">"]):
            raise FormulaError("only low <= x <= high is a chain; join other comparisons with and")
        return Comparison(tuple(relations), operands=tuple(operands))

    def power(self) -> Node:
        negative = self.sign()
        base = self.atom()
        if not self.accept("^"):
            return _negated(base) if negative else base
        if negative:
            raise FormulaError("-a^b has two readings; write -(a^b) or (-a)^b")
        exponent = _negated(self.atom()) if self.sign() else self.atom()
        if self.next.text == "^":
            raise FormulaError("a^b^c has two readings; write (a^b)^c or a^(b^c)")
        return Operation("^", operands=(base, exponent))

    def sign(self) -> bool:
        return not self.accept("+") and self.accept("-")

    def atom(self) -> Node:
        kind, text = self.next
        if kind in ("symbol", "end") and text not in ("(", "[", "true", "false"):
            raise self.unexpected("a value")
        self.take()
        if kind == "number":
            return _number(text)
        if kind == "text":
            return Literal(text[1:-1], text, type=TEXT)
        if kind == "name":
            return self.call(text) if self.accept("(") else Name(text)
        if text == "[":
            return Operation("list", operands=tuple(self.items(self.expression, "]")))
        if text == "(":
            inner = self.expression()
            self.expect(")")
            return inner
        return Literal(text == "true", text, type=BOOL)

    def call(self, name: str) -> Node:
        keywords = []

        def argument() -> Node:
            named = self.next.kind == "name" and self.tokens[self.position + 1].text == "="
            keywords.append(self.next.text if named else "")
            self.position += 2 * named
            return self.expression()

        operands = self.items(argument, ")")
        return Call(name, tuple(keywords), operands=tuple(operands))

    def items(self, item: Callable[[], Node], closing: str) -> list[Node]:
        if self.accept(closing):
            return []
        items = [item()]
        while self.accept(","):
            items.append(item())
        self.expect(closing)
        return items


def _negated(node: Node) -> Node:
    return Operation("negate", operands=(node,))


def _number(text: str) -> Literal:
    value = float(text.removesuffix("%"))
    if not math.isfinite(value):
        raise FormulaError(f"{quoted(text)} is too large for a number")
    if text.endswith("%"):
        return Literal(value / 100, text, type=measured_in(parse_unit("%")))
    return Literal(value, text, type=Type("number", is_zero=value == 0))
