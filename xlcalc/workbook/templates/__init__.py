"""The template workbooks. Each module here describes one, and is found by itself.

A module has a `TITLE`, a `SOURCE` and a function `fill(form)` that lays out its sheets. Its
`SECOND_CASE` is other inputs, on which the tests compare two spreadsheet engines. If its example
has free text, `RUSSIAN_EXAMPLE` is those inputs for a Russian copy.
"""

import importlib
import pkgutil
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from xlcalc.core.errors import UnknownNameError
from xlcalc.core.resources import shipped_folder
from xlcalc.core.text import quoted, suggestion
from xlcalc.files.text import read_bytes

# The layout and the engine are slow to import, and listing or copying needs neither.
if TYPE_CHECKING:
    from xlcalc.workbook.templates.layout import Form


def template_names() -> list[str]:
    modules = pkgutil.iter_modules(__path__)
    return sorted(m.name.replace("_", "-") for m in modules if not m.ispkg and m.name[0] != "_")


def find_template(name: str) -> str:
    """The template that a user means, whatever the letter case, and with or without .xlsx."""
    wanted, known = name.casefold().removesuffix(".xlsx").replace("_", "-"), template_names()
    if wanted not in known:
        hint = suggestion(wanted, known) or "; 'xlcalc template' lists them"
        raise UnknownNameError(f"there is no template {quoted(name)}{hint}")
    return wanted


def description(name: str) -> ModuleType:
    return importlib.import_module(f"{__name__}.{name.replace('-', '_')}")


def shipped_file(name: str) -> Path:
    return shipped_folder("workbooks") / f"{name}.xlsx"


def build(name: str) -> bytes:
    """The workbook, with the stored value of every formula computed."""
    from xlcalc.workbook.recalc import recalculated

    content, report = recalculated(_laid_out(name).finish(), shipped_file(name), digits=10)
    if not report.clean:
        faults = "\n".join(map(str, [*report.not_computed, *report.errors][:20]))
        raise ValueError(f"the template {name} does not compute:\n{faults}")
    return content


def in_russian(name: str) -> bytes:
    """The shipped workbook, switched to Russian, with its drop-down lists' words too."""
    from xlcalc.workbook.recalc import recalculated

    file, inputs = shipped_file(name), {"lang": "ru", **_laid_out(name).choices_in_russian()}
    inputs |= getattr(description(name), "RUSSIAN_EXAMPLE", {})
    return recalculated(read_bytes(file), file, inputs)[0]


def _laid_out(name: str) -> "Form":
    from xlcalc.workbook.templates.layout import Form

    module = description(name)
    form = Form(name, module.TITLE, module.SOURCE)
    module.fill(form)
    return form
