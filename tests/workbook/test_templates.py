"""What holds for every template. A new one is tested as soon as its module is there."""

import io
import re
import zipfile
from functools import cache

import openpyxl
import pytest

import xlcalc
from tests.libreoffice import recalculate
from xlcalc.workbook.recalc import recalculated
from xlcalc.workbook.templates import build, description, shipped_file, template_names

NAMES = template_names()
every_template = pytest.mark.parametrize("name", NAMES)
built = cache(build)

STORED_NUMBER = re.compile(r"(?<=v>)(-?\d[\d.]*(?:[eE][-+]?\d+)?)(?=</)")
# All of these are in Excel 2016. Look a function up before you add it.
NATIVE = re.compile(
    "ABS|AND|AVERAGE|CHAR|CHOOSE|COS|COUNT|COUNTA|COUNTIF|COUNTIFS|DEGREES|EXP|FIND|IF|IFERROR|"
    "INDEX|INT|ISBLANK|ISERROR|ISNUMBER|ISTEXT|LEFT|LEN|LN|LOG10|MATCH|MAX|MID|MIN|MOD|N|NA|NOT|"
    "OR|PI|RADIANS|ROUND|ROUNDUP|ROWS|SIN|SQRT|SUBSTITUTE|SUM|SUMIF|SUMPRODUCT|TRIM|TRUNC"
)


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {part: archive.read(part).decode("utf-8") for part in archive.namelist()}


def load(content, *, values=True):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=values)


def cells(content, *, values=True):
    return {
        f"{sheet.title}!{cell.coordinate}": cell.value
        for sheet in load(content, values=values)
        for row in sheet.iter_rows()
        for cell in row
        if cell.value not in (None, "")
    }


def named(book, name):
    [(sheet, place)] = book.defined_names[name].destinations
    return book[sheet][place.replace("$", "")].value


def differences(ours, theirs):
    """LibreOffice has 1 and 0 for TRUE and FALSE, which Python takes as equal."""

    def same(a, b):
        numbers = isinstance(a, int | float) and isinstance(b, int | float)
        return a == (pytest.approx(b, rel=1e-7, abs=1e-11) if numbers else b)

    pairs = {place: (ours.get(place), theirs.get(place)) for place in [*ours, *theirs]}
    return {place: pair for place, pair in pairs.items() if not same(*pair)}


def filled(name, inputs):
    return recalculated(shipped_file(name).read_bytes(), shipped_file(name), inputs)


@every_template
def test_the_shipped_file_is_current(name):
    """Parts are compared unpacked and numbers loosely, as zlib and CPUs differ."""
    hint = f"run: python -m xlcalc.workbook.templates {name}"
    shipped, fresh = parts(shipped_file(name).read_bytes()), parts(built(name))
    assert list(shipped) == list(fresh), hint
    for part in fresh:
        old, new = STORED_NUMBER.split(shipped[part]), STORED_NUMBER.split(fresh[part])
        same_text = old[::2] == new[::2]  # apart, or pytest would diff a megabyte
        assert same_text, f"{part} is stale; {hint}"
        expected = pytest.approx(list(map(float, new[1::2])), rel=1e-7, abs=1e-11)
        assert list(map(float, old[1::2])) == expected, hint


def test_no_file_is_left_without_its_template():
    assert sorted(file.stem for file in shipped_file("").parent.glob("*.xlsx")) == NAMES


@every_template
def test_two_builds_are_the_same_bytes(name):
    same = build(name) == built(name)
    assert same


@every_template
def test_formulas_keep_to_excel_2016(name):
    for place, value in cells(shipped_file(name).read_bytes(), values=False).items():
        formula = getattr(value, "text", value)
        if str(formula).startswith("="):
            assert len(formula) <= 8192, place
            texts = re.findall(r'"((?:[^"]|"")*)"', formula)
            assert all(len(text) <= 255 for text in texts), place
            called = set(re.findall(r"([A-Z][\w.]*)\(", re.sub(r'"[^"]*"', "", formula)))
            assert all(map(NATIVE.fullmatch, called - xlcalc.functions().keys())), place


@every_template
def test_every_formula_has_its_value_and_every_sheet_prints_on_a4(name):
    content = shipped_file(name).read_bytes()
    sheets = [xml for part, xml in parts(content).items() if "worksheets" in part]
    assert not any(re.search(r"</f>(?!<v)", xml) for xml in sheets)
    book = load(content)
    assert book.active.sheet_state == "visible"
    assert book.active["A1"].value == description(name).TITLE.en
    for sheet in book:
        assert sheet.page_setup.paperSize == 9
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert not [place for place, value in cells(content).items() if str(value).startswith("#")]


@every_template
def test_the_language_changes_words_and_no_number(name):
    content, report = filled(name, {"lang": "ru"})
    assert report.clean
    assert load(content).active["A1"].value == description(name).TITLE.ru
    changed = differences(cells(content), cells(shipped_file(name).read_bytes()))
    assert all(isinstance(value, str) for pair in changed.values() for value in pair)


@pytest.fixture(scope="module")
def second_cases(request, tmp_path_factory):
    """Each template on other inputs, in Russian: as we compute it, and as LibreOffice does."""
    folder = tmp_path_factory.mktemp("templates")
    wanted = {
        item.callspec.params["name"]
        for item in request.session.items
        if "second_cases" in getattr(item, "fixturenames", ())
    }
    ours = {name: folder / f"{name}.xlsx" for name in sorted(wanted)}
    for name, file in ours.items():
        content, report = filled(name, {"lang": "ru", **description(name).SECOND_CASE})
        assert not report.not_computed
        file.write_bytes(content)
    theirs = recalculate(ours.values(), folder / "saved")
    return {name: (ours[name], saved) for name, saved in zip(ours, theirs, strict=True)}


@every_template
def test_libreoffice_computes_the_same(name, second_cases):
    ours, theirs = (cells(file.read_bytes()) for file in second_cases[name])
    assert not differences(ours, theirs)
    moved = differences(ours, cells(shipped_file(name).read_bytes()))
    numbers = [new for new, _ in moved.values() if isinstance(new, int | float)]
    assert len(numbers) > len(description(name).SECOND_CASE), "the second case changes no result"


@every_template
def test_a_copy_saved_by_libreoffice_recalculates(name, second_cases):
    """With the first inputs put back, it must give the first results."""
    original = shipped_file(name).read_bytes()
    book = load(original)

    def first_value(key):
        [(sheet, place)] = book.defined_names[key].destinations
        found = book[sheet][place.replace("$", "")]
        return [[c.value for c in row] for row in found] if ":" in place else found.value

    inputs = {key: first_value(key) for key in ["lang", *description(name).SECOND_CASE]}
    saved = second_cases[name][1]
    content, report = recalculated(saved.read_bytes(), saved, inputs)
    assert report.clean
    assert not differences(cells(content), cells(original))
