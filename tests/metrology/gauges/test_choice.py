import math

import pytest

from xlcalc import XlcalcError, call
from xlcalc.core import NotFoundError
from xlcalc.core.cautions import XlcalcWarning
from xlcalc.metrology.gauges import built_in_gauges, find_gauge, recommend
from xlcalc.metrology.sizes import parse_size

RING = "2 -0.012"
NOMINALS = (3, 4, 6, 10, 18, 25, 30, 50, 63, 80, 100, 120, 160, 180, 250, 315, 400, 500)


def test_the_papers_ring():
    answer = call("GAUGE_SELECT", RING)
    assert answer.startswith("lever micrometer МР 25, only as a comparator, within ±0.020 mm")
    assert "unverified" not in answer
    assert call("GAUGE_ERROR", RING) == 1
    _, best, *others = call("GAUGE_CANDIDATES", RING)
    assert (best[0], best[4]) == ("lever micrometer МР 25", "recommended")
    assert [row[3:6] for row in others if "МК 25" in row[0]] == [
        [7, "not adequate", "limit error 7 µm > δ = 3 µm"]
    ]


def meets_all_three(gauge, size, delta):
    """The conditions, worked out again from the gauge's own figures."""
    length, error = float(size.nominal), gauge.stated_error_um
    if gauge.basis == "estimate":
        error = math.hypot(error, 0.2 + 0.004 * length, 11.6e-6 * length * 1000 * 2)
    return (
        size.feature in gauge.features
        and gauge.least < size.nominal <= gauge.greatest
        and (gauge.indication is None or gauge.indication > size.upper - size.lower)
        and error <= delta
    )


@pytest.mark.parametrize("letter", "hH")
@pytest.mark.parametrize("grade", range(6, 12))
def test_common_shafts_and_holes(letter, grade):
    for nominal in NOMINALS:
        size = parse_size(f"{nominal} {letter}{grade}")
        delta = call("MEAS_ERROR_LIMIT", size.text)
        adequate = [gauge for gauge in built_in_gauges() if meets_all_three(gauge, size, delta)]
        if not adequate:
            assert letter == "H"
            with pytest.raises(NotFoundError, match=f"no adequate gauge.*δ = {delta:g} µm"):
                call("GAUGE_SELECT", size.text)
            continue
        chosen = recommend(size).gauge
        assert chosen in adequate
        assert ("unverified" in call("GAUGE_SELECT", size.text)) == (chosen.basis != "paper")
        rivals = [gauge for gauge in adequate if gauge.basis != "estimate"] or adequate
        rivals = [gauge for gauge in rivals if not gauge.last_resort] or rivals
        assert chosen in rivals
        assert chosen.division == max(gauge.division for gauge in rivals)


def test_80_h6_never_gets_a_plain_micrometer():
    rows = [row for row in call("GAUGE_CANDIDATES", "80 h6") if "plain micrometer" in row[0]]
    assert {row[4] for row in rows} == {"not adequate"}
    assert "unverified: an estimate" in call("GAUGE_SELECT", "80 h6")


def test_an_estimate_warns_and_follows_the_temperature():
    # √(3² + 0.52² + 1.856²) = 3.57 at 2 K; at 4 K that gauge gives 4.80, and at 6 K none will do.
    with pytest.warns(XlcalcWarning, match="unverified"):
        assert call("GAUGE_ERROR", "80 h6", temperature_deviation=[2, 4]) == [[3.6, 4.9]]
    with pytest.raises(NotFoundError):
        call("GAUGE_SELECT", "80 h6", temperature_deviation=6)


def test_the_feature_is_implied_or_required():
    assert "bore gauge" in call("GAUGE_SELECT", "25 +0.021")
    assert "depth" in call("GAUGE_SELECT", "25 +0.1", "глубина")
    for arguments in (["40 ±0.1"], ["25 H7", "outer"]):
        with pytest.raises(XlcalcError, match="feature: "):
            call("GAUGE_SELECT", *arguments)


def test_russian_answers():
    assert call("GAUGE_SELECT", "25 h6", lang="ru").startswith("микрометр рычажный МР 25, в руках")
    assert "не сверено" in call("GAUGE_SELECT", "25 h6", lang="ru")
    assert call("GAUGE_CANDIDATES", RING, lang="ru")[1][4] == "рекомендуется"


@pytest.mark.parametrize("name", ["МР 25", "MP 25", "MR 25", "мр-25", "МР", "lever micrometer"])
def test_a_name_in_any_letters(name):
    found = find_gauge(name, parse_size(RING))
    assert (found.gauge.name.en, found.adequate) == ("lever micrometer МР 25", True)


def test_a_named_gauge_is_judged_under_its_easiest_adequate_condition():
    assert find_gauge("МР 25", parse_size("25 h6")).error_um == 4
    assert find_gauge("МК 25", parse_size("25 h7")).reason.en == "limit error 7 µm > δ = 6 µm"
    assert not find_gauge("МК 25", parse_size("40 h11")).reaches
    assert not find_gauge("МК 25", parse_size("20 H11")).reaches
    with pytest.raises(NotFoundError, match="has no 'XYZ'"):
        find_gauge("XYZ", parse_size(RING))


def test_without_delta_a_gauge_is_neither_adequate_nor_at_fault():
    found = find_gauge("МК 25", parse_size("20 ISO 2768-m"))
    assert (found.adequate, found.faults, found.delta_um) == (False, (), None)
