"""Finding what a value rests on, down to the inputs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from checker.language.values import Cell, Subject
from checker.language.world import Rows, Scope, World


class Tracer(World):
    """Evaluates one step at a time on another world's values, and notes which of them the step reads."""

    def __init__(self, source: World) -> None:
        super().__init__(source.book, source.picks)
        self.source = source
        self.read: dict[Cell, Any] = {}
        self.tables: set[str] = set()
        self._operands: dict[Cell, dict[Cell, Any]] = {}

    def known_of(self, subject: Subject) -> Scope:
        return {}

    def settle(self, subject: Subject, name: str) -> Any:
        value = self.read[subject, name] = self.source.get(subject, name)
        return value

    def narrowed(self, items: Rows, whole: Rows, name: str, bound: Any, is_upper: bool) -> Rows:
        return items  # sorting out the list would count as reading all of it

    def look_up(self, table: str, column: str, keys: list[Any]) -> Any:
        self.tables.add(table)
        return super().look_up(table, column, keys)

    def operands(self, cell: Cell) -> dict[Cell, Any]:
        """What a quantity's own formula reads."""
        if cell not in self._operands:
            self.read = {}
            if cell[1] not in cell[0].fixed:
                self.derive(cell[0], self.quantity(*cell))
            self._operands[cell] = self.read
        return self._operands[cell]

    def closure(self, cells: Iterable[Cell], stop: set[Cell] | frozenset[Cell] = frozenset()) -> list[Cell]:
        """The cells and all beneath them, nearest first. Nothing beneath a cell of `stop` is followed."""
        found = list(dict.fromkeys(cells))
        seen = set(found)
        for cell in found:
            for operand in () if cell in stop else self.operands(cell):
                if operand not in seen:
                    seen.add(operand)
                    found.append(operand)
        return found
