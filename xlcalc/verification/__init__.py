"""Published figures, and their comparison with what the functions give now."""

from xlcalc.verification.figures import Figure, Paper, find_paper, papers
from xlcalc.verification.findings import Finding, check, verify
from xlcalc.verification.stated import Stated

__all__ = ["Figure", "Finding", "Paper", "Stated", "check", "find_paper", "papers", "verify"]
