"""The arguments that the statistics share."""

from dataclasses import dataclass
from typing import Annotated, Any

from xlcalc.core import ANY_UNIT, Choice, Floats, Number, Rows, Sample
from xlcalc.core.text import Lang, Text
from xlcalc.core.values import is_blank
from xlcalc.metrology.limit_kind import says_none


@dataclass(eq=False)
class Setting(Number):
    """A number that the word "none" switches off, which reads as 0.

    A typed 0 means the default, as a blank does, since LibreOffice can't tell the two apart.
    """

    def read(self, cell: Any) -> Any:
        return 0.0 if says_none(cell) else super().read(cell) or None


Readings = Annotated[Floats, Sample(ANY_UNIT, fewest=2, en="readings", ru="показания")]
Count = Annotated[
    int, Number(whole=True, min=3, max=1e9, en="number of readings", ru="число показаний")
]
Confidence = Annotated[
    float, Number(min=0.5, below=1, en="confidence level", ru="доверительная вероятность")
]
Significance = Annotated[
    float, Number(min=1e-6, max=0.5, en="significance level", ru="уровень значимости")
]
Step = Annotated[
    float | None,
    Setting(
        ANY_UNIT,
        min=0,
        en='step of the gauge; inferred if blank, ignored if "none"',
        ru="шаг отсчёта; пусто — по показаниям, «нет» — не учитывать",
    ),
]
Standard = Annotated[str, Choice({"8.736": "8,736", "8.207": "8,207"}, en="GOST", ru="ГОСТ")]
Language = Annotated[str, Choice({"en": "англ", "ru": "рус"}, ru="язык")]

# Synthetic readings of a 25 mm shaft, for the functions' examples.
EXAMPLE_READINGS = [
    *(25.012, 25.009, 25.014, 25.011, 25.010, 25.013, 25.012, 25.008, 25.015, 25.011),
    *(25.012, 25.010, 25.013, 25.011, 25.016, 25.009, 25.012, 25.014, 25.007, 25.011),
]


def labels_of(rows: Rows) -> list[list[str | None]]:
    """Cells as labels, so that the number 1 and the text "1" name the same part."""

    def label(cell: object) -> str | None:
        if is_blank(cell):
            return None
        return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip().upper()

    return [[label(cell) for cell in row] for row in rows]


def in_language(rows: Rows, language: str) -> Rows:
    """A table with each Text in the language chosen."""
    lang: Lang = "ru" if language == "ru" else "en"
    return [[cell.say(lang) if isinstance(cell, Text) else cell for cell in row] for row in rows]
