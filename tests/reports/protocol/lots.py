"""Synthetic lots, built as plain data so that the protocol is tested apart from the inspection."""

from pathlib import Path

import numpy as np

from xlcalc.core.text import Text
from xlcalc.files.places import Places
from xlcalc.inspection import model
from xlcalc.inspection.model import Status

GAUGE = model.GaugeFacts(Text("Bore gauge НИ 50", "Нутромер НИ 50"), 4.5)


def characteristic(values, lower=25.0, upper=25.021, parts=None, **changes):
    values = np.array(values, dtype=float)
    statuses = np.zeros(len(values), np.int8)
    near = np.zeros(len(values), bool)
    for limit, sign, status in ((lower, -1, Status.BELOW), (upper, 1, Status.ABOVE)):
        if limit is not None:
            statuses[sign * values > sign * limit] = status
            near |= abs(values - limit) <= 0.006
    statuses[np.isnan(values) | (lower is None and upper is None)] = Status.NOT_EVALUATED
    no_number = model.Unread("n/a", Text("not a number", "не число"))
    readings = model.Readings(
        parts=np.array(parts or [str(n + 1) for n in range(len(values))], dtype=object),
        values=values,
        statuses=statuses,
        near_limit=near,
        places=Places(np.arange(2, len(values) + 2, dtype=np.int32)),
        unread=dict.fromkeys(np.flatnonzero(np.isnan(values)).tolist(), no_number),
    )
    facts = {
        "name": "Bore",
        "size": "25 H7",
        "unit": "mm",
        "decimals": 3,
        "nominal": lower,
        "lower": lower,
        "upper": upper,
        "boundaries": "limits",
        "accept_lower": lower,
        "accept_upper": upper,
        "delta_um": 6.0,
        "gauge": GAUGE,
        "adequacy": "adequate",
        "adequacy_note": Text("Its error is within δ.", "Погрешность не превышает δ."),
        "gauge_checks": (
            model.Check("error", "pass", Text("4.5 µm ≤ δ", "4,5 мкм ≤ δ"), "GOST 8.051-81, 1.1"),
        ),
        "recommended": None,
        "readings": readings,
        "statistics": _statistics(values[~np.isnan(values)]),
        "risk": model.Risk(0.0124, 0.00004, 2.25, Text("A normal law.", "Нормальный закон.")),
        "verdict": _verdict(statuses),
    }
    return model.Characteristic(**facts | changes)


def lot(*characteristics, **changes):
    faults = {}
    for index, one in enumerate(characteristics):
        for position in np.flatnonzero(one.readings.rejected).tolist():
            faults.setdefault(one.readings.parts[position], []).append((index, position))
    longest = max((len(one.readings) for one in characteristics), default=0)
    statuses = np.concatenate([[], *(one.readings.statuses for one in characteristics)])
    facts = {
        "source": model.SourceFile(Path("lot.csv"), "ab" * 32, Text("CSV, UTF-8", "CSV, UTF-8")),
        "header": {"part": "Sleeve", "lot": "007"},
        "decision_rule": Text("A reading on a limit is accepted.", "Результат на границе годен."),
        "verdict": _verdict(statuses),
        "reasons": (),
        "characteristics": characteristics,
        "parts": model.PartCounts(longest - len(faults), len(faults), 0),
        "rejected_parts": tuple(model.RejectedPart(p, tuple(at)) for p, at in faults.items()),
        "notices": (),
        "rows": (
            model.RowGroup(Text("heading", "заголовок"), 1, "1"),
            model.RowGroup(Text("readings", "результаты"), longest, f"2–{longest + 1}"),
        ),
        "rules": (
            model.RuleVersion("limits", Text("Limits", "Границы"), "GOST 8.051", "12ab34cd"),
        ),
    }
    return model.Lot(**facts | changes)


def scattered(count, mean=25.011, sigma=0.004):
    return np.random.default_rng(1).normal(mean, sigma, count).round(3)


def _statistics(values):
    if not len(values):
        return None
    with np.errstate(all="ignore"):
        sigma = float(values.std(ddof=1)) if len(values) > 1 else None
    indices = tuple(model.Index(name, 0.9, 0.7, 1.1) for name in ("Cp", "Cpk", "Pp", "Ppk"))
    within = (sigma, Text("moving range", "скользящий размах"), indices) if sigma else ()
    return model.Statistics(len(values), values.mean(), values.min(), values.max(), sigma, *within)


def _verdict(statuses):
    if np.isin(statuses, (Status.BELOW, Status.ABOVE)).any():
        return "rejected"
    return "not_evaluated" if statuses.any() or not len(statuses) else "accepted"
