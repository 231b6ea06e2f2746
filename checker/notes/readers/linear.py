"""Linear text from the parts of a formula, the same for typed lines, Word equations and MathType.

The text means what the page shows: a power binds to whatever stands before it, however the author grouped its base.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from itertools import groupby
from typing import NamedTuple, TypeAlias

from checker.notes.document import UNREADABLE
from checker.numbers.lexer import fold
from checker.numbers.units import UNIT


class Kind(Enum):
    TEXT = auto()
    RAISED = auto()
    LOWERED = auto()
    FRACTION = auto()
    EDGE = auto()  # where an equation object starts or ends


class Piece(NamedTuple):
    text: str
    kind: Kind = Kind.TEXT


Formula: TypeAlias = list[Piece]

NEW_LINE = Piece("\n")
NOT_READ = Piece(UNREADABLE)
EDGE = Piece("", Kind.EDGE)
OVERLINE, UNDERLINE, HAT = "\u0305", "\u0332", "\u0302"

_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\u2061\ufeff]")
_MATH_LETTER = re.compile("[\U0001d400-\U0001d7ff\u210e]")
_PRIVATE = re.compile("[\ue000-\uf8ff]")
_DEGREE_SIGNS = frozenset("оoОOο0°∘◦")
_AFTER_NUMBER = re.compile(r"[-=+·/(]\d+(?:[.,]\d+)?$")
_UNIT = re.compile(UNIT)
_WORKED = re.compile(r"[-+·/\d.,() ]+=[^=]*")
_PRIMES = re.compile(r"['/″‴]+")
_BEFORE_FRACTION = frozenset("=≈<>≤≥+-·([{;\n")
_AFTER_FRACTION = frozenset("=≈<>≤≥+-·)]};,\n")
_SIGNS = frozenset("=+-·/")


def linear(formula: Iterable[Piece]) -> str:
    pieces = _merged(formula)
    written: list[str] = []
    before = ""  # the end of what is written
    for index, (text, kind) in enumerate(pieces):
        if kind is Kind.FRACTION:
            text = text if _stands_free(before, pieces[index + 1 : index + 4]) else f"({text})"
        elif kind is Kind.EDGE:
            after = "".join(piece.text[:1] for piece in pieces[index + 1 : index + 2] if piece.kind is Kind.TEXT)
            text = " " if before[-1:].isalnum() and after.isalnum() else ""
        elif kind is not Kind.TEXT:
            text = _script(text, kind, before)
        written.append(text)
        before = (before + text)[-40:]
    return "".join(written)


def inline(formula: Iterable[Piece]) -> str:
    """On one line. Rows are joined where a sign carries the expression over, and kept apart elsewhere."""
    rows = [row for line in linear(formula).split("\n") if (row := line.strip())]
    parts = rows[:1]
    for row in rows[1:]:
        last, first = fold(parts[-1][-1:]), fold(row[0])
        if last == first and last in _SIGNS:
            parts.append(row[1:])
        else:
            parts.append(row if last in _SIGNS or first in _SIGNS - {"-"} else "; " + row)
    return "".join(parts)


def fraction(numerator: Formula, denominator: Formula) -> Formula:
    return [Piece(f"({inline(numerator)})/({inline(denominator)})", Kind.FRACTION)]


def root(radicand: Formula, degree: Formula) -> Formula:
    body, index = inline(radicand), inline(degree)
    if sign := {"": "√", "2": "√", "3": "∛"}.get(index):
        return [Piece(f"{sign}({body})")]
    return [Piece(f"(({body})^(1/({index})))")]


def scripts(lower: Formula, upper: Formula) -> Formula:
    return [_as_script(lower, Kind.LOWERED), _as_script(upper, Kind.RAISED)]


def fenced(opening: str, content: Formula, closing: str) -> Formula:
    if opening == closing == "|":
        return [Piece(f" abs({inline(content)})")]
    if opening + closing in ("{", "}"):  # a system of equations: each row stands alone
        return [NEW_LINE, *content, NEW_LINE] if NEW_LINE in content else [Piece(opening), *content, Piece(closing)]
    return [Piece(opening + inline(content) + closing)]


def large_operator(sign: str, lower: Formula, upper: Formula, operand: Formula) -> Formula:
    return [Piece(sign), *scripts(lower, upper), Piece(" "), *operand]


def accented(base: Formula, mark: str) -> Formula:
    """A mark such as a bar makes another symbol of a letter, and changes no number."""
    if not base or not base[0].text[:1].isalpha():
        return base
    return [Piece(base[0].text[0] + mark + base[0].text[1:], base[0].kind), *base[1:]]


def stacked(rows: Iterable[Formula]) -> Formula:
    return [piece for row in rows for piece in (NEW_LINE, *row)][1:]


def matrix(rows: Sequence[Sequence[Formula]]) -> Formula:
    return stacked([piece for cell in row for piece in (Piece("; "), *cell)][1:] for row in rows)


def _as_script(content: Formula, kind: Kind) -> Piece:
    """A script that holds nothing but a script was moved twice, and means the same."""
    if all(piece.kind is kind or not piece.text for piece in content):
        return Piece("".join(piece.text for piece in content), kind)
    return Piece(inline(content), kind)


def _merged(formula: Iterable[Piece]) -> Formula:
    """Editors cut a word or a power into runs at will."""
    pieces: Formula = []
    for kind, group in groupby((p for p in formula if p.text or p.kind is Kind.EDGE), key=lambda piece: piece.kind):
        if kind is Kind.FRACTION:
            pieces += group
        else:
            pieces.append(Piece(_legible("".join([piece.text for piece in group])), kind))
    return pieces


def _legible(text: str) -> str:
    if text.isascii():
        return text
    text = _MATH_LETTER.sub(lambda letter: unicodedata.normalize("NFKC", letter[0]), _INVISIBLE.sub("", text))
    return _PRIVATE.sub(UNREADABLE, text).replace("\u2062", "·")


def _stands_free(before: str, following: Formula) -> bool:
    """Whether a fraction needs no brackets round it."""
    last = fold(before).rstrip(" ")[-1:]
    if last and last not in _BEFORE_FRACTION:
        return False
    for text, kind in following:
        if first := fold(text).lstrip(" ")[:1]:
            return kind is Kind.TEXT and first in _AFTER_FRACTION
    return True


def _lowered(body: str, base: str) -> str:
    """Authors forget to leave a subscript, and type on in it."""
    if base.endswith("=") and body[0].isdigit():
        return body
    index, equals, rest = body.partition("=")
    if equals and (not rest or _WORKED.fullmatch(fold(rest))):
        return f"_({index.strip()})={rest}" if index else body
    return f"_({body})"


def _script(text: str, kind: Kind, before: str) -> str:
    body = text.strip()
    if not body:
        return text
    after = text[len(text.rstrip()) :]
    sign, base = fold(body), fold(before).replace(" ", "")
    if sign in ("·", ".") and base[-1:].isdigit():  # a point or a star moved to the middle of the line
        return ("·" if kind is Kind.RAISED else body) + after
    if _AFTER_NUMBER.search(base) and len(sign) > 1 and _UNIT.fullmatch(sign):
        return text
    if kind is Kind.LOWERED:
        return _lowered(body, base) + after
    if _PRIMES.fullmatch(sign):
        return body.replace("/", "′").replace("″", "′′").replace("‴", "′′′") + after
    is_power_of_ten = sign == "0" and base.endswith("·10")
    if sign == "°" or (sign in _DEGREE_SIGNS and base[-1:].isdigit() and not is_power_of_ten):
        return "°" + after
    return f"^({body}){after}"
