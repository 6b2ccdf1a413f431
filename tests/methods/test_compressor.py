"""Expected values: a solution by LSODA made apart from this code, and the laws of conservation."""

import math

import numpy as np
import pytest

from benchmarks import compressor_reference
from xlcalc import XlcalcError, XlcalcWarning, call
from xlcalc.methods.compressor import cycle, solver
from xlcalc.methods.compressor.machine import REFERENCE, Machine, MachineRange

pytestmark = pytest.mark.filterwarnings("ignore::xlcalc.XlcalcWarning")

SPEEDS = [5000, 3000, 1000, 500, 250]
OIL_RATIOS = [0, 0.5, 1, 3, 5, 8, 20]
LSODA = [
    [0.761, 0.767, 0.761, 0.716, 0.671, 0.615, 0.467],
    [0.738, 0.761, 0.765, 0.739, 0.707, 0.665, 0.542],
    [0.531, 0.626, 0.667, 0.711, 0.711, 0.693, 0.594],
    [0.212, 0.414, 0.511, 0.645, 0.675, 0.676, 0.593],
    [0, 0.005, 0.206, 0.499, 0.583, 0.618, 0.575],  # 0.005 stands for a figure given as 0.00
]
RPM = math.tau / 60
AIR = Machine(gas_constant=287, adiabatic_index=1.4, lobes=5, volume_shape=0.2, heat_transfer=5000)


def test_the_map_of_the_reference_machine():
    grid = call("COMPRESSOR_EFFICIENCY", [[speed] for speed in SPEEDS], OIL_RATIOS)
    assert np.array(grid) == pytest.approx(np.array(LSODA), abs=0.0015)
    table = call("COMPRESSOR_MAP", SPEEDS, OIL_RATIOS)
    assert table[0][1] == "5000 rpm"
    assert table[1][5] == "no delivery"
    assert table[4] == [3, *(row[3] for row in grid)]


def test_the_benchmarks_reference_solves_the_same_machine():
    assert compressor_reference.efficiency(3000, 3) == pytest.approx(0.739, abs=0.001)


@pytest.mark.parametrize("machine", [REFERENCE, AIR])
@pytest.mark.parametrize(("rpm", "oil_ratio"), [(5000, 0), (3000, 2), (600, 8)])
def test_mass_and_energy_are_conserved(machine, rpm, oil_ratio):
    state = solver.periodic_state(machine, rpm * RPM, oil_ratio, 90)
    totals = cycle.totals(machine, rpm * RPM, state)
    mass, temperature, suction = state.mass, state.temperature, state.flows.suction
    assert totals.delivers
    assert suction.sum() - (mass[-1] - mass[0]) == pytest.approx(totals.net_delivery, 1e-7)

    c_v = machine.gas_constant / (machine.adiabatic_index - 1)
    c_p = c_v + machine.gas_constant
    drawn = c_p * suction @ np.where(suction > 0, machine.suction_temperature, temperature[1:])
    delivered = c_p * totals.net_delivery * totals.discharge_temperature
    left = c_v * (mass[-1] * temperature[-1] - mass[0] * temperature[0])
    oil = oil_ratio * mass[len(mass) // 2 + 1 :]
    to_oil = machine.oil_heat_capacity * oil @ np.diff(state.oil_temperature)
    assert delivered + left + to_oil - drawn == pytest.approx(totals.indicated_work, 2e-4)


def test_the_ideal_limit_is_isentropic():
    ideal = [
        ["gap", 0],
        ["dead_volume_share", 1e-6],
        ["suction_port", "1 m²"],
        ["discharge_port", "1 m²"],
        ["volume_ratio", 5 ** (1 / 1.12)],
    ]
    point = (1000, 0, ideal)
    assert call("COMPRESSOR_EFFICIENCY", *point) == pytest.approx(0.91626, abs=0.002)
    # Such a port opens at once, which a coarse step blurs. A fine one shows the limit itself.
    machine = MachineRange(ru="").read(ideal)
    fine = cycle.totals(machine, 1000 * RPM, solver.periodic_state(machine, 1000 * RPM, 0, 360))
    assert fine.signed_efficiency == pytest.approx(0.91626, abs=2e-4)
    assert call("COMPRESSOR_VOLUMETRIC_EFFICIENCY", *point) == pytest.approx(1, abs=5e-4)
    isentropic = 273.15 * 5 ** (0.12 / 1.12) - 273.15
    assert call("COMPRESSOR_DISCHARGE_TEMPERATURE", *point) == pytest.approx(isentropic, abs=0.2)


def test_power_flow_and_diagram_agree_with_the_efficiency():
    point = (3000, 2)
    isothermal = call("COMPRESSOR_MASS_FLOW", *point) * 81.49 * 273.15 * math.log(5) / 1000
    power = call("COMPRESSOR_POWER", *point)
    assert isothermal / power == pytest.approx(call("COMPRESSOR_EFFICIENCY", *point))
    parts = dict(call("COMPRESSOR_POWER_TABLE", *point))
    assert parts["total"] == power
    angle, volume, pressure = np.array([r[:3] for r in call("COMPRESSOR_PV_DIAGRAM", *point)[1:]]).T
    assert angle == pytest.approx(np.arange(0, 721, 5))
    assert -np.trapezoid(pressure, volume) * 200 / 1000 == pytest.approx(parts["indicated"], 0.005)


@pytest.mark.parametrize("lobes", [4, 7, 11])
def test_the_diagram_has_the_same_rows_for_any_rotor(lobes):
    rows = call("COMPRESSOR_PV_DIAGRAM", 3000, 1, [["lobes", lobes]])[1:]
    assert [row[0] for row in rows] == pytest.approx(np.arange(0, 721, 5))
    assert [row[-1] for row in rows[71:73]] == ["", pytest.approx(40)]


def test_no_delivery_is_reported_as_such():
    with pytest.warns(XlcalcWarning, match="no delivery"):
        assert call("COMPRESSOR_EFFICIENCY", 250, 0) == 0
    assert call("COMPRESSOR_DELIVERS", [1, 250, 500], 0) == [[False, False, True]]
    with pytest.raises(XlcalcError, match="no delivery"):
        call("COMPRESSOR_DISCHARGE_TEMPERATURE", 250, 0)


def test_the_best_oil_ratio_grows_and_its_peak_sinks_as_the_speed_falls():
    speeds = np.array(SPEEDS)
    best = call("COMPRESSOR_BEST_OIL_RATIO", speeds)
    peaks = call("COMPRESSOR_EFFICIENCY", speeds, best)
    assert np.all(np.diff(best) > 0)
    assert np.all(np.diff(peaks) < 0)
    for beside in (0.9, 1.1):
        assert np.all(call("COMPRESSOR_EFFICIENCY", speeds, best * beside) < peaks)
    with pytest.warns(XlcalcWarning, match="still rises"):
        assert call("COMPRESSOR_BEST_OIL_RATIO", 500, None, 2) == 2


def test_the_pressure_feed_passes_what_its_orifice_does():
    ratio = call("COMPRESSOR_FED_OIL_RATIO", 1000)
    trapped = next(r[4] for r in call("COMPRESSOR_PV_DIAGRAM", 1000, ratio) if r[0] == 360) / 1000
    orifice = 0.6 * 12e-6 * math.sqrt(2 * 970 * 0.8e6)
    assert ratio * trapped * 4 * 1000 / 60 == pytest.approx(orifice, 0.001)
    pumped = call("COMPRESSOR_EFFICIENCY", 1000, ratio)
    assert call("COMPRESSOR_FED_EFFICIENCY", 1000) == pytest.approx(pumped, abs=1e-4)
    assert call("COMPRESSOR_FED_SPEED", ratio) == pytest.approx(1000, 1e-4)


def test_the_listed_machine_reads_back_and_each_constant_counts():
    listed = call("COMPRESSOR_MACHINE")
    reference = call("COMPRESSOR_FED_EFFICIENCY", 1000)
    assert call("COMPRESSOR_FED_EFFICIENCY", 1000, listed) == pytest.approx(reference)
    for name, value, unit, *_ in listed[1:]:
        other = [[name, value + 1 if name == "lobes" or not value else value * 1.1, unit]]
        assert abs(call("COMPRESSOR_FED_EFFICIENCY", 1000, other) - reference) > 1e-7, name


def test_constants_take_units_blanks_and_zero_degrees():
    read = MachineRange(ru="").read
    rows = [["Gap", 0.05, "мм"], ["oil temperature", 0, ""], ["lobes", None, None], [None] * 3]
    machine = read([*rows, ["discharge_pressure", "12 bar", "MPa"]])
    assert (machine.gap, machine.discharge_pressure) == pytest.approx((50e-6, 1.2e6))
    assert (machine.oil_temperature, machine.lobes) == (273.15, 4)
    assert read(0.0) == read([]) == REFERENCE


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["gapp", 1]], "row 1: there is no constant 'gapp'; did you mean gap"),
        ([["gap", 1], ["gap", 2]], "row 2: gap is given twice"),
        ([["gap", 1, "kg"]], "row 1: gap: 'kg' measures"),
        ([["gap"], ["lobes"]], "needs its value"),
        ([["discharge_pressure", 0.2]], "must be above suction_pressure"),
    ],
)
def test_a_faulty_machine_is_refused(rows, cause):
    with pytest.raises(XlcalcError, match=cause):
        call("COMPRESSOR_EFFICIENCY", 3000, 1, rows)


def test_a_cycle_that_does_not_settle_says_so(monkeypatch):
    monkeypatch.setattr(solver, "_MOST_ROUNDS", 3)
    with pytest.raises(XlcalcError, match="did not converge"):
        call("COMPRESSOR_EFFICIENCY", 1234, 1.234)
