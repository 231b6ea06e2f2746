"""Cutting a note's passages into calculations."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from checker.base.text import Text
from checker.notes.calculations.asides import without_asides
from checker.notes.calculations.edges import (
    OPERATORS,
    first_link,
    is_in_worded_sum,
    last_link,
    marked,
    result_end,
    split,
)
from checker.notes.calculations.found import EQUALITIES, TWO_VALUED, Calculation
from checker.notes.calculations.passages import Passage, passages
from checker.notes.calculations.verdicts import verdict_of
from checker.notes.document import UNREADABLE, Document
from checker.numbers.calculation import Chain, Link, parse_link
from checker.numbers.expression import Symbol
from checker.numbers.lexer import NotACalculation, Token, fold, scan

_EQUATION_NUMBER = re.compile(r"\(\d\d?(?:\.\d\d?){0,2}\)")  # at the end of a line that is carried over
_NO_START = Text("начало вычисления не найдено", "the start of the calculation was not found")
_NO_END = Text("конец вычисления не найден", "the end of the calculation was not found")
_LOST = Text("формула или её часть не читается", "an equation, or a part of it, is unreadable")


class _Piece(NamedTuple):
    """The tokens of one link."""

    relation: str
    tokens: list[Token]
    doubt: Text | None = None  # why it may not be the whole link


def find_calculations(document: Document) -> list[Calculation]:
    """Every calculation, statement of a value and comparison, in the order of the text."""
    return [calculation for passage in passages(document) for calculation in _calculations(passage)]


def _calculations(passage: Passage) -> Iterator[Calculation]:
    text = passage.text
    is_whole = not (passage.document.flattened or passage.document.format == "pdf")
    chains = [_read(text, pieces, mends=is_whole) for pieces in _chains(passage)]
    # In a PDF the mark stands for one glyph, mostly of a figure; elsewhere it may be a whole equation.
    if not chains and (position := text.find(UNREADABLE)) >= 0 and passage.document.format != "pdf":
        span = (position, position + 1)
        chains = [((Link(Symbol(UNREADABLE, span), "", span),), _LOST)]
    ends = [0, *(links[-1].span[1] for links, _ in chains)]
    starts = [*(links[0].span[0] for links, _ in chains), len(text)]
    for index, (links, unread) in enumerate(chains):
        before, after = text[ends[index] : starts[index]], text[ends[index + 1] : starts[index + 1]]
        calculation = Calculation(Chain(text, links), passage, before.strip(), after.strip(), unread)
        if any(link.relation not in EQUALITIES for link in links):
            calculation.verdict = verdict_of(text, calculation.span, passage.following)
        yield calculation


def _chains(passage: Passage) -> Iterator[list[_Piece]]:
    tokens = marked(passage.text, without_asides(fold(passage.text), scan(passage.text)))
    cuts = [-1, *(index for index, token in enumerate(tokens) if token.type == "RELATION"), len(tokens)]
    chain: list[_Piece] = []
    for left, right in itertools.pairwise(cuts):
        segment = tokens[left + 1 : right]
        relation = str(tokens[left].value) if left >= 0 else ""
        is_first, is_last = left < 0, right == len(tokens)
        compares = relation not in EQUALITIES
        if chain and (gap := result_end(chain[-1].tokens, segment)):
            segment.insert(gap, Token("BREAK", "", (segment[gap].span[0],) * 2))
        edges = split(segment, compares, not is_last and tokens[right].value not in EQUALITIES)
        if edges is None and not is_first and not is_last:
            if segment and not _EQUATION_NUMBER.fullmatch(passage.text, segment[0].span[0], segment[-1].span[1]):
                chain.append(_Piece(relation, segment))
            continue
        end, start = edges or (len(segment), 0)
        if not is_first and (ending := last_link(segment[:end], end < len(segment), compares)):
            chain.append(_Piece(relation, ending, _NO_END if _goes_on(segment[end:], is_last) else None))
        if len(chain) > 1:
            yield [chain[0]._replace(relation=""), *chain[1:]]
        chain = []
        if not is_last and (opening := first_link(segment[start:])):
            torn = opening[0].type in OPERATORS and opening[0].type != "_MINUS"
            torn |= (is_first and start == 0 and passage.after_fragment) or is_in_worded_sum(segment[:start])
            chain.append(_Piece("", opening, _NO_START if torn else None))


def _goes_on(rest: list[Token], is_last: bool) -> bool:
    """Whether the arithmetic continues after a word that is no known unit: 5 свай · 4."""
    types = [token.type for token in rest[:3]]
    return (
        len(types) == 3
        and isinstance(rest[0].value, Symbol)
        and types[1] in OPERATORS
        and (types[2] == "NUMBER" and not is_last)
    )


def _with_bracket_mended(text: str, tokens: list[Token], relation: str) -> Link | None:
    """A working with one bracket too few. The audit tries the other places where it could stand."""
    excess = sum((token.type == "_OPEN") - (token.type == "_CLOSE") for token in tokens)
    if abs(excess) != 1:
        return None
    first, last = tokens[0]._replace(type="_OPEN"), tokens[-1]._replace(type="_CLOSE")
    try:
        link = parse_link(text, [*tokens, last] if excess > 0 else [first, *tokens], relation)
    except NotACalculation:
        return None
    return None if link.value is None else link


def _read(text: str, pieces: list[_Piece], mends: bool) -> tuple[tuple[Link, ...], Text | None]:
    links, unread, numeric_links, is_lost = [], None, 0, False
    for relation, tokens, doubt in pieces:
        types = [token.type for token in tokens]
        is_numeric = types.count("NUMBER") - types.count("_POWER") > types.count("SYMBOL")
        numeric_links += is_numeric * (1 + (types.count("NUMBER") > 2))
        if not (doubt and is_numeric):
            try:
                links.append(parse_link(text, tokens, relation))
                continue
            except NotACalculation as fault:
                doubt = fault.message
            is_inner = 0 < len(links) < len(pieces) - 1 and pieces[len(links) + 1].relation in EQUALITIES
            if mends and is_inner and (mended := _with_bracket_mended(text, tokens, relation)):
                links.append(mended)
                continue
        span = (tokens[0].span[0], tokens[-1].span[1])
        written = text[slice(*span)]
        links.append(Link(Symbol(written, span), relation, span))
        is_lost |= UNREADABLE in written
        if is_numeric and not TWO_VALUED.search(written):
            unread = unread or (_LOST if UNREADABLE in written else doubt)
    if is_lost and not any(a.value is not None and b.value is not None for a, b in itertools.pairwise(links)):
        return tuple(links), _LOST
    # One number that is damaged leaves nothing unchecked.
    return tuple(links), unread if numeric_links > 1 else None
