"""One page as lines of text and tables, from the top down."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, NamedTuple

from checker.notes.document import UNREADABLE
from checker.notes.readers.pdf.doubts import mark_doubts
from checker.notes.readers.pdf.drawing import Drawing, TooDense, read_drawing
from checker.notes.readers.pdf.formulas import assemble
from checker.notes.readers.pdf.glyphs import read_glyphs
from checker.notes.readers.pdf.lines import split_lines
from checker.notes.readers.pdf.shapes import Atom, Box, bounds
from checker.notes.readers.pdf.tables import Cell, Table, take_ruling

MAX_GLYPHS = 30_000  # a dense page has 5000
_MAX_LINES = 400
_MAX_PAIRS = 2_000_000  # of a cell and a shape that may lie in it
_SCAN_COVER = 0.6  # of the page
_FEW_GLYPHS = 100  # such as a stamp or a page number on a scan


class TextLine(NamedTuple):
    text: str
    box: Box
    size: float
    bold: bool


class TextTable(NamedTuple):
    box: Box
    xs: list[float]
    rows: int
    cells: dict[Cell, list[TextLine]]


class Page(NamedTuple):
    box: Box
    quarters: int  # how far the page's own coordinates were turned to make its text upright
    items: list[TextLine | TextTable]
    is_scan: bool = False
    is_read: bool = True


def read_page(page: Any, from_tex: bool) -> Page:
    paper = Box(*page.get_bbox())
    text_page = page.get_textpage()
    try:
        if text_page.count_chars() > MAX_GLYPHS:
            raise TooDense
        by_turn, invisible = read_glyphs(text_page.raw, from_tex)
        quarters = max(by_turn, key=lambda turn: len(by_turn[turn]), default=0)
        drawing = read_drawing(page.raw, quarters)
        visible = sum(map(len, by_turn.values()))
        scan_area = _SCAN_COVER * paper.width * paper.height
        pictured = sum(picture.width * picture.height for picture in drawing.pictures)
        if (pictured and invisible > visible) or (pictured > scan_area and visible < _FEW_GLYPHS):
            return Page(paper, 0, [], is_scan=True, is_read=False)
        if drawing.covering > 1.5 * scan_area:  # recognised text hidden under the picture of the page
            return Page(paper, 0, [], is_scan=True, is_read=False)
        box = paper.turned(quarters)
        return Page(box, quarters, _items(by_turn, quarters, drawing, box), is_scan=bool(pictured and not visible))
    except TooDense:
        return Page(paper, 0, [], is_read=False)
    finally:
        text_page.close()


def _items(by_turn: dict[int, list[Atom]], quarters: int, drawing: Drawing, page: Box) -> list[TextLine | TextTable]:
    tables, margins = take_ruling(drawing, page)
    body: list[Atom] = []
    cells: dict[tuple[Table, Cell, int], list[Atom]] = defaultdict(list)
    for own, atoms in by_turn.items():
        turn = (quarters - own) % 4
        for atom in atoms:
            x, y, _, _ = Box(atom.middle, atom.axis, atom.middle, atom.axis).turned(turn)
            if any(box.left <= x <= box.right and box.bottom <= y <= box.top for box in margins):
                continue
            for table in tables:
                if cell := table.cell_at(x, y):
                    cells[table, cell, turn].append(atom)
                    break
            else:
                body += [] if turn else [atom]
    if len(cells) * (len(drawing.strokes) + len(drawing.pictures) + len(drawing.horizontals)) > _MAX_PAIRS:
        raise TooDense
    contents: dict[Table, dict[Cell, list[TextLine]]] = defaultdict(lambda: defaultdict(list))
    for (table, cell, turn), atoms in cells.items():
        lines = _lines(atoms, Drawing() if turn else drawing, None)
        contents[table][cell] += [line._replace(box=line.box.turned(turn)) for line in lines]
    items: list[TextLine | TextTable] = [*_lines(body, drawing, page)]
    others: list[TextLine | TextTable] = [
        TextTable(table.box, table.xs, table.rows, dict(sorted(content.items()))) for table, content in contents.items()
    ]
    taken = [item.box for item in items + others] + margins
    others += [
        TextLine(UNREADABLE, picture, picture.height, bold=False)
        for picture in drawing.pictures[:_MAX_LINES]
        if _may_be_a_formula(picture) and not any(_meet(_core(picture), box) for box in taken)
    ]
    for other in others:
        items.insert(sum(item.box.top + item.box.bottom > 2 * other.box.top for item in items), other)
    return items


def _may_be_a_formula(picture: Box) -> bool:
    return 8 < picture.height < 50 and picture.width > 2 * picture.height


def _core(box: Box) -> Box:
    return box._replace(bottom=box.bottom + box.height / 3, top=box.top - box.height / 3)


def _lines(atoms: list[Atom], drawing: Drawing, page: Box | None) -> list[TextLine]:
    if not atoms:
        return []
    box = bounds(atoms)
    area = Box(box.left - 12, box.bottom - 4, box.right + 12, box.top + 4)
    rules = [r for r in drawing.horizontals if _meet(area, Box(r.start, r.at, r.end, r.at))]
    strokes = [stroke for stroke in drawing.strokes if _meet(area, stroke)]
    field, unused = assemble(atoms, rules, strokes)
    lines = split_lines(field.atoms)
    if len(lines) > _MAX_LINES:
        raise TooDense
    others = [*drawing.pictures, *(Box(r.at, r.start, r.at, r.end) for r in drawing.verticals)]
    mark_doubts(lines, field, unused, strokes + [shape for shape in others if _meet(area, shape)])
    texts = []
    for line in lines:
        if page and line.right > page.right - line.size:  # it may go on past the edge of the paper
            line.doubts.append(line.right)
        letters = [atom for atom in line.atoms if atom.text.isalpha()]
        bold = bool(letters) and all(atom.bold for atom in letters)
        size = letters[0].size if letters else line.size
        texts.append(TextLine(line.text(), bounds(line.atoms), size, bold))
    return [line for line in texts if line.text]


def _meet(a: Box, b: Box) -> bool:
    return a.left <= b.right and b.left <= a.right and a.bottom <= b.top and b.bottom <= a.top
