"""A note as every reader hands it on: lines of linear text, each with its place.

Linear text writes a fraction as (a)/(b), a power as ^(n), a subscript as _(i) and a root as √(x). A reader keeps
the author's own signs and letters, and puts UNREADABLE where it met an equation or a glyph that it could not read.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from checker.base.errors import Location

UNREADABLE = "\ufffd"


class CellPlace(NamedTuple):
    """Counted from 0. `column` is the grid column, so a merged cell takes that of its first."""

    table: int
    row: int
    column: int
    columns: int = 1  # how many grid columns it spans


@dataclass(slots=True)
class Block:
    """A paragraph, a line of a page, or a paragraph of a table cell."""

    text: str
    location: Location  # with the heading above it; the excerpt is left to whoever quotes the block
    is_heading: bool = False
    cell: CellPlace | None = None


@dataclass(slots=True)
class Document:
    format: str  # docx, doc, rtf, odt, pdf, markdown, latex or text
    blocks: list[Block] = field(default_factory=list)
    # Powers and fraction bars may have been lost before the reader saw the text, as in text copied from a PDF.
    flattened: bool = False
