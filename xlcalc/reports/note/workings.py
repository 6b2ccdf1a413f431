"""The sheet behind a live note: a row for each operation, in SI.

A row with no value holds a word that says why, and never an error. So that text can be told from
those words, it is kept in quotation marks.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from xlcalc.core.errors import InputError
from xlcalc.core.text import Text, quoted
from xlcalc.reports.note import native, words
from xlcalc.reports.sheets import Book, Formula, look, shorten

_NAME = Text("Workings", "Вычисления")
_TABLES = Text("Tables", "Таблицы")
_PREFACE = Text(
    "The note's formulas, one operation a row, in SI units. 1 is true and 0 is false.",
    "Формулы записки, по одному действию в строке, в единицах СИ. 1 — истина, 0 — ложь.",
)
_AS_MADE = Text("{what}: when the note was made", "{what}: при составлении записки")
_UNCHANGED = Text("{what}: unchanged", "{what}: без изменений")
_NO_VALUE = Text("no value", "нет значения")
_LONGEST_FORMULA = 8192
_MOST_NESTED = 50  # Excel nests functions 64 deep


class Ref(NamedTuple):
    """A row, or a number, as formulas cite it. One that is `sure` always has a value."""

    cell: str
    stored: float | str
    label: str = ""
    is_text: bool = False
    sure: bool = False

    @property
    def lacks_value(self) -> str:
        return f'LEFT({self.cell})<>"«"' if self.is_text else f"ISTEXT({self.cell})"

    @property
    def unquoted(self) -> str:
        return f"MID({self.cell},2,LEN({self.cell})-2)"


class Gap(NamedTuple):
    """A word that stands for a missing value, and the same in a formula."""

    word: str
    cell: str


class Workings:
    def __init__(self, book: Book) -> None:
        self.lang = book.lang
        self.page = book.page(_NAME, (70, 26))
        self.page.text(_PREFACE, look.NOTE)
        self.tables = book.page(_TABLES, ())
        said = (text.say(book.lang) for text in (words.NOT_GIVEN, _NO_VALUE, words.STALE))
        self.blank, self.invalid, self.stale = (Gap(word, native.text(word)) for word in said)
        self._rows: dict[str, Ref] = {}
        self._unchanged: dict[str, Ref] = {}
        self._table_row = 1

    def add(self, label: str, formula: str, stored: float | str, *, is_text: bool = False) -> Ref:
        """A formula that is there already is not written again."""
        if formula not in self._rows:
            if len(formula) >= _LONGEST_FORMULA:
                raise _too_long(label)
            cell = self._write(label, Formula(f"={formula}", stored))
            self._rows[formula] = Ref(cell, stored, label, is_text)
        return self._rows[formula]._replace(label=label)

    def constant(self, label: str, value: float | str, *, is_text: bool = False) -> Ref:
        return Ref(self._write(label, value), value, label, is_text, sure=True)

    def greatest(self, label: str, terms: Iterable[tuple[str, str, float]]) -> Ref:
        """Of terms that are each a label, a formula and its result; 0 if there are none."""
        listed = [(label, "0", 0.0), *terms]
        cells = [self._write(name, Formula(f"={formula}", x)) for name, formula, x in listed]
        return self.add(label, f"MAX({cells[0]}:{cells[-1]})", max(x for _, _, x in listed))

    def guarded(self, formula: str, operands: Sequence[Ref], omissible: Sequence[Ref] = ()) -> str:
        """The formula; but if an operand has no value, the word that the first such one holds."""
        unsure = list({x.cell: x for x in operands if not x.sure}.values())
        if len(unsure) > _MOST_NESTED:
            raise _too_long(f"{unsure[0].label}, {unsure[1].label}…")
        for operand in reversed(unsure):
            lacks = operand.lacks_value
            if operand in omissible:
                lacks = f"AND({lacks},{operand.cell}<>{self.blank.cell})"
            formula = f"IF({lacks},{operand.cell},{formula})"
        return formula

    def unchanged(self, ref: Ref, also: str = "TRUE") -> Ref:
        """1 while the row holds what it did when the note was made. The first `also` is kept."""
        if ref.cell not in self._unchanged:
            made = self.constant(_AS_MADE.format(what=ref.label).say(self.lang), ref.stored).cell
            same = f"EXACT({ref.cell},{made})"
            if not isinstance(ref.stored, str):
                same = f"IF(ISTEXT({ref.cell}),FALSE,{native.equal(ref.cell, made)})"
            same = same if also == "TRUE" else f"AND({same},{also})"
            label = _UNCHANGED.format(what=ref.label).say(self.lang)
            self._unchanged[ref.cell] = self.add(label, f"IF({same},1,0)", 1.0)
        return self._unchanged[ref.cell]

    def table(self, label: str, rows: Sequence[Sequence[Any]]) -> list[str]:
        """Keep a table on the sheet of tables. Returns the range of each column, then of all."""
        self.tables.put(self._table_row, 1, label, look.LABEL)
        first = self._table_row + 1
        for number, row in enumerate(rows, first):
            for column, value in enumerate(row, 1):
                if value is not None:
                    self.tables.put(number, column, value)
        last = first + len(rows) - 1
        self._table_row = last + 2
        letters = [get_column_letter(column + 1) for column in range(len(rows[0]))]
        ends = [*zip(letters, letters, strict=True), (letters[0], letters[-1])]
        return [f"'{self.tables.sheet.title}'!${a}${first}:${b}${last}" for a, b in ends]

    def link(self, ref: Ref) -> Formula:
        """The row, for a cell of another sheet to show."""
        return Formula(f"='{self.page.sheet.title}'!{ref.cell}", ref.stored)

    def _write(self, label: str, value: Formula | float | str) -> str:
        style = look.CELL.aligned("left")
        return f"B{self.page.row(shorten(label, 200), value, style=style)}"


def position(matches: str, cells: str) -> str:
    """The number of the row of `cells` in which `matches` is not 0; or 0 if there is none."""
    return f"SUMPRODUCT(MAX(({matches})*(ROW({cells})-MIN(ROW({cells}))+1)))"


def _too_long(what: str) -> InputError:
    return InputError(
        f"{quoted(what)} is too long for a spreadsheet's formula; "
        "split it into steps, or write the note as .html"
    )
