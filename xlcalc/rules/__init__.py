"""Rule files: load one, check it, and run it on one case or on whole columns."""

from xlcalc.rules.cases import Case, Figure, Finding
from xlcalc.rules.document import Problem, RuleError
from xlcalc.rules.folders import load_rule
from xlcalc.rules.model import Rule, Status
from xlcalc.rules.results import Results, evaluate, evaluate_case

__all__ = [
    "Case",
    "Figure",
    "Finding",
    "Problem",
    "Results",
    "Rule",
    "RuleError",
    "Status",
    "evaluate",
    "evaluate_case",
    "load_rule",
]
