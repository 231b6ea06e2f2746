"""Values that can be read but cannot be, or hardly can."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from checker.audit.findings import as_stated, new_finding
from checker.audit.judge import Judge
from checker.audit.report import Finding
from checker.base.text import Text, decimal, say
from checker.language.display import measure
from checker.language.rulebook import Kind, Quantity
from checker.language.values import Cell
from checker.numbers.tolerance import at_most


def _outside(value: object, low: object, high: object) -> bool:
    if not (isinstance(value, float) and isinstance(low, float) and isinstance(high, float)):
        return False
    return not (low <= value <= high or (at_most(low, value) and at_most(value, high)))


def _bounds_message(quantity: Quantity, value: Text) -> Text:
    assert quantity.bounds
    return say(
        "{q} = {v} вне возможных значений: от {low} до {high}",
        "{q} = {v} is outside its range: {low} to {high}",
        q=quantity.symbol,
        v=value,
        low=decimal(quantity.bounds[0] / quantity.unit.scale),
        high=measure(quantity.bounds[1], quantity.unit),
    )


@lru_cache(maxsize=256)
def _bounded_results(kind: Kind) -> list[tuple[str, Quantity]]:
    return [
        (name, quantity) for name, quantity in kind.quantities.items() if quantity.bounds and quantity.role == "let"
    ]


def implausible(judge: Judge) -> Iterator[tuple[Finding, list[Cell]]]:
    design, world = judge.design, judge.recomputed
    for cell, statements in design.statements.items():
        statement, quantity = statements[0], statements[0].quantity
        is_outside = quantity.bounds and _outside(statement.value, *quantity.bounds)
        if not (is_outside or quantity.plausible):
            continue
        if any(ruling.wrong or ruling.rests_on for ruling in judge.rulings.get(cell, ())):
            continue  # already a finding, or the consequence of one
        if is_outside:
            follows = quantity.role == "let" and cell not in world.lacks
            message = _bounds_message(quantity, as_stated(statement))
            yield (
                new_finding(design, cell, statement, "implausible", "warning" if follows else "error", message),
                [cell],
            )
            continue
        for low_formula, high_formula, why in quantity.plausible:
            low, high = (world.evaluate(formula, cell[0]) for formula in (low_formula, high_formula))
            if _outside(statement.value, low, high):
                message = say(
                    "{q} = {v}: {why} (обычно от {low} до {high})",
                    "{q} = {v}: {why} (usually {low} to {high})",
                    q=quantity.symbol,
                    v=as_stated(statement),
                    why=why,
                    low=decimal(low / quantity.unit.scale, 2),
                    high=measure(high, quantity.unit, 2),
                )
                yield new_finding(design, cell, statement, "implausible", "warning", message), [cell]
    for subject in design.subjects:
        for name, quantity in _bounded_results(design.book.kinds[subject.kind]):
            if (
                name not in subject.stated
                and quantity.bounds
                and _outside(value := world.get(subject, name), *quantity.bounds)
            ):
                message = _bounds_message(quantity, measure(value, quantity.unit))
                message = say("по исходным данным {m}", "the inputs give {m}", m=message)
                finding = Finding(
                    "implausible", "warning", message, subject.location, subject.name, name, topic=quantity.topic
                )
                yield finding, [(subject, name)]
