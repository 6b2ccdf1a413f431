"""Calc turns a blank cell into 0 for an argument of any type but text. Where does that matter?"""

from xlcalc.core.catalogue import Function, Parameter
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import XlcalcError
from xlcalc.core.text import Text

_NOT_TO_SKIP = Text(
    ' (for none, give a blank cell or ""; it can\'t be skipped)',
    ' (если нет, укажите пустую ячейку или ""; пропускать нельзя)',
)
_BLANK_IS_ZERO = Text(
    ' (a blank cell counts as 0 here; for none, give "")',
    ' (пустая ячейка здесь считается нулём; если нет, укажите "")',
)


def taken_as_text(function: Function) -> list[int]:
    """The positions of the arguments that are declared as text, lest a blank pass for 0.

    Only `any` can be left out, so the optional arguments at the end have to stay `any`.
    """
    last_required = max((n for n, p in enumerate(function.parameters) if p.required), default=-1)
    return [n for n in range(last_required + 1) if _zero_misleads(function.parameters[n])]


def argument_help(function: Function, position: int) -> Text:
    """The argument's help, with a warning if Calc treats it otherwise than Excel does."""
    parameter, note = function.parameters[position], Text("", "")
    if not parameter.required and _zero_misleads(parameter):
        note = _NOT_TO_SKIP if position in taken_as_text(function) else _BLANK_IS_ZERO
    return Text(parameter.help("en") + note.en, parameter.help("ru") + note.ru)


def _zero_misleads(parameter: Parameter) -> bool:
    """Whether 0 is accepted, and means something else than a blank."""
    if parameter.kind.takes_range:
        return False
    try:
        with collect_cautions():
            return bool(parameter.read(0.0) != parameter.default)
    except XlcalcError:
        return False
