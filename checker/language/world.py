"""Evaluating quantities, back to the inputs."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any

from checker.base.text import say
from checker.engine.tables import Misreading, OffTable, look_up
from checker.language.compiler import Code, Variables, compiled, function_of
from checker.language.names import fold_mark, symbol_for
from checker.language.rulebook import Quantity, Rulebook
from checker.language.syntax import Node
from checker.language.values import NO_RESULT, NONE, Cell, Subject, Unknown

_FEW_INPUTS = 2  # so few are asked for rather than the value that they give


class Scope(dict[str, Any]):
    """The values of one subject in one world. One that is not here yet is asked of the world."""

    __slots__ = ("quantities", "subject", "world")
    quantities: dict[str, Quantity]
    subject: Subject
    world: World

    def __missing__(self, name: str) -> Any:
        return self.world.settle(self, name)


class _Scopes(dict[Subject, Scope]):
    __slots__ = ("world",)
    world: World

    def __missing__(self, subject: Subject) -> Scope:
        world = self.world
        scope = self[subject] = Scope(world.known_of(subject))
        scope.world, scope.subject, scope.quantities = world, subject, world.book.kinds[subject.kind].quantities
        return scope


class _Formulas(dict[tuple[str, str], Code]):
    def __init__(self, book: Rulebook) -> None:
        self.book = book

    def __missing__(self, key: tuple[str, str]) -> Code:
        code = self[key] = function_of(self.book.kinds[key[0]].formulas[key[1]].bytecode)
        return code


_formulas = lru_cache(maxsize=64)(_Formulas)


@cache
def _first_then_rest(first: int, count: int) -> tuple[int, ...]:
    return first, *(option for option in range(count) if option != first)


class World:
    """Every value recomputed. The author's own number is used only where the formula lacks inputs."""

    def __init__(self, book: Rulebook, picks: dict[Any, int] | None = None) -> None:
        self.book, self.formulas = book, _formulas(book)
        self.picks: dict[Any, int] = picks or {}  # the way taken, by subject and place, where there are several
        self.choosing = bool(picks)
        self.scopes = _Scopes()
        self.scopes.world = self
        self.lacks: dict[Cell, Unknown] = {}  # why each statement that was taken on trust had to be
        self.current: Subject | None = None
        self.misreading: tuple[str, Misreading] | None = None
        self._fallbacks: list[tuple[Scope, str]] = []

    def quantity(self, subject: Subject, name: str) -> Quantity:
        return self.book.kinds[subject.kind].quantities[name]

    def get(self, subject: Subject, name: str) -> Any:
        return self.scopes[subject][name]

    def known_of(self, subject: Subject) -> dict[str, Any]:
        """The values that a subject's scope starts with."""
        return subject.fixed

    def settle(self, scope: Scope, name: str) -> Any:
        subject, quantity, fallbacks = scope.subject, scope.quantities[name], self._fallbacks
        before = len(fallbacks)
        value = self.derive(subject, quantity)
        if type(value) is Unknown:
            # A fallback that led to nothing is forgotten, so that it is not listed as an assumption.
            while len(fallbacks) > before:
                holder, assumed = fallbacks.pop()
                holder.pop(assumed, None)
            if name in subject.stated and self.applies(subject, quantity) is not False:
                self.lacks[subject, name] = value
                value = subject.stated[name]
        elif quantity.role == "input":
            fallbacks.append((scope, name))
        elif len(fallbacks) > before:
            del fallbacks[before:]
        scope[name] = value
        return value

    def applies(self, subject: Subject, quantity: Quantity) -> bool | Unknown:
        holds = True if quantity.when is None else compiled(quantity.when)(self, subject, None)
        return False if holds is NONE else holds

    def derive(self, subject: Subject, quantity: Quantity, formula: Node | None = None) -> Any:
        """The value of a quantity's formula or fallback, or of another formula in its place."""
        formula = formula or quantity.formula
        outer, self.current = self.current, subject
        value: Any = quantity.when is None or self.applies(subject, quantity)
        if value is False:
            self.current = outer
            return NONE
        if value is True:
            value = (formula.code or compiled(formula))(self, subject, None) if formula else NONE
        self.current = outer
        if type(value) is float:
            if math.isfinite(value) or (quantity.role == "aux" and not math.isnan(value)):
                return value
            value = NO_RESULT
        return self._lacking(subject, quantity, value) if type(value) is Unknown else value

    def _lacking(self, subject: Subject, quantity: Quantity, why: Unknown) -> Unknown:
        """Ask for the quantity itself where that is what its author would supply."""
        if quantity.role in ("input", "list"):
            return (
                NONE if why is NONE and quantity.or_none and quantity.formula else Unknown(((subject, quantity.name),))
            )
        few = quantity.ask and 0 < len(why.missing) <= _FEW_INPUTS
        if few and not any(self.quantity(*cell).row_kind for cell in why.missing):
            return why
        if quantity.ask or (quantity.part_of and why is not NONE):
            return Unknown(((subject, quantity.part_of or quantity.name),), why.reasons)
        return why

    def evaluate(self, node: Node, subject: Subject, variables: Variables | None = None) -> Any:
        if node.op == "number":
            return node.value[0]
        if node.op == "get" and node.args[0].op == "self":
            return self.scopes[subject][node.value[1]]
        self.current = self.current or subject
        return compiled(node)(self, subject, variables)

    def ways(self, place: object, count: int) -> Sequence[int]:
        """The order in which to try the ways that practice allows at a place: the author's first."""
        return _first_then_rest(self.picks.get((self.current and self.current.owner, place), 0), count)

    def branch_taken(self, node: Node, subject: Subject, variables: Variables | None) -> Node:
        """The part of a conditional expression that gives its value."""
        while True:
            if node.op == "if":
                node = node.args[1 if self.evaluate(node.args[0], subject, variables) is True else 2]
            elif node.op in ("either", "otherwise"):
                order = self.ways(node.place, len(node.args)) if node.op == "either" else (0, 1)
                options = [node.args[index] for index in order]
                node = next(
                    (o for o in options if type(self.evaluate(o, subject, variables)) is not Unknown), options[0]
                )
            else:
                return node

    def selected(self, loop: Node, subject: Subject, variables: Variables) -> Iterator[Unknown | None]:
        """Binds a loop's variable to each item that meets its condition. Yields why, where that cannot be told."""
        items = self.evaluate(loop.args[0], subject, variables)
        if type(items) is Unknown:
            yield items
            return
        for item in reversed(items) if loop.value[0] == "last" else items:
            variables[loop.value[1]] = item
            holds = self.evaluate(loop.args[1], subject, variables)
            if holds is not False and holds is not NONE:
                yield None if holds is True else holds

    def look_up(self, table: str, column: str, keys: list[Any]) -> Any:
        source = self.book.tables[table]
        misprinted = self.choosing and column in source.misprinted and self.ways(source.place, 2)[0]
        cells = source.misprinted[column] if misprinted else source.cells[column]
        wrongly = self.misreading[1] if self.misreading and self.misreading[0] == table else None
        try:
            return look_up(
                cells, [fold_mark(k) if type(k) is str else k for k in keys] if source.has_words else keys, wrongly
            )
        except OffTable as error:
            key, value = source.keys[error.axis], keys[error.axis]
            reason = say(
                "{key} = {value} вне таблицы ({clause})",
                "{key} = {value} is outside the table ({clause})",
                key=symbol_for(key.name),
                value=value / key.unit.scale if isinstance(value, float) else value,
                clause=source.clause,
            )
            return Unknown(reasons=(reason,))
