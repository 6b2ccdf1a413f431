"""Read a formula's text: find our calls however they were saved, and fit it for the engine."""

import re
from dataclasses import dataclass, field
from functools import cache

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError

from xlcalc.api.cells import functions
from xlcalc.core.limits import MOST_FORMULA_DEPTH

# Excel and LibreOffice compare numbers, and turn them into text, at 15 digits: 0.1+0.2=0.3 is
# TRUE there. The engine uses all 17, so each operand of these goes through this function first.
AT_15_DIGITS = "XLCALC_AT_15_DIGITS"
_AT_15_DIGITS_AROUND = frozenset(["=", "<>", "<", ">", "<=", ">=", "&"])

_LONGEST_FORMULA = 16_384
_ADD_IN_PREFIX = re.compile(r".*!|_xll\.|_xludf\.|org\.xlcalc\.functions\.", re.IGNORECASE)
_OTHER_WORKBOOK = re.compile(r"'?\[\d+\]|.*\.xl[a-z]{1,2}(\].*|'?)!", re.IGNORECASE)
_WHOLE_LINES = re.compile(r"(.*!)?(\$?[A-Z]+:\$?[A-Z]+|\$?\d+:\$?\d+)", re.IGNORECASE)


@dataclass
class Reading:
    """What a formula holds. `obstacle` says why it can't be computed, whatever the engine knows."""

    repaired: str
    for_engine: str = ""
    ours: set[str] = field(default_factory=set)
    others: set[str] = field(default_factory=set)
    operands: set[str] = field(default_factory=set)
    foreign_calls: int = 0
    is_one_call_of_ours: bool = False
    obstacle: str = ""


def read_formula(text: str) -> Reading:
    reading = Reading(repaired=text)
    try:
        tokens = Tokenizer(f"={text}").items if len(text) <= _LONGEST_FORMULA else []
    except (TokenizerError, IndexError, AssertionError):
        tokens = []
    depths = _depths(tokens)
    if not tokens or depths[-1]:
        reading.obstacle = "the formula can't be read"
        return reading
    for token in tokens:
        _take_note(token, reading)
    if reading.foreign_calls:
        reading.repaired = "".join(token.value for token in tokens)
    if max(depths) > MOST_FORMULA_DEPTH:
        reading.obstacle = f"the formula nests over {MOST_FORMULA_DEPTH} deep"
    else:
        reading.is_one_call_of_ours = tokens[0].value[:-1] in reading.ours and all(depths[:-1])
        reading.for_engine = _for_engine(tokens[::-1], inside="")
    return reading


def _depths(tokens: list[Token]) -> list[int]:
    """How many brackets are open after each token."""
    depth, depths = 0, []
    for token in tokens:
        depth += (token.subtype == Token.OPEN) - (token.subtype == Token.CLOSE)
        depths.append(depth)
    return depths


def _take_note(token: Token, reading: Reading) -> None:
    """Record what the token refers to, and give a call of ours its plain name."""
    if token.type == Token.FUNC and token.subtype == Token.OPEN:
        name = token.value[:-1]
        if ours := _our_names().get(_ADD_IN_PREFIX.sub("", name).upper()):
            reading.ours.add(ours)
            reading.foreign_calls += name != ours
            token.value = f"{ours}("
        else:
            reading.others.add(name.rpartition(":")[2])  # as in A1:INDEX(…)
    elif token.subtype == Token.RANGE:
        reading.operands.add(token.value.rpartition("!")[2].casefold())
        if _OTHER_WORKBOOK.match(token.value):
            reading.obstacle = "it reads another workbook"


@cache
def _our_names() -> dict[str, str]:
    """Old LibreOffice saves a name without its underscores."""
    return {spelt: name for name in functions() for spelt in (name.replace("_", ""), name)}


def _for_engine(tokens: list[Token], inside: str) -> str:
    """Consume `tokens`, which are in reverse, up to the bracket that closes `inside`."""
    done: list[str] = []
    operand: list[str] = []
    rounded = whole_lines = False
    while True:
        token = tokens.pop() if tokens else Token("", Token.PAREN, Token.CLOSE)
        splits = token.type == Token.OP_IN and token.value in _AT_15_DIGITS_AROUND
        if splits or token.type == Token.SEP or token.subtype == Token.CLOSE:
            text = "".join(operand)
            if not text.strip() and inside in functions() and (done or token.type == Token.SEP):
                text = '""'  # a skipped argument, which the engine would pass as 0
            elif (rounded or splits) and not whole_lines:
                text = f"{AT_15_DIGITS}({text})"
            done += [text, token.value]
            operand, rounded, whole_lines = [], splits, False
            if token.subtype == Token.CLOSE:
                return "".join(done)
        elif token.subtype == Token.OPEN:
            operand += [token.value, _for_engine(tokens, inside=token.value[:-1])]
        else:
            # A:A would come back cut to the rows in use, and no longer line up with B:B.
            whole_lines |= token.subtype == Token.RANGE and bool(
                _WHOLE_LINES.fullmatch(token.value)
            )
            operand.append(token.value)
