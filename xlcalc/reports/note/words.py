"""The words that the workbook and the page share."""

from xlcalc.core.text import Text

NOTHING = "—"

TITLE = Text("Calculation note", "Расчётная записка")
VERDICT = Text("Verdict", "Заключение")
WARNINGS = Text("Warnings", "Предупреждения")
CHECKS = Text("Checks", "Проверки")
INPUTS = Text("Inputs", "Исходные данные")
CONSTANTS = Text("Constants", "Постоянные")
STEPS = Text("Calculation", "Расчёт")

CASE = Text("Case", "Вариант")
CHECK = Text("Check", "Проверка")
QUANTITY = Text("Quantity", "Величина")
NAME = Text("Name", "Обозначение")
VALUE = Text("Value", "Значение")
LIMIT = Text("Limit", "Предел")
MARGIN = Text("Margin", "Запас")
UNIT = Text("Unit", "Ед.")
CLAUSE = Text("Clause", "Пункт")
SOURCE = Text("Source", "Источник")
REMARK = Text("Remark", "Примечание")

WHEN = Text("when", "при условии")
YES, NO = Text("yes", "да"), Text("no", "нет")
NOT_GIVEN = Text("not given", "не задано")
REFUSED = Text("not accepted", "не принято")
DEFAULT = Text("by default", "по умолчанию")
STALE = Text("stale", "устарело")
FIXED = Text("fixed value", "фиксировано")
NO_CHECK = Text("No check applies.", "Ни одна проверка не применяется.")

SIGNERS = (
    Text("Calculated by", "Рассчитал"),
    Text("Checked by", "Проверил"),
    Text("Approved by", "Утвердил"),
)
SIGNED = (Text("name", "Ф. И. О."), Text("signature", "подпись"), Text("date", "дата"))
