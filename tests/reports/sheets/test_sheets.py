import doctest
import io
import math
import tempfile
import time
import zipfile

import numpy as np
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from xlcalc.core.errors import NotFoundError
from xlcalc.reports import sheets
from xlcalc.reports.sheets import Axis, Book, Cell, Formula, Series, columns, look, scatter


def one_page(widths=(30, 30, 36)):
    book = Book("Test")
    return book, book.page("Sheet", widths)


def opened(book, **options):
    return openpyxl.load_workbook(io.BytesIO(book.to_bytes()), **options)


def part(book, name):
    return zipfile.ZipFile(io.BytesIO(book.to_bytes())).read(name).decode("utf-8")


def test_the_example_in_the_docstring_runs():
    assert doctest.testmod(sheets) == (0, 5)


@pytest.mark.parametrize("streamed", [False, True])
@pytest.mark.parametrize(
    ("given", "shown"),
    [
        *((text, text) for text in ["=1+1", "#N/A", "007", "+7", " a <b> & c ", "TRUE", "Ø25 Вал"]),
        ("_x0041_", "_x0041_"),
        ("a\x00b\x1b\udcff", "a�b��"),
        ("a\r\nb", "a\nb"),
        pytest.param("x" * 40_000, "x" * 32_766 + "…", id="long"),
        pytest.param("🔩" * 20_000, "🔩" * 16_383 + "…", id="long in UTF-16"),
    ],
)
def test_text_stays_text(given, shown, streamed):
    book, page = one_page()
    page.row("header")
    page.stream(1, [[given]]) if streamed else page.row(given)
    rows = CalamineWorkbook.from_filelike(io.BytesIO(book.to_bytes())).get_sheet_by_index(0)
    assert rows.to_python()[1][0] == shown
    assert opened(book).active["A2"].data_type == "s"


def test_numpy_numbers_are_numbers_and_nan_is_blank():
    book, page = one_page()
    page.row(np.float64(1.5), np.int64(2), math.nan)
    page.stream(1, [[np.float64(1.5), Cell(np.int64(2), look.BAD), math.inf]])
    assert list(opened(book).active.values) == [(1.5, 2, None)] * 2


def test_formulas_keep_their_text_and_store_their_results():
    book, page = one_page([10] * 6)
    results = [0.1 + 0.2, "a<b", True, NotFoundError("no gauge"), None, 5]
    page.row(*(Formula('=IF(1<2,"&",0)', result) for result in results))
    page.stored["F1"] = 6
    stored = next(opened(book, data_only=True).active.values)
    assert stored == (0.1 + 0.2, "a<b", True, "#N/A", None, 6)
    assert set(next(opened(book).active.values)) == {'=IF(1<2,"&",0)'}


def test_a_row_grows_with_its_text_and_shrinks_with_its_span():
    _, page = one_page()
    words = "длинный текст " * 20
    rows = page.row("short"), page.row(Cell(words, span=3)), page.row(words)
    short, merged, narrow = (page.sheet.row_dimensions[row].height for row in rows)
    assert short < merged < narrow / 2


def test_a_heading_is_not_left_at_the_foot_of_the_paper():
    _, page = one_page()
    while page.room > 40:
        last = page.row("filler")
    page.heading("Next")
    assert [cut.id for cut in page.sheet.row_breaks.brk] == [last]


def test_sheet_names_are_made_legal_and_unique():
    book = Book("Test")
    for name in ["a/b:[c]", "A B  C", "'", "x" * 50, "x" * 60, "History"]:
        book.page(name, [10])
    cut = ["x" * 30 + "…", "x" * 26 + "… (2)"]
    assert opened(book).sheetnames == ["a b c", "A B C (2)", "Sheet", *cut, "History (2)"]


def test_printing_is_on_a4_with_a_footer_and_a_repeated_header():
    book = Book("R&D", "ru")
    book.page("Sheet", [10]).table(["x"], [[1]], repeat=True)
    sheet = opened(book).active
    assert (sheet.page_setup.paperSize, sheet.print_title_rows) == (9, "$1:$1")
    xml = part(book, "xl/worksheets/sheet1.xml")
    assert "R&amp;&amp;D" in xml


@pytest.mark.parametrize("draw", [scatter, columns])
def test_charts_show_their_axes_and_cache_their_values(draw):
    book, page = one_page()
    rows = page.table(["x", "y"], [[1, 2.5], [2, Formula("=A3*4", 8.25)], [3, None]])
    page.chart(
        draw("T", Axis("x"), Axis("y"), [Series("s", *(page.cells(c, rows) for c in (1, 2)))])
    )
    xml = part(book, "xl/charts/chart1.xml")
    assert xml.count('<delete val="0"/>') == 2
    assert '<ptCount val="3"/><pt idx="0"><v>2.5</v></pt><pt idx="1"><v>8.25</v></pt></' in xml


def test_the_same_content_gives_the_same_bytes_and_needs_no_temporary_file(monkeypatch, tmp_path):
    def build():
        book, page = one_page()
        page.title("Title")
        page.highlight("A1", "=A1>0", look.BAD)
        book.define("first", page, "A1")
        return book.to_bytes()

    first = build()
    monkeypatch.setattr(time, "time", lambda: 2e9)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    assert build() == first
    assert "2000-01-01T00:00:00Z</dcterms:modified>" in part(one_page()[0], "docProps/core.xml")


def test_text_keeps_clear_of_a_border_and_its_row_allows_for_that():
    book, page = one_page((12, 12, 12))
    page.row("boxed", Cell("open", look.TEXT), Cell("centred", look.HEADER))
    assert [cell.alignment.indent for cell in opened(book).active[1]] == [1, 0, 0]
    bare = look.CELL._replace(border="none")
    assert page.height_of("0000 00000") > page.height_of("0000 00000", style=bare)
