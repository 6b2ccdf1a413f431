"""Arguments that are quantities: one number, or a range of them."""

import math
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from functools import cached_property
from numbers import Real as RealNumber
from typing import Any, ClassVar

import numpy as np

from xlcalc.core.cautions import caution
from xlcalc.core.compare import RELATIVE_TOLERANCE, above, below
from xlcalc.core.errors import InputError, RangeError, XlcalcError, refuse_error_cell
from xlcalc.core.kinds import Kind
from xlcalc.core.numbers import AmbiguousNumberError, split_quantity
from xlcalc.core.quantities import is_quantity, split_pint
from xlcalc.core.text import Lang, Text, quoted
from xlcalc.core.units import PLAIN, Unit, fitted, parse_unit, unit_label
from xlcalc.core.values import Floats, Mask, Real, as_rows, is_blank

# Declares arguments, and perhaps the result, that share whatever unit the user works in.
ANY_UNIT = "any unit"

_MOST_WHOLE = 1e15  # past this a float can't tell a whole number from its neighbour
_UNUSUAL = Text(
    "{label} is outside the method's range, {low:g} to {high:g}{unit}",
    "{label}: вне области применения метода, от {low:g} до {high:g}{unit}",
)


@dataclass(eq=False)
class Number(Kind):
    """A quantity. A bare number, and every bound here, is in `unit`; the function gets SI.

    Past `positive`, `min`, `max` or `below` a value is refused. Outside `usual` it is used,
    with a caution. A `difference` of temperatures takes 20 °C as 20 K.
    """

    unit: str = ""
    _: KW_ONLY
    positive: bool = False
    min: float | None = None
    max: float | None = None
    below: float | None = None
    whole: bool = False
    usual: tuple[float, float] | None = None
    difference: bool = False
    _typed_units: dict[str, Unit] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def declared(self) -> Unit:
        unit = PLAIN if self.unit == ANY_UNIT else parse_unit(self.unit)
        return fitted(unit, unit, difference=True) if self.difference else unit

    def read(self, cell: Any) -> Any:
        value = self._to_si(cell)
        self.check(value)
        return round(value) if self.whole else value

    def check(self, value: Real) -> None:
        low, high = self._open_interval
        if isinstance(value, np.ndarray):
            sound = not value.size or (low < value.min() and value.max() < high)
        else:
            sound = low < value < high
        if not sound or self.whole:
            self._refuse_faults(value)
        if self.usual:
            self._caution_if_unusual(value, *self.usual)

    def read_array(self, magnitudes: Floats) -> Floats:
        """Bare numbers as SI values, not yet checked."""
        return self.declared.to_si(magnitudes)

    def fit(self, unit: Unit) -> Unit:
        """The conversion to SI of a value given in `unit`, if that unit fits this argument."""
        return fitted(unit, self.declared, difference=self.difference)

    def hint(self, lang: Lang = "en") -> str:
        return "" if self.unit == ANY_UNIT else unit_label(self.unit, lang)

    def shown(self, value: Any) -> Any:
        return float(f"{self.declared.from_si(value):.12g}")

    def _to_si(self, cell: Any) -> float:
        try:
            if isinstance(cell, str):
                number, text = split_quantity(cell)
                return (self._typed_units.get(text) or self._typed_unit(text)).to_si(number)
            if type(cell) is float or _is_real(cell):
                return self.declared.to_si(float(cell))
            if is_quantity(cell):
                magnitude, unit = split_pint(cell)
                if isinstance(magnitude, float):
                    return self.fit(unit).to_si(magnitude)
            raise InputError(f"{quoted(cell)} is not a number")
        except AmbiguousNumberError:
            raise
        except (OverflowError, ValueError):
            raise RangeError("must be a finite number") from None
        except InputError as error:
            example = f", such as 5 {self.hint()}" if self.hint() else ""
            cause = str(error).removesuffix("?")
            raise type(error)(f"{cause}; it takes {self.declared.dimension}{example}") from None

    def _typed_unit(self, text: str) -> Unit:
        unit = self.fit(parse_unit(text)) if text else self.declared
        if len(self._typed_units) < 64:
            self._typed_units[text] = unit
        return unit

    @cached_property
    def _open_interval(self) -> tuple[float, float]:
        """The SI values that pass, ends excluded, so that one comparison is the whole check."""
        to_si = self.declared.to_si
        # A temperature can't go below absolute zero, whatever its declaration forgets.
        low = 0.0 if self.positive or self.declared.offset else -math.inf
        high = math.inf
        if self.min is not None:
            low = math.nextafter(_eased(to_si(self.min), -1), -math.inf)
        if self.max is not None:
            high = math.nextafter(_eased(to_si(self.max), +1), math.inf)
        if self.below is not None:
            high = _eased(to_si(self.below), -1)
        return low, high

    def _refuse_faults(self, value: Real) -> None:
        low, high = self._open_interval
        faults = np.logical_not((value > low) & (value < high))
        if self.whole:
            with np.errstate(invalid="ignore"):
                faults |= np.abs(value - np.round(value)) > RELATIVE_TOLERANCE
                faults |= np.abs(value) > _MOST_WHOLE
        if not np.any(faults):
            return
        got = "" if np.ndim(value) else f", not {self.shown(value):g}{self._suffix()}"
        error = RangeError(f"must be {self._allowed()}{got}")
        error.where = faults if np.ndim(value) else True
        raise error

    def _allowed(self) -> str:
        bounds = [
            f"{words} {bound:g}{self._suffix()}"
            for words, bound in (
                ("above", self.shown(0.0) if self.positive or self.declared.offset else None),
                ("at least", self.min),
                ("at most", self.max),
                ("below", self.below),
            )
            if bound is not None and not (words == "above" and self.min is not None)
        ]
        if self.whole:
            return ", ".join(["a whole number", *bounds])
        return " and ".join(bounds) or "a finite number"

    def _caution_if_unusual(self, value: Real, low: float, high: float) -> None:
        to_si = self.declared.to_si
        if np.any(below(value, to_si(low)) | above(value, to_si(high))):
            unit = Text(self._suffix("en"), self._suffix("ru"))
            caution(_UNUSUAL.format(label=Text(self.en, self.ru), low=low, high=high, unit=unit))

    def _suffix(self, lang: Lang = "en") -> str:
        hint = self.hint(lang)
        return f" {hint}" if hint not in ("", "°") else hint


@dataclass(eq=False)
class Sample(Number):
    """A range of quantities, read row by row into one array. Blanks are left out.

    A `paired` sample keeps its blanks as NaN, for `complete_rows` to line up with its partners.
    """

    _: KW_ONLY
    fewest: int = 1
    paired: bool = False

    takes_range: ClassVar[bool] = True

    def read(self, cell: Any) -> Floats:
        if isinstance(cell, np.ndarray) and cell.dtype.kind in "fiu" and np.isfinite(cell).all():
            values = self.read_array(cell.astype(float).ravel())
        else:
            cells = [item for row in as_rows(cell) for item in row]
            values = np.array([self._item(item, n) for n, item in enumerate(cells, 1)], float)
        present = values[~np.isnan(values)]
        self.check(present)
        return values if self.paired else present

    def check(self, value: Real) -> None:
        if np.size(value) < self.fewest:
            raise InputError(f"needs at least {self.fewest} values, and has {np.size(value)}")
        try:
            super().check(value)
        except RangeError as error:
            first = np.asarray(value)[error.where].flat[0]
            raise RangeError(f"every value {error}, not {self.shown(first):g}") from None

    def _item(self, cell: Any, position: int) -> float:
        if is_blank(cell):
            return math.nan
        try:
            refuse_error_cell(cell)
            value = self._to_si(cell)
            if not math.isfinite(value):
                raise RangeError("must be a finite number")
        except XlcalcError as error:
            raise error.at(f"item {position}") from None
        return value


def complete_rows(**samples: Floats) -> list[Floats]:
    """Line up paired samples: rows blank in all are dropped, and a row blank in some is refused."""
    if len({len(sample) for sample in samples.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(sample)}" for name, sample in samples.items())
        raise InputError(f"the ranges must have as many cells as each other; {lengths}")
    unused: Mask = np.all([np.isnan(sample) for sample in samples.values()], axis=0)
    for name, sample in samples.items():
        if (gaps := np.flatnonzero(np.isnan(sample) & ~unused)).size:
            raise InputError(f"{name}: item {gaps[0] + 1} is blank, but its partner is not")
    return [sample[~unused] for sample in samples.values()]


def _is_real(cell: object) -> bool:
    return isinstance(cell, int | float | Decimal | RealNumber) and not isinstance(cell, bool)


def _eased(bound: float, direction: int) -> float:
    return bound + direction * abs(bound) * RELATIVE_TOLERANCE
