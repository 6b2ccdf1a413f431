"""A size within a column heading, such as "Шейка Ф25h6" or "Length 40 ±0.1, mm"."""

import re

from xlcalc.core import InputError, require
from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import quoted
from xlcalc.core.unit_names import PINT_NAMES
from xlcalc.metrology.sizes.grammar import (
    DIAMETER,
    LETTERS,
    MM_PER_UNIT,
    SHAPES,
    UNIT,
    normalised,
)
from xlcalc.metrology.sizes.notation import EXAMPLES, parse_size
from xlcalc.metrology.sizes.size import Size

_LONGEST = 500
# A size starts neither inside a number nor, if it starts with a word, inside a word.
_START = (
    r"(?<![0-9±+])(?<![0-9][.,/-])(?!(?<=[^\W\d_])[.,-])(?:(?<![^\W\d_])|(?![^\W\d_])|(?=[Øø]))"
)
_END = r"(?![^\W_])"
_TRACE_OF_A_SIZE = "|".join(
    (
        r"[±≤≥⩽⩾]",
        r"[<>]=? ?[0-9]",
        rf"{DIAMETER} ?[0-9]",
        rf"(?<![\w.])[0-9][0-9.,]* ?(?![xх×]){LETTERS}[0-9]+(?![\w.])",  # 25 h666
        r"[0-9] ?(?:[hHН]|js|JS)(?: ?[0-9]|$|,)",  # 25 h, 25 h 6
        r"\b(?:[hHН]|js|JS)(?:[5-9]|1[0-8])\b",  # a class with no nominal
        r"[0-9] ?\(?\+|[0-9] \(?-(?:[0-9.,]|$)|[+-] ?[0-9]*[.,][0-9]",
        r"[0-9] ?(?:\.\.|…|÷)",
        r"[0-9][ ?\ufffd]+0[.,][0-9]|[0-9][.,][0-9]+ ?/ ?[0-9]+[.,][0-9]",  # a sign was lost
        r"2768|30893|не более [0-9]|не менее [0-9]",
    )
)
# A drawing's number, a date or a section such as 1-1: no deviation is as large as its nominal.
_CODE = r"([0-9]+) ?- ?([0-9]+)(-[0-9]+)*"
_WORD = r"([^\s,:()\[\]]+?)\.?"
_PREPOSITIONS = ("at", "с", "об")  # which are units' symbols too
_ONLY_MM = "a column with a size in its heading must be in mm, and so must the size"
_EDGE_MARKS = " ,;:=-_/"


def find_size(heading: str) -> tuple[str, Size] | None:
    """The name and the size in a heading; None if it has no size. The name may be empty.

    What looks like a size but can't be read, or can be read two ways, is an error. So is a unit
    other than mm for the column, since a reading could then be a size or a deviation.
    """
    if len(heading) > _LONGEST:
        raise InputError(f"{quoted(heading)} is too long for a heading")
    # A no-break space within a number sets thousands apart, and never ends a name.
    text = normalised(re.sub(r"(?<=\b[0-9])[\u00a0\u202f\u2009](?=[0-9]{3}\b)", "", heading))
    try:
        return _split(text)
    except XlcalcError as error:
        raise error.at(f"heading {quoted(heading)}") from None


def _split(text: str) -> tuple[str, Size] | None:
    found = _likeliest(text)
    if not found:
        _refuse_traces(text)
        return None
    before, written, after = text[: found.start()], found[0], text[found.end() :]
    if written.endswith(")") and "(" not in written:  # the bracket is the heading's own
        written, after = written[:-1], f"){after}"
    if run_on := re.match(r" ?(?:[/+±.,-] ?[0-9]|/\S|[0-9(] ?[0-9+±.,-]|[0-9]|[+±-]$)\S*", after):
        parse_size(written + run_on[0])  # its message is the more telling, as for a fit
        raise InputError(f"can't tell where the size ends; write it as {EXAMPLES}")
    _refuse_traces(before)
    _refuse_traces(after)
    _refuse_two_readings(before, written)
    size = parse_size(written)
    before, unit_before = _without_unit(before)
    after, unit_after = _without_unit(after, follows_number=not size.tolerance_class)
    require(unit_before or unit_after or _is_in_mm(found), _ONLY_MM, InputError)
    name = re.sub(r"\( ?\)|\[ ?\]", "", f"{before.rstrip(_EDGE_MARKS)} {after.lstrip(_EDGE_MARKS)}")
    return " ".join(name.split()).strip(_EDGE_MARKS), size


def _likeliest(text: str) -> re.Match[str] | None:
    """Of the stretches shaped like a size, the one that reaches furthest; then the longest."""
    stretches = [
        found
        for pattern in SHAPES.values()
        for found in re.finditer(f"{_START}(?:{pattern}){_END}", text)
        if not _is_code(found[0])
    ]
    return max(stretches, key=lambda found: (found.end(), -found.start()), default=None)


def _is_code(written: str) -> bool:
    code = re.fullmatch(_CODE, written)
    return code is not None and (bool(code[3]) or int(code[2]) >= int(code[1]))


def _refuse_traces(text: str) -> None:
    if re.search(_TRACE_OF_A_SIZE, text):
        raise InputError(f"can't read one size in it; write a name, then a size such as {EXAMPLES}")


def _refuse_two_readings(before: str, written: str) -> None:
    """Refuse a size whose first number could as well belong to the name."""
    glued_to_name = re.search(r"[^\W\d_Rxх]$|[#№] ?$", before)
    if (
        re.match(r"[0-9]{1,2} [0-9]{3}", written)  # Hole 2 125H7
        or re.fullmatch(r"[0-9]+(?:-| - )[0-9]+", written)  # Section 2-1
        or re.fullmatch(r"[0-9] (?i:max|min|макс|мин)\.?", written)  # Diameter 1 max
        or re.fullmatch(r"[0-9] [^\W\d_][0-3]", written)  # Point 1 X2
        or re.fullmatch(r"[0-9.,]+[xXхХ][0-9]+", written)  # Thread M10x1, Key 8x7, Сталь 40Х13
        or (glued_to_name and re.match(r"[0-9](?![0-9.,])", written))  # L1 ±0.1
        or (re.search(r"(?:^| )-$", before) and written[0].isdigit())  # X -5 ±0.1
    ):
        raise InputError(
            "can't tell the name from the size; write the size unmistakably, as in "
            "Hole 2 Ø125H7, Ø25x8, Length 1200 ±0.5, Length 40 0/-1 or Gap max 2"
        )


def _without_unit(text: str, *, follows_number: bool = False) -> tuple[str, bool]:
    """A part of the name less the column's unit, which must be mm; and whether it held one."""
    marked = re.search(rf"[,(\[] ?{_WORD}[)\]]?[ :]*$", text)
    first = re.match(rf" ?{_WORD}(?= |$|,)", text) if follows_number else None
    for word in filter(None, (first, marked)):
        if word[1] in PINT_NAMES and word[1] not in _PREPOSITIONS:
            require(MM_PER_UNIT.get(word[1]) == 1, _ONLY_MM, InputError)
            return text[: word.start()] + text[word.end() :], True
    return text, False


def _is_in_mm(found: re.Match[str]) -> bool:
    """Whether a size is written in mm. Its deviations alone may be in µm."""
    parts = found.groupdict()
    if parts.get("deviations") is None:
        units = [parts.get("unit"), parts.get("last_unit")]
    else:
        symbols = [*re.findall(UNIT, parts["deviations"]), parts.get("last_unit")]
        units = [parts["unit"], *(s for s in symbols if s and MM_PER_UNIT[s] != MM_PER_UNIT["um"])]
    return all(MM_PER_UNIT[unit] == 1 for unit in units if unit)
