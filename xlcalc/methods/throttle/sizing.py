"""The thickness of the partition, and the pressure that its backing must bear."""

from typing import Annotated

from xlcalc.core import Choice, Number, Real, Source, function, require
from xlcalc.core.compare import above
from xlcalc.core.errors import NotFoundError
from xlcalc.methods.papers import POROUS_THROTTLE
from xlcalc.methods.throttle.refrigerants import Refrigerant, latent_heat, pressure
from xlcalc.methods.throttle.temperatures import CondenserTemperature, EvaporatorTemperature, fall

STRENGTHS = {
    ("titanium carbide", "compression"): 30e6,
    ("titanium carbide", "tension"): 8e6,
    ("foam ceramic", "compression"): 1e6,
}

_OURS = Source(POROUS_THROTTLE, ours=True)


@function(
    "THROTTLE_PRESSURE_DROP",
    unit="kPa",
    source=_OURS,
    ru="Разность давлений конденсации и кипения на перегородке, по CoolProp.",
    example=("R134a", 40, -15),
)
def pressure_drop(
    refrigerant: Refrigerant,
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
) -> float:
    """Condenser pressure less evaporator pressure, from CoolProp."""
    fall(condenser_temperature, evaporator_temperature)
    high = pressure(refrigerant, condenser_temperature)
    return high - pressure(refrigerant, evaporator_temperature)


@function(
    "THROTTLE_LATENT_SLOPE",
    unit="J/(kg·K)",
    source=_OURS,
    ru="Средний рост β теплоты парообразования на кельвин охлаждения, по CoolProp.",
    example=("R134a", 40, -15),
)
def latent_slope(
    refrigerant: Refrigerant,
    condenser_temperature: CondenserTemperature,
    evaporator_temperature: EvaporatorTemperature,
) -> float:
    """Mean rise β of the latent heat for a kelvin of cooling, from CoolProp."""
    cooling = fall(condenser_temperature, evaporator_temperature)
    cold = latent_heat(refrigerant, evaporator_temperature)
    return (cold - latent_heat(refrigerant, condenser_temperature)) / cooling


@function(
    "THROTTLE_THICKNESS",
    unit="mm",
    source=_OURS,
    ru="Толщина перегородки, пропускающей заданный расход: K·F·(p_к − p₀)/ṁ.",
    example=(3.5e-10, 0.05, 1016.59, 163.94, 1e-4),
)
def thickness(
    permeability: Annotated[Real, Number("kg/(m·s·Pa)", positive=True, ru="проницаемость")],
    area: Annotated[Real, Number("m²", positive=True, ru="площадь перегородки")],
    condenser_pressure: Annotated[Real, Number("kPa", positive=True, ru="давление конденсации")],
    evaporator_pressure: Annotated[Real, Number("kPa", positive=True, ru="давление кипения")],
    mass_flow: Annotated[Real, Number("kg/s", positive=True, ru="массовый расход хладагента")],
) -> Real:
    """Thickness of the partition that passes a mass flow: K·F·(p_c − p_e)/ṁ."""
    require(
        above(condenser_pressure, evaporator_pressure),
        "condenser_pressure must be above evaporator_pressure",
    )
    return permeability * area * (condenser_pressure - evaporator_pressure) / mass_flow


@function(
    "THROTTLE_STRENGTH",
    unit="MPa",
    source=Source(POROUS_THROTTLE),
    ru="Предел прочности опорного слоя по данным статьи.",
    example=("titanium carbide", "tension"),
)
def strength(
    backing: Annotated[
        str,
        Choice(
            {"titanium carbide": "карбид титана", "foam ceramic": "пенокерамика"},
            ru="опорный слой",
        ),
    ],
    load: Annotated[
        str, Choice({"compression": "сжатие", "tension": "растяжение"}, ru="вид нагрузки")
    ] = "compression",
) -> float:
    """Strength of the partition's backing, as the paper gives it."""
    require(
        (backing, load) in STRENGTHS,
        f"the paper gives no strength of {backing} in {load}",
        NotFoundError,
    )
    return STRENGTHS[backing, load]
