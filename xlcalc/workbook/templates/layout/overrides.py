"""An input that takes the place of a value that the template could compute."""

from xlcalc.core.text import Text
from xlcalc.workbook.templates.layout.context import Context
from xlcalc.workbook.templates.layout.formulas import given

_NOTABLE_DIFFERENCE = 0.05


def own_or(context: Context, name: str, computed: str, differs: Text) -> str:
    """The input `name`, or `computed` while it is blank.

    If the two differ by over 5 %, the remark `differs` says so: the input may be an old case's.
    """
    apart = f"ABS({context.read(name)}/{computed}-1)>{_NOTABLE_DIFFERENCE}"
    context.remark(f"IFERROR({apart},FALSE)", differs)
    return str(context.workings.cell(f"{name}, as used", f"IF({given(name)},{name},{computed})"))
