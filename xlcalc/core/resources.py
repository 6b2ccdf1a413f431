"""Data that ships with the package."""

import csv
from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).parents[1]


def shipped_folder(name: Literal["rules", "workbooks"]) -> Path:
    """A folder that is at the top of a checkout, and inside the package once installed."""
    installed = _PACKAGE / "shipped" / name
    return installed if installed.is_dir() else _PACKAGE.parent / name


def read_data(module_file: str, name: str) -> list[dict[str, str]]:
    """The rows of `data/<name>.csv` beside a module. Lines that start with # credit the source."""
    text = (Path(module_file).parent / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))
