"""xlcalc inspect: a file or a folder of readings in, protocols out."""

import argparse
from pathlib import Path
from typing import Any

from xlcalc.cli.display import print_json
from xlcalc.cli.inspect_summary import print_folder, print_lot
from xlcalc.cli.progress import progress
from xlcalc.core.errors import FileError, InputError, XlcalcError
from xlcalc.core.text import Lang, Text, quoted
from xlcalc.files.delimited import SEPARATORS
from xlcalc.files.output import refuse_overwriting
from xlcalc.inspection.document import lot_document
from xlcalc.inspection.folder import SUMMARY_NAME, entry_of, list_folder, protocol_names
from xlcalc.inspection.lot import inspect_file
from xlcalc.inspection.model import FolderEntry, Lot
from xlcalc.inspection.plan import settings_from
from xlcalc.inspection.settings import Settings

NOT_ACCEPTED, BAD_INPUT = 1, 2
_SETTINGS = (
    *("size", "plan", "feature", "gauge", "gauges", "gauge_error", "boundaries", "sampled"),
    *("sheets", "columns", "part_column", "unit", "readings", "separator", "encoding"),
)
_READING = Text("Reading", "Чтение")
_WRITING = Text("Writing the protocol", "Запись протокола")
_INSPECTING = Text("Inspecting", "Контроль")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="CSV, TSV, xlsx, xls, ods or DFQ; or a folder")
    add(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        help="the protocol (default: NAME-protocol.xlsx here); for a folder, a folder",
    )
    add("--lang", choices=("en", "ru"), default="en", help="the language of the protocol")
    add("--strict", action="store_true", help="exit with 1 unless the lot is accepted")
    add("--json", action="store_true", help="print JSON; write a protocol only if -o is given")

    add = parser.add_argument_group("what is inspected, and with what").add_argument
    add("--size", metavar="S", help='the size as on the drawing, such as "25 h6"')
    add("--plan", type=Path, metavar="P", help="an inspection plan in TOML")
    add("--feature", metavar="F", help="outer, inner or depth, where the size does not imply it")
    add("--gauge", metavar="NAME", help="the gauge that was used")
    add("--gauges", type=Path, metavar="FILE", help="the plant's gauge list")
    add("--gauge-error", metavar="E", help='its limit error, with the unit, such as "2 um"')
    add(
        "--boundaries",
        metavar="limits|inward",
        help="accept at the limits (default), or δ/2 inside",
    )
    add(
        "--sampled",
        action="store_const",
        const=True,
        help="not every part is measured for every characteristic",
    )
    add(
        "--header",
        action="append",
        default=[],
        metavar="FIELD=TEXT",
        help="a field of the protocol's heading, such as lot=12; may be repeated",
    )

    add = parser.add_argument_group("where the file does not speak for itself").add_argument
    add(
        "--sheet",
        dest="sheets",
        action="append",
        metavar="NAME",
        help="the sheet to read; may be repeated",
    )
    add(
        "--column",
        dest="columns",
        action="append",
        metavar="C",
        help="a column of readings, by heading or letter; may be repeated",
    )
    add("--part-column", metavar="C", help="the column of part numbers")
    add("--unit", metavar="U", help="the unit of the readings (default: mm)")
    add("--readings", metavar="sizes|deviations", help="what the readings are")
    add("--separator", metavar="S", help=", ".join(SEPARATORS))
    add("--encoding", metavar="E", help="such as utf-8, cp1251 or koi8-r")


def run(options: argparse.Namespace) -> int:
    chosen = {name: getattr(options, name) for name in _SETTINGS}
    settings = settings_from(header=dict(map(_field, options.header)), **chosen)
    inspect = _inspect_folder if options.file.is_dir() else _inspect_file
    return inspect(options, settings)


def _field(assignment: str) -> tuple[str, str]:
    name, equals, text = assignment.partition("=")
    if not equals:
        raise InputError(f"--header: {quoted(assignment)} is not FIELD=TEXT, such as lot=12")
    return name.strip(), text


def _inspect_file(options: argparse.Namespace, settings: Settings) -> int:
    output: Path | None = options.output
    if output.is_dir() if output else not options.json:
        output = (output or Path()) / protocol_names([options.file])[0]
    if output:
        refuse_overwriting(output, filter(None, (options.file, options.plan, settings.gauges)))
        if output.suffix.lower() != ".xlsx":
            raise InputError(f"{output}: a protocol is an xlsx workbook; end its name with .xlsx")
    with progress(_READING.say(options.lang)):
        lot = inspect_file(options.file, settings)
    if output:
        from xlcalc.reports.protocol import write_protocol

        total = sum(len(characteristic.readings) for characteristic in lot.characteristics)
        with progress(_WRITING.say(options.lang), total) as advance:
            write_protocol(lot, output, options.lang, advance)
    if options.json:
        print_json(_document(lot, output, options.lang))
    else:
        print_lot(lot, output, options.lang)
    return NOT_ACCEPTED if options.strict and lot.verdict != "accepted" else 0


def _document(lot: Lot, protocol: Path | None, lang: Lang) -> dict[str, Any]:
    return lot_document(lot, lang) | {"protocol": protocol and str(protocol)}


def _inspect_folder(options: argparse.Namespace, settings: Settings) -> int:
    from xlcalc.reports.protocol import write_protocol, write_summary

    files, skipped = list_folder(options.file, settings)
    summary = _summary_path(options)
    if summary:
        refuse_overwriting(summary, [*files, *filter(None, (options.plan, settings.gauges))])
        skipped = [path for path in skipped if path.resolve() != summary.parent.resolve()]
    entries, documents = [], []
    with progress(_INSPECTING.say(options.lang), len(files)) as advance:
        for file, name in zip(files, protocol_names(files), strict=True):
            protocol = summary and summary.with_name(name)
            try:
                lot = inspect_file(file, settings)
                if protocol:
                    write_protocol(lot, protocol, options.lang)
                entries.append(entry_of(lot, protocol))
                documents.append(_document(lot, protocol, options.lang) if options.json else {})
            except XlcalcError as error:
                stale = (
                    f"; {name} is from an earlier run" if protocol and protocol.is_file() else ""
                )
                entries.append(FolderEntry(file, error=f"{error}{stale}"))
                documents.append({"verdict": None, "file": str(file), "error": str(error)})
            advance(1)
    if summary:
        write_summary(entries, summary, options.lang)
    verdicts = {entry.verdict for entry in entries}
    if options.json:
        worst = (
            "rejected"
            if "rejected" in verdicts
            else "accepted"
            if verdicts == {"accepted"}
            else "not_evaluated"
        )
        names = list(map(str, skipped))
        print_json(
            {
                "verdict": worst,
                "files": documents,
                "skipped": names,
                "summary": summary and str(summary),
            }
        )
    print_folder(entries, skipped, summary, options.lang, errors_only=options.json)
    if None in verdicts:
        return BAD_INPUT
    return NOT_ACCEPTED if options.strict and verdicts != {"accepted"} else 0


def _summary_path(options: argparse.Namespace) -> Path | None:
    """The protocols go beside it, in a folder that is made if need be."""
    if options.json and not options.output:
        return None
    output: Path = options.output or Path(f"{options.file.resolve().name}-protocols")
    summary = output if output.suffix.lower() == ".xlsx" else output / SUMMARY_NAME
    try:
        summary.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"{summary.parent}: can't be made: {error.strerror or error}") from None
    return summary
