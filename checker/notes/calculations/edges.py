"""Where a calculation ends and the prose, or the next calculation, begins."""

from __future__ import annotations

import itertools
import re

from checker.notes.document import UNREADABLE
from checker.numbers.expression import Number, Symbol
from checker.numbers.lexer import ENDS_OPERAND, Token, has_unit

OPERATORS = ("_PLUS", "_MINUS", "_TIMES", "_DIVIDE", "_POWER")

_WIDE_GAP = 3  # a sign that was lost leaves two spaces at most
_SEPARATORS = frozenset([*',;:.!«»"“”→⇒⟹⇔↔№$', "=>", "<=>", "->"])
_RUSSIAN_WORD = re.compile(r"[А-ЯЁа-яё][а-яё]+|[А-ЯЁ]{4,}|[вксиуаоя]")
_UNKNOWN_UNIT = re.compile(rf"{_RUSSIAN_WORD.pattern}|[рлдВА]|[мк][А-Я][а-я]?")
_GLUED_UNIT = re.compile(r"[а-я]\w.*|[МM]")
_ENGLISH_WORD = re.compile(r"[A-Za-z][a-z]{3,}|and|the|for|is|of|so|if|or|to|we|at|in|as|by|are|not|but|OK")


def marked(text: str, tokens: list[Token]) -> list[Token]:
    """The tokens with each word and punctuation mark turned into a BREAK."""
    tokens = _with_dotted_symbols(text, tokens)
    edge = Token("BREAK", "", (-2, -2))
    result: list[Token] = []
    for token, after in zip(tokens, [*tokens[1:], edge], strict=True):
        before = result[-1] if result else edge
        if (token.type == "SYMBOL" and _is_word(before, token, after)) or (
            token.type == "BAR" and not (_touch(before, token) or _touch(token, after))
        ):
            token = token._replace(type="BREAK")
        elif token.type == "OTHER" and token.value in _SEPARATORS:
            token = token._replace(type=_punctuation(before, token, after))
        result.append(token)
    return result


def _touch(left: Token, right: Token) -> bool:
    return left.span[1] == right.span[0]


def _with_dotted_symbols(text: str, tokens: list[Token]) -> list[Token]:
    """A subscript typed in the line may have dots and commas: Vгр.усл., γII,ср, σzp,0."""
    result: list[Token] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        index += 1
        if isinstance(token.value, Symbol) and not token.value.name.endswith(")"):
            last = token
            dots = ".," if not _RUSSIAN_WORD.fullmatch(token.value.name) else "." if token.value.name.istitle() else ""
            while index + 1 < len(tokens) and _touch(last, mark := tokens[index]) and mark.type == "OTHER":
                part = tokens[index + 1]
                if mark.value == "'" or (mark.value == "." and dots and part.type in ("RELATION", *OPERATORS)):
                    last, index = mark, index + 1
                elif str(mark.value) in dots and _touch(mark, part) and _is_subscript(text, part):
                    last, index = part, index + 2
                else:
                    break
            if last is not token:
                span = (token.span[0], last.span[1])
                token = Token("SYMBOL", Symbol(text[slice(*span)], span), span)
        elif token.value == "'" and result and isinstance(primed := result[-1].value, Symbol):
            span = (result.pop().span[0], token.span[1])
            token = Token("SYMBOL", Symbol(primed.name + "'", span), span)
        result.append(token)
    return result


def _is_subscript(text: str, token: Token) -> bool:
    part = text[slice(*token.span)]
    return len(part) == 1 if token.type == "NUMBER" else token.type == "SYMBOL" and len(part) <= 4


def _is_word(before: Token, token: Token, after: Token) -> bool:
    assert isinstance(token.value, Symbol)
    name = token.value.name
    if not (_RUSSIAN_WORD.fullmatch(name) or _ENGLISH_WORD.fullmatch(name)):
        return False
    if after.type == "RELATION":
        return len(name) > 5 and name.islower() and before.type not in OPERATORS
    if before.type in ("_PLUS", "_TIMES", "_DIVIDE", "_POWER", "FUNCTION") and (len(name) < 6 or name.istitle()):
        return False
    if after.type in ("_PLUS", "_TIMES", "_DIVIDE", "_POWER"):
        return False
    short = len(name) == 1 or (name.istitle() and len(name) < 6)
    if before.type in ("RELATION", "_OPEN", "_MINUS"):
        return not (short and after.type in ("_CLOSE", "_MINUS", "_OPEN", "OTHER", "BREAK"))
    return not (short and after.type == "_MINUS" and _touch(token, after))


def _punctuation(before: Token, token: Token, after: Token) -> str:
    if token.value == ":" and before.type in ("NUMBER", "_CLOSE") and after.type in ("NUMBER", "_OPEN"):
        return "BREAK" if _touch(before, token) and not _touch(token, after) else "_DIVIDE"
    if token.value == ":" and before.type == "SYMBOL" and isinstance(after.value, Symbol):
        is_spaced = not (_touch(before, token) or _touch(token, after))  # p = N : A
        return "_DIVIDE" if is_spaced and not _RUSSIAN_WORD.fullmatch(after.value.name) else "BREAK"
    if token.value in (",", ".") and before.type in ("RELATION", *OPERATORS) and after.type == "NUMBER":
        return "OTHER" if _touch(token, after) else "BREAK"  # a number that lost its whole part
    if token.value in (",", ".") and isinstance(before.value, Number) and isinstance(after.value, Number):
        is_apart = not (_touch(before, token) or _touch(token, after))
        if token.value == "." and is_apart and (before.value.printed.decimals or after.value.printed.decimals):
            return "_TIMES"
        whole = before.value.printed.decimals == after.value.printed.decimals == 0 and token.value == ","
        if before.value.unit is None and (whole or (_touch(before, token) and _touch(token, after))):
            return "OTHER"  # a number with a space in it, or two run together
    if token.value in (",", ".") and after.type in ("_PLUS", "_TIMES", "_DIVIDE") and before.type in ENDS_OPERAND:
        return "OTHER"
    return "BREAK"


def split(segment: list[Token], compares: bool, before_inequality: bool) -> tuple[int, int] | None:
    """Between two relations: where one calculation ends and where the next begins. None where it is one link.

    `compares` says that the first relation is an inequality, after which `1,2 R` is a product.
    """
    breaks = [index for index, token in enumerate(segment) if token.type == "BREAK"]
    if breaks:
        return breaks[0], breaks[-1] + 1
    depth = 0
    for index, (left, right) in enumerate(itertools.pairwise(segment), 1):
        depth += (left.type == "_OPEN") - (left.type == "_CLOSE")
        if depth > 0 or left.type not in ("NUMBER", "_CLOSE"):
            continue
        rest, is_measured = segment[index:], has_unit(left)
        is_limit = len(rest) == 2 and not _touch(left, right)  # 0,14 (0 < IL < 0,25)
        if right.type == "_OPEN" and _unclosed(rest) == 0 and (is_limit or _has_symbol(rest)):
            return index, index + 1
        if index == 1 and _begins_anew(left, rest, before_inequality):
            return index, index
        begins = (
            right.type == "SYMBOL" and _has_symbol([right]) and (depth < 0 or not (compares or _touch(left, right)))
        )
        if (begins or (is_measured and right.type in ("SYMBOL", "FUNCTION"))) and not _has_symbol(segment[:index]):
            return index, index
        if right.type == "_OPEN" or right.type == "SYMBOL":
            break
    return None


def result_end(working: list[Token], segment: list[Token]) -> int | None:
    """Where the result of a working ends, if a wide gap or an unknown unit follows it."""
    size = _number_length(segment)
    if not 0 < size < len(segment):
        return None
    after = segment[size]
    if isinstance(after.value, Symbol):
        ends = bool(_GLUED_UNIT.fullmatch(after.value.name)) and all(t.type != "NUMBER" for t in segment[size:])
    else:
        ends = after.type == "NUMBER" and after.span[0] - segment[size - 1].span[1] >= _WIDE_GAP
    return size if ends and not _has_symbol(working) and any(t.type in OPERATORS for t in working[1:]) else None


def _begins_anew(result: Token, rest: list[Token], before_inequality: bool) -> bool:
    """Only a space parts a result from the next calculation: `29,1 кПа 0,2σzg = …`, `0,87 0,8 < Sr`."""
    if not (isinstance(result.value, Number) and isinstance(number := rest[0].value, Number)):
        return False
    is_complete = result.value.unit is not None or result.value.printed.decimals > 0
    is_limit = before_inequality and len(rest) == 1 and number.unit is None and number.printed.value <= 1
    is_multiple = 1 < len(rest) <= 3 and rest[-1].type == "SYMBOL" and _has_symbol(rest)
    return is_complete and (is_limit or is_multiple)


def _has_symbol(tokens: list[Token]) -> bool:
    return any(isinstance(token.value, Symbol) and token.value.name != "π" for token in tokens)


def _unclosed(tokens: list[Token]) -> int | None:
    """The index of the last bracket that is left open."""
    opened: list[int] = []
    for index, token in enumerate(tokens):
        if token.type == "_OPEN":
            opened.append(index)
        elif token.type == "_CLOSE" and opened:
            opened.pop()
    return opened[-1] if opened else None


def first_link(tokens: list[Token]) -> list[Token]:
    """Without what stands before it: a bullet, an item's number, the bracket of an aside."""
    start = depth = 0
    for index, token in enumerate(tokens):
        before = tokens[index - 1] if index else None
        if before and depth == 0 and token.type == "SYMBOL" and _stands_apart(before, token):
            start = index
        depth += (token.type == "_OPEN") - (token.type == "_CLOSE")
        if depth < 0:
            start, depth = index + 1, 0
    tokens = tokens[start:]
    opened = _unclosed(tokens)
    if opened is not None and (opened == 0 or _has_symbol(tokens[opened:])):
        tokens = tokens[opened + 1 :]
    if len(tokens) > 1 and tokens[0].type in ("_MINUS", "_TIMES") and tokens[1].type == "SYMBOL":
        return tokens[1:]
    return tokens


def is_in_worded_sum(before: list[Token]) -> bool:
    """Whether what comes next goes on a working that has words in it: 100 + 2 плиты по 3·5."""
    words = 0
    while words < len(before) and before[-1 - words].type == "BREAK" and isinstance(before[-1 - words].value, Symbol):
        words += 1
    types = [token.type for token in before[: len(before) - words][-2:]]
    return 0 < words <= 3 and types in (["_PLUS", "NUMBER"], ["_TIMES", "NUMBER"], ["NUMBER", "_PLUS"])


def _stands_apart(before: Token, symbol: Token) -> bool:
    if isinstance(before.value, Number):
        return before.value.unit is not None or (before.value.printed.decimals == 0 and not _touch(before, symbol))
    return before.type in ("SYMBOL", "_CLOSE", "OTHER") and not _touch(before, symbol)


def last_link(tokens: list[Token], before_word: bool, compares: bool) -> list[Token]:
    """Without what follows it: an equation's number, a remark in brackets, a dash and an explanation."""
    depth = 0
    for index, token in enumerate(tokens):
        depth += (token.type == "_OPEN") - (token.type == "_CLOSE")
        if depth < 0:
            tokens = tokens[:index]
            break
    size = _number_length(tokens)
    is_product = (
        compares and 0 < size < len(tokens) and tokens[size].type == "SYMBOL" and not has_unit(tokens[size - 1])
    )
    if 0 < size < len(tokens) and not is_product and _is_remark(tokens[size - 1], tokens[size:], before_word):
        return tokens[:size]
    if (opened := _unclosed(tokens)) and before_word:
        tokens = tokens[:opened]
    return tokens[:-1] if tokens and tokens[-1].type == "_MINUS" else tokens


def _number_length(tokens: list[Token]) -> int:
    """How many tokens the leading number takes, with its sign and its power of ten."""
    types = [token.type for token in tokens[:6]]
    sign = int(types[:1] in (["_MINUS"], ["_PLUS"]))
    if types[sign : sign + 5] == ["NUMBER", "_TIMES", "NUMBER", "_POWER", "NUMBER"]:
        return sign + 5
    return sign + 1 if types[sign : sign + 1] == ["NUMBER"] else 0


def _is_unit_like(tokens: list[Token]) -> bool:
    """A unit that is not in the table, or the rest of one: (1/с), /c², /1 п.м."""
    for before, token in zip([None, *tokens], tokens, strict=False):
        if isinstance(token.value, Number):
            if token.value.printed != (1, 0) and not (before and before.type == "_POWER"):
                return False
        elif token.type in ("_PLUS", "_MINUS"):
            return False
    return _has_symbol(tokens) or any(map(has_unit, tokens))


def _is_remark(number: Token, rest: list[Token], before_word: bool) -> bool:
    is_measured, kind = has_unit(number), rest[0].type
    if (is_measured or kind == "_OPEN") and _is_unit_like(rest):
        return True
    if kind == "_OPEN":
        is_working = any(token.type in OPERATORS for token in rest) and not _has_symbol(rest)
        return is_measured or (not is_working and (before_word or len(rest) <= 3 or not _touch(number, rest[0])))
    if kind == "_MINUS":
        is_numbered = before_word and len(rest) == 2 and not has_unit(rest[1]) and not _touch(rest[0], rest[1])
        return (is_measured and (before_word or _has_symbol(rest))) or len(rest) == 1 or is_numbered
    if kind == "SYMBOL":
        name = getattr(rest[0].value, "name", "")
        return name != "π" and (is_measured or not _touch(number, rest[0]) or bool(_UNKNOWN_UNIT.fullmatch(name)))
    if kind == "OTHER" and len(rest) == 1 and rest[0].value not in ("±", UNREADABLE):
        return is_measured or not str(rest[0].value).startswith(("…", ".", ","))
    if kind == "_DIVIDE" and len(rest) > 1 and not _touch(number, rest[0]) and _touch(rest[0], rest[1]):
        is_source = rest[-1].type == "_DIVIDE" or (is_measured and before_word and len(rest) == 2)  # /4/, /4, с. 12/
        if is_source:
            return True
    if kind in ("_TIMES", "_DIVIDE"):
        return is_measured and all(token.type != "NUMBER" for token in rest)
    return is_measured and kind in ("NUMBER", "OTHER", "FUNCTION") and rest[0].value not in ("±", "…", "...", "..")
