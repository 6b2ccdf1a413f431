"""One characteristic, from its series to its verdict. The rule files make every comparison."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.text import Text, quoted
from xlcalc.core.units import unit_label
from xlcalc.core.values import Floats, Mask
from xlcalc.inspection import figures
from xlcalc.inspection.gauging import Gauging, judge_gauge
from xlcalc.inspection.model import Characteristic, Readings, Status, Unread, Verdict
from xlcalc.inspection.series import Series
from xlcalc.inspection.settings import Setup
from xlcalc.inspection.units import mm_per
from xlcalc.metrology.gost8051 import why_no_delta
from xlcalc.metrology.sizes import Size
from xlcalc.rules import Status as Outcome
from xlcalc.rules import evaluate
from xlcalc.rules.model import Rule

_NO_LIMITS = Text("it has no limits", "у него нет пределов")
_NOT_A_LENGTH = Text("it is not a length", "это не линейный размер")
_NO_DELTA = Text("δ does not apply: {why}.", "δ не установлена: {why}.")
_NOT_JUDGED = Text(
    "No limits are given, so the readings were not judged.",
    "Пределы не заданы, поэтому результаты не оценивались.",
)
_CONVERTED = Text(
    "The readings were converted from {unit} to mm.", "Результаты переведены из {unit} в мм."
)
_FROM_DEVIATIONS = Text(
    "The file holds deviations; the nominal size was added to them.",
    "В файле записаны отклонения; к ним прибавлен номинальный размер.",
)
_UNVERIFIED = Text(
    "The limits rest on an unverified row of the table of general tolerances.",
    "Пределы взяты из несверенной строки таблицы общих допусков.",
)


@dataclass
class _Judged:
    statuses: NDArray[np.int8]
    near_limit: Mask
    lower: float | None = None
    upper: float | None = None
    delta_um: float | None = None


def judge(
    series: Series,
    setup: Setup,
    values: Floats,
    unread: dict[int, Unread],
    acceptance: Rule,
    gauging: Gauging,
) -> Characteristic:
    size, is_length = setup.size, mm_per(setup.unit) is not None
    no_delta = _NO_LIMITS if size is None else why_no_delta(size) if is_length else _NOT_A_LENGTH
    if setup.boundaries == "inward" and size and no_delta:
        raise InputError(
            f"the boundaries can't move inward, since δ does not apply to {quoted(size.text)}: "
            f"{no_delta}; use limits for it"
        )
    judged = _judge_readings(values, setup, acceptance, has_delta=not no_delta)
    gauge = judge_gauge(setup, size if is_length else None, not no_delta, gauging)
    lower, upper = (_float(size.lower), _float(size.upper)) if size else (None, None)
    subgroups = setup.subgroup or (None if series.subgroups is None else series.subgroups.tolist())
    statistics = figures.statistics_of(values, lower, upper, subgroups)
    error = figures.error_sigma_of(
        setup.error_sigma, gauge.used.error_um if gauge.used else None, judged.delta_um
    )
    guard_band = upper - judged.upper if upper is not None and judged.upper is not None else 0.0
    risk = figures.risk_of(
        statistics,
        (lower, upper),
        max(guard_band, 0),
        error if is_length else None,
        setup.process_sigma,
    )
    assert series.parts is not None
    readings = Readings(
        series.parts, values, judged.statuses, judged.near_limit, series.places, unread
    )
    return Characteristic(
        name=series.name,
        size=size.text if size else "",
        unit="mm" if is_length else setup.unit or "",
        decimals=figures.decimals_of(
            values, (lower, upper, *map(_printed, (judged.lower, judged.upper)))
        ),
        nominal=_float(size.nominal) if size else None,
        lower=lower,
        upper=upper,
        boundaries=setup.boundaries or "limits",
        accept_lower=judged.lower,
        accept_upper=judged.upper,
        delta_um=judged.delta_um,
        gauge=gauge.used,
        adequacy=gauge.adequacy,
        adequacy_note=gauge.note,
        gauge_checks=gauge.checks,
        recommended=gauge.recommended,
        readings=readings,
        statistics=statistics,
        risk=risk,
        verdict=_verdict(readings, gauge.adequacy == "inadequate"),
        notes=(
            *_notes(setup, size, no_delta),
            *gauge.remarks,
            *figures.caveats(values, statistics),
        ),
    )


def _judge_readings(values: Floats, setup: Setup, rule: Rule, has_delta: bool) -> _Judged:
    statuses = np.full(len(values), Status.NOT_EVALUATED, dtype=np.int8)
    judged = _Judged(statuses, np.zeros(len(values), dtype=bool))
    if setup.size is None:
        return judged
    inputs: dict[str, object] = {"size": setup.size, "boundaries": setup.boundaries}
    # The error's σ alone says nothing of the process, and serves only the gauge's check and risk.
    if setup.boundaries == "inward" and setup.process_sigma:
        inputs |= {"process_sigma": setup.process_sigma, "error_sigma": setup.error_sigma}
    # The blank at the end lets a lot with no readings show its boundaries too.
    results = evaluate(rule, inputs | {"reading": np.append(values, np.nan)})
    statuses[results.verdicts[:-1] == Outcome.PASS] = Status.ACCEPTED
    statuses[results.checks["lower-boundary"][:-1] == Outcome.FAIL] = Status.BELOW
    statuses[results.checks["upper-boundary"][:-1] == Outcome.FAIL] = Status.ABOVE

    def step(name: str, needed: bool) -> float | None:
        error: XlcalcError | None = results.error(name)
        if needed and error:
            raise error
        return round(float(results.values(name)[0]), 10) if needed else None

    judged.lower = step("accept_lower", setup.size.lower is not None)
    judged.upper = step("accept_upper", setup.size.upper is not None)
    judged.delta_um = step("delta", has_delta)
    if has_delta:
        judged.near_limit = results.values("near_limit")[:-1].astype(bool)
    return judged


def _verdict(readings: Readings, inadequate: bool) -> Verdict:
    if readings.rejected.any():
        return "rejected"
    complete = len(readings) and (readings.statuses == Status.ACCEPTED).all()
    return "accepted" if complete and not inadequate else "not_evaluated"


def _notes(setup: Setup, size: Size | None, no_delta: Text | None) -> list[Text]:
    unit = Text(unit_label(setup.unit or ""), unit_label(setup.unit or "", "ru"))
    notes = {
        _NOT_JUDGED: size is None,
        _NO_DELTA.format(why=no_delta): size and no_delta,
        _UNVERIFIED: size and size.unverified,
        _CONVERTED.format(unit=unit): mm_per(setup.unit) not in (1, None),
        _FROM_DEVIATIONS: size and size.nominal and setup.readings == "deviations",
    }
    return [note for note, applies in notes.items() if applies]


def _float(number: Decimal | None) -> float | None:
    return None if number is None else float(number)


def _printed(boundary: float | None) -> float | None:
    """A boundary that is moved by c has no last digit; a hundredth of a micrometre is enough."""
    return None if boundary is None else round(boundary, 5)
