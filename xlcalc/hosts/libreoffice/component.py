"""The UNO component that Calc calls.

This file is copied into the extension and run by LibreOffice's own Python, which may be as old
as 3.8 and has only the standard library. Nothing in xlcalc imports it.
"""
# mypy: disable-error-code="import-not-found, misc"

from __future__ import annotations

import json
import re
import struct
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.lang import Locale, XServiceInfo, XServiceName
from com.sun.star.sheet import ResultEvent, XVolatileResult
from org.xlcalc import XFunctions
from xlcalc_pipe import Worker, WorkerError

SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text(encoding="utf-8"))
SERVICES = (SETTINGS["service"], "com.sun.star.sheet.AddIn")
WORKER = Worker(SETTINGS["command"], SETTINGS["timeout"])

# Calc reads an error from the low bits of a NaN.
ERRORS = {
    code: struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | number))[0]
    for code, number in {
        "#NUM!": 503,
        "#VALUE!": 519,
        "#NULL!": 521,
        "#REF!": 524,
        "#NAME?": 525,
        "#DIV/0!": 532,
        "#N/A": 32767,
    }.items()
}
# A number as Calc writes it for a string argument: the locale's separator, and no grouping.
NUMBER = re.compile(r"-?(0|[1-9][0-9]*)([.,][0-9]*[1-9])?(E[-+][0-9]+)?")


class Functions(unohelper.Base, XFunctions, XServiceName, XServiceInfo):
    def __init__(self, context: Any) -> None:
        create = context.ServiceManager.createInstanceWithArgumentsAndContext
        formats = create("com.sun.star.util.NumberFormatsSupplier", (Locale(),), context)
        self.formatter = create("com.sun.star.util.NumberFormatter", (), context)
        self.formatter.attachNumberFormatsSupplier(formats)

    def getServiceName(self) -> Any:
        return SERVICES[0]

    getImplementationName = getServiceName

    def getSupportedServiceNames(self) -> Any:
        return SERVICES

    def supportsService(self, name: str) -> bool:
        return name in SERVICES

    def restored(self, text: str) -> float | str:
        """The number that Calc turned into this text; any other text as it is."""
        if not NUMBER.fullmatch(text):
            return text
        # Where the separator is a point, "1,500" is the user's own text, and may mean 1500.
        if "," in text and "," not in self.formatter.convertNumberToString(0, 0.5):
            return text
        return float(text.replace(",", "."))


class ArrayResult(unohelper.Base, XVolatileResult):
    """Carries an array out of a method that returns `any`. It is announced once, at once.

    Calc takes only a typed array, and Python can give a type to a field but not to a result.
    """

    def __init__(self, rows: Any) -> None:
        self.rows = rows

    def addResultListener(self, listener: Any) -> None:
        event = ResultEvent()
        event.Value = uno.Any("[][]any", self.rows)
        listener.modified(event)

    def removeResultListener(self, listener: Any) -> None:
        pass


def method(name: str, as_text: list[int], variadic: bool, table: bool) -> Any:
    def calculate(self: Functions, *given: Any) -> Any:
        arguments = [*given[:-1], *given[-1]] if variadic else list(given)
        for position in as_text:
            cells = [[self.restored(text) for text in row] for row in arguments[position]]
            arguments[position] = cells[0][0] if len(cells) == len(cells[0]) == 1 else cells
        try:
            rows = WORKER.ask([name, arguments])
        except WorkerError as error:
            reason = f"Error: {error}; run 'xlcalc addin doctor'."
            rows = [[reason if name == "CALC_EXPLAIN" else {"error": "#VALUE!"}]]
        if not table and len(rows) == len(rows[0]) == 1:
            return shown(rows[0][0])
        array = tuple([tuple(map(shown, row)) for row in rows])
        return array if table else ArrayResult(array)

    return calculate


def shown(cell: Any) -> Any:
    if isinstance(cell, dict):
        return ERRORS.get(cell["error"], ERRORS["#VALUE!"])
    return float(cell) if isinstance(cell, bool) else cell  # Calc would show True as 0


for function_name, declaration in SETTINGS["functions"].items():
    setattr(Functions, function_name, method(function_name, **declaration))

g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, SERVICES[0], SERVICES)
