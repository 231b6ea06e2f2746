"""From the bytes of a note to a Document. A reader is imported only when a file needs it."""

from __future__ import annotations

from pathlib import PurePath
from typing import TYPE_CHECKING

from checker.base.errors import refusal
from checker.base.files import MEGABYTE, decode
from checker.base.text import Text, say

if TYPE_CHECKING:
    from checker.notes.document import Document

MAX_NOTE_BYTES = 100 * MEGABYTE
_BINARY_SUFFIXES = (".docx", ".docm", ".doc", ".rtf", ".odt", ".pdf")
NOTE_SUFFIXES = (*_BINARY_SUFFIXES, ".md", ".markdown", ".tex", ".txt")

_PICTURE_MARKS = (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*", b"AT&TFORM")
_PICTURE_SUFFIXES = (".bmp", ".webp", ".heic")
_ARCHIVE_MARKS = (b"Rar!\x1a", b"7z\xbc\xaf", b"\x1f\x8b")


def read_note(data: bytes, name: str) -> Document:
    from checker.notes.readers.limits import refuse_if_too_large

    document = _read(data, name)
    refuse_if_too_large(document)
    return document


def _read(data: bytes, name: str) -> Document:
    """Content decides the format, since people rename files; the suffix of `name` tells only kinds of text apart."""
    suffix = PurePath(name).suffix.lower()
    if len(data) > MAX_NOTE_BYTES:
        raise refusal(say("файл больше {n} МБ", "the file is over {n} MB", n=MAX_NOTE_BYTES // MEGABYTE))
    if not data:
        raise refusal(Text("файл пуст", "the file is empty"))
    if data.startswith((b"PK\3\4", b"PK\5\6")):
        return _read_zip(data)
    if data.startswith((b"\xd0\xcf\x11\xe0", b"{\\rtf")):
        from checker.notes.readers.office import read_doc, read_rtf

        return read_rtf(data) if data.startswith(b"{") else read_doc(data)
    if data.startswith(b"%PDF-") or (suffix in _BINARY_SUFFIXES and b"%PDF-" in data[:1024]):
        from checker.notes.readers.pdf import read_pdf

        return read_pdf(data)
    _refuse_unless_text(data, suffix)
    return _read_text(decode(data), suffix)


def _read_zip(data: bytes) -> Document:
    from checker.notes.readers.word import read_package
    from checker.notes.readers.word.package import Package

    package = Package(data)
    if package.has("mimetype"):
        from checker.notes.readers.office import read_odt

        return read_odt(data)
    return read_package(package)


def _refuse_unless_text(data: bytes, suffix: str) -> None:
    if data.startswith(_PICTURE_MARKS) or suffix in _PICTURE_SUFFIXES:
        raise refusal(
            Text(
                "это скан или фотография, текста в файле нет; нужен исходный DOCX или PDF с текстом",
                "this is a scan or a photograph, with no text in it; the original DOCX or a PDF with text is needed",
            )
        )
    if data.startswith(_ARCHIVE_MARKS):
        raise refusal(Text("это архив; распакуйте его", "this is an archive; unpack it"))
    if suffix in _BINARY_SUFFIXES:
        raise refusal(
            say(
                "файл повреждён или это не {kind}; откройте его и сохраните заново как DOCX или PDF",
                "the file is damaged or is not {kind}; open it and save it again as DOCX or PDF",
                kind=suffix[1:].upper(),
            )
        )


def _read_text(text: str, suffix: str) -> Document:
    from checker.notes.readers.markup import read_latex, read_markdown, read_plain

    if suffix in (".md", ".markdown"):
        return read_markdown(text)
    return read_latex(text) if suffix == ".tex" else read_plain(text)
