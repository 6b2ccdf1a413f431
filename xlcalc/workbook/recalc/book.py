"""A workbook's sheets and names, and the cells that a name or a reference means."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from xlcalc.workbook.recalc.package import Package, relation_id
from xlcalc.workbook.recalc.sheet import Area, Sheet

_REFERENCE = re.compile(r"(?:'((?:[^']|'')+)'|([^'!]+))!([$A-Za-z0-9:]+)")


class ListTable(NamedTuple):
    """A block formatted as a table, whose columns formulas know by their headings."""

    sheet: Sheet
    area: Area
    headings: list[str]
    header_rows: int
    totals_rows: int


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
        # Each name's definitions, by the sheet that owns each. The workbook's own is under "".
        self.names: dict[str, dict[str, str]] = {}
        owners = {str(number): name.casefold() for number, (name, _) in enumerate(tabs)}
        for name in root.iterfind(".//{*}definedName"):
            definitions = self.names.setdefault(name.get("name", "").casefold(), {})
            definitions[owners.get(name.get("localSheetId", ""), "")] = name.text or ""
        self.tables = dict(self._tables())
        self.counts_from_1904 = any(
            settings.get("date1904") in ("1", "true") for settings in root.iterfind("{*}workbookPr")
        )
        self.rounds_as_displayed = any(
            settings.get("fullPrecision") in ("0", "false")
            for settings in root.iterfind("{*}calcPr")
        )

    def definition(self, name: str, sheet: str) -> tuple[str, str] | None:
        """The owner and the formula of a name, as that sheet knows it."""
        definitions = self.names.get(name.casefold(), {})
        owners = (owner for owner in (sheet.casefold(), "") if owner in definitions)
        return next(((owner, definitions[owner]) for owner in owners), None)

    def locate(self, reference: str) -> tuple[Sheet, Area] | None:
        """The block of cells that a name, or a reference such as Sheet1!B5, stands for."""
        definitions = set(self.names.get(reference.casefold(), {"": reference}).values())
        match = _REFERENCE.fullmatch(definitions.pop())
        if not match or definitions:
            return None
        name = (match[2] or match[1].replace("''", "'")).casefold()
        try:
            area = Area.parse(match[3])
        except ValueError:
            return None
        return next(((sheet, area) for sheet in self.sheets if sheet.name.casefold() == name), None)

    def extent(self) -> Area:
        """The block from A1 that holds the cells of every sheet."""
        rows, columns = zip((1, 1), *(p for s in self.sheets for p in s.positions()), strict=True)
        return Area(1, 1, max(rows), max(columns))

    def _tables(self) -> Iterator[tuple[str, ListTable]]:
        for sheet in self.sheets:
            for part in (r.target for r in self.package.relations(sheet.part) if r.kind == "table"):
                root = self.package.read(part)
                table = ListTable(
                    sheet,
                    Area.parse(root.get("ref", "")),
                    [c.get("name", "").casefold() for c in root.iterfind(".//{*}tableColumn")],
                    int(root.get("headerRowCount", 1)),
                    int(root.get("totalsRowCount", 0)),
                )
                yield root.get("displayName", "").casefold(), table
