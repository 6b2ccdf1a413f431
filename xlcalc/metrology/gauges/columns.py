"""The columns of a plant's gauge list, told by their headings in English or Russian."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.core import InputError
from xlcalc.core.text import quoted
from xlcalc.core.unit_names import PINT_NAMES

# The first that matches a heading wins, so "error of indication" is an error, not a range.
_HEADINGS = {
    "error": r"\b(error|mpe)\b|погрешн|^δ$",
    "indication": r"\bindicati|\bspan\b|\btravel\b|\bscale range|показани|^ход\b",
    "division": r"\b(division|resolution|graduation)\b|делени|дискретн",
    "due": (
        r"\b(due|valid|expir\w+)\b|next calibration|^calibration$|^поверка$|^калибровка$"
        r"|(поверк|калибровк|поверен|годен|действ)\w* до\b|(срок|след|очередн).*(поверк|калибровк)"
    ),
    "least": r"^((measuring )?range |диапазон (измерени. )?)?(from|min|от)$|^lower|^нижн",
    "greatest": r"^((measuring )?range |диапазон (измерени. )?)?(to|up ?to|max|до)$|^upper|^верхн",
    "range": r"^(measuring |measurement )?range$|^(диапазон|пределы)( измерени.)?$",
    "feature": (
        r"^(features?|surface|measures)$|^(элемент|поверхность|назначение)"
        r"|^(вид|тип) (размер|измерени|поверхност|элемент)"
    ),
    "condition": r"\bconditions?\b|услови",
    "serial": r"\b(serial|inventory)\b|^(инв|зав)",
    "name": r"^(gauge |instrument )?name$|^(gauge|gage|instrument)$|^(наименование|название)"
    r"|^(средство измерени.|си|прибор|инструмент)$",
}
_UNIT = re.compile(r"(.*?)[\s,_(\[]+([^\s,_()\[\]]+?)\.?[)\]]?")
_USUAL_ORDER = ("name", "feature", "least", "greatest", "division", "indication", "error", "due")
EXPECTED = "name, feature, from, to, division, indication range, limit error, calibration due"


class Column(NamedTuple):
    position: int
    heading: str
    unit: str = ""
    plus_minus: bool = False


def columns_in(headings: Sequence[str]) -> dict[str, Column] | None:
    """The columns by their meaning, or None if this row is not the heading."""
    found = [
        (meaning, Column(position, heading, unit, "±" in heading))
        for position, heading in enumerate(headings)
        for meaning, unit in [_meaning(heading)]
        if meaning
    ]
    if len({meaning for meaning, _ in found}) < 3:
        return None
    columns: dict[str, Column] = {}
    for meaning, column in found:
        if (first := columns.setdefault(meaning, column)) != column and meaning != "serial":
            raise InputError(f"{quoted(first.heading)} and {quoted(column.heading)} mean the same")
    needed = {"name": "name", "feature": "feature", "error": "limit error"}
    if "range" not in columns:
        needed |= {"least": "from", "greatest": "to"}
    if missing := [heading for meaning, heading in needed.items() if meaning not in columns]:
        raise InputError(f"there is no column {' or '.join(missing)}; the columns are {EXPECTED}")
    return columns


def usual_columns(width: int) -> dict[str, Column]:
    """The columns of a range that was selected without its heading."""
    pairs = zip(_USUAL_ORDER[:width], EXPECTED.split(", "), strict=False)
    return {meaning: Column(position, heading) for position, (meaning, heading) in enumerate(pairs)}


def _meaning(heading: str) -> tuple[str | None, str]:
    text, unit = " ".join(heading[:200].replace("±", " ").split()), ""
    if (split := _UNIT.fullmatch(text)) and split[2].lower() in PINT_NAMES:
        text, unit = split[1], split[2].lower()
    elif inside := re.search(r"\b(?:мкм|мм|[µμu]m|mm)\b", text):
        unit = inside[0]
    words = " ".join(re.findall(r"[^\W_]+", text.casefold().replace("ё", "е")))
    return next((key for key, shape in _HEADINGS.items() if re.search(shape, words)), None), unit
