"""The note of one case as a workbook, in which a checker can change the inputs."""

from collections.abc import Sequence

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from xlcalc.core.text import Text
from xlcalc.reports.note import entries, figures, frame, native, words
from xlcalc.reports.note.content import Note
from xlcalc.reports.note.frame import CENTRED, COLUMNS, LEFT, SMALL
from xlcalc.reports.note.live import LiveRule
from xlcalc.reports.note.notation import RELATIONS, as_text
from xlcalc.reports.note.readouts import Readouts
from xlcalc.reports.note.workings import Workings
from xlcalc.reports.sheets import Book, Cell, Entry, Page, Style, look
from xlcalc.reports.sheets.cells import as_cell
from xlcalc.rules.margins import margins
from xlcalc.rules.model import Check, Input, Step
from xlcalc.rules.tree import Name, names_in

_HOW_TO_USE = Text(
    "Change a yellow cell, and the note recalculates; no add-in is needed.",
    "Измените жёлтую ячейку, и записка пересчитается; надстройка не нужна.",
)
_ABOUT_FIXED = Text(
    "A fixed value does not: it turns stale, with all that rests on it.",
    "Фиксированное значение не пересчитывается: оно и всё зависящее от него устаревает.",
)
_CHANGED = Text(
    "The inputs have changed. Warnings are those of the original inputs: "
    "run xlcalc check again before you sign.",
    "Исходные данные изменены. Предупреждения относятся к прежним данным: "
    "перед подписанием повторите xlcalc check.",
)
_LISTS = Text("Lists", "Списки")
_ON_THE_SHEET = Text("sheet Lists", "лист «Списки»")
_BELOW = Text("below", "ниже")
_MOST_ROWS_OF_A_LIST = 13  # a longer one goes on a sheet of its own
_STEP_HEADING = LEFT._replace(fill=look.PALE, bold=True)
_CONTINUED = LEFT._replace(border="open_above")
_REMARK = SMALL._replace(italic=True, colour=look.INK)
_ENTRY = look.INPUT.aligned("center")


def build_workbook(note: Note) -> Book:
    return _Layout(note).book


class _Layout:
    def __init__(self, note: Note) -> None:
        self.note, self.rule, self.say = note, note.rule, note.say
        self.book = frame.new_book(note)
        self.page = frame.front_page(self.book, note, words.TITLE)
        self.work = Workings(self.book)
        self.live = LiveRule(note, self.work)
        self.show = Readouts(self.live)
        self.lists: Page | None = None
        self.names = entries.cell_names("check_", self.rule.checks)
        self.names |= entries.cell_names("step_", self.rule.steps)

        self.write_verdict()
        self.write_checks()
        frame.write_warnings(self.page, note)
        self.write_inputs()
        self.write_constants()
        self.write_steps()
        frame.write_signatures(self.page, note)
        for page in self.book.pages:  # with no password: against slips, not against people
            page.sheet.protection.sheet = True
            page.sheet.protection.formatRows = page.sheet.protection.formatColumns = False
        for page in (self.work.page, self.work.tables):
            page.sheet.sheet_state = "hidden"

    def write_verdict(self) -> None:
        page, rule = self.page, self.rule
        conditions = (x for check in rule.checks.values() for x in (check.require, check.when))
        has_fixed = self.live.has_fixed(*(x.formula for x in rule.steps.values()), *conditions)
        advice = " ".join(map(self.say, [_HOW_TO_USE, *[_ABOUT_FIXED] * has_fixed]))
        row = page.row(
            Cell(words.VERDICT, look.HEADER.sized(11), 6),
            Cell(self.show.outcome(self.live.verdict), CENTRED.sized(11).strong(), 8),
            Cell(self.show.until_changed(advice, self.say(_CHANGED)), SMALL, 18),
            height=36,
        )
        self.book.define("verdict", page, f"G{row}")
        self.colour_outcome(f"G{row}")
        page.highlight(f"O{row}", f"O{row}={native.text(self.say(_CHANGED))}", look.DOUBTFUL)
        for remark in self.note.verdict_remarks:
            page.text(self.show.until_changed(remark), _REMARK)

    def write_checks(self) -> None:
        if not self.rule.checks:
            return
        self.page.heading(words.CHECKS)
        self.page.gap(3)
        headings = (words.CHECK, words.VALUE, words.LIMIT, words.MARGIN, words.UNIT)
        self.page.header(*_spanned([*headings, words.VERDICT, words.CLAUSE], (8, 4, 5, 4, 2, 5, 4)))
        for number, check in enumerate(self.rule.checks.values()):
            if number:
                self.page.gap(4)
            self.write_check(check)

    def write_check(self, check: Check) -> None:
        lang, finding = self.note.lang, self.note.case.checks[check.id]
        comparisons: list[list[Entry]] = []
        for margin in margins(check, self.rule):
            value, limit, spare = self.show.compared(margin)
            unit = Cell(figures.unit_text(margin.unit, lang), CENTRED.sized(8))
            comparisons.append([value, RELATIONS[margin.bound.relation], limit, spare, unit])
        comparisons = comparisons or [[None] * 5]
        outcome = self.show.outcome(self.live.outcomes[check.id])
        beside = [
            Cell(self.say(check.label), LEFT),
            Cell(outcome, CENTRED.sized(8)),
            Cell(self.say(check.clause), LEFT.sized(8)),
        ]
        spans = (8, 4, 1, 4, 4, 2, 5, 4)
        rows = [_spanned([beside[0], *comparisons[0], *beside[1:]], spans)]
        rows += [_spanned([None, *more, None, None], spans) for more in comparisons[1:]]
        written = [as_text(check.require.tree, lang), self.note.condition(check)]
        lines = [", ".join(filter(None, written)), *self.note.check_sources(check)]
        formula = Cell("\n".join(lines), SMALL, COLUMNS)
        if fixed := self.live.has_fixed(check.require, check.when):
            mark = Cell(self.show.freshness(outcome), SMALL.aligned("center"), 4)
            rows.append([formula._replace(span=COLUMNS - 4), mark])
        else:
            rows.append([formula])
        if finding.remark.en:
            rows.append([Cell(self.show.remark(finding), _REMARK, COLUMNS)])
        first = self.write_block(rows, CENTRED, shared=len(comparisons))
        last = first + len(comparisons) - 1
        if last > first:
            for left, right in (("A", "H"), ("X", "AB"), ("AC", "AF")):
                self.page.sheet.merged_cells.remove(f"{left}{first}:{right}{first}")
                for row in range(first + 1, last + 1):
                    self.page.sheet.merged_cells.remove(f"{left}{row}:{right}{row}")
                self.page.sheet.merged_cells.add(f"{left}{first}:{right}{last}")
        self.book.define(self.names[check.id], self.page, f"X{first}")
        self.colour_outcome(f"X{first}")
        if fixed:
            self.colour_stale(f"AC{last + 1}")

    def write_inputs(self) -> None:
        if self.rule.inputs:
            self.write_header(words.INPUTS, words.REMARK)
        for name, declared in self.rule.inputs.items():
            is_list = declared.type.form == "list"
            rows = entries.list_rows(self.note, declared) if is_list else []
            is_long = len(rows) > _MOST_ROWS_OF_A_LIST
            entry = Cell(entries.typed(self.note, declared), _entry_style(declared))
            if is_list:
                entry = Cell(_ON_THE_SHEET if is_long else _BELOW, SMALL.aligned("center"))
            remark = Cell(self.show.input_remark(declared), SMALL)
            row = self.write_quantity(name, declared.label, entry, remark)
            refused = native.text(self.say(words.REFUSED))
            self.page.highlight(f"AB{row}", f"AB{row}={refused}", look.BAD)
            if is_list:
                self.write_list(self.list_page(declared) if is_long else self.page, declared, rows)
            else:
                self.book.define(self.live.cells[name], self.page, f"S{row}")
                self.offer_words(declared, f"S{row}")

    def list_page(self, declared: Input) -> Page:
        if self.lists is None:
            self.lists = self.book.page(_LISTS, self.page.widths)
        heading = [self.say(declared.label), self.note.unit(declared.name)]
        self.lists.heading(f"{', '.join(filter(None, heading))} ({declared.name})")
        return self.lists

    def write_list(self, page: Page, declared: Input, rows: list[list[float | None]]) -> None:
        style = _entry_style(declared)
        numbers = [page.row(*(Cell(x, style, entries.ITEM_SPAN) for x in row)) for row in rows]
        cells = f"A{numbers[0]}:{get_column_letter(COLUMNS)}{numbers[-1]}"
        self.book.define(self.live.cells[declared.name], page, cells)

    def offer_words(self, declared: Input, cell: str) -> None:
        if offered := entries.offered(declared, self.note.lang):
            cells, _ = self.work.table(declared.name, [[word] for word in offered])
            choices = DataValidation("list", formula1=cells, allow_blank=True, sqref=cell)
            self.page.sheet.add_data_validation(choices)

    def write_constants(self) -> None:
        if self.rule.constants:
            self.write_header(words.CONSTANTS, words.SOURCE)
        for name, constant in self.rule.constants.items():
            value = self.note.case.constants[name].value
            shown = value if constant.type.form == "number" else self.note.text(name)
            source = Cell(self.say(constant.source), SMALL)
            self.write_quantity(name, constant.label, Cell(shown, CENTRED), source)

    def write_header(self, heading: Text, last: Text) -> None:
        self.page.heading(heading)
        self.page.gap(3)
        headings = [words.QUANTITY, words.NAME, words.VALUE, words.UNIT, last]
        self.page.header(*_spanned(headings, (11, 7, 6, 3, 5)))

    def write_quantity(self, name: str, label: Text, value: Cell, last: Cell) -> int:
        unit = Cell(self.note.unit(name), CENTRED.sized(8))
        cells: list[Entry] = [self.say(label), name, value, unit, last]
        return self.page.row(*_spanned(cells, (11, 7, 6, 3, 5)), style=LEFT)

    def write_steps(self) -> None:
        if self.rule.steps:
            self.page.heading(words.STEPS)
            self.page.gap(3)
        for number, step in enumerate(self.rule.steps.values(), 1):
            self.write_step(number, step)

    def write_step(self, number: int, step: Step) -> None:
        name, tree = step.name, step.formula.tree
        value = self.show.result(name)
        mark = self.show.freshness(value) if self.live.has_fixed(step.formula) else None
        has_numbers = names_in(tree) and not isinstance(tree, Name)
        formula = f"{name} = {as_text(tree, self.note.lang)}"
        result = Cell(value, look.RESULT.aligned("center"), 8)
        answer = [result]
        if unit := self.note.unit(name):
            answer = [result._replace(span=5), Cell(unit, result.style, 3)]
        source = Cell(self.note.step_source(step), SMALL._replace(fill=look.PALE), 18)
        rows = [
            [Cell(f"{number}. {self.say(step.label)}", _STEP_HEADING, 14), source],
            [
                Cell(formula, LEFT._replace(border="open_below"), 24),
                Cell(mark, SMALL.aligned("center"), 8),
            ],
            [Cell(self.show.substituted(tree) if has_numbers else None, _CONTINUED, 24), *answer],
        ]
        if reason := self.note.case.steps[name].reason:
            rows.append([Cell(self.show.until_changed(self.say(reason)), _REMARK, COLUMNS)])
        if number == len(self.rule.steps):
            self.page.keep_together(frame.SIGNATURES_HEIGHT + sum(self.heights(rows, LEFT)))
        first = self.write_block(rows, LEFT)
        self.book.define(self.names[name], self.page, f"Y{first + 2}")
        self.colour_stale(f"Y{first + 1}:Y{first + 2}")

    def write_block(self, rows: Sequence[Sequence[Cell]], style: Style, shared: int = 1) -> int:
        """Rows that stay on one sheet of paper. The first `shared` split the height of one."""
        heights = self.heights(rows, style)
        heights[:shared] = [max(heights[0] / shared, *heights[1:shared], 0)] * shared
        self.page.keep_together(sum(heights))
        first = self.page.last_row + 1
        for cells, height in zip(rows, heights, strict=True):
            self.page.gap(height)
            column = 1
            for cell in cells:
                self.page.put(self.page.last_row, column, cell, style)
                column += cell.span
        return first

    def heights(self, rows: Sequence[Sequence[Cell]], style: Style) -> list[float]:
        return [self.page.height_of(*row, style=style) for row in rows]

    def colour_outcome(self, cell: str) -> None:
        for status, style in frame.STATUS_STYLES.items():
            self.page.highlight(cell, f"{cell}={native.text(self.say(status.label))}", style)
        self.colour_stale(cell)

    def colour_stale(self, cells: str) -> None:
        first = cells.partition(":")[0]
        self.page.highlight(cells, f"{first}={self.work.stale.cell}", look.DOUBTFUL)


def _entry_style(declared: Input) -> Style:
    if declared.type.unit is None:
        return _ENTRY.formatted("@")  # or 007 would lose its zeros, and 1/2 become a date
    # Typed as 3%, a cell holds 0.03. It must show that it now says 0.03 %.
    return _ENTRY.formatted('General" %"') if declared.type.unit.text == "%" else _ENTRY


def _spanned(entries: Sequence[Entry], spans: Sequence[int]) -> list[Cell]:
    return [as_cell(x)._replace(span=span) for x, span in zip(entries, spans, strict=True)]
