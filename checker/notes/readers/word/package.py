"""The zip of an office document, opened so that a damaged or hostile file costs little."""

from __future__ import annotations

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple
from urllib.parse import unquote

from lxml import etree

from checker.base.errors import refusal
from checker.base.files import MEGABYTE
from checker.base.text import Text, say
from checker.notes.readers.word.names import Element

# A note of a hundred pages unpacks to some 5 MB of XML with 200,000 tags.
MAX_UNPACKED_BYTES = 100 * MEGABYTE
MAX_TAGS = 2_000_000
MAX_PARAGRAPHS = 100_000
MAX_PARTS = 30_000

DAMAGED = Text(
    "файл повреждён; откройте его в Word и сохраните заново как DOCX",
    "the file is damaged; open it in Word and save it again as DOCX",
)
ENCRYPTED = Text(
    "файл защищён паролем; сохраните копию без пароля",
    "the file is protected by a password; save a copy without one",
)
NOT_A_DOCUMENT = Text(
    "это не текстовый документ, а архив, таблица или файл другой программы",
    "this is not a text document but an archive, a spreadsheet or another program's file",
)
TOO_COMPLEX = Text(
    "в документе слишком много элементов или слишком глубокая вложенность",
    "the document has too many elements, or they are nested too deeply",
)
TOO_LARGE = say(
    "после распаковки документ больше {n} МБ",
    "the document unpacks to over {n} MB",
    n=MAX_UNPACKED_BYTES // MEGABYTE,
)
_HAS_DOCTYPE = Text(
    "в документе есть объявления XML (DOCTYPE), которых Word не создаёт; такой файл не читается",
    "the document has XML declarations (DOCTYPE) that Word never writes; such a file is not read",
)
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError, NotImplementedError)


class Relationship(NamedTuple):
    kind: str  # the last word of its type, which Strict and Transitional share
    part: str


class Package:
    def __init__(self, data: bytes) -> None:
        if data.count(b"PK\1\2") > MAX_PARTS:
            raise refusal(TOO_COMPLEX)
        try:
            self.archive = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_ERRORS:
            raise refusal(DAMAGED) from None
        self._entries = {_key(entry.filename): entry for entry in self.archive.infolist()}
        self._allowance = MAX_UNPACKED_BYTES

    def has(self, part: str) -> bool:
        return _key(part) in self._entries

    def size(self, part: str) -> int:
        return self._entries[_key(part)].file_size

    def read(self, part: str) -> bytes:
        entry = self._entries.get(_key(part))
        # Office writes no other method, and the others cannot be unpacked a bounded piece at a time.
        if entry is None or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise refusal(DAMAGED)
        if entry.flag_bits & 1:
            raise refusal(ENCRYPTED)
        self._allowance -= entry.file_size
        if self._allowance < 0:
            raise refusal(TOO_LARGE)
        try:
            with self.archive.open(entry) as file:
                return file.read(entry.file_size + 1)
        except _ZIP_ERRORS:
            raise refusal(DAMAGED) from None

    def xml(self, part: str) -> Element:
        data = self.read(part)
        if data.count(b"<") > MAX_TAGS or data.count(b"=") > 2 * MAX_TAGS:
            raise refusal(TOO_COMPLEX)
        if b"<!DOCTYPE" in data[:4096]:
            raise refusal(_HAS_DOCTYPE)
        try:
            root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
        except etree.XMLSyntaxError as error:
            raise refusal(TOO_COMPLEX if "depth" in str(error) else DAMAGED) from None
        if root.getroottree().docinfo.internalDTD is not None:
            raise refusal(_HAS_DOCTYPE)
        return root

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


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()
