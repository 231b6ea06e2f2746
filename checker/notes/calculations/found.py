"""A calculation as it was found in a note."""

from __future__ import annotations

import itertools
import re
from dataclasses import dataclass
from typing import Literal

from checker.base.errors import Location
from checker.base.text import Text
from checker.notes.calculations.passages import Passage
from checker.numbers.calculation import Chain, Link
from checker.numbers.expression import Number, Span
from checker.numbers.lexer import fold

EQUALITIES = ("", "=", "≈")
TWO_VALUED = re.compile(r"[±∓]|\d ?(?:…|\.{2,3}) ?-?\d")  # such a link is not parsed, but is not damaged either

Verdict = Literal["met", "unmet", "tolerated"]


@dataclass(slots=True, eq=False)
class Calculation:
    """`symbol = formula = substitution = result unit`, any part of that, or several such joined by comparisons.

    The chain's text is the whole passage, and all spans refer to it. A link that could not be parsed is a Symbol
    whose name is its text, so it has no value.
    """

    chain: Chain
    passage: Passage
    before: str  # the prose since the previous calculation of the passage, or since its start
    after: str  # the prose up to the next one, or to its end
    unread: Text | None = None  # why some of its numbers could not be read
    verdict: Verdict | None = None  # what the author says of a comparison

    @property
    def span(self) -> Span:
        return self.chain.links[0].span[0], self.chain.links[-1].span[1]

    @property
    def text(self) -> str:
        return self.chain.text[slice(*self.span)]

    @property
    def block(self) -> int:
        """The index, in the document, of the block where it begins."""
        return self.passage.block_at(self.span[0])

    @property
    def offset(self) -> int:
        """Where it begins in that block."""
        return self.passage.offset_at(self.span[0])

    @property
    def location(self) -> Location:
        return self.locate(self.span)

    @property
    def sides(self) -> list[tuple[Link, ...]]:
        """The runs of equal links between comparison signs: `p = 204 < R = 251` has two."""
        links = self.chain.links
        starts = [0, *(i for i, link in enumerate(links) if link.relation not in EQUALITIES), len(links)]
        return [links[a:b] for a, b in itertools.pairwise(starts)]

    @property
    def symbol(self) -> str | None:
        """The first link as written, look-alikes folded, unless it is a number or a working: `d_(fn)`, `σzp+σzg`."""
        first = self.chain.links[0]
        return fold(self.text_of(first)) if first.value is None else None

    @property
    def result(self) -> Number | None:
        """The last bare number before any comparison sign."""
        return next((link.result for link in reversed(self.sides[0]) if link.result), None)

    def text_of(self, link: Link) -> str:
        return self.chain.text[slice(*link.span)]

    def locate(self, span: Span) -> Location:
        """The place of some of its characters, with the calculation as the excerpt."""
        return self.passage.locate(span, self.span)
