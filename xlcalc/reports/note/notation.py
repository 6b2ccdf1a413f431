"""A formula as a reader would write it: as one line of text, or set in HTML."""

from collections.abc import Callable, Iterable
from html import escape
from typing import Literal, NamedTuple

from xlcalc.core.text import Lang, Text
from xlcalc.reports.note import words
from xlcalc.reports.note.figures import in_quotes, marked
from xlcalc.rules import tree
from xlcalc.rules.tree import CatalogueCall, Comparison, Lookup, Name, Node, Operation

RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}

_OR, _AND, _NOT, _RELATION, _SUM, _SIGN, _PRODUCT, _POWER, _ATOM = range(9)
_BINDING = {"or": _OR, "and": _AND, "not": _NOT, "+": _SUM, "-": _SUM, "negate": _SIGN}
_BINDING |= {"*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_SIGNS = {"+": "+", "-": "−", "*": "·"}
_WORDS = {
    "and": Text("and", "и"),
    "or": Text("or", "или"),
    "not": Text("not", "не"),
    "if": Text("if", "если"),
    "given": Text("given", "задано"),
    "pi": Text("π", "π"),
    "rev": Text("rev", "об"),
    "rad": Text("rad", "рад"),
    "deg": Text("1°", "1°"),
}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

Place = Literal["", "power", "divisor"]


class Mark(NamedTuple):
    """A sign that is set differently in a line of text and on a page."""

    text: str
    html: str


class Slot(NamedTuple):
    """Where a name or its value goes. In either `place` a value with a unit needs brackets."""

    node: Name
    place: Place = ""


Piece = str | Mark | Slot
Filling = Callable[[Slot], str]
_FRACTION = Mark("", '<span class="fraction"><span>')


def by_name(slot: Slot) -> str:
    return slot.node.name


def as_text(node: Node, lang: Lang, fill: Filling = by_name) -> str:
    return "".join(
        fill(piece) if isinstance(piece, Slot) else piece.text if isinstance(piece, Mark) else piece
        for piece in pieces(node, lang)
    )


def as_html(node: Node, lang: Lang, fill: Filling = by_name) -> str:
    def html(piece: Piece) -> str:
        if isinstance(piece, Slot):
            text = escape(fill(piece))
            if piece.place == "divisor" and text.startswith("("):
                return _flat("(").html + text[1:-1] + _flat(")").html
            return f"<var>{text}</var>" if text == piece.node.name else text
        return piece.html if isinstance(piece, Mark) else escape(piece)

    return "".join(map(html, pieces(node, lang)))


def pieces(node: Node, lang: Lang) -> list[Piece]:
    match node:
        case Name():
            return [Slot(node)]
        case tree.Literal():
            return [_literal(node, lang)]
        case Comparison():
            written = _operand(node.operands[0], _SUM, lang)
            for relation, operand in zip(node.relations, node.operands[1:], strict=True):
                written += [f" {RELATIONS[relation]} ", *_operand(operand, _SUM, lang)]
            return written
        case CatalogueCall():
            return [f"{node.function.name}(", *_listed(node, lang, _keywords(node)), ")"]
        case Lookup():
            column = f".{node.column}" if len(node.table.columns) > 1 else ""
            return [f"{node.table.name}{column}(", *_listed(node, lang), ")"]
    assert isinstance(node, Operation)
    return _operation(node, lang)


def _operation(node: Operation, lang: Lang) -> list[Piece]:
    operator, first, last = node.operator, node.operands[0], node.operands[-1]
    word = _WORDS[operator].say(lang) if operator in _WORDS else _SIGNS.get(operator, operator)
    match operator:
        case "/":
            return _fraction(first, last, lang)
        case "^":
            return _power(first, last, lang)
        case "negate":
            return ["−", *_operand(first, _ATOM, lang)]
        case "not":
            return [f"{word} ", *_operand(first, _ATOM, lang)]
        case "abs":
            return ["|", *pieces(first, lang), "|"]
        case "list":
            return ["[", *_listed(node, lang), "]"]
        case _ if operator in _BINDING:
            binding = _BINDING[operator]
            after = _PRODUCT if binding == _SUM else binding + 1  # a − (−b) keeps its brackets
            left = _operand(first, binding, lang)
            if operator == "*" and isinstance(first, Operation) and first.operator == "/":
                left = [_flat("("), *left, _flat(")")]  # a / b · c could be read as a / (b · c)
            return [*left, f" {word} ", *_operand(last, after, lang)]
    return ["√" if operator == "sqrt" else word, *_bracketed(_listed(node, lang))]


def _fraction(above: Node, below: Node, lang: Lang) -> list[Piece]:
    left, right = _operand(above, _PRODUCT, lang), _operand(below, _POWER, lang, "divisor")
    return [
        _FRACTION,
        *_flat_brackets(left, _binding(above) < _PRODUCT),
        Mark(" / ", f"</span>{_flat(' / ').html}<span>"),
        *_flat_brackets(right, _binding(below) < _POWER),
        Mark("", "</span></span>"),
    ]


def _power(base: Node, exponent: Node, lang: Lang) -> list[Piece]:
    raised = _operand(base, _ATOM, lang, "power")
    if isinstance(exponent, tree.Literal) and exponent.text.isdecimal():
        return [*raised, Mark(exponent.text.translate(_RAISED), f"<sup>{exponent.text}</sup>")]
    above = _flat_brackets(_operand(exponent, _ATOM, lang, "power"), _binding(exponent) < _ATOM)
    return [*raised, Mark("^", "<sup>"), *above, Mark("", "</sup>")]


def _flat(sign: str) -> Mark:
    """A sign that the layout makes needless. It stays in the page for whoever copies the text."""
    return Mark(sign, f'<span class="flat">{sign}</span>')


def _flat_brackets(written: list[Piece], is_bracketed: bool) -> list[Piece]:
    return [_flat("("), *written[1:-1], _flat(")")] if is_bracketed else written


def _operand(node: Node, least_binding: int, lang: Lang, place: Place = "") -> list[Piece]:
    if isinstance(node, Name):
        return [Slot(node, place)]
    written = pieces(node, lang)
    return _bracketed(written) if _binding(node) < least_binding else written


def _bracketed(written: list[Piece]) -> list[Piece]:
    if _FRACTION not in written:
        return ["(", *written, ")"]
    opening, closing = f'<span class="tall">{_flat("(").html}', f"{_flat(')').html}</span>"
    return [Mark("(", opening), *written, Mark(")", closing)]


def _binding(node: Node) -> int:
    if isinstance(node, Operation):
        return _BINDING.get(node.operator, _ATOM)
    if isinstance(node, tree.Literal) and node.text.startswith("-"):
        return _SIGN
    return _RELATION if isinstance(node, Comparison) else _ATOM


def _listed(node: Node, lang: Lang, keywords: Iterable[str] = ()) -> list[Piece]:
    comma, keywords = "; " if lang == "ru" else ", ", iter(keywords)
    written: list[Piece] = []
    for operand in node.operands:
        written += [comma * bool(written) + next(keywords, ""), *pieces(operand, lang)]
    return written


def _keywords(call: CatalogueCall) -> list[str]:
    """An argument is named if it does not stand in its own place."""
    places = zip(call.parameters, call.function.parameters, strict=False)
    return ["" if name == parameter.name else f"{name} = " for name, parameter in places]


def _literal(node: tree.Literal, lang: Lang) -> str:
    if isinstance(node.value, bool):
        return (words.YES if node.value else words.NO).say(lang)
    if isinstance(node.value, str):
        return in_quotes(node.value)
    return _WORDS[node.text].say(lang) if node.text in _WORDS else marked(node.text, lang)
