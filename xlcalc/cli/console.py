"""Readable output where the terminal's encoding lacks δ, ± or Cyrillic."""

import codecs
import io
import re
import sys
import unicodedata

_HANDLER = "xlcalc-spell"
# The library would give - for the dot of a product, and %0 for per mille.
_SIGNS = {"·": "*", "±": "+/-", "‰": "per mille", "∫": "integral ", "Ø": "dia ", "«": '"', "»": '"'}
_POWER = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def make_output_readable() -> None:
    codecs.register_error(_HANDLER, _spell_missing)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _spell_missing(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    # Without its caret, 10³ would read as 103.
    missing = _POWER.sub(r"^\g<0>", error.object[error.start : error.end])
    return "".join(map(_spelt, missing)), error.end


def _spelt(character: str) -> str:
    from anyascii import anyascii

    match unicodedata.name(character, "").split():
        case []:
            return "?"
        case ["GREEK", size, "LETTER", name]:
            return name.lower() if size == "SMALL" else name.title()
    return _SIGNS.get(character) or anyascii(character)
