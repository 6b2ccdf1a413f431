"""How names, numbers and verdicts are shown on every sheet of a protocol."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from xlcalc.core.text import Text
from xlcalc.core.units import unit_label
from xlcalc.inspection.model import Adequacy, Characteristic, GaugeFacts, Lot, Status, Verdict
from xlcalc.reports.sheets import Cell, Style, look, shorten

TITLE = Text("Inspection protocol", "Протокол измерительного контроля")
RECORD_SHEET = Text("Record", "Исходные данные")
VERDICT = Text("Verdict", "Заключение")
CHARACTERISTIC = Text("Characteristic", "Параметр")
_UNVERIFIED = Text(
    "Its figures are unverified: check them against the instrument's documents.",
    "Характеристики не подтверждены: сверьте их с документацией на средство измерений.",
)

CENTRED = look.CELL.aligned("center")
LEFT = look.CELL.aligned("left")
PROSE = look.TEXT.sized(9)
NOTHING = "—"

VERDICT_STYLES: dict[Verdict, Style] = {
    "accepted": look.GOOD,
    "rejected": look.BAD,
    "not_evaluated": look.DOUBTFUL,
}
WORST_FIRST: list[Verdict] = ["rejected", "not_evaluated", "accepted"]
_VERDICTS: dict[Verdict, Text] = {
    "accepted": Text("accepted", "годен"),
    "rejected": Text("rejected", "брак"),
    "not_evaluated": Text("not evaluated", "не оценён"),
}
ADEQUACY: dict[Adequacy, Cell] = {
    "inadequate": Cell(Text("inadequate", "непригодно"), look.BAD),
    "not_checked": Cell(Text("not checked", "не проверена"), look.DOUBTFUL),
    "adequate": Cell(Text("adequate", "пригодно"), look.GOOD),
}

_RUSSIAN_DESIGNATIONS = {"GOST R ": "ГОСТ Р ", "GOST ": "ГОСТ ", "RD ": "РД "}
_DESIGNATION = re.compile("|".join(_RUSSIAN_DESIGNATIONS))
_MOST_DECIMALS = 15
_TOO_LONG_TO_WRITE_OUT = 1e9


class Shown(NamedTuple):
    """A characteristic, with the number and the decimal places that it has in the protocol."""

    facts: Characteristic
    number: int
    decimals: int

    @property
    def name(self) -> str:
        return f"{self.number}. {shorten(self.facts.name, 70)}"

    @property
    def verdict(self) -> Cell:
        return Cell(_VERDICTS[self.facts.verdict], VERDICT_STYLES[self.facts.verdict])

    def with_unit(self, label: str | Text, between: str = ", ") -> Text:
        unit = shorten(self.facts.unit, 20)
        units = Text(unit_label(unit), unit_label(unit, "ru"))
        return joined([label, units] if unit else [label], between)

    def size(self, value: float | None, style: Style = CENTRED) -> Cell:
        """A reading or a limit."""
        return figure(value, self.decimals, style)


def numbered(lot: Lot) -> list[Shown]:
    return [Shown(one, n, _decimals(one)) for n, one in enumerate(lot.characteristics, 1)]


def _decimals(facts: Characteristic) -> int:
    """Enough places that no rejected reading is rounded onto the boundary that it broke."""
    values, statuses = facts.readings.values, facts.readings.statuses
    closest = []
    if facts.accept_lower is not None and (low := values[statuses == Status.BELOW]).size:
        closest.append((float(np.max(low)), facts.accept_lower))
    if facts.accept_upper is not None and (high := values[statuses == Status.ABOVE]).size:
        closest.append((float(np.min(high)), facts.accept_upper))
    for decimals in range(facts.decimals, _MOST_DECIMALS):
        # Nearly a whole last place apart, they differ whichever way a spreadsheet rounds a half.
        if all(abs(reading - boundary) > 0.999 * 10**-decimals for reading, boundary in closest):
            return decimals
    return _MOST_DECIMALS


def figure(value: float | None, decimals: int, style: Style = CENTRED) -> Cell:
    if value is None or not np.isfinite(value):
        return Cell(NOTHING, style)
    if abs(value) >= _TOO_LONG_TO_WRITE_OUT:
        return Cell(value, style.formatted("0.0#########E+00"))
    return Cell(value, style.digits(decimals))


def written(value: float, form: str = "g") -> Text:
    """A number inside a sentence, with each language's own marks."""
    text = format(value, form)
    return Text(text, text.replace(",", "\u00a0").replace(".", ","))


def counted(count: int) -> Text:
    return written(count, ",d")


def joined(pieces: Iterable[str | Text], between: str = " ") -> Text:
    texts = [piece if isinstance(piece, Text) else Text(piece, piece) for piece in pieces]
    return Text(between.join(text.en for text in texts), between.join(text.ru for text in texts))


def sentence(text: Text) -> Text:
    """With a full stop, and a capital unless it starts with a symbol such as δ."""

    def finished(words: str) -> str:
        first = words.split(" ")[0].rstrip(",:")
        if len(first) > 1 and first.isalpha() and first.islower():
            words = words[0].upper() + words[1:]
        return words if words.endswith((".", "?", "…")) else f"{words}."

    return Text(finished(text.en), finished(text.ru))


def shortened(text: Text, longest: int) -> Text:
    return Text(shorten(text.en, longest), shorten(text.ru, longest))


def cited(source: str) -> Text:
    """A standard's designation, which Russian writes in its own letters."""
    return Text(source, _DESIGNATION.sub(lambda found: _RUSSIAN_DESIGNATIONS[found[0]], source))


def adequacy_of(facts: Characteristic) -> Cell:
    if facts.adequacy == "adequate" and facts.gauge_warned:
        return Cell(Text("with a warning", "с замечанием"), look.DOUBTFUL)
    return ADEQUACY[facts.adequacy]


def gauge_in_words(gauge: GaugeFacts | None) -> Text:
    if gauge is None:
        return Text("Not stated.", "Не указано.")
    pieces = [shortened(gauge.name, 120)]
    if gauge.error_um is not None:
        error = Text("limit error {error} µm", "предельная погрешность {error} мкм")
        pieces.append(error.format(error=written(gauge.error_um)))
    if gauge.calibration_due:
        due = Text("calibration due {date}", "поверка (калибровка) до {date}")
        pieces.append(due.format(date=gauge.calibration_due))
    sentences = [sentence(joined(pieces, "; "))]
    if gauge.condition:
        sentences.append(sentence(shortened(gauge.condition, 250)))
    return joined([*sentences, _UNVERIFIED] if gauge.unverified else sentences)
