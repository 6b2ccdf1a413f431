"""The cells of one worksheet's XML: find the formulas, and write values in place."""

import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from lxml import etree
from openpyxl.formula.translate import Translator
from openpyxl.utils.cell import coordinate_to_tuple, get_column_letter, range_boundaries

from xlcalc.core.errors import FileError, XlcalcError
from xlcalc.core.limits import MOST_RANGE_CELLS
from xlcalc.workbook.recalc.package import Element, sibling_tag

Position = tuple[int, int]  # row and column, from 1

_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Area(NamedTuple):
    top: int
    left: int
    height: int = 1
    width: int = 1

    @classmethod
    def parse(cls, reference: str) -> "Area":
        left, top, right, bottom = range_boundaries(reference)
        if not (left and top and right and bottom) or bottom < top or right < left:
            raise ValueError(f"{reference} is not a block of cells")
        return cls(top, left, bottom - top + 1, right - left + 1)

    def positions(self) -> Iterator[Position]:
        if self.height * self.width > MOST_RANGE_CELLS:
            raise FileError(f"the range {self} has over {MOST_RANGE_CELLS:,} cells")
        for row in range(self.top, self.top + self.height):
            for column in range(self.left, self.left + self.width):
                yield row, column

    def overlaps(self, other: "Area") -> bool:
        rows_meet = -other.height < other.top - self.top < self.height
        return rows_meet and -other.width < other.left - self.left < self.width

    def nests_with(self, other: "Area") -> bool:
        """One of the two lies wholly in the other."""
        top, left = min(self.top, other.top), min(self.left, other.left)
        bottom = max(self.top + self.height, other.top + other.height)
        right = max(self.left + self.width, other.left + other.width)
        return Area(top, left, bottom - top, right - left) in (self, other)

    def __str__(self) -> str:
        first = address((self.top, self.left))
        last = address((self.top + self.height - 1, self.left + self.width - 1))
        return first if first == last else f"{first}:{last}"


@dataclass(eq=False)
class FormulaCell:
    """A formula, and the cells that it fills. A "dynamic" array may grow or shrink."""

    sheet: "Sheet"
    area: Area
    text: str
    kind: Literal["plain", "array", "dynamic", "data table"]
    element: Element

    @property
    def anchor(self) -> Position:
        return self.area.top, self.area.left

    @property
    def place(self) -> str:
        return f"{self.sheet.name}!{address(self.anchor)}"


class Sheet:
    def __init__(self, name: str, part: str, root: Element) -> None:
        self.name, self.part, self.root = name, part, root
        self._data = next(root.iterfind("{*}sheetData"))
        self._rows: dict[int, Element] = {}
        self._cells: dict[Position, Element] = {}
        number = 0
        for row in self._data.iterfind("{*}row"):
            number, column = int(row.get("r") or number + 1), 0
            row.set("r", str(number))
            self._rows[number] = row
            for cell in row.iterfind("{*}c"):
                given = cell.get("r")
                column = coordinate_to_tuple(given)[1] if given else column + 1
                if not given:
                    cell.set("r", address((number, column)))
                self._cells[number, column] = cell

    def positions(self) -> Iterator[Position]:
        return iter(self._cells)

    @cached_property
    def hidden_rows(self) -> list[int]:
        return [number for number, row in self._rows.items() if row.get("hidden") in ("1", "true")]

    def formulas(self) -> list[FormulaCell]:
        """Every formula, with shared ones spelt out for their own cell."""
        found, masters = [], {}
        for position, cell in self._cells.items():
            element = cell.find("{*}f")
            if element is None:
                continue
            form, text, area = element.get("t"), element.text or "", Area(*position)
            if form == "shared" and text:
                masters[element.get("si")] = Translator(f"={text}", address(position))
            elif form == "shared":
                text = masters[element.get("si")].translate_formula(address(position))[1:]
            if form == "dataTable":
                area = Area.parse(element.get("ref") or address(position))
                found.append(FormulaCell(self, area, text, "data table", element))
            elif text and form == "array":
                area = Area.parse(element.get("ref") or address(position))
                kind: Literal["array", "dynamic"] = "dynamic" if cell.get("cm") else "array"
                found.append(FormulaCell(self, area, text, kind, element))
            elif text:
                found.append(FormulaCell(self, area, text, "plain", element))
        return found

    def store(self, position: Position, value: Any, *, computed: bool = True) -> None:
        """Set a cell's stored value, keeping its style and formula. None leaves it with none."""
        if value is None and position not in self._cells:
            return
        cell = self._cell(position)
        for child in [*cell.iterfind("{*}v"), *cell.iterfind("{*}is")]:
            cell.remove(child)
        cell.attrib.pop("t", "")
        cell.attrib.pop("vm", "")  # the details of an old error value
        if value is None:
            return
        kind, text = _spelling(value)
        if kind == "str" and not computed:
            kind, holder = "inlineStr", etree.Element(sibling_tag(cell, "is"))
            carrier = etree.SubElement(holder, sibling_tag(cell, "t"), {_SPACE: "preserve"})
        else:
            holder = carrier = etree.Element(sibling_tag(cell, "v"))
        carrier.text = text
        cell.insert(len(cell.findall("{*}f")), holder)
        if kind != "n":
            cell.set("t", kind)

    def drop_formula(self, position: Position) -> None:
        cell = self._cells[position]
        cell.attrib.pop("cm", "")
        for formula in cell.findall("{*}f"):
            cell.remove(formula)

    def put_plain_formula(self, position: Position, text: str) -> None:
        self.drop_formula(position)
        formula = etree.Element(sibling_tag(self._data, "f"))
        formula.text = text
        self._cells[position].insert(0, formula)

    def _cell(self, position: Position) -> Element:
        if position not in self._cells:
            row = self._row(position[0])
            columns = [coordinate_to_tuple(c.get("r", ""))[1] for c in row.iterfind("{*}c")]
            self._cells[position] = etree.Element(sibling_tag(row, "c"), r=address(position))
            row.insert(bisect(columns, position[1]), self._cells[position])
            row.attrib.pop("spans", "")
            # Streaming readers stop at the stated extent, and do without one.
            for extent in self.root.findall("{*}dimension"):
                self.root.remove(extent)
        return self._cells[position]

    def _row(self, number: int) -> Element:
        if number not in self._rows:
            row = etree.Element(sibling_tag(self._data, "row"), r=str(number))
            before = next((self._rows[n] for n in range(number, 0, -1) if n in self._rows), None)
            if before is None:
                self._data.insert(0, row)
            else:
                before.addnext(row)
            self._rows[number] = row
        return self._rows[number]


def address(position: Position) -> str:
    return f"{get_column_letter(position[1])}{position[0]}"


def _spelling(value: Any) -> tuple[str, str]:
    """A value's cell type and text."""
    if isinstance(value, XlcalcError):
        # Excel stores its newer errors as #VALUE!, with the details elsewhere.
        return "e", "#VALUE!" if value.code in ("#SPILL!", "#CALC!") else value.code
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, str):
        return "str", _NOT_IN_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", value)
    return "n", repr(float(value)).removesuffix(".0")
