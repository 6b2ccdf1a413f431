"""What the sheets of one template share: its names, its inputs, its workings and its remarks."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from openpyxl.workbook.defined_name import DefinedName

from xlcalc.api.cells import find, functions
from xlcalc.core.kinds import Choice, Kind
from xlcalc.core.numeric_kinds import ANY_UNIT, Number
from xlcalc.core.text import Text
from xlcalc.core.values import Rows
from xlcalc.reports.sheets import Book
from xlcalc.workbook.templates.layout.formulas import given, literal, or_empty, say
from xlcalc.workbook.templates.layout.workings import WORKINGS, Block, Workings

# A spreadsheet takes these for cell addresses.
_NOT_A_NAME = re.compile(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*", re.IGNORECASE)
_ERROR_UPSTREAM = Text(
    "A value that the calculation needs is an error.", "Одно из нужных значений содержит ошибку."
)
_TOO_MANY_ROWS = Text(
    "Error: the table of {function} has more rows than are shown here.",
    "Ошибка: в таблице {function} больше строк, чем здесь показано.",
)


class Named(NamedTuple):
    """Named cells. An input has a `kind`; a column that may end early is `ragged`."""

    cells: Block
    kind: Kind | None = None
    heading: Block | None = None
    ragged: bool = False


def unit_of(kind: Kind | None) -> str:
    return kind.unit if isinstance(kind, Number) and kind.unit != ANY_UNIT else ""


class Context:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.workings = Workings(book.page(WORKINGS, [30, *[14] * 8], landscape=True))
        self.names: dict[str, Named] = {}
        self.statuses: list[str] = []  # cells that hold a rule's verdict, as a Status number
        self.remarks: list[str] = []  # formulas, each of which gives a sentence or ""
        self._read: dict[str, str] = {}

    def define(self, name: str, named: Named) -> None:
        if name in self.names or _NOT_A_NAME.fullmatch(name):
            raise ValueError(f"the name {name} is taken, or reads as a cell's address")
        if name.upper() in functions():
            raise ValueError(f"LibreOffice would take the name {name} for the function's")
        self.names[name] = named
        self.book.workbook.defined_names[name] = DefinedName(name, attr_text=str(named.cells))

    def is_input(self, name: str) -> bool:
        """Whether this names one cell that the user fills."""
        named = self.names.get(name)
        return named is not None and named.kind is not None and named.heading is None

    def choices_in_russian(self) -> dict[str, Rows]:
        """What each input that has a list of choices holds, in that list's Russian words."""
        return {
            name: [[kind.options.get(str(word), word)] for word in cells.values()]
            for name, (cells, kind, *_) in self.names.items()
            if isinstance(kind, Choice)
        }

    def call(self, function: str, when: str = "", /, **arguments: str | float | None) -> str:
        """A call of one of our functions, whose warnings and errors go to the remarks.

        An argument that is not given takes the input of its name, if there is one yet; None
        leaves it out. Unless the formula `when` holds, the result is an empty text.
        """
        call, message = self._spell(function, arguments)
        self.remarks.append(f'IF({when},{message},"")' if when else message)
        return f'IF({when},{call},"")' if when else call

    def what_if(self, function: str, /, **arguments: str | float | None) -> str:
        """A call for a case that is not the user's, and so adds nothing to the remarks."""
        return self._spell(function, arguments)[0]

    def _spell(self, function: str, arguments: Mapping[str, str | float | None]) -> tuple[str, str]:
        """The formula of a call, and that of its remarks."""
        parameters = find(function).parameters
        if unknown := arguments.keys() - {parameter.name for parameter in parameters}:
            raise ValueError(f"{function} has no argument {min(unknown)}")
        passed, explained = [], []
        for parameter in parameters:
            name = parameter.name
            namesake = name in self.names and (self.is_input(name) or parameter.kind.takes_range)
            value = arguments.get(name, name if namesake else None)
            if value is None and parameter.required:
                raise ValueError(f"{function} needs its argument {name}")
            text = '""' if value is None else str(value)
            if self.is_input(text) and not parameter.shares_unit:
                self._require_unit(text, unit_of(parameter.kind))
            may_be_blank = self.is_input(text) or re.fullmatch(r"\[\w+\]", text)
            explained.append(or_empty(text) if may_be_blank else text)
            passed.append(text if parameter.required else explained[-1])
        while passed and passed[-1] == '""':
            del passed[-1], explained[-1]
        return f"{function}({','.join(passed)})", _message(function, explained)

    def read(self, name: str) -> str:
        """An input as a native formula may use it: a number in its unit, or a choice in English.

        Text with a unit is converted. A blank, or anything else, is an error and never a zero.
        """
        if name not in self._read:
            kind = self.names[name].kind
            formula = _english(name, kind) if isinstance(kind, Choice) else _number(name, kind)
            self._read[name] = str(self.workings.cell(f"{name}, as read", formula))
        return self._read[name]

    def read_or(self, name: str, blank: str) -> str:
        """An optional number, read in the same way; the formula `blank` if it is not given."""
        return f"IF({given(name)},{_number(name, self.names[name].kind)},{blank})"

    def array(self, call: str, rows: int, columns: int, *, ragged: bool = False) -> Block:
        """A function's table, of exactly this size, for columns and results to read.

        A `ragged` one may have fewer rows, and the rest are empty; with more, a remark says so.
        """
        function = next(iter(re.findall(r"\b[A-Z]+_[A-Z0-9_]+", call)), "array")
        if not ragged:
            return self.workings.array(function, call, rows, columns)
        count = self.workings.array(f"rows of {function}", f"ROWS({call})", 1)
        self.remarks.append(
            f'IF({count}>{rows},{say(_TOO_MANY_ROWS.format(function=function))},"")'
        )
        # A call for each cell: an array formula would fill its spare rows with #N/A.
        cells = [
            [f'IF({row}>{count},"",INDEX({call},{row},{column + 1}))' for column in range(columns)]
            for row in range(1, rows + 1)
        ]
        return self.workings.rows(function, cells)

    def names_and_values(self, *inputs: str) -> Block:
        """These inputs as rows of a name and a value, for a function that takes such a range."""
        return self.workings.rows("names and values", [[literal(n), or_empty(n)] for n in inputs])

    def remark(self, when: str, text: Text) -> None:
        """Say this among the remarks while the formula `when` holds."""
        self.remarks.append(f'IF({when},{say(text)},"")')

    def gathered_remarks(self) -> Block:
        """The cell that holds every remark once, each on a line that it ends."""
        formulas = list(dict.fromkeys(self.remarks))
        upstream = self.workings.cell("if a remark fails", say(_ERROR_UPSTREAM))
        cells = self.workings.reserve("remarks", len(formulas) + 1, 2)
        self.workings.put(cells.at(1, 2), '""')
        for row, formula in enumerate(formulas, 2):
            new, before = cells.at(row).local, cells.at(row - 1, 2).local
            self.workings.put(cells.at(row), f'IFERROR({formula}&"",{upstream})')
            repeated = f'OR({new}="",ISNUMBER(FIND({new},{before})))'
            self.workings.put(cells.at(row, 2), f'{before}&IF({repeated},"",{new}&CHAR(10))')
        return cells.at(cells.height, 2)

    def _require_unit(self, name: str, unit: str) -> None:
        if unit_of(self.names[name].kind) != unit:
            raise ValueError(f"the input {name} is not in {unit!r}, as the function takes it")


def _message(function: str, arguments: list[str]) -> str:
    return f"CALC_REMARKS(lang,{','.join([literal(function), *arguments])})"


def _english(name: str, kind: Choice) -> str:
    formula = "NA()"
    for option, russian in kind.options.items():
        spelt = f"OR(TRIM({name})={literal(option)},TRIM({name})={literal(russian)})"
        formula = f"IF({spelt},{literal(option)},{formula})"
    return formula


def _number(name: str, kind: Kind | None) -> str:
    assert isinstance(kind, Number)
    space = f'FIND(" ",{name})'
    parts = f"LEFT({name},{space}),MID({name},{space},99),{literal(unit_of(kind))}"
    return f"IF(ISNUMBER({name}),{name},UNIT_CONVERT({parts},{int(kind.difference)}))"
