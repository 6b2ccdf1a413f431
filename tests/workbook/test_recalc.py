"""Workbooks come from XlsxWriter, which saves much as Excel does, with 0 as every stored value."""

import json
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

import xlcalc

# 7850·π/4·0.045·(0.024² − 0.016²) kg
TUBE = 0.0887814


@pytest.fixture
def make(tmp_path):
    """A workbook whose sheet has the tube's sizes in B1:B3, and the formulas down column E."""

    def build(*formulas, more=None):
        path = tmp_path / "in.xlsx"
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet("Втулка 1")
            for row, (name, value) in enumerate({"outer": 24, "pin": 16, "width": 45}.items()):
                sheet.write_row(row, 0, [name, value, "mm"])
                book.define_name(name, f"='Втулка 1'!$B${row + 1}")
            for row, formula in enumerate(formulas):
                sheet.write_formula(row, 4, formula)
            if more:
                more(book, sheet)
        return path

    return build


def run(source, inputs=None, **options):
    output = source.with_name("out.xlsx")
    report = xlcalc.recalc(source, output, inputs, **options)
    return openpyxl.load_workbook(output, data_only=True).active, report


def column(sheet, letter="E"):
    return [cell.value for cell in sheet[letter] if cell.value is not None]


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewrite(path, changes):
    content = parts(path)
    with zipfile.ZipFile(path, "w") as archive:
        for name in content.keys() | changes.keys():
            archive.writestr(name, changes.get(name, bytes)(content.get(name, b"")))


def test_our_calls_and_native_formulas_get_fresh_values(make):
    source = make("=BUSHING_MASS(outer,pin,width)", "=E1*2", '=IF(E1<1,"лёгкая","")', "=E1>1")
    sheet, report = run(source, {"width": "9 cm"})
    assert column(sheet) == [pytest.approx(2 * TUBE), pytest.approx(4 * TUBE), "лёгкая", False]
    assert (sheet["B3"].value, report.formulas, report.clean) == (90, 4, True)
    other_reader = CalamineWorkbook.from_path(source.with_name("out.xlsx")).get_sheet_by_index(0)
    assert other_reader.to_python()[0][4] == pytest.approx(2 * TUBE)


def test_a_skipped_or_blank_argument_is_not_zero(make):
    sheet, report = run(
        make("=BUSHING_MASS(24,16,45,)", "=BUSHING_MASS(24,16,45,Z9)", '=UNIT_CONVERT(,"m","mm")')
    )
    assert column(sheet) == [pytest.approx(TUBE), pytest.approx(TUBE), "#VALUE!"]
    assert "value is required" in report.errors[0].reason


def test_numbers_compare_and_print_at_15_digits_as_in_a_spreadsheet(make):
    formulas = ("=0.1+0.2=0.3", "=IF(1.1+2.2<=3.3,1,2)", '=0.1+0.2&" mm"', '=Z9=""', "=Z9=0")
    sheet, _ = run(make(*formulas, "=SUMPRODUCT((B1:B3>20)*B1:B3)", '=SUMPRODUCT(--(A:A="pin"))'))
    assert column(sheet) == [True, 1, "0.3 mm", True, True, 69, 1]


def test_each_error_cell_is_listed_with_its_reason(make):
    sheet, report = run(make("=BUSHING_MASS(24,16,-1)", "=IFERROR(E1,7)", "=1/0", "=E1+1"))
    assert column(sheet) == ["#NUM!", 7, "#DIV/0!", "#NUM!"]
    assert [finding.cell for finding in report.errors] == [f"Втулка 1!E{n}" for n in (1, 3, 4)]
    assert "width: must be above 0" in report.errors[0].reason
    assert "division by zero" in report.errors[1].reason


def test_warnings_are_listed(make):
    _, report = run(make("=BUSHING_D_STANDARD(16,45,7000,1.35,350,0.1,0.15,0.015)"))
    assert "unverified" in report.warnings[0].reason


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=IFERROR(PLANT_MACRO(1),5)", "no function PLANT_MACRO"),
        ("=[1]Sheet1!A1", "another workbook"),
        ("=E2+1", "circular"),
        ("=1+(", "can't be read"),
        ("=1+*2", "can't be read"),
        ("=B1:B3*2", "array formula"),
        ("=" + "(" * 70 + "1" + ")" * 70, "nests over 64"),
        ("=IFERROR(above,0)", "the name above is relative"),
        ("=IFERROR(itself,0)", "circular"),
        ("=IFERROR(SUM(outer:width),0)", "ends at a name"),
        ("=IFERROR(SUM(Parts[size]),0)", "Parts[size] can't be found"),
    ],
)
def test_what_cant_be_computed_loses_its_value_and_so_does_what_rests_on_it(make, formula, reason):
    def name(book, _):
        book.define_name("above", "='Втулка 1'!$B1")
        book.define_name("itself", "=itself+1")

    sheet, report = run(
        make(formula, "=IFERROR(E1,0)", "=IFERROR(SUM(E1:E2),0)", "=pin", more=name)
    )
    assert column(sheet) == [16]
    assert len(report.not_computed) == 3
    assert reason in report.not_computed[0].reason


@pytest.mark.parametrize(
    "reference", ["lost", "SUM(E:E)", "SUM(E1:E5000)", 'INDIRECT("E1")', "OFFSET(D1,0,1)"]
)
def test_no_kind_of_reference_hides_an_uncomputed_cell(make, reference):
    def user(book, sheet):
        book.define_name("lost", "='Втулка 1'!$E$1")
        sheet.write_formula("G1", f"=IFERROR({reference},0)")

    sheet, report = run(make("=PLANT_MACRO()", more=user))
    assert (sheet["G1"].value, len(report.not_computed)) == (None, 2)


def test_names_mean_what_their_sheet_defines(make):
    def names(book, _):
        book.add_worksheet("Other").write_column(0, 0, [5, "=pin+own"])
        book.define_name("Other!pin", "=Other!$A$1")
        book.define_name("Other!own", "=pin+1")
        book.define_name("tube", "=BUSHING_MASS(outer,pin,width)")
        book.define_name("whole", "=INT(4.35*100)")

    formulas = ("=pin", "=IFERROR(Other!own,0)*2", "=Other!A2", "=whole", "=tube*2")
    sheet, _ = run(make(*formulas, more=names))
    assert column(sheet) == [16, 12, 11, 435, pytest.approx(2 * TUBE)]
    source = make("=tube", more=names)
    run(source, values=True)
    assert openpyxl.load_workbook(source.with_name("out.xlsx")).active["E1"].data_type == "n"


def test_the_columns_of_a_table(make):
    def table(_, sheet):
        columns = [
            {"header": "size, mm"},
            {"header": "No #", "formula": "=Parts[[#This Row],[size, mm]]*2"},
            {"header": "rest", "formula": "=[@[No '#]]+1", "total_function": "sum"},
        ]
        options = {"name": "Parts", "data": [[1], [3]], "columns": columns, "total_row": True}
        sheet.add_table("G2:I5", options)

    formulas = (
        "=SUM(Parts[No '#])",
        "=Parts[[#Totals],[rest]]",
        "=VLOOKUP(3,Parts,3,FALSE)",
        "=SUM(Parts[[size, mm]:[rest]])",
        "=ROWS(Parts[#All])",
    )
    assert column(run(make(*formulas, more=table))[0]) == [8, 10, 7, 22, 4]


def test_a_subtotal_of_hidden_rows_is_not_computed(make):
    def hide(_, sheet):
        sheet.set_row(2, options={"hidden": True})

    sheet, report = run(make("=SUBTOTAL(109,B1:B2)", "=SUBTOTAL(109,B:B)", more=hide))
    assert column(sheet) == [40]
    assert "hidden" in report.not_computed[0].reason


def test_a_conditional_sum_does_not_pass_over_an_error(make):
    def masses(_, sheet):
        sheet.write_column("G1", ["=2*2", "=BUSHING_MASS(24,16,-1)", "=G1+1"])

    formulas = (
        '=SUMIF(B1:B3,">0",G1:G3)',
        '=AVERAGEIFS(G1:G3,B1:B3,">0")',
        '=SUMIF(B1:B3,">20",G1)',
    )
    assert column(run(make(*formulas, more=masses))[0]) == ["#NUM!", "#NUM!", 9]


def test_dates_that_count_from_1904(make):
    source = make("=YEAR(44258)", '=TEXT(44258,"dd.mm.yyyy")')
    setting = b'<workbookPr date1904="1" '
    rewrite(source, {"xl/workbook.xml": lambda xml: xml.replace(b"<workbookPr ", setting)})
    assert column(run(source)[0]) == [2025, "04.03.2025"]


def test_precision_as_displayed_is_not_computed(make):
    source = make("=pin/7")
    setting = b'<calcPr fullPrecision="0" '
    rewrite(source, {"xl/workbook.xml": lambda xml: xml.replace(b"<calcPr ", setting)})
    sheet, report = run(source)
    assert column(sheet) == []
    assert "precision as displayed" in report.not_computed[0].reason


def test_array_formulas_fill_their_range(make):
    def arrays(_, sheet):
        sheet.write_array_formula("G1:G4", '{=UNIT_CONVERT(B1:B3,"mm","cm")}')
        sheet.write_array_formula("H1:H2", '{=UNIT_CONVERT(B1:B3,"mm","cm")}')
        sheet.write_array_formula("I1:I2", "{=pin}")
        sheet.write_dynamic_array_formula("J1:J1", '=UNIT_CONVERT(B1:B3,"mm","cm")')
        sheet.write_dynamic_array_formula("K1:K3", "=B1:B2")

    source = make("=SUM(H1:H3)", '=UNIT_CONVERT(B1:B3,"mm","cm")', "=SUM(J1:J9)", more=arrays)
    sheet, report = run(source)
    assert column(sheet) == [4, 2.4, 8.5]
    assert [column(sheet, letter) for letter in "GHIJK"] == [
        [2.4, 1.6, 4.5, "#N/A"],
        [2.4, 1.6],
        [16, 16],
        [2.4, 1.6, 4.5],
        [24, 16],
    ]
    assert "shows only a part" in report.warnings[0].reason
    assert openpyxl.load_workbook(source.with_name("out.xlsx")).active["J1"].value.ref == "J1:J3"


def test_shared_formulas(make):
    source = make('=UNIT_CONVERT(B1,"mm","cm")', "=2222", "=2222")

    def share(xml):
        xml = xml.replace(b"<f>UNIT", b'<f t="shared" ref="E1:E3" si="0">_xll.UNIT')
        return xml.replace(b"<f>2222</f>", b'<f t="shared" si="0"/>')

    rewrite(source, {"xl/worksheets/sheet1.xml": share})
    assert column(run(source, repair=True)[0]) == [2.4, 1.6, 4.5]


@pytest.mark.filterwarnings("ignore:Sparkline")
def test_only_sheets_and_chart_values_change(make):
    def ornaments(book, sheet):
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "='Втулка 1'!$E$1:$E$2", "categories": "='Втулка 1'!$A$1:$A$2"})
        sheet.insert_chart("G2", chart)
        sheet.write_comment("B1", "measured")
        sheet.insert_textbox("G20", "a note")
        sheet.add_sparkline("F1", {"range": "B1:B3"})

    source = make("=outer*10", "=pin*10", more=ornaments)
    run(source, {"outer": 25})
    before, after = parts(source), parts(source.with_name("out.xlsx"))
    assert before.keys() == after.keys()
    changed = {name for name in before if before[name] != after[name]}
    assert changed == {"xl/worksheets/sheet1.xml", "xl/charts/chart1.xml"}
    assert b"x14:sparkline" in after["xl/worksheets/sheet1.xml"]
    assert b"<c:v>250</c:v>" in after["xl/charts/chart1.xml"]
    assert b"<c:v>pin</c:v>" in after["xl/charts/chart1.xml"]


def link_to_add_in(path):
    office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = f'<Relationship Id="rId99" Type="{office}/externalLink" Target="externalLinks/e1.xml"/>'
    rewrite(
        path,
        {
            "xl/workbook.xml": lambda xml: xml.replace(
                b"<definedNames>",
                b'<externalReferences><externalReference r:id="rId99"/></externalReferences>'
                b"<definedNames>",
            ),
            "xl/_rels/workbook.xml.rels": lambda xml: xml.replace(
                b"</Relationships>", f"{link}</Relationships>".encode()
            ),
            "xl/externalLinks/e1.xml": lambda _: (
                '<externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
                f'<externalBook xmlns:r="{office}" r:id="rId1"/></externalLink>'
            ),
            "xl/externalLinks/_rels/e1.xml.rels": lambda _: (
                '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
                f'<Relationship Id="rId1" Type="{office}/externalLinkPath" TargetMode="External" '
                'Target="file:///C:/XLSTART/xlcalc.xlam"/></Relationships>'
            ),
        },
    )


def test_calls_are_understood_however_they_were_saved_and_can_be_repaired(make):
    spellings = (
        "[1]!BUSHING_MASS",
        r"'C:\Program Files\xlcalc.xlam'!BUSHING_MASS",
        "_xll.BUSHING_MASS",
        "_xludf.BUSHING_MASS",
        "bushing_mass",
        "ORG.XLCALC.FUNCTIONS.BUSHINGMASS",
    )
    source = make(*(f"={name}(24, pin,45)" for name in spellings), '="[2]!BUSHING_MASS("')
    link_to_add_in(source)
    output = source.with_name("out.xlsx")
    sheet, report = run(source)
    assert column(sheet)[:6] == pytest.approx([TUBE] * 6)
    assert report.foreign_calls == 6
    assert column(openpyxl.load_workbook(output).active)[0].startswith("=[1]!")

    run(source, repair=True)
    repaired = column(openpyxl.load_workbook(output).active)
    assert repaired == [*["=BUSHING_MASS(24, pin,45)"] * 6, '="[2]!BUSHING_MASS("']
    assert not any(
        b"externalLink" in xml or "externalLink" in n for n, xml in parts(output).items()
    )


def test_values_leaves_no_add_in_formula(make):
    def array(_, sheet):
        sheet.write_array_formula("G1:G3", '{=UNIT_CONVERT(B1:B3,"mm","cm")}')

    lost = "=BUSHING_MASS(PLANT_MACRO(),1,1)"
    source = make("=BUSHING_MASS(24,16,45)", "=E1*2", '=CALC_EXPLAIN("X_Y")', lost, more=array)
    run(source, values=True)
    sheet = openpyxl.load_workbook(source.with_name("out.xlsx")).active
    mass, doubled, words, unknown = column(sheet)
    assert (mass, doubled, unknown) == (pytest.approx(TUBE), "=E1*2", "#N/A")
    assert words.startswith("Error: there is no function")
    assert column(sheet, "G") == [2.4, 1.6, 4.5]


def test_inputs_keep_their_meaning(make):
    typed = {"A9": "=1+1", "B9": "007", "D9": "25 H7", "F9": "1,5", "G9": "true", "H9": "5 %"}
    inputs = {f"'Втулка 1'!{cell}": value for cell, value in typed.items()}
    sheet, _ = run(make("=COUNT(B1:B3)"), inputs | {"Втулка 1!B1:B3": [1, 2]})
    assert [sheet[cell].value for cell in typed] == ["=1+1", "007", "25 H7", 1.5, True, 0.05]
    assert (sheet["A9"].data_type, sheet["E1"].value) == ("s", 2)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("widht=1", "did you mean width"),
        ("width=3 kg", "width: 'kg' measures a mass"),
        ("width=1,200", "1.2 or 1200"),
        ("width={1;2}", "don't fit"),
        ("Втулка 1!E1=3", "holds a formula"),
        ("width", "NAME=VALUE"),
    ],
)
def test_a_bad_setting_is_one_line_and_writes_nothing(make, cli, tmp_path, setting, message):
    outcome = cli("recalc", make("=pin"), "-o", tmp_path / "out.xlsx", "--set", setting)
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert message in outcome.err
    assert [path.name for path in tmp_path.iterdir()] == ["in.xlsx"]


def test_the_source_is_never_overwritten(make, cli):
    source = make("=pin")
    before = source.read_bytes()
    assert "never overwritten" in cli("recalc", source, "-o", source).err
    assert source.read_bytes() == before


@pytest.mark.parametrize("content", [b"", b"a,b\n1,2\n", b"PK\x03\x04 cut short"])
def test_a_file_that_is_no_workbook(cli, tmp_path, content):
    (tmp_path / "in.xlsx").write_bytes(content)
    assert cli("recalc", tmp_path / "in.xlsx", "-o", tmp_path / "out.xlsx").status == 2


def test_an_array_that_claims_the_whole_sheet_is_refused(make):
    source = make("=pin")
    vast = b'<f t="array" ref="E1:XFD1048576">'
    rewrite(source, {"xl/worksheets/sheet1.xml": lambda xml: xml.replace(b"<f>", vast)})
    with pytest.raises(xlcalc.FileError, match="over 20,000,000 cells"):
        run(source)


def test_a_table_of_cases_gives_a_workbook_for_each_row(make, cli, tmp_path):
    cases = tmp_path / "cases.csv"
    cases.write_text("Варианты\nвариант;width;pin\nа/1;90;16,000\n;;\nб;;16\n", encoding="cp1251")
    source = make("=BUSHING_MASS(outer,pin,width)")
    outcome = cli("recalc", source, "-o", tmp_path / "out", "--cases", cases, "--strict", "--json")
    assert outcome.status == 1
    assert [len(case["errors"]) for case in json.loads(outcome.out)] == [0, 1]
    sheet = openpyxl.load_workbook(tmp_path / "out" / "in-а_1.xlsx", data_only=True).active
    assert sheet["E1"].value == pytest.approx(2 * TUBE)


def test_a_file_fills_a_block_without_its_heading(make, cli, tmp_path):
    source = make(
        "=SUM(B1:B3)", more=lambda book, _: book.define_name("all", "='Втулка 1'!$B$1:$C$3")
    )
    (tmp_path / "sizes.csv").write_text("размер;единица\n1,988;мм\n2;мм\n", encoding="utf-8")
    outcome = cli(
        "recalc", source, "-o", tmp_path / "out.xlsx", "--set", f"all=@{tmp_path}/sizes.csv"
    )
    assert "left out the heading 'размер, единица'" in outcome.err
    assert column(openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True).active) == [3.988]


def test_cells_with_one_reason_are_listed_together(make, cli, tmp_path):
    outcome = cli("recalc", make("=1/0", "=2/0", "=3/0"), "-o", tmp_path / "out.xlsx")
    assert outcome.out.count("division by zero") == 1
    assert "also in Втулка 1!E2, E3" in outcome.out


def test_a_template_filled_with_the_first_release_still_recalculates(tmp_path):
    stored = Path(__file__).parents[1] / "stored" / "bushing-1.xlsx"
    report = xlcalc.recalc(stored, tmp_path / "out.xlsx", {"outer_diameter": 24})
    book = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True)
    [(sheet, cell)] = book.defined_names["required_diameter"].destinations
    assert report.clean
    assert book[sheet][cell].value == pytest.approx(30.80939)  # eq. (12) on the paper's example


def test_a_row_of_units_is_no_case(make, cli, tmp_path):
    (cases := tmp_path / "cases.csv").write_text("outer;pin\ncm;cm\n3;2\n")
    outcome = cli("recalc", make("=outer-pin"), "--cases", cases, "-o", tmp_path / "filled")
    assert "line 2: holds units" in outcome.err


def test_only_a_value_that_starts_with_an_at_sign_is_a_file(make, cli, tmp_path):
    cli("recalc", make("=1"), "-o", tmp_path / "out.xlsx", "--set", "pin=lot=@5")
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").active["B2"].value == "lot=@5"


@pytest.mark.parametrize(("unit", "expected"), [("%", 3), ("", 0.03)])
def test_a_case_shown_in_per_cent_keeps_its_meaning(make, cli, tmp_path, unit, expected):
    source = make("=pin", more=lambda _, sheet: sheet.write("C2", unit or "a share"))
    with xlsxwriter.Workbook(tmp_path / "cases.xlsx") as cases:
        cases.add_worksheet().write_column("A1", ["pin", 0.03], cases.add_format({"num_format": 9}))
    cli("recalc", source, "--cases", tmp_path / "cases.xlsx", "-o", tmp_path / "filled")
    filled = openpyxl.load_workbook(tmp_path / "filled" / "in-1.xlsx", data_only=True)
    assert column(filled.active) == [expected]
