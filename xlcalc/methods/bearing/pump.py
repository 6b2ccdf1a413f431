"""The delivery of the oil pump, from the machine's power or from the heat that the oil takes."""

from typing import Annotated

from xlcalc.core import Choice, Number, Real, Source, function
from xlcalc.methods.bearing.arguments import Flow
from xlcalc.methods.papers import JOURNAL_BEARING

_LITRE_PER_KWH = 1e-3 / 3.6e6
_MILLILITRE_PER_KJ = 1e-6 / 1e3
# The least and the greatest recommended delivery for a unit of the machine's work.
SPECIFIC_DELIVERY = {
    "petrol": (11 * _LITRE_PER_KWH, 28 * _LITRE_PER_KWH),
    "diesel": (28 * _LITRE_PER_KWH, 56 * _LITRE_PER_KWH),
    "compressor": (2.5 * _MILLILITRE_PER_KJ, 5 * _MILLILITRE_PER_KJ),
}

Power = Annotated[Real, Number("kW", positive=True, en="the machine's power", ru="мощность машины")]
Machine = Annotated[
    str,
    Choice({"petrol": "бензиновый", "diesel": "дизель", "compressor": "компрессор"}, ru="машина"),
]


@function(
    "BEARING_PUMP_FLOW_MIN",
    unit="L/min",
    source=Source(JOURNAL_BEARING),
    ru="Наименьшая рекомендуемая подача масляного насоса двигателя или поршневого компрессора.",
    example=(120, "diesel"),
)
def least_delivery(power: Power, machine: Machine) -> Real:
    """Least recommended delivery of the oil pump of an engine or a piston compressor."""
    return power * SPECIFIC_DELIVERY[machine][0]


@function(
    "BEARING_PUMP_FLOW_MAX",
    unit="L/min",
    source=Source(JOURNAL_BEARING),
    ru="Наибольшая рекомендуемая подача масляного насоса двигателя или поршневого компрессора.",
    example=(120, "diesel"),
)
def greatest_delivery(power: Power, machine: Machine) -> Real:
    """Greatest recommended delivery of the oil pump of an engine or a piston compressor."""
    return power * SPECIFIC_DELIVERY[machine][1]


@function(
    "BEARING_PUMP_SPECIFIC_FLOW",
    unit="L/kWh",
    source=Source(JOURNAL_BEARING),
    ru="Удельная подача масляного насоса на единицу работы машины.",
    example=(80, 120),
)
def specific_delivery(flow: Flow, power: Power) -> Real:
    """The oil pump's delivery for a unit of the machine's work."""
    return flow / power


@function(
    "BEARING_PUMP_FLOW_BY_HEAT",
    unit="L/min",
    source=Source(JOURNAL_BEARING),
    ru="Подача насоса, при которой масло отводит свою долю теплоты, выделяемой в цилиндрах.",
    example=(300, 10, 880, 2000),
)
def delivery_by_heat(
    heat: Annotated[
        Real,
        Number(
            "kW",
            positive=True,
            en="heat released in the cylinders",
            ru="тепловой поток, выделяемый в цилиндрах",
        ),
    ],
    temperature_rise: Annotated[
        Real, Number("K", positive=True, difference=True, usual=(5, 20), ru="нагрев масла")
    ],
    density: Annotated[
        Real, Number("kg/m³", positive=True, usual=(700, 1300), ru="плотность масла")
    ],
    specific_heat: Annotated[
        Real, Number("J/(kg·K)", positive=True, usual=(1000, 4500), ru="теплоёмкость масла")
    ],
    heat_share: Annotated[
        Real,
        Number(
            "%",
            positive=True,
            max=100,
            usual=(2, 5),
            en="share that the oil takes; 5 with oil-cooled pistons",
            ru="доля теплоты, отводимая маслом; 5 при охлаждении поршней",
        ),
    ] = 0.02,
) -> Real:
    """Pump delivery at which the oil carries off its share of the heat: share·heat/(ρ·c·ΔT)."""
    return heat_share * heat / (density * specific_heat * temperature_rise)
