"""What the cells of a live note show: rounded values, formulas with numbers in them, verdicts."""

from xlcalc.core.text import Text
from xlcalc.core.units import PLAIN, Unit
from xlcalc.reports.note import figures, native, words
from xlcalc.reports.note.live import OUTCOMES, LiveRule, rank
from xlcalc.reports.note.notation import Mark, Slot, as_text, pieces
from xlcalc.reports.note.workings import Ref
from xlcalc.reports.sheets import Formula
from xlcalc.rules import Finding, Status
from xlcalc.rules.margins import Margin
from xlcalc.rules.model import Input
from xlcalc.rules.tree import Node

_WAS = Text("changed", "изменено")
_NOTHING = native.text(words.NOTHING)


class Readouts:
    """Each method adds rows to the workings, and returns the formula that shows the last."""

    def __init__(self, live: LiveRule) -> None:
        self.live, self.note, self.work = live, live.note, live.work

    def outcome(self, outcome: Ref) -> Formula:
        said = [self.note.say(text) for text in OUTCOMES]
        formula = f"CHOOSE({outcome.cell}+1,{','.join(map(native.text, said))})"
        return self._shown(outcome.label, formula, said[int(outcome.stored)])

    def result(self, name: str) -> Formula:
        ref, declared = self.live.named[name], self.note.rule.type_of(name)
        stored: float | str = self.note.text(name)
        if declared.form == "number":
            number = self._rounded(ref, declared.unit or PLAIN, self.note.digits(name))
            formula, stored = number.cell, number.stored
        elif declared.form == "list":
            formula = self.work.constant(name, stored).cell
        else:
            formula = self._yes_or_no(ref) if declared.form == "bool" else ref.unquoted
        missing = self.note.say(Status.NOT_EVALUATED.label)
        stored = missing if self.note.value(name) is None else stored
        return self._shown(name, self._or_else(ref, formula, native.text(missing)), stored)

    def compared(self, margin: Margin) -> list[Formula]:
        """The value, the limit, and what there is to spare."""
        bound = margin.bound
        parts = (bound.value, bound.unit), (bound.limit, bound.unit), (margin.spare, margin.unit)
        applies = self.live.ref(margin.applies) if margin.applies else None
        shown = []
        for node, unit in parts:
            number = self._rounded(self.live.ref(node), unit, figures.RESULT_DIGITS)
            formula = self._or_else(number, number.cell, _NOTHING)
            stored = words.NOTHING if isinstance(number.stored, str) else number.stored
            if applies:
                formula = f"IF({applies.cell}=1,{formula},{_NOTHING})"
                stored = stored if applies.stored == 1 else words.NOTHING
            shown.append(self._shown(number.label, formula, stored))
        return shown

    def substituted(self, tree: Node) -> Formula:
        terms, words_before = [], "= "
        for piece in pieces(tree, self.note.lang):
            if isinstance(piece, Slot):
                terms += [native.text(words_before), self._substitute(piece)]
                words_before = ""
            else:
                words_before += piece.text if isinstance(piece, Mark) else piece
        stored = "= " + as_text(tree, self.note.lang, self.note.substituted)
        formula = "&".join([*terms, native.text(words_before)])
        return self._shown(as_text(tree, self.note.lang), formula, stored)

    def freshness(self, result: Formula) -> Formula:
        """The mark beside a result that has a fixed value in it."""
        stale, fixed = self.work.stale.cell, self.note.say(words.FIXED)
        return Formula(f"=IF({result.text[1:]}={stale},{stale},{native.text(fixed)})", fixed)

    def input_remark(self, declared: Input) -> Formula:
        work, say, name = self.work, self.note.say, declared.name
        entry, stored = self.live.named[name], self.note.input_remark(declared)
        changed = native.text(say(_WAS))
        if declared.default is not None and declared.type.form != "list":
            default = figures.value_text(
                declared.default, declared.type, self.note.lang, figures.INPUT_DIGITS
            )
            taken = native.text(f"{say(words.DEFAULT)} {default}")
            changed = f'IF(TRIM({self.live.cells[name]})="",{taken},{changed})'
        formula = (
            f"IF({entry.cell}={work.invalid.cell},{native.text(say(words.REFUSED))},"
            f"IF({entry.cell}={work.blank.cell},{work.blank.cell},"
            f"IF({work.unchanged(entry).cell}=1,{native.text(stored)},{changed})))"
        )
        return self._shown(name, formula, stored)

    def remark(self, finding: Finding) -> Formula:
        """A check's message while it is still broken, or why it was not evaluated."""
        text = self.note.say(finding.remark)
        if finding.reason:
            return self.until_changed(text)
        outcome, said = self.live.outcomes[finding.id], self.work.constant(finding.id, text)
        formula = f'IF({outcome.cell}={rank(finding.status)},{said.cell},"")'
        return self._shown(finding.id, formula, text)

    def until_changed(self, text: str, afterwards: str = "") -> Formula:
        """Words that are true only of the inputs that the note was made with."""
        label = self.note.say(words.REMARK)
        said = self.work.constant(label, text).cell if text else '""'
        formula = f"IF({self.live.changed.cell}=0,{said},{native.text(afterwards)})"
        return self._shown(label, formula, text)

    def _substitute(self, slot: Slot) -> str:
        """As `Note.substituted`."""
        name, declared, lang = slot.node.name, slot.node.type, self.note.lang
        ref = self.live.named[name]
        if declared.form == "list":
            return native.text(name)
        formula = self._yes_or_no(ref) if declared.form == "bool" else ref.cell
        if declared.form == "number":
            number = self._rounded(ref, declared.unit or PLAIN, self.note.digits(name)).cell
            suffix = figures.unit_suffix(declared.unit, lang)
            text = f"{native.number_text(number, lang)}&{native.text(suffix)}"
            formula = f'"("&{text}&")"'
            formula = formula if slot.place and suffix else f"IF({number}<0,{formula},{text})"
        formula = self._or_else(ref, formula, _NOTHING)
        return self.work.add(name, formula, self.note.substituted(slot)).cell

    def _rounded(self, ref: Ref, unit: Unit, digits: int) -> Ref:
        value = ref.stored
        stored = value if isinstance(value, str) else figures.rounded(value, unit, digits)
        formula = self.work.guarded(native.rounded(ref.cell, unit, digits), [ref])
        label = ", ".join(filter(None, [ref.label, figures.unit_text(unit, self.note.lang)]))
        return self.work.add(label, formula, stored)

    def _yes_or_no(self, ref: Ref) -> str:
        yes, no = (native.text(self.note.say(word)) for word in (words.YES, words.NO))
        return f"IF({ref.cell}=1,{yes},{no})"

    def _or_else(self, ref: Ref, formula: str, missing: str) -> str:
        stale = self.work.stale.cell
        return f"IF({ref.lacks_value},IF({ref.cell}={stale},{stale},{missing}),{formula})"

    def _shown(self, label: str, formula: str, stored: float | str) -> Formula:
        return self.work.link(self.work.add(label, formula, stored))
