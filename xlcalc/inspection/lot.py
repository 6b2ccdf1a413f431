"""From a file of readings to the verdict on its lot."""

import datetime
import hashlib
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.text import Text, quoted
from xlcalc.files.text import read_bytes
from xlcalc.inspection import wording
from xlcalc.inspection.gauging import Gauging
from xlcalc.inspection.judging import judge
from xlcalc.inspection.matching import match_setups
from xlcalc.inspection.model import (
    Characteristic,
    Lot,
    Notice,
    RuleVersion,
    SourceFile,
    Unread,
    Verdict,
)
from xlcalc.inspection.parts import count_parts, number_parts, rejected_parts
from xlcalc.inspection.plan import settings_from
from xlcalc.inspection.plausibility import SIGNED, far_off, passing_by_sign, refuse_misreading
from xlcalc.inspection.readers import read_readings
from xlcalc.inspection.series import Intake, Series
from xlcalc.inspection.settings import Settings, Setup
from xlcalc.inspection.values import read_values
from xlcalc.metrology.gauges import load_gauges
from xlcalc.rules import load_rule
from xlcalc.rules.model import Rule

_VERDICT_ORDER: tuple[Verdict, ...] = ("accepted", "not_evaluated", "rejected")


def inspect(file: str | PathLike[str], **options: Any) -> Lot:
    """Judge a file of readings, as `xlcalc inspect` does, and write nothing.

    The options are the command's: `size`, `plan`, `feature`, `gauge`, `gauges`, `gauge_error`,
    `boundaries`, `unit`, `readings`, `sampled`, `sheets`, `columns`, `part_column`, `separator`,
    `encoding`, and `header` as a dict.
    """
    return inspect_file(Path(file), settings_from(**options))


def inspect_file(path: Path, settings: Settings) -> Lot:
    content = read_bytes(path)
    intake = read_readings(path, content, settings)
    header = intake.header | settings.header
    rules = load_rule("gost-8051-acceptance"), load_rule("gost-8051-gauge")
    with collect_cautions() as cautions:
        gauges = load_gauges(settings.gauges) if settings.gauges else None
    intake.notices += [Notice("gauge-list", wording.sentence(caution)) for caution in cautions]
    gauging = Gauging(rules[1], gauges, _date_in(header.get("date", "")))
    try:
        setups = match_setups(intake, settings)
        codes = number_parts(intake, setups)
        characteristics = tuple(
            _characteristic(series, setup, rules[0], gauging, intake)
            for series, setup in zip(intake.series, setups, strict=True)
        )
    except XlcalcError as error:
        raise error.at(str(path)) from None
    return Lot(
        source=SourceFile(path, hashlib.sha256(content).hexdigest(), intake.form),
        header=header,
        decision_rule=wording.decision_rule(characteristics),
        verdict=max((c.verdict for c in characteristics), key=_VERDICT_ORDER.index),
        reasons=tuple(wording.reasons(characteristics)),
        characteristics=characteristics,
        parts=count_parts(characteristics, codes),
        rejected_parts=rejected_parts(characteristics, codes),
        notices=tuple(intake.notices),
        rows=tuple(intake.rows),
        rules=tuple(RuleVersion(r.name, r.title, r.source.en, r.sha256[:12]) for r in rules),
        titles=tuple(intake.titles),
        other_inputs=tuple(_other_inputs(settings)),
    )


def _characteristic(
    series: Series, setup: Setup, acceptance: Rule, gauging: Gauging, intake: Intake
) -> Characteristic:
    size, deviations = setup.size, setup.readings == "deviations"
    if deviations and size and size.nominal is None and (size.lower or 0) > 0:
        raise InputError(
            f"{quoted(series.name)} holds deviations, but {size} has no nominal to add them to; "
            "give the size with one, or add --readings sizes"
        )
    values, unread = read_values(series, setup.unit, size, deviations=deviations)
    if size:
        refuse_misreading(values, size, setup)
        for position in np.flatnonzero(passing_by_sign(values, size, setup)).tolist():
            values[position], unread[position] = np.nan, Unread(series.cells[position], SIGNED)
        intake.notices += wording.far_off_notices(series, np.flatnonzero(far_off(values, size)))
    intake.notices += wording.unread_notices(series, unread)
    try:
        with collect_cautions():  # what they tell is in the characteristic's notes
            return judge(series, setup, values, unread, acceptance, gauging)
    except XlcalcError as error:
        raise error.at(quoted(series.name)) from None


def _date_in(text: str) -> datetime.date | None:
    """Only in the two forms that have one meaning, 2025-03-04 and 04.03.2025."""
    if found := re.match(r"(\d{4})-(\d\d)-(\d\d)|(\d\d?)\.(\d\d?)\.(\d{4})", text):
        numbers: Sequence[str] = found.group(1, 2, 3) if found[1] else found.group(6, 5, 4)
        with suppress(ValueError):
            return datetime.date(*map(int, numbers))
    return None


def _other_inputs(settings: Settings) -> Iterator[SourceFile]:
    if settings.plan:
        yield settings.plan
    if settings.gauges:
        digest = hashlib.sha256(read_bytes(settings.gauges)).hexdigest()
        yield SourceFile(settings.gauges, digest, Text("gauge list", "перечень средств измерений"))
