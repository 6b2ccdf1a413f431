"""Reading a file within the limits, and decoding text that does not name its encoding."""

import codecs
import re
from pathlib import Path

from xlcalc.core.errors import FileError
from xlcalc.core.limits import MOST_FILE_BYTES
from xlcalc.core.text import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_SAMPLE = 200_000
# What speaks for a single-byte encoding, and against it, in the text that it yields.
_SIGNS = [(r"[±°µ№«»–—²³×]", 2.0)]
_RUSSIAN = [
    (r"(?i)[оеаинтсрвлкмдп]", 2.0),
    (r"(?i)[бгёжзйуфхцчшщъыьэюя]", 1.0),
    (r"[A-Za-z][А-яё]|[А-яё][A-Za-z]|[а-я][А-Я]", -2.0),
]
_WESTERN = [(r"[äöüßéèàçñøáíóúÄÖÜÉØ]", 1.5), (r"[À-ÿ](?=[À-ÿ]{2})", -2.0)]
_SINGLE_BYTE = {
    "Windows-1251": _SIGNS + _RUSSIAN,
    "Windows-1252": _SIGNS + _WESTERN,
    "CP866": _SIGNS + _RUSSIAN,
}


def read_bytes(path: Path) -> bytes:
    if path.is_dir():
        raise FileError(f"{path}: is a folder, not a file")
    too_large = FileError(f"{path}: is larger than the limit of {MOST_FILE_BYTES >> 20} MB")
    content = bytearray()
    try:
        if path.stat().st_size > MOST_FILE_BYTES:
            raise too_large
        with path.open("rb") as file:
            while block := file.read(2**20):  # a pipe has no size to check beforehand
                content += block
                if len(content) > MOST_FILE_BYTES:
                    raise too_large
    except FileNotFoundError:
        raise FileError(f"{path}: no such file") from None
    except OSError as error:
        raise FileError(f"{path}: can't be read: {error.strerror or error}") from None
    return bytes(content)


def read_text(path: Path, encoding: str | None = None) -> str:
    """The text of a file in any usual encoding, with every line ended by a line feed."""
    return decode(read_bytes(path), path, encoding)[0]


def decode(content: bytes, path: Path, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the name of the encoding that it was in."""
    encoding = encoding or _encoding_of(content)
    try:
        text = content.decode(encoding)
    except LookupError:
        raise FileError(f"unknown encoding {quoted(encoding)}; try utf-8 or cp1251") from None
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise FileError(f"{path}, line {line}: is not {encoding} text; save it as UTF-8") from None
    text = text.rstrip("\x1a\0")  # DOS and some instruments mark the end of a file so
    if "\0" in text:
        raise FileError(f"{path}: is not a text file")
    # Files that were joined together have a byte-order mark at the start of each.
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n"), encoding


def _encoding_of(content: bytes) -> str:
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name
    start = content[:_SAMPLE].rstrip(b"\0")
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) / 10, 10 * min(even, odd)):
        return "UTF-16LE" if odd > even else "UTF-16BE"
    if content.isascii():
        return "UTF-8"
    first = re.search(rb"[\x80-\xff]", content)
    offset = max(first.start() - 1, 0) if first else 0
    sample = content[offset : offset + _SAMPLE]
    # UTF-8 with a damaged byte is still UTF-8: read as anything else, it would be garbled.
    as_utf8 = sample.decode("utf-8", errors="replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", as_utf8)) > 2 * as_utf8.count("\ufffd"):
        return "UTF-8"
    return max(_SINGLE_BYTE, key=lambda name: _likelihood(sample, name))


def _likelihood(sample: bytes, encoding: str) -> float:
    text = sample.decode(encoding, errors="replace")
    return sum(weight * len(re.findall(sign, text)) for sign, weight in _SINGLE_BYTE[encoding])
