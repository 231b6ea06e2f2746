"""Ruled tables, and the frame of a page with its title block."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from checker.notes.readers.pdf.drawing import Drawing, TooDense
from checker.notes.readers.pdf.shapes import Box, Rule

_TOUCH = 2.0
_NARROWEST_CELL = 4.0
_MAX_RULES = 1500
_MAX_CELLS = 10_000
_FRAME_HEIGHT = 0.92  # of the page: a ГОСТ frame takes 0.97 of it, a table between margins under 0.9


class Cell(NamedTuple):
    row: int
    column: int
    columns: int


class Table:
    def __init__(self, horizontals: list[Rule], verticals: list[Rule]) -> None:
        # A table may lack its outer borders, or be cut by the end of the page.
        self.xs = _distinct([v.at for v in verticals], horizontals)
        self.ys = _distinct([h.at for h in horizontals], verticals)
        self.box = Box(self.xs[0], self.ys[0], self.xs[-1], self.ys[-1])
        self.rows = len(self.ys) - 1
        if len(self.xs) * len(self.ys) > _MAX_CELLS:
            raise TooDense
        self._cells: dict[tuple[int, int], Cell] = {}
        ceilings = [[h for h in horizontals if abs(h.at - y) < _NARROWEST_CELL] for y in reversed(self.ys)]
        walls = [[v for v in verticals if abs(v.at - x) < _NARROWEST_CELL] for x in self.xs]
        for row, (top, bottom) in enumerate(pairwise(reversed(self.ys))):
            inner = [i for i in range(1, len(self.xs) - 1) if _covers(walls[i], (top + bottom) / 2)]
            for first, last in pairwise([0, *inner, len(self.xs) - 1]):
                cell, above = Cell(row, first, last - first), self._cells.get((row - 1, first))
                if above and above[1:] == cell[1:] and not _covers(ceilings[row], (self.xs[first] + self.xs[last]) / 2):
                    cell = above
                self._cells |= {(row, column): cell for column in range(first, last)}

    @property
    def is_divided(self) -> bool:
        return len(self.xs) > 2 and len(set(self._cells.values())) > 1

    def cell_at(self, x: float, y: float) -> Cell | None:
        return self._cells.get((self.rows - bisect_right(self.ys, y), bisect_right(self.xs, x) - 1))


class Ruling(NamedTuple):
    tables: list[Table]
    margins: list[Box]  # the title block and what lies outside the frame


def take_ruling(drawing: Drawing, page: Box) -> Ruling:
    """Takes the rules that it uses out of the drawing."""
    if len(drawing.horizontals) + len(drawing.verticals) > _MAX_RULES:
        raise TooDense
    frame = _take_frame(drawing, page)
    ruling = Ruling([], [])
    if frame:
        ruling.margins.extend((page._replace(right=frame.left), page._replace(top=frame.bottom)))
    for horizontals, verticals in _connected(drawing):
        on_frame = frame and min(v.start for v in verticals) < frame.bottom + _TOUCH
        if not on_frame and (len(horizontals) < 2 or len(verticals) < 2) and not _cross(horizontals, verticals):
            continue
        # A fraction bar that reaches one wall of its cell is no border.
        borders = [h for h in horizontals if on_frame or sum(_touch(h, v) for v in verticals) >= min(len(verticals), 2)]
        table = Table(borders or horizontals, verticals)
        used = {*borders}, {*verticals}
        drawing.horizontals = [rule for rule in drawing.horizontals if rule not in used[0]]
        drawing.verticals = [rule for rule in drawing.verticals if rule not in used[1]]
        if frame and on_frame and table.box.height < page.height / 4:
            ruling.margins.append(table.box._replace(right=frame.right))
        elif table.is_divided:
            ruling.tables.append(table)
    ruling.tables.sort(key=lambda table: table.box.width * table.box.height)  # an inner table has the first claim
    return ruling


def _take_frame(drawing: Drawing, page: Box) -> Box | None:
    sides = [rule for rule in drawing.verticals if rule.length > _FRAME_HEIGHT * page.height]
    if not 2 <= len(sides) <= 4 or any(abs(s.at - (page.left + page.right) / 2) < page.width / 3 for s in sides):
        return None
    frame = Box(min(sides).at, min(s.start for s in sides), max(sides).at, max(s.end for s in sides))
    drawing.verticals = [rule for rule in drawing.verticals if rule not in sides]
    drawing.horizontals = [h for h in drawing.horizontals if frame.bottom + _TOUCH < h.at < frame.top - _TOUCH]
    return frame


def _touch(horizontal: Rule, vertical: Rule) -> bool:
    return (
        horizontal.start - _TOUCH <= vertical.at <= horizontal.end + _TOUCH
        and vertical.start - _TOUCH <= horizontal.at <= vertical.end + _TOUCH
    )


def _cross(horizontals: list[Rule], verticals: list[Rule]) -> bool:
    return any(
        h.start + 10 < v.at < h.end - 10 and v.start + 10 < h.at < v.end - 10 for h in horizontals for v in verticals
    )


def _connected(drawing: Drawing) -> list[tuple[list[Rule], list[Rule]]]:
    """The groups of horizontals and verticals that touch one another."""
    horizontals = sorted(drawing.horizontals)
    heights = [rule.at for rule in horizontals]
    leaders = list(range(len(horizontals)))

    def leader(index: int) -> int:
        while leaders[index] != index:
            leaders[index] = leaders[leaders[index]]
            index = leaders[index]
        return index

    attached = []
    for vertical in drawing.verticals:
        near = range(bisect_left(heights, vertical.start - _TOUCH), bisect_right(heights, vertical.end + _TOUCH))
        if touched := [index for index in near if _touch(horizontals[index], vertical)]:
            attached.append((vertical, touched[0]))
            for index in touched:
                leaders[leader(index)] = leader(touched[0])
    groups: dict[int, tuple[list[Rule], list[Rule]]] = defaultdict(lambda: ([], []))
    for index, horizontal in enumerate(horizontals):
        groups[leader(index)][0].append(horizontal)
    for vertical, index in attached:
        groups[leader(index)][1].append(vertical)
    return [group for group in groups.values() if group[1]]


def _distinct(places: list[float], across: list[Rule]) -> list[float]:
    distinct: list[float] = []
    for place in sorted([*places, min(rule.start for rule in across), max(rule.end for rule in across)]):
        if not distinct or place - distinct[-1] >= _NARROWEST_CELL:
            distinct.append(place)
    return distinct


def _covers(rules: Iterable[Rule], place: float) -> bool:
    return any(rule.start <= place <= rule.end for rule in rules)
