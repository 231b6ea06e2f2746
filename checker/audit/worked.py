"""The worked calculation: each value's formula, substitution and result, in the order of their use."""

from __future__ import annotations

from checker.audit.report import Ref, Step
from checker.audit.tracing import Tracer
from checker.audit.values import Values
from checker.base.text import Text, join
from checker.language.display import Display, is_bare, measure
from checker.language.values import Cell
from checker.numbers.units import base_unit


class Worked:
    def __init__(self, values: Values) -> None:
        self.values, self.world = values, values.world
        self.tracer = Tracer(values.world)
        self.steps: dict[Cell, Step | None] = {}

    def all(self) -> list[Step]:
        for subject in self.values.owners:
            for name, quantity in self.world.book.kinds[subject.kind].quantities.items():
                if quantity.role in ("input", "let"):
                    self._add((subject, name))
        order = {subject.name: index for index, subject in enumerate(self.values.owners)}
        steps = [step for step in self.steps.values() if step]
        return sorted(steps, key=lambda step: (order.get(step.value.subject, -1), step.value.origin == "computed"))

    def _is_step(self, cell: Cell) -> bool:
        return cell[0] is cell[0].owner and self.world.quantity(*cell).role in ("input", "let")

    def _beneath(self, cell: Cell) -> tuple[list[Cell], list[Ref]]:
        """The nearest steps that a value rests on, and the tables of rows on the way to them."""
        quantity = self.world.quantity(*cell)
        found = [(cell[0], part) for part in quantity.parts] or list(self.tracer.operands(cell))
        seen, steps, tables = set(found), [], []
        for operand in found:
            if self._is_step(operand):
                steps.append(operand)
                continue
            if operand[0].parent and self.world.quantity(*operand).row_kind:
                tables.append(Ref(operand[0].name, operand[1]))
            found += [deeper for deeper in self.tracer.operands(operand) if deeper not in seen and not seen.add(deeper)]  # type: ignore[func-returns-value]
        return steps, tables

    def _add(self, cell: Cell) -> None:
        subject, quantity = cell[0], self.world.quantity(*cell)
        if cell in self.steps or (value := self.values.value(subject, quantity)) is None:
            return
        self.steps[cell] = None
        derived = value.origin in ("computed", "assumed")
        beneath, tables = self._beneath(cell) if derived else ([], [])
        for operand in beneath:
            self._add(operand)
        uses = [Ref(s.name, name) for s, name in beneath if self.steps.get((s, name))] + tables
        formula: Text | None = None
        substitution: Text | None = None
        result = value.word or measure(float(value.value), value.unit)
        display = Display(self.world, with_steps=True)
        if derived and quantity.formula and isinstance(value.value, float):
            formula, substitution, _ = display.show(quantity.formula, subject)
            plain = measure(value.value, base_unit(value.unit.dimension))
            substitution = None if substitution == formula or is_bare(substitution, value.value) else substitution
            formula = None if is_bare(formula, value.value) or formula.en == value.symbol else formula
            if substitution and value.unit.scale != 1:
                result = join(" = ", (plain, result))
        del self.steps[cell]
        self.steps[cell] = Step(
            value, formula, substitution, result, quantity.clause if derived else None, display.cells, uses
        )
