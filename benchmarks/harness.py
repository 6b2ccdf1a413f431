"""Time two things in one run, and report their ratio against a target."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Ratio:
    """A measured figure, such as our time over a peer's, and the bound that it should meet."""

    what: str
    value: float
    bound: Literal["at least", "at most"]
    target: float
    detail: str = ""

    @property
    def met(self) -> bool:
        return self.value >= self.target if self.bound == "at least" else self.value <= self.target


def best_times(*jobs: Callable[[], object], rounds: int = 5) -> list[float]:
    """Each job's least time in seconds. They take turns, so that a busy spell hits them alike."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for position, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[position] = min(best[position], time.perf_counter() - start)
    return best
