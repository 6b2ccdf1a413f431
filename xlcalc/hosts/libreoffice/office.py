"""Find LibreOffice, and run its two programs: soffice and unopkg."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from xlcalc.hosts.installation import SetupError
from xlcalc.hosts.libreoffice.extension import IDENTIFIER

_TIMEOUT_SECONDS = 600


@dataclass(frozen=True)
class Office:
    """One LibreOffice. `options` go to each of its programs, such as -env:UserInstallation=…"""

    folder: Path
    options: tuple[str, ...] = ()

    def version(self) -> tuple[int, ...]:
        found = re.search(r"\d+(\.\d+)+", self._run("soffice", "--version"))
        return tuple(map(int, found[0].split("."))) if found else ()

    def runs_python(self) -> bool:
        """Linux distributions ship LibreOffice's Python support as a package of its own."""
        folders = (self.folder, self.folder.parent / "Resources")
        return any((folder / "pythonloader.py").exists() for folder in folders)

    def add_extension(self, oxt: bytes) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "xlcalc.oxt")
            path.write_bytes(oxt)
            self._unopkg("add", "--force", str(path))

    def remove_extension(self) -> None:
        self._unopkg("remove", IDENTIFIER)
        self._unopkg("list")  # the files are only marked, until the next run deletes them

    def describe_extension(self) -> str:
        """What unopkg knows of our extension; empty if it is not installed."""
        entries = re.split(r"^(?=Identifier: )", self._unopkg("list"), flags=re.MULTILINE)
        return next((e for e in entries if e.split()[:2] == ["Identifier:", IDENTIFIER]), "")

    def convert(self, files: Sequence[Path], folder: Path, to: str = "xlsx") -> list[Path]:
        """Open the files, and save them in `folder` in the format `to`."""
        names = [str(file.absolute()) for file in files]
        said = self._run("soffice", "--headless", "--convert-to", to, "--outdir", folder, *names)
        saved = [folder / f"{file.stem}.{to.partition(':')[0]}" for file in files]
        if missing := [path.name for path in saved if not path.exists()]:
            raise SetupError(f"LibreOffice did not save {', '.join(missing)}: {_one_line(said)}")
        return saved

    def _unopkg(self, action: str, *arguments: str) -> str:
        scope = ["--shared"] if for_all_users() else []
        # unopkg would leave its working copy of the extension in the user's profile.
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            elsewhere = f"-env:TMP_EXTENSIONS={Path(scratch).as_uri()}"
            return self._run("unopkg", action, *scope, *arguments, elsewhere)

    def _run(self, name: str, *arguments: str | Path) -> str:
        # On Windows only the .com programs write to a console and wait for the work to end.
        program = self.folder / (f"{name}.com" if sys.platform == "win32" else name)
        try:
            done = subprocess.run(
                [program, *arguments, *self.options],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=system_environment(),
                timeout=_TIMEOUT_SECONDS,
            )
        except OSError as error:
            raise SetupError(f"{program}: can't be run: {error.strerror}") from None
        except subprocess.TimeoutExpired:
            raise SetupError(f"{program}: gave no answer in {_TIMEOUT_SECONDS} s") from None
        # unopkg writes UTF-16 on Windows.
        said = done.stdout.decode("utf-16-le" if b"\0" in done.stdout else "utf-8", "replace")
        if done.returncode:
            raise SetupError(f"{name} failed; if LibreOffice is open, close it: {_one_line(said)}")
        return said


def find_office() -> Office | None:
    return next((Office(path.resolve().parent) for path in _candidates() if path.is_file()), None)


def for_all_users() -> bool:
    """unopkg lets root install only for everyone."""
    return sys.platform != "win32" and os.geteuid() == 0


def system_environment() -> dict[str, str]:
    """On Linux, LibreOffice takes its Python's library from the first python3 on the PATH. If
    that is a virtual environment's, it finds no UNO there and can't open a workbook of ours.
    """
    if sys.platform != "linux":
        return dict(os.environ)
    return {**os.environ, "PATH": os.defpath + os.pathsep + os.environ.get("PATH", "")}


def _candidates() -> Iterator[Path]:
    for name in ("soffice", "libreoffice"):
        if found := shutil.which(name):
            yield Path(found)
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)"):
        if variable in os.environ:
            yield Path(os.environ[variable], "LibreOffice", "program", "soffice.exe")
    yield Path("/Applications/LibreOffice.app/Contents/MacOS/soffice")
    yield from sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True)


def _one_line(said: str) -> str:
    return " ".join(said.split())[:300]
