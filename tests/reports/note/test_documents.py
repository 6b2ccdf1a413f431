"""Notes as the commands write them, read without a spreadsheet."""

import hashlib
import re
from pathlib import Path

import lxml.html
import openpyxl
import pytest

import xlcalc
from xlcalc.reports.note import write_note
from xlcalc.reports.note.notation import as_html, as_text
from xlcalc.rules import evaluate, load_rule
from xlcalc.rules.folders import built_in_rules

MARKUP = "=1+1 <script>alert(1)</script> & </style>"
BAR = f"""
format = 1
title = "{MARKUP}"
[inputs]
force = {{ unit = "kN", positive = true, label = {{ en = "axial force", ru = "сила" }} }}
area = {{ unit = "mm²", positive = true, default = 100 }}
part = {{ type = "text", default = "{MARKUP}", label = "{MARKUP}" }}
[constants]
allowed = "100 MPa"
[[steps]]
name = "stress"
formula = "force / area"
unit = "MPa"
source = "{MARKUP}"
[[steps]]
name = "mark"
formula = "if(stress > allowed, '<b>', part)"
[[checks]]
id = "strength"
require = "stress <= allowed"
clause = "4.1"
message = "too thin"
"""


@pytest.fixture(autouse=True)
def bar(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("bar.toml").write_text(BAR, encoding="utf-8")


def rows_of(path, sheet=0):
    """What each row of a sheet or a page says."""
    if path.endswith(".html"):
        lines = lxml.html.fromstring(Path(path).read_bytes()).iter("tr", "p", "h1", "h2")
        rows = [
            [x.text_content() for x in (line if line.tag == "tr" else [line])] for line in lines
        ]
    else:
        rows = openpyxl.load_workbook(path, data_only=True).worksheets[sheet].values
    plain = ([x.replace("\u00a0", " ") if isinstance(x, str) else x for x in row] for row in rows)
    return [[x for x in row if x not in (None, "")] for row in plain]


def text_of(path):
    rows = ([f"{x:g}" if isinstance(x, float) else str(x) for x in row] for row in rows_of(path))
    return "\n".join(map(" | ".join, rows))


@pytest.mark.parametrize(
    ("name", "check", "working"),
    [
        ("a.xlsx", "120 | ≤ | 100 | -20 | MPa | fail | 4.1", "= 12 kN / (100 mm²) | 120 | MPa"),
        ("a.html", "120 MPa | ≤ 100 MPa | −20 MPa | fail | 4.1", "= 12 kN / (100 mm²) = 120 MPa"),
    ],
)
def test_a_note_runs_from_its_checks_to_its_signatures(name, check, working, cli):
    assert cli("check", "bar.toml", "--set", "force=12000 N", "-o", name).status == 0
    digest = hashlib.sha256(Path("bar.toml").read_bytes()).hexdigest()
    parts = [check, "axial force | force | 12 | kN", "by default", "stress = force / area", working]
    parts += ["Checked by", f"xlcalc {xlcalc.__version__}", digest]
    text = text_of(name)
    places = [text.index(part) for part in parts]
    assert places == sorted(places)
    assert "too thin" in text


@pytest.mark.parametrize("name", ["a.xlsx", "a.html"])
def test_a_russian_note(name, cli):
    cli("check", "bar.toml", "--set", "force=1,5", "--lang", "ru", "-o", name)
    for part in ("Расчётная записка", "выполнено", "сила", "= 1,5 кН / (100 мм²)", "Проверил"):
        assert part in text_of(name)


def test_users_text_stays_text(cli):
    for name in ("a.xlsx", "a.html"):
        cli("check", "bar.toml", "--set", "force=1", "-o", name)
        assert text_of(name).count(MARKUP) >= 5
    cells = [x for sheet in openpyxl.load_workbook("a.xlsx") for row in sheet for x in row]
    assert {cell.data_type for cell in cells if cell.value == MARKUP} == {"s"}
    page = lxml.html.fromstring(Path("a.html").read_bytes())
    assert not page.xpath("//script | //@src | //@href | //p[@class='formula']//b")
    assert not re.search(r"url\(|@import", page.findtext(".//style"))


@pytest.mark.parametrize("name", built_in_rules())
def test_a_page_has_every_check_step_and_warning(name):
    rule = load_rule(name)
    for inputs in ({}, rule.examples[0].inputs):
        results = evaluate(rule, inputs)
        write_note(results, "a.html", "ru")
        wanted = [part.label for part in (*rule.checks.values(), *rule.steps.values())]
        text = text_of("a.html")
        assert [x.ru for x in (*wanted, *results.cautions) if x.ru not in text] == []


@pytest.mark.parametrize("name", ["a.xlsx", "a.html"])
def test_a_log_keeps_every_reading_and_its_warning(name, cli):
    readings = [round(25 + (n * 37 % 101 + n * 11 % 53) / 1e4, 4) for n in range(150)]
    Path("log.csv").write_text("\n".join(map(str, ["readings", *readings])))
    outcome = cli("check", "gost-r-8736", "log.csv", "--set", "systematic=0.0005", "-o", name)
    warnings = re.findall("warning: (.*)", outcome.err)
    assert warnings
    assert all(warning in text_of(name) for warning in warnings)
    assert hashlib.sha256(Path("log.csv").read_bytes()).hexdigest() in text_of(name)
    if name.endswith(".xlsx"):
        assert [x for row in rows_of(name, -1)[1:] for x in row] == readings
    else:
        assert "; ".join(f"{x:g}" for x in readings) in text_of(name)


@pytest.mark.parametrize(
    ("formula", "written"),
    [
        ("a - (b - c) + (a + b)", "a − (b − c) + (a + b)"),
        ("a / b * c", "(a / b) · c"),
        ("a / (b * c) / (a / b)", "a / (b · c) / (a / b)"),
        ("(-a)^2 - -(b^2) * -c", "(−a)² − (−(b²)) · (−c)"),
        ("(a^b)^(1 / 3) + a^-0.5", "(a^b)^(1 / 3) + a^(−0.5)"),
        ("sqrt(a / b) * abs(a - pi)", "√(a / b) · |a − π|"),
        ("not (a < b or b != c) and 1% <= a <= 5%", "not (a < b or b ≠ c) and 1% ≤ a ≤ 5%"),
    ],
)
def test_a_formula_keeps_the_brackets_that_it_needs(formula, written):
    text = "format = 1\ntitle = 't'\ninputs = { a = { max = 1 }, b = {}, c = {} }\n"
    Path("f.toml").write_text(f"{text}[[steps]]\nname = 'x'\nformula = '{formula}'")
    tree = load_rule("f.toml").steps["x"].formula.tree
    assert as_text(tree, "en") == written
    if "^" not in formula:  # copied from the page, a fraction still reads the same
        assert lxml.html.fromstring(f"<p>{as_html(tree, 'en')}</p>").text_content() == written


def test_a_table_of_cases(cli):
    Path("bars.csv").write_text("bar,force\n=A1,5\n007,12\nC,\nD,-1\n")
    for name in ("a.xlsx", "a.html"):
        assert cli("check", "bar.toml", "bars.csv", "--label", "bar", "-o", name).status == 0
        rows = rows_of(name)
        assert ["=A1", "pass"] in rows
        assert ["007", "fail", "strength: fail"] in rows
        assert ["C", "not evaluated", "force is not given"] in rows
        assert "D | not evaluated | force: must be" in text_of(name)
    check = ["007", "strength", 120, "≤", 100, -20, "MPa", "fail", "4.1", "too thin"]
    assert check in rows_of("a.xlsx", 1)
    assert [row[1] for row in rows_of("a.xlsx", 3)[1:]] == ["stress, MPa", 50, 120, "—", "—"]


def test_many_cases_get_a_sheet_of_verdicts():
    write_note(evaluate("bar.toml", {"force": list(range(1, 301))}), "a.xlsx")
    assert "Cases: 300. Pass: 10; fail: 290." in text_of("a.xlsx")
    assert [row[1] for row in rows_of("a.xlsx", 1)[2:]] == ["pass"] * 10 + ["fail"] * 290


def test_a_sweep_charts_its_tables(cli):
    arguments = ["bar.toml", "force", "--from", 5, "--to", 15, "--points", 3, "-o", "a.xlsx"]
    assert cli("rules", "sweep", *arguments).status == 0
    assert rows_of("a.xlsx", 1)[2:] == [
        [5, "pass", "pass", 50],
        [10, "pass", "pass", 0],
        [15, "fail", "fail", -50],
    ]
    book = openpyxl.load_workbook("a.xlsx")
    drawn = []
    for chart in book.worksheets[0]._charts:
        for axis in (chart.series[0].xVal, chart.series[0].yVal):
            sheet, cells = axis.numRef.f.split("!")
            drawn.append([cell.value for (cell,) in book[sheet.strip("'")][cells]])
    assert drawn == [[5, 10, 15], [50, 0, -50], [5, 10, 15], [50, 100, 150]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("check bar.toml -o a.pdf", "must end in .xlsx or .html"),
        ("check bar.toml -o nowhere/a.html", "can't be written"),
        ("check bar.toml --set force=x -o bars.xlsx", "force: "),
        ("check bar.toml bars.xlsx -o bars.xlsx", "is an input"),
        ("rules sweep bar.toml force --from 1 --to 2 -o a.html", "must end in .xlsx"),
        ("rules sweep bar.toml force --from 1 --to 2 --show stres -o bars.xlsx", "stress?"),
    ],
)
def test_a_refusal_leaves_the_folder_as_it_was(arguments, message, cli):
    book = openpyxl.Workbook()
    book.active.append(["force"])
    book.active.append([5])
    book.save("bars.xlsx")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    outcome = cli(*arguments.split())
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_formula_too_long_for_a_sheet_is_refused():
    names = [f"x{n}" for n in range(70)]
    inputs = "\n".join(f"{name} = {{}}" for name in names)
    step = f"[[steps]]\nname = 'top'\nformula = 'max({', '.join(names)})'"
    Path("f.toml").write_text(f"format = 1\ntitle = 't'\n[inputs]\n{inputs}\n{step}")
    with pytest.raises(
        xlcalc.InputError, match=r"split it into steps, or write the note as \.html"
    ):
        write_note(evaluate("f.toml", {}), "a.xlsx")
