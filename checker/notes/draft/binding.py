"""Which quantity a mention is: by its symbol, by what it is computed from, or by the words around it."""

from __future__ import annotations

from collections.abc import Sequence

from checker.base.text import Text, say
from checker.language.names import fold_name
from checker.language.rulebook import Kind, Quantity
from checker.notes.draft.entries import Entry, LastingDoubt, read_entry
from checker.notes.draft.mentions import Mention
from checker.notes.draft.vocabulary import (
    Meaning,
    by_operands,
    by_symbol,
    by_words,
    is_described,
    names_in_words,
    operand_names,
    roots,
    shared_words,
    without_index,
)
from checker.numbers.units import FORCE, LENGTH, PLAIN

_SOIL = "layer"
_LINKS = frozenset(roots("равен равна равным составляет принята принимаем назначаем около"))
_LOADS = {"N": "N", "M": "M", "М": "M", "Q": "Q", "T": "Q", "Т": "Q"}
_OF_BLOCK = "усл"  # the subscript of a conditional foundation, which authors leave out once they have used it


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
        if quantity.type.base != "number" or not (entry := _entry(mention, quantity, kind)):
            continue
        if _is_from_others(quantity, mention, kind):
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


def _operands(mention: Mention, kind: Kind) -> list[set[str]]:
    """For each symbol of its formula, the quantities that it can mean."""
    return [{meaning.quantity.name for meaning in by_symbol(kind, name)} for name in dict.fromkeys(mention.formula)]


def _is_from_others(quantity: Quantity, mention: Mention, kind: Kind) -> bool:
    """F = F_d/γ_k is not the load that F usually is: none of its symbols goes into that."""
    known = [names for names in _operands(mention, kind) if names]
    if len(known) < 2 or mention.is_borrowed:
        return False
    if quantity.role != "let" or quantity.formula is None:  # nor is a given force worked out from one that was found
        found = ([kind.quantities[name] for name in names] for names in known)
        is_force = quantity.unit.dimension == FORCE
        return is_force and any(all(q.role == "let" and q.unit == quantity.unit for q in each) for each in found)
    return operand_names(kind, quantity, 2).isdisjoint(set().union(*known))


def bind_formula(mention: Mention, kind: Kind) -> Entry | None:
    """A symbol that no pack knows in this sense, by what it is computed from."""
    operands = [by_symbol(kind, name) for name in mention.formula]
    if len(operands) < 2 or not all(operands) or not mention.has_unit:
        return None
    options = [by_operands(kind).get(frozenset(meanings[0].quantity.name for meanings in operands))]
    if any(_is_from_others(meaning.quantity, mention, kind) for meaning in by_symbol(kind, mention.symbol)):
        known = _operands(mention, kind)
        computed = (quantity for quantity in kind.statable if quantity.role == "let")
        options = [q for q in computed if all(names & operand_names(kind, q) for names in known)]
    entries = [entry for quantity in options if quantity and (entry := _entry(mention, quantity, kind))]
    return entries[0].guessed(read_as(mention.symbol, entries[0].quantity)) if len(entries) == 1 else None


def _rank(meaning: Meaning, mention: Mention) -> tuple[int, ...]:
    """Of quantities that share a symbol: the one that the words describe, and a computed one if it has a working."""
    quantity = meaning.quantity
    is_other_role = (quantity.role == "let") != bool(mention.operands)
    is_chosen = quantity.ask != bool(mention.operands)  # n = 4, as against n = 1560/440 = 3,5
    return -shared_words(quantity, mention.words), not meaning.exact, is_other_role, not is_chosen


def bind_words(mention: Mention, kind: Kind, *, in_full: bool = False) -> Entry | None:
    """By the words around it alone, so always a guess. A computed value needs a symbol, or its whole name."""
    for quantity, is_full, _ in by_words(kind, mention.words) if mention.has_unit else ():
        entry = _entry(mention, quantity, kind) if quantity.type.base == "number" else None
        if entry is None and is_full and any(mention.words[-len(name) :] == name for name in names_in_words(quantity)):
            return None  # it is that, in a unit that does not fit, and not something with a shorter name
        if entry is None or not _is_only_topic(quantity, mention.words, kind):
            continue
        is_enough = is_full or (not in_full and (mention.symbol or quantity.role == "input"))
        shown = f"{mention.symbol} = {mention.result.text}" if mention.symbol else mention.result.text
        return entry.guessed(read_as(shown, quantity)) if is_enough and _in_range(entry) else None
    return None


def _is_only_topic(quantity: Quantity, words: Sequence[str], kind: Kind) -> bool:
    """Few words come between the name and the number; none about something else, if the name is one word."""
    names = names_in_words(quantity)
    named = [index for index, root in enumerate(words) if any(root in name for name in names)]
    if len(named) > 1:
        is_whole = any(set(name) <= set(words) for name in names)  # «удельный вес песка» is not that of a floor
        is_apart = any(words[named[0]] == name[0] for name in names) and named[-1] - named[0] > len(named)
        return not is_apart and len(words) - named[-1] <= 3 and (is_whole or _LINKS.issuperset(words[named[-1] + 1 :]))
    return set(words[named[0] + 1 :]) <= set(roots(kind.label.ru)) and (
        named[0] == 0 or named[0] + 1 < len(words) or kind.name == _SOIL
    )


def _entry(mention: Mention, quantity: Quantity, kind: Kind) -> Entry | None:
    entry = read_entry(quantity, mention.written, mention.block) or read_entry(quantity, mention.result, mention.block)
    if entry:
        entry.symbol, entry.operands, entry.hedged = mention.symbol, mention.operands, mention.hedged
        entry.reads = operand_names(kind, quantity, 2) if mention.operands and quantity.role == "let" else frozenset()
        entry.adopted, entry.unmet, entry.implied = mention.adopted, mention.unmet, mention.implied
    return entry


def _in_range(entry: Entry) -> bool:
    bounds = entry.quantity.bounds
    return not (bounds and isinstance(entry.value, float)) or bounds[0] <= entry.value <= bounds[1]


def bind_in_layer(mention: Mention, kind: Kind, number: int) -> Entry | None:
    if not mention.symbol:
        return bind_words(mention, kind)
    symbol, index = without_index(mention.symbol) or ("", 0)
    return bind_symbol(mention, kind) or (bind_symbol(mention, kind, symbol) if index == number else None)


def bind_given_load(mention: Mention, kind: Kind, state: str, earlier: Sequence[Entry]) -> Entry | None:
    """A bare N, M or Q before any working is a given load: of this limit state, or a lesser one of the second."""
    letter = _LOADS.get(mention.symbol)
    if not letter or mention.operands or mention.implied or not mention.has_unit or any(e.operands for e in earlier):
        return None
    entry = bind_symbol(mention, kind, f"{letter}_{state}")
    if entry and any(other.quantity is entry.quantity and abs(other.value) > abs(entry.value) for other in earlier):
        entry = bind_symbol(mention, kind, f"{letter}_II")
    return entry and entry.guessed(LastingDoubt(*read_as(f"{mention.symbol} = {mention.result.text}", entry.quantity)))


def bind_in_section(mention: Mention, kind: Kind, section: str | None, earlier: Sequence[Entry]) -> Entry | None:
    """`earlier` is what the note has said of this foundation so far."""
    if not mention.symbol:
        return bind_words(mention, kind)
    entry = bind_symbol(mention, kind)
    if mention.implied:  # unless the author has said what the letter stands for
        is_taken = entry and any(e.symbol == entry.symbol and e.quantity is not entry.quantity for e in earlier)
        return None if is_taken else entry
    if other := _of_block(mention, kind, entry, earlier) or _found_later(mention, kind, entry, earlier):
        return other
    is_plain = entry and is_described(entry.quantity, mention.words)
    if not is_plain and (named := bind_words(mention, kind, in_full=True)):
        return named  # «глубина заложения ростверка d», where d is otherwise the pile's side
    if entry:
        return _worked_from(entry.quantity, mention, kind) if _is_namesake(entry, earlier) else entry
    symbol, _ = without_index(mention.symbol) or ("", 0)  # N_II2 in section 2
    entry = bind_symbol(mention, kind, symbol) if section and len(symbol) > 1 else None
    if entry and entry.quantity.role == "input" and mention.has_unit:
        return entry.guessed(read_as(mention.symbol, entry.quantity))
    return bind_formula(mention, kind)


def _of_block(mention: Mention, kind: Kind, plain: Entry | None, earlier: Sequence[Entry]) -> Entry | None:
    """R that is worked out after b_усл is R_усл."""
    if not any(entry.quantity.symbol.endswith(_OF_BLOCK) for entry in earlier):
        return None
    symbol = f"{plain.quantity.symbol}.{_OF_BLOCK}" if plain and mention.symbol[1:] else f"{mention.symbol}_{_OF_BLOCK}"
    entry = bind_symbol(mention, kind, symbol)
    if entry is None or fold_name(entry.quantity.symbol[0]).lower() != fold_name(symbol[0]).lower():
        return None
    if plain and (plain.quantity is entry.quantity or _repeats(plain, earlier)):
        return None
    is_meant = mention.operands or _repeats(entry, earlier)
    return entry.guessed(read_as(mention.symbol, entry.quantity)) if is_meant else None


def _found_later(mention: Mention, kind: Kind, plain: Entry | None, earlier: Sequence[Entry]) -> Entry | None:
    """A bare d that first appears after the pile's capacity is not its side, but the d that is found from that."""
    if not (plain and plain.written.guess and plain.quantity.role == "input" and plain.quantity.formula):
        return None
    name = plain.quantity.name
    if any(e.quantity is plain.quantity for e in earlier) or not any(name in e.reads for e in earlier):
        return None
    options = (m.quantity for m in by_symbol(kind, mention.symbol) if m.exact and m.quantity.role == "let")
    entry = next((_entry(mention, q, kind) for q in options if name in operand_names(kind, q, 2)), None)
    return entry and entry.guessed(read_as(mention.symbol, entry.quantity))


def _repeats(entry: Entry, earlier: Sequence[Entry]) -> bool:
    return any(other.quantity is entry.quantity and not other.differs(entry) for other in earlier)


def _worked_from(given: Quantity, mention: Mention, kind: Kind) -> Entry | None:
    """M_II = M_0II + Q·h is what the given moment goes into, if that is just one thing."""
    options = (q for q in kind.statable if q.role == "let" and given.name in operand_names(kind, q))
    entries = [e for q in options if q.symbol == given.symbol[0] and (e := _entry(mention, q, kind))]
    return entries[0].guessed(read_as(mention.symbol, entries[0].quantity)) if len(entries) == 1 else None


def _is_namesake(entry: Entry, earlier: Sequence[Entry]) -> bool:
    """An input is given as N_0I, and then something else is worked out as N_I; or a result is N_доп, and then P."""
    given = [other for other in earlier if other.quantity is entry.quantity and other.symbol and not other.implied]
    if not (entry.operands and given) or any(e.symbol == entry.symbol or not e.differs(entry) for e in given):
        return False
    sources = (other for other in earlier if other.quantity.name in entry.reads and other.operands)
    return entry.quantity.role == "input" or (
        len(entry.symbol) == 1 and not any(e.is_used_in([entry]) for e in sources)
    )
