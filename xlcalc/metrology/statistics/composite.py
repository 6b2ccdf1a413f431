"""The composite criterion of normality, for 16 to 50 readings."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from xlcalc.core import Floats, Number, Source, Text, caution, function, require
from xlcalc.core.compare import above, at_most, equal
from xlcalc.metrology.statistics.arguments import EXAMPLE_READINGS, Readings, Standard, Step
from xlcalc.metrology.statistics.histogram import usable_step
from xlcalc.metrology.statistics.moments import sigma_of, standardised
from xlcalc.metrology.statistics.provisions import columns, rely_on
from xlcalc.metrology.statistics.works import GOST_8736

FEWEST, MOST = 16, 50

Count = Annotated[
    int, Number(whole=True, min=FEWEST, max=MOST, en="number of readings", ru="число показаний")
]
FirstLevel = Annotated[
    float,
    Number(en="significance of part 1, 0.02 or 0.1", ru="уровень значимости q₁, 0,02 или 0,1"),
]
SecondLevel = Annotated[
    float, Number(min=0.01, max=0.05, en="significance of part 2", ru="уровень значимости q₂")
]

_PART_1 = Source(GOST_8736, clause="Б.1")
_LAST_ROW = Text(
    "the table of part 2 ends at 49 readings, so its last row is used for 50",
    "таблица критерия 2 кончается на 49 показаниях; для 50 взята её последняя строка",
)


class Composite(NamedTuple):
    """Part 1 holds d between its quantiles. Part 2 allows few deviations beyond z·S."""

    d: float
    d_lower: float
    d_upper: float
    z: float
    beyond: int
    allowed: int

    @property
    def passed(self) -> bool:
        part_1 = above(self.d, self.d_lower) and at_most(self.d, self.d_upper)
        return bool(part_1) and self.beyond <= self.allowed


def composite(
    values: Floats, q1: float, q2: float, step: float | None = None, standard: str = "8.736"
) -> Composite:
    count = values.size
    require(
        FEWEST <= count <= MOST,
        f"the composite criterion takes {FEWEST} to {MOST} readings, not {count}",
    )
    scores, step = _in_sigmas(values, step)
    z, allowed = _part_2(count, q2, standard)
    quantiles = d_lower(count, q1), d_upper(count, q1)
    return Composite(_d(scores, step), *quantiles, z, _beyond(scores, step, z), allowed)


@function(
    "NORMALITY_COMPOSITE",
    source=Source(GOST_8736, clause="App. Б"),
    ru="ИСТИНА, если выполнены обе части составного критерия (от 16 до 50 показаний).",
    example=(EXAMPLE_READINGS,),
)
def composite_passes(
    values: Readings,
    q1: FirstLevel = 0.02,
    q2: SecondLevel = 0.02,
    step: Step = None,
    standard: Standard = "8.736",
) -> bool:
    """TRUE if 16 to 50 readings pass both parts of the composite criterion of normality."""
    return composite(values, q1, q2, step, standard).passed


@function(
    "NORMALITY_D",
    source=_PART_1,
    ru="Статистика d составного критерия: Σ|x − x̄|/(n·S*).",
    example=(EXAMPLE_READINGS,),
)
def d_statistic(values: Readings, step: Step = None) -> float:
    """Statistic d of the composite criterion: Σ|x − x̄|/(n·S*), where S* has divisor n."""
    return _d(*_in_sigmas(values, step))


@function("NORMALITY_D_LOWER", source=_PART_1, ru="Нижний квантиль статистики d.", example=(20,))
def d_lower(count: Count, q1: FirstLevel = 0.02) -> float:
    """Lower quantile of d, interpolated in the standard's table."""
    return _quantile(count, q1, "d_lower_99pct", "d_lower_95pct")


@function("NORMALITY_D_UPPER", source=_PART_1, ru="Верхний квантиль статистики d.", example=(20,))
def d_upper(count: Count, q1: FirstLevel = 0.02) -> float:
    """Upper quantile of d, interpolated in the standard's table."""
    return _quantile(count, q1, "d_upper_1pct", "d_upper_5pct")


def _quantile(count: int, q1: float, at_2_percent: str, at_10_percent: str) -> float:
    require(equal(q1, 0.02) or equal(q1, 0.1), "q1 must be 0.02 or 0.1, as the table has no other")
    table = columns("gost8736_composite_d")
    return float(np.interp(count, table["n"], table[at_2_percent if q1 < 0.05 else at_10_percent]))


def _d(scores: Floats, step: float) -> float:
    """d, freed of the bias that rounding gives it.

    Rounding lowers Σ|x − x̄| if the mean is on a mark of the scale, and raises it if the mean is
    between two. The Euler–Maclaurin formula says by how much.
    """
    phase = float(scores[abs(scores).argmin()]) / step % 1 if step else 0.0
    bias = -(step**2) * (phase**2 - phase + 1 / 6) / math.sqrt(2 * math.pi)
    return (float(np.mean(abs(scores))) - bias) * math.sqrt(scores.size / (scores.size - 1))


def _beyond(scores: Floats, step: float, z: float) -> int:
    """Deviations over z·S. A reading counts by the part of its step that lies beyond."""
    if not step:
        return int(np.sum(above(abs(scores), z)))
    return round(float(np.clip((abs(scores) - z) / step + 0.5, 0, 1).sum()))


def _in_sigmas(values: Floats, step: float | None) -> tuple[Floats, float]:
    """The deviations from the mean, and the gauge's step, over S."""
    relative_step = usable_step(values, step) / sigma_of(values)
    return standardised(values), relative_step


def _part_2(count: int, q2: float, standard: str) -> tuple[float, int]:
    """z, and how many deviations may exceed z·S."""
    table, quantiles = columns("gost8736_composite_m_p"), columns("gost8736_composite_z")
    row = np.flatnonzero(table["n_from"] <= count)[-1]
    caution(_LAST_ROW, when=count > table["n_to"][row])
    levels = [table[name][row] for name in ("p_q1pct", "p_q2pct", "p_q5pct")]
    if standard == "8.207" and 28 <= count <= 32:
        levels[-1] = float(rely_on(standard, "composite_P_n28_32_q5pct"))
    probability = np.interp(q2, (0.01, 0.02, 0.05), levels)
    return float(np.interp(probability, quantiles["p"], quantiles["z"])), int(table["m"][row])
