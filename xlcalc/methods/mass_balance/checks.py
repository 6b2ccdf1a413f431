"""Whether masses that ought to agree do so, within the error of their weighings."""

import math
from dataclasses import dataclass

from xlcalc.core.compare import at_most, equal
from xlcalc.methods.mass_balance.streams import Stage, Weighing, by_stream, total


@dataclass(frozen=True)
class Check:
    subject: str
    before: list[Weighing]
    after: list[Weighing]

    @property
    def difference(self) -> float:
        """Mass before less mass after, without the dust that binary sums leave."""
        before, after = total(self.before), total(self.after)
        return 0.0 if equal(before, after) else float(f"{before - after:.10g}")

    def limit(self, weighing_error: float) -> float:
        """The root sum of squares. A stated loss is found by difference, so it adds no error."""
        weighed = sum(each.side != "loss" for each in self.before + self.after)
        return weighing_error * math.sqrt(weighed)

    def holds(self, weighing_error: float) -> bool:
        return bool(at_most(abs(self.difference), self.limit(weighing_error)))

    def rests_on_losses(self, weighing_error: float) -> bool:
        """Whether it holds, but would not without the stated losses."""
        weighed = Check(self.subject, self.before, [w for w in self.after if w.side != "loss"])
        return self.holds(weighing_error) and not weighed.holds(weighing_error)


def loss(stage: Stage) -> Check:
    return Check(stage.name, stage.on("in"), stage.on("out"))


def closure(stage: Stage) -> Check:
    return Check(stage.name, stage.on("in"), stage.on("out") + stage.on("loss"))


def transfers(stages: list[Stage]) -> list[Check]:
    """A check for each stream that leaves a stage and enters later ones under the same name."""
    found: dict[tuple[int, ...], Check] = {}
    for position, stage in enumerate(stages):
        for entering in by_stream(stage.on("in")):
            name = entering[0].stream
            for source in reversed(stages[:position]):
                if leaving := source.on("out", name):
                    check = Check(f"{name} ({source.name})", leaving, [])
                    found.setdefault(tuple(map(id, leaving)), check).after.extend(entering)
                    break
    return list(found.values())
