"""ISO 286-1 / GOST 25346: standard tolerances and limit deviations, in decimal millimetres."""

from decimal import Decimal
from functools import cache

from xlcalc.core import InputError, RangeError, require
from xlcalc.core.resources import read_data
from xlcalc.core.text import quoted
from xlcalc.metrology.intervals import Row, grouped, plain, rows_at

STANDARD = "ISO 286-1 / GOST 25346"
GRADES = ("01", *map(str, range(19)))
LARGEST_SIZE = Decimal(3150)


def standard_tolerance(nominal: Decimal, grade: str) -> Decimal:
    """The tolerance IT of a grade at a nominal size."""
    if grade not in GRADES:
        raise InputError(f"there is no grade {quoted(grade)}; grades are 01, 0 and 1 to 18")
    require(0 < nominal <= LARGEST_SIZE, f"ISO 286 covers sizes over 0 up to {LARGEST_SIZE} mm")
    rows = rows_at(_table("it", "grade")[grade], nominal)
    if not rows or (nominal <= 1 and _rank(grade) >= _rank("14")):
        raise RangeError(f"ISO 286 does not define IT{grade} at {plain(nominal)} mm")
    return Decimal(rows[0]["it_um"]) / 1000


def limit_deviations(nominal: Decimal, letters: str, grade: str) -> tuple[Decimal, Decimal]:
    """The lower and the upper deviation of a class. Capitals are a hole, small letters a shaft."""
    table = _table("hole_deviations" if letters.isupper() else "shaft_deviations", "letter")
    if letters not in table and letters not in ("js", "JS"):
        raise InputError(f"ISO 286 has no deviation {quoted(letters)}")
    tolerance = standard_tolerance(nominal, grade)
    if letters not in table:
        return -tolerance / 2, tolerance / 2
    rows = [
        row
        for row in rows_at(table[letters], nominal)
        if _rank(row["grade_from"]) <= _rank(grade) <= _rank(row["grade_to"])
    ]
    if not rows or (nominal <= 1 and _is_barred_up_to_1_mm(letters, grade)):
        raise RangeError(f"ISO 286 does not define {letters}{grade} at {plain(nominal)} mm")
    fundamental = Decimal(rows[0]["value_um"]) / 1000
    if rows[0].get("add_delta") == "yes":
        fundamental += (
            Decimal(rows_at(_table("delta", "grade")[grade], nominal)[0]["delta_um"]) / 1000
        )
    if rows[0]["deviation"].lower() == "es":
        return fundamental - tolerance, fundamental
    return fundamental, fundamental + tolerance


def _is_barred_up_to_1_mm(letters: str, grade: str) -> bool:
    return letters.lower() in ("a", "b") or (letters == "N" and _rank(grade) > _rank("8"))


def _rank(grade: str) -> int:
    return GRADES.index(grade)


@cache
def _table(name: str, key: str) -> dict[str, list[Row]]:
    return grouped(read_data(__file__, f"iso286_{name}"), key)
