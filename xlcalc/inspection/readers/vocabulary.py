"""The words that people put in headings and beside their tables, in English and Russian."""

import re
from functools import lru_cache
from typing import Literal, TypeAlias

from xlcalc.core.unit_names import PINT_NAMES
from xlcalc.inspection.settings import folded
from xlcalc.inspection.units import HARDNESS, mm_per

Role: TypeAlias = Literal[
    "part", "subgroup", "name", "size", "nominal", "upper", "lower", "tolerance", "unit",
    "value", "deviation", "other",
]  # fmt: skip

_NUMBER = "(?:№|#|n|no|nr|num|number|id|номер)"
_PIECE = "(?:part|piece|item|serial|specimen|workpiece|дет|детал[ьи]|издели[ея]|образец|образца)"
_BOUND = "(?: (?:spec|specification|tol|tolerance|limit|dev|deviation|size)){0,2}"
_BOUND_RU = r"(?:(?:пред\w*|откл\w*|допуск\w*|границ\w*|размер\w*|значение) ?){0,2}"
_STATISTIC = (
    r"mean|average|avg|median|range|std ?dev|stdev|std|sd|standard deviation|sigma|σ|totals?|sum"
    r"|count|[cp]pk?|x̄|xbar|средн\w+(?: арифметическое)?|ср(?: знач\w*)?|срзнач|медиана|размах"
    r"|ско|станд\w* откл\w*|сигма|итого|всего|сумма|количество|кол во|[xх] ?ср"
)
_TOTAL_OF = r"(?:total|итого|всего|среднее|количество) [^\d]+"
_ROLES: dict[Role, str] = {
    "part": (
        rf"{_NUMBER}(?: ?п ?п)?|{_PIECE}(?: {_NUMBER})?|{_NUMBER} ?(?:{_PIECE}|замера|измерения)"
        rf"|s ?n|index|row|п ?п|(?:зав|заводской|серийный|сер|порядковый) ?{_NUMBER}(?: {_PIECE})?"
        rf"|(?:sample|reading|measurement) {_NUMBER}|маркировка|клеймо"
    ),
    "subgroup": rf"sample|subgroup|(?:{_NUMBER} )?(?:выборк[аи]|подгрупп[аы])",
    "name": (
        r"(?:characteristic|char|feature|parameter)(?: name)?|name|description|признак"
        r"|(?:контролируем\w+ |измеряем\w+ )?(?:параметр|характеристика|показатель)"
        r"|наименование(?: параметра| размера| характеристики| показателя)?|название"
    ),
    "size": (
        r"(?:drawing )?(?:size|dimension)|spec|specification|requirement|limits|норма|требовани[ея]"
        r"|(?:контролируемый )?размер"
        r"|(?:размер |значение |требовани[ея] )?(?:по )?(?:чертеж[ау]|кд)"
    ),
    "nominal": r"(?:nominal|nom|target)(?: size| value)?|ном|номин\w*(?: размер| значение)?",
    "upper": (
        rf"(?:upper|max|maximum|high|hi|plus){_BOUND}|usl|utl|es|(?:tol|tolerance) (?:plus|upper)"
        rf"|{_BOUND_RU}(?:верх\w*|макс\w*|наиб\w*|во|plus) ?{_BOUND_RU}"
    ),
    "lower": (
        rf"(?:lower|min|minimum|low|lo|minus){_BOUND}|lsl|ltl|ei|(?:tol|tolerance) (?:minus|lower)"
        rf"|{_BOUND_RU}(?:ниж\w*|низ|мин|миним\w*|наим|наименьш\w*|но|minus) ?{_BOUND_RU}"
    ),
    "tolerance": (
        r"tol|tolerances?|(?:tolerance )?class|допуск|поле допуска"
        r"|(?:пред|предельн\w+|допускаем\w+|допустим\w+) откл\w*"
    ),
    "unit": r"units?|uom|ед|ед изм\w*|единиц[аы](?: измерения)?",
    "deviation": r"(?:(?:measured|actual|факт\w*|измер\w*) )?(?:deviations?|dev|откл\w*)(?: \d+)?",
    "value": (
        r"(?:(?:measured|actual|meas)(?: value| size)?|values?|readings?|measurements?|results?"
        r"|измерено|измерени[ея]|замеры?|показани[ея]|значени[ея]|результаты?(?: измерени[яй])?"
        r"|(?:факт\w*|измеренн\w+|действ\w*)(?: значение| размер)?)(?: ?№? ?\d+)?"
    ),
    "other": (
        rf"(?:{_NUMBER} )?(?:{_STATISTIC}|date|time|timestamp|date ?time|operator|inspector|shift"
        r"|lot|batch|order|temp|temperature|humidity|notes?|comments?|remarks?|trial|gau?ge|machine"
        r"|cavity|verdict|status|qty|quantity|out ?(?:of )?tol\w*|дата(?: \w+){0,2}|время|оператор"
        r"|контролер|смена|парти[яи]|заказа?|температура|влажность|примечани[ея]|комментарий|станок"
        rf"|прибор|средство \w+|си|заключение|статус|подпись)(?: {_NUMBER})?"
    ),
}
_DIMENSION = (
    r"\b(?:diameter|length|height|width|depth|thickness|bore|диаметр|длина|высота|ширина|глубина"
    r"|толщина)\b"
)
_MISSING = (
    r"|n ?a|nan|null|none|nil|x|х|missing|err|error|ovl|ok|nok|ng|true|false|нет|н д|брак|годен"
    r"|ошибка|пропуск|нет данных|не измер\w*|not measured"
)
_FIELDS = {
    "organization": "organi[sz]ation|company|организация|предприятие",
    "protocol": "protocol|протокол",
    "part": "part|part name|деталь|изделие|наименование детали",
    "drawing": "drawing|черт[её]ж|обозначение",
    "lot": "lot|batch|партия|номер партии|№ партии",
    "order": "order|заказ",
    "operation": "operation|операция",
    "machine": "machine|станок|оборудование",
    "date": "date|дата(?: измерений| контроля)?",
    "temperature": "temperature|температура",
    "inspector": "inspector|inspected by|operator|контрол[её]р(?: отк)?|оператор|проверил",
    "approver": "approved by|утвердил",
    "size": "size|размер(?: по чертежу)?",
    "unit": "units?|единиц[аы](?: измерения)?|ед\\. ?изм\\.?",
}
_AFTER_LABEL = r"(?: ?(?:№|no\b\.?|number|#))?(?: ?[:=][\t;, ]*|[\t;,] ?| ?(?=[0-9]))"
_UNIT_AT_END = re.compile(
    r"(?:, ?(?:in |в )?(?P<a>[^\s,]+?)\.?|[(\[](?:in |в )?(?P<b>[^\s()\[\]]+?)\.?[)\]]"
    r"|(?:^|[ _/])(?:in |в )?(?P<c>mm|мм|[µμu]m|мкм|cm|см|inch)\.?)$"
)
_LONGEST = 200


def split_unit(heading: str) -> tuple[str, str | None]:
    """A heading without the unit at its end, and that unit: "Height, mm" or "Height (mm)"."""
    heading = " ".join(heading.split())
    found = _UNIT_AT_END.search(heading[-_LONGEST:])
    unit = found and (found["a"] or found["b"] or found["c"])
    if not found or not unit or not is_unit(unit):
        return heading, None
    if found["c"] and re.search(r"[0-9] ?$", heading[: -len(found[0])]) and "_" not in found[0]:
        return heading, None  # it belongs to a number, as in "max 20 µm"
    return heading[: -len(found[0])].strip(), unit


def is_unit(word: str) -> bool:
    """Most single letters, such as the L of "Side (L)", are likelier a label than a unit."""
    if mm_per(word) is not None or word in HARDNESS:
        return True
    return word in PINT_NAMES and (len(word) > 1 or word in "°%NН")


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    words = _words(split_unit(heading)[0].replace("+/-", "").replace("+", " plus "))
    if re.search(r"^[-−] ?\w|\w ?\(?[-−]\)?$", heading):
        words = f"{words} minus" if words in ("tol", "tolerance", "допуск") else words
    words = words.replace("plus tol", "tol plus")
    return next((role for role, known in _ROLES.items() if re.fullmatch(known, words)), None)


def names_dimension(heading: str) -> bool:
    return bool(re.search(_DIMENSION, _words(heading)))


def names_deviation(heading: str) -> bool:
    """Whether a heading says that its column holds deviations from the nominal."""
    of_form = r"(?! (?:от (?!номин)|форм|профил|располож|of (?:form|position)))"
    return bool(re.search(rf"(?<!form )\b(?:deviations?|dev|откл\w*)\b{of_form}", _words(heading)))


def is_statistic(label: str) -> bool:
    """Whether a row with this label sums up the readings, or restates the limits."""
    label = re.split(r"[:=]", label)[0]
    words = re.sub(r" (?:value|значение)$", "", _words(split_unit(label)[0]))
    restates = role_of(label) in ("upper", "lower", "nominal")
    return restates or bool(re.fullmatch(f"{_STATISTIC}|{_TOTAL_OF}", words))


def names_part(cell: str) -> bool:
    """Whether a cell starts as "Part 3", "#3" and "3, scrapped" do."""
    return bool(re.match(rf"(?i)(?:{_PIECE}\.? ?)?[#№]? ?[0-9]+\b(?![./-][0-9])", cell))


def is_dashes(cell: str) -> bool:
    return bool(re.fullmatch("[-–—_=]+", cell))


def marks_missing(cell: str) -> bool:
    """Whether this is what people write in place of a reading that they could not take."""
    return (
        len(cell) < _LONGEST
        and not re.search("[№#]$", cell)
        and bool(re.fullmatch(_MISSING, _words(cell)))
    )


def header_field(line: str) -> tuple[str, str] | None:
    """The field and its value in a line such as "Lot: 12" or "Партия № 12"."""
    for key, label in _FIELDS.items():
        if found := re.fullmatch(rf"(?i)#? ?(?:{label}){_AFTER_LABEL}(\S.*)", line[:_LONGEST]):
            return key, " ".join(found[1].split())
    return None


def starts_with_field(line: str) -> bool:
    labels = "|".join((*_FIELDS.values(), "signature|signed|note|подпись|примечание|заключение"))
    return bool(re.match(rf"(?i)#(?![A-ZА-Я/0!?]+$)|(?:{labels})\b", line))


def _words(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:_LONGEST])
    return " ".join(re.sub(r"[^\w№#̄]|_", " ", folded(spaced)).split())
