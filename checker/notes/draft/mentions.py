"""The places where a note gives a number a name: `b = 2,4 м`, or «мощность слоя 2,7 м»."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from checker.notes.calculations import Calculation
from checker.notes.calculations.passages import Passage
from checker.notes.draft.vocabulary import roots
from checker.numbers.calculation import Link
from checker.numbers.expression import Symbol, leaves
from checker.numbers.lexer import fold
from checker.numbers.printed import DIGITS
from checker.numbers.units import LENGTH, UNIT
from checker.record.model import Written

_HEDGE_AFTER = re.compile(r"(?i)[\s,–—-]*(?:если|для (?!не[её]\b|него\b|расч))")
_HEDGE_BEFORE = re.compile(r"(?i)\b(?:если|при|например|не менее|не более|от|до)\s*$|^\W*для\b")
_ADOPTED = re.compile(r"(?i)\b(?:приним|примем|принят|назнача|округл)[^.;]*$")
_SENTENCE_END = re.compile(r"[.!?](?= [А-ЯA-Z]|$)")
_CLAUSE_END = re.compile(f";|{_SENTENCE_END.pattern}")
_MEASURE = re.compile(
    rf"(?<![\w.,=/·^-])(?<![^ ]\()(?<![·xх] )\+?{DIGITS} ?(?:° ?[CС]|{UNIT})"
    r"(?! ?(?:[=·/]|\(?[xх] ?\d|\((?![а-яё])))"
)
_LIMIT = re.compile(
    r"(?i)\b(?:менее|более|свыше|меньше|больше|превыша\w+|от|до(?: глубины)?|через|на|кратн\w+|если|при)\W*$"
)
_FOUNDED_AT = re.compile(r"(?i)((?:ростверк|фундамент|подошв)\w*) (?:закладыва|заглуб)\w+ на $")
_PRESCRIBED = re.compile(r"(?i)\b(?:должн|должен|следует|рекоменду|допускается|кратн)")
ABSENT = re.compile(r"(?i)\bне (?:были )?(?:вскрыт|обнаружен|встречен|выявлен)|отсутству|\bнет\b(?! [а-я])")
_BREAK = re.compile(r",(?!\d)|[=<>≤≥]|\d ?[мс]?м\b")
_SIDE = r"\d+(?:[.,]\d+)?"
_PLAN = re.compile(
    rf"(?i)(?P<of>(?:\b[а-яё]+ ){{0,3}}[а-яё]+)[ ,:-]+(?:[abl] ?[·xх] ?[abl] ?= ?)?"
    rf"(?P<a>{_SIDE}) ?[·xх] ?(?P<b>{_SIDE})(?: ?[·xх] ?(?P<c>{_SIDE})(?: ?\(h\))?)? ?(?P<unit>[мс]?м)\b"
)
_NUMERALS = (
    "од(?:ин|н)",
    "дв[аеу]",
    "тр(?:и|[её])",
    "четыр",
    "пят[ьи]",
    "шест[ьи]",
    "сем[ьи]",
    "вос[еь]м[ьи]",
    "девят[ьи]",
)
_COUNT = re.compile(
    rf"(?i)(?<![\w.,-])(?:(?P<digits>\d\d?)|{'|'.join(f'({stem})[еёхоймуа]{{0,2}}' for stem in _NUMERALS)})"
    r"(?: (?P<thing>сва[ийя]х?|ряда?|рядов)\b|(?P<rows>ряд)н)"
)
_CHOSEN = re.compile(r"(?i)приним|примем|принят|назнача|куст|ростверк|располаг|размеща")
_SIZES = frozenset(roots("длина ширина высота толщина глубина диаметр масса"))
_OF_ANY_SIZE = roots("размер план приняты принимаем")
_LINKS = frozenset(roots("установились залегают расположена находится"))
_COMPOUND_SYMBOL = re.compile(r"\w ?\(\w\)|[A-Z] ?/ ?[A-ZН]|\w(?:_\(\w+\))?\^\(?(?:[нn]|II?)\)?")  # f(t), L/H, N^н
_REACH = 90  # characters of prose that may describe a number


class Mention(NamedTuple):
    symbol: str  # empty for a number that only words name
    written: Written  # with its working, where that is sound
    result: Written
    block: int
    words: tuple[str, ...]  # the roots of the prose around it
    has_unit: bool = True
    formula: tuple[str, ...] = ()  # the symbols that it is computed from
    operands: tuple[float, ...] = ()
    hedged: bool = False
    adopted: bool = False
    unmet: bool = False
    is_borrowed: bool = False  # its formula stood at an earlier value of the symbol, which may be another thing
    implied: bool = False  # not stated, but put in for the symbol in a formula
    offset: int = 0  # in its block


def symbol_mentions(calculations: Iterable[Calculation], sound: Container[Calculation]) -> Iterator[Mention]:
    formulas: dict[str | None, tuple[str, ...]] = {}  # a formula often stands a line above its numbers
    worked: set[str] = set()
    case = None  # the passage of a condition just read: «при е = 0,7 R0 = 227 кПа»
    for calculation in calculations:
        sides = calculation.sides
        is_case = case is calculation.passage and not calculation.before
        case = calculation.passage if is_case or _HEDGE_BEFORE.search(calculation.before[-12:]) else None
        for side in sides:
            mention = _mention(calculation, side, calculation in sound)
            # A bare letter on the right of a comparison may be a limit, not the author's result: … < K = 0,6.
            is_bound = side is not sides[0] and mention and len(mention.symbol) == 1 and not mention.operands
            if mention and not (is_bound and not (mention.has_unit and _is_named(calculation, sides[0]))):
                mention = mention._replace(hedged=True) if is_case and not mention.operands else mention
                is_bare = mention.operands and not mention.formula
                yield (
                    mention._replace(formula=formulas.get(mention.symbol, ()), is_borrowed=mention.symbol in worked)
                    if is_bare
                    else mention
                )
                worked.add(mention.symbol)
                yield from _equals(calculation, side, mention)
        yield from _unnamed(calculation)
        if symbols := _symbols(sides[0][1:]):
            formulas[calculation.symbol] = symbols


def _equals(calculation: Calculation, side: Sequence[Link], mention: Mention) -> Iterator[Mention]:
    """`b = l = 2,7 м` gives l too."""
    for link in takewhile(lambda link: isinstance(link.expression, Symbol), side[1:]):
        symbol = fold(calculation.text_of(link))
        yield mention._replace(symbol=symbol, written=mention.result, words=(), formula=(), operands=())


def _unnamed(calculation: Calculation) -> Iterator[Mention]:
    """«Остриё находится на глубине 1,8 + 9,7 = 11,5 м»: only the words say what is worked out.

    Sizes only: one name covers a weight with its load factor and without.
    """
    first, last = calculation.sides[0][0], calculation.sides[0][-1]
    unit = last.result and last.result.unit
    if first.value is None or first.result or not (unit and unit.dimension == LENGTH):
        return
    before = _last_phrase(calculation.before[-_REACH:])
    if (words := roots(before)) and not _LIMIT.search(before):
        text, offset = calculation.chain.text, calculation.passage.offset_at(first.span[0])
        written = Written(text[slice(*last.span)], calculation.locate(last.span))
        yield Mention("", written, written, calculation.block, _with_subject(words, text, first.span[0]), offset=offset)


def _symbols(links: Iterable[Link]) -> tuple[str, ...]:
    formulas = (link.expression for link in links if link.value is None)
    return tuple(leaf.name for formula in formulas for leaf in leaves(formula) if isinstance(leaf, Symbol))


def _is_named(calculation: Calculation, side: Sequence[Link]) -> bool:
    return isinstance(side[0].expression, Symbol) or bool(_COMPOUND_SYMBOL.fullmatch(calculation.text_of(side[0])))


def _mention(calculation: Calculation, side: Sequence[Link], is_sound: bool) -> Mention | None:
    last = max((index for index, link in enumerate(side) if link.result), default=0)
    if not last or not _is_named(calculation, side) or any(link.value for link in side[last + 1 :]):
        return None
    first = closing = last
    while side[first - 1].value is not None:
        first -= 1
    while side[closing - 1].result:
        closing -= 1

    def written(start: int) -> Written:
        span = (side[start].span[0], side[last].span[1])
        return Written(calculation.chain.text[slice(*span)], calculation.locate(span))

    before = _CLAUSE_END.split(_prose_before(calculation)[-_REACH:])[-1]
    after = _CLAUSE_END.split(calculation.after[:_REACH])[0]
    return Mention(
        fold(calculation.text_of(side[0])),
        written(first if is_sound else closing),
        written(closing),
        calculation.block,
        _with_subject(roots(before), calculation.chain.text, side[0].span[0])
        + (roots(after) if after.startswith(("-", "–", "—", "−")) else ()),
        any(link.result and link.result.unit for link in side[closing : last + 1]),
        _symbols(side[1:first]),
        tuple(number.printed.value for link in side[first:closing] for number in link.numbers),
        not (first < closing) and bool(_HEDGE_AFTER.match(after) or _HEDGE_BEFORE.search(before)),
        bool(_ADOPTED.search(before)),
        calculation.verdict == "unmet",
        offset=calculation.offset,
    )


def _prose_before(calculation: Calculation) -> str:
    """Where blocks are the lines of a page, a sentence may have begun on the line above."""
    passage, before = calculation.passage, calculation.before
    if passage.document.format not in ("pdf", "text") or not before[:1].islower() or not passage.indices[0]:
        return before
    above = passage.document.blocks[passage.indices[0] - 1].text
    return f"{above} {before}" if passage.text.startswith(before) and "=" not in above else before


def _with_subject(words: tuple[str, ...], text: str, position: int) -> tuple[str, ...]:
    """A size with no owner is of what the sentence is about: «Ростверк шириной 0,6 м и высотой 0,5 м»."""
    if not words or words[-1] not in _SIZES or not _LINKS.issuperset(words[:-1]):
        return words
    subject = [root for root in roots(_sentence_before(text, position)) if root not in _SIZES]
    return (*(subject or roots(text[: min(position, _REACH)])[:1]), *words)


def _last_phrase(text: str) -> str:
    return _BREAK.split(_CLAUSE_END.split(text)[-1])[-1]


def _sentence_before(text: str, position: int) -> str:
    return _SENTENCE_END.split(text[max(0, position - 2 * _REACH) : position])[-1]


def worded_mentions(paragraphs: Iterable[Passage]) -> Iterator[Mention]:
    for paragraph in paragraphs:
        text = fold(paragraph.text)
        yield from _plan_sizes(paragraph, text)
        yield from _measures(paragraph, text)
        yield from _counts(paragraph, text)


def _measures(paragraph: Passage, text: str) -> Iterator[Mention]:
    end = 0
    for match in _MEASURE.finditer(text):
        start = match.start()
        before = _last_phrase(text[max(end, start - _REACH) : start])
        before, end = _FOUNDED_AT.sub(r"\1 глубина заложения", before), match.end()
        if _PRESCRIBED.search(_sentence_before(text, start)) and not _ADOPTED.search(before):
            continue
        # «Воды скважинами глубиной 25 м не встречены» gives no depth of water.
        if not (_LIMIT.search(before) or ABSENT.match(text, end + 1)) and (words := roots(before)):
            written = Written(paragraph.text[start:end], paragraph.locate(match.span(), match.span()))
            words, adopted = _with_subject(words, text, start), bool(_ADOPTED.search(before))
            block, offset = paragraph.block_at(start), paragraph.offset_at(start)
            yield Mention("", written, written, block, words, adopted=adopted, offset=offset)


def _plan_sizes(paragraph: Passage, text: str) -> Iterator[Mention]:
    """«Размеры подошвы 2,4×3,0 м» are its width and its length; a third number, or a section's second, is a height."""
    for match in _PLAN.finditer(text):
        sides = sorted(("a", "b"), key=lambda side: float(match[side].replace(",", ".")))
        subject = roots(_sentence_before(text, match.start()))[:1]  # «Котлован отдельный, размером 3×4 м»
        owner = [root for root in roots(match["of"]) if root not in _OF_ANY_SIZE] or subject
        is_cut = roots("сечение")[0] in owner
        sizes = {"ширина": "a", "высота": "b"} if is_cut else {"ширина": sides[0], "длина": sides[1], "высота": "c"}
        for name, side in sizes.items():
            if match[side] and owner:
                written = Written(match[side], paragraph.locate(match.span(side), match.span()), match["unit"])
                block = paragraph.block_at(match.start(side))
                yield Mention("", written, written, block, (*owner[:-2], *roots(name), *owner[-2:]), adopted=True)


def _counts(paragraph: Passage, text: str) -> Iterator[Mention]:
    """«Принимаем 6 свай в два ряда» gives the «число свай» and the «число рядов»."""
    for match in _COUNT.finditer(text):
        if _CHOSEN.search(_sentence_before(text, match.start())):
            count = match["digits"] or str(next(n for n in range(1, len(_NUMERALS) + 1) if match[n + 1]))
            written = Written(count, paragraph.locate(match.span(), match.span()))
            words = roots(f"число {match['thing'] or match['rows']}")
            yield Mention("", written, written, paragraph.block_at(match.start()), words, adopted=True)
