"""Inspection plans in TOML, and the options that go with them or over them."""

import datetime
import hashlib
import tomllib
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from xlcalc.core import Choice, Flag, InputError, Number, Text, in_unit
from xlcalc.core.errors import XlcalcError
from xlcalc.core.numbers import split_quantity
from xlcalc.core.text import quoted, suggestion
from xlcalc.core.unit_names import PINT_NAMES
from xlcalc.core.values import tidy
from xlcalc.files.delimited import SEPARATORS
from xlcalc.files.text import decode, read_bytes
from xlcalc.inspection.model import HEADER_FIELDS, SourceFile
from xlcalc.inspection.settings import Settings, Setup, folded
from xlcalc.inspection.units import HARDNESS, mm_per, size_in
from xlcalc.metrology.sizes import FEATURES, parse_size

FORMAT = 1
_LARGEST_PLAN = 2 * 2**20


def _words(value: object) -> str:
    if isinstance(value, datetime.date) or type(value) is int:
        return str(value)
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"takes text, not {quoted(value)}")
    return value.strip()


def _several(value: object) -> tuple[str, ...]:
    return tuple(map(_words, value if isinstance(value, list | tuple) else [value]))


def _length_in(unit: str) -> Callable[[object], float]:
    def read(value: object) -> float:
        if isinstance(value, int | float) or (
            isinstance(value, str) and not split_quantity(value)[1]
        ):
            raise InputError(f'{quoted(value)} needs its unit, as in "2 um" or "0.002 mm"')
        return tidy(float(in_unit(Number(unit, positive=True, ru="").read(value), unit)))

    return read


def _unit(value: object) -> str:
    unit = _words(value)
    if mm_per(unit) is None and unit not in (*PINT_NAMES, *HARDNESS):
        raise InputError(f"unknown unit {quoted(unit)}{suggestion(unit, PINT_NAMES)}")
    return unit


def _subgroup(value: object) -> int:
    if type(value) is not int or value < 1:
        raise InputError(f"takes the number of readings in a subgroup, not {quoted(value)}")
    return value


def _separator(value: object) -> str:
    named = SEPARATORS | {mark: mark for mark in SEPARATORS.values()} | {"\\t": "\t"}
    if not isinstance(value, str) or value not in named:
        raise InputError(f"{quoted(value)} is not one of {', '.join(SEPARATORS)}")
    return named[value]


_Readers = Mapping[str, Callable[[Any], Any]]
_SHARED: _Readers = {
    "feature": Choice(FEATURES, ru="").read,
    "gauge": _words,
    "gauge_error": _length_in("um"),
    "boundaries": Choice({"limits": "пределы", "inward": "внутрь"}, ru="").read,
    "process_sigma": _length_in("mm"),
    "error_sigma": _length_in("mm"),
    "unit": _unit,
    "readings": Choice({"sizes": "размеры", "deviations": "отклонения"}, ru="").read,
    "subgroup": _subgroup,
    "sampled": Flag(ru="").read,
}
_CHARACTERISTIC: _Readers = {"name": _words, "column": _words, "size": lambda size: size, **_SHARED}
_FILE: _Readers = {
    "sheets": _several,
    "columns": _several,
    "part_column": _words,
    "separator": _separator,
    "encoding": _words,
}
_HEADER: _Readers = dict.fromkeys(HEADER_FIELDS, _words)


def settings_from(
    plan: str | PathLike[str] | None = None,
    gauges: str | PathLike[str] | None = None,
    header: Mapping[str, object] | None = None,
    **options: Any,
) -> Settings:
    """A plan, if there is one, under options that have the names of its keys. None says nothing."""
    settings = load_plan(Path(plan)) if plan is not None else Settings()
    given = {key: value for key, value in options.items() if value is not None}
    read = _read(given, {"size": _CHARACTERISTIC["size"], **_SHARED, **_FILE}, _as_flag)
    return replace(
        settings,
        options=_setup({key: value for key, value in read.items() if key not in _FILE}, "--size"),
        header=settings.header | _read(header or {}, _HEADER, lambda key: f"--header {key}"),
        gauges=settings.gauges if gauges is None else Path(gauges),
        **{key: value for key, value in read.items() if key in _FILE},
    )


def _as_flag(key: str) -> str:
    return "--" + {"sheets": "sheet", "columns": "column"}.get(key, key).replace("_", "-")


def load_plan(path: Path) -> Settings:
    content = read_bytes(path)
    text, _ = decode(content, path)
    try:
        if len(content) > _LARGEST_PLAN:
            raise InputError(f"is larger than the limit of {_LARGEST_PLAN >> 20} MB for a plan")
        settings = _plan(tomllib.loads(text), path.parent)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: is not sound TOML: {error}") from None
    except XlcalcError as error:
        raise error.at(str(path)) from None
    form = Text("inspection plan", "план контроля")
    return replace(settings, plan=SourceFile(path, hashlib.sha256(content).hexdigest(), form))


def _plan(document: dict[str, Any], folder: Path) -> Settings:
    stated = document.pop("format", None)
    if type(stated) is not int or stated < 1:
        raise InputError(f"a plan starts with the line format = {FORMAT}")
    if stated > FORMAT:
        raise InputError(f"is in format {stated}, which needs a newer xlcalc")
    _refuse_unknown(document, ["gauges", "header", "file", "characteristics", *_SHARED])
    header = _read(_table(document.pop("header", {}), "header"), _HEADER, "header.{}".format)
    file = _read(_table(document.pop("file", {}), "file"), _FILE, "file.{}".format)
    entries = document.pop("characteristics", [])
    if not isinstance(entries, list):
        raise InputError("each characteristic starts with the line [[characteristics]]")
    shared = _read(document, {"gauges": _words, **_SHARED})
    gauges = folder / shared.pop("gauges") if "gauges" in shared else None
    planned = tuple(_characteristic(entry, number) for number, entry in enumerate(entries, 1))
    for names in ([s.name for s in planned], [s.column or s.name for s in planned]):
        seen = set()
        for name in names:
            if folded(name) in seen:
                raise InputError(f"two characteristics have the name or column {quoted(name)}")
            seen.add(folded(name))
    return Settings(defaults=Setup(**shared), planned=planned, header=header, gauges=gauges, **file)


def _characteristic(entry: object, number: int) -> Setup:
    try:
        read = _read(_table(entry, "characteristics"), _CHARACTERISTIC)
        if "name" not in read:
            raise InputError("needs a name")
        return _setup(read, "size")
    except XlcalcError as error:
        name = entry.get("name") if isinstance(entry, dict) else None
        raise error.at(f"characteristic {quoted(name or number)}") from None


def _setup(read: dict[str, Any], place: str) -> Setup:
    if "size" in read:
        size, unit = read["size"], read.get("unit")
        try:
            # A length is in mm unless it says otherwise, whatever unit the readings are in.
            own_unit = mm_per(unit) is None and isinstance(size, str)
            read["size"] = size_in(size, unit) if own_unit else parse_size(size)
        except XlcalcError as error:
            raise error.at(place) from None
    return Setup(**read)


def _table(value: object, name: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{name} must be a table of keys, under the line [{name}]")
    return value


def _read(
    given: Mapping[str, Any], readers: _Readers, place: Callable[[str], str] = str
) -> dict[str, Any]:
    _refuse_unknown(given, readers)
    read = {}
    for key, value in given.items():
        try:
            read[key] = readers[key](value)
        except XlcalcError as error:
            raise error.at(place(key)) from None
    return read


def _refuse_unknown(given: Collection[str], known: Collection[str]) -> None:
    for key in given:
        if key not in known:
            hint = suggestion(key, known) or f"; the keys here are {', '.join(known)}"
            raise InputError(f"unknown key {quoted(key)}{hint}")
