"""Evaluating quantities, back to the inputs."""

from __future__ import annotations

import math
from typing import Any

from checker.base.text import say
from checker.engine.tables import Misreading, OffTable, look_up
from checker.language.compiler import Variables, compiled
from checker.language.names import fold_mark
from checker.language.rulebook import Quantity, Rulebook
from checker.language.syntax import Node, Place
from checker.language.values import NO_RESULT, NONE, Cell, Subject, Unknown

Choice = tuple[Subject | None, Place]  # a place where practice allows several ways, within one subject


class World:
    """Every value recomputed. The author's own number is used only where the formula lacks inputs."""

    def __init__(self, book: Rulebook, picks: dict[Any, int] | None = None) -> None:
        self.book = book
        self.picks: dict[Any, int] = picks or {}
        self.memo: dict[Cell, Any] = {}
        self.lacks: dict[Cell, Unknown] = {}  # why each statement that was taken on trust had to be
        self.current: Subject | None = None
        self.misreading: tuple[str, Misreading] | None = None

    def quantity(self, subject: Subject, name: str) -> Quantity:
        return self.book.kinds[subject.kind].quantities[name]

    def get(self, subject: Subject, name: str) -> Any:
        value = subject.fixed.get(name)
        if value is None and (value := self.memo.get((subject, name))) is None:
            value = self.memo[subject, name] = self._settle(subject, name)
        return value

    def _settle(self, subject: Subject, name: str) -> Any:
        quantity = self.book.kinds[subject.kind].quantities[name]
        value = self.derive(subject, quantity)
        if value.__class__ is Unknown and name in subject.stated and self.applies(subject, quantity) is not False:
            self.lacks[subject, name] = value
            return subject.stated[name]
        return value

    def applies(self, subject: Subject, quantity: Quantity) -> bool | Unknown:
        holds = True if quantity.when is None else compiled(quantity.when)(self, subject, {})
        return False if holds is NONE else holds

    def derive(self, subject: Subject, quantity: Quantity, formula: Node | None = None) -> Any:
        """The value of a quantity's formula or fallback, or of another formula in its place."""
        formula = formula or quantity.formula
        outer, self.current = self.current, subject
        value: Any = quantity.when is None or self.applies(subject, quantity)
        if value is True:
            value = compiled(formula)(self, subject, {}) if formula else NONE
        elif value is False:
            self.current = outer
            return NONE
        self.current = outer
        if value.__class__ is float and not math.isfinite(value) and (quantity.role != "aux" or math.isnan(value)):
            value = NO_RESULT
        return self._lacking(subject, quantity, value) if value.__class__ is Unknown else value

    def _lacking(self, subject: Subject, quantity: Quantity, why: Unknown) -> Unknown:
        """Ask for the quantity itself where that is what its author would supply."""
        if quantity.role in ("input", "list"):
            return (
                NONE if why is NONE and quantity.or_none and quantity.formula else Unknown(((subject, quantity.name),))
            )
        if quantity.ask or (quantity.part_of and why is not NONE):
            return Unknown(((subject, quantity.part_of or quantity.name),), why.reasons)
        return why

    def evaluate(self, node: Node, subject: Subject, variables: Variables | None = None) -> Any:
        self.current = self.current or subject
        return compiled(node)(self, subject, {} if variables is None else variables)

    def pick(self, place: Place, count: int) -> int:
        return self.picks.get((self.current and self.current.owner, place), 0) if self.picks else 0

    def look_up(self, table: str, column: str, keys: list[Any]) -> Any:
        source = self.book.tables[table]
        misprinted = column in source.misprinted and self.pick(source.place, 2)
        cells = source.misprinted[column] if misprinted else source.cells[column]
        wrongly = self.misreading[1] if self.misreading and self.misreading[0] == table else None
        try:
            return look_up(cells, [fold_mark(key) if key.__class__ is str else key for key in keys], wrongly)
        except OffTable as error:
            key, value = source.keys[error.axis], keys[error.axis]
            reason = say(
                "{key} = {value} вне таблицы ({clause})",
                "{key} = {value} is outside the table ({clause})",
                key=key.name,
                value=value / key.unit.scale if isinstance(value, float) else value,
                clause=source.clause,
            )
            return Unknown(reasons=(reason,))
