import json
from decimal import Decimal
from itertools import pairwise

import pytest

import xlcalc
from xlcalc import XlcalcError
from xlcalc.metrology import iso286
from xlcalc.metrology.sizes import parse_size

LETTERS = "a b c cd d e ef f fg g h j js k m n p r s t u v x y z za zb zc"


def deviations(size):
    return xlcalc.call("DEVIATION_LOWER", size), xlcalc.call("DEVIATION_UPPER", size)


def test_every_deviation_of_gost_25347(public_data):
    table = json.loads((public_data / "gost-25347-82.json").read_text(encoding="utf-8"))
    compared, different = 0, set()
    for interval in table.values():
        for name, printed in interval["zones"].items():
            compared += 1
            expected = [Decimal(printed[key]) for key in ("min_tolerance", "max_tolerance")]
            for nominal in (interval["min_size"] + Decimal("0.5"), interval["max_size"]):
                size = parse_size(f"{nominal} {name}")
                ours = [1000 * (limit - nominal) for limit in size.limits()]
                if name.lower().startswith("js") and size.grade in ("7", "8", "9", "10", "11"):
                    ours = [int(half) for half in ours]  # that edition rounds them down
                if ours != expected:
                    different.add((name, interval["max_size"]))
    assert compared == 3907
    assert different == {("s7", 14), ("s7", 18), ("P7", 30)}  # typos in that transcription


@pytest.mark.parametrize(
    ("size", "expected"),
    [  # by the rules of ISO 286-1, from its tables of IT and of fundamental deviations
        ("30 H7", (0, 21)),
        ("30.001 H7", (0, 25)),
        ("25 P7", (-35, -14)),  # Δ = 8
        ("25 P8", (-55, -22)),  # no Δ past grade 7
        ("25 N9", (-52, 0)),
        ("260 M6", (-41, -9)),  # the standard's special case
        ("25 k8", (0, 33)),
        ("3150 g6", (-173, -38)),
        ("2 h01", (-0.3, 0)),
    ],
)
def test_rules_of_iso_286(size, expected):
    assert deviations(size) == expected


@pytest.mark.parametrize("size", ["1 a11", "1 N9", "1 h14", "600 j6", "600 h0", "20 t6", "25 K9"])
def test_undefined_classes_are_refused(size):
    with pytest.raises(XlcalcError, match="does not define"):
        parse_size(size)


@pytest.mark.parametrize("nominal", [2, 8, 45, 500, 3150])
def test_every_class_is_one_tolerance_wide_or_refused(nominal):
    defined = set()
    for letters in (LETTERS + " " + LETTERS.upper()).split():
        for grade in iso286.GRADES:
            try:
                lower, upper = iso286.limit_deviations(Decimal(nominal), letters, grade)
            except XlcalcError:
                continue
            assert upper - lower == iso286.standard_tolerance(Decimal(nominal), grade)
            defined.add(letters)
    assert len(defined) == 56 if nominal == 45 else len(defined) >= 28


def test_tolerances_follow_the_standards_formula():
    ends = [3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600]
    for over, upto in pairwise([*ends, 2000, 2500, 3150]):
        mean = (over * upto) ** 0.5
        unit = 0.45 * mean ** (1 / 3) + 0.001 * mean if upto <= 500 else 0.004 * mean + 2.1
        for grade, units in {7: 16, 9: 40, 11: 100, 14: 400, 18: 2500}.items():
            assert xlcalc.call("TOLERANCE_IT", upto, grade) == pytest.approx(units * unit, rel=0.05)


def test_grades_as_cells_hold_them():
    grades = [7.0, "it7", "01", 1, 0]
    assert xlcalc.call("TOLERANCE_IT", "3 cm", grades) == [[21, 21, 0.6, 1.5, 1]]


@pytest.mark.parametrize(
    ("name", "size", "tolerance_class", "expected"),
    [  # ISO 2768-1, tables 1 to 3
        ("TOLERANCE_GENERAL", 0.5, "f", 0.05),
        ("TOLERANCE_GENERAL", 30, "m", 0.2),
        ("TOLERANCE_GENERAL", 30.1, "средний", 0.3),
        ("TOLERANCE_GENERAL_EDGE", 100, "c", 2),
        ("TOLERANCE_GENERAL_ANGLE", 0.5, "v", 180),
        ("TOLERANCE_GENERAL_ANGLE", 50, "m", 30),
    ],
)
def test_general_tolerances(name, size, tolerance_class, expected):
    assert xlcalc.call(name, size, tolerance_class) == expected


@pytest.mark.parametrize("arguments", [(0.4, "m"), (3000, "f"), (10001, "m")])
def test_general_tolerances_have_gaps(arguments):
    with pytest.raises(XlcalcError, match="no general tolerance"):
        xlcalc.call("TOLERANCE_GENERAL", *arguments)


@pytest.mark.parametrize(
    ("fit", "least", "greatest", "kind"),
    [  # differences of the deviations in GOST 25347; the last is the piston ring in its groove
        (["50 H7/s6"], -59, -18, "interference"),
        (["Ø50Н7/к6"], -18, 23, "transition"),
        (["50 H7-h6"], 0, 41, "clearance"),
        (["3 H7/p6"], -12, 4, "transition"),
        (["6 H7/p6"], -20, 0, "interference"),
        (["2 +0.070/+0.050", "2 -0.012"], 50, 82, "clearance"),
    ],
)
def test_fits(fit, least, greatest, kind):
    assert xlcalc.call("FIT_CLEARANCE_MIN", *fit) == least
    assert xlcalc.call("FIT_CLEARANCE_MAX", *fit) == greatest
    assert xlcalc.call("FIT_INTERFERENCE_MIN", *fit) == -greatest
    assert xlcalc.call("FIT_INTERFERENCE_MAX", *fit) == -least
    assert xlcalc.call("FIT_TOLERANCE", *fit) == greatest - least
    assert xlcalc.call("FIT_KIND", *fit) == kind


def test_the_parts_of_a_fit_are_sizes():
    assert deviations(xlcalc.call("FIT_HOLE", "Ø50H7/s6")) == (0, 25)
    assert deviations(xlcalc.call("FIT_SHAFT", "Ø50H7/s6")) == (43, 59)


@pytest.mark.parametrize(
    ("fit", "message"),
    [
        (["50 s6/H7"], "hole comes first"),
        (["50 h6", "50 H7"], "hole comes first"),
        (["50 H7"], "lacks its shaft"),
        (["50 H7/s6", "50 h6"], "already names"),
        (["50 H7", "max 50"], "only one limit"),
    ],
)
def test_unsound_fits(fit, message):
    with pytest.raises(XlcalcError, match=message):
        xlcalc.call("FIT_TOLERANCE", *fit)
