"""What a formula gives with one of its terms or factors lost, or one sign changed."""

from __future__ import annotations

from typing import NamedTuple

from checker.language.syntax import Node
from checker.language.values import Subject
from checker.language.world import World
from checker.numbers.expression import OPERATIONS

_ARITHMETIC = ("+", "-", "*", "/", "^")


class Alteration(NamedTuple):
    value: float
    way: str  # the sign that went with the lost part, or "flipped"
    part: Node


def altered(world: World, formula: Node, subject: Subject) -> list[Alteration]:
    try:
        return _walk(world, formula, subject)[1]
    except (ArithmeticError, ValueError, TypeError):  # the formula is no arithmetic on numbers
        return []


def _walk(world: World, node: Node, subject: Subject) -> tuple[float, list[Alteration]]:
    node = world.branch_taken(node, subject, None)
    if node.op not in _ARITHMETIC:
        return float(world.evaluate(node, subject)), []
    operation = OPERATIONS[node.op]
    (left, in_left), (right, in_right) = (_walk(world, arg, subject) for arg in node.args)
    found = []
    if node.op != "^":
        found.append(Alteration(left, node.op, node.args[1]))
    if node.op in "+*":
        found.append(Alteration(right, node.op, node.args[0]))
    if node.op in "+-":
        found.append(Alteration(2 * left - operation(left, right), "flipped", node.args[1]))
    found += [a._replace(value=operation(a.value, right)) for a in in_left if node.op != "^" or a.value > 0]
    found += [a._replace(value=operation(left, a.value)) for a in in_right if a.value and node.op != "^"]
    return operation(left, right), found
