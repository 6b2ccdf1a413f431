"""Output is written whole or not at all, and never over an input."""

import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from xlcalc.core.errors import FileError


@contextmanager
def open_output(path: Path, inputs: Iterable[Path] = ()) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once the block has ended without an error."""
    refuse_overwriting(path, inputs)
    draft = path.with_name(f".{path.name[:100]}.{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        hint = "; is it open in another program?" if isinstance(error, PermissionError) else ""
        raise FileError(f"{path}: can't be written: {error.strerror or error}{hint}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_output(path: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    with open_output(path, inputs) as file:
        file.write(content)


def refuse_overwriting(path: Path, inputs: Iterable[Path]) -> None:
    """Call this before long work too, so that the refusal comes first."""
    if path.is_dir():
        raise FileError(f"{path}: is a folder; name a file for the output")
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise FileError(f"{path}: is an input, and is never overwritten; name another output")
