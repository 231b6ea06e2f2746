"""Which quantity of a kind a note's symbol or words can mean. All names come from the packs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from checker.language.names import fold_name
from checker.language.reach import reach
from checker.language.rulebook import Kind, Quantity
from checker.numbers.lexer import fold

_ROOT_LENGTH = 5
_CASE_ENDING = re.compile(
    r"(?<=\w{3})(?:[ое]го|[ое]му|[ыиая]ми|и(?:[ея]м|ях|ей)|[ыиое]й|[аяи]я|[оеыи]е|и[юи]|[ыиая]х|[ьую]ю|[аяоеыи]м|ов"
    r"|[аеиоыьуюяй])$"
)
_FLEETING_VOWEL = re.compile(r"(?<=\w{3})[ео](?=(?:нь|к|ц)$)")  # уровень, уровня
_RUSSIAN_WORD = re.compile(r"[а-яё]{3,}", re.IGNORECASE)
_FILLERS = frozenset(("для", "при", "под", "над", "или", "его", "как", "это", "где"))
_LETTER_FOR_ZERO = re.compile(r"(?<=.)[oо](?=,? ?I*\)?$)")
_RAISED_NORMATIVE = re.compile(r"(?:_\([0oо]\))?\^\([нn]\)$")
_RAISED_STATE = re.compile(r"(?:_\([0oо]\))?\^\(?(II?)\)?$")
# How a symbol that no pack has may differ from one that it has.
_RESPELLINGS = (
    (re.compile(r",? ?II(?=\)?$)"), ""),  # ρ_II
    (re.compile(r"^[NQPР](?=_?\(?[а-я])"), "G"),  # a weight: N_гр
    (re.compile(r"^[Yg](?!\w{4})"), "γ"),
    (re.compile(r"^alfa$"), "α"),
    (re.compile(r"(?<=^\w)(?:_\()?(?:[yу]\.?ф?|усл\.? ?ф)\.?\)?$"), "_усл"),
)
_ROW_LETTER = re.compile(r"(?<=.)(?:_\(i\)|,? ?i(?=\)?$))")
_INDEXED = re.compile(r"(.+?)(?:_\((\d\d?)\)|,? ?(\d)(\)?))")


class Meaning(NamedTuple):
    quantity: Quantity
    exact: bool  # False where the letter case or the row's subscript had to be ignored


class Named(NamedTuple):
    quantity: Quantity
    in_full: bool  # the words hold all of a name of several words
    alone: bool  # and nothing else


@lru_cache(maxsize=8192)
def roots(text: str) -> tuple[str, ...]:
    """The beginnings of a text's Russian words, which case and number leave the same."""
    words = (word for word in _RUSSIAN_WORD.findall(text) if word.lower() not in _FILLERS)
    return tuple(_root(word) for word in words)


@lru_cache(maxsize=8192)
def _root(word: str) -> str:
    return _CASE_ENDING.sub("", _FLEETING_VOWEL.sub("", word.lower().replace("ё", "е")))[:_ROOT_LENGTH]


@lru_cache(maxsize=8192)
def by_symbol(kind: Kind, symbol: str) -> tuple[Meaning, ...]:
    """The likeliest first."""
    symbol = _RAISED_NORMATIVE.sub("_н", fold(symbol).replace("^(')", "'").strip())
    symbol = _RAISED_STATE.sub(r"_\1", symbol)
    spellings = dict.fromkeys((symbol, _LETTER_FOR_ZERO.sub("0", symbol), _ROW_LETTER.sub("", symbol)))
    index = _symbols(kind)
    found = {q: True for spelling in spellings for q in index.get(fold_name(spelling), ())}
    for key in (*map(_any_case, spellings), fold_name(f"{symbol}i").lower()):
        # A lone letter in the other case is mostly another quantity: e and E, n and N.
        for quantity in index.get(key, ()):
            found.setdefault(quantity, min(map(len, spellings)) > 1 and not found)
    for pattern, replacement in _RESPELLINGS:
        if (respelled := pattern.sub(replacement, symbol)) != symbol:
            symbol = respelled
            for quantity in index.get(fold_name(symbol), ()) or index.get(_any_case(symbol), ()):
                found.setdefault(quantity, len(symbol) > 1 and not found)
    return tuple(Meaning(*pair) for pair in found.items())


def _any_case(symbol: str) -> str:
    return "~" + fold_name(symbol.upper()).lower()


@lru_cache(maxsize=256)
def _symbols(kind: Kind) -> dict[str, list[Quantity]]:
    index: dict[str, list[Quantity]] = {}
    for quantity in (quantity for quantity in kind.statable if not quantity.row_kind):
        for spelling in map(fold, (quantity.name, quantity.symbol, *quantity.aliases)):
            for key in (fold_name(spelling), _any_case(spelling)):
                index.setdefault(key, []).append(quantity)
    return index


@lru_cache(maxsize=256)
def by_operands(kind: Kind) -> dict[frozenset[str], Quantity | None]:
    """The quantity that is computed from just these; None where several are."""
    found: dict[frozenset[str], Quantity | None] = {}
    for quantity in kind.statable:
        if quantity.formula and quantity.role == "let":
            names = frozenset(node.value[1] for node in quantity.formula.walk() if node.op == "get")
            found[names] = None if names in found else quantity
    return found


@lru_cache(maxsize=4096)
def operand_names(kind: Kind, quantity: Quantity, steps: int = 1) -> frozenset[str]:
    return frozenset(name for _, name in reach(kind, quantity, steps))


def without_index(symbol: str) -> tuple[str, int] | None:
    """f_(2) gives f and 2."""
    match = _INDEXED.fullmatch(symbol)
    return (match[1] + (match[4] or ""), int(match[2] or match[3])) if match else None


@lru_cache(maxsize=1024)
def names_in_words(quantity: Quantity) -> tuple[tuple[str, ...], ...]:
    """The roots of its label, and of those other spellings that are words."""
    phrases = (re.sub(r"\(.*?\)", "", quantity.label.ru), *(a for a in quantity.aliases if "_" not in a))
    return tuple(dict.fromkeys(found for phrase in phrases if (found := roots(phrase))))


def is_described(quantity: Quantity, words: Sequence[str]) -> bool:
    """Whether these roots hold two of a name's, or all of it."""
    return any(sum(root in words for root in name) >= min(2, len(name)) for name in names_in_words(quantity))


def shared_words(quantity: Quantity, words: Sequence[str]) -> int:
    """How well the words describe it: those of its name that they have, less those that they lack."""
    if not is_described(quantity, words):
        return -99
    return max(sum(2 if root in words else -1 for root in name) for name in names_in_words(quantity))


def by_words(kind: Kind, words: Sequence[str]) -> Iterator[Named]:
    """The quantities whose name begins with words among these. The fullest and the latest in the text come first."""
    places = {root: index for index, root in enumerate(words)}
    scored = []
    for quantity, name in _names(kind):
        if name[0] in places:
            found = [places[root] for root in name if root in places]
            if len(found) == len(name) or (name[1] in places and 2 * len(found) >= len(name)):
                rank = (-len(found), len(name) - len(found), -sum(found), found != sorted(found), quantity.name)
                scored.append((rank, Named(quantity, len(found) == len(name) > 1, set(name) == set(words))))
    return (named for _, named in sorted(scored, key=lambda pair: pair[0]))


@lru_cache(maxsize=256)
def _names(kind: Kind) -> list[tuple[Quantity, tuple[str, ...]]]:
    return [(q, name) for q in kind.statable if not q.row_kind for name in names_in_words(q)]
