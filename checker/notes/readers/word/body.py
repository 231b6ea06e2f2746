"""The paragraphs and tables of a document, in reading order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import copy
from itertools import pairwise

from checker.base.errors import Location
from checker.notes.document import UNREADABLE, Block, CellPlace
from checker.notes.readers.headings import is_heading
from checker.notes.readers.word.names import (
    MC,
    REMOVED,
    Element,
    M,
    W,
    child,
    chosen_branch,
    in_transitional_names,
    is_on,
    value,
    whole_number,
)
from checker.notes.readers.word.objects import EmbeddedObjects
from checker.notes.readers.word.package import Package, paragraphs
from checker.notes.readers.word.pages import PageCounter, stated_page_count
from checker.notes.readers.word.paragraph import ParagraphReader
from checker.notes.readers.word.styles import Styles

_PARAGRAPH, _TABLE, _INSERTED_FILE = W + "p", W + "tbl", W + "altChunk"
_WRAPPERS = frozenset(W + name for name in ("body", "sdt", "sdtContent", "customXml", "ins", "moveTo"))
_BLOCKS = (_PARAGRAPH, _TABLE, _INSERTED_FILE, M + "oMathPara", M + "oMath")
_SAME_PAGE = ("continuous", "nextColumn")
_MAX_COLUMNS = 64  # Word's own limit


class BodyReader:
    def __init__(self, package: Package, document: Element) -> None:
        links = package.relationships(package.main_part)
        styles = next((part for kind, part in links.values() if kind == "styles"), None)
        self._styles = Styles(in_transitional_names(package.xml(styles)) if styles else None)
        self._objects = EmbeddedObjects(package, links)
        self._document = document
        self._numbers = {paragraph: number for number, paragraph in enumerate(paragraphs(document), 1)}
        is_marked = next(document.iter(W + "lastRenderedPageBreak"), None) is not None
        self._page_count = stated_page_count(package) if is_marked else 0
        self._pages = PageCounter()
        self._next_section = dict(pairwise(document.iter(W + "sectPr")))
        self._blocks: list[Block] = []
        self._heading: str | None = None
        self._tables = 0

    def read(self) -> list[Block]:
        self._story(self._document, None, has_headings=True)
        if self._page_count not in (0, self._pages.page):
            for block in self._blocks:
                block.location = block.location._replace(page=None)
        return self._blocks

    def _story(self, parent: Element, cell: CellPlace | None, has_headings: bool = False) -> None:
        """The body, a cell or a text box."""
        joined: list[Element] = []
        for element in _children(parent, _BLOCKS):
            if element.tag == _PARAGRAPH:
                joined.append(element)
                if _is_mark_deleted(element):
                    continue
            if joined:
                self._paragraph(joined, cell, has_headings)
                joined = []
            if element.tag == _TABLE:
                self._table(element)
            elif element.tag == _INSERTED_FILE:
                self._blocks.append(Block(UNREADABLE, Location(heading=self._heading), cell=cell))
            elif element.tag != _PARAGRAPH:
                self._paragraph([element], cell, has_headings=False)
        if joined:
            self._paragraph(joined, cell, has_headings)

    def _paragraph(self, joined: list[Element], cell: CellPlace | None, has_headings: bool) -> None:
        properties = child(joined[-1], W + "pPr")
        style = self._styles.of_paragraph(properties)
        if has_headings and self._blocks and is_on(value(properties, W + "pageBreakBefore")):
            self._pages.break_before()
        reader = ParagraphReader(self._styles, self._pages, self._objects.equation)
        reader.read(joined, style.look)
        if lines := reader.lines():
            text = " ".join(lines)
            heads = has_headings and not style.is_contents and is_heading(text, style.is_heading, reader.all_bold)
            if heads:
                self._heading = " ".join(text.split())
                lines = lines if "=" in text else [self._heading]
            page = reader.page if self._page_count else None
            location = Location(page=page, paragraph=self._numbers.get(joined[-1]), heading=self._heading)
            self._blocks += [Block(line, location, heads, cell) for line in lines]
        for box in reader.text_boxes:
            pages = copy(self._pages)
            self._story(box, cell)
            self._pages = pages
        section = child(properties, W + "sectPr")
        if section is not None and value(self._next_section.get(section), W + "type") not in _SAME_PAGE:
            self._pages.break_before()

    def _table(self, table: Element) -> None:
        number = self._tables
        self._tables += 1
        rows = (row for row in _children(table, (W + "tr",)) if child(row, W + "trPr", W + "del") is None)
        for index, row in enumerate(rows):
            column = _columns(value(row, W + "trPr", W + "gridBefore"), least=0)
            # A page break inside a row may be marked in each of its cells.
            start = furthest = self._pages
            first = len(self._blocks)
            for cell in _children(row, (W + "tc",)):
                properties = child(cell, W + "tcPr")
                span = _columns(value(properties, W + "gridSpan"), least=1)
                if value(properties, W + "vMerge") in (None, "restart") and child(properties, W + "cellDel") is None:
                    self._pages = copy(start)
                    self._story(cell, CellPlace(number, index, column, span))
                    furthest = max(self._pages, furthest, key=lambda counter: counter.page)
                column += span
            self._pages = furthest
            if len(self._blocks) > first and self._blocks[first].location.page not in (None, furthest.page):
                furthest.just_counted = True


def _children(parent: Iterable[Element], tags: tuple[str, ...]) -> Iterator[Element]:
    """Those with the tags, seen through content controls and tracked insertions."""
    for element in parent:
        if element.tag in tags:
            yield element
        elif element.tag in _WRAPPERS:
            yield from _children(element, tags)
        elif element.tag == MC + "AlternateContent":
            yield from _children(chosen_branch(element), tags)


def _is_mark_deleted(paragraph: Element) -> bool:
    mark = child(paragraph, W + "pPr", W + "rPr")
    return mark is not None and next(mark.iterchildren(*REMOVED), None) is not None


def _columns(setting: str | None, least: int) -> int:
    return min(max(whole_number(setting), least), _MAX_COLUMNS)
