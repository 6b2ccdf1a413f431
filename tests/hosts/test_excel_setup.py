"""`xlcalc addin` for Excel, with stand-ins for the registry and for Excel itself."""

import sys
import zipfile
from unittest.mock import MagicMock

import pytest
import xlwings

import xlcalc
from xlcalc.hosts.excel import windows
from xlcalc.hosts.excel.xlam import build_xlam, read_origin

HOST = ("--host", "excel")


@pytest.fixture
def installed_path(tmp_path, monkeypatch):
    """A machine with Excel, and a Python that has xlwings' DLL one folder up."""
    python = tmp_path / "среда" / "Scripts" / "python.exe"
    python.parent.mkdir(parents=True)
    python.touch()
    (tmp_path / "среда" / "xlwings64-0.37.8.dll").touch()
    monkeypatch.setattr(sys, "executable", str(python))
    monkeypatch.setenv("APPDATA", str(tmp_path / "Roaming"))
    monkeypatch.setattr(windows, "has_excel", lambda: True)
    return tmp_path / "Roaming" / "Microsoft" / "Excel" / "XLSTART" / "xlcalc.xlam"


@pytest.fixture(autouse=True)
def excel(monkeypatch):
    excel = MagicMock()
    excel.__enter__.return_value = excel
    excel.cell = excel.books.open.return_value.sheets[0]["A1"].options.return_value
    excel.cell.value = 25.4
    monkeypatch.setattr(xlwings, "App", lambda visible: excel)
    return excel


def test_install_doctor_and_remove(cli, installed_path, excel):
    assert "not installed" in cli("addin", "doctor", *HOST).out
    assert cli("addin", "install", *HOST).status == 0
    assert read_origin(installed_path).python == sys.executable

    doctor = cli("addin", "doctor", "--strict", *HOST)
    assert doctor.status == 0, doctor.out
    excel.api.Workbooks.Open.assert_called_once_with(str(installed_path))

    assert cli("addin", "remove", *HOST).out == "Excel: removed\n"
    assert list(installed_path.parent.iterdir()) == []
    assert "was not installed" in cli("addin", "remove", *HOST).out


def test_doctor_spots_another_xlwings(cli, installed_path, monkeypatch):
    cli("addin", "install", *HOST)
    monkeypatch.setattr("importlib.metadata.version", lambda name: "0.38.0")
    report = cli("addin", "doctor", *HOST).out
    assert "is for xlwings 0.37.8, but 0.38.0 is installed" in report
    assert "pip install xlwings==0.37.8" in report


def test_doctor_spots_an_older_add_in_of_another_python(cli, installed_path, tmp_path):
    other = tmp_path / "python.exe"
    other.touch()
    installed_path.parent.mkdir(parents=True)
    installed_path.write_bytes(build_xlam([xlcalc.functions()["UNIT_CONVERT"]], str(other)))
    report = cli("addin", "doctor", *HOST).out
    for problem in ("runs another Python", "of another release", "DLL is not beside"):
        assert problem in report


def test_doctor_spots_a_damaged_file(cli, installed_path):
    cli("addin", "install", *HOST)
    installed_path.write_bytes(installed_path.read_bytes()[:2000])
    assert "is damaged" in cli("addin", "doctor", *HOST).out


def test_doctor_reports_what_excel_did(cli, installed_path, excel):
    cli("addin", "install", *HOST)
    excel.cell.value = "#NAME?"
    assert "gives #NAME?, not 25.4" in cli("addin", "doctor", *HOST).out
    excel.__exit__.return_value = False
    excel.api.Workbooks.Open.side_effect = RuntimeError("blocked\nby policy")
    assert "no cell could be calculated: blocked by policy" in cli("addin", "doctor", *HOST).out


def test_build_refuses_another_xlwings(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("xlcalc.hosts.excel.vba.XLWINGS_VERSION", "0.1")
    refused = cli("addin", "build", "-o", tmp_path / "a.xlam")
    assert (refused.status, list(tmp_path.iterdir())) == (2, [])
    assert "needs xlwings 0.1" in refused.err


def test_build_writes_both_files_on_any_system(cli, tmp_path):
    python = r"C:\xlcalc\Scripts\python.exe"
    assert cli("addin", "build", "-o", tmp_path, "--python", python).status == 0
    assert read_origin(tmp_path / "xlcalc.xlam").python == python
    assert python in zipfile.ZipFile(tmp_path / "xlcalc.oxt").read("origin.txt").decode("ascii")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["--python", "python"], "takes a full path"),
        (["-o", "addin.zip"], "does not end in .xlam or .oxt"),
        (["-o", "addin.oxt", *HOST], "does not end in .xlam"),
    ],
)
def test_build_refuses_bad_options(cli, tmp_path, monkeypatch, arguments, reason):
    monkeypatch.chdir(tmp_path)
    refused = cli("addin", "build", *arguments)
    assert (refused.status, list(tmp_path.iterdir())) == (2, [])
    assert reason in refused.err
