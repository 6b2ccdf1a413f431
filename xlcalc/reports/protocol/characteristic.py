"""A page for each characteristic: its limits, its gauge, the risk, the capability, two charts."""

from itertools import zip_longest

import numpy as np

from xlcalc.core.text import Text
from xlcalc.inspection.model import Characteristic, CheckStatus, Statistics
from xlcalc.reports.protocol.charts import ChartData, add_charts
from xlcalc.reports.protocol.display import (
    CENTRED,
    LEFT,
    NOTHING,
    PROSE,
    Shown,
    adequacy_of,
    cited,
    figure,
    gauge_in_words,
    joined,
    sentence,
    written,
)
from xlcalc.reports.sheets import Book, Cell, Page, look, shorten

_WIDTHS = (32, 17, 17, 17, 17)
_Fact = tuple[Text, Cell]

_BOUNDARIES = {
    "limits": Text("at the limits", "без смещения"),
    "inward": Text("moved inward", "смещены внутрь"),
}
_CHECKS: dict[CheckStatus, Cell] = {
    "pass": Cell(Text("met", "выполнено"), look.GOOD),
    "fail": Cell(Text("not met", "не выполнено"), look.BAD),
    "warning": Cell(Text("warning", "предупреждение"), look.DOUBTFUL),
    "not_applicable": Cell(Text("does not apply", "не применяется"), CENTRED),
    "not_evaluated": Cell(Text("not checked", "не проверено"), look.DOUBTFUL),
}


def add_characteristic(book: Book, shown: Shown, chart_data: ChartData) -> None:
    facts = shown.facts
    page = book.page(shown.name, _WIDTHS)
    title = Cell(f"{shown.number}. {shorten(facts.name, 300)}", look.TITLE, len(_WIDTHS) - 1)
    page.row(title, shown.verdict)
    page.gap()
    for required, found in zip_longest(_required(shown), _found(shown), fillvalue=(None, None)):
        page.row(*required, Cell(found[0], span=2), found[1], style=LEFT)
    for note in facts.notes:
        page.text(sentence(note), PROSE)
    _write_gauge(page, facts)
    _write_risk(page, facts)
    if facts.statistics and facts.statistics.indices:
        _write_capability(page, shown, facts.statistics)
    add_charts(page, shown, chart_data)
    page.fit_on_one_paper()


def _required(shown: Shown) -> list[_Fact]:
    facts = shown.facts
    sizes = {
        Text("Nominal", "Номинальное значение"): facts.nominal,
        Text("Lower limit", "Нижняя граница допуска"): facts.lower,
        Text("Upper limit", "Верхняя граница допуска"): facts.upper,
        Text("Lower acceptance boundary", "Нижняя приёмочная граница"): facts.accept_lower,
        Text("Upper acceptance boundary", "Верхняя приёмочная граница"): facts.accept_upper,
    }
    placed = NOTHING if facts.lower is facts.upper is None else _BOUNDARIES[facts.boundaries]
    delta = Text("Permissible error δ, µm", "Допускаемая погрешность δ, мкм")
    return [
        (Text("On the drawing", "По чертежу"), Cell(facts.size or NOTHING, CENTRED.strong())),
        *((shown.with_unit(label), shown.size(value)) for label, value in sizes.items()),
        (Text("Acceptance boundaries", "Приёмочные границы"), Cell(placed, CENTRED)),
        (delta, Cell(NOTHING if facts.delta_um is None else facts.delta_um, CENTRED)),
    ]


def _found(shown: Shown) -> list[_Fact]:
    facts, statistics = shown.facts, shown.facts.statistics
    near = None if facts.delta_um is None else int(np.count_nonzero(facts.readings.near_limit))
    counts = {
        Text("Readings within the boundaries", "Результатов в приёмочных границах"): facts.accepted,
        Text("Readings outside them", "За приёмочными границами"): facts.rejected,
        Text("Readings not evaluated", "Не оценено"): facts.not_evaluated,
        Text("Within δ of a limit", "В зоне ±δ у границ допуска"): near,
    }
    found = [(label, figure(count, 0)) for label, count in counts.items()]
    if statistics is None:
        return found
    sizes = {
        Text("Least", "Наименьший результат"): shown.size(statistics.minimum),
        Text("Greatest", "Наибольший результат"): shown.size(statistics.maximum),
        Text("Mean", "Среднее арифметическое"): figure(statistics.mean, shown.decimals + 1),
        Text("Standard deviation s", "СКО s"): figure(statistics.sigma, shown.decimals + 2),
    }
    return [*found, *((shown.with_unit(label), cell) for label, cell in sizes.items())]


def _write_gauge(page: Page, facts: Characteristic) -> None:
    page.heading(Text("Gauge", "Средство измерений"))
    gauge, words = facts.gauge, []
    if gauge:
        words = [gauge_in_words(gauge), *([sentence(gauge.basis)] if gauge.basis else [])]
    words.append(sentence(facts.adequacy_note))
    page.row(Cell(joined(words), LEFT, 4), adequacy_of(facts))
    for check in facts.gauge_checks:
        clause = cited(check.clause)
        page.row(Cell(check.requirement, span=2), Cell(clause, span=2), _CHECKS[check.status])
    if facts.recommended and facts.adequacy != "adequate":
        lead = Text("Recommended, not used:", "Рекомендуется (не применялось):")
        page.text(joined([lead, gauge_in_words(facts.recommended)]), PROSE)


def _write_risk(page: Page, facts: Characteristic) -> None:
    if facts.risk is None:
        return
    page.heading(Text("Risk of a wrong decision", "Риск ошибочных решений"))
    shares = {
        Text(
            "Parts out of tolerance that would be accepted (m)",
            "Неправильно принятые детали: вне допуска, но признаны годными (m)",
        ): facts.risk.false_accept,
        Text(
            "Good parts that would be rejected (n)",
            "Неправильно забракованные детали: в допуске, но признаны браком (n)",
        ): facts.risk.false_reject,
    }
    for label, share in shares.items():
        page.row(Cell(label, LEFT, 3), Cell(_in_a_thousand(share), CENTRED.strong(), 2))
    page.text(sentence(facts.risk.basis), look.NOTE)


def _in_a_thousand(share: float) -> Text:
    parts = 1000 * share
    if parts < 0.1:
        return Text("fewer than 0.1 in 1,000 parts", "менее 0,1 на 1000 деталей")
    about = written(parts, ".1f" if parts < 10 else ".0f")
    return Text("about {n} in 1,000 parts", "около {n} на 1000 деталей").format(n=about)


def _write_capability(page: Page, shown: Shown, statistics: Statistics) -> None:
    page.heading(Text("Process capability", "Воспроизводимость и пригодность процесса"))
    indices = statistics.indices
    intervals = (joined([written(i.low, ".2f"), written(i.high, ".2f")], " … ") for i in indices)
    page.header(Text("Index", "Индекс"), *(index.name for index in indices))
    page.row(Text("Estimate", "Оценка"), *(figure(index.value, 2) for index in indices))
    interval = Text("95 % confidence interval", "Доверительный интервал, P = 0,95")
    page.row(Cell(interval, LEFT), *intervals, style=CENTRED)
    basis = [Text("Pp and Ppk rest on s.", "Pp и Ppk рассчитаны по s.")]
    if statistics.estimator and statistics.sigma_within is not None:
        within = Text(
            "Cp and Cpk rest on σ = {sigma} ({estimator}).",
            "Cp и Cpk рассчитаны по σ = {sigma} ({estimator}).",
        )
        sigma = written(statistics.sigma_within, f".{shown.decimals + 2}f")
        basis.insert(
            0, within.format(sigma=shown.with_unit(sigma, " "), estimator=statistics.estimator)
        )
    page.text(joined(basis), look.NOTE)
