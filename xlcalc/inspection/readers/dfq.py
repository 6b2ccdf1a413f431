"""Q-DAS ASCII transfer files (DFQ, AQDEF), with values as K0001 lines or in separated rows."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path

import numpy as np

from xlcalc.core.errors import FileError, InputError, XlcalcError
from xlcalc.core.limits import MOST_ROWS
from xlcalc.core.text import Text, quoted
from xlcalc.files.cells import refuse_vast
from xlcalc.files.places import Places
from xlcalc.files.text import decode
from xlcalc.inspection.series import EMPTY, MOST_CHARACTERISTICS, READINGS, Intake, Series
from xlcalc.inspection.units import mm_per, with_unit
from xlcalc.inspection.values import number_in
from xlcalc.metrology.sizes import Size, size_from_limits

_KEY = re.compile(r"K([0-9]{4})(?:/([0-9]{1,6}))?(?:/([0-9]{1,9}))?(?:/[0-9]+)*(?:[ \t](.*))?")
_NEXT_CHARACTERISTIC, _NEXT_FIELD = "\x0f", "\x14"

VALUE, ATTRIBUTE, BATCH, PART_ID, SUBGROUP_SIZE, TOTAL = 1, 2, 6, 14, 20, 100
PART_NUMBER, PART_NAME, DRAWING, MACHINE, OPERATION = 1001, 1002, 1041, 1082, 1086
NUMBER, NAME, KIND, GROUP, NOMINAL, UNIT = 2001, 2002, 2004, 2008, 2101, 2142
# For the lower side and the upper: the limit, the allowance from the nominal, the limit's type.
_SIDES = ((2110, 2112, 2120), (2111, 2113, 2121))
_NO_LIMIT, _NATURAL_LIMIT = "0", "2"
_VALID, _EMPTY_FIELD, _FILLER = "0", "255", "256"

_DESCRIPTION = Text("descriptions of parts and characteristics", "описания деталей и параметров")
_DETAILS = Text("details of readings", "сведения о результатах")
_MARKED_EMPTY = Text("marked as empty (attribute 255)", "помечено как пустое (атрибут 255)")
_FLAGGED = Text("flagged with the attribute {flag}", "помечено атрибутом {flag}")
_BY_ATTRIBUTES = Text("a count or a grade, not a measurement", "счёт или оценка, а не измерение")
_FILLERS = Text(
    "Fillers (attribute 256) are not readings, and were left out: {count}.",
    "Заполнители (атрибут 256) не являются результатами и пропущены: {count}.",
)
_MISCOUNTED = Text(
    "The file announces {stated} characteristics (K0100), but holds {found}.",
    "В файле заявлено параметров: {stated} (K0100), а содержится {found}.",
)


@dataclass
class _Characteristic:
    part: int
    fields: dict[int, tuple[str, int]] = field(default_factory=dict)  # the text, and its line
    values: list[str] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    details: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))


@dataclass
class _File:
    parts: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    characteristics: dict[int, _Characteristic] = field(default_factory=dict)
    shared: dict[int, tuple[str, int]] = field(default_factory=dict)  # given for index 0: for all
    part: int = 1
    measured_part: int = 1  # that of the latest value
    total: str = ""
    count: int = 0

    def add(self, characteristic: _Characteristic, value: str, line: int) -> None:
        self.count += 1
        if self.count > MOST_ROWS:
            raise InputError(f"is past the limit of {MOST_ROWS:,} values")
        characteristic.values.append(value)
        characteristic.lines.append(line)
        self.measured_part = characteristic.part

    def characteristic(self, index: int) -> _Characteristic:
        if index not in self.characteristics:
            if len(self.characteristics) >= MOST_CHARACTERISTICS:
                raise InputError(f"is past the limit of {MOST_CHARACTERISTICS:,} characteristics")
            self.characteristics[index] = _Characteristic(self.part)
        return self.characteristics[index]


def is_dfq(path: Path, content: bytes) -> bool:
    start = content[:100].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n")
    return path.suffix.lower() == ".dfq" or bool(re.match(rb"K0100 +[0-9]+\s", start))


def read_dfq(path: Path, content: bytes, encoding: str | None) -> Intake:
    text, encoding = decode(content, path, encoding)
    refuse_vast(path, text.count("\n"), 1)
    if text.count(_NEXT_CHARACTERISTIC) > MOST_ROWS:
        raise FileError(f"{path}: has more than the limit of {MOST_ROWS:,} values")
    file = _File()
    fates: dict[Text, list[int]] = {_DESCRIPTION: [], READINGS: [], _DETAILS: [], EMPTY: []}
    for number, line in enumerate(text.removesuffix("\n").split("\n"), 1):
        try:
            fates[_read_line(file, line.strip(" \t"), number)].append(number)
        except XlcalcError as error:
            raise error.at(f"{path}, line {number}") from None
    intake = Intake(Text(f"Q-DAS DFQ, {encoding}", f"Q-DAS DFQ, {encoding}"), header=_header(file))
    for fate, lines in fates.items():
        intake.account(fate, lines)
    for index, characteristic in sorted(file.characteristics.items()):
        characteristic.fields = file.shared | characteristic.fields
        if characteristic.values or _text(characteristic, GROUP) in ("", "0"):
            intake.series.append(_series(file, index, characteristic))
    if not intake.series:
        raise InputError(f"{path}: describes no characteristic (K2001), so it is not a DFQ file")
    found = len(file.characteristics)
    if file.total not in ("", str(found)):
        intake.notice("miscounted", _MISCOUNTED, stated=file.total[:20], found=found)
    flags = (flag for c in file.characteristics.values() for flag in c.details[ATTRIBUTE].values())
    if fillers := sum(flag == _FILLER for flag in flags):
        intake.notice("filler", _FILLERS, count=fillers)
    return intake


def _read_line(file: _File, line: str, number: int) -> Text:
    """Take in one line, and say what it was."""
    if not line:
        return EMPTY
    found = _KEY.fullmatch(line)
    if not found:
        _read_row(file, line, number)
        return READINGS
    key, text = int(found[1]), found[4] or ""
    if key == TOTAL:
        file.total = text.strip()
    elif 1000 <= key < 2000:
        file.part = int(found[2] or 1) or file.part
        file.parts[file.part][key] = text.strip()
    elif key < TOTAL or 2000 <= key < 3000:
        # With no index, a line holds the field of every characteristic in turn.
        texts = (
            [(int(found[2]), text)] if found[2] else enumerate(text.split(_NEXT_CHARACTERISTIC), 1)
        )
        for index, item in texts:
            _read_field(file, key, index, int(found[3] or 0), item.strip(), number)
    if key in (VALUE, SUBGROUP_SIZE):
        return READINGS
    return _DETAILS if key < TOTAL else _DESCRIPTION


def _read_field(file: _File, key: int, index: int, position: int, text: str, line: int) -> None:
    """An index of 0 means every characteristic; a position of 0, its latest value."""
    if key > TOTAL:
        (file.characteristic(index).fields if index else file.shared)[key] = text, line
    elif key in (VALUE, SUBGROUP_SIZE):
        characteristic = _described(file, index)
        if key == SUBGROUP_SIZE and _text(characteristic, KIND) in ("", "0"):
            return
        if position not in (0, len(characteristic.values) + 1):
            raise InputError(f"value {position} of characteristic {index} is out of its turn")
        file.add(characteristic, text, line)
    elif key in (ATTRIBUTE, BATCH, PART_ID):
        for target in [_described(file, index)] if index else file.characteristics.values():
            if index or target.part == file.measured_part:
                target.details[key][(position or len(target.values)) - 1] = text


def _read_row(file: _File, line: str, number: int) -> None:
    if not file.characteristics or (line[0].isalpha() and _NEXT_FIELD not in line):
        raise InputError(f"{quoted(line)} is neither a K-field nor a row of values")
    items = line.rstrip(_NEXT_CHARACTERISTIC).split(_NEXT_CHARACTERISTIC)
    # A row that stops short, as when a file is cut off, still owes the rest of its values.
    for characteristic, item in zip_longest(_owners(file, len(items)), items, fillvalue=""):
        assert isinstance(characteristic, _Characteristic)
        value, attribute, _, _, batch, *_ = [*map(str.strip, item.split(_NEXT_FIELD)), *[""] * 4]
        if not value and _text(characteristic, GROUP) not in ("", "0"):
            continue
        position = len(characteristic.values)
        file.add(characteristic, value, number)
        if attribute not in ("", _VALID):
            characteristic.details[ATTRIBUTE][position] = attribute
        if batch.startswith("#") and batch[1:]:
            characteristic.details[BATCH][position] = batch[1:]


def _owners(file: _File, count: int) -> list[_Characteristic]:
    """The characteristics that a row of so many values is for: all, or the latest part's."""
    everyone = [file.characteristics[index] for index in sorted(file.characteristics)]
    if count > len(everyone):
        raise InputError(f"has {count} values, but {len(everyone)} characteristics are described")
    latest = [one for one in everyone if one.part == file.part]
    if count == len(everyone) or len(latest) == len(everyone):
        return everyone
    if count <= len(latest) and all(one.values for one in everyone if one.part != file.part):
        return latest
    raise InputError(f"has {count} values, and it can't be told which part they are of")


def _described(file: _File, index: int) -> _Characteristic:
    if index not in file.characteristics:
        raise InputError(
            f"has a value for characteristic {index}, which is not described before it"
        )
    return file.characteristics[index]


def _text(characteristic: _Characteristic, key: int) -> str:
    return characteristic.fields.get(key, ("", 0))[0]


def _header(file: _File) -> dict[str, str]:
    parts = file.parts.values()
    batches = (b for c in file.characteristics.values() for b in c.details[BATCH].values())
    found = {
        "part": [f"{p.get(PART_NUMBER, '')} {p.get(PART_NAME, '')}".strip() for p in parts],
        "drawing": [part.get(DRAWING, "") for part in parts],
        "machine": [part.get(MACHINE, "") for part in parts],
        "operation": [part.get(OPERATION, "") for part in parts],
        "lot": [batch.lstrip("#") for batch in batches],
    }
    joined = {key: "; ".join(filter(None, dict.fromkeys(texts))) for key, texts in found.items()}
    return {key: text[:300] for key, text in joined.items() if text}


def _series(file: _File, index: int, characteristic: _Characteristic) -> Series:
    flags, ids = characteristic.details[ATTRIBUTE], characteristic.details[PART_ID]
    kept = [n for n in range(len(characteristic.values)) if flags.get(n) != _FILLER]
    name = _text(characteristic, NAME) or _text(characteristic, NUMBER) or str(index)
    several = len({other.part for other in file.characteristics.values()}) > 1
    product = (
        (file.parts[characteristic.part].get(PART_NUMBER) or str(characteristic.part))
        if several
        else ""
    )
    series = Series(
        f"{product}: {name}" if product else name,
        np.array(characteristic.values, dtype=object)[kept],
        Places(np.array(characteristic.lines, dtype=np.int32)[kept]),
        aliases=(name, _text(characteristic, NUMBER)),
        unit=_text(characteristic, UNIT) or None,
        decimal_comma=True,
        product=product,
    )
    if ids or len(kept) < len(characteristic.values):
        series.parts = np.array([ids.get(n) or str(n + 1) for n in kept], dtype=object)
        series.sampled = not ids
    if _text(characteristic, KIND) not in ("", "0"):
        series.voided = dict.fromkeys(range(len(kept)), _BY_ATTRIBUTES)
        return series
    for position, n in enumerate(kept):
        if (flag := flags.get(n) or _VALID) != _VALID:
            reason = _MARKED_EMPTY if flag == _EMPTY_FIELD else _FLAGGED.format(flag=flag[:20])
            series.voided[position] = reason
    try:
        size = _size(characteristic, mm_per(series.unit) or Decimal(1))
        series.size = size and with_unit(size, series.unit)
    except XlcalcError as error:
        line = max(
            line for key, (_, line) in characteristic.fields.items() if NOMINAL <= key < UNIT
        )
        series.size_fault = error.at(f"line {line}")
    return series


def _size(characteristic: _Characteristic, scale: Decimal) -> Size | None:
    def number(key: int) -> Decimal | None:
        text = _text(characteristic, key)
        value = number_in(text)
        if text and value is None:
            raise InputError(f"K{key}: {quoted(text)} is not a number")
        return None if value is None else Decimal(f"{value:.15g}") * scale

    nominal = number(NOMINAL)
    limits, kinds = [], []
    for limit_key, allowance_key, kind_key in _SIDES:
        limit, allowance = number(limit_key), number(allowance_key)
        if limit is None and nominal is not None and allowance is not None:
            limit = nominal + allowance
        kinds.append(_text(characteristic, kind_key))
        # A natural limit, such as zero for a runout, is not a requirement.
        limits.append(None if kinds[-1] == _NATURAL_LIMIT else limit)
    # Programs write the type "no limit" beside real limits, so it only explains away a crossed one.
    lower, upper = limits
    if lower is not None and upper is not None and lower >= upper:
        lower, upper = (
            None if kind == _NO_LIMIT or lower == upper == 0 else limit
            for kind, limit in zip(kinds, limits, strict=True)
        )
    return (
        None if lower is None and upper is None else size_from_limits(lower, upper, nominal=nominal)
    )
