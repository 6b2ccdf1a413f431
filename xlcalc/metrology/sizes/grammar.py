"""The shapes that a size can take. What they mean, and whether they make sense, is `notation`'s."""

import re
from decimal import Decimal

MM_PER_UNIT = {
    symbol: Decimal(factor)
    for factor, symbols in {
        "1": "mm мм MM ММ",
        "0.001": "µm μm um мкм mkm",
        "10": "cm см",
        "1000": "m м",
        "25.4": 'inch in дюйма дюйм " ″',
    }.items()
    for symbol in symbols.split()
}
# Cyrillic letters that can't be told from Latin ones on a drawing.
AS_LATIN = str.maketrans("АВСЕНКМРТХУасекмрху", "ABCEHKMPTXYacekmpxy")

_SCRIPT_RUN = re.compile(r"[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹](?:[.,·˙]?[⁰¹²³⁴⁵⁶⁷⁸⁹])*|[₊₋₀-₉](?:[.,·]?[₀-₉])*")
_UNSCRIPTED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹₊₋₀₁₂₃₄₅₆₇₈₉·˙", "+-0123456789+-0123456789..")
_DASHES = str.maketrans(dict.fromkeys("−–—‑‒‐", "-"))

DIAMETER = "(?:[Øø⌀∅Φφ]|%%[cC]|(?<![^\\W\\d_])[Фф])"
NUMBER = r"(?:[0-9]{1,6}(?:[.,][0-9]{1,12})?|(?<![.,])[.,][0-9]{1,12})(?![0-9])"
UNIT = "(?:" + "|".join(sorted(MM_PER_UNIT, key=len, reverse=True)) + r")(?![^\W_])"
LETTERS = r"[^\W\d_]{1,2}"

# Thousands may be set apart, but the 1 of "L1 125" belongs to its letter.
_THOUSANDS = r"(?:(?<![^\W_])|(?<=[ØøΦφФф]))[1-9][0-9]? (?=[0-9]{3}(?![0-9]))"
_LENGTH = rf"(?:{_THOUSANDS})?{NUMBER}"
_LIMIT = rf"[+-]?{_LENGTH}"
_DEVIATION = rf"(?:[+-] ?{NUMBER}|(?<![0-9.,])0(?:[.,]0+)?(?![.,]?[0-9]))(?: ?{UNIT})?"
_DEVIATIONS = rf"± ?{NUMBER}(?: ?{UNIT})?|{_DEVIATION}(?: ?[/;]? ?{_DEVIATION})?"
_NOMINAL = rf"(?:{DIAMETER} ?)?(?P<nominal>{_LENGTH})(?: ?(?P<unit>{UNIT}))?"
_AT_MOST = r"(?i:max\.?|макс\.?|не более|не больше|at most)"
_AT_LEAST = r"(?i:min\.?|мин\.?|не менее|не меньше|at least)"
_ONE_LIMIT = rf"(?:{DIAMETER} ?)?(?P<limit>{_LIMIT})(?: ?(?P<unit>{UNIT}))?"
_CLASS = rf"{LETTERS}[0-9]{{1,2}}"

FIT = rf"(?P<size>{_NOMINAL}) ?(?P<hole>{_CLASS}) ?[/-] ?(?P<shaft>{_CLASS})"
SHAPES = {
    "general": (
        rf"{_NOMINAL},? ?\(?(?:по )?(?i:(?P<iso>(?:DIN )?(?:ISO|ИСО) ?2768(?:-1)?)"
        r"|(?:GOST|ГОСТ) ?30893(?:\.[12])?(?:-2002)?) ?-? ?(?P<class>[fmcvсм])[HKLНК]?\)?"
    ),
    "half_grade": rf"{_NOMINAL} ?± ?(?:IT ?(?P<grade>[0-9]{{1,2}})|t ?(?P<level>[1-4])) ?/ ?2",
    "class": (
        rf"{_NOMINAL} ?(?P<letters>{LETTERS})(?P<grade>[0-9]{{1,2}})(?![0-9])"
        rf"(?: ?(?P<open>\( ?)?(?P<deviations>{_DEVIATIONS})(?(open) ?\)))?(?: (?:mm|мм))?"
    ),
    "limits": (
        rf"(?:{DIAMETER} ?)?(?P<words>(?i:от|from) )?(?P<lower>{_LIMIT})(?: ?(?P<unit>{UNIT}))?"
        rf"(?(words) (?:до|to) | ?(?:\.{{2,3}}|…|÷) ?)(?P<upper>{_LIMIT})"
        rf"(?: ?(?P<last_unit>{UNIT}))?"
    ),
    "bracketed": (rf"\((?P<nominal>{_LENGTH}) ?(?P<deviations>{_DEVIATIONS})\) ?(?P<unit>{UNIT})"),
    "deviations": (
        rf"{_NOMINAL} ?(?P<open>\( ?)?(?=[+±-]|0[0.,]* ?(?:{UNIT})? ?[/;]? ?[+-])"
        rf"(?P<deviations>{_DEVIATIONS})(?(open) ?\)(?: ?(?P<last_unit>{UNIT}))?)"
    ),
    "bound": rf"(?:(?P<most>[≤⩽]|<=|{_AT_MOST})|[≥⩾]|>=|{_AT_LEAST}) ?{_ONE_LIMIT}",
    "bound_after": rf"{_ONE_LIMIT},? ?(?:(?P<most>{_AT_MOST})|{_AT_LEAST})",
}


def normalised(text: str) -> str:
    """One spelling of spaces, dashes and ±, with raised and lowered deviations on the line."""

    def on_the_line(run: re.Match[str]) -> str:
        written = run[0].translate(_UNSCRIPTED)
        # An index, as in d₁, or a power, as in mm², is no deviation.
        return f" {written}" if written[0] in "+-0" else run[0]

    text = _SCRIPT_RUN.sub(on_the_line, text).translate(_DASHES)
    return re.sub(r"\+ ?/ ?-(?= ?[0-9.,It])|\+-", "±", " ".join(text.split()))
