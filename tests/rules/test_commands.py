"""`xlcalc check` and `xlcalc rules`."""

import json

import openpyxl
import pytest

from tests.libreoffice import recalculate
from xlcalc.rules.document import SCHEMA_FILE

pytestmark = pytest.mark.usefixtures("bar")


@pytest.fixture
def cases(tmp_path):
    def save(text):
        (tmp_path / "cases.csv").write_text(text, encoding="utf-8")
        return tmp_path / "cases.csv"

    return save


def verdicts(outcome):
    return [case["verdict"] for case in json.loads(outcome.out)["cases"]]


def test_one_case(cli):
    arguments = ("check", "bar", "--set", "force=12", "--set", "area=1 cm²")
    plain = cli(*arguments)
    assert plain.status == 0
    assert "strength fail 120 MPa <= 100 MPa -20 MPa 4.1" in " ".join(plain.out.split())
    strict = cli(*arguments, "--strict", "--json")
    document = json.loads(strict.out)
    assert (strict.status, document["verdict"]) == (1, "fail")
    assert document["cases"][0]["values"]["stress"] == 120
    assert document["cases"][0]["checks"][0].items() >= {"id": "strength", "status": "fail"}.items()


@pytest.mark.parametrize(
    "text",
    [
        "force,area\n9.5,100\n\n10.125,100\n,100\n",
        "Сила, Н;area [cm²]\n9500;1,000\n10125;1\nоколо 9;1\n",
        "Bars of lot 7;\n\nforce;area\n9,5;100\n10,125;100\n-;100\n",
        "force,area\n9.5,100\n10.125,100\n9,5,100\n",
    ],
)
def test_a_table_of_cases(cli, cases, text):
    assert verdicts(cli("check", "bar", cases(text), "--json")) == ["pass", "fail", "not_evaluated"]


def test_a_workbook_with_a_label_and_a_shared_input(cli, tmp_path):
    book = openpyxl.Workbook()
    for row in (["part", "force"], ["A-1", 5], ["A-2", "#N/A"], ["A-3", "=1+1"]):
        book.active.append(row)
    book.save(path := tmp_path / "cases.xlsx")
    outcome = cli("check", "bar", "--set", "area=100", path, "--label", "part", "--strict")
    assert outcome.status == 1
    assert "row 3 A-2 not evaluated force: the cell holds" in " ".join(outcome.out.split())
    assert "3 cases: 1 pass, 2 not evaluated" in outcome.out


@pytest.mark.parametrize("form", ["xlsx", "ods", "xls"])
def test_a_workbook_is_read_as_its_owner_sees_it(cli, write, tmp_path, form):
    """A cell shown as 5 % holds 0.05, and a merged cell holds its value only in its first row."""
    write('[inputs]\nwear = { unit = "%" }\nload = { default = 1 }')
    book = openpyxl.Workbook()
    for row in (["wear", "load"], [0.05, 7], [0.05], [0.05], [0.05]):
        book.active.append(row)
    for row, shown in enumerate(["0%", "0.000 %", '0.00" %"', r"0.00\%"], 2):
        book.active.cell(row, 1).number_format = shown
    book.active.merge_cells("B2:B4")
    book.save(path := tmp_path / "cases.xlsx")
    if form != "xlsx":
        [path] = recalculate([path], tmp_path / "saved", addin=False, to=form)
    read = [
        case["values"] for case in json.loads(cli("check", "mine", path, "--json").out)["cases"]
    ]
    assert [(x["wear"], x["load"]) for x in read] == [(5, 7), (5, 7), (0.05, 7), (0.05, 1)]


def test_items_parted_by_spaces_are_not_taken_for_thousands(cli, cases):
    typed = cli("check", "mass-balance", "--set", "masses_in=100 200")
    assert "one number or several" in typed.err
    table = cases('masses_in;masses_out\n100 200;300\n"1 000;200";1200\n')
    assert verdicts(cli("check", "mass-balance", table, "--json")) == ["not_evaluated", "pass"]
    log = cases("masses_in, kg;masses_out\n1 000,500;1000500\n2;2000\n")
    assert verdicts(cli("check", "mass-balance", log, "--json")) == ["pass"]


def test_labelled_rows_that_make_one_case_are_said_to(cli, cases):
    log = cases("run;masses_in;masses_out\nA;100;90\nB;90;100\n")
    assert "2 rows were read as one case" in cli("check", "mass-balance", log, "--label", "run").err
    each = cases('run;masses_in;masses_out\nA;"100;";90\nB;90;100\n')
    assert verdicts(cli("check", "mass-balance", each, "--label", "run", "--json")) == ["fail"] * 2


def test_a_blank_in_a_single_column_is_a_case(cli, cases):
    outcome = cli("check", "bar", cases("force\n5\n\n6\n\n"), "--set", "area=100", "--json")
    assert verdicts(outcome) == ["pass", "not_evaluated", "pass"]


def test_a_log_is_one_case(cli, cases, write):
    write("""
        [inputs]
        force = { type = "list", unit = "kN" }
        limit = { unit = "kN" }
        [[checks]]
        id = "peak"
        require = "max(force) <= limit"
        """)
    assert verdicts(cli("check", "mine", cases("force,limit\n1,2\n3,\n"), "--json")) == ["fail"]
    each = cases('force,limit\n"1;2",2\n"1;3",2\n')
    assert verdicts(cli("check", "mine", each, "--json")) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        ("force,aera\n1,1\n", [], "line 1: bar has no input 'aera'; did you mean area?"),
        ("force,force\n1,1\n", [], "force has two columns"),
        ("force [mm]\n1\n", [], "'mm' measures a length"),
        ("force,\n1,1\n", [], "has no input ''"),
        ("force\n", [], "no case"),
        ("force\n1\n", ["--set", "force=1"], "given both"),
        ("force\n1\n", ["--set", "aera=1"], "did you mean area?"),
        ("force\n1\n", ["--set", "area=-1"], "area: must be above 0"),
        ("force\n1\n", ["--set", "area"], "NAME=VALUE"),
    ],
)
def test_bad_input_gets_one_line(cli, cases, text, flags, message):
    outcome = cli("check", "bar", cases(text), *flags)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert message in outcome.err


def test_new_writes_a_rule_that_works_and_overwrites_none(cli, rule_folder):
    assert cli("rules", "new", "шпонка").status == 0
    first_line = (rule_folder / "шпонка.toml").read_text(encoding="utf-8").partition("\n")[0]
    assert first_line == f"#:schema {SCHEMA_FILE.resolve().as_uri()}"
    assert "1 example passes" in cli("rules", "test", "шпонка").out
    assert "exists already" in cli("rules", "new", "шпонка").err
    assert "built-in" in cli("rules", "new", "bushing").err
    cli("rules", "new", "copy", "--from", "bushing")
    assert "BUSHING_DMIN" in cli("rules", "show", "copy").out


def test_a_faulty_rule_is_listed_and_fails_the_test(cli, write):
    write('[[steps]]\nname = "a"\nformula = "2 + 2"\n[[examples]]\nexpect = { a = 5 }', "wrong")
    write("oops", "broken")
    assert "broken (has faults" in " ".join(cli("rules", "list").out.split())
    outcome = cli("rules", "test", "wrong", "broken", "bar")
    assert outcome.status == 2
    assert "wrong.toml, line 7: example 1: a is 4, but the example expects 5" in outcome.out
    assert "2 of 3" in outcome.err


def test_failed_examples_are_reported_along_with_faults(cli, write):
    write("""
        inputs = { d = { unit = "mm" } }
        steps = [
          { name = "a", formula = "dd", unit = "mm" },
          { name = "b", formula = "2 * a", unit = "mm" },
          { name = "c", formula = "1000 * d", unit = "um" },
        ]
        examples = [{ inputs = { d = 2 }, expect = { b = 4, c = "2 mm", verdict = "pass" } }]
        """)
    fault, example = cli("rules", "test", "mine").out.splitlines()
    assert "line 5: a: unknown name dd" in fault
    assert "line 9: example 1: c is 2000000 µm" in example
    assert "a factor of 1000" in example


def test_sweep_and_solve(cli):
    given = ("bar", "force", "--set", "area=100")
    swept = cli("rules", "sweep", *given, "--from", 5, "--to", 15, "--points", 3)
    assert "force, kN stress, MPa strength 5 50 pass 10 100 pass 15 150 fail" in " ".join(
        swept.out.split()
    )
    assert "at force = 10 kN, and not above it" in cli("rules", "solve", *given).out
    (limit,) = json.loads(cli("rules", "solve", *given, "--json").out)["limits"]
    assert (limit["value"], limit["passes"], limit["case"]["verdict"]) == (10, "below", "pass")


@pytest.mark.parametrize("heading", ["force;area\nN;cm²", "FORCE, N;Area\n[N];(cm2)"])
def test_a_row_of_units_applies_to_the_cases_below(cli, cases, heading):
    outcome = cli("check", "bar", cases(f"{heading}\n5000;1\n"), "--json")
    [case] = json.loads(outcome.out)["cases"]
    assert case["values"]["stress"] == pytest.approx(50)  # 5000 N on 100 mm², in MPa


def test_two_units_for_one_column_are_refused(cli, cases):
    assert cli("check", "bar", cases("force, kN;area\nN;mm²\n5;100\n")).status == 2
