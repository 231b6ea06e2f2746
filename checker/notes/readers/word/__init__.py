"""Word documents (DOCX)."""

from __future__ import annotations

from checker.base.archive import TOO_COMPLEX
from checker.base.errors import refusal
from checker.base.text import Text
from checker.notes.document import UNREADABLE, Document
from checker.notes.readers.word.body import BodyReader
from checker.notes.readers.word.names import W, in_transitional_names
from checker.notes.readers.word.package import Package

# A scan may still have a typed title or page numbers.
_SCAN_CHARACTERS_PER_PICTURE = 20


def read_docx(data: bytes) -> Document:
    return read_package(Package(data))


def read_package(package: Package) -> Document:
    root = in_transitional_names(package.main_document())
    try:
        blocks = BodyReader(package, root).read()
    except RecursionError:
        raise refusal(TOO_COMPLEX) from None
    text = "".join(block.text for block in blocks).replace(UNREADABLE, "")
    pictures = sum(1 for _ in root.iter(W + "drawing", W + "pict"))
    if "=" not in text and len(text) < _SCAN_CHARACTERS_PER_PICTURE * pictures:
        raise refusal(
            Text(
                "в документе только картинки: это скан; нужен файл с набранным текстом и формулами",
                "the document holds only pictures: it is a scan; a file with typed text and equations is needed",
            )
        )
    return Document("docx", blocks)
