"""The two fields that show something without storing a result: EQ and SYMBOL."""

from __future__ import annotations

import re

from checker.notes.readers import linear
from checker.notes.readers.linear import NOT_READ, Formula, Piece
from checker.notes.readers.symbol import inserted_symbol

_SYMBOL = re.compile(r'\s*SYMBOL\s+(\d{1,5})\b(?:.*?\\f\s*"?([^"\\]+))?', re.IGNORECASE)
_EQUATION = re.compile(r"\s*EQ\s(.*?)(?:\\\* ?\w+\s*)?$", re.IGNORECASE | re.DOTALL)
_TOKEN = re.compile(r"(?:\\[a-zA-Z]+ ?-?\d* ?)+\(|\\?.", re.DOTALL)
_MAX_CODE = 2000


def drawn_by_field(code: str) -> Formula:
    """`code` is linear text. Any other field draws nothing itself."""
    if symbol := _SYMBOL.match(code[:_MAX_CODE]):
        return [Piece(inserted_symbol(f"{int(symbol[1]):x}", (symbol[2] or "").strip()))]
    if equation := _EQUATION.match(code[:_MAX_CODE]):
        return _equation(equation[1].strip()) if len(code) <= _MAX_CODE else [NOT_READ]
    return []


def _equation(code: str) -> Formula:
    # Arguments are split by a semicolon wherever the comma is the decimal sign.
    separator = ";" if ";" in code else ","
    opened: list[tuple[str, list[Formula]]] = [("", [[]])]
    for token in _TOKEN.findall(code):
        switch, arguments = opened[-1]
        if token.endswith("(") and token != "\\(":
            opened.append((re.sub(r"[-\d (]", "", token.lower()), [[]]))
        elif token == ")" and len(opened) > 1:
            opened.pop()
            opened[-1][1][-1].extend(_switched(switch, arguments))
        elif token == separator and switch in ("\\f", "\\r"):
            arguments.append([])
        else:
            arguments[-1].append(NOT_READ if token[0] == "\\" and token[-1].isalpha() else Piece(token[-1]))
    return opened[0][1][0] if len(opened) == 1 else [NOT_READ]


def _switched(switch: str, arguments: list[Formula]) -> Formula:
    match switch, arguments:
        case "\\f", [numerator, denominator]:
            return linear.fraction(numerator, denominator)
        case "\\r", [radicand]:
            return linear.root(radicand, [])
        case "\\r", [degree, radicand]:
            return linear.root(radicand, degree)
        case "\\s\\up", [power]:
            return linear.scripts([], power)
        case "\\s\\do", [index]:
            return linear.scripts(index, [])
        case "" | "\\b", [content]:
            return linear.fenced("(", content, ")")
    return [NOT_READ]
