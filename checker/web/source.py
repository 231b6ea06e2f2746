"""The input's own text, with the places of the findings marked."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from checker.audit.report import Report
from checker.base.errors import Location
from checker.notes.document import CellPlace
from checker.reports.document.blocks import Card
from checker.reports.document.spans import Rich, excerpt

_WHOLE = 6000  # lines; of a longer input, only those near a finding are shown
_NEAR = 10
_LONGEST_LINE = 5000
_MOST_COLUMNS = 63  # as in Word


class Line(NamedTuple):
    number: int  # its place in the report's source
    text: Rich
    is_heading: bool
    cards: list[tuple[int, Card]]
    label: int | None  # a record's line number


class Cell(NamedTuple):
    columns: int
    lines: list[Line]


class NoteTable(NamedTuple):
    rows: list[list[Cell]]


class Source(NamedTuple):
    parts: list[Line | NoteTable]
    line_of_card: dict[int, int]


def _key(location: Location) -> tuple[object, ...]:
    return location.line, location.page, location.paragraph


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
            line.excerpt.strip() == line.heading,
            list(cards_at.get(number, {}).items()),
            None if is_note else line.line,
        )
        for number, line in enumerate(report.source)
        if len(report.source) <= _WHOLE or number in near
    ]
    return Source(list(_in_tables(lines, report.source_cells)), line_of_card)


def _likeness(line: Location, wanted: Location) -> tuple[bool, bool]:
    """A PDF's page and a table's row hold many lines under one key."""
    return wanted.excerpt in line.excerpt, line.box == wanted.box


def _in_tables(lines: list[Line], places: Mapping[int, CellPlace]) -> Iterator[Line | NoteTable]:
    for table, run in groupby(lines, key=lambda line: places[line.number].table if line.number in places else None):
        if table is None:
            yield from run
        else:
            yield NoteTable([_cells(row, places) for _, row in groupby(run, key=lambda line: places[line.number].row)])


def _cells(row: Iterable[Line], places: Mapping[int, CellPlace]) -> list[Cell]:
    """An empty cell has no line, so the gaps are filled."""
    cells: list[Cell] = []
    reached = 0
    for place, lines in groupby(row, key=lambda line: places[line.number]):
        cells += [Cell(1, [])] * (min(place.column, _MOST_COLUMNS) - reached)
        cells.append(Cell(place.columns, list(lines)))
        reached = place.column + place.columns
    return cells
