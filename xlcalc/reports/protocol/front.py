"""The page that is signed. It is always one sheet of paper; what won't fit goes on elsewhere."""

from collections.abc import Sequence
from itertools import islice

from xlcalc import __version__
from xlcalc.core.text import Text
from xlcalc.inspection.model import HEADER_FIELDS, VERDICTS, Adequacy, Lot
from xlcalc.reports.protocol import readings
from xlcalc.reports.protocol.display import (
    ADEQUACY,
    CENTRED,
    CHARACTERISTIC,
    LEFT,
    NOTHING,
    PROSE,
    RECORD_SHEET,
    TITLE,
    VERDICT,
    VERDICT_STYLES,
    WORST_FIRST,
    Shown,
    adequacy_of,
    counted,
    gauge_in_words,
    joined,
    sentence,
    shortened,
)
from xlcalc.reports.protocol.fitting import Row, Section, height_of, share
from xlcalc.reports.sheets import Book, Cell, Entry, Page, Style, look, shorten
from xlcalc.reports.sheets.cells import as_cell

_WIDTHS = (20, 12.5, 9.5, 10.5, 8.5, 8.5, 7.5, 8, 8.5, 14.5)
_ACROSS = len(_WIDTHS)
_MOST_LINES = 60  # more than a sheet of paper holds
_HEADER = look.HEADER.sized(8)
_LABEL = look.LABEL.sized(9)._replace(vertical="bottom")
_CONTINUED = Text("Continued", "Продолжение")
_ALWAYS_ASKED = ("part", "drawing", "lot", "date")
_SIGNERS = ("inspector", "approver")


def add_front(book: Book, lot: Lot, shown: Sequence[Shown]) -> None:
    page = book.page(Text("Protocol", "Протокол"), _WIDTHS)
    _write_heading(page, lot.header)
    page.gap(8)
    verdict = Text("Lot {verdict}", "Партия {verdict}").format(verdict=VERDICTS[lot.verdict])
    banner = VERDICT_STYLES[lot.verdict].sized(14).strong()
    page.text(verdict.say(book.lang).upper(), banner, height=28)
    page.text(_part_counts(lot), PROSE.strong(), height=18)

    reasons, faults = _reasons(lot), _faults(lot, shown)
    characteristics, gauges, notices = _characteristics(shown), _gauges(shown), _notices(lot)
    ending = _ending(lot)
    room = page.room - height_of(page, ending)
    share(page, room, [characteristics, gauges, reasons, faults, notices])
    for section in (reasons, faults, characteristics, gauges, notices):
        _write(page, section.printed(page))
    _write(page, ending)
    page.fit_on_one_paper()

    _add_continuation(book, [one for one in (reasons, gauges, characteristics) if one.is_cut])
    if faults.is_cut:
        readings.add_faults(book, lot, shown)


def _add_continuation(book: Book, sections: Sequence[Section]) -> None:
    if not sections:
        return
    page = book.page(_CONTINUED, _WIDTHS)
    page.title(joined([TITLE, Text("(continued)", "(продолжение)")]))
    for section in sections:
        page.keep_together(height_of(page, [*section.top, *section.rows[:2]]))
        _write(page, section.top)
        for row in section.rows:
            if page.height_of(*row) > page.room:
                page.new_paper()
                _write(page, section.top)
            page.row(*row)


def _write(page: Page, rows: Sequence[Row]) -> None:
    for row in rows:
        page.row(*row)


def _write_heading(page: Page, header: dict[str, str]) -> None:
    if organization := header.get("organization"):
        page.text(shorten(organization, 200), look.LABEL)
    number = Text("No. {n}", "№ {n}").format(n=shorten(header.get("protocol", ""), 40))
    page.title(joined([TITLE, number]) if header.get("protocol") else TITLE)
    elsewhere = ("organization", "protocol", "note", *_SIGNERS)
    # A field that is always asked for, and not known, is left as a line to fill in by pen.
    keys = [k for k in HEADER_FIELDS if k not in elsewhere and (k in header or k in _ALWAYS_ASKED)]
    for start in range(0, len(keys), 2):
        cells: list[Entry] = []
        for key, indent, spans in zip(keys[start:], ("", "    "), ((1, 3), (3, 3)), strict=False):
            label = joined([indent, HEADER_FIELDS[key]], "")
            value = shorten(header.get(key, ""), 100)
            cells += [Cell(label, _LABEL, spans[0]), Cell(value, look.BLANK_LINE, spans[1])]
        page.row(*cells, height=18)
    if note := header.get("note"):
        page.row(Cell(HEADER_FIELDS["note"], _LABEL), Cell(shorten(note, 300), PROSE, _ACROSS - 1))


def _part_counts(lot: Lot) -> Text:
    return Text(
        "Parts inspected: {all}. Accepted: {accepted}. Rejected: {rejected}. "
        "Not evaluated: {not_evaluated}.",
        "Проверено деталей: {all}. Годных: {accepted}. Забраковано: {rejected}. "
        "Не оценено: {not_evaluated}.",
    ).format(
        all=counted(sum(lot.parts)),
        **{name: counted(count) for name, count in lot.parts._asdict().items()},
    )


def _reasons(lot: Lot) -> Section:
    rows = [_across(shortened(sentence(reason), 600), PROSE) for reason in lot.reasons]
    return Section([], rows, _CONTINUED, due=4)


def _faults(lot: Lot, shown: Sequence[Shown]) -> Section:
    # The readings' own columns, but with the verdict last, as in the tables below it.
    def laid_out(row: Row, style: Style = CENTRED) -> Row:
        part, name, place, value, verdict, remark = row
        cells = (part, name, place, value, remark, verdict)
        return _spanned(cells, (1, 2, 1, 1, 3, 2), style)

    top = [_heading(readings.faults_title(lot)), laid_out(readings.header(shown), _HEADER)]
    rows = [laid_out(row) for row in islice(readings.faults(lot, shown, 60), _MOST_LINES)]
    return Section(top, rows, readings.FAULTS_SHEET, due=5, total=readings.count_faults(lot))


def _characteristics(shown: Sequence[Shown]) -> Section:
    groups: Row = [
        "",
        "",
        Text("Acceptance range", "Приёмочные границы"),
        Text("Measured", "Измерено"),
        Text("Readings", "Число результатов"),
        "",
    ]
    header = [
        CHARACTERISTIC,
        Text("Drawing", "По чертежу"),
        Text("lower", "нижняя"),
        Text("upper", "верхняя"),
        Text("least", "наим."),
        Text("greatest", "наиб."),
        Text("within", "внутри"),
        Text("outside", "вне"),
        Text("not eval.", "не оцен."),
        VERDICT,
    ]
    heading = Text("Characteristics", "Контролируемые параметры")
    one_unit = len({one.facts.unit for one in shown}) == 1
    top = [
        _heading(shown[0].with_unit(heading) if one_unit else heading),
        _spanned(groups, (1, 1, 2, 2, 3, 1), _HEADER._replace(border="open_below")),
        _spanned(header, (1,) * _ACROSS, _HEADER._replace(border="open_above")),
    ]
    worst_first = sorted(shown, key=lambda one: WORST_FIRST.index(one.facts.verdict))
    return Section(top, [_line(one, one_unit) for one in worst_first], _CONTINUED, due=12)


def _line(shown: Shown, unit_is_known: bool) -> Row:
    facts, statistics = shown.facts, shown.facts.statistics
    extremes = (statistics.minimum, statistics.maximum) if statistics else (None, None)
    counts = (facts.accepted, facts.rejected, facts.not_evaluated)
    return [
        Cell(shown.name if unit_is_known else shown.with_unit(shown.name), LEFT),
        Cell(shorten(facts.size, 60) or NOTHING, CENTRED),
        *(shown.size(value) for value in (facts.accept_lower, facts.accept_upper, *extremes)),
        *(Cell(count, CENTRED.digits(0)) for count in counts),
        shown.verdict,
    ]


def _gauges(shown: Sequence[Shown]) -> Section:
    users: dict[tuple[Adequacy, Text], list[Shown]] = {}
    for one in sorted(shown, key=lambda one: list(ADEQUACY).index(one.facts.adequacy)):
        facts, words = one.facts, gauge_in_words(one.facts.gauge)
        if facts.adequacy != "adequate" or facts.gauge_warned:
            why = shortened(sentence(facts.adequacy_note), 400)
            words = joined([words, why]) if facts.gauge else why
        users.setdefault((facts.adequacy, words), []).append(one)
    spans = (1, _ACROSS - 2, 1)
    gauge = Text("Gauge used", "Применённое средство измерений")
    header = [CHARACTERISTIC, gauge, Text("Adequacy", "Пригодность")]
    top = [_heading(Text("Gauges", "Средства измерений")), _spanned(header, spans, _HEADER)]
    rows = [
        _spanned([_listed(group), words, adequacy_of(group[0].facts)], spans, LEFT)
        for (_, words), group in users.items()
    ]
    return Section(top, rows, _CONTINUED, due=4)


def _listed(group: Sequence[Shown]) -> str:
    """One characteristic by name, or several by number with runs closed up: "1–3, 7"."""
    if len(group) == 1:
        return group[0].name
    numbers = [one.number for one in group]
    present = set(numbers)
    firsts = [n for n in numbers if n - 1 not in present]
    lasts = [n for n in numbers if n + 1 not in present]
    return ", ".join(f"{a}–{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True))


def _notices(lot: Lot) -> Section:
    messages = [shortened(sentence(one.message), 400) for one in lot.notices[:_MOST_LINES]]
    top = [_heading(Text("Notices about the input", "Замечания к исходным данным"))]
    rows = [_across(message, PROSE) for message in messages]
    return Section(top, rows, RECORD_SHEET, due=2, total=len(lot.notices))


def _ending(lot: Lot) -> list[Row]:
    rows = [
        _heading(Text("Decision rule", "Правило принятия решения")),
        _across(sentence(lot.decision_rule), PROSE),
    ]
    spans = (1, 3, 1, 2, 1, 2)
    captions = [None, Text("name", "Ф. И. О."), None, Text("signature", "подпись"), None]
    caption = look.NOTE.aligned("center")._replace(vertical="top")
    for key in _SIGNERS:
        label = Cell(HEADER_FIELDS[key], _LABEL)
        name = Cell(shorten(lot.header.get(key, ""), 100), look.BLANK_LINE)
        line, space = Cell(None, look.BLANK_LINE._replace(space=10)), Cell(None, look.TEXT)
        rows.append(_spanned([label, name, space, line, space, line], spans, look.TEXT))
        rows.append(_spanned([*captions, Text("date", "дата")], spans, caption))
    origin = Text(
        "Made by xlcalc {version} from {file}\nSHA-256 {digest}",
        "Составлен программой xlcalc {version} по файлу {file}\nSHA-256 {digest}",
    ).format(version=__version__, file=shorten(lot.source.path.name, 100), digest=lot.source.sha256)
    return [*rows, _across(origin, look.NOTE)]


def _heading(text: Text) -> Row:
    return _across(text, look.HEADING)


def _across(text: Text, style: Style) -> Row:
    return [Cell(text, style, _ACROSS)]


def _spanned(entries: Row, spans: Sequence[int], style: Style) -> Row:
    cells = zip(map(as_cell, entries), spans, strict=True)
    return [Cell(cell.value, cell.style or style, span) for cell, span in cells]
