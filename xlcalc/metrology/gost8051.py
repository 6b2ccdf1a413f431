"""GOST 8.051-81: the permissible error of measurement δ, and what the standard sets by grade."""

from decimal import Decimal
from functools import cache, lru_cache

from xlcalc.core import RangeError, Source, Text, function
from xlcalc.core.resources import read_data
from xlcalc.metrology.intervals import Row, rows_at
from xlcalc.metrology.sizes import Size, SizeArgument, metres

STANDARD = "GOST 8.051-81"
LARGEST_SIZE = 500

_ONE_SIDED = Text("the size has only one limit", "у размера только один предел")
_GENERAL = Text("the tolerance is a general one", "допуск общий (неуказанный)")
_TOO_LARGE = Text("the size is over 500 mm", "размер свыше 500 мм")
_NOT_A_LENGTH = Text("a limit is at or below zero", "один из пределов не больше нуля")
_TOO_FINE = Text("the tolerance is finer than grade 2", "допуск точнее 2-го квалитета")


def why_no_delta(size: Size) -> Text | None:
    """Why the standard sets no δ for this size, as a clause; None if it sets one."""
    if size.lower is None or size.upper is None:
        return _ONE_SIDED
    if size.general:
        return _GENERAL
    if size.reference > LARGEST_SIZE:
        return _TOO_LARGE
    if min(size.lower, size.reference) <= 0:
        return _NOT_A_LENGTH
    return None if _rows_within(size) else _TOO_FINE


def delta(size: Size) -> Decimal:
    """δ in mm."""
    return Decimal(_row(size)["delta_um"]) / 1000


@function(
    "MEAS_ERROR_APPLIES",
    source=Source(STANDARD),
    ru="Устанавливает ли ГОСТ 8.051 допускаемую погрешность δ для этого размера.",
    example=("2 -0.012",),
)
def delta_applies(size: SizeArgument) -> bool:
    """Whether GOST 8.051 sets a permissible error δ for this size.

    It sets none for one-sided limits, general tolerances, sizes over 500 mm and tolerances finer
    than grade 2.
    """
    return why_no_delta(size) is None


@function(
    "MEAS_ERROR_LIMIT",
    unit="um",
    source=Source(STANDARD, clause="1.1, 1.4"),
    ru="Допускаемая погрешность измерения δ.",
    example=("2 -0.012",),
)
def error_limit(size: SizeArgument) -> float:
    """Permissible error of measurement δ.

    A tolerance that is not in the standard's table takes the next smaller one that is.
    """
    return metres(delta(size))


@function(
    "MEAS_ERROR_GRADE",
    source=Source(STANDARD, clause="1.4"),
    ru="Квалитет, по которому взята δ: наибольший, чей допуск не превышает допуска размера.",
    example=("2 -0.012",),
)
def table_grade(size: SizeArgument) -> int:
    """The grade whose δ is used: the coarsest whose tolerance is within the size's own."""
    return int(_row(size)["grade"])


@function(
    "MEAS_ERROR_AMET",
    source=Source(STANDARD, clause="App. 2"),
    ru="Рекомендуемое A_мет: СКО погрешности измерения в долях допуска, 0…1.",
    example=("25 h6",),
)
def recommended_a_met(size: SizeArgument) -> float:
    """Recommended A_met: the standard deviation of the error as a share of the tolerance, 0…1."""
    return float(_by_grade(size)["a_met_pct"]) / 100


@function(
    "ARBITRATION_SHARE",
    source=Source(STANDARD, clause="2.3"),
    ru="Доля перепроверяемой партии, которая может выйти за приёмочные границы, 0…1.",
    example=("25 h6",),
)
def arbitration_share(size: SizeArgument) -> float:
    """Share (0…1) of a re-checked lot that may lie up to δ/2 beyond the boundaries."""
    return float(_by_grade(size)["arbitration_share_pct"]) / 100


def _row(size: Size) -> Row:
    if reason := why_no_delta(size):
        raise RangeError(f"GOST 8.051 sets no permissible error δ for '{size}': {reason}")
    return _rows_within(size)[-1]


@lru_cache(maxsize=1024)
def _rows_within(size: Size) -> list[Row]:
    """The table's cells at this size that are no coarser than its tolerance, finest first."""
    rows = rows_at(_table("permissible_error"), size.reference)
    if size.grade:  # the rounded js7 of older drawings is a micrometre short, but still grade 7
        return [row for row in rows if int(row["grade"]) <= int(size.grade)]
    lower, upper = size.limits()
    return [row for row in rows if Decimal(row["it_um"]) / 1000 <= upper - lower]


def _by_grade(size: Size) -> Row:
    grade = table_grade(size)
    return next(row for row in _table("by_grade") if grade <= int(row["grade_to"]))


@cache
def _table(name: str) -> list[Row]:
    return read_data(__file__, f"gost8051_{name}")
