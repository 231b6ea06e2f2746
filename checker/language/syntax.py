"""A rule file as it was parsed."""

from __future__ import annotations

import pickle
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from checker.base.errors import InputError, Location, Problem
from checker.base.files import decode
from checker.base.text import Text


class Place(NamedTuple):
    path: str
    line: int
    column: int
    length: int

    @property
    def key(self) -> str:
        """Names a place where practice allows several ways. A string keeps its hash, and a tuple does not."""
        return f"{self.path}:{self.line}:{self.column}"

    def problem(self, message: Text) -> Problem:
        lines = decode(Path(self.path).read_bytes()).split("\n")
        excerpt = lines[self.line - 1] if self.line <= len(lines) else ""
        span = (self.column - 1, self.column - 1 + self.length)
        return Problem(message, Location(self.line, excerpt, span), self.path)

    def fault(self, message: Text) -> InputError:
        return InputError(self.problem(message))


class Node:
    """An expression. The checker turns the parser's nodes into ones whose names are resolved."""

    __slots__ = ("args", "bytecode", "code", "op", "place", "value")

    def __init__(self, op: str, args: tuple[Node, ...], value: Any, place: Place) -> None:
        self.op, self.args, self.value, self.place = op, args, value, place
        self.bytecode = b""  # of a whole formula, compiled when the pack is loaded
        self.code: Any = None  # filled in when it is first evaluated

    def __reduce__(self) -> tuple[Any, ...]:
        if self.bytecode:
            return _CompiledNode, (self.op, pickle.dumps(self.args), self.value, self.place, self.bytecode)
        return Node, (self.op, self.args, self.value, self.place)

    def walk(self) -> Iterator[Node]:
        yield self
        for arg in self.args:
            yield from arg.walk()


class _CompiledNode(Node):
    """A formula from the cache. Most are only run, so the tree beneath it is unpacked when it is first asked for."""

    __slots__ = ("_packed",)

    def __init__(self, op: str, packed: bytes, value: Any, place: Place, bytecode: bytes) -> None:
        self.op, self._packed, self.value, self.place, self.bytecode, self.code = (
            op,
            packed,
            value,
            place,
            bytecode,
            None,
        )

    def __getattr__(self, name: str) -> Any:
        if name != "args":
            raise AttributeError(name)
        self.args = pickle.loads(self._packed)
        return self.args


class Word(NamedTuple):
    """One of the values of a `one of` quantity."""

    name: str
    label: Text  # Russian may hold two genders: "мягкопластичный/мягкопластичная"
    aliases: tuple[str, ...]


class WrittenType(NamedTuple):
    name: str  # a unit, number, flag, text, a subject's kind; or "one of", "name of"
    place: Place
    or_none: bool = False
    bounds: tuple[float, float] | None = None
    words: tuple[Word, ...] = ()
    parts: tuple[str, ...] = ()


class Setting(NamedTuple):
    """`site.df = 1.2 m` in an example."""

    owner: str | None
    name: str
    value: Node | list[list[Setting]]
    place: Place


@dataclass(slots=True)
class Declaration:
    keyword: str  # input, let, aux, list, subject, formula, table, rule or drop
    name: str
    place: Place
    scope: str = ""
    type: WrittenType | None = None
    parameters: list[tuple[str, WrittenType]] | None = None
    # Each property's occurrences, as the parser's tuples.
    properties: dict[str, list[tuple[Any, ...]]] = field(default_factory=dict)

    def one(self, name: str) -> Any:
        """The first value of a property that is given once, or None."""
        return self.properties[name][-1][0] if name in self.properties else None


class Header(NamedTuple):
    id: str
    title: Text
    extends: str | None
    needs: tuple[str, ...]
    place: Place


class RuleFile(NamedTuple):
    header: Header | None
    declarations: list[Declaration]
