"""Look-up in the standards' tables, whose rows hold for over_mm < size <= upto_mm."""

from collections.abc import Iterable
from decimal import Decimal

Row = dict[str, str]


def rows_at(rows: Iterable[Row], size: Decimal) -> list[Row]:
    """The rows whose interval holds a size in mm. An empty `upto_mm` is unbounded."""
    return [
        row
        for row in rows
        if Decimal(row["over_mm"]) < size <= Decimal(row["upto_mm"] or "Infinity")
    ]


def grouped(rows: Iterable[Row], column: str) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(row[column], []).append(row)
    return groups


def plain(number: Decimal) -> str:
    """A decimal with no exponent and no trailing zeros."""
    return f"{number.normalize() + 0:f}"
