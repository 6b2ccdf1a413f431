"""The paper's five sections of a furnace, at equal area."""

import math
from typing import Annotated

import numpy as np

from xlcalc.core import (
    Choice,
    InputError,
    Number,
    Real,
    Rows,
    Source,
    Text,
    caution,
    function,
)
from xlcalc.methods.papers import FURNACE_NO

SHAPES = {
    "circle": "круг",
    "square": "квадрат",
    "rectangle": "прямоугольник",
    "lying ellipse": "горизонтальный эллипс",
    "upright ellipse": "вертикальный эллипс",
}

_ASPECT = Number(
    min=1,
    max=100,
    en="long side or axis over the short one",
    ru="отношение большей стороны или оси к меньшей",
)
_AREA = Number("m²", positive=True, en="area of the section", ru="площадь сечения")
_FLOW = Number(
    "m³/s", positive=True, en="flow of gas at its temperature", ru="расход газа при его температуре"
)
_VISCOSITY = Number("mm²/s", positive=True, en="kinematic viscosity", ru="кинематическая вязкость")
_LENGTH = Number("m", positive=True, en="length of the furnace", ru="длина топки")
Shape = Annotated[str, Choice({**SHAPES, "ellipse": "эллипс"}, ru="форма сечения")]
Aspect = Annotated[Real | None, _ASPECT]
Area = Annotated[Real, _AREA]
Flow = Annotated[Real, _FLOW]

_OURS = Source(FURNACE_NO, ours=True)
_NOT_THE_RESULT = Text(
    "the paper's 20–23 % less NO in an upright ellipse comes from a 3-D flow solver, "
    "and can't be reproduced from these figures",
    "снижение NO на 20–23 % в вертикальном эллипсе получено в статье трёхмерным расчётом "
    "и по этим величинам не воспроизводится",
)


@function(
    "FURNACE_PERIMETER",
    unit="m",
    source=_OURS,
    ru="Периметр сечения топки заданной формы и площади.",
    example=("upright ellipse", 0.5, 1.5),
)
def perimeter(shape: Shape, area: Area, aspect: Aspect = None) -> Real:
    """Perimeter of a furnace's section of a given shape and area."""
    from scipy.special import ellipe

    if shape in ("circle", "square"):
        aspect = 1.0
    if aspect is None:
        raise InputError(f"aspect: a value is required for the {shape}")
    if shape in ("square", "rectangle"):
        return 2 * (1 + aspect) * np.sqrt(area / aspect)
    around: Real = 4 * np.sqrt(area * aspect / math.pi) * ellipe(1 - 1 / aspect**2)
    return around


@function(
    "FURNACE_HYDRAULIC_DIAMETER",
    unit="m",
    source=_OURS,
    ru="Гидравлический диаметр сечения топки: 4·F/П.",
    example=("upright ellipse", 0.5, 1.5),
)
def hydraulic_diameter(shape: Shape, area: Area, aspect: Aspect = None) -> Real:
    """Hydraulic diameter of a furnace's section: 4·area/perimeter."""
    return 4 * area / perimeter(shape, area, aspect)


@function(
    "FURNACE_RE",
    source=_OURS,
    ru="Число Рейнольдса потока в топке по гидравлическому диаметру.",
    example=("circle", 0.5, 2, 250),
)
def reynolds(
    shape: Shape,
    area: Area,
    flow: Flow,
    viscosity: Annotated[Real, _VISCOSITY],
    aspect: Aspect = None,
) -> Real:
    """Reynolds number of the flow in a furnace, on its hydraulic diameter."""
    return flow / area * hydraulic_diameter(shape, area, aspect) / viscosity


@function(
    "FURNACE_RESIDENCE_TIME",
    unit="s",
    source=_OURS,
    ru="Среднее время пребывания газа в топке. От формы сечения оно не зависит.",
    example=(0.5, 3, 2),
)
def residence_time(area: Area, length: Annotated[Real, _LENGTH], flow: Flow) -> Real:
    """Mean time that the gas spends in a furnace, which is the same for every shape."""
    return area * length / flow


@function(
    "FURNACE_SECTIONS",
    source=_OURS,
    ru="Таблица пяти сечений равной площади: периметр, гидравлический диаметр, Re и время.",
    example=(0.5, 3, 2, 250, 1.5),
)
def sections(
    area: Annotated[float, _AREA],
    length: Annotated[float, _LENGTH],
    flow: Annotated[float, _FLOW],
    viscosity: Annotated[float, _VISCOSITY],
    aspect: Annotated[float, _ASPECT],
) -> Rows:
    """Table of the five sections at equal area: perimeter, hydraulic diameter, Re and time."""
    caution(_NOT_THE_RESULT)
    rows = [
        [
            shape,
            perimeter(shape, area, aspect),
            hydraulic_diameter(shape, area, aspect),
            reynolds(shape, area, flow, viscosity, aspect),
            residence_time(area, length, flow),
        ]
        for shape in SHAPES
    ]
    return [["section", "perimeter, m", "hydraulic diameter, m", "Re", "residence time, s"], *rows]
