"""What people type, and what it means. Expected values follow from the units' definitions."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlcalc
from xlcalc.core import Number
from xlcalc.core.numbers import split_quantity
from xlcalc.core.unit_names import PINT_NAMES
from xlcalc.core.units import parse_unit, unit_label


def read(typed, unit, **bounds):
    return Number(unit, ru="", **bounds).read(typed)


@pytest.mark.parametrize(
    ("unit", "si", "spellings"),
    [
        ("mm", 0.0254, ["25,4 mm", "25.4мм", "2.54 cm", "1 in", '1"', " 25.4 ", "25,4", 25.4]),
        ("mm", 0.0254, ["25400 µm", "25400 μm", "25 400 мкм", "2,54E+1 mm", "+25.4 mm"]),
        ("N", 1200, ["1 200 N", "1\u00a0200 N", "1\u202f200 N", "1\u2009200Н", "1,2 кН", "1'200"]),
        ("N", 1200.5, ["1.200,5 N", "1,200.5 N", "1 200,5 N"]),
        ("N", 1.2e6, ["1,200,000 N", "1.200.000 N"]),
        ("N", 1.2, ["1.200 N"]),
        ("mm", 25e-6, ["0,025 mm", ",025", ".025"]),
        ("mm", -2e-5, ["−0.02 mm", "-0,02", "– 0,02 мм"]),
        ("mm", 0.0381, ["1 1/2 in", '1-1/2"', "3/2 in"]),
        ("rpm", 100 * math.pi, ["3000 rpm", "3000 об/мин", "3000 1/min", "3000 мин⁻¹", "50 Hz"]),
        ("rpm", 100 * math.pi, ["314.159265 rad/s", "50 rev/s", "3000/min", "18000 °/s"]),
        ("N·m", 250, ["250 Nm", "250 Н·м", "250 N*m", "250 N m", "250 N.m", "0.25 kN·m"]),
        ("MPa", 490332.5, ["5 kgf/cm2", "5 кгс/см²", "5 ат", "0.4903325 N/mm^2"]),
        ("mm²/s", 1e-5, ["10 cSt", "10 сСт", "10 mm2/s"]),
        ("°C", 293.15, ["20 °C", "20 °С", "20°C", "20 ° C", "68 °F", "293.15 K", 20]),
        ("W/(m·K)", 2, ["2 W/m K", "2 Вт/(м·°С)", "2 W/m/K"]),
        ("", 0.97, ["97 %", "0,97"]),
        ("%", 0.03, [3, "3", "3%"]),
    ],
)
def test_spellings(unit, si, spellings):
    for typed in spellings:
        assert read(typed, unit) == pytest.approx(si, rel=2e-9), typed


def test_a_difference_of_temperatures_has_no_offset():
    assert read("20 °С", "K", difference=True) == 20
    assert read("18 °F", "°C", difference=True) == pytest.approx(10)


@pytest.mark.parametrize(
    "typed",
    [
        *("16 kg", "mm", "nan mm", "inf", "1e400 mm", "9**9**9 mm", "1 m**9**9**9", "16 mm; 3"),
        *("1 2 mm", "1,2,3", "1.2.3", "1_000", "10² mm", "3/4", "--1", "1 (mm", ".", True),
        *("5 1", "5 /", "5/", "5 ()"),
    ],
)
def test_an_error_names_the_argument_and_what_it_takes(typed):
    with pytest.raises(xlcalc.InputError, match=r"pin_diameter: .*it takes a length"):
        xlcalc.call("BUSHING_MASS", 24, typed, 45)


@pytest.mark.parametrize("typed", ["5 1", "51 1", "5/", "5 1/"])
def test_a_stray_digit_is_no_unit_of_a_plain_number(typed):
    with pytest.raises(xlcalc.InputError):
        read(typed, "")


def test_an_ambiguous_comma_is_refused_with_both_readings():
    with pytest.raises(xlcalc.InputError, match=r"1\.2 or 1200"):
        read("1,200 N", "N")
    assert split_quantity("1,988", decimal_comma=True) == (1.988, "")


@pytest.mark.parametrize(
    ("typed", "unit"),
    [("5 °", "%"), ("5 %", "°"), ("250 J", "N·m"), ("50 1/s", "rad/s"), ("5 C", "°C")],
)
def test_units_that_pint_would_pass_are_refused(typed, unit):
    with pytest.raises(xlcalc.UnitError):
        read(typed, unit)


@pytest.mark.parametrize(
    ("bounds", "good", "bad", "message"),
    [
        ({"positive": True}, 1e-9, 0, "above 0 mm, not 0 mm"),
        ({"min": 0}, 0, -1e-9, "at least 0 mm"),
        ({"max": 25.4}, "1 in", 25.40001, "at most 25.4 mm"),
        ({"below": 25.4}, 25.39, "1 in", "below 25.4 mm"),
        ({}, -1e300, math.nan, "finite"),
    ],
)
def test_bounds(bounds, good, bad, message):
    read(good, "mm", **bounds)
    with pytest.raises(xlcalc.RangeError, match=message):
        read(bad, "mm", **bounds)


def test_counts_are_whole_and_temperatures_are_above_absolute_zero():
    assert read("19", "", whole=True) == 19
    with pytest.raises(xlcalc.RangeError, match="whole number"):
        read(19.5, "", whole=True)
    with pytest.raises(xlcalc.RangeError, match=r"above -273\.15"):
        read(-300, "°C")


def test_every_symbol_reads_back_from_its_printed_forms():
    for symbol in PINT_NAMES:
        unit = parse_unit(symbol)
        for lang in ("en", "ru"):
            printed = parse_unit(unit_label(symbol, lang))
            assert printed.dimension == unit.dimension, symbol
            assert printed.factor == pytest.approx(unit.factor), symbol


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((1, "in", "mm"), 25.4),
        ((60, "rpm", "Hz"), 1),
        ((212, "°F", "°C"), 100),
        ((10, "°C", "K", True), 10),
        ((1, "kcal", "J"), 4186.8),
    ],
)
def test_unit_convert(arguments, expected):
    assert xlcalc.call("UNIT_CONVERT", *arguments) == expected


@given(st.text("0123456789 ,.-+−eE/*^()mNкс°²'\"", max_size=20) | st.text(max_size=200))
def test_any_text_is_a_finite_number_or_our_error(typed):
    try:
        value = read(typed, "mm")
    except xlcalc.XlcalcError:
        return
    assert math.isfinite(value)
