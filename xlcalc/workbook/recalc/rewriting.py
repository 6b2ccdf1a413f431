"""Rewrite a formula, with calls of `corrections`, so that the engine computes it as Excel does."""

import re
from dataclasses import dataclass, replace

from openpyxl.formula.tokenizer import Token
from openpyxl.utils.cell import get_column_letter

from xlcalc.api.cells import functions
from xlcalc.workbook.recalc import native
from xlcalc.workbook.recalc.corrections import CORRECTED, Unsupported
from xlcalc.workbook.recalc.sheet import Area

_COMPARISONS = frozenset(["=", "<>", "<", ">", "<=", ">="])
_WHOLE_LINES = re.compile(r"(.*!)?\$?([A-Z]+|\d+):\$?([A-Z]+|\d+)", re.IGNORECASE)
_END = Token("", Token.PAREN, Token.CLOSE)


@dataclass(frozen=True)
class Piece:
    """A part of a formula, rewritten."""

    text: str
    single: bool = True  # it surely gives one value
    block: bool = False  # it is a reference to several cells
    needs_array: bool = False  # an ordinary formula would take one cell of a block in it
    area: Area | None = None
    unbounded: str = ""  # A:A, where `text` is only its rows in use


def rewrite(tokens: list[Token], extent: Area) -> Piece:
    """`extent` is the block that holds all cells in use."""
    (whole,) = _list(tokens[::-1], extent)
    return whole


def _list(tokens: list[Token], extent: Area) -> list[Piece]:
    """Consume `tokens`, which are in reverse, up to the closing bracket."""
    listed: list[Piece] = []
    terms: list[Piece | str] = []
    while True:
        token = tokens.pop() if tokens else _END
        if token.type == Token.SEP or token.subtype == Token.CLOSE:
            listed.append(_expression(terms))
            terms = []
            if token.subtype == Token.CLOSE:
                return listed
        elif token.type == Token.ARRAY:
            terms.append(_constant_array(tokens))
        elif token.subtype == Token.OPEN:
            terms.append(_call(token.value[:-1], _list(tokens, extent)))
        elif token.subtype == Token.RANGE:
            terms.append(_reference(token.value, extent))
        else:
            terms.append(Piece(token.value) if token.type == Token.OPERAND else token.value)


def _constant_array(tokens: list[Token]) -> Piece:
    text = "{"
    while tokens[-1].subtype != Token.CLOSE:
        text += tokens.pop().value
    return Piece(text + tokens.pop().value, single=False)


def _reference(text: str, extent: Area) -> Piece:
    if lines := _WHOLE_LINES.fullmatch(text):
        # On its way through a correction, A:A would be cut short and no longer line up with B:B.
        sheet, first, last = lines.groups("")
        bottom, right = extent.height, get_column_letter(extent.width)
        bounded = f"A{first}:{right}{last}" if first.isdigit() else f"{first}1:{last}{bottom}"
        return Piece(sheet + bounded, single=False, block=True, unbounded=text)
    try:
        area = Area.parse(text.rpartition("!")[2])
    except ValueError:
        return Piece(text, single=False)
    single = area.height == area.width == 1
    return Piece(text, single, block=not single, area=area)


def _expression(terms: list[Piece | str]) -> Piece:
    """Operands, and the operators and spaces between them."""
    operands = [term for term in terms if isinstance(term, Piece)]
    operators = {term for term in terms if isinstance(term, str) and term.strip()}
    if len(operands) == 1 and not operators:
        return operands[0]
    if "," in operators:
        raise Unsupported("the engine can't join ranges with a comma")
    correction = "XLCALC_COMPARED" if operators & _COMPARISONS else "XLCALC_DIGITS"
    splitting = operators & {*_COMPARISONS, "&"}
    text = "".join(
        term.text if isinstance(term, Piece) else
        f"){term}{correction}(" if term in splitting else term
        for term in terms
    )  # fmt: skip
    return _made_of(f"{correction}({text})" if splitting else text, operands)


def _made_of(text: str, operands: list[Piece]) -> Piece:
    """A result with a value for each value of the operands."""
    needs_array = any(operand.block or operand.needs_array for operand in operands)
    return Piece(text, all(operand.single for operand in operands), needs_array=needs_array)


def _call(function: str, arguments: list[Piece]) -> Piece:
    if not function and len(arguments) == 1:
        inner = arguments[0]
        return inner if inner.area else replace(inner, text=f"({inner.text})")
    if function in functions():
        return _call_of_ours(function, arguments)
    name = native.plain_name(function.rpartition(":")[2])  # as in A1:INDEX(…)
    if name in ("ROW", "COLUMN") and not arguments[0].single:
        return _numbers_of_lines(name, arguments[0])
    _refuse_unsupported(name, arguments)
    arguments = _corrected(name, arguments)
    if name in native.CONDITIONAL_SUMS:
        return _conditional_sum(function, name, arguments)
    if name not in native.ELEMENTWISE:
        return _guarded_call(function, name, arguments)
    texts = ",".join(argument.text for argument in arguments)
    if name in CORRECTED or not all(argument.single for argument in arguments):
        return _made_of(f'XLCALC_EACH("{name}",{texts})', arguments)
    return _made_of(f"{function}({texts})", arguments)


def _refuse_unsupported(name: str, arguments: list[Piece]) -> None:
    """Beforehand, since IFERROR would hide the engine's own refusal."""
    if name == "LOOKUP" and any(argument.needs_array for argument in arguments):
        raise Unsupported("the engine can't apply LOOKUP to a computed array")
    if name == "AGGREGATE" and arguments[0].text not in map(str, range(1, 12)):
        raise Unsupported("the engine has only functions 1 to 11 of AGGREGATE")
    if name in native.UNRELIABLE:
        raise Unsupported(f"the engine can't be relied on for {name}")
    if name in native.CONDITIONAL and name.endswith("S"):
        ranges = (a for n, a in enumerate(arguments) if n in native.REDUCING[name])
        if len({argument.area[2:] for argument in ranges if argument.area}) > 1:
            raise Unsupported(f"the ranges given to {name} differ in size")


def _conditional_sum(function: str, name: str, arguments: list[Piece]) -> Piece:
    """With MINIFS over the same cells, which passes on an error among them."""
    picking = arguments
    if not name.endswith("S"):
        if len(arguments) == 3:
            arguments = [*arguments[:2], _sized_like(arguments[0], arguments[2])]
        picking = [*(arguments[2:] or arguments[:1]), *arguments[:2]]
    total = _guarded_call(function, name, arguments)
    least = _guarded_call("MINIFS", "MINIFS", picking)
    return replace(total, text=f"({total.text}+0*{least.text})")


def _sized_like(model: Piece, block: Piece) -> Piece:
    """SUMIF takes only the corner of the block to add up. The engine must know all it reads."""
    if not (model.area and block.area):
        return block
    area = Area(*block.area[:2], *model.area[2:])
    sheet, mark, _ = block.text.rpartition("!")
    return replace(model, text=f"{sheet}{mark}{area}", area=area)


def _corrected(name: str, arguments: list[Piece]) -> list[Piece]:
    if name in native.READ_15_DIGITS:
        return [_through("XLCALC_DIGITS", argument) for argument in arguments]
    if name == "SUMPRODUCT":
        return [_through("XLCALC_NUMBERS", argument) for argument in arguments]
    if name == "SWITCH":
        compared = (0, *range(1, len(arguments) - 1, 2))
        return [
            _through("XLCALC_COMPARED", argument) if position in compared else argument
            for position, argument in enumerate(arguments)
        ]
    return arguments


def _call_of_ours(function: str, arguments: list[Piece]) -> Piece:
    # The engine would pass a skipped argument as 0.
    texts = [argument.unbounded or argument.text.strip() or '""' for argument in arguments]
    return Piece(
        f"{function}()" if texts == ['""'] else f"{function}({','.join(texts)})",
        functions()[function].returns != "table" and all(a.single for a in arguments),
        needs_array=any(argument.needs_array for argument in arguments),
    )


def _numbers_of_lines(name: str, block: Piece) -> Piece:
    if block.area is None:
        raise Unsupported(f"the engine can't apply {name} to this reference")
    top, left, height, width = block.area
    sizes = f"{height},1,{top}" if name == "ROW" else f"1,{width},{left}"
    return Piece(f"SEQUENCE({sizes})", single=(height if name == "ROW" else width) == 1)


def _through(correction: str, piece: Piece) -> Piece:
    return replace(piece, text=f"{correction}({piece.text})", unbounded="") if piece.text else piece


def _guarded_call(function: str, name: str, arguments: list[Piece]) -> Piece:
    ranges = native.REDUCING.get(name) or native.SHAPING.get(name, ())
    is_branching = name in native.BRANCHING
    texts = [
        argument.text if argument.single or is_branching else
        argument.unbounded or argument.text if position in ranges else
        f'XLCALC_ONE("{name}",{argument.text})'
        for position, argument in enumerate(arguments)
    ]  # fmt: skip
    needs_array = any(argument.needs_array for argument in arguments)
    needs_array |= is_branching and arguments[0].block
    return Piece(
        f"{function}({','.join(texts)})",
        single=name in native.REDUCING or (is_branching and all(a.single for a in arguments)),
        needs_array=needs_array and name not in native.FORCE_ARRAYS,
    )
