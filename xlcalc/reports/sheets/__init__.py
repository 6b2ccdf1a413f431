"""The toolkit that every workbook of ours is made with: one look, A4 pages, safe text, charts.

>>> book = Book("Shafts")
>>> page = book.page("Sizes", widths=[60, 36])
>>> page.title("Shafts")
1
>>> page.table(["Part", "Diameter, mm"], [["007", Cell(25.0, look.CELL.digits(3))]])
range(3, 4)
>>> book.to_bytes()[:2]
b'PK'

A `Text` may stand wherever a cell takes text: the book's language is used.
Importing this package imports openpyxl, which is slow: a command should do so only when it runs.
"""

from xlcalc.reports.sheets import look
from xlcalc.reports.sheets.book import Book
from xlcalc.reports.sheets.cells import Cell, Entry, Formula, Value, shorten
from xlcalc.reports.sheets.charts import Axis, Series, columns, scatter
from xlcalc.reports.sheets.look import Style
from xlcalc.reports.sheets.page import LANDSCAPE_WIDTH, MOST_ROWS, PORTRAIT_WIDTH, Page

__all__ = [
    "LANDSCAPE_WIDTH",
    "MOST_ROWS",
    "PORTRAIT_WIDTH",
    "Axis",
    "Book",
    "Cell",
    "Entry",
    "Formula",
    "Page",
    "Series",
    "Style",
    "Value",
    "columns",
    "look",
    "scatter",
    "shorten",
]
