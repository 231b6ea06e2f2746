"""The syntax tree of a written calculation, and its value."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping

from checker.numbers.printed import Printed
from checker.numbers.units import ANGLE, Unit

Span = tuple[int, int]


PI = "π"


# Each node has its `face`: its value, units aside, or NaN where it has none.
class Number:
    __slots__ = ("face", "printed", "span", "unit")

    def __init__(self, printed: Printed, unit: Unit | None, span: Span) -> None:
        self.printed, self.unit = printed, unit
        self.span = span  # of the digits, in the text that was parsed
        self.face = printed.value if unit is None else _in_degrees(printed.value, unit)


class Symbol:
    __slots__ = ("face", "name", "span")

    def __init__(self, name: str, span: Span) -> None:
        self.name, self.span, self.face = name, span, math.pi if name == PI else math.nan


class Operation:
    __slots__ = ("face", "leaves", "name", "operands", "span")
    __match_args__ = ("name", "operands")

    def __init__(self, name: str, operands: tuple[Expression, ...]) -> None:
        self.name, self.operands = name, operands  # the name is a key of OPERATIONS
        (a, b), (c, d) = operands[0].span, operands[-1].span
        self.span: Span = (a if a < c else c, b if b > d else d)  # covers its leaves
        self.face: float = _apply(self, operands[0].face, operands[-1].face)
        self.leaves: list[Number | Symbol] | None = None  # once they have been asked for


Expression = Number | Symbol | Operation

# Angles are in degrees, as in every note.
OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "negate": operator.neg,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "ln": math.log,
    "lg": math.log10,
    "exp": math.exp,
    "abs": abs,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "cot": lambda x: 1 / math.tan(math.radians(x)),
    "asin": lambda x: math.degrees(math.asin(x)),
    "acos": lambda x: math.degrees(math.acos(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
}


def leaves(expression: Expression) -> list[Number | Symbol]:
    """From left to right."""
    if not isinstance(expression, Operation):
        return [expression]
    if expression.leaves is None:
        expression.leaves = [part for part in parts(expression) if not isinstance(part, Operation)]
    return expression.leaves


def parts(expression: Expression) -> list[Expression]:
    """The expression itself, then all that it is made of."""
    found, stack = [], [expression]
    while stack:
        node = stack.pop()
        found.append(node)
        if type(node) is Operation:
            stack += node.operands[::-1]
    return found


def evaluate(expression: Expression, replaced: Mapping[Number | Symbol, float] | None = None) -> float | None:
    """The face value, units aside. None where a symbol has no value or the arithmetic has no result."""
    value = expression.face
    if replaced:
        first, last = math.inf, -math.inf
        for leaf in replaced:
            start = leaf.span[0]
            first, last = start if start < first else first, start if start > last else last
        value = _changed(expression, replaced, first, last)
    return value if math.isfinite(value) else None


def _changed(node: Expression, replaced: Mapping[Number | Symbol, float], first: float, last: float) -> float:
    """Only the branches that reach between the first and the last replaced leaf are evaluated again."""
    if type(node) is Operation:
        a, b = node.operands[0], node.operands[-1]
        left = a.face if a.span[1] < first or a.span[0] > last else _changed(a, replaced, first, last)
        if b is a:
            return _apply(node, left, left)
        right = b.face if b.span[1] < first or b.span[0] > last else _changed(b, replaced, first, last)
        return _apply(node, left, right)
    if isinstance(node, Operation) or node not in replaced:
        return node.face
    return _in_degrees(replaced[node], node.unit) if type(node) is Number and node.unit else replaced[node]


def _apply(node: Operation, first: float, last: float) -> float:
    if first != first or last != last:  # NaN, which a power of zero would hide
        return math.nan
    try:
        return OPERATIONS[node.name](first, last) if len(node.operands) > 1 else OPERATIONS[node.name](first)
    except (ArithmeticError, ValueError):
        return math.nan


def _in_degrees(value: float, unit: Unit) -> float:
    return value * unit.scale if unit.dimension == ANGLE else value
