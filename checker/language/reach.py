"""Which quantities a formula can read, whatever the record says."""

from __future__ import annotations

from functools import lru_cache

from checker.language.rulebook import Kind, Quantity, Rule
from checker.language.syntax import Node


@lru_cache(maxsize=4096)
def reach(kind: Kind, start: Quantity | Rule, steps: int = 1) -> frozenset[tuple[str, str]]:
    """By kind and name, so many statable quantities deep. Another kind's quantities are not followed."""
    level: list[Node | None] = [r.condition for r in start.requirements] if isinstance(start, Rule) else [start.formula]
    found: set[tuple[str, str]] = set()
    called = set()
    for _ in range(steps):
        below: list[Node | None] = []
        for node in (node for formula in level if formula for node in formula.walk()):
            if node.op == "formula" and node.value[0] == kind.name and node.value not in called:
                called.add(node.value)
                level.append(kind.formulas[node.value[1]].body)
            elif node.op == "get" and node.value not in found:
                found.add(node.value)
                if node.value[0] == kind.name:
                    quantity = kind.quantities[node.value[1]]
                    (level if quantity.role == "aux" else below).append(quantity.formula)
        level = below
    return frozenset(found)
