"""Resolving the names of an expression and checking its units."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from checker.base.errors import suggest
from checker.base.text import Text, say
from checker.language.functions import FUNCTIONS
from checker.language.rulebook import Formula, Kind, Rulebook, Type
from checker.language.syntax import Node, Place, WrittenType
from checker.language.types import ANY, FLAG, NUMBER, describe, fit, read_type, unify
from checker.numbers.units import ONE, PLAIN, combine

Typed = tuple[Node, Type]

_ANY_NUMBER = Type("number")
_ARITHMETIC = {"number", "name", "attribute", "negate", "+", "-", "*", "/", "^"}
_FOLDS = ("sum", "max", "min", "count", "first", "last", "any", "all", "collect")


@dataclass(frozen=True, slots=True)
class Resolver:
    """Resolves expressions that stand in the scope of one kind of subject."""

    book: Rulebook
    kind: Kind
    written_body: Callable[[Formula], Node]
    variables: dict[str, Typed]
    subject: Node | None = None  # what the scope's names belong to, where not to the subject being evaluated
    rows_of: str = ""  # the kind that `rows(...)` makes here
    expanding: tuple[Formula, ...] = ()

    def expect(self, node: Node, wanted: Type) -> Node:
        resolved, found = self.resolve(node)
        fit(found, wanted, node.place)
        return resolved

    def resolve(self, node: Node) -> Typed:
        method = "arithmetic" if node.op in ("+", "-", "*", "/") else "power" if node.op == "^" else node.op
        resolved: Typed = getattr(self, f"_{method}")(node)
        return resolved

    def _same(self, nodes: Sequence[Node], place: Place, start: Type = ANY) -> tuple[tuple[Node, ...], Type]:
        resolved = []
        for node in nodes:
            arg, found = self.resolve(node)
            start = unify(start, found, place)
            resolved.append(arg)
        return tuple(resolved), start

    def _number(self, node: Node) -> Typed:
        value, unit = node.value
        polymorphic = unit == ONE and (value == 0 or math.isinf(value))
        return node, _ANY_NUMBER if polymorphic else Type("number", unit.dimension)

    def _word(self, node: Node) -> Typed:
        return node, Type("word", words=frozenset([node.value]))

    def _flag(self, node: Node) -> Typed:
        return node, FLAG

    def _none(self, node: Node) -> Typed:
        return node, ANY

    def _scopes(self, place: Place) -> list[tuple[Kind, Node]]:
        """This kind and those around it, each with the expression for its subject."""
        scopes = [(self.kind, self.subject or Node("self", (), None, place))]
        while parent := scopes[-1][0].parent:
            scopes.append((self.book.kinds[parent], Node("parent", (scopes[-1][1],), None, place)))
        return scopes

    def _name(self, node: Node) -> Typed:
        if node.value in self.variables:
            return self.variables[node.value]
        scopes = self._scopes(node.place)
        for kind, subject in scopes:
            if found := self._member(subject, kind, node):
                return found
            if kind.name == node.value:
                return subject, Type("subject", kind=kind.name)
        if node.value == "pi":
            return Node("number", (), (math.pi, ONE), node.place), NUMBER
        raise self._unknown(node, [*self.variables, *(name for kind, _ in scopes for name in kind.quantities)])

    def _member(self, subject: Node, kind: Kind, node: Node) -> Typed | None:
        if quantity := kind.quantities.get(node.value):
            return Node("get", (subject,), (kind.name, node.value), node.place), quantity.type
        if node.value in ("previous", "next"):
            return Node(node.value, (subject,), None, node.place), Type("subject", kind=kind.name)
        return None

    def _unknown(self, node: Node, known: Sequence[str]) -> Exception:
        hint = suggest(node.value, known)
        return node.place.fault(say("неизвестное имя «{n}»{h}", "unknown name '{n}'{h}", n=node.value, h=hint))

    def _owner(self, node: Node) -> tuple[Node, Kind]:
        owner, found = self.resolve(node.args[0])
        if found.base != "subject":
            message = say("у значения ({t}) нет «{n}»", "{t} has no '{n}'", t=describe(found), n=node.value)
            raise node.place.fault(message)
        return owner, self.book.kinds[found.kind]

    def _attribute(self, node: Node) -> Typed:
        owner, kind = self._owner(node)
        if found := self._member(owner, kind, node):
            return found
        raise self._unknown(node, list(kind.quantities))

    def _method(self, node: Node) -> Typed:
        if node.args[0].op == "name" and (table := self.book.tables.get(node.args[0].value)):
            if node.value not in table.columns:
                raise self._unknown(node, list(table.columns))
            keys = self._arguments(node, node.args[1:], [key.type for key in table.keys])
            return Node("lookup", keys, (table.name, node.value), node.place), table.columns[node.value].type
        owner, kind = self._owner(node)
        if node.value not in kind.formulas:
            raise self._unknown(node, list(kind.formulas))
        return self._formula(node, kind.formulas[node.value], owner, node.args[1:])

    def _count(self, node: Node, given: int, wanted: int) -> None:
        if given != wanted:
            message = say(
                "«{f}»: нужно аргументов {w}, дано {g}",
                "'{f}' takes {w} arguments, not {g}",
                f=node.value,
                w=wanted,
                g=given,
            )
            raise node.place.fault(message)

    def _arguments(self, node: Node, args: Sequence[Node], types: Sequence[Type]) -> tuple[Node, ...]:
        self._count(node, len(args), len(types))
        return tuple(self.expect(arg, wanted) for arg, wanted in zip(args, types, strict=True))

    def _formula(self, node: Node, formula: Formula, owner: Node, args: Sequence[Node]) -> Typed:
        resolved = self._arguments(node, args, [wanted for _, wanted in formula.parameters])
        body = self.written_body(formula)
        if formula in self.expanding or any(part.op not in _ARITHMETIC for part in body.walk()):
            return Node("formula", (owner, *resolved), (formula.kind, formula.name), node.place), formula.type
        # Plain arithmetic is written out in place, so that reports show it and slips in it can be named.
        variables = {name: (arg, wanted) for (name, wanted), arg in zip(formula.parameters, resolved, strict=True)}
        kind = self.book.kinds[formula.kind]
        inner = replace(self, kind=kind, variables=variables, subject=owner, expanding=(*self.expanding, formula))
        return inner.resolve(body)[0], formula.type

    def _call(self, node: Node) -> Typed:
        scopes = self._scopes(node.place)
        for kind, subject in scopes:
            if node.value in kind.formulas:
                return self._formula(node, kind.formulas[node.value], subject, node.args)
        if node.value == "either" and node.args:
            options, found = self._same(node.args, node.place)
            return Node("either", options, None, node.place), found
        if node.value in ("sqrt", "given", "known", "absent"):
            self._count(node, len(node.args), 1)
            return self._special(node)
        if node.value not in FUNCTIONS:
            raise self._unknown(node, [*FUNCTIONS, "sqrt", *(name for kind, _ in scopes for name in kind.formulas)])
        return self._function(node)

    def _special(self, node: Node) -> Typed:
        if node.value == "sqrt":
            return self._power(Node("^", (node.args[0], Node("number", (), (0.5, ONE), node.place)), None, node.place))
        arg, _ = self.resolve(node.args[0])
        if node.value == "given" and arg.op != "get":
            raise node.place.fault(Text("given(…) принимает имя величины", "given(…) takes a quantity's name"))
        return Node(node.value, arg.args if node.value == "given" else (arg,), arg.value, node.place), FLAG

    def _function(self, node: Node) -> Typed:
        function = FUNCTIONS[node.value]
        parameters = function.parameters.split()
        if parameters[-1] == "...":
            parameters = parameters[:-1] + parameters[-2:-1] * (len(node.args) - len(parameters) + 1)
        self._count(node, len(node.args), len(parameters))
        generic, args = _ANY_NUMBER, []

        def meaning(written: str) -> Type:
            if written.startswith("["):
                return Type("list", item=meaning(written[1:-1]))
            return generic if written == "T" else read_type(WrittenType(written, node.place), ())[0]

        for arg, written in zip(node.args, parameters, strict=True):
            resolved, found = self.resolve(arg)
            found = unify(meaning(written), found, arg.place)
            if "T" in written:
                generic = found.item or found
            args.append(resolved)
        return Node("function", tuple(args), node.value, node.place), meaning(function.result)

    def _arithmetic(self, node: Node) -> Typed:
        (left, first), (right, second) = map(self.resolve, node.args)
        resolved = Node(node.op, (left, right), None, node.place)
        if node.op == "+" and first.base == "list":
            return resolved, unify(first, second, node.place)
        first, second = unify(first, _ANY_NUMBER, node.place), unify(second, _ANY_NUMBER, node.place)
        if node.op in "+-":
            return resolved, unify(first, second, node.place)
        if first.dimension is None or second.dimension is None:
            return resolved, _ANY_NUMBER
        return resolved, Type("number", combine(first.dimension, second.dimension, 1 if node.op == "*" else -1))

    def _power(self, node: Node) -> Typed:
        (base,), found = self._same(node.args[:1], node.place, _ANY_NUMBER)
        exponent = self.expect(node.args[1], NUMBER)
        if found.dimension not in (None, PLAIN):
            if exponent.op != "number":
                message = Text(
                    "величину с единицей возводят только в числовую степень", "a unit needs a constant power"
                )
                raise node.place.fault(message)
            found = Type("number", combine(PLAIN, found.dimension, exponent.value[0]))
        return Node("^", (base, exponent), None, node.place), found

    def _negate(self, node: Node) -> Typed:
        args, found = self._same(node.args, node.place, _ANY_NUMBER)
        return Node("negate", args, None, node.place), found

    def _and(self, node: Node) -> Typed:
        return Node(node.op, tuple(self.expect(arg, FLAG) for arg in node.args), None, node.place), FLAG

    _or = _not = _and

    def _compare(self, node: Node) -> Typed:
        ordered = node.op == "compare" and node.value not in ("==", "!=")
        args, found = self._same(node.args, node.place, _ANY_NUMBER if ordered else ANY)
        left = self.resolve(node.args[0])[1]
        for arg in node.args[1:]:
            if arg.op == "word":
                self.expect(arg, left)
        return Node(node.op, args, (node.value, found.dimension, found.base), node.place), FLAG

    _in = _compare

    def _if(self, node: Node) -> Typed:
        branches, found = self._same(node.args[1:], node.args[2].place)
        return Node("if", (self.expect(node.args[0], FLAG), *branches), None, node.place), found

    def _otherwise(self, node: Node) -> Typed:
        args, found = self._same(node.args, node.place)
        return Node("otherwise", args, None, node.place), found

    def _sequence(self, node: Node) -> Typed:
        args, found = self._same(node.args, node.place)
        return Node("sequence", args, None, node.place), Type("list", item=found)

    def _with(self, variable: str, held: Type, place: Place) -> Resolver:
        if variable in self.variables:
            raise place.fault(say("имя «{n}» уже занято", "the name '{n}' is taken here", n=variable))
        return replace(self, variables=self.variables | {variable: (Node("variable", (), variable, place), held)})

    def _loop(self, node: Node) -> tuple[Resolver, Node, Node]:
        items, found = self.resolve(node.args[0])
        found = unify(Type("list", item=ANY), found, node.args[0].place)
        inner = self._with(node.value[1], found.item or ANY, node.place)
        return inner, items, inner.expect(node.args[1], FLAG)

    def _fold(self, node: Node) -> Typed:
        name = node.value[0]
        if name not in _FOLDS:
            raise self._unknown(Node("name", (), name, node.place), _FOLDS)
        inner, items, condition = self._loop(node)
        wanted = FLAG if name in ("any", "all") else _ANY_NUMBER if name in ("sum", "max", "min") else ANY
        (body,), found = inner._same(node.args[2:], node.place, wanted)
        result = NUMBER if name == "count" else Type("list", item=found) if name == "collect" else found
        return Node("fold", (items, condition, body), node.value, node.place), result

    def _rows(self, node: Node) -> Typed:
        if not self.rows_of:
            raise node.place.fault(Text("rows(…) пишется только в list", "rows(…) belongs to a list"))
        inner, items, condition = self._loop(node)
        columns, fields = self.book.kinds[self.rows_of].quantities, []
        for name, value in zip(node.value[0], node.args[2:], strict=True):
            if name not in columns:
                raise self._unknown(Node("name", (), name, node.place), list(columns))
            fields.append(inner.expect(value, columns[name].type))
        resolved = Node("rows", (items, condition, *fields), (*node.value, self.rows_of), node.place)
        return resolved, Type("list", item=Type("subject", kind=self.rows_of))

    def _search(self, node: Node) -> Typed:
        if node.value[0] != "root":
            raise self._unknown(Node("name", (), node.value[0], node.place), ["root"])
        ends, found = self._same(node.args[:2], node.place, _ANY_NUMBER)
        body = self._with(node.value[1], found, node.place).expect(node.args[2], _ANY_NUMBER)
        return Node("root", (*ends, body), node.value, node.place), found
