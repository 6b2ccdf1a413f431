"""The worst m, n and c over all centred processes: as GOST 8.051-81 prints them, and exactly."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Annotated

import numpy as np

from xlcalc.core import NotFoundError, Number, Real, Source, Text, caution, function
from xlcalc.core.compare import at_most, below
from xlcalc.core.resources import read_data
from xlcalc.metrology.risk.decisions import (
    ErrorLaw,
    false_accept,
    false_reject,
    process_overshoot,
)
from xlcalc.metrology.statistics.works import GOST_8051

RelativeError = Annotated[
    float,
    Number(
        "%",
        min=0.5,  # a cell formatted as 16 % holds 0.16, which must not pass for 0.16 %
        max=100,
        en="A_met, σ of the error over the tolerance",
        ru="Aмет, отношение СКО погрешности к допуску",
    ),
]

_PRINTED = Source(GOST_8051, clause="App. 2")
_EXACT = Source(GOST_8051, clause="App. 2", ours=True)
_NEXT_ROW = Text(
    "the table has no such A_met, so the next larger row is used, {row} %",
    "такого Aмет в таблице нет, взята ближайшая большая строка, {row} %",
)


@function(
    "RISK_TABLE_FALSE_ACCEPT",
    unit="%",
    source=_PRINTED,
    ru="Наибольшая доля ошибочно принятых деталей m по таблице стандарта. Она ниже точной.",
    example=(16,),
)
def tabulated_false_accept(relative_error: RelativeError, error_law: ErrorLaw = "normal") -> float:
    """Peak share of parts wrongly accepted, m, as the standard prints it: below the exact peak."""
    return _tabulated_share("m", relative_error, error_law)


@function(
    "RISK_TABLE_FALSE_REJECT",
    unit="%",
    source=_PRINTED,
    ru="Наибольшая доля ошибочно забракованных деталей n по таблице стандарта.",
    example=(16,),
)
def tabulated_false_reject(relative_error: RelativeError, error_law: ErrorLaw = "normal") -> float:
    """Peak share of parts wrongly rejected, n, as the standard prints it."""
    return _tabulated_share("n", relative_error, error_law)


@function(
    "RISK_TABLE_OVERSHOOT",
    source=_PRINTED,
    ru="Наибольший выход за предел в долях допуска, c/IT, по таблице стандарта.",
    example=(16,),
)
def tabulated_overshoot(relative_error: RelativeError) -> float:
    """Peak overshoot as a fraction of the tolerance, c/IT, as the standard prints it."""
    return float(_row(relative_error)["c_over_it"])


@function(
    "RISK_PEAK_FALSE_ACCEPT",
    unit="%",
    source=_EXACT,
    ru="Точная наибольшая доля ошибочно принятых деталей m при любом центрированном процессе.",
    example=(16,),
)
def peak_false_accept(relative_error: RelativeError, error_law: ErrorLaw = "normal") -> float:
    """Exact peak share of parts wrongly accepted, m, over all centred processes."""
    return _peak(false_accept, relative_error, error_law)


@function(
    "RISK_PEAK_FALSE_REJECT",
    unit="%",
    source=_EXACT,
    ru="Точная наибольшая доля ошибочно забракованных деталей n при любом центрированном процессе.",
    example=(16,),
)
def peak_false_reject(relative_error: RelativeError, error_law: ErrorLaw = "normal") -> float:
    """Exact peak share of parts wrongly rejected, n, over all centred processes."""
    return _peak(false_reject, relative_error, error_law)


@function(
    "RISK_PEAK_OVERSHOOT",
    source=_EXACT,
    ru="Расчётный наибольший выход за предел, c/IT, при любом центрированном процессе.",
    example=(16,),
)
def peak_overshoot(relative_error: RelativeError, error_law: ErrorLaw = "normal") -> float:
    """Computed peak overshoot as a fraction of the tolerance, c/IT, over all centred processes."""
    return _peak(process_overshoot, relative_error, error_law)


@cache
def _table() -> list[dict[str, str]]:
    return read_data(__file__, "gost8051_mnc")


def _row(relative_error: float) -> dict[str, str]:
    for row in _table():
        tabulated = float(row["a_met_pct"]) / 100
        if at_most(relative_error, tabulated):
            caution(_NEXT_ROW.format(row=row["a_met_pct"]), when=below(relative_error, tabulated))
            return row
    raise NotFoundError("the table ends at an A_met of 16 %; the RISK_PEAK functions go further")


def _tabulated_share(letter: str, relative_error: float, error_law: str) -> float:
    row = _row(relative_error)
    laws = ("normal", "uniform") if error_law == "unknown" else (error_law,)
    return sum(float(row[f"{letter}_{law}_pct"]) for law in laws) / len(laws) / 100


@lru_cache(maxsize=256)
def _peak(figure: Callable[..., Real], relative_error: float, error_law: str) -> float:
    """The greatest figure over σ of the process, on a grid that closes in on its best point."""
    low, high = 1e-7, 100.0
    for _ in range(5):
        sigmas = np.geomspace(low, high, 81)
        values = np.asarray(figure(-0.5, 0.5, 0.0, sigmas, relative_error, 0.0, error_law))
        best = int(values.argmax())
        low, high = sigmas[max(best - 1, 0)], sigmas[min(best + 1, len(sigmas) - 1)]
    return float(values[best])
