"""Zip files as Moodle, Windows and students make them. No name in one is ever used as a path on the disk."""

from __future__ import annotations

import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from lzma import LZMAError
from pathlib import Path
from typing import BinaryIO

from checker.base.errors import refusal
from checker.base.files import MEGABYTE
from checker.base.text import Text, say

_UTF8_NAMES, _ENCRYPTED = 0x800, 0x1


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except NotImplementedError:
        message = Text("архив сжат необычным способом; перепакуйте его", "the archive has an unusual compression")
        raise refusal(message) from None
    except (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, OSError, ValueError):
        raise refusal(Text("архив повреждён, или это не ZIP", "the archive is damaged, or is not a ZIP")) from None


def open_archive(source: Path | BinaryIO) -> zipfile.ZipFile:
    with _damage_refused():
        return zipfile.ZipFile(source)


def name_parts(member: zipfile.ZipInfo) -> tuple[str, ...]:
    """Unmarked names are UTF-8 from macOS, or CP866 from a Russian Windows."""
    name = member.orig_filename
    if not member.flag_bits & _UTF8_NAMES:
        raw = name.encode("cp437")
        try:
            name = raw.decode("utf-8")
        except UnicodeDecodeError:
            name = raw.decode("cp866")
    parts = name.replace("\\", "/").split("/")
    return tuple(readable_name(part) for part in parts if part not in ("", ".", ".."))


def readable_name(name: str) -> str:
    """Composed, as macOS does not store it, and free of what no sheet can hold."""
    return "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFC", name))


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, limit: int) -> bytes:
    if member.flag_bits & _ENCRYPTED:
        raise refusal(Text("архив закрыт паролем", "the archive has a password"))
    if member.file_size > limit:
        raise refusal(say("файл больше {n} МБ", "the file is over {n} MB", n=limit // MEGABYTE))
    with _damage_refused(), archive.open(member) as file:
        return file.read(member.file_size)  # with a size, no more than that is unpacked, whatever the stream holds
