"""Pieces of formulas. They keep to what Excel 2016 has, and to nothing that a locale changes."""

from xlcalc.core.text import Text
from xlcalc.core.units import unit_label

_LONGEST_LITERAL = 250  # Excel refuses a file with a string of over 255 characters in a formula


def literal(text: str) -> str:
    """Text as a formula holds it."""
    pieces = [text[at : at + _LONGEST_LITERAL] for at in range(0, len(text), _LONGEST_LITERAL)]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces or [""])


def say(text: Text | str) -> str:
    """Text in the language that the user has chosen."""
    if isinstance(text, str) or text.en == text.ru:
        return literal(str(text))
    return f'IF(lang="ru",{literal(text.ru)},{literal(text.en)})'


def given(*names: str) -> str:
    """Whether all these cells hold something. A space or an empty text is nothing."""
    tests = [f"LEN(TRIM({name}))>0" for name in names]
    return tests[0] if len(tests) == 1 else f"AND({','.join(tests)})"


def or_empty(name: str) -> str:
    """A cell as an argument: LibreOffice would hand a blank one to a function as 0."""
    return f'IF(ISBLANK({name}),"",{name})'


def spaced(low: str | float, high: str | float, points: int) -> str:
    """A column that runs evenly from `low` to `high` in so many rows."""
    return f"{low}+({high}-({low}))*([#]-1)/{points - 1}"


def significant(cell: str, digits: int = 6) -> str:
    """A number of any size, rounded for show; nothing if the cell holds no number."""
    rounded = f"ROUND({cell},{digits - 1}-INT(LOG10(ABS({cell}))))"
    return f'IF(ISNUMBER({cell}),IF({cell}=0,0,{rounded}),"")'


def unit_text(unit: str) -> Text:
    return Text(unit_label(unit, "en"), unit_label(unit, "ru"))


def joined(*parts: Text | str, between: str = ", ") -> Text:
    """The parts that are not empty, in a row."""
    texts = [part if isinstance(part, Text) else Text(part, part) for part in parts]
    return Text(*(between.join(filter(None, words)) for words in zip(*texts, strict=True)))


def capitalised(text: Text | str) -> Text:
    """With a capital, unless it starts with a Greek symbol."""
    return Text(*(t if "α" <= t[:1] <= "ω" else t[:1].upper() + t[1:] for t in joined(text)))
