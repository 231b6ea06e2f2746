"""The subjects on one sheet. Its keys run across a header row, or down a column."""

from __future__ import annotations

import re
from collections import Counter
from itertools import pairwise

from openpyxl.utils import get_column_letter

from checker.base.errors import Location, Problem
from checker.base.text import Text
from checker.numbers.printed import read_number
from checker.numbers.units import read_unit
from checker.record.bind import NAME_KEYS
from checker.record.excel import headings
from checker.record.excel.cells import Cell, Sheet
from checker.record.excel.headings import heading_of
from checker.record.excel.vocabulary import Vocabulary
from checker.record.model import Item, Written
from checker.record.table import is_blank, read_rows, split_header

_TOP_ROWS = 40  # where the header is looked for
_MAX_COLUMNS = 520  # above the longest list
_SECOND_STATEMENT = re.compile(r"(?<![-−+·×*/(=≈\s])\s*\n\s*(?![-−+·×*/)=≈\s])")
_NO_KEY = Text("у значения нет ключа в своей строке", "this value has no key in its row")
_MERGED = Text(
    "число стоит в объединённой ячейке; разъедините её и впишите его туда, где оно действует",
    "the number is in a merged cell; split it, and write the number wherever it holds",
)
_TOO_WIDE = Text("ячейка стоит слишком далеко справа от таблицы", "this cell is too far to the right of the table")


class SheetReader:
    """`first_line` is the number of the sheet's first filled row among all those of the workbook."""

    def __init__(self, sheet: Sheet, first_line: int, vocabulary: Vocabulary, problems: list[Problem]) -> None:
        self.name, self.rows, self.vocabulary, self.problems = sheet.name, sheet.rows, vocabulary, problems
        self.merged = sheet.merged
        self.lines = {row: line for line, row in enumerate(sheet.rows, first_line)}
        self.top = [(r, c, cell.shown) for r in list(self.rows)[:_TOP_ROWS] for c, cell in self.rows[r].items()]

    def items(self, is_front: bool = False) -> list[Item]:
        if far := next(((r, max(cells)) for r, cells in self.rows.items() if max(cells) > _MAX_COLUMNS), None):
            self.problems.append(Problem(_TOO_WIDE, self._place(*far)))
            return []
        for row, column, text in self.top:
            if heading_of(text) == headings.KEY:
                return self._down(column, row)
            if heading_of(text) == headings.OWNER:
                return self._across(row)
        own = ("title", "norms", "format") if is_front else NAME_KEYS
        keys = [(row, column) for row, column, text in self.top if text.lower() in own or self.vocabulary.is_key(text)]
        if not keys:
            wide = [row for row, cells in self.rows.items() if len(cells) > 1]
            return self._across((wide or list(self.rows))[0]) if self.rows else []
        row, across = Counter(row for row, _ in keys).most_common(1)[0]
        # Labels are keys too, but the symbols to their right are surer; and "м" among the units is no key.
        counts = Counter(column for _, column in keys)
        column = max(counts, key=lambda c: (counts[c], not self._all_units(list(self.rows), c), c))
        if counts[column] > across or any(read_number(cell.shown) for cell in self.rows[row].values()):
            headers = (r for r in self.rows if r < keys[0][0] and self._is_header(r, column))
            return self._down(column, max(headers, default=0))
        return self._down(column, 0) if across == 1 and row == max(self.rows) else self._across(row)

    def _is_header(self, row: int, column: int) -> bool:
        cells = self.rows[row]
        return max(cells) > column and (column not in cells or heading_of(cells[column].shown) is not None)

    def _text(self, row: int, column: int) -> str:
        cell = self.rows.get(row, {}).get(column)
        return " ".join(cell.shown.split()) if cell else ""

    def _place(self, row: int, column: int) -> Location:
        return Location(self.lines[row], self._text(row, column), cell=f"{self.name}!{get_column_letter(column)}{row}")

    def _statements(self, key: str, unit: str, cell: Cell, place: Location) -> list[Written]:
        """An input keeps the digits that its format hides, since the author's own formulas use them."""
        if cell.fault:
            self.problems.append(Problem(cell.fault, place._replace(excerpt=f"{key}: {cell.shown}")))
            return []
        hides = cell.stored != cell.shown and self.vocabulary.is_input(self.name, key)
        content = cell.stored if hides else cell.shown
        texts = [" ".join(text.split()) for text in _SECOND_STATEMENT.split(content)]
        if not all(text[0].isdigit() for text in texts):  # words that were only wrapped
            texts = [" ".join(texts)]
        start = len(key) + 2
        return [Written(t, place._replace(excerpt=f"{key}: {t}", span=(start, start + len(t))), unit) for t in texts]

    def _across(self, header: int) -> list[Item]:
        width = max(self.rows[header])
        places = [
            [(row, column) for column in sorted({*range(1, width + 1), *cells})]
            for row, cells in self.rows.items()
            if row >= header
        ]
        grid = [[Written(self._text(*at), self._place(*at)) for at in row] for row in places]
        cells = {
            written.location.cell: self.rows[row].get(column)
            for line, ats in zip(grid, places, strict=True)
            for written, (row, column) in zip(line, ats, strict=True)
        }
        self._refuse_shared([(row, column) for row in self.rows if row > header for column in self.rows[row]], axis=0)
        items = read_rows(grid, self.problems)
        for item in items:
            read = {
                key: self._statements(key, written.unit, cell, written.location)
                for key, (written,) in item.values.items()
                if (cell := cells[written.location.cell])
            }
            item.values = {key: statements for key, statements in read.items() if statements}
        return items

    def _down(self, key_column: int, header: int) -> list[Item]:
        """`header` is 0 where there is none. Whatever stands left of the keys is a label."""
        body = [row for row in self.rows if row > header]
        columns = sorted({column for row in body for column in self.rows[row] if column > key_column})
        roles = {column: heading_of(self._text(header, column)) for column in columns}
        units = next(
            (
                c
                for c in columns
                if roles[c] == headings.UNIT or (not self._text(header, c) and self._all_units(body, c))
            ),
            0,
        )
        items, values = [], []
        for column in columns:
            if column == units or roles[column] not in (None, headings.VALUE):
                continue
            filled = [row for row in body if not is_blank(self._text(row, column))]
            if not filled:
                continue
            named = header if self._text(header, column) and not roles[column] else 0
            values += [(row, column) for row in filled]
            item = Item(self._place(named or filled[0], column))
            for row in filled:
                self._add(item, row, column, key_column, units)
            if named and "name" not in item.values:
                item.values["name"] = [Written(self._text(header, column), item.location)]
            items.append(item)
        self._refuse_shared(values, axis=1)
        return items

    def _refuse_shared(self, values: list[tuple[int, int]], axis: int) -> None:
        """A number merged across subjects may hold for each, as a modulus does, or for all together, as a sum does."""
        subjects = sorted({place[axis] for place in values})
        following = dict(pairwise(subjects))
        for row, column in values:
            own, last = (row, column)[axis], self.merged.get((row, column), (0, 0))[axis]
            if last >= following.get(own, last + 1) and self._text(row, column)[0].isdigit():
                self.problems.append(Problem(_MERGED, self._place(row, column)))

    def _all_units(self, rows: list[int], column: int) -> bool:
        texts = [text for row in rows if not is_blank(text := self._text(row, column))]
        return bool(texts) and all(not text[0].isdigit() and read_unit(text) for text in texts)

    def _add(self, item: Item, row: int, column: int, key_column: int, units: int) -> None:
        key, unit = split_header(self._text(row, key_column))
        if not is_blank(self._text(row, units)):
            unit = self._text(row, units)
        if not key:
            self.problems.append(Problem(_NO_KEY, self._place(row, column)))
        elif statements := self._statements(key, unit, self.rows[row][column], self._place(row, column)):
            item.values.setdefault(key, []).extend(statements)
