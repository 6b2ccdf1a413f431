"""Findings in words and counts, as the terminal and the report both show them."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

from xlcalc.core.text import Text
from xlcalc.verification.figures import Paper, papers
from xlcalc.verification.findings import Finding, Status
from xlcalc.verification.stated import NO, YES

# Agreement is told apart by what it proves, so that no count of reproduced figures is inflated.
Outcome = Status | Literal["lookup", "independent"]

OUTCOMES: dict[Outcome, Text] = {
    "reproduced": Text("reproduced", "совпадает"),
    "differs": Text("differs", "отличается"),
    "not_reproducible": Text("not reproducible", "не воспроизводится"),
    "lookup": Text("only stored", "только хранится"),
    "independent": Text("example agrees", "пример сходится"),
    "unexplained": Text("UNEXPLAINED", "НЕ ОБЪЯСНЕНО"),
}
FIGURE, UNIT, STATUS = Text("Figure", "Величина"), Text("Unit", "Единица"), Text("Status", "Итог")
PRINTED, COMPUTED = Text("Printed", "Напечатано"), Text("Computed", "Вычислено")
DIFFERENCE = Text("Difference", "Разность")
NOTHING = Text("—", "—")

_PASSED = Text(
    "Passed: no unexplained difference in {count} figures.",
    "Проверка пройдена: необъяснённых расхождений нет. Всего значений: {count}.",
)
_FAILED = Text(
    "FAILED: {faults} of {count} figures differ with no explanation.",
    "ПРОВЕРКА НЕ ПРОЙДЕНА: необъяснённых расхождений {faults}. Всего значений: {count}.",
)


class Section(NamedTuple):
    """One paper's findings."""

    paper: Paper
    findings: list[Finding]

    @property
    def reasons(self) -> list[Text]:
        """Each once, in the order of their numbers."""
        return list(dict.fromkeys(filter(None, map(_explanation, self.findings))))

    def status(self, finding: Finding) -> Text:
        """The outcome, with the number of its reason."""
        words, reason = OUTCOMES[outcome(finding)], _explanation(finding)
        mark = f" [{self.reasons.index(reason) + 1}]" if reason else ""
        return Text(words.en + mark, words.ru + mark)


def sections(findings: Sequence[Finding]) -> list[Section]:
    names = dict.fromkeys(finding.figure.paper for finding in findings)
    return [
        Section(papers()[name], [finding for finding in findings if finding.figure.paper == name])
        for name in names
    ]


def outcome(finding: Finding) -> Outcome:
    basis = finding.figure.basis
    return basis if finding.status == "reproduced" and basis != "printed" else finding.status


def tally(findings: Sequence[Finding]) -> dict[Outcome, int]:
    counts = Counter(map(outcome, findings))
    return {name: counts[name] for name in OUTCOMES}


def conclusion(findings: Sequence[Finding]) -> Text:
    faults = tally(findings)["unexplained"]
    return (_FAILED if faults else _PASSED).format(faults=faults, count=len(findings))


def computed_text(finding: Finding) -> Text:
    if finding.computed is not None and finding.figure.expected.is_verdict:
        return YES if finding.computed else NO
    return _written(finding.computed, 7)


def difference_text(finding: Finding) -> Text:
    return _written(finding.difference, 2, "+" if finding.difference else "")


def _explanation(finding: Finding) -> Text | None:
    return finding.fault or finding.figure.reason


def _written(number: float | None, digits: int, sign: str = "") -> Text:
    """In the manner of the stated values: 2800 and 1.65e-6, not 2.8e+03 and 1.65e-06."""
    if number is None:
        return NOTHING
    rounded = float(f"{number:.{digits}g}")
    mantissa, _, exponent = f"{rounded:{sign}.7g}".partition("e")
    text = f"{mantissa}e{int(exponent)}" if exponent else mantissa
    return Text(text, text.replace(".", ","))
