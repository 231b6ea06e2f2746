"""Joining the lines over which a calculation is carried."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from checker.base.errors import Location
from checker.notes.document import UNREADABLE, Block, Document
from checker.numbers.expression import Span
from checker.numbers.lexer import fold

_CONTEXT = 40  # characters quoted on each side of a calculation
_MAX_EXCERPT = 400
_RELATIONS = "=≈<>≤≥"
_RELATION = re.compile(f"[{_RELATIONS}]")
_WORD = re.compile(r"(?<![\w(])[А-Яа-яё][а-яё]{3,}|\b[a-z]{5,}")
_OPEN_ENDS = _RELATIONS + "+·/([√±"
_OPEN_STARTS = _RELATIONS + "+·/)]±"
_CARRIED_TIMES = re.compile(r"(?<=[\d)])[xх]$|(?<=[\d)] )[xх]$|^[xх](?= ?(?:\(\d|\d+[.,]\d|\d\d))")
_NO_RESULT_YET = re.compile(r"=[ (\[]*\d[-+·/\d.,()\[\] ]*[+·/][-+·/\d.,()\[\] ]*[\d)\]]$")
_MINUS_TERM = re.compile(r"- ?[\d(]")
_STARRED = re.compile(r"(?:\.\d\d-\d\d|[А-Яа-я]{3}) ?\*$")  # a footnote, or an amended norm: СНиП 2.02.01-83*
_BEFORE_FRACTION = re.compile(rf"(?:[-{re.escape(_OPEN_ENDS)}]|\b(?:ln|lg|sin|cos|tg))$")
_AFTER_FRACTION = re.compile(rf"[-({re.escape(_OPEN_STARTS)}]|\d+[.,]\d+ ?=")


@dataclass(slots=True, eq=False)
class Passage:
    """A block, or several that one calculation runs through."""

    text: str
    starts: list[int]  # where each block begins in the text
    indices: list[int]
    document: Document
    after_fragment: bool  # the line above is a loose piece of a formula, so this may be the rest of it
    before_fragment: bool
    following: str  # the next line, where a verdict may stand

    def block_at(self, position: int) -> int:
        return self.indices[bisect_right(self.starts, position) - 1]

    def offset_at(self, position: int) -> int:
        """In its own block."""
        return position - self.starts[bisect_right(self.starts, position) - 1]

    def locate(self, span: Span, whole: Span) -> Location:
        start = max(whole[0] - _CONTEXT, span[0] - _MAX_EXCERPT, 0)
        end = min(whole[1] + _CONTEXT, span[0] + _MAX_EXCERPT, len(self.text))
        if start and (space := self.text.find(" ", start, whole[0])) >= 0:
            start = space + 1
        if end < len(self.text) and (space := self.text.rfind(" ", whole[1], end)) >= 0:
            end = space
        place = self.document.blocks[self.block_at(span[0])].location
        return place._replace(excerpt=self.text[start:end], span=(span[0] - start, min(span[1], end) - start))


class _Line(NamedTuple):
    number: int
    text: str
    folded: str
    block: Block

    @property
    def is_fragment(self) -> bool:
        """Numbers or symbols that are neither a sentence nor a calculation."""
        return not (_RELATION.search(self.folded) or _WORD.search(self.folded) or self.block.cell)

    @property
    def is_term(self) -> bool:
        """It could be the whole of a numerator or a denominator."""
        text = self.folded
        whole = text[0] not in _OPEN_STARTS and text[-1] not in _OPEN_ENDS + "-,;."
        return whole and text.count("(") == text.count(")") and self.is_fragment


def passages(document: Document) -> Iterator[Passage]:
    """Those that may hold a calculation."""
    lines = [
        _Line(number, text, _CARRIED_TIMES.sub("·", folded) if "х" in text or "x" in text else folded, block)
        for number, block in enumerate(document.blocks)
        for text in map(str.strip, block.text.splitlines())
        if (folded := fold(text)).strip()
    ]
    if document.flattened:
        lines = _with_fractions(lines)
    first = 0
    for last, line in enumerate(lines):
        below = lines[last + 1] if last + 1 < len(lines) else None
        if below and _continues(line, below):
            continue
        joined = lines[first : last + 1]
        above, first = lines[first - 1] if first else None, last + 1
        if not any(_RELATION.search(each.folded) or UNREADABLE in each.text for each in joined):
            continue
        text, starts = _joined(joined)
        loose = document.flattened and not line.block.cell
        yield Passage(
            text,
            starts,
            [each.number for each in joined],
            document,
            after_fragment=bool(above and _leaves_open(above, loose)),
            before_fragment=bool(loose and below and below.is_fragment),
            following=below.text if below else "",
        )


def _leaves_open(line: _Line, flattened: bool) -> bool:
    if (flattened and line.is_fragment) or _has_no_result_yet(line):
        return True
    last_link = _RELATION.split(line.folded)[-1]
    return last_link.count("(") > last_link.count(")") and not _WORD.search(last_link)


def _has_no_result_yet(line: _Line) -> bool:
    last = line.folded.rfind("=")
    return last >= 0 and len(line.folded) - last < _MAX_EXCERPT and bool(_NO_RESULT_YET.match(line.folded, last))


def _continues(line: _Line, below: _Line) -> bool:
    if line.block.cell != below.block.cell or line.block.is_heading or below.block.is_heading:
        return False
    end, start = line.folded[-1], below.folded[0]
    if start in _OPEN_STARTS and not below.folded.startswith("=>"):
        is_bullet = start in "·+" and end in ".,;:"
        return not is_bullet and (end in _OPEN_ENDS or not _WORD.match(below.folded[1:].lstrip()))
    if _MINUS_TERM.match(below.folded) and _has_no_result_yet(line):
        return True
    return end in _OPEN_ENDS + "-" and not _WORD.match(below.folded) and not _STARRED.search(line.text[-12:])


def _joined(lines: list[_Line]) -> tuple[str, list[int]]:
    """A sign that ends a line and is repeated on the next one counts once."""
    parts: list[str] = []
    starts, length, end = [], 0, ""
    for line in lines:
        repeated = line.folded[0] == end and end in _RELATIONS + "+-·/"
        repeated |= bool(parts) and line.text[0] == parts[-1][-1:] in ("x", "х")
        parts.append(line.text[1:].lstrip() if repeated else line.text)
        starts.append(length)
        length += len(parts[-1]) + 1
        end = line.folded[-1]
    return " ".join(parts), starts


def _with_fractions(lines: list[_Line]) -> list[_Line]:
    """Text copied from a PDF has a fraction as two lines of their own in the middle of a calculation."""
    result: list[_Line] = []
    index = 0
    while index < len(lines):
        line = lines[index]
        index += 1
        if result and _BEFORE_FRACTION.search(result[-1].folded[-8:]) and index + 1 < len(lines):
            under, rest = lines[index], lines[index + 1]
            if _AFTER_FRACTION.match(rest.folded) and line.is_term and under.is_term:
                text = f"({line.text})/({under.text})"
                if result[-1].folded[-1] not in _RELATIONS + "+-·([±":
                    text = f"({text})"
                if rest.folded[0] not in _OPEN_STARTS:
                    text += " " + rest.text
                    index += 1
                if result[-1].folded[-1].isalpha():
                    line = result.pop()
                    text = line.text + text
                line = line._replace(text=text, folded=fold(text))
                index += 1
        result.append(line)
    return result
