"""From a file to series of readings: a table of any layout, or Q-DAS DFQ."""

from pathlib import Path

from xlcalc.core.errors import InputError, XlcalcError
from xlcalc.core.text import Text, in_quotes, quoted
from xlcalc.files.tables import Table, choose_sheets, read_tables
from xlcalc.inspection.readers.dfq import is_dfq, read_dfq
from xlcalc.inspection.readers.layout import NoReadingsError
from xlcalc.inspection.readers.table import read_sheet
from xlcalc.inspection.series import Intake, listed
from xlcalc.inspection.settings import Settings

_UNUSED_SHEET = Text("The sheet {sheet} was not used.", "Лист {sheet} не использован.")
_ON_SHEET = Text("Sheet {sheet}. {message}", "Лист {sheet}. {message}")


def read_readings(path: Path, content: bytes, settings: Settings) -> Intake:
    if is_dfq(path, content):
        return read_dfq(path, content, settings.encoding)
    tables = read_tables(path, content, encoding=settings.encoding, separator=settings.separator)
    if settings.sheets:
        chosen = [choose_sheets(tables, name, path)[0] for name in settings.sheets]
        read = {table: read_sheet(table, settings) for table in dict.fromkeys(chosen)}
    else:
        read = _only_sheet(choose_sheets(tables, None, path), settings)
    intake = _joined(read)
    for table in tables:
        if table not in read and table.rows:
            intake.notice("unused-sheet", _UNUSED_SHEET, sheet=in_quotes(table.sheet))
            unused = Text("on a sheet that was not used", "на неиспользованном листе")
            intake.account(unused, table.lines, table.sheet)
    return intake


def _only_sheet(tables: list[Table], settings: Settings) -> dict[Table, Intake]:
    """The one sheet that holds readings. Several may be one lot, several lots or a copy."""
    outcomes: dict[Table, Intake | XlcalcError] = {}
    for table in tables:
        try:
            outcomes[table] = read_sheet(table, settings)
        except XlcalcError as error:
            outcomes[table] = error
    holding = [table for table in tables if _holds_readings(outcomes[table])]
    if len(holding) > 1:
        raise InputError(
            f"{tables[0].path}: several sheets hold readings: "
            f"{listed(quoted(table.sheet) for table in holding)}; "
            "choose with --sheet, and repeat it to judge several as one lot"
        )
    table = (holding or tables)[0]
    outcome = outcomes[table]
    if isinstance(outcome, XlcalcError):
        raise outcome
    return {table: outcome}


def _holds_readings(outcome: Intake | XlcalcError) -> bool:
    if isinstance(outcome, Intake):
        return any(len(series.cells) for series in outcome.series)
    return not isinstance(outcome, NoReadingsError)


def _joined(read: dict[Table, Intake]) -> Intake:
    if len(read) == 1:
        return next(iter(read.values()))
    whole = Intake(next(iter(read)).form)
    for table, intake in read.items():
        for series in intake.series:
            series.aliases = (series.name, *series.aliases, table.sheet)
            series.name, series.product = f"{table.sheet}: {series.name}", table.sheet
        whole.series += intake.series
        for kind, message in intake.notices:
            whole.notice(kind, _ON_SHEET, sheet=in_quotes(table.sheet), message=message)
        whole.rows += intake.rows
        whole.titles += intake.titles
        for key, value in intake.header.items():
            known = whole.header.setdefault(key, value)
            whole.header[key] = known if value in known.split("; ") else f"{known}; {value}"
    return whole
