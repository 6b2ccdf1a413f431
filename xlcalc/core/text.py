"""Text in both of the product's languages."""

import difflib
from collections.abc import Iterable
from typing import Literal, NamedTuple

Lang = Literal["en", "ru"]


class Text(NamedTuple):
    """One message in English and Russian."""

    en: str
    ru: str

    def __str__(self) -> str:
        return self.en

    def say(self, lang: Lang) -> str:
        return self.ru if lang == "ru" else self.en

    def format(self, **fields: object) -> "Text":
        """Fill the `{fields}` of both languages. A field that is a Text follows the language."""

        def filled(lang: Lang) -> str:
            said = {k: v.say(lang) if isinstance(v, Text) else v for k, v in fields.items()}
            return self.say(lang).format(**said)

        return Text(filled("en"), filled("ru"))


def quoted(value: object, longest: int = 60) -> str:
    """A user's value as a message shows it: on one line, and cut short if it is long."""
    text = " ".join(str(value).split())
    if len(text) > longest:
        text = text[: longest - 1] + "…"
    return f"'{text}'" if isinstance(value, str) else text


def in_quotes(text: str, longest: int = 60) -> Text:
    """A user's text in each language's quotation marks, for a sentence that is printed."""
    shown = quoted(text, longest)
    return Text(shown, f"«{shown[1:-1]}»")


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message that offers the nearest known word; empty if none is near."""
    by_folded = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(word[:100].casefold(), by_folded, n=1)
    return f"; did you mean {by_folded[nearest[0]]}?" if nearest else ""
