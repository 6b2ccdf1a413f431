"""Read a formula's text: find our calls however they were saved, and fit it for the engine."""

import re
from dataclasses import dataclass, field
from functools import cache

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError

from xlcalc.api.cells import functions
from xlcalc.core.limits import MOST_FORMULA_DEPTH
from xlcalc.workbook.recalc.corrections import Unsupported
from xlcalc.workbook.recalc.rewriting import Surroundings, rewrite

_LONGEST_FORMULA = 16_384
_ADD_IN_PREFIX = re.compile(r".*!|_xll\.|_xludf\.|org\.xlcalc\.functions\.", re.IGNORECASE)
_OTHER_WORKBOOK = re.compile(r"'?\[\d+\]|.*\.xl[a-z]{1,2}(\].*|'?)!", re.IGNORECASE)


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
    needs_array: bool = False
    obstacle: str = ""


def read_formula(text: str, surroundings: Surroundings) -> Reading:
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
        return reading
    reading.is_one_call_of_ours = tokens[0].value[:-1] in reading.ours and all(depths[:-1])
    try:
        rewritten = rewrite(tokens, surroundings)
        reading.for_engine, reading.needs_array = rewritten.text, rewritten.needs_array
    except Unsupported as reason:
        reading.obstacle = str(reason)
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
