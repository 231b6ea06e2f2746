"""The sheet: its margins, its footer with the page number, and the bookmarks."""

from __future__ import annotations

from typing import BinaryIO

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Paragraph

from checker.base.text import Lang, Text, say
from checker.base.version import __version__
from checker.reports.document.font import REGULAR, printable, text_width
from checker.reports.document.palette import COLOURS

# The left margin leaves room for binding.
_LEFT, _RIGHT, _TOP, _BOTTOM = 22 * mm, 15 * mm, 16 * mm, 20 * mm
WIDTH = A4[0] - _LEFT - _RIGHT
_FOOTER_LINE, _FOOTER_SIZE = 11 * mm, 7.5
_TOTAL = "total"


class Footer(Flowable):
    """Names the input at the foot of this page and the following ones."""

    def __init__(self, name: str, checksum: str) -> None:
        super().__init__()
        parts = (f"osnova {__version__}", name, checksum and f"SHA-256 {checksum[:12]}…")
        self.text = printable("  ·  ".join(filter(None, parts)))

    def draw(self) -> None:
        pass


class Bookmarked(Paragraph):
    """A heading that the reader's sidebar lists."""

    outline: tuple[str, int] | None = None  # its title and depth


class _Sheets(BaseDocTemplate):
    footer = ""
    language: Lang = "en"
    _bookmarks = 0

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, Footer):
            self.footer = flowable.text
        elif isinstance(flowable, Bookmarked) and flowable.outline:
            self._bookmarks += 1
            title, depth = flowable.outline
            self.canv.bookmarkHorizontalAbsolute(str(self._bookmarks), self.frame._y + flowable.height + 20)  # type: ignore[attr-defined]
            self.canv.addOutlineEntry(title, str(self._bookmarks), depth)

    def afterPage(self) -> None:
        canvas = self.canv
        canvas.setStrokeColor(COLOURS["rule"])
        canvas.setLineWidth(0.5)
        canvas.line(_LEFT, _FOOTER_LINE + 10, _LEFT + WIDTH, _FOOTER_LINE + 10)
        number = say("Страница {n} из ", "Page {n} of ", n=self.page).to(self.language)
        total_at = _LEFT + WIDTH - text_width("00", _FOOTER_SIZE)
        _footer_pen(canvas)
        canvas.drawRightString(total_at, _FOOTER_LINE, number)
        footer = self.footer
        while text_width(footer, _FOOTER_SIZE) > WIDTH - 80:
            footer = footer[:-2] + "…"
        canvas.drawString(_LEFT, _FOOTER_LINE, footer)
        canvas.translate(total_at, _FOOTER_LINE)
        canvas.doForm(_TOTAL)


class _CountingCanvas(Canvas):
    """Each footer refers to one form, which gets the number of pages once that is known."""

    def save(self) -> None:
        self.beginForm(_TOTAL, 0, -10)
        _footer_pen(self)
        self.drawString(0, 0, str(self.getPageNumber() - 1))
        self.endForm()
        super().save()


def _footer_pen(canvas: Canvas) -> None:
    canvas.setFont(REGULAR, _FOOTER_SIZE)
    canvas.setFillColor(COLOURS["muted"])


def build(story: list[Flowable], output: BinaryIO, title: str, lang: Lang) -> None:
    frame = Frame(_LEFT, _BOTTOM, WIDTH, A4[1] - _TOP - _BOTTOM, 0, 0, 0, 0)
    sheets = _Sheets(
        output,
        pagesize=A4,
        pageTemplates=[PageTemplate(frames=[frame], pagesize=A4)],
        title=title,
        author="",
        subject="",
        creator=f"osnova {__version__}",
        lang=Text("ru-RU", "en-GB").to(lang),
        initialFontName=REGULAR,
        invariant=True,
    )
    sheets.language = lang
    sheets.build(story, canvasmaker=_CountingCanvas)
