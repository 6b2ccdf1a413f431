"""Compute each figure through the public functions, and work out its status."""

from dataclasses import dataclass
from typing import Literal

from xlcalc.api.formula_engine import evaluate_formula
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.compare import equal
from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import Text
from xlcalc.verification.figures import Figure, find_paper, papers

Status = Literal["reproduced", "differs", "not_reproducible", "unexplained"]

_FAILED = Text("The formula failed: {error}", "Ошибка в формуле: {error}")
_OFF_EXACT = Text(
    "The computed value is not the exact one, {exact}.",
    "Вычисленное значение не равно точному, {exact}.",
)
_NO_REASON = Text(
    "It differs from the printed value, and no reason is stated.",
    "Отличается от напечатанного значения, причина не указана.",
)
_NEEDLESS_REASON = Text(
    "A reason for a difference is stated, but the figure agrees.",
    "Указана причина расхождения, но значение совпадает.",
)
_NOT_PINNED = Text(
    "A reason is stated, but no exact value, so it could hide an error.",
    "Указана причина, но нет точного значения, поэтому она может скрывать ошибку.",
)
_NOT_RETRACED = Text(
    "The stated reason does not lead to the printed value.",
    "Указанная причина не приводит к напечатанному значению.",
)
_NO_FORMULA = Text("The figure has no formula.", "Для значения не задана формула.")


@dataclass(frozen=True)
class Finding:
    """A figure as computed now. `fault` says why it is unexplained, if it is."""

    figure: Figure
    computed: float | None  # a verdict is 1 or 0
    fault: Text | None = None
    cautions: tuple[Text, ...] = ()

    @property
    def status(self) -> Status:
        if self.fault:
            return "unexplained"
        if not self.figure.reason:
            return "reproduced"
        return "differs" if self.figure.reproducible else "not_reproducible"

    @property
    def difference(self) -> float | None:
        """The computed value less the expected one, where both are numbers."""
        expected = self.figure.expected.number
        if self.computed is None or expected is None:
            return None
        return 0.0 if equal(self.computed, expected) else self.computed - expected


def verify(*names: str) -> list[Finding]:
    """A finding for each figure of the named papers and standards, or of them all."""
    chosen = {paper.name: paper for paper in map(find_paper, names)} or papers()
    return [check(figure) for paper in chosen.values() for figure in paper.figures]


def check(figure: Figure) -> Finding:
    if figure.formula is None:
        return Finding(figure, None, _NO_FORMULA if figure.reproducible else None)
    try:
        with collect_cautions() as cautions:
            computed = float(evaluate_formula(figure.formula))
        with collect_cautions():
            retraced = float(evaluate_formula(figure.retrace)) if figure.retrace else None
    except Exception as error:  # a crash is one more finding, and must not cost the report
        cause = str(error) if isinstance(error, XlcalcError) else repr(error)
        return Finding(figure, None, _FAILED.format(error=cause))
    return Finding(figure, computed, _fault(figure, computed, retraced), tuple(cautions))


def _fault(figure: Figure, computed: float, retraced: float | None) -> Text | None:
    if figure.exact and not figure.exact.admits(computed):
        return _OFF_EXACT.format(exact=figure.exact.text)
    if figure.expected.admits(computed):
        return _NEEDLESS_REASON if figure.reason else None
    if not figure.reason:
        return _NO_REASON
    if not figure.exact:
        return _NOT_PINNED
    if retraced is not None and not figure.expected.admits(retraced):
        return _NOT_RETRACED
    return None
