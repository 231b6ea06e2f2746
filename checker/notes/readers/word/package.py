"""The parts of a Word document."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from checker.base.archive import TOO_COMPLEX, Archive, too_large
from checker.base.errors import refusal
from checker.base.files import MEGABYTE
from checker.base.text import Text
from checker.notes.readers.word.names import Element

# A note of a hundred pages unpacks to some 5 MB of XML.
MAX_UNPACKED_BYTES = 100 * MEGABYTE
MAX_PARAGRAPHS = 100_000

DAMAGED = Text(
    "файл повреждён; откройте его в Word и сохраните заново как DOCX",
    "the file is damaged; open it in Word and save it again as DOCX",
)
NOT_A_DOCUMENT = Text(
    "это не текстовый документ, а архив, таблица или файл другой программы",
    "this is not a text document but an archive, a spreadsheet or another program's file",
)
TOO_LARGE = too_large(MAX_UNPACKED_BYTES)


class Relationship(NamedTuple):
    kind: str  # the last word of its type, which Strict and Transitional share
    part: str


class Package(Archive):
    def __init__(self, data: bytes) -> None:
        super().__init__(data, DAMAGED, MAX_UNPACKED_BYTES)

    def relationships(self, part: str) -> dict[str, Relationship]:
        """By id, those that lead to a part of this package. The part "" is the package itself."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", name + ".rels")
        found = {}
        for link in self.xml(listing) if self.has(listing) else ():
            target = posixpath.normpath(posixpath.join("/", folder, link.get("Target") or "")).lstrip("/")
            if link.get("TargetMode") != "External" and self.has(target):
                found[link.get("Id", "")] = Relationship(link.get("Type", "").rpartition("/")[2], target)
        return found

    @cached_property
    def main_part(self) -> str:
        for kind, part in self.relationships("").values():
            if kind == "officeDocument":
                return part
        if self.has("word/document.xml"):
            return "word/document.xml"
        raise refusal(DAMAGED if self.has("[Content_Types].xml") else NOT_A_DOCUMENT)

    def main_document(self) -> Element:
        """A fresh tree of the main part, as it is in the file."""
        root = self.xml(self.main_part)
        if not root.tag.endswith("}document"):
            raise refusal(NOT_A_DOCUMENT)
        for tag in ("{*}p", "{*}tc", "{*}tr"):
            if next(islice(root.iter(tag), MAX_PARAGRAPHS, None), None) is not None:
                raise refusal(TOO_COMPLEX)
        return root


def paragraphs(document: Element) -> Iterator[Element]:
    """Every w:p in document order. Location.paragraph counts these, from 1."""
    return document.iter(document.tag.removesuffix("document") + "p")
