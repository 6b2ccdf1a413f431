import pytest

from xlcalc import XlcalcError
from xlcalc.metrology.sizes import find_size, parse_size


@pytest.mark.parametrize(
    ("heading", "name", "size"),
    [
        ("Шейка Ф25h6", "Шейка", "25 h6"),
        ("Journal 25 h6", "Journal", "25 h6"),
        ("Length 40 ±0.1, mm", "Length", "40 ±0.1"),
        ("Длина 40±0,1 (мм)", "Длина", "40 ±0.1"),
        ("Hole 2 25H7", "Hole 2", "25 H7"),
        ("Hole 2 Ø125H7", "Hole 2", "125 H7"),
        ("Hole 2 - 25H7", "Hole 2", "25 H7"),
        ("Hole 3 10 0/-0.1", "Hole 3", "10 -0.1"),
        ("Section 2-1 25h6", "Section 2-1", "25 h6"),
        ("d1 25h6", "d1", "25 h6"),
        ("L1 125±0.1", "L1", "125 ±0.1"),
        ("Length 1\u00a0200 ±0.5", "Length", "1200 ±0.5"),
        ("25h6 journal", "journal", "25 h6"),
        ("25h6", "", "25 h6"),
        ("Journal (25 h6)", "Journal", "25 h6"),
        ("Journal\n25 h6 (left)", "Journal (left)", "25 h6"),
        ("Шкаф25h6", "Шкаф", "25 h6"),
        ("4x10H7", "4x", "10 H7"),
        ("Length, mm: 40 ±0.1 at the end", "Length at the end", "40 ±0.1"),
        ("Runout max 20 µm, mm", "Runout", "max 0.02"),
        ("Pin Ø25x8", "Pin", "25 x8"),
        ("Pin 25 x8", "Pin", "25 x8"),
        ("R5±0.1", "R", "5 ±0.1"),
        ("Bore 25H7(+0,021)", "Bore", "25 H7"),
        ("Bore 25 +21/0 um", "Bore", "25 H7"),
        ("Ring 2₋₀.₀₁₂", "Ring", "2 -0.012"),
        ("Pin 12.022..12.035", "Pin", "12.022..12.035"),
        ("Биение не более 0,02", "Биение", "max 0.02"),
        ("Gap 1 max 0.2", "Gap 1", "max 0.2"),
        ("Diameter max 25 h6", "Diameter max", "25 h6"),
        ("L 40 ISO 2768-m", "L", "40 ISO 2768-m"),
    ],
)
def test_name_and_size(heading, name, size):
    (found_name, found), expected = find_size(heading), parse_size(size)
    assert (found_name, found.lower, found.upper) == (name, expected.lower, expected.upper)


@pytest.mark.parametrize(
    "heading",
    ["", "№ детали", "Измерено, мм", "Trial 1", "Вал 17-204", "Date 2024-01-15", "Height H1"],
)
def test_no_size(heading):
    assert find_size(heading) is None


@pytest.mark.parametrize(
    "heading",
    [
        # malformed
        *("Journal 25 q6", "Journal 25 h", "Journal 25 h666", "Journal h6", "Journal Ø25"),
        *("Bore 25 H7/g6", "Bore 25 +21/0", "Bore 25 +0.035/0.022", "Bore 25H7(+0,021"),
        *("Length 40 ±", "Length ±0.1", "Pin 12.022-12.035", "Pin 1.2.3 ±0.1", "Gap <0.02"),
        *("Journal 25-13", "Ring 2 -0.012.5", "Ring 2 -0,O12", "Length 40 ±0.l"),
        *("Length 40 0.1", "Length 40 ?0.1"),
        # two readings
        *("Hole 2 125H7", "Section 2-1", "L1 ±0.1", "Diameter 1 max", "A 25h6 30h6", "X -5 ±0.1"),
        *("Резьба М10х1", "Key 8x7", "Сталь 40Х13", "Биение 0-0,05"),
        # not in millimetres
        *("Force 100 ±5 N", "Ra max 1.6 um", "Journal 25 h6, µm", "Angle 30 ±1°", "L 1 ±0.01 in"),
        *("Force 100 ±5 N (left)", "Coating (µm) 50 ±2", "Coating (50 ±2) µm"),
    ],
)
def test_a_doubtful_size_is_never_taken_for_a_name(heading):
    with pytest.raises(XlcalcError, match=r"^heading "):
        find_size(heading)
