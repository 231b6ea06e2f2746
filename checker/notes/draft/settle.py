"""Choosing among the values that a note gives one quantity of one subject."""

from __future__ import annotations

from collections.abc import Sequence

from checker.base.text import Text, say
from checker.notes.draft.entries import SAME, Entry, LastingDoubt
from checker.numbers.units import PLAIN

MAX_ENTRIES = 1000  # of one subject; a real section has under a hundred, and they are compared in pairs
_UNRELATED = 0.25  # values further apart than this are two things under one symbol


def settled(entries: Sequence[Entry], users: Sequence[Entry] = ()) -> list[Entry]:
    """`users` are the entries, beside these, whose workings may show which value the author meant."""
    entries = entries[:MAX_ENTRIES]
    users = [entry for entry in (*entries, *users) if entry.operands]
    groups: dict[str, list[Entry]] = {}
    for entry in sorted(entries, key=lambda entry: entry.block):
        groups.setdefault(entry.quantity.name, []).append(entry)
    chosen = []
    for group in groups.values():
        stated, implied = ([entry for entry in group if entry.implied == wanted] for wanted in (False, True))
        chosen += (stated and _choose(stated, users)) or _unanimous(implied)
    return chosen


def _unanimous(group: list[Entry]) -> list[Entry]:
    return [] if any(entry.differs(group[0]) for entry in group) else group[:1]


def _choose(group: list[Entry], users: Sequence[Entry]) -> list[Entry]:
    quantity = group[0].quantity
    if quantity.parts:
        return [_fullest(group)]
    if quantity.type.base != "number":
        return _unanimous(group)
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


def _fullest(names: list[Entry]) -> Entry:
    """The surest name, or one that only adds to it: «песок», and later «песок мелкий»."""
    surest = max(names, key=lambda entry: (entry.written.guess is None, len(entry.written.text)))
    fuller = (entry for entry in names if entry.written.text.lower().startswith(surest.written.text.lower()))
    return max(surest, *fuller, key=lambda entry: len(entry.written.text))


def _is_confirmed(entry: Entry, users: Sequence[Entry]) -> bool:
    """0, 1 and 2 stand in too many workings to prove anything."""
    return entry.value not in (0, 1, 2) and entry.goes_into(users)


def _one_input(group: list[Entry], users: Sequence[Entry]) -> list[Entry]:
    """A size is often computed, then rounded: the one that counts is that which the author goes on with."""
    used = [entry for entry in group if entry.goes_into(users)] or [e for e in group if e.is_used_in(users)]
    chosen = [entry for entry in used or group if entry.adopted][-1:] or used
    if not chosen:
        return []
    return [chosen[0].guessed(_taken(chosen[0]))]


def _taken(entry: Entry) -> Text:
    ru, en = "из нескольких значений {q} взято {v}", "of several values of {q}, {v} is taken"
    return LastingDoubt(*say(ru, en, q=entry.quantity.symbol, v=entry.shown))


def same_thing(entry: Entry) -> Text:
    ru, en = "оба значения {q} относятся к одному и тому же", "both values of {q} are of the same thing"
    return say(ru, en, q=entry.quantity.symbol)


def _restatements(group: list[Entry]) -> list[Entry]:
    first = next((entry for entry in group if entry.operands and not entry.differs(group[0], _UNRELATED)), group[0])
    is_ambiguous = any(entry.differs(first, _UNRELATED if not entry.operands else SAME) for entry in group)
    kept = [first.doubted(_taken(first)) if is_ambiguous else first]
    for entry in group[group.index(first) + 1 :]:
        if (
            not (entry.adopted or entry.operands)
            and not entry.differs(first, _UNRELATED)
            and all(map(entry.differs, kept))
        ):
            kept.append(entry.guessed(same_thing(entry)))
    return kept
