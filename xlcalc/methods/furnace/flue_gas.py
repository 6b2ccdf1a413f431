"""What complete combustion leaves, and NO as emission limits state it."""

from typing import Annotated

from xlcalc.core import Choice, Number, Real, Source, function, require
from xlcalc.core.compare import below
from xlcalc.methods.furnace.kinetics import GAS_CONSTANT
from xlcalc.methods.papers import FURNACE_NO

OXYGEN_IN_AIR = 0.21  # argon counts with the nitrogen
_NO2_DENSITY = 46.0055e-3 * 101_325 / (GAS_CONSTANT * 273.15)  # as an ideal gas, at 0 °C and 1 atm

_OURS = Source(FURNACE_NO, ours=True)


@function(
    "FURNACE_FLUE_GAS",
    source=_OURS,
    ru="Мольная доля компонента дымовых газов при полном сгорании в сухом воздухе.",
    example=(1.1, "O2"),
)
def fraction(
    air_ratio: Annotated[
        Real,
        Number(
            min=1,
            usual=(1, 3),
            en="air over the stoichiometric air; 1.1 is 10 % excess",
            ru="коэффициент избытка воздуха",
        ),
    ],
    component: Annotated[
        str, Choice({"O2": "О2", "N2": "N2", "CO2": "СО2", "H2O": "Н2О"}, ru="компонент")
    ],
    basis: Annotated[str, Choice({"wet": "влажный", "dry": "сухой"}, ru="газ")] = "wet",
    hydrogen_ratio: Annotated[
        Real,
        Number(
            positive=True,
            max=4,
            en="atoms of H to one of C in the fuel; methane has 4",
            ru="атомов H на атом C в топливе; у метана 4",
        ),
    ] = 4.0,
) -> Real:
    """Mole fraction of a component of the flue gas, after complete combustion in dry air."""
    needed = 1 + hydrogen_ratio / 4
    moles: dict[str, Real] = {
        "O2": (air_ratio - 1) * needed,
        "N2": air_ratio * needed * (1 - OXYGEN_IN_AIR) / OXYGEN_IN_AIR,
        "CO2": 1.0,
        "H2O": hydrogen_ratio / 2 if basis == "wet" else 0.0,
    }
    return moles[component] / sum(moles.values())


@function(
    "FURNACE_NO_AS_NO2",
    unit="mg/m³",
    source=_OURS,
    ru="NO в пересчёте на NO₂ в сухом газе при 0 °C, 101,325 кПа и заданном содержании O₂.",
    example=(50, 0.0174, 0.03, 0.174),
)
def as_nitrogen_dioxide(
    nitric_oxide: Annotated[Real, Number("ppm", min=0, max=1e6, en="NO", ru="содержание NO")],
    oxygen: Annotated[
        Real,
        Number(
            min=0,
            below=0.21,
            en="mole fraction of O₂ in that gas",
            ru="мольная доля O₂ в том же газе",
        ),
    ],
    reference_oxygen: Annotated[
        Real,
        Number(
            min=0,
            below=0.21,
            en="reference fraction of O₂, dry",
            ru="нормативная доля O₂ в сухом газе",
        ),
    ],
    water: Annotated[
        Real,
        Number(
            min=0,
            below=1,
            en="mole fraction of H₂O in that gas; 0 if it is dry",
            ru="мольная доля H₂O в том же газе; 0 для сухого",
        ),
    ] = 0.0,
) -> Real:
    """NO as NO₂ in dry gas at 0 °C and 101.325 kPa, corrected to a reference share of oxygen."""
    dry_oxygen = oxygen / (1 - water)
    require(below(dry_oxygen, OXYGEN_IN_AIR), "the dry gas would have no less oxygen than air")
    dilution = (OXYGEN_IN_AIR - reference_oxygen) / (OXYGEN_IN_AIR - dry_oxygen)
    return nitric_oxide / (1 - water) * _NO2_DENSITY * dilution
