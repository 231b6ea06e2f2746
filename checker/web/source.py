"""The input's own text, with the places of the findings marked."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from checker.audit.report import Report
from checker.base.errors import Location
from checker.reports.document.blocks import Card
from checker.reports.document.spans import Rich, excerpt

_WHOLE = 6000  # lines; of a longer input, only those near a finding are shown
_NEAR = 10
_LONGEST_LINE = 5000
_CELL = 24  # a note's paragraph this short is likely a table's cell, and stands in line with its neighbours


class Line(NamedTuple):
    number: int  # its place in the report's source
    text: Rich
    look: str
    cards: list[tuple[int, Card]]
    label: int | None  # a record's line number


class Source(NamedTuple):
    lines: list[Line]
    line_of_card: dict[int, int]


def _key(location: Location) -> tuple[object, ...]:
    return location.line, location.page, location.paragraph, location.cell


def marked_source(report: Report, cards: Sequence[Card]) -> Source:
    """Cards are numbered from 1."""
    places = defaultdict(list)
    for number, line in enumerate(report.source):
        places[_key(line)].append(number)
    marks: dict[int, list[tuple[int, int]]] = defaultdict(list)
    cards_at: dict[int, dict[int, Card]] = defaultdict(dict)
    line_of_card: dict[int, int] = {}
    for index, card in enumerate(cards, 1):
        for location in card.locations:
            if candidates := places.get(_key(location)):
                number = max(candidates, key=lambda n: _likeness(report.source[n], location))
                cards_at[number][index] = card
                line_of_card.setdefault(index, number)
                start = report.source[number].excerpt.find(location.excerpt)
                if location.span and start >= 0:
                    marks[number].append((start + location.span[0], start + location.span[1]))
    near = {number + offset for number in cards_at for offset in range(-_NEAR, _NEAR + 1)}
    is_note = report.format != "record"
    lines = [
        Line(
            number,
            excerpt(line.excerpt[:_LONGEST_LINE], marks.get(number, ()), linear=is_note),
            _look(line) if is_note else "",
            list(cards_at.get(number, {}).items()),
            None if is_note else line.line,
        )
        for number, line in enumerate(report.source)
        if len(report.source) <= _WHOLE or number in near
    ]
    return Source(lines, line_of_card)


def _likeness(line: Location, wanted: Location) -> tuple[bool, bool]:
    """A PDF's page and a table's row hold many lines under one key."""
    return wanted.excerpt in line.excerpt, line.box == wanted.box


def _look(line: Location) -> str:
    text = line.excerpt.strip()
    return "title" if text and text == line.heading else "cell" if len(text) <= _CELL else ""
