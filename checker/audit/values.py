"""The recomputed values of a record, and what they had to assume or lacked."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, Literal

from checker.audit.report import Need, Remark, Table, Value
from checker.base.text import Text, join, say
from checker.language.display import measure, show_phrase, show_value
from checker.language.rulebook import Kind, Quantity
from checker.language.values import NONE, Cell, Subject, Unknown
from checker.language.world import World
from checker.numbers.units import Unit, read_unit
from checker.record.bind import Design

_SHOWN = (float, str, bool)
_YES_NO = (("yes", Text("да", "yes")), ("no", Text("нет", "no")))


def unit_for(world: World, subject: Subject, quantity: Quantity) -> Unit:
    """A strip's loads are per metre of its length."""
    if quantity.per_metre and world.evaluate(quantity.per_metre, subject) is True:
        return read_unit(f"{quantity.unit.name.en}/m") or quantity.unit
    return quantity.unit


def needs(world: World, lack: Unknown) -> list[Need]:
    found = []
    for subject, name in lack.missing:
        quantity = world.quantity(subject, name)
        choices = (
            _YES_NO
            if quantity.type.base == "flag"
            else tuple((w.name, show_value(w.name, quantity)) for w in quantity.words)
        )
        unit, single = unit_for(world, subject, quantity), not quantity.row_kind and subject is subject.owner
        found.append(Need(subject.name or "record", name, quantity.label, unit, choices, single))
    return list(dict.fromkeys(found))


def rows_of(world: World, subject: Subject) -> Iterator[tuple[Quantity, tuple[Subject, ...]]]:
    """Each list of a subject that has rows, whether the author's or made by a rule."""
    for name, quantity in world.book.kinds[subject.kind].holders.items():
        if quantity.type.item and isinstance(rows := world.get(subject, name), tuple) and rows:
            yield quantity, rows


@lru_cache(maxsize=256)
def _with_role(kind: Kind, *roles: str) -> dict[str, Quantity]:
    return {name: quantity for name, quantity in kind.quantities.items() if quantity.role in roles}


class Values:
    def __init__(self, design: Design, world: World) -> None:
        self.design, self.world = design, world
        self.owners = [subject for subject in design.subjects if subject.parent is design.root]

    def recompute(self) -> None:
        """Inputs are left out, so that a fallback is evaluated only where something needs it."""
        for owner in self.owners:
            for subject in (owner, *(row for _, rows in rows_of(self.world, owner) for row in rows)):
                scope = self.world.scope(subject)
                for name in _with_role(self.world.book.kinds[subject.kind], "let"):
                    if name not in scope:
                        self.world.settle(subject, name)

    def value(self, subject: Subject, quantity: Quantity) -> Value | None:
        cell, word = (subject, quantity.name), None
        origin: Literal["given", "computed", "assumed", "trusted"] = "computed"
        value: Any = subject.fixed.get(quantity.name)
        if value is not None:
            origin = "given"
        elif quantity.parts:
            word = show_phrase(self.world, subject, quantity)
            value = word and word.ru
        else:
            value = self.world.scope(subject).get(quantity.name)
            if quantity.role == "input":
                origin = "assumed"
            elif cell in self.world.lacks:
                origin = "given" if self._has_no_formula_here(cell, quantity) else "trusted"
        if value is NONE and quantity.or_none:
            value, word = "none", show_value(NONE)
        if not isinstance(value, _SHOWN):
            return None
        if word is None and not isinstance(value, float):
            word = show_value(value, quantity)
        statements = self.design.statements.get(cell)
        stated = statements[0].value if statements and statements[0].printed else None
        unit = unit_for(self.world, subject, quantity)
        return Value(
            subject.name,
            subject.kind,
            quantity.name,
            quantity.symbol,
            quantity.label,
            value,
            unit,
            origin,
            quantity.topic,
            stated,
            word,
        )

    def _has_no_formula_here(self, cell: Cell, quantity: Quantity) -> bool:
        """A quantity that may be asked for is a plain input where its formula does not apply."""
        return quantity.ask and quantity.formula is not None and self.world.evaluate(quantity.formula, cell[0]) is NONE

    def of(self, subject: Subject) -> list[Value]:
        scope = self.world.scope(subject)
        return [
            value
            for name, quantity in _with_role(self.world.book.kinds[subject.kind], "input", "let").items()
            if name in scope
            and (type(scope[name]) is not Unknown or quantity.or_none or quantity.parts)
            and (value := self.value(subject, quantity))
        ]

    def assumed(self) -> list[Value]:
        """The fallbacks that have been used so far."""
        found = []
        for subject in self.owners:
            scope = self.world.scope(subject)
            for name, quantity in _with_role(self.world.book.kinds[subject.kind], "input").items():
                if name in scope and name not in subject.fixed:
                    found.append(self.value(subject, quantity))
        return [value for value in found if value]

    def tables(self) -> list[Table]:
        return [
            Table(owner.name, quantity.name, quantity.label, [{v.quantity: v for v in self.of(row)} for row in rows])
            for owner in self.owners
            for quantity, rows in rows_of(self.world, owner)
        ]

    def trusted(self) -> list[Remark]:
        """Statements that were not compared with anything, a table's column once."""
        remarks: dict[tuple[str, str], Remark] = {}
        stated, lacks = self.design.statements, self.world.lacks
        named = {(cell[0].name, s[0].quantity.part_of) for cell, s in stated.items() if cell not in lacks}
        for cell, statements in stated.items():
            quantity = statements[0].quantity
            if quantity.role != "let" or (cell not in lacks and self.world.get(*cell) is not NONE):
                continue
            key = (cell[0].name, quantity.part_of or cell[1])
            if key not in remarks and key not in named and (remark := self._untested(cell, quantity)):
                remarks[key] = remark._replace(location=statements[0].written.location, subject=key[0], quantity=key[1])
        return list(remarks.values())

    def _untested(self, cell: Cell, quantity: Quantity) -> Remark | None:
        shown = self.world.quantity(cell[0], quantity.part_of).label if quantity.part_of else quantity.symbol
        if cell not in self.world.lacks:
            if quantity.part_of or not cell[0].stated[cell[1]]:
                return None
            return Remark(say("{q} здесь не применяется", "{q} does not apply here", q=shown))
        if self._has_no_formula_here(cell, quantity):
            return None
        lack = self.world.evaluate(quantity.formula, cell[0]) if quantity.formula and not quantity.part_of else NONE
        lack = lack if isinstance(lack, Unknown) else self.world.lacks[cell]
        missing = tuple(need for need in needs(self.world, lack) if need.quantity != (quantity.part_of or cell[1]))
        message = say("{q} принято на веру", "{q} is taken on trust", q=shown)
        return Remark(join(": ", (message, *lack.reasons[:1])), missing=missing)


def assumptions(design: Design, assumed: list[Value]) -> Iterator[Remark]:
    for value in assumed:
        shown = value.word or measure(float(value.value), value.unit)
        name = value.label if value.word else join(" ", (value.label, value.symbol))
        message = join(": " if value.word else " = ", (name, shown))
        yield Remark(message, subject=value.subject, quantity=value.quantity)
    for cell, statements in design.statements.items():
        if (statement := statements[0]).read_as_percent:
            message = say(
                "{q} = {t} прочитано в процентах", "{q} = {t} is read as per cent", q=cell[1], t=statement.written.text
            )
            yield Remark(message, statement.written.location, cell[0].name, cell[1])
