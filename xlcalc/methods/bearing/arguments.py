"""The arguments that the bearing functions share."""

from typing import Annotated

from xlcalc.core import Number, Real

USUAL_RELATIVE_CLEARANCE = (0.0005, 0.002)

Diameter = Annotated[Real, Number("mm", positive=True, en="journal diameter", ru="диаметр шейки")]
Clearance = Annotated[
    Real, Number("mm", positive=True, en="diametral clearance", ru="диаметральный зазор")
]
RelativeClearance = Annotated[
    Real,
    Number(
        positive=True,
        below=1,
        usual=USUAL_RELATIVE_CLEARANCE,
        en="relative clearance ψ",
        ru="относительный зазор ψ",
    ),
]
Speed = Annotated[Real, Number("rpm", positive=True, ru="частота вращения")]
Viscosity = Annotated[
    Real,
    Number(
        "mm²/s",
        positive=True,
        usual=(0.1, 10_000),  # the paper works in m²/s, which must not pass for mm²/s
        en="kinematic viscosity in the film",
        ru="кинематическая вязкость масла в зазоре",
    ),
]
Flow = Annotated[Real, Number("L/min", positive=True, en="oil flow", ru="расход масла")]
