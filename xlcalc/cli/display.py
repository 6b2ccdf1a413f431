"""Values and tables as the terminal shows them."""

import json
from collections.abc import Sequence
from typing import Any

from xlcalc.core.errors import XlcalcError


def shown(cell: Any, digits: int = 10) -> str:
    if isinstance(cell, XlcalcError):
        return cell.code
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        return f"{cell:.{digits}g}"
    return "" if cell is None else str(cell)


def print_table(rows: Sequence[Sequence[Any]], indent: str = "") -> None:
    """Rows in aligned columns. Plain text, so that it pastes and greps."""
    texts = [[shown(cell, digits=7) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    for row in texts:
        print(indent + "  ".join(map(str.ljust, row, widths)).rstrip())


def print_json(document: Any) -> None:
    """Pure ASCII, so that no console's encoding can damage it."""
    print(json.dumps(document, indent=2, allow_nan=False, default=_error_as_json))


def _error_as_json(error: object) -> dict[str, str]:
    if not isinstance(error, XlcalcError):
        raise TypeError(f"{type(error).__name__} has no JSON form")
    return {"error": error.code, "reason": str(error)}
