"""Design tools: run a rule along one input, and find where a check just passes."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.errors import InputError, NoSolutionError, XlcalcError
from xlcalc.core.numeric_kinds import Number
from xlcalc.core.values import Floats, is_blank, tidy
from xlcalc.rules.model import Rule, Status
from xlcalc.rules.results import (
    Results,
    evaluate,
    refuse_columns,
    refuse_unknown_check,
    refuse_unknown_inputs,
)

MOST_POINTS = 10_000
DIGITS = 7
_SCAN_POINTS = 601
_REFINING_POINTS = 17
_MOST_EDGES = 20
_BROKEN = (Status.FAIL, Status.WARNING)


@dataclass(frozen=True)
class Sweep:
    """`points` are the values of the input `name`, in its declared unit: one for each case."""

    name: str
    points: Floats
    results: Results


@dataclass(frozen=True)
class Edge:
    """A value, in the input's unit, at which the check passes, and just beyond which it doesn't."""

    value: float
    passes_above: bool


def sweep(
    rule: Rule, inputs: Mapping[str, Any], name: str, low: Any, high: Any, count: int = 11
) -> Sweep:
    """The rule at `count` evenly spaced values of one input. The ends are given as in cells."""
    kind = _varied(rule, inputs, name)
    if not 2 <= count <= MOST_POINTS:
        raise InputError(f"a sweep takes 2 to {MOST_POINTS} points, not {count}")
    points = np.linspace(*_ends(kind, name, low, high), count)
    points = np.unique(np.round(points) if kind.whole else [tidy(point) for point in points])
    return Sweep(name, points, evaluate(rule, {**inputs, name: points}))


def solve(
    rule: Rule,
    inputs: Mapping[str, Any],
    name: str,
    check: str | None = None,
    low: Any = None,
    high: Any = None,
) -> list[Edge]:
    """Each value of an input at which a check, or else the verdict, turns between pass and fail.

    The range is scanned, so steps and look-ups do no harm, but a very narrow window can be missed.
    Each value is rounded to DIGITS digits, toward the side that passes.
    """
    kind = _varied(rule, inputs, name)
    refuse_unknown_check(rule, check)
    probe = _Probe(rule, inputs, name, check, kind.whole)
    points = _scan(kind, name, low, high)
    passing = probe.passes(points)
    turns = np.flatnonzero(passing[:-1] != passing[1:]).tolist()
    if len(turns) > _MOST_EDGES:
        raise NoSolutionError(f"the outcome turns over {_MOST_EDGES} times; narrow the range")
    pairs = (points[[n, n + 1] if passing[n] else [n + 1, n]].tolist() for n in turns)
    if edges := [edge for good, bad in pairs if (edge := probe.edge(good, bad))]:
        return edges
    span = f"{name} from {points[0]:g} to {points[-1]:g} {kind.hint()}".rstrip()
    raise NoSolutionError(f"{check or rule.name} has no limit for {span}: {probe.summary(points)}")


@dataclass(frozen=True)
class _Probe:
    rule: Rule
    inputs: Mapping[str, Any]
    name: str
    check: str | None
    whole: bool

    def results(self, points: Any) -> Results:
        return evaluate(self.rule, {**self.inputs, self.name: np.asarray(points, float)})

    def statuses(self, points: Any) -> NDArray[np.int8]:
        results = self.results(points)
        if self.check:
            return results.checks[self.check]
        # A warning does not fail a case.
        return np.where(results.verdicts == Status.WARNING, np.int8(Status.PASS), results.verdicts)

    def passes(self, points: Any) -> NDArray[np.bool_]:
        return np.equal(self.statuses(points), Status.PASS)

    def edge(self, good: float, bad: float) -> Edge | None:
        """None if beyond the edge the check is not broken, but is only no longer made."""
        passes_above, beyond = good > bad, self.statuses([bad])[0]
        for _ in range(12):
            points = np.linspace(good, bad, _REFINING_POINTS)
            points = np.round(points) if self.whole else points
            statuses = self.statuses(points)
            first_bad = int(np.equal(statuses, Status.PASS).argmin())
            if not first_bad:  # so close to the edge, a last bit may fall either way
                break
            good, bad = points[first_bad - 1 : first_bad + 1].tolist()
            beyond = statuses[first_bad]
        if beyond not in _BROKEN:
            return None
        inward = ROUND_CEILING if passes_above else ROUND_FLOOR
        rounded = [
            float(Context(DIGITS, way).create_decimal(good)) for way in (ROUND_HALF_EVEN, inward)
        ]
        candidates = [good] if self.whole else [*rounded, good]
        return Edge(candidates[int(self.passes(candidates).argmax())], passes_above)

    def summary(self, points: Floats) -> str:
        statuses = self.statuses(points)
        found = (Status(status).label.en for status in np.unique(statuses))
        text = f"the outcome there is {' or '.join(found)}"
        unknown = points[statuses == Status.NOT_EVALUATED]
        if not unknown.size:
            return text
        middle = self.results(unknown[[len(unknown) // 2]])
        reasons = map(middle.reason, [self.check] if self.check else self.rule.checks)
        return f"{text} ({next(filter(None, reasons), 'no check applies')})"


def _varied(rule: Rule, inputs: Mapping[str, Any], name: str) -> Number:
    refuse_unknown_inputs(rule, [name])
    refuse_columns(rule, inputs)
    declared = rule.inputs[name]
    if declared.type.form != "number" or not isinstance(declared.kind, Number):
        raise InputError(f"{name} is {declared.type}; only a number can be varied")
    return declared.kind


def _ends(kind: Number, name: str, low: Any, high: Any) -> tuple[float, float]:
    try:
        ends = [kind.shown(kind.read(end)) for end in (low, high)]
    except XlcalcError as error:
        raise error.at(name) from None
    if not 0 < ends[1] - ends[0] < np.inf:
        raise InputError(f"{name}: the range must run from low to high")
    return ends[0], ends[1]


def _scan(kind: Number, name: str, low: Any, high: Any) -> Floats:
    """Evenly spaced points, and others spaced by ratio. An open end is at a thousand million."""
    ratios = np.geomspace(1e-6, 1e9, _SCAN_POINTS)
    first = 1 if kind.whole else ratios[0]
    least = first if kind.positive else kind.shown(first) if kind.declared.offset else -ratios[-1]
    low, high = _ends(
        kind,
        name,
        (least if kind.min is None else kind.min) if is_blank(low) else low,
        (ratios[-1] if kind.max is None else kind.max) if is_blank(high) else high,
    )
    points = np.concatenate([np.linspace(low, high, _SCAN_POINTS), ratios, -ratios, [0.0]])
    points = np.round(points) if kind.whole else points
    return np.unique(points[(low <= points) & (points <= high)])
