"""A lot as JSON holds it. Keys are only ever added."""

from dataclasses import asdict
from typing import Any

import numpy as np

from xlcalc.core.text import Lang, Text
from xlcalc.inspection.model import Characteristic, Lot, Status


def lot_document(lot: Lot, lang: Lang = "en") -> dict[str, Any]:
    document = {
        "verdict": lot.verdict,
        "reasons": lot.reasons,
        "file": str(lot.source.path),
        "sha256": lot.source.sha256,
        "header": lot.header,
        "parts": lot.parts._asdict(),
        "rejected_parts": [rejected.part for rejected in lot.rejected_parts],
        "characteristics": list(map(_characteristic, lot.characteristics)),
        "notices": [notice._asdict() for notice in lot.notices],
        "rows": list(map(asdict, lot.rows)),
        "rules": {rule.name: rule.version for rule in lot.rules},
    }
    return {key: _said(value, lang) for key, value in document.items()}


def _characteristic(c: Characteristic) -> dict[str, Any]:
    readings = c.readings
    # A reading that is sound but has no limits to meet needs no line of its own.
    notable = sorted([*np.flatnonzero(readings.rejected).tolist(), *readings.unread])
    return {
        "name": c.name,
        "size": c.size,
        "unit": c.unit,
        "lower": c.lower,
        "upper": c.upper,
        "accepted": c.accepted,
        "rejected": c.rejected,
        "not_evaluated": c.not_evaluated,
        "verdict": c.verdict,
        "boundaries": c.boundaries,
        "accept_lower": c.accept_lower,
        "accept_upper": c.accept_upper,
        "delta_um": c.delta_um,
        "near_limit": int(np.count_nonzero(readings.near_limit)),
        "gauge": c.gauge and asdict(c.gauge),
        "adequacy": c.adequacy,
        "gauge_checks": [check._asdict() for check in c.gauge_checks],
        "recommended_gauge": c.recommended and asdict(c.recommended),
        "statistics": c.statistics and asdict(c.statistics),
        "risk": c.risk and asdict(c.risk),
        "notes": [c.adequacy_note, *c.notes],
        "not_accepted": [_reading(c, position) for position in notable],
    }


def _reading(c: Characteristic, position: int) -> dict[str, Any]:
    readings = c.readings
    unread = readings.unread.get(position)
    return {
        "part": readings.parts[position],
        "place": readings.places.label(position),
        "status": Status(readings.statuses[position]).name.lower(),
        **(unread._asdict() if unread else {"value": float(readings.values[position])}),
    }


def _said(value: Any, lang: Lang) -> Any:
    if isinstance(value, Text):
        return value.say(lang)
    if isinstance(value, dict):
        return {key: _said(item, lang) for key, item in value.items()}
    return [_said(item, lang) for item in value] if isinstance(value, list | tuple) else value
