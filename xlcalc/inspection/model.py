"""An inspected lot as plain data: all that a protocol, a summary or JSON needs to show.

Sizes, limits and readings are in the characteristic's `unit`, which is mm for every length.
Errors of measurement are in µm. Readings are held as columns, so that a million of them fit.
"""

from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.text import Text
from xlcalc.core.values import Floats, Mask
from xlcalc.files.places import Places

Verdict: TypeAlias = Literal["accepted", "rejected", "not_evaluated"]
Adequacy: TypeAlias = Literal["adequate", "inadequate", "not_checked"]
CheckStatus: TypeAlias = Literal["pass", "fail", "warning", "not_applicable", "not_evaluated"]
Boundaries: TypeAlias = Literal["limits", "inward"]

VERDICTS: dict[Verdict, Text] = {
    "accepted": Text("accepted", "годна"),
    "rejected": Text("rejected", "забракована"),
    "not_evaluated": Text("not evaluated", "не оценена"),
}

# The fields of a protocol's heading, in the order that they print.
HEADER_FIELDS = {
    "organization": Text("Organization", "Организация"),
    "protocol": Text("Protocol No.", "Протокол №"),
    "part": Text("Part", "Деталь"),
    "drawing": Text("Drawing", "Чертёж"),
    "lot": Text("Lot", "Партия"),
    "order": Text("Order", "Заказ"),
    "operation": Text("Operation", "Операция"),
    "machine": Text("Machine", "Оборудование"),
    "date": Text("Date of measurement", "Дата измерений"),
    "temperature": Text("Temperature", "Температура"),
    "inspector": Text("Inspector", "Контролёр"),
    "approver": Text("Approved by", "Утвердил"),
    "note": Text("Note", "Примечание"),
}


class Status(IntEnum):
    """The verdict on one reading."""

    ACCEPTED = 0
    BELOW = 1
    ABOVE = 2
    NOT_EVALUATED = 3


STATUSES = {
    Status.ACCEPTED: Text("accepted", "годен"),
    Status.BELOW: Text("rejected: too small", "брак: меньше границы"),
    Status.ABOVE: Text("rejected: too large", "брак: больше границы"),
    Status.NOT_EVALUATED: Text("not evaluated", "не оценён"),
}


class Unread(NamedTuple):
    """A reading that gave no number: what stood in its place, and why it is of no use."""

    raw: str
    reason: Text


@dataclass(frozen=True, eq=False)
class Readings:
    """The readings of one characteristic, in the file's order. All columns have one length."""

    parts: NDArray[np.object_]  # text; the running number where the file names no parts
    values: Floats  # NaN where unread
    statuses: NDArray[np.int8]  # of Status
    near_limit: Mask  # within δ of a limit, on either side of it
    places: Places
    unread: dict[int, Unread]  # by position in the columns

    def __len__(self) -> int:
        return len(self.values)

    @property
    def rejected(self) -> Mask:
        return np.isin(self.statuses, (Status.BELOW, Status.ABOVE))


class Check(NamedTuple):
    """One requirement of a rule file, and how it came out."""

    id: str
    status: CheckStatus
    requirement: Text  # in words, with its figures: "limit error 7 µm ≤ δ = 3 µm"
    clause: str  # with the standard: "GOST 8.051-81, 1.1"


@dataclass(frozen=True)
class GaugeFacts:
    name: Text
    error_um: float | None  # None for a gauge whose name is all that is known
    condition: Text | None = None  # of use
    basis: Text | None = None  # where its figures come from
    unverified: bool = False
    calibration_due: str = ""  # ISO date


@dataclass(frozen=True)
class Risk:
    """Wrong decisions, as shares (0…1) of all parts, for a normal process like this lot."""

    false_accept: float
    false_reject: float
    error_sigma_um: float
    basis: Text  # what was assumed


@dataclass(frozen=True)
class Index:
    """A capability index, with its 95 % interval."""

    name: str  # Cp, Cpk, Pp or Ppk
    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Statistics:
    """Of the readings that gave a number."""

    count: int
    mean: float
    minimum: float
    maximum: float
    sigma: float | None  # overall, divisor n − 1; None for a single reading
    sigma_within: float | None = None
    estimator: Text | None = None  # of sigma_within
    indices: tuple[Index, ...] = ()


@dataclass(frozen=True, eq=False)
class Characteristic:
    name: str
    size: str  # as the drawing gives it; empty if there are no limits
    unit: str  # "mm" for a length; otherwise the file's own, perhaps empty
    decimals: int  # enough to print every reading and limit without rounding
    nominal: float | None
    lower: float | None  # None where there is no such limit
    upper: float | None
    boundaries: Boundaries
    accept_lower: float | None
    accept_upper: float | None
    delta_um: float | None  # None where δ does not apply; `notes` says why
    gauge: GaugeFacts | None  # the one stated as used, never the recommended one
    adequacy: Adequacy
    adequacy_note: Text  # with any warning, such as an overdue calibration
    gauge_checks: tuple[Check, ...]
    recommended: GaugeFacts | None
    readings: Readings
    statistics: Statistics | None  # None with no numeric reading
    risk: Risk | None
    verdict: Verdict
    notes: tuple[Text, ...] = ()

    @property
    def gauge_warned(self) -> bool:
        return any(check.status == "warning" for check in self.gauge_checks)

    @property
    def accepted(self) -> int:
        return int(np.count_nonzero(self.readings.statuses == Status.ACCEPTED))

    @property
    def rejected(self) -> int:
        return int(np.count_nonzero(self.readings.rejected))

    @property
    def not_evaluated(self) -> int:
        return len(self.readings) - self.accepted - self.rejected


class Notice(NamedTuple):
    """Something about the file that the person who signs should know."""

    kind: str  # a fixed word for programs, such as "unused-column"
    message: Text


@dataclass(frozen=True)
class RowGroup:
    """Input rows that met one fate. A lot's groups add up to all the rows of its file."""

    fate: Text  # "readings", "heading", "empty"…
    count: int
    where: str  # "1–3, 7", cut short if it is long


class RuleVersion(NamedTuple):
    name: str
    title: Text
    source: str
    version: str  # the start of the rule file's SHA-256


class SourceFile(NamedTuple):
    path: Path
    sha256: str
    form: Text  # "CSV, Windows-1251, separated by semicolons"


class RejectedPart(NamedTuple):
    part: str
    # The characteristic's position in the lot and the reading's position in it, for each fault.
    readings: tuple[tuple[int, int], ...]


class PartCounts(NamedTuple):
    """A part is rejected if any of its readings is, and accepted only if all are."""

    accepted: int
    rejected: int
    not_evaluated: int


@dataclass(frozen=True, eq=False)
class Lot:
    source: SourceFile
    header: dict[str, str]  # keys of HEADER_FIELDS; only those that are known
    decision_rule: Text
    verdict: Verdict
    reasons: tuple[Text, ...]  # for the verdict
    characteristics: tuple[Characteristic, ...]
    parts: PartCounts
    rejected_parts: tuple[RejectedPart, ...]
    notices: tuple[Notice, ...]
    rows: tuple[RowGroup, ...]
    rules: tuple[RuleVersion, ...]
    titles: tuple[str, ...] = ()  # the lines above the table, as they stand
    other_inputs: tuple[SourceFile, ...] = ()  # the plan and the gauge list

    @property
    def inputs(self) -> list[Path]:
        """The files that no output may overwrite."""
        return [file.path for file in (self.source, *self.other_inputs)]


@dataclass(frozen=True)
class FolderEntry:
    """One file of a folder: its verdict and protocol, or why it has none."""

    file: Path
    verdict: Verdict | None = None
    error: str = ""
    protocol: Path | None = None
    sha256: str = ""
    header: dict[str, str] = field(default_factory=dict)
    characteristics: int = 0
    parts: PartCounts = field(default=PartCounts(0, 0, 0))
    reasons: tuple[Text, ...] = ()
    notices: int = 0
