"""The life of a built-up carbide broach, and what a batch and a part cost in tools.

The paper gives test figures and no formula, so every formula here is ours.
"""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import (
    Choice,
    Floats,
    Number,
    Real,
    Sample,
    Source,
    Text,
    caution,
    complete_rows,
    function,
    require,
)
from xlcalc.core.compare import above, below, equal
from xlcalc.methods.papers import BROACH

# The paper's tests of ВК8 inserts: passes between regrinds at each of two limits of flank wear.
TESTED_WEAR = (0.2e-3, 0.3e-3)
TESTED_PASSES = {"low": (135, 360), "high": (160, 380)}

_WEAR_LIMIT = "допустимый износ по задней поверхности"
Bound = Annotated[
    str,
    Choice(
        {"low": "нижняя", "high": "верхняя"},
        en="end of the tested range",
        ru="граница диапазона испытаний",
    ),
]
LoggedWear = Annotated[
    Floats,
    Sample("mm", positive=True, fewest=2, paired=True, en="measured wear", ru="измеренный износ"),
]
LoggedPasses = Annotated[
    Floats,
    Sample(positive=True, fewest=2, paired=True, en="passes at each wear", ru="число протягиваний"),
]
Parts = Annotated[
    Real, Number(min=1, whole=True, en="parts in the batch", ru="число деталей в партии")
]
Passes = Annotated[
    Real,
    Number(positive=True, en="passes between regrinds", ru="протягиваний между переточками"),
]
Regrinds = Annotated[
    Real,
    Number(min=0, whole=True, en="regrinds that a broach allows", ru="допустимое число переточек"),
]
PassesPerPart = Annotated[Real, Number(positive=True, ru="протягиваний на деталь")]
Price = Annotated[Real, Number(positive=True, en="price of a broach", ru="цена протяжки")]
RegrindCost = Annotated[Real, Number(min=0, en="cost of a regrind", ru="стоимость переточки")]

_OURS = Source(BROACH, ours=True)
_LOG = ([0.1, 0.15, 0.2, 0.25], [30, 78, 150, 240])
_BEYOND_THE_LOG = Text(
    "the wear limit is outside the wear that the log covers",
    "допустимый износ лежит вне диапазона журнала",
)


@function(
    "BROACH_LIFE_EXPONENT",
    source=_OURS,
    ru="Показатель p закона N = N₁·(h/h₁)^p по двум испытаниям из статьи.",
    example=("low",),
)
def life_exponent(bound: Bound = "low") -> float:
    """Exponent p of the law N = N₁·(h/h₁)^p through the paper's two tests."""
    fewer, more = TESTED_PASSES[bound]
    return math.log(more / fewer) / math.log(TESTED_WEAR[1] / TESTED_WEAR[0])


@function(
    "BROACH_PASSES",
    source=_OURS,
    ru="Протягиваний между переточками: ВК8, жаропрочные и титановые сплавы, до 30 м/мин.",
    example=(0.25,),
)
def passes_between_regrinds(
    wear_limit: Annotated[
        Real, Number("mm", positive=True, usual=(0.2, 0.3), en="flank wear limit", ru=_WEAR_LIMIT)
    ],
    bound: Bound = "low",
) -> Real:
    """Passes between regrinds for ВК8 inserts on heat-resistant and titanium alloys, to 30 m/min.

    A power law through the paper's 135–160 passes at 0.2 mm and 360–380 at 0.3 mm.
    """
    laws = [
        passes * (wear_limit / TESTED_WEAR[0]) ** life_exponent(end)
        for end, (passes, _) in TESTED_PASSES.items()
    ]
    # The two laws cross at 0.36 mm.
    chosen: Real = np.minimum(*laws) if bound == "low" else np.maximum(*laws)
    return chosen


@function(
    "BROACH_FIT_EXPONENT",
    source=_OURS,
    ru="Показатель p закона N = N₁·(h/h₁)^p по вашему журналу износа.",
    example=_LOG,
)
def fit_exponent(wear: LoggedWear, passes: LoggedPasses) -> float:
    """Exponent p of N = N₁·(h/h₁)^p for your own wear log, by least squares of ln N on ln h."""
    return _fit(wear, passes)[0]


@function(
    "BROACH_FIT_PASSES",
    source=_OURS,
    ru="Протягиваний до заданного износа по степенному закону из вашего журнала.",
    example=(0.22, *_LOG),
)
def fit_passes(
    wear_limit: Annotated[Real, Number("mm", positive=True, en="flank wear limit", ru=_WEAR_LIMIT)],
    wear: LoggedWear,
    passes: LoggedPasses,
) -> Real:
    """Passes to a wear limit, by the power law fitted to your own wear log."""
    exponent, intercept = _fit(wear, passes)
    outside = below(wear_limit, np.nanmin(wear)) | above(wear_limit, np.nanmax(wear))
    caution(_BEYOND_THE_LOG, when=outside)
    return np.exp(intercept + exponent * np.log(wear_limit))


@function(
    "BROACH_LIFE_PARTS",
    source=_OURS,
    ru="Число деталей за весь срок службы протяжки, со всеми переточками.",
    example=(230, 5),
)
def life_parts(passes: Passes, regrinds: Regrinds, passes_per_part: PassesPerPart = 1.0) -> Real:
    """Parts that one broach makes, new and after each regrind. Only whole parts count."""
    return _parts_per_edge(passes, passes_per_part) * (regrinds + 1)


@function(
    "BROACH_BATCH_TOOLS",
    source=_OURS,
    ru="Число протяжек на партию деталей.",
    example=(5000, 230, 5),
)
def batch_tools(
    parts: Parts, passes: Passes, regrinds: Regrinds, passes_per_part: PassesPerPart = 1.0
) -> Real:
    """Broaches that a batch needs."""
    return np.ceil(parts / life_parts(passes, regrinds, passes_per_part))


@function(
    "BROACH_BATCH_REGRINDS",
    source=_OURS,
    ru="Число переточек на партию деталей, по всем протяжкам.",
    example=(5000, 230, 5),
)
def batch_regrinds(
    parts: Parts, passes: Passes, regrinds: Regrinds, passes_per_part: PassesPerPart = 1.0
) -> Real:
    """Regrinds that a batch needs, over all its broaches. Each broach starts sharp."""
    edges = np.ceil(parts / _parts_per_edge(passes, passes_per_part))
    return edges - batch_tools(parts, passes, regrinds, passes_per_part)


@function(
    "BROACH_PART_COST",
    source=_OURS,
    ru="Затраты на инструмент на одну деталь, в валюте цены.",
    example=(90000, 3000, 230, 5),
)
def part_cost(
    price: Price,
    regrind_cost: RegrindCost,
    passes: Passes,
    regrinds: Regrinds,
    passes_per_part: PassesPerPart = 1.0,
) -> Real:
    """Tool cost of a part, in the price's currency: (price + regrinds × cost) / parts in a life."""
    return (price + regrinds * regrind_cost) / life_parts(passes, regrinds, passes_per_part)


@function(
    "BROACH_COST_SAVING",
    unit="%",
    source=_OURS,
    ru="Экономия на инструменте против быстрорежущей протяжки. Меньше нуля — твёрдый сплав дороже.",
    example=(90000, 3000, 230, 5, 40000, 1500, 60, 6),
)
def cost_saving(
    price: Price,
    regrind_cost: RegrindCost,
    passes: Passes,
    regrinds: Regrinds,
    steel_price: Annotated[Real, Number(positive=True, ru="цена быстрорежущей протяжки")],
    steel_regrind_cost: Annotated[Real, Number(min=0, ru="стоимость её переточки")],
    steel_passes: Annotated[Real, Number(positive=True, ru="её протягиваний между переточками")],
    steel_regrinds: Annotated[Real, Number(min=0, whole=True, ru="её допустимое число переточек")],
    passes_per_part: PassesPerPart = 1.0,
) -> Real:
    """Saving in the tool cost of a part against high-speed steel. Below 0, carbide costs more."""
    steel = (steel_price, steel_regrind_cost, steel_passes, steel_regrinds)
    carbide = part_cost(price, regrind_cost, passes, regrinds, passes_per_part)
    return 1 - carbide / part_cost(*steel, passes_per_part)


def _parts_per_edge(passes: Real, passes_per_part: Real) -> Real:
    exact = passes / passes_per_part
    # 135 passes may arrive as 134.99999999999997, and must not lose a part by it.
    whole: Real = np.where(equal(exact, np.round(exact)), np.round(exact), np.floor(exact))
    require(whole >= 1, "the edge wears out before one part is finished")
    return whole


def _fit(wear: Floats, passes: Floats) -> tuple[float, float]:
    """Slope and intercept of ln N over ln h."""
    wear, passes = complete_rows(wear=wear, passes=passes)
    require(above(wear.max(), wear.min()), "the log needs at least two different values of wear")
    x, y = np.log(wear), np.log(passes)
    exponent = float((x - x.mean()) @ (y - y[0]) / np.sum((x - x.mean()) ** 2))
    require(exponent > 0, "the wear in the log does not grow with the passes")
    return exponent, float(y.mean() - exponent * x.mean())
