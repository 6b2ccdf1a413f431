"""Calculation notes: one case of a rule in full, a table of cases, or a sweep of one input."""

from xlcalc.reports.note.document import write_note, write_sweep

__all__ = ["write_note", "write_sweep"]
