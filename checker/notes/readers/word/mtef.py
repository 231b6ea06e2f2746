"""What the records of a MathType or Equation 3.0 equation say."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeAlias

from checker.notes.document import UNREADABLE
from checker.notes.readers import linear
from checker.notes.readers.linear import HAT, NOT_READ, OVERLINE, UNDERLINE, Formula, Kind, Piece
from checker.notes.readers.symbol import in_font
from checker.notes.readers.word.mtef_records import (
    BadEquation,
    Character,
    Embellishment,
    Grid,
    Line,
    Node,
    Template,
    parse,
)

# Of a template's slots and its own signs, such as the brackets of a fence.
_Builder: TypeAlias = Callable[[list[Formula], str], Formula]

_ARROW, _TILDE = "\u20d7", "\u0303"
_LEVELS = {0: Kind.TEXT, 1: Kind.RAISED, -1: Kind.LOWERED}
_SYMBOL_TYPEFACE = 6
_PRIMES = {5: "′", 6: "′′", 18: "′′′"}
_ACCENTS = {2: "\u0307", 3: "\u0308", 8: _TILDE, 9: HAT, 11: _ARROW, 14: _ARROW, 17: OVERLINE, 29: UNDERLINE}
_PRIVATE_SIGNS = {
    **{page + code: " " if code > 1 else "" for page in (0xEB00, 0xEF00) for code in range(9)},
    **dict.fromkeys((0xEC07, 0xEC08), "|"),
    **dict.fromkeys((0xEC09, 0xEC0A), "‖"),
    0xE98F: "·",
}


def read_mtef(data: bytes) -> Formula:
    try:
        version, equation = parse(data)
        return _formula(equation, _TEMPLATES[version])
    except BadEquation:
        return [NOT_READ]


def _formula(node: Node, templates: dict[int, _Builder]) -> Formula:
    match node:
        case Character():
            return _embellished(node)
        case Line(content):
            return [piece for part in content for piece in _formula(part, templates)]
        case Grid(columns, content):
            cells = [_formula(cell, templates) for cell in content]
            return linear.matrix([cells[start : start + columns] for start in range(0, len(cells), columns)])
        case Template(selector, content) if selector in templates:
            slots = [_formula(part, templates) for part in content if not isinstance(part, Character)]
            signs = "".join(_letter(part) for part in content if isinstance(part, Character))
            if not signs or templates[selector] not in (_root, _fraction, _scripts):
                return templates[selector](slots, signs)
    raise BadEquation


def _letter(character: Character) -> str:
    code = character.code
    if code in _PRIVATE_SIGNS:
        return _PRIVATE_SIGNS[code]
    if (code < 0x20 and code != 9) or 0xD800 <= code < 0xE000 or code >= 0xFFFE:
        raise BadEquation
    # Old editors store Russian letters by their Windows-1251 codes.
    if 0xC0 <= code <= 0xFF and character.typeface != _SYMBOL_TYPEFACE and chr(code).isalpha():
        return bytes([code]).decode("cp1251")
    return in_font(chr(code), "")


def _embellished(character: Character) -> Formula:
    formula = [Piece(_letter(character), _LEVELS[character.level])]
    for mark in character.embellishments:
        if isinstance(mark, Embellishment) and mark.kind in _PRIMES:
            formula.append(Piece(_PRIMES[mark.kind]))
        elif isinstance(mark, Embellishment) and mark.kind in _ACCENTS:
            formula = linear.accented(formula, _ACCENTS[mark.kind])
        else:
            raise BadEquation
    return formula


def _exactly(count: int, slots: list[Formula]) -> list[Formula]:
    """Empty slots may be left out at the end, but a filled one is never dropped."""
    if any(slots[count:]):
        raise BadEquation
    return (slots + [[]] * count)[:count]


def _fence(slots: list[Formula], signs: str) -> Formula:
    (content,) = _exactly(1, slots)
    if len(signs) not in (1, 2):
        raise BadEquation
    if len(signs) == 1 and signs in ")]}":
        return linear.fenced("", content, signs)
    return linear.fenced(signs[0], content, signs[1:])


def _root(slots: list[Formula], _: str) -> Formula:
    return linear.root(*_exactly(2, slots))


def _fraction(slots: list[Formula], _: str) -> Formula:
    return linear.fraction(*_exactly(2, slots))


def _scripts(slots: list[Formula], _: str) -> Formula:
    return linear.scripts(*_exactly(2, slots))


def _limit(slots: list[Formula], _: str) -> Formula:
    base, lower, upper = _exactly(3, slots)
    return base + linear.scripts(lower + upper, [])


def _operator(slots: list[Formula], signs: str) -> Formula:
    operand, lower, upper, drawn = _exactly(4, slots)
    return linear.large_operator(signs or linear.inline(drawn) or UNREADABLE, lower, upper, operand)


def _accent(mark: str) -> _Builder:
    return lambda slots, _: linear.accented(_exactly(1, slots)[0], mark)


def _labelled(slots: list[Formula], _: str) -> Formula:
    """A frame, or a horizontal brace whose label is no part of the expression."""
    return _exactly(2, slots)[0]


def _by_selector(*rows: tuple[Iterable[int], _Builder]) -> dict[int, _Builder]:
    return {selector: builder for selectors, builder in rows for selector in selectors}


_TEMPLATES = {
    3: _by_selector(
        (range(13), _fence),
        ([13], _root),
        ([14, 41], _fraction),
        ([15, 44], _scripts),
        ([16], _accent(UNDERLINE)),
        ([17], _accent(OVERLINE)),
        ([*range(21, 27), *range(29, 39), 42, 43], _operator),
        ([27, 28], _labelled),
        ([39], _limit),
        ([46, 47], _accent(_ARROW)),
    ),
    5: _by_selector(
        (range(10), _fence),
        ([10], _root),
        ([11], _fraction),
        ([12], _accent(UNDERLINE)),
        ([13], _accent(OVERLINE)),
        (range(15, 23), _operator),
        ([23], _limit),
        ([24, 25, 37], _labelled),
        ([27, 28, 29], _scripts),
        ([31], _accent(_ARROW)),
        ([32], _accent(_TILDE)),
        ([33], _accent(HAT)),
    ),
}
