"""The add-in's VBA: a wrapper for each function, and the part of xlwings' that starts Python."""

import re
import textwrap
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from xlcalc.core.catalogue import Function
from xlcalc.hosts.excel.names import argument_names
from xlcalc.hosts.installation import PYTHON_OPTIONS, SetupError

# The version whose VBA this module was written against, as pinned in pyproject.toml.
XLWINGS_VERSION = "0.37.8"
# All that we keep. The rest takes its settings from the active workbook and files beside it.
_XLWINGS_PROCEDURES = ("XLPy", "XLPyLoadDLL", "ParentFolder")
# VBA allows 1,023 characters a line and 25 lines a statement. 60 arguments fit both at this width.
_WIDTH = 200


def shipped_source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="ascii")


def wrappers(functions: Iterable[Function]) -> str:
    return "Option Explicit\n\n" + "\n".join(map(_wrapper, functions))


def launcher(python: str) -> str:
    """xlwings' loader, with settings that nothing outside the add-in can change."""
    stock = _xlwings_source()
    declarations = stock[: stock.index("Public Function RunPython")].partition("\n")[2]
    kept = [_procedure(stock, name) for name in _XLWINGS_PROCEDURES]
    # Not through cmd.exe as in xlwings: Windows would look for that in the current folder too.
    serve = "import xlwings; xlwings.serve('$(CLSID)')"
    command = " ".join([f'"{python}"', *PYTHON_OPTIONS, "-c", f'"{serve}"'])
    ours = [
        f"Function XLPyCommand()\n{_returning('XLPyCommand', command)}End Function\n",
        'Function GetConfig(key As String, Optional fallback As String = "") As String\n'
        '    If key <> "INTERPRETER_WIN" Then Exit Function\n'
        f"{_returning('GetConfig', python)}End Function\n",
    ]
    return "\n".join(["Option Private Module", declarations, *kept, *ours])


def _wrapper(function: Function) -> str:
    names = argument_names(function)
    if function.variadic:
        *fixed, rest = names
        declared = [*fixed, f"ParamArray {rest}()"]
        copy = f"    Dim more\n    more = {rest}\n"  # a ParamArray can't be passed on
        given = f"Array({', '.join(fixed)}), more"
    else:
        # All are optional, as VBA allows no required one after one that is. Python checks.
        declared = [f"Optional {name}" for name in names]
        copy, given = "", f"Array({', '.join(names)})"
    return (
        _continued(f"Public Function {function.name}({', '.join(declared)})")
        + copy
        + _continued(f'    {function.name} = CallXlcalc("{function.name}", {given})')
        + "End Function\n"
    )


def _continued(statement: str) -> str:
    lines = textwrap.wrap(statement, _WIDTH, subsequent_indent=" " * 8, break_long_words=False)
    return " _\n".join(lines) + "\n"


def _returning(procedure: str, text: str) -> str:
    """Statements in ASCII that return the text, which may be a path in Cyrillic."""
    pieces = []
    for plain, other in re.findall(r"([ -~]{1,200})|(.)", text, re.DOTALL):
        if plain:
            pieces.append('"' + plain.replace('"', '""') + '"')
        else:
            pieces += [f"ChrW({unit})" for unit in memoryview(other.encode("utf-16")).cast("H")[1:]]
    steps = "".join(f"    built = built & {piece}\n" for piece in pieces)
    return f"    Dim built As String\n{steps}    {procedure} = built\n"


def _xlwings_source() -> str:
    xlwings = metadata.distribution("xlwings")
    if xlwings.version != XLWINGS_VERSION:
        raise SetupError(
            f"the Excel add-in needs xlwings {XLWINGS_VERSION}, not {xlwings.version}; "
            f"run 'pip install xlwings=={XLWINGS_VERSION}'"
        )
    path = Path(str(xlwings.locate_file("xlwings/xlwings_custom_addin.bas")))
    return path.read_text(encoding="cp1252")


def _procedure(source: str, name: str) -> str:
    pattern = rf"^(?:Private )?(Function|Sub) {name}\(.*?^End \1\n"
    return next(re.finditer(pattern, source, re.MULTILINE | re.DOTALL))[0]
