"""One sheet of a template, written section by section from the top."""

from collections.abc import Sequence

from xlcalc.core.text import Text
from xlcalc.reports.sheets import Axis, Cell, look
from xlcalc.reports.sheets.measure import POINTS_PER_WIDTH
from xlcalc.rules import load_rule
from xlcalc.workbook.templates.layout.checks import add_checks, rule_inputs
from xlcalc.workbook.templates.layout.figures import Curve, draw, fill_frame
from xlcalc.workbook.templates.layout.grid import Grid
from xlcalc.workbook.templates.layout.parts import Column, Entries, Input, Result
from xlcalc.workbook.templates.layout.tables import add_table, room_for
from xlcalc.workbook.templates.layout.values import add_fields, add_input, add_result
from xlcalc.workbook.templates.layout.workings import Block

INPUTS = Text("Inputs", "Исходные данные")
RESULTS = Text("Results", "Результаты")
CHECKS = Text("Checks", "Проверки")

_CAPTION = look.TEXT._replace(size=9, bold=True, align="center", vertical="bottom", space=6)
_CHART_ROW = 15  # points; a chart lies over many rows, so that the sheet scrolls smoothly


class Sheet(Grid):
    """A heading of None continues the section above."""

    def fields(self, **labels: Text) -> None:
        """A row of free text that the user fills, such as a lot's number: one field or two."""
        add_fields(self, list(labels.items()))

    def inputs(
        self, like: str | Sequence[str], *inputs: Input, heading: Text | None = INPUTS
    ) -> None:
        """`like` names the functions or rules that declare these inputs."""
        self.heading(heading)
        for entry in inputs:
            add_input(self, [like] if isinstance(like, str) else like, entry)

    def results(self, *results: Result, heading: Text | None = RESULTS) -> None:
        self.heading(heading)
        for result in results:
            add_result(self, result)

    def checks(self, rule: str, inputs: Block | None = None, heading: Text | None = CHECKS) -> None:
        """A rule's checks, which count towards the verdict. `inputs` is from `form.rule_inputs`."""
        self.heading(heading, 1.5 * room_for(len(load_rule(rule).checks)))
        add_checks(self, rule, inputs or rule_inputs(self.context, rule, {}))

    def table(
        self,
        heading: Text | None,
        *columns: Column | Entries,
        rows: int,
        name: str = "",
        unless_blank: str = "",
    ) -> None:
        """`name` names the block of its Entries, which must then stand side by side.

        With `unless_blank`, a row's formulas are empty while that column is.
        """
        self.heading(heading, room_for(rows))
        add_table(self, columns, rows, name, unless_blank)

    def chart(
        self,
        title: Text,
        x: Axis,
        y: Axis,
        *curves: Curve,
        height: int = 225,
        inset: int = 0,
        bars: bool = False,
    ) -> None:
        """A chart `height` points tall, `inset` columns from each side. Axes: symbols, "D, mm"."""
        self.start_section(height + 30)
        top = self.row(Cell(title, _CAPTION, len(self.page.widths))) + 1
        for _ in range(height // _CHART_ROW):
            self.page.gap(_CHART_ROW)
        rows = range(top, self.page.last_row + 1)
        columns = range(1 + inset, len(self.page.widths) + 1 - inset)
        width = POINTS_PER_WIDTH * sum(self.page.widths[column - 1] for column in columns)
        chart = draw(self.context, x, y, curves, bars)
        fill_frame(chart, width, len(rows) * _CHART_ROW)
        self.page.place(chart, rows, columns)
