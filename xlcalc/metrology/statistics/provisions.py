"""The tables and provisions of GOST R 8.736-2011 and GOST 8.207-76."""

from functools import cache

import numpy as np

from xlcalc.core import Floats, Text, caution
from xlcalc.core.resources import read_data
from xlcalc.metrology.statistics.works import GOST_8207, GOST_8736

STANDARDS = {
    "8.736": Text(GOST_8736, "ГОСТ Р 8.736-2011"),
    "8.207": Text(GOST_8207, "ГОСТ 8.207-76"),
}

_UNVERIFIED = Text(
    "{standard}, clause {clause}, is unverified; check it against the printed standard",
    "{standard}, п. {clause}: положение не сверено; проверьте по тексту стандарта",
)


def rely_on(standard: str, key: str) -> str:
    """The value of a provision. One that was never seen in print comes with a caution."""
    name = STANDARDS[standard]
    row = _provisions()[name.en, key]
    if row["status"] == "recalled":
        caution(_UNVERIFIED.format(standard=name, clause=row["clause"]))
    return row["value"]


@cache
def columns(table: str) -> dict[str, Floats]:
    """A table of numbers, by the names of its columns."""
    rows = read_data(__file__, table)
    names = [name for name in rows[0] if name != "status"]
    return {name: np.array([float(row[name]) for row in rows]) for name in names}


@cache
def _provisions() -> dict[tuple[str, str], dict[str, str]]:
    rows = read_data(__file__, "repeated_measurement_rules")
    return {(row["standard"], row["key"]): row for row in rows}
