"""The three temperature profiles of the partition, and the heat that it lets through."""

from typing import Annotated

import numpy as np

from xlcalc.core import Number, Real, Rows, Source, Text, caution, function, in_unit, require
from xlcalc.core.compare import above, at_most, equal
from xlcalc.methods.papers import POROUS_THROTTLE
from xlcalc.methods.throttle import profile

Position = Annotated[
    Real,
    Number(
        min=0,
        max=1,
        en="distance from the condenser face over the thickness",
        ru="расстояние от стороны конденсатора в долях толщины",
    ),
]
CondenserTemperature = Annotated[float, Number("°C", ru="температура конденсации")]
EvaporatorTemperature = Annotated[float, Number("°C", ru="температура кипения")]
Thickness = Annotated[float, Number("mm", positive=True, ru="толщина перегородки")]
Conductivity = Annotated[float, Number("W/(m·K)", positive=True, ru="теплопроводность перегородки")]
HeatCapacity = Annotated[
    float,
    Number("J/(kg·K)", positive=True, en="heat capacity of the liquid", ru="теплоёмкость жидкости"),
]
MassFlux = Annotated[float, Number("kg/(m²·s)", positive=True, ru="массовая скорость хладагента")]
LatentHeat = Annotated[
    float,
    Number(
        "J/kg",
        positive=True,
        en="latent heat at the condenser temperature",
        ru="теплота парообразования при температуре конденсации",
    ),
]
LatentSlope = Annotated[
    float,
    Number(
        "J/(kg·K)",
        min=0,
        en="rise β of the latent heat for a kelvin of cooling",
        ru="рост β теплоты парообразования на кельвин охлаждения",
    ),
]
QualitySlope = Annotated[
    float | None,
    Number(
        "1/K",
        positive=True,
        en="rise α of the vapour quality for a kelvin; isenthalpic if left out",
        ru="рост α паросодержания на кельвин; без него процесс изоэнтальпийный",
    ),
]

_FACES, _WALL, _BOILING = (40, -15), (150, 0.09, 1400, 0.002), (163000, 850)
_SEEPAGE = Source(POROUS_THROTTLE, equation="6")
_EVAPORATION = Source(POROUS_THROTTLE, equation="7–9", ours=True)
_MISPRINT = Text(
    "the printed form bends the wrong way and is for comparison only; use THROTTLE_T_SEEPAGE",
    "напечатанная формула даёт обратный изгиб и нужна лишь для сравнения; см. THROTTLE_T_SEEPAGE",
)


@function(
    "THROTTLE_PECLET",
    source=_SEEPAGE,
    ru="Число Пекле перегородки: c·G·δ/λ.",
    example=_WALL,
)
def peclet(
    thickness: Thickness,
    conductivity: Conductivity,
    heat_capacity: HeatCapacity,
    mass_flux: MassFlux,
) -> float:
    """Peclet number of the partition: c·G·δ/λ."""
    return heat_capacity * mass_flux * thickness / conductivity


@function(
    "THROTTLE_HEAT_FLOW",
    unit="W",
    source=Source(POROUS_THROTTLE, equation="3"),
    ru="Тепловой поток через перегородку за счёт теплопроводности: λ·F·(T_к − T₀)/δ.",
    example=(*_FACES, 150, 0.09, 0.05),
)
def heat_flow(
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
    thickness: Thickness,
    conductivity: Conductivity,
    area: Annotated[Real, Number("m²", positive=True, ru="площадь перегородки")],
) -> Real:
    """Heat conducted through the partition: λ·F·(T_c − T_e)/δ. λ may be an effective one."""
    return conductivity * area * fall(condenser_temperature, evaporator_temperature) / thickness


@function(
    "THROTTLE_T_CONDUCTION",
    unit="°C",
    source=Source(POROUS_THROTTLE, equation="3"),
    ru="Температура в перегородке при одной теплопроводности (кривая 1).",
    example=(0.5, *_FACES),
)
def conduction_temperature(
    position: Position,
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
) -> Real:
    """Temperature in the partition with conduction alone (curve 1)."""
    return condenser_temperature - fall(condenser_temperature, evaporator_temperature) * position


@function(
    "THROTTLE_T_SEEPAGE",
    unit="°C",
    source=_SEEPAGE,
    ru="Температура в перегородке при фильтрации жидкости (кривая 2), с исправленным знаком.",
    example=(0.5, *_FACES, *_WALL),
)
def seepage_temperature(
    position: Position,
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
    thickness: Thickness,
    conductivity: Conductivity,
    heat_capacity: HeatCapacity,
    mass_flux: MassFlux,
) -> Real:
    """Temperature in the partition as liquid seeps through (curve 2), with the sign put right.

    T_c − (T_c − T_e)·(e^(Pe·s/δ) − 1)/(e^Pe − 1).
    """
    number = peclet(thickness, conductivity, heat_capacity, mass_flux)
    cooling = np.exp(number * (position - 1)) * _saturating(number, position)
    return conduction_temperature(cooling, condenser_temperature, evaporator_temperature)


@function(
    "THROTTLE_T_PRINTED",
    unit="°C",
    source=_SEEPAGE,
    ru="Кривая 2 в напечатанном виде, с ошибкой в знаке. Только для сравнения.",
    example=(0.5, *_FACES, *_WALL),
)
def printed_temperature(
    position: Position,
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
    thickness: Thickness,
    conductivity: Conductivity,
    heat_capacity: HeatCapacity,
    mass_flux: MassFlux,
) -> Real:
    """Curve 2 as it is printed, with the wrong sign in its exponents. For comparison only."""
    caution(_MISPRINT)
    cooling = _saturating(peclet(thickness, conductivity, heat_capacity, mass_flux), position)
    return conduction_temperature(cooling, condenser_temperature, evaporator_temperature)


@function(
    "THROTTLE_QUALITY_SLOPE",
    unit="1/K",
    source=_EVAPORATION,
    ru="Рост α паросодержания на кельвин охлаждения при изоэнтальпийном дросселировании.",
    example=(*_FACES, 1400, *_BOILING),
)
def isenthalpic_slope(
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
    heat_capacity: HeatCapacity,
    latent_heat: LatentHeat,
    latent_slope: LatentSlope,
) -> float:
    """Rise α of the vapour quality for a kelvin of cooling that makes throttling isenthalpic."""
    cooling = fall(condenser_temperature, evaporator_temperature)
    return _possible(heat_capacity / (latent_heat + latent_slope * cooling), cooling)


@function(
    "THROTTLE_T_EVAPORATION",
    unit="°C",
    source=_EVAPORATION,
    ru="Температура в перегородке при фильтрации с частичным испарением (кривая 3).",
    example=(0.25, *_FACES, *_WALL, *_BOILING),
)
def evaporation_temperature(
    position: Position,
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
    thickness: Thickness,
    conductivity: Conductivity,
    heat_capacity: HeatCapacity,
    mass_flux: MassFlux,
    latent_heat: LatentHeat,
    latent_slope: LatentSlope,
    quality_slope: QualitySlope = None,
) -> Real:
    """Temperature in the partition as the seeping liquid partly boils (curve 3)."""
    faces = (condenser_temperature, evaporator_temperature)
    number = peclet(thickness, conductivity, heat_capacity, mass_flux)
    wall = _boiling(faces, number, heat_capacity, latent_heat, latent_slope, quality_slope)
    return conduction_temperature(wall.cooling(position), *faces)


@function(
    "THROTTLE_CONDUCTIVITY_SEEPAGE",
    unit="W/(m·K)",
    source=Source(POROUS_THROTTLE, equation="6", ours=True),
    ru="Эффективная теплопроводность при фильтрации, по потоку на стороне испарителя.",
    example=_WALL,
)
def seepage_conductivity(
    thickness: Thickness,
    conductivity: Conductivity,
    heat_capacity: HeatCapacity,
    mass_flux: MassFlux,
) -> float:
    """Effective conductivity with seepage, by the flux at the evaporator face: λ·Pe/(1 − e^−Pe)."""
    number = peclet(thickness, conductivity, heat_capacity, mass_flux)
    return conductivity * number / -float(np.expm1(-number))


@function(
    "THROTTLE_CONDUCTIVITY_EVAPORATION",
    unit="W/(m·K)",
    source=_EVAPORATION,
    ru="Эффективная теплопроводность при частичном испарении, по потоку на стороне испарителя.",
    example=(*_FACES, *_WALL, *_BOILING),
)
def evaporation_conductivity(
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
    thickness: Thickness,
    conductivity: Conductivity,
    heat_capacity: HeatCapacity,
    mass_flux: MassFlux,
    latent_heat: LatentHeat,
    latent_slope: LatentSlope,
    quality_slope: QualitySlope = None,
) -> float:
    """Effective conductivity with partial boiling, by the flux at the evaporator face."""
    faces = (condenser_temperature, evaporator_temperature)
    number = peclet(thickness, conductivity, heat_capacity, mass_flux)
    wall = _boiling(faces, number, heat_capacity, latent_heat, latent_slope, quality_slope)
    return conductivity * wall.exit_slope


@function(
    "THROTTLE_PROFILES",
    source=Source(POROUS_THROTTLE, equation="3, 6–9"),
    ru="Таблица трёх кривых температуры по толщине перегородки (рис. 2).",
    example=(*_FACES, *_WALL, *_BOILING),
)
def profiles(
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
    thickness: Thickness,
    conductivity: Conductivity,
    heat_capacity: HeatCapacity,
    mass_flux: MassFlux,
    latent_heat: LatentHeat,
    latent_slope: LatentSlope,
    quality_slope: QualitySlope = None,
    points: Annotated[int, Number(min=2, max=10_000, whole=True, ru="число точек")] = 21,
) -> Rows:
    """Table of the three temperature curves across the partition (figure 2)."""
    position = np.linspace(0.0, 1.0, points)
    place = (position, condenser_temperature, evaporator_temperature)
    wall = (thickness, conductivity, heat_capacity, mass_flux)
    curves = (
        conduction_temperature(*place),
        seepage_temperature(*place, *wall),
        evaporation_temperature(*place, *wall, latent_heat, latent_slope, quality_slope),
    )
    columns = [in_unit(position * thickness, "mm"), *(in_unit(curve, "°C") for curve in curves)]
    header = ["distance, mm", "conduction, °C", "seepage, °C", "evaporation, °C"]
    return [header, *np.column_stack(columns).tolist()]


def fall(condenser_temperature: float, evaporator_temperature: float) -> float:
    require(
        above(condenser_temperature, evaporator_temperature),
        "condenser_temperature must be above evaporator_temperature",
    )
    return condenser_temperature - evaporator_temperature


def _saturating(number: float, position: Real) -> Real:
    """(1 − e^(−Pe·ξ))/(1 − e^(−Pe)), which can't overflow."""
    share: Real = np.expm1(-number * position) / np.expm1(-number)
    return share


def _possible(quality_slope: float, cooling: float) -> float:
    require(
        at_most(quality_slope * cooling, 1),
        "more than all the liquid would boil; check the quality slope, and the latent heat in J/kg",
    )
    return quality_slope


def _boiling(
    faces: tuple[float, float],
    number: float,
    heat_capacity: float,
    latent_heat: float,
    latent_slope: float,
    quality_slope: float | None,
) -> profile.Profile:
    cooling = fall(*faces)
    isenthalpic = heat_capacity / (latent_heat + latent_slope * cooling)
    slope = _possible(isenthalpic if quality_slope is None else quality_slope, cooling)
    # At a high Peclet number even a rounding error here would move the front off the middle.
    excess = 0.0 if equal(slope, isenthalpic) else number * (1 - slope / isenthalpic)
    return profile.solve(excess, number * slope * latent_slope * cooling / heat_capacity)
