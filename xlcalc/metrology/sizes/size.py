"""A toleranced size. Its limits are decimal, so that 25 + 0.021 is exactly 25.021."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from xlcalc.core import InputError, RangeError
from xlcalc.metrology.intervals import plain

Feature = Literal["outer", "inner", "depth"]
FEATURES = {"outer": "наружный", "inner": "внутренний", "depth": "глубина"}

_LARGEST = Decimal(10) ** 9


@dataclass(frozen=True)
class Size:
    """Lengths are in mm. A one-sided size lacks a limit; one given by limits has no nominal."""

    text: str
    nominal: Decimal | None
    lower: Decimal | None
    upper: Decimal | None
    tolerance_class: str | None = None  # of ISO 286, such as "H7"
    grade: str | None = None  # text, since grade 01 is not grade 1
    general: bool = False
    unverified: bool = False  # the limits rest on a table row that nobody has checked

    def __post_init__(self) -> None:
        if self.lower is None and self.upper is None:
            raise InputError("a size needs at least one limit")
        if self.lower is not None and self.upper is not None and self.lower >= self.upper:
            raise RangeError(
                f"the lower limit, {plain(self.lower)} mm, must be below the upper, "
                f"{plain(self.upper)} mm"
            )

    def __str__(self) -> str:
        return self.text

    @property
    def tolerance(self) -> Decimal | None:
        return None if self.lower is None or self.upper is None else self.upper - self.lower

    @property
    def feature(self) -> Feature | None:
        """What the notation implies: a class, or a tolerance that lies into the material."""
        if self.tolerance_class:
            return "inner" if self.tolerance_class.isupper() else "outer"
        if not self.nominal or self.tolerance is None:
            return None
        if self.lower == self.nominal:
            return "inner"
        return "outer" if self.upper == self.nominal else None

    @property
    def reference(self) -> Decimal:
        """The size at which tables are entered: the nominal, or failing that the first limit."""
        return next(value for value in (self.nominal, self.lower, self.upper) if value is not None)

    def limits(self) -> tuple[Decimal, Decimal]:
        """Both limits, for a calculation that can't do with one."""
        if self.lower is None or self.upper is None:
            raise InputError(f"'{self}' has only one limit, and both are needed")
        return self.lower, self.upper


def size_from_deviations(
    nominal: Decimal | float, *, lower: Decimal | float | None, upper: Decimal | float | None
) -> Size:
    """A size from its nominal and signed deviations, in mm. None means no limit on that side."""
    base = _decimal(nominal)
    low, high = (None if value is None else _decimal(value) for value in (lower, upper))
    if low is None or high is None:
        limits = (None if value is None else base + value for value in (low, high))
        return size_from_limits(*limits, nominal=base)
    written = f"±{plain(high)}" if low == -high else f"{_signed(high)}/{_signed(low)}"
    return Size(f"{plain(base)} {written}", base, base + low, base + high)


def size_from_limits(
    lower: Decimal | float | None,
    upper: Decimal | float | None,
    *,
    nominal: Decimal | float | None = None,
) -> Size:
    """A size from its limits, in mm. None means no limit on that side."""
    low, high, base = (None if v is None else _decimal(v) for v in (lower, upper, nominal))
    if low is not None and high is not None and base is not None:
        return size_from_deviations(base, lower=low - base, upper=high - base)
    sign = "≤" if low is None else "≥" if high is None else ""
    text = sign + "..".join(plain(limit) for limit in (low, high) if limit is not None)
    return Size(text, base, low, high)


def metres(length: Decimal) -> float:
    """Decimal millimetres as the SI value that calculations take."""
    return float(length / 1000)


def millimetres(length: float) -> Decimal:
    """An SI length as decimal millimetres, rid of the noise that would put 30 mm over 30."""
    return Decimal(f"{length * 1000:.12g}")


def _decimal(value: Decimal | float) -> Decimal:
    number = value if isinstance(value, Decimal) else Decimal(f"{value:.15g}")
    if not number.is_finite() or abs(number) > _LARGEST:
        raise RangeError(f"{value} is not a length in millimetres")
    return number


def _signed(deviation: Decimal) -> str:
    return f"+{plain(deviation)}" if deviation > 0 else plain(deviation)
