"""The look that our workbooks share. Verdicts differ in more than hue, for monochrome printers."""

from typing import Literal, NamedTuple

FONT = "Arial"
FONT_SIZE = 10

INK = "1A1A1A"
GREY = "5F6368"
RULE = "B8BEC6"
PALE = "EEF1F5"
WHITE = "FFFFFF"
BLUE = "1F4E79"
LIGHT_BLUE = "9DBBDA"
GREEN = "1E6B34"
AMBER = "8A5300"
ORANGE = "E08A00"
RED = "B3261E"

Align = Literal["general", "left", "center", "right"]


class Style(NamedTuple):
    """How a cell looks. Derive one from another: `CELL.digits(3).strong()`."""

    size: float = FONT_SIZE
    bold: bool = False
    italic: bool = False
    colour: str = INK
    fill: str | None = None
    border: Literal["none", "under", "box", "open_above", "open_below"] = "none"
    align: Align = "general"
    vertical: Literal["top", "center", "bottom"] = "center"
    format: str = "General"
    locked: bool = True
    space: float = 0  # points added to the height of its row
    indent: int = 0  # steps from the side that it is aligned to

    @property
    def padding(self) -> int:
        """The indent as it is drawn: what is set against a border keeps a step away from it."""
        at_border = self.align in ("left", "right") and self.border not in ("none", "under")
        return max(self.indent, int(at_border))

    def digits(self, decimals: int) -> "Style":
        return self.formatted("0." + "0" * decimals if decimals > 0 else "0")

    def formatted(self, number_format: str) -> "Style":
        return self._replace(format=number_format)

    def aligned(self, align: Align) -> "Style":
        return self._replace(align=align)

    def for_text(self) -> "Style":
        """Text goes to the left by itself, but takes an indent only if that is said."""
        return self.aligned("left") if self.align == "general" else self

    def sized(self, size: float) -> "Style":
        return self._replace(size=size)

    def strong(self) -> "Style":
        return self._replace(bold=True)


TEXT = Style(align="left")
TITLE = Style(size=15, bold=True, colour=BLUE, align="left")
HEADING = TITLE._replace(size=11, border="under", vertical="bottom", space=6)
LABEL = Style(colour=GREY, align="left")
NOTE = Style(size=8, colour=GREY, align="left")
BLANK_LINE = Style(border="under", align="left", vertical="bottom")

HEADER = Style(size=9, bold=True, fill=PALE, border="box", align="center")
CELL = Style(size=9, border="box")
INPUT = CELL._replace(colour="0B3FA8", fill="FFFBE6", locked=False)
RESULT = CELL._replace(bold=True, fill=PALE)

# In black and white: good is plain, doubtful is bold italic on grey, bad is white on black.
GOOD = CELL._replace(colour=GREEN, fill="EDF7EE", align="center")
DOUBTFUL = CELL._replace(colour=AMBER, fill="FFE9B3", align="center", bold=True, italic=True)
BAD = CELL._replace(colour=WHITE, fill=RED, align="center", bold=True)
