"""What holds for every template. A new one is tested as soon as its module is there."""

import io
import re
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from python_calamine import CalamineWorkbook

from tests.libreoffice import ALWAYS_RECALCULATE, recalculate, temporary_office
from xlcalc.verification import papers
from xlcalc.workbook.recalc import recalculated
from xlcalc.workbook.templates import build, description, in_russian, shipped_file, template_names
from xlcalc.workbook.templates.layout.grid import AGREES, UNEXPLAINED

NAMES = template_names()
every_template = pytest.mark.parametrize("name", NAMES)
PAPER_SHEET = "Paper · Статья!"
NEVER_RECALCULATE = dict.fromkeys(ALWAYS_RECALCULATE, 1)

STORED_NUMBER = re.compile(r"(?<=v>)(-?\d[\d.]*(?:[eE][-+]?\d+)?)(?=</)")


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {part: archive.read(part).decode("utf-8") for part in archive.namelist()}


def load(content, *, values=True):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=values)


@cache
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


def visible(content):
    shown = {sheet.title for sheet in load(content) if sheet.sheet_state == "visible"}
    return {place: value for place, value in cells(content).items() if place.split("!")[0] in shown}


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
    shipped, fresh = parts(shipped_file(name).read_bytes()), parts(build(name))
    assert list(shipped) == list(fresh), hint
    for part in fresh:
        old, new = STORED_NUMBER.split(shipped[part]), STORED_NUMBER.split(fresh[part])
        same_text = old[::2] == new[::2]  # apart, or pytest would diff a megabyte
        assert same_text, f"{part} is stale; {hint}"
        expected = pytest.approx(list(map(float, new[1::2])), rel=1e-7, abs=1e-11)
        assert list(map(float, old[1::2])) == expected, hint


def test_no_file_is_left_without_its_template():
    assert sorted(file.stem for file in shipped_file("").parent.glob("*.xlsx")) == NAMES


def test_the_manual_lists_every_template():
    page = (Path(__file__).parents[2] / "docs" / "templates.md").read_text(encoding="utf-8")
    assert set(NAMES) <= set(re.findall(r"^\| `([a-z-]+)` \|", page, re.M))


def test_two_builds_are_the_same_bytes():
    same = build("chain-wear") == build("chain-wear")
    assert same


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
    content = in_russian(name)
    assert not [place for place, value in cells(content).items() if str(value).startswith("#")]
    assert load(content).active["A1"].value == description(name).TITLE.ru
    changed = differences(cells(content), cells(shipped_file(name).read_bytes()))
    assert all(isinstance(value, str) for pair in changed.values() for value in pair)


@every_template
def test_a_data_reader_sees_the_stored_values(name):
    """calamine, which pandas can read with, computes nothing."""
    book = CalamineWorkbook.from_path(shipped_file(name))
    seen = {
        f"{sheet}!{get_column_letter(column)}{row}": value
        for sheet in book.sheet_names
        for row, values in enumerate(book.get_sheet_by_name(sheet).to_python(False), 1)
        for column, value in enumerate(values, 1)
        if value != ""
    }
    assert not differences(seen, cells(shipped_file(name).read_bytes()))


@pytest.mark.parametrize("name", [name for name in NAMES if name != "inspection"])
def test_the_papers_figures_agree_or_have_their_reason(name):
    words = [
        value
        for place, value in cells(shipped_file(name).read_bytes()).items()
        if place.startswith(PAPER_SHEET)
    ]
    figures = papers()[name].figures
    assert UNEXPLAINED.en not in words
    assert words.count(AGREES.en) == sum(not f.reason and f.basis != "lookup" for f in figures)
    assert {figure.reason.en for figure in figures if figure.reason} <= set(words)


def test_a_reason_does_not_hide_a_wrong_value():
    """The first figure differs from the printed one for a reason. Now its formula is spoilt."""
    book = load(shipped_file("bushing").read_bytes(), values=False)
    sheet = book[PAPER_SHEET[:-1]]
    [cell] = [cell for cell in sheet["D"] if str(cell.value).startswith("=BUSHING_D_REQUIRED")]
    cell.value += "+0.01"
    book.save(spoilt := io.BytesIO())
    content, _ = recalculated(spoilt.getvalue(), shipped_file("bushing"))
    assert cells(content)[f"{PAPER_SHEET}F{cell.row}"] == UNEXPLAINED.en


# From the papers' examples, calculated apart from xlcalc.
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("bushing", {"required_diameter": 30.80939, "least_diameter": 30.83613}),
        ("chain-wear", {"friction_path": 108101.3, "wear": 1.723110}),
        ("journal-bearing", {"critical_reynolds": 1846.99, "reynolds_ratio": 2.57021}),
    ],
)
def test_it_opens_on_the_papers_example(name, expected):
    book = load(shipped_file(name).read_bytes())
    assert {key: named(book, key) for key in expected} == pytest.approx(expected, rel=3e-6)


@pytest.mark.parametrize("width", [None, -45, "wide"])
def test_a_bad_input_gives_no_verdict_and_is_named_in_russian(width):
    content, report = filled("bushing", {"lang": "ru", "outer_diameter": 32, "width": width})
    book = load(content)
    assert report.errors
    assert named(book, "verdict") == "не оценено"
    assert named(book, "least_diameter").startswith("#")
    assert "Ошибка: ширина втулки" in named(book, "remarks")


def wanted_from(fixture, request):
    """The templates of the selected tests, so that LibreOffice starts once and does no more."""
    items = (item for item in request.session.items if fixture in getattr(item, "fixturenames", ()))
    return sorted({item.callspec.params["name"] for item in items})


@pytest.fixture(scope="module")
def opened_with_no_add_in(request, tmp_path_factory):
    folder, names = tmp_path_factory.mktemp("bare"), wanted_from("opened_with_no_add_in", request)
    office = temporary_office(folder, NEVER_RECALCULATE)
    return dict(zip(names, office.convert([*map(shipped_file, names)], folder), strict=True))


@every_template
def test_it_reads_the_same_with_no_add_in(name, opened_with_no_add_in):
    """LibreOffice computes each cell whose stored value is an empty text, even then."""
    changed = differences(
        visible(opened_with_no_add_in[name].read_bytes()), visible(shipped_file(name).read_bytes())
    )
    assert not {place: new for place, (new, _) in changed.items() if "add-in" not in str(new)}


@pytest.fixture(scope="module")
def second_cases(request, tmp_path_factory):
    """Each template on other inputs, in Russian: as we compute it, and as LibreOffice does."""
    folder = tmp_path_factory.mktemp("templates")
    ours = {name: folder / f"{name}.xlsx" for name in wanted_from("second_cases", request)}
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
    of_the_paper = (new for place, (new, _) in moved.items() if place.startswith(PAPER_SHEET))
    assert all(isinstance(new, str) and new != UNEXPLAINED.ru for new in of_the_paper)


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


@pytest.fixture(scope="module")
def copies_with_values(request, tmp_path_factory):
    """The second cases with `--values`: as written, and as LibreOffice recalculates them."""
    folder = tmp_path_factory.mktemp("values")
    ours = {name: folder / f"{name}.xlsx" for name in wanted_from("copies_with_values", request)}
    for name, file in ours.items():
        source, inputs = shipped_file(name), description(name).SECOND_CASE
        file.write_bytes(recalculated(source.read_bytes(), source, inputs, values=True)[0])
    theirs = recalculate(ours.values(), folder / "saved", addin=False)
    return {name: (ours[name], saved) for name, saved in zip(ours, theirs, strict=True)}


@every_template
def test_a_copy_with_values_stays_the_same_when_recalculated(name, copies_with_values):
    assert not differences(*(cells(file.read_bytes()) for file in copies_with_values[name]))
