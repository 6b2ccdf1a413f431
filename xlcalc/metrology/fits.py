"""Fits: a hole and a shaft, written as 50 H7/s6 or as two sizes."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Any, NamedTuple

from xlcalc.core import InputError, Source, Text, function
from xlcalc.metrology import iso286
from xlcalc.metrology.language import Language
from xlcalc.metrology.sizes import Size, SizeKind, metres, parse_size
from xlcalc.metrology.sizes.grammar import FIT, normalised
from xlcalc.metrology.sizes.notation import LONGEST


class Fit(NamedTuple):
    hole: Size
    shaft: Size

    def clearances(self) -> tuple[Decimal, Decimal]:
        """The least and the greatest clearance, in mm. An interference is negative."""
        (least_hole, greatest_hole), (least_shaft, greatest_shaft) = map(Size.limits, self)
        return least_hole - greatest_shaft, greatest_hole - least_shaft


@dataclass(eq=False)
class FitKind(SizeKind):
    """A whole fit, or its hole alone."""

    def read(self, cell: Any) -> Any:
        short_text = isinstance(cell, str) and len(cell) <= LONGEST
        if short_text and (fit := re.fullmatch(FIT, normalised(cell))):
            return _Parts(*(parse_size(f"{fit['size']} {fit[part]}") for part in Fit._fields))
        return _Parts(super().read(cell), None)

    def check(self, value: Any) -> None:
        super().check(value.hole if isinstance(value, _Parts) else value)

    def hint(self, lang: str = "en") -> str:
        return "50 H7/s6"


@dataclass(frozen=True)
class _Parts:
    hole: Size
    shaft: Size | None


FitArgument = Annotated[
    _Parts, FitKind(en="the fit, or the hole's size", ru="посадка или размер отверстия")
]
Shaft = Annotated[Size | None, SizeKind(en="the shaft's size", ru="размер вала")]

_SOURCE = Source(iso286.STANDARD)


@function(
    "FIT_CLEARANCE_MIN",
    unit="um",
    source=_SOURCE,
    ru="Наименьший зазор в посадке; натяг отрицателен.",
    example=("50 H7/g6",),
)
def least_clearance(fit: FitArgument, shaft: Shaft = None) -> float:
    """Least clearance of a fit. An interference is negative."""
    return metres(_joined(fit, shaft).clearances()[0])


@function(
    "FIT_CLEARANCE_MAX",
    unit="um",
    source=_SOURCE,
    ru="Наибольший зазор в посадке; натяг отрицателен.",
    example=("2 +0.070/+0.050", "2 -0.012"),
)
def greatest_clearance(fit: FitArgument, shaft: Shaft = None) -> float:
    """Greatest clearance of a fit. An interference is negative."""
    return metres(_joined(fit, shaft).clearances()[1])


@function(
    "FIT_INTERFERENCE_MIN",
    unit="um",
    source=_SOURCE,
    ru="Наименьший натяг в посадке; зазор отрицателен.",
    example=("50 H7/s6",),
)
def least_interference(fit: FitArgument, shaft: Shaft = None) -> float:
    """Least interference of a fit. A clearance is negative."""
    return -greatest_clearance(fit, shaft)


@function(
    "FIT_INTERFERENCE_MAX",
    unit="um",
    source=_SOURCE,
    ru="Наибольший натяг в посадке; зазор отрицателен.",
    example=("50 H7/s6",),
)
def greatest_interference(fit: FitArgument, shaft: Shaft = None) -> float:
    """Greatest interference of a fit. A clearance is negative."""
    return -least_clearance(fit, shaft)


@function(
    "FIT_TOLERANCE",
    unit="um",
    source=_SOURCE,
    ru="Допуск посадки: сумма допусков отверстия и вала.",
    example=("50 H7/s6",),
)
def fit_tolerance(fit: FitArgument, shaft: Shaft = None) -> float:
    """Tolerance of a fit: those of the hole and the shaft together."""
    least, greatest = _joined(fit, shaft).clearances()
    return metres(greatest - least)


@function(
    "FIT_KIND",
    source=_SOURCE,
    ru="Характер посадки: с зазором, переходная или с натягом.",
    example=("50 H7/s6",),
)
def fit_kind(fit: FitArgument, shaft: Shaft = None, lang: Language = "en") -> str:
    """The kind of a fit: clearance, transition or interference."""
    least, greatest = _joined(fit, shaft).clearances()
    if least >= 0:
        return Text("clearance", "с зазором").say(lang)
    if greatest <= 0:
        return Text("interference", "с натягом").say(lang)
    return Text("transition", "переходная").say(lang)


@function("FIT_HOLE", source=_SOURCE, ru="Размер отверстия в посадке.", example=("50 H7/s6",))
def hole_of(fit: FitArgument) -> str:
    """The size of a fit's hole, for any function that takes a size."""
    return _joined(fit, None).hole.text


@function("FIT_SHAFT", source=_SOURCE, ru="Размер вала в посадке.", example=("50 H7/s6",))
def shaft_of(fit: FitArgument) -> str:
    """The size of a fit's shaft, for any function that takes a size."""
    return _joined(fit, None).shaft.text


def _joined(parts: _Parts, shaft: Size | None) -> Fit:
    if parts.shaft and shaft:
        raise InputError("shaft: the fit already names its shaft; leave this out")
    shaft = parts.shaft or shaft
    if shaft is None:
        raise InputError(f"fit: '{parts.hole}' lacks its shaft; write a fit such as 50 H7/s6")
    for size, wrong in ((parts.hole, "outer"), (shaft, "inner")):
        if size.tolerance_class and size.feature == wrong:
            raise InputError(
                f"'{size}' is out of place: the hole comes first, with a capital letter, "
                "then the shaft with a small one, as in 50 H7/s6"
            )
    return Fit(parts.hole, shaft)
