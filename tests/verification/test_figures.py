"""Every figure of figures.toml, through the public functions and by the calculations apart."""

import pytest

from tests.verification import independent
from xlcalc.verification import check, papers

FIGURES = [figure for paper in papers().values() for figure in paper.figures]


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: f"{figure.paper}:{figure.id}")
def test_figure_is_reproduced_or_explained(figure):
    finding = check(figure)
    assert finding.fault is None, finding.computed


@pytest.mark.parametrize("name", sorted({f.paper for f in FIGURES if f.recomputed}))
def test_recomputed_values_come_from_the_independent_calculation(name):
    values = getattr(independent, name.replace("-", "_"))()
    pinned = {figure.id: figure.exact for figure in papers()[name].figures if figure.recomputed}
    assert pinned.keys() == values.keys()
    assert {key: value for key, value in values.items() if not pinned[key].admits(value)} == {}


def test_no_two_figures_share_a_name():
    assert len({(figure.paper, figure.id) for figure in FIGURES}) == len(FIGURES)
