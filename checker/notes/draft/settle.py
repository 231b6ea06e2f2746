"""Choosing among the values that a note gives one quantity of one subject."""

from __future__ import annotations

from collections.abc import Sequence

from checker.base.text import Text, say
from checker.notes.draft.entries import Entry
from checker.numbers.units import PLAIN

_UNRELATED = 0.25  # values further apart than this are two things under one symbol


def settled(entries: Sequence[Entry], users: Sequence[Entry] = ()) -> list[Entry]:
    """`users` are the entries, beside these, whose workings may show which value the author meant."""
    users = [entry for entry in (*entries, *users) if entry.operands]
    groups: dict[str, list[Entry]] = {}
    for entry in sorted(entries, key=lambda entry: entry.block):
        groups.setdefault(entry.quantity.name, []).append(entry)
    return [entry for group in groups.values() for entry in _choose(group, users)]


def _choose(group: list[Entry], users: Sequence[Entry]) -> list[Entry]:
    quantity = group[0].quantity
    if all(entry.implied for entry in group):
        return [] if any(entry.differs(group[0]) for entry in group) else group[:1]
    group = [entry for entry in group if not entry.implied]
    if quantity.parts:
        return [max(group, key=lambda entry: len(entry.written.text))]
    if quantity.type.base != "number":
        return [] if any(entry.differs(group[0]) for entry in group) else group[:1]
    plain = [entry for entry in group if not entry.hedged]
    # A factor that is given for some case, and never used, is a quotation from a table.
    group = plain or [e for e in group if e.is_used_in(users)] or (group if quantity.unit.dimension != PLAIN else [])
    if not group:
        return []
    if not any(entry.differs(group[0]) for entry in group):
        entry = max(group, key=lambda entry: (bool(entry.operands), entry.written.guess is None))
        return [entry.guessed(None) if _is_confirmed(entry, users) else entry]
    if quantity.role == "input" or not plain:
        return _one_input(group, users)
    return _restatements(group)


def _is_confirmed(entry: Entry, users: Sequence[Entry]) -> bool:
    """0, 1 and 2 stand in too many workings to prove anything."""
    return entry.value not in (0, 1, 2) and entry.is_used_in(users)


def _one_input(group: list[Entry], users: Sequence[Entry]) -> list[Entry]:
    """A size is often computed, then rounded: the one that counts is that which the author goes on with."""
    used = [entry for entry in group if entry.is_used_in(users)]
    chosen = [entry for entry in used or group if entry.adopted][-1:] or used
    if not chosen:
        return []
    entry = chosen[0]
    why = say(
        "из нескольких значений {q} взято {v}",
        "of several values of {q}, {v} is taken",
        q=entry.quantity.symbol,
        v=entry.written.text.rpartition("=")[2].strip(),
    )
    return [entry.guessed(why)]


def same_thing(entry: Entry) -> Text:
    ru, en = "оба значения {q} относятся к одному и тому же", "both values of {q} are of the same thing"
    return say(ru, en, q=entry.quantity.symbol)


def _restatements(group: list[Entry]) -> list[Entry]:
    first = next((entry for entry in group if entry.operands and not entry.differs(group[0], _UNRELATED)), group[0])
    kept = [first]
    for entry in group[group.index(first) + 1 :]:
        if (
            not (entry.adopted or entry.operands)
            and not entry.differs(first, _UNRELATED)
            and all(map(entry.differs, kept))
        ):
            kept.append(entry.guessed(same_thing(entry)))
    return kept
