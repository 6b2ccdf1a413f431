"""The kinds of argument that a function can declare. Each turns a cell into a Python value.

Number and Sample are in `numeric_kinds`. A new kind, such as a size or a chain, is a
subclass of Kind with its own `read`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from xlcalc.core.errors import InputError, XlcalcError, refuse_error_cell
from xlcalc.core.text import Lang, quoted
from xlcalc.core.values import Rows, as_rows


@dataclass(eq=False, kw_only=True)
class Kind:
    """What every argument declares: its label. The English one defaults to its name."""

    ru: str
    en: str = ""

    # Whether a range is one value (a sample, a table), rather than one call for each cell.
    takes_range: ClassVar[bool] = False

    def read(self, cell: Any) -> Any:
        """The value of a cell that is neither blank nor an error, or an XlcalcError."""
        raise NotImplementedError

    def check(self, value: Any) -> None:
        """Refuse, or caution about, a value that is already read."""

    def hint(self, lang: Lang = "en") -> str:
        """What help prints after the label: a unit, or the choices."""
        return ""

    def shown(self, value: Any) -> Any:
        """The cell that reads as this value, to print a default."""
        return value


@dataclass(eq=False)
class Choice(Kind):
    """One of a few words. `options` maps each to its Russian word, which is accepted too."""

    options: Mapping[str, str]

    def read(self, cell: Any) -> str:
        word = _folded(f"{cell:g}" if type(cell) is float else str(cell))
        for option, russian in self.options.items():
            if word in (_folded(option), _folded(russian)):
                return option
        raise InputError(f"{quoted(cell)} is not one of {self.hint()}")

    def hint(self, lang: Lang = "en") -> str:
        return ", ".join(self.options.values() if lang == "ru" else self.options)


@dataclass(eq=False)
class Flag(Kind):
    """TRUE or FALSE. LibreOffice sends them as 1 and 0."""

    def read(self, cell: Any) -> bool:
        word = _folded(str(cell))
        if word in ("true", "yes", "1", "1.0", "истина", "да"):
            return True
        if word in ("false", "no", "0", "0.0", "ложь", "нет"):
            return False
        raise InputError(f"{quoted(cell)} is not TRUE or FALSE")


@dataclass(eq=False)
class Words(Kind):
    """Free text, such as a name."""

    def read(self, cell: Any) -> str:
        if not isinstance(cell, str):
            raise InputError(f"takes text, not {quoted(cell)}")
        return cell.strip()


@dataclass(eq=False)
class Table(Kind):
    """A range as rows of cells, for the function to interpret. An error cell in it is refused."""

    takes_range: ClassVar[bool] = True

    def read(self, cell: Any) -> Any:
        rows: Rows = as_rows(cell)
        for number, row in enumerate(rows, 1):
            try:
                for item in row:
                    refuse_error_cell(item)
            except XlcalcError as error:
                raise error.at(f"row {number}") from None
        return rows


@dataclass(eq=False)
class Verbatim(Kind):
    """Whatever the host sent, blanks and errors too. Only for a function's `*arguments`."""

    takes_range: ClassVar[bool] = True


def _folded(word: str) -> str:
    return " ".join(word.casefold().replace("ё", "е").split())
