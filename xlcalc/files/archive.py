"""Opening a zip file, such as a workbook, only once it is known to be within the limits."""

import copy
import io
import lzma
import zlib
from collections.abc import Iterator
from pathlib import Path
from zipfile import BadZipFile, ZipFile, ZipInfo

from lxml import etree

from xlcalc.core.errors import FileError
from xlcalc.core.limits import MOST_UNPACKED_BYTES
from xlcalc.files.text import read_bytes

# Real sheets pack 5 to 60 times; a run of one character packs 1000 times.
_MOST_PACKING = 200
_HARMLESS_BYTES = 32 * 2**20
_ENTITY = b"<!ENTITY"
_PICTURES = (".svg", ".png", ".jpg", ".jpeg", ".emf", ".wmf", ".bin")
_ZIP_FAULTS = (BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError, ValueError)


def open_archive(path: Path, content: bytes | None = None) -> ZipFile:
    """The archive, held in memory. Every member unpacks, and none declares XML entities."""
    content = read_bytes(path) if content is None else content
    try:
        archive = ZipFile(io.BytesIO(content))
        unpacked = sum(member.file_size for member in archive.infolist())
        allowed = min(MOST_UNPACKED_BYTES, max(_HARMLESS_BYTES, _MOST_PACKING * len(content)))
        if unpacked > allowed:
            raise FileError(
                f"{path}: unpacks to {unpacked >> 20} MB, "
                f"past the limit of {allowed >> 20} MB for a file of its size"
            )
        for member in archive.infolist():
            if _declares_entities(archive, member):
                raise FileError(f"{path}: declares XML entities, which no workbook needs")
    except (*_ZIP_FAULTS, OverflowError):
        raise damaged(path) from None
    return archive


def damaged(path: Path) -> FileError:
    return FileError(f"{path}: is damaged, locked with a password or not a workbook")


def elements(archive: ZipFile, member: str, *names: str) -> Iterator[etree._Element]:
    """Each element with one of these local names, once it is whole. It is then let go."""
    with archive.open(member) as stream:
        tags = [f"{{*}}{name}" for name in names]
        for _, element in etree.iterparse(stream, tag=tags, resolve_entities=False):
            yield element
            element.clear()
            while element.getprevious() is not None:
                del element.getparent()[0]


def _declares_entities(archive: ZipFile, member: ZipInfo) -> bool:
    # Asking for a byte more than it claims makes a member that understates its size fail its CRC.
    probe = copy.copy(member)
    probe.file_size += 1
    may_be_xml = not member.filename.lower().endswith(_PICTURES)
    tail = b""
    with archive.open(probe) as stream:
        while block := stream.read(2**20):
            text = tail + block.replace(b"\0", b"")  # without its zeros, UTF-16 reads as ASCII
            if may_be_xml and _ENTITY in text:
                return True
            tail = text[-len(_ENTITY) :]
    return False
