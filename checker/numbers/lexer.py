"""Tokens of a written calculation. Spans refer to the text as it was given."""

from __future__ import annotations

import re
from typing import NamedTuple

from checker.base.text import Text, say
from checker.numbers.expression import Number, Span, Symbol
from checker.numbers.printed import DIGITS, Printed, read_number
from checker.numbers.units import UNIT, read_unit

# One character for one, so that spans survive.
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("∙⋅⸱∗*×•・✕", "·")
    | dict.fromkeys("−–—‒‑‐", "-")
    | dict.fromkeys("\t\u00a0\u2002\u2003\u2005\u2007\u2009\u200a\u202f", " ")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("′’`ʹ´", "'")
    | {"⩽": "≤", "⩾": "≥", "≅": "≈", "≃": "≈", "＝": "="}
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FUNCTIONS = {
    "√": "sqrt",
    "∛": "cbrt",
    "tg": "tan",
    "ctg": "cot",
    "arctg": "atan",
    "arctan": "atan",
    "arcsin": "asin",
    "arccos": "acos",
} | {name: name for name in ("sqrt", "ln", "lg", "exp", "sin", "cos", "tan", "cot", "abs")}
_LETTER = r"[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]"
_TOKEN = re.compile(
    rf""" *(?:(?P<number>{DIGITS})(?:° ?(?P<minutes>\d\d?)'|"""
    rf""" ?(?P<unit>{UNIT})| ?[(\[](?P<bracketed>{UNIT})[)\]])?"""
    rf"""|(?P<sign>[-+·/^()\[\]{{}}]|[xх](?= ?[\d(√]))"""
    rf"""|(?P<relation>=(?: ?=)?|<=|>=|[≈<>≤≥])"""
    rf"""|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"""
    rf"""|(?P<function>[√∛]|(?:{"|".join(sorted(_FUNCTIONS, key=len, reverse=True))})(?![a-z]))"""
    rf"""|(?P<symbol>π|{_LETTER}(?:{_LETTER}|\d|'|_\([^()]*\)|_\w+)*))"""
)
_SIGNS = {"+": "_PLUS", "-": "_MINUS", "/": "_DIVIDE", "^": "_POWER"} | dict.fromkeys("·xх", "_TIMES")
_SIGNS |= dict.fromkeys("([{", "_OPEN") | dict.fromkeys(")]}", "_CLOSE")
_RELATIONS = {"<=": "≤", ">=": "≥", "==": "=", "= =": "="}
_ENDS_OPERAND = ("NUMBER", "SYMBOL", "_CLOSE")
_STARTS_OPERAND = ("SYMBOL", "_OPEN", "FUNCTION")


class Token(NamedTuple):
    type: str
    value: Number | Symbol | str
    span: Span


class NotACalculation(Exception):
    def __init__(self, message: Text, span: Span) -> None:
        super().__init__(message, span)
        self.message, self.span = message, span


def fold(text: str) -> str:
    """The text with look-alike signs made one; its length is kept."""
    return text.translate(_LOOK_ALIKES)


def unexpected(text: str, span: Span) -> NotACalculation:
    word = text[span[0] : span[1]][:30]
    return NotACalculation(say("непонятно «{word}»", "cannot read '{word}'", word=word), span)


def tokenize(text: str) -> list[Token]:
    folded = fold(text).rstrip()
    tokens: list[Token] = []
    position = 0
    while position < len(folded):
        match = _TOKEN.match(folded, position)
        if not match:
            start = len(folded) - len(folded[position:].lstrip())
            raise unexpected(text, (start, start + 1))
        position = match.end()
        tokens += _tokens_of(match, (position - len(match[0].lstrip()), position))
    return _with_implied_signs(tokens) if len(tokens) > 1 else tokens


def _tokens_of(match: re.Match[str], span: Span) -> list[Token]:
    if digits := match["number"]:
        printed = read_number(digits)
        if printed is None:
            raise unexpected(match.string, span)
        unit = match["unit"] or match["bracketed"]
        if match["minutes"]:
            printed, unit = Printed(printed.value + int(match["minutes"]) / 60, 2), "°"
        return [Token("NUMBER", Number(printed, read_unit(unit) if unit else None, match.span("number")), span)]
    if sign := match["sign"]:
        return [Token(_SIGNS[sign], sign, span)]
    if relation := match["relation"]:
        return [Token("RELATION", _RELATIONS.get(relation, relation), span)]
    if raised := match["raised"]:
        power = Number(Printed(float(raised.translate(_RAISED)), 0), None, span)
        return [Token("_POWER", "^", span), Token("NUMBER", power, span)]
    if function := match["function"]:
        return [Token("FUNCTION", _FUNCTIONS[function], span)]
    return [Token("SYMBOL", Symbol(match["symbol"], span), span)]


def _with_implied_signs(tokens: list[Token]) -> list[Token]:
    """Insert implied multiplication, and mark each function whose argument is bracketed as a CALL."""
    result: list[Token] = []
    argument_at = -1
    for index, token in enumerate(tokens):
        before = result[-1].type if result else ""
        implied = token.type in _STARTS_OPERAND or (token.type == "NUMBER" and before == "_CLOSE")
        if before in _ENDS_OPERAND and implied and index != argument_at:
            result.append(Token("_TIMES", "", token.span))
        if token.type == "FUNCTION":
            ahead = [t.type for t in tokens[index + 1 : index + 6]]
            power = 0 if ahead[:1] != ["_POWER"] else 4 if ahead[1:2] == ["_OPEN"] else 2
            argument_at = index + 1 + power
            if ahead[power : power + 1] == ["_OPEN"]:
                token = token._replace(type="CALL")
        result.append(token)
    return result
