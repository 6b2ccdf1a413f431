"""The words of a balance's tables and warnings."""

from xlcalc.core import Text

TABLE_HEADINGS = (
    Text("stage", "стадия"),
    Text("side", "сторона"),
    Text("stream", "поток"),
    Text("item", "компонент"),
    Text("mass, g", "масса, г"),
    Text("% of feed", "% на сырьё"),
)
LOSSES = Text("losses", "потери")
TOTAL = Text("total", "итого")
UNACCOUNTED = Text("not accounted for", "невязка")

CHECK_HEADINGS = (
    Text("check", "проверка"),
    Text("of", "объект"),
    Text("before, g", "до, г"),
    Text("after, g", "после, г"),
    Text("difference, g", "разность, г"),
    Text("limit, g", "предел, г"),
    Text("holds", "выполнено"),
    Text("only with its losses", "только с учётом потерь"),
)
CLOSURE = Text("closure", "сходимость")
TRANSFER = Text("transfer", "передача")

BY_ITS_LOSSES = Text(
    "{stage} closes only with its stated losses of {loss:.6g} g",
    "баланс стадии {stage} сходится только с учётом заявленных потерь {loss:.6g} г",
)
NO_TRANSFERS = Text(
    "no stream passes between the stages under one name, so no transfer is checked",
    "ни один поток не переходит между стадиями под одним именем, поэтому передача не проверена",
)
OVER_ALL = Text("more is recovered than was put in", "возвращено больше, чем взято")
SULFUR_GAINED = Text(
    "the raffinate holds more sulfur than the feed", "в рафинате больше серы, чем в сырье"
)
