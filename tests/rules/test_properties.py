"""Whatever a rule file holds, it is refused with our own error, or it runs."""

import contextlib
import json
import shutil
from pathlib import Path

import numpy as np
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from xlcalc import XlcalcError
from xlcalc.cli.rule_display import case_json
from xlcalc.core import compare
from xlcalc.rules import evaluate, evaluate_case, load_rule
from xlcalc.rules.examples import failed_examples
from xlcalc.rules.operators import FUNCTIONS, related
from xlcalc.rules.syntax import parse

STORED = Path(__file__).parents[1] / "stored" / "rules-1"
SAMPLE = (STORED / "shaft.toml").read_text(encoding="utf-8")
with_files = settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])

PIECES = [*"()[],;+-*/^<>=!'\".% x1é²", "<=", "0", "1e308", " and ", " or ", " not ", "if(", "max("]
VALUES = [
    '""',
    "0",
    "-1",
    "1e400",
    "nan",
    "true",
    "[]",
    "[[]]",
    "{}",
    "{a = 1}",
    "1979-05-27",
    '"mm"',
]
ONE_ARGUMENT = [name for name, operator in FUNCTIONS.items() if operator.arity in (1, None)]
numbers = st.recursive(
    st.sampled_from(["x", "y", "0", "2", "0.5", "1e300", "sum(z)", "SAMPLE_SIGMA(z)", "t(x)"]),
    lambda inner: st.one_of(
        st.builds("({}) {} ({})".format, inner, st.sampled_from("+-*/^"), inner),
        st.builds("{}({})".format, st.sampled_from(ONE_ARGUMENT), inner),
        st.builds("if({} < {} or y > 1, {}, {})".format, inner, inner, inner, inner),
        st.builds("SAMPLE_MEAN([{}, {}])".format, inner, inner),
        st.builds("RESULT_VALUE({}, {})".format, inner, inner),
    ),
    max_leaves=6,
)
cells = st.sampled_from([None, 0, 1, -1, 2.5, 1e300])


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join) | st.text())
def test_any_text_as_a_formula(formula):
    with contextlib.suppress(XlcalcError):
        parse(formula)


@with_files
@given(st.data())
def test_any_damage_to_a_file(rule_folder, data):
    shutil.copytree(STORED, rule_folder, dirs_exist_ok=True)
    starts = [n + 2 for n in range(len(SAMPLE)) if SAMPLE.startswith(("= ", ", "), n)]
    start = data.draw(st.sampled_from(starts))
    if data.draw(st.integers(0, 3)):
        end = next(n for n in range(start, len(SAMPLE)) if SAMPLE[n] in ",}]\n")
        patch = data.draw(st.sampled_from(VALUES))
    else:
        end, patch = start + data.draw(st.integers(0, 40)), data.draw(st.text(max_size=5))
    path = rule_folder / "shaft.toml"
    path.write_text(SAMPLE[:start] + patch + SAMPLE[end:], encoding="utf-8")
    try:
        rule = load_rule(path)
    except XlcalcError as error:
        rule = getattr(error, "sound_part", None)
    if rule:
        failed_examples(rule)


@with_files
@given(numbers, st.lists(st.tuples(cells, cells, st.lists(cells, max_size=3)), max_size=4))
def test_a_column_gives_what_each_case_gives_alone(write, formula, rows):
    path = write(f"""
        inputs = {{ x = {{}}, y = {{}}, z = {{ type = "list" }} }}
        steps = [{{ name = "s", formula = "{formula}" }}]
        checks = [{{ id = "c", require = "x <= s <= 2", when = "y != 0" }}]
        [tables.t]
        keys = {{ x = {{ interval = "over" }} }}
        values = {{ k = {{}} }}
        rows = [[0, 1, 5], [1, 3, 7]]
        """)
    try:
        rule = load_rule(path)
    except XlcalcError:
        return  # such as the sine of a plain number
    results = evaluate(
        rule,
        {name: [row[n] for row in rows] for n, name in enumerate("xy")}
        | {"z": [row[2] for row in rows]},
    )
    for number, row in enumerate(rows):
        alone, among = evaluate_case(rule, dict(zip("xyz", row, strict=True))), results.case(number)
        assert (among.verdict, among.steps["s"].value) == (alone.verdict, alone.steps["s"].value)
        json.dumps(case_json(among), allow_nan=False)


@given(st.floats(-1e6, 1e6), st.lists(st.floats(-3e-9, 3e-9), min_size=2))
def test_the_quick_comparison_is_the_common_one(limit, offsets):
    column, one = limit * (1 + np.array(offsets)), np.array([limit])
    common = {"<": compare.below, "<=": compare.at_most, ">": compare.above, "==": compare.equal}
    for relation, expected in common.items():
        np.testing.assert_array_equal(related(column, relation, one), expected(column, one))
        np.testing.assert_array_equal(related(one, relation, column), expected(one, column))
