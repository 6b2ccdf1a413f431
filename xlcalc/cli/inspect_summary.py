"""What `xlcalc inspect` tells the terminal."""

import sys
from collections.abc import Sequence
from pathlib import Path

from xlcalc.cli.display import print_table
from xlcalc.core.text import Lang, Text
from xlcalc.core.units import unit_label
from xlcalc.inspection.model import VERDICTS, Characteristic, FolderEntry, Lot
from xlcalc.inspection.series import listed

_COUNTS = (
    Text("accepted", "годных"),
    Text("rejected", "брак"),
    Text("not evaluated", "не оценено"),
)
_LOT_HEADING = (
    Text("characteristic", "параметр"),
    Text("size", "размер"),
    Text("accepted within", "приёмочные границы"),
    *_COUNTS,
)
_FOLDER_HEADING = (Text("file", "файл"), Text("lot", "партия"), *_COUNTS)
_VERDICT = Text("Lot {verdict}.", "Партия {verdict}.")
_REJECTED = Text("Rejected parts: {}", "Забракованные детали: {}")
_NOTE = Text("Note: {}", "Замечание: {}")
_NO_GAUGE = Text(
    "No gauge was stated for {}, so its adequacy was not checked.",
    "Средство измерений не указано, его пригодность не проверялась: {}.",
)
_NO_GAUGES = Text(
    "No gauge was stated (--gauge), so adequacy was not checked.",
    "Средство измерений не указано (--gauge), поэтому пригодность не проверялась.",
)
_PROTOCOL = Text("Protocol: {}", "Протокол: {}")
_SUMMARY = Text("Summary, with the protocols beside it: {}", "Сводка, рядом с ней протоколы: {}")
_SKIPPED = Text("Not read: {}", "Не читались: {}")
_UNREADABLE = Text("not read", "не прочитан")


def print_lot(lot: Lot, protocol: Path | None, lang: Lang) -> None:
    rows = [
        [_plain(c.name), c.size, _boundaries(c, lang), c.accepted, c.rejected, c.not_evaluated]
        for c in lot.characteristics
    ]
    print_table([[heading.say(lang) for heading in _LOT_HEADING], *rows])
    print()
    verdict = _VERDICT.format(verdict=VERDICTS[lot.verdict])
    lines = [" ".join(sentence.say(lang) for sentence in (verdict, *lot.reasons))]
    if lot.rejected_parts:
        lines.append(_REJECTED.say(lang).format(listed(bad.part for bad in lot.rejected_parts)))
    notes = [*_gauge_notes(lot, lang), *(notice.message.say(lang) for notice in lot.notices)]
    lines += map(_NOTE.say(lang).format, notes)
    if protocol:
        lines.append(_PROTOCOL.say(lang).format(protocol))
    print("\n".join(map(_plain, lines)))


def print_folder(
    entries: Sequence[FolderEntry],
    skipped: Sequence[Path],
    summary: Path | None,
    lang: Lang,
    *,
    errors_only: bool,
) -> None:
    for entry in entries:
        if entry.error:
            print(f"xlcalc: {entry.error}", file=sys.stderr)
    if errors_only:
        return
    rows = [
        [entry.file.name, VERDICTS[entry.verdict].say(lang), *entry.parts]
        if entry.verdict
        else [entry.file.name, _UNREADABLE.say(lang), "", "", ""]
        for entry in entries
    ]
    print_table([[heading.say(lang) for heading in _FOLDER_HEADING], *rows])
    print()
    if skipped:
        print(_SKIPPED.say(lang).format(listed(path.name for path in skipped)))
    print(_SUMMARY.say(lang).format(summary))


def _boundaries(c: Characteristic, lang: Lang) -> str:
    lower, upper = (
        ""
        if bound is None
        else f"{bound:.{c.decimals}f}".replace(".", "," if lang == "ru" else ".")
        for bound in (c.accept_lower, c.accept_upper)
    )
    span = f"{lower} .. {upper}" if lower and upper else f">= {lower}" if lower else f"<= {upper}"
    return f"{span} {unit_label(c.unit, lang)}" if lower or upper else ""


def _gauge_notes(lot: Lot, lang: Lang) -> list[str]:
    """Whatever keeps a gauge from being plainly adequate."""
    notes = []
    if unstated := [c.name for c in lot.characteristics if c.gauge is None]:
        some = len(unstated) < len(lot.characteristics)
        notes.append((_NO_GAUGE if some else _NO_GAUGES).say(lang).format(listed(unstated)))
    for c in lot.characteristics:
        if c.gauge and (c.adequacy != "adequate" or c.gauge.unverified or c.gauge_warned):
            notes.append(f"{c.name}: {c.adequacy_note.say(lang)}")
    return notes


def _plain(text: str) -> str:
    """A file's text must not steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)
