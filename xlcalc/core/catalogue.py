"""The catalogue: one declaration for each function, from which every face of it is derived."""

import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeVar, get_args

import numpy as np

from xlcalc.core.errors import InputError, NoSolutionError, XlcalcError, refuse_error_cell
from xlcalc.core.kinds import Kind
from xlcalc.core.numeric_kinds import ANY_UNIT, Number
from xlcalc.core.text import Lang, Text
from xlcalc.core.units import PLAIN, Unit, parse_unit
from xlcalc.core.values import Real, Rows, Truth, as_rows, is_blank, tidy

Returns = Literal["number", "flag", "text", "table"]
Calculation = TypeVar("Calculation", bound=Callable[..., Any])

NOT_FINITE = "these inputs give no finite result"
_RETURNS: dict[object, Returns] = {
    Real: "number",
    float: "number",
    int: "number",
    Truth: "flag",
    bool: "flag",
    str: "text",
    Rows: "table",
}

# Filled as modules are imported; `xlcalc.functions()` imports them all.
DECLARED: dict[str, "Function"] = {}


@dataclass(frozen=True)
class Source:
    """Where a formula comes from. `ours` marks what the work leaves out and xlcalc supplies."""

    work: str
    equation: str = ""
    clause: str = ""
    ours: bool = False

    def say(self, lang: Lang = "en") -> str:
        russian = self.work.replace("GOST R ", "ГОСТ Р ").replace("GOST", "ГОСТ")
        parts = [russian.replace("RD 50", "РД 50") if lang == "ru" else self.work]
        if self.equation:
            parts.append(f"{Text('eq.', 'формула').say(lang)} ({self.equation})")
        if self.clause:
            parts.append(f"{Text('clause', 'п.').say(lang)} {self.clause}")
        ours = Text(
            "; supplied by xlcalc, not in the source", "; дополнено в xlcalc, в источнике нет"
        )
        return ", ".join(parts) + (ours.say(lang) if self.ours else "")

    def __str__(self) -> str:
        return self.say()


@dataclass(frozen=True, eq=False)
class Parameter:
    """One argument. Its `default` is what the Python function gets: SI, or None for absent."""

    name: str
    kind: Kind
    required: bool
    default: Any
    takes_columns: bool
    variadic: bool

    @property
    def label(self) -> Text:
        return Text(self.kind.en, self.kind.ru)

    @property
    def shares_unit(self) -> bool:
        return isinstance(self.kind, Number) and self.kind.unit == ANY_UNIT

    def read(self, cell: Any) -> Any:
        """The cell as the function takes it. An error names this argument."""
        try:
            if type(cell) is not float:
                if is_blank(cell):
                    if self.required:
                        raise InputError(f"a value is required ({self.help()})")
                    return self.default
                refuse_error_cell(cell)
            return self.kind.read(cell)
        except XlcalcError as error:
            raise error.at(self.name) from None

    def help(self, lang: Lang = "en") -> str:
        text, hint = self.label.say(lang), self.kind.hint(lang)
        if hint:
            text += f", {hint}" if isinstance(self.kind, Number) else f": {hint}"
        if self.default is not None:
            default = self.kind.shown(self.default)
            shown = f"{default:g}" if isinstance(default, float) else default
            return f"{text}; {Text('default', 'по умолчанию').say(lang)} {shown}"
        return text if self.required else f"{text}; {Text('optional', 'необязательно').say(lang)}"


@dataclass(frozen=True, eq=False)
class Function:
    """A cell function. `compute` works in SI; `unit` is that of a numeric result in a cell."""

    name: str
    compute: Callable[..., Any]
    parameters: tuple[Parameter, ...]
    returns: Returns
    unit: str
    summary: Text
    details: str
    source: Source
    example: tuple[Any, ...]
    location: bool = False

    @cached_property
    def result_unit(self) -> Unit:
        return PLAIN if self.unit == ANY_UNIT else parse_unit(self.unit)

    @cached_property
    def shares_unit(self) -> bool:
        return any(parameter.shares_unit for parameter in self.parameters)

    @cached_property
    def variadic(self) -> bool:
        return any(parameter.variadic for parameter in self.parameters)

    @property
    def signature(self) -> str:
        names = (
            f"{p.name}…" if p.variadic else p.name if p.required else f"[{p.name}]"
            for p in self.parameters
        )
        return f"{self.name}({', '.join(names)})"

    def run(self, values: list[Any]) -> Any:
        """Compute on values that are already read. Overflow and the like become our own error."""
        try:
            with np.errstate(all="ignore"):
                return self.compute(*values)
        except (ArithmeticError, np.linalg.LinAlgError):
            raise NoSolutionError(NOT_FINITE) from None

    def present(self, result: Any) -> Any:
        """One result as its cell holds it."""
        if self.returns == "number":
            if isinstance(result, complex):
                raise NoSolutionError(NOT_FINITE)
            number = tidy(self.result_unit.from_si(float(result)))
            if not math.isfinite(number):
                raise NoSolutionError(NOT_FINITE)
            return number
        if self.returns == "table":
            rows = as_rows(result)
            width = max(1, *map(len, rows))
            return [[*map(_table_cell, row), *[""] * (width - len(row))] for row in rows]
        return bool(result) if self.returns == "flag" else str(result)


def function(
    name: str,
    *,
    unit: str = "",
    source: Source,
    ru: str,
    example: tuple[Any, ...],
    location: bool = False,
) -> Callable[[Calculation], Calculation]:
    """Declare a cell function. The Python function is returned as it is.

    The docstring's first paragraph is the English help, and `ru` the Russian. Each argument is
    `Annotated[type, Kind]`, and may be blank if it has a default or its type allows None.
    `example` holds one sound set of arguments, as cells would. A result in ANY_UNIT is a
    difference, as a σ is, unless it is a `location`, as a mean is. For °C that matters.
    """

    def declare(compute: Calculation) -> Calculation:
        if name in DECLARED:
            raise ValueError(f"{name} is declared twice")
        signature = inspect.signature(compute)
        summary, _, details = (inspect.getdoc(compute) or "").partition("\n\n")
        DECLARED[name] = Function(
            name=name,
            compute=compute,
            parameters=tuple(map(_parameter, signature.parameters.values())),
            returns=_RETURNS[signature.return_annotation],
            unit=unit,
            summary=Text(" ".join(summary.split()), ru),
            details=details,
            source=source,
            example=example,
            location=location,
        )
        return compute

    return declare


def _parameter(declared: inspect.Parameter) -> Parameter:
    python_type, kind = get_args(declared.annotation)
    kind.en = kind.en or declared.name.replace("_", " ")
    variadic = declared.kind is declared.VAR_POSITIONAL
    has_default = declared.default is not declared.empty
    return Parameter(
        name=declared.name,
        kind=kind,
        required=not (has_default or variadic or type(None) in get_args(python_type)),
        default=declared.default if has_default else None,
        takes_columns=python_type in (Real, Real | None),
        variadic=variadic,
    )


def _table_cell(cell: Any) -> Any:
    if cell is None:
        return ""
    if isinstance(cell, bool | np.bool_):
        return bool(cell)
    if isinstance(cell, str | XlcalcError):
        return cell
    number = tidy(float(cell))
    return number if math.isfinite(number) else NoSolutionError(NOT_FINITE)
