"""The language of a function's text."""

from typing import Annotated

from xlcalc.core import Choice
from xlcalc.core.text import Lang

Language = Annotated[Lang, Choice({"en": "англ", "ru": "рус"}, en="language", ru="язык ответа")]
