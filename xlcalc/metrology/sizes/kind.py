"""A size as the argument of a cell function."""

from dataclasses import dataclass
from typing import Annotated, Any

from xlcalc.core import Kind, caution
from xlcalc.core.text import Lang
from xlcalc.metrology import iso2768
from xlcalc.metrology.sizes.notation import parse_size
from xlcalc.metrology.sizes.size import Size


@dataclass(eq=False)
class SizeKind(Kind):
    """Text in drawing notation. The function gets a Size."""

    def read(self, cell: Any) -> Size:
        size = parse_size(cell)
        self.check(size)
        return size

    def check(self, value: Any) -> None:
        caution(iso2768.UNVERIFIED, when=value.unverified)

    def hint(self, lang: Lang = "en") -> str:
        return "25 H7; 2 -0,012; 40 ±0,1" if lang == "ru" else "25 H7, 2 -0.012, 40 ±0.1"


SizeArgument = Annotated[Size, SizeKind(en="size as on the drawing", ru="размер по чертежу")]
