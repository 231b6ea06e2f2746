"""PDF annotations: a highlight on each line with a finding, and a note for what has no line."""

from __future__ import annotations

import io
import logging

from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Highlight, MarkupAnnotation
from pypdf.annotations import Text as StickyNote
from pypdf.generic import ArrayObject, FloatObject, NameObject, TextStringObject

from checker.base.errors import refusal
from checker.base.text import Text
from checker.reports.annotated.comments import AUTHOR, Comment

_Box = tuple[float, float, float, float]
_COLOURS = {"error": "ffb3ad", "warning": "ffe08a", "note": "c9e4ff", "waived": "c8ecc8"}  # the gravest first
_PADDING, _ICON = 1.5, 24
_CANNOT_WRITE = Text(
    "в этот PDF нельзя вставить примечания: он защищён или повреждён; выберите --format pdf или html",
    "this PDF cannot be marked up: it is protected or damaged; choose --format pdf or html",
)

# pypdf logs each flaw that it mends, which is of no use to a reader of the report.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def annotate_pdf(data: bytes, comments: list[Comment]) -> bytes:
    # Of two highlights on one line a viewer opens only the upper, so they share one.
    by_place: dict[tuple[int, _Box | None], list[Comment]] = {}
    for comment in comments:
        by_place.setdefault((comment.location.page or 1, comment.location.box), []).append(comment)
    buffer = io.BytesIO()
    try:
        writer = PdfWriter(clone_from=PdfReader(io.BytesIO(data)))
        for (number, box), together in by_place.items():
            page = writer.pages[number - 1]
            annotation = _highlight(box, together) if box else _note(page.cropbox.left, page.cropbox.top)
            contents = "\n\n".join("\n".join(comment.paragraphs) for comment in together)
            annotation[NameObject("/Contents")] = TextStringObject(contents)
            writer.add_annotation(page, annotation)
        writer.write(buffer)
    except Exception as error:  # pypdf has no one exception for a file that it cannot follow
        raise refusal(_CANNOT_WRITE) from error
    return buffer.getvalue()


def _highlight(box: _Box, comments: list[Comment]) -> MarkupAnnotation:
    left, bottom, right, top = box[0] - _PADDING, box[1] - _PADDING, box[2] + _PADDING, box[3] + _PADDING
    tones = {comment.tone for comment in comments}
    return Highlight(
        rect=(left, bottom, right, top),
        quad_points=ArrayObject(map(FloatObject, (left, top, right, top, left, bottom, right, bottom))),
        highlight_color=next(colour for tone, colour in _COLOURS.items() if tone in tones),
        printing=True,
        title_bar=AUTHOR,
    )


def _note(left: float, top: float) -> MarkupAnnotation:
    return StickyNote(rect=(left + _ICON, top - 2 * _ICON, left + 2 * _ICON, top - _ICON), text="", title_bar=AUTHOR)
