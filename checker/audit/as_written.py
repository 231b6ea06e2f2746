"""Evaluating a formula on the author's own earlier values."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from checker.language.rulebook import Quantity, Rulebook
from checker.language.syntax import Node
from checker.language.values import Cell, Subject, Unknown
from checker.language.world import Rows, Scope, World
from checker.numbers.interval import Interval, exactly, hull, spread

# How far the search for the author's way goes.
_MAX_CHANGES_TRIED = 32  # on any one attempt
_NEAREST_KEPT = (2, 1)  # how many attempts get a second change, and a third


class Standing(NamedTuple):
    """A value that the author may have carried on from a statement."""

    value: Any
    range: Interval | None = None  # where it is rounded
    roots: frozenset[Cell] = frozenset()  # the wrong statements that it is, or rests on


# A value, the author's values that it rests on, and the choices met on the way.
_Traced = tuple[Any, dict[Cell, Standing], dict[Any, int]]


@dataclass(slots=True)
class Author:
    """What all evaluations of one record share."""

    book: Rulebook
    open_cells: set[Cell]  # statements that can be wrong or rounded, unlike plain inputs
    standings: Callable[[Cell], list[Standing]]
    settled: Callable[[Cell], bool]  # False while a statement is still being judged
    picks: dict[Any, int] = field(default_factory=dict)  # the ways that the author is known to follow
    constants: dict[Subject, Scope] = field(default_factory=dict)  # what no statement and no choice affects
    usual: dict[Cell, _Traced] = field(default_factory=dict)  # the rest, under `picks` and nothing else
    made: dict[object, Attempt] = field(default_factory=dict)  # a search goes over the same ways more than once

    def follow(self, ways: dict[Any, int]) -> None:
        self.picks, self.usual, self.made = self.picks | ways, {}, {}

    def attempt(self, cell: Cell, formula: Node, upper: Node | None, changes: dict[Any, int]) -> Attempt:
        key = cell, formula, *changes.items()
        if key not in self.made:
            self.made[key] = Attempt(self, cell, formula, upper, changes)
        return self.made[key]


class AsWritten(World):
    """One evaluation. It notes what it rested on: choices, rounded values, and wrong ones."""

    def __init__(self, author: Author, changes: dict[Any, int] | None = None, book: Rulebook | None = None) -> None:
        super().__init__(book or author.book, author.picks | changes if changes else author.picks)
        self.author, self.choosing = author, True
        self.scopes, self._shared = (author.constants, author.usual) if book is None else ({}, {})
        self.choices: dict[Any, int] = {}  # each choice met, with its number of options
        self.used: dict[Cell, Standing] = {}
        self._departures: set[Any] = set(changes or ())  # where this evaluation leaves the usual one
        # Values that vary stay out of the scopes, so that each use of one is noticed.
        self._own: dict[Cell, _Traced] = {}

    def move(self, cell: Cell, value: float) -> None:
        """Take another value for one of the author's."""
        self._departures.add(cell)
        self._own[cell] = value, {cell: Standing(value)}, {}

    def known_of(self, subject: Subject) -> Scope:
        open_cells = self.author.open_cells
        return {name: value for name, value in subject.fixed.items() if (subject, name) not in open_cells}

    def settle(self, subject: Subject, name: str) -> Any:
        cell, departures = (subject, name), self._departures
        traced = self._own.get(cell) or self._shared.get(cell)
        if traced is None or (departures and cell not in self._own and not self._is_usual(traced)):
            traced = self._trace(cell)
            if not (traced[1] or traced[2]):
                self.scopes[subject][name] = traced[0]
                return traced[0]
            (self._shared if not departures or self._is_usual(traced) else self._own)[cell] = traced
        value, used, choices = traced
        self.used |= used
        self.choices |= choices
        return value

    def _is_usual(self, traced: _Traced) -> bool:
        for departure in self._departures:  # noqa: SIM110  (a generator would cost more than the test)
            if departure in traced[1] or departure in traced[2]:
                return False
        return True

    def _trace(self, cell: Cell) -> _Traced:
        if cell in self.author.open_cells and (options := self.author.standings(cell)):
            standing = options[self.picks.get(cell, 0)]
            if not self.author.settled(cell):
                self._departures.add(cell)
            elif len(options) == 1 and not standing.range and not standing.roots:
                return standing.value, {}, {}
            return standing.value, {cell: standing}, {cell: len(options)} if len(options) > 1 else {}
        subject, name = cell
        outer = self.used, self.choices
        self.used, self.choices = {}, {}
        traced = self.derive(subject, self.book.kinds[subject.kind].quantities[name]), self.used, self.choices
        self.used, self.choices = outer
        return traced

    def narrowed(self, items: Rows, whole: Rows, name: str, bound: Any, is_upper: bool) -> Rows:
        return items  # sorting out the list would count as reading all of it

    def way(self, place: str, count: int) -> int:
        choice = self.current and self.current.owner, place
        self.choices[choice] = count
        return self.picks.get(choice, 0)

    @property
    def roots(self) -> frozenset[Cell]:
        return frozenset().union(*[standing.roots for standing in self.used.values()])


class Attempt:
    """A quantity's value by one of the ways that agree."""

    def __init__(self, author: Author, cell: Cell, formula: Node, upper: Node | None, changes: dict[Any, int]) -> None:
        self.author, self.cell, self.formula, self.changes = author, cell, formula, changes
        self.upper_formula = upper
        self.world = AsWritten(author, changes)
        self.quantity: Quantity = author.book.kinds[cell[0].kind].quantities[cell[1]]
        self.value = self.world.derive(cell[0], self.quantity, formula)
        self.upper = self.world.derive(cell[0], self.quantity, upper) if upper else self.value
        self.known = type(self.value) is not Unknown and type(self.upper) is not Unknown
        self._range: Interval | None = None

    @property
    def rounded(self) -> list[tuple[Cell, Interval]]:
        return [(cell, standing.range) for cell, standing in self.world.used.items() if standing.range]

    def distance(self, aim: Any) -> float:
        if not (self.known and isinstance(aim, float) and isinstance(self.value, float)):
            return math.inf
        low, high = sorted((self.value, self.upper))
        return float(max(0.0, aim - high, low - aim))

    def moved(self, cell: Cell, value: float) -> Any:
        """The result with one earlier value changed."""
        world = AsWritten(self.author, self.changes)
        world.move(cell, value)
        return world.derive(self.cell[0], self.quantity, self.formula)

    def range_like(self, other: Attempt) -> Interval:
        """The range, with the margins that another attempt worked out: a change of way hardly alters them."""
        if other is self or not other.known:
            return self.range
        (least, most), (low, high) = other.range, sorted((self.value, self.upper))
        return Interval(low - (other.value - least), high + (most - max(other.upper, other.value)))

    @property
    def range(self) -> Interval:
        """The values that it can have while each earlier value stays within its rounding."""
        if self._range is None:
            rounded = self.rounded

            def moved(index: int, value: float) -> float | None:
                result = self.moved(rounded[index][0], value)
                return result if isinstance(result, float) else None

            reach = spread(self.value, (ends for _, ends in rounded), moved) if rounded else exactly(self.value)
            self._range = hull((*reach, self.upper))
        return self._range


def attempts(author: Author, cell: Cell, quantity: Quantity, aim: Any = None) -> Iterator[tuple[Attempt, Attempt]]:
    """Each way of evaluating a quantity, likeliest first, with the plainest attempt at the same formula.

    First come the formulas as they stand, then each with one choice changed. Further changes are tried only on those
    that came nearest to `aim`, the stated value.
    """
    level = []
    for formula, upper in [(quantity.formula, None), *quantity.accepts] if quantity.formula else []:
        attempt = author.attempt(cell, formula, upper, {})
        level.append((attempt, attempt))
        yield attempt, attempt
    seen: set[Any] = set()
    for kept in (None, *_NEAREST_KEPT):
        parents, level = level, []
        if kept and len(parents) > 1:
            parents = sorted(parents, key=lambda pair: pair[0].distance(aim))[:kept]
        for parent, plain in parents:
            for changes in islice(_one_more_change(parent, seen), _MAX_CHANGES_TRIED):
                attempt = author.attempt(cell, parent.formula, parent.upper_formula, changes)
                level.append((attempt, plain))
                yield attempt, plain


def _one_more_change(parent: Attempt, seen: set[Any]) -> Iterator[dict[Any, int]]:
    picks = parent.world.picks
    for key, count in list(parent.world.choices.items()):
        for option in range(count) if key not in parent.changes else ():
            if option != picks.get(key, 0):
                changes = parent.changes | {key: option}
                if (mark := (parent.formula, frozenset(changes.items()))) not in seen:
                    seen.add(mark)
                    yield changes
