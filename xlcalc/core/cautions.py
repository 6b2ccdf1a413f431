"""Warnings that go with a result: it was computed, but outside what its method vouches for."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from sys import _getframe

import numpy as np

from xlcalc.core.text import Text
from xlcalc.core.values import Truth

_PACKAGE = str(Path(__file__).parents[1])
_collected: ContextVar[list[Text] | None] = ContextVar("cautions", default=None)


class XlcalcWarning(UserWarning):
    """How a caution reaches a Python program."""


def caution(message: Text, when: Truth = True) -> None:
    """Attach a warning to the result being computed, if `when` holds for any element."""
    if when is False or not np.any(when):
        return
    collected = _collected.get()
    if collected is None:
        warnings.warn(message.en, XlcalcWarning, stacklevel=_depth_of_caller())
    elif message not in collected:
        collected.append(message)


@contextmanager
def collect_cautions() -> Iterator[list[Text]]:
    """Gather the cautions of a block into a list, in place of Python warnings."""
    collected: list[Text] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)


def _depth_of_caller() -> int:
    """The stack level of the user's line, which is where Python should say the warning arose."""
    depth, frame = 1, _getframe(1)
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        depth, frame = depth + 1, frame.f_back
    return depth
