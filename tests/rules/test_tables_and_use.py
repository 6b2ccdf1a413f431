"""Look-up tables, and one rule inside another."""

import numpy as np
import pytest

from xlcalc.rules import RuleError, Status, evaluate, evaluate_case, load_rule


def table(data, key='interval = "over"'):
    return f"""
[inputs]
d = {{ unit = "mm" }}
[[steps]]
name = "y"
formula = "t(d * 0.1 * 3 / 0.3)"
[tables.t]
keys = {{ d = {{ {key}, unit = "mm" }} }}
values = {{ k = {{}} }}
{data}
"""


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ('interval = "over"', "- - 1 1 2 2 -"),
        ('interval = "from"', "- 1 1 2 2 - -"),
        ('interval = "over", include_ends = true', "- 1 1 1 2 2 -"),
        ('interval = "from", include_ends = true', "- 1 1 2 2 2 -"),
    ],
)
def test_the_ends_of_intervals(rule, key, expected):
    loaded = rule(table("rows = [[18, 30, 2], [3, 18, 1]]", key))
    values = evaluate(loaded, {"d": [2.9, 3, 10, 18, 18.001, 30, 30.1]}).values("y")
    assert " ".join("-" if np.isnan(x) else f"{x:g}" for x in values) == expected


def test_exact_keys_blank_values_and_missing_inputs(rule):
    loaded = rule(table('rows = [[12.7, 1], ["1 in", 2], [30, "-"]]', 'type = "number"'))
    results = evaluate(loaded, {"d": ["0.5 in", 25.4, 20, 30, None]})
    assert results.values("y")[:2].tolist() == [1, 2]
    assert [results.reason("y", row).en for row in (2, 3, 4)] == [
        "t: the table has no row for this d",
        "t: no k for this d",
        "d is not given",
    ]


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        (
            "[0, 10, 1],\n[12, 20, 2]",
            "12: t: this row leaves a gap in d, from 10 mm to 12 mm, after",
        ),
        ("[0, 10, 1],\n[8, 20, 2]", "12: t: this row overlaps the row on line 11"),
        ("[10, 0, 1]", "11: t: the interval of d must run from low to high"),
        ("[0, 10]", "11: t: a row takes 3 cells: d_over, d_to, k"),
        ('[0, "10 N", 1]', "11: t: d_to: 'N' measures a force"),
    ],
)
def test_flaws_are_caught_on_loading(problems, rows, problem):
    (found,) = problems(table(f"rows = [{rows}]"))
    assert found.startswith(problem)


def test_two_intervals_with_a_row_that_spans_two_others(rule):
    loaded = rule("""
        [inputs]
        a = {}
        b = {}
        [tables.t]
        keys = { a = { interval = "over" }, b = { interval = "over" } }
        values = { word = { type = "text" } }
        rows = [[0, 1, 0, 1, "p"], [0, 1, 1, 2, "q"], [1, 2, 0, 2, "r"], [2, "", 0, 1, "s"]]
        [[steps]]
        name = "y"
        formula = "t.word(a, b)"
        """)
    results = evaluate(loaded, {"a": [1, 1, 2, 1e9, 3], "b": [1, 2, 1, 1, 2]})
    assert results.values("y").tolist() == ["p", "q", "r", "s", None]


def test_a_csv_file_counts_as_part_of_the_rule(rule, rule_folder):
    data = rule_folder / "t.csv"
    data.write_text("d_over;d_to;k\n0;10,5;1,250\n", encoding="utf-8")
    first = rule(table('file = "t.csv"'))
    assert evaluate_case(first, {"d": 10.5}).steps["y"].value == 1.25
    data.write_text("d_over,d_to,k\n0,10.5,2\n", encoding="utf-8")
    assert load_rule("mine").sha256 != first.sha256
    data.write_text("d_over,d_to,k\n0,10,2\n10,20,2,5\n", encoding="utf-8")
    with pytest.raises(RuleError, match=r"t\.csv, line 3: t: a row takes 3 cells"):
        load_rule("mine")


@pytest.mark.parametrize("name", ["../t.csv", "..\\t.csv", "{outside}", "C:t.csv", "mine.toml"])
def test_a_table_stays_inside_the_folder(problems, rule_folder, name):
    outside = rule_folder.parent / "t.csv"
    outside.write_text("d_over,d_to,k\n0,10,2\n", encoding="utf-8")
    (found,) = problems(table(f"file = '{name.format(outside=outside)}'"))
    assert "inside the rule's own folder" in found


BOLTS = """
    [inputs]
    total = { unit = "kN" }
    area = { unit = "mm²" }
    loaded = { type = "bool", default = true }
    [use.bolt]
    rule = "bar"
    inputs = { force = "total / 4" }
    when = "loaded"
    [[steps]]
    name = "twice"
    formula = "2 * bolt.stress"
    unit = "MPa"
    """


def test_a_used_rule_brings_its_steps_checks_ranges_and_defaults(rule, bar):
    loaded = rule(BOLTS)
    results = evaluate(loaded, {"total": [40, 44, -4, 44], "area": 100, "loaded": [1, 1, 1, 0]})
    assert results.values("twice")[:2] == pytest.approx([200, 220])
    assert results.checks["bolt.strength"].tolist() == [
        *(Status.PASS, Status.FAIL, Status.NOT_EVALUATED, Status.NOT_APPLICABLE)
    ]
    assert "bolt.force: must be above 0" in results.reason("bolt.strength", 2).en
    assert loaded.steps["bolt.stress"].formula.text == "bolt.force / bolt.area"
    assert evaluate(loaded, {"total": 44, "area": 100, "bolt.limit": 110}).verdict == Status.PASS


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("total / 4", "area", "the input takes a force, not an area"),
        ("{ force =", "{ forse =", "did you mean force?"),
        ("area = {", "section = {", "bar needs area"),
        ("bolt.stress", "bolt.stres", "did you mean bolt.stress?"),
        ('"bar"', '"mine"', "a rule uses itself: mine → mine"),
        ('"bar"', '"../bar.toml"', "not a path"),
    ],
)
def test_faults_of_use(problems, bar, old, new, message):
    assert message in "\n".join(problems(BOLTS.replace(old, new)))


def test_rules_that_multiply_one_another_are_refused(write):
    write("[constants]\nk = 1", "level0")
    for level in range(1, 8):
        uses = "".join(f'[use.u{n}]\nrule = "level{level - 1}"\n' for n in range(20))
        write(uses, f"level{level}")
    with pytest.raises(RuleError, match="up to 2000 names"):
        load_rule("level7")


def test_a_used_rules_default_comes_before_a_functions(rule):
    rule(
        """
        [inputs]
        p = { optional = true, default = 0.99 }
        [[steps]]
        name = "t"
        formula = "SAMPLE_STUDENT(10, p)"
        """,
        "inner",
    )
    outer = rule("[inputs]\np = { optional = true }\n[use.inner]\nrule = 'inner'")
    # Student's table: 3.169 at 0.99, and 2.228 at the function's own 0.95.
    assert evaluate(outer, {}).values("inner.t") == pytest.approx([3.169], abs=1e-3)


def test_a_clause_that_names_its_standard_is_not_cited_twice():
    checks = load_rule("gost-8051-arbitration").checks
    assert checks["gauge.error"].clause.en == "GOST 8.051-81, 1.1"
