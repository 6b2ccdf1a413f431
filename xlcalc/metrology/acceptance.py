"""GOST 8.051-81: acceptance boundaries, at the limit sizes or moved into the tolerance."""

from decimal import Decimal
from typing import Annotated

from xlcalc.core import Choice, InputError, Number, Source, function, require
from xlcalc.metrology.gost8051 import STANDARD, delta
from xlcalc.metrology.risk import overshoot
from xlcalc.metrology.sizes import Size, SizeArgument, metres, millimetres
from xlcalc.metrology.sizes.figures import lower_limit, tolerance, upper_limit

Boundaries = Annotated[
    str, Choice({"limits": "пределы", "inward": "внутрь"}, ru="приёмочные границы")
]
ProcessSigma = Annotated[
    float | None,
    Number("mm", positive=True, en="standard deviation of the sizes", ru="СКО размеров деталей"),
]
ErrorSigma = Annotated[
    float | None,
    Number("mm", positive=True, en="standard deviation of the error", ru="СКО погрешности"),
]

_BOUNDARIES = Source(STANDARD, clause="2.2, App. 3")


def inward_shift(
    size: Size, process_sigma: float | None = None, error_sigma: float | None = None
) -> Decimal:
    """How far each boundary moves, in mm: δ/2, or the smaller c if the sigmas (SI) are known."""
    most = delta(size) / 2
    if process_sigma is None and error_sigma is None:
        return most
    if process_sigma is None or error_sigma is None:
        raise InputError("give both process_sigma and error_sigma, or neither")
    # Micrometres taken for millimetres would spread the sizes so thin that c came out as 0.
    require(
        max(process_sigma, error_sigma) < 10 * tolerance(size),
        'a sigma is ten times the tolerance or more; a bare number is in mm, so write "3 µm"',
    )
    return min(most, millimetres(float(overshoot(tolerance(size), process_sigma, error_sigma))))


@function(
    "ACCEPT_LOWER",
    unit="mm",
    source=_BOUNDARIES,
    ru="Нижняя приёмочная граница: предельный размер либо он же, смещённый внутрь допуска.",
    example=("2 -0.012", "inward"),
)
def accept_lower(
    size: SizeArgument,
    boundaries: Boundaries = "limits",
    process_sigma: ProcessSigma = None,
    error_sigma: ErrorSigma = None,
) -> float:
    """Lower acceptance boundary: the limit size, or that moved into the tolerance.

    It moves by δ/2, or by c when both sigmas are given, and never by more than δ/2.
    """
    return lower_limit(size) + _shift(size, boundaries, process_sigma, error_sigma)


@function(
    "ACCEPT_UPPER",
    unit="mm",
    source=_BOUNDARIES,
    ru="Верхняя приёмочная граница: предельный размер либо он же, смещённый внутрь допуска.",
    example=("2 -0.012", "inward"),
)
def accept_upper(
    size: SizeArgument,
    boundaries: Boundaries = "limits",
    process_sigma: ProcessSigma = None,
    error_sigma: ErrorSigma = None,
) -> float:
    """Upper acceptance boundary: the limit size, or that moved into the tolerance.

    It moves by δ/2, or by c when both sigmas are given, and never by more than δ/2.
    """
    return upper_limit(size) - _shift(size, boundaries, process_sigma, error_sigma)


@function(
    "PRODUCTION_TOLERANCE",
    unit="um",
    source=_BOUNDARIES,
    ru="Производственный допуск при границах, смещённых внутрь: IT − δ или IT − 2c.",
    example=("2 -0.012",),
)
def production_tolerance(
    size: SizeArgument, process_sigma: ProcessSigma = None, error_sigma: ErrorSigma = None
) -> float:
    """Tolerance left between boundaries moved inward: IT − δ, or IT − 2c for a known process."""
    lower, upper = size.limits()
    return metres(upper - lower - 2 * inward_shift(size, process_sigma, error_sigma))


@function(
    "ARBITRATION_TOLERANCE",
    unit="um",
    source=Source(STANDARD, clause="2.3"),
    ru="Арбитражный допуск, в котором могут лежать принятые детали: IT + δ или IT + 2c.",
    example=("2 -0.012",),
)
def arbitration_tolerance(
    size: SizeArgument, process_sigma: ProcessSigma = None, error_sigma: ErrorSigma = None
) -> float:
    """Span of the parts accepted at the limit sizes: IT + δ, or IT + 2c for a known process."""
    lower, upper = size.limits()
    return metres(upper - lower + 2 * inward_shift(size, process_sigma, error_sigma))


def _shift(
    size: Size, boundaries: str, process_sigma: float | None, error_sigma: float | None
) -> float:
    if boundaries == "inward":
        return metres(inward_shift(size, process_sigma, error_sigma))
    no_sigmas = process_sigma is None and error_sigma is None
    require(no_sigmas, 'the sigmas go only with boundaries "inward"', InputError)
    return 0.0
