"""What a recalculation reports."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Finding:
    """Something to say about one cell, such as `Sheet1!B5`. `code` is its error, if it has one."""

    cell: str
    reason: str
    code: str = ""

    def __str__(self) -> str:
        return (
            f"{self.cell}: {self.code} {self.reason}"
            if self.code
            else f"{self.cell}: {self.reason}"
        )


@dataclass
class Recalculation:
    """`errors` are cells that end in an error. Those `not_computed` are left with no value."""

    formulas: int = 0
    errors: list[Finding] = field(default_factory=list)
    not_computed: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    # Calls as another machine saved them, such as through a link to its add-in.
    foreign_calls: int = 0

    @property
    def clean(self) -> bool:
        return not self.errors and not self.not_computed
