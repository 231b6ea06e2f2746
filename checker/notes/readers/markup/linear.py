"""Writes fractions, roots and scripts on one line so that they keep their meaning."""

from __future__ import annotations

import re
from collections.abc import Sequence

_BINDS_TIGHTER = re.compile(r"(?:[/÷:√∛]|(?<![a-z])(?:arc)?(?:sin|cos|tan|cot|c?tg|ln|lg|exp)(?:\^\([^()]*\))?)\s*$")


class Fraction(str):
    __slots__ = ()

    def __new__(cls, numerator: str, denominator: str) -> Fraction:
        return super().__new__(cls, f"({numerator.strip(' ')})/({denominator.strip(' ')})")


def join_pieces(pieces: Sequence[str]) -> str:
    """A fraction is bracketed where its neighbour would take only one half of it: tg((a)/(b))."""
    if len(pieces) == 1:
        return pieces[0]
    parts = list(pieces)
    for index, piece in enumerate(pieces):
        if isinstance(piece, Fraction):
            before, after = "".join(pieces[max(index - 12, 0) : index]), "".join(pieces[index + 1 : index + 3])
            if _BINDS_TIGHTER.search(before[-30:]) or after.lstrip().startswith("^"):
                parts[index] = f"({piece})"
    return "".join(parts)


def power(text: str) -> str:
    text = text.strip()
    return f"^({text})" if text.strip("°'′") else text


def subscript(text: str) -> str:
    return f"_({text.strip()})" if text.strip() else ""


def root(text: str, degree: str = "") -> str:
    sign = {"": "√", "2": "√", "3": "∛"}.get(degree.strip())
    return f"{sign}({text.strip()})" if sign else f"(({text.strip()})^(1/({degree.strip()})))"
