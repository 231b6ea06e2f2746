"""What authors write inside a working that takes no part in its arithmetic."""

from __future__ import annotations

import re

from checker.numbers.lexer import Token, has_unit, unit_at

_COUNTED = re.compile(
    r"(?:эт|этаж[а-я]*|сва[ийя]|блок[а-я]*|плит[а-я]?|стен[а-я]?|колонн[а-я]?|сло[йяёе]в?|ряд[а-я]*|стерж[а-я]+"
    r"|раза?|чел|человека?|дн|дн[яе]й?|день|смен[а-я]?|мес|месяц[а-я]*|прол[её]т[а-я]*|окн[ао]|окон)\b\.?"
)
_REMARK = re.compile(r"\((?:[а-яё]{1,2} )?[А-Яа-яё][а-яё]{2,}[а-яё. ]{0,40}\)")
_SUM_SIGN = re.compile(r"[Σ∑] ?(?=\(\d[^=()]*\+|\(\(\d|\d+[.,]\d+ ?[)\]=])")
_SUM_LIMIT = re.compile(r"[ijk]=1(?= \+)")  # from under a sum sign, fallen into the next line of a page
_LABEL = re.compile(
    r"(?i)(?:\b(?:сло[йяе]|точк[аие]|игэ|сечени[еяи]|вариант[а-я]*|ос[ьи]|этаж[ае]?|участ[а-я]+)[ -]{0,3}|№ ?)"
    r"(\d\d?(?:-\d\d?)?(?: -)?) (?=\(*\d)(?!\d{3}\b)"
)
_STARRED_NORM = re.compile(r"(\d+\.\d\d\.\d\d-\d\d·)(?= )")  # СНиП 2.02.01-83* is no product
_GOES_ON = ("_PLUS", "_TIMES", "_DIVIDE")
_OPERATORS = (*_GOES_ON, "_MINUS")


def without_asides(folded: str, tokens: list[Token]) -> list[Token]:
    """Leaves out what is counted (5 этажей), a remark or a unit after an operand, and Σ before a written-out sum."""
    result: list[Token] = []
    labels = {match.start(1): match.end(1) for name in (_LABEL, _STARRED_NORM) for match in name.finditer(folded)}
    index = 0
    while index < len(tokens):
        token = tokens[index]
        following = index + 1
        if token.span[0] in labels:
            following = _first_after(tokens, index, labels[token.span[0]])
            result.append(Token("BREAK", "", (token.span[0], tokens[following - 1].span[1])))
        elif result and token.type in ("SYMBOL", "_OPEN", "OTHER") and (end := _aside_end(folded, result, token)):
            after = _first_after(tokens, index, end)
            if folded[token.span[0]] in "Σ∑" or _is_inside(result, tokens[after : after + 2]):
                following = after
            else:
                result.append(token)
        else:
            result.append(token)
        index = following
    return result


def _first_after(tokens: list[Token], index: int, position: int) -> int:
    while index < len(tokens) and tokens[index].span[0] < position:
        index += 1
    return index


def _aside_end(folded: str, before: list[Token], token: Token) -> int | None:
    start, last = token.span[0], before[-1].type
    if folded[start] in "Σ∑":
        match = _SUM_SIGN.match(folded, start) if last in ("RELATION", "NUMBER", *_OPERATORS) else None
        return match.end() if match and token.span[1] <= match.end() else None
    if last not in ("NUMBER", "_CLOSE"):
        return match.end() if last == "_PLUS" and (match := _SUM_LIMIT.match(folded, start)) else None
    if token.value == "." and has_unit(before[-1]) and before[-1].span[1] == start:
        return token.span[1]  # 2 м. + 3 м.
    if match := _COUNTED.match(folded, start) or _REMARK.match(folded, start):
        return match.end()
    if last == "_CLOSE" and len(before) > 2 and before[-2].type == "NUMBER":
        unit, end = unit_at(folded, start)
        is_letter = end - start == 1 and folded[start] not in "мт%°"  # (2 + 3)h is a product
        return end if unit and not is_letter else None
    return None


def _is_inside(before: list[Token], rest: list[Token]) -> bool:
    """Whether the working goes on after the aside, or ends with it."""
    if not rest or rest[0].type in _GOES_ON:
        return len(rest) == 2 and rest[1].type in ("NUMBER", "_OPEN", "FUNCTION")
    is_operand = before[-1].type == "_CLOSE" or (len(before) > 1 and before[-2].type in _GOES_ON)
    return is_operand and rest[0].type in ("RELATION", "_CLOSE")
