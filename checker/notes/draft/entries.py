"""A value of a note that was bound to a quantity, and the subjects that such values gather in."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from checker.base.errors import NOWHERE, InputError, Location
from checker.base.text import Text
from checker.language.rulebook import Quantity
from checker.numbers.tolerance import equal
from checker.record.model import Item, Written
from checker.record.statements import Statement, read_statement

SAME = 0.006  # two values this near are one, rounded in two ways


class LastingDoubt(Text):
    """A guess that agreeing numbers do not confirm, as when a value may be of another trial."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class Entry:
    quantity: Quantity
    statement: Statement
    block: int
    symbol: str = ""  # as the author spells it
    operands: tuple[float, ...] = ()  # the numbers of its working
    reads: frozenset[str] = frozenset()  # the quantities whose values can stand in that working
    hedged: bool = False  # it stands beside «если» or «для», so it may be a case that does not apply
    adopted: bool = False  # it follows «принимаем»
    unmet: bool = False  # it stands in a comparison that the author calls unmet
    implied: bool = False  # it is only an operand of a working, so any statement is preferred to it

    @property
    def written(self) -> Written:
        return self.statement.written

    @property
    def value(self) -> Any:
        return self.statement.value

    @property
    def shown(self) -> str:
        """The result, without its working."""
        return f"{self.written.text.rpartition('=')[2].strip()} {self.written.unit}".strip()

    def guessed(self, guess: Text | None) -> Entry:
        """With this assumption in place of its own; None makes it sure."""
        return replace(self, statement=replace(self.statement, written=self.written._replace(guess=guess)))

    def doubted(self, guess: Text) -> Entry:
        is_graver = isinstance(guess, LastingDoubt) and not isinstance(self.written.guess, LastingDoubt)
        return self.guessed(guess) if is_graver or not self.written.guess else self

    def differs(self, other: Entry, by: float = SAME) -> bool:
        if isinstance(self.value, float) and isinstance(other.value, float):
            return abs(self.value - other.value) > by * max(abs(self.value), abs(other.value))
        return bool(self.value != other.value)

    def is_used_in(self, entries: Iterable[Entry]) -> bool:
        """A number that the author goes on to calculate with was read rightly."""
        if self.statement.printed is None:
            return False
        own = (self.value, self.statement.printed.value)
        return any(equal(n, value) for entry in entries if entry is not self for n in entry.operands for value in own)

    def goes_into(self, entries: Iterable[Entry]) -> bool:
        """It stands in a working whose formula has this quantity, so its meaning was read rightly too."""
        return self.is_used_in(entry for entry in entries if self.quantity.name in entry.reads)


def read_entry(quantity: Quantity, written: Written, block: int) -> Entry | None:
    """None where the text cannot be that quantity, as when its unit does not fit."""
    if quantity.parts:
        return Entry(quantity, Statement(quantity, written.text, written), block)
    read = _read(quantity, written.text, written.unit)
    return Entry(quantity, replace(read, written=written), block) if read else None


@lru_cache(maxsize=4096)
def _read(quantity: Quantity, text: str, unit: str) -> Statement | None:
    """Sections repeat their lines, and each line is tried against several kinds."""
    try:
        return read_statement(Written(text, unit=unit), quantity)
    except InputError:
        return None


@dataclass(slots=True, eq=False)
class Sketch:
    """A subject of the draft."""

    name: str = ""
    trial: bool = False
    entries: list[Entry] = field(default_factory=list)
    rows: dict[str, list[Sketch]] = field(default_factory=dict)

    @property
    def location(self) -> Location:
        return self.entries[0].written.location._replace(span=None) if self.entries else NOWHERE

    @property
    def first_block(self) -> int:
        return min((entry.block for entry in self.entries), default=0)

    def has(self, name: str) -> bool:
        return any(entry.quantity.name == name for entry in self.entries)

    def item(self) -> Item:
        values = {"name": [Written(self.name)]} if self.name else {}
        if self.trial:
            values["trial"] = [Written("true")]
        for entry in self.entries:
            values.setdefault(entry.quantity.name, []).append(entry.written)
        lists = {name: [row.item() for row in rows] for name, rows in self.rows.items() if rows}
        return Item(self.location, values, lists)
