"""PDF with a text layer. Formulas are rebuilt from where their glyphs and rules stand."""

from __future__ import annotations

import re
import threading
import zlib
from contextlib import closing

import pypdfium2
import pypdfium2.raw as pdfium

from checker.base.errors import refusal
from checker.base.files import MEGABYTE
from checker.base.text import Text, say
from checker.notes.document import UNREADABLE, Document
from checker.notes.readers.pdf.flow import blocks_of
from checker.notes.readers.pdf.page import Page, read_page

MAX_PAGES = 1000
MAX_STREAM = 32 * MEGABYTE  # unpacked; pictures are never unpacked and do not count
_MAX_ALL_STREAMS = 256 * MEGABYTE
_STREAM = re.compile(rb">>\s*stream\r?\n")
_PICTURE_OR_FILE = re.compile(rb"/Subtype\s*/Image|/Type\s*/EmbeddedFile")
_PDFIUM = threading.Lock()  # PDFium must not be entered by two threads at once

_DAMAGED = Text("PDF повреждён; создайте его заново из исходного файла", "the PDF is damaged; export it again")
_ENCRYPTED = Text(
    "PDF защищён паролем; сохраните его без пароля", "the PDF is protected by a password; save it without one"
)
_SCAN = Text(
    "это скан: страницы в нём — картинки, а распознанным с них числам верить нельзя; "
    "нужен исходный DOCX или сохранённый из него PDF",
    "this is a scan: its pages are pictures, and numbers recognised from them cannot be trusted; "
    "the original DOCX, or a PDF saved from it, is needed",
)
_NO_TEXT = Text(
    "в PDF нет читаемого текста: он пуст, буквы в нём нарисованы или у шрифтов нет кодировки; нужен исходный DOCX",
    "the PDF has no readable text: it is blank, its letters are drawn, or its fonts have no encoding; "
    "the original DOCX is needed",
)


def read_pdf(data: bytes) -> Document:
    _refuse_if_inflated(data)
    with _PDFIUM:
        try:
            pages = _read_pages(data)
        except pypdfium2.PdfiumError:
            raise refusal(_DAMAGED) from None
    blocks = blocks_of(pages)
    text = "".join(block.text for block in blocks)
    scans = sum(page.is_scan for page in pages)
    if 2 * scans >= len(pages) and "=" not in text:
        raise refusal(_SCAN)
    if 2 * text.count(UNREADABLE) >= len(text):
        raise refusal(_NO_TEXT)
    return Document("pdf", blocks)


def _read_pages(data: bytes) -> list[Page]:
    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError:
        locked = pdfium.FPDF_GetLastError() in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
        raise refusal(_ENCRYPTED if locked else _DAMAGED) from None
    with closing(document):
        if len(document) > MAX_PAGES:
            raise refusal(say("в PDF больше {n} страниц", "the PDF has over {n} pages", n=MAX_PAGES))
        from_tex = any("TeX" in _metadata(document, key) for key in ("Producer", "Creator"))
        pages = []
        for index in range(len(document)):
            with closing(document[index]) as page:
                pages.append(read_page(page, from_tex))
        return pages


def _metadata(document: pypdfium2.PdfDocument, key: str) -> str:
    try:
        return str(document.get_metadata_value(key))
    except UnicodeError:
        return ""


def _refuse_if_inflated(data: bytes) -> None:
    """PDFium unpacks a page whole and cannot be stopped, so the streams are measured first."""
    total = 0
    for match in _STREAM.finditer(data):
        header = data[max(match.start() - 600, 0) : match.start()].rpartition(b" obj")[2]
        if _PICTURE_OR_FILE.search(header):
            continue
        size = _unpacked_size(memoryview(data)[match.end() :])
        total += size
        if size > MAX_STREAM or total > _MAX_ALL_STREAMS or header.count(b"/FlateDecode") > 1:
            raise refusal(
                Text(
                    "содержимое PDF слишком велико для записки; уберите из него чертежи",
                    "the PDF's content is too large for a note; take the drawings out of it",
                )
            )


def _unpacked_size(stream: memoryview) -> int:
    unpacker, size, step = zlib.decompressobj(), 0, 4096
    for start in range(0, len(stream), step):
        try:
            size += len(unpacker.decompress(stream[start : start + step]))
        except zlib.error:
            break
        if unpacker.eof or size > MAX_STREAM:
            break
    return size
