"""All that needs Windows itself."""

import os
import sys
from pathlib import Path
from typing import Any


def has_excel() -> bool:
    if sys.platform == "win32":
        import winreg

        try:
            return bool(winreg.QueryValue(winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CLSID"))
        except OSError:
            return False
    else:
        return False


def startup_folder() -> Path:
    """Excel loads what is here at each start, and trusts it by default."""
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART")


def calculate_first_cell(addin: Path, workbook: Path) -> Any:
    """Cell A1 of the workbook, from an Excel of our own that the user doesn't see."""
    import xlwings

    with xlwings.App(visible=False) as excel:
        excel.api.Workbooks.Open(str(addin))  # under automation, Excel skips its startup folder
        book = excel.books.open(workbook)
        excel.api.CalculateFull()
        return book.sheets[0]["A1"].options(err_to_str=True).value
