"""Turning a resolved expression into a function of (world, subject, variables)."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator
from typing import Any, Protocol

from checker.engine.roots import first_fall
from checker.language.functions import FUNCTIONS
from checker.language.names import fold_mark
from checker.language.rulebook import Rulebook
from checker.language.syntax import Node, Place
from checker.language.values import NO_RESULT, NONE, Subject, Unknown, in_sequence, unknown_among
from checker.numbers.tolerance import at_most, equal

Variables = dict[str, Any]


class Context(Protocol):
    """What compiled code asks of the world that it runs in."""

    book: Rulebook

    def get(self, subject: Subject, name: str) -> Any: ...
    def pick(self, place: Place, count: int) -> int: ...
    def look_up(self, table: str, column: str, keys: list[Any]) -> Any: ...


Code = Callable[[Context, Subject, Variables], Any]


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, str):
        return isinstance(b, str) and (a == b or fold_mark(a) == fold_mark(b))
    return equal(a, b) if isinstance(a, float) and isinstance(b, float) else a is b


_COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": at_most,
    ">=": lambda a, b: at_most(b, a),
    "<": lambda a, b: not at_most(b, a),
    ">": lambda a, b: not at_most(a, b),
    "==": _same,
    "!=": lambda a, b: not _same(a, b),
}


def compiled(node: Node) -> Code:
    code: Code | None = node.code
    if code is None:
        code = node.code = _BUILDERS[node.op](node, *map(compiled, node.args))
    return code


def _constant(node: Node) -> Code:
    value = NONE if node.op == "none" else node.value[0] if node.op == "number" else node.value
    return lambda w, s, v: value


def _variable(node: Node) -> Code:
    name = node.value
    return lambda w, s, v: v[name]


def _neighbour(node: Node, of: Code) -> Code:
    step = operator.attrgetter(node.op)
    return lambda w, s, v: subject if (subject := of(w, s, v)).__class__ is Unknown else step(subject) or NONE


def _get(node: Node, of: Code) -> Code:
    name, owner = node.value[1], node.args[0]
    if owner.op == "self":
        return lambda w, s, v: w.get(s, name)
    if owner.op == "parent" and owner.args[0].op == "self":
        return lambda w, s, v: w.get(s.parent, name)  # type: ignore[arg-type]
    return lambda w, s, v: subject if (subject := of(w, s, v)).__class__ is Unknown else w.get(subject, name)


def _given(node: Node, of: Code) -> Code:
    name = node.value[1]
    return lambda w, s, v: x if (x := of(w, s, v)).__class__ is Unknown else name in x.fixed or name in x.stated


def _absent(node: Node, of: Code) -> Code:
    return lambda w, s, v: x is NONE or x if (x := of(w, s, v)).__class__ is Unknown else False


def _divide(node: Node, left: Code, right: Code) -> Code:
    def run(w: Context, s: Subject, v: Variables) -> Any:
        a, b = left(w, s, v), right(w, s, v)
        return NO_RESULT if b == 0 and a.__class__ is not Unknown else a / b

    return run


def _applied(call: Callable[..., Any], args: tuple[Code, ...]) -> Code:
    def run(w: Context, s: Subject, v: Variables) -> Any:
        values = [arg(w, s, v) for arg in args]
        for value in values:
            if value.__class__ is Unknown:
                return unknown_among(values)
        try:
            return call(*values)
        except (ArithmeticError, ValueError):
            return NO_RESULT

    return run


def _compare(node: Node, left: Code, right: Code) -> Code:
    holds, sign = _COMPARISONS[node.value[0]], node.value[0]

    def run(w: Context, s: Subject, v: Variables) -> Any:
        a, b = left(w, s, v), right(w, s, v)
        if a.__class__ is Unknown or b.__class__ is Unknown:
            unknown = unknown_among((a, b))
            return sign == "!=" if unknown is NONE and sign in ("==", "!=") else unknown
        return holds(a, b)

    return run


def _member(node: Node, item: Code, *options: Code) -> Code:
    words = {option.value for option in node.args[1:] if option.op == "word"}

    def run(w: Context, s: Subject, v: Variables) -> Any:
        value = item(w, s, v)
        if value.__class__ is Unknown:
            return value is not NONE and value
        return value in words or any(_same(value, option(w, s, v)) for option in options)

    return run


def _logic(node: Node, left: Code, right: Code) -> Code:
    decisive = node.op == "or"

    def run(w: Context, s: Subject, v: Variables) -> Any:
        if (a := left(w, s, v)) is decisive or (b := right(w, s, v)) is decisive:
            return decisive
        return unknown_among((a, b)) or not decisive

    return run


def _if(node: Node, condition: Code, then: Code, otherwise: Code) -> Code:
    return lambda w, s, v: (
        then(w, s, v) if (c := condition(w, s, v)) is True else otherwise(w, s, v) if c is False else c
    )


def _otherwise(node: Node, first: Code, second: Code) -> Code:
    def run(w: Context, s: Subject, v: Variables) -> Any:
        if (a := first(w, s, v)).__class__ is not Unknown:
            return a
        b = second(w, s, v)
        return b if b.__class__ is not Unknown or a is NONE else a

    return run


def chosen_option(node: Node, w: Context, s: Subject, v: Variables) -> tuple[Node, Any]:
    """The author's way if it has a value, else the first way that has one."""
    picked = node.args[w.pick(node.place, len(node.args))]
    lack = NONE
    for option in (picked, *(arg for arg in node.args if arg is not picked)):
        value = compiled(option)(w, s, v)
        if value.__class__ is not Unknown:
            return option, value
        if lack is NONE:
            lack = value
    return picked, lack


def _formula(node: Node, of: Code, *args: Code) -> Code:
    kind, name = node.value

    def run(w: Context, s: Subject, v: Variables) -> Any:
        subject, formula = of(w, s, v), w.book.kinds[kind].formulas[name]
        if subject.__class__ is Unknown or formula.body is None:
            return subject
        variables = {parameter[0]: arg(w, s, v) for parameter, arg in zip(formula.parameters, args, strict=True)}
        return compiled(formula.body)(w, subject, variables)

    return run


def _look_up(node: Node, *args: Code) -> Code:
    table, column = node.value
    return lambda w, s, v: unknown_among(keys := [arg(w, s, v) for arg in args]) or w.look_up(table, column, keys)


def selected(node: Node, w: Context, s: Subject, v: Variables) -> Iterator[Unknown | None]:
    """Binds a loop's variable to each item that meets its condition. Yields why, where that cannot be told."""
    items, condition, variable = compiled(node.args[0])(w, s, v), compiled(node.args[1]), node.value[1]
    if items.__class__ is Unknown:
        yield items
        return
    for v[variable] in reversed(items) if node.value[0] == "last" else items:
        holds = condition(w, s, v)
        if holds is True:
            yield None
        elif holds is not False and holds is not NONE:
            yield holds


_REDUCERS: dict[str, Callable[[list[Any]], Any]] = {
    "sum": lambda values: sum(values, 0.0),
    "max": lambda values: max(values, default=NONE),
    "min": lambda values: min(values, default=NONE),
    "count": lambda values: float(len(values)),
    "collect": tuple,
    "any": any,
    "all": all,
}


def _fold(node: Node, items: Code, condition: Code, body: Code) -> Code:
    name = node.value[0]

    def first(w: Context, s: Subject, v: Variables) -> Any:
        for unknown in selected(node, w, s, v):
            return unknown or body(w, s, v)
        return NONE

    def run(w: Context, s: Subject, v: Variables) -> Any:
        values = [value for unknown in selected(node, w, s, v) if (value := unknown or body(w, s, v)) is not NONE]
        if name in ("any", "all") and (name == "any") in values:
            return name == "any"
        return unknown_among(values) or _REDUCERS[name](values)

    return first if name in ("first", "last") else run


def _rows(node: Node, items: Code, condition: Code, *fields: Code) -> Code:
    names, _, kind = node.value

    def run(w: Context, s: Subject, v: Variables) -> Any:
        table = []
        for unknown in selected(node, w, s, v):
            row = tuple([field(w, s, v) for field in fields]) if unknown is None else (unknown,)
            if lack := unknown_among(row):
                return lack
            table.append(row)
        key = (node.place, *table)
        if key not in s.generated:
            rows = [
                Subject(kind, s.name, s, s.location, s.trial, fixed=dict(zip(names, row, strict=True))) for row in table
            ]
            s.generated[key] = in_sequence(rows)
        return s.generated[key]

    return run


def _root(node: Node, start: Code, end: Code, body: Code) -> Code:
    variable = node.value[1]

    def run(w: Context, s: Subject, v: Variables) -> Any:
        ends = start(w, s, v), end(w, s, v)
        last: Any = None

        def curve(x: float) -> float | None:
            nonlocal last
            v[variable] = x
            last = body(w, s, v)
            return None if last.__class__ is Unknown else last

        if unknown := unknown_among(ends):
            return unknown
        found = first_fall(curve, *ends)
        return found if found is not None else last if last.__class__ is Unknown else NONE

    return run


_BUILDERS: dict[str, Callable[..., Code]] = {
    **dict.fromkeys(("number", "word", "flag", "none"), _constant),
    **dict.fromkeys(("parent", "previous", "next"), _neighbour),
    **dict.fromkeys(("and", "or"), _logic),
    "self": lambda node: lambda w, s, v: s,
    "variable": _variable,
    "get": _get,
    "given": _given,
    "known": lambda node, of: lambda w, s, v: of(w, s, v).__class__ is not Unknown,
    "absent": _absent,
    "+": lambda node, a, b: lambda w, s, v: a(w, s, v) + b(w, s, v),
    "-": lambda node, a, b: lambda w, s, v: a(w, s, v) - b(w, s, v),
    "*": lambda node, a, b: lambda w, s, v: a(w, s, v) * b(w, s, v),
    "/": _divide,
    "^": lambda node, *args: _applied(math.pow, args),
    "negate": lambda node, a: lambda w, s, v: -a(w, s, v),
    "not": lambda node, *args: _applied(operator.not_, args),
    "function": lambda node, *args: _applied(FUNCTIONS[node.value].call, args),
    "sequence": lambda node, *args: _applied(lambda *items: items, args),
    "compare": _compare,
    "in": _member,
    "if": _if,
    "otherwise": _otherwise,
    "either": lambda node, *options: lambda w, s, v: chosen_option(node, w, s, v)[1],
    "formula": _formula,
    "lookup": _look_up,
    "fold": _fold,
    "rows": _rows,
    "root": _root,
}
