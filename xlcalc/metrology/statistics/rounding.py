"""Round a result and its error in decimal, half up, as GOST R 8.736-2011 prescribes."""

from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Annotated

from xlcalc.core import ANY_UNIT, Flag, Number, Source, function, require
from xlcalc.metrology.statistics.arguments import Confidence, Language
from xlcalc.metrology.statistics.works import GOST_8736

Value = Annotated[float, Number(ANY_UNIT, en="measured value", ru="измеренное значение")]
Error = Annotated[
    float, Number(ANY_UNIT, positive=True, en="bound of its error", ru="граница погрешности")
]
Precise = Annotated[
    bool,
    Flag(en="TRUE to keep two digits of any error", ru="ИСТИНА — две цифры в любой погрешности"),
]

_SOURCE = Source(GOST_8736, clause="10.3, App. Е")
_HALF_UP = Context(prec=40, rounding=ROUND_HALF_UP)


def rounded(value: float, error: float, precise: bool = False) -> tuple[Decimal, Decimal]:
    """Both at the error's last digit: its second if it starts with 1, 2 or 3, else its first."""
    require(abs(value) < 1e15 * error, "the error is below the last digit that the value can hold")
    # Cutting the last digits first keeps 0.0345, which a float holds as 0.03449…, a half.
    bound = Decimal(f"{error:.12g}")
    two_digits = precise or bound.as_tuple().digits[0] <= 3
    place = Decimal(1).scaleb(bound.adjusted() - two_digits, _HALF_UP)
    measured = _HALF_UP.quantize(Decimal(f"{value:.15g}"), place.scaleb(-9, _HALF_UP))
    # Adding zero turns −0 into 0.
    return _HALF_UP.plus(_HALF_UP.quantize(measured, place)), _HALF_UP.quantize(bound, place)


@function(
    "RESULT_ERROR",
    unit=ANY_UNIT,
    source=_SOURCE,
    ru="Округлённая погрешность: две цифры, если первая не больше 3, иначе одна.",
    example=(0.0345,),
)
def rounded_error(error: Error, precise: Precise = False) -> float:
    """An error rounded half up: to two digits if it starts with 1, 2 or 3, else to one."""
    return float(rounded(0.0, error, precise)[1])


@function(
    "RESULT_VALUE",
    unit=ANY_UNIT,
    location=True,
    source=_SOURCE,
    ru="Значение, округлённое до последнего разряда округлённой погрешности.",
    example=(25.0125, 0.0345),
)
def rounded_value(value: Value, error: Error, precise: Precise = False) -> float:
    """A value rounded half up to the last digit of its rounded error."""
    return float(rounded(value, error, precise)[0])


@function(
    "RESULT_TEXT",
    source=_SOURCE,
    ru="Запись результата с округлением и значащими нулями: 25,013 ± 0,035; P = 0,95.",
    example=(25.0125, 0.0345),
)
def result_text(
    value: Value,
    error: Error,
    confidence: Confidence = 0.95,
    precise: Precise = False,
    language: Language = "en",
) -> str:
    """The rounded result as it is written, trailing zeros kept: 25.013 ± 0.035; P = 0.95."""
    measured, bound = rounded(value, error, precise)
    text = f"{measured:f} ± {bound:f}; P = {confidence:.10g}"
    return text.replace(".", ",") if language == "ru" else text
