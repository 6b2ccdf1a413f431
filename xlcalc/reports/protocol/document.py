"""The protocol's sheets, in order."""

from collections.abc import Callable
from pathlib import Path

from xlcalc.core.text import Lang
from xlcalc.files.output import open_output
from xlcalc.inspection.model import Lot
from xlcalc.reports.protocol.characteristic import add_characteristic
from xlcalc.reports.protocol.charts import ChartData
from xlcalc.reports.protocol.display import TITLE, numbered
from xlcalc.reports.protocol.front import add_front
from xlcalc.reports.protocol.readings import add_readings
from xlcalc.reports.protocol.record import add_record
from xlcalc.reports.sheets import Book, shorten


def write_protocol(
    lot: Lot, path: Path, lang: Lang = "en", progress: Callable[[int], None] | None = None
) -> None:
    """Write the workbook whole or not at all. `progress` is told how many more readings are in."""
    with open_output(path, lot.inputs) as file:
        book = Book(TITLE.say(lang), lang, footer=_footer(lot))
        shown = numbered(lot)
        chart_data = ChartData(book)
        add_front(book, lot, shown)
        for characteristic in shown:
            add_characteristic(book, characteristic, chart_data)
        add_record(book, lot)
        add_readings(book, shown, progress)
        chart_data.hide()
        book.write(file)


def _footer(lot: Lot) -> str:
    """Enough to tell which protocol a loose sheet of paper belongs to."""
    header = {"part": lot.source.path.name} | lot.header
    named = [shorten(header[key], 20) for key in ("protocol", "part", "lot") if key in header]
    return " · ".join([*named, f"SHA-256 {lot.source.sha256[:8]}"])
