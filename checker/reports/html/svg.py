"""A drawing as inline SVG.

reportlab's own writer sets `style` attributes, which the page's content policy forbids, and repeats its ids in every
figure. Each text here also keeps the width that it was laid out with, whatever font the browser takes.
"""

from __future__ import annotations

from typing import Any

from markupsafe import Markup
from reportlab.graphics.shapes import Circle, Drawing, Polygon, String

from checker.reports.document.font import BOLD, text_width


def svg(drawing: Drawing, label: str) -> Markup:
    shapes = Markup("").join(_shape(shape, drawing.height) for shape in drawing.contents)
    box = f"0 0 {drawing.width:.0f} {drawing.height:.0f}"
    return Markup('<svg viewBox="{}" role="img" aria-label="{}">{}</svg>').format(box, label, shapes)


def _colour(colour: Any) -> str:
    return f"#{colour.hexval()[2:]}" if colour else "none"


def _shape(shape: Any, height: float) -> Markup:
    fill = _colour(getattr(shape, "fillColor", None))
    if isinstance(shape, String):
        return _text(shape, height, fill)
    paint = f'fill="{fill}" stroke="{_colour(shape.strokeColor)}" stroke-width="{shape.strokeWidth}"'
    if dash := getattr(shape, "strokeDashArray", None):
        paint += f' stroke-dasharray="{" ".join(map(str, dash))}"'
    if isinstance(shape, Circle):
        return Markup(f'<circle cx="{shape.cx:.1f}" cy="{height - shape.cy:.1f}" r="{shape.r}" {paint}/>')
    points = " ".join(f"{x:.1f},{height - y:.1f}" for x, y in zip(shape.points[::2], shape.points[1::2], strict=True))
    return Markup(f'<{"polygon" if isinstance(shape, Polygon) else "polyline"} points="{points}" {paint}/>')


def _text(shape: Any, height: float, fill: str) -> Markup:
    width = text_width(shape.text, shape.fontSize, shape.fontName)
    return Markup(
        f'<text x="{shape.x:.1f}" y="{height - shape.y:.1f}" font-size="{shape.fontSize:.1f}" fill="{fill}" '
        f'font-weight="{600 if shape.fontName == BOLD else 400}" textLength="{width:.1f}" '
        'lengthAdjust="spacingAndGlyphs">{}</text>'
    ).format(shape.text)
