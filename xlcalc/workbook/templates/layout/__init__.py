"""The one layout of all templates. `templates/bushing.py` is the short example of its use.

Formulas are text without the leading `=`. They refer to inputs, results and columns by name. In
a table, `[name]` is that column's cell in the same row, and `[#]` the row's number, from 1.
"""

from xlcalc.workbook.templates.layout.figures import Curve
from xlcalc.workbook.templates.layout.form import Form
from xlcalc.workbook.templates.layout.formulas import given, literal, say, spaced
from xlcalc.workbook.templates.layout.parts import Column, Entries, Input, Result
from xlcalc.workbook.templates.layout.sheet import Sheet

__all__ = [
    "Column",
    "Curve",
    "Entries",
    "Form",
    "Input",
    "Result",
    "Sheet",
    "given",
    "literal",
    "say",
    "spaced",
]
