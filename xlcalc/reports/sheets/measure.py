"""How tall wrapped text is. No spreadsheet fits a row to a merged cell, so we must."""

import math

from xlcalc.reports.sheets.look import Style

POINTS_PER_WIDTH = 5.25  # a column's unit of width is a digit of Arial 10: 7 pixels
EMU_PER_POINT = 12_700
TALLEST_ROW = 409.0

_CELL_MARGINS = 5.0
_INDENT = 8.5
_ROW_MARGINS = 4.0
_LINE_SPACING = 1.22
# Screens and printers set the same text a few per cent apart.
_SLACK = 1.05
_BOLD = 1.08

# Arial's advances in ems, in groups.
_WIDEST = 1.05
_GROUPS = {
    0.28: " \u00a0!',./:;I[\\]fijlt|",
    0.37: '()-r`{}"г°²³·',
    0.50: "cksvxyzJ*^зкстух",
    0.56: "0123456789#$?_abdeghnopquLавеёийнопрчьэя«»–δ",
    0.62: "FTZ+=<>~±×−≤≥µσбдлцъГЗКТ",
    0.69: "ABEKPSVXY&жмАБВДЕЁЛРУХЬЧ",
    0.78: "CDGHNOQRUwыюИЙНОПСФЦЭЯØ",
    0.89: "Mm%фшщМЪЫ",
}
_ADVANCES = {letter: advance for advance, letters in _GROUPS.items() for letter in letters}


def row_height(text: str, style: Style, width: float) -> float:
    """Points needed by the text in a cell that is `width` column units wide."""
    room = _room_in_ems(style, width)
    lines = sum(_count_lines(paragraph, room) for paragraph in text.split("\n"))
    height = lines * style.size * _LINE_SPACING + _ROW_MARGINS + style.space
    return min(math.ceil(height), TALLEST_ROW)


def digits_that_fit(style: Style, width: float) -> int:
    """So many digits stay on one line."""
    return int(_room_in_ems(style, width) / _ADVANCES["0"])


def _room_in_ems(style: Style, width: float) -> float:
    em = style.size * _SLACK * (_BOLD if style.bold else 1)
    margins = _CELL_MARGINS + style.for_text().padding * _INDENT
    return max((width * POINTS_PER_WIDTH - margins) / em, _WIDEST)


def _count_lines(paragraph: str, room: float) -> int:
    if len(paragraph) * _WIDEST <= room:
        return 1
    lines, used = 1, 0.0
    for word in paragraph.split(" "):
        length = sum(_ADVANCES.get(letter, _WIDEST) for letter in word)
        if used and used + length > room:
            lines, used = lines + 1, 0.0
        broken, length = divmod(length, room)
        lines += int(broken)
        used += length + _ADVANCES[" "]
    return lines
