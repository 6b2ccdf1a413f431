"""The broach, the coupling, its stand and the rings, as they open and with other inputs.

The papers' own figures are on each one's sheet Paper. These are the sheets that users change.
"""

import math

from pytest import approx

from tests.workbook.filling import fill_in, is_error


def test_the_broach_plans_with_the_chosen_life():
    # 360 passes and 5 regrinds make 2160 parts, for 90000 + 5·3000.
    cells = fill_in("broach", wear_limit=0.3)
    assert (cells["life_parts"], cells["batch_broaches"]) == (2160, 3)
    assert cells["part_cost"] == approx(105000 / 2160)
    by_log = fill_in("broach", life_basis="log", wear_log=[[0.1, 20], [0.3, 180]])
    assert by_log["planned_passes"] == approx(20 * 2.5**2)
    assert "wear log is a synthetic" in cells["remarks"]
    assert "wear log is a synthetic" not in by_log["remarks"]


def test_a_rules_message_ends_in_one_full_stop():
    with_its_own, without = fill_in("broach", wear_limit=0.15), fill_in("bushing")
    assert "the life is extrapolated.\n" in with_its_own["remarks"]
    assert without["remarks"].endswith("the tooth friction.")


def test_a_failed_check_with_no_message_is_still_among_the_remarks():
    assert fill_in("coupling", permitted_twist=1)["remarks"] == "The twist is permitted — fail."


def test_the_broach_has_no_cost_by_an_empty_log():
    assert is_error(fill_in("broach", life_basis="log", wear_log=[[None, None]])["part_cost"])


def test_the_coupling_opens_on_figures_6_and_8():
    """The torques and twists were computed independently, from the paper's equations."""
    cells = fill_in("coupling")
    assert cells["disc_torque_3"] == approx([5554.6, 6416.8, 7304.0], abs=0.05)
    assert cells["table_twist"] == approx([1.564414, 1.405858, 1.271733], abs=1e-6)
    assert cells["curve_cord_angle"][-1] == approx(2 * 17782.8, abs=0.1)
    at_rim = 2 * math.degrees(math.asin(200 / 280 * math.sin(math.radians(36))))
    assert cells["crossing_angle"][::8] == approx([72, at_rim])


def test_the_coupling_gives_no_verdict_without_its_torque():
    cells = fill_in("coupling", torque=None, low_angle=None)
    assert (cells["verdict"], cells["table_angle"]) == ("not evaluated", [30.8, 33.8])
    assert is_error(cells["twist"])


def test_the_stand_reduces_a_log_with_straight_sides():
    log = [[0, 0, 0], [45, 9000, 1.7], [87, 9000, 1.8], [132, 50, 0.2], [177, 50, 0.1]]
    cells = fill_in("coupling-stand", log=log)
    assert cells["stiffness"] == approx(1800 / math.degrees(math.atan(1.7 / 180)))
    assert cells["log_torque"] == approx([0, 1800, 1800, 10, 10])
    assert cells["verdict"] == "fail"  # the hold is 3 min short
    assert "synthetic" not in cells["remarks"]
    assert "no conditioning" in cells["remarks"]


def test_the_stand_does_not_pass_a_log_that_it_can_not_reduce():
    assert fill_in("coupling-stand")["verdict"] == "pass"
    assert fill_in("coupling-stand", rope_radius=None)["verdict"] == "not evaluated"


def test_the_stand_keeps_its_programme_with_no_log():
    assert "synthetic" in fill_in("coupling-stand")["remarks"]
    cells = fill_in("coupling-stand", log=[[None] * 3])
    assert (cells["verdict"], cells["stiffness"]) == ("not evaluated", None)
    assert cells["programme_time"][-6:] == [75, 105, 150, 195, 240, 285]


def test_the_rings_open_on_table_1():
    """The expected counts and χ² were computed independently, from the paper's classes."""
    cells = fill_in("piston-rings")
    assert cells["expected_by_density"] == approx([12.139, 30.253, 34.468, 17.954, 4.275], abs=5e-4)
    assert cells["chi_square"] == approx([13.008, 15.381], abs=5e-4)
    assert cells["bar_x"][:4] == approx([1.98, 1.98, 1.986, 1.986])
    assert cells["bar_y"][1::4] == [21, 20, 31, 29, 1]
    verdicts = [cells[name] for name in ("adequacy", "other_adequacy", "normality")]
    assert verdicts == ["pass", "fail", "warning"]


def test_other_classes_are_not_quietly_set_against_the_papers_mean():
    classes = [[1.99, 7], [1.992, 24], [None, None], [1.994, 38], [1.996, 24], [1.998, 7]]
    cells = fill_in("piston-rings", classes=classes)
    assert cells["normality"] == "pass"
    assert sum(cells["expected_counts"]) == approx(100)
    assert "not that of its classes" in cells["remarks"]


def test_a_count_that_is_text_is_not_left_out():
    cells = fill_in("piston-rings", counts=[[21], ["2O"], [31], [29], [1]])
    assert is_error(cells["ring_count"])
    assert cells["verdict"] == "not evaluated"
