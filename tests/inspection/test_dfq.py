"""Q-DAS files: made-up ones, and the samples of aqdef-tools and aqdef-reader."""

import pytest

import xlcalc
from tests.inspection.lots import kinds, marks, notice
from xlcalc import InputError

JOURNAL = "K2002/1 Journal¶K2101/1 25¶K2110/1 24.987¶K2111/1 25¶K2142/1 mm"
LENGTH = "K2002/2 Length¶K2101/2 40¶K2112/2 -0.1¶K2113/2 0.1"
ONE = f"K0100 1¶{JOURNAL}"
TWO = f"K0100 2¶K1001/1 17-204¶K1002/1 Shaft¶{JOURNAL}¶{LENGTH}"


@pytest.fixture
def dfq(judged):
    """In the text, | parts characteristics and ~ parts the fields of a value."""
    marks_of_dfq = str.maketrans("|~", "\x0f\x14")
    return lambda text, **options: judged(text.translate(marks_of_dfq), "lot.dfq", **options)


@pytest.mark.parametrize(
    "values",
    [
        "K0001/1 24.995¶K0001/2 40.1¶K0001/1 25.001¶K0001/2 39.89",
        "K0001/1 24,995¶K0004/1 01.02.2025/10:00:00¶K0001/1 25,001¶K0001/2 40,1¶K0001/2 39,89",
        "K0001/1/1 24.995¶K0001/1/2 25.001¶K0001/2/1 40.1¶K0001/2/2 39.89",
        "K0001 24.995|40.1¶K0001 25.001|39.89",
        "24.995|40.1¶25.001|39.89",
        "2.4995E+0001~0~01.02.2025/10:00:00|40.1~0|¶25.001~0|39.89~0|",
    ],
)
def test_both_layouts_give_one_result(dfq, values):
    text = f"{TWO}¶{values}"
    lot = dfq(text)
    read = [(c.name, c.lower, c.upper, c.readings.values.tolist()) for c in lot.characteristics]
    assert read == [
        ("Journal", 24.987, 25, [24.995, 25.001]),
        ("Length", 39.9, 40.1, [40.1, 39.89]),
    ]
    assert (marks(lot), lot.header, kinds(lot)) == ("+> +<", {"part": "17-204 Shaft"}, set())
    assert sum(group.count for group in lot.rows) == text.count("¶") + 1


@pytest.mark.parametrize(
    "body",
    [
        f"K1001/1 A¶{JOURNAL}¶K0001/1 25¶K1001/2 B¶{LENGTH}¶K0001/2 41",
        f"K1001/1 A¶{JOURNAL}¶K1001/2 B¶{LENGTH}¶K0001/2 41¶K0001/1 25",
        f"K1001/1 A¶{JOURNAL}¶25¶K1001/2 B¶{LENGTH}¶41",
        f"K1001/1 A¶{JOURNAL}¶K1001/2 B¶{LENGTH}¶25|41",
    ],
)
def test_several_parts_are_kept_apart(dfq, body):
    lot = dfq(f"K0100 2¶{body}")
    assert [c.name for c in lot.characteristics] == ["A: Journal", "B: Length"]
    assert (marks(lot), lot.parts, lot.rejected_parts[0].part) == ("+ >", (1, 1, 0), "B: 1")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{ONE}¶K0001/1 25¶K0001/1 0¶K0002/1 255", "+?"),
        (f"{ONE}¶25~0¶25~1", "+?"),
        (f"{ONE}¶25~0¶0~256", "+"),
        (f"{TWO}¶25|40¶25", "++ +?"),
        (f"{ONE}¶K2004/1 1¶K0020/1 5000", "?"),
        ("K2002/1 Runout¶K2110/1 0¶K2120/1 2¶K2111/1 20¶K2142/1 µm¶-1¶20¶21", "++>"),
        ("K2002/1 Wall¶K2110/1 2¶K2111/1 0¶K2121/1 0¶2¶1.9", "+<"),
        ("K2002/1 Free¶K2110/1 0¶K2111/1 0¶2", "?"),
        ("K2002 A|B¶K2110/0 1¶K2111 2|3¶2.5|2.5", "> +"),
    ],
)
def test_attributes_and_kinds_of_limit(dfq, text, expected):
    assert marks(dfq(text)) == expected


def test_serial_numbers_and_the_batch_are_read(dfq):
    lot = dfq(f"{TWO}¶25|41¶K0014/0 007¶K0006/0 #12")
    assert (lot.rejected_parts[0].part, lot.header["lot"]) == ("007", "12")


def test_a_file_that_lacks_announced_characteristics_says_so(dfq):
    assert "announces 3" in notice(dfq(f"K0100 3¶{JOURNAL}¶25"), "miscounted")


def test_a_dfq_file_is_known_by_its_content(saved):
    text = f"{ONE}¶K2002/1 Шейка¶25".replace("¶", "\r\n")
    assert xlcalc.inspect(saved(text, "lot.txt", "cp1251")).characteristics[0].name == "Шейка"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("part,value¶1,25", "line 1: .* neither a K-field nor a row of values"),
        ("K0100 1", "describes no characteristic"),
        (f"{ONE}¶K0001/2 25", "line 7: .* characteristic 2, which is not described"),
        (f"{ONE}¶25|40", "line 7: has 2 values, but 1"),
        (f"{ONE}¶K0001/1/2 25", "out of its turn"),
        (f"{ONE}¶K2111/1 wide¶25", "line 7: K2111: 'wide' is not a number"),
        (f"{ONE}¶K2111/1 24¶25", "must be below the upper"),
        (f"K1001/1 A¶{JOURNAL}¶K1001/2 B¶{LENGTH}¶25", "can't be told which part"),
    ],
)
def test_faults_are_refused_with_their_line(dfq, text, message):
    with pytest.raises(InputError, match=message):
        dfq(text)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("basicDfq_singlePart_threeCharacteristics", "+++ +++ +++"),
        ("basicDfq_threeParts_differentNumberOfCharacteristics", "+++++>>> + + +" + " +++" * 5),
        ("testmeasures", "+++++ ?????"),
    ],
)
def test_published_samples(public_data, name, expected):
    """The marks were worked out from each file's K2110 and K2111."""
    assert marks(xlcalc.inspect(public_data / "dfq" / f"{name}.dfq")) == expected
