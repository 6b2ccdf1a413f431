"""What a template is described with. A `name` becomes the name of the cell or the column."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.core.kinds import Kind
from xlcalc.core.text import Text

Given = float | str | None


class Input(NamedTuple):
    """One value that the user gives. Its label, unit and range are its namesake argument's.

    `like` is that argument's name, if it differs; or a Kind, for an input that nothing declares.
    `options` offers a drop-down list for free text, and does not bind the user to it.
    """

    name: str
    value: Given
    symbol: str = ""
    label: Text | None = None
    note: Text | None = None
    like: str | Kind | None = None
    optional: bool | None = None
    options: Sequence[str] = ()


class Result(NamedTuple):
    """One computed value. The unit and the note default to those of the function that is called.

    `digits` is the decimals shown, or a number format. Text (`digits=None`) gets `lines` of room.
    """

    name: str
    label: Text
    formula: str
    symbol: str = ""
    digits: int | str | None = 3
    unit: str | None = None
    note: Text | None = None
    main: bool = False
    lines: int = 1


class Entries(NamedTuple):
    """A column that the user fills. Its `kind` gives the heading, the unit and the validation."""

    name: str
    kind: Kind
    values: Sequence[Given] = ()
    digits: int | str | None = None


class Column(NamedTuple):
    """A column of fixed values, or of one formula.

    A formula with no `[…]` in it is an array formula, and must give exactly the table's rows.
    `live_label` is a formula for a heading that follows the inputs; `label` then only sizes it.
    """

    name: str
    label: Text | str
    cells: str | Sequence[Given | Text]
    unit: str = ""
    digits: int | str | None = 3
    span: int = 1
    live_label: str = ""
    verdicts: bool = False
