"""The summary of a folder: a line for each file, those that need attention first."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from xlcalc import __version__
from xlcalc.core.text import Lang, Text
from xlcalc.files.output import write_output
from xlcalc.inspection.model import HEADER_FIELDS, VERDICTS, FolderEntry
from xlcalc.reports.protocol.display import (
    CENTRED,
    LEFT,
    PROSE,
    VERDICT,
    VERDICT_STYLES,
    WORST_FIRST,
    figure,
    joined,
    sentence,
    shortened,
)
from xlcalc.reports.protocol.fitting import Row
from xlcalc.reports.sheets import Book, Cell, look, shorten
from xlcalc.reports.sheets.cells import safe_text

_TITLE = Text("Inspection summary", "Сводная ведомость контроля")
_COLUMNS = {
    Text("File", "Файл"): 20,
    HEADER_FIELDS["part"]: 14,
    HEADER_FIELDS["lot"]: 10,
    VERDICT: 16,
    Text("Parts accepted", "Годных деталей"): 10,
    Text("Parts rejected", "Брак"): 10,
    Text("Not evaluated", "Не оценено"): 10,
    Text("Reasons", "Основания"): 40,
    Text("Protocol", "Протокол"): 22,
    Text("File's SHA-256", "SHA-256 файла"): 14,
    Text("Link", "Ссылка"): 9,  # apart from the name, as LibreOffice does not wrap a link
}
_OPEN = Cell(Text("open", "открыть"), CENTRED._replace(colour=look.BLUE))
_IN_LINK = {ord(mark): f"%{ord(mark):02X}" for mark in " #%?:[]"}
_FAILED = Text("{error}", "Файл не обработан. Сообщение программы (на английском): {error}")
_TOTALS = Text(
    "Files: {files}. Lots accepted: {accepted}, rejected: {rejected}, "
    "not evaluated: {not_evaluated}. Files with no protocol: {failed}.",
    "Файлов: {files}. Партий годных: {accepted}, забракованных: {rejected}, "
    "не оценённых: {not_evaluated}. Файлов без протокола: {failed}.",
)


def write_summary(entries: Sequence[FolderEntry], path: Path, lang: Lang = "en") -> None:
    book = Book(_TITLE.say(lang), lang, footer=f"{_TITLE.say(lang)} · xlcalc {__version__}")
    page = book.page(Text("Summary", "Сводка"), list(_COLUMNS.values()), landscape=True)
    page.title(_TITLE)
    counts = Counter(entry.verdict for entry in entries)
    by_verdict = {verdict: counts[verdict] for verdict in WORST_FIRST}
    totals = _TOTALS.format(files=len(entries), failed=counts[None], **by_verdict)
    page.text(totals, PROSE.strong(), height=22)

    worst_first = sorted(entries, key=lambda entry: [None, *WORST_FIRST].index(entry.verdict))
    rows = page.table(list(_COLUMNS), map(_line, worst_first), repeat=True)
    for row, entry in zip(rows, worst_first, strict=True):
        if entry.protocol and entry.protocol.is_relative_to(path.parent):
            link = entry.protocol.relative_to(path.parent).as_posix()
            page.put(row, len(_COLUMNS), _OPEN)
            page.sheet.cell(row, len(_COLUMNS)).hyperlink = safe_text(link).translate(_IN_LINK)
    files = [file for entry in entries for file in (entry.file, entry.protocol) if file]
    write_output(path, book.to_bytes(), files)


def _line(entry: FolderEntry) -> Row:
    reasons: list[str | Text] = [sentence(reason) for reason in entry.reasons]
    if entry.notices:
        notices = Text("Notices about the input: {n}.", "Замечаний к исходным данным: {n}.")
        reasons.append(notices.format(n=entry.notices))
    error = entry.error.removeprefix(f"{entry.file}: ")
    if entry.verdict is None:
        verdict = Cell(Text("no protocol", "нет протокола"), look.BAD)
    else:
        verdict = Cell(VERDICTS[entry.verdict], VERDICT_STYLES[entry.verdict])
    return [
        entry.file.name,
        *(shorten(entry.header.get(key, ""), 100) for key in ("part", "lot")),
        verdict,
        *(figure(count if entry.verdict else None, 0) for count in entry.parts),
        shortened(_FAILED.format(error=error) if error else joined(reasons), 600),
        entry.protocol.name if entry.protocol else None,
        Cell(entry.sha256[:12], LEFT.sized(8)),
        None,
    ]
