"""A real LibreOffice for tests, in temporary profiles.

    def test_total(tmp_path):
        [saved] = recalculate([tmp_path / "book.xlsx"], tmp_path / "saved")

A start takes seconds, so give one call all the files of a test module.
"""

import atexit
import json
import os
import secrets
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import pytest

import xlcalc
from xlcalc.hosts.libreoffice.extension import build_oxt
from xlcalc.hosts.libreoffice.office import Office, find_office, system_environment

# Without this, loading keeps a file's cached values, and a test reads back its own numbers.
ALWAYS_RECALCULATE = {"/org.openoffice.Office.Calc/Formula/Load/OOXMLRecalcMode": 0}
RUSSIAN = {
    "/org.openoffice.Setup/L10N/ooSetupSystemLocale": "ru-RU",
    "/org.openoffice.Setup/L10N/ooLocale": "ru",
    "/org.openoffice.Office.Linguistic/General/UILocale": "ru",
}


def recalculate(files, folder, *, addin=True, russian=False, to="xlsx"):
    """Recalculate every formula of the files in one run, and return the copies saved in `folder`.

    `to` is any format of `soffice --convert-to`, such as "pdf".
    """
    files = list(map(Path, files))
    assert len({file.stem for file in files}) == len(files), "the saved files would share a name"
    return session_office(addin, russian).convert(files, Path(folder), to)


def drive(office, job, *arguments):
    """Start LibreOffice, and return the result of a function of tests/hosts/uno_jobs.py."""
    pipe = f"xlcalc-{secrets.token_hex(8)}"
    environment = system_environment()
    python = shutil.which("python", path=office.folder) or "python3"  # its own, or the system's
    start = [office.folder / "soffice", "--headless", f"--accept=pipe,name={pipe};urp;"]
    with subprocess.Popen([*start, *office.options], env=environment) as soffice:
        try:
            answer = subprocess.check_output(
                [python, "-I", Path(__file__).parent / "hosts" / "uno_jobs.py"],
                input=json.dumps([pipe, job, *arguments]).encode("ascii"),
                env=environment,
                timeout=300,
            )
            soffice.wait(timeout=60)
        finally:
            soffice.terminate()
    return json.loads(answer)


@cache
def session_office(addin, russian):
    """A profile that lasts as long as this process. Each xdist worker thus has its own."""
    require_libreoffice()
    folder = Path(tempfile.mkdtemp(prefix="xlcalc-office-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    office = temporary_office(folder, RUSSIAN if russian else {})
    if addin:
        office.add_extension(build_oxt(xlcalc.functions().values()))
    return office


def temporary_office(folder, settings=()):
    """LibreOffice with a new profile in `folder`, which holds root's extensions too."""
    items = "".join(
        '<item oor:path="{}"><prop oor:name="{}"><value>{}</value></prop></item>'.format(
            *os.path.split(path), value
        )
        for path, value in (ALWAYS_RECALCULATE | dict(settings)).items()
    )
    (folder / "user").mkdir(parents=True)
    (folder / "user" / "registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>',
        encoding="utf-8",
    )
    options = (
        f"-env:UserInstallation={folder.as_uri()}",
        f"-env:UNO_SHARED_PACKAGES_CACHE={(folder / 'shared').as_uri()}",
    )
    return Office(require_libreoffice().folder, options)


@cache
def require_libreoffice():
    """The installed LibreOffice. Skips the test if there is none that can run the add-in."""
    office = find_office()
    if office is None or not office.runs_python() or office.version() < (25, 2):
        pytest.skip("needs LibreOffice Calc 25.2 or later with Python: see .ci/install-libreoffice")
    return office
