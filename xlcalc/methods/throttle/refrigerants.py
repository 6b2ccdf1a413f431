"""Saturation properties of refrigerants, from CoolProp."""

from functools import cache
from typing import Annotated, Any

from xlcalc.core import (
    Kind,
    NoSolutionError,
    NotFoundError,
    Number,
    Source,
    Text,
    caution,
    function,
    in_unit,
    require,
)
from xlcalc.core.compare import at_least, below
from xlcalc.core.text import quoted, suggestion

_COOLPROP = Source("CoolProp")
_LOOK_ALIKES = str.maketrans("авс", "abc", " -")
_BLEND = Text(
    "a blend boils over a range of temperatures; this is for its bubble point",
    "смесь кипит в интервале температур; значение дано для точки начала кипения",
)


class RefrigerantName(Kind):
    """A name on CoolProp's list. Other text could make it load a library, so never reaches it."""

    def read(self, cell: Any) -> str:
        fluids = _fluids()
        if fluid := fluids.get(_folded(str(cell))):
            return fluid
        hint = suggestion(str(cell), fluids.values()) or "; write it like R134a"
        raise NotFoundError(f"CoolProp has no fluid {quoted(cell)}{hint}")


Refrigerant = Annotated[
    str, RefrigerantName(en="refrigerant, such as R134a", ru="хладагент, например R134a")
]
Temperature = Annotated[
    float, Number("°C", en="saturation temperature", ru="температура насыщения")
]


@function(
    "REFRIGERANT_PRESSURE",
    unit="kPa",
    source=_COOLPROP,
    ru="Абсолютное давление насыщения хладагента.",
    example=("R134a", 40),
)
def pressure(refrigerant: Refrigerant, temperature: Temperature) -> float:
    """Absolute saturation pressure of a refrigerant."""
    return _saturated("P", refrigerant, temperature)


@function(
    "REFRIGERANT_HEAT_CAPACITY",
    unit="J/(kg·K)",
    source=_COOLPROP,
    ru="Изобарная теплоёмкость насыщенной жидкости.",
    example=("R134a", 12.5),
)
def heat_capacity(refrigerant: Refrigerant, temperature: Temperature) -> float:
    """Heat capacity of the saturated liquid, at constant pressure."""
    return _saturated("C", refrigerant, temperature)


@function(
    "REFRIGERANT_LATENT_HEAT",
    unit="J/kg",
    source=_COOLPROP,
    ru="Теплота парообразования хладагента.",
    example=("R134a", 40),
)
def latent_heat(refrigerant: Refrigerant, temperature: Temperature) -> float:
    """Latent heat of evaporation of a refrigerant."""
    vapour = _saturated("H", refrigerant, temperature, quality=1)
    return vapour - _saturated("H", refrigerant, temperature)


def _saturated(output: str, fluid: str, temperature: float, quality: int = 0) -> float:
    from CoolProp.CoolProp import PropsSI, get_fluid_param_string

    lowest, critical = PropsSI("Tmin", fluid), PropsSI("Tcrit", fluid)
    require(
        at_least(temperature, lowest) & below(temperature, critical),
        f"{fluid} boils only from {in_unit(lowest, '°C'):.1f} to {in_unit(critical, '°C'):.1f} °C",
    )
    caution(_BLEND, when=get_fluid_param_string(fluid, "pure") != "true")
    try:
        return float(PropsSI(output, "T", temperature, "Q", quality, fluid))
    except ValueError:
        raise NoSolutionError(f"CoolProp finds no saturated {fluid} at this temperature") from None


@cache
def _fluids() -> dict[str, str]:
    """CoolProp's name of each fluid, by every spelling that it lists."""
    from CoolProp.CoolProp import get_aliases, get_global_param_string

    names = get_global_param_string("FluidsList").split(",")
    aliases = {_folded(alias): name for name in names for alias in get_aliases(name)}
    return aliases | {_folded(name): name for name in names}


def _folded(name: str) -> str:
    """R-134а with a Cyrillic letter is R134a."""
    return name.casefold().translate(_LOOK_ALIKES)
