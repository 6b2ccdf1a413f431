"""Rules from a cell. A cell names a rule, never a path: a workbook must not reach for files."""

from typing import TYPE_CHECKING, Annotated, Any

from xlcalc.core import (
    InputError,
    Kind,
    NoSolutionError,
    Rows,
    Source,
    Table,
    Text,
    Words,
    caution,
    function,
)
from xlcalc.core.cautions import collect_cautions
from xlcalc.core.text import quoted
from xlcalc.core.units import PLAIN, convert, parse_unit, unit_label
from xlcalc.metrology.language import Language

# The engine is imported inside the functions, to keep every other start quick.
if TYPE_CHECKING:
    from xlcalc.rules import Results, Rule


class _AsGiven(Kind):
    """A value whose unit only the rule knows."""

    def read(self, cell: Any) -> Any:
        if not isinstance(cell, str | int | float):
            raise InputError(f"{quoted(cell)} is not a number")
        return cell


RuleName = Annotated[str, Words(en="name of the rule", ru="имя правила")]
Inputs = Annotated[Rows, Table(en="range of names and values", ru="диапазон имён и значений")]
StepName = Annotated[str, Words(en="name of the step", ru="имя шага расчёта")]
CheckId = Annotated[
    str | None, Words(en="one check, in place of all", ru="одна проверка вместо всех")
]

_SOURCE = Source("the rule's own file")
_EXAMPLE = (
    "bushing",
    [
        ["outer_diameter", 32],
        ["pin_diameter", 16],
        ["width", 45],
        ["normal_force", "7 kN"],
        ["rack_speed", 1.35],
        ["base_diameter", 350],
        ["tooth_friction", 0.1],
        ["pin_friction", 0.15],
        ["rolling_friction", 0.015],
    ],
)
_HEADINGS = (
    Text("check", "проверка"),
    Text("status", "итог"),
    Text("value", "значение"),
    Text("limit", "предел"),
    Text("margin", "запас"),
    Text("unit", "единица"),
    Text("clause", "пункт"),
    Text("remark", "примечание"),
)
_VERDICT = Text("verdict", "заключение")


@function(
    "RULE_CHECK",
    source=_SOURCE,
    ru="Таблица проверок правила: итог, значение, предел и запас каждой, и общее заключение.",
    example=_EXAMPLE,
)
def check_table(rule: RuleName, inputs: Inputs, lang: Language = "en") -> Rows:
    """A rule's checks as a table: the status, value, limit and margin of each, then the verdict.

    Warnings, such as that a table's row is unverified, are the remark beside the verdict.
    """
    with collect_cautions() as cautions:
        case = _run(rule, inputs).case()
    for each in cautions:
        caution(each)
    checks = [
        [
            *(found.id, found.status.label.say(lang), found.value, found.limit, found.margin),
            *(unit_label(found.unit, lang), found.clause.say(lang), found.remark.say(lang)),
        ]
        for found in case.checks.values()
    ]
    remark = "; ".join(each.say(lang) for each in cautions)
    verdict = [_VERDICT.say(lang), case.verdict.label.say(lang), *[None] * 5, remark]
    return [[heading.say(lang) for heading in _HEADINGS], *checks, verdict]


@function(
    "RULE_VERDICT",
    source=_SOURCE,
    ru="Заключение по правилу или итог одной его проверки.",
    example=_EXAMPLE,
)
def verdict(rule: RuleName, inputs: Inputs, check: CheckId = None, lang: Language = "en") -> str:
    """A rule's verdict, or the status of one check: pass, fail, warning, not evaluated."""
    return _run(rule, inputs).status(check).label.say(lang)


@function(
    "RULE_VALUE",
    source=_SOURCE,
    ru="Значение одного шага правила, в единице шага или в указанной.",
    example=(*_EXAMPLE, "required_diameter"),
)
def step_value(
    rule: RuleName,
    inputs: Inputs,
    step: StepName,
    unit: Annotated[str | None, Words(en="the unit wanted", ru="единица результата")] = None,
) -> float:
    """The number that one step of a rule gives, in the step's unit or in the one named.

    A step that is true or false gives 1 or 0. For a step that gives text, use RULE_TEXT.
    """
    results = _run(rule, inputs)
    value, declared = _step(results, step), results.rule.type_of(step)
    if declared.form not in ("number", "bool"):
        raise InputError(f"{step} is {declared}, not a number; use RULE_TEXT")
    if unit is None:
        return float(value)
    difference = declared.scale == "difference"
    return convert(float(value), declared.unit or PLAIN, parse_unit(unit), difference=difference)


@function(
    "RULE_TEXT",
    source=_SOURCE,
    ru="Значение одного шага правила как текст; число — с его единицей.",
    example=(*_EXAMPLE, "required_diameter"),
)
def step_text(rule: RuleName, inputs: Inputs, step: StepName) -> str:
    """What one step of a rule gives, as text. A number comes with its unit."""
    results = _run(rule, inputs)
    _step(results, step)
    return str(results.case().figure(step))


@function(
    "RULE_SOLVE",
    source=_SOURCE,
    ru="Значение исходной величины, при котором правило или проверка ещё выполняется.",
    example=(*_EXAMPLE, "rack_speed"),
)
def solved_input(
    rule: RuleName,
    inputs: Inputs,
    vary: Annotated[str, Words(en="name of the input to vary", ru="имя искомой величины")],
    check: CheckId = None,
    low: Annotated[Any, _AsGiven(en="low end of the search", ru="нижняя граница поиска")] = None,
    high: Annotated[Any, _AsGiven(en="high end of the search", ru="верхняя граница поиска")] = None,
) -> float:
    """The value of one input, in its unit, at which a rule or one of its checks just passes."""
    from xlcalc.rules.search import solve

    loaded, given = _read(rule, inputs)
    edges = solve(loaded, given, vary, check, low, high)
    if len(edges) > 1:
        values = ", ".join(f"{edge.value:g}" for edge in edges)
        raise NoSolutionError(f"{vary} has several limits, {values}; choose with low and high")
    _evaluated(loaded, given | {vary: edges[0].value})  # for the cautions that hold there
    return edges[0].value


def _read(name: str, inputs: Rows) -> tuple["Rule", dict[str, Any]]:
    from xlcalc.rules.folders import find_rule, load_rule
    from xlcalc.rules.named_range import named_inputs

    rule = load_rule(find_rule(name))
    return rule, named_inputs(rule, inputs)


def _run(name: str, inputs: Rows) -> "Results":
    return _evaluated(*_read(name, inputs))


def _evaluated(rule: "Rule", inputs: dict[str, Any]) -> "Results":
    from xlcalc.rules.results import evaluate_one

    results = evaluate_one(rule, inputs)
    for each in results.cautions:
        caution(each)
    return results


def _step(results: "Results", name: str) -> Any:
    value = results.values(name)[0]
    if error := results.error(name):
        raise error
    return value
