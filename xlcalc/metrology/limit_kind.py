"""A tolerance limit as an argument: a number, or a word that says there is none."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

from xlcalc.core import ANY_UNIT, InputError, Number, Real, require

_ABSENT = frozenset({"none", "нет", "-", "–", "—"})


def says_none(cell: object) -> bool:
    return isinstance(cell, str) and cell.strip().casefold() in _ABSENT


@dataclass(eq=False)
class Limit(Number):
    """Reads as None where the limit is absent: a blank, or a word such as "none"."""

    def read(self, cell: Any) -> Any:
        return None if says_none(cell) else super().read(cell)


LOWER = Limit(ANY_UNIT, en='lower limit, or "none"', ru="нижний предел или «нет»")
UPPER = Limit(ANY_UNIT, en='upper limit, or "none"', ru="верхний предел или «нет»")
Lower = Annotated[Real | None, LOWER]
Upper = Annotated[Real | None, UPPER]


def span(lower: Real | None, upper: Real | None) -> tuple[Real, Real]:
    """The limits, with an infinite one for one that is absent. Swapped limits are refused."""
    require(lower is not None or upper is not None, "give at least one limit", InputError)
    low = -math.inf if lower is None else lower
    high = math.inf if upper is None else upper
    require(low < high, 'lower must be below upper; for a missing limit write "none"')
    return low, high
