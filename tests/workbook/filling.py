"""Fill a shipped template as `xlcalc recalc --set` does, and read it by its names."""

import io

import openpyxl

from xlcalc.workbook.recalc import recalculated
from xlcalc.workbook.templates import shipped_file


def fill_in(template, **inputs):
    """Every named cell's value, and every named column's values without the empty ones."""
    file = shipped_file(template)
    content = file.read_bytes()
    if inputs:
        content, report = recalculated(content, file, inputs)
        assert not report.not_computed
    book = openpyxl.load_workbook(io.BytesIO(content), data_only=True)

    def value(name):
        [(sheet, place)] = name.destinations
        found = book[sheet][place.replace("$", "")]
        if ":" not in place:
            return found.value
        return [cell.value for row in found for cell in row if cell.value not in (None, "")]

    return {key: value(name) for key, name in book.defined_names.items()}


def is_error(value):
    return str(value).startswith("#")
