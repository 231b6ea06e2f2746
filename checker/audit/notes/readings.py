"""Other ways to read a working: what it may have been before its layout was lost, or what its author may mean."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations, islice

from checker.base.text import Text
from checker.numbers.calculation import Link, parse_chain
from checker.numbers.expression import Expression, Number, Operation, Span
from checker.numbers.lexer import NotACalculation, Token, fold, scan
from checker.numbers.printed import DIGITS, Printed, read_number
from checker.numbers.units import ANGLE, Unit

LOST_POWER = Text("похоже, потерян показатель степени", "a power seems to have been lost")
UNPAIRED = Text(
    "одной скобки не хватает; где бы она ни стояла, записанный результат не получается",
    "a bracket is missing; wherever it is put, the written result does not follow",
)
LOST_ROOT = Text("похоже, потерян знак корня", "a root sign seems to have been lost")
LOST_BRACKETS = Text("похоже, потеряны скобки или дробная черта", "brackets or a fraction bar seem to have been lost")
STRAY_NUMBER = Text(
    "неясно, где начинается или кончается вычисление", "it is unclear where the calculation begins or ends"
)

_BUDGET = 12_000  # characters of each kind of reading, which keeps the time linear in the text
_POWER_OF_TEN = re.compile(r"(?<![\d.,])10 ?(-\d\d?|[1-9]|1[0-2])(?![\d.,^])")
_SQUARE = re.compile(r"(?<=[\d)])(?<!\^\()[23](?![.,]?\d|\^)|(?<=\d[.,]\d)4(?!\d)|(?<=\d\d)4(?![.,]?\d)|(?<=in|os|tg)2")
_DECIMAL_POWER = re.compile(r"(?<=\d)[0-3][.,]\d+")
_RANGE = re.compile(rf"(?<!\d)({DIGITS}) ?(?:…|\.{{2,3}}|÷) ?(-?{DIGITS})")
_DASHED_RANGE = re.compile(rf"\(({DIGITS}) ?- ?({DIGITS})\)")
_SPACED = re.compile(r"(?<=\d) (?=\d{3})")
_ITEM_NUMBER = re.compile(r"^\d\d?(?:\.\d\d?)? (?:-|(?=\())")
_ASIDE = re.compile(rf"(?<=[\w)]) ?[(\[]{DIGITS}[)\]](?!/)")
_CARRIED_MINUS = re.compile(r"-(?= *-)")
_ANGLE_FUNCTION = re.compile("sin|cos|tg|tan|cot")
_THIRD = re.compile(r"\^\(0[.,]3+\)")
_TERM_SIGNS = ("_PLUS", "_MINUS")
_TRIGONOMETRY = ("sin", "cos", "tan", "cot")


def _parsed(texts: Iterable[str], like: Link, size: int) -> Iterator[Link]:
    for text in islice(texts, max(_BUDGET // size, 1)):
        if node := _expression(text):
            yield Link(node, like.relation, like.span)


@lru_cache(maxsize=512)  # a note repeats its workings from section to section
def _expression(text: str) -> Expression | None:
    try:
        link = parse_chain(text).links[0]
    except NotACalculation:
        return None
    return None if link.value is None else link.expression


def damaged_readings(link: Link, written: str, flattened: bool) -> Iterator[tuple[Link, Text]]:
    """What the link may have been, each with what was lost."""
    text = fold(written)
    tokens = scan(text)
    kinds = [(_with_brackets(text, tokens), LOST_BRACKETS), (_without_neighbours(text, tokens), STRAY_NUMBER)]
    has_layout = not flattened and ("^(" in text or ")/(" in text)
    if _POWER_OF_TEN.search(text):
        yield with_powers_of_ten(link, text), LOST_POWER
    if not has_layout:
        kinds.append((_with_powers(text), LOST_POWER))
    if not has_layout and "/" not in text and not link.result:
        kinds.append((_with_bar(text, tokens), LOST_BRACKETS))
    for texts, loss in kinds:
        yield from ((reading, loss) for reading in _parsed(texts, link, len(text)))


def with_powers_of_ten(link: Link, written: str) -> Link:
    """103 read as 10³."""
    return next(_parsed([_POWER_OF_TEN.sub(r"10^(\1)", fold(written))], link, len(written)), link)


def _raised(text: str, spans: Iterable[Span]) -> str:
    for start, end in sorted(spans, reverse=True):
        text = f"{text[:start].rstrip()}^({text[start:end]}){text[end:]}"
    return text


def _with_powers(text: str) -> Iterator[str]:
    for source in dict.fromkeys([_POWER_OF_TEN.sub(r"10^(\1)", text), text]):
        squares = [match.span() for match in _SQUARE.finditer(source)]
        yield from (_raised(source, [match.span()]) for match in _DECIMAL_POWER.finditer(source))
        for size in dict.fromkeys([len(squares), 1, 2, len(squares) - 1, 3]):
            if size > 0:
                yield from (_raised(source, chosen) for chosen in islice(combinations(squares, size), 40))


def _reaches(tokens: list[Token], index: int, step: int) -> Iterator[int]:
    """Going one way from a sign, the places in the text where its operand could end, inside the same brackets."""
    depth, side = 0, step > 0
    stops = (*_TERM_SIGNS, "_TIMES", "_DIVIDE") if side else _TERM_SIGNS
    index += step
    while 0 <= index < len(tokens):
        token = tokens[index]
        depth += step * ((token.type == "_OPEN") - (token.type == "_CLOSE"))
        if depth < 0:
            break
        if depth == 0 and token.type in stops:
            yield token.span[not side]
        index += step
    yield tokens[index - step].span[side]


def _with_brackets(text: str, tokens: list[Token]) -> Iterator[str]:
    for index, token in enumerate(tokens[:-1]):
        start, end = token.span
        if token.type == "_DIVIDE" and text[start - 1 : end + 1] != ")/(":
            lefts, rights = list(_reaches(tokens, index, -1)), list(_reaches(tokens, index, 1))
            for left in reversed(lefts):
                for right in reversed(rights):
                    yield f"{text[:left]}({text[left:start]})/({text[end:right]}){text[right:]}"
        elif token.type == "FUNCTION" and tokens[index + 1].type not in ("_OPEN", "_POWER"):
            yield from (f"{text[:end]}({text[end:right]}){text[right:]}" for right in _reaches(tokens, index, 1))


def is_unbalanced(written: str) -> bool:
    return sum(map(written.count, "([{")) != sum(map(written.count, ")]}"))


def with_brackets_balanced(link: Link, written: str) -> Iterator[Link] | None:
    """Every way to add or drop one bracket. None where they are too many to try."""
    text = fold(written)
    tokens = scan(text)
    lacks_closing = sum(map(text.count, "([{")) > sum(map(text.count, ")]}"))
    spare, added = ("_OPEN", ")") if lacks_closing else ("_CLOSE", "(")
    texts = [text[: token.span[0]] + text[token.span[1] :] for token in tokens if token.type == spare]
    places = [token.span[lacks_closing] for token in tokens if token.type in ("NUMBER", "_OPEN", "_CLOSE", "FUNCTION")]
    texts += [text[:place] + added + text[place:] for place in places]
    return _parsed(texts, link, len(text)) if len(texts) * len(text) <= _BUDGET else None


def _with_bar(text: str, tokens: list[Token]) -> Iterator[str]:
    """The numerator's last number ran into the denominator's first, or one bracket into another."""
    depth = 0
    for token in tokens:
        depth += (token.type == "_OPEN") - (token.type == "_CLOSE")
        if depth > (token.type == "_OPEN"):
            continue
        start, end = token.value.span if isinstance(token.value, Number) else (0, 0)
        cuts = [cut for cut in range(start + 1, end) if text[cut].isdigit() and text[cut - 1] in "0123456789 "]
        if token.type == "_OPEN" and token.span[0]:
            cuts.append(token.span[0])
        yield from (f"({text[:cut]})/({text[cut:]})" for cut in cuts)


def _without_neighbours(text: str, tokens: list[Token]) -> Iterator[str]:
    """A dash, an item's number or a remark taken for a part of the working, and a range taken for a difference."""
    for match in _SPACED.finditer(text):
        yield from (text[: match.start()], text[match.end() :], f"{text[: match.start()]}·{text[match.end() :]}")
    yield from (pattern.sub("", text) for pattern in (_ITEM_NUMBER, _ASIDE, _CARRIED_MINUS) if pattern.search(text))
    if _DASHED_RANGE.search(text):
        yield from (_DASHED_RANGE.sub(end, text) for end in (r"(\1)", r"(\2)", r"((\1+\2)/2)"))


def branches(written: str) -> list[str]:
    """The two expressions that one with ± or a range stands for; none where it has neither."""
    if _RANGE.search(written):
        return [_RANGE.sub(r"\1", written), _RANGE.sub(r"\2", written)]
    if "±" in written or "∓" in written:
        return [written.translate(str.maketrans("±∓", signs)) for signs in ("+-", "-+")]
    return []


def range_ends(link: Link, written: str) -> list[float]:
    """The values of a working at the two ends of a range that stands in it: (0,2÷0,4)·1,8, (3-6)·0,3."""
    text = fold(written.replace("÷", "-"))
    found = _DASHED_RANGE.search(text)
    low, high = (read_number(end) for end in found.groups()) if found else (None, None)
    if not (low and high and low.value < high.value):
        return []
    readings = _parsed((_DASHED_RANGE.sub(end, text) for end in (r"(\1)", r"(\2)")), link, len(text))
    return [reading.value for reading in readings if reading.value is not None]


def from_dash(link: Link, written: str) -> Iterator[Link]:
    """A line that begins with a dash may be no carried term, but a calculation of its own."""
    return _parsed([written, written[1:]], link, len(written))


def with_roots(link: Link) -> Iterator[Link]:
    """A root sign that was drawn, not typed, is not in the text: over the whole working, or its last factor."""
    node = link.expression
    yield link._replace(expression=Operation("sqrt", (node,)))
    if isinstance(node, Operation) and node.name == "*":
        yield link._replace(expression=Operation("*", (node.operands[0], Operation("sqrt", node.operands[1:]))))


def honest_readings(link: Link, written: str) -> list[Link]:
    """Conventions that need no remark: radians, a dash before the working, units that do not count, 200 + 20 %."""
    if link.result:
        return []
    node, text = link.expression, fold(written)
    nodes = [_in_radians(node)] if _ANGLE_FUNCTION.search(text) else []
    if any(number.unit and number.unit.scale != 1 for number in link.numbers):
        nodes.append(_without_units(node))
    if "°" in text and "^" in text:
        nodes.append(_with_zero_powers(node))
    match node:
        case Operation("+" | "-" as sign, (whole, Number(unit=Unit(name=("%", _))) as share)):
            nodes.append(Operation(sign, (whole, Operation("*", (whole, _converted(share))))))
    readings = [link._replace(expression=each) for each in nodes]
    if _THIRD.search(text):
        readings += _parsed([_THIRD.sub("^(1/3)", text)], link, 1)
    if text.startswith("-") and not link.relation:
        readings += _parsed([text[1:]], link, 1)
    return [reading for reading in readings if reading.value is not None]


def _constant(value: float) -> Number:
    return Number(Printed(value, 15), None, (0, 0))


def _in_radians(node: Expression) -> Expression:
    if not isinstance(node, Operation):
        return node
    operands = tuple(map(_in_radians, node.operands))
    if node.name in _TRIGONOMETRY and not any(number.unit for number in Link(operands[0], "", (0, 0)).numbers):
        return Operation(node.name, (Operation("*", (operands[0], _constant(180 / math.pi))),))
    if node.name.removeprefix("a") in _TRIGONOMETRY and node.name not in _TRIGONOMETRY:
        return Operation("*", (Operation(node.name, operands), _constant(math.pi / 180)))
    return Operation(node.name, operands)


def _with_zero_powers(node: Expression) -> Expression:
    """Among other powers, a raised 0 may be one too, and no degree sign."""
    if isinstance(node, Operation) and node.name not in _TRIGONOMETRY:
        return Operation(node.name, tuple(map(_with_zero_powers, node.operands)))
    return _constant(1) if isinstance(node, Number) and node.unit and node.unit.dimension == ANGLE else node


def _without_units(node: Expression) -> Expression:
    if isinstance(node, Operation):
        return Operation(node.name, tuple(map(_without_units, node.operands)))
    return Number(node.printed, None, node.span) if isinstance(node, Number) else node


def in_base_units(link: Link) -> Link | None:
    """The working with each number that has a unit converted: 2 м + 30 см. None where that changes nothing."""
    if link.result or not any(number.unit and number.unit.scale != 1 for number in link.numbers):
        return None
    converted = link._replace(expression=_converted(link.expression))
    return None if converted.value is None else converted


def _converted(node: Expression) -> Expression:
    if isinstance(node, Operation):
        return Operation(node.name, tuple(map(_converted, node.operands)))
    if isinstance(node, Number) and node.unit:
        return Operation("*", (_without_units(node), _constant(node.unit.scale)))
    return node
