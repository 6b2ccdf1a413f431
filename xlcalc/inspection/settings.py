"""How to inspect a file: what the options and the plan say, already checked."""

import unicodedata
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Literal, Self

from xlcalc.inspection.model import Boundaries, SourceFile
from xlcalc.metrology.sizes import Feature, Size


@dataclass(frozen=True)
class Setup:
    """How one characteristic is measured and judged. None means that nothing was said."""

    name: str = ""
    column: str | None = None  # its heading or name in the file, where that differs
    size: Size | None = None
    feature: Feature | None = None
    gauge: str | None = None
    gauge_error: float | None = None  # µm
    boundaries: Boundaries | None = None
    process_sigma: float | None = None  # mm
    error_sigma: float | None = None  # mm
    unit: str | None = None  # of the readings
    readings: Literal["sizes", "deviations"] | None = None
    subgroup: int | None = None
    sampled: bool | None = None  # measured on some of the parts only

    def over(self, weaker: Self) -> Self:
        """These choices, and `weaker`'s where nothing was said."""
        said = {item.name: getattr(self, item.name) for item in fields(self)}
        if self.gauge is not None:  # one gauge's error must not pass to another
            weaker = replace(weaker, gauge_error=None)
        return replace(weaker, **{k: v for k, v in said.items() if v is not None and v != ""})


@dataclass(frozen=True)
class Settings:
    options: Setup = field(default_factory=Setup)  # for every characteristic, over the plan
    defaults: Setup = field(default_factory=Setup)  # the plan's, for every characteristic
    planned: tuple[Setup, ...] = ()
    header: dict[str, str] = field(default_factory=dict)
    gauges: Path | None = None
    plan: SourceFile | None = None
    # How to read the file, where it does not speak for itself.
    sheets: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    part_column: str | None = None
    separator: str | None = None
    encoding: str | None = None

    def planned_for(self, *names: str) -> Setup | None:
        """The plan's entry for a characteristic that the file calls by one of these names."""
        for name in filter(None, map(folded, names)):
            for setup in self.planned:
                if folded(setup.column or setup.name) == name:
                    return setup
        return None


def folded(name: str) -> str:
    """A name with nothing left of how it was typed."""
    plain = unicodedata.normalize("NFC", name)
    return " ".join(plain.casefold().replace("ё", "е").split())
