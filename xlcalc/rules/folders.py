"""Finds a rule by its name, among the built-in ones and the user's, and keeps it while unedited."""

import os
import sys
import unicodedata
from pathlib import Path

from xlcalc.core.cautions import caution
from xlcalc.core.errors import FileError, InputError, UnknownNameError
from xlcalc.core.resources import shipped_folder
from xlcalc.core.text import Text, quoted
from xlcalc.rules.checking import nearest
from xlcalc.rules.document import Document, RuleError, digest, read_limited
from xlcalc.rules.loading import build_rule
from xlcalc.rules.model import Rule

FOLDER_VARIABLE = "XLCALC_RULES"
MOST_NESTED_RULES = 8
SUFFIX = ".toml"

_SHADOWED = Text(
    "the built-in rule {name} was used, not yours of the same name; rename yours",
    "применено встроенное правило {name}, а не ваше с тем же именем; переименуйте своё",
)
_loaded: dict[Path, Rule] = {}


def user_folder() -> Path:
    """Where the user's own rules are. It need not exist."""
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return Path(chosen).expanduser()
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home()) / "xlcalc" / "rules"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "xlcalc" / "rules"


def built_in_rules() -> dict[str, Path]:
    return rules_in(shipped_folder("rules"))


def rules_in(folder: Path) -> dict[str, Path]:
    """The rule files of a folder, by their names with letter case folded."""
    try:
        paths = sorted(folder.iterdir()) if folder.is_dir() else []
    except OSError as error:
        raise FileError(f"{folder}: can't be read: {error.strerror or error}") from None
    rules = (path for path in paths if path.suffix.lower() == SUFFIX and path.name[0] not in ".~")
    return {folded(path.stem): path for path in rules}


def folded(name: str) -> str:
    # macOS stores й as two characters.
    return unicodedata.normalize("NFC", name).strip().casefold()


def is_path(rule: str) -> bool:
    return rule.lower().endswith(SUFFIX) or "/" in rule or "\\" in rule


def is_shadowed(path: Path | None) -> bool:
    """Whether a built-in rule has the name of this file of the user's."""
    built_in = built_in_rules().get(folded(path.stem)) if path else None
    return bool(path and built_in and path.resolve() != built_in.resolve())


def find_rule(name: str, beside: Path | None = None) -> Path:
    """The file of a rule: built in, or else `beside` the rule that asks, or else the user's."""
    if is_path(name):
        raise InputError(f"{quoted(name)}: give the rule's name, not a path, and without {SUFFIX}")
    built_in, own = built_in_rules(), rules_in(user_folder())
    if is_shadowed(own.get(folded(name))):
        caution(_SHADOWED.format(name=name))
    known = own | (rules_in(beside.parent) if beside else {}) | built_in
    if found := known.get(folded(name)):
        return found
    hint = nearest(name, (path.stem for path in known.values()))
    raise UnknownNameError(
        f"there is no rule {quoted(name)}{hint or f', built in or in {user_folder()}'}"
    )


def load_rule(rule: str | os.PathLike[str]) -> Rule:
    """A rule, by its name or the path of its file. A faulty one raises a RuleError."""
    is_name = isinstance(rule, str) and not is_path(rule)
    return _load(find_rule(str(rule)) if is_name else Path(rule), ())


def _load(path: Path, users: tuple[Path, ...]) -> Rule:
    if (rule := _loaded.get(path)) and _is_current(rule):
        return rule
    faulty: list[Path] = []

    def load_other(name: str) -> Rule:
        other, chain = find_rule(name, beside=path), (*users, path)
        if other.resolve() in map(Path.resolve, chain):
            raise InputError(f"a rule uses itself: {' → '.join(p.stem for p in (*chain, other))}")
        if len(chain) >= MOST_NESTED_RULES:
            raise InputError(f"rules may use one another only {MOST_NESTED_RULES} deep")
        # After one faulty rule no other is tried: rules that all use each other would take ages.
        if faulty:
            raise InputError(f"not read until {faulty[0].name} is mended")
        try:
            return _load(other, chain)
        except RuleError as error:
            faulty.append(other)
            document.problems.extend(error.problems)
            raise InputError(f"the rule {other.stem} has faults") from None

    document = Document(path, read_limited(path))
    _loaded[path] = build_rule(document, load_other)
    return _loaded[path]


def _is_current(rule: Rule) -> bool:
    """By content, since a file's time can stay the same across an edit."""
    try:
        return all(digest(read_limited(path)) == known for path, known in rule.files.items())
    except FileError:
        return False
