"""One lot, however it was saved as text."""

import csv
import io

import pytest

import xlcalc
from tests.inspection.lots import marks
from xlcalc import FileError, InputError

ROWS = [
    ["Деталь", "Шейка 25 h6", "Длина 40 ±0.1"],
    ["001", "24.995", "40.10"],
    ["002", "25.001", ""],
    ["003", "24.987", "39.89"],
]


def as_text(separator=";", mark=",", **dialect):
    stream = io.StringIO()
    rows = [[cell.replace(".", mark) for cell in row] for row in ROWS]
    csv.writer(stream, delimiter=separator, **dialect).writerows(rows)
    return stream.getvalue()


def assert_is_the_lot(lot):
    journal, length = lot.characteristics
    assert (journal.name, length.name, marks(lot)) == ("Шейка", "Длина", "+>+ +?<")
    assert journal.readings.values.tolist() == [24.995, 25.001, 24.987]
    assert journal.readings.parts.tolist() == ["001", "002", "003"]


@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize("separator", ",;\t|")
def test_separators_and_decimal_marks(saved, separator, mark, quoting):
    assert_is_the_lot(xlcalc.inspect(saved(as_text(separator, mark, quoting=quoting))))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
def test_encodings_and_line_endings(saved, encoding, ending):
    assert_is_the_lot(xlcalc.inspect(saved(as_text(lineterminator=ending), encoding=encoding)))


@pytest.mark.parametrize(
    ("encoding", "heading", "options"),
    [
        ("cp866", "Шейка вала", {}),
        ("cp1252", "Länge", {}),
        ("koi8-r", "Шейка вала", {"encoding": "koi8-r"}),
    ],
)
def test_older_encodings(saved, encoding, heading, options):
    path = saved(f"part;{heading} 25 h6\n1;25", encoding=encoding)
    assert xlcalc.inspect(path, **options).characteristics[0].name == heading


@pytest.mark.parametrize(
    "change",
    [
        lambda text: f"sep=;\n{text}",
        lambda text: f"Протокол замеров;;\n;;\n{text};;\n\n",
        lambda text: text.replace(";", " ; "),
        lambda text: text.replace("\r\n", ";\r\n"),
        lambda text: text.replace("\r\n", "\r\r\n"),
        lambda text: text.replace("001;24", '="001";24'),
        lambda text: text.replace("24,995", "'24,995"),
        lambda text: text.replace("24,995", "2,4995E+01"),
        lambda text: f"{text}\x1a",
    ],
)
def test_habits_of_people_and_programs(saved, change):
    assert_is_the_lot(xlcalc.inspect(saved(change(as_text()))))


def test_the_content_decides_the_format_and_not_the_name(saved):
    assert_is_the_lot(xlcalc.inspect(saved(as_text("\t"), "lot.xls")))


def test_the_reference_column_has_decimal_commas(public_data):
    lot = xlcalc.inspect(public_data.parent / "inputs" / "one-column.txt", size="2 -0.012")
    assert lot.parts == (3, 2, 0)


def test_the_separator_can_be_named(judged):
    assert marks(judged("7,25¶9,24", size="25 h6", separator="comma")) == "+<"
    assert marks(judged("1,25¶2,25¶3,25", size="2 ±0.5", separator="none")) == "<+>"


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"", {}, "is empty"),
        (b" \n;;\n", {}, "is empty"),
        (b"value\n25\0\n25\n", {}, "not a text file"),
        (b'part,value\n1,"25\n2,26\n', {}, "line 2: a quotation mark is not closed"),
        (b"<html><table>", {}, "save the table as xlsx or CSV"),
        (b"PK\x03\x04 cut short", {}, "is damaged"),
        (b"value\n25\n\xff", {"encoding": "utf-8"}, "line 3: is not utf-8 text"),
        (b"value\n25", {"encoding": "klingon"}, "unknown encoding"),
        (b"value\n25", {"encoding": "hex"}, "unknown encoding"),
        (b"value\n25", {"sheets": "Lot"}, "is a text file"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_cause(saved, content, options, message):
    with pytest.raises(FileError, match=message):
        xlcalc.inspect(saved(content), size="25 h6", **options)


def test_a_misspelt_option_is_named(judged):
    with pytest.raises(InputError, match="did you mean boundaries"):
        judged("value¶25", size="25 h6", boundary="inward")
