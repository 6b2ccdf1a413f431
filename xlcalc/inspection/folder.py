"""The files of a folder that hold readings, and the names of their protocols."""

from collections import Counter
from pathlib import Path

from xlcalc.core.errors import FileError
from xlcalc.inspection.model import FolderEntry, Lot
from xlcalc.inspection.settings import Settings

SUFFIXES = (".csv", ".tsv", ".txt", ".prn", ".dat", ".xlsx", ".xlsm", ".xls", ".ods", ".dfq")
PROTOCOL_ENDING = "-protocol.xlsx"
SUMMARY_NAME = "protocols-summary.xlsx"


def list_folder(folder: Path, settings: Settings) -> tuple[list[Path], list[Path]]:
    """The files to inspect, and what else is there, apart from our own and the system's files."""
    try:
        found = sorted(folder.iterdir(), key=lambda path: path.name.casefold())
    except OSError as error:
        raise FileError(f"{folder}: can't be read: {error.strerror or error}") from None
    own = {
        path.resolve() for path in (settings.gauges, settings.plan and settings.plan.path) if path
    }
    found = [
        path
        for path in found
        if not path.name.startswith((".", "~$"))
        and not path.name.endswith((PROTOCOL_ENDING, SUMMARY_NAME))
        and path.resolve() not in own
    ]
    files = [path for path in found if path.suffix.lower() in SUFFIXES and path.is_file()]
    if not files:
        raise FileError(f"{folder}: holds no file of readings ({', '.join(SUFFIXES)})")
    return files, sorted(set(found) - set(files))


def protocol_names(files: list[Path]) -> list[str]:
    """lot.csv gives lot-protocol.xlsx; beside lot.xlsx, it gives lot.csv-protocol.xlsx."""
    names, taken = [], Counter[str]()
    stems = Counter(file.stem.casefold() for file in files)
    for file in files:
        name = file.stem if stems[file.stem.casefold()] == 1 else file.name
        taken[name.casefold()] += 1
        count = taken[name.casefold()]
        names.append(f"{name}{f' ({count})' if count > 1 else ''}{PROTOCOL_ENDING}")
    return names


def entry_of(lot: Lot, protocol: Path | None) -> FolderEntry:
    return FolderEntry(
        lot.source.path,
        lot.verdict,
        protocol=protocol,
        sha256=lot.source.sha256,
        header=lot.header,
        characteristics=len(lot.characteristics),
        parts=lot.parts,
        reasons=lot.reasons,
        notices=len(lot.notices),
    )
