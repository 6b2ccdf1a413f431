"""The risk of wrong decisions that measurement error causes: m, n and c of GOST 8.051-81."""

from xlcalc.metrology.risk.decisions import (
    conformance,
    false_accept,
    false_reject,
    guard_band_for,
    overshoot,
    process_overshoot,
)
from xlcalc.metrology.risk.peaks import (
    peak_false_accept,
    peak_false_reject,
    peak_overshoot,
    tabulated_false_accept,
    tabulated_false_reject,
    tabulated_overshoot,
)

__all__ = [
    "conformance",
    "false_accept",
    "false_reject",
    "guard_band_for",
    "overshoot",
    "peak_false_accept",
    "peak_false_reject",
    "peak_overshoot",
    "process_overshoot",
    "tabulated_false_accept",
    "tabulated_false_reject",
    "tabulated_overshoot",
]
