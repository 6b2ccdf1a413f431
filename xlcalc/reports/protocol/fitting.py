"""Sharing one sheet of paper among tables that may each be too long for it."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlcalc.core.text import Text
from xlcalc.reports.protocol.display import counted
from xlcalc.reports.sheets import Cell, Entry, Page, look

Row = Sequence[Entry]

_MORE = Text(
    "… and {count} more. The full list is on the sheet “{sheet}”.",
    "… и ещё {count}. Полный перечень — на листе «{sheet}».",
)
_MORE_STYLE = look.TEXT.sized(9).strong()


@dataclass
class Section:
    top: Sequence[Row]  # its heading and its header
    rows: Sequence[Row]
    full_list: Text  # the name of the sheet that has every row
    due: int  # so many rows come before any section gets more than its own due
    total: int = 0  # of rows, where `rows` holds only the first of them
    kept: int = 0

    def __post_init__(self) -> None:
        self.total = max(self.total, len(self.rows))

    @property
    def is_cut(self) -> bool:
        return self.kept < self.total

    def printed(self, page: Page) -> list[Row]:
        rows = [*self.top, *self.rows[: self.kept]] if self.total else []
        if self.is_cut:
            more = _MORE.format(count=counted(self.total - self.kept), sheet=self.full_list)
            rows.append([Cell(more, _MORE_STYLE, len(page.widths))])
        return rows


def height_of(page: Page, rows: Sequence[Row]) -> float:
    return sum(page.height_of(*row) for row in rows)


def share(page: Page, room: float, sections: Sequence[Section]) -> None:
    """Set how many rows each section keeps: in turns up to their due, then in the order given."""
    room -= sum(height_of(page, section.printed(page)) for section in sections)

    def grow(section: Section) -> bool:
        nonlocal room
        if section.kept == len(section.rows):
            return False
        cost = page.height_of(*section.rows[section.kept])
        if section.kept + 1 == section.total:
            cost -= page.height_of(*section.printed(page)[-1])  # "and 1 more" goes
        if cost > room:
            return False
        room -= cost
        section.kept += 1
        return True

    for turn in range(max(section.due for section in sections)):
        for section in sections:
            if turn < section.due:
                grow(section)
    for section in sections:
        while grow(section):
            pass
