"""Verification must be able to fail: on a broken formula, and on a careless entry."""

import pytest

import xlcalc
from xlcalc.api.formula_engine import functions_in
from xlcalc.verification import check, papers
from xlcalc.verification.figures import read_papers

COMPUTED = [figure for paper in papers().values() for figure in paper.figures if figure.formula]


def breakable(figure):
    names = functions_in(figure.formula)
    return {name for name in names if xlcalc.functions()[name].returns in ("number", "flag")}


USES = sorted({(figure.paper, name) for figure in COMPUTED for name in breakable(figure)})


def test_every_paper_has_a_function_to_break():
    assert {paper for paper, _ in USES} == papers().keys()


@pytest.mark.parametrize(("paper", "name"), USES)
def test_an_error_of_two_per_cent_in_any_function_is_found(paper, name, spoil):
    spoil(name)
    users = (f for f in COMPUTED if f.paper == paper and name in breakable(f))
    assert any(finding.fault and finding.computed is not None for finding in map(check, users))


@pytest.mark.parametrize(
    "figure",
    [figure for figure in COMPUTED if figure.reason and not figure.expected.is_verdict],
    ids=lambda figure: f"{figure.paper}:{figure.id}",
)
def test_a_stated_reason_hides_no_new_error(figure, spoil):
    spoil(min(breakable(figure)), 0.01)
    assert "not the exact one" in check(figure).fault.en


def test_tuning_a_function_to_the_papers_slip_fails_the_command(cli, spoil):
    spoil("BUSHING_D_REQUIRED", 30.7 / 30.80939 - 1)
    outcome = cli("verify", "bushing")
    assert outcome.status == 1
    assert "not the exact one, 30.80939" in outcome.out
    assert "FAILED: 1 of" in outcome.out


def test_a_crash_is_one_finding_and_the_rest_are_still_checked(spoil):
    spoil("BUSHING_MASS", share=None)
    faults = {f.figure.id: f.fault.en for f in map(check, papers()["bushing"].figures) if f.fault}
    assert list(faults) == ["mass"]
    assert "TypeError" in faults["mass"]


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ('formula = "1.06", printed = "1.0"', "no reason is stated"),
        ('formula = "1.001", printed = "=1"', "no reason is stated"),
        ('formula = "24", printed = "20…23"', "no reason is stated"),
        ('formula = "1>2", printed = "yes"', "no reason is stated"),
        ('formula = "2", printed = "1", differs = "why"', "no exact value"),
        ('formula = "2", printed = "1", not_reproducible = "why"', "no exact value"),
        ('formula = "1", printed = "1", exact = "1", differs = "why"', "but the figure agrees"),
        ('formula = "2", printed = "1", exact = "2", differs = "why", retrace = "3"', "not lead"),
        ('formula = "1.2", printed = "1", exact = "1.1"', "not the exact one"),
        ('formula = "1/0", printed = "1"', "formula failed"),
        ('formula = "BUSHING_MASS(-1,16,45)", printed = "1"', "BUSHING_MASS"),
        ('printed = "1"', "no formula"),
    ],
)
def test_a_careless_entry_is_unexplained(entry, fault):
    [figure] = read_papers(f"""
        [bushing]
        title = {{ en = "A paper", ru = "Статья" }}
        reasons.why = {{ en = "A slip.", ru = "Ошибка." }}
        figures = [{{ id = "x", en = "x", ru = "x", {entry} }}]
    """)["bushing"].figures
    finding = check(figure)
    assert finding.status == "unexplained"
    assert fault in finding.fault.en
