"""ISO 2768-1 / GOST 30893.1: general tolerances, for sizes that a drawing leaves without one."""

from decimal import Decimal
from functools import cache
from typing import Literal, NamedTuple

from xlcalc.core import RangeError, Text
from xlcalc.core.resources import read_data
from xlcalc.metrology.intervals import Row, grouped, plain, rows_at

STANDARD = "ISO 2768-1 / GOST 30893.1"
CLASSES = {"f": "точный", "m": "средний", "c": "грубый", "v": "очень грубый"}
UNVERIFIED = Text(
    "general tolerances over 4000 mm are unverified; check them against GOST 30893.1",
    "общие допуски свыше 4000 мм не сверены; проверьте их по тексту ГОСТ 30893.1",
)
LARGEST_ISO_SIZE = Decimal(4000)
_SMALLEST_SIZE = Decimal("0.5")


class Deviation(NamedTuple):
    """What may be added or taken away: millimetres, or minutes of arc for an angle."""

    plus_minus: Decimal
    unverified: bool


def general_deviation(
    kind: Literal["linear", "broken_edge", "angle"], size: Decimal, tolerance_class: str
) -> Deviation:
    """The deviation for a size in mm. An angle goes by the length of its shorter side."""
    rows = _table()[kind] + (_table()["linear_gost30893_only"] if kind == "linear" else [])
    # Unlike the others, the first interval includes its lower end.
    inside = size.next_plus() if size == _SMALLEST_SIZE else size
    for row in rows_at(rows, inside):
        if row["class"] == tolerance_class:
            return Deviation(Decimal(row["plus_minus"]), row["status"] == "recalled")
    raise RangeError(
        f"class {tolerance_class} has no general tolerance at {plain(size)} mm; "
        "the drawing must give the deviations"
    )


@cache
def _table() -> dict[str, list[Row]]:
    return grouped(read_data(__file__, "iso2768_general_tolerances"), "kind")
