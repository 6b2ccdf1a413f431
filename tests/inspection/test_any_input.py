"""Whatever a file holds, it gives a lot whose rows are accounted for, or an XlcalcError."""

import io
import json
import zipfile
from contextlib import suppress

import numpy as np
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

import xlcalc
from tests.inspection.test_workbooks import troubled
from tests.libreoffice import recalculate
from xlcalc import XlcalcError
from xlcalc.inspection.document import lot_document

WORDS = (
    "part|№|value|name|size|nominal|upper|lower|tolerance|unit|deviation|sample|mm|µm|HRC|Mean|max|"
    "J 25 h6|25 h6|40 ±0.1|max 0.02|±0.1|h6|Lot: 1|Size: 25 h6|Units: um|J|||||1|2|3|0|25|24.995|"
    '24,995|1,200|-0.013|1e300|1e-300|-|n/a|25.янв|=A1|#N/A|"|1 1/2 in|5 kg'
)
CELLS = st.sampled_from(WORDS.split("|")) | st.text(max_size=4)
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "size": st.sampled_from(["25 h6", "max 0.02", "min 2"]),
        "unit": st.just("um"),
        "readings": st.just("deviations"),
        "sampled": st.just(True),
        "columns": st.just("B"),
        "part_column": st.just("A"),
    },
)
KEYS = "0001 0001 0002 0006 0014 0020 0100 1001 2002 2004 2008 2101 2110 2111 2112 2120 2142"
K_LINES = st.builds(
    "K{}{} {}".format,
    st.sampled_from(KEYS.split()),
    st.sampled_from(["", "/0", "/1", "/1", "/2", "/1/1", "/1/9", "/0/2"]),
    CELLS | st.sampled_from(["255", "256", "1\x0f2"]),
)
VALUE_ROWS = st.lists(st.lists(CELLS, max_size=2).map("\x14".join), max_size=3).map("\x0f".join)
DAMAGE = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 8), st.binary(max_size=3)), max_size=3)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("any")


def try_out(path, content, **options):
    """The lot, or None if the file was refused."""
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    with suppress(XlcalcError):
        lot = xlcalc.inspect(path, **options)
        json.dumps(lot_document(lot), allow_nan=False)
        for c in lot.characteristics if lot.verdict == "accepted" else ():
            values = c.readings.values
            assert len(values)
            assert c.lower is None or np.all(values >= c.lower - 1e-6)
            assert c.upper is None or np.all(values <= c.upper + 1e-6)
        return lot
    return None


def damaged(content, damage):
    for share, length, replacement in damage:
        start = int(share * len(content))
        content = content[:start] + replacement + content[start + length :]
    return content


@settings(max_examples=300)
@given(st.lists(st.lists(CELLS, max_size=5), max_size=7), st.sampled_from(",;\t "), OPTIONS)
def test_any_table(folder, rows, separator, options):
    text = "".join(separator.join(row) + "\n" for row in rows)
    lot = try_out(folder / "lot.csv", text, **options)
    if lot and "\r" not in text:
        assert sum(group.count for group in lot.rows) == text.count("\n")


@settings(max_examples=300)
@given(st.lists(K_LINES | VALUE_ROWS, max_size=10))
def test_any_dfq(folder, lines):
    try_out(folder / "lot.dfq", "\n".join(["K2002/1 J", "K2111/1 25", *lines]))


@given(st.binary(max_size=200), st.sampled_from(["lot.csv", "lot.dfq"]))
def test_any_bytes(folder, content, name):
    try_out(folder / name, content, size="25 h6")


@pytest.fixture(scope="module", params=["xlsx", "ods"])
def members(request, folder):
    path = troubled(folder / "sound.xlsx")
    if request.param == "ods":
        (path,) = recalculate([path], folder / "saved", addin=False, to="ods")
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@given(data=st.data(), damage=DAMAGE)
def test_a_damaged_workbook(folder, members, data, damage):
    names = ["content.xml"] if "content.xml" in members else sorted(members)
    target, content = data.draw(st.sampled_from(names)), io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, damaged(member, damage) if name == target else member)
    try_out(folder / "lot.xlsx", content.getvalue())
    try_out(folder / "lot.xlsx", damaged(content.getvalue(), damage))


@given(DAMAGE)
def test_a_damaged_xls(folder, damage):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Lot")
    for row, cell in enumerate(["J 25 h6", 24.995, 25]):
        sheet.write(row, 0, cell)
    book.save(content)
    in_place = [(share / 3, len(new), new) for share, _, new in damage]  # the rest is padding
    try_out(folder / "lot.xls", damaged(content.getvalue(), in_place))


@pytest.mark.parametrize(
    "run", ["1", "1 ", "1,", "(", "a ", "откл ", "25 h6 ", "+1/", "\x0f", "K0001/1"]
)
@pytest.mark.parametrize("name", ["lot.csv", "lot.dfq"])
def test_long_runs_do_not_hang(folder, run, name):
    """A pattern that backtracks would take hours on these."""
    lot = try_out(folder / name, f"{run * 2500}!\n" * 3, size="25 h6")
    assert lot is None or lot.verdict != "accepted"
