"""Reading files as people save them, and writing them without losing anything."""

from __future__ import annotations

import codecs
import os
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from checker.base.errors import refusal
from checker.base.text import Text, say

MEGABYTE = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_RUSSIAN_CODE_PAGES = ("cp1251", "cp866", "koi8-r")
_COMMON_LETTERS = "оеаинтсрвлкм"


def _why(error: OSError) -> Text | str | None:
    if isinstance(error, PermissionError):
        return Text("нет доступа, или файл открыт в другой программе", "no access, or it is open in another program")
    if isinstance(error, FileExistsError | NotADirectoryError):
        return Text("на месте одной из папок пути стоит файл", "a folder of its path is a file")
    return error.strerror


def read_bytes(path: Path, limit: int) -> bytes:
    if path.is_dir():
        raise refusal(Text("это папка, а не файл", "this is a folder, not a file"), path=path)
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            data = file.read(size + 1 if 0 < size < limit else limit + 1)
    except FileNotFoundError:
        raise refusal(Text("файл не найден", "no such file"), path=path) from None
    except OSError as error:
        message = say("файл не открывается: {why}", "cannot open the file: {why}", why=_why(error))
        raise refusal(message, path=path) from None
    if len(data) > limit:
        raise refusal(say("файл больше {n} МБ", "the file is over {n} MB", n=limit // MEGABYTE), path=path)
    return data


def detect_encoding(data: bytes) -> str:
    """A byte-order mark decides; then UTF-16 by its zero bytes, UTF-8, and the likeliest Russian code page."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if head.count(0) > len(head) // 50:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # UTF-8 with a few stray bytes must be refused, not read as a code page.
        lenient = data.decode("utf-8", "replace")
        if sum(map(lenient.count, _COMMON_LETTERS)) <= lenient.count("\ufffd"):
            return max(
                _RUSSIAN_CODE_PAGES, key=lambda page: sum(map(data.decode(page, "replace").count, _COMMON_LETTERS))
            )
    return "utf-8"


def decode(data: bytes) -> str:
    """The text of a file, with LF line ends."""
    try:
        text = data.decode(detect_encoding(data))
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise refusal(
            Text(
                "файл не текстовый, или его кодировка повреждена; сохраните его в UTF-8",
                "the file is not text, or its encoding is damaged; save it as UTF-8",
            )
        )
    # macOS may save й and ё as a letter and a mark.
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")


def write_atomically(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    """Write the whole file or leave the old one; refuse to replace any of `inputs`."""
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise refusal(Text("это входной файл; укажите другое имя", "this is an input; choose another name"), path=path)
    scratch = path.parent / f".osnova-{os.urandom(6).hex()}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            scratch.write_bytes(data)
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        message = say("файл не записывается: {why}", "cannot write the file: {why}", why=_why(error))
        raise refusal(message, path=path) from None
