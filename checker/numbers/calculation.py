"""A written calculation: links joined by =, ≈ and comparison signs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from checker.base.cache import lalr_parser
from checker.base.text import Text, say
from checker.numbers.expression import Expression, Number, Operation, Span, Symbol, evaluate, leaves
from checker.numbers.lexer import NotACalculation, Token, for_parser, tokenize, unexpected
from checker.numbers.printed import Printed, read_number

MAX_LENGTH = 4000
MAX_TOKENS = 600  # also bounds the depth of the tree
_MAX_SHIFT = 40


class Link(NamedTuple):
    expression: Expression
    relation: str  # the sign before it; empty for the first link
    span: Span

    @property
    def result(self) -> Number | None:
        """The number, where the link is nothing more."""
        return self.expression if isinstance(self.expression, Number) else None

    @property
    def numbers(self) -> list[Number]:
        return [leaf for leaf in leaves(self.expression) if isinstance(leaf, Number)]

    @property
    def value(self) -> float | None:
        return evaluate(self.expression)


class Chain(NamedTuple):
    text: str
    links: tuple[Link, ...]


# The tree of a row of token types. A leaf is a token's index. A node is an operation's name or index, then operands.
_Shape = int | tuple[Any, ...]


def _node(name: str) -> Any:
    return staticmethod(lambda children: (name, *children))


class _Build:
    add, subtract, multiply, divide, raise_to = map(_node, "+-*/^")
    negate = _node("negate")

    def leaf(self, children: list[Token]) -> _Shape:
        return children[0].span[0]

    def call(self, children: list[Any]) -> _Shape:
        return children[0].span[0], children[1]

    def raised_call(self, children: list[Any]) -> _Shape:
        return "^", (children[0].span[0], children[2]), children[1]

    def chain(self, children: list[Any]) -> list[_Shape]:
        return children[::2]


@cache
def _parser() -> Any:
    return lalr_parser("calculation.lark", start="chain", lexer="basic", transformer=_Build())


def parse_chain(text: str) -> Chain:
    """Raises NotACalculation, with the place and the cause."""
    if printed := read_number(text):  # most cells of a table
        return Chain(text, (Link(Number(printed, None, (0, len(text))), "", (0, len(text))),))
    tokens = tokenize(text) if len(text) <= MAX_LENGTH else None
    if tokens is None or len(tokens) > MAX_TOKENS:
        raise _too_long((0, len(text)))
    if len(tokens) == 1 and isinstance(tokens[0].value, Number):
        return Chain(text, (Link(tokens[0].value, "", tokens[0].span),))
    expressions = _parse(text, tokens)
    cuts = [-1, *(i for i, token in enumerate(tokens) if token.type == "RELATION"), len(tokens)]
    links = (
        _link(expression, str(tokens[a].value) if a >= 0 else "", (tokens[a + 1].span[0], tokens[b - 1].span[1]))
        for expression, a, b in zip(expressions, cuts, cuts[1:], strict=False)
    )
    return Chain(text, tuple(links))


def parse_link(text: str, scanned: Sequence[Token], relation: str = "") -> Link:
    """One link, from tokens that `scan` found in `text`. Raises NotACalculation."""
    span = (scanned[0].span[0], scanned[-1].span[1])
    if len(scanned) == 1 and not isinstance(scanned[0].value, str):
        return Link(scanned[0].value, relation, span)
    tokens = for_parser(text, scanned)
    if len(tokens) > MAX_TOKENS:
        raise _too_long(span)
    return _link(_parse(text, tokens)[0], relation, span)


def _too_long(span: Span) -> NotACalculation:
    message = say("вычисление длиннее {n} чисел и знаков", "a calculation of over {n} tokens", n=MAX_TOKENS)
    return NotACalculation(message, span)


def _link(expression: Expression, relation: str, span: Span) -> Link:
    """A link that is only 1,25·10³ is one number, printed to the tens."""
    match expression:
        case Operation("*", (Number(unit=None) as digits, Operation("^", (Number() as base, Number() as power)))):
            shift = power.printed.value
            if base.printed == (10, 0) and base.unit is None and shift.is_integer() and abs(shift) <= _MAX_SHIFT:
                value = float(f"{digits.printed.value * math.pow(10, shift):.15g}")
                printed = Printed(value, digits.printed.decimals - int(shift))
                expression = Number(printed, power.unit, (digits.span[0], power.span[1]))
    return Link(expression, relation, span)


def _parse(text: str, tokens: list[Token]) -> list[Expression]:
    shapes = _shapes(tuple([token.type for token in tokens]))
    if isinstance(shapes, list):
        return [_expression(shape, tokens) for shape in shapes]
    if shapes < len(tokens):
        raise unexpected(text, tokens[shapes].span)
    message = Text("вычисление не закончено", "the calculation is unfinished")
    raise NotACalculation(message, (max(len(text) - 1, 0), len(text)))


@lru_cache(maxsize=2048)
def _shapes(types: tuple[str, ...]) -> list[_Shape] | int:
    """A shape a link, or the index of the token that does not fit. Cached: workings repeat with other numbers."""
    from lark import UnexpectedInput

    parser = _parser().parse_interactive("")
    shapes: list[_Shape] = []
    for index, kind in enumerate((*types, "$END")):
        try:
            shapes = parser.feed_token(Token(kind, "", (index, index)))
        except UnexpectedInput:
            return index
    return shapes


def _expression(shape: _Shape, tokens: list[Any]) -> Expression:
    if isinstance(shape, int):
        leaf: Expression = tokens[shape].value
        return leaf
    name, first = shape[0], _expression(shape[1], tokens)
    if len(shape) == 3:
        second = _expression(shape[2], tokens)
        is_exponential = name == "^" and isinstance(first, Symbol) and first.name in ("e", "е")
        # e² is more likely an eccentricity or a void ratio.
        if is_exponential and not (isinstance(second, Number) and second.printed in ((2, 0), (3, 0))):
            return Operation("exp", (second,))
        return Operation(name, (first, second))
    if name == "negate" and isinstance(first, Number):
        return Number(Printed(-first.printed.value, first.printed.decimals), first.unit, first.span)
    return Operation(name if name == "negate" else tokens[name].value, (first,))
