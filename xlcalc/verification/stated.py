"""A value as a source states it. It is kept as text, because its digits give its precision."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Self

from xlcalc.core.compare import at_least, at_most
from xlcalc.core.text import Text

YES, NO = Text("yes", "да"), Text("no", "нет")


@dataclass(frozen=True)
class Stated:
    """Whatever lies from `low` to `high` agrees with it. A verdict is 1 for yes and 0 for no."""

    text: Text
    low: float
    high: float
    number: float | None = None  # None for a verdict or a span, which leave no difference
    tolerance: float | None = None  # where it is not half of the last digit

    @classmethod
    def parse(cls, written: str, tolerance: float | None = None) -> Self:
        """Read "30.7" (to half of its last digit), "=32" (exactly), "20…23", "yes" or "no"."""
        if written in ("yes", "no"):
            return cls(YES, 1, 1) if written == "yes" else cls(NO, 0, 0)
        digits = written.removeprefix("=")
        text = Text(digits, digits.replace(".", ","))
        if "…" in written:
            low, high = map(float, written.split("…"))
            return cls(text, low, high)
        number = Decimal(digits)
        margin = Decimal(5).scaleb(int(number.as_tuple().exponent) - 1)
        if tolerance is not None or written.startswith("="):
            margin = Decimal(str(tolerance or 0))
        return cls(text, float(number - margin), float(number + margin), float(number), tolerance)

    @property
    def is_verdict(self) -> bool:
        return self.text in (YES, NO)

    @property
    def with_tolerance(self) -> Text:
        if self.tolerance is None:
            return self.text
        written = f"{self.text.en} ±{Decimal(str(self.tolerance)):f}"
        return Text(written, written.replace(".", ","))

    def admits(self, value: float) -> bool:
        return bool(at_least(value, self.low) and at_most(value, self.high))
