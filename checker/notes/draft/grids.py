"""A note's tables as grids, and what their headers name."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from checker.base.errors import NOWHERE, Location
from checker.language.rulebook import Kind, Quantity
from checker.notes.document import Document
from checker.notes.draft.entries import read_entry
from checker.notes.draft.vocabulary import by_symbol, by_words, is_described, roots
from checker.numbers.lexer import fold
from checker.numbers.printed import DIGITS, read_number
from checker.numbers.units import LENGTH, PLAIN, UNIT, read_unit
from checker.record.model import MAX_ROWS, Written

_MAX_COLUMNS = 60
_MAX_HEADER = 200
_TRAILING_UNIT = re.compile(rf"(?:^|(?<=[,\[(\s])(?<!_\())({UNIT}|°)\.?[\])]?\s*$")
_SHARES = re.compile(r"[, (]*\b(?:в )?д(?:\.|ол[а-я.]{1,3}) ?е(?:д[а-я]*)?\b\.?\)?")  # «д. е.» is no unit, and no e
_VALUE = re.compile(rf"-?{DIGITS} ?(?:°|{UNIT})?")
_RANGE = re.compile(rf"({DIGITS}) ?(?:-|…|\.\.\.|÷) ?({DIGITS})")
_SEPARATORS = re.compile(r"(?:\s|,(?!\d)(?![^(]*\)))+|=")
_DIFFERENCE = re.compile(r"(?<=[a-zγ)]) - (?=[σA-Za-z])")  # «(σzp − σzγ)ср» is neither stress
_IN_FULL = {"коэф": "коэффициент ", "уд": "удельный ", "ср": "средняя ", "мод": "модуль ", "пок": "показатель "}
_SHORTENED = re.compile(rf"(?i)(?<![\w,(])({'|'.join(_IN_FULL)})(?:\.|-т\b)")
_ELEVATION = re.compile(r"(?i)\bотм(?:\.|етк)")  # which is no depth
_PLAIN_WORD = re.compile(r"[А-Яа-яЁё-]{4,}\.?|[а-я]{1,3}\.?")


class Cell(NamedTuple):
    text: str = ""
    location: Location = NOWHERE
    block: int = -1

    @property
    def is_number(self) -> bool:
        return read_number(fold(self.text).rstrip("°")) is not None

    @property
    def is_value(self) -> bool:
        """A number, perhaps with its unit or its working."""
        return _VALUE.fullmatch(fold(self.text).rpartition("=")[2].strip()) is not None

    @property
    def has_unit(self) -> bool:
        return self.is_value and read_number(fold(self.text).rpartition("=")[2].strip()) is None

    @property
    def ends(self) -> tuple[str, str] | None:
        """Of a range, «0,8–1,6», which is no subtraction."""
        match = _RANGE.fullmatch(fold(self.text))
        return (match[1], match[2]) if match else None

    def written(self, unit: str = "") -> Written:
        return Written(self.text, self.location._replace(excerpt=self.text, span=(0, len(self.text))), unit)


class Grid(NamedTuple):
    rows: list[list[Cell]]  # a cell that spans columns stands in each of them
    block: int  # of its first cell

    def turned(self) -> Grid:
        return Grid([list(column) for column in zip(*self.rows, strict=True)], self.block)


class Field(NamedTuple):
    """A column that holds one quantity."""

    quantity: Quantity
    unit: str
    header: str
    sure: bool  # of the name; a cell also needs a unit, here or of its own


def grids_of(document: Document) -> Iterator[Grid]:
    tables: dict[int, dict[tuple[int, int], Cell]] = {}
    for index, block in enumerate(document.blocks):
        if (place := block.cell) and place.row < MAX_ROWS:
            cells = tables.setdefault(place.table, {})
            for column in range(place.column, min(place.column + place.columns, _MAX_COLUMNS)):
                above = cells.get((place.row, column))
                text = block.text.strip()
                cell = above._replace(text=f"{above.text} {text}") if above else Cell(text, block.location, index)
                cells[place.row, column] = cell
    for cells in filter(None, tables.values()):
        height, width = (max(place[axis] for place in cells) + 1 for axis in (0, 1))
        rows = [[cells.get((row, column), Cell()) for column in range(width)] for row in range(height)]
        yield Grid(rows, min(cell.block for cell in cells.values()))


@lru_cache(maxsize=4096)
def read_header(kind: Kind, cells: tuple[str, ...]) -> Field | None:
    """A header may be spread over cells: «Плотность частиц», «ρs», «т/м³»."""
    unit, texts = "", []
    for cell in (_SHARES.sub("", fold(cell[:_MAX_HEADER]).replace("\n", " ")) for cell in cells):
        match = _TRAILING_UNIT.search(cell)
        # A lone «с» or «h» is more likely the symbol than a second or an hour.
        if match and not unit and read_unit(match[1]) and (len(match[1]) > 1 or match[1] in "м%°т"):
            unit, cell = match[1], cell[: match.start()].rstrip(" ,[(")
        texts.append(cell)
    header = " ".join(filter(None, texts))
    words = roots(_SHORTENED.sub(lambda match: _IN_FULL[match[1].lower()], header))
    if _ELEVATION.search(header):
        return None
    for symbol in _symbols(texts):
        for quantity, exact in by_symbol(kind, symbol):
            if _fits(quantity, unit) and (exact or unit or is_described(quantity, words)):
                # «С, кПа» can only be the cohesion, whatever its case.
                is_telling = bool(unit) and quantity.unit.dimension not in (PLAIN, LENGTH)
                is_plain = exact or is_telling or len(symbol) > 1 or is_described(quantity, words)
                return Field(quantity, unit, header, is_plain)
    for quantity, _, whole in by_words(kind, words):
        if _fits(quantity, unit):
            return Field(quantity, unit, header, whole)
    return None


def _symbols(texts: Sequence[str]) -> Iterator[str]:
    for text in reversed(texts):
        tokens = [token for token in _SEPARATORS.split(_DIFFERENCE.sub("-", text)) if token]
        if "=" in text:  # ξ = 2z/b
            tokens = [token for token in _SEPARATORS.split(text.partition("=")[0]) if token][-1:]
        yield from (
            token
            for index, token in reversed(list(enumerate(tokens)))
            if not _PLAIN_WORD.fullmatch(token) or (len(token) <= 2 and index == len(tokens) - 1)
        )
        if "/" in (ratio := text.partition("=")[2].strip()):  # m = 2z/b
            yield ratio


def _fits(quantity: Quantity, unit: str) -> bool:
    if quantity.type.base != "number":
        return not unit
    return read_entry(quantity, Written("1", unit=unit), 0) is not None
