"""The oil flow through a bearing, and the fit of its coefficients to measurements."""

from typing import Annotated

import numpy as np

from xlcalc.core import (
    Choice,
    Floats,
    NoSolutionError,
    Number,
    Real,
    Rows,
    Sample,
    Source,
    Text,
    caution,
    complete_rows,
    function,
    in_unit,
    require,
)
from xlcalc.methods.bearing.arguments import Speed
from xlcalc.methods.papers import JOURNAL_BEARING

Pressure = Annotated[
    Real, Number("MPa", min=0, en="gauge pressure of the feed", ru="избыточное давление подачи")
]
Eccentricity = Annotated[
    Real, Number(min=0, max=1, en="eccentricity ratio", ru="относительный эксцентриситет")
]

# For each model: the name and the unit of its two coefficients.
_COEFFICIENTS = {
    "additive": (("a_n", "L/rev"), ("a_p", "L/(min·MPa)")),
    "proportional": (("b₀", "L/rev"), ("b₁", "L/(rev·MPa)")),
}
_NEGATIVE = Text(
    "a fitted coefficient is negative, so this model doesn't describe the measurements",
    "подобранный коэффициент отрицателен: эта модель не описывает измерения",
)


@function(
    "BEARING_ECCENTRICITY_FACTOR",
    source=Source(JOURNAL_BEARING, equation="1a"),
    ru="Во сколько раз эксцентриситет увеличивает расход от давления подачи.",
    example=(0.6,),
)
def eccentricity_factor(eccentricity: Eccentricity) -> Real:
    """How much eccentricity raises the pressure-fed part of the flow: 1 + 1.5·ε²."""
    return 1 + 1.5 * eccentricity**2


@function(
    "BEARING_FLOW",
    unit="L/min",
    source=Source(JOURNAL_BEARING, equation="1a"),
    ru="Расход масла через подшипник как сумма частей от вращения и от давления подачи.",
    example=(3000, 0.4, 0.0001, 0.75),
)
def additive_flow(
    speed: Speed,
    pressure: Pressure,
    speed_coefficient: Annotated[Real, Number("L/rev", min=0, en="a_n", ru="коэффициент a_n")],
    pressure_coefficient: Annotated[
        Real, Number("L/(min·MPa)", min=0, en="a_p", ru="коэффициент a_p")
    ],
    eccentricity: Eccentricity = 0.0,
) -> Real:
    """Oil flow through the bearing, a part from rotation and a part from the feed: a_n·n + a_p·p.

    Give the eccentricity only if a_p is that of a centred journal.
    """
    fed = pressure_coefficient * pressure * eccentricity_factor(eccentricity)
    return speed_coefficient * speed + fed


@function(
    "BEARING_FLOW_PROPORTIONAL",
    unit="L/min",
    source=Source(JOURNAL_BEARING, equation="1b"),
    ru="Расход масла через подшипник, пропорциональный частоте вращения.",
    example=(3000, 0.4, 0.0001, 0.00025),
)
def proportional_flow(
    speed: Speed,
    pressure: Pressure,
    speed_coefficient: Annotated[Real, Number("L/rev", min=0, en="b₀", ru="коэффициент b₀")],
    pressure_coefficient: Annotated[
        Real, Number("L/(rev·MPa)", min=0, en="b₁", ru="коэффициент b₁")
    ],
    eccentricity: Eccentricity = 0.0,
) -> Real:
    """Oil flow through the bearing, in proportion to its speed: n·(b₀ + b₁·p).

    Give the eccentricity only if b₁ is that of a centred journal.
    """
    return additive_flow(
        speed, pressure, speed_coefficient, speed * pressure_coefficient, eccentricity
    )


@function(
    "BEARING_FLOW_FIT",
    source=Source(JOURNAL_BEARING, equation="1a, 1b", ours=True),
    ru="Коэффициенты расхода по измерениям, методом наименьших квадратов, и невязка.",
    example=([1000, 2000, 3000], [0.2, 0.4, 0.4], [0.25, 0.51, 0.6]),
)
def fit(
    speeds: Annotated[
        Floats, Sample("rpm", positive=True, fewest=2, paired=True, ru="частоты вращения")
    ],
    pressures: Annotated[Floats, Sample("MPa", min=0, paired=True, ru="давления подачи")],
    flows: Annotated[Floats, Sample("L/min", positive=True, paired=True, ru="расходы масла")],
    model: Annotated[
        str, Choice({"additive": "сумма", "proportional": "пропорциональная"}, ru="модель")
    ] = "additive",
) -> Rows:
    """The two coefficients of the flow, by least squares on measurements, and the RMS residual.

    The additive model is that of BEARING_FLOW; the proportional, BEARING_FLOW_PROPORTIONAL.
    """
    speeds, pressures, flows = complete_rows(speeds=speeds, pressures=pressures, flows=flows)
    terms = np.column_stack([speeds, pressures if model == "additive" else speeds * pressures])
    scales = terms.max(axis=0)
    require(np.isfinite(scales).all() and scales.all(), "pressures must not all be zero")
    scaled, _, rank, _ = np.linalg.lstsq(terms / scales, flows, rcond=1e-9)
    require(
        rank == 2,
        "these points can't tell the two coefficients apart; vary speed and pressure separately",
        NoSolutionError,
    )
    caution(_NEGATIVE, when=scaled < 0)
    coefficients = scaled / scales
    residual = np.sqrt(np.mean((terms @ coefficients - flows) ** 2))
    columns = (*_COEFFICIENTS[model], ("RMS residual", "L/min"))
    values = zip((*coefficients, residual), columns, strict=True)
    return [
        [f"{name}, {unit}" for name, unit in columns],
        [in_unit(value, unit) for value, (_, unit) in values],
    ]
