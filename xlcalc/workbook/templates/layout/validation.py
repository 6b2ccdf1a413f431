"""Drop-down lists and ranges for the cells that a user fills."""

from collections.abc import Sequence

from openpyxl.worksheet.datavalidation import DataValidation

from xlcalc.core.kinds import Choice, Flag, Kind
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.text import Text
from xlcalc.workbook.templates.layout.formulas import say
from xlcalc.workbook.templates.layout.workings import Block, Workings

_YES_OR_NO = {"yes": "да", "no": "нет"}
# A message can't follow the language, so it has both.
_OUT_OF_RANGE = "Out of range · Вне диапазона"
_CHOOSE = "Choose from the list · Выберите из списка"


def validate(cells: Block, kind: Kind, workings: Workings, options: Sequence[str] = ()) -> None:
    """The functions check every value again, as pasting goes past any validation."""
    words = _YES_OR_NO if isinstance(kind, Flag) else getattr(kind, "options", {})
    if options:
        rule = _drop_down(options, workings)
    elif isinstance(kind, Choice | Flag):
        rule = _drop_down([Text(*pair) for pair in words.items()], workings)
        # Only a warning: the word of the other language is right too.
        rule.showErrorMessage, rule.errorStyle, rule.error = True, "warning", _CHOOSE
    elif isinstance(kind, Number):
        rule = _range(cells.at(1).local, kind)
    else:
        return
    rule.add(cells.local)
    cells.sheet.add_data_validation(rule)


def _drop_down(options: Sequence[Text | str], workings: Workings) -> DataValidation:
    cells = workings.rows("drop-down list", [[say(option)] for option in options])
    return DataValidation("list", formula1=str(cells), allow_blank=True)


def _range(cell: str, kind: Number) -> DataValidation:
    """A number within the bounds, or text, which may be a number with its unit."""
    bounds = {">": 0 if kind.positive else None, ">=": kind.min, "<=": kind.max, "<": kind.below}
    tests = [f"{sign}{bound:.15g}" for sign, bound in bounds.items() if bound is not None]
    formulas = [f"ISNUMBER({cell})", *(cell + test for test in tests)]
    if kind.whole:
        formulas.append(f"{cell}=INT({cell})")
        tests.append("whole · целое")
    return DataValidation(
        "custom",
        formula1=f"IF(ISTEXT({cell}),TRUE,AND({','.join(formulas)}))",
        allow_blank=True,
        showErrorMessage=True,
        errorTitle=_OUT_OF_RANGE,
        error=f"{', '.join(tests)} {kind.hint()}".strip() or "A number · Число",
    )
