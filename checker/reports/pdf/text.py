"""Spans as reportlab paragraphs."""

from __future__ import annotations

from html import escape
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_CENTER, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph

from checker.reports.document.font import BOLD, REGULAR, SCRIPT_RISE, SCRIPT_SIZE, printable
from checker.reports.document.palette import COLOURS
from checker.reports.document.spans import Rich, Span


def _style(size: float, face: str = REGULAR, colour: str = "ink", **rest: Any) -> ParagraphStyle:
    ink = HexColor(COLOURS[colour])
    return ParagraphStyle("", fontName=face, fontSize=size, leading=size * 1.32, textColor=ink, **rest)


STYLES = {
    "h1": _style(20, BOLD, "accent", spaceAfter=3),
    "h2": _style(13.5, BOLD, "accent", spaceBefore=16, spaceAfter=5),
    "h3": _style(10.5, BOLD, spaceBefore=10, spaceAfter=3),
    "lead": _style(12, spaceAfter=4),
    "body": _style(9.5, spaceAfter=2),
    "bullet": _style(9.5, spaceAfter=2, leftIndent=11, bulletFontName=REGULAR, bulletFontSize=9.5),
    "small": _style(8.5, colour="muted", spaceBefore=4),
    "verdict": _style(15),
    "cell": _style(8.5),
    "number": _style(8.5, alignment=TA_RIGHT),
    "caption": _style(8.5, spaceBefore=3, spaceAfter=10, alignment=TA_CENTER),
}
_FONTS = {
    "strong": f'face="{BOLD}"',
    "muted": f'color="{COLOURS["muted"]}"',
    "mark": f'face="{BOLD}" backColor="{COLOURS["mark"]}"',
} | {tone: f'face="{BOLD}" color="{COLOURS[tone]}"' for tone in ("error", "warning", "note", "pass")}


def markup(rich: Rich, size: float) -> str:
    return "".join(_span(span, size) for span in rich)


def _span(span: Span, size: float) -> str:
    text = escape(printable(span.text), quote=False).replace("\n", "<br/>")
    if span.script:
        rise = abs(SCRIPT_RISE[span.script]) * size
        text = f'<{span.script} size="{size * SCRIPT_SIZE:.1f}" rise="{rise:.1f}">{text}</{span.script}>'
    return f"<font {_FONTS[span.style]}>{text}</font>" if span.style else text


def paragraph(rich: Rich, look: str, bullet: str | None = None) -> Paragraph:
    return Paragraph(markup(rich, STYLES[look].fontSize), STYLES[look], bullet)
