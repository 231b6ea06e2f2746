"""Tokens of a written calculation. Spans refer to the text as it was given."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from checker.base.text import Text, say
from checker.numbers.expression import PI, Number, Span, Symbol
from checker.numbers.printed import DIGITS, Printed, read_number
from checker.numbers.units import UNIT, Unit, read_unit

_MATH_ALPHABETS = "".join(map(chr, range(0x1D400, 0x1D800))) + "ℎ"
# One character for one, so that spans survive.
_LOOK_ALIKES = str.maketrans(
    dict(zip(_MATH_ALPHABETS, unicodedata.normalize("NFKC", _MATH_ALPHABETS), strict=True))
    | dict.fromkeys("∙⋅⸱∗*×•・✕⨯⨉ˑ˙‧●⦁ᐧꞏ･＊⁎✖ˣ\u0387\u05bc\u06f0\u0660", "·")
    | dict.fromkeys("−–—‒‑‐―", "-")
    | dict.fromkeys("\t\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f", " ")
    | dict.fromkeys("\u200b\u2060\u2061\u2062\ufeff", " ")
    | dict.fromkeys("⁄∕÷\\", "/")
    | dict.fromkeys("º˚∘ᵒ", "°")
    | dict.fromkeys("′’`ʹ´", "'")
    | dict.fromkeys("⩽≦£", "≤")  # £ is what the Symbol font's ≤ becomes
    | dict.fromkeys("⩾≧", "≥")
    | {
        "≅": "≈",
        "≃": "≈",
        "＝": "=",
        "═": "=",
        "꞊": "=",
        "＋": "+",
        "˂": "<",
        "˃": ">",
        "≪": "<",
        "≫": ">",
        "″": '"',
        "∆": "Δ",
    }
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", "^() ")
_FUNCTIONS = {
    "√": "sqrt",
    "∛": "cbrt",
    "tg": "tan",
    "ctg": "cot",
    "arctg": "atan",
    "arctan": "atan",
    "arcsin": "asin",
    "arccos": "acos",
    "log_(10)": "lg",
} | {name: name for name in ("sqrt", "ln", "lg", "exp", "sin", "cos", "tan", "cot", "abs", "asin", "acos", "atan")}
_FUNCTIONS |= {name.title(): _FUNCTIONS[name] for name in ("tg", "ctg", "arctg", "sin", "cos")}
_FUNCTIONS |= {"сtg": "cot", "сos": "cos", "соs": "cos", "cоs": "cos"}  # with Cyrillic letters
_FRACTIONS = "½⅓⅔¼¾⅙⅛"
_LETTER = rf"[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹{_FRACTIONS}]"
_SUBSCRIPT = r"_\((?:[^()]|\([^()]{0,40}\)){0,60}\)"
_TOKEN = re.compile(
    rf"""(?P<number>{DIGITS})"""
    rf"""|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{{1,3}}|\^\( ?-?\d{{1,3}} ?\))"""
    rf"""|(?P<fraction>[{_FRACTIONS}])"""
    rf"""|(?P<blank>[_^]\( *\))"""
    rf"""|(?P<sunken>[_^]\( ?· ?\)(?= ?[\d(]))"""
    rf"""|(?P<alien>=>|<=>|->|· ?\+)"""
    rf"""|(?P<sign>· ?·(?! ?·)|\+ ?\+|[-+·/^()\[\]{{}}|])"""
    rf"""|(?P<relation>=(?: {{0,3}}=)?|<=|>=|<<|>>|[≈<>≤≥])"""
    rf"""|(?P<function>[√∛]|(?:{"|".join(map(re.escape, sorted(_FUNCTIONS, key=len, reverse=True)))})(?![a-z_]))"""
    rf"""|(?P<symbol>π|{_SUBSCRIPT}|{_LETTER}(?:{_LETTER}|\d|'|{_SUBSCRIPT}|_\w+|\^\(['·]+\))*)"""
    rf"""|(?P<other>\.{{2,}}|[^ ])"""
)
_DEGREES = re.compile(
    r""" ?(?:°(?! ?[CС]\b)|⁰|\^\( ?[°оo0] ?\)|\^°|(?<=\d)[оo](?!\w))"""
    r"""(?: ?(?P<minutes>\d\d?(?:[.,]\d+)?)(?:'|\^\('\))(?: ?(?P<seconds>\d\d?(?:[.,]\d+)?)(?:''|"|\^\(''\)))?)?"""
)
_UNIT = re.compile(UNIT)
_RECIPROCAL = re.compile(r"(?<=\d )1/(м|m|с|s|мин|сут|год)(?![\w²³^])")
_BEFORE_UNIT = re.compile(r" {0,3}([(\[] ?)?(\()?(?=[^\W\d]|[%‰°])")
_OVER = re.compile(r" ?\)?/\( ?")
_CLOSING = re.compile(r"\.? ?[)\]]")
_TIMES_LETTER = re.compile(r"[xх](?= ?[\d(√\[])|[XХ](?= ?[(√]| \d|\d+[.,]\d|\d\d)")
_SQUARED = re.compile(r"2(?= ?\(| \d)")
_SIGNS = {"+": "_PLUS", "-": "_MINUS", "/": "_DIVIDE", "^": "_POWER", "·": "_TIMES", "|": "BAR"}
_SIGNS |= dict.fromkeys("([{", "_OPEN") | dict.fromkeys(")]}", "_CLOSE")
_RELATIONS = {"<=": "≤", ">=": "≥"}
ENDS_OPERAND = ("NUMBER", "SYMBOL", "_CLOSE")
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
    folded = text.translate(_LOOK_ALIKES)
    return _RECIPROCAL.sub(r"\1⁻¹", folded) if " 1/" in folded else folded


def unexpected(text: str, span: Span) -> NotACalculation:
    word = text[span[0] : span[1]][:30]
    return NotACalculation(say("непонятно «{word}»", "cannot read '{word}'", word=word), span)


def tokenize(text: str) -> list[Token]:
    """The tokens that the grammar takes. Raises NotACalculation."""
    return for_parser(text, scan(text))


def scan(text: str) -> list[Token]:
    """The tokens of any text, prose included. What has no place in a calculation is an OTHER."""
    folded = fold(text)
    tokens: list[Token] = []
    position = 0
    while match := _TOKEN.search(folded, position):
        kind, word, span = match.lastgroup, match[0], match.span()
        before = tokens[-1].type if tokens else ""
        if kind == "sign":
            tokens.append(Token(_SIGNS[word[0]], word[0], span))
        elif kind == "number":
            tokens.append(_number(folded, span))
        elif kind == "fraction":
            tokens.append(Token("NUMBER", Number(Printed(unicodedata.numeric(word), 15), None, span), span))
        elif kind == "blank":
            position = span[1]
            continue
        elif kind == "raised" and _has_bracketed_unit(folded, tokens):  # (кН/м)² for кН/м²
            tokens[-1] = tokens[-1]._replace(span=(tokens[-1].span[0], span[1]))
        elif kind == "raised":
            unit, end = unit_at(folded, span[1]) if before == "NUMBER" else (None, span[1])
            power = Number(Printed(float(word.translate(_RAISED)), 0), unit, span)
            tokens += Token("_POWER", "^", span), Token("NUMBER", power, (span[0], end))
        elif kind == "sunken":  # the author forgot to leave the subscript
            tokens.append(Token("_TIMES", "·", span))
        elif kind == "relation":
            tokens.append(Token("RELATION", _RELATIONS.get(word, word[0]), span))
        elif kind == "function":
            tokens.append(Token("FUNCTION", _FUNCTIONS[word], span))
            if word.isalpha() and (square := _SQUARED.match(folded, span[1])):
                span = square.span()
                tokens += Token("_POWER", "^", span), Token("NUMBER", Number(Printed(2.0, 0), None, span), span)
        elif kind != "symbol":
            tokens.append(Token("OTHER", word, span))
        elif before in ("NUMBER", "_CLOSE") and _TIMES_LETTER.match(folded, span[0]):
            tokens.append(Token("_TIMES", word[0], (span[0], span[0] + 1)))
        else:
            tokens.append(Token("SYMBOL", Symbol(word, span), span))
        position = tokens[-1].span[1]
    return tokens


def _has_bracketed_unit(folded: str, tokens: list[Token]) -> bool:
    return (
        bool(tokens) and tokens[-1].type == "NUMBER" and folded[tokens[-1].span[1] - 1] in ")]" and has_unit(tokens[-1])
    )


def has_unit(token: Token) -> bool:
    return isinstance(token.value, Number) and token.value.unit is not None


def _number(folded: str, span: Span) -> Token:
    digits = folded[span[0] : span[1]]
    printed = read_number(digits)
    if printed is None:
        return Token("OTHER", digits, span)
    if folded[span[1] : span[1] + 1] in "+-·/)=":  # the common case, and a quick one
        return Token("NUMBER", Number(printed, None, span), span)
    if angle := _DEGREES.match(folded, span[1]):
        if angle["minutes"]:
            minutes, seconds = (float((part or "0").replace(",", ".")) for part in angle.groups())
            printed = Printed(printed.value + minutes / 60 + seconds / 3600, 2)
        return Token("NUMBER", Number(printed, read_unit("°"), span), (span[0], angle.end()))
    unit, end = unit_at(folded, span[1])
    return Token("NUMBER", Number(printed, unit, span), (span[0], end))


def unit_at(folded: str, position: int) -> tuple[Unit | None, int]:
    """The unit that stands here, and its end. It may be in brackets, or a fraction: [(кН)/(м^(3))]."""
    start = _BEFORE_UNIT.match(folded, position)
    top = _UNIT.match(folded, start.end()) if start else None
    if not start or not top:
        return None, position
    name, end, brackets = top[0], top.end(), bool(start[1]) + bool(start[2])
    if (over := _OVER.match(folded, end)) and (bottom := _UNIT.match(folded, over.end())):
        name, end = f"{name}/{bottom[0].replace('·', '/')}", bottom.end()
        brackets += ")" not in over[0]
    for _ in range(brackets):
        closing = _CLOSING.match(folded, end)
        if not closing:
            return None, position
        end = closing.end()
    return read_unit(name), end


def for_parser(text: str, scanned: Sequence[Token]) -> list[Token]:
    """Scanned tokens as the grammar takes them. Raises NotACalculation at the first that it has no place for."""
    tokens: list[Token] = []
    for token in scanned:
        if token.type == "OTHER":
            raise unexpected(text, token.span)
        if token.type != "BAR":
            tokens.append(token)
        elif tokens and tokens[-1].type in ENDS_OPERAND:
            tokens.append(token._replace(type="_CLOSE"))
        else:
            tokens += Token("FUNCTION", "abs", token.span), token._replace(type="_OPEN")
    return _with_implied_signs(tokens) if len(tokens) > 1 else tokens


def _is_pi(token: Token) -> bool:
    return isinstance(token.value, Symbol) and token.value.name == PI


def _with_implied_signs(tokens: list[Token]) -> list[Token]:
    """Insert implied multiplication, and mark each function whose argument is bracketed as a CALL."""
    result: list[Token] = []
    argument_at = -1
    for index, token in enumerate(tokens):
        before = result[-1].type if result else ""
        implied = token.type in _STARTS_OPERAND or (
            token.type == "NUMBER" and (before == "_CLOSE" or (before == "SYMBOL" and _is_pi(result[-1])))
        )
        if before in ENDS_OPERAND and implied and index != argument_at:
            result.append(Token("_TIMES", "", token.span))
        if token.type == "FUNCTION":
            ahead = [t.type for t in tokens[index + 1 : index + 6]]
            power = 0 if ahead[:1] != ["_POWER"] else 4 if ahead[1:2] == ["_OPEN"] else 2
            argument_at = index + 1 + power
            if ahead[power : power + 1] == ["_OPEN"]:
                token = token._replace(type="CALL")
        result.append(token)
    return result
