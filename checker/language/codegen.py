"""Writing a resolved expression as a Python function.

Nothing of a rule file's text reaches the source but numbers, and names and words as quoted strings.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from checker.language.syntax import Node
from checker.language.values import first_then_rest

# Comparisons forgive floating-point noise. Numbers well apart need no call to tell that.
_EQUAL = "({a} == {b} or (-0.1 < {a} - {b} < 0.1 and equal({a}, {b})))"
_ORDERINGS = {
    "<=": "{a} <= {b} or ({a} - {b} < 0.1 and equal({a}, {b}))",
    ">=": "{a} >= {b} or ({b} - {a} < 0.1 and equal({a}, {b}))",
    "<": "{a} < {b} and ({b} - {a} > 0.1 or not equal({a}, {b}))",
    ">": "{a} > {b} and ({a} - {b} > 0.1 or not equal({a}, {b}))",
}
_EQUALITIES = {"number": _EQUAL, "text": "fold_mark({a}) == fold_mark({b})"}
_SIGNS = {"+": "add", "-": "add", "*": "add", "/": "divide", "^": "power", "and": "logic", "or": "logic"}
_CONSTANTS = ("number", "word", "flag")
_SHORT_LIST = 16  # no quicker to bisect than to go through
_COSTLY = ("formula", "fold", "root")


def function_source(node: Node, parameters: Sequence[str] | None = None) -> str:
    """`run(w, s, v)`: the world, the subject, the variables by name. A formula has its `parameters` in place of v."""
    writer = _Writer(parameters or ())
    result = writer.write(node)
    arguments = "v" if parameters is None else ", ".join(writer.variables[name] for name in parameters)
    prologue = [f" {line}" for line in writer.prologue.values()]
    return "\n".join([f"def run(w, s, {arguments}):", *prologue, *writer.lines, f" return {result}"])


class _Writer:
    """Each method writes the lines that compute a node, and returns a name or a literal for its value."""

    def __init__(self, parameters: Sequence[str]) -> None:
        self.lines: list[str] = []
        self.prologue: dict[str, str] = {}
        self.depth = 1
        self.count = 0
        self.certain = {"s"}  # the values that cannot be Unknown
        self.variables = {name: self._name() for name in parameters}
        self.known: dict[object, str] = {}  # what every path to this line has computed
        self.looping: list[Node] = []  # the loops around this line

    def _name(self, certain: bool = False) -> str:
        self.count += 1
        if certain:
            self.certain.add(f"t{self.count}")
        return f"t{self.count}"

    def _line(self, text: str) -> None:
        self.lines.append(" " * self.depth + text)

    def _set(self, expression: str, certain: bool = False) -> str:
        name = self._name(certain)
        self._line(f"{name} = {expression}")
        return name

    @contextmanager
    def _block(self, head: str) -> Iterator[None]:
        self._line(f"{head}:")
        outer, self.known = self.known, dict(self.known)
        self.depth += 1
        yield
        self.depth -= 1
        self.known = outer

    def _doubt(self, *values: str) -> str:
        """The condition that some of the values is Unknown."""
        return " or ".join(f"type({value}) is Unknown" for value in values if value not in self.certain) or "False"

    def _guarded(self, expression: str, *values: str) -> str:
        if all(value in self.certain for value in values):
            return self._set(expression)
        return self._set(f"unknown_among(({', '.join(values)},)) if {self._doubt(*values)} else {expression}")

    def write(self, node: Node) -> str:
        if node.op in _CONSTANTS:
            value = node.value[0] if node.op == "number" else node.value
            literal = f"({'-' * (value < 0)}INFINITY)" if node.op == "number" and math.isinf(value) else f"({value!r})"
            self.certain.add(literal)
            return literal
        identity = _identity(node)
        if identity not in self.known:
            value = self._once(node) if self._is_invariant(node) else self._computed(node)
            self.known[identity] = value
        return self.known[identity]

    def _computed(self, node: Node) -> str:
        written: str = getattr(self, f"_{_SIGNS.get(node.op, node.op)}")(node)
        return written

    def _is_invariant(self, node: Node) -> bool:
        """Whether it is costly, and the same on every turn of the loops. A root's curve cannot keep a value."""
        if node.op not in _COSTLY or not self.looping or any(loop.op == "root" for loop in self.looping):
            return False
        return not any(_uses(node, loop.value[1]) for loop in self.looping)

    def _once(self, node: Node) -> str:
        name = self._name()
        self.prologue[name] = f"{name} = None"
        with self._block(f"if {name} is None"):
            self._line(f"{name} = {self._computed(node)}")
        return name

    def _none(self, node: Node) -> str:
        return "NONE"

    def _self(self, node: Node) -> str:
        return "s"

    def _variable(self, node: Node) -> str:
        if node.value not in self.variables:
            name = self.variables[node.value] = self._name()
            self.prologue[name] = f"{name} = v[{node.value!r}]"
        return self.variables[node.value]

    def _parent(self, node: Node) -> str:
        of = self.write(node.args[0])
        return self._set(f"{of}.parent", certain=True) if of in self.certain else self._guarded(f"{of}.parent", of)

    def _previous(self, node: Node) -> str:
        of = self.write(node.args[0])
        return self._guarded(f"({of}.{node.op} or NONE)", of)

    _next = _previous

    def _get(self, node: Node) -> str:
        of, name = self.write(node.args[0]), node.value[1]
        self.prologue.setdefault("scopes", "scopes = w.scopes")
        if of == "s":
            self.prologue.setdefault("own", "own = scopes[s] if s in scopes else w.scope(s)")
            return self._set(f"own[{name!r}] if {name!r} in own else w.settle(s, {name!r})")
        found = f"{of} in scopes and {name!r} in (scope := scopes[{of}])"
        return self._guarded(f"(scope[{name!r}] if {found} else w.get({of}, {name!r}))", of)

    def _given(self, node: Node) -> str:
        of, name = self.write(node.args[0]), node.value[1]
        return self._guarded(f"({name!r} in {of}.fixed or {name!r} in {of}.stated)", of)

    def _known(self, node: Node) -> str:
        return self._set(f"not ({self._doubt(self.write(node.args[0]))})", certain=True)

    def _absent(self, node: Node) -> str:
        of = self.write(node.args[0])
        return self._set(
            f"({of} is NONE or {of}) if {self._doubt(of)} else False" if of not in self.certain else "False"
        )

    def _add(self, node: Node) -> str:
        a, b = map(self.write, node.args)
        return self._set(f"{a} {node.op} {b}", a in self.certain and b in self.certain)

    def _divide(self, node: Node) -> str:
        a, b = map(self.write, node.args)
        return self._set(f"{a} / {b} if {b} else NO_RESULT + {a}")

    def _negate(self, node: Node) -> str:
        return self._set(f"-{self.write(node.args[0])}")

    def _applied(self, function: str, node: Node) -> str:
        values = [self.write(arg) for arg in node.args]
        with self._block("try"):
            result = self._guarded(f"{function}({', '.join(values)})", *values)
        self._line(f"except (ArithmeticError, ValueError): {result} = NO_RESULT")
        return result

    def _power(self, node: Node) -> str:
        return self._applied("power", node)

    def _function(self, node: Node) -> str:
        if node.value in ("min", "max") and len(node.args) == 2:
            a, b = map(self.write, node.args)
            return self._guarded(f"({b} if {b} {'<' if node.value == 'min' else '>'} {a} else {a})", a, b)
        return self._applied(f"functions[{node.value!r}]", node)

    def _not(self, node: Node) -> str:
        value = self.write(node.args[0])
        return self._guarded(f"not {value}", value)

    def _sequence(self, node: Node) -> str:
        values = [self.write(arg) for arg in node.args]
        return self._guarded(f"({''.join(f'{value}, ' for value in values)})", *values)

    def _equality(self, node: Node, a: str, others: Sequence[str], negated: bool) -> str:
        """`none` equals nothing."""
        test = " or ".join(_EQUALITIES.get(node.value[2], "{a} == {b}").format(a=a, b=b) for b in others)
        result = self._guarded(f"{'not ' * negated}({test})", a, *others)
        self._line(f"if {result} is NONE: {result} = {negated}")
        return result

    def _compare(self, node: Node) -> str:
        a, b = map(self.write, node.args)
        if node.value[0] in _ORDERINGS:
            return self._guarded(f"({_ORDERINGS[node.value[0]].format(a=a, b=b)})", a, b)
        return self._equality(node, a, [b], node.value[0] == "!=")

    def _in(self, node: Node) -> str:
        item, *options = map(self.write, node.args)
        return self._equality(node, item, options, negated=False)

    def _logic(self, node: Node) -> str:
        decisive = node.op == "or"
        result = self._set(self.write(node.args[0]))
        with self._block(f"if {result} is not {decisive}"):
            right = self._set(self.write(node.args[1]))
            self._line(
                f"{result} = {right} if {right} is {decisive} or {result} is {not decisive} else {result} + {right}"
            )
        return result

    def _if(self, node: Node) -> str:
        result = self._set(self.write(node.args[0]))
        for head, branch in ((f"if {result} is True", node.args[1]), (f"elif {result} is False", node.args[2])):
            with self._block(head):
                self._line(f"{result} = {self.write(branch)}")
        return result

    def _otherwise(self, node: Node) -> str:
        result = self._set(self.write(node.args[0]))
        with self._block(f"if {self._doubt(result)}"):
            second = self.write(node.args[1])
            self._line(f"if {result} is NONE or not ({self._doubt(second)}): {result} = {second}")
        return result

    def _either(self, node: Node) -> str:
        result, option, value, count = self._set("NONE"), self._name(), self._name(), len(node.args)
        orders = tuple(first_then_rest(first, count) for first in range(count))
        order = f"{orders}[w.way({node.place.key!r}, {count})] if w.choosing else {orders[0]}"
        with self._block(f"for {option} in {order}"):
            for index, arg in enumerate(node.args):
                with self._block(f"{'el' * (index > 0)}if {option} == {index}"):
                    self._line(f"{value} = {self.write(arg)}")
            self._line(f"if type({value}) is not Unknown: {result} = {value}; break")
            self._line(f"if {result} is NONE: {result} = {value}")
        return result

    def _formula(self, node: Node) -> str:
        of, *values = map(self.write, node.args)
        return self._guarded(f"w.formulas[{'.'.join(node.value)!r}](w, {', '.join([of, *values])})", of)

    def _lookup(self, node: Node) -> str:
        keys = [self.write(arg) for arg in node.args]
        return self._guarded(f"w.look_up({node.value[0]!r}, {node.value[1]!r}, [{', '.join(keys)}])", *keys)

    @contextmanager
    def _bound(self, loop: Node) -> Iterator[str]:
        variable, known = loop.value[1], self.known
        outer = self.variables.get(variable)
        name = self.variables[variable] = self._name(certain=True)
        if outer:  # the name now means another thing
            self.known = {}
        self.looping.append(loop)
        yield name
        self.looping.pop()
        self.known = known
        del self.variables[variable]
        if outer:
            self.variables[variable] = outer

    @contextmanager
    def _each(self, node: Node, result: str) -> Iterator[str]:
        """Opens the loop's body, in which the yielded name is True for a selected item, or else Unknown."""
        whole = self.write(node.args[0])
        items = self._set(whole)
        self._line(f"if type({items}) is Unknown: {result} = {items}; {items} = ()")
        for name, bound, is_upper in _bounds(node.args[1], node.value[1]):
            with self._block(f"if {items}[{_SHORT_LIST}:]"):
                self._line(f"{items} = w.narrowed({items}, {whole}, {name!r}, {self.write(bound)}, {is_upper})")
        source = f"reversed({items})" if node.value[0] == "last" else items
        with self._bound(node) as item, self._block(f"for {item} in {source}"):
            holds = self._set(self.write(node.args[1]))
            self._line(f"if {holds} is False or {holds} is NONE: continue")
            yield holds

    def _fold(self, node: Node) -> str:
        name = node.value[0]
        result = self._set("NONE" if name in ("first", "last") else "None")
        values = self._set("[]")
        with self._each(node, result) as value:
            with self._block(f"if {value} is True"):
                self._line(f"{value} = {self.write(node.args[2])}")
            self._line(
                f"{result} = {value}; break"
                if name in ("first", "last")
                else f"if {value} is not NONE: {values}.append({value})"
            )
        if name not in ("first", "last"):
            total = f"sum({values}, 0.0)" if name == "sum" else f"reduce({name!r}, {values})"
            self._line(f"if {result} is None: {result} = {total}")
            self._line(f"elif {result} is NONE: {result} = reduce({name!r}, [])")
        return result

    def _rows(self, node: Node) -> str:
        result, table = self._set("None"), self._set("[]")
        with self._each(node, result) as row:
            with self._block(f"if {row} is True"):
                self._line(f"{row} = {self._sequence(Node('sequence', node.args[2:], None, node.place))}")
            self._line(f"{table}.append({row})")
        names, _, kind = node.value
        self._line(f"if {result} is None: {result} = make_rows(s, {kind!r}, {node.place.key!r}, {names!r}, {table})")
        return result

    def _root(self, node: Node) -> str:
        start, end, curve = self.write(node.args[0]), self.write(node.args[1]), self._name()
        with self._bound(node) as x, self._block(f"def {curve}({x})"):
            self._line(f"return {self.write(node.args[2])}")
        return self._guarded(f"find_root({curve}, {start}, {end})", start, end)


def _identity(node: Node) -> object:
    """Equal for expressions that give the same value. Each `either` is a choice of its own."""
    return node.op, node.value, node.place if node.op in ("either", "rows") else None, *map(_identity, node.args)


def _uses(node: Node, variable: str) -> bool:
    return any(part.op == "variable" and part.value == variable for part in node.walk())


def _bounds(condition: Node, variable: str) -> Iterator[tuple[str, Node, bool]]:
    """What a loop's condition needs of an item, as `x.top < depth` does: the name, its bound, and if an upper one."""
    if condition.op == "and":
        for part in condition.args:
            yield from _bounds(part, variable)
    elif condition.op == "compare" and condition.value[0] in _ORDERINGS:
        is_less = condition.value[0][0] == "<"
        for (own, bound), is_upper in ((condition.args, is_less), (condition.args[::-1], not is_less)):
            is_item = own.op == "get" and own.args[0].op == "variable" and own.args[0].value == variable
            if is_item and not _uses(bound, variable):
                yield own.value[1], bound, is_upper
