"""The rows of a list, such as a footing's slices, as tables that fit a page."""

from __future__ import annotations

import math
from collections.abc import Iterator

from checker.audit.report import Table
from checker.base.text import Text, say
from checker.reports.document.blocks import Column, Grid
from checker.reports.document.spans import Rich, flat, joined, literal
from checker.reports.document.voice import Voice
from checker.reports.explanation import table_cells

# In characters.
_PAGE, _GAP, _WIDEST_CELL, _LONGEST_CELL = 112, 3, 24, 200


def table_grids(table: Table, voice: Voice) -> Iterator[Grid]:
    header, *body = table_cells(table)
    cells = [[literal(voice.plain(cell), limit=_LONGEST_CELL) for cell in row] for row in body]
    # A column of words has no symbol, only a key.
    labels = {value.symbol: value.label for row in table.rows for value in row.values() if value.word}
    columns = [
        _column(voice.plain(title), labels, [row[index] for row in cells], voice) for index, title in enumerate(header)
    ]
    if len(cells) == 1 and len(labels) > 1:
        yield _on_its_side(columns, cells[0], voice.title(table.label), voice)
        return
    for index, kept in enumerate(_parts([column.weight for column in columns])):
        caption = say("{t} (продолжение)", "{t} (continued)", t=table.label) if index else table.label
        yield Grid([columns[i] for i in kept], [[row[i] for i in kept] for row in cells], voice.title(caption))


def _column(title: str, labels: dict[str, Text], cells: list[Rich], voice: Voice) -> Column:
    symbol, _, unit = title.partition(", ")
    name = voice.rich(labels.get(symbol) or Text(symbol, symbol))
    width = max(len(text) for text in (*flat(name).split(), unit, *map(flat, cells)))
    heading = joined("\n", (name, literal(unit, "muted")))
    if symbol in labels:
        return Column(heading, min(max(width + 1, len(flat(name)) // 3), _WIDEST_CELL) + _GAP)
    return Column(heading, min(width, _WIDEST_CELL) + _GAP, numeric=True)


def _on_its_side(columns: list[Column], row: list[Rich], caption: str, voice: Voice) -> Grid:
    """One row of words, such as a list of documents, reads better as a column."""
    sides = [Column(voice.rich(Text("Показатель", "Item")), 60), Column(voice.rich(Text("Значение", "Value")), 20)]
    names = [[span._replace(text=span.text.replace("\n", ", ")) for span in column.title] for column in columns]
    return Grid(sides, [[name, cell] for name, cell in zip(names, row, strict=True)], caption)


def _parts(widths: list[float]) -> list[list[int]]:
    """The columns of each part of a table too wide for a page. Each part repeats the first, and they are about even."""
    if not widths:
        return []
    room, rest = _PAGE - widths[0], sum(widths[1:])
    even = rest / max(math.ceil(rest / room), 1)
    parts, used = [[0]], 0.0
    for index, width in enumerate(widths[1:], 1):
        if used >= even or used + width > room:
            parts.append([0])
            used = 0
        parts[-1].append(index)
        used += width
    return parts
