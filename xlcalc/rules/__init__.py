"""Rule files: load one, check it, and run it on one case or on whole columns."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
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


def __getattr__(name: str) -> Any:
    # Every start imports `cells`, and so this package. The engine loads only when it is used.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    homes = ("model", "document", "folders", "cases", "results")
    modules = (importlib.import_module(f"{__name__}.{home}") for home in homes)
    return next(getattr(module, name) for module in modules if hasattr(module, name))
