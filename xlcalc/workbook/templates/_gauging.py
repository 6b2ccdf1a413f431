"""What the piston rings and the inspection blank share: a size's figures, and the gauge used."""

from xlcalc.core.kinds import Words
from xlcalc.core.text import Text
from xlcalc.workbook.templates.layout import Form, Result
from xlcalc.workbook.templates.layout.context import Named

GAUGE_RULE = "gost-8051-gauge"
GAUGE = Text("Gauge used", "Применённое средство измерений")
GAUGE_CHOICE = Text("Choice of a gauge", "Выбор средства измерений")
GAUGE_NAME = Words(en="name and number", ru="наименование и номер")
STANDARD = Text("GOST 8.051-81", "ГОСТ 8.051-81")
LENGTH = "0.000##"  # a boundary moved by δ/2 has a fourth decimal

_SIZE_HAS = {
    "has_lower": "SIZE_HAS_LOWER",
    "has_upper": "SIZE_HAS_UPPER",
    "has_delta": "MEAS_ERROR_APPLIES",
}


def working(form: Form, name: str, *formulas: str) -> None:
    """A named cell, or column, on the hidden sheet."""
    form.define(name, Named(form.workings.rows(name, [[formula] for formula in formulas])))


def size_figures(form: Form, sized: str = "TRUE") -> list[Result]:
    """Limits, δ and acceptance boundaries. Each is empty for a size that has no such thing."""
    for name, function in _SIZE_HAS.items():
        # A size that can't be read is passed on, so that the remarks say what is wrong with it.
        working(form, name, f"IF({sized},IFERROR({function}(size),TRUE),FALSE)")
    return [
        Result(
            "lower_limit",
            Text("lower limit", "наименьший предельный размер"),
            form.call("LIMIT_LOWER", "has_lower"),
            digits=LENGTH,
            unit="mm",
        ),
        Result(
            "upper_limit",
            Text("upper limit", "наибольший предельный размер"),
            form.call("LIMIT_UPPER", "has_upper"),
            digits=LENGTH,
            unit="mm",
        ),
        Result(
            "delta",
            Text("permissible error of measurement", "допускаемая погрешность измерения"),
            form.call("MEAS_ERROR_LIMIT", "has_delta"),
            "δ",
            "General",
            unit="um",
            note=STANDARD,
        ),
        Result(
            "lower_boundary",
            Text("lower acceptance boundary", "нижняя приёмочная граница"),
            form.call("ACCEPT_LOWER", "has_lower"),
            digits=LENGTH,
            unit="mm",
            note=STANDARD,
            main=True,
        ),
        Result(
            "upper_boundary",
            Text("upper acceptance boundary", "верхняя приёмочная граница"),
            form.call("ACCEPT_UPPER", "has_upper"),
            digits=LENGTH,
            unit="mm",
            note=STANDARD,
            main=True,
        ),
    ]


def recommended_gauge(formula: str) -> Result:
    return Result(
        "recommended_gauge",
        Text("recommended; not the one used", "рекомендуемое, а не применённое"),
        formula,
        digits=None,
        lines=4,
    )
