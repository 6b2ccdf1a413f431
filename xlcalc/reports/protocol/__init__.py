"""The inspection protocol of a lot, and the summary of a folder. Both hold plain values only."""

from xlcalc.reports.protocol.document import write_protocol
from xlcalc.reports.protocol.summary import write_summary

__all__ = ["write_protocol", "write_summary"]
