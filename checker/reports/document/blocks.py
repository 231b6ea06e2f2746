"""What a document is made of."""

from __future__ import annotations

from typing import Literal, NamedTuple

from reportlab.graphics.shapes import Drawing

from checker.base.errors import Location
from checker.reports.document.spans import Rich, Tone


class Heading(NamedTuple):
    text: str
    level: Literal[1, 2, 3]  # the document, a section, a subject


class Prose(NamedTuple):
    text: Rich
    look: Literal["body", "lead", "small"] = "body"


class Bullets(NamedTuple):
    items: list[Rich]


class Facts(NamedTuple):
    rows: list[tuple[str, Rich]]  # a term and its value


class Banner(NamedTuple):
    headline: str
    detail: str
    tone: Tone


class Card(NamedTuple):
    """A finding, or a reason why the file was not read."""

    label: str
    tone: Tone
    title: Rich
    place: str
    excerpt: Rich
    facts: Facts
    locations: list[Location]


class Gauge(NamedTuple):
    """A utilisation, as a number and a bar."""

    text: str
    filled: float  # of the bar, from 0 to 1
    tone: Tone


class Column(NamedTuple):
    title: Rich
    weight: float  # its share of the width
    numeric: bool = False


class Grid(NamedTuple):
    columns: list[Column]
    rows: list[list[Rich | Gauge]]
    caption: str = ""


class Figure(NamedTuple):
    drawing: Drawing
    caption: Rich


Block = Heading | Prose | Bullets | Facts | Banner | Card | Grid | Figure


class Section(NamedTuple):
    name: str
    blocks: list[Block]
