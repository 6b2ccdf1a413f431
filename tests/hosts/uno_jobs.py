"""What a file conversion can't do, done over a named pipe. `drive` runs it in a Python with UNO."""

import json
import sys
import time
from contextlib import suppress
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.document.MacroExecMode import ALWAYS_EXECUTE_NO_WARN
from com.sun.star.lang import DisposedException


def column_with_macros(create, path):
    """Column A of the workbook, calculated with its macros allowed."""
    book = _open(create, Path(path).as_uri())
    book.calculateAll()
    return _first_column(book)


def typed(create, *formulas):
    """What each formula shows when it is typed into a cell, in the user's own language."""
    sheet = _open(create, "private:factory/scalc").Sheets[0]
    cells = [sheet.getCellByPosition(0, row) for row in range(len(formulas))]
    for row, formula in enumerate(formulas):
        cells[row].FormulaLocal = formula
    return [cell.String for cell in cells]


def wizard(create, name):
    """The function's help, and each argument's name and help."""
    _open(create, "private:factory/scalc")
    entry = create("com.sun.star.sheet.FunctionDescriptions").getByName(name)
    fields = {field.Name: field.Value for field in entry}
    return [fields["Description"], [[a.Name, a.Description] for a in fields["Arguments"]]]


def timed(create, rounds, *paths):
    """For each workbook, the least time of a full recalculation, and its column A."""
    books = [_open(create, Path(path).as_uri()) for path in paths]
    turns = [[_seconds(book.calculateAll) for book in books] for _ in range(rounds)]
    return [[min(t[n] for t in turns), _first_column(book)] for n, book in enumerate(books)]


def edited(create, *books):
    """For each workbook and each of its edits, what the first sheet then holds.

    An edit maps cells of that sheet to a number, text, or None. It is undone before the next.
    """
    sheets = []
    for path, edits in books:
        book = _open(create, Path(path).as_uri())
        sheet = book.Sheets[0]
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(True)
        sheets.append([])
        for edit in edits:
            before = {name: sheet.getCellRangeByName(name).getDataArray()[0][0] for name in edit}
            _fill(sheet, edit)
            area = sheet.getCellRangeByPosition(0, 0, 40, cursor.RangeAddress.EndRow)
            sheets[-1].append(area.getDataArray())
            _fill(sheet, before)
        book.close(True)
    return sheets


def _fill(sheet, cells):
    for name, value in cells.items():
        cell = sheet.getCellRangeByName(name)
        if value is None or value == "":
            cell.Formula = ""
        elif isinstance(value, str):
            cell.String = value
        else:
            cell.Value = value


def _seconds(job):
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def _open(create, url):
    options = (
        PropertyValue(Name="Hidden", Value=True),
        PropertyValue(Name="MacroExecutionMode", Value=ALWAYS_EXECUTE_NO_WARN),
    )
    return create("com.sun.star.frame.Desktop").loadComponentFromURL(url, "_blank", 0, options)


def _first_column(book):
    cursor = book.Sheets[0].createCursor()
    cursor.gotoStartOfUsedArea(False)
    cursor.gotoEndOfUsedArea(True)
    return [row[0] for row in cursor.getDataArray()]


def _connect(pipe):
    manager = uno.getComponentContext().ServiceManager
    resolver = manager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    while True:  # `drive` sets the time limit
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ServiceManager")
        except NoConnectException:
            time.sleep(0.1)


if __name__ == "__main__":
    pipe, job, *arguments = json.load(sys.stdin)
    create = _connect(pipe).createInstance
    try:
        print(json.dumps(globals()[job](create, *arguments)))
    finally:
        with suppress(DisposedException):
            create("com.sun.star.frame.Desktop").terminate()
