"""The balance, throttle, tail, compressor and furnace templates, as a user fills them.

Expected values: table 1 of the balance's paper, and independent calculations of the other examples.
"""

import pytest

from tests.libreoffice import recalculate
from tests.workbook.test_templates import filled, load, named
from xlcalc.workbook.templates import in_russian, shipped_file

pytestmark = pytest.mark.filterwarnings("ignore::xlcalc.XlcalcWarning")

OWN_STREAMS = {"product": None, "recovered": None}


def example(name):
    return load(shipped_file(name).read_bytes())


def case(name, **inputs):
    content, report = filled(name, inputs)
    assert not report.not_computed
    return load(content)


def column(book, name):
    [(sheet, place)] = book.defined_names[name].destinations
    return [cell.value for (cell,) in book[sheet][place] if cell.value not in (None, "")]


def stage(name, mass_in, mass_out):
    return [[name, "in", f"feed {name}", None, mass_in], [None, "out", name, None, mass_out]]


def test_the_balance_is_table_1():
    book = example("mass-balance")
    oxidation = [100, 37.5, 30, 7.5, 137.5, 110.34, 27.16, 137.5]
    extraction = [110.34, 550, 660.34, 86.5, 78.14, 8.36, 570.24, 31.82, 538.42, 3.6, 660.34]
    assert column(book, "balance_shares") == pytest.approx(oxidation + extraction)
    assert column(book, "check_results") == ["pass", "warning", "pass"]
    assert named(book, "verdict") == "warning"


def test_a_russian_balance_has_russian_streams():
    book = load(in_russian("mass-balance"))
    assert column(book, "balance_stages") == ["окисление", "экстракция"]
    assert column(book, "stream_sides") == ["приход", "расход", "приход", "расход", "потери"]
    assert named(book, "recovery") == pytest.approx(99.4145, abs=1e-4)


def test_the_balance_scales_and_gives_the_sulfur_removed():
    book = case("mass-balance", feed_mass="1 kg", feed_sulfur=1.2, raffinate_sulfur=0.3)
    assert column(book, "balance_masses")[:2] == [1000, 375]
    assert named(book, "sulfur_removal") == pytest.approx(100 * (1 - 39.07 * 0.3 / (50 * 1.2)))


@pytest.mark.parametrize(
    ("streams", "verdict"),
    [
        (stage("a", 10, 10.01), "pass"),
        (stage("a", 10, 10.02), "fail"),
        (stage("a", 10, None), "not evaluated"),
        ([[None] * 5], "not evaluated"),
        # The one stage that fails is beyond the last row of the checks.
        ([row for n in range(11) for row in stage(f"s{n}", 10, 10 - n // 10)], "not evaluated"),
    ],
)
def test_the_verdict_on_own_streams(streams, verdict):
    assert named(case("mass-balance", streams=streams, **OWN_STREAMS), "verdict") == verdict


def test_the_throttle_has_the_curves_of_figure_2():
    book = example("porous-throttle")
    quarters = {
        "seepage": [38.8455, 35.1380, 23.2323],
        "printed": [1.7677, -10.1380, -13.8455],
        "evaporation": [34.8540, 25.5680, 9.7072],
        "isenthalpic": [27.1825, 12.5, -2.1825],
    }
    for curve, expected in quarters.items():
        assert column(book, f"{curve}_temperatures")[2:7:2] == pytest.approx(expected, abs=1e-4)
        assert column(book, f"curve_{curve}")[25:76:25] == pytest.approx(expected, abs=1e-4)
    conductivities = [0.09, 0.423987, 0.192686, 0.074966]
    assert column(book, "effective_conductivities") == pytest.approx(conductivities, abs=1e-6)


def test_another_refrigerant_does_not_keep_the_old_properties_in_silence():
    assert "The c that is typed" in named(case("porous-throttle", refrigerant="R717"), "remarks")
    book = case("porous-throttle", refrigerant="R717", heat_capacity=None)
    assert "The c that is typed" not in named(book, "remarks")
    peclet = named(book, "coolprop_heat_capacity") * 0.002 * 0.15 / 0.09
    assert named(book, "peclet") == pytest.approx(peclet)
    assert named(book, "verdict") == "fail"


def test_the_tail_of_the_example():
    book = example("weibull-tail")
    expected = {"sample_size": 16, "alpha": 0.600560, "gamma_upper": 1.636483, "z_score": -1.099067}
    assert {key: named(book, key) for key in expected} == pytest.approx(expected, abs=1e-6)
    assert column(book, "counts") == list(range(1, 16))
    assert column(book, "alphas")[5] == named(book, "alpha")


def test_the_plot_of_a_large_sample_reaches_past_the_chosen_k():
    book = case("weibull-tail", values=[[1 + n / 7] for n in range(400)], tail_count=70)
    counts = column(book, "counts")
    assert counts == sorted(set(counts))
    assert (named(book, "sample_size"), counts[-1]) == (400, 140)


def test_the_compressors_map_is_that_of_lsoda():
    book = example("screw-compressor")
    ratios = column(book, "oil_ratios")
    for number, expected in ((1, [0.761, 0.716, 0.467]), (5, [0.206, 0.499, 0.575])):
        curve = dict(zip(ratios, column(book, f"efficiencies_{number}"), strict=True))
        assert [curve[ratio] for ratio in (1, 3, 20)] == pytest.approx(expected, abs=0.002)


def test_the_pressure_feed_sets_the_oil_ratio():
    book = case("screw-compressor", oil_feed="pressure", oil_ratio=None)
    assert named(book, "used_oil_ratio") == pytest.approx(column(book, "fed_oil_ratios")[2])
    assert named(book, "efficiency") == pytest.approx(column(book, "fed_efficiencies")[2], 1e-3)


def test_a_gap_in_the_furnaces_profile_keeps_each_result_in_its_row():
    book = case("furnace-no", times=[[0], [None], [1]], temperatures=[[2000], [None], [2000]])
    assert named(book, "thermal_no") == pytest.approx(12.40844)
    assert column(book, "profile_no") == pytest.approx([0, 537.351])


def test_libreoffice_makes_no_result_of_a_blank_or_a_bad_table(tmp_path):
    """It sends a blank cell as 0, which each of these inputs may be."""
    cases = {
        "porous-throttle": ({"evaporator_temperature": None}, "isenthalpic_slope"),
        "screw-compressor": ({"oil_ratio": None}, "efficiency"),
        "furnace-no": ({"reference_oxygen": None}, "thermal_as_dioxide"),
        "mass-balance": ({"streams": stage("a", 10, "lots")}, "total_loss"),
    }
    files = [tmp_path / f"{name}.xlsx" for name in cases]
    for file in files:
        file.write_bytes(filled(file.stem, cases[file.stem][0])[0])
    for name, saved in zip(cases, recalculate(files, tmp_path / "saved"), strict=True):
        book = load(saved.read_bytes())
        assert str(named(book, cases[name][1])).startswith("#"), name
        assert "Error: " in named(book, "remarks"), name
        if "verdict" in book.defined_names:
            assert named(book, "verdict") == "not evaluated", name
