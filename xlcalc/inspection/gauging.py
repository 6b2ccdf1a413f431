"""The gauge that was used for a characteristic, as the rule finds it, and the one advised."""

import datetime
from dataclasses import dataclass, field, replace
from typing import Any, cast

from xlcalc.core.errors import InputError, NotFoundError
from xlcalc.core.text import Text
from xlcalc.core.units import unit_label
from xlcalc.inspection.model import Adequacy, Check, CheckStatus, GaugeFacts
from xlcalc.inspection.settings import Setup
from xlcalc.metrology.gauges import Assessment, GaugeList, feature_of, find_gauge, recommend
from xlcalc.metrology.gauges.gauge import figure, joined
from xlcalc.metrology.sizes import Size
from xlcalc.rules import Status, evaluate_case
from xlcalc.rules.cases import Finding
from xlcalc.rules.model import Rule

_UNSTATED = Text(
    "No gauge was stated, so its adequacy was not checked.",
    "Средство измерений не указано, поэтому его пригодность не проверялась.",
)
_NO_DELTA = Text(
    "The gauge's error was not checked, since δ does not apply.",
    "Погрешность средства измерений не проверялась, так как δ не установлена.",
)
_ADEQUATE = Text("The gauge is adequate.", "Средство измерений пригодно.")
_ON_UNVERIFIED = Text(
    "The gauge is adequate, by figures that are unverified.",
    "Средство измерений пригодно по несверенным данным.",
)
_BY_ERROR_ALONE = Text(
    "The stated error is adequate; the gauge's ranges are not known, and were not checked.",
    "Указанная погрешность допустима; диапазоны средства измерений неизвестны и не проверялись.",
)
_INADEQUATE = Text("The gauge is not adequate: {why}.", "Средство измерений непригодно: {why}.")
_WARNED = Text("Mind the gauge: {why}.", "Замечание к средству измерений: {why}.")
_NO_FEATURE = Text(
    "No gauge is recommended: the size does not say whether it is outer, inner or a depth.",
    "Средство измерений не подобрано: не указано, наружный это размер, внутренний или глубина.",
)
_NONE_ADEQUATE = Text(
    "No gauge in the list is adequate for this size.",
    "В перечне нет средства измерений, пригодного для этого размера.",
)
_UNNAMED = Text("not named", "не названо")
_AS_STATED = Text("the error is as stated by the user", "погрешность указана пользователем")
_IN_PLACE_OF = Text(
    "the error is as stated by the user, in place of the listed {error} µm",
    "погрешность указана пользователем вместо {error} мкм по перечню",
)
_SIGNS = {"<=": ("≤", ">"), ">=": ("≥", "<"), "<": ("<", "≥"), ">": (">", "≤")}


@dataclass(frozen=True)
class Gauging:
    """What every characteristic's gauge is judged by."""

    rule: Rule
    gauges: GaugeList | None  # None for the built-in ones
    date: datetime.date | None  # of the measurements


@dataclass
class GaugeVerdict:
    adequacy: Adequacy = "not_checked"
    note: Text = _UNSTATED
    used: GaugeFacts | None = None
    checks: tuple[Check, ...] = ()
    recommended: GaugeFacts | None = None
    remarks: list[Text] = field(default_factory=list)


def judge_gauge(setup: Setup, size: Size | None, has_delta: bool, by: Gauging) -> GaugeVerdict:
    """`size` is None for a characteristic that has no limits, or is not a length."""
    verdict = GaugeVerdict()
    feature = feature_of(size, setup.feature) if size and (setup.feature or size.feature) else None
    listed = _listed(setup, size, feature, by)
    if setup.gauge or setup.gauge_error:
        verdict.used, verdict.note = _used(setup, listed), _NO_DELTA
    if size and verdict.used:
        inputs = _inputs(setup, verdict.used, listed, feature) | {"size": size}
        findings = list(evaluate_case(by.rule, inputs).checks.values())
        _conclude(verdict, findings, has_delta, ranges_known=listed is not None)
    if size and has_delta:
        try:
            verdict.recommended = _facts(recommend(size, feature, by.gauges, on=by.date))
        except (InputError, NotFoundError):
            if verdict.adequacy != "adequate":
                verdict.remarks.append(_NONE_ADEQUATE if feature else _NO_FEATURE)
    return verdict


def _listed(setup: Setup, size: Size | None, feature: str | None, by: Gauging) -> Assessment | None:
    if not setup.gauge or size is None:
        return None
    try:
        return find_gauge(setup.gauge, size, feature, by.gauges, on=by.date)
    except NotFoundError as error:
        if setup.gauge_error:
            return None
        advice = "name your own list with --gauges, or add --gauge-error"
        raise NotFoundError(f"{error} (or {advice})") from None


def _facts(listed: Assessment) -> GaugeFacts:
    gauge = listed.gauge
    due = gauge.calibration_due.isoformat() if gauge.calibration_due else ""
    return GaugeFacts(
        gauge.name, listed.error_um, gauge.condition, gauge.source, gauge.unverified, due
    )


def _used(setup: Setup, listed: Assessment | None) -> GaugeFacts:
    if listed is None:
        name = Text(setup.gauge, setup.gauge) if setup.gauge else _UNNAMED
        return GaugeFacts(name, setup.gauge_error, basis=_AS_STATED if setup.gauge_error else None)
    facts = _facts(listed)
    if setup.gauge_error is None:
        return facts
    basis = _IN_PLACE_OF.format(error=figure(listed.error_um))
    return replace(facts, error_um=setup.gauge_error, basis=basis)


def _inputs(
    setup: Setup, used: GaugeFacts, listed: Assessment | None, feature: str | None
) -> dict[str, Any]:
    inputs: dict[str, Any] = {
        "gauge_error": used.error_um,
        "error_sigma": setup.error_sigma and 1000 * setup.error_sigma,
    }
    if listed:
        gauge = listed.gauge
        inputs |= {
            "range_from": float(gauge.least),
            "range_to": float(gauge.greatest),
            "indication_range": gauge.indication and float(gauge.indication),
            "suits_feature": feature in gauge.features if feature else None,
            "in_calibration": not listed.overdue if gauge.calibration_due else None,
        }
    return inputs


def _conclude(
    verdict: GaugeVerdict, findings: list[Finding], has_delta: bool, ranges_known: bool
) -> None:
    verdict.checks = tuple(
        Check(f.id, cast(CheckStatus, f.status.word), _stated(f.label, f), f.clause.en)
        for f in findings
        if f.status not in (Status.NOT_APPLICABLE, Status.NOT_EVALUATED)
    )
    if failed := [_stated(f.message, f) for f in findings if f.status == Status.FAIL]:
        verdict.adequacy, verdict.note = "inadequate", _INADEQUATE.format(why=joined(failed))
    elif unmade := [f.remark for f in findings if f.status == Status.NOT_EVALUATED]:
        verdict.note = _WARNED.format(why=joined(unmade)) if has_delta else _NO_DELTA
    else:
        unverified = verdict.used and verdict.used.unverified
        verdict.adequacy = "adequate"
        verdict.note = (
            (_ON_UNVERIFIED if unverified else _ADEQUATE) if ranges_known else _BY_ERROR_ALONE
        )
    if warned := [f.message for f in findings if f.status == Status.WARNING]:
        verdict.note = joined([verdict.note, _WARNED.format(why=joined(warned))], " ")


def _stated(words: Text, finding: Finding) -> Text:
    """A requirement or a fault, with the figures that decide it."""
    if finding.value is None or finding.limit is None or finding.relation not in _SIGNS:
        return words
    return Text(*["{words} ({value} {sign} {limit} {unit})"] * 2).format(
        words=words,
        value=figure(finding.value),
        sign=_SIGNS[finding.relation][finding.status != Status.PASS],
        limit=figure(finding.limit),
        unit=Text(unit_label(finding.unit), unit_label(finding.unit, "ru")),
    )
