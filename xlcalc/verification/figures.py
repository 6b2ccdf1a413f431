"""The papers and standards with their figures, read from figures.toml, whose head explains it."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Template
from typing import Any, Literal

from xlcalc.core.errors import UnknownNameError
from xlcalc.core.text import Text, quoted, suggestion
from xlcalc.methods import papers as citations
from xlcalc.metrology.statistics import works
from xlcalc.verification.stated import Stated

DATA_FILE = Path(__file__).with_name("figures.toml")
_CITATIONS = vars(citations) | vars(works)

# What the computed value is compared with.
Basis = Literal["printed", "independent", "lookup"]


@dataclass(frozen=True)
class Figure:
    """One figure. Its formulas are a spreadsheet's, with no leading `=`."""

    paper: str
    id: str
    label: Text
    unit: str
    basis: Basis
    formula: str | None  # None if nothing can be computed
    short_formula: str | None  # the same, with the paper's $pieces left as names
    printed: Stated | None  # None if the basis is "independent"
    exact: Stated | None
    recomputed: bool  # the tests hold the calculation that gave `exact`
    reason: Text | None
    reproducible: bool
    retrace: str | None  # repeats the source's slip, and so must give the printed value

    @property
    def expected(self) -> Stated:
        """The printed value, or else the independent one."""
        stated = self.printed or self.exact
        assert stated is not None
        return stated


@dataclass(frozen=True)
class Paper:
    """A paper, or a standard."""

    name: str
    title: Text
    source: str
    note: Text | None
    pieces: Mapping[str, str]
    figures: tuple[Figure, ...]


@cache
def papers() -> Mapping[str, Paper]:
    return read_papers(DATA_FILE.read_text(encoding="utf-8"))


def find_paper(name: str) -> Paper:
    if found := papers().get(name.strip().lower()):
        return found
    hint = suggestion(name, papers()) or f"; there are {', '.join(papers())}"
    raise UnknownNameError(f"there is no paper or standard {quoted(name)}{hint}")


def read_papers(content: str) -> dict[str, Paper]:
    return {name: _paper(name, table) for name, table in tomllib.loads(content).items()}


def _paper(name: str, table: dict[str, Any]) -> Paper:
    pieces = table.get("pieces", {})
    reasons = {key: Text(**reason) for key, reason in table.get("reasons", {}).items()}
    return Paper(
        name=name,
        title=Text(**table["title"]),
        source=table.get("source") or _CITATIONS[name.upper().replace("-", "_")],
        note=Text(**table["note"]) if "note" in table else None,
        pieces=pieces,
        figures=tuple(
            _figure(name, entry | case, pieces, reasons)
            for entry in table["figures"]
            for case in entry.get("cases", [{}])
        ),
    )


def _figure(
    paper: str, entry: dict[str, Any], pieces: dict[str, str], reasons: dict[str, Text]
) -> Figure:
    def filled(key: str, values: Mapping[str, Any]) -> str | None:
        return Template(entry[key]).substitute(values) if key in entry else None

    in_russian = {key: str(value).replace(".", ",") for key, value in entry.items()}
    exact = entry.get("exact") or entry.get("recomputed")
    reason = entry.get("differs") or entry.get("not_reproducible")
    basis: Basis = "printed" if "printed" in entry else "independent"
    return Figure(
        paper=paper,
        id=Template(entry["id"]).substitute(entry),
        label=Text(
            Template(entry["en"]).substitute(entry), Template(entry["ru"]).substitute(in_russian)
        ),
        unit=entry.get("unit", ""),
        basis="lookup" if entry.get("lookup") else basis,
        formula=filled("formula", pieces | entry),
        short_formula=filled("formula", {name: f"${name}" for name in pieces} | entry),
        printed=Stated.parse(entry["printed"]) if "printed" in entry else None,
        exact=Stated.parse(exact, entry.get("tolerance")) if exact else None,
        recomputed="recomputed" in entry,
        reason=reasons[reason] if reason else None,
        reproducible="not_reproducible" not in entry,
        retrace=filled("retrace", pieces | entry),
    )
