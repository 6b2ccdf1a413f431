"""Expected limits are from the tables of GOST 25347, or plain arithmetic on what is typed."""

import contextlib
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlcalc
from xlcalc import XlcalcError
from xlcalc.core.cautions import XlcalcWarning
from xlcalc.metrology.sizes import find_size, parse_size, size_from_deviations, size_from_limits

SPELLINGS = {
    ("25", "25.021"): [
        *("25 H7", "Ø25H7", "Ф25H7", "⌀25 Н7", "%%c25H7", " 25\u00a0H7 ", "25 mm H7", "25H7 мм"),
        *("25H7(+0,021)", "25 H7 (+0.021/0)", "25 H7 +0.021/0", "25H7(+21 µm)"),
        *("25 +21/0 µm", "25 (+21/0) мкм", "25⁺⁰·⁰²¹₀", "25+0.021/-0", "25 +.021"),
    ],
    ("25.022", "25.035"): ["25 p6", "25р6"],
    ("1.988", "2"): ["2 -0.012", "2 0/-0,012", "2₋₀.₀₁₂", "2−0,012", "2.0 0 -0.012", "2 -12 um"],
    ("12.022", "12.035"): [
        *("12 +0,035/+0,022", "12 +0.022 +0.035", "12⁺⁰·⁰³⁵₊₀.₀₂₂", "12.022..12.035"),
        *("12,022 … 12,035 мм", "от 12,022 до 12,035"),
    ],
    ("39.9", "40.1"): ["40±0.1", "40 +/-0.1", "40 +-0,1", "(40 ± 0,1) мм", "4 ±0.01 cm"],
    ("39.7", "40.3"): ["40 ISO 2768-m", "40 ISO 2768-mK", "40 ГОСТ 30893.1-m", "40 ±t2/2"],
    ("39.69", "40.31"): ["40 ±IT14/2"],
    (None, "0.02"): ["≤0,02", "max 0.02", "не более 0,02", "<= 20 µm", "0.02 max"],
    ("5", None): ["≥5", "min 5", "не менее 5 мм"],
    ("24.927", "24.96"): ["25e8"],
    ("24.9895", "25.0105"): ["25 js7", "25 Js7"],
    ("24.99", "25.01"): ["25 js7(±0,010)"],  # as GOST 25347-82 rounds it
    ("999.9", "1000"): ["1 000 -0.1"],
    ("1.2", "1.3"): ["1,200 +0,100"],
    ("25.273", "25.527"): ["1 ±0.005 in"],
    ("25.3", "25.304"): ["25 A3"],  # a Latin A
    ("25.3", "25.43"): ["25 А11"],  # a Cyrillic one, but the OST system has no class 11
    ("-0.05", "0"): ["0 -0.05", "0 0/-0.05"],
    ("20", "30"): ["25 ±5 mm"],
    ("-0.02", "0.02"): ["0 ±0.02", "-0.02..+0.02"],
}


@pytest.mark.parametrize(
    ("text", "limits"), [(text, limits) for limits, texts in SPELLINGS.items() for text in texts]
)
def test_spellings(text, limits):
    size = parse_size(text)
    assert (size.lower, size.upper) == tuple(limit and Decimal(limit) for limit in limits)


@pytest.mark.parametrize(
    ("cell", "advice"),
    [
        ("25 +21/0", "add its unit"),
        ("25 ±10.5", "add its unit"),
        ("25 мм +21/0", "add its unit"),
        ("2 m ±1", "add its unit"),
        *((pair, "could be a minus") for pair in ("0-0,05", "0 – 0,05 мм", "25,1-25,0 мм")),
        *((old, "OST system") for old in ("25А3", "Ø25 С3", "40Х4", "25 В7", "25А3(+0,045)")),
        ("12.022-12.035", "12.022..12.035"),
        ("0.5-0.8", "below zero"),
        ("25 H7/g6", "25 H7 or 25 g6"),
        (25e8, "as text"),
        (True, "as text"),
        ("25", "no tolerance"),
        ("25H7(+0,025)", "contradict the class, which means 25 +0.021/0"),
        ("25 q6", "no deviation 'q'"),
        ("25 Za7", "no deviation 'Za'"),
        ("25 н7", "no deviation"),  # a small letter, but shaped like a capital
        ("25 h19", "no grade"),
        ("25 h07", "no grade"),
        ("4000 h7", "3150"),
        ("25 ±0", "must be below"),
        ("12.035..12.022", "must be below"),
        ("20/-0.012", "write it as"),
        ("25 +0.035/0.022", "write it as"),
        ("<0.02", "max 0.02"),
        ("5000 ISO 2768-m", "ends at 4000"),
        ("2 ISO 2768-v", "no general tolerance"),
        ("9" * 1000, "too long"),
    ],
)
def test_refusals_say_what_to_write(cell, advice):
    with pytest.raises(XlcalcError, match=r"^LIMIT_LOWER: size: ") as refusal:
        xlcalc.call("LIMIT_LOWER", cell)
    assert advice in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "feature"),
    [
        *(("25 G7", "inner"), ("25 js6", "outer"), ("2 -0.012", "outer"), ("2 +0.1", "inner")),
        *(("40 ±0.1", None), ("12 +0.035/+0.022", None), ("12..13", None), ("max 1", None)),
    ],
)
def test_implied_feature(text, feature):
    assert parse_size(text).feature == feature


def test_a_recalled_general_tolerance_warns():
    with pytest.warns(XlcalcWarning, match="unverified"):
        assert xlcalc.call("LIMIT_UPPER", "5000 GOST 30893.1-m") == 5003


def test_sizes_built_from_floats_are_decimal_and_read_back():
    for size in (size_from_deviations(25, lower=0, upper=0.021), size_from_limits(25, 25.021)):
        assert size.limits() == parse_size(size.text).limits() == (25, Decimal("25.021"))
    assert size_from_limits(24.987, 25.0, nominal=25).text == "25 0/-0.013"
    assert size_from_deviations(5, lower=None, upper=0.1).text == "≤5.1"


@pytest.mark.parametrize("limits", [(2, 1), (1, 1), (None, None), (float("nan"), 1)])
def test_unsound_limits_are_refused(limits):
    with pytest.raises(XlcalcError):
        size_from_limits(*limits)


PIECES = [*"0125 .,+-±/()Øhx₋₀⁰", "25", "H7", "js", "..", "mm", "um", "in", "max", "ISO 2768-m"]


@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text(max_size=20))
def test_any_text_is_a_size_or_a_refusal(text):
    with contextlib.suppress(XlcalcError):
        size = parse_size(text)
        assert size.tolerance is None or size.tolerance > 0
    with contextlib.suppress(XlcalcError):
        if found := find_size(f"Bore {text}"):
            assert parse_size(found[1].text) == found[1]
