"""Evaluating quantities, back to the inputs."""

from __future__ import annotations

import math
from bisect import bisect
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from checker.base.text import say
from checker.engine.tables import Misreading, OffTable, look_up
from checker.language.compiler import Code, Variables, compiled, function_of
from checker.language.names import fold_mark, symbol_for
from checker.language.rulebook import Quantity, Rulebook, Table
from checker.language.syntax import Node
from checker.language.values import NO_RESULT, NONE, Cell, Subject, Unknown, first_then_rest

_SLACK = 1e-6  # well over the noise that a comparison forgives
_FEW_INPUTS = 2  # so few are asked for rather than the value that they give

Scope = dict[str, Any]  # the values of one subject that a world has so far
Rows = tuple[Subject, ...]


@lru_cache(maxsize=64)
def _formulas(book: Rulebook) -> dict[str, Code]:
    return {
        f"{kind.name}.{name}": function_of(formula.bytecode)
        for kind in book.kinds.values()
        for name, formula in kind.formulas.items()
    }


class World:
    """Every value recomputed. The author's own number is used only where the formula lacks inputs."""

    def __init__(self, book: Rulebook, picks: dict[Any, int] | None = None) -> None:
        self.book, self.formulas = book, _formulas(book)
        self.picks: dict[Any, int] = picks or {}  # the way taken, by subject and place, where there are several
        self.choosing = bool(picks)
        self.scopes: dict[Subject, Scope] = {}
        self.lacks: dict[Cell, Unknown] = {}  # why each statement that was taken on trust had to be
        self.current: Subject | None = None
        self.misreading: tuple[str, Misreading] | None = None
        self._fallbacks: list[tuple[Scope, str]] = []
        self._growing: dict[tuple[int, str], tuple[bool, Rows]] = {}

    def quantity(self, subject: Subject, name: str) -> Quantity:
        return self.book.kinds[subject.kind].quantities[name]

    def scope(self, subject: Subject) -> Scope:
        if subject not in self.scopes:
            self.scopes[subject] = self.known_of(subject)
        return self.scopes[subject]

    def get(self, subject: Subject, name: str) -> Any:
        scope = self.scopes[subject] if subject in self.scopes else self.scope(subject)
        return scope[name] if name in scope else self.settle(subject, name)

    def known_of(self, subject: Subject) -> Scope:
        """The values that a subject's scope starts with."""
        return subject.fixed.copy()

    def settle(self, subject: Subject, name: str) -> Any:
        """A value that the subject's scope does not have yet."""
        quantity, fallbacks = self.book.kinds[subject.kind].quantities[name], self._fallbacks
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
            fallbacks.append((self.scopes[subject], name))
        elif len(fallbacks) > before:
            del fallbacks[before:]
        self.scopes[subject][name] = value
        return value

    def applies(self, subject: Subject, quantity: Quantity) -> bool | Unknown:
        holds = True if quantity.when is None else compiled(quantity.when)(self, subject, None)
        return False if holds is NONE else holds

    def derive(self, subject: Subject, quantity: Quantity, formula: Node | None = None) -> Any:
        """The value of a quantity's formula or fallback, or of another formula in its place."""
        formula, when = formula or quantity.formula, quantity.when
        outer, self.current = self.current, subject
        value = when is None or (when.code or compiled(when))(self, subject, None)
        if value is True:
            value = (formula.code or compiled(formula))(self, subject, None) if formula else NONE
        elif value is False or value is NONE:
            self.current = outer
            return NONE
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
        if node.code is None:  # the commonest parts of a formula are not worth compiling
            if node.op == "number":
                return node.value[0]
            if node.op == "get" and node.args[0].op == "self":
                return self.get(subject, node.value[1])
        self.current = self.current or subject
        return (node.code or compiled(node))(self, subject, variables)

    def narrowed(self, items: Rows, whole: Rows, name: str, bound: Any, is_upper: bool) -> Rows:
        """Where a quantity grows along a list, as a layer's depth does, the items beyond a bound are cut off unread."""
        key = (id(whole), name)
        if key not in self._growing:
            values = [self.get(item, name) for item in whole]
            # The list is kept, so that its id is not used again.
            self._growing[key] = all(type(value) is float for value in values) and values == sorted(values), whole
        if not (self._growing[key][0] and type(bound) is float and math.isfinite(bound)):
            return items
        slack = _SLACK * (1 + abs(bound))
        cut = bisect(items, bound + slack if is_upper else bound - slack, key=lambda item: self.get(item, name))
        return items[:cut] if is_upper else items[cut:]

    def way(self, place: str, count: int) -> int:
        """Which to try first of the ways that practice allows at a place: the author's."""
        return self.picks.get((self.current and self.current.owner, place), 0)

    def branch_taken(self, node: Node, subject: Subject, variables: Variables | None) -> Node:
        """The part of a conditional expression that gives its value."""
        while True:
            if node.op == "if":
                node = node.args[1 if self.evaluate(node.args[0], subject, variables) is True else 2]
            elif node.op in ("either", "otherwise"):
                first = self.way(node.place.key, len(node.args)) if node.op == "either" else 0
                options = [node.args[index] for index in first_then_rest(first, len(node.args))]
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
        folded = [fold_mark(key) if type(key) is str else key for key in keys] if source.has_words else keys
        wrongly = self.misreading[1] if self.misreading and self.misreading[0] == table else None
        try:
            value = look_up(source.cells[column], folded, wrongly)
            if self.choosing and column in source.misprints and not wrongly:
                misprint = source.misprints[column].at(folded)
                if misprint is not None and misprint != value and self.way(source.place.key, 2):
                    return misprint
        except OffTable as error:
            return _off_table(source, keys, error.axis)
        return value


def _off_table(table: Table, keys: list[Any], axis: int) -> Unknown:
    key, value = table.keys[axis], keys[axis]
    reason = say(
        "{key} = {value} вне таблицы ({clause})",
        "{key} = {value} is outside the table ({clause})",
        key=symbol_for(key.name),
        value=value / key.unit.scale if isinstance(value, float) else value,
        clause=table.clause,
    )
    return Unknown(reasons=(reason,))
