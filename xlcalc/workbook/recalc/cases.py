"""A table of cases: input names across the top, and one filling of the workbook a row."""

import re
from pathlib import Path
from typing import Any

from xlcalc.core.errors import FileError
from xlcalc.files.headings import heading_row, units_in
from xlcalc.files.tables import cell_text, read_table

_CASE_HEADINGS = ("case", "вариант")
_NOT_IN_A_FILE_NAME = re.compile(r'[\x00-\x1f<>:"/\\|?*]')


def read_cases(path: Path) -> dict[str, dict[str, Any]]:
    """Each case's inputs, by a name fit for a file: that in the column `case`, or its number.

    A blank cell blanks its input. It does not keep the workbook's value.
    """
    table = read_table(path)
    used = [n for n, row in enumerate(table.rows) if any(map(cell_text, row))]
    heading = heading_row(table)
    names = [cell_text(cell) for cell in table.rows[heading]]
    if repeated := [name for name in names if name and names.count(name) > 1]:
        raise FileError(f"{path}, {table.place(heading)}: two columns are named {repeated[0]}")
    label = next((name for name in names if name.casefold() in _CASE_HEADINGS), None)
    misaligned = table.misaligned(heading)
    cases: dict[str, dict[str, Any]] = {}
    for number, row in enumerate((n for n in used if n > heading), 1):
        cells = list(zip(names, table.rows[row], strict=True))
        if misaligned[row] or any(cell_text(cell) for name, cell in cells if not name):
            raise FileError(f"{path}, {table.place(row)}: has a cell under no heading")
        if units_in(cell for name, cell in cells if name != label):
            raise FileError(f"{path}, {table.place(row)}: holds units; put each with its number")
        title = cell_text(dict(cells)[label]) if label else ""
        case = _NOT_IN_A_FILE_NAME.sub("_", title)[:80] or str(number)
        if case.casefold() in map(str.casefold, cases):
            raise FileError(f"{path}, {table.place(row)}: there is already a case {case}")
        cases[case] = {n: table.settled(cell) for n, cell in cells if n and n != label}
    if not cases:
        raise FileError(f"{path}: has a heading but no cases")
    return cases
