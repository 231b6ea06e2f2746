"""The packs in force, merged and checked: all that a record can say, and all that it is judged by."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from checker.base.text import Text
from checker.engine.tables import Axis, Misprints
from checker.language.names import Aliases
from checker.language.syntax import Node, Place, Setting, Word
from checker.numbers.units import ONE, Dimension, Unit

ROOT = "record"  # the kind of the record itself, and the scope of what stands before any `for`


class Type(NamedTuple):
    base: str  # number, flag, word, text, phrase, subject, list; or any, for `none` and []
    dimension: Dimension | None = None  # None fits every dimension, as 0 and infinity do
    words: frozenset[str] | None = None
    kind: str = ""
    item: Type | None = None


class Example(NamedTuple):
    outcome: str | Node  # passes, fails, or the value that a quantity must have
    settings: list[Setting]
    place: Place


@dataclass(slots=True, eq=False)
class Definition:
    name: str
    kind: str  # of the subject that it belongs to
    label: Text
    clause: Text | None
    pack: str  # the last one that changed it
    topic: str
    place: Place
    examples: list[Example] = field(default_factory=list)
    when: Node | None = None


@dataclass(slots=True, eq=False)
class Quantity(Definition):
    role: str = "let"  # input, let, aux; subject for `site`; list for one that the author fills
    type: Type = Type("any")  # noqa: RUF009
    unit: Unit = ONE
    symbol: str = ""
    aliases: tuple[str, ...] = ()
    words: tuple[Word, ...] = ()
    parts: tuple[str, ...] = ()  # of a phrase, such as the soil's name
    part_of: str | None = None
    bounds: tuple[float, float] | None = None  # in base units
    or_none: bool = False
    formula: Node | None = None  # for an input, its fallback
    accepts: list[tuple[Node, Node | None]] = field(default_factory=list)
    mistakes: list[tuple[Node, Text]] = field(default_factory=list)
    plausible: list[tuple[Node, Node, Text]] = field(default_factory=list)
    demands: list[tuple[Node, Text]] = field(default_factory=list)
    tolerance: tuple[float, Text] | None = None
    per_metre: Node | None = None
    percent_above: float | None = None
    lower_bound: bool = False
    ask: bool = False
    warn: bool = False
    has_ways: bool = False  # its formula, or one that it calls, has an `either`
    row_kind: str = ""  # of the subjects that it holds, if it is a list of them or a single one like `site`


@dataclass(slots=True, eq=False)
class Formula(Definition):
    parameters: list[tuple[str, Type]] = field(default_factory=list)
    type: Type = Type("any")  # noqa: RUF009
    symbol: str = ""
    body: Node | None = None
    bytecode: bytes = b""


class Requirement(NamedTuple):
    condition: Node
    where: Node | None
    required: bool


@dataclass(slots=True, eq=False)
class Rule(Definition):
    requirements: list[Requirement] = field(default_factory=list)


class TableKey(NamedTuple):
    name: str
    type: Type
    unit: Unit


@dataclass(slots=True, eq=False)
class Table(Definition):
    keys: list[TableKey] = field(default_factory=list)
    columns: dict[str, TableKey] = field(default_factory=dict)
    cells: dict[str, Axis] = field(default_factory=dict)
    misprints: dict[str, Misprints] = field(default_factory=dict)
    has_words: bool = False  # among its keys


@dataclass(slots=True, eq=False)
class Kind:
    name: str
    parent: str | None
    label: Text
    quantities: dict[str, Quantity] = field(default_factory=dict)
    formulas: dict[str, Formula] = field(default_factory=dict)
    rules: dict[str, Rule] = field(default_factory=dict)
    holders: dict[str, Quantity] = field(default_factory=dict)  # the quantities that hold further subjects
    estimates: tuple[str, ...] = ()  # the inputs whose fallback is only an estimate
    _aliases: Aliases | None = None

    @property
    def statable(self) -> list[Quantity]:
        """What a record may hold for a subject of this kind."""
        return [quantity for quantity in self.quantities.values() if quantity.role != "aux"]

    @property
    def aliases(self) -> Aliases:
        if self._aliases is None:
            self._aliases = Aliases((q.name, (q.symbol, *q.aliases, q.label.ru)) for q in self.statable)
        return self._aliases


@dataclass(slots=True, eq=False)
class Rulebook:
    norms: dict[str, Text]  # the id and the title of each edition in force
    kinds: dict[str, Kind] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)

    @property
    def rules(self) -> list[Rule]:
        return [rule for kind in self.kinds.values() for rule in kind.rules.values()]
