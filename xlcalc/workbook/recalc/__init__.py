"""Recalculate a workbook that calls our functions, changing its stored values and nothing else."""

from xlcalc.workbook.recalc.findings import Finding, Recalculation
from xlcalc.workbook.recalc.job import recalc, recalculated

__all__ = ["Finding", "Recalculation", "recalc", "recalculated"]
