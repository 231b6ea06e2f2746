"""The worked calculation: each value's formula, substitution and result, in the order of their use."""

from __future__ import annotations

from checker.audit.report import Ref, Step, Table, Value
from checker.audit.tracing import Tracer
from checker.audit.values import Values
from checker.base.text import Text, join
from checker.language.display import Display, is_bare, measure
from checker.language.values import Cell
from checker.numbers.units import base_unit

_DERIVED = ("computed", "assumed")
_SHORT_TABLE = 2


class Worked:
    def __init__(self, values: Values) -> None:
        self.values, self.world = values, values.world
        self.owners = {subject: index for index, subject in enumerate(values.owners)}
        self.tracer = Tracer(values.world)
        self.steps: dict[Cell, Step | None] = {}

    def all(self) -> list[Step]:
        for subject in self.owners:
            for name, quantity in self.world.book.kinds[subject.kind].quantities.items():
                if quantity.role in ("input", "let"):
                    self._add((subject, name))
        steps = [(self.owners[cell[0]], step) for cell, step in self.steps.items() if step]
        return [step for _, step in sorted(steps, key=lambda pair: (pair[0], pair[1].value.origin == "computed"))]

    def with_rows_worked(self, table: Table) -> Table:
        """A short table is worked out whole, and a long one by its second row: the first is often a special case."""
        owner = next(subject for subject in self.owners if subject.name == table.subject)
        rows = self.world.get(owner, table.name)
        steps = (
            self._step((row, value.quantity), value, [])
            for row in (rows if len(rows) <= _SHORT_TABLE else rows[1:2])
            for value in self.values.of(row)
            if value.origin == "computed"
        )
        return table._replace(steps=[step for step in steps if step.substitution or step.cells])

    def _beneath(self, cell: Cell) -> tuple[list[Cell], list[Ref]]:
        """The nearest steps that a value rests on, and the tables of rows on the way to them."""
        parts = self.world.quantity(*cell).parts
        found = [(cell[0], part) for part in parts] or list(self.tracer.operands(cell))
        seen, steps, tables = set(found), [], []
        for operand in found:
            quantity, named = self.world.quantity(*operand), operand[0] in self.owners
            if named and quantity.role in ("input", "let"):
                steps.append(operand)
                continue
            if named and quantity.row_kind:
                tables.append(Ref(operand[0].name, operand[1]))
            deeper = [cell for cell in self.tracer.operands(operand) if cell not in seen]
            seen.update(deeper)
            found += deeper
        return steps, tables

    def _add(self, cell: Cell) -> None:
        if cell in self.steps or (value := self.values.value(cell[0], self.world.quantity(*cell))) is None:
            return
        self.steps[cell] = None
        beneath, tables = self._beneath(cell) if value.origin in _DERIVED else ([], [])
        for operand in beneath:
            self._add(operand)
        uses = [Ref(subject.name, name) for subject, name in beneath if self.steps.get((subject, name))]
        del self.steps[cell]  # it goes after what it rests on
        self.steps[cell] = self._step(cell, value, uses + tables)

    def _step(self, cell: Cell, value: Value, uses: list[Ref]) -> Step:
        quantity, derived = self.world.quantity(*cell), value.origin in _DERIVED
        formula: Text | None = None
        substitution: Text | None = None
        result = value.word or measure(float(value.value), value.unit)
        display = Display(self.world, with_steps=True)
        if derived and quantity.formula and isinstance(value.value, float):
            formula, substitution, _ = display.show(quantity.formula, cell[0])
            substitution = None if substitution == formula or is_bare(substitution, value.value) else substitution
            formula = None if is_bare(formula, value.value) or formula.en == value.symbol else formula
            if substitution and value.unit.scale != 1:
                result = join(" = ", (measure(value.value, base_unit(value.unit.dimension)), result))
        return Step(value, formula, substitution, result, quantity.clause if derived else None, display.cells, uses)
