"""The line of each key in a TOML document, which tomllib does not keep."""

import re
import tomllib
from collections import Counter, deque

Address = tuple[str | int, ...]

_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|"(?:\\.|[^"\\])*"'''
    r"""|'''.*?'{3,5}|'[^']*'|\#[^\n]*|[\[\]{}=,.\n]|[^\s\[\]{}=,.\#"']+""",
    re.DOTALL,
)


def key_lines(text: str) -> dict[Address, int]:
    """For a document that tomllib has accepted: ("steps", 0, "unit") is on line 12."""
    return _Scanner(text).document()


class _Scanner:
    def __init__(self, text: str) -> None:
        self.lines: dict[Address, int] = {}
        self.tokens: deque[tuple[str, int]] = deque()
        line = 1
        for token in _TOKEN.findall(text + "\n"):
            if not token.startswith("#"):
                self.tokens.append((token, line))
            line += token.count("\n")

    def document(self) -> dict[Address, int]:
        table: Address = ()
        arrays: Counter[Address] = Counter()
        while self.tokens:
            if self.accept("["):
                table = self.header(arrays)
            elif not self.accept("\n", "]"):
                self.pair(table)
        return self.lines

    def accept(self, *texts: str) -> bool:
        found = self.tokens[0][0] in texts
        if found:
            self.tokens.popleft()
        return found

    def note(self, address: Address) -> Address:
        self.lines.setdefault(address, self.tokens[0][1])
        return address

    def key(self) -> list[str]:
        parts: list[str] = []
        while not parts or self.accept("."):
            part = self.tokens.popleft()[0]
            parts.append(tomllib.loads(f"key = {part}")["key"] if part[0] in "\"'" else part)
        return parts

    def header(self, arrays: Counter[Address]) -> Address:
        is_array = self.accept("[")
        address: Address = ()
        for part in self.key():
            if arrays[address]:
                address = (*address, arrays[address] - 1)
            address = self.note((*address, part))
        arrays[address] += is_array
        return self.note((*address, arrays[address] - 1)) if is_array else address

    def pair(self, address: Address) -> None:
        for part in self.key():
            address = self.note((*address, part))
        self.accept("=")
        self.value(address)

    def value(self, address: Address) -> None:
        if self.accept("{"):
            while not self.accept("}"):
                if not self.accept(",", "\n"):
                    self.pair(address)
        elif self.accept("["):
            count = 0
            while not self.accept("]"):
                if not self.accept(",", "\n"):
                    self.value(self.note((*address, count)))
                    count += 1
        else:
            while self.tokens[0][0] not in (",", "]", "}", "\n"):
                self.tokens.popleft()
