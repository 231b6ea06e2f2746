"""Reading a table as soil layers, as sections, or as the rows of a list such as the sublayers of a settlement."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from checker.base.text import Text, say
from checker.language.rulebook import Kind, Quantity, Rulebook
from checker.notes.draft.entries import Entry, Sketch, read_entry
from checker.notes.draft.grids import Cell, Field, Grid, read_header
from checker.notes.draft.outline import layer_mark, section_name
from checker.notes.draft.prose import read_name
from checker.numbers.lexer import fold
from checker.numbers.units import LENGTH, PLAIN
from checker.record.table import is_blank
from checker.record.words import read_flag

_MAX_HEADER_LINES = 4
_FRACTION = re.compile(r"(?:d ?)?((?:[<>]|менее|более) ?[\d.,]+|[\d.,]+ ?(?:-|/|…|\.\.\.) ?[\d.,]+) ?(?:мм)?")
_LAYER_COLUMN = re.compile(r"(?i)(?:№|номер\w*)\s*(?:сло|ИГЭ|инж)|^(?:сло[йи]|ИГЭ)\W*$")
_SECTION_COLUMN = re.compile(r"(?i)сечени|^\W*(?:марка |№ )?фундамент\w*$")
_TOTAL = re.compile(r"(?i)\W*(?:итого|всего|сумма|[Σ∑])")
_LIMIT_STATES = (
    (re.compile(r"(?i)\b(?:II|2(?=[- ]\w* ?(?:ПС|гр))|втор\w+|нормативн\w+)\b"), "II"),
    (re.compile(r"(?i)\b(?:I|1(?=[- ]\w* ?(?:ПС|гр))|перв\w+|расч[её]тн\w+)\b"), "I"),
)
_LOAD = re.compile(r"\b([NMМQ])(?:_\([0oо]\))?(?![\w^])")
_VERTICAL = re.compile(r"\bF_?\(?v\b\)?")
_RANGE_END = Text("значения в строке относятся к низу интервала", "a row's values are those at the bottom of its range")
_LAYOUT = Text(
    "таблица понята верно, хотя часть её строк или граф не прочитана",
    "the table is understood, though some of its rows or columns were not read",
)
_DEPTHS = "интервал глубин, м"
_NUMBERED = re.compile(r"(\d\d?)(?:\.?$|[.)]? ?[-–—]? ?[А-Яа-я]{4})")  # «2», «2. Песок мелкий»
_MOST = 0.65
_ORDER = Text("слои в таблице идут сверху вниз", "the table lists the layers from the top down")


class Layout(NamedTuple):
    """A grid whose first lines are headers, and each further line a subject."""

    headers: list[tuple[str, ...]]
    fields: dict[int, Field]
    lines: list[list[Cell]]
    last_headers: list[Cell]
    chained: frozenset[int] = frozenset()  # columns of ranges, each beginning where the one above ends

    @property
    def names(self) -> set[str]:
        return {field.quantity.name for field in self.fields.values()}


def frames_of(grid: Grid) -> list[Layout]:
    """The table either way round, with no quantities yet."""
    return [_frame(each, depth) for each in (grid, grid.turned()) for depth in _header_depths(each)]


def layout_of(frames: Sequence[Layout], kind: Kind) -> Layout:
    """The way round in which most columns are quantities of the kind."""
    layouts = (frame._replace(fields=_fields(frame.headers, kind)) for frame in frames)
    return max(layouts, key=lambda layout: len(layout.fields), default=Layout([], {}, [], []))


def _header_depths(grid: Grid) -> Iterator[int]:
    for depth, line in enumerate(grid.rows[1 : _MAX_HEADER_LINES + 1], 1):
        values = sum(cell.is_value or read_flag(cell.text) is not None for cell in line)
        if values > (len(line) > 2 and not layer_mark(line[0].text)):
            yield depth
            return


def _frame(grid: Grid, depth: int) -> Layout:
    columns = list(zip(*grid.rows[:depth], strict=True))
    headers = [tuple(dict.fromkeys(c.text for c in column if not is_blank(c.text))) for column in columns]
    lines = [line for line in grid.rows[depth:] if not _numbers_the_columns(line)]
    last = [next((cell for cell in reversed(column) if not is_blank(cell.text)), Cell()) for column in columns]
    chained = frozenset(index for index, column in enumerate(zip(*lines, strict=True)) if _is_chained(column))
    return Layout(headers, {}, lines, last, chained)


def _is_chained(column: Sequence[Cell]) -> bool:
    ranges = [[float(end.replace(",", ".").replace(" ", "")) for end in cell.ends] for cell in column if cell.ends]
    return len(ranges) > 1 and not ranges[0][0] and all(above[1] == below[0] for above, below in pairwise(ranges))


def _is_total(line: Sequence[Cell]) -> bool:
    return bool(_TOTAL.match(next((cell.text for cell in line if not is_blank(cell.text)), "")))


def _fields(headers: Sequence[tuple[str, ...]], kind: Kind) -> dict[int, Field]:
    found = {
        index: field for index, cells in enumerate(headers) if _is_header(cells) and (field := read_header(kind, cells))
    }
    fields: dict[str, int] = {}
    # Of normative and design values side by side, deformations take those marked II.
    for index, field in sorted(found.items(), key=lambda pair: (not pair[1].sure, "II" not in pair[1].header)):
        first = fields.setdefault(field.quantity.name, index)
        if first != index and field.sure:
            found[first] = found[first]._replace(sure=False)
    return _with_common_units({index: found[index] for index in sorted(fields.values())})


def _with_common_units(fields: dict[int, Field]) -> dict[int, Field]:
    """«0,2σzg» is in the unit of the stresses beside it."""
    for index, field in fields.items():
        units = {other.unit for other in fields.values() if other.unit and other.quantity.unit == field.quantity.unit}
        if not field.unit and len(units) == 1 and field.quantity.unit.dimension not in (PLAIN, LENGTH):
            fields[index] = field._replace(unit=units.pop())
    return fields


def _is_header(cells: Sequence[str]) -> bool:
    return any(character.isalpha() for cell in cells for character in cell)


def _numbers_the_columns(line: Sequence[Cell]) -> bool:
    return len(line) > 2 and [cell.text for cell in line] == [str(n + 1) for n in range(len(line))]


def entries_of(layout: Layout, line: Sequence[Cell], kind: Kind) -> list[Entry]:
    entries = []
    for index, field in layout.fields.items():
        cell = line[index]
        if is_blank(cell.text) or (index and cell.block == line[index - 1].block):
            continue
        written = cell.written(field.unit)
        if cell.ends and not field.quantity.lower_bound:
            is_depth = field.quantity.role == "input" and field.quantity.demands and index in layout.chained
            if is_depth and (entry := read_entry(field.quantity, written._replace(text=cell.ends[1]), cell.block)):
                entries.append(entry.guessed(_RANGE_END))
            continue
        read = read_name(written, kind, cell.block) if field.quantity.parts else None
        if entry := read if field.quantity.parts else read_entry(field.quantity, written, cell.block):
            entry.symbol = field.header
            is_measured = field.unit or field.quantity.unit.dimension == PLAIN or cell.has_unit
            entries.append(
                entry if field.sure and is_measured else entry.guessed(_column_read_as(field.header, field.quantity))
            )
    return entries


def _column_read_as(header: str, quantity: Quantity) -> Text:
    return say("графа «{h}» понята как «{q}»", "the column '{h}' is read as '{q}'", h=header, q=quantity.label)


def read_layers(layout: Layout, kind: Kind, book: Rulebook) -> dict[int, Sketch]:
    """By number. Nothing for a table copied from a norm or from a list of variants."""
    column = next((i for i, cells in enumerate(layout.headers) if any(map(_LAYER_COLUMN.search, cells))), None)
    # «Номер слоя» may also stand over the numbers, in a line of its own.
    if layout.lines and _LAYER_COLUMN.search(layout.lines[0][0].text) and len(layout.headers) > 1:
        column = 1
    if (depths := read_header(kind, (_DEPTHS,))) and layout.chained:  # whatever it is headed: «От — до», «Глубина»
        others = {index: field for index, field in layout.fields.items() if field.quantity is not depths.quantity}
        layout = layout._replace(fields=others | {min(layout.chained): depths})
    layers: dict[int, Sketch] = {}
    for line in layout.lines:
        sketch = Sketch(entries=entries_of(layout, line, kind), rows=dict(_grading(layout, line, kind, book)))
        if not any(entry.quantity.parts for entry in sketch.entries):
            names = (
                read_name(cell.written(), kind, cell.block) for cell in (*line[:3], line[-1]) if len(cell.text) > 3
            )
            sketch.entries += [name for name in names if name][:1]
        if not (sketch.entries or sketch.rows):
            continue
        mark = next(filter(None, (layer_mark(cell.text, leading=True) for cell in line[:3])), None)
        numbered = _NUMBERED.match(line[0 if column is None else column].text)
        named = any(entry.quantity.parts for entry in sketch.entries)
        if mark:
            number, sketch.name = mark.number, mark.name
        elif numbered and (column is not None or named):
            number = int(numbered[1])
            sketch.name = f"ИГЭ-{number}" if "ИГЭ" in "".join(layout.headers[column or 0]) else ""
        elif named and len(layout.fields) > 3:
            number, sketch.entries = len(layers) + 1, [entry.doubted(_ORDER) for entry in sketch.entries]
        else:
            continue
        if number in layers:
            return {}
        layers[number] = sketch
    return layers


def _grading(layout: Layout, line: Sequence[Cell], kind: Kind, book: Rulebook) -> Iterator[tuple[str, list[Sketch]]]:
    """Columns headed by ranges of size, as a sieve analysis has."""
    for listed in (quantity for quantity in kind.statable if quantity.row_kind):
        inputs = [q for q in book.kinds[listed.row_kind].statable if q.role == "input"]
        if len(inputs) == 2 and inputs[0].lower_bound:
            rows = list(_fractions(zip(layout.last_headers, line, strict=True), *inputs))
            # Shares that are far from a whole are running totals, or not all were found.
            if len(rows) > 2 and 0.9 <= sum(row.entries[1].value for row in rows) <= 1.1:
                yield listed.name, rows


def _fractions(columns: Iterable[tuple[Cell, Cell]], size: Quantity, share: Quantity) -> Iterator[Sketch]:
    for header, cell in columns:
        if (match := _FRACTION.fullmatch(fold(header.text))) and cell.is_number:
            sizes = read_entry(size, header.written()._replace(text=match[1].replace("/", "-")), header.block)
            if sizes and (amount := read_entry(share, cell.written("%"), cell.block)):
                yield Sketch(entries=[sizes, amount])


def read_grading(frames: Sequence[Layout], kind: Kind, book: Rulebook) -> dict[int | None, Sketch]:
    """A table of nothing but gradings, by the layer's number; None where the table does not name its layer."""
    for layout in frames:
        found: dict[int | None, Sketch] = {}
        for line in layout.lines:
            if rows := dict(_grading(layout, line, kind, book)):
                mark = layer_mark(line[0].text)
                found.setdefault(mark.number if mark else None, Sketch(rows=rows))
        if found:
            return found
    return {}


def read_sections(layout: Layout, kind: Kind) -> Iterator[tuple[str, list[Entry]]]:
    """A summary with a line a section."""
    is_headed = bool(layout.headers) and any(map(_SECTION_COLUMN.search, layout.headers[0]))
    for line in layout.lines:
        text = line[0].text
        if name := section_name(text) or (section_name(f"сечение {text}") if is_headed else None):
            yield name, entries_of(layout, line, kind)


def read_values(layout: Layout, kind: Kind) -> list[Entry]:
    """A table of one subject: names, and a single line of values."""
    lines = [line for line in layout.lines if any(line[index].is_value for index in layout.fields)]
    entries = entries_of(layout, lines[0], kind) if len(lines) == 1 else []
    return entries if len(entries) > 1 else []


def read_loads(frames: Sequence[Layout], kind: Kind) -> list[Entry]:
    """Columns N, M and Q, and a line for each group of limit states: N in the line «II» is N_II."""
    for layout in frames:
        states = [next((tag for name, tag in _LIMIT_STATES if name.search(line[0].text)), "") for line in layout.lines]
        if sorted(states) == ["I", "II"]:
            entries = []
            for line, state in zip(layout.lines, states, strict=True):
                headers = [
                    tuple(_LOAD.sub(rf"\1_{state}", _VERTICAL.sub("N", cell)) for cell in cells)
                    for cells in layout.headers
                ]
                entries += entries_of(layout._replace(fields=_fields(headers, kind)), line, kind)
            return [entry for entry in entries if entry.quantity.role == "input"]
    return []


def read_list(layout: Layout, kind: Kind, is_titled: bool) -> list[Sketch]:
    """The lines that have the inputs which most lines have, such as a sublayer's depth."""
    inputs = [q.name for q in kind.statable if q.role == "input" and q.name in layout.names]
    rows = [Sketch(entries=entries_of(layout, line, kind)) for line in layout.lines if inputs and not _is_total(line)]
    needed = [name for name in inputs if sum(row.has(name) for row in rows) > _MOST * len(rows)]
    if not (needed or is_titled):
        return []
    whole = [index for index, row in enumerate(rows) if row.entries and all(map(row.has, needed))]
    is_torn = any(row.entries for index, row in enumerate(rows) if whole and index < whole[-1] and index not in whole)
    if is_torn or 2 * (is_titled + len(layout.fields)) <= len(layout.headers):
        for row in rows:
            row.entries = [entry.doubted(_LAYOUT) for entry in row.entries]
    return [rows[index] for index in whole]


def continues(rows: Sequence[Sketch], more: Sequence[Sketch]) -> bool:
    """A table that is carried over to the next page has the same columns, and its depths go on growing."""
    last, first = ({e.quantity: e.value for e in row.entries} for row in (rows[-1], more[0]))
    inputs = [quantity for quantity in last if quantity.role == "input"]
    return last.keys() == first.keys() and all(first[quantity] > last[quantity] for quantity in inputs)


def owner_entries(layout: Layout, owner: Kind) -> Iterator[Entry]:
    """What a list's table says of its owner: a column of one repeated value, and a total in the last line."""
    last = layout.lines[-1]
    totals = [index for index, cell in enumerate(last) if cell.is_number]
    for index, header in enumerate(layout.headers):
        if not header or not (field := read_header(owner, header)):
            continue
        cells = [line[index] for line in layout.lines if line[index].is_number]
        if totals == [index]:
            unit = (read_header(owner, (last[0].text,)) or field).unit
            if total := read_entry(field.quantity, last[index].written(unit), last[index].block):
                ru, en = "итог графы «{h}» — {q}", "the total of '{h}' is read as '{q}'"
                yield total.guessed(say(ru, en, h=field.header, q=field.quantity.label))
        elif index not in layout.fields and field.sure and len(cells) > 2 and len({c.text for c in cells}) == 1:
            entry = read_entry(field.quantity, cells[0].written(field.unit), cells[0].block)
            if entry:
                yield entry.guessed(_column_read_as(field.header, field.quantity))
