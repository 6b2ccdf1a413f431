"""The constants of a compressor and its duty, and the range of cells that overrides them."""

import math
from dataclasses import dataclass, field, fields
from typing import Any

from xlcalc.core import InputError, Number, Rows, Table, require
from xlcalc.core.compare import above
from xlcalc.core.errors import XlcalcError
from xlcalc.core.numbers import split_quantity
from xlcalc.core.text import quoted, suggestion
from xlcalc.core.values import is_blank

_HEADER = ["name", "value", "unit", "meaning", "описание"]
_HEADINGS = ("name", "constant", "parameter", "имя", "константа", "параметр")


def _constant(reference: float, unit: str, en: str, ru: str, **bounds: Any) -> Any:
    """A field with its reference value in SI. With no `min`, it must be above zero."""
    kind = Number(unit, en=en, ru=ru, positive="min" not in bounds, **bounds)
    return field(default=reference, metadata={"kind": kind})


@dataclass(frozen=True)
class Machine:
    """In SI. The defaults are our reference machine on R134a; the paper describes none."""

    suction_pressure: float = _constant(
        0.2e6, "MPa", "absolute suction pressure", "абсолютное давление всасывания"
    )
    discharge_pressure: float = _constant(
        1e6, "MPa", "absolute discharge pressure", "абсолютное давление нагнетания"
    )
    suction_temperature: float = _constant(
        273.15, "°C", "suction temperature", "температура всасывания"
    )
    oil_temperature: float = _constant(
        313.15, "°C", "temperature of the injected oil", "температура впрыскиваемого масла"
    )
    gas_constant: float = _constant(81.49, "J/(kg·K)", "gas constant R", "газовая постоянная R")
    adiabatic_index: float = _constant(
        1.12, "", "adiabatic index k", "показатель адиабаты k", min=1.01, max=1.67
    )
    rotor_diameter: float = _constant(
        0.1, "mm", "diameter of the main rotor D", "диаметр ведущего ротора D"
    )
    lobes: int = _constant(
        4, "", "lobes of the main rotor z", "число зубьев ведущего ротора z",
        min=2, max=12, whole=True,
    )  # fmt: skip
    cavity_volume: float = _constant(
        180e-6, "cm³", "swept volume of a cavity V_max", "описанный объём парной полости V_max"
    )
    dead_volume_share: float = _constant(
        0.001, "", "dead over swept volume", "относительный мёртвый объём", min=1e-6, max=0.2
    )
    volume_ratio: float = _constant(
        4.0,
        "",
        "built-in volume ratio V_max/V(φ_d)",
        "геометрическая степень сжатия",
        min=1,
        max=20,
    )
    volume_shape: float = _constant(
        0.5, "", "shape of the volume curve φ_A/360°", "форма кривой объёма φ_A/360°", below=1
    )
    suction_shape: float = _constant(
        0.5, "", "shape of the suction port φ_B/180°", "форма окна всасывания φ_B/180°", below=1
    )
    discharge_shape: float = _constant(
        0.5, "", "shape of the discharge port a_C", "форма окна нагнетания a_C", below=1
    )
    suction_port: float = _constant(
        15e-4, "cm²", "full area of the suction port", "наибольшая площадь окна всасывания"
    )
    discharge_port: float = _constant(
        6e-4, "cm²", "full area of the discharge port", "наибольшая площадь окна нагнетания"
    )
    port_coefficient: float = _constant(
        0.8, "", "flow coefficient of the ports", "коэффициент расхода окон", max=1
    )
    gap: float = _constant(30e-6, "µm", "height of the gaps h", "высота зазоров h", min=0)
    tip_gap_length: float = _constant(
        9.83, "", "full length of the tip gap over D", "длина щели по вершинам в долях D", min=0
    )
    suction_gap_length: float = _constant(
        1.5, "", "length of the gap to suction over D", "длина щели на всасывание в долях D", min=0
    )
    suction_gap_closing: float = _constant(
        math.pi / 2, "°", "angle over which that gap closes", "угол закрытия этой щели",
        max=360,
    )  # fmt: skip
    gap_coefficient: float = _constant(
        0.7, "", "flow coefficient of a dry gap", "коэффициент расхода сухой щели", max=1
    )
    sealing_oil_ratio: float = _constant(
        1.0, "", "oil ratio d₀ that halves it", "расход масла d₀, снижающий его вдвое"
    )
    oil_drag: float = _constant(
        1.0, "", "hydromechanical loss factor ξ", "коэффициент гидромеханических потерь ξ", min=0
    )
    heat_transfer: float = _constant(
        500.0, "W/(m²·K)", "heat transfer to a drop α", "коэффициент теплоотдачи капли α", min=0
    )
    drop_radius: float = _constant(0.1e-3, "mm", "radius of an oil drop", "радиус капли масла")
    oil_density: float = _constant(970.0, "kg/m³", "density of the oil", "плотность масла")
    oil_heat_capacity: float = _constant(
        1900.0, "J/(kg·K)", "heat capacity of the oil", "теплоёмкость масла"
    )
    oil_orifice: float = _constant(
        12e-6, "mm²", "orifice of the pressure feed", "дроссель вытеснительной подачи масла"
    )
    orifice_coefficient: float = _constant(
        0.6, "", "flow coefficient of that orifice", "коэффициент расхода этого дросселя", max=1
    )


REFERENCE = Machine()
KINDS: dict[str, Number] = {each.name: each.metadata["kind"] for each in fields(Machine)}


class MachineRange(Table):
    """Rows of a name, a value and perhaps a unit. What they leave out is as in the reference."""

    def read(self, cell: Any) -> Machine:
        if isinstance(cell, int | float) and cell == 0:  # LibreOffice's skipped argument
            return REFERENCE
        given: dict[str, float] = {}
        for number, row in enumerate(super().read(cell), 1):
            try:
                _read_row(row, given)
            except XlcalcError as error:
                raise error.at(f"row {number}") from None
        machine = Machine(**given)  # type: ignore[arg-type]
        require(
            above(machine.discharge_pressure, machine.suction_pressure),
            "discharge_pressure must be above suction_pressure",
        )
        return machine


def as_range(machine: Machine) -> Rows:
    """The machine as cells that MachineRange reads back."""
    rows = [
        [name, kind.shown(getattr(machine, name)), kind.unit, kind.en, kind.ru]
        for name, kind in KINDS.items()
    ]
    return [_HEADER, *rows]


def _read_row(row: list[Any], given: dict[str, float]) -> None:
    label, value, unit = [*row, None, None, None][:3]
    name = "" if is_blank(label) else "_".join(str(label).casefold().split())
    if name in _HEADINGS or (not name and is_blank(value)):
        return
    if name not in KINDS:
        hint = suggestion(name, KINDS) or "; COMPRESSOR_MACHINE lists them"
        raise InputError(f"there is no constant {quoted(label or '')}{hint}")
    if len(row) < 2:
        raise InputError(f"{name} needs its value in the next column")
    if is_blank(value):
        return
    if name in given:
        raise InputError(f"{name} is given twice")
    try:
        has_own_unit = isinstance(value, str) and split_quantity(value)[1]
        bare = is_blank(unit) or has_own_unit
        given[name] = KINDS[name].read(value if bare else f"{value} {unit}")
    except XlcalcError as error:
        raise error.at(name) from None
