"""Every kind of workbook that we write keeps to Excel's rules, as far as we know them."""

import io
import shutil
import zipfile
from pathlib import Path

import pytest

from tests.reports.excel_rules import faults
from xlcalc.reports.note import write_note
from xlcalc.rules import evaluate, load_rule
from xlcalc.rules.folders import built_in_rules
from xlcalc.workbook.templates import shipped_file, template_names

EXAMPLES = Path(__file__).parents[2] / "examples"
BUSHING = shipped_file("bushing")
RING = ["--size", "2 -0.012", "--gauge", "МР 25"]
GAUGE = ["gost-8051-gauge", "--set", "size=2 -0.012"]
COMMANDS = {
    "protocol": ["inspect", EXAMPLES / "lot.csv", "--lang", "ru", "--header", "part= <&> "],
    "register": ["check", "bushing", EXAMPLES / "bushings-synthetic.csv", "--label", "variant"],
    "sweep": ["rules", "sweep", *GAUGE, "gauge_error", "--from", 0.5, "--to", 5, "--points", 4],
    "verification": ["verify", "bushing"],
    "in Russian": ["template", "bushing", "--lang", "ru"],
    "with errors": ["recalc", BUSHING, "--set", "width= wide "],
    "values": ["recalc", BUSHING, "--values"],
}


@pytest.mark.parametrize("name", template_names())
def test_a_template(name):
    assert faults(shipped_file(name).read_bytes()) == []


@pytest.mark.parametrize("kind", COMMANDS)
def test_the_output_of_a_command(kind, cli, tmp_path):
    cli(*COMMANDS[kind], "-o", tmp_path / "out.xlsx")
    assert faults((tmp_path / "out.xlsx").read_bytes()) == []


@pytest.mark.parametrize("name", built_in_rules())
def test_the_note_of_a_rule(name, tmp_path):
    rule = load_rule(name)
    write_note(evaluate(rule, rule.examples[0].inputs), tmp_path / "note.xlsx", "ru")
    assert faults((tmp_path / "note.xlsx").read_bytes()) == []


def test_the_summary_of_a_folder(cli, tmp_path):
    shutil.copy(EXAMPLES / "rings.txt", tmp_path)
    cli("inspect", tmp_path, *RING, "-o", tmp_path / "out")
    assert faults((tmp_path / "out" / "protocols-summary.xlsx").read_bytes()) == []


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('Target="styles.xml"', 'Target="style.xml"', "leads to no /xl/style.xml"),
        ('name="Workings"', 'name="History"', "the sheet's name"),
        ('name="width"', 'name="r2c3"', "the defined name"),
        ("<sheetData>", "<drawing/><sheetData>", "out of order"),
        ('ref="A1:H1"', 'ref="A1:H2"', "overlap"),
        ("<t>D</t>", "<t> </t>", "loses its spaces"),
        ("Out of range", "Out of range" * 2, "the validation"),
        ("<formula>", "<formula>Workings!A1+", "another sheet"),
        ("<f>", f'<f>"{"x" * 256}"&amp;', "over 255"),
        ("<f>", '<f>TEXT(1,"0.0")&amp;', "the function TEXT"),
        ("<f>", "<f>MAX(ABS(A1:A3))+", "implicit intersection"),
        ("<f>", "<f>SUMPRODUCT(IF(A1:A3>0,1,0))+", "implicit intersection"),
        ('<autoTitleDeleted val="1"/>', "", "make up a title"),
        ('<delete val="0"/>', "", "an axis is hidden"),
        ('<ptCount val="41"/>', '<ptCount val="40"/>', "the cache"),
    ],
    ids=lambda text: text[:20],
)
def test_a_spoilt_file_is_caught(old, new, fault):
    spoilt = io.BytesIO()
    with zipfile.ZipFile(BUSHING) as source, zipfile.ZipFile(spoilt, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).decode().replace(old, new, 1))
    assert any(fault in found for found in faults(spoilt.getvalue()))
