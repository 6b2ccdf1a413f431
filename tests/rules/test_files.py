"""Loading: the faults of a file, the ways it may be saved, and where it is found."""

import hashlib
import json
import os
import tomllib
from pathlib import Path

import jsonschema
import pytest

from xlcalc import FileError, UnknownNameError, XlcalcWarning
from xlcalc.rules import RuleError, Status, evaluate_case, load_rule
from xlcalc.rules.document import SCHEMA_FILE
from xlcalc.rules.examples import failed_examples

STORED = Path(__file__).parents[1] / "stored" / "rules-1"


@pytest.mark.parametrize("path", sorted(STORED.glob("*.toml")), ids=lambda path: path.stem)
def test_format_1_still_opens(path):
    rule = load_rule(path)
    assert rule.examples
    assert failed_examples(rule) == []
    schema = json.loads(SCHEMA_FILE.read_text(encoding="utf-8"))
    jsonschema.validate(tomllib.loads(path.read_text(encoding="utf-8")), schema)


def test_every_fault_is_reported_in_one_pass_and_none_twice(problems):
    assert problems("""
        [inputs]
        length = { unit = "mm" }
        force = { unit = "N" }
        width = { unti = "mm" }
        [[steps]]
        name = "a"
        formula = "lenght * 2"
        unit = "mm"
        [[steps]]
        name = "b"
        formula = "a + force"
        unit = "mm"
        [[steps]]
        name = "c"
        formula = "d + width"
        [[steps]]
        name = "d"
        formula = "c"
        [[checks]]
        id = "a"
        require = "true"
        [[checks]]
        id = "e"
        require = "length"
        [[examples]]
        inputs = { forse = 1 }
        expect = { e = "pass" }
        """) == [
        "6: unknown key 'unti'; did you mean unit?",
        "9: a: unknown name lenght; did you mean length?",
        "13: b: can't add a length and a force",
        "17: a step needs itself: c → d → c",
        "21: the name a is taken, on line 7",
        "26: e: require takes true or false, not a length",
        "28: example 1: there is no input forse; did you mean force?",
    ]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("[constants]\ngap = 3 mm", '4: not valid TOML: .* in quotes, as "3 mm"'),
        ("[constants]\ngap = 0,5", "decimal point"),
        ("source = «ГОСТ»", "straight quotes"),
        ('[steps]\nname = "a"', r"\[\[steps\]\]"),
        ('[[checks]]\nid = "a"', "3: require is missing"),
        ('[[checks]]\nid = "a"\nrequire = "true"\nseverity = "warn"', "did you mean warning"),
        ('[inputs]\nx = { unit = "furlong" }', "unknown unit"),
        ("[inputs]\nx = { min = 2, max = 1 }", "min is above max"),
        ("[inputs]\nx = { min = 2, default = 1 }", "default: must be at least 2"),
        ('[inputs]\nx = { type = "bool", unit = "mm" }', "unit is for numbers"),
        ("[inputs]\nx = { choices = [1] }", "words in quotes"),
        ("[inputs]\nwall-width = {}", "can't be a name"),
        ("[inputs]\nor = {}", "reserved"),
        ("[constants]\nk = nan", "finite"),
        ("[constants]\nk = 0x" + "f" * 5000, "too large"),
        ("[[examples]]\nexpect = {}", "expects nothing"),
        ("x = " + "[" * 5000 + "]" * 5000, "nested too deeply"),
        ("a" + ".a" * 100_000 + " = 1", "nested too deeply"),
        ("[constants]\n" + "".join(f"k{n} = 1\n" for n in range(2001)), "up to 2000 names"),
    ],
    ids=lambda value: value[:30],
)
def test_faults(rule, body, message):
    with pytest.raises(RuleError, match=message):
        rule(body)


def test_a_huge_file_is_refused(rule):
    with pytest.raises(FileError, match="larger than the limit"):
        rule("#" * 600_000)


def test_a_later_format_is_refused(tmp_path):
    (tmp_path / "new.toml").write_text("format = 2\nnovelty = 1", encoding="utf-8")
    with pytest.raises(RuleError, match=r"line 1: format 2 needs a later release of xlcalc$"):
        load_rule(tmp_path / "new.toml")


def test_lines_are_counted_through_long_text_and_inline_tables(problems):
    assert problems('''
        description = """
        [[steps]] # not a step
        """
        steps = [
          { name = "a", formula = "1" }, # ]
          { name = "b", "formula" = 'oops' },
        ]
        ''') == ["8: b: unknown name oops"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_russian_rule_saved_by_notepad(rule_folder, encoding):
    text = """format = 1
        title = "Зазор в сопряжении"
        [inputs]
        зазор = { unit = "мкм" }  # по щупу
        [constants.предел]
        value = "0,05 мм"
        [[checks]]
        id = "зазор-мал"
        require = "зазор ≤ предел"
        """.replace("≤", "<=")
    (rule_folder / "Зазор.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    case = evaluate_case("зазор", {"зазор": 50})
    assert (case.rule.title.ru, case.verdict) == ("Зазор в сопряжении", Status.PASS)


def test_an_edit_is_picked_up_even_if_time_and_length_stay(write):
    path = write("[constants]\nk = 1")
    before, stat = load_rule("mine"), path.stat()
    assert load_rule("mine") is before
    write("[constants]\nk = 2")
    os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))
    after = load_rule("mine")
    assert after.constants["k"].value == 2
    assert after.sha256 == hashlib.sha256(path.read_bytes()).hexdigest() != before.sha256


def test_a_user_cannot_shadow_a_built_in_rule(write, cli):
    write("", "Bushing")
    with pytest.warns(XlcalcWarning, match="rename yours"):
        assert "rolls" in load_rule("bushing").checks
    assert "is never used" in cli("rules", "test").out


def test_an_unknown_rule():
    with pytest.raises(UnknownNameError, match="did you mean bushing"):
        load_rule("bushng")


@pytest.mark.parametrize(
    ("expected", "agrees"),
    [
        ('"33.33 MPa"', True),
        ('"33.30 MPa"', False),
        ('"0,0333 GPa"', True),
        ("33.3", True),
        ("33", False),
        ('"33.33 mm"', False),
        ('"not_evaluated"', False),
        ("true", False),
    ],
)
def test_examples_agree_to_the_digits_written(bar, expected, agrees):
    with bar.open("a", encoding="utf-8") as file:
        file.write("[[examples]]\ninputs = { force = 1, area = 30 }\n")
        file.write(f"[examples.expect]\nload = 'light'\nstress = {expected}")
    assert [problem.line for problem in failed_examples(load_rule(bar))] == [23] * (not agrees)
