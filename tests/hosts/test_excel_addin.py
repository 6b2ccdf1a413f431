"""The built .xlam: read back by other libraries, compile-checked, and run in LibreOffice."""

import io
import re
import warnings
import zipfile

import openpyxl
import pytest
import pyvbaanalysis
from pyopenvba import ExcelFile, check_file
from python_calamine import CalamineWorkbook

import xlcalc
from tests.hosts.samples import AWKWARD_NAMES, awkward_functions, declared_with
from tests.libreoffice import drive, temporary_office
from xlcalc.hosts.excel.names import argument_names
from xlcalc.hosts.excel.xlam import build_xlam, read_origin
from xlcalc.hosts.installation import SetupError

PYTHON = "C:\\Users\\Иван О'Нил\\" + "deep _\\" * 40 + "Scripts\\python.exe"
FUNCTIONS = [*xlcalc.functions().values(), *awkward_functions()]
# Stands for xlwings' COM server. It echoes each request, unless the first argument asks for more.
STUB = """
Function CallUDF(pythonModule, pythonName, request)
    Dim said, item, grid(1, 1)
    For Each item In request
        If IsArray(item) Then
            said = said & "|array"
        ElseIf IsEmpty(item) Then
            said = said & "|empty"
        Else
            said = said & "|" & item
        End If
    Next item
    CallUDF = said
    If InStr(said, "|number") Then CallUDF = CDbl(2036)
    If InStr(said, "|error") Then CallUDF = CLng(2036)
    If InStr(said, "|row") Then CallUDF = Array(CDbl(1), CLng(2042))
    If InStr(said, "|table") Then
        grid(0, 0) = CDbl(1): grid(0, 1) = "a": grid(1, 0) = CLng(2042): grid(1, 1) = CDbl(4)
        CallUDF = grid
    End If
    If InStr(said, "|crash") Then Err.Raise 1000, , "no Python"
End Function
Function Described(value)
    Dim item
    If Not IsArray(value) Then value = Array(value)
    For Each item In value
        Described = Described & "|" & TypeName(item) & " " & CStr(item)
    Next item
End Function
"""


@pytest.fixture(scope="module")
def xlam(tmp_path_factory):
    path = tmp_path_factory.mktemp("xlam") / "xlcalc.xlam"
    path.write_bytes(build_xlam(FUNCTIONS, PYTHON))
    return path


@pytest.fixture(scope="module")
def modules(xlam):
    with warnings.catch_warnings(action="ignore"):  # its use of pyparsing is deprecated
        from oletools.olevba import VBA_Parser
    parser = VBA_Parser(str(xlam))
    found = {name.partition(".")[0]: code for *_, name, code in parser.extract_macros()}
    parser.close()
    return found


def test_the_file_is_a_sound_add_in(xlam, modules):
    assert check_file(xlam).issues == ()
    assert b"addin.macroEnabled" in zipfile.ZipFile(xlam).read("[Content_Types].xml")
    assert re.findall(r"Public Function (\w+)", modules["Wrappers"]) == [f.name for f in FUNCTIONS]
    assert read_origin(xlam).python == PYTHON


def test_the_vba_compiles(xlam):
    found = pyvbaanalysis.analyze_workbook(xlam)
    assert "Wrappers" in found
    errors = [(m, d.message) for m in found for d in found[m] if d.severity.value == "error"]
    assert errors == []


def test_the_vba_keeps_to_the_editors_limits(modules):
    for source in modules.values():
        assert source.isascii()
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(.* _\r\n){25}", source)


def test_names_change_only_where_vba_needs_it():
    names = argument_names(declared_with("AWKWARD_NAMES", ["width", *AWKWARD_NAMES]))
    assert names[:4] == ["width", "d", "D_arg", "type_arg"]
    folded = {name.lower() for name in names}
    assert len(folded) == len(names)
    assert not folded & {"awkward_names", "err", "range", "caller", "k", "xlpy"}


def test_more_arguments_than_vba_allows_are_refused():
    with pytest.raises(SetupError, match="TOO_MANY: VBA allows only 60"):
        build_xlam([declared_with("TOO_MANY", [f"a{n}" for n in range(61)])])


def test_nothing_outside_the_add_in_chooses_what_runs(modules):
    code = "\n".join(re.sub(r"(?m)^\s*'.*", "", source) for source in modules.values())
    for look_up in ("ActiveWorkbook", ".conf", "Environ", "PYTHONPATH", "cmd.exe", "CurDir"):
        assert look_up not in code
    assert "Zoomer Analytics" in modules["xlwings"]  # its licence asks for the notice


def test_the_help_is_whole_in_both_languages(xlam):
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(xlam.read_bytes())).get_sheet_by_index(0)
    rows = {tuple(row[:2]): row[2:] for row in sheet.to_python()}
    assert len(rows) == 2 * len(FUNCTIONS)
    assert max(len(text) for row in rows.values() for text in row) == 255
    function = xlcalc.functions()["BUSHING_DMIN"]
    count, summary, first, *_ = rows["BUSHING_DMIN", "ru"]
    assert (int(count), first) == (len(function.parameters), function.parameters[0].help("ru"))
    assert summary == f"{function.summary.ru} Результат: мм."


def test_the_wrappers_run_in_libreoffice_against_a_stub(modules, tmp_path):
    echoes = {
        f'={function.name}("x")': f"|{function.name}|x"
        + "|empty" * (0 if function.variadic else len(function.parameters) - 1)
        for function in FUNCTIONS
        if function.name != "CALC_REMARKS"  # it takes two arguments or more
    }
    wanted = echoes | {
        '=CALC_REMARKS("ru","F",1)': "|CALC_REMARKS|ru|F|1",
        '=UNIT_CONVERT(C1,"м",C1:C2)': "|UNIT_CONVERT|7|м|array|empty",
        '=UNIT_CONVERT(C3,"m")': "|UNIT_CONVERT|empty|m|empty|empty",
        '=CALC_EXPLAIN("F",1,C1,"x")': "|CALC_EXPLAIN|F|1|7|x",
        '=Returned("number")': "|Double 2036",
        '=Returned("error")': "|Error Error 2036",
        '=Returned("row")': "|Double 1|Error Error 2042",
        '=Returned("table")': "|Double 1|Error Error 2042|String a|Double 4",
        '=Returned("crash")': "|Error Error 2015",
        '=CALC_EXPLAIN("crash")': "Error: no Python; run 'xlcalc addin doctor'.",
        "=XLPyCommand()": f'"{PYTHON}" -E -P -c "import xlwings; xlwings.serve(\'$(CLSID)\')"',
        '=GetConfig("INTERPRETER_WIN")': PYTHON,
        '="<"&GetConfig("CONDA PATH")&">"': "<>",
    }
    launcher = modules["xlwings"]
    path = macro_workbook(
        tmp_path,
        wanted,
        Wrappers=modules["Wrappers"],
        Bridge=modules["Bridge"],
        XLPy=STUB,
        Settings=launcher[launcher.index("Function XLPyCommand") :],
        Probe="Function Returned(kind)\nReturned = Described(UNIT_CONVERT(kind))\nEnd Function\n",
    )
    shown = drive(temporary_office(tmp_path / "profile"), "column_with_macros", str(path))
    assert dict(zip(wanted, shown, strict=True)) == wanted


def macro_workbook(folder, formulas, **sources):
    path = folder / "wrappers.xlsm"
    with ExcelFile.create_new(path) as macros:
        for name, source in sources.items():
            lines = [line for line in source.splitlines() if not line.startswith("Attribute ")]
            text = "\r\n".join([f'Attribute VB_Name = "{name}"', *lines, ""])
            macros.vba_project().add_module(name, text)
        macros.save()
    book = openpyxl.load_workbook(path, keep_vba=True)
    for row, formula in enumerate(formulas, 1):
        book.active.cell(row, 1, formula)
    book.active["C1"] = 7
    book.save(path)
    book.vba_archive.close()
    return path
