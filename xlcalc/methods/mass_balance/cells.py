"""The cell functions of a mass balance."""

from typing import Annotated, Any

import numpy as np

from xlcalc.core import (
    Choice,
    NotFoundError,
    Number,
    Real,
    Rows,
    Source,
    Text,
    caution,
    function,
    in_unit,
    require,
)
from xlcalc.core.compare import at_most
from xlcalc.core.text import Lang, quoted
from xlcalc.methods.mass_balance import checks, wording
from xlcalc.methods.mass_balance.streams import (
    SIDES,
    Label,
    OptionalLabel,
    Stage,
    StreamTable,
    by_stream,
    find_stage,
    total,
)
from xlcalc.methods.papers import MASS_BALANCE
from xlcalc.metrology.language import Language

WEIGHING_ERROR = 0.01e-3

Streams = Annotated[
    list[Stage],
    StreamTable(
        en="range of stage, side, stream, item and mass in g",
        ru="диапазон: стадия, сторона, поток, компонент, масса в г",
    ),
]
StageName = Annotated[str, Label(ru="стадия")]
AnyStage = Annotated[
    str | None, OptionalLabel(en="stage, or else all of them", ru="стадия, иначе все")
]
Side = Annotated[str, Choice(SIDES, ru="сторона баланса")]
Name = Annotated[
    str | None,
    OptionalLabel(en="stream or item, or else the total", ru="поток или компонент, иначе итог"),
]
Item = Annotated[str | None, OptionalLabel(en="item of that stream", ru="компонент этого потока")]
Feed = Annotated[
    str | None,
    OptionalLabel(en="stream that is 100 %, or else the first in", ru="сырьё, иначе первый поток"),
]
WeighingError = Annotated[
    float, Number("g", positive=True, en="error of one weighing", ru="погрешность взвешивания")
]

_TABLE_1 = Source(MASS_BALANCE, clause="табл. 1")
_OURS = Source(MASS_BALANCE, ours=True)
_STREAMS = [
    ["extraction", "in", "oxidate", "", 55.17],
    ["", "", "solvent", "", 275],
    ["", "out", "raffinate solution", "raffinate", 39.07],
    ["", "", "", "solvent", 4.18],
    ["", "", "extract solution", "extract", 15.91],
    ["", "", "", "solvent", 269.21],
    ["", "", "losses", "", 1.8],
]


@function(
    "BALANCE_TABLE",
    source=_TABLE_1,
    ru="Таблица материального баланса с итогами и процентами на сырьё; можно на другую загрузку.",
    example=(_STREAMS,),
)
def table(
    streams: Streams,
    feed_mass: Annotated[
        float | None,
        Number("g", positive=True, en="feed to scale to", ru="масса сырья для пересчёта"),
    ] = None,
    feed: Feed = None,
    lang: Language = "en",
) -> Rows:
    """Table of the balance with totals and per cent of feed, scaled to another feed if given."""
    basis = _feed_mass(streams, feed)
    scale = 1 if feed_mass is None else feed_mass / basis
    rows: Rows = [[heading.say(lang) for heading in wording.TABLE_HEADINGS]]
    for stage in streams:
        for side, stream, item, mass in _lines(stage, lang):
            figures = in_unit(mass * scale, "g"), in_unit(mass / basis, "%")
            rows.append([stage.name, Text(side, SIDES[side]).say(lang), stream, item, *figures])
    return rows


@function(
    "BALANCE_MASS",
    unit="g",
    source=_TABLE_1,
    ru="Масса потока, компонента или всей стороны баланса. В итог расхода входят и потери.",
    example=(_STREAMS, "extraction", "out", "solvent"),
)
def mass(
    streams: Streams, stage: StageName, side: Side, name: Name = None, item: Item = None
) -> float:
    """Mass of a stream, an item or a whole side of a stage. The total out includes losses."""
    found = find_stage(streams, stage)
    if side == "out" and not item and (losses := found.on("loss", name or "")):
        return total(found.on("out", name or "") + losses)
    return total(found.named(side, name or "", item or ""))


@function(
    "BALANCE_SHARE",
    unit="%",
    source=_TABLE_1,
    ru="Масса потока, компонента или всей стороны баланса в процентах на сырьё.",
    example=(_STREAMS, "extraction", "out", "solvent"),
)
def share(
    streams: Streams,
    stage: StageName,
    side: Side,
    name: Name = None,
    item: Item = None,
    feed: Feed = None,
) -> float:
    """Mass of a stream, an item or a whole side of a stage, as per cent of the feed."""
    return mass(streams, stage, side, name, item) / _feed_mass(streams, feed)


@function(
    "BALANCE_YIELD",
    unit="%",
    source=_TABLE_1,
    ru="Выход продукта в процентах на сырьё, по последней стадии, из которой он выходит.",
    example=(_STREAMS, "raffinate"),
)
def product_yield(
    streams: Streams,
    product: Annotated[str, Label(en="stream or item", ru="поток или компонент")],
    feed: Feed = None,
) -> float:
    """Yield of a product as per cent of the feed, from the last stage that it leaves."""
    last = next((stage for stage in reversed(streams) if stage.on("out", product)), streams[-1])
    return total(last.named("out", product)) / _feed_mass(streams, feed)


@function(
    "BALANCE_RECOVERY",
    unit="%",
    source=_OURS,
    ru="Возврат вещества, например растворителя: его масса в расходе стадии к массе в приходе.",
    example=(_STREAMS, "extraction", "solvent"),
)
def recovery(
    streams: Streams,
    stage: StageName,
    name: Annotated[str, Label(en="stream or item", ru="поток или компонент")],
) -> float:
    """Recovery of a substance such as a solvent: its mass out of a stage over its mass in."""
    found = find_stage(streams, stage)
    used, recovered = (total(found.named(side, name)) for side in ("in", "out"))
    require(used > 0, f"no {quoted(name)} enters the stage")
    caution(wording.OVER_ALL, when=not at_most(recovered, used))
    return recovered / used


@function(
    "BALANCE_LOSS",
    unit="g",
    source=_TABLE_1,
    ru="Потери по разности: приход минус взвешенный расход. Меньше нуля — прибыль массы.",
    example=(_STREAMS,),
)
def loss(streams: Streams, stage: AnyStage = None) -> float:
    """Loss by difference: mass in less the mass weighed out. Below 0, mass was gained."""
    return sum(checks.loss(each).difference for each in _chosen(streams, stage))


@function(
    "BALANCE_RESIDUAL",
    unit="g",
    source=_OURS,
    ru="Невязка стадии: приход минус расход и заявленные потери.",
    example=(_STREAMS, "extraction"),
)
def residual(streams: Streams, stage: StageName) -> float:
    """Mass of a stage that is not accounted for: in, less out and the stated losses."""
    return checks.closure(find_stage(streams, stage)).difference


@function(
    "BALANCE_ERROR_LIMIT",
    unit="g",
    source=_OURS,
    ru="Допустимая невязка: корень из суммы квадратов погрешностей взвешиваний.",
    example=(6,),
)
def error_limit(
    weighings: Annotated[
        Real, Number(min=1, whole=True, en="number of weighings", ru="число взвешиваний")
    ],
    weighing_error: WeighingError = WEIGHING_ERROR,
) -> Real:
    """Residual that weighing alone can explain: the root sum of squares of its errors."""
    return weighing_error * weighings**0.5


@function(
    "BALANCE_CLOSES",
    source=_OURS,
    ru="ИСТИНА, если невязка стадии (или каждой стадии) не больше погрешности взвешиваний.",
    example=(_STREAMS,),
)
def closes(
    streams: Streams, stage: AnyStage = None, weighing_error: WeighingError = WEIGHING_ERROR
) -> bool:
    """TRUE if a stage, or else every stage, closes within the error of its weighings."""
    closures = _closures(_chosen(streams, stage), weighing_error)
    return all(check.holds(weighing_error) for check in closures)


@function(
    "BALANCE_TRANSFERS_AGREE",
    source=_OURS,
    ru="ИСТИНА, если каждый поток, переданный между стадиями, сохраняет массу.",
    example=(
        [["oxidation", "in", "feed", "", 55.17], ["", "out", "oxidate", "", 55.17], *_STREAMS],
    ),
)
def transfers_agree(streams: Streams, weighing_error: WeighingError = WEIGHING_ERROR) -> bool:
    """TRUE if every stream that passes from one stage to a later one keeps its mass."""
    transfers = checks.transfers(streams)
    require(bool(transfers), "no stream leaves one stage and enters another", NotFoundError)
    return all(check.holds(weighing_error) for check in transfers)


@function(
    "BALANCE_CHECKS",
    source=_OURS,
    ru="Таблица проверок: сходимость каждой стадии и масса каждого переданного потока.",
    example=(_STREAMS,),
)
def check_table(
    streams: Streams, weighing_error: WeighingError = WEIGHING_ERROR, lang: Language = "en"
) -> Rows:
    """Table of checks: the closure of each stage, and the mass of each stream passed on."""

    def row(kind: Text, check: checks.Check) -> list[Any]:
        masses = total(check.before), total(check.after), check.difference
        grams = [in_unit(each, "g") for each in (*masses, check.limit(weighing_error))]
        verdict = check.holds(weighing_error), check.rests_on_losses(weighing_error)
        return [kind.say(lang), check.subject, *grams, *verdict]

    transfers = checks.transfers(streams)
    caution(wording.NO_TRANSFERS, when=len(streams) > 1 and not transfers)
    return [
        [heading.say(lang) for heading in wording.CHECK_HEADINGS],
        *(row(wording.CLOSURE, check) for check in _closures(streams, weighing_error)),
        *(row(wording.TRANSFER, check) for check in transfers),
    ]


@function(
    "BALANCE_SULFUR_REMOVAL",
    unit="%",
    source=_OURS,
    ru="Степень обессеривания: доля серы сырья, не попавшая в рафинат.",
    example=(50, 1.2, 39.07, 0.3),
)
def sulfur_removal(
    feed_mass: Annotated[Real, Number("g", positive=True, ru="масса сырья")],
    feed_sulfur: Annotated[Real, Number("%", positive=True, max=100, ru="содержание серы в сырье")],
    raffinate_mass: Annotated[Real, Number("g", positive=True, ru="масса рафината")],
    raffinate_sulfur: Annotated[
        Real, Number("%", positive=True, max=100, ru="содержание серы в рафинате")
    ],
) -> Real:
    """Share of the feed's sulfur that the raffinate no longer holds."""
    kept = raffinate_mass * raffinate_sulfur / (feed_mass * feed_sulfur)
    caution(wording.SULFUR_GAINED, when=np.logical_not(at_most(kept, 1)))
    return 1 - kept


def _chosen(stages: list[Stage], name: str | None) -> list[Stage]:
    return [find_stage(stages, name)] if name else stages


def _feed_mass(stages: list[Stage], name: str | None) -> float:
    name = name or stages[0].on("in")[0].stream
    first = next((stage for stage in stages if stage.on("in", name)), stages[0])
    basis = total(first.named("in", name))
    require(basis > 0, f"the feed {quoted(name)} has no mass")
    return basis


def _closures(stages: list[Stage], weighing_error: float) -> list[checks.Check]:
    for stage in stages:
        if checks.closure(stage).rests_on_losses(weighing_error):
            stated = in_unit(total(stage.on("loss")), "g")
            caution(wording.BY_ITS_LOSSES.format(stage=quoted(stage.name), loss=stated))
    return [checks.closure(stage) for stage in stages]


def _lines(stage: Stage, lang: Lang) -> list[tuple[str, str, str, float]]:
    """Side, stream, item and mass of each line of a stage's table."""
    lines = []
    for side, weighings in (("in", stage.on("in")), ("out", stage.on("out") + stage.on("loss"))):
        for group in by_stream(weighings):
            name = group[0].stream
            stream = wording.LOSSES.say(lang) if name == wording.LOSSES.en else name
            lines.append((side, stream, "", total(group)))
            lines += [(side, stream, each.item, each.mass) for each in group if each.item]
        lines.append((side, wording.TOTAL.say(lang), "", total(weighings)))
    if difference := checks.closure(stage).difference:
        lines.append(("out", wording.UNACCOUNTED.say(lang), "", difference))
    return lines
