"""A file past the limits gets a one-line refusal, from a process with capped memory and time."""

import io
import os
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from xlcalc.core.limits import MOST_FILE_BYTES, MOST_ROWS

resource = pytest.importorskip("resource", reason="this system can't cap a process")

MEMORY_CAP = 2**30
CPU_SECONDS_CAP = 60
SHEET = "xl/worksheets/sheet1.xml"
NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
COMMANDS = {
    "inspect": lambda path: ["inspect", path, "--size", "25 h6"],
    "recalc": lambda path: ["recalc", path],
    "check": lambda path: ["check", "fit-clearance", path],
    "gauge list": lambda path: ["inspect", "lot.csv", "--size", "25 h6", "--gauges", path],
}


def run_capped(arguments, folder):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS_CAP, CPU_SECONDS_CAP))

    (folder / "lot.csv").write_text("24.995\n24.996\n")
    return subprocess.run(
        [sys.executable, "-m", "xlcalc", *arguments, "-o", "out.xlsx"],
        cwd=folder,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},  # each thread would reserve memory
        preexec_fn=cap,
        capture_output=True,
        text=True,
    )


def workbook(path, sheet_pieces):
    """A sound workbook whose one sheet has this XML."""
    sound = io.BytesIO()
    openpyxl.Workbook().save(sound)
    with zipfile.ZipFile(sound) as parts, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        for name in set(parts.namelist()) - {SHEET}:
            book.writestr(name, parts.read(name))
        with book.open(SHEET, "w") as sheet:
            sheet.writelines(piece.encode() for piece in sheet_pieces)


def sheet_of(rows, before="", dimension="A1"):
    body = f'<dimension ref="{dimension}"/><sheetData>{rows}</sheetData>'
    return [f'{before}<worksheet xmlns="{NAMESPACE}">{body}</worksheet>']


def row(number, column="A", content="<v>24.995</v>"):
    return f'<row r="{number}"><c r="{column}{number}">{content}</c></row>'


def zip_bomb(path):
    workbook(path, [" " * 2**20] * 100)


def entity_bomb(path):
    tenfold = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    doctype = f'<!DOCTYPE worksheet [<!ENTITY e0 "24.995">{tenfold}]>'
    workbook(path, sheet_of(row(1, content="<v>&e10;</v>"), before=doctype))


def far_corner(path):
    workbook(path, sheet_of(row(1) + row(1_048_576, "XFD")))


def repeated_cells(path):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table")
    )
    with zipfile.ZipFile(path, "w") as book:
        book.writestr(
            "content.xml",
            f"<office:document-content {spaces}><table:table>"
            '<table:table-row table:number-rows-repeated="1000000">'
            '<table:table-cell table:number-columns-repeated="1000" '
            'office:value-type="float" office:value="25"/>'
            "</table:table-row></table:table></office:document-content>",
        )


def too_many_rows(path):
    path.write_text("1\n" * (MOST_ROWS + 1))


def one_very_wide_row(path):
    path.write_text("1;" * 15_000 + "\n" + "1;2\n" * 100_000)


def too_many_bytes(path):
    with path.open("wb") as sparse:
        sparse.truncate(MOST_FILE_BYTES + 1)


WORKBOOKS = {zip_bomb: "unpacks to", entity_bomb: "XML entities", far_corner: "limit"}
OTHER_TABLES = dict.fromkeys(
    (repeated_cells, too_many_rows, one_very_wide_row, too_many_bytes), "limit"
)


@pytest.mark.parametrize(
    ("make", "command"),
    [(make, command) for make in WORKBOOKS for command in COMMANDS]
    + [(make, "inspect") for make in OTHER_TABLES],
)
def test_refusal(make, command, tmp_path):
    make(tmp_path / "vast.xlsx")
    outcome = run_capped(COMMANDS[command]("vast.xlsx"), tmp_path)
    assert outcome.returncode == 2, outcome.stderr
    (message,) = outcome.stderr.splitlines()
    assert "vast.xlsx" in message
    assert (WORKBOOKS | OTHER_TABLES)[make] in message
    assert not (tmp_path / "out.xlsx").exists()


@pytest.mark.parametrize("command", ["inspect", "recalc"])
def test_a_sheet_that_only_claims_billions_of_cells_is_read_for_what_it_has(command, tmp_path):
    workbook(tmp_path / "lot.xlsx", sheet_of(row(1) + row(2), dimension="A1:XFD1048576"))
    outcome = run_capped(COMMANDS[command]("lot.xlsx"), tmp_path)
    assert outcome.returncode == 0, outcome.stderr
    assert (tmp_path / "out.xlsx").exists()


@pytest.mark.parametrize(
    "formula",
    [
        "SUM(B1:XFD1048576)",
        "SAMPLE_MEAN(B1:XFD1048576)",
        "SUMPRODUCT(B1:XFD1048576*2)",
        "SUM(_xlfn.SEQUENCE(1000000,10000))",
        'LEN(REPT("x",10000000000))',
        "(" * 3000 + "1" + ")" * 3000,
        "+".join(["1"] * 4000),
    ],
    ids=lambda formula: formula[:20],
)
def test_recalc_survives_a_formula_of_any_reach_or_depth(formula, tmp_path):
    workbook(tmp_path / "far.xlsx", sheet_of(row(1, content=f"<f>{formula}</f>")))
    outcome = run_capped(COMMANDS["recalc"]("far.xlsx"), tmp_path)
    assert outcome.returncode in (0, 2), outcome.stderr
    assert len(outcome.stderr.splitlines()) <= 1
