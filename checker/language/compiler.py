"""Running expressions: each is compiled to Python once, and kept with the rulebook."""

from __future__ import annotations

import marshal
import math
from collections.abc import Callable, Sequence
from types import CodeType, FunctionType
from typing import Any

from checker.engine.roots import first_fall
from checker.language.functions import FUNCTIONS
from checker.language.names import fold_mark
from checker.language.syntax import Node
from checker.language.values import NO_RESULT, NONE, Subject, Unknown, in_sequence, unknown_among
from checker.numbers.tolerance import equal

Variables = dict[str, Any]
Code = Callable[..., Any]

_REDUCERS: dict[str, Callable[[list[Any]], Any]] = {
    "sum": lambda values: sum(values, 0.0),
    "max": lambda values: max(values, default=NONE),
    "min": lambda values: min(values, default=NONE),
    "count": lambda values: float(len(values)),
    "collect": tuple,
    "any": any,
    "all": all,
}


def _reduce(name: str, values: list[Any]) -> Any:
    if name in ("any", "all") and (name == "any") in values:
        return name == "any"
    return unknown_among(values) or _REDUCERS[name](values)


def _make_rows(owner: Subject, kind: str, place: object, names: Sequence[str], table: list[Any]) -> Any:
    """The same values give the same rows, whichever world asks."""
    if lack := unknown_among(table):
        return lack
    key = (place, *table)
    if key not in owner.generated:
        rows = [Subject(kind, owner.name, owner, owner.location, owner.trial) for _ in table]
        for row, values in zip(rows, table, strict=True):
            row.fixed.update(zip(names, values, strict=True))
        owner.generated[key] = in_sequence(rows)
    return owner.generated[key]


def _find_root(curve: Callable[[float], Any], start: float, end: float) -> Any:
    lack = NONE

    def known_curve(x: float) -> float | None:
        nonlocal lack
        value = curve(x)
        if isinstance(value, float):
            return value
        lack = value
        return None

    found = first_fall(known_curve, start, end)
    return lack if found is None else found


# All that compiled code can reach.
_RUNTIME = {
    "__builtins__": {},
    **{builtin.__name__: builtin for builtin in (type, sum, reversed, ArithmeticError, ValueError)},
    "INFINITY": math.inf,
    "NONE": NONE,
    "NO_RESULT": NO_RESULT,
    "Unknown": Unknown,
    "equal": equal,
    "find_root": _find_root,
    "fold_mark": fold_mark,
    "functions": {name: function.call for name, function in FUNCTIONS.items()},
    "make_rows": _make_rows,
    "power": math.pow,
    "reduce": _reduce,
    "unknown_among": unknown_among,
}


def bytecode(node: Node, parameters: Sequence[str] | None = None) -> bytes:
    from checker.language.codegen import function_source

    module = compile(function_source(node, parameters), node.place.path, "exec")
    return marshal.dumps(next(constant for constant in module.co_consts if isinstance(constant, CodeType)))


def function_of(code: bytes) -> Code:
    return FunctionType(marshal.loads(code), _RUNTIME)


def compiled(node: Node) -> Code:
    """A function of the world, the subject and the variables."""
    if node.code is None:
        node.code = function_of(node.bytecode or bytecode(node))
    code: Code = node.code
    return code
