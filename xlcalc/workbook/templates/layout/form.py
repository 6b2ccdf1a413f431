"""A whole template: its head, its sheets, and the remarks and signatures that close it."""

from collections.abc import Sequence
from functools import cached_property

from openpyxl.worksheet.datavalidation import DataValidation

from xlcalc.core.kinds import Words
from xlcalc.core.text import Text
from xlcalc.reports.sheets import Book, Cell, look
from xlcalc.verification import papers
from xlcalc.workbook.templates.layout import published
from xlcalc.workbook.templates.layout.checks import rule_inputs, status_word
from xlcalc.workbook.templates.layout.context import Context, Named
from xlcalc.workbook.templates.layout.formulas import joined, say
from xlcalc.workbook.templates.layout.grid import CENTRED, COLUMNS, WIDTHS, WORDS, live
from xlcalc.workbook.templates.layout.sheet import Sheet
from xlcalc.workbook.templates.layout.workings import Block

_SOURCE = Text("Source:", "Источник:")
_VERDICT = Text("Verdict", "Заключение")
_REMARKS = Text("Remarks", "Замечания")
_NONE = Text("None.", "Нет.")
_SEE_REMARKS = Text("See the remarks below.", "См. замечания ниже.")
_NO_ADD_IN = Text(
    "No xlcalc add-in: can't recalculate.",
    "Нет надстройки xlcalc: пересчёт невозможен.",
)
_MORE_REMARKS = Text(
    "(Not all may fit: make this row taller.) ", "(Видно не всё? Увеличьте высоту строки.) "
)
_LEGEND = Text(
    "Fill in the yellow cells. A number is in the unit beside it, or type its own: 2.5 cm.",
    "Заполняйте жёлтые ячейки. Число задаётся в указанной единице либо со своей: 2,5 см.",
)
_SIGNATURES = (Text("Prepared by", "Выполнил"), Text("Checked by", "Проверил"))
_DATE = Text("Date", "Дата")

_REMARK_LINES = 6
_LETTERS_IN_A_LINE = 115


class Form(Context):
    """`front` is the first sheet, which has its title already."""

    def __init__(self, name: str, title: Text, source: Text | str) -> None:
        super().__init__(Book(title.en, footer=f"xlcalc · {name}"))
        self.name, self.title = name, title
        self.verdict = ""  # a formula for it, if it is not the worst of the checks
        self.front = Sheet(self, Text("Calculation", "Расчёт"))
        self._sheets = [self.front]
        self.front.text(title, look.TITLE, height=26)
        self.front.text(joined(_SOURCE, source, between=" "))
        self.front.page.gap(4)
        self._banner = self.front.row(
            Cell(None, look.TEXT, 6),
            Cell("Language · Язык", look.NOTE.aligned("center")),
            Cell("en", look.INPUT.aligned("center")),
            height=22,
        )
        self._add_language(self.front.cells(self._banner, COLUMNS))
        self.front.text(_LEGEND, height=17)

    def sheet(self, name: Text, widths: Sequence[float] = WIDTHS) -> Sheet:
        """A further sheet. Its tab has both names, so they must be short: 28 letters in all."""
        sheet = Sheet(self, name, widths)
        self._sheets.append(sheet)
        sheet.text(self.title, look.TITLE.sized(12), height=22)
        return sheet

    @cached_property
    def hidden(self) -> Sheet:
        """A sheet for the tables that only charts and other formulas read."""
        sheet = Sheet(self, Text("Curves", "Кривые"))
        sheet.page.sheet.sheet_state = "hidden"
        return sheet

    def rule_inputs(self, rule: str, /, **inputs: str | float | None) -> Block:
        """A rule's inputs as a range. Those not given take their namesakes; None leaves one out."""
        return rule_inputs(self, rule, inputs)

    def finish(self) -> bytes:
        """The file, as yet with no stored values. A paper of its name adds its figures."""
        remarks = self.gathered_remarks()
        self._fill_banner(remarks)
        self._add_remarks(remarks)
        self._add_signatures()
        if paper := papers().get(self.name):
            published.add_published(self.sheet(published.TAB, published.WIDTHS), paper)
        for shown in self._sheets:
            shown.squeeze()
        self.workings.page.sheet.sheet_state = "hidden"
        workbook = self.book.workbook
        for page in self.book.pages:
            sheet = page.sheet
            assert sheet.oddFooter is not None
            sheet.oddFooter.right.text = "&P / &N"
            if sheet.sheet_state == "hidden":
                workbook.move_sheet(sheet, len(workbook.worksheets))
            # No password: this only keeps a slip of the hand from replacing a formula.
            protection = sheet.protection
            protection.sheet = True
            protection.formatCells = protection.formatRows = protection.formatColumns = False
        return self.book.to_bytes()

    def _add_language(self, cell: Block) -> None:
        self.define("lang", Named(cell, Words(ru="язык")))
        choice = DataValidation("list", formula1='"en,ru"', showErrorMessage=True)
        choice.add(cell.local)
        self.front.page.sheet.add_data_validation(choice)

    def _fill_banner(self, remarks: Block) -> None:
        front, row = self.front, self._banner
        front.page.sheet.merged_cells.remove(f"A{row}:F{row}")
        if self.statuses and not self.verdict:
            worst = self.workings.rows("verdicts of the rules", [self.statuses])
            self.verdict = status_word(f"MAX({worst})")
        if self.verdict:
            front.put(row, 1, Cell(_VERDICT, look.HEADER))
            cell = front.put(row, 2, Cell(live(self.verdict), CENTRED.sized(11).strong(), 2))
            self.define("verdict", Named(cell))
            front.colour_verdicts(cell)
        missing = 'ISERROR(UNIT_CONVERT(1,"m","mm"))'
        notice = f'IF({missing},{say(_NO_ADD_IN)},IF({remarks}="","",{say(_SEE_REMARKS)}))'
        style = look.TEXT._replace(size=9, bold=True, colour=look.AMBER, align="center")
        front.put(row, 4, Cell(live(notice), style, 3))

    def _add_remarks(self, remarks: Block) -> None:
        height = _REMARK_LINES * 10 + 6
        breaks = f'LEN({remarks})-LEN(SUBSTITUTE({remarks},CHAR(10),""))'
        crowded = f"({breaks})/2+LEN({remarks})/{_LETTERS_IN_A_LINE}>{_REMARK_LINES}"
        every = f'IF({crowded},{say(_MORE_REMARKS)},"")&LEFT({remarks},LEN({remarks})-1)'
        self.front.keep_with_last_section(height + 75)
        self.front.text(_REMARKS, look.HEADING)
        self.front.page.gap(4)
        style = WORDS._replace(size=8, vertical="top", border="none")
        text = live(f'IF({remarks}="",{say(_NONE)},{every})')
        row = self.front.row(Cell(text, style, COLUMNS), height=height)
        self.define("remarks", Named(self.front.cells(row, 1)))

    def _add_signatures(self) -> None:
        label = look.LABEL._replace(size=9, vertical="bottom")
        line = look.BLANK_LINE._replace(size=9, locked=False, format="@")
        for role in _SIGNATURES:
            date = Cell(_DATE, label._replace(align="right", indent=1)), Cell(None, line, 2)
            self.front.row(Cell(role, label), Cell(None, line, 4), *date, height=22)
