"""A cord's force against its strain, and the fit of that law to a tensile test."""

from typing import Annotated

import numpy as np

from xlcalc.core import (
    Floats,
    NoSolutionError,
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
from xlcalc.methods.coupling.arguments import CordHardening, CordModulus
from xlcalc.methods.papers import COUPLING

Strains = Annotated[
    Floats, Sample("%", min=0, max=1000, fewest=2, paired=True, ru="относительные удлинения нити")
]
Forces = Annotated[Floats, Sample("N", min=0, fewest=2, paired=True, ru="усилия в нити")]

_TEST = ([2, 5, 10, 15], [6.9, 20.3, 50.7, 91.2])
_SMALL_STRAIN = 0.005
_FRACTIONS = Text(
    "every strain is under 0.5 %; strains are in per cent, so 0.05 is 0.05 %, not 5 %",
    "все удлинения меньше 0,5 %; они задаются в процентах: 0,05 — это 0,05 %, а не 5 %",
)
_SOFTENS = Text(
    "this cord softens as it stretches, and the coupling's model takes no negative hardening",
    "жёсткость этой нити падает с удлинением, а модель муфты не принимает отрицательное b",
)


@function(
    "COUPLING_CORD_FORCE",
    unit="N",
    source=Source(COUPLING),
    ru="Усилие в нити корда при данном удлинении. Сжатая нить не работает.",
    example=(2, 303.6, 6.684),
)
def cord_force(
    strain: Annotated[Real, Number("%", min=-100, ru="относительное удлинение")],
    cord_modulus: CordModulus,
    cord_hardening: CordHardening,
) -> Real:
    """Force in a cord at a strain: E·ε·(1 + b·ε), and none when it is slack."""
    stretch: Real = np.maximum(strain, 0.0)
    return cord_modulus * stretch * (1 + cord_hardening * stretch)


@function(
    "COUPLING_FIT_MODULUS",
    unit="N",
    source=Source(COUPLING),
    ru="Модуль нити E по точкам испытания, методом наименьших квадратов.",
    example=_TEST,
)
def fitted_modulus(strains: Strains, forces: Forces) -> float:
    """Cord modulus E, by least squares on the points of a tensile test."""
    return _fit(strains, forces)[0]


@function(
    "COUPLING_FIT_HARDENING",
    source=Source(COUPLING),
    ru="Параметр упрочнения нити b по точкам испытания, методом наименьших квадратов.",
    example=_TEST,
)
def fitted_hardening(strains: Strains, forces: Forces) -> float:
    """Cord hardening b, by least squares on the points of a tensile test."""
    return _fit(strains, forces)[1]


@function(
    "COUPLING_FIT_RESIDUAL",
    unit="N",
    source=Source(COUPLING, ours=True),
    ru="Среднеквадратичное отклонение точек испытания от подобранной кривой.",
    example=_TEST,
)
def fit_residual(strains: Strains, forces: Forces) -> float:
    """Root mean square of the test points' distances from the fitted curve."""
    return _fit(strains, forces)[2]


def _fit(strains: Floats, forces: Floats) -> tuple[float, float, float]:
    """E, b and the RMS residual. The law is linear in E and E·b, so the fit is direct."""
    strains, forces = complete_rows(strains=strains, forces=forces)
    terms = np.column_stack([strains, strains**2])
    coefficients, _, rank, _ = np.linalg.lstsq(terms, forces)
    require(rank == 2, "the fit needs two different strains above zero", NoSolutionError)
    modulus, square = coefficients
    require(modulus > 0, "no curve with a positive modulus fits these points", NoSolutionError)
    # Rounding spares a straight line a hardening of −1e-16, which the torque would refuse.
    hardening = round(square / modulus, 10)
    caution(_FRACTIONS, when=strains.max() < _SMALL_STRAIN)
    caution(_SOFTENS, when=hardening < 0)
    return modulus, hardening, np.sqrt(np.mean((terms @ coefficients - forces) ** 2))
