"""A drawing whose y runs down the page, as depth does."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any, Literal

from reportlab.graphics.shapes import Circle, Drawing, Polygon, PolyLine, String
from reportlab.lib.colors import Color, HexColor

from checker.reports.document.font import BOLD, REGULAR, SCRIPT_RISE, SCRIPT_SIZE, printable, text_width
from checker.reports.document.palette import COLOURS
from checker.reports.document.spans import Rich, Span

Point = tuple[float, float]
WIDTH = 486
SIZE = 8.0  # of the lettering
LINE = 9.5  # from one line of it to the next
DASHED = (4, 2.5)


def _colour(name: str | None) -> Color | None:
    return HexColor(COLOURS[name]) if name else None


def _font(span: Span) -> tuple[float, str]:
    return SIZE * (SCRIPT_SIZE if span.script else 1), BOLD if span.style == "strong" else REGULAR


def width_of(text: Rich) -> float:
    return sum(text_width(span.text, *_font(span)) for span in text)


class Sheet:
    """Colours are the palette's names."""

    def __init__(self, height: float) -> None:
        self.drawing = Drawing(WIDTH, height)

    def _flipped(self, points: Iterable[Point]) -> Any:
        return [coordinate for x, y in points for coordinate in (x, self.drawing.height - y)]

    def line(self, *points: Point, colour: str = "ink", weight: float = 0.6, dash: Sequence[float] = ()) -> None:
        pen: dict[str, Any] = {
            "strokeColor": _colour(colour),
            "strokeWidth": weight,
            "strokeDashArray": list(dash) or None,
        }
        self.drawing.add(PolyLine(self._flipped(points), **pen))

    def shape(self, points: Iterable[Point], fill: str | None, edge: str | None = None) -> None:
        self.drawing.add(
            Polygon(self._flipped(points), fillColor=_colour(fill), strokeColor=_colour(edge), strokeWidth=0.7)
        )

    def box(self, left: float, top: float, right: float, bottom: float, fill: str, edge: str | None = None) -> None:
        self.shape([(left, top), (right, top), (right, bottom), (left, bottom)], fill, edge)

    def dot(self, centre: Point, radius: float, fill: str | None, edge: str) -> None:
        x, y = self._flipped([centre])
        self.drawing.add(Circle(x, y, radius, fillColor=_colour(fill), strokeColor=_colour(edge), strokeWidth=0.9))

    def text(
        self, at: Point, text: Rich, anchor: Literal["start", "middle", "end"] = "start", colour: str = "ink"
    ) -> None:
        """`at` is level with the middle of the small letters."""
        x, y = self._flipped([at])
        x -= width_of(text) * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        for span in text:
            size, face = _font(span)
            baseline = y + SIZE * (SCRIPT_RISE[span.script] - 0.3)
            fill = _colour("muted" if span.style == "muted" else colour)
            self.drawing.add(String(x, baseline, printable(span.text), fontName=face, fontSize=size, fillColor=fill))
            x += width_of([span])


def ticks(most: float, count: int) -> list[float]:
    """Round numbers from zero to `most` or just past it, in at most `count` steps."""
    power = 10.0 ** math.floor(math.log10(most / count))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power * count >= most * (1 - 1e-9))
    return [index * step for index in range(math.ceil(most / step - 1e-9) + 1)]


def spread(wanted: Sequence[float], heights: Sequence[float], top: float, bottom: float) -> list[float]:
    """The middles of labels, in their order, moved from where they are wanted so that none covers another."""
    middles = []
    for middle, height in zip(wanted, heights, strict=True):
        middles.append(max(middle, top + height / 2))
        top = middles[-1] + height / 2
    for index in reversed(range(len(middles))):
        middles[index] = min(middles[index], bottom - heights[index] / 2)
        bottom = middles[index] - heights[index] / 2
    return middles


def wrapped(text: str, width: float, most_lines: int, face: str = REGULAR) -> list[str]:
    """What does not fit ends in an ellipsis."""
    lines: list[str] = []
    for word in text.split():
        if lines and (len(lines) == most_lines or text_width(f"{lines[-1]} {word}", SIZE, face) <= width):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    for index, line in enumerate(lines):
        while text_width(line, SIZE, face) > width:
            lines[index] = line = line[:-2] + "…"
    return lines
