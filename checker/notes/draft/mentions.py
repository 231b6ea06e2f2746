"""The places where a note gives a number a name: `b = 2,4 м`, or «мощность слоя 2,7 м»."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

from checker.base.text import Text, say
from checker.language.rulebook import Kind, Quantity
from checker.notes.calculations import Calculation
from checker.notes.calculations.passages import Passage
from checker.notes.draft.entries import Entry, read_entry
from checker.notes.draft.vocabulary import (
    Meaning,
    by_operands,
    by_symbol,
    by_words,
    is_described,
    names_in_words,
    roots,
    shared_words,
)
from checker.numbers.calculation import Link
from checker.numbers.expression import Symbol, leaves
from checker.numbers.lexer import fold
from checker.numbers.printed import DIGITS
from checker.numbers.units import LENGTH, PLAIN, UNIT
from checker.record.model import Written

_HEDGE_AFTER = re.compile(r"(?i)[\s,–—-]*(?:если|для (?!не[её]\b|него\b|расч))")
_HEDGE_BEFORE = re.compile(r"(?i)\b(?:если|при|например|не менее|не более|от|до)\s*$|^\W*для\b")
_ADOPTED = re.compile(r"(?i)\b(?:приним|примем|принят|назнача|округл)[^.;]*$")
_CLAUSE_END = re.compile(r";|[.!?](?= [А-ЯA-Z]|$)")
_MEASURE = re.compile(rf"(?<![\w.,=/·^(-])(?<![·xх] )(?P<value>\+?{DIGITS} ?(?:° ?[CС]|{UNIT}))(?! ?[=·/(])")
_LIMIT = re.compile(
    r"(?i)\b(?:менее|более|свыше|меньше|больше|превыша\w+|от|до|через|на|кратн\w+|если|при)\W*$|[=<>≤≥]"
)
_PLAN = re.compile(
    r"(?i)(?:размер\w* (?P<of>[а-яё]+)|\b(?P<before>[а-яё]+) (?:с )?размер\w*\b(?! [а-яё]{4}))(?: [а-яё]+){0,2}"
    r"[ :-]+(?:b ?[·xх] ?l ?= ?)?"
    r"(?P<a>\d+(?:[.,]\d+)?) ?[·xх] ?(?P<b>\d+(?:[.,]\d+)?) ?(?P<unit>[мс]?м)\b"
)
_FUNCTION_OF = re.compile(r"\w ?\(\w\)")  # f(t)
_SOIL = "layer"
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
    implied: bool = False  # not stated, but put in for the symbol in a formula


def symbol_mentions(calculations: Iterable[Calculation], sound: Container[Calculation]) -> Iterator[Mention]:
    formulas: dict[str | None, tuple[str, ...]] = {}  # a formula often stands a line above its numbers
    case = None  # the passage of a condition just read: «при е = 0,7 R0 = 227 кПа»
    for calculation in calculations:
        sides = calculation.sides
        is_case = case is calculation.passage and not calculation.before
        case = calculation.passage if is_case or _HEDGE_BEFORE.search(calculation.before[-12:]) else None
        for side in sides:
            if mention := _mention(calculation, side, calculation in sound):
                mention = mention._replace(hedged=True) if is_case and not mention.operands else mention
                is_bare = mention.operands and not mention.formula
                yield mention._replace(formula=formulas.get(mention.symbol, ())) if is_bare else mention
        if symbols := _symbols(sides[0][1:]):
            formulas[calculation.symbol] = symbols


def _symbols(links: Iterable[Link]) -> tuple[str, ...]:
    formulas = (link.expression for link in links if link.value is None)
    return tuple(leaf.name for formula in formulas for leaf in leaves(formula) if isinstance(leaf, Symbol))


def _mention(calculation: Calculation, side: Sequence[Link], is_sound: bool) -> Mention | None:
    last = max((index for index, link in enumerate(side) if link.result), default=0)
    is_named = isinstance(side[0].expression, Symbol) or _FUNCTION_OF.fullmatch(calculation.text_of(side[0]))
    if not last or not is_named or any(link.value for link in side[last + 1 :]):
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
        roots(before) + (roots(after) if after.startswith(("-", "–", "—", "−")) else ()),
        any(link.result and link.result.unit for link in side[closing : last + 1]),
        _symbols(side[1:first]),
        tuple(number.printed.value for link in side[first:closing] for number in link.numbers),
        not (first < closing) and bool(_HEDGE_AFTER.match(after) or _HEDGE_BEFORE.search(before)),
        bool(_ADOPTED.search(before)),
        calculation.verdict == "unmet",
    )


def _prose_before(calculation: Calculation) -> str:
    """Where blocks are the lines of a page, a sentence may have begun on the line above."""
    passage, before = calculation.passage, calculation.before
    if passage.document.format not in ("pdf", "text") or not before[:1].islower() or not passage.indices[0]:
        return before
    above = passage.document.blocks[passage.indices[0] - 1].text
    return f"{above} {before}" if passage.text.startswith(before) and "=" not in above else before


def worded_mentions(paragraphs: Iterable[Passage]) -> Iterator[Mention]:
    for paragraph in paragraphs:
        text, end = fold(paragraph.text), 0
        yield from _plan_sizes(paragraph, text)
        for match in _MEASURE.finditer(text):
            before = _CLAUSE_END.split(text[max(end, match.start() - _REACH) : match.start()])[-1].rpartition(",")[2]
            end = match.end()
            if not _LIMIT.search(before) and (words := roots(before)):
                written = Written(paragraph.text[slice(*match.span())], paragraph.locate(match.span(), match.span()))
                adopted = bool(_ADOPTED.search(before))
                yield Mention("", written, written, paragraph.block_at(match.start()), words, adopted=adopted)


def _plan_sizes(paragraph: Passage, text: str) -> Iterator[Mention]:
    """«Размеры подошвы 2,4×3,0 м» are its width and its length."""
    for match in _PLAN.finditer(text):
        sides = sorted(("a", "b"), key=lambda side: float(match[side].replace(",", ".")))
        for name, side in zip(("ширина", "длина"), sides, strict=True):
            written = Written(match[side], paragraph.locate(match.span(side), match.span()), match["unit"])
            words = roots(f"{name} {match['of'] or match['before']}")
            yield Mention("", written, written, paragraph.block_at(match.start()), words, adopted=True)


def read_as(what: str, quantity: Quantity) -> Text:
    return say("«{w}» понято как «{q}»", "'{w}' is read as '{q}'", w=what, q=quantity.label)


def bind_symbol(mention: Mention, kind: Kind, symbol: str | None = None) -> Entry | None:
    """`symbol` stands in for the mention's own, which has an index."""
    meanings = by_symbol(kind, symbol or mention.symbol)
    if not meanings:
        return None
    known = sum(bool(by_symbol(kind, name)) for name in set(mention.formula))
    if len(set(mention.formula)) > 3 * known + 3:  # the same letter for something that the kind has not
        return None
    for quantity, exact in sorted(meanings, key=lambda m: _rank(m, mention)):
        if quantity.type.base != "number" or not (entry := _entry(mention, quantity)):
            continue
        if mention.implied:
            if exact and all(m.quantity.role == "input" for m in meanings if m.exact) and _in_range(entry):
                ru, en = "{q} = {v} взято из подстановки", "{q} = {v} is taken from a working"
                return entry.guessed(say(ru, en, q=quantity.symbol, v=mention.result.text))
            continue
        described = is_described(quantity, mention.words)
        measured = mention.has_unit or quantity.unit.dimension == PLAIN
        if not _in_range(entry) and not (exact and measured and (described or len(mention.symbol) > 1)):
            continue
        if not (exact or described or known > 1 or (mention.has_unit and quantity.unit.dimension != PLAIN)):
            continue
        is_bare = len(mention.symbol) == 1 and not described
        is_equated = mention.formula and not (mention.operands or known)  # d = d_блока = 0,6 м
        # Few things that are said of a soil share a letter and a unit.
        is_telling = kind.name == _SOIL and mention.has_unit and quantity.unit.dimension not in (PLAIN, LENGTH)
        exact = exact or is_telling
        if is_bare and (is_equated or (quantity.role == "input" and not exact)):
            continue
        evident = described or is_telling or known > 1 or len(mention.symbol) > 1 or len(mention.operands) > 2
        sure = exact and evident and measured and _in_range(entry) and not mention.hedged
        if sure:
            return entry
        guess = read_as(f"{mention.symbol} = {mention.result.text}", quantity)
        unitless = say("{g}, хотя единица не указана", "{g}, though it has no unit", g=guess)
        return entry.guessed(guess if measured else unitless)
    return None


def bind_formula(mention: Mention, kind: Kind) -> Entry | None:
    """A symbol that no pack knows, by what it is computed from."""
    operands = [by_symbol(kind, name) for name in mention.formula]
    if len(operands) < 2 or not all(operands) or not mention.has_unit:
        return None
    quantity = by_operands(kind).get(frozenset(meanings[0].quantity.name for meanings in operands))
    entry = _entry(mention, quantity) if quantity else None
    return entry.guessed(read_as(mention.symbol, entry.quantity)) if entry else None


def _rank(meaning: Meaning, mention: Mention) -> tuple[int, ...]:
    """Of quantities that share a symbol: the one that the words describe, and a computed one if it has a working."""
    quantity = meaning.quantity
    is_other_role = (quantity.role == "let") != bool(mention.operands)
    return -shared_words(quantity, mention.words), not meaning.exact, is_other_role


def bind_words(mention: Mention, kind: Kind) -> Entry | None:
    """By the words around it alone, so always a guess."""
    for quantity, _ in by_words(kind, mention.words) if mention.has_unit else ():
        wanted = quantity.type.base == "number" and (mention.symbol or quantity.role == "input")
        wanted = wanted and _is_only_topic(quantity, mention.words, kind)
        if wanted and (entry := _entry(mention, quantity)) and _in_range(entry):
            shown = f"{mention.symbol} = {mention.result.text}" if mention.symbol else mention.result.text
            return entry.guessed(read_as(shown, quantity))
    return None


def _is_only_topic(quantity: Quantity, words: Sequence[str], kind: Kind) -> bool:
    """Few words come between the name and the number; none about something else, if the name is one word."""
    names = names_in_words(quantity)
    named = [index for index, root in enumerate(words) if any(root in name for name in names)]
    if len(named) > 1:
        return len(words) - named[-1] <= 3
    return set(words[named[0] + 1 :]) <= set(roots(kind.label.ru)) and (
        named[0] == 0 or named[0] + 1 < len(words) or kind.name == _SOIL
    )


def _entry(mention: Mention, quantity: Quantity) -> Entry | None:
    entry = read_entry(quantity, mention.written, mention.block) or read_entry(quantity, mention.result, mention.block)
    if entry:
        entry.operands, entry.hedged = mention.operands, mention.hedged
        entry.adopted, entry.unmet, entry.implied = mention.adopted, mention.unmet, mention.implied
    return entry


def _in_range(entry: Entry) -> bool:
    bounds = entry.quantity.bounds
    return not (bounds and isinstance(entry.value, float)) or bounds[0] <= entry.value <= bounds[1]
