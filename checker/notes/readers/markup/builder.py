"""Collects the blocks of a text note, each with its line and the heading above it."""

from __future__ import annotations

from checker.base.errors import Location
from checker.notes.document import Block, CellPlace, Document
from checker.notes.readers.limits import refuse_if_too_long

BREAK = "\v"  # ends a block; "\n" only counts a line of the source


class Builder:
    def __init__(self, format: str, source: str) -> None:
        refuse_if_too_long(source)
        self.document = Document(format)
        self.page: int | None = None
        self._heading: str | None = None
        self._tables = 0

    def add(self, text: str, line: int, cell: CellPlace | None = None) -> None:
        for part in text.split(BREAK):
            if words := part.split():
                first = line + part.count("\n", 0, part.index(words[0]))
                place = Location(line=first, page=self.page, heading=self._heading)
                self.document.blocks.append(Block(" ".join(words), place, cell=cell))
            line += part.count("\n")

    def add_heading(self, text: str, line: int) -> None:
        if words := text.split():
            self._heading = " ".join(words)
            place = Location(line=line, page=self.page, heading=self._heading)
            self.document.blocks.append(Block(self._heading, place, is_heading=True))

    def new_table(self) -> int:
        self._tables += 1
        return self._tables - 1
