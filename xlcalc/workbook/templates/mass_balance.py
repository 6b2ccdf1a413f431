"""A mass balance of any stages and streams, filled with table 1 of the paper."""

from xlcalc.core import Choice, Number, Words
from xlcalc.core.text import Text
from xlcalc.methods.mass_balance import wording
from xlcalc.methods.mass_balance.streams import SIDES
from xlcalc.methods.papers import MASS_BALANCE
from xlcalc.reports.sheets import Cell, look
from xlcalc.rules import Status
from xlcalc.workbook.templates.layout import Column, Entries, Form, Input, Result, Sheet, given, say
from xlcalc.workbook.templates.layout.checks import status_word
from xlcalc.workbook.templates.layout.grid import live
from xlcalc.workbook.templates.layout.sheet import CHECKS

TITLE = Text("Mass balance by stages", "Материальный баланс по стадиям")
SOURCE = MASS_BALANCE
SECOND_CASE = {
    "streams": [
        ["сушка", "приход", "сырьё", None, "2,5 кг"],
        [None, "расход", "продукт", None, 2310],
        [None, None, "вода", None, 185],
    ],
    "feed_mass": "10 kg",
    "product": "продукт",
    "recovered": None,
    "feed_sulfur": 1.2,
    "raffinate_sulfur": 0.3,
}

_STREAM_ROWS, _BALANCE_ROWS, _CHECK_ROWS = 40, 52, 10

# What a user types can't follow the language, so the example has both.
_EXTRACTION = "extraction · экстракция"
_OXIDATE = "oxidate · оксидат"
_RAFFINATE = "raffinate · рафинат"
_SOLVENT = "solvent · растворитель"
_TABLE_1: tuple[tuple[str | float | None, ...], ...] = (
    ("oxidation · окисление", "in", "feed · сырьё", None, 50),
    (None, None, "oxidant · окислитель", "H₂O₂", 15),
    (None, None, None, "HCOOH", 3.75),
    (None, "out", _OXIDATE, None, 55.17),
    (None, None, "aqueous phase · водная фаза", None, 13.58),
    (_EXTRACTION, "in", _OXIDATE, None, 55.17),
    (None, None, _SOLVENT, None, 275),
    (None, "out", "raffinate solution · рафинатный раствор", _RAFFINATE, 39.07),
    (None, None, None, _SOLVENT, 4.18),
    (None, None, "extract solution · экстрактный раствор", "extract · экстракт", 15.91),
    (None, None, None, _SOLVENT, 269.21),
    (None, "loss", None, None, 1.8),
)
_STAGE, _SIDE, _STREAM, _ITEM, _MASS, _SHARE = wording.TABLE_HEADINGS
_OF_TABLE_1 = Text("table 1", "таблица 1")
_FAULT = look.NOTE._replace(colour=look.RED)


def _in_russian(cell: str | float | None) -> str | float | None:
    return SIDES.get(cell, cell.rpartition(" · ")[2]) if isinstance(cell, str) else cell


RUSSIAN_EXAMPLE = {
    "streams": [[_in_russian(cell) for cell in row] for row in _TABLE_1],
    "product": _in_russian(_RAFFINATE),
    "recovered": _in_russian(_SOLVENT),
    "recovery_stage": _in_russian(_EXTRACTION),
}


def fill(form: Form) -> None:
    form.front.text(
        Text(
            "Enter the stages and streams on the sheet Streams; the sheet Balance has their table. "
            "The example is table 1 of the paper: oxidative desulfurization of a diesel cut.",
            "Стадии и потоки вводят на листе «Потоки», их таблица — на листе «Баланс». "
            "Пример — таблица 1 статьи: обессеривание дизельной фракции.",
        )
    )
    _streams(form)
    _inputs(form)
    _results(form)
    _checks(form)
    _balance(form)


def _streams(form: Form) -> None:
    sheet = form.sheet(Text("Streams", "Потоки"), (22, 10, 36, 24, 12))
    sheet.text(
        Text(
            "One weighing a row. A blank stage, side or stream is that of the row above. A stream "
            "that passes to a later stage keeps its name. The feed is the first stream in.",
            "В строке — одно взвешивание. Пустые стадия, сторона и поток берутся из строки выше. "
            "Поток, переходящий на следующую стадию, сохраняет имя. Сырьё — первый поток прихода.",
        )
    )
    _fault(sheet, "ISERROR(total_loss)")
    stages, sides, streams, items, masses = zip(*_TABLE_1, strict=True)
    sheet.table(
        Text("Weighed streams", "Взвешенные потоки"),
        Entries("stream_stages", Words(en=_STAGE.en, ru=_STAGE.ru), stages),
        Entries("stream_sides", Choice(SIDES, en=_SIDE.en, ru=_SIDE.ru), sides),
        Entries("stream_names", Words(en=_STREAM.en, ru=_STREAM.ru), streams),
        Entries("stream_items", Words(en=_ITEM.en, ru=_ITEM.ru), items),
        Entries("stream_masses", Number("g", min=0, en="mass", ru="масса"), masses, "0.00##"),
        rows=_STREAM_ROWS,
        name="streams",
    )


def _inputs(form: Form) -> None:
    form.front.inputs(
        ("BALANCE_TABLE", "BALANCE_CHECKS", "BALANCE_RECOVERY", "BALANCE_SULFUR_REMOVAL"),
        Input("weighing_error", 0.01, "e", note=Text("not in the paper", "в статье нет")),
        Input("feed", None),
        Input("feed_mass", None),
        Input(
            "product",
            _RAFFINATE,
            like=Words(en="product: a stream or an item", ru="продукт: поток или компонент"),
            optional=True,
        ),
        Input(
            "recovered",
            _SOLVENT,
            like=Words(en="substance that is recovered", ru="возвращаемое вещество"),
            optional=True,
        ),
        Input(
            "recovery_stage",
            _EXTRACTION,
            like=Words(en="stage that uses it", ru="стадия, где оно используется"),
            optional=True,
        ),
        Input("feed_sulfur", None, "S₀", optional=True),
        Input(
            "raffinate_sulfur",
            None,
            "S",
            Text("sulfur in the product", "содержание серы в продукте"),
            optional=True,
        ),
    )


def _results(form: Form) -> None:
    call = form.call
    any_sulfur = f"OR({given('feed_sulfur')},{given('raffinate_sulfur')})"
    form.front.results(
        Result(
            "product_yield",
            Text("yield of the product, on the feed", "выход продукта на сырьё"),
            call("BALANCE_YIELD", given("product")),
            digits=2,
            note=_OF_TABLE_1,
            main=True,
        ),
        Result(
            "recovery",
            Text("recovery of the substance", "возврат вещества"),
            call("BALANCE_RECOVERY", given("recovered"), stage="recovery_stage", name="recovered"),
            digits=2,
            main=True,
        ),
        Result(
            "total_loss",
            Text("losses by difference, as weighed", "потери по разности, без пересчёта"),
            call("BALANCE_LOSS"),
            note=_OF_TABLE_1,
            digits="0.00##",
        ),
        Result(
            "sulfur_removal",
            Text("sulfur removed", "степень обессеривания"),
            # The yield is the product's mass for 100 g of feed.
            call(
                "BALANCE_SULFUR_REMOVAL", any_sulfur, feed_mass=100, raffinate_mass="product_yield"
            ),
            digits=1,
            note=Text("needs both sulfur contents", "нужны оба содержания серы"),
        ),
    )


def _checks(form: Form) -> None:
    table = form.array(form.call("BALANCE_CHECKS", lang="lang"), _CHECK_ROWS + 1, 8, ragged=True)
    kind, subject, before, _, difference, limit, holds, by_losses = (
        table.column(column, skip=1) for column in range(1, 9)
    )
    status = f"IF({holds},IF({by_losses},{Status.WARNING:d},{Status.PASS:d}),{Status.FAIL:d})"
    form.hidden.table(
        None,
        Column(
            "check_statuses",
            "status",
            _shown(f'IF({kind}="","",{status})'),
        ),
        rows=_CHECK_ROWS,
    )
    own_status = "INDEX(check_statuses,[#])"
    form.front.table(
        CHECKS,
        Column(
            "check_subjects",
            Text("closure of a stage, or transfer of a stream", "сходимость стадии или передача"),
            _shown(f'IF({kind}="","",{kind}&": "&{subject})'),
            digits=None,
            span=3,
        ),
        Column("checked_masses", Text("mass", "масса"), _shown(before), "g", "0.00##"),
        Column("differences", Text("residual", "невязка"), _shown(difference), "g", "0.00##"),
        Column("limits", Text("limit e·√n", "предел e·√n"), _shown(limit), "g"),
        Column(
            "check_results",
            Text("result", "итог"),
            f'IF({own_status}="","",{status_word(own_status)})',
            span=2,
            verdicts=True,
        ),
        rows=_CHECK_ROWS,
    )
    subjects = form.names["check_subjects"].cells.cells
    for row in range(subjects.min_row, subjects.max_row + 1):  # two lines, for the user's own names
        form.front.page.sheet.row_dimensions[row].height = 24
    form.remark(
        f"MAX(check_statuses)={Status.FAIL:d}",
        Text(
            "Weighing does not explain the difference. Look for a missing stream or a slip.",
            "Невязка не объясняется погрешностью взвешивания. Ищите неучтённый поток или описку.",
        ),
    )
    # A check that the table has no room for may be the one that fails.
    unseen = f"ROWS({form.what_if('BALANCE_CHECKS')})>{table.height}"
    incomplete = f"IF(COUNT(check_statuses)=0,TRUE,{unseen})"
    form.statuses += ["MAX(check_statuses)", f"IF({incomplete},{Status.NOT_EVALUATED:d},0)"]


def _balance(form: Form) -> None:
    sheet = form.sheet(Text("Balance", "Баланс"), (22, 10, 50, 12, 12))
    table = form.array(form.call("BALANCE_TABLE", lang="lang"), _BALANCE_ROWS + 1, 6, ragged=True)
    stage, side, stream, item, mass, share = (table.column(n, skip=1) for n in range(1, 7))
    same_stage = f"AND([#]>1,{stage}={table.column(1)})"
    same_side = f"AND({same_stage},{side}={table.column(2)})"
    full = f'IFERROR({table.at(table.height)}<>"",FALSE)'
    scaled = Text("Scaled, g", "Пересчёт, г")
    _fault(sheet, f"OR(ISERROR({table.at(1)}),{full})")
    sheet.table(
        Text("Table 1. Mass balance", "Таблица 1. Материальный баланс"),
        Column("balance_stages", _STAGE, _shown(f'IF({same_stage},"",{stage})'), digits=None),
        Column("balance_sides", _SIDE, _shown(f'IF({same_side},"",{side})'), digits=None),
        Column(
            "balance_streams",
            Text("stream, and its items", "поток и его компоненты"),
            _shown(f'IF({item}="",{stream},"      "&{item})'),
            digits=None,
        ),
        Column(
            "balance_masses",
            scaled,
            _shown(mass),
            digits="0.00##",
            live_label=f"IF({given('feed_mass')},{say(scaled)},{say(Text('Mass, g', 'Масса, г'))})",
        ),
        Column("balance_shares", _SHARE, _shown(share), digits=2),
        rows=_BALANCE_ROWS,
    )
    streams = form.names["balance_streams"].cells
    rows = sheet.cells(streams.cells.min_row, 3, _BALANCE_ROWS, 3).local
    for word, style in ((wording.TOTAL, look.RESULT), (wording.UNACCOUNTED, look.DOUBTFUL)):
        sheet.page.highlight(rows, f"${streams.at(1).local}={say(word)}", style)


def _fault(sheet: Sheet, when: str) -> None:
    """Repeat the remarks here while something is wrong, so that the user needn't look for them."""
    sheet.row(Cell(live(f'IF({when},remarks,"")'), _FAULT, len(sheet.page.widths)), height=24)


def _shown(formula: str) -> str:
    """A faulty table of streams leaves the cell empty; the remarks give its cause."""
    return f'IFERROR({formula},"")'
