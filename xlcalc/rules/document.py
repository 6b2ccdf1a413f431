"""A rule file as TOML: held to the JSON Schema, with every problem noted against its line."""

import hashlib
import json
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from xlcalc.core.errors import FileError, InputError, XlcalcError
from xlcalc.core.text import Text, quoted, suggestion
from xlcalc.files.text import decode, read_bytes
from xlcalc.rules.model import Rule
from xlcalc.rules.toml_lines import Address, key_lines

FORMAT = 1
SCHEMA_FILE = Path(__file__).with_name("rule.schema.json")
MOST_RULE_BYTES = 512 * 2**10
MOST_PROBLEMS = 50

_MOST_LEVELS = 16
_TYPES: dict[str, tuple[tuple[type, ...], str]] = {
    "string": ((str,), "text in quotes"),
    "number": ((int, float), "a number"),
    "integer": ((int,), "a whole number"),
    "boolean": ((bool,), "true or false"),
    "array": ((list,), "a list in [ ]"),
    "object": ((dict,), "a table in { }"),
}
# tomllib takes quadratic time over a key of many parts.
_LONG_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:\\.|[^"\\\n])*+"|'[^'\n]*+')[ \t]*+){32}""")
_PLACE = re.compile(r" \(at (?:line (\d+), column (\d+)|end of document)\)")
# TOML wants a key in Cyrillic quoted. Few would guess that, so it is quoted for them.
_STRING_OR_WORD = re.compile(
    r'''"""(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)|"(?:\\.|[^"\\\n])*"?'''
    r"""|'''.*?(?:'{3,5}|\Z)|'[^'\n]*'?|\#[^\n]*|(?P<word>[\w-]++)(?P<key>(?=[ \t]*[=.\]]))?""",
    re.DOTALL,
)


class Problem(NamedTuple):
    path: Path
    line: int
    message: str

    def __str__(self) -> str:
        return f"{self.path}, line {self.line}: {self.message}"


class RuleError(InputError):
    """A rule file has faults. The message has a line for each."""

    problems: tuple[Problem, ...] = ()
    sound_part: Rule | None = None  # only so that its examples can be run in the same pass

    @classmethod
    def listing(cls, problems: list[Problem], sound_part: Rule | None = None) -> "RuleError":
        ordered = tuple(sorted(set(problems)))
        error = cls("\n".join(map(str, ordered)))
        error.problems, error.sound_part = ordered, sound_part
        return error


def read_limited(path: Path) -> bytes:
    if path.is_file() and path.stat().st_size > MOST_RULE_BYTES:
        raise FileError(
            f"{path}: is larger than the limit of {MOST_RULE_BYTES >> 10} KB for a rule"
        )
    return read_bytes(path)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Document:
    """`root` holds only what the schema allows. What it does not is in `problems`."""

    def __init__(self, path: Path, content: bytes) -> None:
        self.path = path
        self.problems: list[Problem] = []
        self.files = {path: digest(content)}
        self.table_rows = 0
        text = _STRING_OR_WORD.sub(_quoted_key, decode(content, path)[0])
        fields, self._lines = self._parse(text)
        self._damaged: set[Address] = set()
        if type(version := fields.get("format")) is int and version > FORMAT:
            self.report(("format",), f"format {version} needs a later release of xlcalc")
            self.stop_if_faulty()
        self.root = Entry(self, (), self._conformed(fields, _schema(), ()))

    def line(self, address: Address) -> int:
        while address and address not in self._lines:
            address = address[:-1]
        return self._lines.get(address, 1)

    def report(self, address: Address, message: str) -> None:
        self.add(Problem(self.path, self.line(address), message))

    def add(self, problem: Problem) -> None:
        self.problems.append(problem)
        if len(self.problems) >= MOST_PROBLEMS:
            self.stop_if_faulty()

    def stop_if_faulty(self) -> None:
        if self.problems:
            raise RuleError.listing(self.problems)

    def is_sound(self, address: Address) -> bool:
        return address not in self._damaged

    def _parse(self, text: str) -> tuple[dict[str, Any], dict[Address, int]]:
        line, message = 1, "the file is nested too deeply"
        try:
            if not _LONG_KEY.search(text):
                return tomllib.loads(text), key_lines(text)
        except ValueError as error:
            place = _PLACE.search(str(error))
            line = int(place[1]) if place and place[1] else text.count("\n") + 1
            cause = _PLACE.sub("", str(error)).partition(";")[0]
            message = f"not valid TOML: {cause}{_toml_hint(text.split(chr(10))[line - 1])}"
        except RecursionError:
            pass
        raise RuleError.listing([Problem(self.path, line, message)])

    def _conformed(self, value: Any, schema: dict[str, Any], address: Address) -> Any:
        """The value without its faulty parts; None if it is faulty itself."""
        if reference := schema.get("allOf", [schema])[0].get("$ref"):
            schema = _schema()["definitions"][reference.rpartition("/")[2]]
        if fault := _fault(value, schema, address):
            self._damage(address, fault)
            return None
        if isinstance(value, list):
            each = schema.get("items", {})
            return [self._conformed(item, each, (*address, n)) for n, item in enumerate(value)]
        if not isinstance(value, dict):
            return value
        known, others = schema.get("properties", {}), schema.get("additionalProperties", {})
        meant, kept = "", {}
        for key, item in value.items():
            if key in known or others is not False:
                kept[key] = self._conformed(item, known.get(key, others), (*address, key))
            else:
                meant += (hint := suggestion(key, known))
                hint = hint or f"; the keys here are {', '.join(known)}"
                self._damage((*address, key), f"unknown key {quoted(key)}{hint}")
        for key in schema.get("required", ()):
            if key not in value and f" {key}?" not in meant:
                example = f"; start the file with format = {FORMAT}" if key == "format" else ""
                self._damage((*address, key), f"{key} is missing{example}")
        return kept

    def _damage(self, address: Address, message: str) -> None:
        self.report(address, message)
        self._damaged.update(address[:length] for length in range(len(address) + 1))


@dataclass(frozen=True)
class Entry:
    """One table of the document, such as a step."""

    document: Document
    address: Address
    fields: dict[str, Any]

    @property
    def sound(self) -> bool:
        return self.document.is_sound(self.address)

    def get(self, key: str, default: Any = None) -> Any:
        value = self.fields.get(key)
        return default if value is None else value

    def text(self, key: str, default: str = "") -> Text:
        """Text in one language serves for both."""
        value = self.get(key, default)
        if isinstance(value, str):
            return Text(value, value)
        en, ru = value.get("en"), value.get("ru")
        return Text(en or ru or default, ru or en or default)

    def named(self, key: str) -> dict[str, "Entry"]:
        """The entries of a table. A bare value stands for `{ value = … }`."""
        return {name: self._child(key, name, item) for name, item in self.get(key, {}).items()}

    def listed(self, key: str) -> list["Entry"]:
        return [self._child(key, n, item) for n, item in enumerate(self.get(key, []))]

    def line(self, *keys: str | int) -> int:
        return self.document.line((*self.address, *keys))

    def report(self, message: str, *keys: str | int) -> None:
        self.document.report((*self.address, *keys), message)

    @contextmanager
    def reporting(self, subject: str, *keys: str | int) -> Iterator[None]:
        """An error in the block ends it, and becomes a problem at the line of `keys`."""
        try:
            yield
        except RuleError:
            raise
        except XlcalcError as error:
            self.report(f"{subject}: {error}", *keys)

    def _child(self, key: str, place: str | int, item: Any) -> "Entry":
        fields = item if isinstance(item, dict) else {"value": item}
        return Entry(self.document, (*self.address, key, place), fields)


@cache
def _schema() -> dict[str, Any]:
    schema: dict[str, Any] = json.loads(SCHEMA_FILE.read_text(encoding="utf-8"))
    return schema


def _fault(value: Any, schema: dict[str, Any], address: Address) -> str:
    key = next((part for part in reversed(address) if isinstance(part, str)), "")
    names = schema.get("type", [])
    allowed = [_TYPES[name] for name in ([names] if isinstance(names, str) else names)]
    if len(address) > _MOST_LEVELS:
        return f"{key} is nested too deeply"
    if type(value) is int and abs(value) >= 2**63:
        return f"{key} is too large a number"
    if allowed and not any(type(value) in types for types, _ in allowed):
        if names == "array" and len(address) == 1:
            return f"start each of the {key} with [[{key}]], in double brackets"
        return f"{key} must be {' or '.join(words for _, words in allowed)}"
    if "enum" in schema and value not in schema["enum"]:
        options = [str(option) for option in schema["enum"]]
        return f"{key} must be {' or '.join(options)}{suggestion(str(value), options)}"
    return ""


def _quoted_key(match: re.Match[str]) -> str:
    return f'"{match[0]}"' if match["key"] is not None and not match[0].isascii() else match[0]


def _toml_hint(line: str) -> str:
    if re.search("[«»“”„]", line):
        return '; text goes in straight quotes, "like this"'
    if re.search(r"= *-?[0-9]+,[0-9]", line):
        return "; a bare number takes a decimal point"
    if re.search(r"= *-?[0-9.]* *(?!true|false)[^\W\d]", line):
        return '; text, formulas and numbers with a unit go in quotes, as "3 mm"'
    return ""
