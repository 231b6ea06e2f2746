"""The lines, strokes and pictures of a page."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2.raw as pdfium
from pypdfium2 import PdfMatrix

from checker.notes.readers.pdf.shapes import Box, Rule

MAX_STROKES = 30_000  # on one page; more is a sheet of drawings
_THIN = 2.4  # the thickest filled rectangle that is still a line
_LEVEL = 0.3  # how far the ends of a straight line may differ


class TooDense(Exception):
    """A page that holds too much to be a page of a note."""


@dataclass(slots=True)
class Drawing:
    horizontals: list[Rule] = field(default_factory=list)
    verticals: list[Rule] = field(default_factory=list)
    strokes: list[Box] = field(default_factory=list)  # slanted or curved
    pictures: list[Box] = field(default_factory=list)
    covering: float = 0  # the area of the pictures that no text is printed over


def read_drawing(page: Any, quarters: int) -> Drawing:
    reader = _Reader()
    objects = (pdfium.FPDFPage_GetObject(page, index) for index in range(pdfium.FPDFPage_CountObjects(page)))
    reader.read(objects, PdfMatrix(*((1, 0, 0, 1), (0, -1, 1, 0), (-1, 0, 0, -1), (0, 1, -1, 0))[quarters]))
    drawing = reader.drawing
    drawing.horizontals, drawing.verticals = _joined(drawing.horizontals), _joined(drawing.verticals)
    return drawing


class _Reader:
    def __init__(self) -> None:
        self.drawing = Drawing()
        self._strokes = 0

    def read(self, objects: Iterator[Any], outer: Any) -> None:
        for item in objects:
            kind = pdfium.FPDFPageObj_GetType(item)
            if kind == pdfium.FPDF_PAGEOBJ_TEXT:
                self.drawing.covering = 0
                continue
            self._count(1)
            own = pdfium.FS_MATRIX()
            pdfium.FPDFPageObj_GetMatrix(item, own)
            matrix = PdfMatrix.from_raw(own).multiply(outer)
            if kind == pdfium.FPDF_PAGEOBJ_FORM:
                count = pdfium.FPDFFormObj_CountObjects(item)
                self.read((pdfium.FPDFFormObj_GetObject(item, index) for index in range(count)), matrix)
            elif kind == pdfium.FPDF_PAGEOBJ_PATH:
                self._add_path(item, matrix)
            elif kind == pdfium.FPDF_PAGEOBJ_IMAGE:
                box = Box(*matrix.on_rect(0, 0, 1, 1))
                if not self._add_line(box, _THIN):
                    self.drawing.pictures.append(box)
                    self.drawing.covering += box.width * box.height

    def _count(self, strokes: int) -> None:
        self._strokes += strokes
        if self._strokes > MAX_STROKES:
            raise TooDense

    def _add_path(self, path: Any, matrix: Any) -> None:
        fill, stroke = ctypes.c_int(), ctypes.c_int()
        pdfium.FPDFPath_GetDrawMode(path, fill, stroke)
        outlined = bool(stroke.value) and _shows(pdfium.FPDFPageObj_GetStrokeColor, path)
        if not outlined and not (fill.value and _shows(pdfium.FPDFPageObj_GetFillColor, path)):
            return
        self._count(pdfium.FPDFPath_CountSegments(path))
        for points, curved in _outlines(path, matrix):
            box = _around(points)
            if self._add_line(box, _LEVEL if outlined else _THIN):
                continue
            edges = [_around(list(pair)) for pair in pairwise(points)]
            if curved:
                self.drawing.strokes.append(box)
            elif outlined or len(points) > 5 or any(min(edge.width, edge.height) > _LEVEL for edge in edges):
                self.drawing.strokes += [edge for edge in edges if not self._add_line(edge, _LEVEL)]
            # What is left is a filled rectangle: shading.

    def _add_line(self, box: Box, thickness: float) -> bool:
        if not math.isfinite(sum(box)):
            return True
        if min(box.width, box.height) > thickness:
            return False
        if box.width >= box.height:
            self.drawing.horizontals.append(Rule((box.bottom + box.top) / 2, box.left, box.right))
        else:
            self.drawing.verticals.append(Rule((box.left + box.right) / 2, box.bottom, box.top))
        return True


def _shows(get_colour: Any, path: Any) -> bool:
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    known = get_colour(path, red, green, blue, alpha)
    return not known or (alpha.value > 0 and min(red.value, green.value, blue.value) < 250)


def _outlines(path: Any, matrix: Any) -> Iterator[tuple[list[tuple[float, float]], bool]]:
    """The points of each part of a path, and whether it has curves."""
    points: list[tuple[float, float]] = []
    curved = False
    x, y = ctypes.c_float(), ctypes.c_float()
    for index in range(pdfium.FPDFPath_CountSegments(path)):
        segment = pdfium.FPDFPath_GetPathSegment(path, index)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        if kind == pdfium.FPDF_SEGMENT_MOVETO and points:
            yield points, curved
            points, curved = [], False
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        points.append(matrix.on_point(x.value, y.value))
        curved |= kind == pdfium.FPDF_SEGMENT_BEZIERTO
    if points:
        yield points, curved


def _around(points: list[tuple[float, float]]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def _joined(rules: list[Rule]) -> list[Rule]:
    """A border is drawn cell by cell, and a thick line may be drawn as its two edges."""
    bands: list[list[Rule]] = []
    for rule in sorted(rules):
        if bands and rule.at - bands[-1][-1].at < 0.8 and rule.at - bands[-1][0].at < _THIN:
            bands[-1].append(rule)
        else:
            bands.append([rule])
    joined: list[Rule] = []
    for band in bands:
        band.sort(key=lambda rule: rule.start)
        joined.append(band[0])
        for rule in band[1:]:
            last = joined[-1]
            if rule.start > last.end + 0.6:
                joined.append(rule)
            else:
                joined[-1] = Rule((last if last.length > rule.length else rule).at, last.start, max(last.end, rule.end))
    return [rule for rule in joined if rule.length > 2]
