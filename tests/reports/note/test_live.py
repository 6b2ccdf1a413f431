"""Edits the inputs of live notes in LibreOffice, with no add-in, and holds them to the engine."""

import io
import re
from pathlib import Path
from typing import NamedTuple

import openpyxl
import pytest
from openpyxl.utils.cell import coordinate_to_tuple, rows_from_range

from tests.libreoffice import ALWAYS_RECALCULATE, drive, recalculate, temporary_office
from xlcalc.reports.note import write_note
from xlcalc.reports.note.entries import cell_names
from xlcalc.rules import Status, evaluate, load_rule
from xlcalc.rules.folders import built_in_rules
from xlcalc.rules.tree import CatalogueCall, names_in, walk

ODD = Path(__file__).with_name("every-operator.toml")
RULES = {name: load_rule(name) for name in built_in_rules()} | {ODD.stem: load_rule(ODD)}
NUMBER = re.compile(r"\d+(?:[.,]\d+)?(?:E[+−]\d+)?")


class Made(NamedTuple):
    """A note as it was written, and the cells of each of its names."""

    path: Path
    cells: dict[str, list[str]]
    stored: list[list]


def make(rule, inputs, path, lang="en"):
    # As a column of one, so that a bad input spoils the case and raises nothing.
    write_note(evaluate(rule, {name: [x] for name, x in inputs.items()}), path, lang)
    book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=True)
    cells = {}
    for name, defined in book.defined_names.items():
        [(_, area)] = defined.destinations
        cells[name] = [x for row in rows_from_range(area.replace("$", "")) for x in row[::4]]
    return Made(path, cells, [list(row) for row in book.worksheets[0].values])


def at(sheet, cell, right=0, down=0):
    row, column = coordinate_to_tuple(cell)
    return sheet[row - 1 + down][column - 1 + right]


def typed_inputs(rule, example):
    """An example's inputs as a checker would type them: bare numbers, and words."""
    figures = evaluate(rule, example.inputs).case().inputs
    said = {True: "yes", False: "no"}
    return {n: said[x.value] if isinstance(x.value, bool) else x.value for n, x in figures.items()}


def variants(rule, base):
    """The other examples; and each input in turn blank, spoilt, and at other values."""
    yield from (typed_inputs(rule, example) for example in rule.examples)
    for name, declared in rule.inputs.items():
        value, form = base[name], declared.type.form
        others = [None, "oops"]
        if form == "number":
            others += [(value or 1) * 2, (value or 1) * 0.93, 0, -1]
        elif form == "list":
            items = value or [1]
            others = [None, ["oops", *items[1:]], [items[0] * 1.5 + 1, *items[1:]], [*items, 2]]
            others += [items[::-1]]
        elif form == "bool":
            others += ["yes", "НЕТ"]
        elif declared.type.choices:
            others += [*declared.type.choices, *map(str.upper, declared.kind.options.values())]
        else:
            others += ["40 h7", f" {value} "] if value else ["40 h7"]
        yield from (base | {name: other} for other in others)


def edit(rule, made, base, inputs):
    """The cells to change; None if a list has too few."""
    cells = {}
    for name, cell_name in cell_names("input_", rule.inputs).items():
        if inputs[name] != base[name]:
            items = inputs[name] if isinstance(inputs[name], list) else [inputs[name]]
            spare = len(made.cells[cell_name]) - len(items)
            if spare < 0:
                return None
            cells |= zip(made.cells[cell_name], [*items, *[None] * spare], strict=True)
    return cells


def rests_on(rule, tree):
    """The inputs that a formula depends on, and those that reach it through a fixed value."""
    every, fixed = set(), set()
    for name in names_in(tree):
        if name in rule.steps:
            inner = rests_on(rule, rule.steps[name].formula.tree)
            every |= inner[0]
            fixed |= inner[0] if rule.steps[name].type.form == "list" else inner[1]
        else:
            every.add(name)
            fixed |= {name} if rule.type_of(name).form == "size" else set()
    for call in (node for node in walk(tree) if isinstance(node, CatalogueCall)):
        fixed |= {name for operand in call.operands for name in rests_on(rule, operand)[0]}
    return every, fixed


def alike(a, b):
    """Equal to seven digits, also where the numbers are inside text."""
    a, b = ("" if x is None else x for x in (a, b))
    if a == b:
        return True
    if not (isinstance(a, str) and isinstance(b, str)):
        return a == pytest.approx(b, rel=1.1e-6, abs=0)

    def numbers(text):
        return [float(x.replace(",", ".").replace("−", "-")) for x in NUMBER.findall(text)]

    return NUMBER.sub("#", a) == NUMBER.sub("#", b) and numbers(a) == pytest.approx(numbers(b))


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    """As users have it: a file opens with its stored values, and only an edit recalculates."""
    never = dict.fromkeys(ALWAYS_RECALCULATE, 1)
    return temporary_office(tmp_path_factory.mktemp("office"), never)


@pytest.fixture(scope="module")
def trials(office, tmp_path_factory):
    """For each rule: its note, its inputs, and other inputs with the sheet that they gave."""
    folder, plans = tmp_path_factory.mktemp("notes"), {}
    for name, rule in RULES.items():
        base = typed_inputs(rule, rule.examples[0])
        made = make(rule, base, folder / f"{name}.xlsx")
        edits = [(x, edit(rule, made, base, x)) for x in variants(rule, base)]
        plans[name] = made, base, [(x, cells) for x, cells in edits if cells is not None]
    books = [[str(made.path), [cells for _, cells in edits]] for made, _, edits in plans.values()]
    sheets = drive(office, "edited", *books)
    return {
        name: (made, base, [(x, sheet) for (x, _), sheet in zip(edits, results, strict=True)])
        for (name, (made, base, edits)), results in zip(plans.items(), sheets, strict=True)
    }


@pytest.mark.parametrize("name", RULES)
def test_after_an_edit_each_result_is_the_engines_or_is_stale(name, trials):
    rule, (made, base, runs) = RULES[name], trials[name]
    assert len(runs) > 2 * len(rule.inputs)
    for inputs, sheet in runs:
        case = evaluate(rule, {key: [x] for key, x in inputs.items()}).case()
        changed = {key for key in inputs if inputs[key] != base[key]}
        where = {key: inputs[key] for key in changed}
        assert not any(cell is None for row in sheet for cell in row), f"an error cell: {where}"
        shown = {}
        for step, cell_name in cell_names("step_", rule.steps).items():
            found, figure = at(sheet, made.cells[cell_name][0]), case.steps[step]
            _, fixed = rests_on(rule, rule.steps[step].formula.tree)
            is_list = rule.steps[step].type.form == "list"
            if not (is_list or (found == "stale" and changed & fixed)):
                words = {True: "yes", False: "no", None: "not evaluated"}
                is_word = figure.value is None or isinstance(figure.value, bool)
                assert alike(found, words[figure.value] if is_word else figure.value), (step, where)
        for check, cell_name in cell_names("check_", rule.checks).items():
            formulas = filter(None, [rule.checks[check].require, rule.checks[check].when])
            fixed = set().union(*(rests_on(rule, x.tree)[1] for x in formulas))
            found = shown[check] = at(sheet, made.cells[cell_name][0])
            if not (found == "stale" and changed & fixed):
                assert found == case.checks[check].status.label.en, (check, where)
                assert_margin(sheet, made.cells[cell_name][0], case.checks[check], where)
        verdict = at(sheet, made.cells["verdict"][0])
        new_size = any(rule.inputs[key].type.form == "size" for key in changed)
        if "stale" in shown.values() and "fail" not in shown.values():
            assert verdict == "stale", where
        elif not (verdict == "stale" and new_size):
            assert verdict == case.verdict.label.en, where


def assert_margin(sheet, cell, finding, where):
    """One of the check's rows has the comparison that the engine finds deciding."""
    if finding.margin is not None:
        rows = [[at(sheet, cell, right, down) for right in (-15, -10, -6)] for down in range(4)]
        wanted = [finding.value, finding.limit, finding.margin]
        is_stale = any("stale" in row for row in rows)
        assert is_stale or any(all(map(alike, row, wanted)) for row in rows), (finding, where)


@pytest.mark.parametrize("name", RULES)
def test_substituted_numbers_are_those_of_a_fresh_note(name, trials, tmp_path):
    rule, (made, _, runs) = RULES[name], trials[name]
    for inputs, sheet in runs[1 :: len(runs) // 2]:
        fresh = make(rule, inputs, tmp_path / "fresh.xlsx")
        for cell_name in cell_names("step_", rule.steps).values():
            found = at(sheet, made.cells[cell_name][0], -24)
            wanted = at(fresh.stored, fresh.cells[cell_name][0], -24)
            assert "stale" in found or alike(found, wanted), inputs


def test_a_changed_argument_makes_a_fixed_value_and_its_verdict_stale(trials):
    made, base, runs = trials["gost-8051-gauge"]

    def after(**changes):
        [sheet] = [sheet for inputs, sheet in runs if inputs == base | changes][:1]
        delta = made.cells["step_delta"][0]
        cells = [delta, made.cells["check_error"][0], made.cells["verdict"][0]]
        return [at(sheet, delta, down=-1), *(at(sheet, cell) for cell in cells)]

    assert after() == ["fixed value", 3, "pass", "pass"]
    assert after(size="40 h7") == ["stale"] * 4
    assert after(size=None) == ["fixed value", *["not evaluated"] * 3]
    assert after(gauge_error=2) == ["fixed value", 3, "pass", "pass"]
    assert after(gauge_error="oops") == ["fixed value", 3, "not evaluated", "not evaluated"]


def test_a_value_typed_as_the_limit_is_on_it(office, tmp_path):
    """The limit is 0.3 × 3 µm, whatever floats make of that. One part in 10⁸ more must fail."""
    inputs = {"size": "2 -0.012", "gauge_error": 0.5, "arbitration": True}
    made = make(RULES["gost-8051-gauge"], inputs, tmp_path / "note.xlsx", "ru")
    [entry], [check] = made.cells["input_gauge_error"], made.cells["check_arbitration_error"]
    edits = [{entry: 0.9}, {entry: 0.900000009}]
    [[on, past]] = drive(office, "edited", [str(made.path), edits])
    assert (at(on, check), at(on, check, -6)) == (Status.PASS.label.ru, 0)
    assert at(past, check) == Status.FAIL.label.ru
    assert at(past, check, -6) == pytest.approx(-9e-9, rel=1e-4)


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_stored_values_are_what_a_spreadsheet_of_the_other_locale_computes(lang, tmp_path):
    spoilt = {"d": "oops", "log": ["oops"], "grade": "odd"}
    notes = [make(RULES[ODD.stem], spoilt, tmp_path / "spoilt.xlsx", lang).path]
    cases = [(RULES[ODD.stem], example) for example in RULES[ODD.stem].examples]
    cases += [(rule, rule.examples[-1]) for rule in [*RULES.values()][lang == "ru" : -1 : 2]]
    for number, (rule, example) in enumerate(cases):
        notes.append(tmp_path / f"{number}-{rule.name}.xlsx")
        write_note(evaluate(rule, example.inputs), notes[-1], lang)
    saved = recalculate(notes, tmp_path / "saved", addin=False, russian=lang == "en")
    for paths in zip(notes, saved, strict=True):
        ours, theirs = map(values_in, paths)
        assert len(ours) > 50
        assert {
            x: (ours[x], theirs.get(x)) for x in ours if not alike(ours[x], theirs.get(x))
        } == {}


def values_in(path):
    """Those of the note and of its workings."""
    book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=True)
    cells = ((sheet, cell) for sheet in book.worksheets[:2] for row in sheet for cell in row)
    return {(path.stem, s.title, x.coordinate): x.value for s, x in cells if x.value is not None}
