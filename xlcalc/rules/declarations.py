"""Reads the parts of a rule file that hold no formula: inputs, constants and examples."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from xlcalc.core.cautions import collect_cautions
from xlcalc.core.errors import InputError
from xlcalc.core.kinds import Choice, Flag, Kind, Words
from xlcalc.core.numbers import split_quantity
from xlcalc.core.numeric_kinds import Number, Sample
from xlcalc.core.text import Text
from xlcalc.core.units import parse_unit
from xlcalc.metrology.sizes import SizeKind
from xlcalc.rules.checking import nearest, type_of
from xlcalc.rules.document import Entry
from xlcalc.rules.inputs import read_cell
from xlcalc.rules.model import Constant, Example, Input
from xlcalc.rules.value_types import BOOL, NUMBER, Type

VERDICT = "verdict"
_NUMERIC_KEYS = ("unit", "min", "max", "positive", "whole", "difference")
_PLAIN_KINDS: dict[str, type[Kind]] = {"bool": Flag, "text": Words, "size": SizeKind}


def read_input_entry(name: str, entry: Entry) -> Input:
    label = entry.text("label", name)
    kind = read_kind(entry, label)
    value_type = Type("size") if isinstance(kind, SizeKind) else type_of(kind)
    declared = Input(name, label, value_type, kind, optional=entry.get("optional", False))
    with entry.reporting(f"{name}: default", "default"), collect_cautions():
        return replace(declared, default=read_cell(declared, entry.get("default")))
    return declared


def read_kind(entry: Entry, label: Text) -> Kind:
    """What reads the cells of an input, or of a table's column."""
    choices = entry.get("choices")
    form = entry.get("type", "number" if choices is None else "text")
    if choices is not None and form != "text":
        raise InputError(f"choices are for text, not for a {form}")
    if form in ("number", "list"):
        return _numeric_kind(entry, label, Sample if form == "list" else Number)
    if strays := [key for key in _NUMERIC_KEYS if key in entry.fields]:
        raise InputError(f"{strays[0]} is for numbers, not for type {form}")
    if choices is None:
        return _PLAIN_KINDS[form](en=label.en, ru=label.ru)
    pairs = list(choices.items() if isinstance(choices, dict) else zip(*[choices] * 2, strict=True))
    if not pairs or not all(isinstance(word, str) and word for pair in pairs for word in pair):
        raise InputError('choices must be words in quotes, as ["outer", "inner"]')
    return Choice(dict(pairs), en=label.en, ru=label.ru)


def _numeric_kind(entry: Entry, label: Text, kind: type[Number]) -> Number:
    unit = entry.get("unit", "")
    parse_unit(unit)
    free = Number(unit, difference=entry.get("difference", False), en=label.en, ru=label.ru)
    low, high = (
        None if entry.get(key) is None else free.shown(free.read(entry.get(key)))
        for key in ("min", "max")
    )
    if low is not None and high is not None and low > high:
        raise InputError("min is above max")
    if entry.get("whole") and (free.declared.factor != 1 or free.declared.offset):
        raise InputError(f"whole is for counts, not for a value in {unit}")
    limited = kind(
        unit,
        # A least value above zero says more than `positive`, and one at zero says less.
        min=None if entry.get("positive") and low is not None and low <= 0 else low,
        max=high,
        positive=entry.get("positive", False),
        whole=entry.get("whole", False),
        difference=free.difference,
        en=label.en,
        ru=label.ru,
    )
    return replace(limited, paired=True) if isinstance(limited, Sample) else limited


def read_constant(name: str, entry: Entry) -> Constant:
    value, value_type = entry.get("value"), BOOL
    if not isinstance(value, bool):
        unit = split_quantity(value)[1] if isinstance(value, str) else ""
        parse_unit(unit)
        kind = Number(unit, difference=entry.get("difference", False), ru=name)
        value, value_type = kind.read(value), type_of(kind) if unit else NUMBER
    return Constant(name, entry.text("label", name), value_type, value, entry.text("source"))


def read_example(
    number: int, entry: Entry, inputs: Iterable[str], results: Iterable[str]
) -> Example:
    name = entry.text("name", f"example {number}").en
    given, expect = _flattened(entry.get("inputs", {})), _flattened(entry.get("expect", {}))
    for part, names, known, what in (
        ("inputs", given, set(inputs), "input"),
        ("expect", expect, {*results, VERDICT}, "step or check"),
    ):
        for key in names.keys() - known:
            entry.report(f"{name}: there is no {what} {key}{nearest(key, known)}", part, key)
    if not expect:
        entry.report(f"{name}: expects nothing, so it can't fail", "expect")
    tolerance = None
    with entry.reporting(f"{name}: tolerance", "tolerance"):
        if (typed := entry.get("tolerance")) is not None:
            tolerance = Number(min=0, max=0.5, ru="").read(typed)
    lines = {"": entry.line(), **{key: entry.line("expect", key) for key in expect}}
    return Example(name, given, expect, tolerance, lines)


def _flattened(table: dict[str, Any]) -> dict[str, Any]:
    """TOML reads `gauge.delta = 3` as a table within a table."""
    flat: dict[str, Any] = {}
    for key, value in table.items():
        if isinstance(value, dict):
            flat |= {f"{key}.{inner}": item for inner, item in _flattened(value).items()}
        else:
            flat[key] = value
    return flat
