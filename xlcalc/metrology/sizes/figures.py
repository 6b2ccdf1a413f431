"""The figures of a size, and of the standards behind it, as cell functions."""

import math
from decimal import Decimal
from typing import Annotated, Any

from xlcalc.core import Choice, NotFoundError, Number, Source, caution, function
from xlcalc.metrology import iso286, iso2768
from xlcalc.metrology.sizes.kind import SizeArgument
from xlcalc.metrology.sizes.size import Size, metres, millimetres


class Grade(Choice):
    """A grade as 7, "7" or "IT7". Only text can tell 01 from 1."""

    def read(self, cell: Any) -> str:
        bare = cell.strip().upper().removeprefix("IT") if isinstance(cell, str) else cell
        return super().read(bare)

    def hint(self, lang: str = "en") -> str:
        return "IT01, 0, 1 … 18"


Nominal = Annotated[float, Number("mm", positive=True, en="nominal size", ru="номинальный размер")]
GeneralClass = Annotated[str, Choice(iso2768.CLASSES, en="class", ru="класс точности")]

_ISO_286 = Source(iso286.STANDARD)
_ISO_2768 = Source(iso2768.STANDARD)


@function(
    "LIMIT_LOWER",
    unit="mm",
    source=_ISO_286,
    ru="Наименьший предельный размер.",
    example=("25 p6",),
)
def lower_limit(size: SizeArgument) -> float:
    """The lower limit of a size."""
    return metres(_given(size.lower, size, "lower limit"))


@function(
    "LIMIT_UPPER",
    unit="mm",
    source=_ISO_286,
    ru="Наибольший предельный размер.",
    example=("25 p6",),
)
def upper_limit(size: SizeArgument) -> float:
    """The upper limit of a size."""
    return metres(_given(size.upper, size, "upper limit"))


@function(
    "SIZE_HAS_LOWER", source=_ISO_286, ru="Есть ли у размера нижний предел.", example=("max 0.02",)
)
def has_lower_limit(size: SizeArgument) -> bool:
    """Whether a size has a lower limit."""
    return size.lower is not None


@function(
    "SIZE_HAS_UPPER", source=_ISO_286, ru="Есть ли у размера верхний предел.", example=("max 0.02",)
)
def has_upper_limit(size: SizeArgument) -> bool:
    """Whether a size has an upper limit."""
    return size.upper is not None


@function("SIZE_NOMINAL", unit="mm", source=_ISO_286, ru="Номинальный размер.", example=("25 p6",))
def nominal_size(size: SizeArgument) -> float:
    """The nominal of a size."""
    return metres(_given(size.nominal, size, "nominal"))


@function(
    "SIZE_REFERENCE",
    unit="mm",
    source=_ISO_286,
    ru="Размер, по которому входят в таблицы: номинальный, а без него — первый из пределов.",
    example=("12.022..12.035",),
)
def reference_size(size: SizeArgument) -> float:
    """The size at which tables are entered: the nominal, or failing that the first limit."""
    return metres(size.reference)


@function(
    "SIZE_MIDDLE", unit="mm", source=_ISO_286, ru="Середина поля допуска.", example=("25 p6",)
)
def middle(size: SizeArgument) -> float:
    """The size halfway between the limits."""
    lower, upper = size.limits()
    return metres((lower + upper) / 2)


@function("SIZE_TOLERANCE", unit="um", source=_ISO_286, ru="Допуск размера.", example=("25 p6",))
def tolerance(size: SizeArgument) -> float:
    """The tolerance of a size: its upper limit less its lower."""
    return metres(_given(size.tolerance, size, "second limit"))


@function(
    "DEVIATION_LOWER",
    unit="um",
    source=_ISO_286,
    ru="Нижнее предельное отклонение, EI или ei.",
    example=("25 p6",),
)
def lower_deviation(size: SizeArgument) -> float:
    """The lower limit deviation, EI or ei."""
    return metres(_given(size.lower, size, "lower limit") - _given(size.nominal, size, "nominal"))


@function(
    "DEVIATION_UPPER",
    unit="um",
    source=_ISO_286,
    ru="Верхнее предельное отклонение, ES или es.",
    example=("25 p6",),
)
def upper_deviation(size: SizeArgument) -> float:
    """The upper limit deviation, ES or es."""
    return metres(_given(size.upper, size, "upper limit") - _given(size.nominal, size, "nominal"))


@function(
    "TOLERANCE_IT",
    unit="um",
    source=_ISO_286,
    ru="Стандартный допуск IT по номинальному размеру и квалитету.",
    example=(25, 7),
)
def standard_tolerance(
    nominal: Nominal,
    grade: Annotated[str, Grade({grade: grade for grade in iso286.GRADES}, ru="квалитет")],
) -> float:
    """The standard tolerance IT of a grade at a nominal size, up to 3150 mm."""
    return metres(iso286.standard_tolerance(millimetres(nominal), grade))


@function(
    "TOLERANCE_GENERAL",
    unit="mm",
    source=_ISO_2768,
    ru="Предельное отклонение (±) линейного размера с общим допуском.",
    example=(40, "m"),
)
def general_linear(nominal: Nominal, tolerance_class: GeneralClass) -> float:
    """The ± deviation of a linear size under a general tolerance.

    ISO 2768 ends at 4000 mm. The rows of GOST 30893.1 beyond it are unverified, and warn of it.
    """
    found = iso2768.general_deviation("linear", millimetres(nominal), tolerance_class)
    caution(iso2768.UNVERIFIED, when=found.unverified)
    return metres(found.plus_minus)


@function(
    "TOLERANCE_GENERAL_EDGE",
    unit="mm",
    source=_ISO_2768,
    ru="Предельное отклонение (±) радиуса скругления или высоты фаски с общим допуском.",
    example=(2, "m"),
)
def general_edge(nominal: Nominal, tolerance_class: GeneralClass) -> float:
    """The ± deviation of an outer radius or a chamfer's height under a general tolerance."""
    found = iso2768.general_deviation("broken_edge", millimetres(nominal), tolerance_class)
    return metres(found.plus_minus)


@function(
    "TOLERANCE_GENERAL_ANGLE",
    unit="arcmin",
    source=_ISO_2768,
    ru="Предельное отклонение (±) угла с общим допуском, в угловых минутах.",
    example=(40, "m"),
)
def general_angle(
    shorter_side: Annotated[float, Number("mm", positive=True, ru="длина меньшей стороны угла")],
    tolerance_class: GeneralClass,
) -> float:
    """The ± deviation of an angle under a general tolerance, in minutes of arc."""
    found = iso2768.general_deviation("angle", millimetres(shorter_side), tolerance_class)
    return math.radians(found.plus_minus / 60)


def _given(value: Decimal | None, size: Size, what: str) -> Decimal:
    if value is None:
        raise NotFoundError(f"'{size}' has no {what}")
    return value
