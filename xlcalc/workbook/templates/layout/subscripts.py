"""A symbol is written F_N, and shown with a true subscript. A formula's text can't have one."""

import re
from copy import copy

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart.title import Title
from openpyxl.drawing.text import RegularTextRun
from openpyxl.styles import Color

from xlcalc.reports.sheets import Style, look

# After one to three letters only, so that a name such as outer_diameter stays as it is.
_SUBSCRIPT = re.compile(r"(?<=\w)(?<!\w{4})_([^\W_]+)")
_LOWERED = -25_000  # thousandths of a per cent of the letters' height


def in_cell(text: str, style: Style) -> CellRichText | str:
    def font(lowered: bool) -> InlineFont:
        return InlineFont(
            rFont=look.FONT,
            sz=style.size + lowered,  # or a subscript would be too small to read
            b=style.bold,
            i=style.italic and not lowered,
            color=Color(style.colour),
            vertAlign="subscript" if lowered else None,
        )

    if not _SUBSCRIPT.search(text):
        return text
    return CellRichText([TextBlock(font(lowered), run) for run, lowered in _runs(text)])


def in_title(title: Title) -> None:
    assert title.tx and title.tx.rich
    [paragraph] = title.tx.rich.p
    [whole] = paragraph.r
    runs = []
    for text, lowered in _runs(whole.t):
        letters = copy(whole.rPr)
        letters.baseline = _LOWERED if lowered else 0
        runs.append(RegularTextRun(letters, text))
    paragraph.r = runs


def _runs(text: str) -> list[tuple[str, bool]]:
    return [(run, place % 2 == 1) for place, run in enumerate(_SUBSCRIPT.split(text)) if run]
