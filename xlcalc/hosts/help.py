"""What a host's function wizard says."""

from xlcalc.core.catalogue import Function
from xlcalc.core.numeric_kinds import ANY_UNIT
from xlcalc.core.text import Lang, Text
from xlcalc.core.units import unit_label

_RESULT = Text("Result in {unit}.", "Результат: {unit}.")


def function_help(function: Function, lang: Lang = "en") -> str:
    summary = function.summary.say(lang)
    if function.unit in ("", ANY_UNIT):
        return summary
    return f"{summary} {_RESULT.format(unit=unit_label(function.unit, lang)).say(lang)}"
