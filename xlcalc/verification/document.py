"""A run as plain data, and the record of what it ran on."""

import hashlib
import platform
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

from xlcalc import __version__
from xlcalc.core.text import Lang, Text
from xlcalc.verification.figures import DATA_FILE
from xlcalc.verification.findings import Finding
from xlcalc.verification.wording import sections, tally

# Those that a computed value can depend on.
_LIBRARIES = ("numpy", "scipy", "pint", "CoolProp", "formualizer")


def versions() -> dict[str, str]:
    own = {"xlcalc": __version__, "Python": platform.python_version()}
    return own | {name: version(name) for name in _LIBRARIES}


def figures_digest() -> str:
    """SHA-256 of the file of figures, whatever line ends it was checked out with."""
    return hashlib.sha256(DATA_FILE.read_text(encoding="utf-8").encode()).hexdigest()


def run_document(findings: Sequence[Finding], lang: Lang = "en") -> dict[str, Any]:
    return {
        "verdict": "fail" if any(finding.fault for finding in findings) else "pass",
        "counts": tally(findings),
        "versions": versions(),
        "platform": platform.platform(),
        "figures_sha256": figures_digest(),
        "papers": [
            {
                "name": paper.name,
                "title": paper.title.say(lang),
                "source": paper.source,
                "note": _said(paper.note, lang),
                "figures": [_figure(finding, lang) for finding in own],
            }
            for paper, own in sections(findings)
        ],
    }


def _figure(finding: Finding, lang: Lang) -> dict[str, Any]:
    figure, computed = finding.figure, finding.computed
    is_verdict = figure.expected.is_verdict and computed is not None
    return {
        "id": figure.id,
        "label": figure.label.say(lang),
        "unit": figure.unit,
        "basis": figure.basis,
        "formula": figure.formula and f"={figure.formula}",
        "printed": figure.printed and figure.printed.text.en,
        "exact": figure.exact and figure.exact.text.en,
        "tolerance": figure.exact and figure.exact.tolerance,
        "computed": bool(computed) if is_verdict else computed,
        "difference": finding.difference,
        "status": finding.status,
        "reason": _said(figure.reason, lang),
        "fault": _said(finding.fault, lang),
        "warnings": [caution.say(lang) for caution in finding.cautions],
    }


def _said(text: Text | None, lang: Lang) -> str | None:
    return text.say(lang) if text else None
