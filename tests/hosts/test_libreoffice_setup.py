"""`xlcalc addin` with a real LibreOffice, in temporary profiles."""

import sys

import openpyxl
import pytest

import xlcalc
from tests.hosts.samples import awkward_functions
from tests.libreoffice import temporary_office
from xlcalc.hosts.libreoffice import setup
from xlcalc.hosts.libreoffice.extension import build_oxt, worker_command
from xlcalc.hosts.libreoffice.office import Office

HOST = ("--host", "libreoffice")


@pytest.fixture
def office(tmp_path, monkeypatch):
    office = temporary_office(tmp_path / "профиль 1")
    monkeypatch.setattr(setup, "find_office", lambda: office)
    return office


def calculated(office, folder, *formulas):
    book = openpyxl.Workbook()
    book.active.append(formulas)
    book.save(folder / "book.xlsx")
    [saved] = office.convert([folder / "book.xlsx"], folder / "saved")
    return next(openpyxl.load_workbook(saved, data_only=True).active.values)


def test_install_doctor_and_remove(cli, office, tmp_path):
    assert "LibreOffice: installed" in cli("addin", "install", *HOST).out
    doctor = cli("addin", "doctor", "--strict", *HOST)
    assert doctor.status == 0, doctor.out
    assert "gives 25.4 in a cell" in doctor.out

    assert cli("addin", "remove", *HOST).out == "LibreOffice: removed\n"
    assert not list(tmp_path.rglob("xlcalc*"))
    assert calculated(office, tmp_path, '=UNIT_CONVERT(1,"in","mm")') == ("#NAME?",)
    doctor = cli("addin", "doctor", "--strict", *HOST)
    assert doctor.status == 1
    assert "not installed\n           cure: run 'xlcalc addin install'" in doctor.out
    assert "was not installed" in cli("addin", "remove", *HOST).out


def test_an_older_add_in_works_on_and_install_renews_it(cli, office, tmp_path):
    """Its awkward declarations must not keep LibreOffice from loading the others."""
    office.add_extension(build_oxt([*awkward_functions(), xlcalc.functions()["UNIT_CONVERT"]]))
    formulas = ('=UNIT_CONVERT(1,"in","mm")', '=ISTEXT(CALC_EXPLAIN("UNIT_CONVERT"))')
    assert calculated(office, tmp_path, *formulas) == (25.4, False)
    assert "of another release" in cli("addin", "doctor", *HOST).out
    cli("addin", "install", *HOST)
    assert calculated(office, tmp_path, *formulas) == (25.4, True)


def test_a_python_that_is_gone_gives_errors_and_a_reason(cli, office, tmp_path):
    gone = str(tmp_path / "моя среда" / "python")
    office.add_extension(build_oxt(xlcalc.functions().values(), worker_command(gone)))
    value, reason = calculated(office, tmp_path, '=UNIT_CONVERT(1,"in","mm")', '=CALC_EXPLAIN("")')
    assert value == "#VALUE!"
    assert reason == f"Error: xlcalc does not start in {gone}; run 'xlcalc addin doctor'."
    report = cli("addin", "doctor", *HOST).out
    assert f"Python is gone: {gone}" in report
    assert "gives #VALUE!, not 25.4" in report


def test_a_hung_call_times_out_inside_libreoffice(office, tmp_path):
    slow_on_two = (
        "import time; from xlcalc.hosts.libreoffice import worker; real = worker.calculate; "
        "worker.calculate = lambda f, a: time.sleep(600) if a[0] == 2 else real(f, a); "
        "worker.serve()"
    )
    functions = [xlcalc.functions()["UNIT_CONVERT"]]
    office.add_extension(build_oxt(functions, [sys.executable, "-c", slow_on_two], timeout=3))
    formulas = (f'=UNIT_CONVERT({metres},"m","mm")' for metres in (1, 2, 3))
    assert calculated(office, tmp_path, *formulas) == (1000, "#VALUE!", 3000)


def test_without_libreoffice_the_cure_is_named(cli, monkeypatch):
    monkeypatch.setattr(setup, "find_office", lambda: None)
    refused = cli("addin", "install", *HOST)
    assert refused.status == 2
    assert "install LibreOffice Calc 25.2" in refused.err
    assert "cure: install LibreOffice Calc 25.2" in cli("addin", "doctor", *HOST).out


def test_an_old_libreoffice_without_python_is_told_both_cures(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(setup, "find_office", lambda: Office(tmp_path))
    monkeypatch.setattr(Office, "_run", lambda *_: "LibreOffice 7.4.7.2 40(Build:2)")
    report = cli("addin", "doctor", *HOST).out
    assert "cure: upgrade to 25.2" in report
    assert "cure: install the package python3-uno" in report
    assert "python3-uno" in cli("addin", "install", *HOST).err
