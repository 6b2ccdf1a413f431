"""What GOST 13568-97 says of a chain: its sizes, and how its length is measured."""

from typing import Annotated

import numpy as np

from xlcalc.core import (
    NotFoundError,
    Number,
    Real,
    Rows,
    Source,
    Text,
    Words,
    caution,
    function,
    in_unit,
    require,
)
from xlcalc.methods.chain.arguments import PAPER_CHAIN, Designation
from xlcalc.methods.chain.tables import STANDARD, Chain, all_chains, find_chain

MEASURING_LOAD_SHARE = 0.01  # of the breaking load, clause 8.6
_GROSS_ELONGATION = 0.1

_AREA_OF_STRANDS = Text(
    "the bearing area of several strands is taken as the sum of theirs, which is xlcalc's guess",
    "опорная площадь многорядной цепи принята равной сумме площадей рядов; это допущение xlcalc",
)
# Each column of CHAIN_TABLE that holds a quantity: its heading, field and unit.
_QUANTITIES = (
    ("pitch", "pitch", "mm"),
    ("inner width", "inner_width", "mm"),
    ("pin diameter", "pin_diameter", "mm"),
    ("roller diameter", "roller_diameter", "mm"),
    ("breaking load", "breaking_load", "kN"),
    ("mass", "mass_per_length", "kg/m"),
    ("bearing area", "bearing_area", "mm²"),
)


@function(
    "CHAIN_TABLE",
    source=Source(STANDARD),
    ru="Таблица данных одной цепи или всех роликовых цепей ГОСТ 13568-97.",
    example=(PAPER_CHAIN,),
)
def table(
    chain: Annotated[
        str | None, Words(en="designation; all if left out", ru="обозначение; без него — все цепи")
    ] = None,
) -> Rows:
    """The data of one chain, or of every roller chain of GOST 13568-97, as a table.

    The bearing area is a textbook figure, not the standard's.
    """
    headings = [f"{heading}, {unit}" for heading, _, unit in _QUANTITIES]
    rows: Rows = [["designation", "ISO 606", "strands", *headings, "status"]]
    for row in all_chains() if chain is None else [find_chain(chain)]:
        values = ((getattr(row, field), unit) for _, field, unit in _QUANTITIES)
        cells = [value and in_unit(value, unit) for value, unit in values]
        rows.append([row.designation, row.iso606, row.strands, *cells, row.status])
        caution(_AREA_OF_STRANDS, when=row.strands > 1)
    return rows


@function(
    "CHAIN_DESIGNATION",
    source=Source(STANDARD),
    ru="Обозначение цепи по ГОСТ 13568-97.",
    example=(PAPER_CHAIN,),
)
def designation(chain: Designation) -> str:
    """The chain's designation as GOST 13568-97 writes it."""
    return find_chain(chain).designation


@function(
    "CHAIN_PITCH",
    unit="mm",
    source=Source(STANDARD),
    ru="Шаг цепи.",
    example=(PAPER_CHAIN,),
)
def pitch(chain: Designation) -> float:
    """Nominal pitch of the chain."""
    return find_chain(chain).pitch


@function(
    "CHAIN_INNER_WIDTH",
    unit="mm",
    source=Source(STANDARD),
    ru="Расстояние между внутренними пластинами.",
    example=(PAPER_CHAIN,),
)
def inner_width(chain: Designation) -> float:
    """Width between the inner plates."""
    return find_chain(chain).inner_width


@function(
    "CHAIN_PIN_DIAMETER",
    unit="mm",
    source=Source(STANDARD),
    ru="Диаметр валика.",
    example=(PAPER_CHAIN,),
)
def pin_diameter(chain: Designation) -> float:
    """Diameter of the chain's pin."""
    return find_chain(chain).pin_diameter


@function(
    "CHAIN_ROLLER_DIAMETER",
    unit="mm",
    source=Source(STANDARD),
    ru="Диаметр ролика.",
    example=(PAPER_CHAIN,),
)
def roller_diameter(chain: Designation) -> float:
    """Diameter of the chain's roller."""
    return find_chain(chain).roller_diameter


@function(
    "CHAIN_BREAKING_LOAD",
    unit="kN",
    source=Source(STANDARD),
    ru="Разрушающая нагрузка цепи.",
    example=(PAPER_CHAIN,),
)
def breaking_load(chain: Designation) -> float:
    """Least breaking load of the chain."""
    return find_chain(chain).breaking_load


@function(
    "CHAIN_MASS",
    unit="kg/m",
    source=Source(STANDARD),
    ru="Масса одного метра цепи.",
    example=(PAPER_CHAIN,),
)
def mass_per_length(chain: Designation) -> float:
    """Mass of one metre of the chain."""
    return find_chain(chain).mass_per_length


@function(
    "CHAIN_BEARING_AREA",
    unit="mm²",
    source=Source("a textbook table for GOST 13568-75"),
    ru="Площадь проекции опорной поверхности шарнира. Справочное значение, в стандарте его нет.",
    example=(PAPER_CHAIN,),
)
def bearing_area(chain: Designation) -> float:
    """Projected bearing area of a joint. A textbook figure, which the standard doesn't give."""
    return tabulated_area(find_chain(chain))


@function(
    "CHAIN_MEASURED_LINKS",
    source=Source(f"{STANDARD}, table 8"),
    ru="Число звеньев в измеряемом отрезке цепи.",
    example=(PAPER_CHAIN,),
)
def measured_links(chain: Designation) -> int:
    """Number of links over which the chain's length is measured."""
    return find_chain(chain).measured_links


@function(
    "CHAIN_MEASURING_LOAD",
    unit="N",
    source=Source(STANDARD, clause="8.6"),
    ru="Нагрузка при измерении длины: 1 % разрушающей.",
    example=(PAPER_CHAIN,),
)
def measuring_load(chain: Designation) -> float:
    """Load under which the length is measured: 1 % of the breaking load."""
    return find_chain(chain).breaking_load * MEASURING_LOAD_SHARE


@function(
    "CHAIN_PITCH_DEVIATION_LOWER",
    unit="%",
    source=Source(f"{STANDARD}, table 9"),
    ru="Нижнее предельное отклонение шага новой цепи.",
    example=(PAPER_CHAIN,),
)
def lower_pitch_deviation(chain: Designation) -> float:
    """Lower limit deviation of a single pitch of a new chain."""
    return find_chain(chain).pitch_limits[0]


@function(
    "CHAIN_PITCH_DEVIATION_UPPER",
    unit="%",
    source=Source(f"{STANDARD}, table 9"),
    ru="Верхнее предельное отклонение шага новой цепи.",
    example=(PAPER_CHAIN,),
)
def upper_pitch_deviation(chain: Designation) -> float:
    """Upper limit deviation of a single pitch of a new chain."""
    return find_chain(chain).pitch_limits[1]


@function(
    "CHAIN_ELONGATION",
    unit="%",
    source=Source(STANDARD, clause="4.10"),
    ru="Отклонение измеренной длины отрезка цепи от номинальной.",
    example=(PAPER_CHAIN, 623),
)
def elongation(
    chain: Designation,
    length: Annotated[Real, Number("mm", positive=True, ru="измеренная длина отрезка")],
    links: Annotated[
        Real | None,
        Number(
            whole=True,
            min=1,
            en="links in that length, if not those of table 8",
            ru="число звеньев в отрезке, если не по таблице 8",
        ),
    ] = None,
) -> Real:
    """How far a measured length of chain is over its nominal length, links × pitch."""
    found = find_chain(chain)
    share = length / (found.pitch * (found.measured_links if links is None else links)) - 1
    require(
        np.abs(share) < _GROSS_ELONGATION,
        "length is 10 % or more off the nominal; check the chain, the links and the unit",
    )
    # The subtraction leaves float noise, which would put an exactly nominal length below zero.
    return np.round(share, 13)


def tabulated_area(chain: Chain) -> float:
    if chain.bearing_area is None:
        raise NotFoundError(
            f"no bearing area is on record for {chain.designation}; give bearing_area, "
            "the pin's diameter times the bush's length"
        )
    caution(_AREA_OF_STRANDS, when=chain.strands > 1)
    return chain.bearing_area
