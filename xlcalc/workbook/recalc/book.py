"""A workbook's sheets and names, and the cells that a name or a reference means."""

import re

from xlcalc.workbook.recalc.package import Package, relation_id
from xlcalc.workbook.recalc.sheet import Area, Sheet

_REFERENCE = re.compile(r"(?:'((?:[^']|'')+)'|([^'!]+))!([$A-Za-z0-9:]+)")


class Book:
    def __init__(self, package: Package) -> None:
        self.package = package
        root = package.read(package.workbook)
        parts = {
            r.id: r.target for r in package.relations(package.workbook) if r.kind == "worksheet"
        }
        tabs = [(tab.get("name", ""), relation_id(tab)) for tab in root.iterfind(".//{*}sheet")]
        self.sheets = [
            Sheet(name, parts[link], package.edit(parts[link]))
            for name, link in tabs
            if link in parts
        ]
        self.formulas = [formula for sheet in self.sheets for formula in sheet.formulas()]
        # Each name's definitions: several, if sheets have their own.
        self.names: dict[str, list[str]] = {}
        for name in root.iterfind(".//{*}definedName"):
            self.names.setdefault(name.get("name", "").casefold(), []).append(name.text or "")
        self.counts_from_1904 = any(
            settings.get("date1904") in ("1", "true") for settings in root.iterfind("{*}workbookPr")
        )

    def locate(self, reference: str) -> tuple[Sheet, Area] | None:
        """The block of cells that a name, or a reference such as Sheet1!B5, stands for."""
        definitions = set(self.names.get(reference.casefold(), [reference]))
        match = _REFERENCE.fullmatch(definitions.pop())
        if not match or definitions:
            return None
        name = (match[2] or match[1].replace("''", "'")).casefold()
        try:
            area = Area.parse(match[3])
        except ValueError:
            return None
        return next(((sheet, area) for sheet in self.sheets if sheet.name.casefold() == name), None)

    def named_areas(self) -> dict[str, Area]:
        return {name: block[1] for name in self.names if (block := self.locate(name))}

    def extent(self) -> Area:
        """The block from A1 that holds the cells of every sheet."""
        rows, columns = zip((1, 1), *(p for s in self.sheets for p in s.positions()), strict=True)
        return Area(1, 1, max(rows), max(columns))
