"""The syntax tree of a written calculation, and its value."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from checker.numbers.printed import Printed
from checker.numbers.units import ANGLE, Unit

Span = tuple[int, int]


@dataclass(slots=True, eq=False)
class Number:
    printed: Printed
    unit: Unit | None
    span: Span  # of the digits, in the text that was parsed


@dataclass(slots=True, eq=False)
class Symbol:
    name: str
    span: Span


@dataclass(slots=True, eq=False)
class Operation:
    name: str  # a key of OPERATIONS
    operands: tuple[Expression, ...]
    face: float | None = field(default=math.nan, init=False, repr=False)  # its value, once evaluated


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
PI = "π"


def leaves(expression: Expression) -> Iterator[Number | Symbol]:
    """From left to right."""
    stack = [expression]
    while stack:
        node = stack.pop()
        if isinstance(node, Operation):
            stack.extend(reversed(node.operands))
        else:
            yield node


def parts(expression: Expression) -> Iterator[Expression]:
    """The expression itself, then all that it is made of."""
    yield expression
    if isinstance(expression, Operation):
        for operand in expression.operands:
            yield from parts(operand)


def evaluate(expression: Expression, replaced: Mapping[Number | Symbol, float] | None = None) -> float | None:
    """The face value, units aside. None where a symbol has no value or the arithmetic has no result."""
    if replaced or not isinstance(expression, Operation):
        return _finite_value(expression, replaced or {})
    if expression.face is not None and math.isnan(expression.face):
        expression.face = _finite_value(expression, {})
    return expression.face


def _finite_value(expression: Expression, replaced: Mapping[Number | Symbol, float]) -> float | None:
    try:
        value = _value(expression, replaced)
    except (ArithmeticError, ValueError, KeyError):
        return None
    return value if math.isfinite(value) else None


def _value(node: Expression, replaced: Mapping[Number | Symbol, float]) -> float:
    if isinstance(node, Operation):
        if not replaced and node.face is not None and not math.isnan(node.face):
            return node.face
        operands = node.operands
        if len(operands) == 1:
            return OPERATIONS[node.name](_value(operands[0], replaced))
        return OPERATIONS[node.name](_value(operands[0], replaced), _value(operands[1], replaced))
    if isinstance(node, Symbol):
        return replaced.get(node, math.pi) if node.name == PI else replaced[node]
    value = replaced.get(node, node.printed.value)
    return value * node.unit.scale if node.unit and node.unit.dimension == ANGLE else value
