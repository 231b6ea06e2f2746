"""The zip of an office document, opened so that a damaged or hostile file costs little."""

from __future__ import annotations

import io
import zipfile
import zlib
from urllib.parse import unquote

from lxml import etree

from checker.base.errors import refusal
from checker.base.files import MEGABYTE
from checker.base.text import Text, say

# A note of a hundred pages has some 200,000 tags.
MAX_TAGS = 2_000_000
MAX_PARTS = 30_000

ENCRYPTED = Text(
    "файл защищён паролем; сохраните копию без пароля",
    "the file is protected by a password; save a copy without one",
)
TOO_COMPLEX = Text(
    "в документе слишком много элементов или слишком глубокая вложенность",
    "the document has too many elements, or they are nested too deeply",
)
_HAS_DOCTYPE = Text(
    "в документе есть объявления XML (DOCTYPE), которых Office не создаёт; такой файл не читается",
    "the document has XML declarations (DOCTYPE) that Office never writes; such a file is not read",
)
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError, NotImplementedError)


def too_large(limit: int) -> Text:
    return say("после распаковки документ больше {n} МБ", "the document unpacks to over {n} MB", n=limit // MEGABYTE)


class Archive:
    def __init__(self, data: bytes, damaged: Text, limit: int) -> None:
        """`damaged` says what to do about a broken file of this kind; `limit` is how many bytes may be unpacked."""
        self._damaged, self._limit = damaged, limit
        if data.count(b"PK\1\2") > MAX_PARTS:
            raise refusal(TOO_COMPLEX)
        try:
            self.archive = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_ERRORS:
            raise refusal(self._damaged) from None
        self._entries = {_key(entry.filename): entry for entry in self.archive.infolist()}
        self._allowance = limit

    def has(self, part: str) -> bool:
        return _key(part) in self._entries

    def size(self, part: str) -> int:
        return self._entries[_key(part)].file_size

    def read(self, part: str) -> bytes:
        entry = self._entries.get(_key(part))
        # Office writes no other method, and the others cannot be unpacked a bounded piece at a time.
        if entry is None or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise refusal(self._damaged)
        if entry.flag_bits & 1:
            raise refusal(ENCRYPTED)
        self._allowance -= entry.file_size
        if self._allowance < 0:
            raise refusal(too_large(self._limit))
        try:
            with self.archive.open(entry) as file:
                return file.read(entry.file_size + 1)
        except _ZIP_ERRORS:
            raise refusal(self._damaged) from None

    def stored_name(self, part: str) -> str:
        """As the zip spells it, which may differ in case."""
        return self._entries[_key(part)].filename if self.has(part) else part

    def vet(self) -> None:
        """Hold every part to the limits, before another library opens the file."""
        if len(self._entries) < len(self.archive.infolist()):  # one part would hide another
            raise refusal(self._damaged)
        for name in self.archive.namelist():
            if b"<!DOCTYPE" in self._markup(name):
                raise refusal(_HAS_DOCTYPE)

    def _markup(self, part: str) -> bytes:
        data = self.read(part)
        if data.count(b"<") > MAX_TAGS or data.count(b"=") > 2 * MAX_TAGS:
            raise refusal(TOO_COMPLEX)
        return data

    def xml(self, part: str) -> etree._Element:
        data = self._markup(part)
        if b"<!DOCTYPE" in data[:4096]:
            raise refusal(_HAS_DOCTYPE)
        try:
            root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
        except etree.XMLSyntaxError as error:
            raise refusal(TOO_COMPLEX if "depth" in str(error) else self._damaged) from None
        if root.getroottree().docinfo.internalDTD is not None:
            raise refusal(_HAS_DOCTYPE)
        return root


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()
