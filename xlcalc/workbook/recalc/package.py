"""An xlsx file as its parts. Parts that nobody edits are written back byte for byte."""

import io
import posixpath
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias
from urllib.parse import unquote
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from lxml import etree

Element: TypeAlias = etree._Element

_CONTENT_TYPES = "[Content_Types].xml"


@dataclass(frozen=True)
class Relation:
    """A link from one part to another. `kind` is the last word of its type, such as "chart"."""

    id: str
    kind: str
    target: str


class Package:
    def __init__(self, archive: ZipFile) -> None:
        self._parts = {name: archive.read(name) for name in archive.namelist()}
        self._edited: dict[str, Element] = {}
        self.workbook = next(r.target for r in self.relations("") if r.kind == "officeDocument")

    def read(self, name: str) -> Element:
        """A part as it came, parsed anew. Changes to the tree go nowhere."""
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        return etree.fromstring(self._parts[name], parser)

    def edit(self, name: str) -> Element:
        """A part's tree, whose changes are saved."""
        if name not in self._edited:
            self._edited[name] = self.read(name)
        return self._edited[name]

    def parts_of_type(self, ending: str) -> list[str]:
        """The parts whose content type ends so, such as "chart+xml"."""
        overrides = self.read(_CONTENT_TYPES).iterfind("{*}Override")
        names = (
            o.get("PartName", "") for o in overrides if o.get("ContentType", "").endswith(ending)
        )
        return [name.lstrip("/") for name in names if name.lstrip("/") in self._parts]

    def relations(self, owner: str) -> Iterator[Relation]:
        if _relations_part(owner) not in self._parts:
            return
        for link in self.read(_relations_part(owner)).iterfind("{*}Relationship"):
            target = unquote(link.get("Target", ""))
            if link.get("TargetMode") != "External":
                joined = posixpath.join("/", posixpath.dirname(owner), target)
                target = posixpath.normpath(joined).lstrip("/")
            yield Relation(link.get("Id", ""), link.get("Type", "").rpartition("/")[2], target)

    def remove(self, relation: Relation) -> None:
        """Take out a part of the workbook, with the entries that point to it."""
        self._parts.pop(relation.target, None)
        self._parts.pop(_relations_part(relation.target), None)
        for part, attribute, value in (
            (_relations_part(self.workbook), "Id", relation.id),
            (_CONTENT_TYPES, "PartName", f"/{relation.target}"),
        ):
            for entry in [e for e in self.edit(part) if e.get(attribute) == value]:
                self.edit(part).remove(entry)

    def to_bytes(self, replaced: Mapping[str, Element] | None = None) -> bytes:
        """The file. With `replaced` parts it is a scratch copy, and not worth compressing."""
        trees = {**self._edited, **(replaced or {})}
        buffer = io.BytesIO()
        with ZipFile(buffer, "w") as archive:
            for name, content in self._parts.items():
                if name in trees:
                    content = etree.tostring(
                        trees[name], xml_declaration=True, encoding="UTF-8", standalone=True
                    )
                member = ZipInfo(name)  # dated 1980, so that equal content gives equal bytes
                member.create_system = 0
                archive.writestr(member, content, ZIP_STORED if replaced else ZIP_DEFLATED)
        return buffer.getvalue()


def relation_id(element: Element) -> str:
    return next((str(v) for k, v in element.attrib.items() if str(k).endswith("}id")), "")


def sibling_tag(element: Element, name: str) -> str:
    """The tag `name` in the element's own namespace."""
    return etree.QName(etree.QName(element).namespace, name).text


def _relations_part(owner: str) -> str:
    folder, name = posixpath.split(owner)
    return posixpath.join(folder, "_rels", f"{name}.rels")
