"""One gauge under one condition of use."""

import datetime
import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeAlias

from xlcalc.core import Text

Basis = Literal["paper", "rd", "estimate", "plant"]

TEMPERATURE_DEVIATION = 2.0  # K
_STEEL_EXPANSION = 11.6e-3  # µm per mm and K


@dataclass(frozen=True, kw_only=True)
class Gauge:
    """Lengths are in mm. `stated_error_um` is as listed; `error_at` is the one to use."""

    name: Text
    features: frozenset[str]
    least: Decimal
    greatest: Decimal
    division: Decimal | None
    indication: Decimal | None  # the full width of the indication range, if it has one
    stated_error_um: float
    basis: Basis
    source: Text  # where the figures come from, in a few words
    condition: Text | None = None
    aliases: tuple[str, ...] = ()
    set_to_blocks: bool = False
    last_resort: bool = False  # a laboratory instrument, slow for a lot
    calibration_due: datetime.date | None = None

    @property
    def unverified(self) -> bool:
        return self.basis in ("rd", "estimate")

    def covers(self, size: Decimal) -> bool:
        # A plant lists measuring ranges, ends included. A built-in row is an interval of a table.
        at_the_start = self.basis == "plant" and size == self.least
        return at_the_start or self.least < size <= self.greatest

    def error_at(
        self, size: Decimal, temperature_deviation: float = TEMPERATURE_DEVIATION
    ) -> float:
        """The limit error of the whole measurement, in µm."""
        if self.basis != "estimate":
            return self.stated_error_um
        length = float(size)
        grade_1_block = 0.2 + 0.004 * length if self.set_to_blocks else 0.0
        thermal = _STEEL_EXPANSION * length * temperature_deviation
        # Rounded up, so that the figure that is printed is the one that was compared with δ.
        return math.ceil(10 * math.hypot(self.stated_error_um, grade_1_block, thermal)) / 10


GaugeList: TypeAlias = tuple[Gauge, ...]


def figure(number: Decimal | float) -> Text:
    """A number with each language's decimal mark."""
    digits = f"{float(number):.10g}"
    return Text(digits, digits.replace(".", ","))


def joined(parts: list[Text], separator: str = "; ") -> Text:
    return Text(separator.join(p.en for p in parts), separator.join(p.ru for p in parts))
