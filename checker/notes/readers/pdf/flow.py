"""Pages to blocks: running heads dropped, wrapped sentences joined, headings found, tables carried over pages."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial

from checker.base.errors import Location
from checker.notes.document import UNREADABLE, Block, CellPlace
from checker.notes.readers.headings import is_heading
from checker.notes.readers.markup.plain import Outline
from checker.notes.readers.pdf.page import Page, TextLine, TextTable
from checker.notes.readers.pdf.shapes import bounds

_MARGIN = 0.13  # of the page's height
_PADDING = 5  # points between a cell's text and its wall
_PAGE_NUMBER = re.compile(r"[-–— ]*(?:(?:стр|лист|page)\w*\.? ?)?\d{1,4}(?: ?(?:из|of) ?\d+)?[-–— ]*", re.IGNORECASE)
_RELATION = re.compile("[=<>≤≥≈]")
_NUMBER_AND_TAB = re.compile(r"^([\d.]+)\t")
_NEW_ITEM = re.compile(r"\d{1,2}[.)](?!\d)|[а-я]\)|\d+\.\d+\. ")
_HYPHENATED = re.compile(r"[а-яё]{2}-$")
_LOWER_WORD = re.compile(r"[а-яё]{2}|[авиксуом][ ,.;/]")
_DEFINES = re.compile(r"где\b|\S+ ?[=–—]")
_ENDS_IN_A_WORD = re.compile(r"(?:[а-яё]{3},?| [а-яё]{1,2}|СП|СНиП|ГОСТ)$")


def blocks_of(pages: list[Page]) -> list[Block]:
    _drop_running_lines(pages)
    sizes: Counter[int] = Counter()
    for line in (item for page in pages for item in page.items if isinstance(item, TextLine)):
        sizes[round(line.size)] += len(line.text)
    flow = _Flow(max(sizes, key=sizes.__getitem__, default=0))
    for number, page in enumerate(pages, 1):
        flow.add_page(page, number)
    return flow.blocks


def _drop_running_lines(pages: list[Page]) -> None:
    def in_margins(page: Page) -> list[TextLine]:
        margin = _MARGIN * page.box.height
        return [
            line
            for line in page.items[:3] + page.items[3:][-3:]
            if isinstance(line, TextLine) and not _RELATION.search(line.text)
            if line.box.bottom > page.box.top - margin or line.box.top < page.box.bottom + margin
        ]

    def pattern(line: TextLine) -> tuple[str, int]:
        return re.sub(r"\d+", "0", line.text), round(line.box.top / 6)

    counts = Counter(key for page in pages for key in {pattern(line) for line in in_margins(page)})
    for page in pages:
        outermost = page.items[:1] + page.items[-1:]
        for line in in_margins(page):
            is_number = line in outermost and _PAGE_NUMBER.fullmatch(line.text)
            if is_number or counts[pattern(line)] > max(1, len(pages) / 3):
                page.items.remove(line)


class _Flow:
    def __init__(self, text_size: float) -> None:
        self.blocks: list[Block] = []
        self._text_size = text_size
        self._outline = Outline()
        self._heading: str | None = None
        self._table, self._first_row = -1, 0
        self._last: TextLine | TextTable | None = None

    def add_page(self, page: Page, number: int) -> None:
        if not page.is_read:
            self._add(TextLine(UNREADABLE, page.box, 0, False), page, number)
        right = max((item.box.right for item in page.items if isinstance(item, TextLine)), default=0)
        lines: list[TextLine] = []
        for item in [*page.items, None]:
            if isinstance(item, TextLine):
                lines.append(item)
                continue
            for line in _joined(lines, lambda first, second: self._wraps(first, second, right)):
                self._add_line(line, page, number)
            lines = []
            if item:
                self._add_table(item, page, number)

    def _is_set_off(self, line: TextLine) -> bool:
        return line.bold or line.size > 1.12 * self._text_size

    def _wraps(self, first: TextLine, second: TextLine, right: float) -> bool:
        if first.box.bottom - second.box.top > 1.2 * first.size or "\t" in first.text[-20:]:
            return False
        if self._is_set_off(first) or self._is_set_off(second):
            alike = first.bold == second.bold and abs(first.size - second.size) < 0.5
            return alike and second.text[0].islower() and not _RELATION.search(first.text + second.text)
        return second.box.left < first.box.left + 2 * first.size and _runs_on(first, second, right)

    def _add_line(self, line: TextLine, page: Page, number: int) -> None:
        numbered = self._outline.is_heading(_NUMBER_AND_TAB.sub(r"\1 ", line.text))
        heading = numbered or (self._is_set_off(line) and is_heading(line.text, styled=False, bold=True))
        if heading:
            self._heading = line.text
        self._add(line, page, number).is_heading = heading
        self._last = line

    def _add_table(self, table: TextTable, page: Page, number: int) -> None:
        last = self._last
        if isinstance(last, TextTable) and table is page.items[0] and _same_columns(last.xs, table.xs):
            self._first_row += last.rows
        else:
            self._table, self._first_row = self._table + 1, 0
        for cell, lines in table.cells.items():
            place = CellPlace(self._table, self._first_row + cell.row, cell.column, cell.columns)
            for line in _joined(
                lines, partial(_wraps_in_a_cell, right=table.xs[cell.column + cell.columns] - _PADDING)
            ):
                self._add(line, page, number).cell = place
        self._last = table

    def _add(self, line: TextLine, page: Page, number: int) -> Block:
        left, bottom, right, top = (round(side, 1) for side in line.box.turned(-page.quarters))
        self.blocks.append(
            Block(line.text, Location(page=number, heading=self._heading, box=(left, bottom, right, top)))
        )
        return self.blocks[-1]


def _joined(lines: Iterable[TextLine], wraps: Callable[[TextLine, TextLine], bool]) -> list[TextLine]:
    joined: list[TextLine] = []
    previous = None
    for line in lines:
        if previous and wraps(previous, line):
            start = joined[-1].text
            start = start[:-1] if _HYPHENATED.search(start[-3:]) else start + " "
            joined[-1] = joined[-1]._replace(text=start + line.text, box=bounds([joined[-1].box, line.box]))
        else:
            joined.append(line)
        previous = line
    return joined


def _runs_on(first: TextLine, second: TextLine, right: float) -> bool:
    """Whether the margin broke the line where no sign shows that it goes on: in a sentence, or before a unit."""
    word = second.text.split()[0]
    is_full = right - first.box.right < (len(word) + 1) * 0.6 * first.size
    if not is_full or _DEFINES.match(second.text) or _NEW_ITEM.match(second.text):
        return False
    start, end = second.text[0], first.text[-1]
    if "а" <= start <= "я":
        return end.isalnum() or end in ",-)"
    if _RELATION.search(first.text) and not _ENDS_IN_A_WORD.search(first.text):
        # The rest of a working has an unopened bracket, or is the rest of a number: 34 595.
        unclosed = first.text.count("(") > first.text.count(")")
        return (end.isalnum() or end == ")") and (start == "(" or start.isdigit()) and (unclosed or end.isdigit())
    return bool(_ENDS_IN_A_WORD.search(first.text)) and not _RELATION.search(second.text)


def _wraps_in_a_cell(first: TextLine, second: TextLine, right: float) -> bool:
    if _RELATION.search(first.text + second.text):
        return _runs_on(first, second, right)
    return first.text.endswith(",") or bool(_LOWER_WORD.match(second.text + " "))


def _same_columns(first: list[float], second: list[float]) -> bool:
    return len(first) == len(second) and all(abs(a - b) < 3 for a, b in zip(first, second, strict=True))
